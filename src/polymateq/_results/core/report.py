"""A result with some of its solutions, as a document and as data for JSON."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeVar

import attrs

from polymateq._engine.formulas.naming import indexed
from polymateq._engine.tally import Status
from polymateq._errors import InputError
from polymateq._results.core.summary import in_words
from polymateq._results.values.showing import Style
from polymateq._syntax.document import BLANK, Hint, Passage, Prose, joined, prose
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import Symbol
from polymateq._writing.text import as_text, text

if TYPE_CHECKING:
    from polymateq._results.core.checking import Check
    from polymateq._results.core.result import Item, Result

T = TypeVar("T")

_MOST_ENTRIES, _MOST_CHARACTERS = 150, 6000


@attrs.frozen
class View:
    """The options that say how much of a result is shown."""

    limit: int | None = None
    """The most solutions or families to list. By default it is ten, or three of no end."""
    explain: bool = False
    cases: bool = False
    """Whether a table of cases takes the place of the solutions."""
    is_brief: bool = False
    """Whether to stop short of what would fill pages."""
    style: Style = attrs.Factory(Style)


BRIEFLY = View(is_brief=True)


def is_table(result: Result[T], view: View) -> bool:
    """Say whether a table of cases is shown in place of solutions."""
    return view.cases or result._by_cases


def document(result: Result[T], view: View) -> Iterator[Passage]:
    """Yield the summary, the solutions and perhaps the steps. Each solution is built when
    reached.
    """
    summary, explanation = _summary(result, view), _explanation(result, view)
    given = result._question.equation.introduced(explanation)
    yield from (line for line in summary if line in given or line not in explanation)
    if not is_table(result, view):
        yield from _listing(result, view)
        if afterword := [line for line in result._afterword if line not in explanation]:
            yield from (BLANK, *afterword)
    for paragraph in explanation:
        if paragraph not in given or paragraph not in summary:
            yield from (BLANK, paragraph)


def _explanation(result: Result[T], view: View) -> list[Prose]:
    if not view.explain:
        return []
    return result._cases_explained() if view.cases else result._explanation


def _summary(result: Result[T], view: View) -> list[Prose]:
    if result._by_cases or not view.cases:
        return result._opening
    heading = prose("{}, by cases.", result._subject(result._question.place))
    return [heading, *result._question.equation.restated, *result._case_lines()]


def _listing(own: Result[T], view: View) -> Iterator[Passage]:
    result, place = own._leading, own._question.place if own._wider and own._length else ()
    (rows, columns), shown, length = result._question.equation.shape, 0, 0
    is_large, is_single = view.is_brief and rows * columns > _MOST_ENTRIES, result._listable[0] == 1
    style = attrs.evolve(view.style, by_corners=is_large)
    for item in () if is_large and not is_single else result._items(view.limit):
        passages = [BLANK, *_numbered(result, item, shown + 1, place, style)]
        length += len(as_text(passages)) if view.is_brief else 0
        if length > _MOST_CHARACTERS and not is_single:
            break
        yield from passages
        shown += 1
    total, noun = result._listable
    many = {"family": "families"}.get(noun, f"{noun}s")
    if total != shown and (total is not None or noun == "family" or not shown):
        whole = f"infinitely many {many}" if total is None else plural(total, noun, many)
        how = "families()" if noun == "family" else "first()" if total is None else "iteration"
        hint = Hint(f"; {f'{how} or ' * (result is own)}--limit N gives more")
        yield BLANK
        yield prose("Showing {} of {}{}.", shown, whole, hint)


def _numbered(
    result: Result[T], item: Item, number: int, place: Prose, style: Style
) -> Iterator[Passage]:
    label = joined(" ", [number, place] if place else [number])
    if item.family is not None:
        yield from item.family._opening(label)
    else:
        yield prose("{} {}:", "Example" if result.status is Status.INFINITE else "Solution", label)
    name = Symbol(indexed(result._question.equation.wording.unknown.name, number))
    yield from (item.family._example if item.family else item.solution)._document(name, style)


def spreadsheet(result: Result[T], view: View) -> list[list[str]]:
    """Return the one solution as the rows of a table, or say how to choose one."""
    shown = result._leading
    if is_table(result, view) or view.explain:
        raise InputError("CSV holds one solution, and neither cases nor steps")
    if shown._length and (view.limit == 1 or shown.count == 1):
        return next(shown._items(1)).solution._table(view.style.digits)
    choose = "; choose one with --where or --principal, or take the first with --limit 1"
    raise InputError(f"CSV holds one solution, but the equation has {shown._in_words}{choose}")


def data(result: Result[T], view: View) -> dict[str, object]:
    """Return the result as a JSON object."""
    own = _cases_data(result) if is_table(result, view) else _data(result, view)
    found = _question_data(result) | own | {"summary": as_text(_summary(result, view))}
    if view.explain:
        found["explanation"] = "\n\n".join(map(text, _explanation(result, view)))
    return found


def _question_data(result: Result[T]) -> dict[str, object]:
    wording = result._question.equation.wording
    optional = {"unknowns": wording.layout and wording.layout.names, "skipped": wording.skipped}
    return result._question.data() | {key: value for key, value in optional.items() if value}


def _data(result: Result[T], view: View, goes_on: bool = True) -> dict[str, object]:
    items = list(result._items(view.limit))
    found: dict[str, object] = {
        "status": result.status.value,
        "count": result.count,
        "solutions": [X._data() | (family._data() if family else {}) for X, family in items],
        "closed_forms": [solution._closed_text() for solution, _ in items],
        "truncated": result._listable[0] != len(items),
        **result._data(items),
    }
    if goes_on and (wider := result._wider):
        shown = attrs.evolve(view, limit=0) if result._length else view
        found["wider"] = {
            "field": wider.result._question.equation.domain.name,
            **_data(wider.result, shown, False),
        }
    return found


def _cases_data(result: Result[T]) -> dict[str, object]:
    rows = [
        {
            "values": text(case._region.prose(case._name)),
            "value": case.value,
            "status": case.status and case.status.value,
            "count": case.count,
            "family_count": case.family_count,
        }
        for case in result.cases()
    ]
    conditions = {"conditions": [c.label for c in result._asked]} if result._asked else {}
    return {**conditions, "exceptional": list(map(str, result._critical)), "cases": rows}


def check_document(result: Result[T], check: Check) -> list[Prose]:
    """Return the outcome of a check, with the equation restated."""
    verdict, *fault = check._document()
    return [verdict, *result._question.equation.restated, *fault]


def check_data(result: Result[T], check: Check) -> dict[str, object]:
    """Return the outcome of a check as a JSON object."""
    summary = as_text(check_document(result, check))
    conditions = [condition.label for condition in result._asked]
    own = {"conditions": conditions, "is_solution": bool(check), "reason": check.reason}
    return _question_data(result) | own | {"summary": summary}


def steps(result: Result[T]) -> list[Prose]:
    """Return the explanation without the definitions that the summary has already given."""
    given = result._question.equation.introduced(result._summary)
    return [line for line in result._explanation if line not in given]


def verdict(result: Result[T]) -> str:
    """Return the answer in a few words."""
    return "by cases" if result._by_cases else in_words(result.status, result._length)


def goes_on(result: Result[T], limit: int | None) -> bool:
    """Say whether a higher limit would list more."""
    if result._by_cases:
        return False
    shown = result._leading
    listed = len(list(shown._items(limit)))
    return len(list(shown._items(listed + 1))) > listed


def has_certificate(result: Result[T]) -> bool:
    return not result._by_cases and result._has_certificate


def shape(result: Result[T]) -> tuple[int, int]:
    return result._question.equation.shape


def shows_a_solution(result: Result[T]) -> bool:
    return bool(result._leading._length)


def summary(result: Result[T]) -> list[Prose]:
    """Return what a document says beside the solutions."""
    return [*result._opening, *result._afterword]
