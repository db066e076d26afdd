"""What the lower layers need from FLINT and SymPy beyond a field, stated without naming them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Protocol, TypeVar

from polymateq._algebra.scalar import E
from polymateq._algebra.spec import Coordinates, FieldSpec
from polymateq._syntax.tree import Arithmetic, Atom, Node

if TYPE_CHECKING:
    import sympy

    from polymateq._algebra.matrix import Matrix
    from polymateq._algebra.polynomial import Polynomial
    from polymateq._numbers.enclosure import Enclosures
    from polymateq._reading.entries import Entry

T = TypeVar("T", bound=Arithmetic)


class AlgebraicNumber(Protocol):
    """One complex algebraic number, exactly."""

    @property
    def side(self) -> int:
        """The sign of the imaginary part."""

    def conjugate(self) -> AlgebraicNumber: ...

    def is_principal(self, m: int) -> bool:
        """Whether it is 0 or has |arg| < π/m. Its m-th power must not be negative."""

    def is_negative(self) -> bool: ...

    def expression(self) -> Node:
        """In radicals where they are simple, and with root(f, k) otherwise."""


class Ring(Protocol[T]):
    """Where a formula in algebraic numbers is evaluated: balls, a number field, or SymPy."""

    def rational(self, value: int) -> T: ...

    def number(self, value: AlgebraicNumber) -> T: ...

    def convert(self, A: Matrix[E]) -> list[list[T]]: ...

    def inverse(self, A: Matrix[E]) -> list[list[T]]: ...

    def multiply(self, left: list[list[T]], right: list[list[T]]) -> list[list[T]]: ...


class Formula(Protocol):
    """A matrix that can be evaluated in any ring."""

    def __call__(self, ring: Ring[T], /) -> list[list[T]]: ...


class Numerics(Protocol):
    """Algebraic numbers in the complex plane. Every decision rests on certified isolation."""

    def tower(self, generators: Iterable[Atom]) -> FieldSpec:
        """The number field that the radicals and roots generate."""

    def subfield(self, spec: FieldSpec, texts: Iterable[str]) -> FieldSpec:
        """The smallest subfield that holds the elements."""

    def rewrite(self, spec: FieldSpec, node: Node) -> Node | None:
        """A number in the generators of the field, or None if it lies outside."""

    def is_real(self, spec: FieldSpec) -> bool: ...

    def sign(self, spec: FieldSpec, text: str) -> int: ...

    def default_modulus(self, characteristic: int, degree: int) -> Coordinates: ...

    def short_columns(self, span: Matrix[E], images: Matrix[E]) -> Matrix[E]:
        """Small columns in the span that span it modulo the kernel of a linear map.

        The map is given by the `images` of the columns of `span`.
        """

    def roots(self, f: Polynomial[E]) -> tuple[AlgebraicNumber, ...]:
        """The roots of an irreducible f: the real ones descending, then the others."""

    def radicals(
        self, value: AlgebraicNumber, scale: Fraction, shift: Fraction, m: int
    ) -> tuple[AlgebraicNumber, ...]:
        """The m roots of scale·x^m + shift = value, where value is not `shift`."""

    def ordered(self, numbers: Iterable[AlgebraicNumber]) -> tuple[AlgebraicNumber, ...]:
        """Distinct numbers in the order of `roots`."""

    def match(
        self,
        number: AlgebraicNumber,
        candidates: Sequence[AlgebraicNumber],
        through: Polynomial[E] | None = None,
    ) -> int:
        """The index of the one candidate that is known to equal through(number)."""

    def separators(self, descending: Sequence[AlgebraicNumber]) -> tuple[Fraction, ...]:
        """A short rational strictly between each two neighbouring real numbers."""

    def enclose(self, formula: Formula, radius: Fraction | None) -> Enclosures:
        """Discs of at most this radius; with None, small enough to round to floats."""


class SympyBridge(Protocol):
    """SymPy objects in and out."""

    def read(self, value: object) -> Entry: ...

    def read_rows(self, value: object) -> list[list[Entry]]: ...

    def read_polynomial(self, value: object) -> Node | list[Entry]: ...

    def expression(self, spec: FieldSpec, text: str) -> sympy.Expr: ...

    def matrix(self, spec: FieldSpec, texts: list[list[str]]) -> sympy.Matrix: ...

    def evaluate(self, formula: Formula) -> sympy.Matrix: ...
