"""The laws that hold in every cell of the table, unless the library refuses for a stated reason."""

import io
import json
import re
from contextlib import redirect_stderr, redirect_stdout, suppress
from itertools import islice
from random import Random

import numpy as np
import pytest

import polymateq as pm
from polymateq._cli.main import main
from tests.crossings.formulas import formulas_in
from tests.crossings.rings import text_of
from tests.crossings.table import others

NONE, FINITE, INFINITE, INCOMPLETE = (
    pm.Status[name] for name in ("NONE", "FINITE", "INFINITE", "INCOMPLETE")
)
REFUSALS = {
    "multiply it out": lambda cell: "^-1" in cell.text and not cell.K.is_field,
    "must not be constant": lambda cell: (
        "X^2 X^-1 = X" in cell.text or getattr(cell.K, "n", 0) in (2, 3)
    ),
    "is not in the equation": lambda cell: cell.K.has_parameter and "X^" in "".join(cell.asked),
    "take no parameter": lambda cell: cell.K.has_parameter and cell.is_a_system,
    "RR or CC, and not over": lambda cell: cell.kind == "expression",
    "is not in": lambda cell: (
        "2 sqrt" in cell.text and not any(map(cell.bare.has, cell.form.known(cell.K, cell.P)))
    ),
    "not known to be real": lambda cell: cell.kind == "expression" and cell.K.field == "RR",
    "so it has no logarithm": lambda cell: not cell.form.known(cell.K, cell.P),
    "has no principal root": lambda cell: not cell.form.known(cell.K, cell.P),
    "in lowest terms": lambda cell: "sqrt(P)^2" in cell.text and cell.K.field != "CC",
}
"""Why a cell that makes sense may be refused, and where."""

NO_CASES = "Diophantine|must be real|needs finitely many|needs one solution in general"
"""Why `cases()` may be refused."""


def check(cell):
    """Checks all the laws, and says how the cell ended."""
    # A family over QQ(t) is only searched, and that would take most of the time.
    with pm.limits(**{"search": 2000} if cell.K.field == "QQ(t)" else {}):
        return _check(cell)


def _check(cell):
    if not cell.makes_sense:
        with pytest.raises(pm.InputError):
            cell.solve()
        assert run(cell.command())[0] == 2
        return "makes no sense"
    try:
        result = cell.solve()
    except pm.InputError as error:
        assert any(why in str(error) and applies(cell) for why, applies in REFUSALS.items()), error
        return "refused"
    random = Random(str(cell))
    if cell.K.has_parameter and cell.K.field != "QQ(t)" and "t" in cell.P:
        cases_agree_with_values(cell, result)
        if "the answer depends on" in repr(result):
            return "by cases"
    listed = solutions_are_the_plain_ones(cell, result)
    members_agree(cell, result, listed, random)
    if not (cell.is_a_system and "t" in cell.P and cell.K.has_parameter):  # which it refuses
        command_agrees(cell, result, listed)
    formulas_hold(cell, result, random)
    is_plain = not (cell.K.has_parameter or "stabilizing" in cell.conditions)
    if cell.kind in ("linear", "system", "subspace") and is_plain:
        more_unknowns_change_nothing(cell, result, listed)
    if cell.K.field:
        backends_agree(cell, result, listed)
        certificates_are_about_their_equation(cell, result, listed, random)
    return result.status.value


def run(words):
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()):
        return main(words), output.getvalue()


def some(result):
    """All the solutions that it lists; or of infinitely many, a few."""
    if result.status is not INFINITE:
        with suppress(pm.UndecidedError):
            return list(result)
        return []
    if not isinstance(result, pm.SolutionSet):
        return [result.first()]
    found = []
    for family in islice(result.families(), 6):
        found.append(family.representative)
        with suppress(pm.UndecidedError, pm.FieldError):
            found.append(family.sample(1))
    return found


def known_solutions(cell):
    """Over a finite ring, all. Elsewhere the planted ones, and those that a plain test picks from
    the answer without conditions."""
    K, found = cell.K, list(cell.form.known(cell.K, cell.P))
    if K.is_finite:
        return list(filter(cell.meets, found))
    found += map(K.value, others(cell))
    if cell.conditions:
        with suppress(pm.UndecidedError, pm.InputError):
            found += map(K.read, some(cell.bare.solve()))
    return list(filter(cell.has, found))


def solutions_are_the_plain_ones(cell, result):
    K, listed, known = cell.K, some(result), known_solutions(cell)
    matrices = list(map(K.read, listed))
    if K.is_finite:
        assert result.status is (FINITE if known else NONE)
        assert sorted(map(text_of, matrices)) == sorted(map(text_of, known))
        return listed
    for solution, X in zip(listed, matrices, strict=True):
        assert cell.has(X), f"{solution} is no solution"
    if result.status in (NONE, FINITE):
        for X in (*known, *matrices):
            assert sum(K.equal(X, Y) for Y in matrices) == 1, f"{X} is not listed once"
    return listed


def members_agree(cell, result, listed, random):
    """The count, iteration, indexing, `in`, `check` and the families tell one story."""
    K, status = cell.K, result.status
    assert result.count == (len(listed) if status in (NONE, FINITE) else None)
    assert bool(listed) is (status is not NONE) or status is INCOMPLETE
    for index in random.sample(range(len(listed)), min(len(listed), 3)):
        assert listed[index] in result and result.check(listed[index])
        assert status is INFINITE or result[index] == listed[index]
    if listed:
        assert result.first() == listed[0]
    if status is INFINITE:
        with pytest.raises(pm.InfiniteSolutionsError):
            iter(result)
    elif status is not INCOMPLETE:
        with pytest.raises(IndexError):
            result[len(listed)]
    planted = [] if re.search("log|pi", cell.P) else [cell.P]
    for text in (*planted, *random.sample(others(cell), 4)):
        is_solution = cell.has(K.value(text))
        assert (text in result) == bool(result.check(text)) == is_solution, text
        if is_solution and isinstance(result, pm.SolutionSet) and cell.kind != "exp":
            assert sum(text in family for family in result.families()) == 1, text


def command_agrees(cell, result, listed):
    """Its JSON and its exit status agree too, where the conditions are given as options."""
    status, output = run([*cell.command(), "--format", "json", "--limit", "3"])
    data = json.loads(output)
    assert agrees(data, result)
    assert status == (0 if data["solutions"] else 1 if data["status"] == "none" else 3)
    assert data["count"] is None or len(data["solutions"]) == min(int(data["count"]), 3)
    for rows in filter(None, (solution["matrix"] for solution in data["solutions"])):
        if not re.search(r"root\(", text := text_of(rows)):
            assert cell.has(cell.K.value(text)), text
    text = others(cell)[0]
    assert run([*cell.command(), "--check", text])[0] == (0 if cell.has(cell.K.value(text)) else 1)
    if cell.K.field == "QQ":
        a_wider_answer_is_that_of_its_field(cell)


def a_wider_answer_is_that_of_its_field(cell):
    """If no field is named, the answer may go on to RR or CC."""
    words = [word for word in cell.command() if word not in ("--field", "QQ")]
    if wider := json.loads(run([*words, "--format", "json"])[1]).get("wider"):
        assert agrees(wider, pm.solve(cell.text, field=wider["field"]))


def agrees(data, result):
    """Two routes to one answer may differ in whether they decide it, and in nothing else."""
    own = result.status.value, None if result.count is None else str(result.count)
    return "incomplete" in (data["status"], own[0]) or (data["status"], data["count"]) == own


def more_unknowns_change_nothing(cell, result, listed):
    """With a second matrix or a number that X determines, or with its entries as unknown numbers,
    the solutions are the same."""
    K, (m, n) = cell.K, cell.shape
    equation, definition = cell.form.text(K, cell.P)
    asked = [text if "=" in text else f"X is {text}" for text in cell.asked]
    letters = [[f"x{i}_{j}" for j in range(n)] for i in range(m)]
    first = f"{text_of([[1] + [0] * (m - 1)])} X {text_of([[1]] + [[0]] * (n - 1))}"
    ways = [
        ("X, Y", "X^T + Y = 0", lambda X: {"X": X, "Y": -X.T}),
        ("k, X", f"{first} = k", lambda X: {"X": X, "k": X[0, 0]}),
    ]
    if not re.search(r"X is|rank|\*", " ".join(asked)):
        names = [name for row in letters for name in row]
        numbers = lambda X: dict(zip(names, X.flat, strict=True))  # noqa: E731
        ways.append((", ".join(names), f"X = {text_of(letters)}", numbers))
    for unknowns, further, values in ways:
        text = ", ".join([equation, further, *asked, definition])
        other = (
            pm.solve(text, field=K.field, unknowns=unknowns)
            if K.field
            else pm.solve_modulo(text, K.n, unknowns=unknowns)
        )
        if INCOMPLETE not in (other.status, result.status):
            assert (other.status, other.count) == (result.status, result.count), text
        for solution in some(other)[:4]:
            assert cell.has(K.read(solution["X"])) and solution in other, text
        for solution in (X for X in listed[:2] if K.is_finite or "rounded" not in repr(X)):
            assert values(solution.matrix if "x0_0" not in unknowns else _flat(solution)) in other


def _flat(solution):
    return np.array(solution.matrix.to_strings())


def backends_agree(cell, result, listed):
    try:
        other = cell.solve("sympy")
    except pm.BackendError:
        assert cell.K.square
        return
    assert (other.status, other.count) == (result.status, result.count)
    for solution, same in islice(zip(listed, some(other), strict=True), 4):
        assert cell.K.equal(cell.K.read(solution), cell.K.read(same))


def formulas_hold(cell, result, random):
    """Each holds for all the values that its sentence admits, and "They are" leaves none out."""
    printed = str(result)
    formulas = list(formulas_in(cell.K, printed))
    assert len(formulas) >= len(re.findall("for any|any integer", printed))
    for formula in formulas:
        for X in formula.members(random) if "root(" not in formula.matrix else ():
            assert cell.has(X), f"{formula.matrix} gives {X}"
    if "They are:" in printed and not any("root(" in formula.matrix for formula in formulas):
        for X in known_solutions(cell):
            assert any(formula.may_give(X) for formula in formulas), f"no formula gives {X}"


def cases_agree_with_values(cell, result):
    try:
        cases = result.cases()
    except pm.UndecidedError as error:
        assert re.search(NO_CASES, str(error)), error
        return
    for value in ("-1", "0", "1/2", "1", "2", *["i"] * (cell.K.field == "CC")):
        (case,) = (case for case in cases if value in case)
        with suppress(pm.NotInvertibleError):
            text = re.sub(r"\bt\b", f"({value})", cell.text)
            direct = pm.solve(text, field=cell.K.field)
            if INCOMPLETE not in (case.status, direct.status):
                assert (case.status, case.count) == (direct.status, direct.count), value


def certificates_are_about_their_equation(cell, result, listed, random):
    """Each verifies against its own equation, and against no neighbour for which it is false."""
    whole = None
    with suppress(pm.InputError):  # as for a principal value that does not exist
        whole = result.certificate
    solution = random.choice(listed) if listed else None
    has_proof = not (cell.is_a_system or cell.kind == "expression")
    own = solution.certificate if solution and has_proof else None
    proofs = [(whole, listed[0] if listed else None), (own, solution)]
    proofs = [(certificate, X) for certificate, X in proofs if certificate]
    for certificate, _ in proofs:
        pm.verify(pm.Certificate.from_json(certificate.to_json()), equation=cell.equation())
    for neighbour in filter(lambda other: other.makes_sense, cell.neighbours(random)):
        for certificate, X in proofs:
            try:
                report = pm.verify(certificate, equation=neighbour.equation())
            except (pm.CertificateError, pm.InputError):
                continue
            assert is_true_of(neighbour, report, cell, X), f"{report!r} passes for {neighbour}"


def is_true_of(neighbour, report, cell, solution):
    if report.complete:
        theirs = neighbour.solve()
        number = re.search(r"exactly (\d+)", report.claim)
        count = 0 if "no solution" in report.claim else number and int(number[1])
        return theirs.status is not INCOMPLETE and theirs.count == count
    if re.search(r"\^\(-?\d/\d\)|\)\^2", f"{cell.form} {neighbour.form}"):
        return True  # what is certified is then a root, and the report says which power is meant
    return neighbour.has(cell.K.read(solution))
