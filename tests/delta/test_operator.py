import pickle

import pytest

import polymateq as pm
from polymateq._algebra.algorithms.constructions import from_blocks
from tests.support import QQ, random_matrix


class Setting:
    """Random W, Y, Z, p and q, with the block matrix T = [[W, Z], [0, Y]]."""

    def __init__(self, K, m, n, random):
        self.m, self.n = m, n
        self.W, self.Y, self.Z = (random_matrix(K, random, *s) for s in ((m,), (n,), (m, n)))
        self.p, self.q = (
            K.polynomial_ascending(random_matrix(K, random, 1, size).rows()[0]) for size in (4, 3)
        )
        self.T = from_blocks(K, m + n, [(0, 0, self.W), (0, m, self.Z), (m, m, self.Y)])
        self.dp, self.dq = (pm.DeltaOperator(f, self.W, self.Y) for f in (self.p, self.q))

    def agrees(self, delta, value):
        top, bottom = range(self.m), range(self.m, self.m + self.n)
        expected = value.take(top, top), value.take(top, bottom), value.take(bottom, bottom)
        return (delta.left, delta(self.Z), delta.right) == expected


@pytest.fixture(
    params=[("QQ", 1, 1), ("QQ", 2, 3), ("QQ", 3, 2), ("QQ(i)", 2, 1), ("GF(101)", 3, 3)]
)
def s(request, backend, random):
    field, m, n = request.param
    return Setting(pm.field(field, backend), m, n, random)


def test_it_is_the_corner_block(s):
    assert s.agrees(s.dp, s.p(s.T))


def test_linearity(s):
    assert s.agrees(3 * s.dp - s.dq * s.dp.field(2), s.p(s.T) * 3 - s.q(s.T) * 2)
    assert s.dp(s.Z * 5) == s.dp(s.Z) * 5


def test_product_rule(s):
    assert s.agrees(s.dp * s.dq, s.p(s.T) @ s.q(s.T))


def test_chain_rule(s):
    outer = pm.DeltaOperator(s.p, s.dq.left, s.dq.right)
    assert s.agrees(outer.compose(s.dq), s.p(s.q(s.T)))


def test_inverse_rule(s):
    assert s.agrees(s.dq.reciprocal(), s.q(s.T) ** -1)
    assert s.agrees(pickle.loads(pickle.dumps(s.dp * s.dq.reciprocal())), s.p(s.T) @ s.q(s.T) ** -1)


def test_divided_difference(s, random):
    V = random_matrix(s.W.field, random, s.m)
    assert pm.DeltaOperator(s.p, s.W, V)(s.W - V) == s.p(s.W) - s.p(V)


def test_solve_inverts_application(s):
    solution = s.dp.solve(s.dp(s.Z))
    assert s.dp(solution.particular) == s.dp(s.Z)
    assert s.dp.is_invertible() == (not solution.kernel)


def test_the_kronecker_matrix_of_example_2():
    X1 = [[2, "1/2"], [-4, 0]]
    delta = pm.DeltaOperator("x^3", X1, X1)
    assert delta.matrix() == QQ.matrix("[8 2 -16 -2; -16 0 16 -8; 2 1/4 0 1; -2 1 -8 -4]")
    assert delta.solve(QQ.identity(2)).particular * 12 == QQ.matrix("[-2 -1; 8 2]")


def test_a_singular_operator_has_a_kernel_and_an_inconsistent_side():
    delta = pm.DeltaOperator("x^2", [[1, 0], [0, 2]], [[-1]])
    solution = delta.solve([[0], [3]])
    assert (solution.particular, solution.kernel) == (QQ.matrix("[0; 3]"), (QQ.matrix("[1; 0]"),))
    with pytest.raises(pm.InconsistentError, match="inconsistent"):
        delta.solve([[1], [0]])


def test_misuse_is_named():
    delta = pm.DeltaOperator("x^2", [[0]], [[2]])
    with pytest.raises(pm.ShapeError, match="acts on shape"):
        delta([[1, 2]])
    with pytest.raises(pm.InputError, match="same W and Y"):
        delta + pm.DeltaOperator("x", [[1]], [[2]])
    with pytest.raises(pm.InputError, match=r"inner.left"):
        delta.compose(delta)
    with pytest.raises(pm.NotInvertibleError, match="singular"):
        delta.reciprocal()


def test_solving_goes_round_the_kronecker_matrix_where_it_can(random):
    W, Y, Z = (random_matrix(QQ, random, 70) for _ in range(3))
    delta = pm.DeltaOperator("x^2 + 3x", W, Y)  # that matrix would be over the size limit
    assert delta.solve(delta(Z)) == pm.DeltaSolution(Z, ())
