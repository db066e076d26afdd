"""What a result answers: an equation, and where its solutions are sought."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Generic, TypeVar

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._backends.element import Element
from polymateq._engine.answer import Answer, nothing
from polymateq._engine.domains import Domain, domain_of
from polymateq._engine.larger_fields import has_all_roots, wider_fields
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._errors import FieldError, InputError
from polymateq._lazy import lazy
from polymateq._model.operands import Scope
from polymateq._model.wording import Wording
from polymateq._reading.operands import setting_for
from polymateq._reading.values.field_choice import Setting
from polymateq._results.core import summary
from polymateq._results.values.solution import Solution, unwrapped
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.document import Hint, Phrase, Prose, Table, asking_for, equated, prose
from polymateq._syntax.writer import write_node

if TYPE_CHECKING:
    from polymateq._certificates.certificate import Certificate
    from polymateq._engine.conditions import critical as critical_module
    from polymateq._engine.conditions import equations as stated_module
    from polymateq._engine.conditions import names, selecting
    from polymateq._engine.conditions.condition import Condition
    from polymateq._reading.equations import conditions as condition_reader
    from polymateq._results.core import cases, solution_set
    from polymateq._results.core import checking as checking_module
    from polymateq._results.core.cases import At
    from polymateq._results.core.solution_set import SolutionSet
    from polymateq._results.kinds import exponential as logarithms
    from polymateq._results.kinds.function import certifying
else:
    cases = lazy("polymateq._results.core.cases")
    certifying = lazy("polymateq._results.kinds.function.certifying")
    checking_module = lazy("polymateq._results.core.checking")
    condition_reader = lazy("polymateq._reading.equations.conditions")
    critical_module = lazy("polymateq._engine.conditions.critical")
    logarithms = lazy("polymateq._results.kinds.exponential")
    names = lazy("polymateq._engine.conditions.names")
    selecting = lazy("polymateq._engine.conditions.selecting")
    solution_set = lazy("polymateq._results.core.solution_set")
    stated_module = lazy("polymateq._engine.conditions.equations")

T = TypeVar("T")


class Question(ABC, Generic[T]):
    __slots__ = ()

    @property
    @abstractmethod
    def problem(self) -> Problem:
        """The equation p(X) = A as it was read. A question of another kind refuses, and overrides
        the members that use it."""

    @property
    def domain(self) -> Domain:
        return self.problem.domain

    @property
    def wording(self) -> Wording:
        return self.problem.wording

    @property
    def equation(self) -> Prose:
        return summary.equation_in_words(self.problem)

    @property
    def restated(self) -> list[Prose]:
        """What its matrices were taken to be."""
        return summary.restated(self.problem)

    def introduced(self, lines: Iterable[Prose]) -> list[Prose]:
        """What these lines need besides `restated`."""
        return summary.introduced(self.problem, lines)

    def stated(self) -> dict[str, object]:
        """The equation, for a JSON object."""
        f = self.problem.f
        return {
            f.letter: write_node(f.expression()),
            "A": self.problem.A,
        }

    @property
    def place(self) -> Prose:
        """As in "over QQ"."""
        return prose("over {}", self.domain.phrase)

    @property
    def generically(self) -> Prose:
        """The place, and which parameters are generic."""
        parameters = summary.parameters_in_words(self.domain.K)
        return prose("{}, for generic {}", self.place, parameters) if parameters else self.place

    def data(self) -> dict[str, object]:
        """The equation and the place, for a JSON object."""
        return self.stated() | {"field": self.domain.name, "coefficients": self.domain.K.name}

    def formula(self, asked: Sequence[Condition]) -> Prose | None:
        """All solutions that meet the conditions, if that is known and short."""
        return None

    def inline(self, solution: T) -> Prose | None:
        """One solution in a sentence, if its entries are fit for that."""
        cells = solution._member.cells if isinstance(solution, Solution) else None
        return None if cells is None else prose("{}.", equated(self.wording.unknown, Table(cells)))

    @property
    def shape(self) -> tuple[int, int]:
        return self.problem.A.shape

    @property
    def scope(self) -> Scope:
        return self.problem.scope

    @property
    def setting(self) -> Setting:
        """Where a condition is read."""
        K = self.domain.K
        return setting_for(self.domain.reader, None, [generators_of(K)])

    def conditions(self, text: str, given: object) -> Iterator[Condition]:
        """Those of a text, with commas between."""
        for part in map(str.strip, split_outside(text, ",")):
            if not {*"=<>≠≤≥"} & {*part}:
                yield from map(self.fitted, names.named(part))
                continue
            yield self.fitted(self._stated(part, given))

    def _stated(self, text: str, given: object) -> Condition:
        try:
            read, typeset = condition_reader.read_condition(
                text, self.scope, given, self.setting, self.shape
            )
            condition = stated_module.stated(read, " ".join(text.split()), self.shape)
            for M in condition.constants:
                if new := set(M.field.spec.parameters) - set(self.domain.K.spec.parameters):
                    raise FieldError(f"the name {min(new)!r} is not in the equation")
        except FieldError as error:
            is_a_letter = "the name" in str(error) and "[" in text
            raise FieldError(f"{error}; a free place is *") if is_a_letter else error from None
        return attrs.evolve(condition, typeset=typeset)

    def fitted(self, condition: Condition) -> Condition:
        """The condition as it is meant here; an error if it makes no sense."""
        return names.fitted(condition, self.domain, self.domain.name)

    def is_by_cases(self, asked: Sequence[Condition]) -> bool:
        """Whether there is no answer for generic values of the parameters."""
        domain = self.domain
        return domain.by_cases or bool(asked and domain.K.spec.parameters and not domain.is_exact)

    def critical(self, asked: Sequence[Condition]) -> set[Element]:
        """Off the roots of these, the answer under the conditions does not change."""
        raise InputError("the equation has no parameter, so it has no cases")

    def at(self, value: At) -> Question[T] | str:
        """At one value of the parameter; or why there is none."""
        raise InputError("the equation has no parameter, so it has no cases")

    @abstractmethod
    def answer(self, asked: Sequence[Condition]) -> Answer[T]:
        """The solutions that meet the conditions."""

    @abstractmethod
    def solution(self, X: object, asked: Sequence[Condition]) -> T | None:
        """X as a solution, if it is one and meets the conditions."""

    def fault(self, X: object) -> Prose:
        """For an X that is no solution, even without conditions."""
        checking = checking_module
        M = checking.read_beside(self.domain, X)
        return (
            checking.wrong_shape(M, self.shape)
            or self._mismatch(M)
            or checking.outside(self.domain, M)
        )

    def _mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        """Where the equation fails, for an X over a field that holds it."""
        return checking_module.of_function(self.problem, X)

    @abstractmethod
    def steps(self) -> list[Prose]:
        """The argument for the answer without conditions."""

    def advice(self, asked: Sequence[Condition]) -> Iterator[Phrase]:
        """For when none was found."""
        return iter(())

    def widened(self, asked: Sequence[Condition]) -> Iterator[Question[T]]:
        """Over RR and then CC, if one of them may have been meant, and is quick to answer."""
        return iter(())

    def elsewhere(self, asked: Sequence[Condition]) -> list[Prose]:
        """Where else to look, if none was found and the question is not widened."""
        return []

    @property
    def has_disproof(self) -> bool:
        """Whether `certificate` proves that there is none, whatever the conditions."""
        return False

    def disproved(self) -> Answer[T]:
        template = "The equation has no solution {}, whatever the conditions."
        return nothing(prose(template, self.generically))

    def certificate(self) -> Certificate | None:
        return None


@attrs.frozen
class OverField(Question[Solution[E]]):
    solver: Solver

    @property
    def problem(self) -> Problem:
        return self.solver.problem

    def result(self) -> SolutionSet[E]:
        """Without conditions."""
        is_exp = self.problem.f.kind == "exp"
        return (logarithms.LogarithmSet if is_exp else solution_set.SolutionSet)(self)

    def steps(self) -> list[Prose]:
        return self.result()._steps()

    def every(self) -> Answer[Solution[E]]:
        """In the order of the families. `answer` gives the isolated ones first."""
        return self.solver.answer().map(partial(Solution._of, self.solver))

    def answer(self, asked: Sequence[Condition]) -> Answer[Solution[E]]:
        if self.has_disproof:
            return self.disproved()
        return selecting.select(self.solver, asked).map(partial(Solution._of, self.solver))

    def solution(self, X: object, asked: Sequence[Condition]) -> Solution[E] | None:
        member = self.solver.admit(unwrapped(X))
        if member is None or (asked and not selecting.admits(self.solver, member, asked)):
            return None
        return Solution._of(self.solver, member)

    def critical(self, asked: Sequence[Condition]) -> set[Element]:
        cases.check_values(self.problem)
        conditions = critical_module.with_a_parameter(asked, self.domain)
        return {*self.problem.exceptional, *critical_module.of_isolated(self.problem, conditions)}

    def at(self, value: At) -> Question[Solution[E]] | str:
        solver = cases.solver_at(self.problem, value)
        return solver if isinstance(solver, str) else OverField(solver)

    def advice(self, asked: Sequence[Condition]) -> Iterator[Phrase]:
        problem = self.problem
        if self.has_disproof and problem.f.kind == "exp":
            yield from summary.why_none(self.solver)
        if is_numeric(problem.K.spec):
            yield from filter(
                None, (c.remark(problem) for c in names.implied(asked, problem.domain))
            )

    def widened(self, asked: Sequence[Condition]) -> Iterator[OverField[E]]:
        solver, problem = self.solver, self.problem
        is_meant = problem.is_open or any(condition.name == "real" for condition in asked)
        fields = wider_fields(solver) if is_meant else []
        if not fields or (has_all_roots(solver) and (not asked or solver.tally.is_rigid)):
            return
        for name in selecting.worth_asking(problem, asked, fields) if asked else fields:
            yield OverField(Solver.of(problem.over(domain_of(problem.K, name))))

    def elsewhere(self, asked: Sequence[Condition]) -> list[Prose]:
        if not asked:
            return summary.elsewhere(self.solver)
        if is_numeric(self.domain.K.spec) and (wider := selecting.wider_for(self.problem, asked)):
            return [(asking_for(wider, "Entries outside the field are admitted by"), Hint("."))]
        return []

    @property
    def has_disproof(self) -> bool:
        return self.solver.tally.status is Status.NONE

    def certificate(self) -> Certificate:
        return certifying.of_result(self.solver)
