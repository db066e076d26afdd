"""What is measured: one table of rows for each question."""

from functools import partial

import attrs

from tests.benchmarks import workloads as w

POLYNOMIALS = ("x^2", "x^3 - 4x^2 + 1")
SINCE_THE_RELEASE = {"digits first", "stalls", "subspaces", "values", "sums over roots"}
"""The tables whose work 0.3.0 refuses, or does not finish."""
QUADRATIC, CUBIC = "QQ<a: a^2 - 2>", "QQ<a: a^3 - a - 1>"


@attrs.frozen
class Row:
    table: str
    label: str
    workload: partial
    contestants: tuple[str, ...]
    """Ours first; each later one is compared with it."""

    def against_release(self):
        return attrs.evolve(self, contestants=(self.contestants[0], f"0.3.0 {self.contestants[0]}"))


def _rows():
    def dense(table, n, p, field, *contestants):
        label = f"{field}, n = {n}, {p}"
        return Row(table, label, partial(w.dense, n, p, field), ("all_solutions", *contestants))

    for p in POLYNOMIALS:
        for n in (50, 100):
            yield dense("pari", n, p, "QQ", "by_krylov", "by_one_prime")
        yield dense("pari at 200", 200, p, "QQ", "by_one_prime")
        for n in (40, 100, 200, 400):
            yield dense("growth", n, p, "QQ", "floor")
    yield dense("growth", 1000, "x^2", "QQ")
    for label, workload, contestant in [
        ("dense, n = 400", partial(w.dense, 400, "x^2"), "first_of_all"),
        ("dense with no solution, n = 200, printed", partial(w.unsolvable, 200), "printed"),
        ("the square of a permutation, n = 400", partial(w.permutation, 400), "first_of_all"),
        ("diag(1, 4, ..., 500^2)", partial(w.squares, 500), "first_of_all"),
        ("one Jordan block at 1, n = 300", partial(w.jordan_block, 300), "first_of_all"),
        ("BB' + I, n = 100, principal root", partial(w.definite, 100), "principal_root"),
        ("1,000 dense 3x3 matrices", partial(w.sweep, 1000), "each_of_a_sweep"),
        ("the n^3 route fails, n = 100", partial(w.two_factors, 100), "first_of_all"),
    ]:
        yield Row("structure", label, workload, (contestant,))
    for n, p, q in [(500, "x^3", "65537"), (500, "x^3", "2"), (200, "x^3", "2^61 - 1")]:
        workload = partial(w.finite, n, p, q)
        yield Row(
            "finite fields", f"GF({q}), n = {n}, {p}", workload, ("count_and_root", "finite_floor")
        )
    for n, m, q, *others in [
        (10, 65537, "2^127 - 1", "pari_power"),
        (50, 31337, "2"),
        (10, 2**2047 + 1, "2^127 - 1"),
    ]:
        label = f"GF({q}), n = {n}, x^m with m of {m.bit_length()} bits"
        yield Row("powers", label, partial(w.finite, n, f"x^{m}", q), ("count_and_root", *others))
    for label, workload in [
        ("30-digit entries, n = 200, x^2", partial(w.long_entries, 200, 30)),
        ("100-digit entries, n = 200, x^2", partial(w.long_entries, 200, 100)),
        ("dense, n = 100, x^12", partial(w.dense, 100, "x^12")),
    ]:
        yield Row("lifting", label, workload, ("count_and_root",))
    yield Row(
        "start-up", "the README's command", partial(w.example_1), ("first_command", "import_flint")
    )
    for n, *others in ((10, "sympy_backend"), (30,)):
        label = f"linear entries over QQ(t), n = {n}, x^2"
        yield Row("parameters", label, partial(w.parametric, n), ("all_solutions", *others))
    yield Row("parameters", "9 parameters, n = 3, over CC", partial(w.generic), ("generic_first",))
    for n in (3, 10, 20):
        yield dense("extremes", n, "x^2", "QQ", "by_krylov")
    for label, workload in [
        ("fractions up to 99/99, n = 30, x^2", partial(w.fractions, 30, "x^2")),
        ("1,000-digit entries, n = 10, x^2", partial(w.thousand_digits, 10, "x^2")),
        ("large denominators, n = 25, x^2", partial(w.large_denominators, 25)),
        ("large denominators, n = 50, x^2", partial(w.large_denominators, 50)),
    ]:
        yield Row("extremes", label, workload, ("all_solutions", "by_krylov"))
    for field in (QUADRATIC, CUBIC):
        for p in POLYNOMIALS:
            for n in (20, 30, 60):
                yield dense("number fields", n, p, field, *["by_krylov"] * (n < 60))
    yield Row("forms", "dense, n = 50", partial(w.dense, 50, "x^2"), ("form", "matfrobenius"))
    yield Row("forms", "derogatory, n = 48", partial(w.derogatory_48), ("form", "matfrobenius"))
    for label, suffix in (("first call", ""), ("second call", "_again")):
        contestants = f"all_solutions{suffix}", f"sympy_power{suffix}"
        yield Row("sympy", f"the paper's example 1, {label}", partial(w.example_1), contestants)
    for field in ("QQ", QUADRATIC):
        yield dense("backends", 20, "x^2", field, "sympy_backend")
    for text, n, is_planted in [
        ("AX + XB = C", 40, False),
        ("AX = B", 200, False),
        *(("AX + XB = C", n, True) for n in (100, 200, 400)),
    ]:
        label = f"{text}, n = {n}{', small X' * is_planted}"
        contestants = ("linear",) if is_planted else ("linear", "flint_solve")
        yield Row("linear", label, partial(w.linear, text, n, is_planted), contestants)
    for text, n, *others in [
        ("A^T P + PA = -I", 60, "scipy_lyapunov", "0.3.0 digits_first"),
        ("A^T P + PA = -I", 100, "scipy_lyapunov"),
        ("A^T P + PA = -I", 200, "scipy_lyapunov"),
        ("A^T P A - P = -I", 60),
        ("AX = B", 200),
    ]:
        workload = partial(w.two_decimals, text, n)
        yield Row("digits first", f"{text}, n = {n}", workload, ("digits_first", *others))
    for label in w.SMALL_AND_HARD:
        workload = partial(w.small_and_hard, label)
        yield Row("stalls", label, workload, ("whole_command", "first_command"))
    for label, workload, *contestants in [
        ("log(A), n = 20", partial(w.integer_matrix, 20), "logarithm", "mpmath_logm"),
        (
            "generators, n = 8",
            partial(w.ratings, 8),
            *("generators", "principal_twelfth_root", "stochastic_twelfth_roots"),
        ),
        (
            "x + 1/x, n = 100",
            partial(w.with_its_inverse, 100),
            "first_rational",
            "general_square_root",
        ),
    ]:
        yield Row("functions", label, workload, tuple(contestants))
    for n in (40, 80):
        label, contestants = f"stabilizing, n = {n}", ("stabilizing", "scipy_stabilizing")
        yield Row("subspaces", label, partial(w.of_control, n), contestants)
    for label, n, field, *contestants in [
        ("X^2 + BX = C over QQ, n = 20", 20, "QQ", "solvents", "flint_solvents"),
        ("its count over CC, n = 4, whole command", 4, "CC", "count_by_command", "first_command"),
    ]:
        yield Row("subspaces", label, partial(w.quadratic, n, field), tuple(contestants))
    for text in ("exp(tA)", "A^n"):
        for n in (3, 4):
            label, workload = f"{text}, n = {n}", partial(w.with_rational_eigenvalues, text, n)
            yield Row("values", label, workload, ("closed_value", "sympy_value"))
        for n in (3, 10, 20):
            label, workload = f"{text}, n = {n}", partial(w.with_one_factor, text, n)
            yield Row("sums over roots", label, workload, ("closed_value", "closed_logarithm"))
    yield dense("certificates", 100, "x^2", "QQ", "verify")

    for label, workload, *contestant in [
        ("disguised (x^2 + 4)^20, x^2", partial(w.power_of_one_factor, 20)),
        ("100 linear factors, disguised, x^3", partial(w.many_factors, 100)),
        ("dense, n = 10, x^50 + 3x^7 - x + 2", partial(w.dense, 10, "x^50 + 3x^7 - x + 2")),
        ("dense, n = 3, x^1000", partial(w.dense, 3, "x^1000")),
        ("dense, n = 3, x^2021", partial(w.dense, 3, "x^2021")),
        ("dense, n = 3, x^2027 (a prime)", partial(w.dense, 3, "x^2027")),
        ("dense, n = 3, x^1000 + x + 1", partial(w.dense, 3, "x^1000 + x + 1")),
        (f"dense, {QUADRATIC}, n = 2, x^2027", partial(w.dense, 2, "x^2027", QUADRATIC)),
        ("x^24 = I, n = 100", partial(w.identity, 100, "x^24"), "count_and_first"),
        ("disguised nilpotent, n = 60, x^2", partial(w.nilpotent_60), "count_and_first"),
        (
            "a derogatory 3x3 part in n = 100, x^2",
            partial(w.small_derogatory_part, 100),
            "count_and_first",
        ),
        ("dense over CC, n = 20, x^2", partial(w.dense, 20, "x^2"), "complex_first"),
        ("dense over CC, n = 100, x^2", partial(w.dense, 100, "x^2"), "complex_first"),
        ("dense, n = 50, x^2, whole command", partial(w.dense, 50, "x^2"), "command_line"),
    ]:
        yield Row("shapes", label, workload, tuple(contestant or ["all_solutions"]))


ROWS = list(_rows())
