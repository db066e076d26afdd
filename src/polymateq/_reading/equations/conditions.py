"""Conditions that are equations, read into numbers and matrices.

A *pattern* is an equation such as X = [* 1; 0 *], whose stars mark free entries. A *measure* is a
trace, determinant or rank. The *defect* of a linear equation is the difference of its sides.
"""

from __future__ import annotations

from itertools import chain, product
from math import gcd

import attrs

from polymateq._algebra.scalar import as_rational
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._errors import InputError
from polymateq._model.linear import Measure, Sums
from polymateq._model.operands import Scope
from polymateq._model.polynomial import PolynomialSystem, Stated
from polymateq._model.unknowns import Layout
from polymateq._numbers.display.phrases import of_matrix
from polymateq._reading.arguments import ABSENT
from polymateq._reading.context import reading
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import (
    Added,
    Expression,
    Mapped,
    Multiple,
    MultipleOfIdentity,
    Transposed,
    Unknown,
)
from polymateq._reading.equations.inverses import Cleared
from polymateq._reading.equations.kinds import (
    Equation,
    check_algebraic,
    is_measure,
    is_of_a_function,
    is_plainly_linear,
    sorted_out,
)
from polymateq._reading.equations.linear import conjugates_of_the_unknown, read_linear
from polymateq._reading.equations.posing import Posed, pose_condition
from polymateq._reading.equations.restating import Speller
from polymateq._reading.equations.shapes import settled
from polymateq._reading.equations.systems import by_entries
from polymateq._reading.names.definitions import GivenMatrices
from polymateq._reading.text.statements import FREE_PLACE, is_pattern
from polymateq._reading.values.entries import Univariate
from polymateq._reading.values.evaluation import tables_in
from polymateq._reading.values.field_choice import Setting
from polymateq._syntax.document import STAR, Phrase, Prose, Table, brief, equated
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import ZERO

_TIED = (
    "the free places of a pattern must stand in one matrix, which may be multiplied only by an "
    "invertible number, as in XB = [* 1; 0 *]"
)


def read_condition(
    text: str, scope: Scope, given: object, setting: Setting, shape: tuple[int, int]
) -> tuple[Stated, Prose]:
    """Read a condition on an unknown of this shape. Return it, and its wording for typeset pages.

    It is `Sums` if it is linear, a `Measure` if it fixes the trace, determinant or rank of the
    unknown, `Operands` if it is a further equation f(X) = A, and else a `PolynomialSystem`.
    """

    def posed(text: str) -> Posed:
        found = pose_condition(text, scope, beside, setting)
        wanted = Expression(*expressions.sides(shape), "the unknown")
        expressions.agree(wanted, found.interpreter.unknown, f"in {shorten(text)!r}")
        return found

    with reading(None):
        beside = GivenMatrices.of(ABSENT, given)
        if is_pattern(text):
            zeros, ones = (posed(FREE_PLACE.sub(value, text)) for value in "01")
            return _pattern(zeros, ones), _typeset(zeros, ones) or (text,)
        found = posed(text)
        return _without_pattern(found), _typeset(found, found) or (text,)


def read_for_several(
    text: str, scope: Scope, given: object, setting: Setting, layout: Layout
) -> PolynomialSystem:
    """Read an equation in several unknowns, or in unknown numbers, as a condition."""
    with reading(None):
        unknowns = {u.name.name: u.is_number for u in layout}
        posed = pose_condition(text, scope, GivenMatrices.of(ABSENT, given), setting, unknowns)
        for u in (u for u in layout if not u.is_number):
            wanted = Expression(*expressions.sides(u.shape), u.name.name)
            expressions.agree(
                wanted, posed.interpreter.unknowns[u.name.name], f"in {shorten(text)!r}"
            )
        return _polynomials(posed)


def _polynomials(posed: Posed) -> PolynomialSystem:
    check_algebraic(posed.equations, posed.name or "X")
    return by_entries(posed, settled(posed, None), [*map(Cleared, posed.equations)]).system


def _without_pattern(posed: Posed) -> Stated:
    (equation,), X = posed.equations, posed.name or "X"
    if any(map(is_measure, equation)):
        sides = equation if is_measure(equation.left) else equation[::-1]
        return _measure(posed, *sides) or _polynomials(posed)
    check_algebraic([equation], X)
    if is_plainly_linear(equation):
        return _each_entry(posed)
    if not is_of_a_function(equation):
        return _polynomials(posed)
    found = sorted_out(equation, posed.interpreter.setting.is_finite)
    f = Univariate(found.left, X, kind=found.kind, power=found.power)
    return posed.interpreter.setting.operands(f, [found.A])


def _typeset(zeros: Posed, ones: Posed) -> Prose | None:
    """Return the condition as a typeset equation, with a star where the two readings differ.

    Return None if a matrix that is written out is only a part of a side.
    """
    speller, sides = Speller(zeros.interpreter, (), keeps_numbers=True), list[Phrase]()
    for M, N in zip(zeros.equations[0], ones.equations[0], strict=True):
        if isinstance(M, expressions.Table) and not M.name:
            first, second = (of_matrix(zeros.interpreter.worked_out(each)).rows for each in (M, N))
            rows = (zip(*pair, strict=True) for pair in zip(first, second, strict=True))
            sides.append(Table([[a if a == b else STAR for a, b in row] for row in rows]))
        else:
            sides.append(brief(speller.spelled(M)))
    return equated(*sides) if all(isinstance(key, str) for key in speller.named) else None


def _each_entry(posed: Posed) -> Sums:
    """Read a linear equation as the condition that each entry of its defect is 0."""
    if not all(map(is_plainly_linear, posed.equations)):
        raise InputError("a pattern must be linear in the unknown, as XB = [* 1; 0 *] is")
    equation = read_linear(posed, settled(posed, None), posed.equations).system[0]
    rows, columns = equation.constant.shape
    groups = tuple((place,) for place in product(range(rows), range(columns)))
    return Sums(equation, groups, bool(conjugates_of_the_unknown(posed)))


def _pattern(zeros: Posed, ones: Posed) -> Sums:
    """Return what a pattern demands, from its equation with 0 in each free place and with 1.

    The entries in which the two differ are free, provided that each free place reaches just one.
    """
    pairs = zip(tables_in(zeros.equations[0]), tables_in(ones.equations[0]), strict=True)
    starred = [M for M, N in pairs if M.grid != N.grid]
    parts = (M for side in zeros.equations[0] for M in side.walk())
    mixing = (M for M in parts if M.parts and not isinstance(M, Added | Multiple | Transposed))
    if len(starred) != 1 or any(starred[0] in M.walk() for M in mixing):
        raise InputError(_TIED)
    sums = _each_entry(zeros)
    K, modulus = sums.equation.map.K, zeros.interpreter.setting.modulus
    change = K.matrix(_each_entry(ones).equation.constant) - sums.equation.constant
    steps = {as_rational(K, e) or 1 for e in chain(*change.rows())} if modulus else ()
    if any(gcd(step.numerator, modulus or 1) > 1 for step in steps):
        raise InputError(_TIED)
    return attrs.evolve(sums, groups=tuple(group for group in sums.groups if not change[group[0]]))


def _measure(posed: Posed, M: Expression, other: Expression) -> Sums | Measure | None:
    """Read the condition M = other, where M is a trace, a determinant or a rank.

    Return None unless it fixes that of the unknown, or the trace of what is linear.
    """
    assert isinstance(M, Mapped)
    (inner,), X = M.parts, posed.name or "X"
    if not (isinstance(other, MultipleOfIdentity) and other.is_bare):
        return None
    number = expressions.table([[other.number]])
    if isinstance(inner, Unknown):
        counting = Setting(registry.build_field(RATIONALS, None))  # a rank is no residue
        setting = counting if M.function == "rank" else posed.interpreter.setting
        return Measure(M.function, setting.operands([], [number]).matrices[0], X)
    n = inner.shape[0] or 0
    if M.function != "trace" or not is_plainly_linear(Equation(inner, number)):
        return None
    corner = [[other.number if i == j == 0 else ZERO for j in range(n)] for i in range(n)]
    sums = _each_entry(attrs.evolve(posed, equations=[Equation(inner, expressions.table(corner))]))
    return attrs.evolve(sums, groups=(tuple((i, i) for i in range(n)),))
