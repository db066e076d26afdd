"""Numbers around the size of a word, which has 32 bits in a browser."""

import pytest

import polymateq as pm
from tests.support import QQ, random_matrix


@pytest.mark.parametrize("p", ["2^31 - 1", "2147483659", "4294967311", "2^61 - 1", "2^64 + 13"])
def test_a_prime_field(p, random):
    X = random_matrix(pm.field(f"GF({p})"), random, 4)
    result = pm.solve("x^2", X @ X)
    assert X in list(result) and pm.verify(result.certificate).complete


@pytest.mark.parametrize("n", [2**31, 2**32, 10**10, 2**64])
def test_a_modulus(n):
    assert pm.solve_modulo("X^2 = [9]", n).count == (8 if n % 5 == 0 else 4)


def test_the_certificate_of_a_dense_matrix(random):
    X = random_matrix(QQ, random, 11)
    assert pm.verify(pm.solve("x^2", X @ X).certificate).complete
