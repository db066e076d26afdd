"""The field that a polynomial's coefficients and some matrices' entries generate."""

from collections.abc import Sequence
from itertools import chain

from polymateq._algebra.spec import RATIONALS, FieldSpec
from polymateq._backends import registry
from polymateq._errors import FieldError, FieldMismatchError
from polymateq._numbers.subfield import subfield
from polymateq._numbers.tower import tower
from polymateq._reading.bits import with_bits_read
from polymateq._reading.elements import as_node, matrix_from_cells, polynomial_from_source
from polymateq._reading.entries import Cells, Entry, Foreign, PolynomialSource, map_cells
from polymateq._reading.fields import with_parameters
from polymateq._reading.names import IMAGINARY_NAMES, check_not_a_word, check_parameter
from polymateq._reading.values import read_entry
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import Atom, Symbol, atoms, names, symbols

_MISSING = (parse("n/a"), parse("N/A"))


def home_of(entries: Sequence[object]) -> Foreign | None:
    """An entry that already belongs to a field, if all such entries agree on which."""
    homes = {(e.spec, e.backend): e for e in entries if isinstance(e, Foreign)}
    backends = {backend for _, backend in homes if backend}
    if len({spec for spec, _ in homes}) > 1 or len(backends) > 1:
        described = (spec.name + (f" on {b}" if b else "") for spec, b in homes)
        raise FieldMismatchError(
            f"the input mixes values of {' and '.join(described)}; "
            "pass field= (and backend=) to convert them"
        )
    return max(homes.values(), key=lambda e: e.backend is not None, default=None)


def inferred_spec(source: PolynomialSource, tables: Sequence[Cells]) -> FieldSpec:
    """The cells have been read as entries."""
    leaves: set[Atom] = set()
    declared: set[str] = set()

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
                if [[entry]] in tables:
                    check_not_a_word(symbol.name)

    for table in tables:
        map_cells(collect, table)
    if isinstance(source, list):
        coefficients: Sequence[Entry] = source
    else:
        coefficients = [a for a in atoms(source.node) if a != Symbol(source.unknown or "")]
    for entry in coefficients:
        collect(entry)

    parameters = {a.name for a in leaves if isinstance(a, Symbol)} - IMAGINARY_NAMES
    if parameters - declared:
        for table in tables:
            map_cells(check, table)
        for entry in coefficients:
            check(entry)
    # A root of a variable is left for the reading to refuse, with its row and column.
    algebraic = [atom for atom in leaves if names(atom) <= IMAGINARY_NAMES]
    spec = tower(algebraic) if algebraic else RATIONALS
    if parameters:
        return with_parameters(spec, parameters)
    return _smallest(spec, source, tables) if spec.modulus else spec


def _smallest(ambient: FieldSpec, source: PolynomialSource, tables: Sequence[Cells]) -> FieldSpec:
    """The entry sqrt(3)*i is written with two generators, yet it generates a quadratic field."""
    K = registry.build_field(ambient, None)
    p = polynomial_from_source(K, source)
    cells = (chain(*matrix_from_cells(K, table).rows()) for table in tables)
    return subfield(K, chain(p.coefficients(), *cells))
