"""Writes a matrix logarithm in closed form, or a general one with free integers k₁, k₂, ...

On a Jordan block λ + N of A it is Log λ + 2πik + log(1 + N/λ), where k counts the *turns*. A pair
of blocks of a real λ may share the real matrix log|λ| + θ·[0 1; -1 0] in the place of Log λ + 2πik.
Below, `copies` lists the places in A's Jordan basis of one block, or of such a pair.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import chain, count
from typing import TypeAlias, cast

import attrs

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.expressions import cells_of, expression
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._backends import registry
from polymateq._backends.element import Element
from polymateq._engine.covering import Cover, cover_of
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.fibres.logarithmic import LogarithmicFibre
from polymateq._engine.formulas.closed import Pattern, as_a_sum
from polymateq._engine.formulas.explicit import ExplicitRing
from polymateq._engine.formulas.naming import Names, indexed
from polymateq._engine.formulas.recipe import Eigenspace, Recipe
from polymateq._engine.formulas.small_fields import READABLE_BITS, if_small
from polymateq._engine.problem import Problem
from polymateq._numbers.fields.embedding import identify
from polymateq._numbers.fields.subfield import subfield
from polymateq._numbers.fields.trees import carried
from polymateq._numbers.roots.isolation import IMAGINARY, Root
from polymateq._numbers.roots.logarithm import as_power, half_turns
from polymateq._syntax import tree
from polymateq._syntax.document import ClosedFormula, Table
from polymateq._syntax.tree import IMAGINARY_UNIT, ONE, PI, Applied, Node, Number, Power, Symbol
from polymateq._syntax.writer import write_node

Turns: TypeAlias = Callable[[Eigenspace, int], tuple[int, Node]]
"""A function that gives the k of a root, as an integer and a factor that is 1 or a letter."""
Combination: TypeAlias = list[tuple[int | Fraction, Node]]
"""A linear combination of expressions, with rational weights."""

_ENTRYWISE_SIZE, _ENTRYWISE_LENGTH = 6, 64


def closed(problem: Problem, recipe: Recipe) -> ClosedFormula:
    """Return the closed form of one logarithm."""
    return _written(problem, recipe, _own_turns)


def parts(problem: Problem, recipe: Recipe) -> list[Matrix[Scalar]]:
    """Return algebraic matrices of which the logarithm is a combination with real weights."""
    return list(_by_number(problem, recipe, _own_turns).values())


def _own_turns(space: Eigenspace, root: int) -> tuple[int, Node]:
    return _of(space).logarithm(root).turns, ONE


def general(problem: Problem, fibres: Sequence[Fibre]) -> ClosedFormula:
    """Return the formula in which each block, or pair of blocks, has a letter for its k.

    Over RR, a block of a positive eigenvalue that is left without a partner has k = 0.
    """
    recipe = Recipe.of(fibres, tuple(map(_generic_cover, fibres)), None)
    letters: dict[tuple[Root, int], Symbol] = {}

    def turns(space: Eigenspace, root: int) -> tuple[int, Node]:
        value = _of(space).eigenvalue
        is_mirrored = space.fibre.degree > 1 and value.side < 0
        key = value.conjugate() if is_mirrored else value, root
        if not root:
            return 0, ONE
        letter = letters.setdefault(key, Symbol(indexed("k", len(letters) + 1)))
        return -1 if is_mirrored else 1, letter

    formula = _written(problem, recipe, turns)
    return attrs.evolve(formula, integers=tuple(letters.values()), unknown=problem.wording.unknown)


def _generic_cover(fibre: Fibre) -> Cover:
    """Return the cover that gives each block, or each pair of blocks, a root of its own."""
    roots, blocks, step = count(1), list[tuple[int, int]](), fibre.covering.kind(1).degree
    for size, copies in Counter(fibre.component.sizes).items():
        blocks += [(next(roots), size) for _ in range(copies // step)]
        blocks += [(0, size)] * (copies % step)
    return cover_of(blocks)


def _of(space: Eigenspace) -> LogarithmicFibre:
    return cast("LogarithmicFibre", space.fibre)


def _written(problem: Problem, recipe: Recipe, turns: Turns) -> ClosedFormula:
    """Return the logarithm entry by entry if that is short, and otherwise as a sum of matrices."""
    factors = [as_row(space.factor) for space in recipe.spaces]
    if problem.A.shape[0] <= _ENTRYWISE_SIZE and all(row.shape[1] <= 3 for row in factors):
        cells = if_small(partial(_entries, problem, recipe, turns), factors, READABLE_BITS)
        if cells and all(len(write_node(cell)) <= _ENTRYWISE_LENGTH for cell in chain(*cells)):
            return ClosedFormula(Table(cells))
    return as_a_sum(problem, recipe, partial(_terms, turns))


def _diagonal(copies: list[list[int]], offset: int = 0) -> list[tuple[int, int]]:
    """Return the places of the nonzero entries of N^offset on these blocks."""
    return [place for copy in copies for place in zip(copy[offset:], copy, strict=False)]


def _turning(copies: list[list[int]]) -> list[tuple[tuple[int, int], int]]:
    """Return the entries of [0 1; -1 0] on a pair of blocks."""
    return [entry for i, j in zip(*copies, strict=True) for entry in (((i, j), 1), ((j, i), -1))]


def _terms(turns: Turns, names: Names, space: Eigenspace) -> Iterator[tuple[Node, Pattern]]:
    """Yield the terms of the logarithm on one eigenspace: a number, and a constant matrix."""
    K, value, fibre = space.factor.field, names.eigenvalue(space.fibre), _of(space)
    rate, is_negative = fibre.f.constants[0, 1], fibre.eigenvalue.is_negative()
    groups: dict[Node, dict[tuple[int, int], Scalar]] = {}
    for root, e, copies in space.pieces():
        k, letter = turns(space, root)
        angle = tree.combination([(Number(2 * k), tree.times(PI, letter))])
        modulus = tree.negative(value) if is_negative and copies[1:] else value
        mu: list[Node] = [] if modulus == ONE else [Applied("log", argument=modulus)]
        if copies[1:]:
            angle = tree.sum_node([*[PI] * is_negative, *[angle] * bool(k)])
            groups.setdefault(angle, {}).update((at, K.one * c) for at, c in _turning(copies))
        elif k:
            mu.append(tree.times(angle, IMAGINARY_UNIT))
        if mu:
            groups.setdefault(tree.sum_node(mu), {}).update(dict.fromkeys(_diagonal(copies), K.one))
        for j in range(1, e):
            entries = dict.fromkeys(_diagonal(copies, j), K.one / (j if j % 2 else -j))
            groups.setdefault(ONE if value == ONE else Power(value, -j), {}).update(entries)
    scale = expression(K, K.one / rate)
    return ((tree.times(scale, c), tuple(entries.items())) for c, entries in groups.items())


def _entries(problem: Problem, recipe: Recipe, turns: Turns) -> list[list[Node]]:
    matrices = _by_number(problem, recipe, turns)
    entries = (entry for M in matrices.values() for entry in chain(*M.rows()))
    smallest = registry.build_field(subfield(next(iter(matrices.values())).field, entries), None)
    tables = [cells_of(smallest.matrix(M)) for M in matrices.values()]
    return [
        [
            tree.combination(zip(map(carried, cell), matrices, strict=True))
            for cell in zip(*row, strict=True)
        ]
        for row in zip(*tables, strict=True)
    ]


def _by_number(problem: Problem, recipe: Recipe, turns: Turns) -> dict[Node, Matrix[Scalar]]:
    """Return X as a linear combination: the matrix that multiplies 1, π, each logarithm and so on.

    The matrices are over the field that i and the eigenvalues of A generate.
    """
    values = [_of(space).eigenvalue for space in recipe.spaces]
    numbers = [*values, *(value.conjugate() for value in values), IMAGINARY]
    ring = ExplicitRing.holding(problem.K.spec, {z: z.expression() for z in numbers})
    F, i, rate = ring.field, ring.number(IMAGINARY), ring.convert(problem.f.constants)[0][1]
    blocks: dict[Node, list[dict[tuple[int, int], Scalar]]] = {}

    def add(space: int, place: tuple[int, int], c: Scalar, combination: Combination) -> None:
        for weight, node in combination:
            Y = blocks.setdefault(node, [{} for _ in values])[space]
            Y[place] = Y.get(place, F.zero) + c * F.rational(weight)

    for index, (space, value) in enumerate(zip(recipe.spaces, values, strict=True)):
        modulus, argument = _polar(ring, value)
        for root, e, copies in space.pieces():
            k, letter = turns(space, root)
            angle = [*argument, (2 * k, tree.times(PI, letter))]
            for place in _diagonal(copies):
                add(index, place, F.one / rate, modulus)
                add(index, place, i / rate, [] if copies[1:] else angle)
            for place, sign in _turning(copies) if copies[1:] else ():
                add(index, place, F.rational(sign) / rate, angle)
            for j, c in enumerate(_of(space).tail(ring, e), 1):
                for place in _diagonal(copies, j):
                    add(index, place, c, [(1, ONE)])
    return {node: F.matrix(recipe.assembled(ring, Y)) for node, Y in blocks.items()}


def _polar(ring: ExplicitRing, value: Root) -> tuple[Combination, Combination]:
    """Return log|λ| and the argument of λ, in terms that other eigenvalues may share."""
    z, mirrored = (cast("Element", ring.number(each)) for each in (value, value.conjugate()))
    square = as_rational(ring.field, z * mirrored)
    if square is None:
        size = identify(z * mirrored if value.side else -z if value.is_negative() else z)
        logarithm = Applied("log", argument=size.expression())
        modulus: Combination = [(Fraction(1, 2) if value.side else 1, logarithm)]
    elif square == 1:
        modulus = []
    else:
        base, k = as_power(Fraction(square))
        modulus = [(Fraction(k, 2), Applied("log", argument=Number(base)))]
    if (turns := half_turns(value, identify(z / mirrored))) is not None:
        return modulus, [(turns, PI)]
    upper = value if value.side > 0 else value.conjugate()
    return modulus, [(value.side, Applied("arg", argument=upper.expression()))]
