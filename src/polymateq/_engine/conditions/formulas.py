"""Describing a *stratum*, an infinite set of solutions that meet conditions, in one sentence."""

from collections.abc import Sequence
from itertools import islice
from math import lcm

from polymateq._algebra.expressions import expression
from polymateq._algebra.scalar import as_rational
from polymateq._model.wording import Wording
from polymateq._numbers.systems.forms import Form, without_common_factor
from polymateq._numbers.systems.strata import Stratum
from polymateq._syntax import tree
from polymateq._syntax.document import Prose, joined, listed, prose
from polymateq._syntax.tree import IMAGINARY_UNIT, ONE, ZERO, Node, Symbol

_MOST_TERMS = 20


def formula_of(
    stratum: Stratum,
    wording: Wording,
    shape: tuple[int, int],
    names: Sequence[str],
    numbers: str,
    integral: bool,
) -> Prose | None:
    """Return a sentence "X = ..., for any ... with ...", or None if it would be too long.

    `names` are the letters of the free entries. `numbers` says which values they take, if that is
    not evident, and `integral` adds that the entries are integers.
    """
    system = stratum.system
    if sum(map(len, (*system.equations, *system.nonzero, *system.signs))) > _MOST_TERMS:
        return None
    letters: list[Node] = [*map(Symbol, names), ONE, IMAGINARY_UNIT]

    def written(f: Form) -> Node:
        K, terms = f.ring.field, f.terms().items()
        return tree.combination((expression(K, c), tree.monomial(letters, m)) for m, c in terms)

    def entry(f: Form) -> Node:
        top, bottom = without_common_factor([f, system.coordinates[-1]])
        if not top:
            return ZERO
        scale = f.ring.number(_scale(bottom) / bottom.leading)
        return tree.quotient(written(top * scale), written(bottom * scale))

    def relation(f: Form, sign: str) -> Prose:
        """Write f `sign` 0, with the constant on the right and a positive first term."""
        K, lead = f.ring.field, f.leading
        f *= f.ring.number(_scale(f) / lead)
        sign = sign.replace(">", "<") if ">" in sign and K.sign(lead) < 0 else sign
        constant = f.ring.number(f.terms().get((0,) * f.ring.theta, K.zero))
        return joined(sign, [written(f - constant), written(-constant)])

    relations = [
        *(relation(f, " = ") for f in system.equations),
        *(relation(f, " != ") for f in system.nonzero if f not in map(Form.monic, system.signs)),
        *(relation(f, " > " if f.monic() in system.nonzero else " >= ") for f in system.signs),
    ]
    phrases = [*dict.fromkeys(relations), *[("integer entries",)] * integral]
    entries = map(entry, system.coordinates)
    matrix = [list(islice(entries, shape[1])) for _ in range(shape[0])]
    free = joined(", ", (letters[v] for v in system.unknowns))
    ending = prose(" with {}", listed(phrases)) if phrases else ""
    kind = f"{numbers} " if numbers else ""
    if matrix == [[u.name] for u in wording.unknowns(shape) if u.is_number]:
        return prose("Any {}{}{}.", kind, free, ending)
    return prose("{}, for any {}{}{}.", wording.assigned(matrix), kind, free, ending)


def _scale(f: Form) -> int:
    """Return the least integer that clears the rational denominators of the monic multiple of f."""
    K = f.ring.field
    return lcm(*((as_rational(K, c) or 1).denominator for c in f.monic().terms().values()))
