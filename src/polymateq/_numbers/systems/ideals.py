"""What follows from some polynomial equations, by FLINT's Gröbner bases."""

from collections.abc import Callable, Mapping, Sequence
from itertools import filterfalse
from math import lcm
from operator import le
from typing import Any, NamedTuple

from flint import fmpz_mat, fmpz_mpoly_ctx, fmpz_mpoly_vec

from polymateq._algebra.field import Field
from polymateq._algebra.scalar import E
from polymateq._backends.parametric import flattened, modulus_in

# A Gröbner basis that is cut short at these limits still proves whatever it reduces to zero.
_MOST_POLYNOMIALS, _MOST_TERMS, _MOST_BITS = 150, 1000, 500
_MOST_EQUATIONS = 40
_PRODUCTS_IN_A_STEP, _EXPONENTS_IN_A_STEP = 150, 2000

Monomial = tuple[int, ...]


def irredundant(K: Field[E], equations: Sequence[Mapping[tuple[int, ...], E]]) -> list[int]:
    """Return the indices of the equations that are left when redundant ones are dropped.

    An equation maps tuples of exponents to coefficients. It is dropped if it is shown to lie in the
    ideal of the others, and the earliest are dropped first. The work is bounded, so some that are
    kept may be redundant too.
    """
    kept = list(range(len(equations)))
    if not 1 < len(equations) <= _MOST_EQUATIONS:
        return kept
    flat = [flattened(K, equation) for equation in equations]
    given = list(map(integral, flat))
    modulus = [integral(modulus_in(flat[0].context(), K.spec))] if K.spec.modulus else []
    for index in range(len(equations)):
        others = [*modulus, *(given[i] for i in kept if i != index)]
        basis, _ = _buchberger(others, given[index].context(), _MOST_POLYNOMIALS)
        if not given[index].reduction_primitive_part(basis):
            kept.remove(index)
    return kept


def groebner_basis(equations: Sequence[Any]) -> list[Any] | None:
    """Return the reduced Gröbner basis of some `fmpq_mpoly`, or None if it is not small."""
    given = list(map(integral, equations))
    basis, is_whole = _buchberger(given, given[0].context(), len(given) + _MOST_EQUATIONS)
    if not is_whole:
        return None
    ring = equations[0].context()
    return [ring.from_dict(f.to_dict()) for f in basis.autoreduction(groebner=True)]


def _buchberger(equations: Sequence[Any], ring: Any, most: int) -> tuple[Any, bool]:
    """Return a basis of the ideal, and whether it became a Gröbner basis within the limits."""
    vector: Any = fmpz_mpoly_vec(list(equations), ring)
    basis, is_whole = vector.buchberger_naive(limits=(most, _MOST_TERMS, _MOST_BITS))
    return basis, is_whole


def integral(f: Any) -> Any:
    ring: Any = fmpz_mpoly_ctx.get(f.context().names(), "degrevlex")
    scale = lcm(*(int(c.denominator) for c in f.coeffs()))
    return ring.from_dict({powers: (c * scale).numerator for powers, c in f.terms()})


def basis_by_degrees(equations: Sequence[Any], spend: Callable[[int], None]) -> list[Any]:
    """Return the reduced Gröbner basis of some `fmpq_mpoly`, in the degree reverse order.

    This is Buchberger's algorithm, with all S-polynomials of the least degree reduced together and
    then brought to echelon form. That keeps their coefficients short, where FLINT's own routine may
    stall. `spend` is told of the work, and may raise to end it.
    """
    remainders = list(map(integral, equations))
    ring, basis, pairs = remainders[0].context(), list[_Led](), list[_Pair]()
    while True:
        for f in _echelon(remainders, spend):
            spend(1 + (len(basis) ** 2 + len(pairs)) * ring.nvars() // _EXPONENTS_IN_A_STEP)
            basis, pairs = _with_polynomial(_Led(f, leading(f)), basis, pairs)
        if not pairs:
            break
        degree = min(sum(pair.multiple) for pair in pairs)
        due = [pair for pair in pairs if sum(pair.multiple) == degree]
        pairs = [pair for pair in pairs if sum(pair.multiple) > degree]
        divisors, remainders = fmpz_mpoly_vec([f for f, _ in basis[::-1]], ring), []
        for (f, _), (g, _), _ in due:
            spend(1 + _words(f) * _words(g) // _PRODUCTS_IN_A_STEP)
            remainders.append(f.spoly(g).reduction_primitive_part(divisors))
            spend(_words(remainders[-1]) * ring.nvars() // _PRODUCTS_IN_A_STEP)
    vector: Any = fmpz_mpoly_vec([f for f, _ in basis], ring)
    rational = equations[0].context()
    return [rational.from_dict(f.to_dict()) for f in vector.autoreduction(groebner=True)]


class _Led(NamedTuple):
    """A polynomial with its leading monomial."""

    polynomial: Any
    lead: Monomial


class _Pair(NamedTuple):
    """Two polynomials, with the least common multiple of their leading monomials."""

    f: _Led
    g: _Led
    multiple: Monomial


def leading(f: Any) -> Monomial:
    """Return the exponents of the leading monomial of a FLINT polynomial."""
    return tuple(map(int, f.monomial(0)))


def divides(m: Monomial, n: Monomial) -> bool:
    return all(map(le, m, n))


def _words(f: Any) -> int:
    return len(f) * (1 + int(f.leading_coefficient().bit_length()) // 64) if f else 0


def _pair(f: _Led, g: _Led) -> _Pair:
    return _Pair(f, g, tuple(map(max, f.lead, g.lead)))


def _with_polynomial(
    h: _Led, basis: list[_Led], pairs: list[_Pair]
) -> tuple[list[_Led], list[_Pair]]:
    """Add h to the basis, with the pairs that the criteria of Gebauer and Möller do not spare."""
    lead = h.lead

    def is_coprime(pair: _Pair) -> bool:
        return sum(pair.multiple) == sum(lead) + sum(pair.f.lead)

    def is_spared(pair: _Pair) -> bool:
        others = (_pair(f, h).multiple for f in (pair.f, pair.g))
        return divides(lead, pair.multiple) and pair.multiple not in others

    new: list[_Pair] = []
    for pair in sorted(
        (_pair(f, h) for f in basis), key=lambda p: (sum(p.multiple), -is_coprime(p))
    ):
        if not any(divides(earlier.multiple, pair.multiple) for earlier in new):
            new.append(pair)
    kept = [f for f in basis if not divides(lead, f.lead)]
    return [*kept, h], [*filterfalse(is_spared, pairs), *filterfalse(is_coprime, new)]


def _echelon(polynomials: Sequence[Any], spend: Callable[[int], None]) -> list[Any]:
    """Return the reduced echelon basis of their span, with the highest leading monomial first."""
    rows = [f.to_dict() for f in polynomials if f]
    if not rows:
        return []
    monomials = sorted({m for row in rows for m in row}, key=lambda m: (-sum(m), m[::-1]))
    size = len(rows) * max(map(_words, polynomials)) + len(monomials)
    spend(1 + len(rows) * size // _PRODUCTS_IN_A_STEP)
    M, _, rank = fmpz_mat([[row.get(m, 0) for m in monomials] for row in rows]).rref()
    ring = polynomials[0].context()
    terms = (zip(monomials, row, strict=True) for row in M.tolist()[:rank])
    return [ring.from_dict({m: c for m, c in row if c}).primitive()[1] for row in terms]
