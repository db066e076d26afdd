"""A result with some of its solutions, as a document and as data for JSON."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, TypeAlias

from polymateq._algebra.scalar import Scalar
from polymateq._engine.formulas.naming import indexed
from polymateq._engine.tally import Status
from polymateq._results.closed_form import if_short
from polymateq._results.selection import Selection
from polymateq._results.solution import Solution
from polymateq._results.solution_set import SolutionSet
from polymateq._syntax.document import BLANK, Hint, Passage, Prose, prose
from polymateq._syntax.tree import Symbol
from polymateq._writing.text import as_text, text

if TYPE_CHECKING:
    from polymateq._results.family import SolutionFamily
    from polymateq._results.modular import ModularSolution

AnyResult: TypeAlias = (
    "SolutionSet[Scalar] | Selection[Solution[Scalar]] | Selection[ModularSolution]"
)
Item: TypeAlias = "tuple[Solution[Scalar] | ModularSolution, SolutionFamily[Scalar] | None]"
_MORE = Hint("; --limit N shows more")
_EXAMPLE = ("For example:",)


def _by_families(result: AnyResult) -> SolutionSet[Scalar] | None:
    """The result, if it has families and no count: then each family stands for its members."""
    return result if isinstance(result, SolutionSet) and result.count is None else None


def _is_endless(result: AnyResult) -> bool:
    return isinstance(result, SolutionSet) and result._is_endless


def _items(result: AnyResult, limit: int) -> Iterator[Item]:
    if (whole := _by_families(result)) is not None:
        return ((family.representative, family) for family in islice(whole.families(), limit))
    has_examples = isinstance(result, Selection) and result._has_examples
    shown = limit if has_examples else min(limit, result._length)
    solutions: Iterable[Solution[Scalar] | ModularSolution] = result
    if result.count is None:
        solutions = result._read(shown).found
    return ((solution, None) for solution in islice(solutions, shown))


def document(result: AnyResult, limit: int, explain: bool) -> Iterator[Passage]:
    """The summary, then at most `limit` solutions or families. Each is built when it is reached."""
    yield from result._summary
    for number, (solution, family) in enumerate(_items(result, limit), 1):
        yield BLANK
        if family is None:
            yield prose(
                "{} {}:", "Example" if result.status is Status.INFINITE else "Solution", number
            )
        else:
            yield family._heading(number)
            if family._short_form:
                yield from (family._short_form._display, _EXAMPLE)
        yield from solution._document(
            Symbol(indexed(result._question.wording.unknown.name, number))
        )
    noun = "solutions" if _by_families(result) is None else "families"
    if _is_endless(result):
        yield from (
            BLANK,
            prose("Showing {} of infinitely many families{}.", limit, _MORE),
        )
    elif result._length > limit and (noun == "families" or result.status is not Status.INFINITE):
        yield BLANK
        yield prose("Showing {} of {} {}{}.", limit, result._length, noun, _MORE)
    for paragraph in result._explanation() if explain and isinstance(result, SolutionSet) else ():
        yield from (BLANK, paragraph)


def data(result: AnyResult, limit: int, explain: bool) -> dict[str, object]:
    items = list(_items(result, limit))
    solutions = [
        solution._data() | (family._data() if family else {}) for solution, family in items
    ]
    verdict = {"status": result.status.value, "count": result.count}
    if isinstance(result, Selection):
        return result._question.data() | {
            "conditions": [condition.label for condition in result._asked],
            **verdict,
            "solutions": solutions,
            "truncated": result.status is Status.INFINITE or result._length > limit,
            "reason": result.reason,
            "summary": as_text(result._summary),
        }
    formulas = (if_short(s._member) for s, _ in items if isinstance(s, Solution))
    found = result._question.data() | {
        **verdict,
        "family_count": None if _is_endless(result) else result.family_count,
        "solutions": solutions,
        "general_forms": [_general_form(family) for _, family in items],
        "closed_forms": [formula and text(formula) for formula in formulas],
        "truncated": _is_endless(result) or result._length > limit,
        **result._more_data(),
        "summary": as_text(result._summary),
    }
    if result.field.spec.parameters:
        found["exceptional"] = result.exceptional
    return found | {"explanation": result.explain()} if explain else found


def _general_form(family: SolutionFamily[Scalar] | None) -> dict[str, object] | None:
    if family is None or (form := family._short_form) is None:
        return None
    matrix = [list(map(text, row)) for row in form._cells]
    return {"parameters": form.parameters, "matrix": matrix, "equations": form.equations}


def is_by_cases(result: AnyResult) -> bool:
    """Whether there is no other answer."""
    return result._by_cases


def cases_document(result: AnyResult) -> list[Prose]:
    """The table of cases, which takes the place of the solutions."""
    rows = result._case_lines()
    question = result._question
    return [prose("{}, by cases.", result._subject(question.place)), *question.restated, *rows]


def cases_data(result: AnyResult) -> dict[str, object]:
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
    table = as_text(cases_document(result))
    if isinstance(result, SolutionSet):
        own: dict[str, object] = {"exceptional": result.exceptional}
    else:
        labels = [condition.label for condition in result._asked]
        own = {"conditions": labels, "exceptional": list(map(str, result._critical))}
    return result._question.data() | {
        **own,
        "cases": rows,
        "summary": table,
    }
