"""The principal m-th root, and the principal logarithm.

A fibre holds the roots of f(x) = λ for one eigenvalue λ of A. A choice gives the Jordan
blocks of X at those roots, for every fibre.
"""

from polymateq._algebra.spec import is_numeric
from polymateq._engine.covering import cover_of
from polymateq._engine.fibres.fibre import Choice, Fibre
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError, InputError, NoSolutionError
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots.enclosure import approximately
from polymateq._numbers.roots.isolation import ExactNumber, match
from polymateq._syntax.printing import shorten
from polymateq._syntax.writer import write_node

_EXTENDED = "principal(extended=True) with field='CC'"
"""How a user asks for a negative eigenvalue to be accepted."""


def principal_choice(solver: Solver, extended: bool, how: str = _EXTENDED) -> Choice:
    """Return the choice of the principal root or logarithm, or raise `NoSolutionError`.

    A root needs blocks of size 1 at the eigenvalue 0, and a logarithm an invertible A. The
    entries must lie in the domain. A negative eigenvalue is accepted only with `extended`, in
    a domain that is not real; the error names `how` as the way to ask for that.
    """
    problem, m, real = solver.problem, solver.problem.f.power, solver.problem.domain.is_real
    if m is None and problem.f.kind != "exp":
        p = shorten(write_node(problem.f.expression()))
        raise InputError(f"a principal solution needs p = x^m or exp, and p is {p}")
    what = "root" if m else "logarithm"
    if not is_numeric(problem.K.spec):
        raise FieldError(f"there are no principal roots over {problem.K}: it does not lie in CC")
    if m == 1:
        return next(solver.tally.choices())
    for component in problem.components:
        if not component.factor(0) and not m:
            raise NoSolutionError("there is no logarithm: the matrix is singular")
        if not component.factor(0) and component.sizes[0] > 1:
            raise NoSolutionError(
                "there is no principal root: the eigenvalue 0 has a Jordan block "
                f"of size {component.sizes[0]}"
            )
    if (real or not extended) and (value := negative_eigenvalue(problem)):
        raise NoSolutionError(
            f"there is no principal {what}: the eigenvalue {approximately(value).real} is "
            f"negative; {how} accepts that"
        )
    choice = []
    for fibre in solver.fibres:
        root = _principal(fibre, m) if m else 0 if fibre.count else None
        if root is None:
            wider = "RR" if real else "CC"
            raise NoSolutionError(
                f"the principal {what} has entries outside {problem.K}; solve with field={wider!r}"
            )
        choice.append(cover_of((root, size) for size in fibre.component.sizes))
    return tuple(choice)


def negative_eigenvalue(problem: Problem) -> ExactNumber | None:
    """Return a negative real eigenvalue of A, or None if it has none."""
    values = (value for c in problem.components for value in embedding.roots(c.factor))
    return next((value for value in values if value.is_negative()), None)


def _principal(fibre: Fibre, m: int) -> int | None:
    """Return the index of the root of degree 1 whose conjugates are all principal, or None."""

    def is_principal(mu: ExactNumber) -> bool:
        values = [fibre.eigenvalue] if fibre.eigenvalue else embedding.roots(fibre.component.factor)
        return mu.is_principal(m, values[match(lambda: mu.ball() ** m, values)])

    inside = (root for root, kind in enumerate(fibre.covering.roots) if kind.degree == 1)
    return next((root for root in inside if all(map(is_principal, fibre.numbers(root)))), None)
