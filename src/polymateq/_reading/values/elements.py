"""Evaluating entries in a field: numbers, tables of them, and polynomials."""

import re
from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, cast

import attrs

from polymateq._algebra.algorithms import constructions
from polymateq._algebra.expressions import expression
from polymateq._algebra.field import Field
from polymateq._algebra.functions.binomial import composed
from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.functions.rational import UNKNOWN, RationalFunction
from polymateq._algebra.matrix import Matrix, is_matrix, stored
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import FieldSpec, atoms_of, constants, names_in, originals_of
from polymateq._backends import registry
from polymateq._errors import FieldError, InputError, InputTypeError, NotInvertibleError
from polymateq._lazy import lazy
from polymateq._limits import current_limits, enforce
from polymateq._numbers.fields.tower import rewrite
from polymateq._numbers.fields.trees import carried, value_in
from polymateq._reading.names.conventions import IMAGINARY_NAMES, ambiguous_identity, shown
from polymateq._reading.values.bits import Bits, with_bits_read
from polymateq._reading.values.cells import read_entry, read_rows
from polymateq._reading.values.entries import (
    Cells,
    Entry,
    Foreign,
    PolynomialSource,
    Univariate,
    map_cells,
)
from polymateq._syntax import tree
from polymateq._syntax.printing import shorten
from polymateq._syntax.source import at
from polymateq._syntax.tree import Atom, Node, Number, Power, Product, Sum, Symbol
from polymateq._syntax.writer import write_node

if TYPE_CHECKING:
    from polymateq._algebra.functions import exponential
else:
    exponential = lazy("polymateq._algebra.functions.exponential")

_MONOMIAL = r"(?:[0-9]{1,99}|(?:[0-9]{1,99}\*)?[a-z](?:\^[2-9])?)"
_PRINTED = re.compile(rf"-?{_MONOMIAL}(?: [-+] {_MONOMIAL})+")
_TERM = re.compile(r"(-?) ?(?=\w)([0-9]*)\*?([a-z]?)\^?([0-9]?)")


def element(K: Field[E], value: object) -> E:
    """Read the value as an element of K."""
    if K.owns(value):
        return value
    if type(value) is str and (plain := _as_printed(K, value)) is not None:
        return plain
    entry = read_entry(value, names_in(K.spec))
    if isinstance(entry, int):
        return K.rational(entry)
    node = as_node(entry, K.spec)
    if isinstance(node, Number):
        return K.rational(node.value)
    try:
        return value_in(K, _in_generators(K.spec, node, frozenset(K.spec.parameters)))
    except ZeroDivisionError:
        raise NotInvertibleError(f"division by zero in {K}") from None


def _as_printed(K: Field[E], text: str) -> E | None:
    """Evaluate a sum such as 3*a^2 - a + 1 without the parser, or return None for other text.

    This fast path serves only fields with a single generator or parameter.
    """
    if len(names_in(K.spec)) != 1 or not _PRINTED.fullmatch(text):
        return None
    total, (generator,) = K.zero, K.generators()
    for sign, number, name, power in _TERM.findall(text):
        if name not in ("", *names_in(K.spec)) or int(power or 1) > current_limits().exponent:
            return None
        c = K.rational(int(sign + (number or "1")))
        total += c * generator ** int(power or 1) if name else c
    return total


def with_originals(K: Field[E], tables: Sequence[Cells | Matrix[Scalar]]) -> Field[E]:
    """Return a field equal to K that remembers the SymPy symbols in these tables.

    Its parameters are then converted back to those same symbols.
    """
    if not K.spec.parameters:
        return K
    originals: dict[str, Hashable] = dict(originals_of(K.spec))
    found = [
        pair for t in tables if not isinstance(t, Sequence) for pair in originals_of(t.field.spec)
    ]
    for cell in (c for t in tables if isinstance(t, Sequence) for c in chain(*t)):
        with suppress(InputError, InputTypeError):  # reported later, with its place
            entry = None if isinstance(cell, int | str) or K.owns(cell) else read_entry(cell)
            if isinstance(entry, Node):
                found += [
                    (s.name, s.original) for s in tree.symbols(entry) if s.original is not None
                ]
    for name, original in found:
        if name in K.spec.parameters and originals.setdefault(name, original) != original:
            raise InputError(f"two different symbols are called {name}; rename one of them")
    if len(originals) == len(originals_of(K.spec)):
        return K
    spec = attrs.evolve(K.spec, originals=tuple(sorted(originals.items())))
    return cast("Field[E]", registry.build_field(spec, K.backend))


def matrix_from_cells(K: Field[E], cells: Cells | Matrix[Scalar]) -> Matrix[E]:
    if is_matrix(cells, K) and cells.field == K:
        return stored(cells)
    rows = map_cells(
        partial(element, K), cells if isinstance(cells, Sequence) else read_rows(cells)
    )
    return K.build_matrix((len(rows), len(rows[0])), list(chain(*rows)))


def function_from_source(K: Field[Scalar], source: PolynomialSource) -> Function:
    """Build the f of f(X) = A over K: a polynomial, a rational function or an exponential."""
    if isinstance(source, list):
        return composed(polynomial_from_source(K, source))
    if source.kind == "polynomial":
        return composed(polynomial_from_source(K, source), source.power)
    if source.kind == "exp":
        exponent = polynomial_from_source(K, source)
        if exponent.degree != 1 or exponent(0):
            raise InputError(
                "this is an exponential equation with more than a multiple of the unknown in the "
                "exponent. That kind is not solved; exp(2X) = A is"
            )
        return exponential.Exponential(exponent)
    generators = {atom: expression(K, K.generators()[i]) for atom, i in atoms_of(K.spec).items()}
    generators[Symbol(source.unknown or "")] = UNKNOWN

    def ratio(node: Node) -> Ratio[Scalar]:
        value = tree.evaluate(
            node,
            lambda c: Ratio(K.build_polynomial([K.rational(c)])),
            lambda atom: Ratio(_leaf(K, atom, UNKNOWN.name)),
        )
        enforce("degree", value.degree, "the degree")
        return value

    written = tree.substitute(_in_the_field(K.spec, source), generators.__getitem__)
    try:
        inverted = constructions.product(K, (ratio(node).top for node in tree.divisors(written)))
        return RationalFunction(ratio(written), inverted, written)
    except ZeroDivisionError:
        raise NotInvertibleError(f"over {K}, the equation inverts 0, whatever X is") from None


def polynomial_from_source(K: Field[E], source: PolynomialSource) -> Polynomial[E]:
    if isinstance(source, list):
        enforce("degree", len(source) - 1, "the degree")
        return K.build_polynomial([element(K, c) for c in source])
    return tree.evaluate(
        _in_the_field(K.spec, source),
        lambda c: K.build_polynomial([K.rational(c)]),
        lambda atom: _leaf(K, atom, source.unknown),
    )


def _in_the_field(spec: FieldSpec, source: Univariate) -> Node:
    """Rewrite the expression in the unknown and the field's generators and parameters."""
    if source.doubtful_identity and spec.modulus and _rewrite(spec, tree.IMAGINARY_UNIT):
        raise ambiguous_identity()
    return _in_generators(spec, source.node, frozenset([*spec.parameters, source.unknown or ""]))


def _leaf(K: Field[E], atom: Atom, variable: str | None) -> Polynomial[E]:
    if isinstance(atom, Symbol) and atom.name == variable:
        return constructions.variable(K)
    return K.build_polynomial([K.generators()[atoms_of(K.spec)[atom]]])


def as_node(entry: Entry, target: FieldSpec) -> Node:
    """Return the entry as an expression that means in the target field what it meant in its own."""
    if isinstance(entry, int):
        return Number(entry)
    if not isinstance(entry, Foreign):
        return entry
    home = entry.spec
    if home.characteristic not in (0, target.characteristic):
        raise FieldError(f"an element of {home.name} is not in {target.name}")
    return carried(entry.node, target)


def _in_generators(spec: FieldSpec, node: Node, free: frozenset[str]) -> Node:
    """Rewrite the expression so that its only atoms are the field's generators and `free` names."""
    strange = [
        atom
        for atom in tree.atoms(node)
        if atom not in atoms_of(spec) and not (isinstance(atom, Symbol) and atom.name in free)
    ]
    if not strange:
        return node
    if any(isinstance(atom, Bits) for atom in strange):
        return _in_generators(spec, with_bits_read(node, spec), free)
    for atom in strange:
        if not isinstance(atom, Symbol) and tree.names(atom) & free:
            place = next(tree.symbols(atom)).place
            raise InputError(
                f"{shorten(write_node(atom))} has a variable under its root{at(place)}"
            )
    if unknown := tree.names(node) - free - set(names_in(spec)) - IMAGINARY_NAMES:
        symbol = next(s for s in tree.symbols(node) if s.name in unknown)
        raise FieldError(f"the name {shown(symbol)} is not in {spec.name}{at(symbol.place)}")
    if tree.names(node) & free:
        return _by_constant_parts(spec, node, free)
    rewritten = _rewrite(spec, node)
    if rewritten is None:
        raise FieldError(f"{shorten(write_node(node))} is not in {spec.name}")
    return rewritten


def _by_constant_parts(spec: FieldSpec, node: Node, free: frozenset[str]) -> Node:
    """Rewrite a sum, product or power part by part, with its constant parts taken together.

    They are kept together because sqrt(3)*i can lie in a field that has neither factor.
    """
    if isinstance(node, Power):
        return Power(_in_generators(spec, node.base, free), node.exponent)
    assert isinstance(node, Sum | Product)
    parts = node.terms if isinstance(node, Sum) else node.factors
    fixed = tuple(part for part in parts if not tree.names(part) & free)
    grouped = ([type(node)(fixed)] if fixed else []) + [p for p in parts if tree.names(p) & free]
    return type(node)(tuple(_in_generators(spec, part, free) for part in grouped))


def _rewrite(spec: FieldSpec, node: Node) -> Node | None:
    return None if spec.characteristic else rewrite(constants(spec), node)
