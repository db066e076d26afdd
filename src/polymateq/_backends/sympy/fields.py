"""Fields on SymPy's domains."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from sympy import GF, QQ, ZZ, Poly, Symbol
from sympy.polys.domains import AlgebraicField
from sympy.polys.fields import FracElement
from sympy.polys.galoistools import gf_factor
from sympy.polys.polyerrors import HeuristicGCDFailed

from polymateq._algebra.dense import DensePolynomial
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.spec import Coordinates, FieldSpec, Terms, constants
from polymateq._backends.element import Element, RawField, fraction
from polymateq._backends.parametric import ParametricField
from polymateq._backends.sympy.wrappers import VARIABLE, SympyMatrix, SympyPolynomial, raw_of


class DomainField(RawField):
    """A field on one of SymPy's domains: QQ itself, and the base class of the others."""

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

    def raw_is_rational(self, raw: Any) -> bool:
        return not self._spec.characteristic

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
        # It is named by the modulus, so that equal fields have domains that SymPy finds equal.
        name = " ".join(f"{c.numerator:x}/{c.denominator:x}" for c in spec.modulus)
        domain = AlgebraicField(QQ, (modulus, Symbol(f"θ {name}")))
        super().__init__(
            spec, domain, (domain.new(_descending(g.coordinates)) for g in spec.generators)
        )

    def raw_is_rational(self, raw: Any) -> bool:
        return bool(raw.is_ground)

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


class _Fraction(FracElement):
    """A rational function that cancels by SymPy's dense gcd where the sparse one gives up.

    The sparse gcd is a heuristic. The dense one never fails.
    """

    def new(self, numerator: Any, denominator: Any) -> Any:
        try:
            return super().new(numerator, denominator)
        except HeuristicGCDFailed:
            return self.raw_new(*numerator.ring.dmp_cancel(numerator, denominator))


class FunctionField(ParametricField, DomainField):
    """The rational functions in some parameters, over QQ or a number field."""

    def __init__(self, spec: FieldSpec) -> None:
        self._constants = field(constants(spec))
        fractions = self._constants.domain.frac_field(*map(Symbol, spec.parameters)).field
        self._fraction, self._ring = partial(_Fraction, fractions), fractions.ring
        # SymPy's algorithms start from these, and keep the class of what they start from.
        fractions.zero, fractions.one = self.raw_integer(0), self.raw_integer(1)
        domain = fractions.to_domain()
        algebraic = [self._ring.ground_new(g.raw) for g in self._constants.generators()]
        super().__init__(spec, domain, map(self._fraction, [*algebraic, *self._ring.gens]))

    def raw_integer(self, value: int) -> Any:
        return self._fraction(self._ring(value))

    def raw_inverse(self, raw: Any) -> Any:
        return self.raw_integer(1) / raw

    def theta(self) -> Element:
        unit = self._constants.domain.unit
        return Element(self, self._fraction(self._ring.ground_new(unit)))

    def from_terms(self, terms: Mapping[tuple[int, ...], Fraction]) -> Element:
        raw = {powers: self._constants.rational(c).raw for powers, c in terms.items()}
        return Element(self, self.raw_integer(1).new(self._ring(raw), self._ring.one))

    def _as_quotient(self, element: Element) -> tuple[Terms, Terms]:
        K = self._constants
        scale = K.one / Element(K, element.raw.denom.LC)
        top, bottom = (
            {powers: K._as_coordinates(Element(K, c) * scale) for powers, c in part.terms()}
            for part in (element.raw.numer, element.raw.denom)
        )
        return top, bottom

    def raw_is_rational(self, raw: Any) -> bool:
        constant = raw.numer.is_ground and raw.denom.is_ground
        return bool(constant) and self._constants.raw_is_rational(raw.numer.LC / raw.denom.LC)


def field(spec: FieldSpec) -> DomainField:
    """Return the field that the spec describes, on SymPy."""
    if spec.parameters:
        return FunctionField(spec)
    if spec.characteristic:
        return PrimeField(spec, GF(spec.characteristic))
    return NumberField(spec) if spec.modulus else DomainField(spec, QQ)
