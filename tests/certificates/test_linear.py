"""Certificates of linear equations: true ones pass on either backend, and false ones are caught."""

import json

import pytest

import polymateq as pm
from tests.delta.test_routes import coefficient
from tests.support import BACKENDS, DATA, QQ, random_matrix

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
