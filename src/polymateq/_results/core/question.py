"""What a result answers: an equation, over a field or modulo n, under any conditions."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar, Generic, Self, TypeVar

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._backends.element import Element
from polymateq._engine.answer import Answer, nothing
from polymateq._errors import FieldError, InputError
from polymateq._lazy import lazy
from polymateq._reading.operands import setting_for
from polymateq._reading.values.field_choice import Setting
from polymateq._results.core import summary
from polymateq._results.core.equation import MatrixEquation
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.document import Phrase, Prose, prose

if TYPE_CHECKING:
    from polymateq._certificates.certificate import Certificate
    from polymateq._engine.conditions import equations, names
    from polymateq._engine.conditions.condition import Condition
    from polymateq._reading.equations import conditions
    from polymateq._results.core import checking, several
    from polymateq._results.core.cases import At
else:
    checking = lazy("polymateq._results.core.checking")
    conditions = lazy("polymateq._reading.equations.conditions")
    equations = lazy("polymateq._engine.conditions.equations")
    several = lazy("polymateq._results.core.several")
    names = lazy("polymateq._engine.conditions.names")


T = TypeVar("T")


class Question(ABC, Generic[T]):
    """An equation with the means to answer it. T is the type of its solutions.

    A kind of equation supplies the three abstract methods. Each of the others has a default for a
    kind that has no parameters, no larger field to try, or no certificate.
    """

    __slots__ = ()

    equation: MatrixEquation
    has_families: ClassVar[bool] = True
    """Whether the answer without conditions is a `SolutionSet`, and not itself a selection."""

    @abstractmethod
    def answer(self, asked: Sequence[Condition]) -> Answer[T]:
        """Return the solutions that meet the conditions."""

    @abstractmethod
    def solution(self, X: object, asked: Sequence[Condition]) -> T | None:
        """Return X as a solution if it is one and meets the conditions, and otherwise None."""

    @abstractmethod
    def steps(self) -> list[Prose]:
        """Return the argument for the answer without conditions, one paragraph for each step."""

    # Where the solutions lie

    @property
    def place(self) -> Prose:
        """The words that say where the solutions are sought, such as "over QQ"."""
        return prose("over {}", self.equation.domain.phrase)

    @property
    def setting(self) -> Setting:
        """The field in which the numbers of a condition are read."""
        domain = self.equation.domain
        return setting_for(domain.reader, None, [generators_of(domain.K)])

    def data(self) -> dict[str, object]:
        """Return the members that state the equation and its field in a JSON object."""
        domain = self.equation.domain
        return self.equation.data() | {"field": domain.name, "coefficients": domain.K.name}

    def fitted(self, condition: Condition) -> Condition:
        """Return the condition as it is meant here, or refuse one that makes no sense."""
        return self.in_the_ring(condition)

    def in_the_ring(self, condition: Condition) -> Condition:
        """Do as `fitted` does, for a matrix of any shape."""
        return names.fitted(condition, self.equation.domain, self.equation.domain.name)

    def candidate(self, X: object) -> object:
        """Return what a user gives for the unknowns as one matrix, for `solution` and `fault`."""
        is_plain = not (self.equation.wording.layout or isinstance(X, Mapping))
        return X if is_plain else several.packed(self.equation, X)

    # What more there is to tell

    def fault(self, X: object) -> Prose:
        """Say why X is no solution, given that it is none even without conditions."""
        return checking.fault_of(self.equation, X)

    def formula(self, asked: Sequence[Condition]) -> Prose | None:
        """Return one short sentence with all solutions that meet the conditions, or None."""
        return None

    def remarks(self, asked: Sequence[Condition]) -> list[Prose]:
        """Return sentences for the summary, such as one that names a special solution."""
        return []

    def steps_under(self, asked: Sequence[Condition]) -> list[Prose] | None:
        """Return the whole argument, if the conditions take part in it from the start."""
        return None

    def advice(self, asked: Sequence[Condition]) -> Iterator[Phrase]:
        """Yield remarks that help a user for whom no solution was found."""
        return iter(())

    def widened(self, asked: Sequence[Condition]) -> Iterator[Self]:
        """Yield the question over RR and then over CC, if they are quick and may be meant."""
        return iter(())

    def elsewhere(self, asked: Sequence[Condition]) -> list[Prose]:
        """Say in which other field to look, if no solution was found and none was tried."""
        return []

    # Parameters

    def is_by_cases(self, asked: Sequence[Condition]) -> bool:
        """Say whether there is no one answer for generic values of the parameters."""
        domain = self.equation.domain
        return domain.by_cases or bool(asked and domain.K.spec.parameters and not domain.is_exact)

    def critical(self, asked: Sequence[Condition]) -> set[Element]:
        """Return polynomials in the parameter, off whose roots the answer does not change."""
        raise InputError("the equation has no parameter, so it has no cases")

    def at(self, value: At) -> Self | str:
        """Return the question at one value of the parameter, or the reason why there is none."""
        raise InputError("the equation has no parameter, so it has no cases")

    # Proofs

    @property
    def has_disproof(self) -> bool:
        """Whether `certificate` proves that there is no solution, whatever the conditions."""
        return False

    def certificate(self) -> Certificate:
        """Return the proof of the answer without conditions."""
        raise InputError("this answer has no certificate")


def generically(question: Question[T]) -> Prose:
    """Return the place of the question, and which parameters are taken to be generic."""
    parameters = summary.parameters_in_words(question.equation.domain.K)
    return prose("{}, for generic {}", question.place, parameters) if parameters else question.place


def disproved(question: Question[T]) -> Answer[T]:
    """Return the empty answer of a question that has a disproof."""
    template = "The equation has no solution {}, whatever the conditions."
    return nothing(prose(template, generically(question)))


def conditions_in(question: Question[T], text: str, given: object) -> Iterator[Condition]:
    """Read the conditions of a text, which has commas between them."""
    layout = question.equation.wording.layout
    for part in map(str.strip, split_outside(text, ",")):
        found: Iterable[Condition]
        if {*"=<>≠≤≥≻⪰\\"} & {*part}:
            found = [_read_equation(question, part, given)]
        else:
            found = (
                several.named_conditions(question, layout, part) if layout else names.named(part)
            )
        yield from map(question.fitted, found)


def _read_equation(question: Question[T], text: str, given: object) -> Condition:
    """Read one condition that is an equation. It may use no parameter of its own."""
    equation = question.equation
    try:
        if layout := equation.wording.layout:
            condition = several.stated_condition(question, layout, text, given)
        else:
            read, typeset = conditions.read_condition(
                text, equation.scope, given, question.setting, equation.shape
            )
            stated = equations.stated(read, " ".join(text.split()), equation.shape)
            condition = attrs.evolve(stated, typeset=typeset)
        for M in condition.constants:
            if new := set(M.field.spec.parameters) - set(equation.domain.K.spec.parameters):
                raise FieldError(f"the name {min(new)!r} is not in the equation")
    except FieldError as error:
        is_a_letter = "the name" in str(error) and "[" in text
        raise FieldError(f"{error}; a free place is *") if is_a_letter else error from None
    return condition
