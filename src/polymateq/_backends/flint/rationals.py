"""QQ, on `fmpq`, `fmpq_poly` and `fmpq_mat`."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import gcd, isqrt, prod
from typing import Any, Self, cast

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_mat, nmod_mat

from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.algorithms.growth import check_shape
from polymateq._algebra.matrix import Matrix, ModularSolver, checked_factor
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.shortcut import ShortcutAnswer
from polymateq._algebra.spec import RATIONALS, FieldSpec
from polymateq._backends.element import Element
from polymateq._backends.flint.fast_paths import FastPaths, small_lifts
from polymateq._backends.flint.modular import Reducer, primes
from polymateq._backends.flint.native import NativeMatrix, NativePolynomial, PrimeField, raw_of
from polymateq._backends.flint.one_prime import settle
from polymateq._backends.flint.residues import WORD_BITS
from polymateq._backends.flint.small_factors import rational_factors_up_to
from polymateq._progress import report

# From this size on FLINT's own routine is one call of seconds, which Ctrl-C cannot interrupt.
_STEPWISE_CHARPOLY_SIZE = 150
# Up to this size and degree, wrapping each step costs more than FLINT takes for it.
_TINY = 5
_INVERSE_SIZE = 12
_LOPSIDED_SIZE, _LOPSIDED_BITS = 24, 3000


class Rationals(PrimeField):
    @property
    def spec(self) -> FieldSpec:
        return RATIONALS

    def rational(self, value: int | Fraction) -> Element:
        return Element(self, fmpq(value.numerator, value.denominator))

    def raw_is_rational(self, raw: Any) -> bool:
        return True

    def sign(self, element: Element) -> int:
        return int(element.raw > 0) - int(element.raw < 0)

    def _as_rational(self, element: Element) -> int | Fraction:
        return int(element.raw.p) if element.raw.q == 1 else self.fraction(element.raw)

    def build_matrix(
        self, shape: tuple[int, int], entries: Sequence[Element | int]
    ) -> Matrix[Element]:
        if type(entries) is not list or set(map(type, entries)) != {int}:
            return super().build_matrix(shape, entries)
        check_shape(*shape)
        return self.from_layers([fmpq_mat(fmpz_mat(*shape, cast("list[int]", entries)))])

    def raw_integer(self, value: int) -> Any:
        return fmpq(value)

    def raw_polynomial(self, coefficients: list[Any]) -> Any:
        return fmpq_poly(coefficients)

    def raw_matrix(self, *arguments: Any) -> Any:
        return fmpq_mat(*arguments)

    def factor_up_to(
        self, f: Polynomial[Element], degree: int
    ) -> Iterable[tuple[Polynomial[Element], int]]:
        found = rational_factors_up_to(raw_of(f), degree)
        if found is None:
            return super().factor_up_to(f, degree)
        return [(NativePolynomial(self, g), m) for g, m in found]

    def from_layers(self, layers: Sequence[Any]) -> Matrix[Element]:
        return RationalMatrix(self, layers[0])


class RationalMatrix(NativeMatrix, FastPaths):
    __slots__ = ()

    def _settle(self, p: Polynomial[Element]) -> ShortcutAnswer[Element] | None:
        return settle(self, p)

    def _denominator(self) -> int:
        return Reducer(self).denominator

    def _lifts(self, solve: ModularSolver[Element]) -> Iterator[Matrix[Element]]:
        return small_lifts(self, solve)

    def __matmul__(self, other: Matrix[Element]) -> Self:
        if self._raw.ncols() >= _LOPSIDED_SIZE:
            other = checked_factor(self, other)
            A, B = self._raw, raw_of(other)
            if _is_lopsided(A, B):
                return self._new(_by_columns(A, B))
            if _is_lopsided(B, A):
                return self._new(_by_columns(B.transpose(), A.transpose()).transpose())
        return NativeMatrix.__matmul__(self, other)

    def evaluate(self, f: Polynomial[Element]) -> Matrix[Element]:
        if size_of(self) > _TINY or f.field is not self.field or f.degree > _TINY:
            return super().evaluate(f)
        return self._new(_horner(raw_of(f).coeffs(), self._raw))

    def polynomial_root(
        self, p: Polynomial[Element], minimal: Polynomial[Element]
    ) -> Matrix[Element]:
        """Do as `Matrix.polynomial_root`, on FLINT's own values if the problem is tiny."""
        if not 0 < (n := minimal.degree) <= self.shape[0] <= _TINY or p.degree > _TINY:
            return super().polynomial_root(p, minimal)
        f, modulus, powers = raw_of(p), raw_of(minimal), [fmpq_poly([1])]
        while len(powers) < n:
            powers.append(powers[-1] * f % modulus)
        x = fmpq_poly([0, 1]) % modulus
        try:
            q = fmpq_mat([[u[j] for u in powers] for j in range(n)]).solve(
                fmpq_mat([[x[j]] for j in range(n)])
            )
        except ZeroDivisionError:
            return super().polynomial_root(p, minimal)
        return self._new(_horner(q.entries(), self._raw))

    def charpoly(self) -> Polynomial[Element]:
        if size_of(self) < _STEPWISE_CHARPOLY_SIZE and not _has_an_inverse_in_it(self._raw):
            return super().charpoly()
        return NativePolynomial(self.field, stepwise_charpoly(self._raw))


def _is_lopsided(short: Any, long: Any) -> bool:
    """Say whether, by a sample, both matrices are large and `long` has far longer entries.

    FLINT would multiply them modulo many primes, which is then a waste.
    """
    if min(short.nrows(), short.ncols(), long.nrows(), long.ncols()) < _LOPSIDED_SIZE:
        return False
    low, high = (
        max(M[i, i // 2].height_bits() for i in range(0, _LOPSIDED_SIZE, 5)) for M in (short, long)
    )
    return bool(high > max(_LOPSIDED_BITS, 30 * low))


def _by_columns(A: Any, B: Any) -> Any:
    """Return A·B, computed one column of B at a time."""
    columns = (A * fmpq_mat(B.nrows(), 1, column) for column in B.transpose().tolist())
    return fmpq_mat([column.entries() for column in columns]).transpose()


def _horner(ascending: Sequence[fmpq], A: fmpq_mat) -> fmpq_mat:
    *lower, lead = ascending or [fmpq(0)]
    value = A * lead if lower else A**0 * lead
    for step, c in enumerate(reversed(lower)):
        value = value * A if step else value
        for i in range(A.nrows() if c else 0):
            value[i, i] += c
    return value


def stepwise_charpoly(A: fmpq_mat) -> fmpq_poly:
    """Return the characteristic polynomial, found prime by prime with a progress report for each.

    A coefficient is a sum of principal minors, so by Hadamard's inequality it is at most the
    product of 1 + |row| over the rows. If the rank is 1 modulo d, then d^(k-1) divides each minor
    of size k, and only the quotient need be found.
    """
    N, denominator = A.numer_denom()
    n, gram = N.nrows(), N * N.transpose()
    d = _of_rank_one(N, int(denominator))
    bound = 2 * d * prod(2 + isqrt(int(gram[i, i])) // d for i in range(n))
    residues, modulus = [0] * (n + 1), 1
    for prime in primes():
        if modulus > bound:
            break
        if not d % prime:
            continue
        report("characteristic polynomial", modulus.bit_length(), bound.bit_length())
        image, unit = (
            (nmod_mat(N, prime) * pow(d, -1, prime)).charpoly() * (d % prime),
            pow(modulus, -1, prime),
        )
        residues = [
            x + modulus * ((int(image[i]) - x) * unit % prime) for i, x in enumerate(residues)
        ]
        modulus *= prime
    signed = [x - modulus if 2 * x > modulus else x for x in residues]
    return fmpq_poly([fmpq(c, d * (denominator // d) ** (n - i)) for i, c in enumerate(signed)])


def _has_an_inverse_in_it(A: Any) -> bool:
    """Guess whether A was made with the inverse of a matrix, as P·D·P⁻¹ is.

    The sign of that is a long denominator, a determinant, that a 2×2 minor has once and not twice.
    """
    if A.nrows() < _INVERSE_SIZE or (bits := A[0, 0].q.bit_length()) < WORD_BITS:
        return False
    return bool((A[0, 0] * A[1, 1] - A[0, 1] * A[1, 0]).q.bit_length() < bits + bits // 2)


def _of_rank_one(N: Any, denominator: int) -> int:
    """Return a divisor of the denominator, modulo which N is its first column times a row."""
    n, pivot, d = N.nrows(), N[0, 0], denominator
    while (common := gcd(d, int(pivot))) > 1:
        d //= common
    if d == 1:
        return 1
    column = fmpz_mat(n, 1, [N[i, 0] for i in range(n)])
    row = fmpz_mat(1, n, [N[0, j] for j in range(n)])
    return gcd(d, *map(int, (N * pivot - column * row).entries()))


QQ = Rationals()
