"""Over a finite field, the roots of c·x^m + d = λ are counted in cyclic groups, not factored."""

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
"""Up to so many coefficients in all, roots are numbered as factors are."""


@attrs.frozen(eq=False)
class _Roots:
    """Those of one degree over the field of λ, by their minimal polynomials over K.

    With those of lower degrees they are the μ·ζ^i, for a root of unity ζ.
    """

    f: Binomial
    g: Polynomial[Scalar]
    degree: int
    number: int
    _found: dict[Polynomial[Scalar], int] = attrs.Factory(dict)
    """With the first i that gives each."""

    @cached_property
    def _home(self) -> tuple[Units[Scalar], Polynomial[Scalar]]:
        """Their field, and μ."""
        units, eigenvalue = Units(self.g).extended(self.degree)
        value = _power_for(self.f, eigenvalue)
        return units, units.root(value, self.f.m) if value else value

    @property
    def _period(self) -> int:
        return gcd(self.f.m, self._home[0].order)

    @cached_property
    def _zeta(self) -> Polynomial[Scalar]:
        return self._home[0].of_order(self._period)

    def _turned(self, i: int) -> Polynomial[Scalar]:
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
        is_short = self.number * self.g.degree * self.degree <= _MOST_SORTED
        return sorted(map(self._unsorted, range(self.number * is_short)), key=canonical_key)

    def __getitem__(self, index: int) -> Polynomial[Scalar]:
        return self._sorted[index] if self._sorted else self._unsorted(index)

    def index(self, h: Polynomial[Scalar]) -> int:
        if self._sorted or self.degree > 1:
            return next(i for i in range(self.number) if self[i] == h)
        (units, mu), root = self._home, compositional_inverse(self.f.near(h), h)
        return units.logarithm(units.times(root, units.power(mu, -1)), self._zeta, self._period)


@attrs.frozen(eq=False)
class PowerFibre(ExactFibre):
    _roots: tuple[_Roots, ...]

    @property
    def _numbered(self) -> list[tuple[int, _Roots]]:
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
    return [_fibre(f, component) for component in tracked("counting roots", components)]


def _fibre(f: Binomial, component: Primary[Scalar]) -> PowerFibre:
    g, sizes = component.factor, component.sizes
    kinds = _kinds(f, Units(g), len(sizes))
    roots = tuple(_Roots(f, g, kind.degree, number) for kind, number in kinds.items())
    return PowerFibre(g.degree, covering_by_kinds(sizes, kinds), component, f, (), (), roots)


def _kinds(f: Binomial, units: Units[Scalar], most: int) -> dict[RootKind, int]:
    """Of N units, those with an m-th root are the N/d whose order divides N/d, d = gcd(m, N)."""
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
    """What x^m is where f(x) is the eigenvalue."""
    d, c = f.outer.coefficients()
    return (eigenvalue - d) / c
