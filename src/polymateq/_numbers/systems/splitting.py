"""Splitting a system into disjoint parts whose equations are triangular.

A system is a finished *part* when each equation has an unknown of its own, which the later
equations lack, in which it is not linear, and in which its leading coefficient is not 0. The other
unknowns are free. Each rule below returns systems that share out the solutions of the one that it
is given, or None if it does not apply.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

import attrs

from polymateq._algebra.polynomial import height_of
from polymateq._numbers.fields import embedding
from polymateq._numbers.systems.forms import Form, simplest_basis
from polymateq._numbers.systems.orbits import Orbit, orbits
from polymateq._numbers.systems.system import System

_STEP = 40
_LOW_DEGREE = 4


@attrs.frozen
class Splitter:
    """The rules that split a system, for unknowns that range over a given kind of number."""

    is_real: bool
    """Whether the unknowns are real."""
    is_closed: bool
    """Whether the values of the unknowns may lie outside the field of the coefficients."""
    spend: Callable[[int], None]
    """A callback that is told of all work, and raises when that is too much."""
    is_thorough: bool = False
    """Whether to find a Gröbner basis however large, and the points of a finite system from it."""
    defers: bool = False
    """Whether a point of high degree is left `deferred`, without a number field of its own."""

    def parts(self, whole: System) -> Iterator[System]:
        """Yield disjoint finished parts that together have the solutions of the system.

        A part may still have no point.
        """
        pending = [iter([whole])]
        while pending:
            if (given := next(pending[-1], None)) is None:
                pending.pop()
                continue
            if given.deferred:
                yield given
                continue
            forms = chain(given.equations, given.nonzero, given.signs, *given.witnesses)
            self.spend((_STEP + sum(f.words for f in forms)) * given.ring.spec.degree)
            if (system := given.tidied()) is None:
                continue
            if (following := self._step(system)) is None:
                yield system
            else:
                pending.append(iter(following))

    def _step(self, system: System) -> Iterable[System] | None:
        """Apply the first rule that fits, or return None if the system is finished."""
        for rule in (
            self._linear,
            self._factored,
            self._tight,
            self._reduced,
            self._in_one_unknown,
            self._pivoted,
            self._divided,
            self._witnessed,
        ):
            if (following := rule(system)) is not None:
                return following
        return None

    def _linear(self, system: System) -> Iterable[System] | None:
        """Eliminate an unknown by an equation of degree 1."""
        f = next((f for f in system.equations if f.total_degree == 1), None)
        return None if f is None else [system.solved_for(f.unknowns[-1], f)]

    def _factored(self, system: System) -> Iterable[System] | None:
        """Replace an equation by those of its factors that may vanish, one in each system."""
        for f in sorted(system.equations, key=len):
            if (factors := [h for h in f.factors if h not in system.nonzero]) != [f]:
                return system.first_zero(factors, instead=f)
        return None

    def _tight(self, system: System) -> Iterable[System] | None:
        """Turn linear inequalities that cannot all be strict into equations."""
        signs = system.linear_signs
        if not signs[1:] or not (tight := system.by_linear_programme().tight):
            return None
        return [] if len(signs) in tight else [system.with_zero(*(signs[i] for i in tight))]

    def _reduced(self, system: System) -> Iterable[System] | None:
        """Replace the equations by a Gröbner basis, unless that has been tried."""
        if system.is_reduced or len(system.equations) < 2 - self.is_thorough:
            return None
        basis = simplest_basis(system.equations, self.spend if self.is_thorough else None)
        is_proper = self.is_thorough and all(f.unknowns for f in basis)
        if is_proper and (finite := orbits(basis, self.spend)) is not None:
            return (point for orbit in finite for point in self._in_orbit(system, orbit))
        return [attrs.evolve(system, equations=tuple(basis), is_reduced=True)]

    def _in_orbit(self, system: System, orbit: Orbit) -> Iterator[System]:
        """Put in each point of an orbit of solutions of the equations."""
        degree, of_the_field = orbit.minimal.degree(), system.ring.spec.degree
        if degree > of_the_field and not self.is_closed:
            return
        assert all(map(orbit.vanishes, system.equations))
        system = attrs.evolve(system, equations=())
        roots = [t for t in orbit.roots() if not (self.is_real and t.side)]
        is_point = {*system.unknowns} <= orbit.tops.keys()
        if not (self.defers and is_point and degree > max(_LOW_DEGREE, of_the_field)):
            for root in roots:
                self.spend(degree**2 * (4 + orbit.words) ** 2 // _LOW_DEGREE)
                yield system.at_root(root, orbit.point)
            return
        groups = (*system.witnesses, *zip(system.nonzero))
        if roots and not any(all(map(orbit.vanishes, group)) for group in groups):
            coordinates = orbit.polynomials(system.coordinates)
            for root in roots:
                if all(orbit.sign(q, root) >= 0 for q in system.signs):
                    yield System(system.coordinates, (), deferred=(root, coordinates))

    def _in_one_unknown(self, system: System) -> Iterable[System] | None:
        """Put in each root of an irreducible equation that has only one unknown.

        Its roots lie outside the field of the coefficients, so they count only if `is_closed`.
        """
        f = next((f for f in system.equations if len(f.unknowns) == 1), None)
        if f is None:
            return None
        return self._at_roots(system, f) if self.is_closed else []

    def _at_roots(self, system: System, f: Form) -> Iterator[System]:
        h = f.as_polynomial()
        for root in embedding.roots(h):
            if not (self.is_real and root.side):
                self.spend((h.degree * h.field.spec.degree * (4 + height_of(h) // 8)) ** 2)
                yield system.at_root(root, lambda t: {f.unknowns[0]: t})

    def _pivoted(self, system: System) -> Iterable[System] | None:
        """Solve an equation for an unknown in which it is linear.

        The case that the unknown's coefficient is 0 becomes a second system.
        """

        def cost(pivot: tuple[int, Form]) -> tuple[int, ...]:
            v, f = pivot
            slope = f.derivative(v)
            is_doubtful = any(h not in system.nonzero for h in slope.factors)
            return is_doubtful, slope.total_degree, f.total_degree, len(slope), len(f), -v

        pivots = [(v, f) for f in system.equations for v in f.unknowns if f.degree(v) == 1]
        if not pivots:
            return None
        v, f = min(pivots, key=cost)
        return [system.solved_for(v, f), system.with_zero(*f.coefficients(v), instead=f)]

    def _divided(self, system: System) -> Iterable[System] | None:
        """Take a step of Euclid's algorithm, which in the end leaves an unknown in one equation.

        If a leading coefficient may vanish, first split by whether it does.
        """
        triangle, rest = system.triangle
        if rest:
            v = max(v for f in rest for v in f.unknowns)
            f, g, *_ = sorted((f for f in rest if v in f.unknowns), key=lambda f: f.degree(v))
            triangle = [(v, f)]
        for v, f in triangle:
            initial = f.coefficients(v)[-1]
            if any(h not in system.nonzero for h in initial.factors):
                tail = f - initial * f.ring.unknown(v) ** f.degree(v)
                return [system.with_nonzero(initial), system.with_zero(initial, tail, instead=f)]
        if not rest:
            return None
        self.spend(f.words * g.words)
        return [attrs.evolve(system.with_zero(g.remainder(f, v), instead=g), is_reduced=True)]

    def _witnessed(self, system: System) -> Iterable[System] | None:
        """Split a group of witnesses by whether its simplest form is 0."""
        if not system.witnesses:
            return None
        group, *others = system.witnesses
        first, *later = sorted(group, key=lambda f: (f.total_degree, len(f)))
        return [
            attrs.evolve(system, witnesses=tuple(others)).with_nonzero(first),
            attrs.evolve(system, witnesses=(tuple(later), *others)).with_zero(first),
        ]
