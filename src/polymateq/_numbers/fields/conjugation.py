"""Complex conjugates, signs and absolute values, exactly. θ is a field's primitive element."""

from functools import lru_cache
from typing import cast

from flint import fmpq, fmpq_poly

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, as_coordinates, as_rational
from polymateq._algebra.spec import FieldSpec, atoms_of
from polymateq._backends.element import Element
from polymateq._backends.flint.native import layers_of
from polymateq._backends.flint.rationals import QQ
from polymateq._numbers.fields.embedding import (
    flint_field,
    identify,
    is_real,
    on_flint,
    primitive_element,
)
from polymateq._numbers.fields.subfield import subfield
from polymateq._numbers.fields.tower import absorb
from polymateq._numbers.fields.trees import value_in
from polymateq._numbers.roots.isolation import (
    ExactNumber,
    RadicalRoot,
    Root,
    match,
    roots_of,
    sign_of,
)
from polymateq._syntax.tree import IMAGINARY_UNIT, Node


@lru_cache(maxsize=64)
def _with_conjugate(spec: FieldSpec) -> tuple[Element, Element]:
    """Return θ and its complex conjugate, as elements of one field."""
    theta = primitive_element(spec)
    larger, node = absorb(spec, theta.conjugate().atom())
    L = flint_field(larger)
    return value_in(L, absorb(larger, theta.atom())[1]), value_in(L, node)


@lru_cache(maxsize=64)
def real_and_imaginary_part(spec: FieldSpec) -> tuple[Element, Element]:
    """Return the real and the imaginary part of θ, in the real field that they generate."""
    theta, mirrored = _with_conjugate(spec) if spec.modulus else (QQ.zero, QQ.zero)
    larger, node = absorb(theta.field.spec, IMAGINARY_UNIT)
    L = flint_field(larger)
    parts = (L(theta) + L(mirrored)) / 2, (L(theta) - L(mirrored)) / (value_in(L, node) * 2)
    x, y = map(flint_field(subfield(L, parts)), parts)
    return x, y


def is_self_conjugate(spec: FieldSpec) -> bool:
    """Say whether a number field holds the complex conjugate of each of its elements."""
    return is_real(spec) or _with_conjugate(spec)[0].field.spec.degree == spec.degree


def and_conjugate(A: Matrix[E]) -> tuple[Matrix[Element], Matrix[Element]]:
    """Return A and its complex conjugate, over a field that holds both."""
    native = on_flint(A)
    if is_real(A.field.spec):
        return native, native
    theta, mirrored = _with_conjugate(A.field.spec)
    first, *rest = (theta.field.matrix(QQ.from_layers([layer])) for layer in layers_of(native))
    same, other = (sum((M * z**k for k, M in enumerate(rest, 1)), first) for z in (theta, mirrored))
    return same, other


@lru_cache(maxsize=64)
def conjugates_of(spec: FieldSpec) -> tuple[Node, ...]:
    """Return the complex conjugates of the generators of a number field, as expressions."""
    numbers = map(identify, flint_field(spec).generators())
    return tuple(
        z.conjugate().atom() if z.side else atom
        for z, atom in zip(numbers, atoms_of(spec), strict=True)
    )


def real_sign(K: Field[E], element: E) -> int | None:
    """Return the sign of an element, or None if it is not real."""
    if as_rational(K, element) is not None or is_real(K.spec):
        return K.sign(element)
    return sign(identify(flint_field(K.spec).with_coordinates(as_coordinates(K, element))))


def sign(number: ExactNumber) -> int | None:
    """Return the sign of a number, or None if it is not real."""
    return None if number.side else sign_of(lambda: number.ball().real)


def _power(number: ExactNumber) -> Root:
    """Return the radicand of a `RadicalRoot`, or a `Root` itself."""
    if not isinstance(number, RadicalRoot):
        return cast("Root", number)
    value = cast("Root", number.value)
    line = fmpq_poly([fmpq(*c.as_integer_ratio()) for c in (number.shift, number.scale)])
    candidates = roots_of(fmpq_poly(list(value.minimal))(line))
    return candidates[match(lambda: (value.ball() - line[0]) / line[1], candidates)]


def is_one(number: ExactNumber) -> bool:
    turned = isinstance(number, RadicalRoot) and number.half_turns
    return not turned and _power(number).minimal == (-1, 1)


def is_on_unit_circle(number: ExactNumber) -> bool:
    """Say whether a number has the absolute value 1.

    Then its reciprocal is its conjugate, so its minimal polynomial is a palindrome, or x - 1.
    """
    if not isinstance(number, Root | RadicalRoot):
        return not sign_of(lambda: abs(number.ball()) - 1)
    z = _power(number)
    if len(z.minimal) == 2:
        return abs(z.minimal[0]) == z.minimal[1]
    if z.minimal != z.minimal[::-1]:
        return False
    others = [Root(z.minimal, i) for i in range(len(z.minimal) - 1)]
    return others[match(lambda: 1 / z.ball(), others)] == z.conjugate()


def is_imaginary(z: Root) -> bool:
    """Say whether z is a nonzero real multiple of i."""
    if not z.side or any(z.minimal[1::2]):
        return False
    others = [Root(z.minimal, i) for i in range(len(z.minimal) - 1)]
    return others[match(lambda: -z.ball(), others)] == z.conjugate()


def is_on_imaginary_axis(number: ExactNumber) -> bool:
    """Say whether the real part of a number is 0.

    If the radicand of an m-th root lies on an axis, the argument of the root is a multiple of π/2m,
    so balls can decide.
    """
    if not isinstance(number, Root | RadicalRoot):
        return not sign_of(lambda: number.ball().real)
    z = _power(number)
    if isinstance(number, Root):
        return z.minimal == (0, 1) or is_imaginary(z)
    if z.side and not is_imaginary(z):
        return False
    m = number.m
    return sign_of(lambda: abs(number.ball().real) * 2 * m - abs(number.ball())) < 0
