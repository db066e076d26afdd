"""Algebraic numbers as a person writes them: sqrt(2)/2, cos(pi/9) or exp(-i*pi/16).

These forms are only for showing. Certificates rest on the text of an element in the generators of
its field, which is the same on every backend. A *surd* is a sum of radicals and roots of unity; see
`surds`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from functools import cache, lru_cache, partial
from math import lcm, prod

from polymateq._algebra.expressions import expression
from polymateq._algebra.field import Field
from polymateq._algebra.scalar import E, as_coordinates
from polymateq._algebra.spec import Coordinates, FieldSpec
from polymateq._errors import LimitError
from polymateq._numbers.display.surds import HALF, Base, Cosine, NoSurdError, Surd, Term, surd, turn
from polymateq._numbers.fields.embedding import flint_field, identify, is_real
from polymateq._numbers.fields.trees import carried
from polymateq._syntax import tree
from polymateq._syntax.tree import (
    IMAGINARY_UNIT,
    ONE,
    PI,
    Applied,
    InOrder,
    Node,
    Number,
    Product,
    Radical,
    RootOf,
)
from polymateq._syntax.writer import write_node

_MOST_DEGREE, _LONGEST, _SHORT, _MOST_BITS = 32, 400, 16, 256
_PART = r"-?(\d++\*?)?((sqrt|cbrt)\(\d\d?\))?"
_SHORT_RADICAL = re.compile(rf"({_PART}(/\d++)?)?(( [-+] )?{_PART}\*?i(/\d++)?)?")


def plainest(K: Field[E], element: E) -> Node:
    """Return the most readable expression that is found for an element of a number field.

    A very long element, or one of a field of high degree, stays written in the generators.
    """
    node, spec = expression(K, element), K.spec
    if isinstance(node, Number) or spec.degree > _MOST_DEGREE or length(node) > _LONGEST:
        return node
    return _of_coordinates(spec, tuple(as_coordinates(K, element)))


@lru_cache(maxsize=256)
def _of_coordinates(spec: FieldSpec, coordinates: Coordinates) -> Node:
    K = flint_field(spec)
    element = K.with_coordinates(coordinates)
    node, number = expression(K, element), cache(partial(identify, element))

    def is_on_axis() -> bool:
        return is_real(spec) or number().side == 0

    forms = _forms([node], is_on_axis)
    if not forms or length(forms[0]) > _SHORT:
        with suppress(LimitError):
            by_itself = number().expression()
            forms += _forms([by_itself], is_on_axis)
            if not forms and not is_real(spec) and is_on_axis():
                return number().atom()
    is_fit = not _is_awkward(node) and (is_real(spec) or not is_on_axis())
    return min([*forms, *[node] * is_fit] or [node], key=length)


def as_surd(K: Field[E], element: E) -> Surd:
    """Return an element of a number field as a surd with few terms, or raise `NoSurdError`.

    The surd comes from the element's generators or from its minimal polynomial. It is then also
    tried as x + yi and in polar form, and the one with the fewest terms is taken.
    """
    found = []
    with suppress(NoSurdError):
        found.append(surd(carried(expression(K, element))))
    if not found or len(found[0].terms) > 2:
        native = flint_field(K.spec).with_coordinates(as_coordinates(K, element))
        with suppress(NoSurdError):
            found.append(surd(identify(native).expression()))
    if not found:
        raise NoSurdError
    x, y = found[0].parts()
    found.append(x + y * turn(HALF))
    if found[-1] and (polar := found[-1].polar()):
        found.append(polar[0] * turn(polar[1]))
    return min(found, key=lambda z: len(z.terms))


def _is_awkward(node: Node) -> bool:
    """Say whether an expression has a root of a negative number in it, other than i."""
    radicals = (atom for atom in tree.atoms(node) if isinstance(atom, Radical))
    return any(
        r != IMAGINARY_UNIT and (write_node(r.base)[0] == "-" or _is_awkward(r.base))
        for r in radicals
    )


def _forms(nodes: Iterable[Node], is_on_axis: Callable[[], bool]) -> list[Node]:
    """Return the expressions rewritten as surds, leaving out those that have no such form."""
    forms = []
    for node in nodes:
        with suppress(NoSurdError):
            forms.append(written(surd(node), is_on_axis))
    return forms


def of_expression(node: Node) -> Node:
    """Return a number, or a product of numbers and names, with its radicals simplified.

    In a product, the factors without names are taken together. What is no surd stays as it is.
    """
    if not any(isinstance(atom, Radical | RootOf) for atom in tree.atoms(node)):
        return node
    factors = node.factors if type(node) is Product else (node,)
    named = [factor for factor in factors if tree.names(factor) - {"i"}]
    number = tree.times(*(factor for factor in factors if factor not in named))
    if named and any(isinstance(factor, Product) for factor in named):
        return tree.times(of_expression(number), *map(of_expression, named))
    forms = _forms([number], lambda: False)
    return tree.times(forms[0], *named) if forms else node


def written(z: Surd, is_on_axis: Callable[[], bool]) -> Node:
    """Return a surd as x + yi if that takes square roots alone, and else in the shortest way.

    If balls cannot tell y from 0, `is_on_axis` is asked whether the number is real, and
    `NoSurdError` is raised unless it says so.
    """
    x, y = z.parts()
    if y and y.may_vanish and not is_on_axis():
        raise NoSurdError
    if not y or y.may_vanish:
        return _sum(x)
    imaginary = InOrder((_sum(y), IMAGINARY_UNIT)) if len(y.terms) > 1 else _sum(y, IMAGINARY_UNIT)
    forms = [tree.sum_node([*[_sum(x)] * bool(x), imaginary])]
    powers = (power for part in (x, y) for term, _ in part.terms for power in term)
    if all(isinstance(base, int) and exponent == HALF for base, exponent in powers):
        return forms[0]
    if (polar := z.polar()) and len(polar[0].terms) == 1:
        return _sum(polar[0], _turn(polar[1]))
    return min([*forms, _sum(z)], key=length)


def length(node: Node) -> int:
    """Return the number of characters in the text of an expression."""
    return len(write_node(node))


def is_short_radical(node: Node) -> bool:
    """Say whether a reader sees the size of a number without its decimals.

    That is so if its real and imaginary parts are one short term each, like sqrt(3)/2 or cbrt(2).
    """
    return bool(_SHORT_RADICAL.fullmatch(write_node(node)))


def _sum(z: Surd, factor: Node = ONE) -> Node:
    """Return the expression for z times the factor, with the simplest term first."""

    def rank(pair: tuple[Term, Fraction]) -> tuple[int, str]:
        text = write_node(_term(pair[0], Fraction(1), ONE)).lstrip("-")
        return len(text) if pair[0] else 0, text

    return tree.sum_node([_term(term, c, factor) for term, c in sorted(z.terms, key=rank)])


def _term(term: Term, c: Fraction, factor: Node) -> Node:
    powers = dict(term)
    angle = powers.pop(-1, Fraction())
    if angle > HALF:
        c, angle = -c, angle - 1
    scale, radicals = _radicals({p: e for p, e in powers.items() if isinstance(p, int)})
    others = (tree.rational_power(_base(b), e) for b, e in powers.items() if not isinstance(b, int))
    return tree.times(
        Number(c * scale), *radicals, *sorted(others, key=write_node), _turn(angle), factor
    )


def _radicals(powers: dict[int, Fraction]) -> tuple[Fraction, list[Node]]:
    """Write a product of rational powers of integers as a coefficient and a list of radicals.

    All go under one root sign, unless it is shorter to keep the square root apart.
    """
    squares = {p: e for p, e in powers.items() if e == HALF}
    ways = [[powers], [squares, {p: e for p, e in powers.items() if e != HALF}]]
    found = [[_radical(group) for group in way if group] for way in ways]
    best = min(found, key=lambda way: sum(length(radical) for _, radical in way))
    return prod((scale for scale, _ in best), start=Fraction(1)), [radical for _, radical in best]


def _radical(powers: dict[int, Fraction]) -> tuple[Fraction, Node]:
    """Write a product of rational powers of integers as a coefficient and one radical.

    The radicand is an integer or, if that is shorter, a fraction, as in (7/10)^(1/12).
    """
    m = lcm(*(e.denominator for e in powers.values()))
    if sum(min(e, 1 - e) * m * p.bit_length() for p, e in powers.items()) > _MOST_BITS:
        raise NoSurdError
    scale = Fraction(prod(p for p, e in powers.items() if e > HALF))
    near = prod(
        (Fraction(p) ** int((e - (e > HALF)) * m) for p, e in powers.items()), start=Fraction(1)
    )
    if m <= _SHORT and length(whole := Number(near * scale**m)) <= length(Number(near)):
        return Fraction(1), Radical(whole, m)
    return scale, Radical(Number(near), m)


def _base(base: Base) -> Node:
    if not isinstance(base, Cosine):
        assert isinstance(base, Surd)
        return _sum(base)
    angle, name = min((base.angle, "cos"), (HALF - base.angle, "sin"))
    return Applied(name, argument=tree.times(Number(angle), PI))


def _turn(angle: Fraction) -> Node:
    """Return the expression for exp(iπ·angle)."""
    if angle.denominator > 2:
        return Applied("exp", argument=Product((Number(angle), IMAGINARY_UNIT, PI)))
    unit = IMAGINARY_UNIT if angle.denominator == 2 else ONE
    return unit if 0 <= angle < 1 else tree.negative(unit)
