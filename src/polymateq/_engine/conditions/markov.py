"""Conditions on signs and row sums, as for Markov chains.

condition.py says what each method is for, and docs/mathematics.md has the proofs.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import product
from typing import ClassVar

import attrs

from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._engine.conditions import sieves, signs
from polymateq._engine.conditions.adjoint import each_eigenvalue
from polymateq._engine.conditions.condition import Condition, Demand
from polymateq._engine.conditions.entries import Real
from polymateq._engine.conditions.space import Cut
from polymateq._engine.covering import Cover
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._numbers.display.phrases import of_element, plain
from polymateq._numbers.fields.conjugation import is_one, real_sign, sign
from polymateq._numbers.roots.discs import is_outside_sector
from polymateq._numbers.roots.enclosure import Enclosures
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._syntax.document import Clipped, Phrase, Table


class _Signs(Condition):
    """The condition that the entries at certain places are not negative."""

    implies: ClassVar[tuple[Condition, ...]] = (Real(),)
    is_cut = True

    def places(self, rows: int, columns: int) -> list[tuple[int, int]]:
        """Return the places that must not be negative, in a matrix of this shape."""
        return list(product(range(rows), range(columns)))

    def remark(self, problem: Problem) -> Phrase | None:
        return signs.principal_failure(problem, self.places(*problem.A.shape))

    def sieve(self, solver: Solver, options: Sequence[Sequence[Cover]]) -> sieves.Sieve:
        return sieves.not_negative(solver, options, self.places(*solver.problem.A.shape))

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.with_signs(lambda Y: (Y.rows[i][j] for i, j in self.places(*X.shape)))

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        return [X]

    def holds(self, X: Matrix[Scalar]) -> bool:
        rows = X.rows()
        return all(real_sign(X.field, rows[i][j]) in (0, 1) for i, j in self.places(*X.shape))

    def may_hold(self, discs: Enclosures) -> bool:
        entries = (discs[i][j] for i, j in self.places(len(discs), len(discs[0])))
        return all(disc.real + disc.radius >= 0 for disc in entries)

    def holds_near(self, member: Member) -> bool:
        entries = (member.discs[i][j] for i, j in self.places(*member.shape))
        return all(disc.real > disc.radius for disc in entries)

    def decide(self, member: Member) -> bool:
        if not isinstance(member, Formula):
            return (member.is_enclosed and self.holds_near(member)) or super().decide(member)
        known = signs.is_nonnegative(member, self.places(member.size, member.size))
        return super().decide(member) if known is None else known


class Nonnegative(_Signs):
    name, fault, needs_square = "nonnegative", "has a negative entry", False

    def is_inherited(self, f: Function) -> bool:
        return f.kind != "rational" and self.holds(f.constants)

    def largest_angle(self, solver: Solver) -> Fraction | None:
        return signs.largest_logarithm(solver)

    def demand(self, solver: Solver) -> Demand:
        """Require that no eigenvalue exceed the largest positive root in absolute value.

        By the theorem of Perron and Frobenius, the spectral radius is an eigenvalue.
        """
        bound = cache(partial(signs.largest_positive, solver.fibres))
        words = "at most its Perron root in absolute value"
        return each_eigenvalue(words, lambda mu: not signs.exceeds(mu, bound()))

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return attrs.evolve(super().cut(cut, X), nonnegative=True)


class OffDiagonal(_Signs):
    name, fault = "nonnegative off the diagonal", "has a negative entry off the diagonal"

    def places(self, rows: int, columns: int) -> list[tuple[int, int]]:
        return [(i, j) for i, j in super().places(rows, columns) if i != j]

    def obstacle(self, problem: Problem) -> Phrase | None:
        """Rule out a logarithm by the signs of the entries of A.

        For such an X, exp(X) has no negative entry. Its diagonal is positive, and so is its entry
        (i, j) wherever the graph of X has a path from i to j.
        """
        f, K, n = problem.f, problem.K, problem.A.shape[0]
        if f.kind != "exp" or not Nonnegative().holds(f.constants):
            return None
        sign_at = [[real_sign(K, entry) for entry in row] for row in problem.A.rows()]

        def at(i: int, j: int, fault: str) -> Phrase:
            return problem.say("The entry of {A} in row {}, column {} {}", i + 1, j + 1, fault)

        for i, j in product(range(n), range(n)):
            if sign_at[i][j] not in (0, 1):
                return at(i, j, "is no probability.")
            if not sign_at[i][j] and i == j:
                return at(i, j, "is 0, but a chain in continuous time can always stay where it is.")
            for k in (k for k in range(n) if not sign_at[i][j] and sign_at[i][k] and sign_at[k][j]):
                return at(
                    i,
                    j,
                    f"is 0, though state {i + 1} leads to {j + 1} by way of {k + 1}. "
                    "In continuous time, what can happen in two steps can happen in one.",
                )
        return None


class _RowSums(Condition):
    """The condition that every row, or every column, has the sum `total`.

    The vector of ones is then an eigenvector of X, or of its transpose, for that eigenvalue.
    """

    total: ClassVar[int]
    line: ClassVar[str] = "row"
    is_spectral = is_cut = True

    def obstacle(self, problem: Problem) -> Phrase | None:
        K, A, opening = problem.K, problem.A, problem.say("If {X} is {}", self.adjective)
        if (total := problem.f.at(K.rational(self.total))) is None:
            template = "{}, it has the eigenvalue {}, which gives no eigenvalue of {A}."
            return problem.say(template, opening, self.total)
        if self._sums(A, total).is_zero():
            return None
        sums = self._sums(A, K.zero).rows()[0]
        i = next(i for i, own in enumerate(sums) if own != total)
        ((shown,),) = problem.wording.as_typed(Table([[Clipped(plain(K, sums[i]))]])).rows
        advice: Phrase = ""
        if self._sums(A.T, total).is_zero():
            advice = " Those of its transpose have the right sum."
        elif self.line == "row" and all(
            abs(Fraction(as_rational(K, own) or 0) - 1) * 50 < 1 for own in sums
        ):
            template = (
                " If that comes from rounding, write normalize_rows({A}) for {A}, which divides "
                "each row by its sum."
            )
            advice = problem.say(template) if total == K.one else ""
        template = "{}, every {} of {fX} has the sum {}, but {} {} of {A} has the sum {}.{}"
        return problem.say(
            template, opening, self.line, of_element(K, total), self.line, i + 1, shown, advice
        )

    def allows(self, problem: Problem, fibre: Fibre, cover: Cover) -> bool:
        value = problem.f.at(problem.K.rational(self.total))
        numbers = (mu for use in cover for mu in fibre.numbers(use.root))
        return bool(fibre.component.factor(value or 0)) or any(map(self._is_total, numbers))

    def _is_total(self, mu: ExactNumber) -> bool:
        return is_one(mu) if self.total else sign(mu) == 0

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.where(lambda M: self._sums(M, M.field.rational(self.total)))

    def holds(self, X: Matrix[Scalar]) -> bool:
        return self._sums(X, X.field.rational(self.total)).is_zero()

    def may_hold(self, discs: Enclosures) -> bool:
        discs = discs if self.line == "row" else tuple(zip(*discs, strict=True))
        errors = (sum((d.real for d in row), Fraction(-self.total)) for row in discs)
        return all(
            abs(e) <= sum(d.radius for d in row) for e, row in zip(errors, discs, strict=True)
        )

    def _sums(self, M: Matrix[Scalar], less: Scalar) -> Matrix[Scalar]:
        """Return the sum of each row (or column) of M, minus `less`."""
        rows = (M if self.line == "row" else M.T).rows()
        return M.field.build_matrix((1, len(rows)), [sum(row, -less) for row in rows])


class Stochastic(_RowSums):
    name, implies, total, needs_square = "stochastic", (Nonnegative(),), 1, False

    def demand(self, solver: Solver) -> Demand:
        return each_eigenvalue("at most 1 in absolute value", lambda mu: not signs.exceeds(mu, 1))

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return attrs.evolve(super().cut(cut, X), bound=Fraction(max(X.shape)))


class ColumnStochastic(Stochastic):
    name, line = "column stochastic", "column"


class DoublyStochastic(Condition):
    """The condition that rows and columns are stochastic. The two that it implies do the tests."""

    name, implies = "doubly stochastic", (Stochastic(), ColumnStochastic())
    is_spectral = is_cut = True

    def holds(self, X: Matrix[Scalar]) -> bool:
        return True

    def decide(self, member: Member) -> bool:
        return True


class Generator(_RowSums):
    """The condition that X is the rate matrix of a Markov chain in continuous time."""

    name, implies, total = "generator", (OffDiagonal(),), 0

    @property
    def adjective(self) -> str:
        return "a generator"

    def largest_angle(self, solver: Solver) -> Fraction | None:
        bound = signs.largest_logarithm(solver)
        return bound and bound * solver.problem.A.shape[0] / 3  # cot(π/n) < n/3

    def demand(self, solver: Solver) -> Demand:
        n = solver.problem.A.shape[0]
        words = f"0, or within {Fraction(90 * max(n - 2, 0), n)} degrees of the negative axis"
        return each_eigenvalue(words, lambda mu: not is_outside_sector(mu, n))

    def holds_near(self, member: Member) -> bool:
        """Accept any logarithm with suitable eigenvalues: its row sums are 0.

        Of the logarithms of 1, only 0 lies in the sector that `demand` allows.
        """
        return member.is_transcendental
