"""Conditions that are stated as equations, such as XB = BX or det(X) = 1.

condition.py says what each method is for.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import attrs

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.linear import LinearEquation, LinearMap, Term
from polymateq._algebra.functions.rational import RationalFunction
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._algebra.spec import is_numeric
from polymateq._engine.conditions.classes import Invertible, OfClasses, Rank, Singular, determinant
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.conditions.polynomials import Polynomials
from polymateq._engine.conditions.space import Cut
from polymateq._engine.domains import Domain
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._errors import FieldError, InputError
from polymateq._model.linear import Sums
from polymateq._model.operands import Operands
from polymateq._model.polynomial import PolynomialSystem, Stated
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.fields.embedding import matrix_ball
from polymateq._numbers.roots.discs import Balls, at_balls, holds_surely, may_vanish
from polymateq._numbers.roots.enclosure import Enclosures
from polymateq._numbers.systems.forms import Form
from polymateq._numbers.systems.matrices import FormMatrix
from polymateq._syntax.document import Phrase

_MOST_IN_BALLS = 100
"""The highest degree of a further equation that is first tried in balls."""


def stated(read: Stated, text: str, shape: tuple[int, int]) -> Condition:
    """Return the condition for an equation that was read from `text`, about an X of this shape."""
    if isinstance(read, Sums):
        return (Commuting if _is_commutator(read) else Affine)(text, read)
    if isinstance(read, PolynomialSystem):
        return Polynomials(text, read)
    if isinstance(read, Operands):
        return Solving(text, read.f, read.matrices[0])
    K, value = read.value.field, read.value[0, 0]
    if read.function == "det":
        return Determinant(text, read.value)
    if read.function == "rank":
        if not isinstance(rank := as_rational(K, value), int) or rank < 0:
            raise InputError("a rank is a whole number")
        return Rank(rank, read.unknown)
    equation = LinearEquation(
        LinearMap(K, shape, shape, (Term(),)), K.build_sparse(shape, {(0, 0): value})
    )
    return Trace(text, Sums(equation, (tuple((i, i) for i in range(shape[0])),)))


def _is_commutator(sums: Sums) -> bool:
    """Say whether the equation is XB = BX for some B."""
    T, terms = sums.equation.map, sums.equation.map.terms
    if (
        len(terms) != 2
        or any(term.transposed for term in terms)
        or len(sums.groups) != T.shape[0] ** 2
    ):
        return False
    lefts, rights = (
        [t.left for t in terms if t.right is None],
        [t.right for t in terms if t.left is None],
    )
    is_homogeneous = sums.equation.constant.is_zero()
    return is_homogeneous and len(lefts) == 1 and [M and -M for M in lefts] == rights


@attrs.frozen
class _Stated(Condition):
    text: str
    name, needs_numbers, needs_square, is_equation, is_cut = "equation", False, False, True, True

    @property
    def label(self) -> str:
        return self.text


@attrs.frozen
class Affine(_Stated):
    """A condition that is linear in the entries of X, with a constant term."""

    sums: Sums
    is_additive = True

    @cached_property
    def constants(self) -> Sequence[Matrix[Scalar]]:
        return list(self.sums.equation.matrices)

    @property
    def is_symmetry(self) -> bool:
        """Whether it is X = Xᵀ, with its terms on whichever side."""
        T, constant = self.sums.equation.map, self.sums.equation.constant
        if len(self.sums.groups) != T.shape[0] ** 2 or not constant.is_zero() or T.shape != T.image:
            return False
        one = T.K.identity(T.shape[0])
        return (T.factors(), T.factors(True)) in [([(M, one)], [(-M, one)]) for M in (one, -one)]

    def over(self, domain: Domain) -> Condition:
        if self.sums.is_for_reals and domain.is_closed:
            raise FieldError(f"{self.text!r} has a conjugate, and so is linear only for real X")
        return self

    def defect(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        """Return a row of affine functions of X, which is 0 exactly if the condition holds."""
        X, *constants = together(X, self.constants)
        moved = dict(zip(map(id, self.constants), constants, strict=True))
        rows, zero = (
            self.sums.equation.mapped(lambda M: moved[id(M)]).defect(X).rows(),
            X.field.zero,
        )
        sums = [zero, *(sum((rows[i][j] for i, j in group), zero) for group in self.sums.groups)]
        return X.field.build_matrix((1, len(sums)), sums)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.where(self.defect)

    def holds(self, X: Matrix[Scalar]) -> bool:
        return self.defect(X).is_zero()

    def may_hold(self, discs: Enclosures) -> bool:
        def defect(X: Balls) -> Balls:
            total = -matrix_ball(self.sums.equation.constant)
            for term in self.sums.equation.map.terms:
                value = X.transpose() if term.transposed else X
                value = value if term.left is None else matrix_ball(term.left) * value
                total += value if term.right is None else value * matrix_ball(term.right)
            return total

        return may_vanish(defect, discs, self.sums.groups)


class Commuting(Affine):
    """The condition XB = BX.

    Such matrices form an algebra, so a solution that is a polynomial in A meets it exactly if A
    does.
    """

    is_spectral = True

    def obstacle(self, problem: Problem) -> Phrase | None:
        if self.holds(problem.A):
            return None
        return problem.say("What commutes with {X} commutes with {fX}, and this does not with {A}.")


class Trace(Affine):
    kept_by, is_of_classes = OfClasses.kept_by, True

    def obstacle(self, problem: Problem) -> Phrase | None:
        """Rule out a logarithm, unless the trace is 0 and det A = 1.

        As det exp(aX) = exp(a·tr X) is algebraic, an algebraic trace must be 0.
        """
        if problem.f.kind != "exp":
            return None
        if self.sums.equation.constant.is_zero() and problem.A.det() == problem.K.one:
            return None
        return problem.say(
            "The trace of a logarithm is algebraic only if it is 0, and {A} has determinant 1."
        )

    def decide(self, member: Member) -> bool:
        if not (isinstance(member, Formula) and member.is_transcendental):
            return super().decide(member)
        # For exp(a·X), `obstacle` has shown that a·tr X is a multiple of 2πi. A small one is 0.
        rate = member.problem.f.constants
        return holds_surely(lambda X: abs(X.trace() * matrix_ball(rate)[0, 1]) < 1, member.discs)


@attrs.frozen
class Determinant(_Stated):
    value: Matrix[Scalar]
    kept_by, is_of_classes = OfClasses.kept_by, True

    @property
    def constants(self) -> Sequence[Matrix[Scalar]]:
        return [self.value]

    def over(self, domain: Domain) -> Condition:
        """Replace det(X) = 0 by "singular" over a field. Only there are they the same."""
        return Singular() if self.value.is_zero() and domain.is_field else self

    def obstacle(self, problem: Problem) -> Phrase | None:
        if (m := problem.f.power) is None:
            return None
        A, value = together(problem.A, [self.value])
        if value[0, 0] ** m == determinant(A):
            return None
        return problem.say(
            "The determinant of {A} would be that to the power {}, and it is not.", m
        )

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        def equation(Y: FormMatrix) -> Iterator[Form]:
            yield Y.symmetric_functions()[-1] - Y.constant(self.value).trace()

        return cut.solving(equation)

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        return [X.field.build_matrix((1, 1), [X.det()]) - X.field.matrix(self.value)]

    def holds(self, X: Matrix[Scalar]) -> bool:
        X, value = together(X, [self.value])
        return determinant(X) == value[0, 0]

    def may_hold(self, discs: Enclosures) -> bool:
        return not holds_surely(lambda X: self._error(X) > 0, discs)

    def decide(self, member: Member) -> bool:
        """Decide by an enclosure for f = x^m, and otherwise by the entries.

        For x^m, the determinant is the value times an m-th root of unity. Every such root but 1 is
        further than 1/m from 1.
        """
        if isinstance(member, Formula) and member.is_enclosed and member.solves(member.problem):
            m, is_possible = member.problem.f.power, not self.obstacle(member.problem)
            if m and is_possible and holds_surely(lambda X: self._error(X) * m < 1, member.discs):
                return True
        return super().decide(member)

    def _error(self, X: Balls) -> Balls:
        return abs(X.det() / matrix_ball(self.value)[0, 0] - 1)


@attrs.frozen
class Solving(_Stated):
    """The condition that X solves a further equation f(X) = A."""

    f: Function
    A: Matrix[Scalar]

    @property
    def constants(self) -> Sequence[Matrix[Scalar]]:
        return [M for M in (self.A, self.f.constants) if 0 not in M.shape]  # f may be 0

    def obstacle(self, problem: Problem) -> Phrase | None:
        """Rule out all X if f is a constant other than A. Wherever it is defined, it fails."""
        if self.f.degree > 0:
            return None
        _, A, *_ = together(problem.A, self.constants)
        if A.field.polynomial(self.f.ratio.top)(A) == A:
            return None
        return problem.say("Whatever {X} is, it fails {}.", self.text)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        K, A = X.field, X.field.matrix(self.A)

        def equations(Y: FormMatrix) -> list[Form]:
            top, bottom = map(K.polynomial, (self.f.ratio.top, self.f.ratio.bottom))
            return (Y.evaluate(top) - Y.constant(A) @ Y.evaluate(bottom)).entries

        def determinants(Y: FormMatrix) -> list[Form]:
            return Y.evaluate(K.polynomial(self.f.excluded)).symmetric_functions()[-1:]

        cut = cut.where(lambda M: M @ A - A @ M).solving(equations)
        return cut.unless_zero(determinants) if self.f.excluded.degree else cut

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        f, A = self.f.over(X.field), X.field.matrix(self.A)
        return [f.ratio.top(X) - A @ f.ratio.bottom(X), as_row(f.excluded(X).charpoly())]

    def holds(self, X: Matrix[Scalar]) -> bool:
        X, A, *_ = together(X, self.constants)
        if not isinstance(f := self.f, RationalFunction):
            return f.over(X.field).maps(X, A)
        # Modulo n the quotient need not stay in lowest terms, so all that it inverts is tested.
        top, bottom, inverted = map(X.field.polynomial, (f.ratio.top, f.ratio.bottom, f.inverted))
        return top(X) == A @ bottom(X) and Invertible().holds(inverted(X))

    def may_hold(self, discs: Enclosures) -> bool:
        def defect(X: Balls) -> Balls:
            top, bottom = (at_balls(g, X) for g in (self.f.ratio.top, self.f.ratio.bottom))
            return top - matrix_ball(self.A) * bottom

        is_quick = self.f.kind != "exp" and self.f.degree <= _MOST_IN_BALLS
        return not (is_quick and is_numeric(self.A.field.spec)) or may_vanish(defect, discs)
