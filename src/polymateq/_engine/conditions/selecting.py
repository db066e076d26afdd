"""The entry to solving f(X) = A under side conditions: it picks the method that decides them.

The *domain* is the field in which X is sought. The *turn* of a logarithm Log λ + 2πik is k, and a
*level* is a bound on |k|.
"""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from typing import Literal, cast

import attrs

from polymateq._algebra.spec import is_numeric
from polymateq._engine.answer import Answer, Endless, Gap, Mark, nothing
from polymateq._engine.conditions import finite
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.entries import Rational, Real
from polymateq._engine.conditions.names import implied
from polymateq._engine.conditions.selector import Selector
from polymateq._engine.conditions.spectral import narrowed
from polymateq._engine.domains import Complexes
from polymateq._engine.fibres.logarithmic import LogarithmicFibre
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.many_roots import ManyRoots
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._limits import enforce
from polymateq._progress import tracked
from polymateq._syntax.document import prose

_SMALL_FAMILIES = 4


def select(solver: Solver, asked: Collection[Condition]) -> Answer[Member]:
    """Return the lazy listing of the solutions that meet the asked conditions."""
    problem, tally = solver.problem, solver.tally
    conditions = implied(asked, problem.domain)
    if why := conditions.obstacle(problem):
        return nothing(why)
    if not solver.exhaustive:
        return solver.answer().filter(conditions.hold)
    for condition in conditions:
        if smaller := condition.within(problem):
            wording = attrs.evolve(smaller.wording, numbers=condition.name)
            smaller = attrs.evolve(smaller, wording=wording)
            return _within(solver, Solver.of(smaller), [*asked, *condition.besides(problem)])
    has_many_roots = any(isinstance(slot.covering, ManyRoots) for slot in tally.slots)
    is_vast = tally.order and (has_many_roots or not tally.is_rigid)
    if solver.settled or (is_vast and not conditions):
        return solver.answer().filter(conditions.hold) if conditions else solver.answer()
    if is_vast:
        return finite.select(solver, conditions)
    return (
        _among_logarithms(solver, conditions)
        if tally.is_endless
        else _narrowing(solver, conditions)
    )


def _among_logarithms(solver: Solver, conditions: Conditions) -> Answer[Member]:
    """Select among infinitely many logarithms, by restricting them to finitely many turns.

    Nothing is lost if a condition bounds the turns. Otherwise only |k| ≤ 1 is examined, and the
    listing says what that leaves open.
    """
    angles = (condition.largest_angle(solver) for condition in conditions)
    angle = min((angle for angle in angles if angle is not None), default=None)
    level = 1 if angle is None else int(angle / 6 + Fraction(1, 2))  # |θ + 2πk| ≥ 2π(|k| - 1/2)
    enforce("search", level, "the number of turns to try")
    fibres = [cast("LogarithmicFibre", fibre).up_to(level) for fibre in solver.fibres]
    found = _narrowing(Solver(solver.problem, fibres=fibres), conditions)

    def listing() -> Iterator[Member | Mark]:
        """Yield what was found, with marks for the turns that were not examined.

        What the eigenvalues alone allow for one turn, they allow for any number of turns.
        """
        is_spectral = not conditions.open(solver.problem.domain)
        for item in found.listing():
            yield item
            if is_spectral and isinstance(item, Formula) and _has_a_turn(item):
                yield Endless()
        if not is_spectral:
            yield Gap("Only the logarithms with k from -1 to 1 were examined.")

    return Answer(listing) if angle is None else found


def _has_a_turn(X: Formula) -> bool:
    return any(use.root for cover in X.choice for use in cover)


def _narrowing(solver: Solver, conditions: Conditions) -> Answer[Member]:
    """Strike out the roots that the conditions forbid, and select among the solutions left."""
    fibres = narrowed(solver, conditions)
    for fibre in tracked("side conditions", fibres):
        if not fibre.covering.count:
            return nothing(fibre.failure())
    return Selector(solver, fibres, conditions).answer()


def _within(solver: Solver, smaller: Solver, asked: Collection[Condition]) -> Answer[Member]:
    """Select among the solutions over a smaller domain, and return them as those of `solver`."""
    if not smaller.tally.families:
        template = "There is none over {}; solving there gives the reason and a certificate."
        return nothing(prose(template, smaller.problem.domain.phrase))
    return select(smaller, asked).map(lambda member: solver.admit(member) or member)


def admits(solver: Solver, member: Member, asked: Collection[Condition]) -> bool:
    """Say whether a solution meets the conditions.

    A formula is judged by its roots and enclosures first, and so may need no number field.
    """
    if not (isinstance(member, Formula) and member.is_enclosed):
        return implied(asked, solver.problem.domain).hold(member)
    fibres = member.fibres
    if member.is_transcendental:
        level = max(use.root for cover in member.choice for use in cover)
        fibres = [cast("LogarithmicFibre", fibre).up_to(level) for fibre in fibres]
    own, conditions = Solver(member.problem, fibres=fibres), implied(asked, member.problem.domain)
    if conditions.obstacle(own.problem):
        return False
    return Selector(own, narrowed(own, conditions), conditions).admits(member.choice, member)


def wider_for(problem: Problem, asked: Collection[Condition]) -> str | None:
    """Name the larger field, "RR" or "CC", that may have a solution that meets the conditions.

    The coefficients must lie in a number field. Return None if X is sought over RR or CC already,
    if it must be rational, or if A rules out every solution.
    """
    if not problem.domain.is_exact:
        return None
    anywhere = implied(asked, Complexes(problem.K))
    if Rational() in anywhere or anywhere.obstacle(problem):
        return None
    has_conjugates = any(c.with_conjugates in asked for c in implied(asked, problem.domain))
    return "RR" if problem.domain.is_real and not has_conjugates else "CC"


def worth_asking(
    problem: Problem, asked: Collection[Condition], fields: Sequence[Literal["RR", "CC"]]
) -> Sequence[Literal["RR", "CC"]]:
    """Return the larger fields over which it is worth solving again with these conditions.

    They may have more solutions, and the answer must be quick: none is returned for a large A with
    several blocks at one eigenvalue. `fields` is the result if both RR and CC may serve.
    """
    first = wider_for(problem, asked) if is_numeric(problem.K.spec) else None
    has_families = any(component.sizes[1:] for component in problem.components)
    if first is None or (has_families and problem.A.shape[0] > _SMALL_FAMILIES):
        return []
    if first == "CC":
        return ["CC"]
    return ["RR"] if Real() in implied(asked, Complexes(problem.K)) else fields
