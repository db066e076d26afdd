"""Finding the matrices in an affine space that meet side conditions.

The space is a *flat*, and a *cut* is what the conditions say of the entries. On the flat, that is a
system of polynomial equations and inequalities in the free entries. It is split into *strata*:
single points, and sets of positive dimension with a formula. What splitting leaves undecided is
searched for small rational points. A listing yields matrices, and *marks* that say how complete it
is.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, zip_longest
from typing import cast

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._delta.flat import Flat
from polymateq._engine.answer import Budget, Described, Endless, Gap, Mark
from polymateq._engine.at_root import AtRoot
from polymateq._engine.conditions.closures import closure, contains
from polymateq._engine.conditions.formulas import formula_of
from polymateq._engine.conditions.space import Cut, Space
from polymateq._engine.domains import Domain
from polymateq._engine.formulas.naming import indexed, names_at
from polymateq._errors import FieldError, LimitError, UndecidedError
from polymateq._limits import enforce
from polymateq._model.wording import Wording
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.fields.conjugation import is_self_conjugate
from polymateq._numbers.systems.forms import Form
from polymateq._numbers.systems.matrices import FormMatrix, matrix_at
from polymateq._numbers.systems.splitting import Splitter
from polymateq._numbers.systems.strata import Stratum, strata
from polymateq._numbers.systems.system import System
from polymateq._syntax.document import Prose
from polymateq._syntax.tree import IMAGINARY_UNIT

Found = Matrix[Scalar] | AtRoot | Mark
Listing = Iterator[Found]
Open = str | None
"""The reason why something was not decided, or None if it was."""

SEARCHED_IN_PART = "An infinite family was searched only in part"
_ARITHMETIC = "whether its points include any over this field is a question of arithmetic"
_NO_EQUATIONS = "a condition is no system of equations in its entries"
_RAYS, _EXAMPLES, _MOST_DESCRIBED = 5, 50, 16
_THRIFT = 8
"""The factor by which steps cost more once the solutions are known to be infinitely many.

Describing an answer deserves less of the budget than deciding it.
"""
_FIRST_ROUND, _LAST_ROUND = 500, 8000


@attrs.frozen(eq=False)
class _Search:
    """A search through the small points of one space."""

    points: Iterator[Matrix[Scalar] | None]
    why: Open
    """Why the search cannot decide the space; None if it will end, and has then found all."""


@attrs.define(eq=False)
class Examination:
    """The search for matrices that pass a test, through several affine spaces in turn.

    It lists each matrix once. Call `split` for each space, `search` for each that stays undecided,
    and `ending` after the last.
    """

    domain: Domain
    wording: Wording
    passes: Callable[[Matrix[Scalar]], bool]
    """The exact test of a candidate."""
    is_moved: Callable[[Matrix[Scalar]], bool] = lambda X: False
    """The test of whether a matrix that passes is known to have infinitely many like it."""
    is_endless: bool = False
    """Whether infinitely many matrices are known to pass."""
    defers: bool = False
    """Whether a solution of high degree may be listed as `AtRoot`, without the exact test."""
    undecided: str = SEARCHED_IN_PART
    """The words that stand before the reason why a space was not decided."""
    spent: int = attrs.field(default=0, init=False)
    """The number of steps that splitting has taken so far."""
    _seen: dict[int, list[Matrix[Scalar]]] = attrs.field(factory=dict, init=False)
    _examples: list[Iterator[Matrix[Scalar]]] = attrs.field(factory=list, init=False)
    _spaces: list[Space] = attrs.field(factory=list, init=False)
    """The spaces that are decided, and whose small points are further examples."""
    _searches: list[_Search] = attrs.field(factory=list, init=False)

    def _is_new(self, X: Matrix[Scalar]) -> bool:
        alike = self._seen.setdefault(hash(X), [])
        if any(first == second for first, second in (together(X, [Y]) for Y in alike)):
            return False
        alike.append(X)
        return True

    def tested(self, candidates: Iterable[Matrix[Scalar]]) -> Listing:
        """Yield the candidates that pass and are new, with a mark if one proves infinitely many."""
        for X in candidates:
            if self.passes(X) and self._is_new(X):
                yield X
                if self.is_moved(X):
                    self.is_endless = True
                    yield Endless(is_example=True)

    def split(self, flat: Flat[Scalar], cut: Cut, is_whole: bool) -> Generator[Found, None, Open]:
        """Yield the solutions in an affine space that already meets the linear conditions.

        Return why the space stayed undecided, or None. `is_whole` says that the cut is all that is
        asked, so that every point of a stratum is a solution.
        """
        budget, why = Budget("the work of splitting its equations"), None
        try:
            for part in filter(None, [flat.where([each]) for each in cut.either] or [flat]):
                why = (yield from self._split(part, cut, is_whole, budget)) or why
        except (LimitError, UndecidedError) as error:
            why = str(error)
        self.spent += budget.spent
        if self.is_endless and not why and flat.dimension:
            self._spaces.append(Space.of(flat, cut))
        return why

    def _split(
        self, flat: Flat[Scalar], cut: Cut, is_whole: bool, budget: Budget
    ) -> Generator[Found, None, Open]:
        if not flat.dimension:
            yield from self.tested([flat.point])
            return None
        if flat.point.field.spec.parameters:
            return "its equations have parameters in them"
        enforce("unknowns", flat.dimension, "the dimension of its hull")
        (flat, places), domain, why = flat.in_entries(last=False), self.domain, None
        in_parts = cut.has_conjugates and not domain.is_real
        X = FormMatrix.of(flat.point, list(flat.directions()), in_parts)
        names = names_at(domain.K.spec, flat.point.shape, places, self.wording)
        names = tuple(indexed(name, k) for name in names for k in (1, 2)) if in_parts else names

        def spend(steps: int) -> None:
            budget.spend(steps * (_THRIFT if self.is_endless else 1))

        defers = self.defers and is_whole and not (in_parts or cut.either)
        is_real = in_parts or domain.is_real
        splitter = Splitter(is_real, not domain.is_exact, spend, cut.is_general, defers)
        is_whole = is_whole and (not in_parts or _has_both_parts(domain))
        shape, numbers = flat.point.shape, "real" if in_parts else self.wording.numbers

        closures: dict[Stratum, Stratum] = {}

        def formula(stratum: Stratum) -> Prose | None:
            if len(X.entries) > _MOST_DESCRIBED:
                return None
            stratum = closures.get(stratum, stratum)
            return formula_of(stratum, self.wording, shape, names, numbers, cut.integral)

        found = strata(_system(X, cut), splitter)
        is_closed = not (cut.witnesses or cut.signs or cut.integral or in_parts)
        if cut.is_general and is_whole and is_closed:
            found = self._closed(found, places, shape, closures)
        for stratum in found:
            budget.spend(len(X.entries))
            if stratum.system.deferred:
                root, (*tops, bottom) = stratum.system.deferred
                rows = (tuple(tops[i : i + shape[1]]) for i in range(0, len(tops), shape[1]))
                yield AtRoot(tuple(rows), bottom, root, domain)
                continue
            why = (yield from self._stratum(stratum, shape, formula, cut, is_whole)) or why
        return why

    def _closed(
        self,
        found: Iterator[Stratum],
        places: Sequence[int],
        shape: tuple[int, int],
        closures: dict[Stratum, Stratum],
    ) -> Iterator[Stratum]:
        """Yield the strata, but for single points that the closure of a family describes.

        Those are kept as further examples, and the closures are recorded in `closures`.
        """
        every, failure = list[Stratum](), None
        try:
            every.extend(found)
        except (LimitError, UndecidedError) as error:
            failure = error
        for family in (stratum for stratum in every if stratum.free and stratum.is_dense):
            closures |= {family: whole} if (whole := closure(family)) else {}
        limits = []
        for stratum in sorted(every, key=lambda stratum: len(stratum.free)):
            is_point = closures and not (stratum.free or stratum.system.deferred)
            X = self._matrix(stratum.system, shape) if is_point else None
            if X is not None and any(contains(family, places, X) for family in closures.values()):
                limits.append(X)
            else:
                yield stratum
        self._examples.append(X for X in limits if self.passes(X) and self._is_new(X))
        if failure:
            raise failure

    def _stratum(
        self,
        stratum: Stratum,
        shape: tuple[int, int],
        formula: Callable[[Stratum], Prose | None],
        cut: Cut,
        is_whole: bool,
    ) -> Generator[Found, None, Open]:
        """Yield the solutions in one stratum: all if finitely many, or else one with a formula.

        Return why the stratum stayed undecided, or None.
        """
        budget = Budget("the work of finding its points")
        points = (
            (values, self._matrix(point, shape)) for values, point in stratum.points(budget.spend)
        )
        members = ((values, X) for values, X in points if X is not None and self.passes(X))
        if not stratum.free:
            yield from (X for _, X in members if self._is_new(X))
            return None
        if cut.integral and (every := stratum.integers(budget.spend)) is not None:
            yield from self.tested(filter(None, (self._matrix(point, shape) for point in every)))
            return None
        for values, X in islice(members, _RAYS if cut.integral else 1):
            is_infinite = stratum.has_ray(values) if cut.integral else stratum.is_dense
            if not (is_whole and is_infinite):
                yield from self.tested([X])
                continue
            self.is_endless, is_new = True, self._is_new(X)
            self._examples.append(islice((X for _, X in members if self._is_new(X)), _EXAMPLES))
            if is_new:
                yield X
            yield Endless(is_new, sentence := formula(stratum))
            if sentence is None:
                yield Gap("A family has no short formula.")
            return None
        return _ARITHMETIC if is_whole else _NO_EQUATIONS

    def _matrix(self, point: System, shape: tuple[int, int]) -> Matrix[Scalar] | None:
        """Return a point of a stratum as a matrix, or None if it lies outside the domain."""
        X = cast("Matrix[Scalar]", matrix_at(point.coordinates, shape))
        with suppress(FieldError):
            return (
                self.domain.K.matrix(X)
                if self.domain.is_exact
                else together(X, [generators_of(self.domain.K)])[0]
            )
        return None

    def search(self, flat: Flat[Scalar], cut: Cut, why: str) -> None:
        """Keep a space for the search among small points, which `ending` carries out.

        `why` is the reason that splitting left it undecided.
        """
        space = Space.of(flat, cut)
        decides = cut.integral and space.is_bounded
        self._searches.append(_Search(space.points(), None if decides else why))

    def ending(self, budget: Budget) -> Listing:
        """Yield more members of each stratum in turn, and then what the searches find.

        Call this after the last space. The searches take turns, in rounds of doubling length.
        """
        if self.is_endless:
            yield from (self._gap(search.why or _ARITHMETIC) for search in self._searches)
            yield Described()
            with suppress(LimitError):
                yield from filter(None, chain.from_iterable(zip_longest(*self._examples)))
            for space in self._spaces:
                yield from self.tested(filter(None, islice(space.points(), _LAST_ROUND // 4)))
        steps = _FIRST_ROUND
        while self._searches:
            for search in list(self._searches):
                end = budget.spent + steps
                for X in islice(search.points, steps):
                    budget.spend()
                    if X is not None:
                        yield from self.tested([X])
                if budget.spent < end or (search.why and steps >= _LAST_ROUND):
                    self._searches.remove(search)
                    if search.why:
                        yield self._gap(search.why)
            for why in islice(filter(None, (search.why for search in self._searches)), 1):
                yield attrs.evolve(self._gap(why), pause=True)
            steps *= 2

    def _gap(self, why: str) -> Gap:
        return Gap(f"{self.undecided}: {why}.")


def _has_both_parts(domain: Domain) -> bool:
    """Say whether the domain holds i, and the real and imaginary part of each of its numbers."""
    if domain.is_exact:
        try:
            domain.K(IMAGINARY_UNIT)
        except FieldError:
            return False
    return not domain.is_exact or is_self_conjugate(domain.K.spec)


def _system(X: FormMatrix, cut: Cut) -> System:
    """Return the cut as a polynomial system in the unknowns of X, with i separated out."""
    ring = X.ring

    def parts(forms: Iterable[Form]) -> tuple[Form, ...]:
        return tuple(part for f in forms for part in f.coefficients(ring.i))

    return System(
        (*X.entries, ring.number(1)),
        tuple(range(ring.size)),
        equations=parts(f for equations in cut.equations for f in equations(X)),
        signs=tuple(f.coefficients(ring.i)[0] for signs in cut.signs for f in signs(X) if f),
        witnesses=tuple(parts(witnesses(X)) for witnesses in cut.witnesses),
    )
