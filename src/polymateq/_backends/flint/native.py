"""Prime fields, whose polynomials and matrices FLINT has natively.

FLINT's own *raw* values are mutable and do not pickle. The wrappers here never change one, nor show
one to a user. A matrix over an extension field is held in *layers*: one FLINT matrix over the prime
field for each power of the primitive element θ. Over a prime field there is one layer.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import chain
from typing import Any, Self

import attrs

from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.algorithms.growth import check_shape
from polymateq._algebra.dense import into_rows
from polymateq._algebra.matrix import (
    Matrix,
    checked_factor,
    checked_place,
    checked_scalar,
    checked_term,
    joined_shape,
    stored,
)
from polymateq._algebra.polynomial import Polynomial, checked_inner, divisor, operand
from polymateq._algebra.spec import Coordinates
from polymateq._backends.element import Element, RawField, fraction

Shape = tuple[int, int]


class FlintField(RawField):
    """A field of the FLINT backend without parameters, whose matrices are held in layers."""

    @property
    def backend(self) -> str:
        return "flint"

    @abstractmethod
    def from_layers(self, layers: Sequence[Any]) -> Matrix[Element]:
        """Return the matrix Σ layers[k]·θ^k."""

    def with_coordinates(self, coordinates: Coordinates) -> Element:
        """Return the element Σ coordinates[k]·θ^k."""
        return self.rational(sum(coordinates))


def layers_of(A: Any) -> tuple[Any, ...]:
    """Return the FLINT matrices inside a matrix of this backend, one for each power of θ."""
    A = stored(A)
    return (A._raw,) if isinstance(A, NativeMatrix) else tuple(A._layers)


def raw_of(value: Any) -> Any:
    """Return the FLINT value inside a polynomial or matrix over a prime field."""
    return stored(value)._raw


class PrimeField(FlintField):
    """The common base of QQ and GF(p)."""

    @abstractmethod
    def raw_polynomial(self, coefficients: list[Any]) -> Any:
        """Return the FLINT polynomial with these coefficients, the constant term first."""

    @abstractmethod
    def raw_matrix(self, *arguments: Any) -> Any:
        """Return a FLINT matrix over this field.

        The arguments are an `fmpz_mat`; or a height and a width, for zeros; or those and the
        entries.
        """

    def raw_inverse(self, raw: Any) -> Any:
        return 1 / raw

    def fraction(self, raw: Any) -> Fraction:
        """Return a raw value as a `Fraction`; in GF(p), its least nonnegative residue."""
        return Fraction(int(raw)) if self.spec.characteristic else fraction(raw)

    def _as_coordinates(self, element: Element) -> Coordinates:
        return (self.fraction(element.raw),) if element else ()

    def format(self, element: Element) -> str:
        return str(element.raw)

    def factor(self, f: Polynomial[Element]) -> Iterable[tuple[Polynomial[Element], int]]:
        return [(NativePolynomial(self, g), m) for g, m in raw_of(f).factor()[1]]

    def from_layers(self, layers: Sequence[Any]) -> Matrix[Element]:
        return NativeMatrix(self, layers[0])

    def build_polynomial(self, ascending: Sequence[Element]) -> Polynomial[Element]:
        return NativePolynomial(self, self.raw_polynomial([c.raw for c in ascending]))

    def build_matrix(self, shape: Shape, entries: Sequence[Element | int]) -> Matrix[Element]:
        check_shape(*shape)
        is_plain = set(map(type, entries)) == {int}
        raws = [*entries] if is_plain else [e.raw if isinstance(e, Element) else e for e in entries]
        return self.from_layers([self.raw_matrix(*shape, raws)])

    def build_sparse(
        self, shape: Shape, entries: Mapping[tuple[int, int], Element]
    ) -> Matrix[Element]:
        check_shape(*shape)
        raw = self.raw_matrix(*shape)
        for place, entry in entries.items():
            raw[place] = entry.raw
        return self.from_layers([raw])


@attrs.frozen(eq=False, repr=False)
class NativePolynomial(Polynomial[Element]):
    """A polynomial over a prime field, held as one FLINT polynomial."""

    field: PrimeField
    _raw: Any

    def _new(self, raw: Any) -> NativePolynomial:
        return NativePolynomial(self.field, raw)

    def coefficients(self) -> tuple[Element, ...]:
        return tuple(map(partial(Element, self.field), self._raw.coeffs()))

    @property
    def degree(self) -> int:
        return int(self._raw.degree())

    def __add__(self, other: Polynomial[Element] | Element | int | Fraction) -> NativePolynomial:
        return self._new(self._raw + raw_of(operand(self, other)))

    def __mul__(self, other: Polynomial[Element] | Element | int | Fraction) -> NativePolynomial:
        return self._new(self._raw * raw_of(operand(self, other)))

    def __divmod__(self, other: Polynomial[Element]) -> tuple[NativePolynomial, NativePolynomial]:
        quotient, remainder = divmod(self._raw, raw_of(divisor(self, other)))
        return self._new(quotient), self._new(remainder)

    def __pow__(self, exponent: int) -> Polynomial[Element]:
        low = type(exponent) is int and 0 < exponent <= 4
        return self._new(self._raw**exponent) if low else Polynomial.__pow__(self, exponent)

    def _height(self) -> int:
        if p := self.field.spec.characteristic:
            return p.bit_length()
        return int(max(self._raw.numer().height_bits(), self._raw.denom().bit_length()))

    def leading_coefficient(self) -> Element:
        return Element(self.field, self._raw.leading_coefficient())

    def monic(self) -> NativePolynomial:
        lead = self._raw.leading_coefficient()
        return self._new(self._raw * (1 / lead)) if lead and lead != 1 else self

    def derivative(self) -> NativePolynomial:
        return self._new(self._raw.derivative())

    def gcd(self, other: Polynomial[Element]) -> NativePolynomial:
        return self._new(self._raw.gcd(raw_of(operand(self, other)))).monic()

    def compose(self, inner: Polynomial[Element]) -> NativePolynomial:
        compose = getattr(self._raw, "compose", self._raw)
        return self._new(compose(raw_of(checked_inner(self, inner))))


@attrs.frozen(eq=False, repr=False)
class NativeMatrix(Matrix[Element]):
    """A matrix over a prime field, held as one FLINT matrix."""

    field: PrimeField
    _raw: Any

    def _new(self, raw: Any) -> Self:
        return type(self)(self.field, raw)

    @property
    def shape(self) -> Shape:
        return self._raw.nrows(), self._raw.ncols()

    def rows(self) -> tuple[tuple[Element, ...], ...]:
        return into_rows(list(map(partial(Element, self.field), self._raw.entries())), self.shape)

    def __getitem__(self, place: tuple[int, int]) -> Element:
        return Element(self.field, self._raw[checked_place(self, place)])

    def _nonzero(self, i: int, columns: Sequence[int] | None = None) -> dict[int, Element]:
        K, raw = self.field, self._raw
        columns = range(raw.ncols()) if columns is None else columns
        return {j: Element(K, e) for j in columns if (e := raw[i, j])}

    def is_zero(self) -> bool:
        return not self._raw

    def transpose(self) -> Self:
        return self._new(self._raw.transpose())

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> Self:
        return self._new(raw_take(self.field, self._raw, rows, columns))

    def beside(self, *others: Matrix[Element]) -> Self:
        shape = joined_shape(self, others)
        return self._new(raw_beside(self.field, shape, map(raw_of, (self, *others))))

    def __add__(self, other: Matrix[Element]) -> Self:
        other = checked_term(self, other)
        return self._new(self._raw + raw_of(other))

    def __mul__(self, scalar: Element | int | Fraction) -> Self:
        return self._new(self._raw * checked_scalar(self, scalar).raw)

    def __sub__(self, other: Matrix[Element]) -> Self:
        other = checked_term(self, other)
        return self._new(self._raw - raw_of(other))

    def __matmul__(self, other: Matrix[Element]) -> Self:
        other = checked_factor(self, other)
        return self._new(self._raw * raw_of(other))

    def rref(self) -> tuple[Self, tuple[int, ...]]:
        reduced, pivots = raw_rref(self._raw)
        return self._new(reduced), pivots

    def solve(self, right: Matrix[Element]) -> Matrix[Element]:
        joined_shape(self, [right])
        if self.shape[0] == self.shape[1] > 0:
            try:
                return self._new(self._raw.solve(raw_of(right)))
            except ZeroDivisionError:
                pass  # A singular system may still be consistent.
        return Matrix.solve(self, right)

    def charpoly(self) -> Polynomial[Element]:
        size_of(self)
        coefficients = self._raw.charpoly().coeffs()
        return NativePolynomial(self.field, self.field.raw_polynomial(coefficients))

    def trace(self) -> Element:
        diagonal = (self._raw[i, i] for i in range(size_of(self)))
        return Element(self.field, sum(diagonal, self.field.zero.raw))

    def det(self) -> Element:
        size_of(self)
        return Element(self.field, self._raw.det())

    def to_strings(self) -> list[list[str]]:
        return [list(map(str, row)) for row in self._raw.tolist()]


def raw_take(field: PrimeField, raw: Any, rows: Sequence[int], columns: Sequence[int]) -> Any:
    """Return the submatrix of a FLINT matrix that has these rows and columns."""
    check_shape(len(rows), len(columns))
    rows = [range(raw.nrows())[i] for i in rows]
    columns = [range(raw.ncols())[j] for j in columns]
    return field.raw_matrix(len(rows), len(columns), [raw[i, j] for i in rows for j in columns])


def raw_beside(field: PrimeField, shape: Shape, raws: Iterable[Any]) -> Any:
    """Return some FLINT matrices side by side, as one of this shape."""
    by_columns = list(chain.from_iterable(raw.transpose().entries() for raw in raws))
    return field.raw_matrix(shape[1], shape[0], by_columns).transpose()


def raw_rref(raw: Any) -> tuple[Any, tuple[int, ...]]:
    """Return the reduced row echelon form of a FLINT matrix, and its pivot columns."""
    reduced, rank = raw.rref()
    pivots, j = [], 0
    for i in range(rank):
        while not reduced[i, j]:
            j += 1
        pivots.append(j)
    return reduced, tuple(pivots)
