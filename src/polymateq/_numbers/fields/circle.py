"""Cosines, sines, tangents and roots of unity at rational multiples of π, as algebraic numbers."""

from fractions import Fraction
from math import gcd, isqrt

from flint import fmpq_poly, fmpz, fmpz_poly

from polymateq._limits import enforce
from polymateq._numbers.roots.isolation import roots_of
from polymateq._syntax.tree import Node, Number, Power, Product, Radical, Sum, rational_power


def cosine(half_turns: Fraction) -> Node:
    """Return cos(π·half_turns), in radicals or as root(f, k).

    The conjugates of 2·cos(2πk/n) are the 2·cos(2πj/n) with j prime to n. They descend as j rises
    to n/2, which tells the index of the root.
    """
    k, n = (half_turns / 2 % 1).as_integer_ratio()
    # φ(n) ≥ √(n/2), so a huge n is refused before it is factored.
    enforce("field_degree", isqrt(n // 2) // 2, "the degree of the cosine")
    enforce("field_degree", int(fmpz(n).euler_phi()) // 2, "the degree of the cosine")
    minimal = fmpq_poly(fmpz_poly.cos_minpoly(n))(fmpq_poly([0, 2]))
    return roots_of(minimal)[sum(gcd(j, n) == 1 for j in range(1, min(k, n - k)))].expression()


def sine(half_turns: Fraction) -> Node:
    return cosine(Fraction(1, 2) - half_turns)


def tangent(half_turns: Fraction) -> Node:
    return Product((sine(half_turns), Power(cosine(half_turns), -1)))


def root_of_unity(half_turns: Fraction) -> Node:
    """Return exp(iπ·half_turns) in radicals."""
    half_turns %= 2
    if half_turns.denominator == 1:
        return Number(-1 if half_turns else 1)
    if half_turns.denominator != 3:
        return rational_power(Number(-1), half_turns)
    height = Number(Fraction(1 if half_turns < 1 else -1, 2))
    return Sum((cosine(half_turns), Product((height, Radical(Number(-3), 2)))))
