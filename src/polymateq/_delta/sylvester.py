"""Sylvester's equation AX - XB = C, and the equations of two terms that reduce to it."""

from collections.abc import Iterator
from functools import cached_property
from random import Random
from typing import Generic

import attrs

from polymateq._algebra.algorithms.constructions import as_row, columns, side_by_side, unit_vector
from polymateq._algebra.functions.linear import LinearEquation
from polymateq._algebra.matrix import Matrix, denominator
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._delta.flat import Flat
from polymateq._errors import InconsistentError
from polymateq._forms.primary import primary_components
from polymateq._progress import tracked

_SHIFTS = 8
"""How many values of t `as_sylvester` tries."""


@attrs.frozen
class Sylvester(Generic[E]):
    """The equation AX - XB = C."""

    A: Matrix[E]
    B: Matrix[E]
    C: Matrix[E]

    def solutions(self) -> Flat[E] | None:
        """Return the affine space of all solutions, or None if there is no solution.

        The space is split into cyclic subspaces of B. Let v generate one, with f(B)v = 0. As
        X(Bw) = A(Xw) - Cw, the vector x = Xv determines X on the Krylov vectors of v. The only
        condition on x is f(A)·x = Δf(A, B)(C)·v, where Δf is the operator of `DeltaOperator`.
        """
        try:
            point = self.C if self.C.is_zero() else self._point()
        except InconsistentError:
            return None
        nullity = {f: self.A.shape[0] - M.rank() for f, M in self._at_A.items()}
        return Flat(point, sum(nullity[f] for f, _ in self._chains), self._directions)

    @cached_property
    def _chains(self) -> list[tuple[Polynomial[E], Matrix[E]]]:
        return cyclic_subspaces(self.B)

    @cached_property
    def _at_A(self) -> dict[Polynomial[E], Matrix[E]]:
        """The matrix f(A) for the polynomial f of each cyclic subspace."""
        characteristic, polynomials = self.A.charpoly(), [*dict(self._chains)]
        return {f: (f % characteristic)(self.A) for f in tracked("cyclic subspaces", polynomials)}

    @cached_property
    def _dual(self) -> Matrix[E]:
        """The inverse of the matrix of all Krylov vectors."""
        return side_by_side(krylov for _, krylov in self._chains).inverse()

    def _point(self) -> Matrix[E]:
        """Return one solution, or raise `InconsistentError`.

        Denominators are cleared first, so that long fractions are reduced only once, at the end.
        """
        chains = [(f, self._deltas(krylov)) for f, krylov in self._chains]
        xs = [self._at_A[f].solve(deltas @ as_row(f).T) for f, deltas in chains]
        d, e, one = denominator(side_by_side(xs)), denominator(self._dual), self.A.field.one
        images = (
            self.A.krylov(x * d, f.degree) - columns(deltas, range(f.degree)) * d
            for (f, deltas), x in zip(chains, xs, strict=True)
        )
        return side_by_side(images) @ (self._dual * e) * (one / e) * (one / d)

    def _directions(self) -> Iterator[Matrix[E]]:
        """Yield a basis of the solutions of AX = XB."""
        start = 0
        for f, _ in self._chains:
            rows = self._dual.take(range(start, start := start + f.degree), range(self.B.shape[0]))
            kernel = self._at_A[f].kernel()
            for j in range(kernel.shape[1]):
                yield self.A.krylov(columns(kernel, [j]), f.degree) @ rows

    def _deltas(self, krylov: Matrix[E]) -> Matrix[E]:
        """Return the columns Δxᵏ(A, B)(C)·v, for k from 0 to the number of Krylov vectors."""
        steps = self.C @ krylov
        deltas = [columns(steps, [0]) * 0]
        for k in range(krylov.shape[1]):
            deltas.append(self.A @ deltas[-1] + columns(steps, [k]))
        return side_by_side(deltas)


def cyclic_subspaces(B: Matrix[E]) -> list[tuple[Polynomial[E], Matrix[E]]]:
    """Split the space into cyclic subspaces of B; return the polynomial and Krylov basis of each.

    Usually one vector generates the whole space, and then nothing is factored.
    """
    K, n, random = B.field, B.shape[0], Random(0)
    dense = K.build_matrix((n, 1), [random.randint(1, 9) for _ in range(n)])
    for v in (unit_vector(K, n, n - 1), dense):
        if (krylov := B.krylov(v, n)).rank() == n:
            return [(B.charpoly(), krylov)]
    return [
        (part.factor**size, B.krylov(v, part.factor.degree * size))
        for part in primary_components(B)
        for v, size in zip(part.generators, part.sizes, strict=True)
    ]


def as_sylvester(equation: LinearEquation[E]) -> Sylvester[E] | None:
    """Rewrite AXB + CXD = E as a Sylvester equation with the same solutions, if possible.

    The left side equals (A + tC)XB + CX(D - tB) for every t. Where both brackets are invertible,
    they are divided out. Return None for an equation of another form, or if no such t is found.
    """
    factors, constant = equation.map.factors(), equation.constant
    if not len(factors) == len(equation.map.terms) == 2 or constant.shape != equation.map.shape:
        return None
    for t in range(_SHIFTS):
        for (A, B), (C, D) in (factors[::-1], factors):
            left, right = (A + C * t, D - B * t) if t else (A, D)
            if _is_invertible(left) and _is_invertible(right):
                divided = _over(right.T, _over(left, constant).T).T
                return Sylvester(_over(left, C), -_over(right.T, B.T).T, divided)
    return None


def _is_invertible(M: Matrix[E]) -> bool:
    return M == M**0 or M.rank() == M.shape[0]


def _over(divisor: Matrix[E], M: Matrix[E]) -> Matrix[E]:
    """Return divisor⁻¹·M."""
    return M if divisor == divisor**0 else divisor.solve(M)
