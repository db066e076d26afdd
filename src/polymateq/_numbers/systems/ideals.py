"""What follows from some polynomial equations, by FLINT's Gröbner bases."""

from collections.abc import Mapping, Sequence
from math import lcm
from typing import Any

from flint import fmpz_mpoly_ctx, fmpz_mpoly_vec

from polymateq._algebra.field import Field
from polymateq._algebra.scalar import E
from polymateq._backends.parametric import flattened, modulus_in

# A Gröbner basis that is cut short at these limits still proves whatever it reduces to zero.
_MOST_POLYNOMIALS, _MOST_TERMS, _MOST_BITS = 150, 1000, 500
_MOST_EQUATIONS = 40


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
    given = list(map(_integral, flat))
    modulus = [_integral(modulus_in(flat[0].context(), K.spec))] if K.spec.modulus else []
    for index in range(len(equations)):
        others = [*modulus, *(given[i] for i in kept if i != index)]
        basis, _ = _buchberger(others, given[index].context(), _MOST_POLYNOMIALS)
        if not given[index].reduction_primitive_part(basis):
            kept.remove(index)
    return kept


def groebner_basis(equations: Sequence[Any]) -> list[Any] | None:
    """Return the reduced Gröbner basis of some `fmpq_mpoly`, or None if it is not small."""
    given = list(map(_integral, equations))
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


def _integral(f: Any) -> Any:
    ring: Any = fmpz_mpoly_ctx.get(f.context().names(), "degrevlex")
    scale = lcm(*(int(c.denominator) for c in f.coeffs()))
    return ring.from_dict({powers: (c * scale).numerator for powers, c in f.terms()})
