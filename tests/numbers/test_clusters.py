"""Roots that lie too close together for FLINT's iteration."""

from fractions import Fraction

import pytest
from flint import acb, arb, ctx, fmpq, fmpq_poly

import polymateq as pm
from polymateq._numbers.roots.clusters import separated_roots

x, TINY = fmpq_poly([0, 1]), fmpq(1, 10**400)


def balls_of(f, bits=100):
    with ctx.workprec(bits):
        return separated_roots(tuple(map(int, f.numer().coeffs())))


@pytest.mark.parametrize("centre", [fmpq(0), fmpq(1, 3), fmpq(10**300)], ids=["0", "1/3", "far"])
@pytest.mark.parametrize("k", [2, 3, 5])
def test_a_cluster_beside_other_roots_is_separated(centre, k):
    """Each factor is irreducible, and that is all that is needed of their product."""
    balls = balls_of(((x - centre) ** k - 2 * TINY**k) * (x**2 + x + 1))
    with ctx.workprec(20_000):
        turns = [acb(fmpq(2 * j, k)).exp_pi_i() for j in range(k)]
        roots = [turn * arb(2).root(k) * TINY + centre for turn in turns]
        roots += [acb(fmpq(j, 3)).exp_pi_i() for j in (2, 4)]
        assert sorted(i for z in roots for i, ball in enumerate(balls) if ball.overlaps(z)) == [
            *range(k + 2)
        ]
    assert sum(ball.imag.is_zero() for ball in balls) == 2 - k % 2
    assert min(ball.rel_accuracy_bits() for ball in balls) >= 100


def test_any_roots_agree_with_those_of_flint(random):
    for degree in range(2, 14):
        bits = (random.choice([3, 80, 600]) for _ in range(degree + 1))
        f = fmpq_poly([random.choice([-1, 1]) * random.randint(1, 2**b) for b in bits])
        f = max((g for g, _ in f.factor()[1]), key=fmpq_poly.degree)
        if f.degree() > 1:
            balls = balls_of(f)
            for z, _ in f.numer().complex_roots():
                (ball,) = filter(z.overlaps, balls)
                assert ball.imag.is_zero() == z.imag.is_zero()


def test_a_logarithm_with_eigenvalues_that_nearly_meet_is_found():
    """log(I + εB) is εB, but for terms in ε²."""
    result = pm.solve("exp(X) = [1+10^-1000 10^-1000; 10^-1000 1]")
    assert result.count == 1 and pm.verify(result.certificate).complete
    scaled = [[z.real * 10**1000 for z in row] for row in result.first().enclosure(1020)]
    assert [[round(z, 15) for z in row] for row in scaled] == [[1, 1], [1, Fraction(0)]]
