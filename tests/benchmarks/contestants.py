"""Who is timed. Each takes an equation and returns the work, and a check of what the work gives.

Whatever happens before the work is returned, such as an import, is not timed.
"""

import os
import subprocess
import sys
from functools import cache, partial
from math import lcm
from pathlib import Path
from types import SimpleNamespace

import flint

import polymateq as pm


def _solutions_are_right(equation, matrices):
    """Judged by our arithmetic, whoever found them."""
    K = pm.field(equation.field)
    p, A, matrices = K.polynomial(equation.p), K.matrix(equation.A), list(map(K.matrix, matrices))
    assert all(p(X) == A for X in matrices)
    assert len(set(matrices)) == len(matrices) == pm.solve(p, A).count
    assert equation.planted is None or K.matrix(equation.planted) in matrices


def all_solutions(equation, backend="flint"):
    pm.field(equation.field, backend)
    return (
        lambda: [s.matrix for s in pm.solve(equation.p, equation.A, equation.field, backend)],
        partial(_solutions_are_right, equation),
    )


def sympy_backend(equation):
    return all_solutions(equation, "sympy")


def count_and_first(equation):
    def work():
        result = pm.solve(equation.p, equation.A, equation.field)
        return result, result.family_count, result.first()

    def check(answer):
        assert answer[2] in answer[0] and pm.verify(answer[0].certificate).complete

    return work, check


def first_of_all(equation):
    def work():
        result = pm.solve(equation.p, equation.A)
        return result.count, result.first().matrix

    def check(answer):
        assert flint.fmpq_mat(answer[1].to_strings()) ** 2 == flint.fmpq_mat(equation.A)

    return work, check


def count_and_root(equation):
    """For x^m."""
    K = pm.field(equation.field)

    def work():
        result = pm.solve(equation.p, equation.A, equation.field)
        return result.count, result.first().matrix

    def check(answer):
        assert answer[0] and answer[1] ** int(equation.p[2:]) == K.matrix(equation.A)

    return work, check


def finite_floor(equation):
    """FLINT alone: the characteristic polynomial, its factors, and one product."""
    A = flint.nmod_mat(equation.A, pm.field(equation.field).spec.order)
    return lambda: (A.charpoly().factor(), A * A), lambda answer: None


def pari_power(equation):
    """A to the inverse of m, modulo the orders of the units in the fields of its eigenvalues."""
    pari, q, m = _pari(), pm.field(equation.field).spec.order, int(equation.p[2:])
    A = _pari_input(equation)[0] * pari.Mod(1, q)
    order = lcm(*(q ** int(g.poldegree()) - 1 for g in A.charpoly().factor()[0]))

    def check(X):
        assert X**m == A

    return lambda: A ** pow(m, -1, order), check


def _command(words, expected, equation):
    def check(output):
        assert expected in output

    return partial(subprocess.check_output, [sys.executable, *words], text=True), check


first_command = partial(_command, ["-m", "polymateq", "solve", "X^2 = [4 1; 0 4]"], "1/4")
import_flint = partial(_command, ["-c", "import flint"], "")


def each_of_a_sweep(equation):
    each = [first_of_all(SimpleNamespace(p=equation.p, A=A)) for A in equation.A]

    def check(answers):
        for (_, check_one), answer in zip(each, answers, strict=True):
            check_one(answer)

    return lambda: [work() for work, _ in each], check


def printed(equation):
    def check(text):
        assert "no solution" in text

    return lambda: str(pm.solve(equation.p, equation.A)), check


def principal_root(equation):
    def work():
        result = pm.solve(equation.p, equation.A, equation.field)
        return result.count, result.principal().enclosure(15)

    def check(answer):
        row = [complex(entry).real for entry in answer[1][0]]
        assert abs(sum(x * x for x in row) - equation.A[0][0]) < 1e-9

    return work, check


def generic_first(equation):
    def work():
        result = pm.solve(equation.p, equation.A, equation.field)
        return result.count, str(result.first().closed_form())

    def check(answer):
        assert answer[0] == 2 ** len(equation.A)

    return work, check


def complex_first(equation):
    def work():
        result = pm.solve(equation.p, equation.A, "CC")
        return result.count, result.first().enclosure(15)

    def check(answer):
        assert answer[0] == 2 ** len(equation.A)

    return work, check


def verify(equation):
    text = pm.solve(equation.p, equation.A).certificate.to_json()

    def check(report):
        assert report.complete

    return lambda: pm.verify(pm.Certificate.from_json(text)), check


def command_line(equation):
    command = [sys.executable, "-m", "polymateq", "solve", equation.p, "-"]

    def check(output):
        _solutions_are_right(
            equation, [part.partition(":")[2] for part in output.split("Solution")[1:]]
        )

    return partial(subprocess.check_output, command, input=str(equation.A), text=True), check


def linear(equation):
    pm.solve("[1]X = [1]")  # which imports what linear equations need

    def check(matrices):
        (X,), (A, B, *C) = matrices, map(pm.field("QQ").matrix, equation.A.values())
        assert C[0] == A @ X + X @ B if C else A @ X == B
        assert equation.planted in (None, X)

    # `over_number_field` asks for the exact entries.
    return lambda: [s.over_number_field() for s in pm.solve(equation.p, given=equation.A)], check


def digits_first(equation):
    def work(given=equation.A):
        return pm.solve(equation.p, given=given).first().enclosure(15)

    def check(discs):
        X = pm.field("QQ").matrix([[disc.real for disc in row] for row in discs])
        A, *B = map(pm.field("QQ").matrix, equation.A.values())
        left = A @ X if B else A.T @ X @ A - X if "P A" in equation.p else A.T @ X + X @ A
        assert abs((left - B[0] if B else left + A**0).to_numpy()).max() < 1e-9

    work({name: [row[:16] for row in M[:16]] for name, M in equation.A.items()})  # to import
    return work, check


def scipy_lyapunov(equation):
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    import numpy as np
    from scipy.linalg import solve_continuous_lyapunov

    A = pm.field("QQ").matrix(equation.A["A"]).to_numpy()
    work = partial(solve_continuous_lyapunov, A.T, -np.eye(len(A)))
    work()
    return work, lambda X: np.testing.assert_allclose(A.T @ X + X @ A, -np.eye(len(A)), atol=1e-6)


def whole_command(equation):
    def check(done):
        assert equation.p in done.stdout

    words = [sys.executable, "-m", "polymateq", "solve", *equation.A]
    return partial(subprocess.run, words, capture_output=True, text=True), check


def flint_solve(equation):
    """Of AX = B as it stands, and of AX + XB = C by its Kronecker matrix, which is not timed."""
    A, B, *C = equation.A.values()
    if C:
        places = [(i, j) for i in range(len(A)) for j in range(len(A))]
        A = [[A[i][k] * (h == j) + B[h][j] * (i == k) for k, h in places] for i, j in places]
        B = [[C[0][i][j]] for i, j in places]
    M, right = flint.fmpq_mat(A), flint.fmpq_mat(B)

    def check(X):
        assert right == M * X

    return lambda: M.solve(right), check


def logarithm(equation):
    pm.solve("X = log([2])")  # which imports what logarithms need

    def check(discs):
        import mpmath

        value = mpmath.expm([list(map(complex, row)) for row in discs])
        assert mpmath.mnorm(value - mpmath.matrix(equation.A)) < 1e-9

    return lambda: pm.solve(equation.p, equation.A).first().enclosure(30), check


def mpmath_logm(equation):
    import mpmath

    mpmath.mp.dps = 30
    return partial(mpmath.logm, mpmath.matrix(equation.A)), lambda X: None


def _selected(p, condition, equation):
    pm.solve(p, [[1]], "RR").where(condition).first()  # which imports what it needs

    def work():
        chosen = pm.solve(p, equation.A, "RR").where(condition)
        return chosen.count, [X.enclosure(15) for X in chosen]

    def check(answer):
        assert answer[0] == len(answer[1]) == 1

    return work, check


generators = partial(_selected, "exp(X) = A", "generator")
stochastic_twelfth_roots = partial(_selected, "x^12", "stochastic")


def principal_twelfth_root(equation):
    pm.solve("x^12", [[2]], "RR").principal().enclosure(15)  # which imports what it needs

    def check(discs):
        assert abs(sum(complex(disc) for disc in discs[0]) - 1) < 1e-9

    return lambda: pm.solve("x^12", equation.A, "RR").principal().enclosure(15), check


def first_rational(equation):
    """A is converted beforehand, since its entries have hundreds of digits."""
    A = pm.field("QQ").matrix(equation.A)

    def work():
        result = pm.solve(equation.p, A)
        return result.count, result.first()

    def check(answer):
        assert answer[0] == 2 and equation.planted in (answer[1], -answer[1].matrix)

    return work, check


def general_square_root(equation):
    """Of the square of the planted solution, with the n³ route switched off."""
    from polymateq._backends.flint import one_prime

    one_prime.LEAST_SIZE, X = sys.maxsize, pm.field("QQ").matrix(equation.planted)
    return first_rational(SimpleNamespace(p="x^2", A=X @ X, planted=equation.planted))


def form(equation):
    def work():
        found = pm.CompanionJordanForm.of(equation.A)
        return found.A, found.basis, found.matrix

    def check(answer):
        A, T, C = answer
        assert A @ T == T @ C and T.rank() == T.shape[0]

    return work, check


def floor(equation):
    """FLINT alone: the characteristic polynomial g, its factors, and those of g(p(x))."""
    A = flint.fmpz_mat(equation.A)
    p = flint.fmpz_poly(list(map(int, pm.field("QQ").polynomial(equation.p).to_strings())))

    def check(factorizations):
        assert (
            sum(h.degree() * m for _, fs in factorizations for h, m in fs) == A.nrows() * p.degree()
        )

    return lambda: [g(p).factor() for g, _ in A.charpoly().factor()[1]], check


@cache
def _pari():
    from cypari import pari

    pari.allocatemem(2**28, 2**33, silent=True)
    for line in Path(__file__).with_name("baselines.gp").read_text().splitlines():
        if not line.startswith("\\"):
            pari(line)
    return pari


def _pari_input(equation):
    """Converting the input is not timed for PARI, though it is for us."""
    pari, n = _pari(), len(equation.A)
    modulus = pari(equation.field.partition(":")[2].rstrip(">") or "0")
    A = pari.matrix(n, n, [pari(entry) for row in equation.A for entry in row])
    return A * pari.Mod(1, modulus) if modulus else A, modulus


def pari_script(name, equation):
    pari, (A, modulus) = _pari(), _pari_input(equation)
    p, n = pari(str(pm.field("QQ").polynomial(equation.p))), range(len(equation.A))

    def check(solutions):
        rows = [[[str(X[i, j].lift()) for j in n] for i in n] for X in solutions]
        _solutions_are_right(equation, rows)

    return partial(pari(name), p, A, modulus), check


by_krylov = partial(pari_script, "by_krylov")
by_one_prime = partial(pari_script, "by_one_prime")


def matfrobenius(equation):
    A, _ = _pari_input(equation)

    def check(answer):
        F, B = answer
        assert B * A == F * B

    return lambda: A.matfrobenius(2), check


def all_solutions_again(equation):
    """The second time in a process, when Python's own first-call costs are paid."""
    work, check = all_solutions(equation)
    work()
    return work, check


def sympy_power_again(equation):
    sympy_power(equation)[0]()
    return sympy_power(equation)


def sympy_power(equation):
    import sympy

    A = sympy.Matrix(equation.A)
    sympy.core.cache.clear_cache()

    def check(X):
        assert (X * X - A).expand().applyfunc(sympy.simplify).is_zero_matrix

    return lambda: A**sympy.S.Half, check


def stabilizing(equation):
    def work(given=equation.A):
        return pm.solve(equation.p, given=given).where("stabilizing").first().enclosure(15)

    def check(discs):
        K = pm.field("QQ")
        X, (A, B) = (
            K.matrix([[d.real for d in row] for row in discs]),
            map(K.matrix, equation.A.values()),
        )
        defect = (A.T @ X + X @ A - X @ B @ B.T @ X + A**0).to_numpy()
        assert abs(defect).max() < 1e-9 * (1 + abs(X.to_numpy()).max())

    work({"A": [[1, 2], [3, 4]], "B": [[0], [1]]})  # which imports what it needs
    return work, check


def scipy_stabilizing(equation):
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    import numpy as np
    from scipy.linalg import solve_continuous_are

    A, B = (np.array(M, dtype=float) for M in equation.A.values())

    def work():
        try:
            return solve_continuous_are(A, B, np.eye(len(A)), np.eye(2))
        except np.linalg.LinAlgError:
            return np.nan

    def check(X):
        true = pm.solve(equation.p, given=equation.A).where("stabilizing").first().to_numpy()
        error = np.linalg.norm(X - true) / np.linalg.norm(true)
        print(f"SciPy's relative error at n = {len(A)}: {error:.1e}", file=sys.stderr)

    work()
    return work, check


def solvents(equation):
    pm.solve("X^2 + [1]X = [2]", field="QQ").count  # noqa: B018  (it imports what it needs)

    def check(matrices):
        assert equation.planted in matrices

    return lambda: list(pm.solve(equation.p, field="QQ", given=equation.A)), check


def flint_solvents(equation):
    """The characteristic polynomial of the block companion matrix, its factors, and two solves."""
    B, C = equation.A.values()
    n = len(B)
    rows = [[int(j == n + i) for j in range(2 * n)] for i in range(n)]
    H = flint.fmpq_mat(rows + [[*c, *(-e for e in b)] for b, c in zip(B, C, strict=True)])

    def work():
        vectors, found = [flint.fmpq_mat([[1]] + [[0]] * (2 * n - 1))], []
        while len(vectors) < 2 * n:
            vectors.append(H * vectors[-1])
        krylov = flint.fmpq_mat([v.entries() for v in vectors])
        for g, _ in H.charpoly().factor()[1]:
            shifts = flint.fmpq_mat([[0] * k + g.coeffs() + [0] * (n - 1 - k) for k in range(n)])
            basis = (shifts * krylov).tolist()
            U, V = (flint.fmpq_mat([row[k : k + n] for row in basis]) for k in (0, n))
            found.append(U.solve(V).transpose())
        return found

    def check(matrices):
        assert flint.fmpq_mat(equation.planted) in matrices

    return work, check


def count_by_command(equation):
    given = (f"{name} = {M}" for name, M in equation.A.items())
    words = ["solve", equation.p, *given, "--field", equation.field, "--limit", "0"]

    def check(output):
        assert "70 solutions" in output

    return partial(
        subprocess.check_output, [sys.executable, "-m", "polymateq", *words], text=True
    ), check


_WARMING = [[1, 2, 0], [0, 3, 1], [0, 0, 5]], [[0, 1, 0], [0, 0, 1], [1, 1, 0]]


def closed_value(equation, text=None):
    def work(A=equation.A):
        return str(pm.solve(f"X = {text or equation.p}", given={"A": A}).closed_form())

    def check(printed):
        assert printed.startswith("X = ")

    for A in _WARMING:
        work(A)
    return work, check


def closed_logarithm(equation):
    return closed_value(equation, "log(A)")


def sympy_value(equation):
    import sympy

    t, n = sympy.Symbol("t", real=True), sympy.Symbol("n", integer=True)

    def work(A=equation.A):
        return str((t * sympy.Matrix(A)).exp() if "exp" in equation.p else sympy.Matrix(A) ** n)

    work(_WARMING[0])
    return work, lambda printed: None
