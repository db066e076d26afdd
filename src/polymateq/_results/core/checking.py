"""`Check`: whether someone's matrix is a solution, and else what is wrong with it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import TYPE_CHECKING, TypeVar

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.matrix_wrapper import MatrixWrapper
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._engine.domains import Domain
from polymateq._errors import FieldError
from polymateq._lazy import lazy
from polymateq._model.continuum import Continuum
from polymateq._model.wording import Said
from polymateq._numbers.display.phrases import of_element
from polymateq._numbers.fields.conjugation import real_sign
from polymateq._reading.context import reading
from polymateq._reading.converters.floats import RoundedFloatError
from polymateq._reading.operands import read_operands
from polymateq._results.core.display import Displayable
from polymateq._results.core.equation import MatrixEquation
from polymateq._syntax.document import (
    FieldName,
    Phrase,
    Prose,
    Typed,
    brief,
    dimensions,
    equated,
    joined,
    prose,
)
from polymateq._syntax.tree import Symbol
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._results.core import distances
    from polymateq._results.core.result import Result
else:
    distances = lazy("polymateq._results.core.distances")

T = TypeVar("T")


@attrs.frozen(repr=False, eq=False)
class Check(Displayable):
    """The outcome of `check(X)`. It is true if X is `in` the result, and otherwise prints why not.

    >>> print(pm.solve("X^2 = [4 1; 0 4]").check([[2, 1], [0, 2]]))
    This is no solution of X^2 = A over QQ.
    In row 1, column 2, X^2 has the entry 4, where it should have 1.
    """

    _subject: Prose
    _fault: Prose | None
    _is_rounded: bool = False

    @property
    def reason(self) -> str | None:
        """The sentence that says what fails, or None for a solution."""
        return None if self._fault is None else text(self._fault)

    def __bool__(self) -> bool:
        return self._fault is None

    def _document(self) -> list[Prose]:
        verdict = prose("This is {} solution of {}.", "a" if self else "no", self._subject)
        if self._is_rounded:
            verdict = prose("Rounded numbers cannot be confirmed to solve {}.", self._subject)
        return [verdict, *filter(None, [self._fault])]

    def __repr__(self) -> str:
        return f"<Check: {' '.join(map(text, self._document()))}>"


def checked(result: Result[T], X: object) -> Check:
    """Test X against the result, and find what is wrong with it if it is no solution."""
    subject = result._subject(result._question.place)
    try:
        return Check(subject, None if X in result else _fault(result, X))
    except RoundedFloatError:
        return Check(subject, _how_far(result, X), True)


def _how_far(result: Result[T], X: object) -> Prose:
    """Say how far a matrix with rounded floats is from a solution."""
    question = result._question
    if not is_numeric(question.equation.domain.K.spec) or question.setting.modulus:
        return ("The entries of a solution are no real or complex numbers here.",)
    with reading("exact"):
        M = read_beside(question.equation.domain, question.candidate(X))
    return wrong_shape(M, question.equation.shape) or distances.from_the_nearest(result, M)


def _fault(result: Result[T], X: object) -> Prose:
    question = result._question
    if question.solution(X := question.candidate(X), ()) is None:
        return question.fault(X._whole if isinstance(X, MatrixWrapper) else X)
    failed = next((c for c in result._asked if question.solution(X, [c]) is None), None)
    if failed is None:
        return ("It satisfies the equation, but a predicate refuses it.",)
    if failed.is_equation:
        return prose("It satisfies the equation, but not {}.", Typed(failed.label, failed.typeset))
    what = f"is not {failed.adjective}".replace("not not ", "")
    return prose("It satisfies the equation, but it {}.", what)


def fault_of(equation: MatrixEquation, X: object) -> Prose:
    """Say why X is no solution: by its shape, by the equation, or by the field of its entries."""
    M = read_beside(equation.domain, X)
    return (
        wrong_shape(M, equation.shape)
        or equation.mismatch(M)
        or outside(equation.domain, M, not equation.wording.layout)
    )


def read_beside(domain: Domain, X: object) -> Matrix[Scalar]:
    """Read the matrix X over a field that holds both its entries and the equation."""
    if domain.K.spec.characteristic:
        return domain.K.matrix(X)
    with suppress(FieldError):
        return domain.K.matrix(X)
    return read_operands(0, [generators_of(domain.K), X], Continuum("CC"), None).matrices[-1]


def wrong_shape(X: Matrix[Scalar], shape: tuple[int, int]) -> Prose | None:
    """Say that X has the wrong shape, or return None if it has the right one."""
    if X.shape == shape:
        return None
    return prose("It is {}, and a solution is {}.", dimensions(X.shape), dimensions(shape))


def difference(left: Phrase, value: Matrix[Scalar], wanted: Matrix[Scalar]) -> Prose | None:
    """Name the first entry in which the value of the left side is not as wanted, if there is
    one.
    """
    for i, j in _places(value):
        if value[i, j] != wanted[i, j]:
            return prose(
                "In row {}, column {}, {} has the entry {}, where it should have {}.",
                *(i + 1, j + 1, left),
                *(of_element(M.field, M[i, j]) for M in (value, wanted)),
            )
    return None


def sides_differ(said: Said, defect: Matrix[Scalar]) -> Prose | None:
    """Name the first entry in which the two sides of an equation differ, if there is one."""
    for i, j in (place for place in _places(defect) if defect[place]):
        where = () if defect.shape == (1, 1) else prose(" in row {}, column {}", i + 1, j + 1)
        return prose("The two sides of {} differ{}.", equated(*map(brief, said.sides)), where)
    return None


def outside(domain: Domain, X: Matrix[Scalar], has_places: bool = True) -> Prose:
    """Say why X, which satisfies the equation, is no solution over the domain."""
    K = X.field
    if letters := sorted({*K.spec.parameters} - {*domain.K.spec.parameters}):
        template = (
            "It satisfies the equation wherever it is defined, but a solution has numbers for {}."
        )
        return prose(template, joined(", ", map(Symbol, letters)))
    i, j = next(place for place in _places(X) if not _is_in(domain, X.take(*([k] for k in place))))
    place = prose(" in row {}, column {}", i + 1, j + 1) if has_places else ()
    template = "It satisfies the equation, but its entry {}{} is not in {}."
    sentence = prose(template, of_element(K, X[i, j]), place, domain.phrase)
    if not is_numeric(K.spec):
        return sentence
    is_real = all(real_sign(K, X[place]) is not None for place in _places(X))
    name = "RR" if is_real and domain.is_real else "CC"
    return prose("{} All its entries are in {}.", sentence, FieldName(name, name))


def _is_in(domain: Domain, entry: Matrix[Scalar]) -> bool:
    try:
        domain.admit([generators_of(domain.K)], entry)
    except FieldError:
        return False
    return True


def _places(M: Matrix[Scalar]) -> Iterator[tuple[int, int]]:
    return product(range(M.shape[0]), range(M.shape[1]))
