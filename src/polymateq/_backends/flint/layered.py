"""Matrices over P[θ]/(m), for a prime field P: one FLINT matrix over P for each power of θ."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Self

import attrs

from polymateq._algebra.dense import into_rows
from polymateq._algebra.matrix import (
    Matrix,
    checked_factor,
    checked_place,
    checked_scalar,
    checked_term,
    joined_shape,
)
from polymateq._backends.element import Element
from polymateq._backends.flint.native import Shape, layers_of, raw_beside, raw_rref, raw_take
from polymateq._errors import NotInvertibleError

if TYPE_CHECKING:
    from polymateq._backends.flint.extension import Extension


@attrs.frozen(eq=False, repr=False)
class LayeredMatrix(Matrix[Element]):
    """The matrix Σ layers[k]·θ^k, where each layer is a FLINT matrix over the prime field."""

    field: Extension
    _layers: tuple[Any, ...] = attrs.field(converter=tuple)

    def _new(self, layers: Sequence[Any]) -> Self:
        return type(self)(self.field, layers)

    @property
    def shape(self) -> Shape:
        return self._layers[0].nrows(), self._layers[0].ncols()

    def rows(self) -> tuple[tuple[Element, ...], ...]:
        by_entry = zip(*(layer.entries() for layer in self._layers), strict=True)
        return into_rows([self.field.from_coordinates(c) for c in by_entry], self.shape)

    def __getitem__(self, place: tuple[int, int]) -> Element:
        place = checked_place(self, place)
        return self.field.from_coordinates([layer[place] for layer in self._layers])

    def is_zero(self) -> bool:
        return not any(self._layers)

    def transpose(self) -> Self:
        return self._new([layer.transpose() for layer in self._layers])

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> Self:
        return self._new([raw_take(self.field.base, raw, rows, columns) for raw in self._layers])

    def beside(self, *others: Matrix[Element]) -> Self:
        shape = joined_shape(self, others)
        by_power = zip(self._layers, *map(layers_of, others), strict=True)
        return self._new([raw_beside(self.field.base, shape, raws) for raws in by_power])

    def __add__(self, other: Matrix[Element]) -> Self:
        other = checked_term(self, other)
        return self._new([a + b for a, b in zip(self._layers, layers_of(other), strict=True)])

    def __mul__(self, scalar: Element | int | Fraction) -> Self:
        return self._times(checked_scalar(self, scalar).raw.coeffs(), self.shape)

    def __matmul__(self, other: Matrix[Element]) -> Self:
        other = checked_factor(self, other)
        return self._times(layers_of(other), (self.shape[0], other.shape[1]))

    def _times(self, right: Sequence[Any], shape: Shape) -> Self:
        """Return the product with Σ right[k]·θ^k, reduced modulo m.

        `right` holds matrices or scalars over P, and `shape` is that of the product.
        """
        d = len(self._layers)
        sums: dict[int, Any] = {}

        def collect(power: int, term: Any) -> None:
            sums[power] = sums[power] + term if power in sums else term

        terms = [(j, b) for j, b in enumerate(right) if b]
        for i, a in enumerate(self._layers):
            for j, b in terms if a else ():
                collect(i + j, a * b)
        for power in range(2 * d - 2, d - 1, -1):
            for j, c in self.field.top_power if power in sums else ():
                collect(power - d + j, sums[power] * c)
        base = self.field.base
        return self._new([sums[i] if i in sums else base.raw_matrix(*shape) for i in range(d)])

    def rref(self) -> tuple[Self, tuple[int, ...]]:
        """Return the reduced row echelon form and its pivot columns.

        They are read off those of the matrix over P whose columns are θ^k times these columns.
        """
        (height, width), d = self.shape, len(self._layers)
        size = height * width * d
        flat: list[Any] = [0] * (size * d)
        multiple = self
        for k in range(d):
            for power, layer in enumerate(multiple._layers):
                flat[power * size + k : (power + 1) * size : d] = layer.entries()
            multiple = multiple._times([0, 1], self.shape)
        reduced, pivots = raw_rref(self.field.base.raw_matrix(height * d, width * d, flat))
        leading = tuple(j // d for j in pivots[::d])
        if pivots != tuple(j * d + k for j in leading for k in range(d)):
            raise NotInvertibleError("a pivot is a zero divisor")  # only modulo an unlucky prime
        layers = [
            raw_take(self.field.base, reduced, range(k, height * d, d), range(0, width * d, d))
            for k in range(d)
        ]
        return self._new(layers), leading
