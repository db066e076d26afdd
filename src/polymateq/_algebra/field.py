"""The `Field` protocol: exact fields, which create elements, polynomials and matrices."""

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
    """An exact field, which creates its own elements, polynomials and matrices.

    Get one from `polymateq.field`. Call it to make an element, and use `matrix` and `polynomial`
    for the rest.

    >>> K = pm.field("QQ<a: a^3 - 2>")
    >>> print(K("a/2") ** 3, 1 / K("a"))
    1/4 a^2/2

    A backend is an implementation of the arithmetic. To write one, subclass this and supply `spec`,
    `backend`, `owns`, `rational` and `factor`. The other members have generic defaults, which it
    may override for speed. Two fields are equal if their `spec` and `backend` are.
    """

    __slots__ = ()

    @property
    @abstractmethod
    def spec(self) -> FieldSpec:
        """The description of this field, which is the same on every backend.

        >>> spec = pm.field("GF(7^2)").spec
        >>> spec.characteristic, spec.degree
        (7, 2)
        """

    @property
    @abstractmethod
    def backend(self) -> str:
        """The registered name of the backend that does the arithmetic.

        >>> pm.field("QQ", backend="flint").backend
        'flint'
        """

    @abstractmethod
    def owns(self, value: object) -> TypeGuard[E]:
        """Say whether `value` is already an element of this field, and needs no conversion.

        >>> K = pm.field("GF(7)")
        >>> K.owns(K("3")), K.owns("3")
        (True, False)
        """

    @abstractmethod
    def rational(self, value: int | Fraction) -> E:
        """Return an integer or a fraction as an element of this field.

        >>> from fractions import Fraction
        >>> print(pm.field("GF(7)").rational(Fraction(1, 2)))
        4
        """

    @abstractmethod
    def factor(self, f: Polynomial[E]) -> Iterable[tuple[Polynomial[E], int]]:
        """Return the irreducible factors of a monic nonconstant f, with their multiplicities.

        A backend supplies this. The factors need not be monic or in any order. Users call
        `Polynomial.factor`, which takes any nonzero polynomial and normalizes the result.
        """

    def factor_up_to(self, f: Polynomial[E], degree: int) -> Iterable[tuple[Polynomial[E], int]]:
        """Return the pairs of `factor(f)` whose factor has at most this degree.

        The default factors f completely. A backend overrides it if it can find small factors
        faster. Users call `Polynomial.factor` with `up_to`.
        """
        return [(g, m) for g, m in self.factor(f) if g.degree <= degree]

    def generators(self) -> tuple[E, ...]:
        """Return the algebraic generators and then the parameters, as elements.

        They are in the order of `spec.generators` and `spec.parameters`. QQ and GF(p) have none.

        >>> [str(g) for g in pm.field("QQ<sqrt(2)>(t)").generators()]
        ['sqrt(2)', 't']
        """
        return ()

    def format(self, element: E) -> str:
        """Return an element as text, which is the same on every backend.

        Calling the field on the text gives the element back.

        >>> K = pm.field("QQ(i)")
        >>> K.format(K("(1 + i)^2"))
        '2*i'
        """
        return str(element)

    def build_polynomial(self, ascending: Sequence[E]) -> Polynomial[E]:
        """Return the polynomial with these coefficients, the constant term first.

        The coefficients must be elements of this field, and are not checked. A backend overrides
        this to use its own class of polynomials. Users call `polynomial_ascending`.
        """
        return DensePolynomial.of(self, ascending)

    def build_matrix(self, shape: tuple[int, int], entries: Sequence[E | int]) -> Matrix[E]:
        """Return the matrix of this shape with these entries, listed row after row.

        The entries must be integers or elements of this field, and are not checked. A backend
        overrides this to use its own class of matrices. Users call `matrix`.
        """
        elements = [self.rational(e) if isinstance(e, int) else e for e in entries]
        return DenseMatrix.of(self, shape, elements)

    def build_sparse(
        self, shape: tuple[int, int], entries: Mapping[tuple[int, int], E]
    ) -> Matrix[E]:
        """Return the matrix with the given entry at each (row, column), and zeros elsewhere.

        The entries must be elements of this field. Neither they nor their positions are checked.

        >>> K = pm.field("QQ")
        >>> print(K.build_sparse((2, 3), {(0, 2): K(5)}))
        [[0, 0, 5],
         [0, 0, 0]]
        """
        check_shape(*shape)
        flat: list[E | int] = [0] * (shape[0] * shape[1])
        for (i, j), entry in entries.items():
            flat[i * shape[1] + j] = entry
        return self.build_matrix(shape, flat)

    @property
    def name(self) -> str:
        """The name of the field, in a form that `polymateq.field` reads back.

        >>> pm.field("QQ(sqrt(2))").name
        'QQ<sqrt(2)>'
        """
        return self.spec.name

    @property
    def zero(self) -> E:
        """The element 0.

        >>> K = pm.field("GF(7)")
        >>> K(7) == K.zero
        True
        """
        return self.rational(0)

    @property
    def one(self) -> E:
        """The element 1.

        >>> K = pm.field("GF(7)")
        >>> print(K.one / 3)
        5
        """
        return self.rational(1)

    def identity(self, n: int) -> Matrix[E]:
        """Return the n x n identity matrix.

        >>> print(pm.field("QQ").identity(2))
        [[1, 0],
         [0, 1]]
        """
        n = checked_size(n)
        return self.build_sparse((n, n), dict.fromkeys(((i, i) for i in range(n)), self.one))

    def sign(self, element: E) -> int:
        """Return the sign, -1, 0 or 1, of an element of QQ or of a real number field.

        The sign is exact. A finite field, or one with parameters, raises `FieldError`.

        >>> K = pm.field("QQ<sqrt(2)>")
        >>> K.sign(K("sqrt(2) - 3/2"))
        -1
        """
        if not is_numeric(self.spec):
            raise FieldError(f"the elements of {self} have no sign")
        value = self._as_rational(element)
        if value is None:
            return embedding.sign(self, element)
        return (value > 0) - (value < 0)

    def _least_factors(self, f: Polynomial[E], degree: int) -> Iterable[tuple[Polynomial[E], int]]:
        """Return the factors of this degree, for an f that has none of a lower degree."""
        return f.factor(up_to=degree)

    def _power_modulo(self, f: Polynomial[E], k: int, modulus: Polynomial[E]) -> Polynomial[E]:
        return power(f, k, lambda g, h: g * h % modulus)

    # The hooks behind `as_rational`, `as_coordinates` and `as_quotient` in scalar.py. These
    # defaults go through the text of the element; the built-in backends have direct ways.

    def _as_rational(self, element: E) -> int | Fraction | None:
        return read_rational(self.format(element))

    def _as_coordinates(self, element: E) -> Coordinates:
        K = registry.build_field(self.spec, None)
        return K._as_coordinates(K(self.format(element)))

    def _as_quotient(self, element: E) -> tuple[Terms, Terms]:
        K = registry.build_field(self.spec, None)
        return K._as_quotient(K(self.format(element)))

    def __call__(self, value: arguments.ScalarLike) -> E:
        """Convert a number, a text or an element of another field to an element of this one.

        >>> print(pm.field("QQ")("0.25"), pm.field("GF(7)")(10))
        1/4 3
        """
        return element_reader.element(self, value)

    def matrix(self, rows: arguments.MatrixLike) -> Matrix[E]:
        """Return `rows` as a matrix over this field.

        `rows` is a list of rows of numbers or texts; the text of a matrix; a `Path`; a `Matrix`; or
        a matrix of SymPy, NumPy, SciPy, pandas or FLINT.

        >>> K = pm.field("QQ")
        >>> K.matrix([[1, "1/2"], [0, 3]]) == K.matrix("[1 0.5; 0 3]")
        True
        """
        return operands.matrix(self, rows)

    def polynomial(self, value: arguments.PolynomialLike) -> Polynomial[E]:
        """Return `value` as a polynomial over this field.

        `value` is text in any one variable, a `Polynomial`, or a polynomial of SymPy or FLINT.

        >>> print(pm.field("GF(3)").polynomial("(y + 1)^3"))
        x^3 + 1
        """
        return operands.polynomial(self, value)

    def polynomial_ascending(self, coefficients: Iterable[arguments.ScalarLike]) -> Polynomial[E]:
        """Return the polynomial with these coefficients, the constant term first.

        >>> print(pm.field("QQ").polynomial_ascending([5, 0, 3]))
        3*x^2 + 5
        """
        # A list may be up to 100 times as long as the `degree` limit; an endless one is refused.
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
    """Say whether the class of `value` derives from `Field`."""
    return Field in type(value).__mro__
