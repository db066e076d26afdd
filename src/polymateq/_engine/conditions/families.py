"""Finding the members of infinite families that meet the conditions.

A *family* is a similarity class of solutions, which a *choice* names. Its *hull* is the least
affine space around it. To *split* a family is to solve, on its hull, the polynomial equations of
the class and of the conditions, which together are the *cut*. Some members can instead be *built*
directly. condition.py explains the other words.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from functools import cached_property, partial
from random import Random

import attrs

from polymateq._algebra.algorithms.constructions import product
from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._delta.flat import Flat
from polymateq._engine.answer import Budget, Endless, Gap, Mark, Proof
from polymateq._engine.conditions.affine_search import Examination, Found
from polymateq._engine.conditions.condition import Conditions, Moves
from polymateq._engine.conditions.names import implied
from polymateq._engine.conditions.rotations import is_free
from polymateq._engine.conditions.space import Cut
from polymateq._engine.conditions.spectral import Narrowed
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.formulas import logarithms
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.general import Hull
from polymateq._engine.laziness import lazy_product
from polymateq._engine.members import Entries, Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError, LimitError
from polymateq._forms.primary import Primary, primary_components
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.systems.forms import Form
from polymateq._numbers.systems.matrices import FormMatrix

_STEPS_FOR_A_FAMILY, _STEPS_FOR_A_FIELD = 100, 140_000
_LOGARITHMS, _SMALL = 40, 3


@attrs.frozen(eq=False)
class Families:
    """The search through all classes of positive dimension that the narrowed fibres allow.

    Iteration yields members, and marks that say how complete they are. The characteristic must be
    0.
    """

    solver: Solver
    fibres: Sequence[Narrowed]
    conditions: Conditions
    is_endless: bool
    """Whether infinitely many solutions are already known to meet the conditions."""
    _moved: dict[Field[Scalar], Problem] = attrs.field(factory=dict, init=False)

    @cached_property
    def _of_entries(self) -> Conditions:
        """The conditions that can differ between the members of one family."""
        return self.conditions.that(lambda condition: not condition.is_of_classes)

    @cached_property
    def _examination(self) -> Examination:
        problem = self.solver.problem
        return Examination(
            problem.domain,
            problem.wording,
            self._passes,
            self._is_moved,
            is_endless=self.is_endless,
        )

    def __iter__(self) -> Iterator[Member | Mark]:
        for item in self._listing():
            yield item if isinstance(item, Mark | Member) else Entries(item, checked=True)

    def _listing(self) -> Iterator[Matrix[Scalar] | Member | Mark]:
        budget = Budget("the number of steps in the search")
        of_classes = self.conditions.that(lambda condition: condition.is_of_classes)
        for condition in self.conditions:
            if why := condition.refutation(self.solver.problem):
                yield Proof(why)
                return
        for choice in lazy_product([fibre.covers for fibre in self.fibres]):
            if not self.solver.tally.dimension(choice):
                continue
            before = self._examination.spent
            try:
                if of_classes.hold(member := self.solver.member(choice)):
                    yield from self._examined(choice, member)
            except (LimitError, FieldError) as error:
                yield Gap(f"A family was not examined: {error}.")
            budget.spend(_STEPS_FOR_A_FAMILY + (self._examination.spent - before) // 4)
        yield from self._examination.ending(budget)

    def _examined(self, choice: Choice, member: Member) -> Iterator[Matrix[Scalar] | Member | Mark]:
        """Yield the members of one family that meet the conditions.

        A small family is split first, which gives its formulas. For a large one, building members
        is far quicker, and comes first.
        """
        domain = self.solver.problem.domain
        in_parts = domain.is_closed and self.conditions.kept_by == Moves.ROTATIONS | Moves.UNITARY
        is_small = member.size <= _SMALL - in_parts
        if not self._of_entries and not (is_small and member.small() is not None):
            yield from (member, Endless(is_example=True))
        elif member.is_transcendental:
            yield from self._sampled(choice, member)
        else:
            self._examination.spent += _STEPS_FOR_A_FIELD * (member.small() is None)
            X = together(member.explicit(), self.conditions.constants)[0]
            steps = [partial(self._split, X), partial(self._built, choice, X)]
            for step in steps if is_small else steps[::-1]:
                if (yield from step()):
                    return

    def _built(self, choice: Choice, X: Matrix[Scalar]) -> Generator[Found, None, bool]:
        """Yield the built members that pass. Return whether that makes splitting needless."""
        for condition in self.conditions:
            built = condition.build(self.solver, self.fibres, choice, X)
            yield from self._examination.tested(built.matrices)
            if built.complete:
                return True
        yield from self._examination.tested([X])
        if self._examination.is_endless:
            yield Gap("A large family was not split.")
        return self._examination.is_endless

    def _split(self, X: Matrix[Scalar]) -> Generator[Found, None, bool]:
        """Yield what splitting finds in the family of X. Return whether that has decided it."""
        problem, cut = self._over(X.field), Cut()
        hull = Hull.of(problem.A, X)
        for condition in self._of_entries:
            cut = condition.cut_class(cut, X)
        if (flat := Flat.of(X, hull.directions).where(cut.defects)) is None:
            return True
        is_whole = all(condition.is_cut for condition in self._of_entries)
        is_whole &= X.field == self.solver.problem.K or not problem.domain.is_exact
        for component, Y in hull.moving:
            blocks = primary_components(Y)
            cut = _in_class(cut, problem.f, component, Y, blocks)
            is_whole &= _are_determined(blocks) or self._of_entries.each == self.conditions.each
        if why := (yield from self._examination.split(flat, cut, is_whole)):
            self._examination.search(flat, cut, why)
        return why is None

    def _sampled(self, choice: Choice, first: Member) -> Iterator[Member | Mark]:
        """Test some members of a family of logarithms, which has no exact entries to search."""
        for random in (None, *map(Random, range(_LOGARITHMS))):
            if self._of_entries.hold_near(member := self.solver.member(choice, random)):
                yield from (member, Endless(is_example=True))
                return
        if isinstance(first, Formula) and self._hold_by_parts(first):
            yield first
        yield Gap("An infinite family of logarithms was only sampled.")

    def _hold_by_parts(self, X: Formula) -> bool:
        """Say whether the conditions follow from homogeneous linear ones that X's parts meet.

        The *parts* are matrices with algebraic entries, of which the logarithm X is a real linear
        combination.
        """
        zero = X.problem.A * 0
        linear = self._of_entries.that(lambda c: c.is_additive and c.holds(zero))
        if not set(self._of_entries) <= set(implied(linear.each, X.problem.domain)):
            return False
        return all(linear.hold(Entries(M)) for M in logarithms.parts(X.problem, X.recipe))

    def _over(self, field: Field[Scalar]) -> Problem:
        if field not in self._moved:
            self._moved[field] = self.solver.problem.moved(field)
        return self._moved[field]

    def _passes(self, X: Matrix[Scalar]) -> bool:
        """Say whether X is a solution that meets the conditions and is not isolated.

        The isolated solutions are listed by `Selector`.
        """
        if self.solver.problem.domain.is_exact and self.solver.admit(X) is None:
            return False
        if not (self._over(X.field).is_solved_by(X) and self.conditions.hold(Entries(X))):
            return False
        return bool(self.solver.tally.dimension(self._class_of(X)))

    def _class_of(self, X: Matrix[Scalar]) -> Choice:
        return self.solver.problem.domain.classify(self.solver.fibres, Entries(X))

    def _is_moved(self, X: Matrix[Scalar]) -> bool:
        """Say whether conjugations that keep the conditions move X to infinitely many members."""
        moves, domain = self.conditions.kept_by, self.solver.problem.domain
        if Moves.SHEARS in moves or (domain.is_closed and Moves.UNITARY in moves):
            return True
        return (
            domain.is_real and Moves.ROTATIONS in moves and is_free(self.fibres, self._class_of(X))
        )


def _in_class(
    cut: Cut,
    f: Function,
    component: Primary[Scalar],
    Y: Matrix[Scalar],
    blocks: Sequence[Primary[Scalar]],
) -> Cut:
    """Add to the cut that, on one primary component of A, a member resembles Y.

    It solves the equation there, and has the minimal and the characteristic polynomial of Y.
    `blocks` are the primary components of Y.
    """
    minimal = product(Y.field, (c.factor ** c.sizes[0] for c in blocks))

    def local(X: FormMatrix) -> FormMatrix:
        return X.constant(component.dual) @ X @ X.constant(component.basis)

    def equations(X: FormMatrix) -> Iterator[Form]:
        Z = local(X)
        yield from Z.evaluate(minimal).entries
        yield from (Z.evaluate(f.near(minimal) % minimal) - Z.constant(component.matrix)).entries
        for k, power_sum in enumerate(Z.power_sums(minimal.degree - 1), 1):
            yield power_sum - Z.number((Y**k).trace())

    def values(divisor: Polynomial[Scalar], X: FormMatrix) -> list[Form]:
        return local(X).evaluate(divisor).entries

    for c in blocks:
        cut = cut.unless_zero(partial(values, minimal // c.factor)) if c.sizes[0] > 1 else cut
    return cut.solving(equations)


def _are_determined(blocks: Sequence[Primary[Scalar]]) -> bool:
    """Say whether the minimal and the characteristic polynomial determine these blocks."""
    return all(c.sizes[0] == 1 or sum(c.sizes[1:]) <= 1 for c in blocks)
