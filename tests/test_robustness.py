"""Absurd input gets an answer or one of our errors. What could abort runs in a capped process."""

import os
import subprocess
import sys

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits, links and forks")
COMMAND = f"{sys.executable} -m polymateq"
PRELUDE = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
resource.setrlimit(resource.RLIMIT_CPU, (100, 100))
from tests.absurd import *
"""


def capped(program):
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(
        [sys.executable, "-c", PRELUDE + program],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-500:] + done.stderr[-2000:]


@pytest.mark.parametrize("name", ["refusals", "real_use", "constructors", "certificates", "fork"])
def test_in_a_capped_process(name):
    capped(f"{name}()")


def shell(script, folder):
    return subprocess.run(
        ["bash", "-c", script.replace("pm ", f"{COMMAND} ")],
        cwd=folder,
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize(
    "redirection", ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"]
)
def test_a_certificate_is_added_to_an_open_file(redirection, tmp_path):
    (tmp_path / "log").write_text("earlier\n")
    assert shell(f"pm solve x^2 4 --certificate {redirection}", tmp_path).returncode == 0
    assert (tmp_path / "log").read_text().startswith('earlier\n{\n "format"')


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("pm solve x^2 - --certificate m.txt < m.txt", "overwrite the matrix"),
        ("pm solve x^2 /dev/stdin --certificate m.txt < m.txt", "overwrite the matrix"),
        ("chmod a-w m.txt; pm solve x^2 9 --certificate m.txt", "read-only"),
        ("ln -s loop loop; pm solve x^2 9 --certificate loop", "symbolic links"),
        ("pm solve x^2 - <&-", "closed"),
        (f"pm solve x^2 '[root(x^2 - 2, {'9' * 5000})]'", "no root"),
        ("pm solve x^ 4 2>&-", ""),
    ],
    ids=lambda value: value[:40],
)
def test_nothing_is_lost_and_the_status_is_that_of_bad_input(script, cause, tmp_path):
    (tmp_path / "m.txt").write_text("[[4]]")
    done = shell(script, tmp_path)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr
    assert (tmp_path / "m.txt").read_text() == "[[4]]"


def test_a_dash_is_standard_output_and_standard_error_may_be_closed(tmp_path):
    done = shell("pm solve x^2 4 --certificate - 2>&- | pm verify -", tmp_path)
    assert "exactly 2 solutions" in done.stdout and not list(tmp_path.iterdir())
