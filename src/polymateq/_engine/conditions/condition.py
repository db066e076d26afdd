"""The interface of a side condition: what it says at each stage of solving f(X) = A.

The *domain* is the field in which X is sought. A *fibre* holds the roots μ of f(x) = λ for one
eigenvalue λ of A. A *cover* is a set of blocks of X, at those roots, that f turns into exactly the
blocks of A at λ. A *choice* of one cover for each fibre names a similarity class of solutions, a
*family*. A *member* is one solution, held by its entries or as a formula. It is *isolated* if it is
alone in its class. A *cut* is what conditions say of a member's entries.

docs/mathematics.md proves what the conditions claim at each stage.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Flag, auto
from fractions import Fraction
from functools import reduce
from operator import and_
from typing import TYPE_CHECKING, ClassVar

import attrs

from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.conditions.sieves import Sieve
from polymateq._engine.conditions.space import Cut
from polymateq._engine.covering import Cover
from polymateq._engine.domains import Domain
from polymateq._engine.fibres.fibre import Choice, Fibre
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._numbers.roots.enclosure import Enclosures
from polymateq._syntax.document import Phrase, Prose

if TYPE_CHECKING:
    from polymateq._engine.conditions.spectral import Narrowed


class Moves(Flag):
    """Kinds of matrix S, to say which conjugations S·X·S⁻¹ preserve a condition."""

    SHEARS = auto()
    """The matrices I + tN, for an integer t and a nilpotent N."""
    ROTATIONS = auto()
    """The real orthogonal matrices."""
    ORTHOGONAL = auto()
    UNITARY = auto()


@attrs.frozen
class Demand:
    """A property that every eigenvalue of X must have, in words and as a test of a fibre's root."""

    words: str
    test: Callable[[Fibre, int], bool]


@attrs.frozen
class Built:
    """Members of a family that are worth testing against the conditions."""

    matrices: Iterable[Matrix[Scalar]] = ()
    complete: bool = False
    """Whether no other member of the family can meet the conditions."""


@attrs.frozen
class Condition(ABC):
    """A side condition on the solutions.

    A subclass needs only `name` and `holds`. Each other method or flag spares a search, or proves
    more.
    """

    typeset: Prose = attrs.field(default=(), eq=False, kw_only=True)
    """The condition as it was read, for typesetting, if it is an equation."""
    name: ClassVar[str]
    implies: ClassVar[tuple[Condition, ...]] = ()
    """The conditions that follow from this one. They are tested separately."""
    with_conjugates: ClassVar[Condition | None] = None
    """The condition with conjugates that agrees on real matrices, as Hermitian for symmetric."""
    needs_numbers: ClassVar[bool] = True
    """Whether it makes sense for complex numbers only."""
    needs_square: ClassVar[bool] = True
    is_additive: ClassVar[bool] = False
    """Whether the matrices that meet it are a coset of an additive group."""
    fault: ClassVar[str] = "fails a condition"
    """What a matrix that fails the condition does, to end a sentence that opens with "it"."""

    needs_blocks: ClassVar[bool] = False
    """Whether it asks for more than the eigenvalues tell, and so needs the domain to be a field."""
    is_equation: ClassVar[bool] = False
    """Whether it is stated as an equation, and not by a name."""

    @property
    def label(self) -> str:
        """The condition as messages quote it: its name, or the text of its equation."""
        return self.name

    @property
    def adjective(self) -> str:
        """The words that complete "X is ...", or the text of the equation."""
        return self.label

    def over(self, domain: Domain) -> Condition:
        """Return the condition as it is meant when X is sought over this domain."""
        return self

    def meaning(self, place: Phrase) -> Phrase | None:
        """Return a sentence on how an ambiguous name was understood, or None.

        `place` names the domain, as in "over QQ".
        """
        return None

    @property
    def constants(self) -> Sequence[Matrix[Scalar]]:
        """The matrices that occur in the statement of the condition."""
        return ()

    # The equation

    def is_given(self, domain: Domain) -> bool:
        """Say whether every matrix over the domain meets the condition."""
        return False

    def is_inherited(self, f: Function) -> bool:
        """Say whether f(X) is known to meet the condition whenever X does."""
        return False

    def obstacle(self, problem: Problem) -> Phrase | None:
        """Return why no solution meets the condition, if A shows that at once; else None."""
        if self.is_inherited(problem.f) and not self.holds(problem.A):
            return problem.say("If {X} is {} then so is {fX}, and {A} is not.", self.name)
        return None

    def within(self, problem: Problem) -> Problem | None:
        """Return an equation over a smaller domain that all the wanted solutions solve, or None."""
        return None

    def besides(self, problem: Problem) -> Sequence[Condition]:
        """Return what a solution of `within(problem)` must also meet, to solve `problem`."""
        return ()

    def remark(self, problem: Problem) -> Phrase | None:
        """Return a further remark for the user when no solution was found, or None."""
        return None

    # Roots and covers

    is_semisimple: ClassVar[bool] = False
    """Whether a matrix that meets it has Jordan blocks of size 1 only."""
    is_spectral: ClassVar[bool] = False
    """Whether `obstacle`, `demand` and `allows` decide it for an isolated solution.

    They often do, since such a solution is a polynomial in A, and A is one in it.
    """

    def largest_angle(self, solver: Solver) -> Fraction | None:
        """For exp(a·X) = A, return a bound on |Im a·μ| for the eigenvalues μ of X, or None."""
        return None

    def demand(self, solver: Solver) -> Demand | None:
        """Return what the condition requires of every eigenvalue of X, or None.

        This takes the place of the demands of the conditions that this one implies.
        """
        return None

    def allows(self, problem: Problem, fibre: Fibre, cover: Cover) -> bool:
        """Say whether a solution with this cover at this fibre may meet the condition."""
        return True

    sieve_decides: ClassVar[bool] = False
    """Whether its sieve lets exactly those solutions pass that meet it."""

    def sieve(self, solver: Solver, options: Sequence[Sequence[Cover]]) -> Sieve | None:
        """Return a sieve that rules out isolated solutions without building each, or None.

        `options` holds the covers that may be chosen at each fibre.
        """
        return None

    def count(self, solver: Solver, fibres: Sequence[Narrowed]) -> int | None:
        """Return how many solutions in all families meet the conditions, or None if unknown.

        This is asked only if every condition is spectral.
        """
        return None

    # An infinite family

    kept_by: ClassVar[Moves] = Moves(0)
    """The kinds of conjugation that preserve the condition."""
    is_of_classes: ClassVar[bool] = False
    """Whether it holds of all in a class of similar matrices or of none."""
    is_cut: ClassVar[bool] = False
    """Whether its cut, with those of the conditions that it implies, says all that it asks."""

    def refutation(self, problem: Problem) -> Phrase | None:
        """Return why no solution meets the condition, or None.

        Unlike `obstacle`, this is costly, and is worth trying only before a search.
        """
        return None

    def build(
        self, solver: Solver, fibres: Sequence[Narrowed], choice: Choice, X: Matrix[Scalar]
    ) -> Built:
        """Construct members of the family of X that are likely to meet the condition."""
        return Built()

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        """Return `cut` with what this condition says of a member's entries added.

        X only gives the member's shape, and a field that holds the `constants`.
        """
        return cut

    def cut_class(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        """Do as `cut` does, for a member that is known to be similar to X."""
        return self.cut(cut, X)

    # With a parameter

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        """Return matrices whose entries signal where the condition may start or cease to hold.

        X depends on a parameter. While that moves and none of these entries starts or ceases to be
        0, the verdict on X stays the same. The matrices of the conditions that this one implies
        count among them.
        """
        cut = self.cut(Cut(), X)
        return (defect(X) for defect in (*cut.defects, *cut.either))

    # A finished matrix

    @abstractmethod
    def holds(self, X: Matrix[Scalar]) -> bool:
        """Say whether X meets the condition, given that it meets those in `implies`."""

    def may_hold(self, discs: Enclosures) -> bool:
        """Say whether a matrix with its entries in these discs may meet the condition.

        False is certain, and True proves nothing.
        """
        return True

    def holds_near(self, member: Member) -> bool:
        """Say whether the condition surely holds for all of the family near enough to `member`.

        The member's eigenvalues must meet the demands. True is certain, and False proves nothing.
        """
        return False

    def decide(self, member: Member) -> bool:
        """Say exactly whether a member meets the condition, once `may_hold` has let it pass."""
        return self.holds(member.explicit())


@attrs.frozen
class Conditions:
    """Some conditions together, the cheapest to test first."""

    each: tuple[Condition, ...]

    def __iter__(self) -> Iterator[Condition]:
        return iter(self.each)

    def __bool__(self) -> bool:
        return bool(self.each)

    def that(self, test: Callable[[Condition], bool]) -> Conditions:
        """Return the conditions that pass the test."""
        return Conditions(tuple(filter(test, self)))

    @property
    def kept_by(self) -> Moves:
        """The kinds of conjugation that preserve all the conditions."""
        return reduce(and_, (condition.kept_by for condition in self), ~Moves(0))

    @property
    def constants(self) -> list[Matrix[Scalar]]:
        return [M for condition in self for M in condition.constants]

    def obstacle(self, problem: Problem) -> Phrase | None:
        """Return the first reason that A gives why no solution meets the conditions, or None."""
        return next(filter(None, (condition.obstacle(problem) for condition in self)), None)

    def cut(self, X: Matrix[Scalar]) -> Cut:
        """Return what all the conditions say of the entries of a matrix with the shape of X."""
        return reduce(lambda cut, condition: condition.cut(cut, X), self, Cut())

    def open(self, domain: Domain) -> Conditions:
        """Return the conditions that only the entries of an isolated solution can decide."""
        real = domain.is_real
        return self.that(lambda c: not ((c.with_conjugates if real else None) or c).is_spectral)

    def may_hold(self, member: Member) -> bool:
        return all(condition.may_hold(member.discs) for condition in self)

    def hold_near(self, member: Member) -> bool:
        return all(condition.holds_near(member) for condition in self)

    def hold(self, member: Member) -> bool:
        """Say whether a member meets all the conditions.

        Enclosures are tried first, so that a formula gets its number field only if none of them
        refutes a condition.
        """
        if member.is_enclosed and not self.may_hold(member):
            return False
        return all(condition.decide(member) for condition in self)
