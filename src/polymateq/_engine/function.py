"""The f of f(X) = A, as far as anything outside its fibres may know it."""

from __future__ import annotations

from abc import ABC, abstractmethod

import attrs

from polymateq._algebra.constructions import as_row
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._syntax.tree import Node


class Function(ABC):
    __slots__ = ()

    @abstractmethod
    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        """A polynomial that agrees with f at each matrix with this minimal polynomial."""

    @abstractmethod
    def expanded(self) -> Polynomial[Scalar]:
        """f as a polynomial, for the uses that are defined for nothing else."""

    @abstractmethod
    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]: ...

    def at(self, K: Field[Scalar], x: Scalar) -> Scalar:
        return self(K.build_matrix((1, 1), [x]))[0, 0]

    @abstractmethod
    def over(self, field: Field[Scalar]) -> Function: ...

    @abstractmethod
    def expression(self, variable: str | None = None) -> Node: ...

    @property
    @abstractmethod
    def constants(self) -> Matrix[Scalar]:
        """The numbers that f is made of by sums and products, in one row."""

    @property
    @abstractmethod
    def degree(self) -> int:
        """How many roots f(x) = λ has, with their multiplicities."""

    @property
    @abstractmethod
    def power(self) -> int | None:
        """The m, if f is x^m."""

    @property
    @abstractmethod
    def is_even(self) -> bool: ...


@attrs.frozen
class Expanded(Function):
    """A polynomial, by its coefficients."""

    p: Polynomial[Scalar]

    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return self.p

    def expanded(self) -> Polynomial[Scalar]:
        return self.p

    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        return X.evaluate(self.p)

    def over(self, field: Field[Scalar]) -> Expanded:
        return Expanded(field.polynomial(self.p))

    def expression(self, variable: str | None = None) -> Node:
        return polynomial_in(self.p, variable)

    @property
    def constants(self) -> Matrix[Scalar]:
        return as_row(self.p)

    @property
    def degree(self) -> int:
        return self.p.degree

    @property
    def power(self) -> int | None:
        lower, lead = self.p.coefficients()[:-1], self.p.leading_coefficient()
        return self.degree if lower and not any(lower) and lead == self.p.field.one else None

    @property
    def is_even(self) -> bool:
        return not any(self.p.coefficients()[1::2])
