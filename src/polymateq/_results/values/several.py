"""The values of several unknowns, which the solver holds as the blocks of one matrix."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.members import Deferred, Entries, Member
from polymateq._errors import InputError
from polymateq._model.unknowns import Derived, Layout
from polymateq._model.wording import Wording
from polymateq._numbers.fields.common_field import together
from polymateq._results.values.deferred import matrix_of
from polymateq._results.values.showing import Style, passages
from polymateq._syntax.document import (
    ClosedFormula,
    Display,
    Passage,
    Phrase,
    Prose,
    Rounded,
    Table,
    joined,
    listed,
)
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Symbol
from polymateq._writing.latex import math
from polymateq._writing.text import text


@attrs.frozen(eq=False)
class Values:
    """The value of each unknown in one solution, and of each matrix that is defined by them."""

    layout: Layout
    member: Member
    reduced: Callable[[Matrix[Scalar]], Matrix[Scalar]] = lambda M: M
    """The function that takes a matrix to its least residues, for a solution modulo n."""

    @cached_property
    def parts(self) -> dict[str, Member]:
        """The unknowns by name. A number is a 1x1 matrix here."""
        return {u.name.name: self.member.part(u.rows, u.columns) for u in self.layout}

    @property
    def _numbers(self) -> list[str]:
        return [u.name.name for u in self.layout if u.is_number]

    def __getitem__(self, name: str) -> Matrix[Scalar] | Scalar:
        for derived in self.layout.derived:
            if derived.name.name == name:
                return self._derived(derived)
        if name not in self.parts:
            raise no_such_unknown(name, self.layout.names)
        M = matrix_of(self.parts[name])
        return M[0, 0] if name in self._numbers else M

    def _derived(self, derived: Derived) -> Matrix[Scalar]:
        Z, _ = together(self.member.explicit(), [derived.entries.coefficients])
        *tops, bottom = derived.entries.at_matrix(Z)
        return self.reduced(Z.field.build_matrix(derived.shape, tops) * (Z.field.one / bottom))

    def document(
        self, wording: Wording | None = None, style: Style | None = None
    ) -> Iterator[Passage]:
        """Yield a line with the numbers, and then each matrix under its name."""
        wording, style = wording or Wording(layout=self.layout), style or Style()
        parts = dict(self.parts)
        for derived in () if isinstance(self.member, Deferred) else self.layout.derived:
            parts[derived.name.name] = Entries(self._derived(derived))
        shown = {
            name: [*passages(part, Symbol(name), wording, style)] for name, part in parts.items()
        }
        numbers: list[Phrase] = []
        for name in self._numbers:
            tables = (each.table for each in shown.pop(name) if isinstance(each, Display))
            numbers.append((Symbol(name), *chain.from_iterable(map(_as_a_number, tables))))
        if numbers:
            yield joined(", ", numbers)
        for each in chain(*shown.values()):
            if not isinstance(each, ClosedFormula):
                yield attrs.evolve(each, general=True) if isinstance(each, Display) else each

    def to_latex(self) -> str:
        return r", \quad ".join(map(math, self.document()))

    def __str__(self) -> str:
        lines = (line if isinstance(line, tuple) else line.inline() for line in self.document())
        return shorten(", ".join(map(text, lines)), 400)

    def data(self, describe: Callable[[Member], dict[str, object]]) -> dict[str, object]:
        """Return the members of a JSON object, where `describe` gives those of one matrix."""
        return {"values": {name: describe(part) for name, part in self.parts.items()}}


def _as_a_number(table: Table) -> Prose:
    """Return the sign and the value that follow the name of an unknown number."""
    ((cell,),) = table.rows
    if isinstance(cell, Rounded) and table.scale:
        cell = Rounded(*(part and f"{part}e{table.scale}" for part in (cell.real, cell.imag)))
    return " ≈ " if table.is_rounded else " = ", cell


def no_such_unknown(name: str, names: Sequence[str]) -> InputError:
    return InputError(f"there is no unknown {name!r}; the equations have {text(listed(names))}")


def require_one(layout: Layout) -> None:
    """Refuse to take a solution for one matrix, if it has several unknowns."""
    if layout.names[1:]:
        raise InputError(
            f"this solution has the unknowns {text(listed(layout.names))}; "
            f"take one of them, as in solution[{layout.names[0]!r}]"
        )
