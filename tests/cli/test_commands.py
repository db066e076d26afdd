import io
import json
import os
import signal
import subprocess
import sys

import pytest

import polymateq as pm
from polymateq._cli.main import main
from tests.support import DATA, QQ, diagonal, random_matrix

COMMAND = [sys.executable, "-m", "polymateq"]
MANY = str(diagonal(*(k * k for k in range(1, 21))))
posix = pytest.mark.skipif(
    os.name != "posix" or sys.platform == "emscripten", reason="needs POSIX signals and terminals"
)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        try:
            status = main(words)
        except SystemExit as stop:
            status = stop.code
        return status, "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        (["solve", "x^2", "[[4,1],[0,4]]"], 0, "[[2, 1/4],\n [0,   2]]"),
        (["solve", "X^2 + X = [1 1; 1 1]"], 0, "4 solutions.\nA is the 2x2 matrix [[1, 1]"),
        (["solve", "X^2 = I", "--size", "2"], 0, "in 3 families"),
        (["solve", "X^2 = I_2", "--where", "symmetric,integer"], 0, "integer: 6 solutions."),
        (["solve", "X^2 = I_2", "--where", "integer", "--format", "latex"], 0, "X_{1} = "),
        (["solve", "4X^2 = I_2", "--where", "integer"], 1, "algebraic integers"),
        (["solve", "X^2 = 3I_2", "--where", "symmetric", "--max", "search=500"], 3, "undecided"),
        (["solve", "X^2 = I_2", "--where", "real", "--certificate", "c"], 2, "no certificate"),
        (["solve", "X^2 = I_2", "--modulo", "26"], 0, "Showing 10 of 736"),
        (["solve", "x^2", "[4]", "--modulo", "5", "--format", "json"], 0, '[{"matrix": [["2"]]}'),
        (["solve", "x^2", "[2]", "--modulo", "4"], 1, "lifts"),
        (["solve", "x^2", "[4]", "--modulo", "2^61-1"], 0, "modulo 2305843009213693951: 2"),
        (["solve", "x^2", "[4]", "--modulo", "1/2"], 2, "whole number"),
        (["solve", "x^2", "[4]", "--modulo", "5", "--field", ""], 0, "modulo 5: 2 solutions"),
        (["solve", "X^2 = [4] (mod 15)"], 0, "modulo 15: 4 solutions"),
        (["solve", "X^2 = [4] (mod 7)", "--explain"], 0, "over GF(7): 2 solutions"),
        (["solve", "X^2 = [4] (mod 15)", "--explain"], 0, "Modulo 3: 2 solutions."),
        (["solve", "X^2 = I_2", "--modulo", "8", "--explain"], 0, "Modulo 2: 4 solutions."),
        (["solve", "X^2 = I_2", "--modulo", "3", "--explain"], 0, "1 and 2 in GF(3)"),
        (["solve", "[2 0] X = [2]", "--modulo", "4", "--explain"], 0, "elimination gives 8"),
        (["solve", "X^2 = I_2, symmetric, integer", "--explain"], 0, "conditions: 6 solutions"),
        (["solve", "X^2 = [t 1; 0 t]", "--field", "RR", "--explain"], 0, "only at a root of t."),
        (["solve", "X^2 = [t 1; 0 t]", "--field", "RR", "--explain"], 0, "At t = -1: no solution"),
        (["solve", "X^2 = [t]", "--field", "CC", "--cases", "--explain"], 0, "At t = 0: 1 sol"),
        (["solve", "X^2 = [2 1; 0 2]", "--principal"], 0, "1:\n[[sqrt(2), sqrt(2)/4]"),
        (["solve", "x^2", "[-4]", "--principal"], 0, "over CC: 1 solution, the principal value"),
        (["solve", "X^2 = [-4]", "--principal", "--field", "RR"], 1, "eigenvalue -4 is negative"),
        (["solve", "X^2 = [2]", "--principal", "--field", "QQ"], 1, "entries outside QQ"),
        (["solve", "X^2 = 4I_2, integer", "--principal"], 0, "1 solution"),
        (["solve", "exp(X) = [0 -1; 1 0]", "--principal"], 0, "[[0, -pi/2], [pi/2, 0]]"),
        (["solve", "X^2 + X = [2]", "--principal"], 2, "needs p = x^m"),
        (["solve", "X^2 = [4]", "--principal", "--modulo", "5"], 2, "not go with --principal"),
        (["solve", "X^2 = [4] (mod 7)", "--modulo", "5"], 2, "two different moduli"),
        (["solve", "x^2", "[2]", "--modulo", "4", "--field", "RR"], 2, "not go with --field"),
        (["solve", "X^2 = I", "--size", "99999999"], 2, "size limit"),
        (["solve", "x^2", "--floats", "nearest", "[0.1111111111111111]"], 0, "[[1/3]]"),
        (["solve", "x^2", "[[4]]", "[[9]]"], 2, "unrecognized"),
        (["solve", "X^2 = I_2"], 0, "     [c, -a]]\nwhere a^2 + b*c = 1\nFor example:"),
        (["solve", "X^2 = I_2", "--format", "latex"], 0, r"\quad a^{2} + b c = 1"),
        (["solve", "X^2 = I_2", "--format", "json"], 0, '"equations": ["a^2 + b*c - 1"]'),
        (["solve", "X^2 = [t 1; 0 t]", "--field", "RR"], 0, "For t > 0: 2 solutions."),
        (
            ["solve", "X^2 = [0 t; 0 0]", "--field", "CC", "--cases", "--format", "json"],
            0,
            '"t = 0"',
        ),
        (["solve", "X^2 = [t]", "--field", "CC", "--format", "json"], 0, "sqrt(t)"),
        (["solve", "X^2 = [t]", "--cases"], 2, "Diophantine"),
        (["solve", "-x^2", "-4"], 0, "2 solutions"),
        (["solve", "x^2", "[1 0; 0 1]"], 0, "Family 2, of dimension 2"),
        (["solve", "x^2", "[[2]]"], 1, "--field RR"),
        (["solve", "x^2", "[[2]]", "--explain"], 1, "So there is no solution."),
        (["solve", "x^2", "[2 0; 0 2]", "--strategy", "blockwise"], 3, "may be more"),
        (["solve", "x^2", MANY, "--limit", "2"], 0, "Showing 2 of 1048576 solutions"),
        (["solve", "x^2", "[[4]]", "--format", "latex"], 0, r"\[ X_{2} = \left["),
        (["solve", "x^2", "[1 2; 3 4]", "--field", "CC"], 0, "(rounded)"),
        (["solve", "x^", "[[4]]"], 2, "position 3"),
        (["solve", "x^2", "[[1,2],[3]]"], 2, "ragged"),
        (["solve", "x^2", "absent.csv"], 2, "cannot read absent.csv"),
        (["solve", "x^2", "[[4]]", "--limit", "-1"], 2, "not a whole number"),
        (["solve", "x^3", "[[8]]", "--max", "degree=2"], 2, "degree limit of 2"),
        (["solve", "x^2", "[[4]]", "--certificate", "no/folder.json"], 2, "cannot write"),
        (["form", "[0 1; -4 4]"], 0, "Elementary divisors: (x - 2)^2"),
        (["form", "[0 1; -4 4]", "--format", "latex"], 0, "AT = TC"),
        (["verify", "absent.json"], 2, "cannot read"),
        (["--version"], 0, f"polymateq {pm.__version__}"),
        (["solve", "--help"], 0, "examples:"),
        ([], 2, "usage:"),
    ],
    ids=lambda value: " ".join(value)[:40] if isinstance(value, list) else "",
)
def test_status_and_output(run, words, status, said):
    code, output = run(*words)
    assert code == status and said in output


def test_a_matrix_comes_from_a_file_or_standard_input(run, tmp_path, monkeypatch):
    data = "4;1\r\n0;4\r\n".encode("utf-16")
    (tmp_path / "A.csv").write_bytes(data)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert (
        run("solve", "x^2", "A.csv")
        == run("solve", "x^2", "-")
        == run("solve", "x^2", "[4 1; 0 4]")
    )


def test_further_matrices_come_under_their_names(run, tmp_path, monkeypatch):
    (tmp_path / "a.csv").write_text("3,1\n0,3\n")
    (tmp_path / "c.txt").write_text("C =\n 1 0\n 0 1\n")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"ans = [3 1; 0 3]")))
    words = "X^2 = ABC + D", "A=a.csv", "--limit", "1", "B = -", "c.txt", "D = 0_2"
    status, output = run("solve", *words, "--certificate", "proof.json")
    assert status == 0 and "[[9, 6], [0, 9]]" in output
    assert run("verify", "proof.json", "--equation", "X^2 = AB", "A=a.csv", "B=A")[0] == 0
    assert run("solve", "x^2", "M=a.csv") == run("solve", "x^2", "a.csv")
    for words, said in [
        (["A=-", "B=-"], "only one"),
        (["A=a.csv", "B=absent.csv"], "in B: cannot read"),
        (["A=[1 0; 0 1]", "B=a.csv", "--certificate", "a.csv"], "would overwrite"),
    ]:
        status, output = run("solve", "X^2 = AB", *words)
        assert status == 2 and said in output


@pytest.mark.parametrize("saved", json.loads((DATA / "outputs-v1.json").read_text()))
def test_json_output_keeps_every_member_of_version_1(run, saved):
    _, output = run(*saved["command"], "--format", "json")
    prose = ("summary", "obstructions")
    now = json.loads(output)
    assert now.keys() >= saved["output"].keys()
    assert all(now[key] == value for key, value in saved["output"].items() if key not in prose)


def test_a_certificate_is_written_verified_and_caught(run, tmp_path):
    proof = tmp_path / "proof.json"
    assert run("solve", "x^2", "[0 1; 0 0]", "--certificate", "proof.json")[0] == 1
    status, output = run("verify", "proof.json", "--backend", "sympy")
    assert status == 0 and "there is no solution" in output
    proof.write_text(proof.read_text().replace('"none"', '"finite"'))
    status, output = run("verify", "proof.json", "--format", "json")
    assert (status, json.loads(output)["step"]) == (1, "status")
    proof.write_text(proof.read_text()[:50])
    assert run("verify", "proof.json")[0] == 2


def test_a_failed_write_loses_nothing(run, tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "proof.json").write_text("precious")
    monkeypatch.setattr(os, "fsync", full)
    status, output = run("solve", "x^2", "[[4]]", "--certificate", "proof.json")
    assert status == 2 and "No space" in output
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_a_certificate_never_replaces_the_input(run, tmp_path):
    (tmp_path / "A.json").write_text("[[4]]")
    assert run("solve", "x^2", "A.json", "--certificate", "A.json")[0] == 2
    assert (tmp_path / "A.json").read_text() == "[[4]]"


def start(*words, **streams):
    return subprocess.Popen([*COMMAND, *words], **{"stdout": subprocess.PIPE} | streams)


@posix
def test_a_closed_pipe_ends_it_quietly():
    with start("solve", "x^2", MANY, "--limit", "1000000", stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b"" and process.wait() == 141


@posix
def test_a_terminal_gets_a_bar_and_ctrl_c_stops_the_work(tmp_path, random):
    (tmp_path / "A.txt").write_text(str(random_matrix(QQ, random, 300)))
    screen, terminal = os.openpty()
    with start(
        "solve", "x^2", str(tmp_path / "A.txt"), "--field", "RR", stderr=terminal
    ) as process:
        drawn = b""
        while b"#" not in drawn:
            drawn += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
    os.close(screen)
    os.close(terminal)
    assert b"characteristic polynomial" in drawn


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_an_encoding_without_greek_gets_the_names_in_ascii(encoding):
    program = "import polymateq as pm; r = pm.solve('X^3 = [2 1; 1 3]'); print(r, r.explain())"
    for words in (["-m", "polymateq", "solve", "X^3 = [2 1; 1 3]", "--explain"], ["-c", program]):
        environment = os.environ | {"PYTHONIOENCODING": encoding}
        done = subprocess.run([sys.executable, *words], env=environment, capture_output=True)
        assert not done.stderr and b"\\u" not in done.stdout
        assert b"(lambda_1)^(1/3)" in done.stdout and b"mu^3 = lambda" in done.stdout


def test_an_unexpected_exception_has_a_status_of_its_own(run, monkeypatch):
    monkeypatch.setattr(pm.PolyMatrixEquation, "solve", lambda *_, **__: {}["bug"])
    status, output = run("solve", "x^2", "[[4]]")
    assert status == 4 and "internal error" in output and "KeyError" in output


def test_a_linear_equation_in_every_format(run):
    words = "solve", "XA = AX", "A = [3 1; 0 2]"
    status, output = run(*words, "--format", "json", "--certificate", "proof.json")
    answer = json.loads(output)
    assert (status, answer["dimension"], answer["shape"]) == (0, "2", ["2", "2"])
    assert answer["general_forms"][0]["matrix"] == [["b + d", "b"], ["0", "d"]]
    assert "b + d & b" in run(*words, "--format", "latex", "--explain")[1]
    assert "Showing 1 of 16" in run(*words, "--modulo", "4", "--limit", "1")[1]
    status, output = run("verify", "proof.json", "--equation", *words[1:])
    assert status == 0 and "X B1 + A1 X = C1, for a 2x2 matrix X" in output
    assert json.loads(run("verify", "proof.json", "--format", "json")[1])["shape"] == ["2", "2"]
