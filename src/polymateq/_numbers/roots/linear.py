"""Enclosing the only solution of AXB = C, of Sylvester's equation, and of Stein's.

The matrices are rational. docs/mathematics.md derives the formulas.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import attrs
from flint import acb, arb_mat, ctx

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._backends.flint.native import layers_of
from polymateq._numbers.fields.embedding import on_flint
from polymateq._numbers.roots.enclosure import Enclosures, enclose
from polymateq._progress import report

_LEAST_BITS, _BITS_PER_ROW = 256, 6


def _balls(M: Matrix[Scalar]) -> Any:
    return arb_mat(layers_of(on_flint(M))[0])


def _solved(M: Any, right: Any) -> Any:
    """Return M⁻¹·right, or raise `ZeroDivisionError` if the precision is too low."""
    return M.solve(right, algorithm="precond")


@attrs.frozen(eq=False)
class LinearBalls(ABC):
    """A real matrix that is found in balls, at whatever precision is needed."""

    @abstractmethod
    def _at_this_precision(self) -> Any:
        """Return the matrix of balls, or raise `ZeroDivisionError`."""

    @property
    def _first_precision(self) -> int:
        return _LEAST_BITS

    @cached_property
    def _found(self) -> dict[int, Any]:
        """The rows of balls for each precision at which they were found."""
        return {}

    def enclosure(self, radius: Fraction | None, rows: slice = slice(None)) -> Enclosures:
        """Return a disc around each entry in these rows, as `enclose` does."""

        def formula(ring: Any) -> list[list[Any]]:
            if ctx.prec not in self._found:
                report(f"enclosing the solution, with {ctx.prec:,} bits")
                self._found[ctx.prec] = self._at_this_precision().tolist()
            found = self._found[ctx.prec][rows]
            with ctx.workprec(ring.bits + 32):
                return [[+acb(x) for x in row] for row in found]

        return enclose(formula, radius, max(self._found, default=self._first_precision))


@attrs.frozen(eq=False)
class Quotient(LinearBalls):
    """The matrix A⁻¹·C·B⁻¹. A factor that is None is the identity."""

    A: Matrix[Scalar] | None
    C: Matrix[Scalar]
    B: Matrix[Scalar] | None

    def _at_this_precision(self) -> Any:
        X = _balls(self.C) if self.A is None else _solved(_balls(self.A), _balls(self.C))
        return X if self.B is None else _solved(_balls(self.B.T), X.transpose()).transpose()


@attrs.frozen
class Chain:
    """Vectors z₀, z₁, ..., with zₖ₊₁ = A·zₖ - C·wₖ and Σ gₖ·zₖ = 0."""

    vectors: Matrix[Scalar]
    """The columns w₀, w₁, ...; there is one more z than there are of these."""
    g: Polynomial[Scalar]
    at_A: Matrix[Scalar]
    """The matrix g(A), which must be invertible."""


@attrs.frozen(eq=False)
class Recurrence(LinearBalls):
    """The matrix X with X·wₖ = zₖ in each chain; or with X·wₖ = zₖ₊₁, if it `is_ahead`.

    The vectors w of all the chains together must be a basis.
    """

    A: Matrix[Scalar]
    C: Matrix[Scalar]
    chains: Sequence[Chain]
    is_ahead: bool

    @property
    def _first_precision(self) -> int:
        """A precision that usually suffices. A Krylov basis loses some bits with each vector."""
        return _LEAST_BITS + _BITS_PER_ROW * max(self.C.shape) * (2 if self.is_ahead else 1)

    def _at_this_precision(self) -> Any:
        A, C, basis, images = _balls(self.A), _balls(self.C), [], []
        for chain in self.chains:
            vectors = _balls(chain.vectors)
            steps = [arb_mat(len(s), 1, s) for s in (C * vectors).transpose().tolist()]
            from_zero = _run(A, steps[0] * 0, steps)
            weights = _balls(as_row(chain.g)).entries()
            total = sum((z * g for z, g in zip(from_zero, weights, strict=False)), steps[0] * 0)
            whole = _run(A, _solved(_balls(chain.at_A), -total), steps)
            basis += vectors.transpose().tolist()
            images += [z.entries() for z in (whole[1:] if self.is_ahead else whole[:-1])]
        return _solved(arb_mat(basis), arb_mat(images)).transpose()


def _run(A: Any, start: Any, steps: Sequence[Any]) -> list[Any]:
    """Return the vectors z₀ = start and zₖ₊₁ = A·zₖ - steps[k]."""
    vectors = [start]
    for step in steps:
        vectors.append(A * vectors[-1] - step)
    return vectors
