"""The numbers that multiply the matrices of a spectral sum, as a person writes them."""

from fractions import Fraction
from math import factorial

from polymateq._algebra.field import Field
from polymateq._algebra.functions.spectral import Analytic
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._numbers.display.phrases import plain
from polymateq._numbers.display.simplest_form import of_expression
from polymateq._numbers.fields.conjugation import real_sign
from polymateq._syntax import tree
from polymateq._syntax.tree import (
    ONE,
    PI,
    ZERO,
    Applied,
    Listed,
    Node,
    Number,
    Radical,
    Sum,
    Symbol,
    ToThe,
)

_ANGLES: dict[object, Fraction] = {k: Fraction(1, n) for k, n in enumerate([2, 3, 4, 6])}
"""The acute angles, over π, for which 4·cos² is an integer, by that integer."""


def of_order(f: Analytic, order: int, characteristic: int) -> Node:
    """Return tʲ for exp(tA), or the binomial coefficient C(n, j) for Aⁿ, where j is the order."""
    if not order or f.variable is None:
        return ONE
    letter = Symbol(f.variable)
    if f.name == "exp":
        return tree.rational_power(letter, order)
    if 0 < characteristic <= order:
        return Applied("binomial", argument=Listed((letter, Number(order))))
    falling = (Sum((letter, Number(-i))) for i in range(1, order))
    return tree.times(Number(Fraction(1, factorial(order))), letter, *falling)


def value_at(f: Analytic, z: Node) -> Node:
    """Return f(z)."""
    if z == (ZERO if f.name == "exp" else ONE):
        return ZERO if f.name == "log" else ONE
    match f.name:
        case "exp":
            return Applied("exp", argument=_times_the_variable(f, z))
        case "power":
            return ToThe(f.variable or "", argument=z)
        case "log":
            return Applied("log", argument=z)
    return of_expression(tree.rational_power(z, f.exponent))


def _times_the_variable(f: Analytic, z: Node) -> Node:
    return tree.times(z, Symbol(f.variable) if f.variable else Number(f.exponent))


def square_root(K: Field[Scalar], square: Scalar) -> Node:
    """Return a square root of an element. It is the positive one, if the element is positive."""
    if not K.spec.parameters or as_rational(K, square) is not None:
        return of_expression(Radical(plain(K, square), 2))
    return Radical(plain(K, square), 2)


def parts_at(f: Analytic, K: Field[Scalar], a: Scalar, b: Node, square: Scalar) -> list[Node]:
    """Return the c and s for which f(a ± ib) = c ± is. `square` is b².

    Except for exp, a must be real and b positive.
    """
    if f.name == "exp":
        size, angle = value_at(f, plain(K, a)), b
    else:
        radius = square_root(K, a * a + square)
        size, turns = value_at(f, radius), _ANGLES.get(as_rational(K, a * a * 4 / (a * a + square)))
        if turns is None:
            cosine = of_expression(tree.times(plain(K, a), tree.Power(radius, -1)))
            angle = Applied("arccos", argument=cosine)
        else:
            angle = tree.times(Number(1 - turns if real_sign(K, a) == -1 else turns), PI)
    if f.name == "log":
        return [size, angle]
    argument = _times_the_variable(f, angle)
    return [tree.times(size, Applied(name, argument=argument)) for name in ("cos", "sin")]
