"""Conditions that hold of all similar matrices or of none, such as the rank.

A *fibre* holds the roots of f(x) = λ for one eigenvalue λ of A, and a *cover* gives the Jordan
blocks that X has at those roots. So most of these conditions are decided by striking out covers.
condition.py says what each method is for.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from math import gcd
from typing import ClassVar, NamedTuple

import attrs

from polymateq._algebra.algorithms.constructions import as_row, variable
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._engine.conditions.condition import Condition, Demand, Moves
from polymateq._engine.conditions.space import Cut
from polymateq._engine.covering import Cover
from polymateq._engine.domains import Domain
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.residues.rings import integers
from polymateq._engine.solver import Solver
from polymateq._forms.primary import primary_components
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots.discs import holds_surely
from polymateq._numbers.systems.matrices import FormMatrix
from polymateq._syntax.document import Phrase, prose
from polymateq._syntax.numerals import write_count


class Blocks(NamedTuple):
    """Some equal Jordan blocks of X: whether their eigenvalue is 0, and how many they are."""

    is_zero: bool
    copies: int


def blocks_at(fibre: Fibre, cover: Cover) -> list[Blocks]:
    """Return the Jordan blocks that X has at this fibre, if it takes this cover."""
    return [Blocks(fibre.is_zero(use.root), use.copies) for use in cover]


def determinant(X: Matrix[Scalar]) -> Scalar:
    """Return det X. Modulo n, where division may fail, it is computed over the integers."""
    K = X.field
    if not K.spec.characteristic or K.spec.degree > 1 or K.backend != "flint":
        return X.det()
    QQ = registry.build_field(RATIONALS, None)
    return K.rational(as_rational(QQ, QQ.build_matrix(X.shape, integers(X)).det()) or 0)


class OfClasses(Condition):
    """A condition that holds of all similar matrices or of none."""

    needs_numbers, kept_by, is_of_classes = False, ~Moves(0), True


class OfBlocks(OfClasses):
    """A condition that the Jordan blocks decide, with no need for the entries of a formula."""

    is_spectral: ClassVar[bool] = True

    @abstractmethod
    def of_blocks(self, blocks: Sequence[Blocks], size: int) -> bool:
        """Say whether a matrix of this size with these Jordan blocks meets the condition."""

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        return [as_row(X.charpoly())]

    def decide(self, member: Member) -> bool:
        if not (isinstance(member, Formula) and member.solves(member.problem)):
            return super().decide(member)
        each = map(blocks_at, member.fibres, member.choice)
        return self.of_blocks([blocks for some in each for blocks in some], member.size)


class _OfRank(OfBlocks):
    is_cut = True

    @abstractmethod
    def accepts(self, rank: int, size: int) -> bool:
        """Say whether a matrix of this rank and size meets the condition."""

    def of_blocks(self, blocks: Sequence[Blocks], size: int) -> bool:
        return self.accepts(size - sum(each.copies for each in blocks if each.is_zero), size)

    def decide(self, member: Member) -> bool:
        (m, n), is_plain = member.shape, member.is_enclosed and not isinstance(member, Formula)
        if is_plain and m == n and holds_surely(lambda X: not X.det().contains(0), member.discs):
            return self.accepts(n, n)
        return super().decide(member)

    def allows(self, problem: Problem, fibre: Fibre, cover: Cover) -> bool:
        """Judge a cover by the rank that it gives X.

        If f(0) is an eigenvalue of A, only its fibre can lower the rank, so all others pass.
        """
        value = problem.f.at(problem.K.zero)
        own = [c for c in problem.components if value is not None and not c.factor(value)]
        if own and own[0] is not fibre.component:
            return True
        return self.of_blocks(blocks_at(fibre, cover), problem.A.shape[0])


class Invertible(_OfRank):
    name = "invertible"

    def accepts(self, rank: int, size: int) -> bool:
        return rank == size

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.unless_zero(lambda Y: Y.symmetric_functions()[-1:])

    def holds(self, X: Matrix[Scalar]) -> bool:
        value, spec = determinant(X), X.field.spec
        if spec.characteristic and spec.degree == 1:
            return gcd(int(as_rational(X.field, value) or 0), spec.characteristic) == 1
        return bool(value)


class Singular(_OfRank):
    name = "singular"

    def accepts(self, rank: int, size: int) -> bool:
        return rank < size

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.solving(lambda Y: Y.symmetric_functions()[-1:])

    def holds(self, X: Matrix[Scalar]) -> bool:
        return not Invertible().holds(X)


@attrs.frozen
class Rank(_OfRank):
    rank: int
    unknown: str
    name, needs_square, needs_blocks, is_equation = "rank", False, True, True

    @property
    def label(self) -> str:
        return f"rank({self.unknown}) = {write_count(self.rank)}"

    def accepts(self, rank: int, size: int) -> bool:
        return rank == self.rank

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        cut = cut.solving(lambda Y: Y.minors(self.rank + 1))
        return cut.unless_zero(lambda Y: Y.minors(self.rank))

    def holds(self, X: Matrix[Scalar]) -> bool:
        return X.rank() == self.rank


class Nilpotent(OfBlocks):
    name, is_cut = "nilpotent", True

    def largest_angle(self, solver: Solver) -> Fraction:
        return Fraction(0)

    def demand(self, solver: Solver) -> Demand:
        return Demand("0", lambda fibre, root: fibre.is_zero(root))

    def of_blocks(self, blocks: Sequence[Blocks], size: int) -> bool:
        return all(each.is_zero for each in blocks)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.solving(FormMatrix.symmetric_functions)

    def holds(self, X: Matrix[Scalar]) -> bool:
        n, modulus = X.shape[0], X.field.spec.characteristic
        if modulus:  # modulo a prime power, the index of nilpotency can exceed n
            return (X ** (n * modulus.bit_length())).is_zero()
        return X.charpoly() == variable(X.field) ** n


class NotNilpotent(OfBlocks):
    name, is_cut = "not nilpotent", True

    def allows(self, problem: Problem, fibre: Fibre, cover: Cover) -> bool:
        return bool(problem.components[1:]) or self.of_blocks(blocks_at(fibre, cover), 0)

    def of_blocks(self, blocks: Sequence[Blocks], size: int) -> bool:
        return not Nilpotent().of_blocks(blocks, size)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.unless_zero(FormMatrix.symmetric_functions)

    def holds(self, X: Matrix[Scalar]) -> bool:
        return not Nilpotent().holds(X)


@attrs.frozen
class Diagonalizable(OfClasses):
    """The condition that X is diagonalizable over `domain`.

    That is the domain that was asked for, even when X is then sought in a smaller one.
    """

    domain: Domain | None = None
    name, needs_blocks, is_spectral = "diagonalizable", True, True

    def over(self, domain: Domain) -> Condition:
        return attrs.evolve(self, domain=domain)

    def meaning(self, place: Phrase) -> Phrase:
        return prose("Diagonalizable means so {}.", place)

    def obstacle(self, problem: Problem) -> Phrase | None:
        if all(component.sizes[0] == 1 for component in problem.components):
            return None
        return problem.say("If {X} is diagonalizable then so is {fX}, and {A} is not.")

    def largest_angle(self, solver: Solver) -> Fraction | None:
        return Fraction(0) if self.domain and self.domain.is_real else None

    def allows(self, problem: Problem, fibre: Fibre, cover: Cover) -> bool:
        return all(use.size == 1 and self._has(fibre, use.root) for use in cover)

    def _has(self, fibre: Fibre, root: int) -> bool:
        """Say whether this root of the fibre lies in the domain."""
        assert self.domain is not None
        if self.domain.is_exact:
            return self._splits(fibre.minimal(root))
        return self.domain.is_closed or not any(mu.side for mu in fibre.numbers(root))

    def _splits(self, h: Polynomial[Scalar]) -> bool:
        assert self.domain is not None
        if self.domain.is_exact:
            return all(g.degree == 1 for g, _ in self.domain.K.polynomial(h).factor())
        return self.domain.is_closed or not any(z.side for z in embedding.roots(h))

    def holds(self, X: Matrix[Scalar]) -> bool:
        return all(c.sizes[0] == 1 and self._splits(c.factor) for c in primary_components(X))

    def decide(self, member: Member) -> bool:
        if not (isinstance(member, Formula) and member.solves(member.problem)):
            return self.holds(member.explicit())
        return all(map(partial(self.allows, member.problem), member.fibres, member.choice))


@attrs.frozen
class NotDiagonalizable(OfClasses):
    opposite: Condition = attrs.Factory(Diagonalizable)
    name, needs_blocks, fault = "not diagonalizable", True, "is diagonalizable"

    def over(self, domain: Domain) -> Condition:
        return NotDiagonalizable(self.opposite.over(domain))

    def meaning(self, place: Phrase) -> Phrase | None:
        return self.opposite.meaning(place)

    def holds(self, X: Matrix[Scalar]) -> bool:
        return not self.opposite.holds(X)

    def decide(self, member: Member) -> bool:
        return not self.opposite.decide(member)
