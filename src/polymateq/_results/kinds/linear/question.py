"""Linear equations as a question: over a field, or modulo n."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Self, cast

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.functions.linear import System
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._backends.element import Element
from polymateq._certificates.certificate import Certificate
from polymateq._engine.answer import Answer, nothing, single
from polymateq._engine.conditions import critical
from polymateq._engine.conditions.classes import Invertible
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.names import implied
from polymateq._engine.domains import domain_of
from polymateq._engine.linear import residues, selecting
from polymateq._engine.linear.problem import LinearProblem, members
from polymateq._engine.members import Entries, Member
from polymateq._engine.problem import require
from polymateq._errors import UndecidedError
from polymateq._model.continuum import Continuum
from polymateq._numbers.fields.common_field import together
from polymateq._reading.operands import read_operands
from polymateq._results.core.cases import At, the_parameter
from polymateq._results.core.question import Question, disproved
from polymateq._results.core.selection import Selection
from polymateq._results.kinds.linear import certifying, forms
from polymateq._results.kinds.linear.worked import explanation
from polymateq._results.kinds.modular import Modulo
from polymateq._results.values.deferred import matrix_of
from polymateq._results.values.modular_solution import ModularSolution
from polymateq._results.values.solution import Origin, Solution, unwrapped
from polymateq._syntax.document import Prose, prose

if TYPE_CHECKING:
    from polymateq._results.kinds.linear.equation import LinearEquations


@attrs.frozen
class LinearOverField(Question[Solution[E]], Origin):
    """Linear equations over a field. This is the `Origin` of their solutions too."""

    equation: LinearEquations

    @property
    def linear(self) -> LinearProblem:
        return self.equation.problem

    def fitted(self, condition: Condition) -> Condition:
        fitted = super().fitted(condition)
        selecting.check_shape(fitted, self.linear.shape)
        return fitted

    def is_by_cases(self, asked: Sequence[Condition]) -> bool:
        """Say whether the conditions can only be decided at single values of the parameters.

        At generic values, RR and CC add nothing to the field of the parameters.
        """
        needs_values = any(c.needs_numbers or c.needs_blocks for c in asked)
        return (
            needs_values and bool(self.linear.K.spec.parameters) and not self.linear.domain.is_exact
        )

    def critical(self, asked: Sequence[Condition]) -> set[Element]:
        the_parameter(self.linear.K)
        conditions, flat = critical.with_a_parameter(asked, self.linear.domain), self.linear.flat
        if flat is None:
            return set(self.linear.exceptional)
        if flat.dimension or any(condition.needs_blocks for condition in conditions):
            raise UndecidedError(
                "with conditions, cases() needs one solution in general, and takes neither "
                "its rank nor its being diagonalizable"
            )
        return {*self.linear.exceptional, *critical.of_a_matrix(flat.point, conditions)}

    def at(self, value: At) -> Self:
        at_the_value = attrs.evolve(self.equation, problem=at_value(self.linear, value))
        return attrs.evolve(self, equation=at_the_value)

    def checked(self, X: Matrix[Scalar]) -> Solution[E]:
        """Check a matrix that the solver found, and return it as a solution.

        The base point of the space of solutions was checked already.
        """
        is_checked = self.linear.flat is not None and X is self.linear.flat.point
        require(is_checked or self.linear.is_solved_by(X))
        return Solution(cast("Matrix[E]", X), self)

    def steps(self) -> list[Prose]:
        return explanation(self.linear)

    def every(self) -> Answer[Solution[E]]:
        if self.linear.only:
            return single(self.of_member(self.linear.only))
        return members(self.linear.plainest).map(self.checked)

    def _selected(self, asked: Sequence[Condition]) -> selecting.Selected:
        key = tuple(asked)
        if key not in self._selections:
            assert self.linear.plainest is not None
            self._selections[key] = selecting.Selected(
                self.linear.plainest, self.linear.domain, key, self.linear.wording
            )
        return self._selections[key]

    @cached_property
    def _selections(self) -> dict[tuple[Condition, ...], selecting.Selected]:
        return {}

    def answer(self, asked: Sequence[Condition]) -> Answer[Solution[E]]:
        if self.has_disproof:
            return disproved(self)
        if only := self.linear.only:
            holds = implied(asked, self.linear.domain).hold(only)
            return self.every() if holds else nothing("The only solution fails a condition.")
        has_two = bool(self.linear.wording.matrices[1:])
        if Invertible() in asked and has_two and self.linear.joins_dissimilar:
            return nothing(
                "That would make the two matrices similar, and their Jordan forms differ."
            )
        return self._selected(asked).answer().map(self.of_member)

    def of_member(self, X: Matrix[Scalar] | Member) -> Solution[E]:
        """Return a matrix or a formula that lies in the space of solutions as a `Solution`."""
        if isinstance(X, Member):  # whose entries are those of the space, by construction
            return Solution(cast("Matrix[E]", matrix_of(X)), self)
        return self.checked(self._own(X))

    def _own(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        """Return X over a field that holds the equation too."""
        K = self.linear.K
        return K.matrix(X) if self.linear.domain.is_exact else together(X, [generators_of(K)])[0]

    def widened(self, asked: Sequence[Condition]) -> Iterator[Self]:
        """Yield the question over RR and CC, if a condition that is not linear may need them."""
        equation, K = self.equation, self.linear.K
        is_meant = equation.is_open or any(condition.name == "real" for condition in asked)
        if not (is_meant and is_numeric(K.spec) and self.linear.domain.is_exact):
            return
        if all(c.is_additive for c in asked) or not self.linear.dimension:
            return
        if self.linear.domain.is_real:
            yield attrs.evolve(self, equation=equation.over(K, "RR"))
        if not equation.wording.is_for_reals:
            yield attrs.evolve(self, equation=equation.over(K, "CC"))

    def formula(self, asked: Sequence[Condition]) -> Prose | None:
        return None if self.linear.only else forms.of_selection(self.linear, self._selected(asked))

    def solution(self, X: object, asked: Sequence[Condition]) -> Solution[E] | None:
        given = unwrapped(X)
        matrix = self.linear.admit(given.explicit() if isinstance(given, Member) else given)
        if matrix is None or not implied(asked, self.linear.domain).hold(Entries(matrix)):
            return None
        return Solution(cast("Matrix[E]", matrix), self)

    @property
    def has_disproof(self) -> bool:
        return self.linear.dimension is None

    def certificate(self) -> Certificate:
        return certifying.of_result(self.linear)

    def certify(self, member: Member) -> Certificate:
        return certifying.of_solution(self.linear, member.explicit())


@attrs.frozen
class LinearCongruence(Modulo):
    """Linear equations modulo n."""

    equation: LinearEquations
    modulus: int

    @property
    def linear(self) -> LinearProblem:
        return self.equation.problem

    @cached_property
    def _residual(self) -> System[Scalar]:
        return self.linear.converted(self._reduced)

    def _mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        return self.equation.mismatch_in(self._residual, X)

    def _modulo(self, modulus: int) -> LinearCongruence:
        return LinearCongruence(self.equation, modulus)

    def _method(self) -> list[Prose]:
        template = (
            "Entry by entry, this is a system of linear congruences, and elimination gives {}."
        )
        return [prose(template, Selection(self)._in_words)]

    def _is_solved_by(self, X: Matrix[Scalar]) -> bool:
        return all(equation.holds(X) for equation in self._residual)

    def fitted(self, condition: Condition) -> Condition:
        fitted = super().fitted(condition)
        selecting.check_shape(fitted, self.linear.shape)
        return fitted

    @cached_property
    def _every(self) -> Answer[Matrix[Scalar]]:
        return residues.solutions_modulo(self._residual, ())

    def answer(self, asked: Sequence[Condition]) -> Answer[ModularSolution]:
        X = self._residual[0].map.K.build_sparse(self.linear.shape, {})
        defects = Conditions(tuple(asked)).cut(X).defects
        found = residues.solutions_modulo(self._residual, defects) if defects else self._every
        others = [condition for condition in asked if not condition.is_additive]
        found = found.filter(lambda X: all(c.holds(X) for c in others)) if others else found
        return found.map(self._checked)


def at_value(linear: LinearProblem, at: At) -> LinearProblem:
    """Return the problem at one value of its parameter: a complex number, or over RR a real one."""
    over = Continuum("RR" if linear.domain.name == "RR" else "CC")
    values = read_operands(0, list(map(at, linear.matrices)), over, None).matrices
    by_matrix = dict(zip(map(id, linear.matrices), values, strict=True))
    system = linear.converted(lambda M: by_matrix[id(M)])
    return LinearProblem(system, domain_of(system[0].map.K, over.name), linear.wording)
