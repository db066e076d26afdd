"""The architecture of docs/architecture.md, checked against the imports."""

import ast
import subprocess
import sys
from functools import cache
from graphlib import TopologicalSorter

import pytest

from tests.support import ROOT

PACKAGE = ROOT / "src" / "polymateq"
LAYERS = [
    {"_errors", "_gmp", "_lazy", "_version"},
    {"_limits", "_progress"},
    {"_syntax"},
    {"_algebra"},
    {"_backends"},
    {"_numbers"},
    {"_model"},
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
PROTOCOLS = [
    *(f"_algebra/{n}.py" for n in ("field", "matrix", "polynomial")),
    "_backends/element.py",
    "_model/continuum.py",
]
"""Their conveniences, such as `K.matrix(text)`, are the only imports that point up."""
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
        "_numbers/roots/sympy_roots.py",
        "_reading/converters/sympy.py",
        "_writing/symbolic.py",
    ),
}


@cache
def tree_of(path):
    return ast.parse((PACKAGE / path).read_text(encoding="utf-8"))


def named_by(statements):
    """The modules or members that these statements import, by the names that they get."""
    for node in statements:
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                whole = ".".join(filter(None, [getattr(node, "module", None), alias.name]))
                yield alias.asname or alias.name, whole


def deferred(path):
    """What a file imports for the type checker, and what it imports lazily."""
    blocks = (node for node in tree_of(path).body if isinstance(node, ast.If))
    block = next((node for node in blocks if ast.unparse(node.test) == "TYPE_CHECKING"), None)
    calls = (node for node in block.orelse if isinstance(node, ast.Assign)) if block else ()
    lazily = {
        node.targets[0].id: node.value.args[0].value
        for node in calls
        if isinstance(node.value, ast.Call)
    }
    return dict(named_by(block.body if block else ())), lazily


def names_outside_annotations(node):
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
        yield node.id
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in ("annotation", "returns"):
                yield from names_outside_annotations(child)


@cache
def imports(path, at_run_time=False):
    """Every module that a file names; or those that its code uses, at once or lazily."""
    for_types, lazily = deferred(path)
    used = set(names_outside_annotations(tree_of(path)))
    idle = {name for name in for_types if not (name in lazily and name in used)}
    found = named_by(ast.walk(tree_of(path)))
    return [whole.split(".") for name, whole in found if not (at_run_time and name in idle)]


@pytest.mark.parametrize("path", FILES)
def test_imports_point_down(path):
    own = path.split("/")[0].removesuffix(".py")
    for library, *_ in imports(path, at_run_time=True):
        assert path.startswith(EDGES.get(library, ""))
    upward = deferred(path)[1].values() if path in PROTOCOLS else ()
    for library, *inside in imports(path):
        if library == "polymateq" and ".".join([library, *inside]) not in upward:
            assert inside[0] == own or HEIGHT[inside[0]] < HEIGHT[own]


def test_an_import_is_put_off_in_one_way_and_at_the_top_of_its_file():
    for path in FILES:
        for_types, lazily = deferred(path)
        assert lazily.items() <= for_types.items(), path
        functions = (node for node in ast.walk(tree_of(path)) if isinstance(node, ast.FunctionDef))
        assert not [name for f in functions for name in named_by(ast.walk(f))], path
        assert path == "_lazy.py" or ["importlib", "import_module"] not in imports(path), path


def test_no_modules_import_one_another_in_a_circle():
    """Left out are the conveniences of the protocols, and the table of converters, each of which
    hands the entries that it finds back to that table."""
    names = {path.removesuffix(".py").removesuffix("/__init__"): path for path in FILES}
    graph = {}
    for name, path in names.items():
        is_exempt = path in PROTOCOLS or name == "_reading/converters"
        exempt = deferred(path)[1].values() if is_exempt else ()
        used = [m[1:] for m in imports(path, at_run_time=True) if ".".join(m) not in exempt]
        graph[name] = {own if (own := "/".join(m)) in names else "/".join(m[:-1]) for m in used}
    graph = {name: used & names.keys() for name, used in graph.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(FILES)


def test_the_core_of_the_results_knows_no_kind():
    for path in (path for path in FILES if path.startswith(("_results/core", "_results/values"))):
        assert ["polymateq", "_results", "kinds"] not in [name[:3] for name in imports(path)], path


def test_the_engine_neither_reads_nor_writes():
    used = {name[1] for path in FILES if "_engine/" in path for name in imports(path) if name[1:]}
    assert "_syntax" in used and not {"_reading", "_writing"} & used


@pytest.mark.parametrize(("own", "other"), [("flint", "sympy"), ("sympy", "flint")])
def test_neither_backend_reaches_into_the_other(own, other):
    used = [name[:3] for path in FILES if f"_backends/{own}/" in path for name in imports(path)]
    assert used and ["polymateq", "_backends", other] not in used


def test_no_text_is_ever_executed():
    forbidden = {"eval", "exec", "sympify", "parse_expr", "S"}
    for path in FILES:
        tree = tree_of(path)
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
rooms = "_certificates _delta _engine.fibres.numeric _results.core.cases".split()
rooms += "_results.kinds.function.worked _results.kinds.linear _results.kinds.value".split()
assert not {"gmpy2", *(f"polymateq.{room}" for room in rooms)} & set(sys.modules)
import gc, polymateq, typing
assert typing.get_type_hints(polymateq.solve) and typing.get_type_hints(polymateq.solve_modulo)
assert gc.isenabled()
assert all(getattr(polymateq, name) and name in dir(polymateq) for name in polymateq.__all__)
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0


def test_no_package_uses_a_private_member_of_another():
    """What it defines or overrides is its own. SymPy's floats are read by their private members."""
    trees = {path: tree_of(path) for path in FILES}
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
