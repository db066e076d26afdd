"""What the kinds share whose whole answer is a `Selection`, without families or a certificate."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar, Literal, Self, cast

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.conditions.names import implied
from polymateq._engine.domains import Domain, domain_of
from polymateq._engine.linear.selecting import check_shape
from polymateq._engine.members import Deferred, Entries, Member
from polymateq._engine.strategy import Strategy
from polymateq._errors import FieldError, of_another_kind
from polymateq._model.operands import Scope
from polymateq._model.unknowns import UnknownMatrix
from polymateq._model.wording import Wording
from polymateq._numbers.fields.common_field import together
from polymateq._progress import current_callback
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.question import Question
from polymateq._results.core.selection import Selection
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.values.deferred import matrix_of
from polymateq._results.values.solution import Origin, Solution, unwrapped
from polymateq._syntax.printing import shorten
from polymateq._writing.text import text


@attrs.frozen
class SelectedEquation(MatrixEquation):
    """An equation that is not linear, and not of the form f(X) = A."""

    size: tuple[int, int]
    domain: Domain
    wording: Wording = attrs.field(eq=False)
    scope: Scope = attrs.field(eq=False)
    may_widen: bool = attrs.field(eq=False)
    """Whether the answer may go on to CC, since no field was named."""

    @property
    @abstractmethod
    def question(self) -> SelectedQuestion:
        """The equation over its field, with the means to answer it."""

    @property
    def unknowns(self) -> tuple[UnknownMatrix, ...]:
        return self.wording.unknowns(self.size)

    def solve(self, strategy: Strategy | None) -> SolutionSet[Scalar]:
        if strategy:
            raise of_another_kind("a strategy", self.kind)
        # A selection has every member of a `SolutionSet`, and there are no whole families here.
        return cast("SolutionSet[Scalar]", Selection(self.question, progress=current_callback()))

    def over(self, K: Field[Scalar], continuum: Literal["RR", "CC"] | None) -> Self:
        return attrs.evolve(self.mapped(K.matrix), domain=domain_of(K, continuum), may_widen=False)

    @abstractmethod
    def mapped(self, convert: Callable[[Matrix[Scalar]], Matrix[Scalar]]) -> Self:
        """Return the equation with `convert` applied to each of its matrices."""

    def data(self) -> dict[str, object]:
        return {"equation": text(self.written)}

    def __str__(self) -> str:
        return f"{shorten(text(self.written))} over {shorten(self.domain.name)}"


@attrs.frozen
class SelectedQuestion(Question[Solution[Scalar]], Origin):
    """Such an equation over a field. This is the `Origin` of its solutions too."""

    equation: SelectedEquation
    has_families: ClassVar[bool] = False

    def fitted(self, condition: Condition) -> Condition:
        fitted = super().fitted(condition)
        check_shape(fitted, self.equation.size)
        return fitted

    def meets(self, member: Member, asked: Sequence[Condition]) -> bool:
        """Say whether a solution meets the conditions."""
        return implied(asked, self.equation.domain).hold(member)

    def solution(self, X: object, asked: Sequence[Condition]) -> Solution[Scalar] | None:
        given, equation = unwrapped(X), self.equation
        if isinstance(given, Deferred) and isinstance(X, Solution) and X._origin == self:
            member: Member = given
        else:
            known = [generators_of(equation.domain.K)]
            try:
                value = given.explicit() if isinstance(given, Member) else given
                member = Entries(M := equation.domain.admit(known, value))
            except FieldError:
                return None
            if M.shape != equation.size or equation.mismatch(together(M, known)[0]):
                return None
        return Solution(matrix_of(member), self) if self.meets(member, asked) else None

    def widened(self, asked: Sequence[Condition]) -> Iterator[Self]:
        """Yield the question over CC, if RR was taken only because no field was named."""
        equation = self.equation
        if equation.may_widen and equation.domain.is_real and not equation.wording.is_for_reals:
            wider = attrs.evolve(equation, domain=domain_of(equation.domain.K, "CC"))
            yield attrs.evolve(self, equation=wider)
