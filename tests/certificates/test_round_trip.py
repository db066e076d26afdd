import json
import os
import subprocess
import sys

import pytest

import polymateq as pm
from tests.support import CASES, DATA, case_id, diagonal, solve_case

FIXTURES = sorted((DATA / "certificates").glob("v1-*.json"))
CLAIMS = json.loads((DATA / "certificates" / "claims.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=case_id)
def test_each_backend_checks_the_others_certificate(case):
    flint, sympy = (solve_case(case, backend=b) for b in ("flint", "sympy"))
    assert flint.certificate.to_json() == sympy.certificate.to_json()
    for result, other in ((flint, "sympy"), (sympy, "flint")):
        copy = pm.Certificate.from_json(result.certificate.to_json())
        report = pm.verify(copy, other)
        assert copy == result.certificate and report.complete
        assert f"the {other} backend's irreducibility test" in report.trusted
    if flint:
        report = pm.verify(pm.Certificate.from_json(flint.first().certificate.to_json()), "sympy")
        assert not report.complete and report.field == flint.field_name


@pytest.mark.parametrize("name", CLAIMS)
def test_version_1_files_still_open_whole(name):
    text = (DATA / "certificates" / name).read_text()
    certificate = pm.Certificate.from_json(text)
    assert pm.verify(certificate).claim == CLAIMS[name]
    assert json.loads(certificate.to_json()) == json.loads(text)


def test_every_fixture_has_its_claim():
    assert [path.name for path in FIXTURES] == sorted(CLAIMS)


def test_the_bytes_do_not_depend_on_the_hash_seed():
    program = (
        "import polymateq as pm;"
        "print(pm.solve('x^2', '[i 0 0; 0 i sqrt(2); 0 0 sqrt(3)]').certificate.to_json())"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1


def test_integers_of_over_4300_digits_survive(backend):
    root = 10**5000 + 7
    result = pm.solve("x^2", [[root**2, 1], [0, 1]], backend=backend)
    for certificate in (result.certificate, result.first().certificate):
        assert pm.verify(pm.Certificate.from_json(certificate.to_json()), backend).steps
    assert result.first().matrix[0, 0] == root and result.explain("latex")
    many = pm.solve("x^2", diagonal(*[1] * 24), "GF(2^127 - 1)")
    assert many.count > 10**4300
    assert "digits" in pm.verify(pm.Certificate.from_json(many.certificate.to_json())).claim


def changed(**members):
    return json.dumps(json.loads(pm.solve("x^2", [[4]]).certificate.to_json()) | members)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (changed(version=2), "unknown version 2"),
        (changed(version=True), "unknown version"),
        (changed()[:100], "truncated"),
        ("", "truncated"),
        ("[]", "not a polymateq certificate"),
        ("[" * 100_000, "absurd"),
        ('{"version": ' + "9" * 10_000 + "}", "absurd"),
        (changed().replace('"size": "1"', f'"size": "{10**30}"'), "size is absurdly large"),
        (changed(verified=True), "must be an object with the members"),
        (changed()[:-1] + ', "A": [["9"]]}', "same member twice"),
        (changed(A=[[4]]), r"A\[0\]\[0\] must be a string"),
        (changed(A=[["9^9^9"]]), "exponent limit"),
        (changed(A=[["__import__('os')"]]), "position 1"),
        (changed(field="QQ<a: a^2 - 4>", coefficients="QQ<a: a^2 - 4>"), "reducible"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_damaged_file_gets_a_clear_error(text, cause):
    with pytest.raises(pm.CertificateFormatError, match=cause):
        pm.verify(pm.Certificate.from_json(text))


def test_the_report_restates_what_was_proved():
    report = str(pm.verify(pm.solve("x^2", [[4, 1], [0, 4]]).certificate))
    for part in ("exactly 2 solutions", "Field: QQ", "p = x^2", "[[4, 1],", "basis:", "Trusted"):
        assert part in report


@pytest.mark.parametrize("text", ["[" * 10**6, '{"a":' * 10**5, '["]]]", ' * 10**5], ids=len)
def test_deep_nesting_never_reaches_json(text, monkeypatch):
    monkeypatch.setattr("json.loads", lambda *_, **__: pytest.fail("json saw it"))
    with pytest.raises(pm.CertificateFormatError, match="nesting"):
        pm.Certificate.from_json(text)
    with pytest.raises(pm.InputError):
        pm.solve("x^2", '{"A": ' + text)
