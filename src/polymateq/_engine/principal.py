"""The principal m-th root."""

from polymateq._algebra.scalar import E
from polymateq._algebra.spec import is_numeric
from polymateq._engine.problem import Choice, Method
from polymateq._errors import FieldError, InputError, NoSolutionError
from polymateq._numbers import embedding
from polymateq._numbers.embedding import is_real
from polymateq._numbers.enclosure import approximately
from polymateq._syntax.printing import shorten
from polymateq._writing.text import text


def principal_choice(method: Method[E], extended: bool) -> Choice:
    """It exists if no eigenvalue is negative and the blocks at the eigenvalue 0 have size 1."""
    problem = method.problem
    *lower, lead = problem.p.coefficients()
    if any(lower) or lead != problem.K.one:
        raise InputError(f"a principal root needs p = x^m, and p is {shorten(str(problem.p))}")
    if not is_numeric(problem.K.spec):
        raise FieldError(f"there are no principal roots over {problem.K}: it does not lie in CC")
    if problem.p.degree == 1:
        return tuple(site.covering.cover(0) for site in method.sites)
    real = problem.continuum != "CC" and is_real(problem.K.spec)
    for component in problem.components:
        if not component.factor(0) and component.sizes[0] > 1:
            raise NoSolutionError(
                "there is no principal root: the eigenvalue 0 has a Jordan block "
                f"of size {component.sizes[0]}"
            )
        for value in embedding.roots(component.factor):
            if value.is_negative() and (real or not extended):
                raise NoSolutionError(
                    f"there is no principal root: the eigenvalue {text(approximately(value))} is "
                    "negative; principal(extended=True) with field='CC' accepts that"
                )
    choice = method.principal()
    if choice is None:
        wider = "RR" if real else "CC"
        raise NoSolutionError(
            f"the principal root has entries outside {problem.K}; solve with field={wider!r}"
        )
    return choice
