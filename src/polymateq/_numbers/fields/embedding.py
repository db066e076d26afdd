"""The values of a number field as complex balls.

The field's spec says which complex root of its modulus the primitive element θ is. The work is done
on the FLINT backend, and `on_flint` brings values there from any other.
"""

from itertools import chain
from typing import Any, cast

from flint import acb, acb_mat, acb_poly, fmpq, fmpq_poly

from polymateq._algebra.algorithms.constructions import as_row, from_row
from polymateq._algebra.field import Field
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.matrix import Matrix, stored
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar, as_coordinates
from polymateq._algebra.spec import FieldSpec, constants, root_of
from polymateq._backends import registry
from polymateq._backends.element import Element
from polymateq._backends.flint.modular import modulo_one_prime
from polymateq._backends.flint.native import FlintField, layers_of, raw_of
from polymateq._backends.flint.norms import norm
from polymateq._errors import FieldError
from polymateq._numbers.roots.isolation import Root, roots_of, sign_of, survivors


def flint_field(spec: FieldSpec) -> FlintField:
    """Return the field on the FLINT backend, whichever backend the user chose."""
    return cast("FlintField", registry.build_field(spec, "flint"))


def primitive_element(spec: FieldSpec) -> Root:
    """Return θ as a complex number. For QQ it is 0."""
    modulus = [fmpq(c.numerator, c.denominator) for c in spec.modulus] or [fmpq(0), fmpq(1)]
    return roots_of(fmpq_poly(modulus))[root_of(spec)]


def is_real(spec: FieldSpec) -> bool:
    """Say whether a number field lies in the reals."""
    return primitive_element(spec).side == 0


def on_flint(A: Matrix[E]) -> Matrix[Element]:
    """Return a matrix of any backend on FLINT's. Raise `FieldError` if a parameter is in it."""
    K = flint_field(constants(A.field.spec))
    if A.field == K:
        return cast("Matrix[Element]", stored(A))
    entries = [K.with_coordinates(as_coordinates(A.field, e)) for e in chain(*A.rows())]
    return K.build_matrix(A.shape, entries)


def modulo_a_prime(A: Matrix[E]) -> Matrix[Scalar] | None:
    """Return a rational matrix modulo one fixed prime, or None if that divides a denominator."""
    try:
        residue = modulo_one_prime(on_flint(A))
    except ZeroDivisionError:
        return None
    return cast("Matrix[Scalar]", residue)


def matrix_ball(A: Matrix[E]) -> Any:
    """Return a matrix of balls around the entries of A, at the working precision."""
    result, *lower = map(acb_mat, reversed(layers_of(on_flint(A))))
    for layer in lower:
        result = result * primitive_element(A.field.spec).ball() + layer
    return result


def value_ball(f: Polynomial[E], z: acb) -> acb:
    """Return a ball around f(z), for a polynomial f over a number field."""
    return acb_poly(matrix_ball(as_row(f)).entries())(z)


def ratio_ball(f: Ratio[E], z: acb) -> acb:
    """Return a ball around f(z), for a quotient f of polynomials over a number field."""
    return (
        value_ball(f.top, z) / value_ball(f.bottom, z) if f.bottom.degree else value_ball(f.top, z)
    )


def sign(K: Field[E], element: E) -> int:
    """Return the sign of an element of a real number field. Refuse any other field."""
    if not is_real(K.spec):
        raise FieldError(f"the elements of {K} have no sign")
    return sign_of(lambda: matrix_ball(K.build_matrix((1, 1), [element]))[0, 0].real)


def roots(f: Polynomial[E]) -> list[Root]:
    """Return the complex roots of an irreducible f over a number field, in canonical order.

    They are those roots of its norm at which f vanishes.
    """
    native = from_row(on_flint(as_row(f)))
    power = norm(native)
    candidates = roots_of(raw_of(power // power.gcd(power.derivative())))
    return survivors(candidates, lambda z: value_ball(native, z.ball()).contains(0), f.degree)


def identify(element: Element) -> Root:
    """Return an element of a FLINT number field as a numbered root of its minimal polynomial."""
    return roots(element.field.build_polynomial([-element, element.field.one]))[0]
