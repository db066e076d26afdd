"""Matrix operations over QQ and number fields that are quicker without fractions."""

from __future__ import annotations

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import require_same
from polymateq._backends.element import Element
from polymateq._backends.flint.modular import (
    Lifter,
    Reducer,
    as_row,
    from_row,
    height_bits,
    primes,
    residue_ring,
)
from polymateq._errors import InconsistentError
from polymateq._progress import report

# Below these, reducing and lifting cost more than they save.
_SMALL_SIZE = 10
_SMALL_BITS = 1500


class FastPaths(Matrix[Element]):
    """What the matrices over QQ and over number fields both override."""

    __slots__ = ()

    def rank(self) -> int:
        return _modular_rank(self) if min(self.shape) > _SMALL_SIZE else Matrix.rank(self)

    def polynomial_root(
        self, p: Polynomial[Element], minimal: Polynomial[Element]
    ) -> Matrix[Element]:
        return _modular_root(self, p, minimal)

    def evaluate(self, f: Polynomial[Element]) -> Matrix[Element]:
        """On numerators alone, since FLINT would reduce every entry after every step."""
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


def _modular_rank(A: Matrix[Element]) -> int:
    """Reduction can only lower a rank, so full rank modulo one prime settles it."""
    try:
        rank = len(Reducer(A).modulo(residue_ring(A.field.spec, next(primes()))).rref()[1])
    except ZeroDivisionError:
        rank = -1
    return rank if rank == min(A.shape) else Matrix.rank(A)


def _modular_root(
    A: Matrix[Element], p: Polynomial[Element], minimal: Polynomial[Element]
) -> Matrix[Element]:
    """`Matrix.polynomial_root`, run modulo primes and lifted, never forming the huge exact q.

    That a lift solves p(X) = A does not yet make it the solution asked for: another could have
    the same residues. It cannot if p' is a unit modulo `minimal` and one of the primes, because
    then Δp(X, X') is invertible and Δp(X, X')(X - X') = 0. Otherwise minimal(X) = 0 is checked.
    """
    height = height_bits(minimal)
    if minimal.degree <= 2 or minimal.degree * height <= _SMALL_BITS:
        return Matrix.polynomial_root(A, p, minimal)
    reducers = Reducer(A), Reducer(as_row(p)), Reducer(as_row(minimal))
    lifter, unique = Lifter(A.field, A.shape), False
    # Past this height X is about as large as q, and the exact route wastes nothing.
    ceiling = 256 + 4 * height + 2 * height_bits(p)
    for prime in primes():
        report("lifting a solution", lifter.modulus.bit_length())
        if lifter.modulus.bit_length() > ceiling:
            break
        try:
            ring = residue_ring(A.field.spec, prime)
            A_mod, p_row, minimal_row = (reducer.modulo(ring) for reducer in reducers)
            p_mod, minimal_mod = from_row(p_row), from_row(minimal_row)
            lifter.add(A_mod.polynomial_root(p_mod, minimal_mod))
            unique = unique or minimal_mod.gcd(p_mod.derivative()).degree == 0
        except (ZeroDivisionError, InconsistentError):
            # An unlucky prime. Lowering the ceiling ends the search if every prime is.
            ceiling -= 8
            continue
        X = lifter.candidate()
        if X is not None and p(X) == A and (unique or minimal(X).is_zero()):
            return X
    return Matrix.polynomial_root(A, p, minimal)
