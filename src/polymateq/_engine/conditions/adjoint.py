"""Conditions on the transpose and the adjoint.

condition.py says what each method is for, and docs/mathematics.md has the proofs.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import ClassVar

import attrs

from polymateq._algebra.algorithms.constructions import as_row, from_row, product, variable
from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.conditions import rotations
from polymateq._engine.conditions.condition import Built, Condition, Demand, Moves
from polymateq._engine.conditions.entries import Real
from polymateq._engine.conditions.space import Cut
from polymateq._engine.conditions.spectral import Narrowed
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.fibres.logarithmic import rate_of
from polymateq._engine.members import DIGITS, Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._forms.form import CompanionJordanForm
from polymateq._forms.primary import primary_components
from polymateq._numbers.fields.conjugation import (
    and_conjugate,
    is_imaginary,
    is_on_unit_circle,
    is_self_conjugate,
    real_sign,
    sign,
)
from polymateq._numbers.fields.embedding import is_real, roots
from polymateq._numbers.roots.discs import Balls, definiteness, may_vanish
from polymateq._numbers.roots.enclosure import Enclosures, enclose_number
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._numbers.systems.matrices import FormMatrix
from polymateq._syntax.document import Phrase

_SHORT = 4
"""The largest degree of a minimal polynomial for which Xᵀ or X* is written as a polynomial in X."""


def each_eigenvalue(words: str, test: Callable[[ExactNumber], bool]) -> Demand:
    """Return the demand that every complex eigenvalue of X pass the test."""
    return Demand(words, lambda fibre, root: all(map(test, fibre.numbers(root))))


class _OfRealSymmetric(Condition):
    """A condition that every real symmetric matrix meets."""

    def decide(self, member: Member) -> bool:
        return member.is_real_symmetric or super().decide(member)


class Normal(_OfRealSymmetric):
    name, kept_by = "normal", Moves.ROTATIONS | Moves.UNITARY
    is_semisimple = is_spectral = is_cut = True

    def obstacle(self, problem: Problem) -> Phrase | None:
        if self.holds(problem.A):
            return None
        return problem.say(
            "If {X} is normal then so is {fX}, but {A} does not commute with its adjoint."
        )

    def build(
        self, solver: Solver, fibres: Sequence[Narrowed], choice: Choice, X: Matrix[Scalar]
    ) -> Built:
        return Built([rotations.straightened(X)] if solver.problem.domain.is_closed else ())

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.solving(lambda Y: (Y @ Y.H - Y.H @ Y).entries, has_conjugates=True)

    def cut_class(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        """Add the equation Y* = q(Y), if a short q conjugates the eigenvalues of X.

        The adjoint of a normal Y is that polynomial in Y. As an equation over the complex numbers,
        this says more than Y·Y* = Y*·Y.
        """
        if (q := _conjugating(X)) is None:
            return self.cut(cut, X)
        cut = attrs.evolve(cut, square=(X @ q(X)).trace())
        return cut.solving(lambda Y: (Y.H - Y.evaluate(q)).entries, has_conjugates=True)

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        return [X @ X.T - X.T @ X]

    def holds(self, X: Matrix[Scalar]) -> bool:
        same, conjugate = and_conjugate(X)
        return same @ conjugate.T == conjugate.T @ same

    def may_hold(self, discs: Enclosures) -> bool:
        return may_vanish(lambda X: X * _adjoint(X) - _adjoint(X) * X, discs)


def _adjoint(X: Balls) -> Balls:
    return X.conjugate().transpose()


def _conjugating(X: Matrix[Scalar]) -> Polynomial[Scalar] | None:
    """Return a polynomial over the field of X that sends each eigenvalue to its conjugate.

    Return None if X has many eigenvalues, or if no such polynomial is evident.
    """
    K, x = X.field, variable(X.field)
    factors = [c.factor for c in primary_components(X)]
    minimal, q = product(K, factors), x * 0
    if minimal.degree > _SHORT:
        return None
    for h in factors:
        if not any(mu.side for mu in roots(h)):
            value = x
        elif h.degree == 2 and is_real(K.spec):
            value = -x - h.coefficients()[1]
        elif h.degree == 1 and is_self_conjugate(K.spec):
            value = from_row(K.matrix(and_conjugate(K.build_matrix((1, 1), [-h(0)]))[1]))
        else:
            return None
        others = minimal // h
        q += others * Ratio(value, others).near(h)
    return q % minimal


class Hermitian(_OfRealSymmetric):
    name, implies, kept_by, is_spectral = "hermitian", (Normal(),), Normal.kept_by, True
    is_additive = is_cut = True

    def is_inherited(self, f: Function) -> bool:
        return Real().holds(f.constants)

    def largest_angle(self, solver: Solver) -> Fraction | None:
        """Return 0, or None if the rate a in exp(a·X) is purely imaginary.

        The eigenvalues μ are real. If a is neither real nor purely imaginary, then by the
        Gelfond-Schneider theorem exp(a·μ) is algebraic only for μ = 0.
        """
        return None if is_imaginary(rate_of(solver.problem.f)) else Fraction(0)

    def demand(self, solver: Solver) -> Demand:
        return each_eigenvalue("real", lambda mu: mu.side == 0)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.solving(lambda Y: (Y - Y.H).entries, has_conjugates=True)

    def cut_class(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return attrs.evolve(self.cut(cut, X), square=(X @ X).trace())

    def holds(self, X: Matrix[Scalar]) -> bool:
        same, conjugate = and_conjugate(X)
        return same == conjugate.T

    def may_hold(self, discs: Enclosures) -> bool:
        return may_vanish(lambda X: X - _adjoint(X), discs)


class Symmetric(_OfRealSymmetric):
    name, with_conjugates, needs_numbers = "symmetric", Hermitian(), False
    kept_by, is_spectral = Moves.ROTATIONS | Moves.ORTHOGONAL, True
    is_additive = is_cut = True

    def is_inherited(self, f: Function) -> bool:
        return True

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.where(lambda M: M - M.T)

    def holds(self, X: Matrix[Scalar]) -> bool:
        return X == X.T

    def may_hold(self, discs: Enclosures) -> bool:
        return may_vanish(lambda X: X - X.transpose(), discs)


class Semidefinite(Condition):
    name, kept_by, is_spectral = "semidefinite", Normal.kept_by, True
    implies: ClassVar[tuple[Condition, ...]] = (Hermitian(),)
    words, signs, is_cut = "nonnegative", frozenset([0, 1]), True

    def demand(self, solver: Solver) -> Demand:
        return each_eigenvalue(self.words, lambda mu: sign(mu) in self.signs)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        cut = cut.with_signs(FormMatrix.symmetric_functions)
        return cut if 0 in self.signs else cut.unless_zero(lambda Y: Y.symmetric_functions()[-1:])

    def cut_class(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        return [as_row(X.charpoly())]

    def holds(self, X: Matrix[Scalar]) -> bool:
        """Say whether a Hermitian X has eigenvalues of the allowed signs.

        They are real, so by Descartes' rule the signs of the coefficients tell.
        """
        return {real_sign(X.field, c) for c in (-X).charpoly().coefficients()} <= self.signs

    def decide(self, member: Member) -> bool:
        for digits in DIGITS if member.is_enclosed else ():
            if (known := definiteness(member.enclosure(digits), digits)) is not None:
                return known
        return super().decide(member)


class Definite(Semidefinite):
    name, implies = "definite", (Semidefinite(),)
    words, signs = "positive", frozenset([1])


class Unitary(Condition):
    name, implies, kept_by, is_spectral = "unitary", (Normal(),), Normal.kept_by, True
    is_cut = True

    def largest_angle(self, solver: Solver) -> Fraction:
        rate = enclose_number(rate_of(solver.problem.f), Fraction(1))
        return abs(rate.real) + abs(rate.imag) + 1

    def demand(self, solver: Solver) -> Demand:
        return each_eigenvalue("on the unit circle", is_on_unit_circle)

    def count(self, solver: Solver, fibres: Sequence[Narrowed]) -> int | None:
        domain = solver.problem.domain
        return rotations.count(fibres) if domain.is_real and not domain.is_exact else None

    def build(
        self, solver: Solver, fibres: Sequence[Narrowed], choice: Choice, X: Matrix[Scalar]
    ) -> Built:
        if not solver.problem.domain.is_real or not rotations.turns_planes(fibres, choice):
            return Built()
        free = rotations.is_free(fibres, choice)
        return Built(rotations.turned(solver.problem, X, some=free), complete=not free)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        cut = self.cut_class(cut, X)
        return cut.solving(lambda Y: (Y.H @ Y - Y.one).entries, has_conjugates=True)

    def cut_class(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        """Fix the sum of the squares of the entries, and add no equation.

        A matrix with its eigenvalues on the unit circle is unitary as soon as it is normal.
        """
        return attrs.evolve(cut, square=X.field.rational(X.shape[0]))

    def holds(self, X: Matrix[Scalar]) -> bool:
        same, conjugate = and_conjugate(X)
        return conjugate.T @ same == same**0

    def may_hold(self, discs: Enclosures) -> bool:
        return may_vanish(lambda X: _adjoint(X) * X - X**0, discs)


class Orthogonal(Condition):
    name, with_conjugates, needs_numbers = "orthogonal", Unitary(), False
    kept_by, is_cut = Symmetric.kept_by, True

    def is_inherited(self, f: Function) -> bool:
        return f.power is not None

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.solving(lambda Y: (Y.T @ Y - Y.one).entries)

    def cut_class(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        """Add the equation Yᵀ = q(Y), where q(Y) is the inverse of Y, if q is short.

        An orthogonal matrix is similar to its inverse. If the characteristic polynomial of X rules
        that out, the cut gets the equation I = 0, which nothing meets.
        """
        if not X.det() or X.charpoly() != X.inverse().charpoly():
            return cut.where(lambda M: M**0)
        minimal, x = CompanionJordanForm.of(X).minimal_polynomial, variable(X.field)
        if minimal.degree > _SHORT:
            return self.cut(cut, X)
        inverse = Ratio(x**0, x).near(minimal)
        return cut.solving(lambda Y: (Y.T - Y.evaluate(inverse)).entries)

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        return [X.T @ X - X**0]

    def holds(self, X: Matrix[Scalar]) -> bool:
        return X.T @ X == X**0

    def may_hold(self, discs: Enclosures) -> bool:
        return may_vanish(lambda X: X.transpose() * X - X**0, discs)
