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
    """A change of basis U = P·V, which takes a matrix Y in Jordan coordinates to U·Y·U⁻¹.

    P is exact, over the field of the equation. V is over the ring in which a formula is evaluated.
    """

    P: Matrix[E]
    V: list[list[T]]
    V_inverse: list[list[T]]
    orthogonal: bool
    """Whether UᵀU and Y are known to be diagonal."""


class Ring(Protocol[T]):
    """A ring in which to evaluate a formula: balls, a number field, or SymPy's expressions."""

    def rational(self, value: int) -> T: ...

    def number(self, value: ExactNumber) -> T: ...

    def convert(self, A: Matrix[E]) -> list[list[T]]: ...

    def similar(self, basis: JordanBasis[E, T], Y: list[list[T]]) -> list[list[T]]:
        """Return U·Y·U⁻¹, for the U of the basis."""
