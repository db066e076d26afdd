"""Certificates for f(X) = A, written from what the solver knows.

A fibre holds the roots of f(x) = λ for one eigenvalue λ of A. A member is one solution as
the engine holds it: by its entries, or by a formula in those roots.
"""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import TypeVar

from polymateq._algebra.algorithms.factoring import Factor
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._certificates import data
from polymateq._certificates.certificate import Certificate
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._numbers.roots.isolation import between
from polymateq._progress import tracked
from polymateq._results.kinds.function.certifying_formula import formula_claim, logarithm_claim
from polymateq._syntax.numerals import write_rational

T = TypeVar("T")


def of_result(solver: Solver) -> Certificate:
    """Return the certificate of the status and the counts of all solutions."""
    tally, groups = solver.tally, _by_component(solver.fibres, solver.fibres)
    failing = (i for i, group in enumerate(groups) if not all(at.covering.count for at in group))
    obstructed = tuple(failing) if tally.status is Status.NONE else ()
    families = None if tally.is_endless else tally.families
    claim = data.ResultClaim(
        tally.status.value, tally.count, families, obstructed, _structure(solver)
    )
    return _certificate(solver.problem, claim)


def of_solution(solver: Solver, member: Member) -> Certificate:
    """Certify one solution by its entries, or by its formula if it needs a large number field.

    With parameters a root has no disc, so only the Jordan blocks of X are certified.
    """
    problem = solver.problem
    if (X := member.small()) is not None:
        return _certificate(problem.moved(X.field), data.SolutionClaim(rows_of(X)))
    assert isinstance(member, Formula)
    if member.is_enclosed:
        claim = logarithm_claim if member.is_transcendental else formula_claim
        return _certificate(problem, claim(member.recipe, problem.domain.is_real))
    uses = [tuple(data.JordanBlocks(u.root, u.size, u.copies) for u in c) for c in member.choice]
    choices = tuple(_by_component(solver.fibres, uses))
    return _certificate(problem, data.ClassClaim(choices, _structure(solver)))


def _certificate(problem: Problem, claim: data.Claim) -> Certificate:
    f, names, A = problem.f, (problem.domain.name, problem.K.name), rows_of(problem.A)
    if f.is_polynomial:
        p, m = f.as_composition
        return Certificate(*names, _vector(p), A, claim, exponent=m if m > 1 else None)
    function = data.FunctionData(f.kind, *map(_vector, (f.ratio.top, f.ratio.bottom, f.excluded)))
    return Certificate(*names, (), A, claim, f=function)


def _by_component(fibres: Sequence[Fibre], items: Iterable[T]) -> list[tuple[T, ...]]:
    """Group items, one for each fibre, by the primary component of A that the fibre is in."""
    groups = groupby(zip(fibres, items, strict=True), lambda pair: id(pair[0].component))
    return [tuple(item for _, item in group) for _, group in groups]


def _structure(solver: Solver) -> data.Structure:
    components = []
    for group in tracked("certificate", _by_component(solver.fibres, solver.fibres)):
        component = group[0].component
        generators = [rows_of(v.transpose())[0] for v in component.generators]
        components.append(
            data.ComponentData(
                _vector(component.factor),
                tuple(map(data.CyclicBlock, component.sizes, generators)),
                _factors(group[0].factors),
                _cuts(group) if solver.problem.domain.is_real and group[0].f.kind != "exp" else (),
            )
        )
    f = solver.problem.f
    stages = [f.expanded] if f.stages and not solver.problem.domain.is_exact else f.stages
    return data.Structure(tuple(map(_vector, stages)), tuple(components))


def _cuts(fibres: Sequence[Fibre]) -> data.Vector:
    real = [fibre.eigenvalue for fibre in fibres if fibre.eigenvalue and fibre.degree == 1]
    return tuple(write_rational(between(low, high)) for high, low in pairwise(real))


def _factors(factors: Sequence[Factor[Scalar]]) -> tuple[data.FactorData, ...]:
    return tuple(
        data.FactorData(_vector(f.polynomial), f.multiplicity, _factors(f.factors)) for f in factors
    )


def _vector(f: Polynomial[Scalar]) -> data.Vector:
    return tuple(f.to_strings())


def rows_of(A: Matrix[Scalar]) -> tuple[data.Vector, ...]:
    return tuple(map(tuple, A.to_strings()))
