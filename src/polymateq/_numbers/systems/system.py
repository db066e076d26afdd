"""A system of equations and inequalities, and the steps that keep its solutions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

import attrs

from polymateq._algebra.spec import atoms_of
from polymateq._backends.element import Element
from polymateq._numbers.fields.subfield import generated_by
from polymateq._numbers.fields.trees import carried
from polymateq._numbers.roots.isolation import Root
from polymateq._numbers.systems.forms import Form, Ring, without_common_factor
from polymateq._numbers.systems.simplex import Alternative, alternative


@attrs.frozen(eq=False)
class System:
    """The values of `coordinates`, over the last of them, at the solutions for `unknowns`."""

    coordinates: tuple[Form, ...]
    unknowns: tuple[int, ...]
    equations: tuple[Form, ...] = ()
    nonzero: tuple[Form, ...] = ()
    signs: tuple[Form, ...] = ()
    """None of these is negative."""
    witnesses: tuple[tuple[Form, ...], ...] = ()
    """In each group, some form is not 0."""
    is_reduced: bool = False
    """Whether a Gröbner basis has been tried for these equations."""

    @property
    def ring(self) -> Ring:
        return self.coordinates[-1].ring

    def tidied(self) -> System | None:
        """Without what is evidently true; None if something is evidently false."""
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
        """With these equations, perhaps in the place of another."""
        kept = (f for f in self.equations if f != instead)
        signs = tuple(q for q in self.signs if q not in forms)
        is_reduced = self.is_reduced and all(f in self.equations for f in forms)
        return attrs.evolve(self, equations=(*kept, *forms), signs=signs, is_reduced=is_reduced)

    def with_nonzero(self, *forms: Form) -> System:
        return attrs.evolve(self, nonzero=(*self.nonzero, *forms))

    def first_zero(self, forms: Iterable[Form], instead: Form | None = None) -> Iterable[System]:
        """The parts in which one of these vanishes, by the first that does."""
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
        return System(
            without_common_factor(list(coordinates)),
            tuple(v for v in self.unknowns if v not in gone),
            tuple(map(image, self.equations)),
            tuple(map(image, self.nonzero)),
            tuple(signs),
            tuple(tuple(map(image, group)) for group in self.witnesses),
        )

    def solved_for(self, v: int, equation: Form) -> System:
        """Where the coefficient of this unknown, in which the equation is linear, is not 0."""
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
        return self._composed(self.ring, {v: self.ring.number(c) for v, c in values.items()})

    def at_root(self, v: int, root: Root) -> System:
        """Over the field that has this value of the unknown too."""
        old, value = self.ring, root.expression()
        ring = Ring(generated_by([*map(carried, atoms_of(old.spec)), value]), old.size)
        theta = ring.field(old.unknown(old.theta).leading) if old.spec.modulus else 0
        values = {v: ring.number(ring.field(value)), old.theta: ring.number(theta)}
        return self._composed(ring, values)

    @cached_property
    def linear_signs(self) -> list[Form]:
        return [q for q in self.signs if q.total_degree == 1]

    def by_linear_programme(self) -> Alternative:
        """For the linear signs, with 1 as a last unknown and a last sign."""
        K, rows = self.ring.field, []
        for q in (*self.linear_signs, self.ring.number(1)):
            slopes = [q.derivative(v).leading for v in self.unknowns]
            rows.append([*slopes, q.terms().get((0,) * self.ring.theta, K.zero)])
        return alternative(K, rows)

    @cached_property
    def triangle(self) -> tuple[list[tuple[int, Form]], list[Form]]:
        """Equations that each have an unknown which the later ones lack; and those left over."""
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
