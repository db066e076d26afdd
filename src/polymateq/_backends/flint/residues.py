"""GF(p), and the integers modulo n."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING, Any

import attrs
import flint

from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.algorithms.pattern import Paths
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.spec import FieldSpec
from polymateq._backends.element import Element
from polymateq._backends.flint import cyclic
from polymateq._backends.flint.native import NativeMatrix, NativePolynomial, PrimeField, raw_of
from polymateq._backends.flint.small_factors import finite_factors_up_to, finite_least_factors
from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq._backends.flint import binary
else:
    binary = lazy("polymateq._backends.flint.binary")

WORD_BITS = sys.maxsize.bit_length() - 1
"""The bit length of the largest primes with which FLINT's one-word arithmetic is quickest."""
_LEAST_CYCLIC = 24


class Residues(PrimeField):
    """GF(p), or the ring ZZ/p if p is not prime, on FLINT's one-word types where p fits."""

    def __init__(self, p: int) -> None:
        self._spec = FieldSpec(p)
        self._modulus: Any = p if p <= sys.maxsize else flint.fmpz_mod_ctx(p)
        self._integer: Any
        self._polynomial: Any
        self._matrix: Any
        if p <= sys.maxsize:
            self._integer = lambda value: flint.nmod(value, p)
            self._polynomial = lambda coefficients: flint.nmod_poly(coefficients, p)
            self._matrix = flint.nmod_mat
        else:
            self._integer = self._modulus
            self._polynomial = flint.fmpz_mod_poly_ctx(self._modulus)
            self._matrix = flint.fmpz_mod_mat

    @property
    def spec(self) -> FieldSpec:
        return self._spec

    def raw_integer(self, value: int) -> Any:
        return self._integer(value)

    def raw_polynomial(self, coefficients: list[Any]) -> Any:
        return self._polynomial(coefficients)

    def raw_matrix(self, *arguments: Any) -> Any:
        return self._matrix(*arguments, self._modulus)

    def factor_up_to(
        self, f: Polynomial[Element], degree: int
    ) -> Iterable[tuple[Polynomial[Element], int]]:
        x, q = self.raw_polynomial([0, 1]), self.spec.characteristic
        found = finite_factors_up_to(raw_of(f), x, q, degree)
        return [(NativePolynomial(self, g), m) for g, m in found]

    @cached_property
    def is_field(self) -> bool:
        """Whether the modulus is prime. If it is not, FLINT would abort on a division."""
        return bool(flint.fmpz(self.spec.characteristic).is_probable_prime())

    def from_layers(self, layers: Sequence[Any]) -> Matrix[Element]:
        return ResidueMatrix(self, layers[0])

    def _least_factors(
        self, f: Polynomial[Element], degree: int
    ) -> Iterable[tuple[Polynomial[Element], int]]:
        x, q = self.raw_polynomial([0, 1]), self.spec.characteristic
        found = finite_least_factors(raw_of(f), x, q, degree)
        return [(NativePolynomial(self, g).monic(), m) for g, m in found]

    def _power_modulo(
        self, f: Polynomial[Element], k: int, modulus: Polynomial[Element]
    ) -> Polynomial[Element]:
        return NativePolynomial(self, raw_of(f).pow_mod(k, raw_of(modulus)))


@attrs.frozen(eq=False, repr=False)
class ResidueMatrix(NativeMatrix):
    field: Residues
    _raw: Any

    @cached_property
    def _characteristic(self) -> Polynomial[Element]:
        return NativeMatrix.charpoly(self)

    def charpoly(self) -> Polynomial[Element]:
        return self._characteristic

    def evaluate(self, f: Polynomial[Element]) -> Matrix[Element]:
        n, K, X = size_of(self), self.field, None
        if _LEAST_CYCLIC <= f.degree < n and f.field == K and K.is_field and not Paths.of(self):
            X = self._by_cyclic_vectors(raw_of(f))
        return Matrix.evaluate(self, f) if X is None else self._new(X)

    def _by_cyclic_vectors(self, f: Any) -> Any | None:
        (n, _), K, random = self.shape, self.field, Random(0)
        if K.spec.characteristic == 2:
            return binary.evaluated(f, self._raw)
        v = K.raw_matrix(n, 1, [random.randrange(K.spec.characteristic) for _ in range(n)])
        return cyclic.evaluated(f, self._raw, v, K.raw_matrix)

    def polynomial_root(
        self, p: Polynomial[Element], minimal: Polynomial[Element]
    ) -> Matrix[Element]:
        K = self.field
        if (
            _LEAST_CYCLIC <= minimal.degree <= self.shape[0]
            and p.field == minimal.field == K
            and K.is_field
        ):
            g, h = self.charpoly(), minimal.monic()
            q = cyclic.inverse_of(raw_of(p), raw_of(h), raw_of(g), K.raw_polynomial)
            if q.compose_mod(raw_of(p % h), raw_of(h)) == K.raw_polynomial([0, 1]):
                return self.evaluate(NativePolynomial(K, q))
        return Matrix.polynomial_root(self, p, minimal)
