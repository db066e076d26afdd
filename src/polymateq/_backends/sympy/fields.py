"""Fields on SymPy's domains."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import Any

from sympy import GF, QQ, ZZ, Dummy, Poly, Symbol
from sympy.polys.domains import AlgebraicField
from sympy.polys.galoistools import gf_factor

from polymateq._algebra.dense import DensePolynomial
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.spec import Coordinates, FieldSpec, Terms, constants
from polymateq._backends.element import Element, RawField, fraction
from polymateq._backends.sympy.wrappers import VARIABLE, SympyMatrix, SympyPolynomial, raw_of
from polymateq._syntax.printing import bracket_sum, write_monomial, write_sum


class DomainField(RawField):
    """QQ, and what the other fields share with it."""

    def __init__(self, spec: FieldSpec, domain: Any, generators: Iterable[Any] = ()) -> None:
        self._spec = spec
        self.domain = domain
        self._generators = tuple(Element(self, raw) for raw in generators)

    @property
    def spec(self) -> FieldSpec:
        return self._spec

    @property
    def backend(self) -> str:
        return "sympy"

    def generators(self) -> tuple[Element, ...]:
        return self._generators

    def raw_integer(self, value: int) -> Any:
        return self.domain.convert(value)

    def raw_inverse(self, raw: Any) -> Any:
        return self.domain.one / raw

    def _as_coordinates(self, element: Element) -> Coordinates:
        return (fraction(element.raw),) if element else ()

    def factor(self, f: Polynomial[Element]) -> Iterable[tuple[Polynomial[Element], int]]:
        return [(SympyPolynomial(self, g), m) for g, m in raw_of(f).factor_list()[1]]

    def build_polynomial(self, ascending: Sequence[Element]) -> Polynomial[Element]:
        return SympyPolynomial.of(self, self.raws(ascending))

    def build_matrix(
        self, shape: tuple[int, int], entries: Sequence[Element | int]
    ) -> Matrix[Element]:
        return SympyMatrix.of(self, shape, self.raws(entries))


class NumberField(DomainField):
    def __init__(self, spec: FieldSpec) -> None:
        # θ stays a bare symbol: a CRootOf would have SymPy isolate roots that nobody needs.
        modulus = Poly.from_list(_descending(spec.modulus), VARIABLE, domain=QQ)
        domain = AlgebraicField(QQ, (modulus, Dummy("θ")))
        super().__init__(
            spec, domain, (domain.new(_descending(g.coordinates)) for g in spec.generators)
        )

    def _as_coordinates(self, element: Element) -> Coordinates:
        return tuple(map(fraction, reversed(element.raw.to_list())))


def _descending(ascending: Sequence[Fraction]) -> list[Any]:
    return [QQ(c.numerator, c.denominator) for c in reversed(ascending)]


class PrimeField(DomainField):
    """GF(p). SymPy 1.14's `Poly` fails to factor for a large p, so it is not used here."""

    def _as_coordinates(self, element: Element) -> Coordinates:
        return (Fraction(int(element.raw) % self.spec.characteristic),) if element else ()

    def build_polynomial(self, ascending: Sequence[Element]) -> Polynomial[Element]:
        return DensePolynomial.of(self, ascending)

    def factor(self, f: Polynomial[Element]) -> Iterable[tuple[Polynomial[Element], int]]:
        p = self.spec.characteristic
        descending = [ZZ(int(c.raw) % p) for c in reversed(f.coefficients())]
        for g, m in gf_factor(descending, p, ZZ)[1]:
            yield self.polynomial_ascending(map(int, reversed(g))), m


class FunctionField(DomainField):
    def __init__(self, spec: FieldSpec) -> None:
        self._constants = field(constants(spec))
        domain = self._constants.domain.frac_field(*map(Symbol, spec.parameters))
        algebraic = [domain.field.ground_new(g.raw) for g in self._constants.generators()]
        super().__init__(spec, domain, [*algebraic, *domain.gens])

    def _as_quotient(self, element: Element) -> tuple[Terms, Terms]:
        K = self._constants
        top, bottom = (
            {powers: K._as_coordinates(Element(K, c)) for powers, c in part.terms()}
            for part in (element.raw.numer, element.raw.denom)
        )
        return top, bottom

    def _as_rational(self, element: Element) -> int | Fraction | None:
        K, top, bottom = self._constants, element.raw.numer, element.raw.denom
        constant = top.is_ground and bottom.is_ground
        return K._as_rational(Element(K, top.LC) / Element(K, bottom.LC)) if constant else None

    def format(self, element: Element) -> str:
        """A quotient whose denominator is monic, then scaled to clear rational denominators."""
        K, top, bottom = self._constants, element.raw.numer, element.raw.denom
        scale = K.one / Element(K, bottom.LC)
        coefficients = bottom.coeffs() + (top.coeffs() if not bottom.is_ground else [])
        values = [K._as_rational(Element(K, c) * scale) for c in coefficients]
        scale *= lcm(*(value.denominator for value in values if value))
        numerator, denominator = self._write(top, scale), self._write(bottom, scale)
        if denominator == "1" or numerator == "0":
            return numerator
        bare = not any(sign in denominator for sign in "*/ ")
        return f"{bracket_sum(numerator)}/{denominator if bare else f'({denominator})'}"

    def _write(self, polynomial: Any, scale: Element) -> str:
        return write_sum(
            (str(Element(self._constants, c) * scale), write_monomial(self.spec.parameters, powers))
            for powers, c in polynomial.terms()
        )


def field(spec: FieldSpec) -> DomainField:
    if spec.parameters:
        return FunctionField(spec)
    if spec.characteristic:
        return PrimeField(spec, GF(spec.characteristic))
    return NumberField(spec) if spec.modulus else DomainField(spec, QQ)
