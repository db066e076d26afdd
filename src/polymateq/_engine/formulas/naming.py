"""The names that a formula gives to its eigenvalues λ and to its roots μ, and to free entries."""

from collections.abc import Callable, Collection, Sequence
from itertools import product

import attrs

from polymateq._algebra.expressions import expression
from polymateq._algebra.spec import FieldSpec, names_in
from polymateq._engine.fibres.fibre import Fibre
from polymateq._syntax.document import Definition, PickedRoot
from polymateq._syntax.tree import Node, Symbol

_LETTERS, _LETTERED = "abcdfghkmnpqrsuvw", 9
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def free_letter(spec: FieldSpec, letters: str, taken: Collection[str] = ()) -> str:
    """The first of the letters that begins no other name; or the last, with a long tail."""
    used = (*names_in(spec), *taken)
    free = (letter for letter in letters if not any(name.startswith(letter) for name in used))
    return next(free, letters[-1] * (1 + max(map(len, used), default=0)))


def indexed(letter: str, number: int) -> str:
    return letter + str(number).translate(_SUBSCRIPTS)


@attrs.frozen
class Names:
    """Gives each number its name when it is first asked for, and collects the definitions."""

    spec: FieldSpec
    taken: Collection[str] = ()
    definitions: dict[object, Definition] = attrs.Factory(dict)

    def letter(self, letters: str) -> str:
        return free_letter(self.spec, letters, self.taken)

    def _named(self, letters: str, key: object, value: Callable[[], Node | PickedRoot]) -> Symbol:
        if key not in self.definitions:
            letter = self.letter(letters)
            number = 1 + sum(d.name.name.startswith(letter) for d in self.definitions.values())
            self.definitions[key] = Definition(Symbol(indexed(letter, number)), value())
        return self.definitions[key].name

    def eigenvalue(self, fibre: Fibre) -> Node:
        """An eigenvalue in the field of the entries needs no name."""
        if (g := fibre.component.factor).degree == 1:
            return expression(g.field, -g(0))
        key = fibre.eigenvalue or fibre
        return self._named("λκ", key, lambda: fibre.write_eigenvalue(self.letter("xz")))

    def root(self, fibre: Fibre, root: int) -> Symbol:
        value, x = self.eigenvalue(fibre), self.letter("xz")
        return self._named("μν", (fibre, root), lambda: fibre.write_root(root, value, x))


def entry_names(
    spec: FieldSpec, places: Sequence[tuple[int, int]], taken: Collection[str] = ()
) -> tuple[str, ...]:
    letters = [letter for letter in _LETTERS if letter not in (*names_in(spec), *taken)]
    if len(places) <= len(letters):
        return tuple(letters[: len(places)])
    return tuple(f"{free_letter(spec, 'xyz')}{i + 1}_{j + 1}" for i, j in places)


def names_at(
    spec: FieldSpec, shape: tuple[int, int], places: Sequence[int], taken: Collection[str] = ()
) -> tuple[str, ...]:
    """For entries that are counted row by row. In a small matrix each place has its own letter."""
    every = list(product(range(shape[0]), range(shape[1])))
    if len(every) > _LETTERED:
        return entry_names(spec, [every[i] for i in places], taken)
    names = entry_names(spec, every, taken)
    return tuple(names[i] for i in places)
