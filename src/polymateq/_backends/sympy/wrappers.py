"""Polynomials and matrices on SymPy's `Poly` and `DomainMatrix`."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import attrs
from sympy import Dummy, Poly
from sympy.polys.matrices import DomainMatrix
from sympy.polys.polyclasses import DMP

from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.algorithms.growth import check_shape
from polymateq._algebra.matrix import (
    Matrix,
    checked_factor,
    checked_place,
    checked_scalar,
    checked_term,
    stored,
)
from polymateq._algebra.polynomial import Polynomial, checked_inner, divisor, operand
from polymateq._backends.element import Element
from polymateq._backends.parametric import ParametricField

if TYPE_CHECKING:
    from polymateq._backends.sympy.fields import DomainField

VARIABLE = Dummy("x")


def raw_of(value: Any) -> Any:
    """Return the `Poly` or `DomainMatrix` inside a polynomial or matrix of this backend."""
    return stored(value)._raw


@attrs.frozen(eq=False, repr=False)
class SympyPolynomial(Polynomial[Element]):
    field: DomainField
    _raw: Any

    @classmethod
    def of(cls, field: DomainField, ascending: list[Any]) -> SympyPolynomial:
        while ascending and not ascending[-1]:
            ascending.pop()
        return cls(field, Poly.new(DMP(ascending[::-1], field.domain, 0), VARIABLE))

    def _with(self, method: str, other: object) -> SympyPolynomial:
        return SympyPolynomial(self.field, getattr(self._raw, method)(raw_of(operand(self, other))))

    def coefficients(self) -> tuple[Element, ...]:
        return tuple(Element(self.field, c) for c in reversed(self._raw.rep.to_list()))

    def __add__(self, other: Polynomial[Element] | Element | int | Fraction) -> SympyPolynomial:
        return self._with("add", other)

    def __mul__(self, other: Polynomial[Element] | Element | int | Fraction) -> SympyPolynomial:
        return self._with("mul", other)

    def gcd(self, other: Polynomial[Element]) -> Polynomial[Element]:
        if isinstance(self.field, ParametricField):
            return self.field.gcd(self, operand(self, other))
        return Polynomial.gcd(self, other)

    def compose(self, inner: Polynomial[Element]) -> SympyPolynomial:
        return self._with("compose", checked_inner(self, inner))

    def __divmod__(self, other: Polynomial[Element]) -> tuple[SympyPolynomial, SympyPolynomial]:
        quotient, remainder = self._raw.div(raw_of(divisor(self, other)))
        return SympyPolynomial(self.field, quotient), SympyPolynomial(self.field, remainder)


@attrs.frozen(eq=False, repr=False)
class SympyMatrix(Matrix[Element]):
    field: DomainField
    _raw: Any

    @classmethod
    def of(cls, field: DomainField, shape: tuple[int, int], flat: list[Any]) -> SympyMatrix:
        check_shape(*shape)
        rows = [flat[i * shape[1] : (i + 1) * shape[1]] for i in range(shape[0])]
        return cls(field, DomainMatrix(rows, shape, field.domain))

    def _new(self, raw: Any) -> SympyMatrix:
        return SympyMatrix(self.field, raw.to_dense())

    @property
    def shape(self) -> tuple[int, int]:
        height, width = self._raw.shape
        return height, width

    def rows(self) -> tuple[tuple[Element, ...], ...]:
        return tuple(tuple(Element(self.field, e) for e in row) for row in self._raw.to_list())

    def __getitem__(self, place: tuple[int, int]) -> Element:
        return Element(self.field, self._raw[checked_place(self, place)].element)

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> SympyMatrix:
        check_shape(len(rows), len(columns))
        entries = self._raw.to_list()
        flat = [entries[i][j] for i in rows for j in columns]
        return SympyMatrix.of(self.field, (len(rows), len(columns)), flat)

    def __add__(self, other: Matrix[Element]) -> SympyMatrix:
        other = checked_term(self, other)
        return self._new(self._raw.add(raw_of(other)))

    def __mul__(self, scalar: Element | int | Fraction) -> SympyMatrix:
        return self._new(self._raw.mul(checked_scalar(self, scalar).raw))

    def __matmul__(self, other: Matrix[Element]) -> Matrix[Element]:
        other = checked_factor(self, other)
        if 0 in (*self.shape, *other.shape):
            return Matrix.__matmul__(self, other)
        return self._new(self._raw.matmul(raw_of(other)))

    def rref(self) -> tuple[Matrix[Element], tuple[int, ...]]:
        if 0 in self.shape:
            return self, ()
        reduced, pivots = self._raw.rref()
        return self._new(reduced), tuple(pivots)

    def charpoly(self) -> Polynomial[Element]:
        size_of(self)
        descending = [Element(self.field, c) for c in self._raw.charpoly()]
        return self.field.build_polynomial(descending[::-1])
