"""Certificates over small fields are edited, and a plain search judges those that still pass."""

import json
from contextlib import suppress
from functools import cache, reduce
from operator import add

import pytest

import polymateq as pm
from tests.certificates.test_mutations import check, mutants
from tests.crossings.rings import RINGS, text_of

FIELDS = {K.field: K for K in RINGS if K.is_finite and K.field}
EQUATIONS = [
    ("X^2 = [1 1; 0 1]", "GF(3)"),
    ("X^3 + X = 0_2", "GF(2)"),
    ("X^12 = I_2", "GF(3)"),
    ("X^2 = [0 1; 0 0]", "GF(3)"),
    ("X^2 + X = [a 0; 0 1]", "GF(4)"),
    ("AX = XA, A = [1 1; 0 1]", "GF(3)"),
    ("X + X^T = I_2", "GF(2)"),
    ("[1 1] X = [1 2], X = X^T", "GF(3)"),
    ("X^3 X^-1 = [1 1; 0 1]", "GF(3)"),
    ("X^3 X^-1 = [4 1; 0 4]", "GF(5)"),
    ("X + X^-1 = 2I_2", "GF(3)"),
    ("(X^2 + X)(X^2 + I)^-1 = I_2", "GF(3)"),
    ("X^70 = I_2", "GF(3)"),
    ("2X^81 + I = [1 0; 0 0]", "GF(3)"),
]


def at(K, coefficients, X):
    """The value of a polynomial at X."""
    terms = (K.power(X, k) * K.value(c) for k, c in enumerate(coefficients))
    return reduce(add, terms, X * K.number(0))


def solves(K, data, X):
    def matrix(rows, size):
        return K.value(text_of(rows)) if rows else K.identity(size)

    def holds(equation):
        total = -matrix(equation["constant"], 0)
        for term in equation["terms"]:
            left, right = matrix(term["left"], len(total)), matrix(term["right"], len(total.T))
            total = total + left @ (X if term["unknown"] == "X" else X.T) @ right
        return K.vanishes(total)

    if "equations" in data:
        return all(map(holds, data["equations"]))
    A = matrix(data["A"], 0)
    if "p" in data:
        return K.equal(at(K, data["p"], K.power(X, int(data.get("exponent", 1)))), A)
    top, bottom, excluded = (at(K, data["f"][part], X) for part in list(data["f"])[1:])
    return K.is_unit(K.det(bottom @ excluded)) and K.equal(top, A @ bottom)


@cache
def searched(subject):
    data = json.loads(subject)
    K, shape = FIELDS[data["field"]], map(int, data.get("shape") or [len(data["A"])] * 2)
    return [X for X in K.matrices(tuple(shape)) if solves(K, data, X)]


def is_true(data):
    K, claim = FIELDS[data["field"]], data["claim"]
    if data["kind"] == "solution":
        return solves(K, data, K.value(text_of(claim["X"])))
    found = searched(json.dumps(data | {"claim": None}))
    if data["kind"] != "result":
        return len(found) == ("X" in claim and len(K.elements) ** int(claim["dimension"]))
    # Up to two rows, a similarity class is fixed by its trace, its determinant and being scalar.
    classes = {(X.trace(), K.det(X), K.equal(X, K.identity(len(X)) * X[0, 0])) for X in found}
    if claim["status"] == "incomplete":
        return int(claim["family_count"]) <= len(classes)
    return (claim["count"], claim["family_count"]) == (str(len(found)), str(len(classes)))


@pytest.mark.parametrize(("equation", "field"), EQUATIONS)
def test_an_edited_certificate_is_rejected_or_still_true(equation, field, random):
    result = pm.solve(equation, field=field)
    for certificate in (result.certificate, *(X.certificate for X in result[:1])):
        data = json.loads(certificate.to_json())
        once = list(mutants(data))
        twice = [random.choice(list(mutants(mutant))) for mutant in random.sample(once, 40)]
        passed = []
        for edited in (data, *once, *twice):
            with suppress(pm.CertificateError):
                check(edited)
                passed.append(edited)
        assert data in passed and len(passed) < len(once) / 3
        assert not [edited for edited in passed if not is_true(edited)]


def test_a_denominator_that_is_not_monic_is_refused():
    """X^2/2 = [4 1; 0 4] has no rational solution."""
    data = json.loads(pm.solve("X^3 X^-1 = [4 1; 0 4]").certificate.to_json())
    data["f"]["denominator"] = ["2"]
    with pytest.raises(pm.CertificateError, match="not monic"):
        check(data)
