"""The library's own tests, on the Python of the built site: with 32-bit words and without gmpy2."""

import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path

from tests.support import ROOT

PYTEST = ["pytest", "pluggy", "iniconfig", "packaging", "pygments"]
HALVES = [
    "engine backends certificates delta syntax forms",
    "results reading numbers cli web writing",
]


def test_most_tests_pass_under_pyodide(builder, site, tmp_path):
    """Left out are those of the SymPy backend, which are slow, and those that need NumPy."""
    builder["wheels"]([f"{name}=={version(name)}" for name in PYTEST], tmp_path)
    (site.parent / "package.json").write_text('{"type": "module"}')  # for Node

    def run(folders):
        script = Path(__file__).with_name("under_pyodide.mjs")
        words = ["-q", "--tb=short", "-k", "not sympy", *(f"tests/{f}" for f in folders.split())]
        command = ["node", script, site, tmp_path, *words]
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)

    for done in ThreadPoolExecutor().map(run, HALVES):
        assert done.returncode == 0, done.stdout[-8000:] + done.stderr[-4000:]
        assert int(re.search(r"(\d+) passed", done.stdout)[1]) > 800
        print(done.stdout.splitlines()[-1])
