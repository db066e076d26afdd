"""A certificate says what it is about, and is read by a reader of its own."""

import json

import attrs
import pytest

import polymateq as pm
from polymateq._cli.main import main
from polymateq._syntax import numerals, parser
from tests.support import DATA, QQ, diagonal, random_matrix


def test_a_certificate_is_compared_with_the_users_equation():
    certificate = pm.solve("x^2", [[10**70]]).certificate
    assert (certificate.p, certificate.A) == (QQ.polynomial("x^2"), [[10**70]])
    assert "given equation" in str(
        pm.verify(certificate, equation=pm.PolyMatrixEquation("X^2 = [1e70]"))
    )
    for other in [("x^2", [[10**70 + 10**35]]), ("x^3", [[10**70]]), ("x^2", [[10**70]], "RR")]:
        with pytest.raises(pm.CertificateError, match="'equation' failed"):
            pm.verify(certificate, equation=pm.PolyMatrixEquation(*other))
    real = pm.PolyMatrixEquation("x^2", [["sqrt(3)"]], "RR")
    assert pm.verify(real.solve().first().certificate, equation=real).field == "RR"


def test_the_text_report_says_when_it_abbreviates():
    first, second = (pm.verify(pm.solve("x", [[10**70 + d]]).certificate) for d in (0, 10**35))
    assert (
        "abbreviated" in str(first) and str(first) != str(second) and str(10**70) in first.equation
    )
    assert "abbreviated" not in str(pm.verify(pm.solve("x", [[10**50]]).certificate))


def test_the_command_compares_and_its_json_is_whole(tmp_path, capsys):
    result = pm.solve("X^2 = I_12", field="GF(101)")
    (path := tmp_path / "proof.json").write_text(result.certificate.to_json())
    verify = ["verify", str(path), "--format", "json", "--field", "GF(101)", "--equation"]
    assert main([*verify, "x^2", "I_12"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert str(result.count) in report["claim"] and report["A"] == result.A.to_strings()
    assert main([*verify, "X^2 = 4 I_12"]) == 1


def test_an_incomplete_result_does_not_read_like_a_proof():
    certificate = pm.solve("x^2", diagonal(2, 2), strategy="blockwise").certificate
    assert "incomplete" in repr(certificate) and str(pm.verify(certificate)).startswith(
        "Incomplete"
    )


def test_each_root_has_its_own_certificate_and_no_other_passes():
    family = list(pm.solve("X^17 = 2 I_2", field="CC").families())[1]
    roots = [family.representative, family.sample(1)]
    assert roots[0].certificate != roots[1].certificate and all(root.verify() for root in roots)
    stranger = pm.solve("X^17 = 3 I_2", field="CC").first().matrix
    with pytest.raises(pm.CertificateError):
        attrs.evolve(roots[0], matrix=stranger).verify()


@pytest.mark.parametrize(
    "arguments",
    [
        ("x^2021", [[2, 1], [0, 2]], "RR"),
        ("x^5 + x", [["i", 1], [2, "sqrt(2)"]], "CC"),
        ("x^2", [[10**300 + 7, 1], [0, 3]], "RR"),
    ],
)
def test_formulas_verify_on_both_backends(arguments, backend):
    certificate = pm.solve(*arguments).first().certificate
    assert json.loads(certificate.to_json())["version"] == 2
    assert "FLINT's ball arithmetic" in pm.verify(certificate, backend).trusted


@pytest.mark.parametrize("name", ["v2-formula.json", "v2-generic.json"])
def test_version_2_files_open_whole(name):
    text = (DATA / "certificates" / name).read_text()
    assert (
        pm.verify(certificate := pm.Certificate.from_json(text)) and certificate.to_json() == text
    )


@pytest.mark.parametrize(
    "field",
    [
        "QQ<sqrt(2), i>(s, t)",
        "QQ<2^(1/5)>",
        "QQ<(-1)^(1/3), sqrt(1 + sqrt(2)/2)>",
        "QQ<root(x^3 - x - 1, 0)>(t)",
        "QQ<b: 2b^2 - 3>(b1)",
        "GF(9)",
        "QQ(I_2, im, f0)",
    ],
)
def test_the_strict_reader_reads_all_that_is_written(field, random):
    K = pm.field(field)
    A = random_matrix(K, random, 2, bound=2)
    for M in (
        A,
        (A @ A) * (K.one / 7),
        A * (K.one / K.generators()[-1] ** 2),
        A * (K.one / (K.generators()[-1] + 5)),
    ):
        certificate = pm.Certificate(
            "QQ", K.name, ("0", "1"), tuple(map(tuple, M.to_strings())), None
        )
        assert certificate.A == M


@pytest.mark.parametrize(
    "entry", ["sqrt(16)", "4.0", "2^2", "2(2)", "(1 + 1)*(1 + 1)", " 4", "٤", "t"]
)
def test_other_text_is_refused(entry):
    data = json.loads(pm.solve("x^2", [[4]]).certificate.to_json()) | {"A": [[entry]]}
    with pytest.raises(pm.CertificateFormatError, match="position"):
        pm.verify(pm.Certificate.from_json(json.dumps(data)))


def test_a_bug_in_the_solvers_reader_does_not_fool_the_checker(monkeypatch):
    text = pm.solve("x^2", [[4]]).certificate.to_json().replace('"A": [["4"]]', '"A": [["5"]]')
    for module in (numerals, parser):
        monkeypatch.setattr(module, "read_integer", lambda digits: int(digits.replace("5", "4")))
    assert pm.solve("x^2", "[[5]]").count == 2
    with pytest.raises(pm.CertificateError, match="blocks"):
        pm.verify(pm.Certificate.from_json(text))


@pytest.mark.parametrize("name", ["t", "a"])
def test_a_generator_does_not_pass_for_a_parameter_of_the_same_name(name):
    members = json.loads(pm.solve("x^2", [[0, 1], [0, 0]], "CC").certificate.to_json())
    members["coefficients"] = f"QQ<{name}: {name}^2 - 2>"
    entry = f"{name}^2 - 2"
    equation = pm.PolyMatrixEquation("x^2", [[entry, 1], [0, entry]], "CC")
    assert equation.solve().count == 2
    with pytest.raises(pm.CertificateError, match="about another A"):
        pm.verify(pm.Certificate.from_json(json.dumps(members)), equation=equation)


def test_a_pair_of_roots_needs_real_coefficients():
    solution = pm.solve("x^6 + x", diagonal(-3, -3), "CC").where("real").first()
    members = json.loads(solution.certificate.to_json()) | {"coefficients": "QQ<i>"}
    with pytest.raises(pm.CertificateError, match="twice"):
        pm.verify(pm.Certificate.from_json(json.dumps(members)))


def passes(certificate, equation, field=None):
    try:
        return pm.verify(certificate, equation=pm.PolyMatrixEquation(equation, field=field))
    except pm.CertificateError as error:
        assert error.step in ("equation", "reading")
        return None


@pytest.mark.parametrize(
    ("counted", "narrower"),
    [
        ("X^2 = [4 1; 0 9]", "X^2 = [4 1; 0 9], symmetric"),
        ("X^2 = [4 1; 0 9]", "X^2 = [4 1; 0 9], tr(X) = 5"),
        ("X^2 = [4 1; 0 9]", "X = sqrt([4 1; 0 9])"),
        ("exp(X) = I_2", "X = log(I_2)"),
        ("[1 1] X = [1 1]", "[1 1] X = [1 1], diagonal"),
    ],
)
def test_a_count_does_not_pass_for_an_equation_that_asks_for_more(counted, narrower):
    certificate = pm.solve(counted, field="RR").certificate
    assert passes(certificate, counted, "RR") and not passes(certificate, narrower, "RR")


def test_that_there_is_none_holds_under_any_conditions():
    certificate = pm.solve("X^2 = [2 0; 0 3]").certificate
    assert passes(certificate, "X^2 = [2 0; 0 3], symmetric").claim == "there is no solution"
    assert passes(certificate, "X = sqrt([2 0; 0 3])", "QQ")
    assert not passes(certificate, "X = sqrt([2 0; 0 3])^2", "QQ")


@pytest.mark.parametrize("field_degree", [64, 1], ids=["entries", "formula"])
@pytest.mark.parametrize("narrower", ["X = sqrt([2 1; 1 3])", "X^2 = [2 1; 1 3], definite"])
def test_only_the_solution_that_is_asked_for_passes(narrower, field_degree):
    roots = list(pm.solve("X^2 = [2 1; 1 3]", field="RR"))
    with pm.limits(field_degree=field_degree):
        reports = [passes(X.certificate, narrower, "RR") for X in roots]
    is_positive = [min(X.enclosure()[i][i].real for i in (0, 1)) > 1 for X in roots]
    assert list(map(bool, reports)) == is_positive and sum(is_positive) == 1
    assert "polymateq's solver" in str(next(filter(None, reports)))


@pytest.mark.parametrize(
    "text", ["X = sqrt([-4 1; 0 9])", "X = log([-1 0; 0 2])", "X = [-8 1; 0 1]^(2/3)"]
)
def test_a_principal_value_that_moves_to_cc_verifies_against_its_own_equation(text):
    report = passes(pm.solve(text).certificate, text)
    assert report.field == "CC" and ("its power 2" in report.claim) == ("2/3" in text)
