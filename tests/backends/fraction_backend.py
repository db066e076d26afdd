"""A whole backend for QQ on `fractions.Fraction`, as a user would write one."""

from fractions import Fraction
from itertools import product
from math import isqrt, lcm

import flint

import polymateq as pm


class FractionField(pm.Field[Fraction]):
    spec = pm.FieldSpec()
    backend = "fraction"

    def owns(self, value):
        return isinstance(value, Fraction)

    def rational(self, value):
        return Fraction(value)

    def format(self, element):
        return str(flint.fmpq(*element.as_integer_ratio()))  # an int prints only 4,300 digits

    def factor(self, f):
        while f.degree > 0:
            g, multiplicity = smallest_factor(f), 0
            while not f % g:
                f, multiplicity = f // g, multiplicity + 1
            yield g, multiplicity


def smallest_factor(f):
    """Kronecker's method: a factor's values at some integers divide those of f."""
    f //= f.gcd(f.derivative())
    f *= lcm(*(c.denominator for c in f.coefficients()))
    x = f.field.polynomial("x")
    points = sorted(range(-12, 13), key=lambda a: abs(f(a)))
    if not f(points[0]):
        return x - points[0]
    points.sort(key=lambda a: len(divisors(f(a))))
    for degree in range(1, f.degree // 2 + 1):
        nodes = points[: degree + 1]
        for values in product(*(divisors(f(a)) for a in nodes)):
            g = interpolate(x, nodes, values) if values[0] > 0 else x * 0
            if g.degree == degree and not f % g:
                return g
    return f


def divisors(value):
    n = abs(int(value))
    small = [d for d in range(1, isqrt(n) + 1) if n % d == 0]
    return [sign * d for d in sorted({*small, *(n // d for d in small)}) for sign in (1, -1)]


def interpolate(x, nodes, values):
    result, vanishing = x * 0, x**0
    for a, value in zip(nodes, values, strict=True):
        result += vanishing * ((value - result(a)) / vanishing(a))
        vanishing *= x - a
    return result


class FractionBackend:
    name = "fraction"

    def supports(self, spec):
        return spec == FractionField.spec

    def field(self, spec):
        return FractionField()


BACKEND = FractionBackend()
