"""The solutions of linear equations that meet side conditions.

The solutions form a *flat*, an affine space of matrices. The *cut* is what the conditions say of a
matrix's entries. Its linear part narrows the flat, and integer points come from Hermite's normal
form. The other conditions leave polynomial equations, which are split into simpler systems.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain
from random import Random
from typing import cast

import attrs

from polymateq._algebra.algorithms.constructions import coordinate, stacked
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._delta.flat import Flat
from polymateq._engine.answer import Answer, Budget, Described, Endless, nothing
from polymateq._engine.at_root import AtRoot
from polymateq._engine.conditions.adjoint import Hermitian
from polymateq._engine.conditions.affine_search import SEARCHED_IN_PART, Examination, Listing
from polymateq._engine.conditions.classes import Invertible
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.entries import Rational, Real
from polymateq._engine.conditions.names import implied
from polymateq._engine.conditions.space import Cut, Space
from polymateq._engine.domains import Domain, Exact
from polymateq._engine.linear.problem import count_of, in_entries, members
from polymateq._engine.members import Entries
from polymateq._errors import ShapeError
from polymateq._limits import enforce
from polymateq._model.wording import Wording
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.fields.conjugation import and_conjugate, is_self_conjugate
from polymateq._numbers.systems.matrices import FormMatrix
from polymateq._numbers.systems.smoothness import has_a_curve_through_zero

_EXAMPLES = 20
_MOST_SPLIT = 8
"""The greatest dimension at which a determinant is multiplied out."""


def check_shape(condition: Condition, shape: tuple[int, int]) -> None:
    """Refuse a condition that needs a square matrix, if the unknown is not square."""
    if condition.needs_square and shape[0] != shape[1]:
        raise ShapeError(
            f"only a square matrix is {condition.name}, and the unknown is {shape[0]}x{shape[1]}"
        )


@attrs.frozen(eq=False)
class Selected:
    """The matrices of an affine space that meet the `asked` conditions over a domain."""

    flat: Flat[Scalar]
    domain: Domain
    asked: Collection[Condition]
    wording: Wording
    undecided: str = SEARCHED_IN_PART
    """The words with which an incomplete answer begins to say why it is so."""

    @cached_property
    def conditions(self) -> Conditions:
        """The asked conditions, with all that they imply."""
        return implied(self.asked, self.domain)

    @cached_property
    def cut(self) -> Cut:
        return self.conditions.cut(self._point)

    @cached_property
    def _point(self) -> Matrix[Scalar]:
        """The point of the space, over a field that also holds the conditions' constants."""
        return together(self.flat.point, self.conditions.constants)[0]

    @property
    def mirror(self) -> Callable[[Matrix[Scalar]], Matrix[Scalar]] | None:
        """The map that must fix a solution: the conjugate if real, the adjoint if Hermitian.

        It is None if no such map is needed, as when all entries are real anyway.
        """
        if Rational() in self.conditions or self.domain.is_real:
            return None
        if Real() in self.conditions:
            return _conjugate
        return _adjoint if Hermitian() in self.conditions else None

    @property
    def is_decided(self) -> bool:
        """Whether linear algebra decides all conditions, through `narrowed` or `lattice`."""
        return self._has_conjugates and all(condition.is_additive for condition in self.asked)

    @property
    def _has_conjugates(self) -> bool:
        """Whether the domain holds the complex conjugates that the conditions need, if any."""
        return not (self.mirror and self.domain.is_exact) or is_self_conjugate(self.domain.K.spec)

    @cached_property
    def narrowed(self) -> Flat[Scalar] | None:
        """A subspace that holds all solutions that meet the conditions, or None if it is empty.

        Its point meets the additive conditions, except that it need not be integral.
        """
        flat: Flat[Scalar] | None = self.flat
        if self.conditions:
            enforce("entries", self.flat.dimension, "the dimension of the family")
            flat = self.flat.mapped(self._point.field.matrix).where(self.cut.defects)
        if flat and flat.dimension and Rational() in self.conditions:
            flat = _rational(flat)
        if flat and flat.dimension and self.mirror and self._has_conjugates:
            flat = _fixed(flat, self.mirror)
        return flat

    @property
    def free_entries(self) -> str | None:
        """The values that the free entries of `narrowed` take: "rational", "real" or "any".

        It is None for Hermitian matrices, whose entries are bound in conjugate pairs.
        """
        if Rational() in self.conditions:
            return "rational"
        return "any" if self.mirror is None else "real" if self.mirror is _conjugate else None

    @cached_property
    def lattice(self) -> Flat[Scalar] | None:
        """The integer points of `narrowed`, as a point and a lattice basis, or None if none."""
        assert self.narrowed is not None
        return Space.of(self.narrowed, self.cut).lattice

    def holds(self, X: Matrix[Scalar]) -> bool:
        """Say whether X meets all the conditions."""
        return self.conditions.hold(Entries(X))

    def answer(self) -> Answer[Matrix[Scalar] | AtRoot]:
        """Return the lazy listing of the solutions that meet the conditions."""
        if (flat := self.narrowed) is None:
            return nothing("With the conditions as further equations, the system is inconsistent.")
        if not flat.dimension:
            return members(flat) if self.holds(flat.point) else nothing(_only_one(self.flat))
        if self.cut.integral and self.lattice is None:
            return nothing("Hermite's normal form shows that the family has no integer point.")
        if self.is_decided:
            exact = self.lattice if self.cut.integral else flat
            assert exact is not None
            return members(exact) if count_of(exact) else Answer(partial(self._several, exact))
        if count_of(flat):
            return members(flat).filter(self.holds)
        if flat.dimension > _MOST_SPLIT and {*self.asked} == {Invertible()}:
            return Answer(partial(self._invertible, flat))
        return Answer(partial(self._examined, flat))

    def _invertible(self, flat: Flat[Scalar]) -> Listing:
        """Yield invertible matrices of a large space. If there is one, almost all are such."""
        random, directions = Random(0), list(flat.directions())
        tries = (
            sum((W * random.randint(-k, k) for W in directions), flat.point)
            for k in range(1, _EXAMPLES)
        )
        found = filter(self.holds, tries)
        if (first := next(found, None)) is None:
            yield from self._examined(flat)
        else:
            yield from chain([first, Endless(is_example=True), Described()], found)

    def _examined(self, flat: Flat[Scalar]) -> Listing:
        """Yield the matrices of an infinite space that meet conditions that are not additive."""
        domain, wording = self.domain, self.wording
        if Rational() in self.conditions:
            domain = Exact(registry.build_field(RATIONALS, None))
            wording = attrs.evolve(wording, numbers="rational")
        own = flat.mapped(domain.K.matrix) if domain.is_exact else flat
        examination = Examination(
            domain, wording, self.holds, defers=True, undecided=self.undecided
        )
        is_whole = all(condition.is_cut for condition in self.conditions)
        if why := (yield from examination.split(own, self.cut, is_whole)):
            plain = [own.point, *(own.point + W for W in own.directions())]
            if self.cut.is_general:
                plain += [M for M in _plus_and_minus_one(own.point) if own.distance()(M).is_zero()]
                if is_whole and not (domain.is_exact or self.mirror):
                    examination.is_moved = partial(_is_on_a_curve, own, self.cut)
            yield from examination.tested(plain)
            enforce("unknowns", own.dimension, "the dimension of the family to search")
            examination.search(own, self.cut, why)
        yield from examination.ending(Budget("the number of steps in the search"))

    def _several(self, flat: Flat[Scalar]) -> Listing:
        """Yield the point of an infinite family, the marks that say so, and more examples."""
        yield from (flat.point, Endless(is_example=True), Described())
        steps = (
            flat.point + W * c for c in (1, -1, *range(2, _EXAMPLES)) for W in flat.directions()
        )
        yield from filter(self.holds, steps)


def _plus_and_minus_one(like: Matrix[Scalar]) -> list[Matrix[Scalar]]:
    """Return the matrix of this shape with ones on its diagonal, and its negative."""
    K = like.field
    one = K.build_sparse(like.shape, {(i, i): K.one for i in range(min(like.shape))})
    return [one, -one]


def _is_on_a_curve(flat: Flat[Scalar], cut: Cut, X: Matrix[Scalar]) -> bool:
    """Say whether a real or complex solution is shown to have infinitely many near it."""
    if cut.signs or cut.either or cut.integral or cut.has_conjugates:
        return False
    point, *directions = together(X, list(flat.directions()))
    near = FormMatrix.of(point, directions, in_parts=False)
    equations = [f for forms in cut.equations for f in forms(near) if f]
    return not equations or has_a_curve_through_zero(equations)


def _only_one(whole: Flat[Scalar]) -> str:
    """Say in words why there is no solution, when the one candidate fails a condition."""
    if whole.dimension:
        return "The linear conditions leave one solution, which fails another condition."
    return "The only solution fails a condition."


def _rational(flat: Flat[Scalar]) -> Flat[Scalar] | None:
    """Return the rational matrices of the space, or None if there is none.

    Their free entries are rational. In the power basis of the field, every coordinate of an entry
    but the first must vanish, which gives linear equations over QQ.
    """
    form, _ = in_entries(flat)
    K, (m, n) = flat.point.field, flat.point.shape
    QQ, degree = registry.build_field(RATIONALS, None), K.spec.degree

    def layers(M: Matrix[Scalar]) -> Matrix[Scalar]:
        return stacked(coordinate(M, k, QQ) for k in range(degree))

    def first(M: Matrix[Scalar]) -> Matrix[Scalar]:
        return K.matrix(M.take(range(m), range(n)))

    found = form.mapped(layers).where([lambda M: M.take(range(m, degree * m), range(n))])
    return found.mapped(first) if found else None


def _conjugate(X: Matrix[Scalar]) -> Matrix[Scalar]:
    return X.field.matrix(and_conjugate(X)[1])


def _adjoint(X: Matrix[Scalar]) -> Matrix[Scalar]:
    return _conjugate(X).T


def _fixed(
    flat: Flat[Scalar], mirror: Callable[[Matrix[Scalar]], Matrix[Scalar]]
) -> Flat[Scalar] | None:
    """Return the intersection of the space with its image under `mirror`, or None if it is empty.

    The intersection is spanned by its fixed points. The midpoint of any point and its image is one,
    and becomes the point of the result.
    """
    L = cast("Field[Scalar]", and_conjugate(flat.point)[0].field)
    L = flat.point.field if L.spec == flat.point.field.spec else L
    flat = flat.mapped(L.matrix)
    image = flat.mapped(mirror)
    shared = flat.where([image.distance()])
    if shared is None:
        return None
    return attrs.evolve(shared, point=(shared.point + mirror(shared.point)) * Fraction(1, 2))
