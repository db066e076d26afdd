"""Reading equations that are not f(X) = A: as linear, as a subspace, or entry by entry."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import TypeAlias, TypeVar

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.entrywise import Entrywise, Terms
from polymateq._algebra.functions.linear import LinearEquation, LinearMap, Term
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import names_in
from polymateq._errors import InputError, LimitError
from polymateq._limits import enforce
from polymateq._model.linear import LinearOperands
from polymateq._model.polynomial import PencilOperands, PolynomialOperands, PolynomialSystem
from polymateq._model.unknowns import Derived, Layout
from polymateq._numbers.fields.embedding import is_real
from polymateq._reading.equations import linear, pencils, shapes
from polymateq._reading.equations.entries import Expander, known_parts
from polymateq._reading.equations.expressions import Expression, Transposed, Unknown
from polymateq._reading.equations.inverses import Cleared, cleared
from polymateq._reading.equations.kinds import check_algebraic, is_linear, is_plainly_linear
from polymateq._reading.equations.posing import Posed
from polymateq._reading.equations.restating import Speller
from polymateq._syntax.tree import Symbol

Operands = TypeVar("Operands", PolynomialOperands, PencilOperands)
Nonlinear: TypeAlias = PolynomialOperands | PencilOperands
_MOST_ENTRIES = 16


def read_system(
    posed: Posed, size: int | None, is_open: bool
) -> tuple[LinearOperands | Nonlinear, list[str]]:
    """Read the equations. Return them, and the conditions that multiplying has made necessary.

    `is_open` says that no field was named; then a polynomial system is solved over RR or CC.
    """
    interpreter = posed.interpreter
    check_algebraic(posed.equations, posed.name or "X")
    layout = shapes.settled(posed, size, not is_linear(posed.equations))
    each = [cleared(equation, partial(_is_invertible, posed)) for equation in posed.equations]
    inverted = [M.parts[0] if isinstance(M, Transposed) else M for c in each for M in c.inverted]
    in_matrices = all(is_plainly_linear(c.equation) for c in each) and not interpreter.numbers
    are_unknowns = all(type(M) is Unknown for M in inverted)
    subjects = dict.fromkeys(f"{M.label} " * interpreter.is_several for M in inverted)
    invertible = [f"{subject}invertible" for subject in subjects]
    if in_matrices and are_unknowns:
        return linear.read_linear(posed, layout, [c.equation for c in each]), invertible
    if len(each) == 1 and not interpreter.is_several:
        if pencil := pencils.recognised(posed, layout, posed.equations[0]):
            return _with_entries(pencil, posed, layout, each, is_open), []
        if inverted and are_unknowns and (pencil := pencils.recognised(posed, layout, each[0][0])):
            pencil = attrs.evolve(pencil, loop=None)
            return _with_entries(pencil, posed, layout, each, is_open), invertible
    if not is_linear([c.equation for c in each]):
        _check_size(layout)
    found = by_entries(posed, layout, each)
    system, K = found.system, found.system.zero.coefficients.field
    if system.zero.degree <= 1 and not system.inverted:
        equations = (*_as_linear(K, system, layout), *linear.padding(K, layout))
        return LinearOperands(equations, found.wording, found.continuum), []
    if K.spec.parameters:
        names = ", ".join(K.spec.parameters)
        raise InputError(
            f"these equations are not linear, and so take no parameter such as {names}; give it a "
            f"value, or name it as an unknown too, as in 'find {', '.join(layout.names)}, {names} "
            "such that ...'"
        )
    _check_size(layout)
    return _opened(found, K) if is_open else found, []


def _opened(found: Operands, K: Field[Scalar]) -> Operands:
    """Return operands over K for which no field was named, to be solved over RR or CC."""
    if K.spec.characteristic:
        return found
    return attrs.evolve(found, continuum="RR" if is_real(K.spec) else "CC", is_open=True)


def _with_entries(
    found: PencilOperands, posed: Posed, layout: Layout, each: Sequence[Cleared], is_open: bool
) -> PencilOperands:
    """Add the equation entry by entry if it is small, for the cases that subspaces leave open."""
    if layout.shape[0] * layout.shape[1] <= _MOST_ENTRIES:
        with suppress(LimitError):
            found = attrs.evolve(found, system=by_entries(posed, layout, each).system)
    return _opened(found, found.equation.matrices[0].field) if is_open else found


def _check_size(layout: Layout) -> None:
    entries = sum(u.shape[0] * u.shape[1] for u in layout)
    enforce("unknowns", entries, "the number of unknown entries in equations that are not linear")


def _is_invertible(posed: Posed, M: Expression) -> bool:
    """Say whether a known matrix is invertible, for all values of parameters and modulo any n."""
    if M.shape[0] == M.shape[1] and not posed.interpreter.setting.modulus:
        with suppress(InputError):
            value = posed.interpreter.worked_out(M)
            return not value.field.spec.parameters and bool(value.det())
    return False


def by_entries(posed: Posed, layout: Layout, equations: Sequence[Cleared]) -> PolynomialOperands:
    """Multiply the equations out into polynomials in the entries of the unknowns."""
    interpreter = posed.interpreter
    defined = [M for M in interpreter.defined() if M.has_unknown and not M.is_number]
    sides = [M for each in equations for M in (*each.equation, *each.inverted)]
    parts = known_parts([*sides, *defined])
    operands = interpreter.setting.operands([], list(parts.values()))
    K = operands.p.field
    linear.check_conjugates(posed, operands)
    expander = Expander(K, dict(zip(parts, operands.matrices, strict=True)), layout)
    pairs = (each.equation[:: 1 if each.equation.left.has_unknown else -1] for each in equations)
    zero = [f for pair in pairs for f in expander.difference(*pair)]
    for M in (M for each in equations for M in each.inverted):
        expander.require_inverse(M)
    system = PolynomialSystem(
        Entrywise.of(K, zero),
        Entrywise.of(K, expander.inverted),
        tuple(shapes.known(each.equation.left) for each in equations),
        bool(linear.conjugates_of_the_unknown(posed)),
    )
    derived = tuple(
        Derived(Symbol(M.label), shapes.known(M), Entrywise.of(K, [*_flat(rows), bottom]))
        for M, (rows, bottom) in zip(defined, map(expander.of, defined), strict=True)
    )
    speller = Speller(interpreter, {*interpreter.definitions, *names_in(K.spec), *layout.names})
    wording = speller.as_written(posed.equations, attrs.evolve(layout, derived=derived))
    return PolynomialOperands(system, layout.shape, wording, operands.continuum)


def _flat(rows: Sequence[Sequence[Terms]]) -> list[Terms]:
    return [f for row in rows for f in row]


def _as_linear(
    K: Field[Scalar], system: PolynomialSystem, layout: Layout
) -> list[LinearEquation[Scalar]]:
    """Write polynomials of degree 1 as equations Σ L·Z·R = C, with one R for each two columns."""
    (height, width), equations = layout.shape, []
    polynomials = iter(system.zero.terms(system.zero.coefficients))
    for rows, columns in system.shapes:
        constant, lefts = {}, dict[tuple[int, int], dict[tuple[int, int], Scalar]]()
        for place, f in enumerate(islice(polynomials, rows * columns)):
            i, j = divmod(place, columns)
            for monomial, c in f.items():
                if monomial:
                    row, column = divmod(monomial[0], width)
                    lefts.setdefault((column, j), {})[i, row] = c
                else:
                    constant[i, j] = -c
        terms = tuple(
            Term(K.build_sparse((rows, height), L), K.build_sparse((width, columns), {at: K.one}))
            for at, L in (lefts or {(0, 0): {}}).items()
        )
        T = LinearMap(K, layout.shape, (rows, columns), terms)
        equations.append(LinearEquation(T, K.build_sparse((rows, columns), constant)))
    return equations


def conjugates_the_unknown(posed: Posed) -> bool:
    """Say whether an unknown has a conjugate or a prime, which are read only over real fields."""
    return bool(linear.conjugates_of_the_unknown(posed))
