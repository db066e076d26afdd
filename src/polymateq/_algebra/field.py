"""The `Field` protocol."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Protocol, TypeGuard, runtime_checkable

from polymateq._algebra.algorithms.evaluation import power
from polymateq._algebra.algorithms.growth import check_shape, checked_size
from polymateq._algebra.dense import DenseMatrix, DensePolynomial
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import Coordinates, FieldSpec, Terms, is_numeric
from polymateq._errors import FieldError
from polymateq._lazy import lazy
from polymateq._limits import current_limits, enforce
from polymateq._syntax.numerals import read_rational

if TYPE_CHECKING:
    from polymateq._backends import registry
    from polymateq._numbers.fields import embedding
    from polymateq._reading import arguments, operands
    from polymateq._reading.values import elements as element_reader
else:
    arguments = lazy("polymateq._reading.arguments")
    element_reader = lazy("polymateq._reading.values.elements")
    embedding = lazy("polymateq._numbers.fields.embedding")
    operands = lazy("polymateq._reading.operands")
    registry = lazy("polymateq._backends.registry")


@runtime_checkable
class Field(Protocol[E]):
    """A field on one backend: the parent of its elements, polynomials and matrices.

    A backend subclasses this and supplies the five abstract members. The rest are generic
    defaults, which it may override for speed.

    >>> K = pm.field("QQ<a: a^3 - 2>")
    >>> print(K("a/2") ** 3, 1 / K("a"))
    1/4 a^2/2
    """

    __slots__ = ()

    @property
    @abstractmethod
    def spec(self) -> FieldSpec:
        """Which field this is."""

    @property
    @abstractmethod
    def backend(self) -> str:
        """The name under which the backend is registered."""

    @abstractmethod
    def owns(self, value: object) -> TypeGuard[E]:
        """Whether `value` is already an element of this field."""

    @abstractmethod
    def rational(self, value: int | Fraction) -> E:
        """The image of a rational number."""

    @abstractmethod
    def factor(self, f: Polynomial[E]) -> Iterable[tuple[Polynomial[E], int]]:
        """The irreducible factors of a monic nonconstant f and their multiplicities."""

    def factor_up_to(self, f: Polynomial[E], degree: int) -> Iterable[tuple[Polynomial[E], int]]:
        """Those of `factor(f)` that have at most this degree."""
        return [(g, m) for g, m in self.factor(f) if g.degree <= degree]

    def generators(self) -> tuple[E, ...]:
        """The elements named by `spec.generators` and then `spec.parameters`."""
        return ()

    def format(self, element: E) -> str:
        """The text of an element, the same on every backend; `K(text)` reads it back."""
        return str(element)

    def build_polynomial(self, ascending: Sequence[E]) -> Polynomial[E]:
        """The backend's polynomial with these coefficients, unchecked."""
        return DensePolynomial.of(self, ascending)

    def build_matrix(self, shape: tuple[int, int], entries: Sequence[E | int]) -> Matrix[E]:
        """The backend's matrix with these entries, row after row, unchecked."""
        elements = [self.rational(e) if isinstance(e, int) else e for e in entries]
        return DenseMatrix.of(self, shape, elements)

    def build_sparse(
        self, shape: tuple[int, int], entries: Mapping[tuple[int, int], E]
    ) -> Matrix[E]:
        """The backend's matrix with these entries and zeros elsewhere, unchecked."""
        check_shape(*shape)
        flat: list[E | int] = [0] * (shape[0] * shape[1])
        for (i, j), entry in entries.items():
            flat[i * shape[1] + j] = entry
        return self.build_matrix(shape, flat)

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def zero(self) -> E:
        return self.rational(0)

    @property
    def one(self) -> E:
        return self.rational(1)

    def identity(self, n: int) -> Matrix[E]:
        n = checked_size(n)
        return self.build_sparse((n, n), dict.fromkeys(((i, i) for i in range(n)), self.one))

    def sign(self, element: E) -> int:
        """-1, 0 or 1, for an element of QQ or of a real number field."""
        if not is_numeric(self.spec):
            raise FieldError(f"the elements of {self} have no sign")
        value = self._as_rational(element)
        if value is None:
            return embedding.sign(self, element)
        return (value > 0) - (value < 0)

    def _least_factors(self, f: Polynomial[E], degree: int) -> Iterable[tuple[Polynomial[E], int]]:
        return f.factor(up_to=degree)

    def _power_modulo(self, f: Polynomial[E], k: int, modulus: Polynomial[E]) -> Polynomial[E]:
        return power(f, k, lambda g, h: g * h % modulus)

    # Behind `as_rational` and its like. These defaults go through text; the built-in ones do not.

    def _as_rational(self, element: E) -> int | Fraction | None:
        return read_rational(self.format(element))

    def _as_coordinates(self, element: E) -> Coordinates:
        K = registry.build_field(self.spec, None)
        return K._as_coordinates(K(self.format(element)))

    def _as_quotient(self, element: E) -> tuple[Terms, Terms]:
        K = registry.build_field(self.spec, None)
        return K._as_quotient(K(self.format(element)))

    def __call__(self, value: arguments.ScalarLike) -> E:
        """An element from a number, from text, or from an element of another field."""
        return element_reader.element(self, value)

    def matrix(self, rows: arguments.MatrixLike) -> Matrix[E]:
        """A matrix over this field.

        `rows` is a list of rows of numbers or texts; the text of a matrix; a `Path`; a `Matrix`;
        or a matrix of SymPy, NumPy, SciPy, pandas or FLINT.
        """
        return operands.matrix(self, rows)

    def polynomial(self, value: arguments.PolynomialLike) -> Polynomial[E]:
        """From text in any one variable, a `Polynomial`, or a polynomial of SymPy or FLINT."""
        return operands.polynomial(self, value)

    def polynomial_ascending(self, coefficients: Iterable[arguments.ScalarLike]) -> Polynomial[E]:
        """The polynomial with these coefficients, the constant term first."""
        # This has always taken more than the `degree` limit, so only what is absurd is refused.
        ascending = list(islice(coefficients, 100 * current_limits().degree + 100))
        enforce("degree", len(ascending) // 100, "the degree")
        return self.build_polynomial([self(c) for c in ascending])

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not is_field(other):
            return NotImplemented
        return (self.spec, self.backend) == (other.spec, other.backend)

    def __hash__(self) -> int:
        return hash((self.spec, self.backend))

    def __reduce__(self) -> tuple[object, ...]:
        return registry.build_field, (self.spec, self.backend)

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"field({self.name!r}, backend={self.backend!r})"


def is_field(value: object) -> TypeGuard[Field[Scalar]]:
    return Field in type(value).__mro__
