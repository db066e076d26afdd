"""Certificates of linear equations: true ones pass on either backend, and false ones are caught."""

import json

import pytest

import polymateq as pm
from polymateq._delta.routes import by_entries
from tests.delta.test_routes import coefficient
from tests.support import BACKENDS, DATA, QQ, blocks, disguised, nilpotent, random_matrix

SAVED = {
    "v3-affine.json": "there are infinitely many solutions, in one affine family of dimension 2",
    "v3-inconsistent.json": "there is no solution",
    "v3-solution.json": "the matrix X in the certificate is a solution",
}
SHAPES = ["AXB = C", "AX^T B = C", "AX + XB = C", "AXB - X = C", "AXB + BXA = C", "AX + X^T = C"]


@pytest.mark.parametrize("name", SAVED)
def test_version_3_files_open_whole(name):
    text = (DATA / "certificates" / name).read_text()
    certificate = pm.Certificate.from_json(text)
    assert pm.verify(certificate).claim == SAVED[name] and certificate.to_json() == text


@pytest.mark.parametrize("text", [*SHAPES, "AX = XA, XB = C"])
@pytest.mark.parametrize("field", ["QQ", "GF(3)"])
def test_each_backend_checks_the_others(text, field, random):
    for n in (2, 5, 5):
        given = {name: coefficient(QQ, random, n, n).to_strings() for name in "AB"}
        given["C"] = (QQ.matrix(given["A"]) * random.randint(0, 1)).to_strings()
        equations = [
            pm.PolyMatrixEquation(text, field=field, backend=b, given=given) for b in BACKENDS
        ]
        (saved,) = {equation.solve().certificate.to_json() for equation in equations}
        for backend, equation in zip(BACKENDS[::-1], equations, strict=True):
            assert pm.verify(pm.Certificate.from_json(saved), backend, equation=equation).complete


@pytest.mark.parametrize(
    "text", ["AXB = C", "AX + XB = C", "AX - XA = C", "AX = XA", "AXB - X = C"]
)
def test_the_usual_shapes_are_checked_without_their_entries(text, random):
    given = {name: random_matrix(QQ, random, 11, bound=2) for name in "AB"} | {"C": "I_11"}
    with pm.limits(entries=10):
        assert pm.verify(pm.solve(text, given=given).certificate).complete


@pytest.mark.parametrize(
    ("name", "change", "step"),
    [
        ("affine", lambda c: c["claim"].update(dimension="1"), "rank"),
        ("affine", lambda c: c["claim"].update(dimension="3", directions=[]), "rank"),
        ("affine", lambda c: c["claim"]["X"][1].__setitem__(0, "5"), "solution"),
        ("affine", lambda c: c["claim"]["directions"].pop(), "directions"),
        ("affine", lambda c: c["claim"]["directions"][0][1].__setitem__(0, "5"), "directions"),
        (
            "affine",
            lambda c: c["claim"].update(directions=c["claim"]["directions"][:1] * 2),
            "directions",
        ),
        ("affine", lambda c: c.update(shape=["2", "3"]), "equation"),
        ("affine", lambda c: c.update(shape=["2"]), "equation"),
        ("affine", lambda c: c.update(equations=[]), "equation"),
        ("affine", lambda c: c["equations"][0]["terms"][0].update(unknown="X^H"), "equation"),
        ("affine", lambda c: c.update(version=2), "format"),
        ("affine", lambda c: c.update(kind="result"), "format"),
        ("inconsistent", lambda c: c["claim"].update(witnesses=[[["0", "0"]] * 2]), "witness"),
        ("inconsistent", lambda c: c["claim"].update(witnesses=[[["1", "0"]] * 2]), "witness"),
        ("inconsistent", lambda c: c["claim"].update(witnesses=[]), "witness"),
        ("solution", lambda c: c["claim"].update(X=[["1"]]), "solution"),
        ("solution", lambda c: c.update(field="GF(2)"), "field"),
    ],
)
def test_a_false_claim_is_caught(name, change, step):
    saved = json.loads((DATA / "certificates" / f"v3-{name}.json").read_text())
    change(saved)
    with pytest.raises(pm.CertificateError) as refusal:
        pm.verify(pm.Certificate.from_json(json.dumps(saved)))
    assert refusal.value.step == step


def test_a_certificate_of_another_equation_is_not_taken_for_this_one():
    linear, square = (pm.PolyMatrixEquation(text) for text in ("[2]X = [4]", "X^2 = [4]"))
    others = [square, *map(pm.PolyMatrixEquation, ["[2]X = [6]", "[2]X = [4] (mod 7)"])]
    for mine, theirs in [*((linear, other) for other in others), (square, linear)]:
        with pytest.raises(pm.CertificateError, match="equation"):
            pm.verify(mine.solve().certificate, equation=theirs)


@pytest.mark.parametrize(
    ("text", "dimension"),
    [
        ("AX = 0, XA = 0", 1),
        ("X^T A = 0, X = X^T", 1),
        ("AX = XA, X = X^T", 1),
        ("AX = XA, XA^2 = 0", 2),
    ],
)
def test_several_equations_that_are_solved_within_a_limit_are_checked_within_it(text, dimension):
    """A is one nilpotent block. What commutes with it is a polynomial in it."""
    certificate = pm.solve(text, given={"A": nilpotent(33)}, size=33).certificate
    assert pm.verify(certificate).claim.endswith(f"of dimension {dimension}")
    saved = json.loads(certificate.to_json())
    saved["claim"]["dimension"] = str(dimension + 1)
    with pytest.raises(pm.CertificateError, match="another dimension"):
        pm.verify(pm.Certificate.from_json(json.dumps(saved)))


@pytest.mark.parametrize("field", ["QQ", "GF(2)"])
def test_the_rank_of_several_equations_is_that_of_their_entries(field, backend, random):
    K = pm.field(field, backend)
    for _ in range(6):
        A, B = (
            disguised(blocks(K, *divisors), random)
            for divisors in random.sample(
                [
                    [("x", 2), ("x", 1), ("x - 1", 2)],
                    [("x", 1), ("x^2 + x + 1", 2)],
                    [("x - 1", 1), ("x - 1", 2), ("x^2 + x + 1", 1)],
                    [("x", 5)],
                ],
                2,
            )
        )
        result = pm.solve("AX = XB, CX = 0", given={"A": A, "B": B, "C": A.take([0], range(5))})
        dimension = by_entries(result._linear.system).dimension
        assert json.loads(result.certificate.to_json())["claim"]["dimension"] == str(dimension)
        assert pm.verify(result.certificate, backend).complete
