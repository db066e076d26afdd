"""An expression with one function of a matrix in it, such as exp(tA)·b or 2·sqrt(A) + I."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

import attrs

from polymateq._algebra.functions.linear import LinearMap, Term
from polymateq._algebra.functions.spectral import Analytic
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._model.wording import Wording
from polymateq._syntax.tree import Symbol


@attrs.frozen
class Evaluated:
    """The matrix around(f(A)) + constant. All its matrices are over one field."""

    f: Analytic
    A: Matrix[Scalar]
    around: LinearMap[Scalar]
    constant: Matrix[Scalar]

    @property
    def is_bare(self) -> bool:
        """Whether nothing multiplies f(A)."""
        return self.around.terms == (Term(),)

    @property
    def matrices(self) -> list[Matrix[Scalar]]:
        sides = (M for term in self.around.terms for M in (term.left, term.right))
        return [self.A, self.constant, *(M for M in sides if M is not None)]

    def mapped(self, convert: Callable[[Matrix[Scalar]], Matrix[Scalar]]) -> Evaluated:
        """Return the expression with `convert` applied to each of its matrices."""
        constant, terms = convert(self.constant), (t.mapped(convert) for t in self.around.terms)
        around = attrs.evolve(self.around, K=constant.field, terms=tuple(terms))
        return Evaluated(self.f, convert(self.A), around, constant)


@attrs.frozen
class ValueOperands:
    expression: Evaluated
    wording: Wording
    continuum: Literal["RR", "CC"] | None
    letter: Symbol | None
    """The user's name for A, if it has one."""
    needs_its_field: bool
    """Whether a field other than RR or CC was named."""
