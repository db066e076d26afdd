"""A linear equation, or several in one unknown, read into one field."""

from polymateq._algebra.functions.linear import LinearEquation, LinearMap, Term
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import constants, names_in
from polymateq._errors import InputError, ShapeError
from polymateq._limits import enforce
from polymateq._model.linear import LinearOperands
from polymateq._model.operands import Operands
from polymateq._model.wording import Wording
from polymateq._numbers.fields.embedding import is_real
from polymateq._reading.context import remark
from polymateq._reading.equations import expressions
from polymateq._reading.equations.collecting import collected
from polymateq._reading.equations.expressions import Expression, Mapped, Side
from polymateq._reading.equations.posing import Posed
from polymateq._reading.equations.restating import Speller
from polymateq._syntax.source import at


def read_linear(posed: Posed, size: int | None) -> LinearOperands:
    """Collect the terms of the linear equations, and evaluate their coefficients in one field."""
    shape, interpreter = _shape(posed, size), posed.interpreter
    equations = list(map(collected, posed.equations))
    matrices = [M for terms, known in equations for t in terms for M in (t.left, t.right) if M] + [
        known for _, known in equations
    ]
    operands = interpreter.setting.operands([], matrices)
    value: dict[Expression | None, Matrix[Scalar]] = dict(
        zip(matrices, operands.matrices, strict=True)
    )
    K = operands.p.field
    _check_conjugates(posed, operands)

    system = []
    for terms, known in equations:
        each = (Term(value.get(t.left), value.get(t.right), t.transposed) for t in terms)
        T = LinearMap(K, shape, value[known].shape, tuple(each))
        system.append(LinearEquation(T, value[known]))
    speller = Speller(
        interpreter, {*interpreter.definitions, *names_in(K.spec), interpreter.unknown.label}
    )
    said = [
        speller.said(sides, *parts) for sides, parts in zip(posed.equations, equations, strict=True)
    ]
    wording = Wording(speller.unknown, tuple(said), tuple(speller.named.values()))
    return LinearOperands(tuple(system), wording, operands.continuum)


def _shape(posed: Posed, size: int | None) -> tuple[int, int]:
    """Settle and return the shape of the unknown. `size` fills in what the equation leaves open."""
    X = posed.interpreter.unknown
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


def _check_conjugates(posed: Posed, operands: Operands[Scalar]) -> None:
    """Refuse the conjugate of X unless X is real, since only then is it linear in X.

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
    """Return the places in linear equations where the unknown is conjugated, or has a prime."""
    parts = (part for equation in posed.equations for side in equation for part in side.walk())
    return [part for part in parts if isinstance(part, Mapped) and part.has_unknown]
