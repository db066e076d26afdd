"""From the conditions that were asked for to the way in which they are decided."""

from collections.abc import Collection

from polymateq._engine.answer import Answer, nothing
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.conditions.names import Rational, implied
from polymateq._engine.conditions.selector import Selector
from polymateq._engine.conditions.spectral import narrowed
from polymateq._engine.domains import Complexes
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._progress import tracked
from polymateq._syntax.document import prose


def select(solver: Solver, asked: Collection[Condition]) -> Answer[Member]:
    problem, tally = solver.problem, solver.tally
    conditions = implied(asked, problem.domain)
    if why := conditions.obstacle(problem):
        return nothing(why)
    if not solver.exhaustive:
        return solver.answer().filter(conditions.hold)
    for condition in conditions:
        if smaller := condition.within(problem):
            return _within(solver, Solver.of(smaller), asked, condition.holds(problem.f.constants))
    has_finite_families = tally.order and not tally.is_rigid
    if solver.settled or has_finite_families:
        return solver.answer().filter(conditions.hold) if conditions else solver.answer()
    fibres = narrowed(solver, conditions)
    for fibre in tracked("side conditions", fibres):
        if not fibre.covering.count:
            return nothing(fibre.failure())
    return Selector(solver, fibres, conditions).answer()


def _within(
    solver: Solver, smaller: Solver, asked: Collection[Condition], same: bool
) -> Answer[Member]:
    """From the solutions over a smaller domain, of the `same` equation or of a part of it."""
    if not smaller.tally.families:
        template = "There is none over {}; solving there gives the reason and a certificate."
        return nothing(prose(template, smaller.problem.domain.phrase))
    found = select(smaller, asked)
    found = found if same else found.filter(lambda member: solver.admit(member) is not None)
    return found.map(lambda member: solver.admit(member) or member)


def admits(solver: Solver, member: Member, asked: Collection[Condition]) -> bool:
    """Whether a solution meets the conditions. One that is a formula may need no number field."""
    if not (isinstance(member, Formula) and member.is_enclosed):
        return implied(asked, solver.problem.domain).hold(member)
    own, conditions = (
        Solver(member.problem, fibres=member.fibres),
        implied(asked, member.problem.domain),
    )
    if conditions.obstacle(own.problem):
        return False
    if not member.recipe.is_isolated:
        return conditions.hold(member)
    return Selector(own, narrowed(own, conditions), conditions).admits(member.choice, member)


def wider_for(problem: Problem, asked: Collection[Condition]) -> str | None:
    """Over a number field: RR or CC, if it could have a solution that meets the conditions."""
    if not problem.domain.is_exact:
        return None
    anywhere = implied(asked, Complexes(problem.K))
    if Rational() in anywhere or anywhere.obstacle(problem):
        return None
    has_conjugates = any(c.with_conjugates in asked for c in implied(asked, problem.domain))
    return "RR" if problem.domain.is_real and not has_conjugates else "CC"
