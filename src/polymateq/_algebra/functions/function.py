"""The f of f(X) = A."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property
from typing import ClassVar, Literal, TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.algorithms.factoring import Factor, factor_in_stages, stages_of
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._errors import no_polynomial
from polymateq._syntax.tree import Node

Kind: TypeAlias = Literal["polynomial", "rational", "exp"]


class Function(ABC):
    __slots__ = ()
    kind: ClassVar[Kind]

    @property
    def is_polynomial(self) -> bool:
        return self.kind == "polynomial"

    @property
    def letter(self) -> str:
        """What a sentence calls it."""
        return "p" if self.is_polynomial else "f"

    @property
    @abstractmethod
    def constants(self) -> Matrix[Scalar]:
        """The numbers that it is made of, in one row."""

    @abstractmethod
    def over(self, field: Field[Scalar]) -> Function: ...

    @abstractmethod
    def expression(self, variable: str | None = None) -> Node: ...

    @abstractmethod
    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        """A polynomial that agrees with f at each matrix with this minimal polynomial."""

    @abstractmethod
    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        """For an X at which it has a value in the field."""

    @abstractmethod
    def maps(self, X: Matrix[Scalar], A: Matrix[Scalar]) -> bool:
        """Whether f(X) is defined, and is A."""

    @abstractmethod
    def pullback(self, g: Polynomial[Scalar]) -> Polynomial[Scalar]:
        """Its roots are the algebraic μ with g(f(μ)) = 0, with their multiplicities."""

    def factors(self, g: Polynomial[Scalar], bound: int) -> tuple[Factor[Scalar], ...]:
        """Those of the pullback, by `stages`, as far as it takes to show all up to this degree."""
        return factor_in_stages(self.pullback(g), (), bound, g.degree)

    def preimage(self, A: Matrix[Scalar], minimal: Polynomial[Scalar]) -> Matrix[Scalar]:
        """The polynomial X in A with f(X) = A and this minimal polynomial. There must be one."""
        return A.polynomial_root(self.near(minimal), minimal)

    @abstractmethod
    def at(self, x: Scalar) -> Scalar | None:
        """None if it has no value there in its field."""

    @property
    def field(self) -> Field[Scalar]:
        return self.constants.field

    @property
    def ratio(self) -> Ratio[Scalar]:
        """f itself; or what it is the exponential of."""
        return Ratio(self.expanded)

    @property
    def excluded(self) -> Polynomial[Scalar]:
        """At its roots the ratio is defined, and f is not."""
        return self.ratio.bottom**0

    @property
    def expanded(self) -> Polynomial[Scalar]:
        """For what is defined for a polynomial alone."""
        raise no_polynomial()

    @property
    def as_composition(self) -> tuple[Polynomial[Scalar], int]:
        """For a polynomial, the p and the m with which it is held as p(x^m)."""
        return self.expanded, 1

    @property
    def stages(self) -> tuple[Polynomial[Scalar], ...]:
        """Polynomials whose composition it is; none, if it is not held as a polynomial."""
        return ()

    @property
    def degree(self) -> int:
        """How many roots f(x) = λ has for almost every λ."""
        return self.ratio.degree

    @property
    def power(self) -> int | None:
        """The m, if f is x^m."""
        return None

    @property
    def is_even(self) -> bool:
        """Whether it is known that f(-x) = f(x)."""
        return False


@attrs.frozen
class PolynomialFunction(Function):
    p: Polynomial[Scalar]
    kind = "polynomial"

    @property
    def constants(self) -> Matrix[Scalar]:
        return as_row(self.p)

    def over(self, field: Field[Scalar]) -> Function:
        return PolynomialFunction(field.polynomial(self.p))

    def expression(self, variable: str | None = None) -> Node:
        return polynomial_in(self.p, variable)

    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return self.p

    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        return X.evaluate(self.p)

    def maps(self, X: Matrix[Scalar], A: Matrix[Scalar]) -> bool:
        return self(X) == A

    def pullback(self, g: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return g.compose(self.p)

    def factors(self, g: Polynomial[Scalar], bound: int) -> tuple[Factor[Scalar], ...]:
        return factor_in_stages(g.compose(self.stages[0]), self.stages[1:], bound, g.degree)

    def at(self, x: Scalar) -> Scalar:
        return self.p(x)

    @property
    def field(self) -> Field[Scalar]:
        return self.p.field

    @property
    def expanded(self) -> Polynomial[Scalar]:
        return self.p

    @cached_property
    def stages(self) -> tuple[Polynomial[Scalar], ...]:
        return stages_of(self.p)

    @property
    def degree(self) -> int:
        return self.p.degree

    @property
    def power(self) -> int | None:
        p = self.p
        is_monomial = p.degree > 0 and not any(p.coefficients()[:-1])
        return p.degree if is_monomial and p.leading_coefficient() == p.field.one else None

    @property
    def is_even(self) -> bool:
        return not any(self.p.coefficients()[1::2])
