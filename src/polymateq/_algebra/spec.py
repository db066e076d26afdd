"""A description of a field that belongs to no backend."""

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
"""A polynomial in the parameters: for each monomial's exponents, its nonzero coefficient."""


@attrs.frozen
class Generator:
    """An algebraic generator under the name that the user reads, such as `a` or `sqrt(2)`."""

    name: str
    degree: int
    """Over the field of the generators before it."""
    coordinates: Coordinates
    """In the powers of the primitive element θ."""


@attrs.frozen(cache_hash=True, repr=False)
class FieldSpec:
    """The field P[θ]/(modulus)(parameters), where P is QQ or GF(characteristic).

    A backend computes with θ alone, and calls `write` to print in the user's generators.
    """

    characteristic: int = 0
    modulus: Coordinates = ()
    """The monic minimal polynomial of θ, constant term first; empty for P itself."""
    generators: tuple[Generator, ...] = ()
    parameters: tuple[str, ...] = ()
    _symbol: str = ""
    """The name of the first generator, if that was given by its minimal polynomial."""
    _root: int = 0
    """Which complex root of the modulus θ is, in the order of `root(f, k)`."""
    _monomial_form: tuple[Coordinates, ...] = ()
    """Each power of θ in the monomials of the generators; empty if θ is the only generator."""
    _originals: tuple[tuple[str, Hashable], ...] = attrs.field(default=(), eq=False)
    """The symbol objects that some parameters came as, and go back as."""

    @property
    def degree(self) -> int:
        """The degree of θ over the prime field."""
        return max(len(self.modulus) - 1, 1)

    @property
    def order(self) -> int | None:
        """The number of elements, or None if there are infinitely many."""
        return int(self.characteristic**self.degree) if self.characteristic else None

    @cached_property
    def name(self) -> str:
        """A name that `polymateq.field` reads back."""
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
        """The text of the element with these coordinates in 1, θ, θ², ..."""
        return write_node(in_generators(self, coordinates))

    def __repr__(self) -> str:
        return f"FieldSpec({self.name!r})"


RATIONALS = FieldSpec()


def simple_extension(characteristic: int, modulus: Coordinates, symbol: str) -> FieldSpec:
    """The field named by the minimal polynomial of its one generator."""
    theta = (Fraction(0), Fraction(1))
    generator = Generator(symbol, len(modulus) - 1, theta)
    return FieldSpec(characteristic, modulus, (generator,), symbol=symbol)


def names_in(spec: FieldSpec) -> tuple[str, ...]:
    """Those of the generators, then those of the parameters."""
    return (*(generator.name for generator in spec.generators), *spec.parameters)


@lru_cache(maxsize=256)
def atoms_of(spec: FieldSpec) -> dict[Node, int]:
    """Each generator and parameter as a tree, with its place in `Field.generators()`."""
    atoms = ((name, parse(name)) for name in names_in(spec))
    owned = (Symbol(name, True, home=spec) if isinstance(a, Symbol) else a for name, a in atoms)
    return {atom: place for place, atom in enumerate(owned)}


@lru_cache(maxsize=256)
def monomials_of(spec: FieldSpec) -> list[Node]:
    """The basis of products of generators; the first generator's exponent runs fastest."""
    ranges = [range(generator.degree) for generator in reversed(spec.generators)]
    bases = list(atoms_of(spec))[: len(spec.generators)]
    return [monomial(bases, exponents[::-1]) for exponents in product(*ranges)]


def in_monomials(
    spec: FieldSpec, coordinates: Sequence[int | Fraction]
) -> Sequence[int | Fraction]:
    """From coordinates in 1, θ, θ², ... to those in `monomials_of(spec)`."""
    if not spec._monomial_form:
        return coordinates
    return [
        sum(c * entry for c, entry in zip(coordinates, column, strict=False) if entry)
        for column in zip(*spec._monomial_form, strict=True)
    ]


def symbol_of(spec: FieldSpec) -> str:
    return spec._symbol


def root_of(spec: FieldSpec) -> int:
    return spec._root


def originals_of(spec: FieldSpec) -> tuple[tuple[str, Hashable], ...]:
    return spec._originals


def named_modulus(spec: FieldSpec) -> Node | None:
    """The minimal polynomial without denominators, if the field is named by it."""
    scale = lcm(*(c.denominator for c in spec.modulus))
    integral = (Number(c * scale) for c in spec.modulus)
    return polynomial_node(integral, spec._symbol) if spec._symbol else None


def in_generators(spec: FieldSpec, coordinates: Sequence[int | Fraction]) -> Node:
    """The element with these coordinates in 1, θ, θ², ..., as the user reads it."""
    terms = list(
        zip(map(Number, in_monomials(spec, coordinates)), monomials_of(spec), strict=False)
    )
    return combination(reversed(terms) if spec._symbol else terms)


def constants(spec: FieldSpec) -> FieldSpec:
    """The field without its parameters."""
    return attrs.evolve(spec, parameters=()) if spec.parameters else spec


def is_numeric(spec: FieldSpec) -> bool:
    """Whether this is QQ or a number field, whose elements are complex numbers."""
    return not spec.characteristic and not spec.parameters


def reads_alike(first: FieldSpec, second: FieldSpec) -> bool:
    """Whether a text that is valid in both fields means the same in both."""
    if first.characteristic != second.characteristic:
        return False
    return not (first._symbol or second._symbol) or constants(first) == constants(second)


def with_parameters(spec: FieldSpec, parameters: Iterable[str]) -> FieldSpec:
    spec = attrs.evolve(spec, parameters=tuple(sorted(parameters)))
    if len(set(names_in(spec))) < len(names_in(spec)):
        raise FieldError(f"a name occurs twice in {shorten(spec.name)}")
    return spec
