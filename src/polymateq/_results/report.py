"""What `polymateq solve` prints. Each function yields its output piece by piece."""

from collections.abc import Iterator
from itertools import islice

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._results.closed_form import if_short
from polymateq._results.family import SolutionFamily
from polymateq._results.general_form import GeneralForm
from polymateq._results.question import equation_as_members
from polymateq._results.solution import Solution
from polymateq._results.solution_set import SolutionSet
from polymateq._results.summary import equation_in_words, restated
from polymateq._syntax.document import joined, prose
from polymateq._syntax.numerals import write_count
from polymateq._syntax.writer import write_node
from polymateq._writing import latex, text
from polymateq._writing.documents import document

_JSON_PLACES = 30


@attrs.frozen
class Listing:
    """The part of a result that is shown: its solutions, or its families if it has no count."""

    result: SolutionSet[Scalar]
    limit: int
    explain: bool

    @property
    def total(self) -> int:
        return self.result.family_count if self.result.count is None else self.result.count

    def items(self) -> Iterator[tuple[Solution[Scalar], SolutionFamily[Scalar] | None]]:
        if self.result.count is None:
            return ((f.representative, f) for f in islice(self.result.families(), self.limit))
        return ((solution, None) for solution in islice(self.result, self.limit))

    def cut_notice(self) -> Iterator[str]:
        if self.total > self.limit:
            what = "families" if self.result.count is None else "solutions"
            total = write_count(self.total)
            yield f"\nShowing {self.limit} of {total} {what}; --limit N shows more."


def as_text(listing: Listing) -> Iterator[str]:
    yield text.as_text(listing.result._summary)
    for number, (solution, family) in enumerate(listing.items(), 1):
        if family is None:
            yield f"\nSolution {number}:\n{solution}"
        else:
            divisors = " ".join(map(str, family.elementary_divisors))
            yield (
                f"\nFamily {number}, of dimension {family.dimension}, "
                f"with elementary divisors {divisors}:"
            )
            yield (
                f"{family._short_form}\nFor example:\n{solution}"
                if family._short_form
                else str(solution)
            )
    yield from listing.cut_notice()
    if listing.explain:
        yield f"\n{listing.result.explain()}"


def as_latex(listing: Listing) -> Iterator[str]:
    yield latex.latex(joined(" ", listing.result._summary))
    for number, (solution, family) in enumerate(listing.items(), 1):
        if not (solution._member.readable or solution._member.is_enclosed):
            yield rf"\[ {solution.matrix.to_latex()} \]"
            continue
        note = "" if family is None else rf" \quad \text{{(dimension {family.dimension})}}"
        yield typeset(number, solution.matrix, note)
        if family is not None and family._short_form:
            yield rf"\[ {family._short_form.to_latex()} \]"
        if form := if_short(solution._member):
            yield latex.latex(form)
    yield from map(keep_hyphens, listing.cut_notice())
    if listing.explain:
        yield keep_hyphens(f"\n{listing.result.explain('latex')}")


def typeset(number: int, X: Matrix[Scalar], note: str = "") -> str:
    matrix = X.to_latex()
    equals = "" if matrix.startswith(r"\approx") else "= "
    return rf"\[ X_{{{number}}} {equals}{matrix}{note} \]"


def keep_hyphens(words: str) -> str:
    """LaTeX would set the two hyphens of an option as one dash."""
    return words.replace(" --", " -{}-")


def as_json(listing: Listing) -> Iterator[str]:
    result, items = listing.result, list(listing.items())
    members: dict[str, object] = {
        **equation_as_members(result._solver.problem),
        "status": result.status.value,
        "count": result.count,
        "family_count": result.family_count,
        "solutions": [as_member(*item) for item in items],
        "general_forms": [family and _general_form(family._short_form) for _, family in items],
        "closed_forms": [(f := if_short(s._member)) and text.text(f) for s, _ in items],
        "truncated": listing.total > listing.limit,
        "obstructions": [
            {
                "kind": type(obstruction).__name__,
                "factor": obstruction.factor,
                "sizes": obstruction.sizes,
                "reason": str(obstruction),
            }
            for obstruction in result.obstructions
        ],
        "summary": text.as_text(result._summary),
    }
    if result.field.spec.parameters:
        members["exceptional"] = result.exceptional
    yield document(members | ({"explanation": result.explain()} if listing.explain else {}))


def _general_form(form: GeneralForm | None) -> object:
    return form and {
        "parameters": form.parameters,
        "matrix": [list(map(write_node, row)) for row in form._cells],
        "equations": form.equations,
    }


def as_member(solution: Solution[Scalar], family: SolutionFamily[Scalar] | None) -> object:
    X, members = solution._member, dict[str, object]()
    exact = X.small()
    members["field"] = None if exact is None else exact.field.name
    members["matrix"] = exact
    if X.is_enclosed:
        discs = X.enclosure(_JSON_PLACES + 1)
        members["decimals"] = [[disc.decimal(_JSON_PLACES) for disc in row] for row in discs]
    if family is not None:
        members["dimension"] = family.dimension
        members["elementary_divisors"] = family.elementary_divisors
    return members


def cases_in(format: str, result: SolutionSet[Scalar]) -> str:
    """The table of cases, which takes the place of the solutions."""
    problem, cases = result._solver.problem, result.cases()
    lines = [prose("{}, by cases.", equation_in_words(problem)), *restated(problem)]
    lines += [prose("For {}.", case._prose) for case in cases]
    if format != "json":
        return text.as_text(lines) if format == "text" else "\n\n".join(map(latex.latex, lines))
    rows = [
        {
            "values": text.text(case._region.prose(case._name)),
            "value": case.value,
            "status": case.status and case.status.value,
            "count": case.count,
            "family_count": case.family_count,
        }
        for case in cases
    ]
    return document(
        equation_as_members(result._solver.problem)
        | {
            "exceptional": result.exceptional,
            "cases": rows,
            "summary": text.as_text(lines),
        }
    )
