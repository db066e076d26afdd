import cmath
from fractions import Fraction

import pytest

import polymateq as pm
from polymateq._numbers.fields.embedding import identify
from polymateq._numbers.roots.enclosure import enclose_number
from polymateq._numbers.roots.logarithm import Logarithm, as_power, half_turns, near_relations


def number(text):
    return identify(pm.field("CC")(text))


def logarithm(value, turns=0, rate="1"):
    return Logarithm(number(value), turns, number(rate))


@pytest.mark.parametrize(("text", "z"), [("2", 2), ("-3", -3), ("1 - i", 1 - 1j), ("-i", -1j)])
@pytest.mark.parametrize("turns", [0, -1, 2])
def test_the_value_and_its_conjugate(text, z, turns):
    mu = logarithm(text, turns, "2 + i")
    expected = (cmath.log(z) + 2j * cmath.pi * turns) / (2 + 1j)
    assert complex(enclose_number(mu, None)) == pytest.approx(expected)
    assert complex(enclose_number(mu.conjugate(), None)) == pytest.approx(expected.conjugate())


def test_a_real_logarithm_is_known_to_be_real():
    assert logarithm("sqrt(2)").side == logarithm("3/5 + 4i/5", 1, "sqrt(-2)").side == 0
    assert logarithm("2", 0, "i").side == -1


def test_angles_and_powers_are_recognised():
    assert half_turns(number("-1 - i"), number("i")) == Fraction(-3, 4)
    assert half_turns(number("2 + i"), number("(3 + 4i)/5")) is None
    assert as_power(Fraction(64, 729)) == (Fraction(3, 2), -6)


def test_a_relation_is_found_where_there_is_one():
    assert near_relations(list(map(logarithm, ["2", "3", "5"])), 64) == []
    (found,) = near_relations(list(map(logarithm, ["2", "3", "1/12"])), 64)
    assert found in ([2, 1, 1], [-2, -1, -1])
