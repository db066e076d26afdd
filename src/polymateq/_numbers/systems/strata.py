"""The solutions of a system, divided into strata: single points and sets of positive dimension.

`splitting` divides a system into *parts* with triangular equations. The unknowns that those do not
determine are *free*. A *stratum* is a part that has a real or a complex point.

The *inside* of a part is where its equations have simple roots and its inequalities are strict.
That is a manifold over an open set of values of the free unknowns, so one point of it proves
infinitely many, and a sample of each open cell proves that it is empty.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import chain, count, islice
from random import Random
from typing import TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import as_row, variable
from polymateq._algebra.matrix import denominator
from polymateq._backends.element import Element
from polymateq._errors import UndecidedError
from polymateq._numbers.systems.cells import open_cells
from polymateq._numbers.systems.forms import Form
from polymateq._numbers.systems.splitting import Splitter
from polymateq._numbers.systems.system import System

Values: TypeAlias = Mapping[int, Element]
"""A value for each of some unknowns, by index."""

_GUESSES, _MORE_GUESSES = 12, 200


def strata(system: System, splitter: Splitter) -> Iterator[Stratum]:
    """Yield disjoint strata that together hold all solutions of the system.

    A part with nothing inside has its points on its boundary, which is split again.
    """
    for part in splitter.parts(system):
        stratum = Stratum(part, splitter)
        if not stratum.free or stratum.start is not None:
            yield stratum
            continue
        for edge in part.first_zero(stratum.strict):
            yield from strata(edge, splitter)


@attrs.frozen(eq=False)
class Stratum:
    """One part of a system, with the means to find its points.

    `strata` yields it only if it is a single point or has a point inside.
    """

    system: System
    _splitter: Splitter

    @cached_property
    def free(self) -> list[int]:
        """The unknowns that no equation determines. Their number is the dimension."""
        bound = dict(self.system.triangle[0])
        return [v for v in self.system.unknowns if v not in bound]

    @cached_property
    def strict(self) -> list[Form]:
        """The forms that may vanish on the stratum but not inside it.

        They are the inequalities, and the factors of each equation's derivative in its own unknown.
        """
        separants = (f.derivative(v) for v, f in self.system.triangle[0])
        return [
            *(h for f in separants for h in f.factors if h not in self.system.nonzero),
            *self.system.signs,
        ]

    @property
    def is_dense(self) -> bool:
        """Whether one point inside is known to imply infinitely many in the field that is searched.

        That is so if the values may leave the field of the coefficients, or if there is no
        equation, or just one quadric: then they are the second points of the lines through the
        first.
        """
        degrees = [f.total_degree for f in self.system.equations]
        return self._splitter.is_closed or degrees in ([], [2])

    def _over(self, values: Values, splitter: Splitter) -> Iterator[System]:
        """Yield the points inside at which the free unknowns have these values."""
        explicit = attrs.evolve(splitter, defers=False)
        return explicit.parts(self.system.with_nonzero(*self.strict).at(values))

    @cached_property
    def start(self) -> Values | None:
        """Values of the free unknowns that give a real or complex point inside; None if none do."""
        if any(not self._reduced(f) for f in (*self.system.nonzero, *self.strict)):
            return None
        closed = attrs.evolve(self._splitter, is_closed=True)
        candidates = chain(
            islice(self._guesses(), _GUESSES), self._of_the_programme(), self._cells()
        )
        return next((values for values in candidates if any(self._over(values, closed))), None)

    def points(self, spend: Callable[[int], None]) -> Iterator[tuple[Values, System]]:
        """Yield some points inside, each as its values of the free unknowns and a solved system.

        A point may come more than once. `spend` is told of the work, and may raise to end it.
        """
        splitter = attrs.evolve(self._splitter, spend=spend)
        guesses, start = self._guesses(), self.start or {}
        first = chain(islice(guesses, _GUESSES), [start])
        nearby = (
            {v: c + Fraction(1, k * k + i) for i, (v, c) in enumerate(start.items())}
            for k in count(2)
        )
        later = chain.from_iterable(zip(guesses, nearby, strict=False))
        for values in chain(first, islice(later, _MORE_GUESSES)) if self.free else [start]:
            yield from ((values, point) for point in self._over(values, splitter))

    def has_ray(self, values: Values) -> bool:
        """Say whether one free unknown can go to infinity from these values, within the stratum.

        The stratum must have no equations, the coordinates must be polynomials in that unknown, and
        the inequalities must hold far out in one direction.
        """
        K = self.system.ring.field
        for v in self.free if not self.system.equations else ():
            line = self.system.at({u: c for u, c in values.items() if u != v})
            ends = (
                [K.sign(q.leading) * side ** max(q.degree(v), 0) for q in line.signs]
                for side in (1, -1)
            )
            if not line.coordinates[-1].unknowns and any(-1 not in signs for signs in ends):
                return True
        return False

    def integers(self, spend: Callable[[int], None]) -> Iterator[System] | None:
        """Return finitely many points of a rational curve over QQ that include all integral ones.

        Return None unless the stratum has no equations, one free unknown t, and a denominator b(t)
        that is not constant. Only integers t are tried. A coordinate is q(t) + r(t)/b(t), and where
        it is an integer, r(t) is 0 or about as large as b(t). That bounds t.
        """
        system, K = self.system, self.system.ring.field
        if system.equations or self.free[1:] or not system.coordinates[-1].unknowns:
            return None
        *tops, b = (
            K.build_polynomial([c.leading for c in f.coefficients(*self.free)])
            for f in system.coordinates
        )
        q, r = next(pair for pair in (divmod(top, b) for top in tops) if pair[1])
        r *= denominator(as_row(q * variable(K) + 1))
        bound = max(1 + abs(c) for f in (r, r - b, r + b) for c in f.monic().coefficients())
        splitter = attrs.evolve(self._splitter, spend=spend)
        values = ({self.free[0]: K.rational(t)} for t in range(-int(bound), int(bound) + 1))
        return chain.from_iterable(splitter.parts(system.at(each)) for each in values)

    def _guesses(self) -> Iterator[Values]:
        """Yield small rational values of the free unknowns without end, the simplest first."""
        K, random, plain = self.system.ring.field, Random(0), [Fraction(1), Fraction(0)]
        for k in count(2):
            for _ in range(len(self.free)):
                yield {v: K.rational(random.choice(plain)) for v in self.free}
            new = Fraction(k // 4 + 1 + (k % 4 < 2)) ** (-1 if k % 4 == 1 else 1) * (
                -1 if k % 4 == 3 else 1
            )
            plain.append(new)
            yield {
                v: K.rational(random.choice(plain) if i else new) for i, v in enumerate(self.free)
            }

    def _of_the_programme(self) -> Iterator[Values]:
        """Yield points ever nearer to one at which the linear inequalities are strict."""
        system, random = self.system, Random(0)
        if system.equations or not system.signs:
            return
        *point, scale = system.by_linear_programme().point or [system.ring.field.one]
        is_linear = len(system.linear_signs) == len(system.signs)
        for k in count() if is_linear else range(_GUESSES):
            steps = (Fraction(random.randint(-k, k), 4**k) for _ in point)
            yield {v: c / scale + e for v, c, e in zip(self.free, point, steps, strict=True)}

    def _cells(self) -> Iterator[Values]:
        """Yield values of the free unknowns that are enough to decide whether the inside is empty.

        Over the reals that takes a point of each open cell, and otherwise one generic point.
        """
        system, K = self.system, self.system.ring.field
        border = [g for f in (*system.nonzero, *self.strict) for g in self._border(f)]
        if self._splitter.is_real:
            cells = open_cells([f.norm() for f in border], self.free, self._splitter.spend)
            yield from ({v: K.rational(c) for v, c in cell.items()} for cell in cells)
            return
        bordered = System(system.coordinates, system.unknowns, nonzero=tuple(border))
        yield next(values for values in self._guesses() if bordered.at(values).tidied())

    def _reduced(self, f: Form) -> Form:
        """Return the pseudo-remainder of f by the equations."""
        for v, equation in self.system.triangle[0]:
            self._splitter.spend(f.words * equation.words * (f.degree(v) >= equation.degree(v)))
            f = f.remainder(equation, v)
        return f

    def _eliminated(self, f: Form) -> Form:
        """Return a form in the free unknowns, by resultants of f with the equations."""
        for v, equation in self.system.triangle[0]:
            self._splitter.spend(f.words * equation.words * max(f.degree(v), 0))
            f = f.resultant(equation, v)
        return f

    def _border(self, f: Form) -> list[Form]:
        """Return forms in the free unknowns, off whose zeros f does not tend to 0 on any branch."""
        if norm := self._eliminated(f):
            return [norm]
        z = f.ring.spare
        if not (
            values := list(filter(None, self._eliminated(f - f.ring.unknown(z)).coefficients(z)))
        ):
            raise UndecidedError("its equations have a component that was not separated")
        return [values[0], values[-1]]
