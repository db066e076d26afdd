"""The names that a formula gives to the eigenvalues λ of A and μ of X, and to free entries."""

from collections.abc import Callable, Collection, Sequence
from itertools import product

import attrs

from polymateq._algebra.expressions import expression
from polymateq._algebra.spec import FieldSpec, names_in
from polymateq._engine.fibres.fibre import Fibre
from polymateq._model.wording import Wording
from polymateq._syntax.document import Definition, PickedRoot
from polymateq._syntax.tree import Node, Symbol

_LETTERS, _LETTERED = "abcdfghkmnpqrsuvw", 9
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def free_letter(spec: FieldSpec, letters: str, taken: Collection[str] = ()) -> str:
    """Return the first of the letters that begins no name of the field, and none that is taken.

    If there is none, return the last letter, repeated until it is longer than all those names.
    """
    used = (*names_in(spec), *taken)
    free = (letter for letter in letters if not any(name.startswith(letter) for name in used))
    return next(free, letters[-1] * (1 + max(map(len, used), default=0)))


def indexed(letter: str, number: int) -> str:
    """Return the letter with the number as its subscript, as in μ₁."""
    return letter + str(number).translate(_SUBSCRIPTS)


@attrs.frozen
class Names:
    """Gives each number its name when it is first asked for, and collects the definitions."""

    spec: FieldSpec
    taken: Collection[str] = ()
    definitions: dict[object, Definition] = attrs.Factory(dict)

    def letter(self, letters: str) -> str:
        """Return the first of these letters that is free for a new name."""
        return free_letter(self.spec, letters, self.taken)

    def _named(self, letters: str, key: object, value: Callable[[], Node | PickedRoot]) -> Symbol:
        if key not in self.definitions:
            letter = self.letter(letters)
            number = 1 + sum(d.name.name.startswith(letter) for d in self.definitions.values())
            self.definitions[key] = Definition(Symbol(indexed(letter, number)), value())
        return self.definitions[key].name

    def eigenvalue(self, fibre: Fibre) -> Node:
        """Return the name of the fibre's eigenvalue, or its value if that is in the field of A."""
        if (g := fibre.component.factor).degree == 1:
            return expression(g.field, -g(0))
        key = fibre.eigenvalue or fibre
        return self._named("λκ", key, lambda: fibre.write_eigenvalue(self.letter("xz")))

    def root(self, fibre: Fibre, root: int) -> Symbol:
        """Return the name of the root of f(x) = λ that has this number in the fibre."""
        value, x = self.eigenvalue(fibre), self.letter("xz")
        return self._named("μν", (fibre, root), lambda: fibre.write_root(root, value, x))


def entry_names(
    spec: FieldSpec, places: Sequence[tuple[int, int]], taken: Collection[str] = ()
) -> tuple[str, ...]:
    """Return names for the free entries at these places: a, b, c, ..., or x1_2 if they are many."""
    letters = [letter for letter in _LETTERS if letter not in (*names_in(spec), *taken)]
    if len(places) <= len(letters):
        return tuple(letters[: len(places)])
    return tuple(f"{free_letter(spec, 'xyz')}{i + 1}_{j + 1}" for i, j in places)


def names_at(
    spec: FieldSpec, shape: tuple[int, int], places: Sequence[int], wording: Wording
) -> tuple[str, ...]:
    """Return names for the free entries at these places, which are counted row by row.

    In a small matrix each place has its own letter, whichever other entries are free. An unknown
    number keeps its name, and the entries of several matrices are called as x1_2 and y1_2 are.
    """
    if wording.layout:
        return tuple(wording.layout.entry_name(*divmod(place, shape[1])) for place in places)
    every, taken = list(product(range(shape[0]), range(shape[1]))), wording.letters
    if len(every) > _LETTERED:
        return entry_names(spec, [every[i] for i in places], taken)
    names = entry_names(spec, every, taken)
    return tuple(names[i] for i in places)
