from fractions import Fraction

import flint
import pytest

import polymateq as pm
from polymateq._numbers.roots.real_roots import narrowed, real_intervals


def test_the_intervals_hold_flints_roots_or_some_root_is_not_real(random):
    real = 0
    for _ in range(150):
        n = random.randint(3, 7)
        M = flint.fmpz_mat(n, n, [random.randint(-9, 9) for _ in range(n * n)])
        f = (M + M.transpose() * random.randint(0, 1)).charpoly() + random.choice([0, 0, 30])
        if f.factor()[1] != [(f, 1)]:
            continue
        roots, intervals = [z for z, _ in f.complex_roots()], real_intervals(f)
        assert (intervals is None) == any(not z.imag.is_zero() for z in roots)
        for z, interval in zip(roots, intervals or (), strict=False):
            low, high = narrowed(f, interval, 100)
            assert z.real.overlaps(flint.arb(low)) and 0 < (high - low) * 2**100 <= abs(low)
            assert f(low) * f(high) < 0
        real += intervals is not None
    assert real > 30


@pytest.mark.parametrize("text", ["sqrt(10^700 + sqrt(2))", "sqrt(10^700 + 7) + sqrt(3)/10^9"])
def test_clustered_roots_are_told_apart(text):
    ((disc,),) = pm.field("RR").matrix([[text]]).enclosure(20)
    assert 0 < disc.real - 10**350 + disc.radius < Fraction(1, 10**8)
