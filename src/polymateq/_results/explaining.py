"""The proof of an answer as it would go on a blackboard, for an equation of any size."""

from collections.abc import Iterator

from polymateq._algebra.binomial import Binomial
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.factoring import small_factors
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._results.obstructions import eigenvalue_in_words, obstructions, sizes_in_words
from polymateq._results.summary import at_most, families_in_words
from polymateq._syntax.document import (
    MU,
    A,
    Phrase,
    Prose,
    X,
    brief,
    equated,
    fibre_of,
    joined,
    prose,
)
from polymateq._syntax.numerals import write_count
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import Applied, Symbol, monomial

_MOST_PARAGRAPHS, _MOST_FACTORS = 12, 6
NONE = ("So there is no solution.",)


def outline(solver: Solver) -> Iterator[Prose]:
    """The argument for an equation that is too large to be worked out."""
    f = solver.problem.f.letter
    yield prose(
        "A solution X commutes with A, so {} falls apart into one equation for each "
        "irreducible factor of the characteristic polynomial of A.",
        equated(Applied(f, argument=X), A),
    )
    if any(len(fibre.component.sizes) > 1 for fibre in solver.fibres):
        yield prose(
            "Let X have a block of size e at a root {} of {}, of multiplicity m and "
            "degree r. Then {} cuts that block into m blocks of sizes as equal as possible, and "
            "repeats each r times. Up to similarity, the solutions are the ways to make exactly "
            "the blocks of A from such groups.",
            MU,
            fibre_of(f),
            f,
        )
    else:
        yield prose(
            "Each factor has one block. A solution on it is the same as a root of {} in the "
            "field of the eigenvalue, and the root must be simple if the block is larger than 1.",
            fibre_of(f),
        )
    if solver.tally.status is Status.NONE:
        yield from at_most([o._prose for o in obstructions(solver)], _MOST_PARAGRAPHS)
        yield NONE
        return
    yield from (joined(" ", _at(solver, fibre)) for fibre in solver.fibres[:_MOST_PARAGRAPHS])
    if (left_out := len(solver.fibres) - _MOST_PARAGRAPHS) > 0:
        yield (f"The same is done for the other {plural(left_out, 'eigenvalue')}.",)
    yield (conclusion(solver),)


def _at(solver: Solver, fibre: Fibre) -> Iterator[Phrase]:
    sizes = fibre.component.sizes
    blocks = "one block, of size" if len(sizes) == 1 else "blocks of sizes"
    yield prose("{}, A has {} {}.", eigenvalue_in_words(fibre), blocks, sizes_in_words(sizes))
    if isinstance(fibre.f, Binomial):
        yield (
            "Let k be the degree of p. In a finite field with N units, a unit has gcd(k, N) "
            "k-th roots if its power N/gcd(k, N) is 1, and else none."
        )
    elif solver.problem.domain.is_exact:
        bound = fibre.degree * len(sizes)
        factors = [_power(h, m) for h, m in small_factors(fibre.factors, bound)]
        factors[_MOST_FACTORS:] = ["and more"] if factors[_MOST_FACTORS:] else []
        yield prose(
            "With g this factor, the irreducible factors of {} of degree at most {} are: {}. "
            "Larger ones would need more blocks.",
            Applied("g", argument=Applied(fibre.f.letter, argument=Symbol("x"))),
            bound,
            joined(", ", factors) or "none",
        )
    roots = "; ".join(
        f"{plural(count, 'root')} of degree {kind.degree} and multiplicity "
        + write_count(kind.multiplicity)
        for kind, count in fibre.covering.kinds.items()
    )
    yield prose(
        "So, up to conjugates, {} offers {}.", fibre_of(solver.problem.f.letter), roots or "no root"
    )
    ways = plural(fibre.count, "choice")
    yield f"That gives {ways}." if solver.exhaustive else f"The strategy found {ways}."


def _power(h: Polynomial[Scalar], m: int) -> Phrase:
    factor = polynomial_in(h)
    return brief(monomial([factor], [m]), instead=f"one of degree {h.degree}")


def conclusion(solver: Solver) -> str:
    tally = solver.tally
    choices = "The choices are independent, which" if len(solver.fibres) > 1 else "That"
    opening = f"{choices} makes {families_in_words(tally.families)} of similar solutions."
    if tally.status is Status.INCOMPLETE:
        return f"{opening} The strategy is a heuristic: this does not prove that there are no more."
    if tally.count is None:
        return (
            f"{opening} In at least one, some matrix commutes with A and not with X, and "
            "conjugating by such matrices gives infinitely many solutions."
        )
    total = plural(tally.count, "solution")
    if tally.count == tally.families:
        return (
            f"{choices} makes {total}. Once its eigenvalues are chosen X is determined, and it is "
            "a polynomial in A."
        )
    return (
        f"{opening} The family of X has u(A)/u(X) members, where u(M) counts the invertible "
        f"matrices that commute with M. Together that is {total}."
    )
