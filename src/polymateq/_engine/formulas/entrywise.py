"""Writes the entries of a real or complex solution in radicals, without their number field.

X is a sum of functions of its eigenvalues μ times matrices over the field of the eigenvalues of A.
"""

from polymateq._engine.formulas.closed import by_function
from polymateq._engine.formulas.explicit import ExplicitRing
from polymateq._engine.formulas.naming import Names
from polymateq._engine.formulas.recipe import Recipe
from polymateq._engine.problem import Problem
from polymateq._numbers.display.simplest_form import as_surd, written
from polymateq._numbers.display.surds import Surd, surd, total
from polymateq._syntax.tree import Node


def entrywise(problem: Problem, recipe: Recipe, is_real: bool) -> list[list[Node]]:
    """Return the entries of the solution as sums of radicals and roots of unity.

    Raise `NoSurdError` if they cannot be written so. `is_real` says that X is known to be real.
    """
    names, spaces, n = Names(problem.K.spec), recipe.spaces, problem.A.shape[0]
    terms = [(space, *term) for space in spaces for term in by_function(names, space)]
    known: dict[Node, Surd] = {
        names.root(fibre, use.root): surd(fibre.numbers(use.root)[0].expression())
        for space in spaces
        for use in space.cover
        for fibre in (space.fibre, space.fibre.conjugate)[
            : space.fibre.covering.kind(use.root).degree
        ]
    }
    ring = ExplicitRing.holding(problem.K.spec, {s.value: s.value.expression() for s in spaces})
    F, summands = ring.field, []
    for space, coefficient, pattern in terms:
        part = {place: ring.convert(problem.K.matrix([[c]]))[0][0] for place, c in pattern}
        M = recipe.assembled(ring, [part if other is space else {} for other in spaces])
        summands.append((surd(coefficient, known), M))

    def entry(i: int, j: int) -> Node:
        return written(total(c * as_surd(F, M[i][j]) for c, M in summands), lambda: is_real)

    return [[entry(i, j) for j in range(n)] for i in range(n)]
