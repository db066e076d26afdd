"""A linear equation, or several in one unknown, read into one field."""

from collections.abc import Sequence
from typing import Literal

import attrs

from polymateq._algebra.linear import LinearEquation, LinearMap, System, Term
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import constants, names_in
from polymateq._errors import InputError, ShapeError
from polymateq._limits import enforce
from polymateq._numbers.embedding import is_real
from polymateq._reading import expressions
from polymateq._reading.collecting import collected
from polymateq._reading.context import remark
from polymateq._reading.equations import Posed
from polymateq._reading.expressions import Expression, Mapped, Side
from polymateq._reading.setting import Operands
from polymateq._reading.wording import Speller, Wording
from polymateq._syntax.source import at


@attrs.frozen
class LinearOperands:
    system: System[Scalar]
    wording: Wording
    continuum: Literal["RR", "CC"] | None


def read_linear(posed: Posed, size: int | None) -> LinearOperands:
    shape, meaning = _shape(posed, size), posed.meaning
    equations = list(map(collected, posed.equations))
    matrices = [M for terms, known in equations for t in terms for M in (t.left, t.right) if M] + [
        known for _, known in equations
    ]
    operands = meaning.setting.operands([], matrices)
    value: dict[Expression | None, Matrix[Scalar]] = dict(
        zip(matrices, operands.matrices, strict=True)
    )
    K = operands.p.field
    _check_conjugates([side for equation in posed.equations for side in equation], operands)

    system = []
    for terms, known in equations:
        each = (Term(value.get(t.left), value.get(t.right), t.transposed) for t in terms)
        T = LinearMap(K, shape, value[known].shape, tuple(each))
        system.append(LinearEquation(T, value[known]))
    speller = Speller(meaning, {*meaning.definitions, *names_in(K.spec), meaning.unknown.label})
    said = [
        speller.said(sides, *parts) for sides, parts in zip(posed.equations, equations, strict=True)
    ]
    wording = Wording(speller.unknown, tuple(said), tuple(speller.named.values()))
    return LinearOperands(tuple(system), wording, operands.continuum)


def _shape(posed: Posed, size: int | None) -> tuple[int, int]:
    """`size` is the length of each side that the equation leaves open."""
    X = posed.meaning.unknown
    if size and None not in X.shape:
        expressions.agree(X, expressions.of_size(size), "with the size asked for")
    if not size and X.label.islower() and X.shape.count(None) == 1:
        remark(f"{X.label} was taken for a vector; size=N (--size N) changes that.")
        size = 1
    for side in (X.rows, X.columns):
        side.meets(Side(size))
    rows, columns = X.shape
    if rows is None or columns is None:
        known = f"{X.described()}, but " if rows or columns else ""
        raise ShapeError(
            f"{known}the equation does not show the size of {X.label}; pass size=N (--size N), "
            "or write a zero matrix as in 0_{2x3}"
        )
    posed.check_is_a_matrix()
    enforce("size", max(rows, columns), "the size of the unknown")
    return rows, columns


def _check_conjugates(sides: Sequence[Expression], operands: Operands[Scalar]) -> None:
    """The conjugate of X is linear in X only where it is X."""
    spec = operands.p.field.spec
    is_over_reals = (
        operands.continuum != "CC" and not spec.characteristic and is_real(constants(spec))
    )
    for part in (part for side in sides for part in side.walk()):
        if not (isinstance(part, Mapped) and part.has_unknown):
            continue
        if not is_over_reals and not (spec.characteristic and part.function == "prime"):
            raise InputError(
                f"this is an equation with the conjugate of the unknown{at(part.place)}. That "
                "kind is solved only over a real field; for the transpose, write ^T"
            )
        if part.function != "prime":
            remark("The field is real, so the unknown is its own conjugate.")
