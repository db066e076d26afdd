"""The architecture of docs/architecture.md, checked against the imports."""

import ast
import subprocess
import sys

import pytest

from tests.support import ROOT

PACKAGE = ROOT / "src" / "polymateq"
LAYERS = [
    {"_errors", "_version"},
    {"_limits", "_progress"},
    {"_syntax"},
    {"_algebra"},
    {"_backends", "_numbers", "_reading", "_writing"},
    {"_forms", "_delta", "_certificates"},
    {"_engine"},
    {"_results"},
    {"_api", "conformance"},
    {"_cli"},
    {"__init__", "__main__"},
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer}
FILES = sorted(path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py"))


def imports(path, at_run_time=False):
    pending = [ast.parse((PACKAGE / path).read_text(encoding="utf-8"))]
    while pending:
        node = pending.pop()
        if at_run_time and isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            continue
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module.split(".")
        pending += ast.iter_child_nodes(node)


@pytest.mark.parametrize("path", FILES, ids=str)
def test_imports_point_down(path):
    own = path.parts[0].removesuffix(".py")
    for library, *_ in imports(path, at_run_time=True):
        if library in ("flint", "sympy"):
            assert path.parts[:2] == ("_backends", library) or own in (
                "_numbers",
                "_reading",
                "_writing",
            )
    for library, *inside in imports(path):
        if library == "polymateq" and path.name != "door.py":
            assert inside[0] == own or HEIGHT[inside[0]] < HEIGHT[own] + (
                "_numbers" in LAYERS[HEIGHT[own]]
            )
            if own == inside[0] == "_backends" and inside[1:] not in ([], ["element"]):
                assert path.parts[:2] == ("_backends", inside[1])


def test_no_text_is_ever_executed():
    forbidden = {"eval", "exec", "sympify", "parse_expr", "S"}
    for path in FILES:
        tree = ast.parse((PACKAGE / path).read_text(encoding="utf-8"))
        called = {
            ast.unparse(n.func).split(".")[-1] for n in ast.walk(tree) if isinstance(n, ast.Call)
        }
        assert not called & forbidden, path


@pytest.mark.parametrize("field", ["QQ", "QQ<sqrt(2), i>", "GF(9)", "RR"])
def test_flint_solves_without_importing_sympy_or_numpy(field):
    program = f"""
import sys, polymateq as pm
result = pm.solve("x^2", [[4, 1], [0, 4]], field={field!r})
print(result, result.first(), pm.verify(result.certificate))
assert not {{"sympy", "numpy"}} & set(sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0
