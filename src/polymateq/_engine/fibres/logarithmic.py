"""The roots of exp(rate·x) = λ at one eigenvalue λ of A.

For λ ≠ 0 they are the (Log λ + 2πik)/rate, so there are infinitely many, and all are simple. The
*level* of a root is its |k|. A *cover* gives each block of A at λ a root, and its level is the
highest among its roots. Each level has finitely many covers, so they are listed level by level.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NoReturn

import attrs

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.functions.function import Function
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.covering import Cover, Covering, RootKind, covering, in_order
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.fibres.numeric import NumericFibre
from polymateq._engine.fibres.spectrum import Spectrum
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary
from polymateq._numbers.fields import embedding
from polymateq._numbers.fields.rings import Ring, T
from polymateq._numbers.roots.isolation import IMAGINARY, ExactNumber, Root
from polymateq._numbers.roots.logarithm import Logarithm, transcendental
from polymateq._progress import tracked

_SINGLE, _PAIR = RootKind(1, 1), RootKind(2, 1)


@attrs.frozen(eq=False)
class LogarithmicFibre(NumericFibre):
    """The logarithms of one eigenvalue λ, numbered as k = 0, 1, -1, 2, -2, ...

    Over RR a real λ has k = 0, 1, 2, ... instead, and each root that is not real stands for a
    conjugate pair.
    """

    rate: Root = attrs.field(kw_only=True)
    """The constant c in f(x) = exp(c·x)."""
    _is_whole: bool = attrs.field(default=True, kw_only=True)
    """Whether the roots go on beyond those of `covering`."""

    @property
    def has_pairs(self) -> bool:
        """Whether a root stands for a conjugate pair, as it does over RR for a real λ."""
        return _PAIR in self.covering.roots

    def _end(self, level: int) -> int:
        """Return the number of roots up to this level."""
        return level + 1 if self.has_pairs else max(2 * level + 1, 0)

    def _covering(self, roots: Sequence[int]) -> Covering:
        return covering(self.component.sizes, tuple(map(self.covering.kind, roots)))

    @property
    def is_endless(self) -> bool:
        return self._is_whole and bool(self.count) and any(self.covers_at(1))

    def covers_at(self, level: int) -> Iterator[Cover]:
        """Yield the covers that use a root of this level, and none of a higher one.

        The roots of this level are put first, so that the covers that use them mostly come first
        too.
        """
        old = range(self._end(level - 1))
        roots = [*range(len(old), self._end(level)), *old]
        every = self._covering(roots)
        covers = (
            tuple(sorted(attrs.evolve(use, root=roots[use.root]) for use in every.cover(index)))
            for index in range(every.count)
        )
        new = (cover for cover in covers if cover[-1].root not in old)
        return islice(new, min(every.count - self._covering(old).count, sys.maxsize))

    def up_to(self, level: int) -> LogarithmicFibre:
        """Return the finite fibre that has only the roots up to this level."""
        return attrs.evolve(self, covering=self._covering(range(self._end(level))), is_whole=False)

    def roots_for(self, numbers: Sequence[ExactNumber]) -> range:
        turns = (abs(mu.turns) for mu in numbers if isinstance(mu, Logarithm))
        return range(self._end(max(turns, default=0)))

    def logarithm(self, root: int) -> Logarithm:
        """Return the root with this number."""
        k = root if self.has_pairs else (root + 1) // 2 if root % 2 else -root // 2
        mu = Logarithm(self._spectrum.eigenvalues[self._index], k, self.rate)
        return mu.conjugate() if self._mirrored else mu

    def numbers(self, root: int) -> Sequence[ExactNumber]:
        mu = self.logarithm(root)
        return [mu, mu.conjugate()] if self.degree * self.covering.kind(root).degree > 1 else [mu]

    def factor(self, root: int) -> Polynomial[Scalar] | None:
        return variable(self.f.field) if self.logarithm(root).is_zero else None

    def blocks(self, cover: Cover) -> list[Block[Scalar]] | None:
        if not all(self.factor(use.root) for use in cover):
            return None
        return [Block(variable(self.f.field), size) for _, size in in_order(cover)]

    def as_root(self, root: int) -> NoReturn:
        raise transcendental()

    minimal = as_root

    def block(self, ring: Ring[T], root: int, size: int) -> Mapping[tuple[int, int], T]:
        first = [ring.number(self.logarithm(root)), *self.tail(ring, size)]
        return {(u, v): first[u - v] for u in range(size) for v in range(u + 1)}

    def tail(self, ring: Ring[T], size: int) -> list[T]:
        """Return the coefficients of N, N², ... in log(1 + N/λ)/rate, for a block of this size."""
        if size == 1:
            return []
        rate, value = ring.convert(self.f.constants)[0][1], ring.number(self.eigenvalue)
        one = ring.rational(1)
        return [one / (ring.rational(j if j % 2 else -j) * value**j * rate) for j in range(1, size)]

    def projectors(self, ring: Ring[T], root: int) -> tuple[list[T], list[T]]:
        """Return the two spectral projectors of Re μ + Im μ·[0 1; -1 0], each row after row.

        That real matrix stands for μ and its conjugate, since it is linear in the logarithm.
        """
        half = ring.rational(1) / ring.rational(2)
        up = half * ring.number(IMAGINARY)
        down = ring.rational(0) - up
        return [half, down, up, half], [half, up, down, half]


def rate_of(f: Function) -> Root:
    """Return the constant c of f(x) = exp(c·x), as an algebraic number."""
    return embedding.roots(variable(f.field) - f.constants[0, 1])[0]


def fibres(f: Function, components: Sequence[Primary[Scalar]], real: bool) -> list[Fibre]:
    """Return a fibre for each complex eigenvalue; if `real`, one for each conjugate pair."""
    rate = rate_of(f)
    found: list[Fibre] = []
    for c in tracked("isolating roots", components):
        spectrum = Spectrum(f, c.factor)
        for index, value in enumerate(spectrum.eigenvalues):
            side = value.side if real else None
            kinds = (
                (_SINGLE,) if side != 0 else (_PAIR,) if value.is_negative() else (_SINGLE, _PAIR)
            )
            covers = covering(c.sizes, kinds if c.factor(0) else ())
            if side != -1:
                degree = 2 if side else 1
                found.append(LogarithmicFibre(degree, covers, c, f, (), spectrum, index, rate=rate))
    return found
