"""A polynomial and some matrices, read into one field."""

import numbers
import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import chain
from math import isqrt
from operator import index
from typing import Generic, Literal, SupportsIndex, TypeAlias

import attrs

from polymateq._algebra.field import Field, is_field
from polymateq._algebra.matrix import Matrix, is_matrix
from polymateq._algebra.polynomial import Polynomial, is_polynomial
from polymateq._algebra.scalar import E, Scalar, require_same
from polymateq._algebra.spec import RATIONALS, names_in, symbol_of
from polymateq._backends import registry
from polymateq._errors import FieldError, InputError, InputTypeError
from polymateq._limits import Limits, current_limits, enforce
from polymateq._numbers.embedding import is_real
from polymateq._reading import elements
from polymateq._reading.arguments import ABSENT, MatrixLike, PolynomialLike, ScalarLike
from polymateq._reading.bits import remark_on_integers
from polymateq._reading.context import Floats, reading
from polymateq._reading.elements import (
    as_node,
    matrix_from_cells,
    polynomial_from_source,
    with_originals,
)
from polymateq._reading.entries import Cells, PolynomialSource, Univariate, map_cells
from polymateq._reading.equations import pose, read_polynomial
from polymateq._reading.fields import named_field, respelled
from polymateq._reading.inference import home_of, inferred_spec
from polymateq._reading.matrices import read_cells, read_terms
from polymateq._reading.matrix_grammar import Term
from polymateq._reading.names import (
    IMAGINARY_NAMES,
    USUAL_UNKNOWNS,
    ambiguous_identity,
    check_declaration,
)
from polymateq._reading.sums import added_up
from polymateq._reading.values import read_entry, read_rows
from polymateq._syntax.tree import Node, symbols

_PLAIN = re.compile(r"[-+*/^ 0-9x]{1,100}")
_CONTINUA: dict[str, Literal["RR", "CC"]] = {"RR": "RR", "CC": "CC"}


@attrs.frozen
class Continuum:
    """RR or CC. Only solving happens over them: values live in the number field they generate."""

    name: Literal["RR", "CC"]
    backend: str | None = None

    def __call__(self, value: ScalarLike) -> Scalar:
        return self.matrix([[value]])[0, 0]

    def matrix(self, rows: MatrixLike) -> Matrix[Scalar]:
        return read_operands(0, [rows], self, None).matrices[0]

    def polynomial(self, value: PolynomialLike) -> Polynomial[Scalar]:
        return read_operands(value, [], self, None).p

    def __str__(self) -> str:
        return self.name


Target: TypeAlias = Field[Scalar] | Continuum | None
Grid: TypeAlias = Cells | Matrix[Scalar]
Source: TypeAlias = PolynomialSource | Polynomial[Scalar]


@attrs.frozen
class Operands(Generic[E]):
    p: Polynomial[E]
    matrices: tuple[Matrix[E], ...]
    continuum: Literal["RR", "CC"] | None = None
    remarks: tuple[str, ...] = ()
    """What the user should know about how the input was taken."""
    plain: bool = True
    """Whether the matrices were given as tables, with nothing to work out."""


def read_field(field: object, backend: str | None) -> Field[Scalar] | Continuum:
    if is_field(field):
        return (
            field if backend in (None, field.backend) else registry.build_field(field.spec, backend)
        )
    if isinstance(field, Continuum):
        return Continuum(field.name, backend or field.backend)
    if not isinstance(field, str):
        raise InputTypeError("a field is given by its name, such as 'QQ', or by polymateq.field()")
    name = respelled(field)
    if name in _CONTINUA:
        return Continuum(_CONTINUA[name], backend)
    K = named_field(name, backend)
    for parameter in K.spec.parameters:
        check_declaration(parameter)
    return K


def read_operands(
    p: object, matrices: Sequence[object], field: object, backend: str | None
) -> Operands[Scalar]:
    """With `field` None, the field is the one that the values belong to or generate."""
    K, known = _chosen(field, backend, [*matrices, p])
    tables = [_as_entries(read_cells(A, known, square=True), K, known) for A in matrices]
    declared, in_matrix = _names_in(tables, K)
    source = p if is_polynomial(p) else read_polynomial(p, [*known, *declared], in_matrix)
    return _in_one_field(source, tables, K, backend)


def read_equation(
    p: object, A: object, field: object, backend: str | None, size: object, floats: Floats
) -> Operands[Scalar]:
    """p and A; or, with A absent, a whole equation."""
    named = [value if type(value) is str else value is None for value in (field, backend)]
    usual = named[0] in (True, "QQ") and named[1] in (True, "flint") and size is floats is None
    if usual and type(p) is str and _PLAIN.fullmatch(p) and (entries := _integers(A)):
        f, n = _plain_polynomial(p, current_limits()), isqrt(len(entries))
        if f.field.spec == RATIONALS:
            return Operands(f, (f.field.build_matrix((n, n), entries),))
    if size is not None:
        if isinstance(size, bool) or not isinstance(size, SupportsIndex) or index(size) < 1:
            raise InputError("the size is a positive integer")
        enforce("size", index(size), "the size of the matrix")
    sizes = [] if size is None else [index(size)]
    K, known = _chosen(field, backend, [A, p])
    with reading(floats) as remarks:
        given, plain = None, False
        if sizes and isinstance(A, numbers.Number):
            given = [Term(as_node(read_entry(A), RATIONALS))]
        elif A is not ABSENT:
            given, plain = read_terms(A, known, square=True)
            given = [
                attrs.evolve(term, matrix=_as_entries(term.matrix, K, known))
                if isinstance(term.matrix, Sequence)
                else term
                for term in given
            ]
        tables = [t.matrix for t in given or () if isinstance(t.matrix, Sequence)]
        declared, in_matrix = _names_in([*tables, [[t.coefficient for t in given or ()]]], K)
        known = [*known, *declared]
        posed = pose(p, given, known, in_matrix)
        table = added_up(posed.terms, [*sizes, *posed.sizes], known)
        if not any(table is read for read in tables):
            table = _as_entries(table, K, known)
        operands = _in_one_field(p if is_polynomial(p) else posed.p, [table], K, backend)
    return attrs.evolve(operands, remarks=tuple(remarks), plain=plain and posed.terms == given)


@lru_cache(maxsize=64)
def _plain_polynomial(p: str, _: Limits) -> Polynomial[Scalar]:
    """A sweep asks for the same short polynomial again and again."""
    return read_equation(p, [[0]], None, None, 1, None).p


def _integers(A: object) -> list[int] | None:
    """The entries of a square list of lists of integers, which leaves nothing to be read."""
    if type(A) is not list or len(A) > current_limits().size:
        return None
    if any(type(row) is not list or len(row) != len(A) for row in A):
        return None
    entries = list(chain(*A))
    return entries if set(map(type, entries)) == {int} else None


def read_exact(
    p: object, matrices: Sequence[object], field: object, backend: str | None, what: str
) -> Operands[Scalar]:
    """As `read_operands`, for the uses that need arithmetic in the field itself."""
    operands = read_operands(p, matrices, field, backend)
    if operands.continuum:
        raise FieldError(f"{what} needs an explicit field, such as QQ<sqrt(2)>, not RR or CC")
    return operands


def _chosen(
    field: object, backend: str | None, values: Sequence[object]
) -> tuple[Target, Collection[str]]:
    """The field that is named, or that some values belong to; and the names that it declares."""
    K = None if field is None else read_field(field, backend)
    if K is not None and not isinstance(K, Continuum):
        return K, names_in(K.spec)
    typed = [value.field for value in values if is_matrix(value) or is_polynomial(value)]
    if K is None and typed:
        K, *others = [registry.build_field(F.spec, backend) if backend else F for F in typed]
        for other in others:
            require_same(K, other)
    return K, names_in(typed[0].spec) if typed else ()


def _as_entries(table: Grid, K: Target, known: Collection[str]) -> Grid:
    """Where the field is still to be found, the cells are read now, since they decide it."""
    if is_field(K) or not isinstance(table, Sequence):
        return table
    return map_cells(partial(read_entry, known=known), table)


def _names_in(tables: Sequence[Grid], K: Target) -> tuple[set[str], set[str]]:
    """Of the names in the entries, those that are declared and might be mistaken, and all."""
    cells = (cell for t in tables if isinstance(t, Sequence) for row in t for cell in row)
    nodes = () if is_field(K) else (c for c in cells if type(c) is not int and isinstance(c, Node))
    found = [symbol for node in nodes for symbol in symbols(node)]
    declared = {s.name for s in found if s.declared and s.name not in USUAL_UNKNOWNS}
    return declared, {symbol.name for symbol in found} - IMAGINARY_NAMES


def _in_one_field(
    p: Source, tables: Sequence[Grid], K: Target, backend: str | None
) -> Operands[Scalar]:
    if isinstance(K, Continuum):
        return _over_continuum(p, tables, K)
    if K is None:
        return _inferred(p, tables, backend, join=False)
    coefficients = [p.node] if isinstance(p, Univariate) else p if isinstance(p, list) else []
    K = with_originals(K, [*tables, [coefficients]])
    f = (
        polynomial_from_source(K, p)
        if isinstance(p, Univariate | list)
        else elements.polynomial(K, p)
    )
    matrices = tuple(matrix_from_cells(K, table) for table in tables)
    if K.spec.characteristic and K.spec.degree > 1:
        cells = chain(coefficients, *(chain(*t) for t in tables if isinstance(t, Sequence)))
        typed = (read_entry(c, names_in(K.spec)) for c in cells if not K.owns(c))
        remark_on_integers((as_node(entry, K.spec) for entry in typed), K.spec)
    return Operands(f, matrices)


def _inferred(
    p: Source, tables: Sequence[Grid], backend: str | None, join: bool
) -> Operands[Scalar]:
    """With `join`, values of different number fields meet in one that holds them all."""
    source = p if isinstance(p, Univariate | list) else read_polynomial(p, ())
    cells = [table if isinstance(table, Sequence) else read_rows(table) for table in tables]
    entries = [e for row in chain(*cells) for e in row if type(e) is not int]
    home = None if join else home_of(entries + (source if isinstance(source, list) else []))
    if home is None:
        K = registry.build_field(inferred_spec(source, cells), backend)
    else:
        K = registry.build_field(home.spec, backend or home.backend)
    return _in_one_field(source, cells, K, None)


def _over_continuum(p: Source, tables: Sequence[Grid], over: Continuum) -> Operands[Scalar]:
    if over.name == "CC" and isinstance(p, Univariate) and p.doubtful_identity:
        raise ambiguous_identity()
    operands = None
    typed = [value.field for value in (*tables, p) if is_matrix(value) or is_polynomial(value)]
    for K in typed[:1]:
        if K.spec.characteristic:
            raise FieldError(f"{over} does not contain {K}")
        if over.name == "CC" or is_real(K.spec):
            with suppress(FieldError):
                K = registry.build_field(K.spec, over.backend or K.backend)
                operands = _in_one_field(p, tables, K, None)
    operands = operands or _inferred(p, tables, over.backend, join=True)
    spec = operands.p.field.spec
    if typed and symbol_of(typed[0].spec) in spec.parameters:
        raise FieldError(
            f"{symbol_of(typed[0].spec)} is a number of {typed[0]}; name a field for all"
        )
    if over.name == "RR" and not is_real(spec):
        raise FieldError(f"RR needs real entries and coefficients, and these generate {spec.name}")
    return attrs.evolve(operands, continuum=over.name)
