"""The `Numerics` service, on FLINT's ball arithmetic."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from math import floor
from typing import Any

from flint import acb, acb_mat, arb

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import Coordinates, FieldSpec
from polymateq._backends.flint.extension import default_modulus
from polymateq._errors import FieldError
from polymateq._limits import current_limits, limits
from polymateq._numbers import embedding, isolation, lattice, subfield, tower
from polymateq._numbers.enclosure import Enclosure, Enclosures
from polymateq._numbers.isolation import Algebraic, refine
from polymateq._numbers.rings import AlgebraicNumber, Formula, Numerics
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import Atom, Node, atoms

_FLOAT_BITS = 64
_UNDERFLOW_BITS = 1100


def _own(number: AlgebraicNumber) -> Algebraic:
    assert isinstance(number, Algebraic)
    return number


class FlintNumerics(Numerics):
    def tower(self, generators: Iterable[Atom]) -> FieldSpec:
        return tower.tower(list(generators))

    def subfield(self, spec: FieldSpec, texts: Iterable[str]) -> FieldSpec:
        return subfield.subfield(spec, texts)

    def rewrite(self, spec: FieldSpec, node: Node) -> Node | None:
        # The larger field is scaffolding, and a number outside must not look like a limit.
        with limits(field_degree=max(current_limits().field_degree, 2 * spec.degree)):
            larger, placed = tower.absorb(spec, node)
        if larger == spec:
            return placed
        simplified = parse(str(embedding.flint_field(larger)(placed)))
        return simplified if all(atom in spec._places for atom in atoms(simplified)) else None

    def is_real(self, spec: FieldSpec) -> bool:
        return embedding.primitive_element(spec).side == 0

    def sign(self, spec: FieldSpec, text: str) -> int:
        if not self.is_real(spec):
            raise FieldError(f"the elements of {spec.name} have no sign")
        entry = embedding.flint_field(spec).matrix([[text]])
        return isolation.sign_of(lambda: embedding.matrix_ball(entry)[0, 0].real)

    def default_modulus(self, characteristic: int, degree: int) -> Coordinates:
        return default_modulus(characteristic, degree)

    def short_columns(self, span: Matrix[E], images: Matrix[E]) -> Matrix[E]:
        return lattice.short_columns(span, images)

    def roots(self, f: Polynomial[E]) -> tuple[AlgebraicNumber, ...]:
        return tuple(embedding.roots(f))

    def radicals(
        self, value: AlgebraicNumber, scale: Fraction, shift: Fraction, m: int
    ) -> tuple[AlgebraicNumber, ...]:
        return tuple(isolation.radicals(_own(value), scale, shift, m))

    def ordered(self, numbers: Iterable[AlgebraicNumber]) -> tuple[AlgebraicNumber, ...]:
        own = list(map(_own, numbers))
        return tuple(own[i] for i in refine(lambda: isolation.arrangement([z.ball() for z in own])))

    def match(
        self,
        number: AlgebraicNumber,
        candidates: Sequence[AlgebraicNumber],
        through: Polynomial[E] | None = None,
    ) -> int:
        def ball() -> acb:
            z = _own(number).ball()
            return z if through is None else embedding.value_ball(through, z)

        return isolation.match(ball, list(map(_own, candidates)))

    def separators(self, descending: Sequence[AlgebraicNumber]) -> tuple[Fraction, ...]:
        return tuple(_between(_own(low), _own(high)) for high, low in pairwise(descending))

    def enclose(self, formula: Formula, radius: Fraction | None) -> Enclosures:
        def fine(z: acb) -> bool:
            if not z.is_finite():
                return False
            if radius is None:
                return _rounds_to_float(z.real) and _rounds_to_float(z.imag)
            return _disc(z).radius <= radius

        def answer() -> Enclosures | None:
            try:
                rows = formula(_Balls())
            except ZeroDivisionError:  # an inverse that this precision cannot certify
                return None
            if not all(fine(z) for row in rows for z in row):
                return None
            return tuple(tuple(map(_disc, row)) for row in rows)

        return refine(answer, 128)


class _Balls:
    def rational(self, value: int) -> Any:
        return acb(value)

    def number(self, value: AlgebraicNumber) -> Any:
        return _own(value).ball()

    def convert(self, A: Matrix[E]) -> list[list[Any]]:
        return list(embedding.matrix_ball(A).tolist())

    def inverse(self, A: Matrix[E]) -> list[list[Any]]:
        return list(embedding.matrix_ball(A).inv().tolist())

    def multiply(self, left: list[list[Any]], right: list[list[Any]]) -> list[list[Any]]:
        return (acb_mat(left) * acb_mat(right)).tolist()


def _rounds_to_float(x: arb) -> bool:
    return x.rel_accuracy_bits() >= _FLOAT_BITS or abs(x) < arb(2) ** -_UNDERFLOW_BITS


def _exact(x: arb) -> Fraction:
    mantissa, exponent = x.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def _disc(z: acb) -> Enclosure:
    radius = _exact(z.real.rad()) + _exact(z.imag.rad())
    return Enclosure(_exact(z.real.mid()), _exact(z.imag.mid()), radius)


def _between(low: Algebraic, high: Algebraic) -> Fraction:
    """A dyadic rational with few digits, near the middle of two real numbers."""

    def gap() -> tuple[Fraction, Fraction] | None:
        a, b = low.ball().real.upper(), high.ball().real.lower()
        return (_exact(a), _exact(b)) if a < b else None

    a, b = refine(gap)
    scale = 1
    while not a < (cut := Fraction(floor((a + b) / 2 * scale), scale)) < b:
        scale *= 2
    return cut


NUMERICS = FlintNumerics()
