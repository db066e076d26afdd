"""A linear equation worked out as a teacher would; or, for a large one, the method."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from polymateq._algebra.algorithms.constructions import columns
from polymateq._algebra.expressions import cells_of
from polymateq._algebra.functions.linear import LinearEquation, System
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._delta import routes
from polymateq._engine.linear.problem import LinearProblem
from polymateq._model.wording import IDENTITY, Said
from polymateq._numbers.display.phrases import of_element, of_matrix, plain_cells
from polymateq._results.kinds.linear import forms, multiples
from polymateq._results.kinds.linear.reduction import reduction
from polymateq._syntax.document import Prose, brief, equated, joined, listed, prose
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import ZERO, Applied, Node, Power, Product, Symbol, beside, combination
from polymateq._writing.text import as_text

_MOST_ROWS, _MOST_ENTRIES, _MOST_EQUATIONS = 5, 9, 10


def explanation(linear: LinearProblem) -> list[Prose]:
    """Return the steps of the solution: by inverses, by row reduction, or in outline."""
    (equation, *more), (said, *_) = linear.system, linear.wording.equations
    is_small = all(max(M.shape) <= _MOST_ROWS for M in linear.matrices)
    terms, layout = equation.map.terms, linear.wording.layout
    is_single = not more and len(terms) == 1 and not terms[0].transposed and bool(said.coefficients)
    steps = list(_collected(linear, show=is_small and is_single))
    if layout and (rows := multiples.as_numbers(linear, layout)) is not None:
        steps += [*multiples.elimination(rows, layout), *_read_off(linear)]
    elif is_small and is_single:
        steps += _one_term(linear, equation, said)
    elif _has_few_entries(linear):
        steps += _by_entries(linear)
    else:
        steps += _outline(linear)
    return steps


def _has_few_entries(linear: LinearProblem) -> bool:
    equations = sum(e.constant.shape[0] * e.constant.shape[1] for e in _stated(linear))
    return len(_places(linear)) <= _MOST_ENTRIES and equations <= _MOST_EQUATIONS


def _stated(linear: LinearProblem) -> System[Scalar]:
    """Return the user's equations, without those that pad an unknown with zeros."""
    return linear.system[: len(linear.wording.equations)]


def _places(linear: LinearProblem) -> list[int]:
    """Return the places of the unknown entries, counted row by row."""
    unknowns, width = linear.wording.unknowns(linear.shape), linear.shape[1]
    return [i * width + j for u in unknowns for i in u.rows for j in u.columns]


def _collected(linear: LinearProblem, show: bool) -> Iterator[Prose]:
    """Yield the step that collects the terms in X and, with `show`, a single term's
    coefficients.
    """
    saids = linear.wording.equations
    if any(as_text([said.collected]) != as_text([said.sides]) for said in saids):
        collected = listed([equated(*map(brief, said.collected)) for said in saids])
        yield prose("Collect the terms in {} on the left: {}.", linear.wording.unknown, collected)
    if show:
        (term,), (nodes,) = linear.system[0].map.terms, saids[0].coefficients
        pairs = zip(
            (*nodes, saids[0].collected[1]),
            (term.left, term.right, linear.system[0].constant),
            strict=True,
        )
        values = [
            equated(node, of_matrix(M)) for node, M in pairs if node and M and _is_compound(node)
        ]
        if values:
            yield prose("Here {}.", listed(values))


def _is_compound(node: Node) -> bool:
    """Whether it is more than a letter, or a number times the identity."""
    return type(node) is not Symbol and node != ZERO and not _is_number(node)


def _is_number(node: Node) -> bool:
    return type(node) is Product and node.factors[-1] == IDENTITY


class _Factor(NamedTuple):
    """A coefficient of the one term."""

    name: Node
    value: Matrix[Scalar]
    side: str

    @property
    def inverse(self) -> Node:
        return beside(Power(self.name, -1))

    def why_no_inverse(self) -> Prose | None:
        if self.value.shape[0] != self.value.shape[1]:
            return prose("{} is not square, so it has no inverse.", self.name)
        singular = equated(Applied("det", argument=self.name), ZERO)
        return None if self.value.det() else prose("Since {}, there is no inverse.", singular)


def _one_term(linear: LinearProblem, equation: LinearEquation[Scalar], said: Said) -> list[Prose]:
    (term,), (names,) = equation.map.terms, said.coefficients
    triples = zip(names, (term.left, term.right), ("left", "right"), strict=True)
    factors = [_Factor(name, M, side) for name, M, side in triples if name and M]
    why = next(filter(None, (factor.why_no_inverse() for factor in factors)), None)
    is_a_system = linear.shape[1] == 1 < linear.shape[0] and [f.side for f in factors] == ["left"]
    if why is None and not is_a_system:
        return list(_by_inverses(linear, factors, said.collected[1]))
    steps = [why] if why else []
    if len(factors) > 1:
        return [*steps, *(_by_entries(linear) if _has_few_entries(linear) else _outline(linear))]
    M, constant = factors[0].value, equation.constant
    if factors[0].side == "right":
        steps.append(("Transpose both sides, so that the unknown stands on the right.",))
        M, constant = M.T, constant.T
    template = "Write the right side beside the coefficient, and reduce the rows of {}."
    steps.append(prose(template, of_matrix(M.beside(constant))))
    return [*steps, *reduction(M, constant), *_read_off(linear)]


def _by_inverses(linear: LinearProblem, factors: Sequence[_Factor], known: Node) -> Iterator[Prose]:
    assert linear.flat is not None
    K, X, solution = linear.K, linear.wording.unknown, of_matrix(linear.flat.point)
    if all(_is_number(factor.name) for factor in factors):
        opening = prose("Divide by {}", of_element(K, factors[0].value[0, 0])) if factors else "So"
        yield prose("{}: {}.", opening, equated(X, solution))
        return
    for factor in factors:
        det = equated(Applied("det", argument=factor.name), of_element(K, factor.value.det()))
        inverse = equated(factor.inverse, of_matrix(factor.value.inverse()))
        yield prose("Since {} is not 0, there is an inverse: {}.", det, inverse)
    how = listed([prose("by {} on the {}", factor.inverse, factor.side) for factor in factors])
    left, right = ([f.inverse for f in factors if f.side == side] for side in ("left", "right"))
    product = equated(X, beside(*left, known, *right), solution)
    yield prose("Multiply both sides {}: {}.", how, product)


def _by_entries(linear: LinearProblem) -> Iterator[Prose]:
    (m, n), (M, constants) = linear.shape, routes.augmented(_stated(linear))
    every = list(map(Symbol, forms.names_at(linear, range(m * n))))
    letters, M = [every[place] for place in _places(linear)], columns(M, _places(linear))
    unknown = linear.wording.assigned([every[i * n : i * n + n] for i in range(m)])
    has_matrix = not all(u.is_number for u in linear.wording.unknowns(linear.shape))
    opening = prose("Write {}, multiply out,", unknown) if has_matrix else "Multiply out,"
    equations = [
        equated(combination(zip(row, letters, strict=True)), constant)
        for row, constant in zip(cells_of(M), chain(*cells_of(constants)), strict=True)
    ]
    yield prose("{} and compare the entries: {}.", opening, joined(", ", equations))
    yield prose(
        "Reduce the rows of their coefficients and constants, {}.", of_matrix(M.beside(constants))
    )
    yield from reduction(M, constants)
    yield from _read_off(linear)


def _read_off(linear: LinearProblem) -> Iterator[Prose]:
    if linear.flat is None:
        return
    flat, places = linear.form
    if not places:
        wording = linear.wording
        solution = (
            wording.assigned(plain_cells(flat.point))
            if wording.layout
            else equated(wording.unknown, of_matrix(flat.point))
        )
        yield prose("Each unknown has a pivot, so there is one solution: {}.", solution)
        return
    form = forms.general_form(linear, flat, forms.names_at(linear, places))
    template = "The unknowns without a pivot are free, and the rows give the others: {}"
    yield prose(template, forms.for_any(form))


def _outline(linear: LinearProblem) -> Iterator[Prose]:
    size, X = len(_places(linear)), linear.wording.unknown
    unknowns = plural(size, "entry", "entries")
    yield prose(
        "Entry by entry, this is a system of linear equations in the {} of {}.", unknowns, X
    )
    if linear.only:
        yield ("Its determinant is not 0 modulo a prime, and so there is exactly one solution.",)
        return
    if linear.flat is None:
        yield ("A combination of them reads 0 = 1. Its weights are in the certificate.",)
        return
    rank, dimension = size - linear.flat.dimension, linear.flat.dimension
    free = (
        f"{plural(dimension, 'entry is', 'entries are')} free" if dimension else "there is no other"
    )
    yield prose("One solution was found, and checked. The system has rank {}, so {}.", rank, free)
