"""QQ(s, t, ...). Matrices and polynomials are worked on with their denominators cleared."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain
from math import lcm, prod
from operator import mul
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_mat, fmpz_mpoly_ctx

from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.dense import DenseMatrix, DensePolynomial, into_rows
from polymateq._algebra.matrix import Matrix, checked_factor
from polymateq._algebra.polynomial import Polynomial, operand
from polymateq._algebra.spec import FieldSpec, Terms
from polymateq._backends.element import Element
from polymateq._backends.flint.native import NativePolynomial, raw_of
from polymateq._backends.flint.quotients import Packing, Quotient, cleared
from polymateq._backends.flint.rationals import QQ
from polymateq._backends.parametric import ParametricField
from polymateq._errors import InconsistentError

Rows = Sequence[Sequence[Any]]

# Beyond this many bits, a packed polynomial is mostly the gaps between its terms.
_MOST_PACKED_BITS = 400_000


class FunctionField(ParametricField):
    """The rational functions over QQ. An element is a `Quotient` of integer polynomials."""

    def __init__(self, spec: FieldSpec) -> None:
        self._spec = spec
        self.ring: Any = fmpz_mpoly_ctx.get(("t", len(spec.parameters)), "lex")
        self.raw_one = self.ring.constant(1)

    @property
    def spec(self) -> FieldSpec:
        return self._spec

    @property
    def backend(self) -> str:
        return "flint"

    def over(self, top: Any, bottom: Any) -> Element:
        """Return the element top/bottom, for two integer polynomials in the parameters."""
        return Element(self, Quotient.of(top, bottom))

    def cleared(self, elements: Iterable[Element]) -> tuple[list[Any], Any]:
        """Return the numerators over the least common denominator, and that denominator."""
        return cleared([element.raw for element in elements], self.raw_one)

    def raw_integer(self, value: int) -> Any:
        return Quotient(self.ring.constant(value), self.raw_one)

    def raw_inverse(self, raw: Any) -> Any:
        return Quotient.of(raw.bottom, raw.top)

    def generators(self) -> tuple[Element, ...]:
        return tuple(self.over(t, self.raw_one) for t in self.ring.gens())

    def theta(self) -> Element:
        return self.zero

    def from_terms(self, terms: Mapping[tuple[int, ...], Fraction]) -> Element:
        scale = lcm(*(c.denominator for c in terms.values()))
        top = self.ring.from_dict({powers: int(c * scale) for powers, c in terms.items()})
        return self.over(top, self.raw_one * scale)

    def _as_quotient(self, element: Element) -> tuple[Terms, Terms]:
        lead = int(element.raw.bottom.leading_coefficient())
        top, bottom = (
            {tuple(map(int, powers)): (Fraction(int(c), lead),) for powers, c in part.terms()}
            for part in (element.raw.top, element.raw.bottom)
        )
        return {**top}, {**bottom}

    def raw_is_rational(self, raw: Any) -> bool:
        return len(raw.top) <= 1 and bool(raw.top.is_constant() and raw.bottom.is_constant())

    def build_polynomial(self, ascending: Sequence[Element]) -> Polynomial[Element]:
        return FunctionPolynomial.of(self, ascending)

    def build_matrix(
        self, shape: tuple[int, int], entries: Sequence[Element | int]
    ) -> Matrix[Element]:
        elements = [e if isinstance(e, Element) else self.rational(e) for e in entries]
        return FunctionMatrix.of(self, shape, elements)


class FunctionPolynomial(DensePolynomial[Element]):
    __slots__ = ()
    field: FunctionField

    def gcd(self, other: Polynomial[Element]) -> Polynomial[Element]:
        return self.field.gcd(self, operand(self, other))


class FunctionMatrix(DenseMatrix[Element]):
    __slots__ = ()
    field: FunctionField

    def _cleared(self, A: Matrix[Element]) -> tuple[Rows, Any]:
        tops, bottom = self.field.cleared(chain(*A.rows()))
        return into_rows(tops, A.shape), bottom

    def _over(self, shape: tuple[int, int], rows: Rows, bottom: Any) -> Matrix[Element]:
        return self.field.build_matrix(shape, [self.field.over(e, bottom) for e in chain(*rows)])

    def __matmul__(self, other: Matrix[Element]) -> Matrix[Element]:
        other = checked_factor(self, other)
        (left, a), (columns, b) = self._cleared(self), self._cleared(other.transpose())
        shape = self.shape[0], other.shape[1]
        return self._over(shape, _products(left, columns, a * 0), a * b)

    def rref(self) -> tuple[Matrix[Element], tuple[int, ...]]:
        """Return the reduced row echelon form and its pivot columns, by Bareiss's elimination.

        Each entry on the way is a minor, so the divisions are exact.
        """
        rows = [self.field.cleared(row)[0] for row in self.rows()]
        pivots: list[int] = []
        previous = self.field.raw_one
        for j in range(self.shape[1]):
            top = len(pivots)
            usable = [i for i in range(top, len(rows)) if rows[i][j]]
            if not usable:
                continue
            found = min(usable, key=lambda i: len(rows[i][j]))
            rows[top], rows[found] = rows[found], rows[top]
            pivot = rows[top][j]
            for i, row in enumerate(rows):
                if i != top and (row[j] or pivot != previous):
                    pairs = zip(row, rows[top], strict=True)
                    rows[i] = [(a * pivot - row[j] * b) / previous for a, b in pairs]
            pivots.append(j)
            previous = pivot
        return self._over(self.shape, rows, previous), tuple(pivots)

    def charpoly(self) -> Polynomial[Element]:
        """Return the characteristic polynomial, with the entries packed into integers if that pays.

        A coefficient is a sum of principal minors, which bounds its size and its degrees.
        """
        K, n, (N, d) = self.field, size_of(self), self._cleared(self)
        bound = prod(1 + sum(map(_length, row)) for row in N)
        packing = Packing(K.ring, tuple(n * k for k in _degrees(N)), bound.bit_length() + 1)
        if n > 3 and packing.length <= _MOST_PACKED_BITS:
            packed = fmpz_mat([list(map(packing.pack, row)) for row in N]).charpoly()
            ascending = list(map(packing.unpack, packed.coeffs()))
        else:
            ascending = _by_traces(N, K.raw_one)
        return K.build_polynomial([K.over(c, d ** (n - i)) for i, c in enumerate(ascending)])

    def polynomial_root(
        self, p: Polynomial[Element], minimal: Polynomial[Element]
    ) -> Matrix[Element]:
        """Do as `Matrix.polynomial_root`, if possible without the huge q of X = q(A).

        A small X is read off its value at one huge point. A solution with X's value at that point
        is X, if the divided difference Δp(X, X) is invertible there. That is so if q exists there
        and no root of `minimal` is a root of p'.
        """
        (N, d), n = self._cleared(self), self.shape[0]
        bits = 64 + max(_length(e).bit_length() for e in chain(*N))
        packing = Packing(self.field.ring, _degrees([*N, [d]]), bits)
        if minimal.degree > 2 and packing.length * n <= _MOST_PACKED_BITS:

            def at_point(elements: Iterable[Element]) -> list[fmpq]:
                return [fmpq(packing.pack(e.raw.top), packing.pack(e.raw.bottom)) for e in elements]

            with suppress(ZeroDivisionError, InconsistentError):
                f, m = (
                    NativePolynomial(QQ, fmpq_poly(at_point(g.coefficients())))
                    for g in (p, minimal)
                )
                A = QQ.from_layers([fmpq_mat(n, n, at_point(chain(*self.rows())))])
                tops, scale = (raw_of(A.polynomial_root(f, m)) * packing.pack(d)).numer_denom()
                if scale.bit_length() < bits and m.gcd(f.derivative()).degree == 0:
                    rows = [list(map(packing.unpack, row)) for row in tops.tolist()]
                    X = self._over(self.shape, rows, d * scale)
                    if list(map(packing.pack, chain(*rows))) == tops.entries() and p(X) == self:
                        return X
        return super().polynomial_root(p, minimal)


def _products(rows: Rows, columns: Rows, zero: Any) -> Rows:
    return [[sum(map(mul, row, column), zero) for column in columns] for row in rows]


def _length(polynomial: Any) -> int:
    """Return the sum of the absolute values of the coefficients."""
    return int(sum(map(abs, polynomial.coeffs())))


def _degrees(rows: Rows) -> tuple[int, ...]:
    """Return the largest degree of an entry in each parameter."""
    return tuple(int(max(0, *k)) for k in zip(*(e.degrees() for e in chain(*rows)), strict=True))


def _by_traces(N: Rows, one: Any) -> list[Any]:
    """Return the ascending coefficients of the characteristic polynomial of N.

    The method is Faddeev and LeVerrier's, which divides by integers alone.
    """
    descending, M, columns = [one], N, list(zip(*N, strict=True))
    for k in range(1, len(N) + 1):
        descending.append(c := -sum((row[i] for i, row in enumerate(M)), one * 0) / k)
        if k < len(N):
            shifted = [[*row[:i], row[i] + c, *row[i + 1 :]] for i, row in enumerate(M)]
            M = _products(shifted, columns, one * 0)
    return descending[::-1]
