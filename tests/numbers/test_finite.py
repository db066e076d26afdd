"""Roots and logarithms in finite fields."""

import pytest

import polymateq as pm
from polymateq._numbers.integers.finite import Units

FIELDS = [("GF(2)", 1), ("GF(2)", 6), ("GF(3)", 4), ("GF(4)", 3), ("GF(97)", 1), ("GF(19)", 2)]


def units(name, degree):
    return Units(pm.field(name).polynomial("x + 1")).extended(degree)[0]


@pytest.mark.parametrize(("name", "degree"), FIELDS)
def test_every_power_has_its_root_and_its_logarithm(name, degree, random):
    G = units(name, degree)
    generator = G.of_order(G.order)
    assert G.minimal(generator).degree == degree
    for m in (2, 3, 4, 6, 9, 20, 2**70, 6**30 * 7):
        a = G.power(generator, k := random.randrange(G.order))
        assert G.logarithm(a, generator, G.order) == k
        assert G.power(G.root(G.power(a, m), m), m) == G.power(a, m)


@pytest.mark.parametrize(("name", "degree"), FIELDS)
def test_an_extension_holds_a_root_of_the_modulus(name, degree):
    G = units(name, degree)
    larger, y = G.extended(3)
    assert (larger.modulus.degree, larger.minimal(y)) == (3 * degree, G.modulus)
