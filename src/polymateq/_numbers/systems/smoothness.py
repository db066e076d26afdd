"""The implicit function theorem, which shows that one solution has infinitely many near it."""

from collections.abc import Sequence

from polymateq._numbers.systems.forms import Form


def has_a_curve_through_zero(equations: Sequence[Form]) -> bool:
    """Say whether the solution 0 is shown to lie on a curve of real or complex solutions.

    That is so if the different equations are fewer than the unknowns, and their linear terms are
    independent. Over a real field the curve is real.
    """
    ring, distinct = equations[0].ring, {f.monic() for f in equations}
    if len(distinct) >= ring.size:
        return False
    linear = [{m.index(1): c for m, c in f.terms().items() if sum(m) == 1} for f in distinct]
    entries = {(i, v): c for i, row in enumerate(linear) for v, c in row.items()}
    return ring.field.build_sparse((len(distinct), ring.size), entries).rank() == len(distinct)
