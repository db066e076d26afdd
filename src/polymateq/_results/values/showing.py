"""How a solution is shown: by its exact entries, in decimals, by its formula, or by its corners."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, TypeVar, cast

import attrs

from polymateq._algebra.matrix import denominator
from polymateq._algebra.phrases import shown_indices
from polymateq._algebra.spec import is_numeric, symbol_of
from polymateq._engine.members import Deferred, Entries, Member
from polymateq._errors import InputError
from polymateq._lazy import lazy
from polymateq._model.wording import Wording
from polymateq._numbers.display.phrases import has_radicals
from polymateq._results.values.closed_form import if_short
from polymateq._syntax.document import DOTS, Clipped, Display, Hint, Passage, Rounded, Table, prose
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Number, Symbol
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._numbers.display import decimals, simplest_form
else:
    decimals = lazy("polymateq._numbers.display.decimals")
    simplest_form = lazy("polymateq._numbers.display.simplest_form")

T = TypeVar("T")
_LONG_FRACTION, _LONG_BITS, _LONGEST_LABEL = 20, 1000, 24
_IN_A_SPREADSHEET = 15
_EXACT = "; solution.matrix has them, and so has --format json"


@attrs.frozen
class Style:
    """The options that say how a solution is shown."""

    digits: int | None = None
    """The significant digits of the largest decimal. By default they are ten, or as many as fit."""
    width: int = 80
    """The number of characters that a row of decimals should fit in."""
    by_corners: bool = False
    """Whether the middle of a large matrix is left out."""
    labels: tuple[str, ...] = ()
    """Names for the rows and columns of a square solution, in the place of those in the input."""


def passages(member: Member, name: Symbol, wording: Wording, style: Style) -> Iterator[Passage]:
    """Yield a solution as it is shown. Decimals follow exact entries whose size is hard to see."""
    member = member.as_shown
    if member.is_enclosed and (formula := if_short(member)):
        yield attrs.evolve(formula, unknown=wording.unknown if not wording.layout else name)
    named = attrs.evolve(wording, labels=(style.labels,)) if style.labels else wording
    labels = [_label(each) for each in named.labels_for(member.shape)]
    rows, columns = (shown_indices(n) if style.by_corners else range(n) for n in member.shape)
    if style.by_corners and isinstance(member, Entries):
        places = ([k for k in side if k is not None] for side in (rows, columns))
        member = Entries(member.matrix.take(*places))

    def framed(table: Table) -> Display:
        filler: list[Node | Clipped | Rounded] = [DOTS] * len(columns)
        cells = _with_dots(
            [_with_dots(row, columns, filler[0]) for row in table.rows], rows, filler
        )
        shown = _with_dots(labels, rows, "...") if labels else ()
        return Display(name, attrs.evolve(table, rows=cells, labels=shown))

    exact = None if _is_far_too_long(member) else member.cells
    table = None if exact is None else wording.as_typed(Table(exact))
    if not _has_numbers(member):
        yield member.closed_form() if table is None else framed(table)
        return
    is_long = table is not None and _has_long_fractions(table, wording)
    if table is not None and not (is_long and _width(table) > style.width):
        yield framed(table)
        if not (is_long or style.digits or _has_long_radicals(member, table)):
            return
    elif table is not None or member.has_entries:
        yield prose("Its exact entries are too long to read{}.", Hint(_EXACT))
    width = style.width - len("[]") - max(map(len, labels), default=0)
    yield framed(
        decimals.table(member.enclosure, member.floats, style.digits, width // len(columns))
    )


def _with_dots(items: Sequence[T], shown: Sequence[int | None], dots: T) -> list[T]:
    """Return the items at the shown places, which may have been picked already, with the dots."""
    picked = iter(items if len(items) < len(shown) else (items[k] for k in shown if k is not None))
    return [dots if k is None else next(picked) for k in shown]


def _label(label: object) -> str:
    return shorten("".join(c if c.isprintable() else " " for c in str(label)), _LONGEST_LABEL)


def _has_numbers(member: Member) -> bool:
    return member.is_enclosed or (
        isinstance(member, Entries) and is_numeric(member.matrix.field.spec)
    )


def _is_far_too_long(member: Member) -> bool:
    """Say whether a matrix has such long fractions that they are not worth writing out."""
    if not (isinstance(member, Entries) and _has_numbers(member)):
        return False
    return denominator(member.matrix).bit_length() > _LONG_BITS


def _width(table: Table) -> int:
    return sum(
        2 + max(len(text(cell)) for cell in column) for column in zip(*table.rows, strict=True)
    )


def _has_long_fractions(table: Table, wording: Wording) -> bool:
    """Say whether an entry is a long fraction; or for one who brought decimals, any fraction."""
    longest = 0 if wording.has_decimals else _LONG_FRACTION
    return any(
        type(cell) is Number and cell.value.denominator > 1 and len(text(cell)) > longest
        for cell in chain(*table.rows)
    )


def _has_long_radicals(member: Member, table: Table) -> bool:
    if isinstance(member, Deferred):
        has_some = not symbol_of(member.domain.K.spec)
    else:
        has_some = has_radicals(member.explicit().field.spec)
    cells = (cast("Node", cell) for cell in chain(*table.rows) if not isinstance(cell, Clipped))
    return has_some and not all(map(simplest_form.is_short_radical, cells))


def spreadsheet(member: Member, digits: int | None) -> list[list[str]]:
    """Return the entries as texts: integers and formulas exactly, and other numbers in decimals."""
    member = member.as_shown
    is_integral = isinstance(member, Entries) and all(
        isinstance(cell, Number) and cell.value.denominator == 1
        for cell in chain(*member.cells or ())
    )
    if is_integral or not _has_numbers(member):
        if member.cells is None:
            raise InputError("this solution is a formula without entries, which CSV cannot hold")
        return [list(map(text, row)) for row in member.cells]
    cells = decimals.each_by_itself(member.enclosure, member.floats, digits or _IN_A_SPREADSHEET)
    return [[text(cell).replace(" ", "").replace("*", "") for cell in row] for row in cells]
