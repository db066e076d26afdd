"""Solving over the algebraic closure of a field with parameters. The pieces are those of CC."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from random import Random
from typing import NoReturn, cast

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.covering import RootKind, cover_of
from polymateq._engine.fibres.exact import ExactMethod
from polymateq._engine.fibres.numeric import ContinuumMethod
from polymateq._engine.fibres.spectrum import FormalRoot, Preimage
from polymateq._engine.formulas.formula import ByFormula
from polymateq._engine.formulas.naming import Names
from polymateq._engine.problem import Choice, Problem
from polymateq._errors import FieldError, UndecidedError
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary
from polymateq._syntax.document import joined
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Sum, Symbol, negative
from polymateq._syntax.writer import write_node
from polymateq._writing.latex import latex, math
from polymateq._writing.text import text


def _no_entries() -> NoReturn:
    raise FieldError(
        "this solution has roots of the parameters in it, which no field here holds; "
        "use closed_form() or to_sympy(), or give the parameters values"
    )


@attrs.frozen(eq=False, repr=False)
class FormalMatrix(ByFormula):
    """A solution that is not rational in the parameters."""

    def explicit(self) -> NoReturn:
        _no_entries()

    def to_latex(self) -> str:
        return math(self.formula)

    def __str__(self) -> str:
        return text(self.formula)

    def __repr__(self) -> str:
        return f"<Matrix {self.shape[0]}x{self.shape[1]} over CC>\n{shorten(str(self), 800)}"

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$" if len(str(self)) < 2400 else latex((repr(self),))

    def __eq__(self, other: object) -> bool:
        same = isinstance(other, FormalMatrix) and self.problem == other.problem
        return same and cast("FormalMatrix", other).recipe == self.recipe

    def __hash__(self) -> int:
        return hash(self.choice)

    def __reduce__(self) -> tuple[object, ...]:
        return FormalMatrix, (self.problem, self.choice, self.recipe)


@attrs.frozen(repr=False)
class FormalFactor(Polynomial[Scalar]):
    """x - μ, for a μ that is not rational in the parameters."""

    _p: Polynomial[Scalar]
    _value: FormalRoot[Scalar]
    _mu: FormalRoot[Scalar]

    @property
    def degree(self) -> int:
        return 1

    @property
    def field(self) -> NoReturn:
        _no_entries()

    def coefficients(self) -> NoReturn:
        _no_entries()

    def __str__(self) -> str:
        names = Names(self._p)
        mu = names.root(self._value.minimal, self._value, self._mu)
        *eigenvalue, root = names.definitions
        x = names.letter("xz")
        if eigenvalue or not isinstance(root.value, Node):
            return (
                f"{x} - {mu}, {text(joined(', ', (d.inline() for d in names.definitions[::-1])))}"
            )
        return write_node(Sum((Symbol(x), negative(root.value))))

    def __repr__(self) -> str:
        return f"<Polynomial over CC: {shorten(str(self), 120)}>"

    def __reduce__(self) -> tuple[object, ...]:
        return FormalFactor, (self._p, self._value, self._mu)


@attrs.frozen(eq=False)
class GenericMethod(ContinuumMethod):
    """A class that is its own conjugate has members over the field itself, and gets those."""

    @cached_property
    def _exact(self) -> ExactMethod[Scalar]:
        return ExactMethod.of(self.problem)

    @cached_property
    def _fibres(self) -> list[list[Preimage[Scalar]]]:
        return [
            [
                Preimage(FormalRoot(h, index), RootKind(1, part.multiplicity))
                for part in spectrum.parts
                for h, _ in part.polynomial.factor()
                for index in range(h.degree // spectrum.g.degree)
            ]
            for spectrum in self.spectra
        ]

    def eigenvalue(self, site: int) -> None:
        return None

    def roots_at(self, site: int) -> tuple[FormalRoot[Scalar], Sequence[Preimage[Scalar]]]:
        component, index = self.places[site]
        return FormalRoot(self.spectra[component].g, index), self._fibres[component]

    def _formal(self, component: int) -> list[FormalRoot[Scalar]]:
        return [mu.number for mu in self._fibres[component] if isinstance(mu.number, FormalRoot)]

    def _from_exact(self, exact: Choice) -> Choice:
        """Each block over the field is one at each conjugate of its root."""
        return tuple(
            cover_of(
                (number, block.size)
                for block in self._exact.roots[component].blocks(exact[component])
                for number, mu in enumerate(self._formal(component))
                if mu.minimal == block.factor
            )
            for component, _ in self.places
        )

    def _to_exact(self, choice: Choice) -> Choice | None:
        exact = []
        for (component, index), cover in zip(self.places, choice, strict=True):
            minimal, roots = self._exact.roots[component].minimal, self._formal(component)
            if index == 0:
                first = [
                    u
                    for u in cover
                    if roots[u.root].index == 0 and roots[u.root].minimal in minimal
                ]
                blocks = (
                    (minimal.index(roots[u.root].minimal), u.size)
                    for u in first
                    for _ in range(u.copies)
                )
                exact.append(cover_of(blocks))
        return tuple(exact) if self._from_exact(tuple(exact)) == choice else None

    def blocks(self, choice: Choice) -> tuple[Block[Scalar], ...]:
        blocks = []
        for site, eigenvalue, size in self._jordan_blocks(choice):
            value, mu = self.roots_at(site)[0], self._formal(self.places[site][0])[eigenvalue.root]
            factor = (
                mu.minimal if mu.minimal.degree == 1 else FormalFactor(self.problem.p, value, mu)
            )
            blocks.append(Block(factor, size))
        return tuple(blocks)

    def matrix(self, choice: Choice, random: Random | None = None) -> Matrix[Scalar]:
        if (exact := self._to_exact(choice)) is not None:
            return self._exact.matrix(exact, random)
        return FormalMatrix(self.problem, choice, self._recipe(choice, random))

    def differ(self, X: Matrix[Scalar], Y: Matrix[Scalar]) -> bool:
        return X != Y

    def _class_of(self, matrix: Matrix[Scalar]) -> Choice:
        if (exact := self._exact.classify(matrix)) is None:
            raise UndecidedError(
                f"this is a solution, but its entries are not in {self.problem.K}, and which "
                "family holds it depends on which root of the parameters is meant"
            )
        return self._from_exact(exact)


def over_continuum(
    problem: Problem[Scalar], components: Sequence[Primary[Scalar]]
) -> ContinuumMethod:
    if not problem.K.spec.parameters:
        return ContinuumMethod.of(problem, components)
    # Over RR there is no generic answer, and so no site.
    return GenericMethod.of(problem, components if problem.continuum == "CC" else ())
