"""A solution whose entries are rational functions of one algebraic number of high degree."""

from __future__ import annotations

from functools import cached_property
from itertools import chain

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._backends import registry
from polymateq._backends.element import Element
from polymateq._engine.domains import Domain
from polymateq._engine.formulas.naming import free_letter
from polymateq._engine.members import Deferred, Member
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.fields.embedding import value_ball
from polymateq._numbers.fields.tower import tower
from polymateq._numbers.roots.enclosure import Enclosures, enclose, tolerance
from polymateq._numbers.roots.isolation import Root
from polymateq._syntax.document import ClosedFormula, Definition, Table
from polymateq._syntax.tree import Symbol, quotient


@attrs.frozen(eq=False)
class AtRoot(Deferred):
    """The matrix of the tops[i][j](t)/bottom(t), for rational polynomials and t = `root`."""

    tops: tuple[tuple[Polynomial[Element], ...], ...]
    bottom: Polynomial[Element]
    root: Root
    _domain: Domain

    is_enclosed = True

    @property
    def domain(self) -> Domain:
        return self._domain

    @property
    def given(self) -> Matrix[Scalar]:
        return generators_of(self.domain.K)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.tops), len(self.tops[0])

    def explicit(self) -> Matrix[Scalar]:
        return self._explicit

    @cached_property
    def _explicit(self) -> Matrix[Scalar]:
        K = registry.build_field(tower([self.root.atom()]), None)
        t = K(self.root.atom())
        bottom, *tops = (K.polynomial(f)(t) for f in (self.bottom, *chain(*self.tops)))
        X = K.build_matrix(self.shape, tops) * (K.one / bottom)
        return together(X, [self.given])[0]

    def small(self) -> None:
        return None

    @property
    def readable(self) -> None:
        return None

    @property
    def cells(self) -> None:
        return None

    def enclosure(self, digits: int | None) -> Enclosures:
        def balls(_: object) -> list[list[object]]:
            t = self.root.ball()
            bottom = value_ball(self.bottom, t)
            return [[value_ball(f, t) / bottom for f in row] for row in self.tops]

        return enclose(balls, None if digits is None else tolerance(digits))

    def closed_form(self) -> ClosedFormula:
        t = free_letter(self.domain.K.spec, "τθ")
        bottom = polynomial_in(self.bottom, t)
        table = Table([[quotient(polynomial_in(f, t), bottom) for f in row] for row in self.tops])
        return ClosedFormula(table, numbers=(Definition(Symbol(t), self.root.atom()),))

    def part(self, rows: range, columns: range) -> AtRoot:
        tops = tuple(tuple(self.tops[i][j] for j in columns) for i in rows)
        return attrs.evolve(self, tops=tops)

    def is_evidently(self, other: Member) -> bool:
        if not isinstance(other, AtRoot):
            return False
        return (self.root, self.tops, self.bottom) == (other.root, other.tops, other.bottom)
