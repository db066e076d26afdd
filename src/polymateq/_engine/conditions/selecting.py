"""From named conditions to the field, and the method, over which they are decided."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import chain

from polymateq._algebra.constructions import as_row, from_row
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._engine.answer import Answer, Gap, Mark, nothing
from polymateq._engine.conditions.entries import meets, obstacle
from polymateq._engine.conditions.names import Names, implied
from polymateq._engine.conditions.selector import Selector
from polymateq._engine.conditions.signs import may_meet
from polymateq._engine.conditions.spectral import narrowed
from polymateq._engine.domains import Exact, Reals
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.function import Expanded
from polymateq._engine.members import Entries, Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._numbers.embedding import is_real


def select(method: Solver, asked: Collection[str]) -> Answer[Member]:
    problem = method.problem
    names = implied(asked, problem.domain.is_real)
    if why := obstacle(problem, names):
        return nothing(why)
    if not method.exhaustive:

        def proposed() -> Iterator[Member | Mark]:
            yield from map(method.member, method.tally.choices())
            yield Gap("The strategy may have missed some solutions.")

        return Answer[Member](proposed).filter(lambda X: meets(X.explicit(), names))
    if "rational" in names and (not problem.domain.is_exact or problem.K.spec != RATIONALS):
        return _over_rationals(problem, names)
    if "real" in names and problem.domain.is_closed and is_real(problem.K.spec):
        return _within(Solver(problem.over(Reals(problem.K))), names)
    if method.settled is not None:
        return Answer(lambda: map(method.member, method.tally.choices())).filter(
            lambda X: meets(X.explicit(), names)
        )
    sites = narrowed(method, names)
    if failing := next((site for site in sites if not site.covering.count), None):
        return nothing(failing.failure())
    return Selector(method, sites, names).answer()


def admits(method: Solver, X: Member, asked: Collection[str]) -> bool:
    """Whether a solution meets the conditions. One that is a formula may need no number field."""
    names = implied(asked, method.problem.domain.is_real)
    if isinstance(X, Formula) and X.is_enclosed:
        method = Solver(X.problem, fibres=method.fibres if X.problem == method.problem else None)
        names = implied(asked, method.problem.domain.is_real)
        if obstacle(method.problem, names) or not may_meet(X, names):
            return False
        pairs = zip(method.fibres, X.choice, strict=True)
        if not any(site.covering.dimension(cover) for site, cover in pairs):
            return Selector(method, narrowed(method, names), names).admits(X)
    return not names - ({"real"} if method.problem.domain.is_real else set()) or meets(
        X.explicit(), names
    )


def _within(method: Solver, names: Names) -> Answer[Member]:
    if not method.tally.families:
        over = method.problem.domain.name
        return nothing(
            f"There is none over {over}; solving there gives the reason and a certificate."
        )
    return select(method, names)


def _over_rationals(problem: Problem, names: Names) -> Answer[Member]:
    """A rational X solves the equation in each coordinate of the field; one of them is solved."""
    K, QQ = problem.K, registry.build_field(RATIONALS, problem.K.backend, or_any=True)
    k = len(K._as_coordinates(problem.f.expanded().leading_coefficient())) - 1

    def coordinate(M: Matrix[Scalar]) -> Matrix[Scalar]:
        values = (K._as_coordinates(e)[k : k + 1] for e in chain(*M.rows()))
        return QQ.build_matrix(M.shape, [QQ.rational(sum(value)) for value in values])

    rational = Problem(
        Expanded(from_row(coordinate(problem.f.constants))), coordinate(problem.A), Exact(QQ)
    )
    found: Answer[Member] = _within(Solver.of(rational), names).map(
        lambda X: Entries(K.matrix(X.explicit()))
    )
    if meets(as_row(problem.f.expanded()), {"rational"}):
        return found
    return found.filter(lambda X: problem.is_solved_by(X.explicit()))
