"""A system of equations and inequalities, and the steps that transform it.

A *form* is a polynomial in several unknowns, and an unknown is named by its index in the ring.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

import attrs

from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.spec import atoms_of
from polymateq._backends.element import Element
from polymateq._numbers.fields.subfield import generated_by
from polymateq._numbers.fields.trees import carried
from polymateq._numbers.roots.isolation import Root
from polymateq._numbers.systems.forms import Form, Ring, without_common_factor
from polymateq._numbers.systems.simplex import Alternative, alternative


@attrs.frozen(eq=False)
class System:
    """Polynomial conditions on some unknowns, and the point that each solution stands for."""

    coordinates: tuple[Form, ...]
    """The numerators of that point's coordinates, and last their common denominator."""
    unknowns: tuple[int, ...]
    """The unknowns that have not been eliminated or given a value."""
    equations: tuple[Form, ...] = ()
    """The forms that must be 0."""
    nonzero: tuple[Form, ...] = ()
    """The forms that must not be 0."""
    signs: tuple[Form, ...] = ()
    """The forms that must not be negative."""
    witnesses: tuple[tuple[Form, ...], ...] = ()
    """Groups of forms, in each of which at least one must not be 0."""
    is_reduced: bool = False
    """Whether a Gröbner basis has been tried for these equations."""
    deferred: tuple[Root, tuple[Polynomial[Element], ...]] | None = None
    """For a solved system whose point has a high degree: an algebraic number, and the coordinates
    as rational polynomials in it. These take the place of `coordinates`."""

    @property
    def ring(self) -> Ring:
        return self.coordinates[-1].ring

    def tidied(self) -> System | None:
        """Return the system without evidently true conditions; None if one is evidently false."""
        equations, K = tuple(filter(None, self.equations)), self.ring.field
        groups = [tuple(dict.fromkeys(filter(None, group))) for group in self.witnesses]
        if not all(self.nonzero) or not all(groups) or not all(f.unknowns for f in equations):
            return None
        if any(not q.unknowns and K.sign(q.leading) < 0 for q in self.signs):
            return None
        single = (group[0] for group in groups if len(group) == 1)
        nonzero = dict.fromkeys(
            h for f in (*self.nonzero, *single) if f.unknowns for h in f.factors
        )
        signs = list(self.signs)
        for h in nonzero:
            signs = [q.without_squares_of(h) for q in signs]
        if any(not q.unknowns and K.sign(q.leading) < 0 for q in signs):
            return None
        return attrs.evolve(
            self,
            equations=tuple(dict.fromkeys(f.monic() for f in equations)),
            nonzero=tuple(nonzero),
            signs=tuple(dict.fromkeys(q for q in signs if q.unknowns)),
            witnesses=tuple(g for g in groups if g[1:] and all(f.unknowns for f in g)),
        )

    def with_zero(self, *forms: Form, instead: Form | None = None) -> System:
        """Return the system with the equations form = 0 added, and `instead` taken out."""
        kept = (f for f in self.equations if f != instead)
        signs = tuple(q for q in self.signs if q not in forms)
        is_reduced = self.is_reduced and all(f in self.equations for f in forms)
        return attrs.evolve(self, equations=(*kept, *forms), signs=signs, is_reduced=is_reduced)

    def with_nonzero(self, *forms: Form) -> System:
        """Return the system with the conditions form ≠ 0 added."""
        return attrs.evolve(self, nonzero=(*self.nonzero, *forms))

    def first_zero(self, forms: Iterable[Form], instead: Form | None = None) -> Iterable[System]:
        """Yield, for each form, the system in which it is the first of these to vanish.

        The systems are disjoint, and the equation `instead` is taken out of each.
        """
        rest = self
        for form in forms:
            yield rest.with_zero(form, instead=instead)
            rest = rest.with_nonzero(form)

    def _mapped(
        self,
        gone: Iterable[int],
        image: Callable[[Form], Form],
        signs: Iterable[Form],
        coordinates: Iterable[Form],
    ) -> System:
        """Return the system without the unknowns `gone`, with `image` applied to its forms.

        The new signs and coordinates are given apart, since each clears denominators in its own
        way.
        """
        return System(
            without_common_factor(list(coordinates)),
            tuple(v for v in self.unknowns if v not in gone),
            tuple(map(image, self.equations)),
            tuple(map(image, self.nonzero)),
            tuple(signs),
            tuple(tuple(map(image, group)) for group in self.witnesses),
        )

    def solved_for(self, v: int, equation: Form) -> System:
        """Return the system with v eliminated by an equation that is linear in v.

        Only the solutions at which the coefficient of v is not 0 are kept.
        """
        rest, slope = equation.coefficients(v)
        degree = max(f.degree(v) for f in self.coordinates)
        signs = (q.at(v, -rest, slope, q.degree(v) + q.degree(v) % 2) for q in self.signs)
        coordinates = (f.at(v, -rest, slope, degree) for f in self.coordinates)
        solved = self._mapped([v], lambda f: f.at(v, -rest, slope), signs, coordinates)
        return solved.with_nonzero(slope)

    def _composed(self, ring: Ring, values: Mapping[int, Form]) -> System:
        def image(f: Form) -> Form:
            return f.composed(ring, values)

        return self._mapped(values, image, map(image, self.signs), map(image, self.coordinates))

    def at(self, values: Mapping[int, Element]) -> System:
        """Return the system with these values put in for some unknowns."""
        return self._composed(self.ring, {v: self.ring.number(c) for v, c in values.items()})

    def at_root(self, root: Root, values: Callable[[Element], Mapping[int, Element]]) -> System:
        """Return the system with numbers put in for some unknowns, over a field that holds them.

        `values` gives those numbers from an algebraic number, `root`, as an element of that field.
        """
        old, t = self.ring, root.expression()
        ring = Ring(generated_by([*map(carried, atoms_of(old.spec)), t]), old.size)
        theta = ring.field(old.unknown(old.theta).leading) if old.spec.modulus else 0
        images = {**values(ring.field(t)), old.theta: theta}
        return self._composed(ring, {v: ring.number(c) for v, c in images.items()})

    @cached_property
    def linear_signs(self) -> list[Form]:
        """The forms among `signs` that have degree 1."""
        return [q for q in self.signs if q.total_degree == 1]

    def by_linear_programme(self) -> Alternative:
        """Find a point at which all `linear_signs` are positive, or a reason that there is none.

        The forms are made homogeneous by a last unknown that stands for 1, and a last row requires
        that to be positive too.
        """
        K, rows = self.ring.field, []
        for q in (*self.linear_signs, self.ring.number(1)):
            slopes = [q.derivative(v).leading for v in self.unknowns]
            rows.append([*slopes, q.terms().get((0,) * self.ring.theta, K.zero)])
        return alternative(K, rows)

    @cached_property
    def triangle(self) -> tuple[list[tuple[int, Form]], list[Form]]:
        """The equations that can be put in triangular order, and the list of the others.

        Each of the former is a pair (v, f), where the unknown v is in f but in no later equation.
        """
        found, rest = [], list(self.equations)
        while own := [
            (v, f)
            for f in rest
            for v in f.unknowns
            if not any(v in g.unknowns for g in rest if g is not f)
        ]:
            found.append(min(own, key=lambda pair: (pair[1].degree(pair[0]), -pair[0])))
            rest.remove(found[-1][1])
        return found, rest
