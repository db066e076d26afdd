"""Recognising X as the value of an expression with one function of a known matrix in it.

The function may occur several times, in sums and in products with known matrices.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from polymateq._algebra.functions.linear import LinearMap, Term
from polymateq._algebra.functions.spectral import Analytic
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import names_in
from polymateq._errors import FieldError, InputError
from polymateq._model.value import Evaluated, ValueOperands
from polymateq._reading.equations import expressions, shapes
from polymateq._reading.equations.collecting import collected
from polymateq._reading.equations.expressions import Expression, Mapped, Multiple, Raised, Unknown
from polymateq._reading.equations.kinds import Equation, check_computable, is_plainly_linear
from polymateq._reading.equations.posing import Posed
from polymateq._reading.equations.restating import Speller
from polymateq._reading.names.conventions import IMAGINARY_NAMES, PI_NAMES
from polymateq._syntax import tree
from polymateq._syntax.tree import ZERO, Node, Product, Symbol

_CONSTANTS = {*IMAGINARY_NAMES, *PI_NAMES, "e", "j"}


def recognised(posed: Posed, size: int | None, is_open: bool) -> ValueOperands | None:
    """Return the equation as such a value, or None if it has another form.

    `is_open` says that no field was named.
    """
    (equation,), interpreter = posed.equations, posed.interpreter
    X, value = equation if equation.left.has_unknown else equation[::-1]
    if type(X) is not Unknown or value.has_unknown:
        return None
    found = dict(_functions(value, ("exp", "power", "log"))) or dict(_functions(value, ("root",)))
    if len({f for f, _ in found.values()}) != 1:
        return None
    f, first = next(iter(found.values()))
    places: dict[Expression, Expression] = {M: Unknown(M.rows, M.columns, "f") for M in found}
    linear = expressions.replaced(value, places)
    zero = expressions.MultipleOfIdentity(X.rows, X.columns, "0", number=ZERO)
    is_conjugated = any(isinstance(M, Mapped) and M.has_unknown for M in linear.walk())
    if is_conjugated or not is_plainly_linear(Equation(linear, zero)):
        return None
    setting = interpreter.setting
    is_exact = not (is_open or setting.continuum)
    if f.name == "root" and (is_exact or setting.is_finite):
        return None  # a root is then worked out, and must lie in that field
    if f.name != "power" and setting.is_finite:
        raise FieldError(f"{f.name} needs complex numbers, and this field or ring is finite")
    layout = shapes.settled(posed, size)
    terms, known = collected(Equation(linear, zero))
    sides = [M for term in terms for M in (term.left, term.right) if M]
    matrices = [*(A for _, A in found.values()), known, *sides]
    for M in matrices:
        check_computable(M)
    operands = setting.operands([], matrices)
    own: dict[Expression | None, Matrix[Scalar]] = dict(
        zip(matrices, operands.matrices, strict=True)
    )
    A, K = own[first], operands.p.field
    if any(own[other] != A for _, other in found.values()):
        return None
    if f.name in ("root", "log") and K.spec.parameters:
        names = ", ".join(K.spec.parameters)
        raise FieldError(f"log and principal roots need numbers, and there is {names}; give values")
    if f.variable in names_in(K.spec) and f.variable not in K.spec.parameters:
        raise InputError(f"{f.variable} is a number of {K}; give the variable another letter")
    each = (Term(_factor(own.get(t.left)), _factor(own.get(t.right)), t.transposed) for t in terms)
    around = LinearMap(K, A.shape, layout.shape, tuple(each))
    speller = Speller(interpreter, {*interpreter.definitions, *names_in(K.spec), *layout.names})
    wording, letter = speller.as_written(posed.equations, layout), speller.spelled(first)
    name = letter if type(letter) is Symbol else None
    whole = Evaluated(f, A, around, -own[known])
    return ValueOperands(whole, wording, operands.continuum, name, is_exact)


def _factor(M: Matrix[Scalar] | None) -> Matrix[Scalar] | None:
    """Return None for the identity, and any other matrix as it is."""
    return None if M is None or M.field.identity(M.shape[0]) == M else M


def _functions(
    M: Expression, names: tuple[str, ...]
) -> Iterator[tuple[Expression, tuple[Analytic, Expression]]]:
    """Yield each part that applies one of these functions, with the function and its matrix."""
    pending, seen = [M], set()
    while pending:
        match part := pending.pop():
            case _ if part in seen:
                continue
            case Raised(parts=(Mapped(function="root") as root,)) if "root" in names:
                exponent = Fraction(part.exponent, root.index)
                if exponent.denominator > 1:
                    yield part, (Analytic("root", exponent=exponent), root.parts[0])
            case Mapped(function="root") if "root" in names:
                yield part, (Analytic("root", exponent=Fraction(1, part.index)), part.parts[0])
            case Mapped(function="log") if "log" in names:
                yield part, (Analytic("log"), part.parts[0])
            case Mapped(function="power", letter=str(letter)) if "power" in names:
                yield part, (Analytic("power", letter), part.parts[0])
            case Mapped(function="exp") if "exp" in names:
                letter_, A = _without_time(part.parts[0])
                yield part, (Analytic("exp", letter_), A)
            case _:
                pending += reversed(part.parts)
        seen.add(part)


def _without_time(M: Expression) -> tuple[str | None, Expression]:
    """Take a letter out of the factor before a matrix: t if it is there, and else the last one."""
    factors, inner = list[Node](), M
    while isinstance(inner, Multiple) and not inner.name:
        factors, inner = [*factors, *_factors(inner.number)], inner.parts[0]
    letters = [s for s in factors if type(s) is Symbol and s.name not in _CONSTANTS and not s.home]
    if not letters:
        return None, M
    factors.remove(time := Symbol("t") if Symbol("t") in letters else letters[-1])
    return time.name, expressions.multiple(tree.times(*factors), inner)


def _factors(node: Node) -> list[Node]:
    return (
        [f for part in node.factors for f in _factors(part)]
        if isinstance(node, Product)
        else [node]
    )
