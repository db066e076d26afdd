import pytest

import polymateq as pm
from polymateq._algebra.algorithms.constructions import product
from tests.support import QQ, blocks, case, disguised, longest_entry, nilpotent

FACTORS = {
    "QQ": ["x", "x - 2", "x + 1/2", "x^2 + 1", "x^3 - 2"],
    "QQ(i)": ["x", "x - i", "x^2 - 2", "x^2 + i"],
    "GF(2)": ["x", "x + 1", "x^2 + x + 1"],
}


@pytest.mark.parametrize("field", FACTORS)
def test_planted_blocks_are_found_with_a_basis(field, backend, random):
    K = pm.field(field, backend)
    for _ in range(8):
        factors = random.sample(FACTORS[field], 2)
        planted = [(random.choice(factors), random.randint(1, 2)) for _ in range(4)]
        A = disguised(blocks(K, *planted), random)
        form = pm.CompanionJordanForm.of(A)
        expected = sorted((str(K.polynomial(g)), size) for g, size in planted)
        assert sorted((str(b.factor), b.size) for b in form.blocks) == expected
        assert A @ form.basis == form.basis @ form.matrix and form.basis.rank() == A.shape[0]
        assert product(K, form.invariant_factors) == A.charpoly()
        assert product(K, form.elementary_divisors) == A.charpoly()
        assert form.invariant_factors[-1] == form.minimal_polynomial
        assert form.minimal_polynomial(A).is_zero()
        S = form.conjugator(B := disguised(A, random))
        assert A @ S == S @ B and S.rank() == A.shape[0]


def test_the_basis_of_example_1_is_the_papers_T(backend):
    form = pm.CompanionJordanForm.of(case("paper, example 1")["A"], backend=backend)
    T = """[1 0 0 0 0 0; 0 1 1 0 0 0; -4 0 0 2 1 0
            0 -4 -12 0 0 3; 16 0 0 -16 -24 0; 0 16 80 0 0 -40]"""
    B = "[0 1 1 0 0 0; -4 0 0 1 0 0; 0 0 0 1 1 0; 0 0 -4 0 0 1; 0 0 0 0 0 1; 0 0 0 0 -4 0]"
    assert (form.basis, form.matrix) == (QQ.matrix(T), QQ.matrix(B))
    assert form.is_nonderogatory


def test_the_order_of_blocks_is_canonical(backend, random):
    K = pm.field("QQ", backend)
    ordered = [("x", 1), ("x - 1", 2), ("x - 1", 1), ("x + 1", 1), ("x^2 + 1", 2)]
    form = pm.CompanionJordanForm.of(disguised(blocks(K, *reversed(ordered)), random))
    assert [(str(b.factor), b.size) for b in form.blocks] == ordered
    assert pm.CompanionJordanForm.of(form.matrix).basis == K.identity(9)
    assert not form.is_nonderogatory
    assert str(form.invariant_factors[0]) == "x - 1"


def test_equal_characteristic_and_minimal_polynomials_do_not_make_matrices_similar():
    assert pm.CompanionJordanForm.of(nilpotent(2, 2)).conjugator(nilpotent(2, 1, 1)) is None


def test_a_derogatory_basis_stays_small(random):
    A = disguised(nilpotent(6, 5, 5, 3, 2, 2, 1), random, rounds=6)
    assert longest_entry(pm.CompanionJordanForm.of(A).basis ** -1) <= 3 * longest_entry(A)


def test_there_is_no_form_over_the_reals():
    with pytest.raises(pm.FieldError, match="explicit field"):
        pm.CompanionJordanForm.of([[1]], field="RR")
