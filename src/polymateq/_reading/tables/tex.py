"""LaTeX input: matrix environments, and the commands that occur in their entries."""

import re

from polymateq._errors import ParseError
from polymateq._syntax.brackets import check_brackets
from polymateq._syntax.greek import GREEK
from polymateq._syntax.printing import shorten

_ENVIRONMENT = re.compile(
    r"\\begin\{(?:(?:[pbB]|small)?matrix\*?\}(?:\[[lcr]\])?|array\}\{[lcr| ]*\})"
    r"(.*)\\end\{\w+\*?\}",
    re.DOTALL,
)
_DECORATION = re.compile(r"\\displaystyle|\\left[(\[]|\\right[)\]]|\\[][(),;!]|[$\s.,]")
_IGNORED = re.compile(r"\\(?:left|right|displaystyle|hline|quad)\b|\\phantom\{[^{}]*\}|\\[,;:! ]|~")
# An argument is one character, or a group whose inner groups are already rewritten.
_ARGUMENT = r"\s*(?:\{([^{}]*)\}|([0-9A-Za-zα-ω]))"
_INNERMOST = re.compile(
    rf"(?P<fraction>\\[dt]?frac{_ARGUMENT}{_ARGUMENT})"
    rf"|(?P<root>\\sqrt(?:\[([0-9]+)\])?{_ARGUMENT})"
    r"|\^\s*\{(?P<exponent>[^{}]*)\}"
)


def read_tex(text: str) -> list[list[str]]:
    text = re.sub(r"(?<!\\)%.*", "", text)
    match = _ENVIRONMENT.search(text)
    if match is None:
        raise ParseError("expected a LaTeX pmatrix, bmatrix, matrix or array, with its \\end")
    before = re.sub(r"^\w+=", "", _DECORATION.sub("", text[: match.start()]))
    if outside := before + _DECORATION.sub("", text[match.end() :]):
        raise ParseError(
            f"{shorten(outside)!r} stands outside the LaTeX matrix; put any factor into the entries"
        )
    rows = re.split(r"\\\\(?:\[[0-9.]+[a-z]+\])?", match[1])
    return [[from_tex(cell) for cell in row.split("&")] for row in rows if from_tex(row)]


def from_tex(text: str) -> str:
    """A LaTeX expression in the parser's syntax."""
    text = _IGNORED.sub(" ", text)
    check_brackets(text)
    if re.search(
        r"(?<![\w^.])[0-9]+\s*\\[dt]?frac\s*(\{[0-9]+\}|[0-9])\s*(\{[0-9]+\}|[0-9])", text
    ):
        raise ParseError(f"{shorten(text.strip())} could be a mixed number or a product")
    text = re.sub(r"\\(?:cdot|times)(?![a-z])", "*", text).replace(r"\_", "_")
    text = re.sub(r"\\(?:mathrm|mathit|text)\{(\w*)\}", r"\1", text)
    text = re.sub(r"_\{(\w*)\}", r"_\1", text)
    text = re.sub(r"\\([a-z]+)", lambda m: f" {GREEK[m[1]]}" if m[1] in GREEK else m[0], text)
    replaced = 1
    while replaced:
        text, replaced = _INNERMOST.subn(_rewrite, text)
    return text.replace("{", "(").replace("}", ")").strip()


def _rewrite(match: re.Match[str]) -> str:
    if match["fraction"]:
        return f"*(({match[2] or match[3]})/({match[4] or match[5]}))"[not _after_value(match) :]
    if match["root"]:
        radicand, index = match[8] or match[9], match[7] or "2"
        function = {"2": "sqrt", "3": "cbrt"}.get(index)
        root = f"{function}({radicand})" if function else f"(({radicand})^(1/{index}))"
        return f"*{root}"[not _after_value(match) :]
    return f"^({match['exponent']})"


def _after_value(match: re.Match[str]) -> bool:
    before = match.string[max(0, match.start() - 80) : match.start()].rstrip()
    return bool(before) and (before[-1].isalnum() or before[-1] in ")}")
