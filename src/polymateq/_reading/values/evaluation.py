"""Evaluating an expression in known matrices over a field.

A *table* is a matrix in it that is given by its entries.
"""

from collections.abc import Iterable, Sequence
from functools import cache, partial, reduce
from itertools import chain
from operator import add

import attrs

from polymateq._algebra.algorithms.growth import check_fractions
from polymateq._algebra.expressions import cells_of
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix, check_growth
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec, atoms_of, constants, names_in
from polymateq._backends import registry
from polymateq._errors import FieldError, InputError, NotInvertibleError, ShapeError
from polymateq._numbers.fields.conjugation import conjugates_of
from polymateq._numbers.fields.tower import absorb
from polymateq._reading.context import remark
from polymateq._reading.equations.expressions import (
    Added,
    Expression,
    Mapped,
    Multiple,
    MultipleOfIdentity,
    Multiplied,
    Raised,
    Table,
    Transposed,
)
from polymateq._reading.names.conventions import IMAGINARY_NAMES
from polymateq._reading.values.bits import Bits
from polymateq._reading.values.cells import read_entry, read_rows
from polymateq._reading.values.elements import as_node, element, matrix_from_cells
from polymateq._reading.values.entries import Cells, about, map_cells
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.source import at
from polymateq._syntax.tree import Atom, Node

CONJUGATIONS = ("conjugate", "prime", "adjoint in MATLAB")
"""The only functions of a `Mapped` expression that are evaluated."""


def tables_in(matrices: Iterable[Expression]) -> list[Table]:
    return [part for M in matrices for part in M.walk() if isinstance(part, Table)]


def cells_in(table: Table) -> Cells:
    return table.grid if isinstance(table.grid, Sequence) else read_rows(table.grid)


def numbers_in(matrices: Iterable[Expression]) -> list[Node]:
    """Return the scalar factors in the expressions, that is, the numbers outside their tables."""
    return [
        p.number for M in matrices for p in M.walk() if isinstance(p, Multiple | MultipleOfIdentity)
    ]


def matrix_of(K: Field[E], M: Expression) -> Matrix[E]:
    """Evaluate the expression to a matrix over K.

    The value must lie in K, but its parts need not: sqrt(2)·[sqrt(2)] is rational.
    """
    try:
        return _value(K, M)
    except FieldError:
        if isinstance(M, Table) or K.spec.characteristic:
            raise
        spec = constants(K.spec)
        for atom in _algebraic_atoms(M, K.spec):
            spec, _ = absorb(spec, atom)
        spec = attrs.evolve(closed(spec, [M]), parameters=K.spec.parameters)
        if spec == K.spec:
            raise
    return matrix_from_cells(K, cells_of(_value(registry.build_field(spec, None), M)))


def closed(spec: FieldSpec, matrices: Sequence[Expression]) -> FieldSpec:
    """Return the number field, joined with its complex conjugate if the expressions conjugate."""
    if any(isinstance(part, Mapped) for M in matrices for part in M.walk()):
        for node in conjugates_of(spec):
            spec, _ = absorb(spec, node)
    return spec


def _algebraic_atoms(M: Expression, spec: FieldSpec) -> list[Atom]:
    nodes = numbers_in([M])
    for table in tables_in([M]):
        entries = map_cells(partial(read_entry, known=names_in(spec)), cells_in(table))
        nodes += [as_node(entry, spec) for entry in chain(*entries)]
    numbers = IMAGINARY_NAMES | set(names_in(constants(spec)))
    found = dict.fromkeys(atom for node in nodes for atom in tree.atoms(node))
    return [atom for atom in found if tree.names(atom) <= numbers and not isinstance(atom, Bits)]


def _value(K: Field[E], whole: Expression) -> Matrix[E]:
    @cache
    def value(M: Expression) -> Matrix[E]:
        A = combined(M, list(map(value, M.parts)))
        if M.is_deep:  # an inverse has entries that are as many times as long as it has rows
            check_fractions(K, list(chain(*A.rows())), max(A.shape))
        return A

    def combined(M: Expression, parts: list[Matrix[E]]) -> Matrix[E]:
        match M:
            case Table():
                with about(M.name):
                    return matrix_from_cells(K, M.grid)
            case MultipleOfIdentity():
                return _diagonal(K, M)
            case Multiple():
                check_cost(M.number, copies=parts[0].shape[0] * parts[0].shape[1])
                return parts[0] * element(K, M.number)
            case Added():
                return reduce(add, parts)
            case Multiplied():
                return reduce(_product, parts)
            case Raised():
                return _power(parts[0], M)
            case Transposed():
                return parts[0].T
        assert isinstance(M, Mapped) and M.function in CONJUGATIONS
        return _conjugate(parts[0], M)

    return value(whole)


def _diagonal(K: Field[E], M: MultipleOfIdentity) -> Matrix[E]:
    rows, columns = M.shape
    if rows is None or columns is None:
        raise ShapeError(
            "of what size is this identity or zero matrix? Write as in I_2 or O_2, or pass "
            f"size=2 (--size 2); for the imaginary unit, write i{at(M.place)}"
        )
    check_cost(M.number, copies=rows)
    diagonal = dict.fromkeys(((i, i) for i in range(min(rows, columns))), element(K, M.number))
    return K.build_sparse((rows, columns), diagonal)


def _product(A: Matrix[E], B: Matrix[E]) -> Matrix[E]:
    check_growth(A)
    check_growth(B)
    return A @ B


def _power(A: Matrix[E], power: Raised) -> Matrix[E]:
    if abs(power.exponent) > 1:
        check_growth(A)
    try:
        return A**power.exponent
    except NotInvertibleError:
        raise NotInvertibleError(
            f"{power.label} is singular over {A.field}, and has no inverse{at(power.place)}"
        ) from None


def _conjugate(A: Matrix[E], M: Mapped) -> Matrix[E]:
    """Return the conjugate of A, for a conjugation or a prime M.

    A prime only transposes where nothing could be conjugated, as in a finite field.
    """
    K, is_prime = A.field, M.function != "conjugate"
    if K.spec.characteristic and not is_prime:
        raise InputError(f"{K} has no complex conjugate{at(M.place)}; for the transpose write ^T")
    cells = cells_of(A)
    parameters = tree.names(tree.sum_node([*chain(*cells)])) & set(K.spec.parameters)
    conjugate = A if K.spec.characteristic or not K.spec.modulus else _with_conjugates(K, cells)
    if parameters and (not is_prime or conjugate != A):
        raise InputError(
            f"is the parameter real? Its conjugate is not read{at(M.place)}; write it out"
        )
    if parameters:
        remark("The prime was taken for the transpose.")
    if M.function == "prime" and conjugate != A:
        raise InputError(
            "a prime conjugates in MATLAB and Julia, and in many books it does not"
            f"{at(M.place)}; write ^H for the conjugate transpose, or ^T for the transpose"
        )
    if is_prime and conjugate != A:
        remark("The prime was taken for the conjugate transpose, as in MATLAB.")
    return conjugate


def _with_conjugates(K: Field[E], cells: Sequence[Sequence[Node]]) -> Matrix[E]:
    """Return the matrix with each number conjugated, and each parameter left as it is."""
    images = [element(K, node) for node in conjugates_of(constants(K.spec))]
    images += K.generators()[len(images) :]
    places = atoms_of(K.spec)
    entries = [tree.evaluate(c, K.rational, lambda a: images[places[a]]) for c in chain(*cells)]
    return K.build_matrix((len(cells), len(cells[0])), entries)
