"""`FieldSpec`, the description of a field that all backends share.

A field is built in two steps from its prime field, QQ or GF(p). First come the *generators*,
algebraic elements such as sqrt(2) and sqrt(3), and then the *parameters*, which are indeterminates.
The user reads an element in the generators. A backend computes with one primitive element θ that
generates the same field as they do, and the *coordinates* of an element are its coefficients in the
basis 1, θ, θ², ...
"""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from math import lcm

import attrs

from polymateq._errors import FieldError
from polymateq._syntax.parser import parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Number, Symbol, combination, monomial, polynomial_node
from polymateq._syntax.writer import write_node

Coordinates = tuple[Fraction, ...]
Terms = dict[tuple[int, ...], Coordinates]
"""A polynomial in the parameters, as a map from tuples of exponents to nonzero coefficients."""


@attrs.frozen
class Generator:
    """An algebraic generator under the name that the user reads, such as `a` or `sqrt(2)`."""

    name: str
    degree: int
    """The degree over the field that the earlier generators generate."""
    coordinates: Coordinates
    """The coordinates of the generator in the basis 1, θ, θ², ..."""


@attrs.frozen(cache_hash=True, repr=False)
class FieldSpec:
    """The description of a field, independent of any backend.

    The field is P[θ]/(modulus) with the `parameters` adjoined as indeterminates, where P is QQ or
    GF(characteristic). A backend computes with the primitive element θ alone, and calls `write` to
    print an element in the user's generators.

    >>> spec = pm.field("QQ<sqrt(2)>(t)").spec
    >>> spec.characteristic, spec.degree, spec.parameters
    (0, 2, ('t',))
    """

    characteristic: int = 0
    """The characteristic: 0, or a prime."""
    modulus: Coordinates = ()
    """The monic minimal polynomial of θ, constant term first; empty for P itself."""
    generators: tuple[Generator, ...] = ()
    """The algebraic generators, in the order in which they are adjoined."""
    parameters: tuple[str, ...] = ()
    """The names of the indeterminates, such as t in QQ(t)."""
    _symbol: str = ""
    """The name of the first generator, if that was given by its minimal polynomial."""
    _root: int = 0
    """The k for which θ is the complex number `root(modulus, k)`."""
    _monomial_form: tuple[Coordinates, ...] = ()
    """Each power of θ in the monomials of the generators; empty if θ is the only generator."""
    _originals: tuple[tuple[str, Hashable], ...] = attrs.field(default=(), eq=False)
    """The symbol objects, such as SymPy's, in which parameters were given and are returned."""

    @property
    def degree(self) -> int:
        """The degree of θ over the prime field. Parameters do not count.

        >>> pm.field("QQ<sqrt(2), sqrt(3)>").spec.degree
        4
        """
        return max(len(self.modulus) - 1, 1)

    @property
    def order(self) -> int | None:
        """The number of elements, or None if there are infinitely many.

        >>> pm.field("GF(3^2)").spec.order, pm.field("QQ").spec.order
        (9, None)
        """
        return int(self.characteristic**self.degree) if self.characteristic else None

    @property
    def name(self) -> str:
        """The name of the field, in a form that `polymateq.field` reads back.

        >>> pm.field("QQ(sqrt(2))").spec.name
        'QQ<sqrt(2)>'
        """
        return self._name

    @cached_property
    def _name(self) -> str:
        name = "QQ"
        if self.characteristic:
            size = monomial([Number(self.characteristic)], [self.degree])
            name = f"GF({write_node(size)})"
        if modulus := named_modulus(self):
            name += f"<{self._symbol}: {write_node(modulus)}>"
        elif self.generators:
            name += f"<{', '.join(generator.name for generator in self.generators)}>"
        return f"{name}({', '.join(self.parameters)})" if self.parameters else name

    def write(self, coordinates: Sequence[int | Fraction]) -> str:
        """Return the text of the element with these coordinates in the basis 1, θ, θ², ...

        >>> pm.field("QQ<a: a^3 - 2>").spec.write([5, 0, 3])
        '3*a^2 + 5'
        """
        return write_node(in_generators(self, coordinates))

    def __repr__(self) -> str:
        return f"FieldSpec({self.name!r})"


RATIONALS = FieldSpec()


def simple_extension(characteristic: int, modulus: Coordinates, symbol: str) -> FieldSpec:
    """Return the field with one generator, `symbol`, whose minimal polynomial is `modulus`."""
    theta = (Fraction(0), Fraction(1))
    generator = Generator(symbol, len(modulus) - 1, theta)
    return FieldSpec(characteristic, modulus, (generator,), symbol=symbol)


def names_in(spec: FieldSpec) -> tuple[str, ...]:
    """Return the names of the generators, and then those of the parameters."""
    return (*(generator.name for generator in spec.generators), *spec.parameters)


@lru_cache(maxsize=256)
def atoms_of(spec: FieldSpec) -> dict[Node, int]:
    """Map the tree of each generator and parameter to its index in `Field.generators()`."""
    atoms = ((name, parse(name)) for name in names_in(spec))
    owned = (Symbol(name, True, home=spec) if isinstance(a, Symbol) else a for name, a in atoms)
    return {atom: place for place, atom in enumerate(owned)}


@lru_cache(maxsize=256)
def monomials_of(spec: FieldSpec) -> list[Node]:
    """Return the basis of products of powers of the generators, as trees.

    The exponent of the first generator varies fastest.
    """
    ranges = [range(generator.degree) for generator in reversed(spec.generators)]
    bases = list(atoms_of(spec))[: len(spec.generators)]
    return [monomial(bases, exponents[::-1]) for exponents in product(*ranges)]


def in_monomials(
    spec: FieldSpec, coordinates: Sequence[int | Fraction]
) -> Sequence[int | Fraction]:
    """Convert coordinates from the basis 1, θ, θ², ... to the basis `monomials_of(spec)`."""
    if not spec._monomial_form:
        return coordinates
    return [
        sum(c * entry for c, entry in zip(coordinates, column, strict=False) if entry)
        for column in zip(*spec._monomial_form, strict=True)
    ]


def symbol_of(spec: FieldSpec) -> str:
    """Return the name of the generator that was given by its minimal polynomial, or ''."""
    return spec._symbol


def root_of(spec: FieldSpec) -> int:
    """Return the k for which θ is the complex number `root(modulus, k)`."""
    return spec._root


def originals_of(spec: FieldSpec) -> tuple[tuple[str, Hashable], ...]:
    """Return (name, object) for each parameter that was given as a symbol object, as by SymPy."""
    return spec._originals


def named_modulus(spec: FieldSpec) -> Node | None:
    """Return the tree of the minimal polynomial in the field's name, or None if it shows none.

    Its denominators are cleared, as in `QQ<a: 2*a^2 - 1>`.
    """
    scale = lcm(*(c.denominator for c in spec.modulus))
    integral = (Number(c * scale) for c in spec.modulus)
    return polynomial_node(integral, spec._symbol) if spec._symbol else None


def in_generators(spec: FieldSpec, coordinates: Sequence[int | Fraction]) -> Node:
    """Return the tree, in the user's generators, of the element with these coordinates in θ."""
    terms = list(
        zip(map(Number, in_monomials(spec, coordinates)), monomials_of(spec), strict=False)
    )
    return combination(reversed(terms) if spec._symbol else terms)


def constants(spec: FieldSpec) -> FieldSpec:
    """Return the field without its parameters."""
    return attrs.evolve(spec, parameters=()) if spec.parameters else spec


def is_numeric(spec: FieldSpec) -> bool:
    """Say whether the field is QQ or a number field, so that its elements are complex numbers."""
    return not spec.characteristic and not spec.parameters


def reads_alike(first: FieldSpec, second: FieldSpec) -> bool:
    """Say whether a text that is valid in both fields means the same in both."""
    if first.characteristic != second.characteristic:
        return False
    return not (first._symbol or second._symbol) or constants(first) == constants(second)


def with_parameters(spec: FieldSpec, parameters: Iterable[str]) -> FieldSpec:
    """Return the field with these parameters, sorted, in place of its own.

    Raise `FieldError` if a name then occurs twice.
    """
    spec = attrs.evolve(spec, parameters=tuple(sorted(parameters)))
    if len(set(names_in(spec))) < len(names_in(spec)):
        raise FieldError(f"a name occurs twice in {shorten(spec.name)}")
    return spec
