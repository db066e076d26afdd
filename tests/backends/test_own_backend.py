import os
import subprocess
import sys
from fractions import Fraction

import pytest

import polymateq as pm
from polymateq import conformance
from tests.backends.fraction_backend import BACKEND, FractionField
from tests.support import CASES, ROOT, case_id, solve_case

pm.register_backend(BACKEND)
PAPER = [c for c in CASES if c["name"].startswith("paper") and c["field"] == "QQ"]


def test_it_obeys_the_laws():
    conformance.check(pm.field("QQ", "fraction"))


@pytest.mark.parametrize("case", PAPER, ids=case_id)
def test_it_solves_and_certifies_the_papers_examples(case):
    result = solve_case(case, backend="fraction")
    assert result.count == case["count"]
    assert result.certificate == solve_case(case).certificate
    assert pm.verify(result.certificate, backend="fraction").complete
    if result:
        assert any(case["one_solution"] in family for family in result.families())
        assert type(result.first().matrix[0, 0]) is Fraction


def test_it_names_the_backend_that_can_do_another_field():
    with pytest.raises(pm.BackendError, match=r"fraction backend cannot do GF.*flint backend can"):
        pm.field("GF(7)", "fraction")


def test_the_laws_catch_a_backend_that_does_not_factor(random):
    class Lazy(FractionField):
        def factor(self, f):
            return [(f, 1)]

    (law,) = (law for law in conformance.LAWS if "factoring" in law.__name__)
    with pytest.raises(AssertionError, match="no factor is too large"):
        law(Lazy(), random)


def test_an_entry_point_registers_it(tmp_path):
    distribution = tmp_path / "example-1.0.dist-info"
    distribution.mkdir()
    (distribution / "METADATA").write_text("Metadata-Version: 2.1\nName: example\nVersion: 1.0\n")
    (distribution / "entry_points.txt").write_text(
        "[polymateq.backends]\nfraction = tests.backends.fraction_backend:BACKEND\n"
    )
    command = [sys.executable, "-m", "polymateq", "solve", "x^2", "[[4]]", "--backend", "fraction"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert "2 solutions" in done.stdout


def test_built_in_names_are_reserved_and_unknown_ones_are_listed():
    with pytest.raises(pm.BackendError, match="built-in"):
        pm.register_backend(type("Impostor", (type(BACKEND),), {"name": "flint"})())
    with pytest.raises(pm.BackendError, match="no backend 'pari'; there are flint, sympy"):
        pm.field("QQ", "pari")
