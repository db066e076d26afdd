from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

import polymateq as pm
from polymateq._algebra.functions.ratio import Ratio
from polymateq._certificates.descartes import real_roots_by_value
from tests.support import BACKENDS

# Points where the bisection splits, roots of every size, and a pair that is hard to tell apart.
ROOTS = [0, 1, -1, 2, Fraction(1, 2), Fraction(3, 2), Fraction(-7, 3), 8, 10**40, -(10**25)]
ROOTS += [Fraction(1, 10**30), Fraction(1, 3), Fraction(1, 3) + Fraction(1, 10**20)]


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("seed", range(12))
def test_planted_roots_are_counted_between_the_right_cuts(backend, seed):
    K, random = pm.field("QQ", backend), Random(seed)
    x, k = K.polynomial("x"), 1 + seed % 4
    p = K.polynomial(random.choice(["x", "-x", "x^2 - 3x", "x^3 - 4x^2 + 1"])).compose(x**k)
    roots = set(random.sample(ROOTS, 5))
    roots |= {-mu for mu in roots if k % 2 == 0}
    s = x ** (2 * k) + 1
    for power in {mu**k for mu in roots}:
        s *= x**k - power if power else x
    values = [Fraction(str(p(mu))) for mu in roots]
    distinct = sorted(set(values), reverse=True)
    cuts = [K((a + b) / 2) for a, b in pairwise(distinct)]
    assert real_roots_by_value(s, Ratio(p), cuts) == [values.count(value) for value in distinct]


def test_irrational_coefficients_and_no_real_root():
    K = pm.field("QQ<sqrt(2)>")
    x = K.polynomial("x")
    assert real_roots_by_value(K.polynomial("x^2 - sqrt(2)"), Ratio(x), [K(2), K(1)]) == [0, 1, 1]
    assert real_roots_by_value(K.polynomial("x^2 + sqrt(2) - 1"), Ratio(x), []) == [0]
