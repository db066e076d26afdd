"""Which letters are unknown, where the equations have more than one unknown matrix.

They are those that the user names. Otherwise they are the free capitals, if there are several
equations. Where no matrix is unknown, every free letter is an unknown number.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain, pairwise

import attrs

from polymateq._errors import InputError
from polymateq._reading.names import conventions
from polymateq._reading.names.definitions import in_cells
from polymateq._reading.text.leaves import Call, Sized, Written
from polymateq._reading.text.spellings import NUMBERS
from polymateq._reading.text.statements import Posted, Statement, mentioned
from polymateq._syntax import tree
from polymateq._syntax.tree import Node, Power, Product, Sum, Symbol

_VECTORS = frozenset("uvwxyz")


def with_more_equations(posted: Posted, given: Collection[str], named: Collection[str]) -> Posted:
    """Mark the statements that look like definitions, but are equations for the unknowns.

    Such are X = 2Y, y = x - 1, xy = 6, and a second statement about a name that has a value.
    """
    statements, is_changed = list(posted.statements), True
    while is_changed:
        is_changed = False
        for k, statement in enumerate(statements):
            others = [*statements[:k], *statements[k + 1 :]]
            earlier = {*given, *(s.defines for s in statements[:k])}
            if statement.defines and (
                statement.defines in {*earlier, *named} or _is_equation(statement, others, given)
            ):
                statements[k], is_changed = attrs.evolve(statement, is_equation=True), True
    return attrs.evolve(posted, statements=statements, has_several=True)


def _is_equation(statement: Statement, others: Sequence[Statement], given: Collection[str]) -> bool:
    """Say whether a name is set equal to something unknown of its own kind, or is a product."""
    name = statement.left.text
    if not conventions.is_letter(name):
        texts = (side.text for other in others for side in other.sides)
        is_used = any(name in re.findall(r"\w+", text) for text in texts)
        return not is_used and len(name) <= 3
    defined = {*given, *(other.defines for other in others)}
    right = statement.right_outside_tables
    letters = {letter for letter in mentioned(right) if conventions.is_letter(letter)}
    free = {
        letter for letter in letters - defined - {*"iIOE"} if not conventions.scalar_matrix(letter)
    }
    if name[0].isupper():
        return any(letter[0].isupper() for letter in free)
    return bool(free) and right == statement.sides[-1].text and not any(map(str.isupper, letters))


def unknowns_in(
    sides: Sequence[Node],
    definitions: Mapping[str, Node],
    known: Collection[str],
    named: Sequence[str],
) -> dict[str, bool]:
    """Return the names of the unknowns, each with whether it is a number.

    `known` has the names of the field. The result is empty if these rules find no more than one
    unknown matrix.
    """
    trees = [*sides, *definitions.values()]
    outside = [s for node in trees for s in tree.symbols(node)]
    inside = {s.name for node in trees for s in in_cells(node)}
    words = {s.name for s in outside} | inside
    taken = {*known, *definitions, *conventions.IMAGINARY_NAMES}
    letters = {letter for word in words - taken for letter in _letters(word, {*words, *named})}
    letters -= taken
    vectors = {name for node in trees for name in _vectors(node)} & letters
    vectors |= letters & _VECTORS if vectors else set()
    sized = {s.name for s in outside if isinstance(s, Sized)}
    capitals = {name for name in letters if name[0].isupper()} - {
        s.name for s in outside if s.declared
    }
    matrices = ((capitals | vectors) - inside | sized) - taken
    if missing := [name for name in named if name not in words | letters or name in taken]:
        raise InputError(
            f"{missing[0]} is named as an unknown, and is no free letter of the equations"
        )
    if capitals & inside & {s.name for s in outside}:
        return {}
    if named:
        found = {name: name not in matrices for name in named}
    elif matrices := {name for name in matrices if not conventions.other_identity(name)}:
        found = dict.fromkeys(sorted(matrices), False) if _count(sides) > 1 else {}
    else:
        found = dict.fromkeys(sorted(letters - _constants(letters)), True)
    if {"g", "h"} <= found.keys() and "i" in words:
        raise InputError("is i an unknown or the imaginary unit? Give the unknown another letter")
    return {} if list(found.values()) == [False] else found


def _count(sides: Sequence[Node]) -> int:
    """Return the number of equations, without those for a trace, a determinant or a rank."""
    pairs = zip(sides[::2], sides[1::2], strict=True)
    return sum(not any(isinstance(s, Call) and s.name in NUMBERS for s in pair) for pair in pairs)


def _letters(word: str, words: Collection[str]) -> list[str]:
    """Return a letter as it is, or the letters of a product such as xy, if they occur alone."""
    if conventions.is_letter(word):
        return [word]
    factors = conventions.FACTOR.findall(word)
    is_product = "".join(factors) == word and all(f in words or f in "xyz" for f in factors)
    return factors if is_product else []


def _constants(letters: Collection[str]) -> set[str]:
    """Return the letters that keep their usual meanings: π, and e and j unless in the alphabet."""
    return {*conventions.PI_NAMES} | {c for c, before in ("ed", "jh") if before not in letters}


def _vectors(node: Node) -> Iterator[str]:
    """Yield the names that are written as only a vector is: transposed, or last after a matrix."""
    parts: Sequence[Node] = ()
    match node:
        case Sum(parts) | Call(parts=parts):
            pass
        case Power(base, _):
            parts = [base]
        case Product(parts):
            for before, last in list(pairwise(parts))[-1:]:
                atoms = chain(tree.literals(before), tree.symbols(before))
                if any(isinstance(a, Written) or a.name[0].isupper() for a in atoms):
                    yield from _typed(last)
    if isinstance(node, Call) and node.name in ("transpose", "prime", "adjoint"):
        yield from _typed(node.parts[0])
    for part in parts:
        yield from _vectors(part)


def _typed(node: Node) -> list[str]:
    return [node.name] if type(node) is Symbol and not node.declared else []
