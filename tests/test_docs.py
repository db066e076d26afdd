"""Every example in the manual and in the docstrings runs, and prints what it says."""

import doctest
import importlib
import os
import pkgutil
import re
import shlex
import subprocess
import sys
from urllib.parse import unquote

import pytest

import polymateq as pm
from polymateq._backends import registry
from tests import typed_program
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MODULES = ["polymateq", *(m.name for m in pkgutil.walk_packages(pm.__path__, "polymateq."))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.fixture(autouse=True)
def forget_the_backends_of_examples(monkeypatch):
    monkeypatch.setattr(registry, "_registered", dict(registry._registered))


def text_of(page):
    return page.read_text(encoding="utf-8")


def fenced(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE)


def test_docstrings():
    results = [
        doctest.testmod(importlib.import_module(name), extraglobs={"pm": pm}, optionflags=FLAGS)
        for name in MODULES
    ]
    assert not sum(r.failed for r in results) and sum(r.attempted for r in results) > 20


@pytest.mark.parametrize("page", [p for p in PAGES if fenced(p, "pycon")], ids=lambda p: p.name)
def test_python_sessions(page):
    source = "\n".join(fenced(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed


@pytest.mark.parametrize("page", [p for p in PAGES if fenced(p, "console")], ids=lambda p: p.name)
def test_shell_sessions(page, tmp_path):
    for example in re.split(r"^\$ ", "".join(fenced(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        output = subprocess.run(
            [sys.executable, "-m", *shlex.split(command)],
            cwd=tmp_path,
            env=os.environ | {"PYTHONUTF8": "1"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        ).stdout
        assert doctest.OutputChecker().check_output(expected, output, FLAGS), output


@pytest.mark.parametrize(
    ("equation", "answer"), re.findall(r"^\|.*?\| `(.*=.*?)` \| (.*) \|$", text_of(PAGES[0]), re.M)
)
def test_the_table_of_kinds(equation, answer):
    printed = "".join(str(pm.solve(equation)).split())
    assert all(part.replace(" ", "") in printed for part in answer.split("`")[1::2])


def test_the_process_pool_script(tmp_path):
    script, _dask = fenced(ROOT / "docs" / "large-jobs.md", "python")
    (tmp_path / "sweep.py").write_text(script)
    output = subprocess.check_output([sys.executable, tmp_path / "sweep.py"], text=True)
    assert output == f"{[k * k for k in range(1, 10)]}\n"


def test_the_dask_script_is_the_one_that_the_benchmarks_run():
    _pool, dask = fenced(ROOT / "docs" / "large-jobs.md", "python")
    assert text_of(ROOT / "tests" / "benchmarks" / "dask_sweep.py").endswith(dask)


def test_the_typed_program_runs():
    assert typed_program.main() is None


def without_fences(text):
    return re.sub(r"^```.*?^```", "", text, flags=re.DOTALL | re.MULTILINE)


def anchors_in(text):
    """Return the anchors that GitHub gives the headings of a page.

    It lowers the case, drops punctuation, turns each space into a hyphen, and numbers repeats.
    """
    anchors = []
    for heading in re.findall(r"^#{1,6} +(.*?)(?: +#+)? *$", without_fences(text), re.MULTILINE):
        shown = re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", heading)
        anchor = stem = re.sub(r"[^\w -]", "", shown.lower()).replace(" ", "-")
        repeats = 0
        while anchor in anchors:
            repeats += 1
            anchor = f"{stem}-{repeats}"
        anchors.append(anchor)
    return anchors


def broken_links(page):
    """Yield each link within the repository whose file or heading does not exist."""
    prose = re.sub(r"`[^`]*`", "code", without_fences(text_of(page)))
    for link in re.findall(r"\]\((?!https?:)([^\s()]+)\)", prose):
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_in(text_of(target))):
            yield link


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    assert list(broken_links(page)) == []


def test_a_link_to_a_missing_file_or_heading_is_found(tmp_path):
    (tmp_path / "other.md").write_text(
        "# Kind `result`\n## A, b: c\n## A, b: c\n```\n# code\n```\n"
    )
    good = ["#top", "other.md", "other.md#kind-result", "other.md#a-b-c", "other.md#a-b-c-1"]
    bad = ["#kind-result", "gone.md", "other.md#top", "other.md#a-b-c-2", "other.md#code"]
    page = tmp_path / "page.md"
    page.write_text("# Top\n" + " ".join(f"[`text`]({link})" for link in good + bad))
    assert list(broken_links(page)) == bad


def test_the_reference_names_everything_public():
    reference = text_of(ROOT / "docs" / "reference.md")
    for name in pm.__all__:
        assert re.search(rf"\b{name}\b", reference), name
        kind = getattr(pm, name)
        own = vars(kind) if isinstance(kind, type) and not issubclass(kind, Exception) else ()
        for member in own:
            assert member.startswith("_") or re.search(rf"\b{member}\b", reference), (name, member)
