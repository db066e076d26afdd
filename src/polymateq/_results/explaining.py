"""An answer in words: a headline, a summary, and the proof as it would go on a blackboard."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from polymateq._algebra.factoring import small_factors
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._engine.problem import Method, Problem
from polymateq._engine.solver import ShortcutMethod
from polymateq._engine.tally import Status, Tally
from polymateq._results.obstructions import Obstruction, eigenvalue_in_words, sizes_in_words
from polymateq._syntax.numerals import write_count
from polymateq._syntax.printing import plural
from polymateq._writing.prose import FIBRE, LAMBDA, field_name, formula, inline, math

_MOST_PARAGRAPHS = 12
_SMALL, _MOST_EXCEPTIONAL = 6, 12
_EQUATION = formula("p(X) = A", "p(X) = A")
_COMPOSITE = formula("g(p(x))", "g(p(x))")
_MU = formula("μ", r"\mu")


def counted(count: int, one: str, many: str) -> str:
    return f"{write_count(count)} {one if count == 1 else many}"


def answer_in_words(tally: Tally[E]) -> str:
    families = counted(tally.families, "family", "families")
    if tally.status is Status.INCOMPLETE:
        return f"{families} of solutions found, and there may be more"
    if tally.count is None:
        return f"infinitely many solutions, in {families}"
    answer = counted(tally.count, "solution", "solutions") if tally.count else "no solution"
    return answer if tally.count == tally.families else f"{answer}, in {families}"


def equation_in_words(problem: Problem[E], place: str | None = None) -> str:
    p = math(problem.p, instead=f"p of degree {problem.p.degree}")
    return f"{p} = {math('A')} {place or f'over {field_name(problem.field_name)}'}"


def equation_as_members(problem: Problem[E]) -> dict[str, object]:
    """For a JSON document."""
    return {
        "p": problem.p,
        "A": problem.A,
        "field": problem.field_name,
        "coefficients": problem.K.name,
    }


def subject(problem: Problem[E]) -> str:
    parameters = ", ".join(map(math, problem.K.spec.parameters))
    generic = f", for generic {parameters}" if parameters else ""
    return equation_in_words(problem) + generic


def headline(tally: Tally[E]) -> str:
    return f"{subject(tally.method.problem)}: {answer_in_words(tally)}"


def summary(tally: Tally[E], obstructions: Callable[[], Sequence[Obstruction[E]]]) -> list[str]:
    if isinstance(tally.method, ShortcutMethod) and not tally.families:
        reasons = [
            f"Modulo {tally.method.settled.prime}, A has distinct eigenvalues, so a solution would "
            f"reduce to one there. But for an eigenvalue {LAMBDA} of degree "
            f"{tally.method.settled.degree}, {FIBRE} has no root in its field."
        ]
    else:
        reasons = _at_most(
            [obstruction._prose for obstruction in obstructions()], 3, "obstructions"
        )
    return [f"{headline(tally)}.", *restated(tally.method.problem), *reasons, *remarks(tally)]


def restated(problem: Problem[E]) -> list[str]:
    """What A was taken to be. It is shown if it is small, or if it had to be worked out."""
    n = problem.A.shape[0]
    shown = (
        inline(problem.A, abbreviate=not problem.plain)
        if n <= _SMALL or not problem.plain
        else None
    )
    opening = f"A is the {n}x{n} matrix {shown}." if shown else f"A is {n}x{n}."
    return [opening, *problem.remarks]


def remarks(tally: Tally[E]) -> Iterator[str]:
    parameters = tally.method.problem.K.spec.parameters
    if wider := tally.wider_field:
        kind = {"RR": "real", "CC": "complex"}[wider]
        there = (
            "There is a solution in roots of the parameters"
            if parameters
            else f"There is a {kind} solution"
        )
        yield f"{there}: ask for it with field='{wider}', or --field {wider}."
    if parameters:
        yield _where_it_holds(tally)


def _where_it_holds(tally: Tally[E]) -> str:
    """Over a field that is not closed, a value can give a polynomial roots that it has not."""
    problem = tally.method.problem
    unless = "wherever none of the polynomials in result.exceptional vanishes"
    if problem.A.shape[0] <= _SMALL:
        shown = [
            math(f, instead=f"a polynomial of {len(str(f).split()) // 2 + 1} terms")
            for f in problem.exceptional
        ]
        if len(shown) <= _MOST_EXCEPTIONAL:
            unless = (
                f"wherever none of these vanishes: {', '.join(shown)}"
                if shown
                else "at every value"
            )
            unless = f"unless {shown[0]} vanishes" if len(shown) == 1 else unless
    if tally.stays_complete:
        return f"This holds {unless}."
    more = "Single values can have solutions that no formula in the parameters gives."
    return f"These are solutions {unless}. {more}" if tally.families else more


def _at_most(paragraphs: list[str], most: int, what: str) -> list[str]:
    left_out = len(paragraphs) - most
    return (
        [*paragraphs[:most], f"({left_out} more {what} are not shown.)"]
        if left_out > 1
        else paragraphs
    )


def claim(tally: Tally[E]) -> str:
    return " ".join([f"Claim. {headline(tally)}.", *restated(tally.method.problem)])


def outline(tally: Tally[E], obstructions: Sequence[Obstruction[E]]) -> Iterator[str]:
    """The argument for an equation that is too large to be worked out."""
    method = tally.method
    yield (
        f"A solution X commutes with A, so {_EQUATION} falls apart into one equation for each "
        "irreducible factor of the characteristic polynomial of A."
    )
    if any(len(s.component.sizes) > 1 for s in method.sites):
        yield (
            f"Let X have a block of size e at a root {_MU} of {FIBRE}, of multiplicity m and "
            "degree r. Then p cuts that block into m blocks of sizes as equal as possible, and "
            "repeats each r times. Up to similarity, the solutions are the ways to make exactly "
            "the blocks of A from such groups."
        )
    else:
        yield (
            "Each factor has one block. A solution on it is the same as a root of "
            f"{FIBRE} in the field of the eigenvalue, and the root must be simple if the block "
            "is larger than 1."
        )
    if obstructions:
        yield from _at_most([o._prose for o in obstructions], _MOST_PARAGRAPHS, "obstructions")
        yield "So there is no solution."
    else:
        shown = range(min(len(method.sites), _MOST_PARAGRAPHS))
        yield from (_site(method, index) for index in shown)
        if left_out := len(method.sites) - len(shown):
            yield f"The same is done for the other {plural(left_out, 'eigenvalue')}."
        yield conclusion(tally)


def _site(method: Method[E], index: int) -> str:
    site = method.sites[index]
    sizes, (subject, _) = site.component.sizes, eigenvalue_in_words(method, index)
    blocks = "one block, of size" if len(sizes) == 1 else "blocks of sizes"
    sentences = [f"{subject}, A has {blocks} {sizes_in_words(sizes)}."]
    if not method.problem.continuum:
        bound = site.degree * len(sizes)
        factors = [_power(h, m) for h, m in small_factors(method.factors(index), bound)]
        listed = ", ".join([*factors[:6], "and more"] if len(factors) > 6 else factors) or "none"
        sentences.append(
            f"With g this factor, the irreducible factors of {_COMPOSITE} of degree at most "
            f"{bound} are: {listed}. Larger ones would need more blocks."
        )
    kinds = Counter(site.covering.roots).items()
    roots = "; ".join(
        f"{plural(count, 'root')} of degree {kind.degree} and multiplicity {kind.multiplicity}"
        for kind, count in kinds
    )
    sentences.append(f"So, up to conjugates, {FIBRE} offers {roots or 'no root'}.")
    ways = counted(site.count, "choice", "choices")
    sentences.append(f"That gives {ways}." if method.exhaustive else f"The strategy found {ways}.")
    return " ".join(sentences)


def _power(h: Polynomial[E], m: int) -> str:
    return math(f"({h})^{m}" if m > 1 else h, instead=f"one of degree {h.degree}")


def conclusion(tally: Tally[E]) -> str:
    families = counted(tally.families, "family", "families")
    choices = "The choices are independent, which" if len(tally.method.sites) > 1 else "That"
    opening = f"{choices} makes {families} of similar solutions."
    if tally.status is Status.INCOMPLETE:
        return f"{opening} The strategy is a heuristic: this does not prove that there are no more."
    if tally.count is None:
        return (
            f"{opening} In at least one, some matrix commutes with A and not with X, and "
            "conjugating by such matrices gives infinitely many solutions."
        )
    total = counted(tally.count, "solution", "solutions")
    if tally.count == tally.families:
        return (
            f"{choices} makes {total}. Once its eigenvalues are chosen X is determined, and it is "
            "a polynomial in A."
        )
    return (
        f"{opening} The family of X has u(A)/u(X) members, where u(M) counts the invertible "
        f"matrices that commute with M. Together that is {total}."
    )
