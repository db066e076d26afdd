"""The roots of c·x^m + d = λ over a finite field K, counted in cyclic groups without factoring.

Here λ is an eigenvalue of A, and g is its minimal polynomial. The *kind* of a root is its degree
over the field of λ and its multiplicity.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate
from math import gcd

import attrs

from polymateq._algebra.algorithms.constructions import compositional_inverse, variable
from polymateq._algebra.functions.binomial import Binomial
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import Scalar
from polymateq._engine.covering import Cover, RootKind, cover_of
from polymateq._engine.fibres.exact import ExactFibre
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.many_roots import covering_by_kinds
from polymateq._forms.primary import Primary
from polymateq._limits import enforce
from polymateq._numbers.integers.finite import Units
from polymateq._progress import tracked

_MOST_SORTED = 256
"""Roots whose minimal polynomials have at most this total degree are sorted as factors are."""


@attrs.frozen(eq=False)
class _Roots:
    """The roots of one degree over the field of λ, as a sequence of minimal polynomials over K.

    Together with the roots whose degree divides theirs, they are the μ·ζ^i for one root μ and a
    root of unity ζ.
    """

    f: Binomial
    g: Polynomial[Scalar]
    degree: int
    number: int
    """The number of these roots, up to conjugacy."""
    _found: dict[Polynomial[Scalar], int] = attrs.Factory(dict)
    """The minimal polynomials found so far, each with the first i for which μ·ζ^i has it."""

    @cached_property
    def _home(self) -> tuple[Units[Scalar], Polynomial[Scalar]]:
        """The group of units of the field of these roots, and one root μ in that field."""
        units, eigenvalue = Units(self.g).extended(self.degree)
        value = _power_for(self.f, eigenvalue)
        return units, units.root(value, self.f.m) if value else value

    @property
    def _period(self) -> int:
        """The order of ζ, which is the number of m-th roots of unity in that field."""
        return gcd(self.f.m, self._home[0].order)

    @cached_property
    def _zeta(self) -> Polynomial[Scalar]:
        return self._home[0].of_order(self._period)

    def _turned(self, i: int) -> Polynomial[Scalar]:
        """Return the minimal polynomial of μ·ζ^i over K."""
        units, mu = self._home
        return units.minimal(units.times(mu, units.power(self._zeta, i)) if i else mu)

    def _unsorted(self, index: int) -> Polynomial[Scalar]:
        if self.degree == 1:
            return self._turned(index)
        enforce("search", index * self.degree, "the number of roots to pass over")
        i = next(reversed(self._found.values()), -1)
        while len(self._found) <= index:
            if (h := self._turned(i := i + 1)).degree == self.g.degree * self.degree:
                self._found.setdefault(h, i)
        return list(self._found)[index]

    @cached_property
    def _sorted(self) -> list[Polynomial[Scalar]]:
        """All the minimal polynomials in canonical order, or none if they are too many to sort."""
        is_short = self.number * self.g.degree * self.degree <= _MOST_SORTED
        return sorted(map(self._unsorted, range(self.number * is_short)), key=canonical_key)

    def __getitem__(self, index: int) -> Polynomial[Scalar]:
        return self._sorted[index] if self._sorted else self._unsorted(index)

    def index(self, h: Polynomial[Scalar]) -> int:
        """Return the index of the root with the minimal polynomial h."""
        if self._sorted or self.degree > 1:
            return next(i for i in range(self.number) if self[i] == h)
        (units, mu), root = self._home, compositional_inverse(self.f.near(h), h)
        return units.logarithm(units.times(root, units.power(mu, -1)), self._zeta, self._period)


@attrs.frozen(eq=False)
class PowerFibre(ExactFibre):
    """The roots of c·x^m + d = λ, whose minimal polynomials are found only on demand."""

    _roots: tuple[_Roots, ...]

    @property
    def _numbered(self) -> list[tuple[int, _Roots]]:
        """The roots of each degree, with the number that the first of them has in the fibre."""
        starts = accumulate((roots.number for roots in self._roots), initial=0)
        return list(zip(starts, self._roots, strict=False))

    def minimal(self, root: int) -> Polynomial[Scalar]:
        return next(roots[root - start] for start, roots in self._numbered[::-1] if start <= root)

    def cover_of(self, components: Sequence[Primary[Scalar]]) -> Cover:
        g = self.component.factor
        own = (c for c in components if not g.compose(self.f.near(c.factor)) % c.factor)
        return cover_of(
            (start + roots.index(c.factor), size)
            for c in own
            for start, roots in self._numbered
            if c.factor.degree == g.degree * roots.degree
            for size in c.sizes
        )


def fibres(f: Binomial, components: Sequence[Primary[Scalar]]) -> list[Fibre]:
    """Return the fibre, that is the roots of f(x) = λ, for each primary component of A."""
    return [_fibre(f, component) for component in tracked("counting roots", components)]


def _fibre(f: Binomial, component: Primary[Scalar]) -> PowerFibre:
    g, sizes = component.factor, component.sizes
    kinds = _kinds(f, Units(g), len(sizes))
    roots = tuple(_Roots(f, g, kind.degree, number) for kind, number in kinds.items())
    return PowerFibre(g.degree, covering_by_kinds(sizes, kinds), component, f, (), (), roots)


def _kinds(f: Binomial, units: Units[Scalar], most: int) -> dict[RootKind, int]:
    """Return the number of roots of each kind, up to conjugacy, for the degrees up to `most`.

    In a cyclic group of N units, let d = gcd(m, N). A unit has d m-th roots if its order divides
    N/d, and otherwise none.
    """
    if not (value := _power_for(f, variable(f.field)) % units.modulus):
        return {RootKind(1, f.m): 1}
    multiplicity, kinds = 1, dict[RootKind, int]()
    while f.m % (multiplicity * f.field.spec.characteristic) == 0:
        multiplicity *= f.field.spec.characteristic
    for r in range(1, most + 1):
        N = (units.order + 1) ** r - 1
        if units.power(value, N // gcd(f.m, N)) == units.one:
            lower = sum(kind.degree * n for kind, n in kinds.items() if r % kind.degree == 0)
            if number := (gcd(f.m, N) - lower) // r:
                kinds[RootKind(r, multiplicity)] = number
    return kinds


def _power_for(f: Binomial, eigenvalue: Polynomial[Scalar]) -> Polynomial[Scalar]:
    """Return the value of x^m at which f(x) is the eigenvalue."""
    d, c = f.outer.coefficients()
    return (eigenvalue - d) / c
