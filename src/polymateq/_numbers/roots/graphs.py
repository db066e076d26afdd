"""Enclosing the matrix X for which the columns of [I; X] span an invariant subspace."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import factorial, lcm, perm, prod
from typing import Any, NamedTuple

import attrs
from flint import acb, acb_mat, acb_poly, arb, arb_mat, ctx

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._backends.flint.native import layers_of
from polymateq._limits import enforce
from polymateq._numbers.fields.embedding import matrix_ball, on_flint, primitive_element
from polymateq._numbers.roots.enclosure import Enclosures, enclose
from polymateq._numbers.roots.isolation import Root, refine

_BITS_PER_ROW, _LEAST_BITS, _TRIES = 12, 128, 2


class Chain(NamedTuple):
    """The vectors v, Hv, H²v, ..., and the roots of a polynomial q, with repeats.

    They stand for the vectors q(H)v, Hq(H)v, ..., as far as those are combinations of the first.
    """

    krylov: Matrix[Scalar]
    roots: Sequence[Root] = ()


@attrs.frozen(eq=False)
class GraphBalls:
    """The matrix V·U⁻¹, where the chains together give a square U and below it V."""

    chains: Sequence[Chain]
    is_real: bool
    """Whether all their vectors are known to be real."""

    @cached_property
    def _found(self) -> dict[int, Any]:
        """The matrix of balls for each precision at which U was shown to be invertible."""
        return {}

    @property
    def _precision(self) -> int:
        """A power of 2 that usually suffices. A Krylov basis loses some bits with each vector."""
        rows = self.chains[0].krylov.shape[0] // 2
        return max([*self._found, _LEAST_BITS, 1 << (_BITS_PER_ROW * rows).bit_length()])

    def _blocks(self) -> tuple[Any, Any]:
        """Return the transposes of U and V, at the working precision."""
        columns = list(chain.from_iterable(map(self._columns, self.chains)))
        kind: Any = arb_mat if self.is_real else acb_mat
        n = len(columns)
        return kind([c[:n] for c in columns]), kind([c[n:] for c in columns])

    def _columns(self, part: Chain) -> Any:
        q: Any = acb_poly.from_roots([z.ball() for z in part.roots]).coeffs()
        spare = part.krylov.shape[1] - len(q)
        shifts = acb_mat([[0] * k + q + [0] * (spare - k) for k in range(spare + 1)])
        vectors = matrix_ball(part.krylov).transpose()
        return (shifts.real * vectors.real if self.is_real else shifts * vectors).tolist()

    def _balls(self) -> Any:
        """Return the matrix at the working precision, or raise `ZeroDivisionError`."""
        if ctx.prec not in self._found:
            U, V = self._blocks()
            self._found[ctx.prec] = U.solve(V, algorithm="precond").transpose()
        return self._found[ctx.prec]

    @cached_property
    def _gap(self) -> int:
        """A number of bits b such that det U is 0 if it is below 2^-b: Liouville's inequality.

        With its denominators cleared, det U is an algebraic integer. If it is not 0, the product of
        its conjugates is at least 1. They are determinants of the same form, with other roots.
        """
        spec = self.chains[0].krylov.field.spec
        of_theta = _length(primitive_element(spec)) ** (spec.degree - 1) * spec.degree
        bits, conjugates = 0, spec.degree
        for krylov, roots in self.chains:
            layers = [layer.numer_denom() for layer in layers_of(on_flint(krylov))]
            entry = max(abs(int(c)) for top, _ in layers for c in [1, *top.entries()]) * of_theta
            entry *= lcm(*(int(bottom) for _, bottom in layers)) * krylov.shape[0]
            if times := Counter(roots):
                entry *= 2 ** len(roots) * _length(roots[0]) ** max(times.values())
                alike = Counter(times.values()).values()
                conjugates *= perm(len(roots[0].minimal) - 1, len(times)) // prod(
                    map(factorial, alike)
                )
            bits += entry.bit_length() * (krylov.shape[1] - len(roots))
        return bits * conjugates

    def is_defined(self) -> bool:
        """Say whether U is invertible. Raise `LimitError` if that needs too high a precision."""
        start = self._precision

        def answer() -> bool | None:
            with suppress(ZeroDivisionError):
                if all(z.is_finite() for z in self._balls().entries()):
                    return True
            return None if ctx.prec < start << _TRIES else False

        def is_regular() -> bool | None:
            size = abs(self._blocks()[0].det())
            return True if size > 0 else False if size < arb((1, -self._gap)) else None

        if refine(answer, start):
            return True
        enforce("search", self._gap, "the precision that would show a block to be singular")
        return refine(is_regular, -(-self._gap // start) * start + start)

    def enclosure(self, radius: Fraction | None) -> Enclosures:
        """Return a disc around each entry, as `enclose` does."""

        def rows(ring: Any) -> list[list[Any]]:
            found = self._balls().tolist()
            with ctx.workprec(ring.bits + 32):
                return [[+acb(z) for z in row] for row in found]

        return enclose(rows, radius, self._precision)


def _length(z: Root) -> int:
    """Return the sum of the absolute values of the coefficients of the minimal polynomial.

    It bounds the leading coefficient times any product of different conjugates of z.
    """
    return sum(map(abs, z.minimal))
