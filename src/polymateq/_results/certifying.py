"""Writing down what the solver knows, as certificates."""

from collections.abc import Sequence
from itertools import pairwise

from polymateq._algebra.factoring import Factor
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, F
from polymateq._certificates import data
from polymateq._certificates.certificate import Certificate
from polymateq._engine.formulas.formula import ByFormula
from polymateq._engine.formulas.values import AlgebraicMatrix
from polymateq._engine.problem import Method
from polymateq._engine.tally import Tally
from polymateq._numbers.isolation import between
from polymateq._progress import tracked
from polymateq._results.certifying_formula import formula_claim
from polymateq._syntax.numerals import write_rational


def of_result(tally: Tally[E]) -> Certificate:
    method, status = tally.method, tally.status.value
    obstructed = tuple(
        index
        for index in range(len(method.problem.components))
        if status == "none"
        and not all(method.sites[site].covering.count for site in _sites_of(method, index))
    )
    claim = data.ResultClaim(status, tally.count, tally.families, obstructed, _structure(method))
    return _certificate(method, method.problem.p, method.problem.A, claim)


def of_solution(method: Method[E], X: Matrix[E]) -> Certificate:
    """The matrix itself; or its formula, if it needs a large number field.

    With parameters a root has no disc, so only the Jordan blocks of X are certified.
    """
    p, A = method.problem.p, method.problem.A
    if not isinstance(X, ByFormula):
        return _certificate(
            method, X.field.polynomial(p), X.field.matrix(A), data.SolutionClaim(_rows(X))
        )
    if isinstance(X, AlgebraicMatrix) and (explicit := X.small()) is not None:
        F = explicit.field
        return _certificate(
            method, F.polynomial(p), F.matrix(A), data.SolutionClaim(_rows(explicit))
        )
    if isinstance(X, AlgebraicMatrix):
        return _certificate(method, p, A, formula_claim(X))
    choices = tuple(
        tuple(
            tuple(data.JordanBlocks(use.root, use.size, use.copies) for use in X.choice[site])
            for site in _sites_of(method, index)
        )
        for index in range(len(method.problem.components))
    )
    return _certificate(method, p, A, data.ClassClaim(choices, _structure(method)))


def _certificate(
    method: Method[E], p: Polynomial[F], A: Matrix[F], claim: data.Claim
) -> Certificate:
    name = A.field.name
    return Certificate(method.problem.continuum or name, name, _vector(p), _rows(A), claim)


def _sites_of(method: Method[E], component: int) -> list[int]:
    g = method.problem.components[component].factor
    return [index for index, site in enumerate(method.sites) if site.component.factor == g]


def _structure(method: Method[E]) -> data.Structure:
    components = []
    for index, component in enumerate(tracked("certificate", method.problem.components)):
        generators = [_rows(v.transpose())[0] for v in component.generators]
        components.append(
            data.ComponentData(
                _vector(component.factor),
                tuple(map(data.CyclicBlock, component.sizes, generators)),
                _factors(method.factors(index)),
                _cuts(method, index),
            )
        )
    return data.Structure(tuple(map(_vector, method.stages)), tuple(components))


def _cuts(method: Method[E], component: int) -> data.Vector:
    if method.problem.continuum != "RR":
        return ()
    eigenvalues = map(method.eigenvalue, _sites_of(method, component))
    real = [value for value in eigenvalues if value is not None and value.side == 0]
    return tuple(write_rational(between(low, high)) for high, low in pairwise(real))


def _factors(factors: Sequence[Factor[E]]) -> tuple[data.FactorData, ...]:
    return tuple(
        data.FactorData(_vector(f.polynomial), f.multiplicity, _factors(f.factors)) for f in factors
    )


def _vector(f: Polynomial[E]) -> data.Vector:
    return tuple(f.to_strings())


def _rows(A: Matrix[E]) -> tuple[data.Vector, ...]:
    return tuple(map(tuple, A.to_strings()))
