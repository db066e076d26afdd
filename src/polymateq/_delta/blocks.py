"""Linear equations in several unknowns, which are the blocks of rows of one matrix Z."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain
from operator import add

from polymateq._algebra.algorithms.constructions import stacked
from polymateq._algebra.functions.linear import LinearEquation, LinearMap, System, Term
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._delta import routes
from polymateq._delta.flat import Flat

Block = tuple[range, int]
"""The rows of Z that hold an unknown, and its number of columns. Z is 0 beyond those."""


def solutions(system: System[E], blocks: Sequence[Block]) -> Flat[E] | None:
    """Return the space of all solutions. Equations that share no unknown are solved apart."""
    K, shape = system[0].map.K, system[0].map.shape
    groups = [({k}, list[LinearEquation[E]]()) for k in range(len(blocks))]
    for equation in system:
        used = {k for k, (rows, _) in enumerate(blocks) if _uses(equation, rows)} or {0}
        met = [group for group in groups if group[0] & used]
        joined = set().union(*(g[0] for g in met)), [*chain(*(g[1] for g in met)), equation]
        groups = [joined, *(group for group in groups if not group[0] & used)]
    parts = []
    for numbers, equations in sorted(groups, key=lambda group: min(group[0])):
        rows = [i for k in sorted(numbers) for i in blocks[k][0]]
        columns = range(max(blocks[k][1] for k in numbers))
        left = K.identity(shape[0]).take(range(shape[0]), rows)
        right = K.identity(shape[1]).take(columns, range(shape[1]))
        if (flat := _solved([_restricted(e, left, right) for e in equations], left, right)) is None:
            return None
        parts.append((flat, Term(left, right)))

    def directions() -> Iterator[Matrix[E]]:
        return chain.from_iterable(map(placed, flat.directions()) for flat, placed in parts)

    point = reduce(add, (placed(flat.point) for flat, placed in parts))
    return Flat(point, sum(flat.dimension for flat, _ in parts), directions)


def _uses(equation: LinearEquation[E], rows: range) -> bool:
    """Say whether the equation depends on these rows of Z."""
    T = equation.map
    lefts = [*(L for L, _ in T.factors()), *(R.T for _, R in T.factors(transposed=True))]
    return not all(L.take(range(L.shape[0]), rows).is_zero() for L in lefts)


def _restricted(
    equation: LinearEquation[E], left: Matrix[E], right: Matrix[E]
) -> LinearEquation[E]:
    """Return the equation for Y, where Z = left·Y·right."""
    T = equation.map
    terms = [Term(L @ left, right @ R) for L, R in T.factors()]
    terms += [Term(L @ right.T, left.T @ R, True) for L, R in T.factors(transposed=True)]
    shape = left.shape[1], right.shape[0]
    return LinearEquation(LinearMap(T.K, shape, T.image, tuple(terms)).merged, equation.constant)


def _solved(
    equations: list[LinearEquation[E]], left: Matrix[E], right: Matrix[E]
) -> Flat[E] | None:
    """Solve one group. Equations LY = C with the same columns are first put together as one."""
    K, shape = left.field, (left.shape[1], right.shape[0])
    if any(not e.map.terms and not e.constant.is_zero() for e in equations):
        return None
    equations = [e for e in equations if e.map.terms]
    pairs = [_one_sided(e) for e in equations]
    L = stacked([K.build_sparse((1, shape[0]), {}), *(pair[0] for pair in pairs if pair)])
    C = stacked([K.build_sparse((1, shape[1]), {}), *(pair[1] for pair in pairs if pair)])
    others = [e for e, pair in zip(equations, pairs, strict=True) if not pair]
    together = LinearEquation(LinearMap(K, shape, C.shape, (Term(L),)), C)
    return routes.solutions((*others, together) if any(pairs) or not others else tuple(others))


def _one_sided(equation: LinearEquation[E]) -> tuple[Matrix[E], Matrix[E]] | None:
    """Return L and C if the equation is LYR = CR for an invertible R, and otherwise None."""
    equation = equation.T if equation.map.is_transposed else equation
    if len(equation.map.terms) > 1:
        return None
    ((L, R),) = equation.map.factors()
    is_invertible = R.shape[0] == R.shape[1] == R.rank()
    return (L, R.T.solve(equation.constant.T).T) if is_invertible else None
