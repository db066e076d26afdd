"""What the fields with parameters share on both backends: their text, gcds and factoring.

Gcds and factors are FLINT's on either, since SymPy's take erratic time over such fields. For that a
polynomial is *flattened*: its denominators are cleared, and it becomes a polynomial over QQ in θ,
its own variables and the parameters. θ is the primitive element of the constants.
"""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import chain
from math import lcm
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from polymateq._algebra.algorithms.factoring import factor_by_norms
from polymateq._algebra.expressions import expression
from polymateq._algebra.field import Field
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import Coordinates, FieldSpec, Terms, names_in
from polymateq._backends.element import Element, RawField, fraction
from polymateq._errors import FieldError
from polymateq._limits import enforce
from polymateq._syntax.printing import shorten
from polymateq._syntax.writer import write_node

_STEPS_PER_UNIT = 20


class ParametricField(RawField):
    """A field of rational functions in some parameters, over QQ or a number field."""

    @abstractmethod
    def _as_quotient(self, element: Element) -> tuple[Terms, Terms]:
        """Return the terms of the numerator and of the monic denominator, in lowest terms.

        Each comes in descending lexicographic order.
        """

    @abstractmethod
    def from_terms(self, terms: Mapping[tuple[int, ...], Fraction]) -> Element:
        """Return the polynomial in the parameters that has these exponents and coefficients."""

    @abstractmethod
    def theta(self) -> Element:
        """Return the primitive element of the constants."""

    def _as_coordinates(self, element: Element) -> Coordinates:
        top, bottom = self._as_quotient(element)
        if any(map(any, (*top, *bottom))):
            raise FieldError(f"{shorten(str(element))} is not a constant")
        return next(iter(top.values()), ())

    def format(self, element: Element) -> str:
        return write_node(expression(self, element))

    def factor(self, f: Polynomial[Element]) -> Iterable[tuple[Polynomial[Element], int]]:
        if not self.spec.modulus:
            return self._rational_factors(self._flattened(f))
        return factor_by_norms(f, self.theta(), self._factors_of_norm)

    def _flattened(self, f: Polynomial[Element]) -> Any:
        """Return a multiple of f as a FLINT polynomial over QQ in θ, x and the parameters."""
        return flattened(self, {(i,): c for i, c in enumerate(f.coefficients()) if c})

    def _factors_of_norm(self, f: Polynomial[Element]) -> list[Polynomial[Element]] | None:
        """Return the irreducible factors of the norm of f, or None if it is not squarefree."""
        flat = self._flattened(f)
        factors = self._rational_factors(modulus_in(flat.context(), self.spec).resultant(flat, 0))
        return None if any(m > 1 for _, m in factors) else [u for u, _ in factors]

    def _rational_factors(self, flat: Any) -> list[tuple[Polynomial[Element], int]]:
        _, degree, *in_parameters = flat.degrees()
        digits = max(c.height_bits() for c in flat.coeffs()) * 3 // 10
        work = max(in_parameters) ** 2 * digits * degree // _STEPS_PER_UNIT
        enforce("factoring", int(work), "the size of a polynomial to factor")
        return [(self._restored(u), m) for u, m in flat.factor()[1] if u.degrees()[1]]

    def _restored(self, flat: Any) -> Polynomial[Element]:
        """Return a flattened polynomial as a polynomial in x over this field."""
        terms = (
            (power, k, tuple(map(int, powers)), fraction(c))
            for (k, power, *powers), c in flat.terms()
        )
        return self._collected(terms)

    def _collected(
        self, terms: Iterable[tuple[int, int, tuple[int, ...], Fraction]]
    ) -> Polynomial[Element]:
        """Return the polynomial in x that has these terms.

        A term is the exponent of x, that of θ, those of the parameters, and the coefficient.
        """
        parts: dict[tuple[int, int], dict[tuple[int, ...], Fraction]] = {}
        for power, k, powers, c in terms:
            parts.setdefault((int(power), int(k)), {})[powers] = c
        ascending = [self.zero] * (1 + max((power for power, _ in parts), default=0))
        for (power, k), part in parts.items():
            ascending[power] += (
                self.from_terms(part) * self.theta() ** k if k else self.from_terms(part)
            )
        return self.build_polynomial(ascending)

    def in_parameter(
        self, element: Element, name: str
    ) -> tuple[Polynomial[Element], Polynomial[Element]]:
        """Return the numerator and the denominator as polynomials in the named parameter."""
        j = self.spec.parameters.index(name)
        top, bottom = (
            self._collected(
                (powers[j], k, (*powers[:j], 0, *powers[j + 1 :]), c)
                for powers, coordinates in part.items()
                for k, c in enumerate(coordinates)
                if c
            )
            for part in self._as_quotient(element)
        )
        return top, bottom

    def resultant(self, f: Polynomial[Element], g: Polynomial[Element]) -> Element:
        """Return the resultant of f and g, up to powers of the denominators in them."""
        flat = self._flattened(f).resultant(self._flattened(g), 1)
        return self._restored(
            flat % modulus_in(flat.context(), self.spec) if self.spec.modulus else flat
        )(0)

    def irreducible_factors(self, element: Element) -> Iterator[Element]:
        """Yield the distinct irreducible factors of the numerator of an element.

        Each is made monic and then cleared of denominators.
        """
        for name in self.spec.parameters:
            t = self.parameter(name)
            for h, m in self.in_parameter(element, name)[0].factor():
                monic = self.in_parameter(1 / h(t), name)[1](t)
                values = chain(*self._as_quotient(monic)[0].values())
                yield monic * lcm(*(c.denominator for c in values))
                element /= monic**m

    def parameter(self, name: str) -> Element:
        """Return the parameter with this name, as an element."""
        return self.generators()[names_in(self.spec).index(name)]

    def gcd(self, f: Polynomial[Element], g: Polynomial[Element]) -> Polynomial[Element]:
        """Return the monic gcd of two polynomials over this field."""
        if not f or not g:
            return (f or g).monic()
        a, b = self._flattened(f), self._flattened(g)
        common = (
            _euclid(a, b, modulus_in(a.context(), self.spec)) if self.spec.modulus else a.gcd(b)
        )
        return self._restored(common).monic()


def _euclid(f: Any, g: Any, modulus: Any) -> Any:
    """Return the gcd in x of two flattened polynomials, modulo the minimal polynomial of θ.

    Each divisor is first multiplied so that its leading coefficient is free of θ. The multiplier is
    the adjugate of that coefficient, which its characteristic polynomial gives.
    """
    x = f.context().gen(1)

    def lead(h: Any) -> Any:
        return h // x ** h.degrees()[1]

    while g:
        characteristic, adjugate = modulus.resultant(x - lead(g), 0), x * 0
        for power in range(characteristic.degrees()[1], 0, -1):
            adjugate = (adjugate * lead(g) + characteristic // x**power % x) % modulus
        g = g * adjugate % modulus
        g /= g.gcd(lead(g))
        while f and (gap := f.degrees()[1] - g.degrees()[1]) >= 0:
            f = (f * lead(g) - g * lead(f) * x**gap) % modulus
        f, g = g, f
    return f


def flattened(K: Field[E], polynomial: Mapping[tuple[int, ...], E]) -> Any:
    """Return a multiple of a nonzero polynomial over K, as a FLINT polynomial over QQ.

    The polynomial maps tuples of exponents to coefficients. The variables of the result are θ, then
    its own, then the parameters.
    """
    spec = K.spec
    ring = fmpq_mpoly_ctx.get(("v", 1 + len(next(iter(polynomial))) + len(spec.parameters)), "lex")

    def flat(terms: Terms) -> Any:
        return ring.from_dict(
            {
                (k, *powers): fmpq(c.numerator, c.denominator)
                for powers, coordinates in terms.items()
                for k, c in enumerate(coordinates)
                if c
            }
        )

    by_denominator: dict[Hashable, tuple[Terms, Terms]] = {}
    for monomial, c in polynomial.items():
        top, bottom = K._as_quotient(c) if spec.parameters else _over_one(K._as_coordinates(c))
        below = {(*(0,) * len(monomial), *powers): value for powers, value in bottom.items()}
        above, _ = by_denominator.setdefault(tuple(bottom.items()), ({}, below))
        above |= {(*monomial, *powers): value for powers, value in top.items()}
    total, denominator = ring.constant(0), ring.constant(1)
    for top, bottom in by_denominator.values():
        shared = flat(bottom).gcd(denominator)
        total = total * (flat(bottom) / shared) + flat(top) * (denominator / shared)
        denominator *= flat(bottom) / shared
    return total


def _over_one(coordinates: Coordinates) -> tuple[Terms, Terms]:
    return {(): coordinates}, {(): (Fraction(1),)}


def modulus_in(ring: Any, spec: FieldSpec) -> Any:
    """Return the minimal polynomial of θ in a FLINT ring whose first variable is θ."""
    theta = ring.gen(0)
    return sum(
        (theta**k * fmpq(*c.as_integer_ratio()) for k, c in enumerate(spec.modulus)), theta * 0
    )
