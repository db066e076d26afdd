"""Number fields by generators: radicals and roots adjoined one at a time.

The *atoms* of an expression are its radicals, its root(f, k) and its names. θ is the primitive
element of the field that has been built so far.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import Any

import attrs
from flint import acb, fmpq_mat, fmpq_poly

from polymateq._algebra.algorithms.constructions import as_row, direct_sum, variable
from polymateq._algebra.expressions import expression
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, height_of
from polymateq._algebra.scalar import as_rational
from polymateq._algebra.spec import (
    RATIONALS,
    Coordinates,
    FieldSpec,
    Generator,
    atoms_of,
    in_monomials,
    names_in,
)
from polymateq._backends.element import Element, fraction
from polymateq._backends.flint.native import layers_of, raw_of
from polymateq._backends.flint.rationals import QQ
from polymateq._errors import FieldError
from polymateq._limits import current_limits, enforce, limits
from polymateq._numbers.fields.embedding import flint_field, identify, primitive_element, value_ball
from polymateq._numbers.fields.trees import value_in
from polymateq._numbers.roots.isolation import (
    exact,
    match,
    ordered,
    pull_out_powers,
    refine,
    roots_of,
    survivors,
)
from polymateq._syntax import tree
from polymateq._syntax.parser import parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Atom, Node, Number, Product, Radical, RootOf, Symbol
from polymateq._syntax.writer import write_node, write_radical

_BALANCED_BITS = 24

Placed = tuple[FieldSpec, Node]
"""A field, and a number written in its generators."""


def tower(generators: Iterable[Node]) -> FieldSpec:
    """Return the field that the atoms in these numbers generate, the same whatever their order."""
    spec = RATIONALS
    for _ in range(2):  # the second pass sorts the generators under their final names
        found = {atom for node in generators for atom in _nested_atoms(node)}
        spec = RATIONALS
        for atom in sorted(found, key=_atom_order):
            spec, _node = absorb(spec, atom)
        generators = list(atoms_of(spec))
    return spec


def _nested_atoms(node: Node) -> set[Atom]:
    outer = set(tree.atoms(node))
    return outer.union(*(_nested_atoms(a.base) for a in outer if isinstance(a, Radical)))


def _atom_order(atom: Atom) -> tuple[int, bool, int, str]:
    text = write_node(atom)
    return len(_nested_atoms(atom)), text in ("i", "I"), len(text), text


def absorb(spec: FieldSpec, node: Node) -> Placed:
    """Extend a field by the atoms of a number that it lacks. Return it, and the number in it."""
    values: dict[Node, Node] = {}
    for atom in tree.atoms(node):
        if atom not in atoms_of(spec) and atom not in values:
            spec, values[atom] = _absorb_atom(spec, atom, current_limits().field_degree)
    return spec, tree.substitute(node, lambda atom: values.get(atom, atom))


def rewrite(spec: FieldSpec, node: Node) -> Node | None:
    """Return a number in the generators of the field, or None if it lies outside."""
    # The larger field is scaffolding, and a number outside must not look like a limit.
    with limits(field_degree=max(current_limits().field_degree, 2 * spec.degree)):
        larger, placed = absorb(spec, node)
    if larger == spec:
        return placed
    K = flint_field(larger)
    simplified = expression(K, value_in(K, placed))
    return simplified if all(atom in atoms_of(spec) for atom in tree.atoms(simplified)) else None


@lru_cache(maxsize=1024)
def _absorb_atom(spec: FieldSpec, atom: Atom, _limit_in_force: int) -> Placed:
    """Do as `absorb` for one atom. The limit is passed only to be part of the cache's key."""
    match atom:
        case Symbol("i" | "I"):
            return _absorb_radical(spec, tree.IMAGINARY_UNIT)
        case Symbol(name):
            raise FieldError(f"the name {shorten(name)!r} cannot stand under a root")
        case Radical():
            return _absorb_radical(spec, atom)
        case RootOf():
            return _absorb_root(spec, atom)


def _absorb_radical(spec: FieldSpec, radical: Radical) -> Placed:
    spec, base = absorb(spec, radical.base)
    K, k = flint_field(spec), radical.index
    radicand = value_in(K, base)
    value = as_rational(K, radicand)
    if value is not None:
        outside, inside = pull_out_powers(value, k)
        if inside in (0, 1):
            return spec, Number(outside * inside)
        if outside != 1:
            spec, node = absorb(spec, Radical(Number(inside), k))
            return spec, Product((Number(outside), node))
    enforce("field_degree", k, "the index of a root")
    f = K.build_polynomial([-radicand, *[K.zero] * (k - 1), K.one])
    number = identify(radicand)
    return _adjoin(f, lambda: number.ball().root(k), write_radical(str(radicand), k))


def rational_polynomial(node: Node) -> Polynomial[Element]:
    """Return the f of root(f, k) as a polynomial over QQ, or refuse it if it is none."""

    def leaf(atom: Atom) -> Polynomial[Element]:
        if isinstance(atom, Symbol) and tree.names(node) == {atom.name} and atom.name not in "iI":
            return variable(QQ)
        if tree.names(atom) or (placed := absorb(RATIONALS, atom))[0] != RATIONALS:
            raise FieldError("root(f, k) needs a rational polynomial f in one variable")
        return QQ.build_polynomial([value_in(QQ, placed[1])])

    return tree.evaluate(node, lambda c: QQ.build_polynomial([QQ.rational(c)]), leaf)


def _absorb_root(spec: FieldSpec, atom: RootOf) -> Placed:
    f = rational_polynomial(atom.polynomial)
    numbers = [z for g, _ in (f.factor() if f else ()) for z in roots_of(raw_of(g))]
    if atom.index >= len(numbers):
        raise FieldError(f"{shorten(str(f))} has no root numbered {atom.index}; the first is 0")
    number = ordered(numbers)[atom.index]
    if len(number.minimal) <= 3:
        return absorb(spec, number.expression())
    name = f"root({QQ.polynomial_ascending(number.minimal)}, {number.index})"
    if name in names_in(spec):
        return spec, parse(name)
    return _adjoin(flint_field(spec).polynomial_ascending(number.minimal), number.ball, name)


def _adjoin(f: Polynomial[Element], ball: Callable[[], acb], name: str) -> Placed:
    """Place the root of f that lies in the ball: return a field that holds it, and the root.

    The field is that of f if possible, and else its extension by a generator with this name.
    """
    spec, parts = f.field.spec, (n for c in f.field.spec.modulus for n in c.as_integer_ratio())
    weight = max(1, min(spec.degree * f.degree, 64) // 8) ** 2  # for the cost of the linear algebra
    bits = max(
        height_of(f) * spec.degree * weight, max(map(int.bit_length, parts), default=0) * f.degree
    )
    enforce("field_digits", bits * 3 // 10, "the length of the number field's polynomial")
    factors = [h for h, _ in f.factor()]
    (h,) = survivors(factors, lambda h: value_ball(h, ball()).contains(0), 1)
    if h.degree == 1:
        return spec, expression(h.field, -h(0))
    enforce("field_degree", spec.degree * h.degree, "the degree of the number field")
    return _extended(h, ball, name), parse(name)


def _extended(h: Polynomial[Element], ball: Callable[[], acb], name: str) -> FieldSpec:
    """Return the field K[y]/(h), where y is the root in the ball and gets this name.

    Its primitive element is y + c·θ, for the first c that serves.
    """
    spec = h.field.spec
    d, degree = spec.degree, spec.degree * h.degree
    step = _balancing(ball, spec)
    for c in (step * multiple for multiple in count()):
        powers, last = _powers(h, c)
        if powers.rank() == degree:
            break
    to_new: Any = raw_of(powers.inverse())

    def in_new_powers(old: Iterable[Fraction | int]) -> Coordinates:
        row = raw_of(QQ.matrix([[*old, *[0] * degree][:degree]]))
        return tuple(map(fraction, (row * to_new).entries()))

    modulus = fmpq_poly([*(-last * to_new).entries(), 1])
    index = match(
        lambda: ball() + primitive_element(spec).ball() * c.numerator / c.denominator,
        roots_of(modulus),
    )
    old_form = QQ.matrix([in_monomials(spec, [int(i == j) for j in range(d)]) for i in range(d)])
    form = raw_of(powers @ direct_sum([old_form] * h.degree)).tolist() if d > 1 else []
    return attrs.evolve(
        spec,
        modulus=tuple(map(fraction, modulus.coeffs())),
        generators=(
            *(attrs.evolve(g, coordinates=in_new_powers(g.coordinates)) for g in spec.generators),
            Generator(name, h.degree, in_new_powers([0] * d + [1])),
        ),
        root=index,
        monomial_form=tuple(tuple(map(fraction, row)) for row in form),
    )


def _balancing(ball: Callable[[], acb], spec: FieldSpec) -> Fraction:
    """Return a power of 2 that scales θ to about the size of the new root, or 1 if it is near.

    The conjugates of a sum of very unequal numbers lie in clusters, which are slow to isolate.
    """
    if not spec.modulus:
        return Fraction(1)
    ratio = refine(lambda: exact(abs(ball() / primitive_element(spec).ball()).mid()) or None)
    bits = ratio.numerator.bit_length() - ratio.denominator.bit_length()
    return Fraction(2) ** (bits if abs(bits) > _BALANCED_BITS else 0)


def _powers(h: Polynomial[Element], c: Fraction) -> tuple[Matrix[Element], Any]:
    """Return the powers of y + c·θ in K[y]/(h), as rows in the basis θ^i·y^j.

    Those below the degree over QQ make a square matrix, and the next one is returned apart.
    """
    K = h.field
    degree = K.spec.degree * h.degree
    theta = Element(K.one.field, fmpq_poly([0, 1])) if K.spec.modulus else K.zero
    step, power = K.build_polynomial([theta * c, K.one]), K.build_polynomial([K.one])
    rows = []
    for _ in range(degree + 1):
        layers = layers_of(as_row(power))
        row = [layer[0, j] for j in range(power.degree + 1) for layer in layers]
        rows.append(row + [0] * (degree - len(row)))
        power = power * step % h
    return QQ.from_layers([fmpq_mat(rows[:-1])]), fmpq_mat(rows[-1:])
