"""The values of one parameter at which a solution may start or cease to meet a condition.

The solution must be *isolated*: no other is similar to it. It is then a polynomial in A, whose
coefficients are rational in its eigenvalues μ₁, μ₂, ... Those are eliminated one by one, by
resultants. The *critical* values are returned as irreducible polynomials in the parameter that
vanish at them.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from math import prod
from typing import cast

from polymateq._algebra.algorithms.constructions import compositional_inverse, product, variable
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import constants, with_parameters
from polymateq._backends import registry
from polymateq._backends.element import Element
from polymateq._backends.parametric import ParametricField
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.entries import Rational
from polymateq._engine.conditions.names import implied
from polymateq._engine.domains import Closure, Domain, domain_of
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError, UndecidedError
from polymateq._limits import enforce
from polymateq._progress import tracked


def with_a_parameter(asked: Collection[Condition], domain: Domain) -> Conditions:
    """Return the conditions, with all that they imply at each value of the parameter.

    Raise `UndecidedError` for conditions that `cases()` cannot take.
    """
    numbers = registry.build_field(constants(domain.K.spec), None)
    is_real = domain.name == "RR"
    conditions = implied(asked, domain_of(numbers, "RR" if is_real else "CC"))
    if Rational() in conditions:
        raise UndecidedError("at which values a solution is rational is a Diophantine question")
    for condition in conditions:
        if condition.needs_numbers and not is_real:
            raise UndecidedError(
                f"for {condition.label!r}, the values must be real: use field='RR'"
            )
        try:
            list(map(numbers.matrix, condition.constants))
        except FieldError:
            raise UndecidedError(
                "cases() takes no condition with other numbers than the equation's, or with "
                f"its parameter, as {condition.label!r} has"
            ) from None
    return conditions


def of_a_matrix(X: Matrix[Scalar], conditions: Conditions) -> set[Element]:
    """Return the polynomials of the critical values of an X that is rational in the parameter."""
    K = registry.parametric_field(X.field.spec)
    return {h for e in _tested(K, X, conditions) for h in K.irreducible_factors(e)}


def of_isolated(problem: Problem, conditions: Conditions) -> set[Element]:
    """Return the polynomials of the critical values of all solutions of f(X) = A.

    Raise `UndecidedError` unless the solutions are isolated for a generic value.
    """
    tally = Solver(problem.over(Closure(problem.K))).tally
    if not tally.families:
        return set()
    if not tally.is_rigid:
        raise UndecidedError("with conditions, cases() needs finitely many solutions in general")
    own = registry.parametric_field(problem.K.spec)
    sizes = [c.sizes[0] for c in problem.components for _ in range(c.factor.degree)]
    (t,) = own.spec.parameters
    z, *names = (f"{t}_{j}" for j in range(len(sizes) + 1))
    K = registry.parametric_field(with_parameters(own.spec, [t, z, *names]))
    roots, x = list(map(K.parameter, names)), variable(K)
    f = Ratio(K.polynomial(problem.f.ratio.top), K.polynomial(problem.f.ratio.bottom))
    tower = list(_tower(f, [K.polynomial(c.factor) for c in problem.components], roots))
    enforce("search", prod(h.degree for h in tower) ** 2, "the work of eliminating the eigenvalues")
    minimal = product(K, ((x - mu) ** size for mu, size in zip(roots, sizes, strict=True)))
    X = compositional_inverse(f.near(minimal), minimal)(K.matrix(problem.A))
    found = set()
    for entry in tracked("critical values", _tested(K, X, conditions)):
        values = K.parameter(z) - entry
        for name, h in reversed(list(zip(names, tower, strict=True))):
            top = K.in_parameter(values, name)[0]
            values = K.resultant(top, h) if top.degree > 0 else top(0)
        ascending = list(filter(None, K.in_parameter(values, z)[0].coefficients()))
        if not ascending:
            raise UndecidedError("the values at which a condition changes were not separated")
        found |= {own(h) for c in (ascending[0], ascending[-1]) for h in K.irreducible_factors(c)}
    return found


def _tested(
    K: ParametricField, X: Matrix[Scalar] | Matrix[Element], conditions: Conditions
) -> list[Element]:
    """Return the distinct nonzero quantities whose vanishing can change a verdict on X."""
    generic = cast("Matrix[Scalar]", X)
    matrices = (K.matrix(M) for condition in conditions for M in condition.critical(generic))
    return list(
        dict.fromkeys(filter(None, chain.from_iterable(chain(*M.rows()) for M in matrices)))
    )


def _tower(
    f: Ratio[Element], factors: Sequence[Polynomial[Element]], roots: Sequence[Element]
) -> Iterator[Polynomial[Element]]:
    """Yield a polynomial for each eigenvalue μ of X, with coefficients in the earlier ones.

    It says that f(μ) is a root of a factor g of A, and not one that an earlier μ has taken.
    """
    each = iter(roots)
    for g in factors:
        while g.degree:
            yield f.pullback(g)
            mu = next(each)
            g //= variable(g.field) - f.top(mu) / f.bottom(mu)
