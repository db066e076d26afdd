"""Equations that are linear in their unknown matrices, read into one field."""

from collections.abc import Iterator, Sequence

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.linear import LinearEquation, LinearMap, Term
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import constants, names_in
from polymateq._errors import InputError
from polymateq._model.linear import LinearOperands
from polymateq._model.operands import Operands
from polymateq._model.unknowns import Layout
from polymateq._model.wording import Wording
from polymateq._numbers.fields.embedding import is_real
from polymateq._reading.context import remark
from polymateq._reading.equations import expressions
from polymateq._reading.equations.collecting import collected
from polymateq._reading.equations.expressions import Expression, Mapped, Unknown
from polymateq._reading.equations.kinds import Equation
from polymateq._reading.equations.posing import Posed
from polymateq._reading.equations.restating import Speller
from polymateq._reading.values.evaluation import CONJUGATIONS
from polymateq._syntax.source import at


def read_linear(posed: Posed, layout: Layout, linear: Sequence[Equation]) -> LinearOperands:
    """Collect the terms of linear equations, and evaluate their coefficients in one field.

    `linear` has the posed equations, perhaps after an inverse was multiplied away.
    """
    interpreter = posed.interpreter
    if interpreter.is_several:
        linear = [Equation(*(_in_one(side, layout) for side in sides)) for sides in linear]
    equations = list(map(collected, linear))
    matrices = [M for terms, _ in equations for t in terms for M in (t.left, t.right) if M]
    matrices += [known for _, known in equations]
    operands = interpreter.setting.operands([], matrices)
    value: dict[Expression | None, Matrix[Scalar]] = dict(
        zip(matrices, operands.matrices, strict=True)
    )
    K = operands.p.field
    check_conjugates(posed, operands)

    system = []
    for terms, known in equations:
        each = (Term(value.get(t.left), value.get(t.right), t.transposed) for t in terms)
        T = LinearMap(K, layout.shape, value[known].shape, tuple(each))
        system.append(LinearEquation(T, value[known]))
    speller = Speller(interpreter, {*interpreter.definitions, *names_in(K.spec), *layout.names})
    if interpreter.is_several:
        wording = speller.as_written(posed.equations, layout)
    else:
        pairs = zip(posed.equations, equations, strict=True)
        said = tuple(speller.said(sides, *parts) for sides, parts in pairs)
        wording = Wording(speller.unknown, said, tuple(speller.named.values()))
    return LinearOperands((*system, *padding(K, layout)), wording, operands.continuum)


def _in_one(M: Expression, layout: Layout) -> Expression:
    """Write each unknown as E·Z·F, where E and F pick its block from the matrix Z of them all."""
    if not isinstance(M, Unknown):
        parts = tuple(_in_one(part, layout) for part in M.parts) if M.has_unknown else ()
        return attrs.evolve(M, parts=parts) if parts else M
    u, (height, width) = layout.unknowns[layout.names.index(M.label)], layout.shape
    E = expressions.table([[int(i == k) for k in range(height)] for i in u.rows])
    F = expressions.table([[int(j == k) for j in u.columns] for k in range(width)])
    Z = Unknown(*expressions.sides(layout.shape), "Z")
    return expressions.multiplied([E, Z, F] if u.shape[1] < width else [E, Z])


def padding(K: Field[Scalar], layout: Layout) -> Iterator[LinearEquation[Scalar]]:
    """Yield the equations which say that Z is 0 beside each unknown that is narrower."""
    height, width = layout.shape
    for u in (u for u in layout if u.shape[1] < width):
        E = K.identity(height).take(u.rows, range(height))
        F = K.identity(width).take(range(width), range(u.shape[1], width))
        zero = K.build_sparse((E.shape[0], F.shape[1]), {})
        yield LinearEquation(LinearMap(K, layout.shape, zero.shape, (Term(E, F),)), zero)


def check_conjugates(posed: Posed, operands: Operands[Scalar]) -> None:
    """Refuse the conjugate of X unless X is real, since it is no polynomial in the entries.

    A parameter is real only over RR. Beside one, and over a finite field, a prime transposes.
    """
    spec = operands.p.field.spec
    has_real_numbers = (
        operands.continuum != "CC" and not spec.characteristic and is_real(constants(spec))
    )
    is_open = bool(spec.parameters) and operands.continuum != "RR"
    for part in conjugates_of_the_unknown(posed):
        is_prime = part.function == "prime"
        if is_prime and spec.characteristic:
            continue
        if not has_real_numbers or (is_open and not is_prime):
            how = "if the parameters are real, name the field RR; " if has_real_numbers else ""
            raise InputError(
                f"this is an equation with the conjugate of the unknown{at(part.place)}. That "
                f"kind is solved only over a real field; {how}for the transpose, write ^T"
            )
        if is_open:
            remark("The prime was taken for the transpose.")
        elif not is_prime:
            where = (
                "The entries are integers"
                if posed.interpreter.setting.modulus
                else "The field is real"
            )
            remark(f"{where}, so the unknown is its own conjugate.")


def conjugates_of_the_unknown(posed: Posed) -> list[Mapped]:
    """Return the places where the unknown is conjugated, or has a prime."""
    parts = (part for equation in posed.equations for side in equation for part in side.walk())
    mapped = (part for part in parts if isinstance(part, Mapped) and part.has_unknown)
    return [part for part in mapped if part.function in CONJUGATIONS]
