"""Builders that many tests share."""

import json
from pathlib import Path

import polymateq as pm
from polymateq._algebra.algorithms.constructions import direct_sum

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
BACKENDS = ["flint", "sympy"]
QQ = pm.field("QQ")
# With these Chromium makes no request of its own.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]

# Equations with their answers, computed with PARI/GP; `count` is null where it is infinite.
CASES = json.loads((DATA / "cases.json").read_text())


def case_id(case):
    return f"{case['field']} {case['name']}"


def case(name, field="QQ"):
    return next(c for c in CASES if c["name"].startswith(name) and c["field"] == field)


def solve_case(case, **options):
    return pm.solve(case["p"], case["A"], field=case["field"], **options)


def blocks(K, *divisors):
    """The companion-Jordan matrix with these (factor, size)."""
    return direct_sum([pm.Block(K.polynomial(g), size).matrix for g, size in divisors])


def nilpotent(*sizes):
    return blocks(QQ, *(("x", size) for size in sizes))


def diagonal(*entries):
    return [
        [entry if i == j else 0 for j in range(len(entries))] for i, entry in enumerate(entries)
    ]


def random_matrix(K, random, rows, columns=None, bound=9):
    def entry():
        whole = K(random.randint(-bound, bound))
        return sum((g * random.randint(-bound, bound) for g in K.generators()), whole)

    return K.matrix([[entry() for _ in range(columns or rows)] for _ in range(rows)])


def unimodular(K, random, n, rounds=2):
    rows = diagonal(*[1] * n)
    for _ in range(rounds * n if n > 1 else 0):
        (i, j), c = random.sample(range(n), 2), random.choice([-1, 1])
        rows[i] = [a + c * b for a, b in zip(rows[i], rows[j], strict=True)]
    return K.matrix(rows)


def disguised(M, random, rounds=2):
    U = unimodular(M.field, random, M.shape[0], rounds)
    return U @ M @ U**-1


def longest_entry(M):
    return max(len(text) for row in M.to_strings() for text in row)
