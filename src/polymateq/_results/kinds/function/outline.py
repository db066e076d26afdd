"""The proof of an answer as it would go on a blackboard, for an equation of any size.

It has a paragraph for each fibre: the roots of f(x) = λ for one eigenvalue λ of A.
"""

from collections.abc import Iterator

from polymateq._algebra.algorithms.factoring import small_factors
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.functions.binomial import Binomial
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._results.core.summary import at_most, families_in_words
from polymateq._results.kinds.function.obstructions import blocks_at, obstructions
from polymateq._syntax.document import Phrase, Prose, brief, joined, prose
from polymateq._syntax.numerals import write_count
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import Power, beside, monomial

_MOST_PARAGRAPHS, _MOST_FACTORS = 12, 6
NONE = ("So there is no solution.",)


def outline(solver: Solver) -> Iterator[Prose]:
    """Yield the argument for an equation that is too large to be worked out."""
    problem = solver.problem
    yield problem.say(
        "A solution {X} commutes with {A}, so the equation falls apart into one for each "
        "irreducible factor of the characteristic polynomial of {A}."
    )
    if any(len(fibre.component.sizes) > 1 for fibre in solver.fibres):
        yield problem.say(
            "Let {X} have a block of size e at a root {μ} of {}, of multiplicity m and "
            "degree r. In {fX} that block falls into m blocks of sizes as equal as possible, and "
            "each comes r times. Up to similarity, the solutions are the ways to make exactly "
            "the blocks of {A} from such groups.",
            problem.for_numbers(),
        )
    else:
        yield prose(
            "Each factor has one block. A solution on it is the same as a root of {} in the "
            "field of the eigenvalue, and the root must be simple if the block is larger than 1.",
            problem.for_numbers(),
        )
    if solver.tally.status is Status.NONE:
        yield from at_most([o._prose for o in obstructions(solver)], _MOST_PARAGRAPHS)
        yield NONE
        return
    yield from (joined(" ", _at(solver, fibre)) for fibre in solver.fibres[:_MOST_PARAGRAPHS])
    if (left_out := len(solver.fibres) - _MOST_PARAGRAPHS) > 0:
        yield (f"The same is done for the other {plural(left_out, 'eigenvalue')}.",)
    yield conclusion(solver)


def _at(solver: Solver, fibre: Fibre) -> Iterator[Phrase]:
    problem, sizes = solver.problem, fibre.component.sizes
    subject, value = problem.eigenvalue(fibre)
    yield blocks_at(problem, fibre, subject)
    if isinstance(fibre.f, Binomial):
        yield (
            "Let k be the exponent. In a finite field with N units, a unit has gcd(k, N) "
            "k-th roots if its power N/gcd(k, N) is 1, and else none."
        )
    elif solver.problem.domain.is_exact:
        bound = fibre.degree * len(sizes)
        name = problem.letter("μν").name
        factors = [_power(h, m, name) for h, m in small_factors(fibre.factors, bound)]
        factors[_MOST_FACTORS:] = ["and more"] if factors[_MOST_FACTORS:] else []
        yield problem.say(
            "The minimal polynomials of degree at most {} that a root {μ} can have are: {}. "
            "Larger ones would need more blocks.",
            bound,
            joined(", ", factors) or "none",
        )
    roots = "; ".join(
        f"{plural(count, 'root')} of degree {kind.degree} and multiplicity "
        + write_count(kind.multiplicity)
        for kind, count in fibre.covering.kinds.items()
    )
    yield prose("So, up to conjugates, {} has {}.", problem.for_numbers(value), roots or "no root")
    ways = plural(fibre.count, "choice")
    yield f"That gives {ways}." if solver.exhaustive else f"The strategy found {ways}."


def _power(h: Polynomial[Scalar], m: int, variable: str) -> Phrase:
    factor = polynomial_in(h, variable)
    return brief(monomial([factor], [m]), instead=f"one of degree {h.degree}")


def conclusion(solver: Solver) -> Prose:
    """Return the paragraph that counts the families and solutions from those at each eigenvalue."""
    problem, tally = solver.problem, solver.tally
    opening = "The choices are independent, which makes" if solver.fibres[1:] else "That makes"
    families = f"{opening} {families_in_words(tally.families)} of similar solutions."
    if tally.status is Status.INCOMPLETE:
        return (
            f"{families} The strategy is a heuristic: this does not prove that there are no more.",
        )
    if tally.count is None:
        S = problem.letter("STU")
        return problem.say(
            "{} If {X} is a solution then so is {}, for each invertible {} that commutes with "
            "{A}. These are the family of {X}, and here at least one family is infinite.",
            *(families, beside(S, problem.wording.unknown, Power(S, -1)), S),
        )
    total = plural(tally.count, "solution")
    if tally.count == tally.families:
        template = "{} {}. Its eigenvalues determine {X}, which is a polynomial in {A}."
        return problem.say(template, opening, total)
    return problem.say(
        "{} Count the invertible matrices that commute with {A}, and those that commute with {X}. "
        "The quotient is the size of the family of {X}. Together that is {}.",
        *(families, total),
    )
