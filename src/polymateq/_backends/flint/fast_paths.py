"""Matrix operations over QQ and number fields that are quicker without fractions."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from polymateq._algebra.algorithms.constructions import as_row, from_row
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.matrix import Matrix, ModularSolver, rational_root
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import require_same
from polymateq._backends.element import Element
from polymateq._backends.flint.modular import (
    Lifter,
    Reducer,
    height_bits,
    modulo_one_prime,
    primes,
    residue_ring,
)
from polymateq._backends.flint.native import FlintField, layers_of
from polymateq._backends.flint.residues import WORD_BITS
from polymateq._errors import InconsistentError
from polymateq._progress import report

# Below this size and this many bits, reducing and lifting cost more than they save.
_SMALL_SIZE = 10
_SMALL_BITS = 3000


class FastPaths(Matrix[Element]):
    """The methods that the matrices over QQ and over number fields both override for speed."""

    __slots__ = ()

    def rank(self) -> int:
        is_full = _SMALL_SIZE < min(self.shape) == rank_modulo_a_prime(self)
        return min(self.shape) if is_full else Matrix.rank(self)

    def polynomial_root(
        self, p: Polynomial[Element], minimal: Polynomial[Element]
    ) -> Matrix[Element]:
        return _modular_root(self, Ratio(p), minimal) or Matrix.polynomial_root(self, p, minimal)

    def _rational_root(self, f: Ratio[Element], minimal: Polynomial[Element]) -> Matrix[Element]:
        X = _modular_root(self, f, minimal)
        return X or Matrix.polynomial_root(self, f.near(minimal), minimal)

    def evaluate(self, f: Polynomial[Element]) -> Matrix[Element]:
        """Return the value of f at this matrix, computed with the denominators cleared.

        FLINT would otherwise reduce every entry after every step.
        """
        require_same(f.field, self.field)
        if self.shape[0] <= _SMALL_SIZE:
            return Matrix.evaluate(self, f)
        d, e = Reducer(self).denominator, Reducer(as_row(f)).denominator
        if d == e == 1 or not f:
            return Matrix.evaluate(self, f)
        scaled = [c and c * (e * d ** (f.degree - i)) for i, c in enumerate(f.coefficients())]
        numerator = Matrix.evaluate(self * d, self.field.build_polynomial(scaled))
        denominator: int = e * d**f.degree
        return numerator * (self.field.one / denominator)


def rank_modulo_a_prime(A: Matrix[Element]) -> int:
    """Return the rank modulo one prime, which is at most the true rank."""
    try:
        return len(modulo_one_prime(A).rref()[1])
    except ZeroDivisionError:
        return 0


def _modular_root(
    A: Matrix[Element], f: Ratio[Element], minimal: Polynomial[Element]
) -> Matrix[Element] | None:
    """Return the X of `Matrix.polynomial_root` by lifting from primes; None if that does not pay.

    The huge exact q with X = q(A) is never formed.

    That a lift X' solves f(X') = A does not yet make it the X asked for: another solution could
    have the same residues. Away from the critical eigenvalues, the roots of c = gcd(minimal, f'),
    it cannot: the divided difference Δf(X, X') is invertible modulo a prime that adds none, and
    Δf(X, X')(X - X') = 0. At those eigenvalues X' = X if c(X') vanishes wherever c(X) does, which
    their ranks tell.
    """
    height = height_bits(minimal)
    if minimal.degree <= 2 or minimal.degree * height * f.degree <= _SMALL_BITS:
        return None
    c = minimal.gcd(f.critical)
    matrix, polynomials = Reducer(A), [Reducer(as_row(g)) for g in (f.top, f.bottom, minimal, c)]
    lifter, own = Lifter(A.field, A.shape), height_bits(f.top) + height_bits(f.bottom)
    # Past this height X is about as large as q, and the exact route wastes nothing.
    for prime in islice(primes(), (256 + 4 * height + 2 * own) // WORD_BITS):
        report("lifting a solution", lifter.modulus.bit_length())
        try:
            ring = residue_ring(A.field.spec, prime)
            top, bottom, minimal_mod, c_mod = (from_row(g.modulo(ring)) for g in polynomials)
            f_mod = Ratio(top, bottom)
            if minimal_mod.gcd(f_mod.critical).degree > c.degree:
                continue
            image = rational_root(matrix.modulo(ring), f_mod, minimal_mod)
            rank = c_mod(image).rank() if c.degree else None
        except (ZeroDivisionError, InconsistentError):
            continue  # an unlucky prime
        lifter.add(image)
        X = lifter.candidate()
        if X is not None and f.maps(X, A) and (rank is None or c(X).rank() == rank):
            return X
    return None


def small_lifts(A: Matrix[Element], solve: ModularSolver[Element]) -> Iterator[Matrix[Element]]:
    """Yield guesses at a rational matrix that `solve` finds modulo primes, for the caller to check.

    A is rational, and sets the effort: nothing is tried if it has few rows or columns, and past
    twice its height the matrix is better found exactly.
    """
    if min(A.shape) <= _SMALL_SIZE:
        return
    height, lifter = max(int(e.height_bits()) for e in layers_of(A)[0].entries()), None
    for prime in islice(primes(), 2 + 2 * height // WORD_BITS):
        try:
            image = solve(partial(_modulo, residue_ring(A.field.spec, prime)))
        except ZeroDivisionError:
            continue  # the prime divides a denominator
        if image is None:
            return
        lifter = lifter or Lifter(A.field, image.shape)
        lifter.add(image)
        if (X := lifter.candidate()) is not None:
            yield X


def _modulo(ring: FlintField, A: Matrix[Element]) -> Matrix[Element]:
    return Reducer(A).modulo(ring)
