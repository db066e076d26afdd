"""FLINT's integers do what we ask of gmpy2's."""

import pytest

from polymateq import _gmp

gmpy2 = pytest.importorskip("gmpy2")


def test_the_fallback_agrees(random):
    ours = _gmp.on_flint()
    values = [0, 1, 2, 4, 561, 3215031751, 2**127 - 1, 3**200, 10**50 + 151]
    for n in values + [random.getrandbits(random.randint(1, 200)) for _ in range(100)]:
        assert (ours.is_prime(n), ours.is_power(n)) == (gmpy2.is_prime(n), gmpy2.is_power(n))
        for k in (1, 2, 5, 1000):
            assert tuple(map(int, ours.iroot(n, k))) == tuple(map(int, gmpy2.iroot(n, k)))


@pytest.mark.parametrize("digits", ["007", "-12", "9" * 5000])
def test_digits_are_read_and_written_alike(digits):
    ours, theirs = _gmp.on_flint().mpz(digits, 10), gmpy2.mpz(digits, 10)
    assert int(ours) == int(theirs) and str(ours) == str(theirs)
    assert int((ours & 255) + (ours >> 3)) == int((theirs & 255) + (theirs >> 3))
