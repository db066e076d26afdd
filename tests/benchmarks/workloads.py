"""The inputs. Each is seeded, so every contestant gets the same one."""

from fractions import Fraction
from random import Random

import attrs
import mpmath

import polymateq as pm
from polymateq._algebra.algorithms.constructions import direct_sum
from tests.support import QQ, blocks, case, diagonal, disguised, nilpotent, random_matrix


@attrs.frozen
class Equation:
    p: str
    A: list
    field: str = "QQ"
    planted: list | None = None
    """A solution that must be among the answers."""


def as_lists(M):
    """Python integers where the entries are integers, and text otherwise."""
    return [
        [int(e) if e[-600:] == e and e.lstrip("-").isdigit() else e for e in r]
        for r in M.to_strings()
    ]


def planted(p, X):
    return Equation(p, as_lists(X.field.polynomial(p)(X)), X.field.name, X.to_strings())


def dense(n, p, field="QQ", seed=0):
    """A = p(X0), with every coordinate of every entry of X0 uniform in [-9, 9]."""
    K, random = pm.field(field), Random(f"{n} {seed}")
    a = K.generators()[0] if K.generators() else K.one
    layers = [K.matrix(random_matrix(QQ, random, n)) * a**k for k in range(K.spec.degree)]
    return planted(p, sum(layers[1:], layers[0]))


def fractions(n, p, seed=0):
    random = Random(seed)
    rows = [
        [Fraction(random.randint(-99, 99), random.randint(1, 99)) for _ in range(n)]
        for _ in range(n)
    ]
    return planted(p, QQ.matrix(rows))


def thousand_digits(n, p, seed=0):
    return planted(p, random_matrix(QQ, Random(seed), n, bound=10**1000))


def parametric(n, seed=0):
    return planted("x^2", random_matrix(pm.field("QQ(t)"), Random(seed), n))


def large_denominators(n, seed=0):
    """The companion matrix of a dense square: its roots have entries of about 1.5·n² digits."""
    g = QQ.matrix(dense(n, "x^2", seed=seed).A).charpoly()
    return Equation("x^2", as_lists(pm.Block(g, 1).matrix))


def power_of_one_factor(d, seed=0):
    return Equation("x^2", as_lists(disguised(blocks(QQ, ("x^2 + 4", d)), Random(seed), 3)))


def many_factors(n, seed=0):
    X = disguised(QQ.matrix(diagonal(*range(1, n + 1))), Random(seed), 3)
    return planted("x^3", X)


def derogatory_48(seed=0):
    divisors = [("x^2 + 1", s) for s in (4, 3, 3, 2)] + [("x^3 - 2", s) for s in (3, 3, 2)]
    return Equation("x", as_lists(disguised(blocks(QQ, *divisors), Random(seed), 3)))


def nilpotent_60(seed=0):
    return planted("x^2", disguised(nilpotent(13, 11, 9, 8, 7, 5, 4, 2, 1), Random(seed), 3))


def small_derogatory_part(n, seed=0):
    random = Random(seed)
    X = direct_sum([random_matrix(QQ, random, n - 3), nilpotent(3)])
    return planted("x^2", disguised(X, random, 1))


def identity(n, p, seed=0):
    return Equation(p, diagonal(*[1] * n))


def example_1(seed=0):
    example = case("paper, example 1")
    return Equation("x^2", as_lists(QQ.matrix(example["A"])), planted=example["one_solution"])


def unsolvable(n, seed=0):
    return Equation("x^2", as_lists(random_matrix(QQ, Random(seed), n)))


def two_factors(n, seed=0):
    random = Random(seed)
    X = direct_sum([random_matrix(QQ, random, size) for size in (n // 2, n - n // 2)])
    return planted("x^2", disguised(X, random, 1))


def permutation(n, seed=0):
    image = Random(seed).sample(range(n), n)
    return Equation("x^2", [[int(image[image[i]] == j) for j in range(n)] for i in range(n)])


def squares(n, seed=0):
    return Equation("x^2", diagonal(*(k * k for k in range(1, n + 1))))


def jordan_block(n, seed=0):
    return Equation("x^2", [[int(j - i in (0, 1)) for j in range(n)] for i in range(n)])


def definite(n, seed=0):
    B = random_matrix(QQ, Random(seed), n, bound=3)
    return Equation("x^2", as_lists(B @ B.T + B**0), "RR")


def sweep(count, seed=0):
    """Its A is a list of matrices."""
    return Equation("x^2", [dense(3, "x^2", seed=f"{seed} {k}").A for k in range(count)])


def generic(seed=0):
    return Equation("x^2", [[f"a{i}{j}" for j in "123"] for i in "123"], "CC")


def linear(text, n, is_planted=False, seed=0):
    """A, B and C have entries uniform in [-5, 5]; or C = AX + XB, for such an X."""
    random = Random(f"{n} {seed}")
    A, B, X = (random_matrix(QQ, random, n, bound=5) for _ in range(3))
    given = {"A": A, "B": B, "C": A @ X + X @ B if is_planted else X}
    used = {name: as_lists(M) for name, M in given.items() if name in text}
    return Equation(text, used, planted=as_lists(X) if is_planted else None)


def integer_matrix(n, seed=0):
    return Equation("X = log(A)", as_lists(random_matrix(QQ, Random(seed), n)))


def ratings(n, seed=0):
    """exp(Q) to four decimals. The rates halve with each notch, and the last state absorbs."""
    random = Random(seed)
    Q = [[random.uniform(0.05, 0.2) / 2 ** abs(i - j) for j in range(n)] for i in range(n - 1)]
    for i, row in enumerate(Q):
        row[i] -= sum(row)
    P = [[round(entry * 10**4) for entry in row] for row in mpmath.expm([*Q, [0] * n]).tolist()]
    for i, row in enumerate(P):
        row[i] += 10**4 - sum(row)
    return Equation("exp(X) = A", [[f"{entry}/10000" for entry in row] for row in P])


def with_its_inverse(n, seed=0):
    X = QQ.matrix(dense(n, "x", seed=seed).A)
    return Equation("x + 1/x", as_lists(X + X**-1), planted=as_lists(X))


def finite(n, p, q, seed=0):
    """A = p(X0), with the entries of X0 uniform in GF(q)."""
    K, random = pm.field(f"GF({q})"), Random(seed)
    X = K.build_matrix((n, n), [random.randrange(K.spec.order) for _ in range(n * n)])
    return Equation(p, as_lists(X ** int(p[2:])), K.name)


def long_entries(n, digits, seed=0):
    return planted("x^2", random_matrix(QQ, Random(seed), n, bound=10**digits))


def of_control(n, seed=0):
    """A Riccati equation with two inputs, and entries of A and B uniform in [-5, 5]."""
    random = Random(f"{n} {seed}")
    A, B = (as_lists(random_matrix(QQ, random, n, columns, bound=5)) for columns in (n, 2))
    return Equation("A'X + XA - XBB'X + I = 0", {"A": A, "B": B}, "RR")


def quadratic(n, field, seed=0):
    random = Random(f"{n} {seed}")
    B, X = (random_matrix(QQ, random, n) for _ in range(2))
    given = {"B": as_lists(B), "C": as_lists(X @ X + B @ X)}
    return Equation("X^2 + BX = C", given, field, as_lists(X))


def with_rational_eigenvalues(text, n, seed=0):
    random = Random(f"{n} {seed}")
    A = disguised(QQ.matrix(diagonal(*random.sample([-3, -2, -1, 1, 2, 3, 4], n))), random)
    return Equation(text, as_lists(A))


def with_one_factor(text, n, seed=0):
    random = Random(f"{n} {seed}")
    matrices = iter(lambda: random_matrix(QQ, random, n), None)
    return Equation(text, as_lists(next(A for A in matrices if len(A.charpoly().factor()) == 1)))


def two_decimals(text, n, seed=0):
    """The entries are uniform in [-0.99, 0.99], in steps of 0.01."""
    random = Random(f"{n} {seed}")
    given = {
        name: random_matrix(QQ, random, n, bound=99) * Fraction(1, 100)
        for name in "AB"
        if name in text
    }
    return Equation(text, {name: as_lists(M) for name, M in given.items()})


SMALL_AND_HARD = {
    "AX = B in integers, A 16x32": (["AX = B", "--where=integer"], (16, 32), "infinitely many"),
    "AX + tX = B by cases, n = 20": (["AX + tX = B", "--cases"], (20, 20), "every other t"),
    "a square root with a pattern, over CC": (
        [
            "X^2 = B^2, B = [1 i 0 0; 1 2 1 0; 0 1 0 1; 0 0 1 3], "
            "X = [1 * * *; * * * *; * * * *; * * * *]",
            "--field=CC",
        ],
        None,
        ": 1 solution",
    ),
    "two equations in one X, over CC": (
        [
            "X^3 - X = [-3i, -2, -i; 1, -i, 1; -2i, -1, -i], X^2 = [-1, i, -1; -i, 0, 0; -1, i, 0]",
            "--field=CC",
        ],
        None,
        ": 1 solution",
    ),
    "a quartic with a trace, over CC, until it gives up": (
        [
            "X^4 + 6X^3 + (16+4i)X^2 + (24+16i)X + (12+16i)I = 0_4, tr(X*diag(1,0,1,0)) = -2",
            "--field=CC",
        ],
        None,
        "undecided",
    ),
}
"""The words of a command, the shape of its A if that is random, and what its answer says."""


def small_and_hard(label, seed=0):
    """Its A is the words of a command, and its p is what the answer must say."""
    (words, shape, expected), random = SMALL_AND_HARD[label], Random(seed)
    shapes = {"A": shape, "B": (shape[0], shape[0])} if shape else {}
    given = [f"{name} = {as_lists(random_matrix(QQ, random, *s))}" for name, s in shapes.items()]
    return Equation(expected, [words[0], *given, *words[1:]])
