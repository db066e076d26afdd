"""Polynomials in the entries of a matrix.

An entry is named by its *place*, counted row by row. A monomial is the ascending tuple of the
places of its factors, with repeats.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import chain
from operator import add, mul
from typing import Protocol, Self, TypeAlias, TypeVar

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar

Monomial: TypeAlias = tuple[int, ...]
Terms: TypeAlias = Mapping[Monomial, Scalar]
"""A polynomial, as the nonzero coefficient of each monomial."""


class _Ring(Protocol):
    def __add__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...


R = TypeVar("R", bound=_Ring)


@attrs.frozen
class Entrywise:
    """A list of polynomials in the entries of a matrix."""

    monomials: tuple[tuple[Monomial, ...], ...]
    coefficients: Matrix[Scalar]
    """One row with 0 and then the coefficients of all the monomials, in their order."""

    @classmethod
    def of(cls, K: Field[Scalar], polynomials: Sequence[Terms]) -> Entrywise:
        row = [K.zero, *chain(*(f.values() for f in polynomials))]
        return cls(tuple(map(tuple, polynomials)), K.build_matrix((1, len(row)), row))

    def __len__(self) -> int:
        return len(self.monomials)

    @property
    def degree(self) -> int:
        return max(map(len, chain(*self.monomials)), default=0)

    def terms(self, coefficients: Matrix[Scalar]) -> list[Terms]:
        """Return the polynomials. `coefficients` are ours, perhaps in another ring."""
        rest = iter(coefficients.rows()[0][1:])
        return [{m: c for m in monomials if (c := next(rest))} for monomials in self.monomials]

    def at(self, entries: Sequence[R], coefficients: Sequence[R]) -> Iterator[R]:
        """Yield the values at these entries. `coefficients` are ours, moved to their ring."""
        zero, rest = coefficients[0], iter(coefficients[1:])
        for monomials in self.monomials:
            terms = (reduce(mul, map(entries.__getitem__, m), next(rest)) for m in monomials)
            yield reduce(add, terms, zero)

    def at_matrix(self, X: Matrix[Scalar]) -> Iterator[Scalar]:
        """Yield the values at the entries of X, whose field must hold the coefficients."""
        return self.at([*chain(*X.rows())], X.field.matrix(self.coefficients).rows()[0])
