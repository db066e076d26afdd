"""The page in a real browser, served on loopback. CHROMIUM names one that is not on the PATH."""

import gzip
import json
import os
import re
import shutil
from threading import Thread
from urllib.parse import quote, urlencode

import pytest
from playwright.sync_api import expect, sync_playwright

import polymateq as pm
from polymateq._cli.main import main
from polymateq._web.request import Request
from tests.support import QUIET, ROOT

GALLERY = json.loads((ROOT / "docs/playground/site/gallery.json").read_text(encoding="utf-8"))
OPTIONS = {"field": "--field", "modulus": "--modulo", "size": "--size", "where": "--where"}
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def address(builder, site):
    with builder["server"](site.parent.parent, 0) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/some/path/"
        server.shutdown()


@pytest.fixture(scope="module")
def context():
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser.new_context(permissions=["clipboard-read", "clipboard-write"])


@pytest.fixture(scope="module")
def seen(context):
    """Every request, the worker's too, and whatever went wrong in a page."""
    found = {"requests": [], "faults": []}
    context.on("request", lambda request: found["requests"].append(request.url))
    context.on("weberror", lambda error: found["faults"].append(str(error.error)))
    context.on("dialog", lambda dialog: found["faults"].append(dialog.message))
    context.on("console", lambda line: line.type == "error" and found["faults"].append(line.text))
    return found


@pytest.fixture(scope="module")
def loaded(context, seen, address):
    page = context.new_page()
    page.goto(address)
    return page


@pytest.fixture
def page(loaded, seen, address):
    """One page serves all tests, since Python takes seconds to start."""
    loaded.bring_to_front()
    yield loaded
    faults, seen["faults"][:] = list(seen["faults"]), []
    assert not faults
    assert all(url.startswith((address, "blob:")) for url in seen["requests"])


def solve(page, equation, **options):
    page.get_by_label("Equation", exact=True).fill(equation)
    for name in OPTIONS:
        page.locator(f"[name={name}]").fill(options.get(name, ""))
    page.get_by_role("button", name="Solve", exact=True).click()


def copied(page, kind):
    expect(page.locator("#answer")).to_be_visible()
    page.locator(f"#copy-{kind}").click()
    return page.evaluate("navigator.clipboard.readText()")


def native(capsys, request, *more):
    options = [
        word for name in OPTIONS if name in request for word in (OPTIONS[name], request[name])
    ]
    main(["solve", request["equation"], *options, *more])
    return capsys.readouterr().out.removesuffix("\n")


def drop(page, name, data):
    transfer = page.evaluate_handle(
        """([name, bytes]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(bytes)], name));
            return transfer;
        }""",
        [name, list(data)],
    )
    page.dispatch_event("#equation", "drop", {"dataTransfer": transfer})


@pytest.mark.parametrize("example", GALLERY, ids=lambda example: example["title"])
def test_an_example_has_the_native_answer(page, example, capsys, seen):
    page.get_by_role("link", name=example["title"]).click()
    answer = native(capsys, example["request"])
    expect(page.get_by_role("status")).to_have_text(answer.partition("\n")[0])
    assert copied(page, "text") == answer
    page.get_by_role("button", name="Steps").click()
    expect(page.locator("#argument")).to_be_visible()
    assert copied(page, "latex") == native(
        capsys, example["request"], "--explain", "--format=latex"
    )
    assert page.locator("#answer math").count() and not page.locator(".katex-error").count()


def test_sympy_comes_only_when_a_solve_needs_it(context, seen, address):
    page, before = context.new_page(), len(seen["requests"])
    page.goto(f"{address}#equation={quote('X^2 = [t^2]')}")
    expect(page.locator("#glance button").first).to_be_visible()
    assert any("flint" in url for url in seen["requests"][before:])
    assert not any("sympy" in url for url in seen["requests"][before:])
    solve(page, "X^2 = [2t^2]", field="QQ(sqrt(2), t)")
    assert "sqrt(2)*t" in copied(page, "text")
    page.close()


def test_a_link_reproduces_the_answer(page, context):
    solve(
        page, "X^2 + X = A\nA = [1 1; 1 1]", field="GF(2^61 - 1)", where="tr(X) = 0, X = [* *; * *]"
    )
    answer, link = copied(page, "text"), copied(page, "link")
    assert link == page.url and not re.search(r"[][()*\s]", link)
    other = context.new_page()
    other.goto(link)
    assert copied(other, "text") == answer
    other.close()


@pytest.mark.parametrize(
    "spelled", [lambda text: f"equation={text}", lambda text: urlencode({"equation": text})]
)
def test_a_plus_in_a_link_is_read_as_it_was_meant(page, address, spelled):
    solve(page, "X = [1]")
    page.goto(f"{address}#{spelled('X^2+X = [6 5; 0 6]')}")
    expect(page.locator("#equation")).to_have_value("X^2+X = [6 5; 0 6]")


def test_a_link_raises_no_limit(page, address):
    page.goto(f"{address}#equation=X^2=I&size=2001&max=size=9999&limits=9999&action=open")
    expect(page.get_by_role("alert")).to_contain_text("size limit of 2,000")
    page.goto(f"{address}#equation=X%5")
    expect(page.get_by_role("alert")).to_contain_text("damaged")


def test_a_glance_and_more_solutions(page):
    solve(page, "X^4 = [2 1; 0 3]")
    glance = page.locator("#glance button")
    expect(glance).to_have_text(["ℚ: no solution", "ℝ: 4 solutions", "ℂ: 16 solutions"])
    glance.last.click()
    expect(page.locator(".solution")).to_have_count(10)
    page.get_by_role("button", name="More solutions").click()
    expect(page.locator(".solution")).to_have_count(16)
    expect(page.locator("#more")).to_be_hidden()


def test_stop_ends_a_long_solve(page):
    solve(page, "X^2 = 3I", size="6", where="symmetric")
    expect(page.locator("#stage")).not_to_be_empty()
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_role("status")).to_have_text("Stopped.")
    expect(page.locator("#answer")).to_be_hidden()
    solve(page, "X^2 = [9]")
    assert "2 solutions" in copied(page, "text")


def test_a_solver_that_fails_is_reported_and_started_again(context, site, address):
    (listing := site / "polymateq.json").rename(hidden := site / "hidden")
    with context.browser.new_context() as uncached:
        page = uncached.new_page()
        try:
            page.goto(address)
            expect(page.get_by_role("alert")).to_contain_text("could not be loaded")
        finally:
            hidden.rename(listing)
        solve(page, "X^2 = [9]")
        expect(page.get_by_role("status")).to_have_text("X^2 = A over QQ: 2 solutions.")


def test_an_error_shows_its_cause_and_its_place(page):
    solve(page, "X^2 = [4 1; 0 4] + * 2")
    expect(page.get_by_role("alert")).to_contain_text("expected a number")
    expect(page.locator("#error mark")).to_have_text("*")
    expect(page.locator("#equation")).to_have_value("X^2 = [4 1; 0 4] + * 2")
    assert page.evaluate("document.activeElement.selectionStart") == 19


@pytest.mark.parametrize(
    "markup",
    [
        "<img src=x onerror=alert(1)>",
        r"\href{javascript:alert(1)}{x}",
        r"\htmlClass{planted}{x}",
        "'); import js; js.postMessage(1) #",
    ],
)
def test_markup_stays_text(page, address, markup):
    for where in ("equation", "field", "modulus", "where"):
        members = {"equation": "X^2 = [4]"} | {where: f"X^2 = [{markup}]"}
        page.goto(f"{address}#{urlencode(members, quote_via=quote)}")
        expect(page.locator(f"[name={where}]")).to_have_value(members[where])
        expect(page.get_by_role("alert")).to_be_visible()
    drop(page, f"{markup}.csv", f"[[1, {markup}], [2, 3]]".encode())
    expect(page.get_by_role("alert")).to_contain_text(markup[:2])
    assert not page.locator("main :is(img, script, .planted), #error a").count()


def test_the_grid_works_by_keyboard(page):
    page.locator("#equation").fill("")
    for name in OPTIONS:
        page.locator(f"[name={name}]").fill("")
    page.get_by_role("button", name="Fill in a matrix").press("Enter")
    page.get_by_label("Row 1, column 1").focus()
    for keys in ("2 + 2\t", "1\t", "\t", "4\n"):
        for key in keys:
            page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(key, key))
    expect(page.locator("#equation")).to_have_value("\nA = [[(2 + 2), 1], [0, 4]]")
    page.keyboard.type("X^2 = A\n")
    expect(page.get_by_role("status")).to_have_text("X^2 = A over QQ: 2 solutions.")


def test_a_dropped_table_becomes_the_matrix(page):
    solve(page, "X^2 = A\nA = [1]")
    drop(page, "A.csv", "0,81;0,19\r\n0;1\r\n".encode("utf-16"))
    expect(page.locator("#equation")).to_have_value("X^2 = A\nA = [[0.81, 0.19], [0, 1]]")


def test_a_dropped_table_takes_the_lacking_name_and_keeps_its_labels(page):
    page.locator("#equation").fill("X^2 = P")
    drop(page, "ratings.csv", b",good,bad\ngood,0.81,0.19\nbad,0,1\n")
    expect(page.locator("#equation")).to_have_value("X^2 = P\nP = [[0.81, 0.19], [0, 1]]")
    page.keyboard.press("Enter")
    expect(page.locator(".solution").first).to_contain_text("good")
    assert "labels=good%2Cbad" in page.url
    page.locator("[name=labels]").fill("")


def test_nothing_is_solved_that_was_not_entered(page):
    solve(page, "")
    expect(page.get_by_role("alert")).to_contain_text("no equation yet")
    if page.locator("#grid").is_hidden():
        page.get_by_role("button", name="Fill in a matrix").click()
    for cell, entry in zip(page.locator("#cells input").all(), "9004", strict=True):
        cell.fill(entry)
    solve(page, "")
    expect(page.get_by_role("alert")).to_contain_text("such as X^2 = A")
    expect(page.locator("#equation")).to_have_value("\nA = [[9, 0], [0, 4]]")
    expect(page.locator("#answer")).to_be_hidden()
    page.get_by_label("Row 1, column 1").fill("25")
    solve(page, "X^2 = A")
    assert "[[25, 0], [0, 4]]" in copied(page, "text")
    page.get_by_role("button", name="Fill in a matrix").click()


def test_a_matrix_of_ones_own_is_checked(page):
    solve(page, "X^2 = [4 1; 0 4]")
    for candidate, verdict in [("[2 1/4; 0 2]", "is a solution"), ("[2 1; 0 2]", "is no solution")]:
        page.get_by_label("Check a matrix of your own").fill(candidate)
        page.get_by_role("button", name="Check", exact=True).click()
        expect(page.locator("#outcome")).to_contain_text(verdict)


def test_the_examples_in_the_help_are_solved(page):
    examples = [code for code in page.locator("#help code").all_text_contents() if code[0] != "["]
    assert len(examples) > 5
    for example in examples:
        lacks_A = "A" in example and ", A =" not in example
        result = Request(example + ", A = [3 1; 0 4]" * lacks_A).solve()
        assert result.status is not pm.Status.INCOMPLETE


def test_a_certificate_is_downloaded_and_checked(page):
    solve(page, "X^2 = [2 1; 0 2]", field="RR")
    with page.expect_download() as saving:
        page.get_by_role("button", name="Download certificate").click(timeout=90_000)
    proof = saving.value.path().read_bytes()
    assert pm.verify(pm.Certificate.from_json(proof)).complete
    drop(page, "proof.json", proof)
    expect(page.locator("#checked-title")).to_have_text("Valid certificate.")
    drop(page, "proof.json", proof.replace(b'"finite"', b'"none"'))
    expect(page.locator("#checked-title")).to_contain_text("Invalid certificate")
    drop(page, "proof.json", proof[:60] + b"[" * 50_000)
    expect(page.get_by_role("alert")).to_contain_text("nesting")


def test_a_phone_needs_no_scrolling_sideways(page):
    solve(page, "X = [1]")
    page.set_viewport_size({"width": 360, "height": 740})
    expect(page.locator("[name=field]")).to_be_hidden()
    page.locator("#equation").fill("X^3 = [0.5 0.2; 0.3 0.7]")
    page.keyboard.press("Enter")
    expect(matrix := page.locator(".solution .wide").last).to_be_in_viewport()
    assert matrix.evaluate("shown => shown.scrollWidth <= shown.clientWidth")
    page.locator("#options summary").click()
    solve(page, "X^3 = [1 2 0; 0 3 1; 1 0 4]", field="CC")
    page.get_by_role("button", name="Steps").click(timeout=90_000)
    expect(page.locator("#argument")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.set_viewport_size({"width": 1280, "height": 720})


def test_the_first_answer_needs_at_most_15_MB(site):
    files = (path for path in site.rglob("*") if path.is_file() and path.parent.name != "sympy")
    assert sum(len(gzip.compress(path.read_bytes(), 6)) for path in files) < 15_000_000


def test_a_build_spares_a_folder_with_other_files(builder, tmp_path):
    (tmp_path / "index.html").write_text("precious")
    with pytest.raises(SystemExit, match="other files"):
        builder["build"](tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]
