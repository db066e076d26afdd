"""The field that a polynomial's coefficients and some matrices' entries generate."""

from collections.abc import Callable, Sequence
from itertools import chain

from polymateq._algebra.spec import RATIONALS, FieldSpec, with_parameters
from polymateq._backends import registry
from polymateq._errors import FieldError, FieldMismatchError
from polymateq._numbers.fields.subfield import subfield
from polymateq._numbers.fields.tower import tower
from polymateq._reading.equations.expressions import Expression
from polymateq._reading.names.conventions import IMAGINARY_NAMES, check_not_a_word, check_parameter
from polymateq._reading.values.bits import with_bits_read
from polymateq._reading.values.cells import read_entry
from polymateq._reading.values.elements import as_node, function_from_source
from polymateq._reading.values.entries import Entry, Foreign, PolynomialSource, about, map_cells
from polymateq._reading.values.evaluation import cells_in, closed, matrix_of, numbers_in, tables_in
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import Atom, Symbol, atoms, names, symbols

_MISSING = (parse("n/a"), parse("N/A"))


def home_of(entries: Sequence[object]) -> Foreign | None:
    """Return an entry that already belongs to a field, or None if there is none.

    Refuse entries that belong to different fields or backends. Prefer one that names its backend.
    """
    homes = {(e.spec, e.backend): e for e in entries if isinstance(e, Foreign)}
    backends = {backend for _, backend in homes if backend}
    if len({spec for spec, _ in homes}) > 1 or len(backends) > 1:
        described = (spec.name + (f" on {b}" if b else "") for spec, b in homes)
        raise FieldMismatchError(
            f"the input mixes values of {' and '.join(described)}; "
            "pass field= (and backend=) to convert them"
        )
    return max(homes.values(), key=lambda e: e.backend is not None, default=None)


def inferred_spec(source: PolynomialSource, matrices: Sequence[Expression]) -> FieldSpec:
    """Return the field that the coefficients and the matrices generate over QQ.

    Names other than the unknown and i become its parameters. The cells must have been read as
    entries already.
    """
    leaves: set[Atom] = set()
    declared: set[str] = set()
    tables = [(table.name, cells_in(table)) for table in tables_in(matrices)]
    if isinstance(source, list):
        numbers: Sequence[Entry] = source
    else:
        numbers = [a for a in atoms(source.node) if a != Symbol(source.unknown or "")]

    def for_each_entry(visit: Callable[[object], None]) -> None:
        for name, cells in tables:
            with about(name):
                map_cells(visit, cells)
        for number in (*numbers, *numbers_in(matrices)):
            visit(number)

    def collect(entry: object) -> None:
        node = as_node(read_entry(entry), RATIONALS)
        if node in _MISSING:
            raise FieldError("n/a marks a missing value; if n and a are parameters, name the field")
        leaves.update(atoms(with_bits_read(node, RATIONALS)))
        declared.update(s.name for s in symbols(node) if s.declared or isinstance(entry, Foreign))

    def check(entry: object) -> None:
        for symbol in symbols(as_node(read_entry(entry), RATIONALS)):
            if symbol.name not in declared:
                check_parameter(symbol, parameters)
                if any(cells == [[entry]] for _, cells in tables):
                    check_not_a_word(symbol)

    for_each_entry(collect)
    parameters = {a.name for a in leaves if isinstance(a, Symbol)} - IMAGINARY_NAMES
    if parameters - declared:
        for_each_entry(check)
    # A root of a variable is left for the reading to refuse, with its row and column.
    algebraic = [atom for atom in leaves if names(atom) <= IMAGINARY_NAMES]
    spec = closed(tower(algebraic), matrices) if algebraic else RATIONALS
    if parameters:
        return with_parameters(spec, parameters)
    return _smallest(spec, source, matrices) if spec.modulus else spec


def _smallest(
    ambient: FieldSpec, source: PolynomialSource, matrices: Sequence[Expression]
) -> FieldSpec:
    """Return the subfield of `ambient` that the coefficients and the entries generate.

    It may be smaller: sqrt(3)*i is written with two generators, yet generates a quadratic field.
    """
    K = registry.build_field(ambient, None)
    constants = function_from_source(K, source).constants
    cells = (chain(*matrix_of(K, M).rows()) for M in matrices)
    return subfield(K, chain(*constants.rows(), *cells))
