"""The interface of the function f in f(X) = A, and its implementation for polynomials.

If g is an irreducible factor of the characteristic polynomial of A, the *pullback* of g is the
polynomial whose roots are the algebraic μ with g(f(μ)) = 0. Those μ are the candidates for the
eigenvalues of X. For a polynomial f the pullback is g(f(x)).
"""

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
    """A function f of one variable that can be applied to square matrices.

    It is a polynomial, a rational function or an exponential, as `kind` says.
    """

    __slots__ = ()
    kind: ClassVar[Kind]

    @property
    def is_polynomial(self) -> bool:
        return self.kind == "polynomial"

    @property
    def letter(self) -> str:
        """The letter that messages use for the function: p for a polynomial, and else f."""
        return "p" if self.is_polynomial else "f"

    @property
    @abstractmethod
    def constants(self) -> Matrix[Scalar]:
        """The coefficients that define f, as a matrix of one row."""

    @abstractmethod
    def over(self, field: Field[Scalar]) -> Function:
        """Return the same function with its coefficients converted to `field`."""

    @abstractmethod
    def expression(self, variable: str | None = None) -> Node:
        """Return the tree of f in `variable`, by default a name that its field does not use."""

    @abstractmethod
    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        """Return a polynomial that agrees with f at every matrix with this minimal polynomial."""

    @abstractmethod
    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        """Return f(X). It must be defined, and have its entries in the field."""

    @abstractmethod
    def maps(self, X: Matrix[Scalar], A: Matrix[Scalar]) -> bool:
        """Say whether f(X) is defined and equals A."""

    @abstractmethod
    def pullback(self, g: Polynomial[Scalar]) -> Polynomial[Scalar]:
        """Return the polynomial whose roots are the algebraic μ with g(f(μ)) = 0.

        Each has the multiplicity that it has as a zero of g(f(x)).
        """

    def factors(self, g: Polynomial[Scalar], bound: int) -> tuple[Factor[Scalar], ...]:
        """Factor the pullback of an irreducible g far enough to show all factors up to `bound`.

        `bound` is a degree. The result is the tree of `factor_in_stages`, with one level for each
        of `stages`, or a single level if there are none.
        """
        return factor_in_stages(self.pullback(g), (), bound, g.degree)

    def preimage(self, A: Matrix[Scalar], minimal: Polynomial[Scalar]) -> Matrix[Scalar]:
        """Return the polynomial X in A with f(X) = A and this minimal polynomial.

        Such an X must exist.
        """
        return A.polynomial_root(self.near(minimal), minimal)

    @abstractmethod
    def at(self, x: Scalar) -> Scalar | None:
        """Return f(x) for an element x, or None if that is undefined or outside the field."""

    @property
    def field(self) -> Field[Scalar]:
        """The field of the coefficients."""
        return self.constants.field

    @property
    def ratio(self) -> Ratio[Scalar]:
        """The function as a quotient of polynomials; for an exponential, its exponent."""
        return Ratio(self.expanded)

    @property
    def excluded(self) -> Polynomial[Scalar]:
        """A polynomial whose roots are the points at which `ratio` is defined and f is not.

        They come from denominators that cancel. It is 1 if there are none.
        """
        return self.ratio.bottom**0

    @property
    def expanded(self) -> Polynomial[Scalar]:
        """The function as a `Polynomial`. Any other kind of function raises `InputError`."""
        raise no_polynomial()

    @property
    def as_composition(self) -> tuple[Polynomial[Scalar], int]:
        """The pair (p, m) for which a polynomial f is stored as p(x^m)."""
        return self.expanded, 1

    @property
    def stages(self) -> tuple[Polynomial[Scalar], ...]:
        """Polynomials whose composition is f, the outermost first.

        The tuple is empty unless f is stored as an expanded polynomial.
        """
        return ()

    @property
    def degree(self) -> int:
        """The degree of `ratio`.

        Unless f is an exponential, f(x) = λ has this many roots for almost every λ.
        """
        return self.ratio.degree

    @property
    def power(self) -> int | None:
        """The exponent m if f is x^m, and else None."""
        return None

    @property
    def is_even(self) -> bool:
        """Whether it is known that f(-x) = f(x)."""
        return False


@attrs.frozen
class PolynomialFunction(Function):
    """A polynomial, stored with all its coefficients."""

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
