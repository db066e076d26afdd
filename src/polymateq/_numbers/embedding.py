"""The values of a number field as complex balls."""

from __future__ import annotations

from typing import Any, cast

from flint import acb, acb_mat, acb_poly, fmpq, fmpq_poly

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec
from polymateq._backends import registry
from polymateq._backends.element import Element
from polymateq._backends.flint.modular import as_row
from polymateq._backends.flint.native import layers_of, raw_of
from polymateq._backends.flint.norms import norm
from polymateq._numbers.isolation import Root, roots_of, survivors


def flint_field(spec: FieldSpec) -> Field[Element]:
    return cast("Field[Element]", registry.build_field(spec, "flint"))


def primitive_element(spec: FieldSpec) -> Root:
    """θ as a complex number; for QQ it is 0."""
    modulus = [fmpq(c.numerator, c.denominator) for c in spec.modulus] or [fmpq(0), fmpq(1)]
    return roots_of(fmpq_poly(modulus))[spec._root]


def matrix_ball(A: Matrix[E]) -> Any:
    spec = A.field.spec
    result, *lower = map(acb_mat, reversed(layers_of(flint_field(spec).matrix(A))))
    for layer in lower:
        result = result * primitive_element(spec).ball() + layer
    return result


def value_ball(f: Polynomial[E], z: acb) -> acb:
    row = as_row(flint_field(f.field.spec).polynomial(f))
    return acb_poly(matrix_ball(row).entries())(z)


def roots(f: Polynomial[E]) -> list[Root]:
    """The roots of an irreducible f: those roots of its norm where it vanishes."""
    native = flint_field(f.field.spec).polynomial(f)
    power = norm(native)
    candidates = roots_of(raw_of(power // power.gcd(power.derivative())))
    return survivors(candidates, lambda z: value_ball(native, z.ball()).contains(0), f.degree)


def identify(element: Element) -> Root:
    return roots(element.field.build_polynomial([-element, element.field.one]))[0]
