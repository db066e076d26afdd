"""What users give for several unknowns: conditions on them, and values to check."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, TypeVar

import attrs

from polymateq._algebra.algorithms.constructions import generators_of, stacked
from polymateq._algebra.matrix import Matrix, is_table
from polymateq._algebra.matrix_wrapper import MatrixWrapper
from polymateq._algebra.scalar import Scalar
from polymateq._engine.conditions import equations, names
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.polynomials import Polynomials, on_one
from polymateq._engine.linear.selecting import check_shape
from polymateq._errors import FieldError, InputError, InputTypeError, ShapeError
from polymateq._model.continuum import Continuum, matrices_over
from polymateq._model.unknowns import Layout, UnknownMatrix
from polymateq._reading.equations.conditions import read_condition, read_for_several
from polymateq._reading.text.statements import is_pattern, mentioned
from polymateq._reading.values.matrices import Given
from polymateq._results.core.equation import MatrixEquation
from polymateq._syntax.document import listed
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._results.core.question import Question

T = TypeVar("T")

_OF_ENTRIES = ("integer", "rational", "real", "nonnegative")
"""The conditions that, without the name of an unknown, are about all of them."""
_ABOUT = re.compile(r"(\w+)\s+(?:is\s+)?(?:an?\s+)?(.*)")


def named_conditions(question: Question[T], layout: Layout, words: str) -> Iterator[Condition]:
    """Read a phrase such as "integer" or "X is symmetric" as conditions on all the unknowns."""
    about = _ABOUT.fullmatch(words)
    subjects = [u for u in layout if about and u.name.name == about[1]]
    for condition in names.named(about[2] if about and subjects else words):
        if condition.name in _OF_ENTRIES and len(subjects) in (0, len(layout.unknowns)):
            yield condition
            continue
        matrices = subjects or [u for u in layout if not u.is_number]
        if len(matrices) != 1:
            X = (matrices or layout.unknowns)[0].name.name
            raise InputError(
                f"which unknown is {condition.name}? Name it, as in '{X} is {condition.name}'; "
                "of any other matrix, write an equation"
            )
        yield _on(question, matrices[0], condition, f"{matrices[0].name.name} {condition.name}")


def stated_condition(question: Question[T], layout: Layout, words: str, given: object) -> Condition:
    """Read an equation as a condition on the matrix of all the unknowns."""
    scope, label = question.equation.scope, " ".join(words.split())
    used = {*mentioned(words)} & {*layout.names, *(derived.name.name for derived in layout.derived)}
    for u in layout:
        if used == {u.name.name} and not u.is_number:
            own = attrs.evolve(scope, unknown=u.name.name)
            read, typeset = read_condition(words, own, given, question.setting, u.shape)
            condition = _on(question, u, equations.stated(read, label, u.shape), label)
            return attrs.evolve(condition, typeset=typeset)
    if is_pattern(words):
        raise InputError("a pattern is about one unknown matrix, as X = [* 1; 0 *] is")
    system = read_for_several(words, scope, given, question.setting, layout)
    return Polynomials(label, system, typeset=(label,))


def _on(question: Question[T], u: UnknownMatrix, condition: Condition, label: str) -> Condition:
    domain, fitted = question.equation.domain, question.in_the_ring(condition)
    check_shape(fitted, u.shape)
    if domain.K.spec.parameters and (fitted.needs_numbers or fitted.needs_blocks):
        raise FieldError(f"with several unknowns, {label!r} needs values for the parameters")
    whole = Conditions((fitted,)) if question.setting.modulus else names.implied([fitted], domain)
    return attrs.evolve(on_one(u, label, whole, domain.K), typeset=(label,))


def packed(equation: MatrixEquation, given: object) -> object:
    """Return a user's values of the unknowns as the one matrix that holds them all."""
    layout, K = Layout.of(equation.unknowns), equation.domain.K
    if isinstance(given, MatrixWrapper):
        return given
    if isinstance(given, str) and "=" in given:
        given = {each.name: getattr(each.value, "text", "") for each in Given.several(given)}
    if not isinstance(given, Mapping) and not layout.names[1:]:
        given = {layout.names[0]: given}
    if not isinstance(given, Mapping) or {*map(str, given)} != {*layout.names}:
        example = ", ".join(f"{name!r}: ..." for name in layout.names)
        raise InputTypeError(f"give a value for {text(listed(layout.names))}, as in {{{example}}}")
    values = {str(name): value for name, value in given.items()}
    tables = [
        [[v]] if u.is_number and not is_table(v) else v
        for u in layout
        for v in [values[u.name.name]]
    ]
    if K.spec.characteristic:
        blocks = list(map(K.matrix, tables))
    else:
        _, *blocks = matrices_over(Continuum("CC"), [generators_of(K), *tables])
    for u, M in zip(layout, blocks, strict=True):
        if M.shape != u.shape:
            raise ShapeError(f"{u.name.name} is {u.shape[0]}x{u.shape[1]}, and its value is not")
    return stacked(_widened(M, layout.shape[1]) for M in blocks)


def _widened(M: Matrix[Scalar], width: int) -> Matrix[Scalar]:
    rows, columns = M.shape
    return M if columns == width else M.beside(M.field.build_sparse((rows, width - columns), {}))
