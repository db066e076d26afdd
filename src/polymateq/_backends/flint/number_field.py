"""Number fields, on `fmpq_poly` and `fmpq_mat`."""

from collections.abc import Iterable, Sequence
from itertools import chain
from math import isqrt
from typing import Any

from flint import fmpq_mat

from polymateq._algebra.algorithms.constructions import product
from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.dense import DensePolynomial
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, operand
from polymateq._backends.element import Element
from polymateq._backends.flint.extension import Extension
from polymateq._backends.flint.fast_paths import FastPaths, rank_modulo_a_prime
from polymateq._backends.flint.layered import LayeredMatrix
from polymateq._backends.flint.native import layers_of
from polymateq._backends.flint.norms import factor_over, from_rational, modular_gcd, norm
from polymateq._backends.flint.rationals import QQ
from polymateq._errors import InconsistentError
from polymateq._progress import tracked

_MOST_ELIMINATED = 64


class NumberField(Extension):
    def raw_is_rational(self, raw: Any) -> bool:
        return len(raw) < 2

    def factor(self, f: Polynomial[Element]) -> Iterable[tuple[Polynomial[Element], int]]:
        return factor_over(self, f)

    def factor_up_to(
        self, f: Polynomial[Element], degree: int
    ) -> Iterable[tuple[Polynomial[Element], int]]:
        """Return the irreducible factors of at most this degree, with their multiplicities.

        A small factor of f divides the product of the small factors of its norm.
        """
        below = norm(f).factor(up_to=degree * self.spec.degree)
        part = f.gcd(from_rational(self, product(QQ, (u**m for u, m in below))))
        return [(g, m) for g, m in part.factor() if g.degree <= degree]

    def build_polynomial(self, ascending: Sequence[Element]) -> Polynomial[Element]:
        return NumberFieldPolynomial.of(self, ascending)

    def from_layers(self, layers: Sequence[Any]) -> Matrix[Element]:
        return NumberFieldMatrix(self, layers)


class NumberFieldPolynomial(DensePolynomial[Element]):
    __slots__ = ()

    def gcd(self, other: Polynomial[Element]) -> Polynomial[Element]:
        other = operand(self, other)
        if min(self.degree, other.degree) <= 2:
            return super().gcd(other)
        return modular_gcd(self.monic(), other.monic())


class NumberFieldMatrix(LayeredMatrix, FastPaths):
    __slots__ = ()

    def charpoly(self) -> Polynomial[Element]:
        """Return the characteristic polynomial, by Newton's identities from traces of powers."""
        n, K = size_of(self), self.field
        if not any(self._layers[1:]):
            return from_rational(K, QQ.from_layers(self._layers).charpoly())
        traces, descending = self._traces(), [K.one]
        for k in range(1, n + 1):
            descending.append(-sum((traces[k - i] * descending[i] for i in range(k)), K.zero) / k)
        return K.build_polynomial(descending[::-1])

    def solve(self, right: Matrix[Element]) -> Matrix[Element]:
        """Do as `Matrix.solve`, but see without an elimination that a singular system has none.

        That is so if the right side raises the rank to the number of rows.
        """
        m, n = self.shape
        is_large = m == n and n * self.field.spec.degree > _MOST_ELIMINATED
        may_fail = is_large and rank_modulo_a_prime(self) < n
        if may_fail and rank_modulo_a_prime(self.beside(right)) == n and not self.charpoly()(0):
            raise InconsistentError("the linear system is inconsistent")
        return super().solve(right)

    def _traces(self) -> list[Element]:
        """Return tr(A^k) for k from 0 to at least n.

        Each is found as tr(A^(j·step)·A^i), which takes about 2·sqrt(n) products in all.
        """
        n = self.shape[0]
        step = isqrt(n) + 1
        small = [self.field.identity(n)]
        while len(small) <= step:
            small.append(small[-1] @ self)
        stride, large = small.pop().transpose(), small[:1]
        for _ in tracked("characteristic polynomial", range(n // step)):
            large.append(large[-1] @ stride)
        return list(chain(*(self._flattened(large) @ self._flattened(small).transpose()).rows()))

    def _flattened(self, matrices: Sequence[Matrix[Element]]) -> Matrix[Element]:
        """Return a matrix with one row for each of these, which holds all its entries."""
        shape = len(matrices), self.shape[0] ** 2
        return self._new(
            [
                fmpq_mat(*shape, [entry for layer in layers for entry in layer.entries()])
                for layers in zip(*map(layers_of, matrices), strict=True)
            ]
        )
