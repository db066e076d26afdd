"""What `polymateq solve` prints with --where or --modulo."""

from collections.abc import Iterator
from itertools import islice
from typing import TypeVar

from polymateq._algebra.scalar import Scalar
from polymateq._engine.tally import Status
from polymateq._results.modular import ModularSolution
from polymateq._results.report import as_member, keep_hyphens, typeset
from polymateq._results.result import Selection
from polymateq._results.solution import Solution
from polymateq._syntax.numerals import write_count
from polymateq._writing import prose
from polymateq._writing.documents import document

Shown = TypeVar("Shown", Solution[Scalar], ModularSolution)


def pieces(chosen: Selection[Shown], format: str, limit: int) -> Iterator[str]:
    summary, endless = chosen._summary, chosen.status is Status.INFINITE
    found = chosen._read(1).found
    total = 1 if endless else len(found) if chosen.count is None else chosen.count
    solutions = islice(found if chosen.count is None else chosen, min(limit, total))
    if format == "json":
        members = {
            "conditions": [condition.name for condition in chosen._names],
            "status": chosen.status.value,
            "count": chosen.count,
            "solutions": [
                as_member(s, None) if isinstance(s, Solution) else {"matrix": s.matrix}
                for s in solutions
            ],
            "truncated": endless or total > limit,
            "reason": chosen.reason,
            "summary": prose.as_text("\n".join(summary)),
        }
        yield document(chosen._source.members() | members)
        return
    plain = format == "text"
    yield (
        prose.as_text("\n".join(summary))
        if plain
        else keep_hyphens(prose.as_latex(" ".join(summary)))
    )
    for number, solution in enumerate(solutions, 1):
        title = "For example" if endless else f"Solution {number}"
        yield f"\n{title}:\n{solution}" if plain else typeset(number, solution.matrix)
    if total > limit and not endless:
        notice = f"\nShowing {limit} of {write_count(total)} solutions; --limit N shows more."
        yield notice if plain else keep_hyphens(notice)
