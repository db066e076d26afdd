import pytest
from flint import fmpz_mat

from polymateq._numbers.integers import reduction


@pytest.mark.parametrize("bits", [4, 60, 1500])
@pytest.mark.parametrize("n", [1, 2, 5])
def test_our_own_reduction_keeps_the_lattice_and_finds_short_rows(n, bits, random, monkeypatch):
    monkeypatch.setattr(reduction, "IS_NATIVE", False)
    basis = fmpz_mat(
        [[*(int(i == j) for j in range(n)), random.getrandbits(bits)] for i in range(n)]
    )
    short, change = reduction.with_change(basis)
    assert change * basis == short and abs(change.det()) == 1
    gram = short * short.transpose()
    assert gram[0, 0] ** n <= 2 ** (n * (n - 1) // 2) * gram.det()
