"""Tells whether an equation is f(X) = A or linear, and refuses what is no polynomial system."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from polymateq._algebra.functions.binomial import MOST_EXPANDED
from polymateq._algebra.functions.function import Kind
from polymateq._errors import InputError
from polymateq._limits import enforce
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import (
    Added,
    Expression,
    Mapped,
    Multiple,
    MultipleOfIdentity,
    Multiplied,
    Raised,
    Transposed,
    Unknown,
)
from polymateq._reading.text.spellings import NUMBERS
from polymateq._reading.values.evaluation import CONJUGATIONS
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.numerals import write_count
from polymateq._syntax.source import Source, at
from polymateq._syntax.tree import ONE, ZERO, Node, Power, Product, Sum, Symbol

_ALGEBRAIC = (*CONJUGATIONS, "det", "trace", "adj")
_COMPUTED = (*CONJUGATIONS, "root")
_IN_A_POLYNOMIAL = {
    "root": "this has a variable under its root",
    "power": "an exponent must be a rational number",
}


class Equation(NamedTuple):
    left: Expression
    right: Expression


def _refusal(kind: str, place: Source | None, nearest: str) -> InputError:
    return InputError(f"this is {kind}{at(place)}. That kind is not solved; {nearest}")


def check_computable(M: Expression) -> None:
    """Refuse a function of a known matrix whose entries are not algebraic, such as exp(A)."""
    for part in M.walk():
        if isinstance(part, Mapped) and not part.has_unknown and part.function not in _COMPUTED:
            raise _refusal(*_of_a_known_matrix(part))


def _of_a_known_matrix(M: Mapped) -> tuple[str, Source | None, str]:
    nearest = "one such function may stand in a value, as in X = {} b + c"
    if M.function == "log":
        return "an expression in the logarithm of a matrix", M.place, nearest.format("log(A)")
    if M.function == "exp":
        return "an expression in the exponential of a matrix", M.place, nearest.format("exp(tA)")
    if M.function == "power" and M.letter:
        return "an expression in a power for every n", M.place, nearest.format("A^n")
    if M.function == "power":
        return "a power with such an exponent", M.place, "A^5, A^(2/3), A^n and A^(2n+1) are"
    name = "exponential with another base" if M.function == "exponent" else f"function {M.function}"
    return f"the {name} of a matrix", M.place, "exp, log, roots and powers are read"


def check_algebraic(equations: Sequence[Equation], X: str) -> None:
    """Refuse, by the name of their kind, equations that are not rational in the unknown entries."""
    for side in (side for equation in equations for side in equation):
        for part in side.walk():
            if part.has_unknown and isinstance(part, Mapped) and part.function not in _ALGEBRAIC:
                inner = part.parts[0]
                name = inner.label if isinstance(inner, Unknown) else X
                kind, nearest = _of_the_unknown(part, side, name)
                raise _refusal(kind, part.place, nearest)
        check_computable(side)


def _of_the_unknown(M: Mapped, side: Expression, X: str) -> tuple[str, str]:
    if (function := M.function) == "root":
        p = next((R.exponent for R in side.walk() if isinstance(R, Raised) and M in R.parts), 1)
        power, q = X if p == 1 else f"{X}^{p}", write_count(M.index)
        return (
            f"a radical equation: a fractional power of {X} has a variable under its root",
            f"take a power, as {X}^({p}/{q}) = A becomes {power} = A^{q}",
        )
    if function == "power":
        return (
            f"an equation for every exponent of {X}, or for an unknown one",
            f"an exponent must be a rational number, as in {X}^3 = A",
        )
    if function == "rank":
        return (
            f"a condition on the rank of {X}",
            f"it can follow an equation, alone on its side, as in {X}^2 = {X}, rank({X}) = 1",
        )
    if function in ("exp", "exponent"):
        kind = f"an exponential equation with another base than e, or with {X} elsewhere too"
        return kind, f"exp({X}) = A and exp(2{X}) + B = A are"
    kind = "a logarithmic" if function == "log" else "a transcendental"
    return (
        f"{kind} equation, with {function}({X})",
        f"polynomials are, such as {X}^2 + {X} = A",
    )


def _degree(M: Expression) -> int:
    if not M.has_unknown:
        return 0
    degrees = list(map(_degree, M.parts)) or [1]
    if isinstance(M, Multiplied):
        return sum(degrees)
    exponent = M.exponent if isinstance(M, Raised) else 1
    return max(degrees) * (exponent if exponent > 0 else 2)


def _is_of_a_function(M: Expression) -> bool:
    """Say whether a side is f(X) plus a known matrix, with no transpose or matrix coefficient."""
    return not any(
        isinstance(part, Transposed | Mapped)
        or (isinstance(part, Multiplied | Raised) and not part.is_scalar)
        for part in M.walk()
        if part.has_unknown
    )


def kind_of(equation: Equation) -> Kind:
    """Return "rational" if an expression in the unknown is inverted, and else "polynomial"."""
    parts = (part for side in equation for part in side.walk() if part.has_unknown)
    inverts = any(isinstance(part, Raised) and part.exponent < 0 for part in parts)
    return "rational" if inverts else "polynomial"


def is_measure(M: Expression, functions: Sequence[str] = NUMBERS) -> bool:
    """Say whether M is the trace, determinant or rank of an expression in the unknown."""
    return isinstance(M, Mapped) and M.function in functions and M.has_unknown


def is_linear(equations: Sequence[Equation]) -> bool:
    """Say whether the equations have degree 1 as written, without cancelling any terms."""
    return max(_degree(side) for equation in equations for side in equation) == 1


def is_plainly_linear(equation: Equation) -> bool:
    """Say whether the degree is at most 1, and no function but conjugation occurs."""
    parts = (M for side in equation for M in side.walk() if not expressions.is_known_root(M))
    functions = {part.function for part in parts if isinstance(part, Mapped)}
    return max(map(_degree, equation)) <= 1 and functions <= set(CONJUGATIONS)


def is_of_a_function(equation: Equation) -> bool:
    """Say whether the equation is f(X) = A, for a polynomial or a rational function f."""
    return all(map(_is_of_a_function, equation))


def as_polynomial(M: Expression, power: int = 1) -> Node:
    """Return an expression that `is_scalar` as a formula in one variable.

    The identity becomes 1, and X^power becomes X.
    """
    parts = tuple(as_polynomial(part, power) for part in M.parts)
    match M:
        case Unknown():
            return Symbol(M.label)
        case MultipleOfIdentity():
            return M.number
        case Multiple():
            return Product((M.number, *parts))
        case Added():
            return Sum(parts)
        case Raised(parts=(Unknown(),)) if M.exponent == power > 1:
            return parts[0]
        case Raised():
            return Power(parts[0], M.exponent)
    assert isinstance(M, Multiplied | Transposed)
    return Product(parts)


def only_polynomial(M: Expression) -> Node:
    """Return the formula of a polynomial given by itself, refusing matrices and functions.

    Any other fault is reported later, by the field that evaluates it.
    """
    if M.has_table:
        raise InputError("the coefficients of a polynomial are numbers, not matrices")
    for part in M.walk():
        if isinstance(part, Transposed | Mapped):
            function = part.function if isinstance(part, Mapped) else "transpose"
            cause = _IN_A_POLYNOMIAL.get(function, f"unknown function {function!r} in a polynomial")
            raise InputError(f"{cause}{at(part.place)}")
    check_cost(node := as_polynomial(M))
    return node


def terms_of(M: Expression, coefficient: Node) -> Iterator[tuple[Node, Expression]]:
    """Yield the terms with their coefficients, expanded enough to part X from known matrices."""
    if isinstance(M, Added | Multiple) and M.has_unknown and not M.is_scalar:
        inner = tree.times(coefficient, M.number) if isinstance(M, Multiple) else coefficient
        for part in M.parts:
            yield from terms_of(part, inner)
    else:
        yield coefficient, M


class Sorted(NamedTuple):
    """An equation that was brought into the form f(X) = A."""

    kind: Kind
    left: Node
    """The formula of f, or of the exponent if the kind is "exp"."""
    A: Expression
    own: Expression
    """f(X), as it was written."""
    exponent: int | None = None
    """For a value: X is this power of the principal solution."""
    power: int = 1
    """In `left`, the unknown stands for this power of it."""


def as_value(equation: Equation) -> Sorted | None:
    """Recognise X as a power of a root, or a multiple of a logarithm, of a known matrix.

    Return the equation that the root or logarithm solves, or None for any other form.
    """
    left, right = equation if equation.left.has_unknown else equation[::-1]
    if right.has_unknown:
        return None
    (a, X), (c, M), exponent = _unscaled(left), _unscaled(right), 1
    while isinstance(M, Raised):
        exponent *= M.exponent
        M = M.parts[0]
    if not (isinstance(X, Unknown) and isinstance(M, Mapped)):
        return None
    if M.function == "log" and exponent == 1:
        found = Sorted(
            "exp", tree.times(a, Power(c, -1), Symbol(X.label)), M.parts[0], _exp(left, c), 1
        )
    elif M.function == "root" and a == c == ONE:
        found = Sorted(
            "polynomial",
            Power(Symbol(X.label), M.index),
            M.parts[0],
            expressions.raised(X, M.index),
            exponent,
        )
    else:
        return None
    enforce("exponent", abs(exponent), "an exponent")
    check_computable(expressions.square(found.A, f"for a {M.function}"))
    check_cost(found.left)
    return found


def _exp(M: Expression, divisor: Node) -> Expression:
    return expressions.mapped(
        "exp", M if divisor == ONE else expressions.multiple(Power(divisor, -1), M), None
    )


def _unscaled(M: Expression) -> tuple[Node, Expression]:
    if not isinstance(M, Multiple):
        return ONE, M
    number, inner = _unscaled(M.parts[0])
    return tree.times(M.number, number), inner


def as_exponential(equation: Equation) -> Sorted | None:
    """Return the equation as exp(...) = A, or None unless X is only in one term, c·exp(...)."""
    terms = [*terms_of(equation.left, ONE), *terms_of(equation.right, tree.negative(ONE))]
    match [(c, M) for c, M in terms if M.has_unknown]:
        case [(c, Mapped(function="exp", parts=(exponent,)) as own)] if exponent.is_scalar:
            sides = Equation(exponent, exponent)
            if not is_of_a_function(sides) or kind_of(sides) != "polynomial":
                return None
            expressions.square(exponent, "for exp")
            A = expressions.added([_moved(d, M, c) for d, M in terms if not M.has_unknown])
            check_computable(A)
            check_cost(node := as_polynomial(exponent))
            return Sorted("exp", node, A, own)
    return None


def _moved(coefficient: Node, M: Expression, divisor: Node) -> Expression:
    """Return a term as it stands on the other side, after division by `divisor`."""
    if {coefficient, divisor} == {ONE, tree.negative(ONE)}:
        return M
    return expressions.multiple(tree.negative(Product((coefficient, Power(divisor, -1)))), M)


def sorted_out(equation: Equation, is_finite: bool) -> Sorted:
    """Bring the equation into the form f(X) = A.

    A multiple of the identity stays with f, unless it stands on a right side without X.
    """
    left, right = equation
    if not left.has_unknown and right.has_unknown:
        left, right = right, left
    polynomial, matrices, power = [], [], _only_power(equation) if is_finite else 1
    own = []
    for side, sign in ((left, ONE), (right, tree.negative(ONE))):
        stays = side is left or side.has_unknown
        for coefficient, term in terms_of(side, sign):
            if stays and term.is_scalar:
                polynomial.append(tree.times(coefficient, as_polynomial(term, power)))
                own.append(expressions.multiple(coefficient, term))
            else:
                matrices.append(expressions.multiple(tree.negative(coefficient), term))
    zero = MultipleOfIdentity(left.rows, left.columns, "0", number=ZERO, is_bare=True)
    check_cost(p := tree.sum_node(polynomial))
    A, f = (expressions.added(terms or [zero]) for terms in (matrices, own))
    return Sorted(kind_of(equation), p, A, f, power=power)


def _only_power(equation: Equation) -> int:
    """Return m if this is a polynomial in X^m alone and m is too high to expand, and else 1."""
    parts = [part for side in equation for part in side.walk()]
    powers = [
        M.exponent for M in parts if isinstance(M, Raised) and isinstance(M.parts[0], Unknown)
    ]
    is_alone = len(set(powers)) == 1 and len(powers) == sum(isinstance(M, Unknown) for M in parts)
    is_high = is_alone and powers[0] > MOST_EXPANDED and kind_of(equation) == "polynomial"
    return powers[0] if is_high else 1
