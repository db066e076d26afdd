import json
from itertools import islice

import pytest

import polymateq as pm
from tests.support import BACKENDS, DATA

EQUATIONS = [
    ("X + X^-1 = [5/2 3; 0 5/2]", "QQ"),
    ("X + X^-1 = [1 0; 0 1]", "RR"),
    ("X + X^-1 = [1 2; 3 4]", "RR"),
    ("X^2 + X^-2 = [1 2 0; 2 4 1; 0 1 9]", "RR"),
    ("X^3 (X^2 - 2I)^-1 = [7 1 0; 0 7 0; 1 1 3]", "CC"),
    ("(X^5 - X^3)(X - I)^-1 = [2 1; 0 2]", "RR"),
    ("(X^7 + X^6 - 2X^5)(X - I)^-1 (X + 3I)^-1 = [2 1; 0 2]", "CC"),
    ("(X^2 - I)(X - I)^-1 = 2I_2", "QQ"),
    ("X^-1 = [0 1; 0 0]", "RR"),
    ("X + X^-1 = 2I_3", "GF(5)"),
    ("X + X^-1 = [t 1; 0 t]", "CC"),
    ("exp(X) = [2 1; 0 2]", "RR"),
    ("exp(X) = [1/1000 1; 0 2]", "RR"),
    ("exp(X) = I_3", "RR"),
    ("exp(X) = -I_2", "RR"),
    ("exp(X) = [-1 1; 0 -1]", "RR"),
    ("exp(X) = [-1 1; 0 -1]", "CC"),
    ("exp(X) = [0 1; 0 1]", "CC"),
    ("exp(X/2) = [0 1 0; 0 0 1; 1 1 0]", "RR"),
    ("exp(iX) = [0 1; 1 0]", "CC"),
    ("exp(3X) = [1 1; 0 1]", "QQ"),
    ("exp(X) = [1 1; 0 2]", "QQ"),
]


def reread(certificate):
    return pm.Certificate.from_json(certificate.to_json())


def changed(certificate, change):
    data = json.loads(certificate.to_json())
    change(data)
    return pm.Certificate.from_json(json.dumps(data))


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize(("text", "field"), EQUATIONS)
def test_an_equation_and_its_solutions_are_certified(text, field, backend):
    equation = pm.PolyMatrixEquation(text, field=field)
    result = equation.solve()
    assert pm.verify(reread(result.certificate), backend, equation=equation).complete
    for family in islice(result.families(), 3):
        certificate = reread(family.representative.certificate)
        assert "solution" in pm.verify(certificate, backend, equation=equation).claim


def test_the_cancelled_pole_is_part_of_the_equation():
    certificate = pm.solve("(X^2 - I)(X - I)^-1 = 2I_2").certificate
    assert "undefined where x - 1 vanishes" in str(pm.verify(certificate))
    with pytest.raises(pm.CertificateError):
        pm.verify(changed(certificate, lambda data: data["f"].update(excluded=["1"])))
    for other in ("X + I = 2I_2", "(X^2 + X) X^-1 = 2I_2"):
        with pytest.raises(pm.CertificateError, match="another"):
            pm.verify(certificate, equation=pm.PolyMatrixEquation(other))


@pytest.mark.parametrize("member", ["numerator", "denominator", "excluded"])
def test_a_solution_of_another_quotient_is_refused(member):
    certificate = pm.solve("X + X^-1 = [5/2 3; 0 5/2]")[0].certificate
    with pytest.raises(pm.CertificateError):
        pm.verify(changed(certificate, lambda data: data["f"].update({member: ["2", "-5", "2"]})))


def branch(**change):
    return lambda data: data["claim"]["components"][0]["eigenvalues"][0]["branches"][0].update(
        change
    )


@pytest.mark.parametrize(
    ("equation", "change"),
    [
        ("exp(X) = [2 1; 0 2]", branch(turns="1")),
        ("exp(X) = -I_2", branch(turns="1/2")),
        ("exp(X) = -I_2", branch(blocks=["0"])),
        ("exp(X) = -I_2", branch(blocks=["0", "0"])),
        ("exp(X) = [2 1; 0 2]", lambda data: data.update(A=[["2", "0"], ["0", "2"]])),
        ("exp(X) = [2 1; 0 2]", lambda data: data["f"].update(numerator=["1", "1"])),
        ("exp(X) = [2 1; 0 2]", lambda data: data["f"].update(kind="rational")),
        ("exp(X) = [1 1; 0 1]", lambda data: data["f"].update(numerator=["0", "2"])),
    ],
)
def test_a_false_logarithm_is_refused(equation, change):
    with pytest.raises(pm.CertificateError):
        pm.verify(changed(pm.solve(equation).first().certificate, change))


@pytest.mark.parametrize("equation", ["exp(X) = [-1 1; 0 -1]", "exp(X) = [2 1; 0 2]"])
@pytest.mark.parametrize(("field", "other"), [("RR", "CC"), ("CC", "RR")])
def test_the_status_is_proved_for_its_own_field(equation, field, other):
    certificate = pm.solve(equation, field=field).certificate
    with pytest.raises(pm.CertificateError):
        pm.verify(changed(certificate, lambda data: data.update(field=other)))


def test_a_complex_logarithm_does_not_pass_for_a_real_one():
    certificate = pm.solve("exp(X) = [-1 1; 0 -1]", field="CC").first().certificate
    with pytest.raises(pm.CertificateError, match="real logarithm"):
        pm.verify(changed(certificate, lambda data: data.update(field="RR")))


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        ("rational", "there is exactly 1 solution"),
        ("exp", "there are infinitely many solutions, in infinitely many families"),
        ("logarithm", "the matrix X that the certificate builds from its logarithms is a solution"),
    ],
)
def test_version_4_files_still_open_whole(name, claim):
    text = (DATA / "certificates" / f"v4-{name}.json").read_text()
    certificate = pm.Certificate.from_json(text)
    assert pm.verify(certificate).claim == claim
    assert json.loads(certificate.to_json()) == json.loads(text)
