"""Simple extensions P[θ]/(m) of a prime field. An element is a FLINT polynomial in θ."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import flint

from polymateq._algebra.algorithms.growth import check_shape
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.spec import Coordinates, FieldSpec
from polymateq._backends.element import Element
from polymateq._backends.flint.layered import LayeredMatrix
from polymateq._backends.flint.native import FlintField, PrimeField, Shape
from polymateq._backends.flint.small_factors import finite_factors_up_to, finite_least_factors
from polymateq._errors import NotInvertibleError


class Extension(FlintField):
    """The ring P[θ]/(m) over a prime field P, the `base`, where m is the `modulus`."""

    def __init__(self, spec: FieldSpec, base: PrimeField) -> None:
        self._spec = spec
        self.base = base
        self.modulus = self._raw_polynomial(spec.modulus)
        self.top_power = [(j, -c) for j, c in enumerate(self.modulus.coeffs()[:-1]) if c]
        """θ^d, for d the degree, in the lower powers: the pairs (exponent, coefficient)."""
        self._generators = tuple(self.with_coordinates(g.coordinates) for g in spec.generators)

    def _raw_polynomial(self, coefficients: Iterable[Fraction]) -> Any:
        return self.base.raw_polynomial([self.base.rational(c).raw for c in coefficients])

    @property
    def spec(self) -> FieldSpec:
        return self._spec

    def generators(self) -> tuple[Element, ...]:
        return self._generators

    def with_coordinates(self, coordinates: Coordinates) -> Element:
        return Element(self, self._raw_polynomial(coordinates) % self.modulus)

    def from_coordinates(self, coordinates: Iterable[Any]) -> Element:
        """Return the element with these raw coefficients of 1, θ, θ², ..., which is not reduced."""
        return Element(self, self.base.raw_polynomial(list(coordinates)))

    def raw_integer(self, value: int) -> Any:
        return self.base.raw_polynomial([value])

    def raw_product(self, left: Any, right: Any) -> Any:
        return left * right % self.modulus

    def raw_inverse(self, raw: Any) -> Any:
        common, inverse, _ = raw.xgcd(self.modulus)
        if not common.is_one():
            raise NotInvertibleError("division by a zero divisor")  # only modulo an unlucky prime
        return inverse

    def _as_coordinates(self, element: Element) -> Coordinates:
        return tuple(map(self.base.fraction, element.raw.coeffs()))

    def from_layers(self, layers: Sequence[Any]) -> Matrix[Element]:
        return LayeredMatrix(self, layers)

    def build_matrix(self, shape: Shape, entries: Sequence[Element | int]) -> Matrix[Element]:
        check_shape(*shape)
        raws = self.raws(entries)
        return self.from_layers(
            [
                self.base.raw_matrix(*shape, [raw[k] for raw in raws])
                for k in range(self.spec.degree)
            ]
        )

    def build_sparse(
        self, shape: Shape, entries: Mapping[tuple[int, int], Element]
    ) -> Matrix[Element]:
        check_shape(shape[0], shape[1] * (self.spec.degree // 4 + 1))
        layers = [self.base.raw_matrix(*shape) for _ in range(self.spec.degree)]
        for place, entry in entries.items():
            for layer, c in zip(layers, entry.raw.coeffs(), strict=False):
                layer[place] = c
        return self.from_layers(layers)


class FiniteExtension(Extension):
    """GF(p^k); or, with a reducible modulus, the ring that a number field reduces to modulo p."""

    @cached_property
    def _contexts(self) -> tuple[Any, Any]:
        integers = flint.fmpz_mod_poly_ctx(self.spec.characteristic)
        elements = flint.fq_default_ctx(modulus=integers([int(c) for c in self.spec.modulus]))
        return elements, flint.fq_default_poly_ctx(elements)

    def factor(self, f: Polynomial[Element]) -> Iterable[tuple[Polynomial[Element], int]]:
        return [(self._from_native(g), m) for g, m in self._native(f).factor()[1]]

    def factor_up_to(
        self, f: Polynomial[Element], degree: int
    ) -> Iterable[tuple[Polynomial[Element], int]]:
        elements, polynomials = self._contexts
        found = finite_factors_up_to(self._native(f), polynomials.gen(), elements.order(), degree)
        return [(self._from_native(g), m) for g, m in found]

    def _least_factors(
        self, f: Polynomial[Element], degree: int
    ) -> Iterable[tuple[Polynomial[Element], int]]:
        elements, polynomials = self._contexts
        found = finite_least_factors(
            self._native(f), polynomials.gen(), int(elements.order()), degree
        )
        return [(self._from_native(g).monic(), m) for g, m in found]

    def _power_modulo(
        self, f: Polynomial[Element], k: int, modulus: Polynomial[Element]
    ) -> Polynomial[Element]:
        return self._from_native(self._native(f).pow_mod(k, self._native(modulus)))

    def _native(self, f: Polynomial[Element]) -> Any:
        elements, polynomials = self._contexts
        return polynomials([elements(list(map(int, c.raw.coeffs()))) for c in f.coefficients()])

    def _from_native(self, g: Any) -> Polynomial[Element]:
        ascending = [self.from_coordinates(map(int, c.to_list())) for c in g.coeffs()]
        return self.build_polynomial(ascending)


def default_modulus(characteristic: int, degree: int) -> tuple[Fraction, ...]:
    """Return FLINT's modulus for GF(p^k): the Conway polynomial, where its table has one."""
    modulus: Any = flint.fq_default_ctx(characteristic, degree).modulus()
    return tuple(Fraction(int(c)) for c in modulus.coeffs())
