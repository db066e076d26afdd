"""What conditions say of a matrix's entries, and the small points of an affine space under them.

The matrices are the *members* of one infinite family of solutions, and the space is one that holds
them all.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, count
from typing import TypeAlias, cast

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._delta.flat import Flat
from polymateq._numbers.integers.points import Points, short_points
from polymateq._numbers.systems.forms import Form
from polymateq._numbers.systems.matrices import FormMatrix

Defect: TypeAlias = Callable[[Matrix[Scalar]], Matrix[Scalar]]
"""An affine function of a matrix, which is 0 where a linear condition holds."""
Forms: TypeAlias = Callable[[FormMatrix], Iterable[Form]]
"""A function from a matrix with unknown entries to polynomials in those unknowns."""


@attrs.frozen
class Cut:
    """What the conditions say of the entries of a member."""

    defects: tuple[Defect, ...] = ()
    """Affine functions that all vanish at the member."""
    either: tuple[Defect, ...] = ()
    """Affine functions of which at least one vanishes at the member, if there are any."""
    equations: tuple[Forms, ...] = ()
    """Polynomials that all vanish at the member."""
    witnesses: tuple[Forms, ...] = ()
    """Groups of polynomials. In each group, at least one does not vanish at the member."""
    signs: tuple[Forms, ...] = ()
    """Polynomials whose real parts are not negative."""
    has_conjugates: bool = False
    """Whether those polynomials speak of real and imaginary parts."""
    square: Scalar | None = None
    """The sum of the squares of the entries, if that is fixed and they are rational."""
    bound: Fraction | None = None
    """An upper bound on the sum of the squares of the entries."""
    is_general: bool = False
    """Whether the polynomials include arbitrary ones, which call for the thorough splitter."""
    integral: bool = False
    nonnegative: bool = False

    def where(self, defect: Defect) -> Cut:
        """Return the cut with one more affine function that must vanish."""
        return attrs.evolve(self, defects=(*self.defects, defect))

    def solving(self, equations: Forms, has_conjugates: bool = False) -> Cut:
        """Return the cut with more polynomials that must vanish."""
        has_conjugates = has_conjugates or self.has_conjugates
        return attrs.evolve(
            self, equations=(*self.equations, equations), has_conjugates=has_conjugates
        )

    def unless_zero(self, witnesses: Forms) -> Cut:
        """Return the cut with a group of polynomials that must not all vanish."""
        return attrs.evolve(self, witnesses=(*self.witnesses, witnesses))

    def with_signs(self, signs: Forms) -> Cut:
        """Return the cut with more polynomials that must not be negative."""
        return attrs.evolve(self, signs=(*self.signs, signs))


@attrs.frozen(eq=False)
class Space:
    """An affine space, `offset` plus the combinations of `directions`, to search for points.

    It holds every member that meets the conditions.
    """

    offset: Matrix[Scalar]
    directions: Sequence[Matrix[Scalar]]
    cut: Cut

    @classmethod
    def of(cls, flat: Flat[Scalar], cut: Cut) -> Space:
        """Return the space of a flat, which must already meet the linear conditions of the cut."""
        form, _ = flat.in_entries(last=False)
        return cls(form.point, list(form.directions()), cut)

    @cached_property
    def _rational(self) -> list[list[Fraction]] | None:
        """The entries of the offset and of each direction, or None unless all are rational."""
        K, matrices = self.offset.field, (self.offset, *self.directions)
        rows = [[as_rational(K, e) for e in chain(*M.rows())] for M in matrices]
        return None if None in chain(*rows) else cast("list[list[Fraction]]", rows)

    @cached_property
    def _bound(self) -> Fraction | None:
        if self.cut.square is None:
            return self.cut.bound
        return Fraction(as_rational(self.offset.field, self.cut.square) or 0)

    @property
    def lattice(self) -> Flat[Scalar] | None:
        """The integer points, as a short one plus a lattice basis, or None if there is none.

        The space must be rational.
        """
        assert self._rational is not None
        if (found := short_points(self._rational[0], self._rational[1:])) is None:
            return None
        point, *basis = (self.offset.field.build_matrix(self.offset.shape, v) for v in found)
        return Flat.of(point, basis)

    @property
    def is_bounded(self) -> bool:
        """Whether only finitely many integer points can meet the conditions."""
        assert self._rational is not None
        return self._bound is not None or Points.of(self._rational[0], self._rational[1:]) is None

    def points(self) -> Iterator[Matrix[Scalar] | None]:
        """Yield small rational points, not always different, and None for each step without one.

        For integers, this ends only when it has given every point that can meet the conditions.
        """
        if self._rational is None:
            return
        offset, *directions = self._rational
        lattices: list[Points | None] = []
        for level in count():
            yield None
            if not lattices or not self.cut.integral:
                lattices.append(Points.of([e * (level + 1) for e in offset], directions))
            for q, lattice in enumerate(lattices, 1):
                yield None
                if lattice is None or (self._bound is not None and q <= level):
                    continue
                bound = lattice.bound(level) if self._bound is None else self._bound * q * q
                for found in lattice.within(bound):
                    yield self._matrix(q, *found) if found else None
            if self.cut.integral and (lattices[0] is None or self._bound is not None):
                return

    def _matrix(self, q: int, numerators: list[int], on_the_bound: bool) -> Matrix[Scalar] | None:
        """Return the point with these numerators over q, or None if the cut excludes it."""
        if self.cut.square is not None and not on_the_bound:
            return None
        if self.cut.nonnegative and min(numerators) < 0:
            return None
        return self.offset.field.build_matrix(self.offset.shape, numerators) * Fraction(1, q)
