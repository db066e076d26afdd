"""From named conditions to the field, and the method, over which they are decided."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import partial
from itertools import chain
from typing import cast

import attrs

from polymateq._algebra.constructions import as_row, from_row
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._engine.answer import Answer, Gap, Mark, nothing
from polymateq._engine.conditions.entries import meets, obstacle
from polymateq._engine.conditions.names import Names, implied
from polymateq._engine.conditions.selector import Selector, is_over_reals
from polymateq._engine.conditions.signs import may_meet
from polymateq._engine.conditions.spectral import narrowed
from polymateq._engine.covering import cover_of
from polymateq._engine.fibres.exact import ExactMethod
from polymateq._engine.fibres.numeric import ContinuumMethod
from polymateq._engine.fibres.spectrum import numeric
from polymateq._engine.formulas.values import AlgebraicMatrix
from polymateq._engine.problem import Method, Problem
from polymateq._engine.solver import ShortcutMethod
from polymateq._engine.tally import Tally
from polymateq._numbers.embedding import is_real
from polymateq._numbers.isolation import Algebraic, match


def select(method: Method[Scalar], asked: Collection[str]) -> Answer[Matrix[Scalar]]:
    problem = method.problem
    names = implied(asked, is_over_reals(problem))
    if why := obstacle(problem, names):
        return nothing(why)
    if not method.exhaustive:

        def proposed() -> Iterator[Matrix[Scalar] | Mark]:
            yield from map(method.matrix, method.choices())
            yield Gap("The strategy may have missed some solutions.")

        return Answer[Matrix[Scalar]](proposed).filter(partial(meets, names=names))
    if "rational" in names and (problem.continuum or problem.K.spec != RATIONALS):
        return _over_rationals(problem, names)
    if "real" in names and problem.continuum == "CC" and is_real(problem.K.spec):
        real = ContinuumMethod.of(attrs.evolve(problem, continuum="RR"), problem.components)
        return _within(real, names).map(partial(_as_complex, real, method))
    if isinstance(method, ShortcutMethod):
        return Answer(lambda: iter(method.settled.solutions)).filter(partial(meets, names=names))
    sites = narrowed(method, names)
    if failing := next((site for site in sites if not site.covering.count), None):
        return nothing(failing.failure())
    return Selector(method, sites, names).answer()


def admits(method: Method[Scalar], X: Matrix[Scalar], asked: Collection[str]) -> bool:
    """Whether a solution meets the conditions. One that is a formula may need no number field."""
    names = implied(asked, is_over_reals(method.problem))
    if isinstance(X, AlgebraicMatrix) and X.problem == method.problem:
        if obstacle(method.problem, names) or not may_meet(X, names):
            return False
        pairs = zip(method.sites, X.choice, strict=True)
        if not any(site.covering.dimension(cover) for site, cover in pairs):
            return Selector(method, narrowed(method, names), names).admits(X)
    return not names - ({"real"} if is_over_reals(method.problem) else set()) or meets(
        X._stored(), names
    )


def _within(method: Method[Scalar], names: Names) -> Answer[Matrix[Scalar]]:
    if not Tally(method).families:
        over = method.problem.field_name
        return nothing(
            f"There is none over {over}; solving there gives the reason and a certificate."
        )
    return select(method, names)


def _over_rationals(problem: Problem[Scalar], names: Names) -> Answer[Matrix[Scalar]]:
    """A rational X solves the equation in each coordinate of the field; one of them is solved."""
    K, QQ = problem.K, registry.build_field(RATIONALS, problem.K.backend, or_any=True)
    k = len(K._as_coordinates(problem.p.leading_coefficient())) - 1

    def coordinate(M: Matrix[Scalar]) -> Matrix[Scalar]:
        values = (K._as_coordinates(e)[k : k + 1] for e in chain(*M.rows()))
        return QQ.build_matrix(M.shape, [QQ.rational(sum(value)) for value in values])

    rational = Problem(from_row(coordinate(as_row(problem.p))), coordinate(problem.A), None)
    found = _within(ShortcutMethod.of(rational) or ExactMethod.of(rational), names).map(K.matrix)
    if meets(as_row(problem.p), {"rational"}):
        return found
    return found.filter(lambda X: problem.p(X) == problem.A)


def _as_complex(real: ContinuumMethod, whole: Method[Scalar], X: Matrix[Scalar]) -> Matrix[Scalar]:
    """The same matrix, as the complex method holds it."""
    assert isinstance(whole, ContinuumMethod)
    if not isinstance(X, AlgebraicMatrix):
        return X
    blocks: dict[object, list[tuple[Algebraic, int]]] = {}
    for space in X.recipe.spaces:
        found = blocks[space.factor, space.value] = []
        for root, size in space.blocks:
            mu = numeric(root.number)
            found += [(z, size) for z in (mu, mu.conjugate())[: root.kind.degree]]
    choice = []
    for i, site in enumerate(whole.sites):
        value, roots = whole.roots_at(i)
        candidates = [numeric(root.number) for root in roots]
        own = blocks[site.component.factor, value]
        choice.append(cover_of((match(mu.ball, candidates), size) for mu, size in own))
    pairs = zip(whole.sites, choice, strict=True)
    if any(site.covering.dimension(cover) for site, cover in pairs):
        return attrs.evolve(X, problem=whole.problem, choice=tuple(choice))
    same = cast("AlgebraicMatrix", whole.matrix(tuple(choice)))
    same._explicit.extend(
        [] if X.readable is None else [X.readable]
    )  # over a real field, it prints as real
    return same
