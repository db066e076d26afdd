"""Which of some polynomial equations follow from the others, by FLINT's Gröbner bases."""

from collections.abc import Mapping, Sequence
from math import lcm
from typing import Any

from flint import fmpz_mpoly_ctx, fmpz_mpoly_vec

from polymateq._algebra.field import Field
from polymateq._algebra.scalar import E
from polymateq._backends.parametric import flattened, modulus_in

# A basis that is cut short at these still proves whatever it reduces to zero.
_MOST_POLYNOMIALS, _MOST_TERMS, _MOST_BITS = 150, 1000, 500
_MOST_EQUATIONS = 40


def irredundant(K: Field[E], equations: Sequence[Mapping[tuple[int, ...], E]]) -> list[int]:
    """The indices of the equations to keep. The earliest are dropped first."""
    kept = list(range(len(equations)))
    if not 1 < len(equations) <= _MOST_EQUATIONS:
        return kept
    flat = [flattened(K, equation) for equation in equations]
    ring: Any = fmpz_mpoly_ctx.get(flat[0].context().names(), "degrevlex")

    def integral(f: Any) -> Any:
        scale = lcm(*(int(c.denominator) for c in f.coeffs()))
        return ring.from_dict({powers: (c * scale).numerator for powers, c in f.terms()})

    given = list(map(integral, flat))
    modulus = [integral(modulus_in(flat[0].context(), K.spec))] if K.spec.modulus else []
    for index in range(len(equations)):
        others: Any = fmpz_mpoly_vec([*modulus, *(given[i] for i in kept if i != index)], ring)
        basis, _ = others.buchberger_naive(limits=(_MOST_POLYNOMIALS, _MOST_TERMS, _MOST_BITS))
        if not given[index].reduction_primitive_part(basis):
            kept.remove(index)
    return kept
