"""Sums of scalar multiples of matrices: multiplied out, then added up cell by cell."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._errors import InputError, ShapeError
from polymateq._reading.context import remark
from polymateq._reading.entries import Cells, Entry, Foreign, ScalarMatrix, map_cells
from polymateq._reading.matrix_grammar import Term
from polymateq._reading.values import read_entry, read_rows
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.tree import Atom, Node, Number, Product, Sum, Symbol

_ONE = Number(1)


def terms_of(node: Node, held: Mapping[str, list[Term]], unknown: str | None = None) -> list[Term]:
    """The expression multiplied out. Beside the unknown, the identity is 1."""
    inside = [term for name in tree.names(node) & held.keys() for term in held[name]]
    if not inside:
        return [Term(node)]
    if unknown in tree.names(node) and all(isinstance(t.matrix, ScalarMatrix) for t in inside):
        return [Term(_with_scalars(node, held))]
    if isinstance(node, Symbol):
        return held[node.name]
    if isinstance(node, Sum):
        terms = [term for part in node.terms for term in terms_of(part, held, unknown)]
        if unknown not in tree.names(node) and any(term.matrix is None for term in terms):
            raise InputError(
                "a number is added to a matrix: to each entry, or to the diagonal? "
                "Write a multiple of I for the diagonal, and i for the imaginary unit"
            )
        return terms
    if not isinstance(node, Product):
        raise InputError(
            "a power or a root stands outside a matrix; only multiples and sums are read"
        )
    carriers = [factor for factor in node.factors if tree.names(factor) & held.keys()]
    numbers = tuple(factor for factor in node.factors if factor not in carriers)
    if any(
        unknown in tree.names(factor)
        for factor in (*numbers, *carriers[: len(carriers) - 1], *carriers[1:])
    ):
        raise InputError(
            "the unknown has a matrix coefficient, which makes an equation of another kind: "
            "the coefficients of p are numbers"
        )
    if len(carriers) > 1:
        raise InputError(
            "a product of matrices is not read, only multiples and sums; "
            "for the imaginary unit, write i"
        )
    return [
        Term(Product((*numbers, term.coefficient)), term.matrix)
        for term in terms_of(carriers[0], held, unknown)
    ]


def _with_scalars(node: Node, held: Mapping[str, list[Term]]) -> Node:
    def leaf(atom: Atom) -> Node:
        if isinstance(atom, Symbol) and atom.name in held:
            return diagonal_of(held[atom.name])
        if tree.names(atom) & held.keys():
            raise InputError("a root of a matrix is not read")
        return atom

    return tree.substitute(node, leaf)


def diagonal_of(terms: Iterable[Term]) -> Node:
    """What the bare numbers and the multiples of the identity add up to."""
    return tree.sum_node(
        [
            term.coefficient
            for term in terms
            if term.matrix is None or (isinstance(term.matrix, ScalarMatrix) and term.matrix.value)
        ]
    )


def added_up(
    terms: Sequence[Term], sizes: Iterable[int], known: Collection[str]
) -> Cells | Matrix[Scalar]:
    """The sum of the terms, which must have each of the `sizes`."""
    tables = [
        (t.coefficient, t.matrix) for t in terms if not isinstance(t.matrix, ScalarMatrix | None)
    ]
    shapes = {(len(M), len(M[0])) if isinstance(M, Sequence) else M.shape for _, M in tables}
    shapes |= {(n, n) for n in (*sizes, *sizes_in(terms))}
    if len(shapes) > 1:
        listed = " and ".join(f"{height}x{width}" for height, width in sorted(shapes))
        raise ShapeError(f"the sizes disagree: there are {listed}")
    if len(terms) == len(tables) == 1 and tables[0][0] == _ONE:
        return tables[0][1]
    if not shapes:
        if any(term.matrix is not None for term in terms):
            raise ShapeError(
                "of what size is this identity or zero matrix? Write as in I_2 or O_2, or pass "
                "size=2 (--size 2); for the imaginary unit, write i"
            )
        remark("No matrix shows a size, so it was taken as 1x1; size=N (--size N) changes that.")
    height, width = shapes.pop() if shapes else (1, 1)
    if not height:
        raise ShapeError("the matrix is empty")
    if len(tables) < len(terms) and height != width:
        raise ShapeError(f"a {height}x{width} matrix cannot be added to a square one")
    diagonal = diagonal_of(terms)
    check_cost(diagonal, copies=height)
    cells: list[list[Entry]] = [[0] * width for _ in range(height)]
    for i in range(height if len(tables) < len(terms) else 0):
        cells[i][i] = diagonal
    for coefficient, table in tables:
        check_cost(coefficient, copies=height * width)
        entries = map_cells(partial(read_entry, known=known), read_rows(table))
        for row, more in zip(cells, entries, strict=True):
            row[:] = [_plus(a, coefficient, b) for a, b in zip(row, more, strict=True)]
    return cells


def sizes_in(terms: Iterable[Term]) -> set[int]:
    matrices = (term.matrix for term in terms)
    return {M.size for M in matrices if isinstance(M, ScalarMatrix) and M.size is not None}


def _plus(first: Entry, coefficient: Node, second: Entry) -> Entry:
    """first + coefficient·second, in the field that one of them belongs to, if any."""
    a, b = (
        Number(e) if isinstance(e, int) else e.node if isinstance(e, Foreign) else e
        for e in (first, second)
    )
    node = Sum((a, Product((coefficient, b))))
    home = next((entry for entry in (first, second) if isinstance(entry, Foreign)), None)
    return attrs.evolve(home, node=node) if home else node
