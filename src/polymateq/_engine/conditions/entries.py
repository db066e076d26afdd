"""Whether one matrix meets the conditions, and whether A lets any solution meet them."""

from collections.abc import Set
from itertools import chain
from math import lcm

from polymateq._algebra.constructions import as_row, variable
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._engine.conditions.names import NAMES, is_normal
from polymateq._engine.problem import Problem
from polymateq._numbers.conjugation import and_conjugate, real_sign
from polymateq._writing.prose import math


def meets(X: Matrix[E], names: Set[str]) -> bool:
    """`names` holds all that they imply. The cheap conditions are tested first."""
    return all(_is(name, X) for name in NAMES if name in names)


def _is(name: str, X: Matrix[E]) -> bool:
    K = X.field
    match name:
        case "integer":
            return all(isinstance(K._as_rational(e), int) for e in chain(*X.rows()))
        case "rational":
            return all(K._as_rational(e) is not None for e in chain(*X.rows()))
        case "symmetric":
            return X == X.T
        case "orthogonal":
            return X.T @ X == X**0
        case "nonnegative":
            return all(real_sign(K, e) in (0, 1) for e in chain(*X.rows()))
        case "stochastic":
            return has_row_sums(X, K.one)
        case "definite" | "semidefinite":  # by Descartes' rule, as the eigenvalues are real
            signs = [real_sign(K, c) for c in (-X).charpoly().coefficients()]
            return set(signs) <= ({1} if name == "definite" else {0, 1})
    Y, conjugate = and_conjugate(X)
    if name == "unitary":
        return conjugate.T @ Y == Y**0
    return (conjugate if name == "real" else conjugate.T) == Y


def has_row_sums(X: Matrix[E], total: E) -> bool:
    return all(sum(row, X.field.zero) == total for row in X.rows())


def obstacle(problem: Problem, names: Set[str]) -> str | None:
    """A property that p(X) would inherit from X, and that A lacks."""
    p, A, K = problem.f.expanded(), problem.A, problem.K
    for name, of_p in (
        ("rational", "rational"),
        ("real", "real"),
        ("symmetric", None),
        ("hermitian", "real"),
        ("nonnegative", "nonnegative"),
    ):
        if name in names and (of_p is None or _is(of_p, as_row(p))) and not _is(name, A):
            return f"If X is {name} then so is p(X), and A is not."
    if is_normal(names):
        B, conjugate = and_conjugate(A)
        if B @ conjugate.T != conjugate.T @ B:
            return "X would be normal, and so would p(X), but A does not commute with its adjoint."
    if "orthogonal" in names and p == variable(K) ** p.degree and not _is("orthogonal", A):
        return "If X is orthogonal then so is p(X), and A is not."
    if "stochastic" in names and not has_row_sums(A, p(1)):
        return f"If X is stochastic, every row of A has the sum p(1) = {math(p(1))}; one has not."
    if "integer" in names and _is("rational", as_row(p)):
        d = lcm(*((K._as_rational(c) or 0).denominator for c in p.coefficients()))
        if not _is("integer", A * d):
            return "A has a denominator that p(X) cannot have for an integer matrix X."
    return None
