"""What solving over a larger field, RR or CC, would add to an answer."""

from typing import Literal

from polymateq._engine.domains import domain_of
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status

_MOST_ROOTS = 64


def wider_field(solver: Solver) -> Literal["RR", "CC"] | None:
    """For an equation with no solution, return the first of RR and CC that has one, or else None.

    This is advice in a printout, so RR is passed over where deciding it would take long.
    """
    f, K, domain = solver.problem.f, solver.problem.K, solver.problem.domain
    if solver.tally.status is not Status.NONE or K.spec.characteristic or domain.is_closed:
        return None
    if solver.settled is not None:  # the eigenvalues are distinct
        return "RR" if f.degree % 2 else "CC"
    # A component that has a solution already keeps it in any larger field.
    failing = [*{id(at.component): at.component for at in solver.fibres if not at.count}.values()]
    over_cc = domain_of(K, "CC").fibres(f, failing)
    if not all(fibre.count for fibre in over_cc):
        return None
    try_reals = domain.is_exact and domain.is_real and all(fibre.is_quick for fibre in over_cc)
    return (
        "RR"
        if try_reals and all(at.count for at in domain_of(K, "RR").fibres(f, failing))
        else "CC"
    )


def wider_fields(solver: Solver) -> list[Literal["RR", "CC"]]:
    """Return those of RR and CC that extend the domain and over which solving is quick too."""
    problem, f = solver.problem, solver.problem.f
    if problem.K.spec.characteristic or problem.domain.is_closed or not solver.exhaustive:
        return []
    roots = f.degree if f.power else f.degree * problem.A.shape[0]
    if not problem.is_small or roots > _MOST_ROOTS:
        return []
    return ["RR", "CC"] if problem.domain.is_exact and problem.domain.is_real else ["CC"]


def has_all_roots(solver: Solver) -> bool:
    """Say whether the domain holds every eigenvalue that a solution can have over any field."""
    f = solver.problem.f
    return f.kind != "exp" and all(
        fibre.degree == 1
        and sum(kind.multiplicity for kind in fibre.covering.roots if kind.degree == 1) == f.degree
        for fibre in solver.fibres
    )


def stays_complete(solver: Solver) -> bool:
    """Say whether an equation with parameters has no further classes over the algebraic closure.

    Then no value of the parameters, other than an exceptional one, has further classes either.
    """
    problem = solver.problem
    if problem.domain.is_closed:
        return True
    closed = Solver(problem.over(domain_of(problem.K, "CC")))
    return solver.exhaustive and solver.tally.families == closed.tally.families
