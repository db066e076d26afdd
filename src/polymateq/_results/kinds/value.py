"""The kind X = A^(p/q) or X = log(A): one principal value.

It is found as a power of the principal solution Y of Y^q = A, or of exp(Y) = A.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from math import gcd
from random import Random
from typing import Self, cast

import attrs

from polymateq._algebra.algorithms.constructions import from_row
from polymateq._algebra.expressions import expression
from polymateq._algebra.functions.linear import flattened
from polymateq._algebra.matrix import Matrix, is_table
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._certificates.certificate import Certificate
from polymateq._certificates.verify import Statement
from polymateq._engine.answer import Answer, Gap, nothing
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.conditions.names import implied
from polymateq._engine.conditions.selecting import admits
from polymateq._engine.domains import Complexes, Domain, domain_of
from polymateq._engine.formulas.powered import powered
from polymateq._engine.general import AffineForm
from polymateq._engine.members import Member
from polymateq._engine.principal import negative_eigenvalue, principal_choice
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.strategy import Strategy
from polymateq._engine.tally import Status
from polymateq._errors import FieldError, InputError, LimitError, NoSolutionError, of_another_kind
from polymateq._model.operands import Operands
from polymateq._numbers.roots.enclosure import approximately
from polymateq._reading.operands import read_operands
from polymateq._reading.problems import Read
from polymateq._results.core import checking
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.function import certifying, summary
from polymateq._results.kinds.function.equation import FunctionEquation
from polymateq._results.kinds.function.question import FunctionQuestion
from polymateq._results.kinds.function.solution_set import FunctionSolutions
from polymateq._results.values.closed_form import ClosedForm
from polymateq._results.values.deferred import matrix_of, preview
from polymateq._results.values.family import SolutionFamily
from polymateq._results.values.general_form import GeneralForm, Parametrization, general_form
from polymateq._results.values.solution import Solution
from polymateq._syntax import tree
from polymateq._syntax.document import A, Phrase, Prose, X, equated, hinted, prose
from polymateq._syntax.tree import PI, Applied, Beside, Node, Power
from polymateq._writing.text import text


def posed(read: Read) -> MatrixEquation:
    """Return the equation that was read."""
    assert isinstance(read.operands, Operands) and read.exponent is not None
    return ValueEquation(Problem.of(read.operands), read.scope, read.exponent)


def principal_of(equation: MatrixEquation) -> MatrixEquation:
    """Return the equation for the principal solution of X^m = A or of exp(X) = A."""
    if not isinstance(equation, FunctionEquation):
        raise of_another_kind(kind=equation.kind)
    problem = equation.problem
    if problem.is_open and is_numeric(problem.K.spec):
        problem = problem.over(domain_of(problem.K, "RR" if problem.domain.is_real else "CC"))
    exponent = equation.exponent if isinstance(equation, ValueEquation) else 1
    return ValueEquation(problem, equation.scope, exponent)


@attrs.frozen
class ValueEquation(FunctionEquation):
    """The equation X = Y^exponent, where Y is the principal solution of the problem."""

    exponent: int

    def solve(self, strategy: Strategy | None) -> SolutionSet[Scalar]:
        if strategy:
            raise InputError("a principal value needs no strategy")
        problem = self.problem
        if problem.is_open and negative_eigenvalue(problem):
            problem = problem.over(Complexes(problem.K))
        result = PrincipalValue(
            Principal[Scalar](equation=self.of(problem), solver=Solver(problem))
        )
        is_lowest = gcd(self.exponent, problem.f.power or 1) == 1
        if not result and not is_lowest and _has_a_root(problem):
            raise FieldError(
                f"the principal root is not over {problem.domain.name}, but this power of it may "
                "be; write it as one power, with the exponent in lowest terms, as A^(1/2) is"
            )
        return result

    def data(self) -> dict[str, object]:
        f = self.problem.f
        if f.power:
            value: Node = Applied(f"^({Fraction(self.exponent, f.power)})", argument=A)
        else:
            scale = expression(f.field, f.field.one / f.constants[0, 1])
            value = tree.times(scale, Applied("log", argument=A))
        return {"equation": text(equated(X, value)), "A": self.problem.A}

    def as_certified(self) -> Statement:
        """Return what a certificate must state.

        The value is found first, since a negative eigenvalue may move it to CC.
        """
        return Statement(self.solve(None).field_name, self.sides, power=self.exponent)

    @property
    def _collected(self) -> Prose:
        if self.wording.equations[0].sides[0] != self.wording.unknown:
            return super()._collected
        return self.problem.say("The argument {}.", self._constant)


def _has_a_root(problem: Problem) -> bool:
    """Say whether A has a principal root over CC, as it does unless 0 has a larger block."""
    return all(c.factor(0) or c.sizes[0] == 1 for c in problem.components)


@attrs.frozen
class Principal(FunctionQuestion[E]):
    """A power of the principal solution of f(Y) = A. It is the `Origin` of that value too."""

    equation: ValueEquation

    @property
    def exponent(self) -> int:
        return self.equation.exponent

    @cached_property
    def base(self) -> Member | str:
        """The principal solution Y, or a sentence that says why there is no value."""
        try:
            Y = self.solver.member(principal_choice(self.solver, True, how="field='CC'"))
        except NoSolutionError as error:
            return f"{str(error)[0].upper()}{str(error)[1:]}."
        if self.exponent < 0 and not all(c.factor(0) for c in self.problem.components):
            return "The matrix is singular, so it has no negative power."
        self.solver.check(Y)
        return Y

    @cached_property
    def values(self) -> list[Solution[E]]:
        if isinstance(self.base, str):
            return []
        return [Solution(cast("Matrix[E]", matrix_of(powered(self.base, self.exponent))), self)]

    @property
    def for_all(self) -> Prose:
        """The equation that every value solves."""
        problem, A = self.problem, self.problem.wording.constant
        right: Node = A if self.exponent == 1 else Beside((Power(A, self.exponent),))
        return problem.say("{fX} = {} over {}", right, Complexes(problem.K).phrase)

    def widened(self, asked: Sequence[Condition]) -> Iterator[Self]:
        return iter(())

    def elsewhere(self, asked: Sequence[Condition]) -> list[Prose]:
        return []

    def fault(self, X: object) -> Prose:
        checking.read_beside(self.problem.domain, X)
        if isinstance(self.base, str):
            return hinted(self.base)
        value = preview(self.values[0]._member)
        return prose("The principal value is {}{}.", "about " * value.is_rounded, value)

    def every(self) -> Answer[Solution[E]]:
        status = Status.FINITE if self.values else Status.NONE
        return Answer(self.values.__iter__, self.values.__len__, status, self.values.__getitem__)

    def answer(self, asked: Sequence[Condition]) -> Answer[Solution[E]]:
        if isinstance(self.base, str):
            return nothing(hinted(self.base))
        try:
            meets = self._meets(self.values[0]._member, asked)
        except (FieldError, LimitError) as error:
            gap = Gap(f"No enclosure can tell whether a number is 0, and {error}.")
            return Answer(lambda: iter([gap]))
        return self.every().filter(lambda _: meets)

    def _meets(self, member: Member, asked: Sequence[Condition]) -> bool:
        if self.exponent == 1:
            return admits(self.solver, member, asked)
        return implied(asked, self.problem.domain).hold(member)

    def solution(self, X: object, asked: Sequence[Condition]) -> Solution[E] | None:
        given = X.matrix if isinstance(X, Solution) else X
        given = given if is_table(given) else checking.read_beside(self.problem.domain, given)
        found = (Y for Y in self.values if Y.matrix == given and self._meets(Y._member, asked))
        return next(found, None)

    @property
    def has_disproof(self) -> bool:
        return not self.values and super().has_disproof

    def certificate(self) -> Certificate:
        if not isinstance(self.base, str):
            return certifying.of_solution(self.solver, self.base)
        if not self.has_disproof:
            raise InputError(f"there is no value to certify. {self.base}")
        return super().certificate()

    def certify(self, member: Member) -> Certificate:
        return self.certificate()

    def in_A(self, X: Matrix[Scalar]) -> Polynomial[Scalar]:
        X, M = read_operands(0, [X, self.problem.A], self.problem.domain.reader, None).matrices
        n = M.shape[0]
        powers = flattened(M.field, n * n, (M**k for k in range(n)))
        return from_row(powers.T.solve(flattened(M.field, n * n, [X]).T).T)

    def closing(self) -> list[Prose]:
        if isinstance(self.base, str):
            has_others = not self.has_disproof and self.exponent > 0
            others = prose("For other values, solve {}.", self.for_all)
            return [hinted(self.base), *[others] * has_others]
        lines = [prose("For all values, solve {}.", self.for_all)]
        if value := negative_eigenvalue(self.problem):
            template = (
                "The eigenvalue {} of {A} is negative. Its argument was taken to be {}, not {}."
            )
            lines.insert(0, self.problem.say(template, approximately(value), PI, tree.negative(PI)))
        return lines

    def steps(self) -> list[Prose]:
        definition = self.problem.say(
            "The principal value has the eigenvectors and Jordan chains of {A}. For each "
            "eigenvalue {λ} of {A} it takes the argument above {} and up to {}, and on a Jordan "
            "block it is the Taylor series of the function at {λ}. So it is a polynomial in {A}.",
            *(tree.negative(PI), PI),
        )
        formulas = (prose("{}.", Y.closed_form()._formula.inline()) for Y in self.values)
        return [definition, *formulas, *self.closing()]

    def advice(self, asked: Sequence[Condition]) -> Iterator[Phrase]:
        is_logarithm = not self.problem.f.power
        return iter(summary.why_none(self.solver) if self.has_disproof and is_logarithm else ())


@attrs.frozen(repr=False)
class SingleValue(SolutionFamily[E]):
    """The family whose only solution is the principal value."""

    _question: Principal[E]
    _value: Solution[E]
    dimension, count, _is_small = 0, 1, False

    @property
    def representative(self) -> Solution[E]:
        return self._value

    def _random_member(self, random: Random) -> Solution[E]:
        return self._value

    @cached_property
    def _general_form(self) -> GeneralForm:
        return general_form(
            AffineForm(self._value._member.explicit(), (), (), ()),
            self._value._origin.equation.wording,
        )

    def parametrization(self) -> Parametrization[E]:
        form = self._general_form
        return Parametrization((), form._cells, None, form._spec, self, form._wording)

    @property
    def _domain(self) -> Domain:
        return self._value._origin.equation.domain

    def _at(self, X: Matrix[Scalar]) -> Solution[E]:
        return self._value

    def __contains__(self, X: object) -> bool:
        return self._question.solution(X, ()) is not None

    def _members(self) -> Iterator[Solution[E]]:
        yield self._value

    def __repr__(self) -> str:
        return "<SolutionFamily of dimension 0: the principal value>"


@attrs.frozen(repr=False, eq=False)
class PrincipalValue(FunctionSolutions[E]):
    """The solution set that holds the principal value, or is empty if there is none."""

    _question: Principal[E]

    @property
    def _family_count(self) -> int:
        return len(self._question.values)

    def families(self) -> Iterator[SolutionFamily[E]]:
        return (SingleValue(self._question, value) for value in self._question.values)

    def principal(self, *, extended: bool = False) -> Solution[E]:
        return self.first()

    def closed_form(self) -> ClosedForm:
        return self.first().closed_form()

    def integer_solutions(self) -> Iterator[Solution[E]]:
        return iter(self.where("integer"))

    @property
    def _in_words(self) -> str:
        return "1 solution, the principal value" if self else "no solution"

    def _closing(self) -> list[Prose]:
        return self._question.closing()

    def __repr__(self) -> str:
        return f"<SolutionSet: {text(self._headline)}>"
