"""Polynomials in several unknowns over a number field.

They are called *forms* here, and need not be homogeneous. A form is held as a FLINT polynomial over
QQ with two more variables: the primitive element θ of the field, and a formal i. An unknown is
named by its index.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any

import attrs
from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import as_coordinates
from polymateq._algebra.spec import FieldSpec
from polymateq._backends.element import Element, fraction
from polymateq._backends.flint.native import FlintField
from polymateq._numbers.fields.embedding import flint_field
from polymateq._numbers.systems.ideals import Monomial, basis_by_degrees, groebner_basis


@attrs.frozen
class Ring:
    """The ring of forms in `size` unknowns over the number field `spec`.

    After those unknowns come three more variables: a spare unknown, a formal i, and θ.
    """

    spec: FieldSpec
    size: int

    @property
    def spare(self) -> int:
        """The index of an extra unknown, for use within a computation."""
        return self.size

    @property
    def i(self) -> int:
        """The index of the variable whose square is -1."""
        return self.size + 1

    @property
    def theta(self) -> int:
        """The index of the variable that stands for the primitive element."""
        return self.size + 2

    @cached_property
    def field(self) -> FlintField:
        return flint_field(self.spec)

    @cached_property
    def context(self) -> Any:
        return fmpq_mpoly_ctx.get(("v", self.size + 3), "degrevlex")

    @cached_property
    def modulus(self) -> Any:
        """The minimal polynomial of θ, as a FLINT polynomial; over QQ it is θ itself."""
        return self.raw({(0,) * self.theta: self.spec.modulus or (0, 1)})

    def raw(self, terms: Mapping[Monomial, Iterable[int | Fraction]]) -> Any:
        """Return the FLINT polynomial with these terms, each coefficient given in powers of θ."""
        return self.context.from_dict(
            {
                (*monomial, k): fmpq(*c.as_integer_ratio())
                for monomial, coordinates in terms.items()
                for k, c in enumerate(coordinates)
                if c
            }
        )

    def reduced(self, raw: Any) -> Form:
        """Return a FLINT polynomial as a form, reduced by i² + 1 and by `modulus`."""
        *_, i, theta = raw.degrees()
        raw = raw % self.modulus if theta >= self.spec.degree else raw
        return Form(self, raw % (self.context.gen(self.i) ** 2 + 1) if i > 1 else raw)

    def number(self, value: Element | int | Fraction) -> Form:
        """Return a number as a constant form."""
        coordinates = as_coordinates(self.field, value) if isinstance(value, Element) else [value]
        return Form(self, self.raw({(0,) * self.theta: coordinates}))

    def unknown(self, v: int) -> Form:
        """Return the variable with this index as a form."""
        return Form(self, self.context.gen(v))


@attrs.frozen(eq=False)
class Form:
    """A polynomial in the unknowns of a `Ring`."""

    ring: Ring
    raw: Any

    def __add__(self, other: Form) -> Form:
        return Form(self.ring, self.raw + other.raw)

    def __sub__(self, other: Form) -> Form:
        return Form(self.ring, self.raw - other.raw)

    def __neg__(self) -> Form:
        return Form(self.ring, -self.raw)

    def __mul__(self, other: Form) -> Form:
        return self.ring.reduced(self.raw * other.raw)

    def __pow__(self, exponent: int) -> Form:
        return self.ring.reduced(self.raw**exponent)

    def __bool__(self) -> bool:
        return not self.raw.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and bool(self.raw == other.raw)

    def __hash__(self) -> int:
        return hash(self.raw.degrees())

    def __len__(self) -> int:
        return len(self.raw)

    @property
    def words(self) -> int:
        """The rough size of the coefficients in machine words, by which work is measured."""
        return sum(1 + int(c.height_bits()) // 32 for c in self.raw.coeffs())

    def degree(self, v: int) -> int:
        return int(self.raw.degrees()[v])

    @cached_property
    def unknowns(self) -> list[int]:
        """The indices of the unknowns that occur, which do not include i and θ."""
        return [v for v, k in enumerate(self.raw.degrees()[: self.ring.i]) if k > 0]

    @cached_property
    def total_degree(self) -> int:
        """The degree in all unknowns together, without i and θ."""
        return max((int(sum(m[: self.ring.i])) for m in self.raw.monoms()), default=0)

    def terms(self) -> dict[Monomial, Element]:
        """Return the coefficient of each monomial, the highest first.

        A monomial has the exponents of all variables but θ.
        """
        found: dict[Monomial, list[Fraction]] = {}
        for (*monomial, k), c in self.raw.terms():
            zeros = [Fraction()] * self.ring.spec.degree
            found.setdefault(tuple(map(int, monomial)), zeros)[k] = fraction(c)
        monomials = sorted(found, key=lambda m: (sum(m), m), reverse=True)
        return {m: self.ring.field.with_coordinates(tuple(found[m])) for m in monomials}

    @property
    def leading(self) -> Element:
        """The coefficient of the highest term, which for a constant is its value."""
        return next(iter(self.terms().values()), self.ring.field.zero)

    def monic(self) -> Form:
        if self.degree(self.ring.theta) < 1:
            highest = max(self.raw.monoms(), key=lambda m: (sum(m), m))
            return Form(self.ring, self.raw / self.raw[highest])
        return self * self.ring.number(1 / self.leading)

    def coefficients(self, v: int) -> list[Form]:
        """Return the coefficients as a polynomial in the variable v, the constant term first."""
        found, rest, x = [], self.raw, self.ring.context.gen(v)
        while not rest.is_zero():
            rest, c = divmod(rest, x)
            found.append(Form(self.ring, c))
        return found

    def as_polynomial(self) -> Polynomial[Element]:
        """Return a form that has exactly one unknown as a `Polynomial`."""
        (v,) = self.unknowns
        return self.ring.field.build_polynomial([c.leading for c in self.coefficients(v)])

    def as_rational_polynomial(self) -> fmpq_poly:
        """Return a form over QQ that has exactly one unknown as FLINT's `fmpq_poly`."""
        return fmpq_poly([sum(c.raw.coeffs(), fmpq()) for c in self.coefficients(*self.unknowns)])

    def derivative(self, v: int) -> Form:
        return Form(self.ring, self.raw.derivative(v))

    def at(self, v: int, top: Form, bottom: Form, degree: int = 0) -> Form:
        """Return the form with top/bottom put in for v, times bottom^k to clear the denominator.

        k is the degree in v, or `degree` if that is larger.
        """
        if self.degree(v) < 1 and not degree:
            return self
        coefficients = self.coefficients(v)
        value, scale = self.ring.number(0), bottom ** max(degree + 1 - len(coefficients), 0)
        for c in reversed(coefficients):
            value, scale = value * top + c * scale, scale * bottom
        return value

    def composed(self, ring: Ring, values: Mapping[int, Form]) -> Form:
        """Return the form with these values put in for some variables, which may include i and θ.

        The result lies in `ring`, which must have the same size.
        """
        images = (values[v].raw if v in values else x for v, x in enumerate(ring.context.gens()))
        return ring.reduced(self.raw.compose(*images))

    def resultant(self, other: Form, v: int) -> Form:
        """Return the resultant with another form in v, or this form itself if it lacks v."""
        if self.degree(v) < 1:
            return self
        return self.ring.reduced(self.raw.resultant(other.raw, v))

    def remainder(self, divisor: Form, v: int) -> Form:
        """Return the pseudo-remainder in v.

        That is the remainder of this form times a power of the divisor's leading coefficient.
        """
        rest, initial, x = self, divisor.coefficients(v)[-1], self.ring.unknown(v)
        while (gap := rest.degree(v) - divisor.degree(v)) >= 0:
            rest = rest * initial - divisor * rest.coefficients(v)[-1] * x**gap
        return rest

    def norm(self) -> Form:
        """Return a multiple with rational coefficients: the norm, or the form if it lacks θ."""
        return self.resultant(Form(self.ring, self.ring.modulus), self.ring.theta)

    def rational_factors(self) -> list[Form]:
        """Return the distinct monic factors that show over QQ, with θ taken for a variable."""
        found = (Form(self.ring, factor) for factor, _ in self.raw.factor()[1])
        return [factor.monic() for factor in found if factor.unknowns]

    @cached_property
    def factors(self) -> list[Form]:
        """The distinct nonconstant factors, each monic.

        Over QQ they are irreducible. Over a number field, one in several unknowns may not be.
        """
        found = self.rational_factors()
        if self.ring.spec.modulus:
            found = [factor for part in found for factor in part._over_the_field()]
        return list(dict.fromkeys(found))

    def _over_the_field(self) -> Iterator[Form]:
        """Yield all factors if there is one unknown, and else the linear ones and the rest."""
        ring, rest = self.ring, self
        if len(self.unknowns) == 1:
            x = ring.unknown(self.unknowns[0])
            for h, _ in self.as_polynomial().factor():
                yield reduce(lambda f, c: f * x + ring.number(c), h.coefficients()[::-1], x - x)
            return
        for plane in self._tangents() if self.total_degree > 1 else ():
            while (quotient := rest._over_linear(plane)) is not None:
                rest = quotient
                yield plane
        if rest.unknowns:
            yield from [self] if rest is self else rest.factors

    def _tangents(self) -> Iterator[Form]:
        """Yield the candidates for linear factors, which are tangent planes of the zero set.

        They touch it where a fixed line meets it in the field. At a point of multiplicity m, the
        form is first differentiated m - 1 times along the line.
        """
        ring = self.ring
        s = ring.unknown(ring.spare)
        slopes = {v: ring.number((v + 2) ** 2 % 7 + 1) for v in self.unknowns}
        line = {v: s * slope + ring.number(3**v % 11) for v, slope in slopes.items()}
        if not (on_the_line := self.composed(ring, line)).unknowns:
            return
        for h, m in on_the_line.as_polynomial().factor(up_to=1):
            point = {v: x.composed(ring, {ring.spare: ring.number(-h(0))}) for v, x in line.items()}
            f = self
            for _ in range(m - 1):
                f = sum((f.derivative(v) * slope for v, slope in slopes.items()), s - s)
            terms = (
                f.derivative(v).composed(ring, point) * (ring.unknown(v) - point[v]) for v in line
            )
            yield sum(terms, s - s).monic()

    def _over_linear(self, plane: Form) -> Form | None:
        """Return the quotient by a monic linear form, or None if that does not divide this one."""
        v, quotient, rest = plane.unknowns[0], self.ring.number(0), self
        while rest.degree(v) > 0:
            term = rest.coefficients(v)[-1] * self.ring.unknown(v) ** (rest.degree(v) - 1)
            quotient, rest = quotient + term, rest - term * plane
        return None if rest else quotient

    def without_squares_of(self, other: Form) -> Form:
        """Return the form divided by the square of another, as often as that goes over QQ."""
        rest, square = self.raw, (other * other).raw
        while not rest.is_zero() and (division := divmod(rest, square))[1].is_zero():
            rest = division[0]
        return Form(self.ring, rest)


def without_common_factor(forms: Sequence[Form]) -> tuple[Form, ...]:
    """Return the forms divided by their gcd over QQ, with θ and i taken for variables."""
    common = reduce(lambda a, b: a.gcd(b), (f.raw for f in reversed(forms)))
    return tuple(Form(f.ring, f.raw / common) if f else f for f in forms)


def simplest_basis(forms: Sequence[Form], spend: Callable[[int], None] | None = None) -> list[Form]:
    """Return a reduced Gröbner basis of the forms if that is small, and else the forms.

    With `spend`, which is told of the work and may raise, the basis is found however large it is.
    """
    ring = forms[0].ring
    given = [f.raw for f in forms] + [ring.modulus] * bool(ring.spec.modulus)
    basis = basis_by_degrees(given, spend) if spend else groebner_basis(given)
    return list(forms) if basis is None else list(filter(None, map(ring.reduced, basis)))
