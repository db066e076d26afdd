"""Writing down what the solver knows, as certificates."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

from polymateq._algebra.factoring import Factor
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._certificates.certificate import Certificate
from polymateq._certificates.data import (
    Claim,
    ClassClaim,
    ComponentData,
    CyclicBlock,
    FactorData,
    JordanBlocks,
    ResultClaim,
    SolutionClaim,
    Structure,
    Vector,
)
from polymateq._engine.continuum.values import SMALL_DEGREE, AlgebraicMatrix, within
from polymateq._engine.problem import Method
from polymateq._numbers.isolation import between
from polymateq._progress import tracked
from polymateq._syntax.numerals import write_rational

S = TypeVar("S", bound=Scalar)


def of_result(method: Method[E], status: str, count: int | None, families: int) -> Certificate:
    obstructed = tuple(
        index
        for index in range(len(method.problem.components))
        if status == "none"
        and not all(method.sites[site].covering.count for site in _sites_of(method, index))
    )
    claim = ResultClaim(status, count, families, obstructed, _structure(method))
    return _certificate(method, method.problem.p, method.problem.A, claim)


def of_solution(method: Method[E], X: Matrix[E]) -> Certificate:
    """The matrix itself; or, if it needs a large number field, its Jordan blocks."""
    p, A = method.problem.p, method.problem.A
    if not isinstance(X, AlgebraicMatrix):
        return _certificate(method, p, A, SolutionClaim(_rows(X)))
    if (explicit := within(SMALL_DEGREE, X.explicit)) is not None:
        F = explicit.field
        return _certificate(method, F.polynomial(p), F.matrix(A), SolutionClaim(_rows(explicit)))
    choices = tuple(
        tuple(
            tuple(JordanBlocks(use.root, use.size, use.copies) for use in X.choice[site])
            for site in _sites_of(method, index)
        )
        for index in range(len(method.problem.components))
    )
    return _certificate(method, p, A, ClassClaim(choices, _structure(method)))


def _certificate(method: Method[E], p: Polynomial[S], A: Matrix[S], claim: Claim) -> Certificate:
    name = A.field.name
    return Certificate(method.problem.continuum or name, name, _vector(p), _rows(A), claim)


def _sites_of(method: Method[E], component: int) -> list[int]:
    g = method.problem.components[component].factor
    return [index for index, site in enumerate(method.sites) if site.component.factor == g]


def _structure(method: Method[E]) -> Structure:
    components = []
    for index, component in enumerate(tracked("certificate", method.problem.components)):
        generators = [_rows(v.transpose())[0] for v in component.generators]
        components.append(
            ComponentData(
                _vector(component.factor),
                tuple(map(CyclicBlock, component.sizes, generators)),
                _factors(method.factors(index)),
                _cuts(method, index),
            )
        )
    return Structure(tuple(map(_vector, method.stages)), tuple(components))


def _cuts(method: Method[E], component: int) -> Vector:
    if method.problem.continuum != "RR":
        return ()
    eigenvalues = map(method.eigenvalue, _sites_of(method, component))
    real = [value for value in eigenvalues if value is not None and value.side == 0]
    return tuple(write_rational(between(low, high)) for high, low in pairwise(real))


def _factors(factors: Sequence[Factor[E]]) -> tuple[FactorData, ...]:
    return tuple(
        FactorData(_vector(f.polynomial), f.multiplicity, _factors(f.factors)) for f in factors
    )


def _vector(f: Polynomial[E]) -> Vector:
    return tuple(f.to_strings())


def _rows(A: Matrix[E]) -> tuple[Vector, ...]:
    return tuple(map(tuple, A.to_strings()))
