"""Writes the playground into a folder, as a site that needs no other host. It needs pip and npm."""

import argparse
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from contextlib import suppress
from fnmatch import fnmatch
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

HERE = Path(__file__).resolve().parent
LIBRARY = HERE.parent.parent / "src"
MARK = "polymateq.json"
"""It lists the Python packages for the worker, and shows that a folder holds an earlier build."""

PLATFORM = ["--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"]
"""That of the Pyodide in package.json."""
WHEELS = {
    "core": ["attrs==26.1.0", "python-flint==0.9.0"],
    "sympy": ["mpmath==1.3.0", "sympy==1.14.0"],
}
FROM_NPM = {
    "katex": ["LICENSE", "dist/katex.mjs", "dist/katex.min.css", "dist/fonts/*.woff2"],
    "pyodide": ["pyodide.mjs", "pyodide.asm.*", "pyodide-lock.json", "python_stdlib.zip"],
}


def build(site: Path) -> None:
    """An earlier build stays as it is until the new one is whole."""
    if site.exists() and not (site / MARK).is_file() and (site.is_file() or any(site.iterdir())):
        sys.exit(f"{site} holds other files; name a new or an empty folder")
    with tempfile.TemporaryDirectory() as scratch:
        new = Path(shutil.copytree(HERE / "site", Path(scratch, "site")))
        versions = json.loads((HERE / "package.json").read_text())["dependencies"]
        for name, patterns in FROM_NPM.items():
            archive = npm_archive(f"{name}@{versions[name]}", Path(scratch))
            unpack(archive, patterns, new / "vendor" / name)
        packages = {group: wheels(pins, new / "vendor" / group) for group, pins in WHEELS.items()}
        packages["core"].append(pack_library(new / "vendor" / "core" / "polymateq.zip"))
        listed = {
            group: [path.relative_to(new).as_posix() for path in paths]
            for group, paths in packages.items()
        }
        (new / MARK).write_text(json.dumps(listed, indent=2))
        shutil.rmtree(site / "vendor", ignore_errors=True)
        shutil.copytree(new, site, dirs_exist_ok=True)


def run(*words: str | Path) -> str:
    program = shutil.which(words[0]) or sys.exit(f"{words[0]} is needed, and is not on the PATH")
    done = subprocess.run([program, *words[1:]], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, words))} failed:\n{done.stderr}")
    return done.stdout


def npm_archive(package: str, folder: Path) -> Path:
    return (
        folder / run("npm", "pack", "--silent", "--pack-destination", folder, package).split()[-1]
    )


def unpack(archive: Path, patterns: list[str], folder: Path) -> None:
    """A module gets the ending .js, since some hosts do not know .mjs."""
    with tarfile.open(archive) as package:
        for member in package:
            name = member.name.removeprefix("package/")
            if any(fnmatch(name, p) for p in patterns) and (data := package.extractfile(member)):
                target = folder / name.removeprefix("dist/").replace(".mjs", ".js")
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(data.read())


def wheels(pins: list[str], folder: Path) -> list[Path]:
    options = ["--quiet", "--no-deps", "--only-binary", ":all:", *PLATFORM]
    run(sys.executable, "-m", "pip", "download", *options, "--dest", folder, *pins)
    return sorted(folder.glob("*.whl"))


def pack_library(target: Path) -> Path:
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(LIBRARY.glob("polymateq/**/*.py")):
            archive.write(path, path.relative_to(LIBRARY))
    return target


class Handler(SimpleHTTPRequestHandler):
    """Windows takes its types from the registry, where these two are often wrong."""

    extensions_map = {".js": "text/javascript", ".wasm": "application/wasm"}  # noqa: RUF012

    def log_message(self, *_: object) -> None:
        """Requests are not logged."""


def server(site: Path, port: int) -> ThreadingHTTPServer:
    return ThreadingHTTPServer(("127.0.0.1", port), partial(Handler, directory=site))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("FOLDER", type=Path, help="a new or empty folder, or an earlier build")
    parser.add_argument("--serve", action="store_true", help="then show it on 127.0.0.1")
    parser.add_argument("--port", type=int, default=0, help="for --serve (default: a free one)")
    options = parser.parse_args()
    build(options.FOLDER)
    print(f"The site is in {options.FOLDER}.", flush=True)
    if options.serve:
        with server(options.FOLDER, options.port) as running, suppress(KeyboardInterrupt):
            print(f"Open http://127.0.0.1:{running.server_port}/; Ctrl-C stops.", flush=True)
            running.serve_forever()


if __name__ == "__main__":
    main()
