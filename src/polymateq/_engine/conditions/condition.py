"""What a side condition says, at each stage from the equation to the finished matrix."""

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
    """Kinds of S, for the conjugation S·X·S⁻¹."""

    SHEARS = auto()
    """I + tN, for an integer t and a nilpotent N."""
    ROTATIONS = auto()
    """Those that are real and orthogonal."""
    ORTHOGONAL = auto()
    UNITARY = auto()


@attrs.frozen
class Demand:
    """What every eigenvalue of X must be, as a test of one root of a fibre."""

    words: str
    test: Callable[[Fibre, int], bool]


@attrs.frozen
class Built:
    """Members of a family that are worth a test, and whether no other can pass it."""

    matrices: Iterable[Matrix[Scalar]] = ()
    complete: bool = False


@attrs.frozen
class Condition(ABC):
    """Only `name` and `holds` are needed. Each other member spares a search, or proves more."""

    typeset: Prose = attrs.field(default=(), eq=False, kw_only=True)
    """For an equation, as it was read."""
    name: ClassVar[str]
    implies: ClassVar[tuple[Condition, ...]] = ()
    with_conjugates: ClassVar[Condition | None] = None
    """The condition that is the same for a real matrix, and has conjugates in it."""
    needs_numbers: ClassVar[bool] = True
    """Whether it makes sense for complex numbers only."""
    needs_square: ClassVar[bool] = True
    is_additive: ClassVar[bool] = False
    """Whether the matrices that meet it are a coset of an additive group."""
    fault: ClassVar[str] = "fails a condition"

    needs_blocks: ClassVar[bool] = False
    """Whether it asks for more than the eigenvalues tell, and so for a field."""
    is_equation: ClassVar[bool] = False

    @property
    def label(self) -> str:
        return self.name

    @property
    def adjective(self) -> str:
        """As in "X is ..."; or the equation."""
        return self.label

    def over(self, domain: Domain) -> Condition:
        """As it is meant in a question over this domain."""
        return self

    def meaning(self, place: Phrase) -> Phrase | None:
        """What was taken for it, where the word alone leaves that open."""
        return None

    @property
    def constants(self) -> Sequence[Matrix[Scalar]]:
        """The matrices that it is stated in."""
        return ()

    # The equation

    def is_given(self, domain: Domain) -> bool:
        """Whether every matrix over the domain meets it."""
        return False

    def is_inherited(self, f: Function) -> bool:
        """Whether f(X) is known to meet it if X does."""
        return False

    def obstacle(self, problem: Problem) -> Phrase | None:
        """Why no solution meets it, if A shows that at once."""
        if self.is_inherited(problem.f) and not self.holds(problem.A):
            return problem.say("If {X} is {} then so is {fX}, and {A} is not.", self.name)
        return None

    def within(self, problem: Problem) -> Problem | None:
        """An equation over a smaller domain, which each solution that meets it solves."""
        return None

    def besides(self, problem: Problem) -> Sequence[Condition]:
        """What a solution of that equation must meet, to solve this one."""
        return ()

    def remark(self, problem: Problem) -> Phrase | None:
        """What else there is to tell when none was found."""
        return None

    # Roots and covers

    is_semisimple: ClassVar[bool] = False
    """Whether X has Jordan blocks of size 1 only."""
    is_spectral: ClassVar[bool] = False
    """Whether an isolated solution meets it, once the obstacles and the demands are passed. Such
    a solution is a polynomial in A, and A is one in it."""

    def largest_angle(self, solver: Solver) -> Fraction | None:
        """For exp(a·X) = A, a bound on |Im a·μ| for the eigenvalues μ of X, if there is one."""
        return None

    def demand(self, solver: Solver) -> Demand | None:
        """It takes the place of the demands of the conditions that this one implies."""
        return None

    def allows(self, problem: Problem, fibre: Fibre, cover: Cover) -> bool:
        return True

    sieve_decides: ClassVar[bool] = False
    """Whether exactly those that meet it pass its sieve."""

    def sieve(self, solver: Solver, options: Sequence[Sequence[Cover]]) -> Sieve | None:
        """A way to pass over isolated solutions with these covers, without building each."""
        return None

    def count(self, solver: Solver, fibres: Sequence[Narrowed]) -> int | None:
        """How many there are in all families, if it is known and every condition is spectral."""
        return None

    # An infinite family

    kept_by: ClassVar[Moves] = Moves(0)
    is_of_classes: ClassVar[bool] = False
    """Whether it holds of all in a class of similar matrices or of none."""
    is_cut: ClassVar[bool] = False
    """Whether its cut, with those of the conditions that it implies, says all that it asks."""

    def refutation(self, problem: Problem) -> Phrase | None:
        """As `obstacle`, but worth its cost only before a search."""
        return None

    def build(
        self, solver: Solver, fibres: Sequence[Narrowed], choice: Choice, X: Matrix[Scalar]
    ) -> Built:
        """For the family of X."""
        return Built()

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        """What is known of a member's entries, with what this adds. It has the shape of X, whose
        field holds the `constants`."""
        return cut

    def cut_class(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        """The same for a member that is similar to X."""
        return self.cut(cut, X)

    # With a parameter

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        """While X moves, and no entry of these starts or ceases to be 0, nor does its verdict
        change. That takes in those of the conditions that it implies."""
        cut = self.cut(Cut(), X)
        return (defect(X) for defect in (*cut.defects, *cut.either))

    # A finished matrix

    @abstractmethod
    def holds(self, X: Matrix[Scalar]) -> bool: ...

    def may_hold(self, discs: Enclosures) -> bool:
        """False only if it holds of no matrix in these discs."""
        return True

    def holds_near(self, member: Member) -> bool:
        """For a member with suitable eigenvalues: True only if it holds of all in its family that
        are near enough."""
        return False

    def decide(self, member: Member) -> bool:
        """For a member that `may_hold` has let pass."""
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
        return Conditions(tuple(filter(test, self)))

    @property
    def kept_by(self) -> Moves:
        return reduce(and_, (condition.kept_by for condition in self), ~Moves(0))

    @property
    def constants(self) -> list[Matrix[Scalar]]:
        return [M for condition in self for M in condition.constants]

    def obstacle(self, problem: Problem) -> Phrase | None:
        return next(filter(None, (condition.obstacle(problem) for condition in self)), None)

    def cut(self, X: Matrix[Scalar]) -> Cut:
        return reduce(lambda cut, condition: condition.cut(cut, X), self, Cut())

    def open(self, domain: Domain) -> Conditions:
        """Those that only the entries of an isolated solution can decide."""
        real = domain.is_real
        return self.that(lambda c: not ((c.with_conjugates if real else None) or c).is_spectral)

    def may_hold(self, member: Member) -> bool:
        return all(condition.may_hold(member.discs) for condition in self)

    def hold_near(self, member: Member) -> bool:
        return all(condition.holds_near(member) for condition in self)

    def hold(self, member: Member) -> bool:
        """A formula gets its number field only if no enclosure refutes a condition."""
        if member.is_enclosed and not self.may_hold(member):
            return False
        return all(condition.decide(member) for condition in self)
