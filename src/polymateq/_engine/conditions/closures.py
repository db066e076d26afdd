"""Describing a family of solutions together with its boundary, which shortens the answer.

Splitting removes from a *stratum* the points at which it had to divide, and lists them apart. Where
all conditions are equations, the limits of solutions are solutions too, so they can be put back.
"""

from collections.abc import Sequence
from itertools import chain
from math import prod
from typing import cast

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.systems.forms import Form
from polymateq._numbers.systems.strata import Stratum


def closure(stratum: Stratum) -> Stratum | None:
    """Return the stratum with all its limits at which the formula is defined, or None if unknown.

    They are known if it has no equation, or one that is irreducible, as it is over QQ.
    """
    system = stratum.system
    if len(system.equations) > (0 if system.ring.spec.modulus else 1):
        return None
    poles = tuple(system.coordinates[-1].factors)
    return attrs.evolve(stratum, system=attrs.evolve(system, nonzero=poles))


def contains(family: Stratum, places: Sequence[int], X: Matrix[Scalar]) -> bool:
    """Say whether the formula of a `closure` gives X. Its unknowns are the entries at `places`."""
    system = family.system

    def value(f: Form) -> Scalar:
        terms = f.terms()
        numbers = f.ring.field.build_matrix(
            (1, len(terms) + 1), [f.ring.field.zero, *terms.values()]
        )
        zero, *coefficients = K.matrix(numbers).rows()[0]
        powers = (zip(places, monomial, strict=False) for monomial in terms)
        products = (prod((entries[p] ** k for p, k in each), start=K.one) for each in powers)
        return sum((c * m for c, m in zip(coefficients, products, strict=True)), zero)

    X, _ = together(X, [generators_of(cast("Field[Scalar]", system.ring.field))])
    K, entries = X.field, list(chain(*X.rows()))
    *tops, bottom = map(value, system.coordinates)
    is_given = bool(bottom) and [e * bottom for e in entries] == tops
    return is_given and not any(map(value, system.equations))
