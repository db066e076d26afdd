"""A spectral sum as numbers times matrices, for the factors of degree 1 and 2.

The roots of a quadratic factor are a ± w, and their matrices are U ± w·V. If w is imaginary, the
two are joined into a cosine and a sine.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from polymateq._algebra.expressions import expression
from polymateq._algebra.field import Field
from polymateq._algebra.functions.spectral import Analytic, Summand
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._engine.values.numbers import of_order, parts_at, square_root, value_at
from polymateq._errors import FieldError
from polymateq._numbers.display.phrases import plain, plain_cells
from polymateq._numbers.fields.conjugation import real_sign
from polymateq._syntax import tree
from polymateq._syntax.tree import IMAGINARY_UNIT, ONE, ZERO, Node, Radical
from polymateq._syntax.writer import write_node

Layers = Sequence[Matrix[Scalar]]


class Piece(NamedTuple):
    """A number times a matrix, whose entries may have a square root in them."""

    number: Node
    cells: list[list[Node]]


def pieces(
    f: Analytic, summands: Sequence[tuple[Summand, Layers]], shortened: Callable[[Node], Node]
) -> Iterator[Piece]:
    """Yield the pieces of summands that have no denominator, each given with its layers.

    `shortened` may give a name to a square root.
    """
    pending = list(summands)
    while pending:
        summand, layers = pending.pop(0)
        g, K = summand.factor, summand.factor.field
        if not summand.has_value:
            trace = (
                layers[0] * 2 - layers[1] * _in(layers, g.coefficients()[1])
                if layers[1:]
                else layers[0]
            )
            found = [Piece(ONE, plain_cells(trace))]
        elif g.degree == 2:
            found = _of_a_quadratic(f, summand, layers, shortened)
        elif pair := _conjugate(f, summand, pending):
            (other, (N,)), (M,), i = pair, layers, K(IMAGINARY_UNIT)
            pending.remove(pair)
            a, b = -(g(0) + other.factor(0)) / 2, (g(0) - other.factor(0)) * i / 2
            i, b = (-i, -b) if _has_a_minus(K, b) else (i, b)
            matrices = map(plain_cells, (M + N, (M - N) * _in(layers, i)))
            found = list(map(Piece, parts_at(f, K, a, plain(K, b), b * b), matrices))
        else:
            found = [Piece(value_at(f, plain(K, -g(0))), plain_cells(layers[0]))]
        factor = of_order(f, summand.order, K.spec.characteristic)
        yield from (
            Piece(tree.times(factor, number), cells) for number, cells in found if number != ZERO
        )


def _in(layers: Layers, element: Scalar) -> Scalar:
    """Return a number of the field of A as one of the field of the layers, which may have t."""
    return layers[0].field(element)


def _has_a_minus(K: Field[Scalar], element: Scalar) -> bool:
    """Say whether a number is negative; or with parameters, whether each term has a minus."""
    if is_numeric(K.spec):
        return real_sign(K, element) == -1
    return "-" not in write_node(expression(K, -element))


def _is_real(K: Field[Scalar], element: Scalar) -> bool:
    """Say whether a number is real; or with parameters, whether it is written without i."""
    if is_numeric(K.spec):
        return real_sign(K, element) is not None
    radicals = (atom for atom in tree.atoms(expression(K, element)) if isinstance(atom, Radical))
    return not any(write_node(atom.base).startswith("-") for atom in radicals)


def _conjugate(
    f: Analytic, summand: Summand, others: Sequence[tuple[Summand, Layers]]
) -> tuple[Summand, Layers] | None:
    """Return the like summand of exp at the conjugate of this eigenvalue, if there is one."""
    g, K = summand.factor, summand.factor.field
    if f.name != "exp" or not K.spec.modulus or _is_real(K, g(0)):
        return None
    with suppress(FieldError):
        for other, layers in others:
            h = other.factor
            is_alike = h.degree == 1 and other.order == summand.order
            if (
                is_alike
                and _is_real(K, g(0) + h(0))
                and _is_real(K, (g(0) - h(0)) * K(IMAGINARY_UNIT))
            ):
                return other, layers
    return None


def _of_a_quadratic(
    f: Analytic, summand: Summand, layers: Layers, shortened: Callable[[Node], Node]
) -> list[Piece]:
    g, K = summand.factor, summand.factor.field
    a = -g.coefficients()[1] / 2
    U, V, square = layers[0] + layers[1] * _in(layers, a), layers[1], a * a - g(0)
    may_turn = f.name == "exp" or (is_numeric(K.spec) and _is_real(K, a))
    if may_turn and _has_a_minus(K, square):
        roots = [
            -h(0) for h, _ in K.build_polynomial([square, K.zero, K.one]).factor() if h.degree == 1
        ]
        if inside := [b for b in roots if not _has_a_minus(K, b)]:
            b, sines = plain(K, inside[0]), plain_cells(V * _in(layers, inside[0] * -2))
        else:
            b = shortened(square_root(K, -square))
            sines = _with_root(U * 0, V * -2, b)
        return list(map(Piece, parts_at(f, K, a, b, -square), (plain_cells(U * 2), sines)))
    w, centre = shortened(square_root(K, square)), plain(K, a)
    numbers = (tree.combination([(centre, ONE), (tree.Number(sign), w)]) for sign in (1, -1))
    return [
        Piece(value_at(f, z), _with_root(U, V * sign, w))
        for z, sign in zip(numbers, (1, -1), strict=True)
    ]


def _with_root(U: Matrix[Scalar], V: Matrix[Scalar], w: Node) -> list[list[Node]]:
    """Return the entries of U + w·V."""
    rows = (zip(*pair, strict=True) for pair in zip(plain_cells(U), plain_cells(V), strict=True))
    return [
        [tree.sum_node([*[u] * (u != ZERO), *[tree.times(v, w)] * (v != ZERO)]) for u, v in row]
        for row in rows
    ]
