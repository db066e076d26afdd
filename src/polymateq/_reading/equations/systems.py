"""Reading equations that are not f(X) = A: as linear if they can be, and else entry by entry."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.entrywise import Entrywise, Terms
from polymateq._algebra.functions.linear import LinearEquation, LinearMap, Term
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import names_in
from polymateq._errors import InputError
from polymateq._limits import enforce
from polymateq._model.linear import LinearOperands
from polymateq._model.polynomial import PolynomialOperands, PolynomialSystem
from polymateq._model.unknowns import Derived, Layout
from polymateq._numbers.fields.embedding import is_real
from polymateq._reading.equations import linear, shapes
from polymateq._reading.equations.entries import Expander, known_parts
from polymateq._reading.equations.expressions import Expression, Transposed, Unknown
from polymateq._reading.equations.inverses import Cleared, cleared
from polymateq._reading.equations.kinds import check_algebraic, is_linear, is_plainly_linear
from polymateq._reading.equations.posing import Posed
from polymateq._reading.equations.restating import Speller
from polymateq._syntax.tree import Symbol


def read_system(
    posed: Posed, size: int | None, is_open: bool
) -> tuple[LinearOperands | PolynomialOperands, list[str]]:
    """Read the equations. Return them, and the conditions that multiplying has made necessary.

    `is_open` says that no field was named; then a polynomial system is solved over RR or CC.
    """
    interpreter = posed.interpreter
    check_algebraic(posed.equations, posed.name or "X")
    layout = shapes.settled(posed, size, not is_linear(posed.equations))
    each = [cleared(equation, partial(_is_invertible, posed)) for equation in posed.equations]
    inverted = [M.parts[0] if isinstance(M, Transposed) else M for c in each for M in c.inverted]
    in_matrices = all(is_plainly_linear(c.equation) for c in each) and not interpreter.numbers
    if in_matrices and all(type(M) is Unknown for M in inverted):
        subjects = dict.fromkeys(f"{M.label} " * interpreter.is_several for M in inverted)
        operands = linear.read_linear(posed, layout, [c.equation for c in each])
        return operands, [f"{subject}invertible" for subject in subjects]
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
    if is_open and not K.spec.characteristic:
        found = attrs.evolve(found, continuum="RR" if is_real(K.spec) else "CC", is_open=True)
    return found, []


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
