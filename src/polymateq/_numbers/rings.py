"""Formulas in algebraic numbers, written once and evaluated in any ring."""

from typing import Protocol, TypeVar

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._numbers.isolation import Algebraic
from polymateq._syntax.tree import Arithmetic

T = TypeVar("T", bound=Arithmetic)


class Ring(Protocol[T]):
    """Where a formula in algebraic numbers is evaluated: balls, a number field, or SymPy."""

    def rational(self, value: int) -> T: ...

    def number(self, value: Algebraic) -> T: ...

    def convert(self, A: Matrix[E]) -> list[list[T]]: ...

    def inverse(self, A: Matrix[E]) -> list[list[T]]: ...

    def multiply(self, left: list[list[T]], right: list[list[T]]) -> list[list[T]]: ...


class Formula(Protocol):
    """A matrix that can be evaluated in any ring."""

    def __call__(self, ring: Ring[T], /) -> list[list[T]]: ...
