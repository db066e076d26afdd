"""Formulas in algebraic numbers, written once and evaluated in any ring."""

from typing import Generic, Protocol, TypeVar

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._syntax.tree import Arithmetic

T = TypeVar("T", bound=Arithmetic)


@attrs.frozen
class JordanBasis(Generic[E, T]):
    """U = P·V, where P is over the field of the entries."""

    P: Matrix[E]
    V: list[list[T]]
    V_inverse: list[list[T]]
    orthogonal: bool
    """Whether UᵀU and Y are known to be diagonal."""


class Ring(Protocol[T]):
    """Where a formula in algebraic numbers is evaluated: balls, a number field, or SymPy."""

    def rational(self, value: int) -> T: ...

    def number(self, value: ExactNumber) -> T: ...

    def convert(self, A: Matrix[E]) -> list[list[T]]: ...

    def similar(self, basis: JordanBasis[E, T], Y: list[list[T]]) -> list[list[T]]:
        """U·Y·U⁻¹, for the U of the basis."""


class InAnyRing(Protocol):
    """A matrix that can be evaluated in any ring."""

    def __call__(self, ring: Ring[T], /) -> list[list[T]]: ...
