from itertools import repeat

import pytest

import polymateq as pm
from tests.support import QQ, case, diagonal, nilpotent, solve_case


class Offer:
    def __init__(self, matrices, exhaustive=False):
        self.proposal = pm.Proposal(matrices, exhaustive)

    def propose(self, component):
        return self.proposal


@pytest.mark.parametrize(
    ("name", "pieces"),
    [
        ("example 1", ["[1 1/2; -2 1]", "[1/4 -1/8; 1/2 1/4]", "[1/32 1/64; -1/16 1/32]"]),
        ("example 2", ["[2 1/2; -4 0]", "[-2/12 -1/12; 8/12 2/12]"]),
        (
            "example 3",
            [
                "[1 -1 1; -2 1 -1; 2 -2 1]",
                "[41/307 26/307 9/307; -18/307 41/307 26/307; -52/307 -18/307 41/307]",
            ],
        ),
        ("example 4", ["2", "1", "-2", "7", "-30"]),
    ],
)
@pytest.mark.parametrize("strategy", ["blockwise", "complete"])
def test_the_toeplitz_pieces_are_the_papers(name, pieces, strategy, backend):
    example = case(f"paper, {name}")
    solution = solve_case(example, strategy=strategy, backend=backend).first()
    (block,) = solution.toeplitz_blocks()
    assert block.pieces == tuple(map(QQ.matrix, pieces))
    assert solution.matrix.to_strings() == example["one_solution"]


def test_blockwise_on_a_derogatory_matrix_does_not_claim_to_know():
    result = pm.solve("x^2", diagonal(1, 1), strategy="blockwise")
    assert (result.status, result.count, result.family_count) == (pm.Status.INCOMPLETE, None, 3)
    assert not pm.verify(result.certificate).complete
    missed = pm.solve("x^2", nilpotent(2, 1), strategy="blockwise")
    assert missed.status is pm.Status.INCOMPLETE and not missed.obstructions
    with pytest.raises(pm.UndecidedError):
        missed.first()


def test_blockwise_proves_none_from_a_nonderogatory_component():
    result = pm.solve("x^2", diagonal(1, 1, 2), strategy="blockwise")
    assert result.status is pm.Status.NONE and pm.verify(result.certificate).complete


def test_a_solution_that_joins_blocks_has_no_toeplitz_form():
    with pytest.raises(pm.InputError, match="joins several blocks"):
        pm.solve("x^2", nilpotent(2, 1)).first().toeplitz_blocks()


def test_finding_nothing_is_never_none():
    assert pm.solve("x^2", [[2]], strategy=Offer([])).status is pm.Status.INCOMPLETE


def test_a_proposal_is_kept_and_an_endless_one_is_cut():
    with pm.limits(proposals=5):
        result = pm.solve("x^2", diagonal(2, 2), strategy=Offer(repeat([[1, 1], [1, -1]])))
    assert [solution.matrix for solution in result] == [QQ.matrix([[1, 1], [1, -1]])]
    assert "may be more" in str(result) and "heuristic" in result.explain()


def test_a_true_claim_of_exhaustiveness_is_honoured():
    assert pm.solve("x^2", [[4]], strategy=Offer([[[2]], [[-2]]], exhaustive=True)).count == 2


@pytest.mark.parametrize(
    ("strategy", "cause"),
    [
        (Offer([[[3]]]), "not a solution"),
        (Offer([diagonal(2, 2)]), "not a solution"),
        (Offer([None]), "no matrix"),
        (Offer([[[2]]], exhaustive=True), "missed solutions"),
        (Offer([], exhaustive=True), "missed solutions"),
    ],
)
def test_a_false_proposal_is_caught(strategy, cause):
    with pytest.raises(pm.StrategyError, match=cause):
        pm.solve("x^2", [[4]], strategy=strategy)


def test_what_is_no_strategy_is_refused():
    with pytest.raises(pm.InputError, match="no strategy 'quick'"):
        pm.solve("x^2", [[4]], strategy="quick")
    with pytest.raises(pm.InputTypeError, match="propose"):
        pm.solve("x^2", [[4]], strategy=Offer)
    with pytest.raises(pm.InputError, match="only strategy"):
        pm.solve("x^2", [[4]], field="RR", strategy="blockwise")
