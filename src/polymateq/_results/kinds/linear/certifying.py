"""Writing down what is known of linear equations, as certificates."""

from polymateq._algebra.functions.linear import LinearEquation, System
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._certificates import data
from polymateq._certificates.certificate import Certificate
from polymateq._delta import routes
from polymateq._engine.linear.problem import LinearProblem
from polymateq._results.kinds.function.certifying import rows_of


def certified(system: System[Scalar]) -> System[Scalar]:
    """Return the system as a certificate has it, in a form that shows the checker a way to the
    rank.
    """
    return tuple(map(routes.simplest, system))


def of_result(problem: LinearProblem) -> Certificate:
    """Return the certificate of the affine space of solutions, or that there is no solution."""
    system, flat = certified(problem.system), problem.plainest
    claim: data.Claim
    if flat is None:
        claim = data.InconsistentClaim(tuple(map(rows_of, routes.witness(system))))
    else:
        directions = tuple(map(rows_of, flat.directions())) if problem.is_small else ()
        claim = data.AffineClaim(rows_of(flat.point), flat.dimension, directions)
    return _certificate(problem, system, claim)


def of_solution(problem: LinearProblem, X: Matrix[Scalar]) -> Certificate:
    return _certificate(problem, certified(problem.over(X.field)), data.SolutionClaim(rows_of(X)))


def _certificate(problem: LinearProblem, system: System[Scalar], claim: data.Claim) -> Certificate:
    return Certificate(problem.domain.name, system[0].map.K.name, (), (), claim, as_data(system))


def as_data(system: System[Scalar]) -> data.Linear:
    return data.Linear(system[0].map.shape, tuple(map(_equation, system)))


def _equation(equation: LinearEquation[Scalar]) -> data.EquationData:
    def rows(M: Matrix[Scalar] | None) -> data.Rows:
        return () if M is None else rows_of(M)

    terms = (
        data.TermData(rows(t.left), "X^T" if t.transposed else "X", rows(t.right))
        for t in equation.map.terms
    )
    return data.EquationData(tuple(terms), rows_of(equation.constant))
