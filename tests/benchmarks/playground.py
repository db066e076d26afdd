"""python -m tests.benchmarks.playground: the download, and the time to the first answer."""

import gzip
import runpy
import shutil
import tempfile
import time
from pathlib import Path
from statistics import median
from threading import Thread

from playwright.sync_api import sync_playwright

from tests.support import QUIET, ROOT


def seconds_to(page, act, words):
    start = time.perf_counter()
    act()
    page.get_by_role("status").filter(has_text=words).wait_for(state="attached", timeout=120_000)
    return time.perf_counter() - start


def one_visit(playwright, address):
    """In a new browser, so with no cache."""
    with playwright.chromium.launch(
        executable_path=shutil.which("chromium"), args=QUIET
    ) as browser:
        page = browser.new_page()
        link = f"{address}#equation=X^2 = [4 1; 0 4]"
        first = seconds_to(page, lambda: page.goto(link), "2 solutions")
        page.fill("#equation", "X^2 + X = [1 1; 1 1]")
        return first, seconds_to(page, lambda: page.keyboard.press("Enter"), "4 solutions")


def main():
    builder = runpy.run_path(ROOT / "docs" / "playground" / "build.py")
    with tempfile.TemporaryDirectory() as folder:
        builder["build"](site := Path(folder))
        for title, is_sympy in (("the first answer", False), ("SymPy", True)):
            paths = (p for p in site.rglob("*.*") if (p.parent.name == "sympy") == is_sympy)
            files = [path.read_bytes() for path in paths]
            plain, packed = (sum(map(len, each)) for each in (files, map(gzip.compress, files)))
            print(f"{title}: {plain / 1e6:.1f} MB, or {packed / 1e6:.1f} MB compressed")
        with builder["server"](site, 0) as server, sync_playwright() as playwright:
            Thread(target=server.serve_forever, daemon=True).start()
            visits = [
                one_visit(playwright, f"http://127.0.0.1:{server.server_port}/") for _ in range(5)
            ]
            server.shutdown()
    print(
        "first answer {:.1f} s, next answer {:.2f} s".format(
            *map(median, zip(*visits, strict=True))
        )
    )


if __name__ == "__main__":
    main()
