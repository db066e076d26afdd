"""No false claim passes: every part of valid certificates is changed in turn."""

import copy
import json
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import polymateq as pm
from tests.support import DATA, QQ, blocks, case, diagonal, nilpotent

EQUATIONS = {
    "finite": ("x^2", case("paper, example 1")["A"], "QQ"),
    "critical": ("x^3 - 4x^2 + 5x + 1", [[3, 1], [0, 3]], "QQ"),
    "infinite": ("x^2", blocks(QQ, ("x", 2), ("x", 1), ("x - 4", 1)), "QQ"),
    "none": ("x^2", nilpotent(3, 1), "QQ"),
    "staged": ("x^12", diagonal(1, 1), "QQ"),
    "unfactored rest": ("x^37", [[1]], "QQ"),
    "number field": ("x^2", [["2i", 1], [0, -1]], "QQ(i)"),
    "finite field": ("x^2", diagonal(1, 1, 2, 2), "GF(3)"),
    "real": ("x^3 - 3x", blocks(QQ, ("x^2 - 3x + 1", 1), ("x - 2", 2)), "RR"),
    "complex": ("x^2", [[1, 2], [3, 4]], "CC"),
}


def document(name):
    return json.loads(pm.solve(*EQUATIONS[name]).certificate.to_json())


def check(data):
    return pm.verify(pm.Certificate.from_json(json.dumps(data)))


def mutants(value):
    """Every copy of a JSON value that differs from it in one place."""
    if isinstance(value, dict):
        for key, member in value.items():
            yield from (value | {key: mutant} for mutant in mutants(member))
    elif isinstance(value, list):
        for i, item in enumerate(value):
            for replacement in ([], [item, item], *([mutant] for mutant in mutants(item))):
                yield value[:i] + replacement + value[i + 1 :]
        yield [*value, "0"]
    else:
        words = ["none", "finite", "infinite", "incomplete", "QQ", "RR", "CC", "GF(5)", "solution"]
        number = str(value).removeprefix("-").isdigit()
        options = [str(int(value) + 1), str(int(value) - 1), "0", None] if number else ["1", *words]
        yield from (option for option in options if option != value)


def statement_is_true(data):
    """Judged by solving the stated equation afresh."""
    K = pm.field(data["coefficients"])
    p, A, claim = K.polynomial_ascending(data["p"]), K.matrix(data["A"]), data["claim"]
    if data["kind"] == "solution":
        return claim["X"] in pm.solve(p, A, data["field"])
    if data["kind"] == "formula":
        X = matrix_of_formula(data)
        value = sum(float(c) * np.linalg.matrix_power(X, i) for i, c in enumerate(p.coefficients()))
        return np.allclose(value, A.to_numpy()) and (
            data["field"] == "CC" or np.allclose(X.imag, 0)
        )
    truth = pm.solve(p, A, data["field"])
    if data["kind"] == "class":
        choice = [
            sorted(tuple(map(int, b.values())) for b in v) for c in claim["choices"] for v in c
        ]
        covers = (
            [[(u.root, u.size, u.copies) for u in c] for c in f._choice] for f in truth.families()
        )
        return choice in covers
    if claim["status"] == "incomplete":
        return claim["count"] is None and int(claim["family_count"]) <= truth.family_count
    count = None if truth.count is None else str(truth.count)
    stated = claim["status"], claim["count"], claim["family_count"]
    return stated == (truth.status.value, count, str(truth.family_count))


def survey(data):
    verdicts = Counter()
    for mutant in mutants(data):
        try:
            check(mutant)
        except pm.CertificateError as error:
            verdicts[error.step] += 1
        else:
            assert statement_is_true(mutant), mutant
            verdicts["still true"] += 1
    return verdicts


@pytest.mark.parametrize("name", EQUATIONS)
def test_a_changed_result_is_rejected_or_still_true(name):
    assert {"blocks", "factorization", "count", "status", "stages"} <= set(survey(document(name)))


@pytest.mark.parametrize("name", ["finite", "infinite", "number field", "finite field", "complex"])
def test_a_changed_solution_is_rejected_or_still_true(name):
    certificate = pm.solve(*EQUATIONS[name]).first().certificate
    assert survey(json.loads(certificate.to_json()))["solution"]


def test_a_changed_class_is_rejected_or_still_true():
    saved = json.loads((DATA / "certificates" / "v1-class.json").read_text())
    assert {"choices", "blocks"} <= set(survey(saved))


@pytest.mark.parametrize(
    ("p", "A", "field"),
    [
        ("x^3 - 3x", [[0, 1], [1, 1]], "RR"),
        ("x^3 + x", blocks(QQ, ("x^2 + 2", 2)), "RR"),
        ("x^4 + x + 1", nilpotent(2, 2), "RR"),
        ("x^3 - 6x", blocks(QQ, ("x^2 - 32", 2), ("x^2 - 32", 1)), "CC"),
    ],
)
def test_a_formula_is_the_solution_and_a_changed_one_is_rejected_or_still_true(p, A, field):
    with pm.limits(field_degree=1):
        *_, family = pm.solve(p, A, field).families()
        data = json.loads((solution := family.sample(1)).certificate.to_json())
    assert np.allclose(matrix_of_formula(data), solution.to_numpy())
    assert {"eigenvalues", "roots", "identities", "blocks"} <= set(survey(data))


def matrix_of_formula(data):
    """X in floats, built as docs/certificates.md says."""

    def numbers(texts):
        return np.array([float(Fraction(text)) for text in texts] or [0.0])

    def root(texts, disc):
        return min(
            np.roots(numbers(texts)[::-1]), key=lambda z: abs(z - complex(*numbers(disc)[:2]))
        )

    def piece_at(piece, mu):
        tops = [[np.polyval(numbers(f)[::-1], mu) for f in row] for row in piece["numerators"]]
        return np.array(tops) / np.polyval(numbers(piece["denominator"])[::-1], mu)

    A, bases, images = np.array(list(map(numbers, data["A"]))), [], []
    for c in data["claim"]["components"]:
        g, own = QQ.polynomial_ascending(c["factor"]), []
        for block in c["blocks"]:
            B = pm.Block(g, int(block["size"])).matrix.to_numpy()
            source, target = (
                np.column_stack([np.linalg.matrix_power(M, i) @ v for i in range(len(B))])
                for M, v in ((B, np.eye(len(B))[-1]), (A, numbers(block["generator"])))
            )
            own.append(target @ np.linalg.inv(source))
        P, total = np.hstack(own), 0
        values, V = np.linalg.eig(pm.Block(g, 1).matrix.to_numpy())
        for eigenvalue in c["eigenvalues"]:
            j = np.argmin(abs(values - root(c["factor"], eigenvalue["disc"])))
            Y = np.zeros((P.shape[1] // g.degree,) * 2, complex)
            for piece in eigenvalue["pieces"]:
                mu = root(c["polynomials"][int(piece["polynomial"])], piece["disc"])
                places, part = (
                    [int(i) for copy in piece["places"] for i in copy],
                    piece_at(piece, mu),
                )
                if len(piece["places"]) == 2:
                    nu = mu.conjugate()
                    part = 2 * np.kron(np.array([[-nu, 1], [-mu * nu, mu]]) / (mu - nu), part).real
                Y[np.ix_(places, places)] = part
            term = np.kron(Y, np.outer(V[:, j], np.linalg.inv(V)[j]))
            total += (
                2 * term.real if data["field"] == "RR" and eigenvalue["disc"][1] != "0" else term
            )
        bases.append(P)
        images.append(P @ total)
    return np.hstack(images) @ np.linalg.inv(np.hstack(bases))


def forged(name, forge):
    data = copy.deepcopy(document(name))
    forge(data["claim"], data["claim"]["structure"]["components"])
    return data


def factor(polynomial, multiplicity=1):
    ascending = QQ.polynomial(polynomial).to_strings()
    return {"polynomial": ascending, "multiplicity": str(multiplicity), "factors": []}


def merge_the_roots_to_deny_them(claim, components):
    components[0]["factors"] = [factor("x^4 + 4")]
    claim.update(status="none", count="0", family_count="0", obstructed=["0"])


def drop_a_root(claim, components):
    del components[0]["factors"][1]
    claim.update(count="1", family_count="1")


def pass_a_double_root_as_two(claim, components):
    components[0]["factors"] = [factor("x - 1"), factor("x - 1"), factor("x - 2")]
    claim.update(count="3", family_count="3")


def pass_a_power_as_irreducible(claim, components):
    components[0]["factor"] = QQ.polynomial("(x^2 + 4)^3").to_strings()
    components[0]["blocks"][0]["size"] = "1"


def repeat_a_generator(claim, components):
    components[0]["blocks"][1] = components[0]["blocks"][0]


def resize_the_blocks(claim, components):
    for block in components[0]["blocks"]:
        block["size"] = "2"


def split_a_component(claim, components):
    first = components.pop()
    components += [first | {"blocks": [block]} for block in first["blocks"]]


def stop_refining_early(claim, components):
    components[0]["factors"][0]["factors"] = []


def hide_a_root_in_the_rest(claim, components):
    components[0]["factors"] = [factor("x^37 - 1")]
    claim.update(status="none", count="0", family_count="0", obstructed=["0"])


def forget_the_cuts(claim, components):
    components[1]["cuts"] = []


@pytest.mark.parametrize(
    ("name", "forge", "step"),
    [
        ("finite", merge_the_roots_to_deny_them, "irreducibility"),
        ("finite", drop_a_root, "factorization"),
        ("critical", pass_a_double_root_as_two, "irreducibility"),
        ("finite", pass_a_power_as_irreducible, "irreducibility"),
        ("staged", repeat_a_generator, "basis"),
        ("none", resize_the_blocks, "blocks"),
        ("staged", split_a_component, "irreducibility"),
        ("staged", stop_refining_early, "factorization"),
        ("unfactored rest", hide_a_root_in_the_rest, "irreducibility"),
        ("real", forget_the_cuts, "real roots"),
        ("finite", lambda _, components: components[0].update(cuts=["banana"]), "real roots"),
        ("complex", lambda _, c: c[0]["factors"][0].update(factors=[factor("x")]), "factorization"),
        ("finite", lambda claim, _: claim.update(count="3"), "count"),
        ("infinite", lambda claim, _: claim.update(status="finite", count="2"), "status"),
        ("finite", lambda claim, _: claim.update(status="incomplete"), "status"),
    ],
)
def test_a_consistent_forgery_fails_at_its_step(name, forge, step):
    with pytest.raises(pm.CertificateError) as raised:
        check(forged(name, forge))
    assert raised.value.step == step
