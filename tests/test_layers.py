"""The architecture of docs/architecture.md, checked against the imports."""

import ast
import subprocess
import sys

import pytest

from tests.support import ROOT

PACKAGE = ROOT / "src" / "polymateq"
LAYERS = [
    {"_errors", "_gmp", "_version"},
    {"_limits", "_progress"},
    {"_syntax"},
    {"_algebra"},
    {"_backends"},
    {"_numbers"},
    {"_reading", "_writing"},
    {"_forms", "_certificates"},
    {"_delta"},
    {"_engine"},
    {"_results"},
    {"_api", "conformance"},
    {"_cli", "_web"},
    {"__init__", "__main__"},
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer}
FILES = sorted(path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.py"))
DOOR = "_algebra/door.py"
EDGES = {
    "gmpy2": ("_gmp.py",),
    "flint": (
        "_gmp.py",
        "_backends/flint/",
        "_backends/parametric.py",
        "_numbers/",
        "_reading/converters/flint.py",
    ),
    "sympy": (
        "_backends/sympy/",
        "_numbers/sympy_roots.py",
        "_reading/converters/sympy.py",
        "_writing/symbolic.py",
    ),
}


def imports(path, at_run_time=False):
    """Every module that a file names: at its top, in a function, for types, or in a string."""
    pending = [ast.parse((PACKAGE / path).read_text(encoding="utf-8"))]
    while pending:
        node = pending.pop()
        if at_run_time and isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            continue
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ([*node.module.split("."), alias.name] for alias in node.names)
        elif isinstance(node, ast.Constant) and str(node.value).startswith("polymateq._"):
            yield node.value.split(".")
        pending += ast.iter_child_nodes(node)


@pytest.mark.parametrize("path", [path for path in FILES if path != DOOR])
def test_imports_point_down(path):
    own = path.split("/")[0].removesuffix(".py")
    for library, *_ in imports(path, at_run_time=True):
        assert path.startswith(EDGES.get(library, ""))
    for library, *inside in imports(path):
        if library == "polymateq":
            assert inside[0] == own or HEIGHT[inside[0]] < HEIGHT[own]


def test_the_engine_writes_nothing():
    used = {name[1] for path in FILES if "_engine/" in path for name in imports(path) if name[1:]}
    assert "_syntax" in used and "_writing" not in used


def test_only_the_protocols_use_the_door():
    users = {path for path in FILES if ["polymateq", "_algebra", "door"] in imports(path)}
    protocols = {f"_algebra/{name}.py" for name in ("field", "matrix", "polynomial")}
    assert users == {*protocols, "_backends/element.py"}


@pytest.mark.parametrize(("own", "other"), [("flint", "sympy"), ("sympy", "flint")])
def test_neither_backend_reaches_into_the_other(own, other):
    used = [name[:3] for path in FILES if f"_backends/{own}/" in path for name in imports(path)]
    assert used and ["polymateq", "_backends", other] not in used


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
assert not {{"polymateq._engine.conditions", "polymateq._engine.residues"}} & set(sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0


def test_the_command_imports_no_more_than_a_plain_solve_needs():
    program = """
import sys
from polymateq._cli.main import main
main(["solve", "X^2 = [4 1; 0 4]"])
rooms = "_certificates _delta _engine.fibres.numeric _results.cases _results.worked".split()
assert not {"gmpy2", *(f"polymateq.{room}" for room in rooms)} & set(sys.modules)
import gc, polymateq, typing
assert typing.get_type_hints(polymateq.solve) and typing.get_type_hints(polymateq.solve_modulo)
assert gc.isenabled()
assert all(getattr(polymateq, name) and name in dir(polymateq) for name in polymateq.__all__)
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0


def test_no_package_uses_a_private_member_of_another():
    """What it defines or overrides is its own. SymPy's floats are read by their private members."""
    trees = {path: ast.parse((PACKAGE / path).read_text(encoding="utf-8")) for path in FILES}
    nodes = [(path.split("/")[0], node) for path in FILES for node in ast.walk(trees[path])]
    own = {
        (package, getattr(name, "name", None) or getattr(name, "id", None))
        for package, node in nodes
        if isinstance(node, ast.ClassDef)
        for member in node.body
        for name in (member, getattr(member, "target", None), *getattr(member, "targets", ()))
    }
    attributes = [(package, node) for package, node in nodes if isinstance(node, ast.Attribute)]
    own |= {(package, n.attr) for package, n in attributes if isinstance(n.ctx, ast.Store)}
    used = {(p, n.attr) for p, n in attributes if n.attr[0] == "_" and n.attr[-1] != "_"}
    assert used - own == {("_reading", "_prec")}
