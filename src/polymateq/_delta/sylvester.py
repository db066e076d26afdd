"""Sylvester's equation AX - XB = C, and the equations of two terms that reduce to it."""

from collections.abc import Iterator
from functools import cache
from random import Random
from typing import Generic

import attrs

from polymateq._algebra.constructions import as_row, columns, side_by_side, unit_vector
from polymateq._algebra.linear import LinearEquation
from polymateq._algebra.matrix import Matrix, denominator
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._delta.flat import Flat
from polymateq._errors import InconsistentError
from polymateq._forms.primary import primary_components
from polymateq._progress import tracked

_SHIFTS = 8


@attrs.frozen
class Sylvester(Generic[E]):
    """AX - XB = C."""

    A: Matrix[E]
    B: Matrix[E]
    C: Matrix[E]

    def solutions(self) -> Flat[E] | None:
        """On the Krylov vectors of a v with f(B)v = 0, X is known from x = Xv, as
        X(Bw) = A(Xw) - Cw. And x is bound only by f(A)·x = Δf(A, B)(C)·v."""
        A, chains = self.A, _cyclic_subspaces(self.B)
        characteristic = A.charpoly()
        at_A = cache(lambda f: (f % characteristic)(A))
        deltas, xs = [], []
        for f, krylov in tracked("cyclic subspaces", chains):
            deltas.append(self._deltas(krylov))
            delta = deltas[-1] @ as_row(f).T
            try:
                xs.append(at_A(f).solve(delta))
            except InconsistentError:
                return None
        d = denominator(side_by_side(xs))
        images = (
            A.krylov(x * d, f.degree) - columns(delta, range(f.degree)) * d
            for (f, _), x, delta in zip(chains, xs, deltas, strict=True)
        )
        dual = side_by_side(krylov for _, krylov in chains).inverse()

        def directions() -> Iterator[Matrix[E]]:
            start = 0
            for f, _ in chains:
                rows = dual.take(range(start, start := start + f.degree), range(dual.shape[1]))
                kernel = at_A(f).kernel()
                for j in range(kernel.shape[1]):
                    yield A.krylov(columns(kernel, [j]), f.degree) @ rows

        nullity = cache(lambda f: A.shape[0] - at_A(f).rank())
        point = side_by_side(images) @ dual * (A.field.one / d)
        return Flat(point, sum(nullity(f) for f, _ in chains), directions)

    def _deltas(self, krylov: Matrix[E]) -> Matrix[E]:
        """The columns Δxᵏ(A, B)(C)·v, for k up to the number of the Krylov vectors of v."""
        steps = self.C @ krylov
        deltas = [columns(steps, [0]) * 0]
        for k in range(krylov.shape[1]):
            deltas.append(self.A @ deltas[-1] + columns(steps, [k]))
        return side_by_side(deltas)


def _cyclic_subspaces(B: Matrix[E]) -> list[tuple[Polynomial[E], Matrix[E]]]:
    """The polynomial and the Krylov basis of each, in a direct sum that is the whole space.

    Mostly one vector spans it all, and then nothing is factored.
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
    """AXB + CXD is also (A + tC)XB + CX(D - tB). Where both brackets are invertible, they are
    divided out. None for other terms, or if no such t is found."""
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
    return M if divisor == divisor**0 else divisor.solve(M)
