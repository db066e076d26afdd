"""LaTeX input: matrix environments, and the commands that occur in their entries."""

import re

from polymateq._errors import ParseError
from polymateq._syntax.brackets import check_brackets, closing
from polymateq._syntax.greek import GREEK
from polymateq._syntax.printing import shorten

_OPENING, _CLOSING = r"(?:\\left\s*)?[(\[]\s*", r"\s*(?:\\right\s*)?[)\]]"
_ENVIRONMENT = (
    r"\\begin\s*\{(?:(?:[pbB]|[pb]?small)?matrix\*?\}(?:\[[lcr]\])?|array\}\s*\{[lcr| ]*\})"
    r"((?:(?!\\begin|\\end).)*)\\end\s*\{\w+\*?\}"
)
_MATRIX = re.compile(rf"{_OPENING}{_ENVIRONMENT}{_CLOSING}|{_ENVIRONMENT}", re.DOTALL)
_PLAIN_MATRIX = re.compile(r"\\([pb]?matrix)\s*\{")
_DELIMITERS = re.compile(
    r"(?<!\\)(?:%.*|\\[][()])|\$|:?</?math[^<>]*>|\\(?:begin|end)\{(?:equation|align|displaymath)\*?\}"
)
_IGNORED = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?|(?:display|text)style|hline|q?quad)(?![a-z])"
    r"|\\phantom\s*\{[^{}]*\}|\\[,;:! ]|~"
)
_FONT = r"\\(?:math(?:rm|it|bf|sf|bb)|text(?:rm|bf)?|operatorname|boldsymbol|bm)\s*"
# An argument is one character, or a group whose inner groups are already rewritten.
_ARGUMENT = r"\s*(?:\{([^{}]*)\}|([0-9A-Za-zα-ω]))"
_INNERMOST = re.compile(
    rf"(?P<fraction>\\[dt]?frac{_ARGUMENT}{_ARGUMENT})"
    rf"|(?P<root>\\sqrt\s*(?:\[\{{?([0-9]+)\}}?\])?{_ARGUMENT})"
    r"|\^\s*\{(?P<exponent>[^{}]*)\}"
    r"|(?<=[{(+*=-])\s*\{(?P<group>[^{}]*)\}"
)
_TEX = re.compile(r"\\(?!u[0-9a-fA-F]{4}|/)|[\^_]\s*\{|<math|\A\s*\$[^$]*\$+\W*\Z")


def is_tex(text: str) -> bool:
    return bool(_TEX.search(text))


def from_tex(text: str) -> str:
    """LaTeX or plain TeX in the plain notation, in which a matrix is a list of rows."""
    text = _DELIMITERS.sub(" ", text).strip().rstrip(".,;")
    if wrapped := re.fullmatch(r"\{\s*\\(?:display|text)style(.*)\}", text, re.DOTALL):
        text = wrapped[1].strip().rstrip(".,;")
    while plain := _PLAIN_MATRIX.search(text):
        end = closing(text, plain.end() - 1)
        inside = text[plain.end() : end - 1]
        text = rf"{text[: plain.start()]}\begin{{matrix}}{inside}\end{{matrix}}{text[end:]}"
    text = _MATRIX.sub(_rows, text)
    if "\\begin" in text or "\\end" in text:
        raise ParseError("expected a LaTeX pmatrix, bmatrix, matrix or array, with its \\end")
    return _expression(text.replace("\n", " ")).rstrip(".,; ")


def _rows(match: re.Match[str]) -> str:
    """Each cell gets brackets, so that a comma in it cannot pass for the end of it."""
    lines = re.split(r"\\\\(?:\[[0-9.]+[a-z]+\])?|\\cr(?![a-z])", match[1] or match[2] or "")
    rows = [list(map(_expression, line.split("&"))) for line in lines if _expression(line)]
    cells = (", ".join(cell and f"({cell})" for cell in row) for row in rows)
    return f" [{', '.join(f'[{row},]' for row in cells)}] "


def _expression(text: str) -> str:
    text = _IGNORED.sub(" ", text)
    check_brackets(text)
    text = re.sub(r"\{([^{}]*)\\over(?![a-z])([^{}]*)\}", r"\\frac{\1}{\2}", text)
    if re.search(
        r"(?<![\w^.])[0-9]+[\s{]*\\[dt]?frac\s*(\{[0-9]+\}|[0-9])\s*(\{[0-9]+\}|[0-9])", text
    ):
        raise ParseError(f"{shorten(text.strip())} could be a mixed number or a product")
    text = re.sub(r"\\(?:cdot|times)(?![a-z])", "*", text).replace(r"\_", "_")
    text = re.sub(r"\\math(?:bf|bb)\s*\{([01])\}", lambda m: "OI"[int(m[1])], text)
    text = re.sub(rf"{_FONT}(?:\{{([\w ]*)\}}|(?<=\s)(\w))", r"\1\2", text)
    text = re.sub(r"\s*_\s*\{\s*(\w*?)(?:\s*[*x]\s*\1)?\s*\}", r"_\1", text)
    text = re.sub(r"\\(exp|cos|sin|tan)(?![a-z])", r" \1", text)
    text = re.sub(r"\\([a-z]+)", lambda m: f" {GREEK[m[1]]}" if m[1] in GREEK else m[0], text)
    replaced = 1
    while replaced:
        text, replaced = _INNERMOST.subn(_rewrite, text)
    text = re.sub(r"\b(exp|cos|sin|tan)\s*\*\(", r"\1(", text)
    return text.replace("{", "(").replace("}", ")").strip()


def _rewrite(match: re.Match[str]) -> str:
    if match["fraction"]:
        return f"*(({match[2] or match[3]})/({match[4] or match[5]}))"[not _after_value(match) :]
    if match["root"]:
        radicand, index = match[8] or match[9], match[7] or "2"
        root = f"sqrt({radicand})" if index == "2" else f"surd({radicand}, {index})"
        return f"*{root}"[not _after_value(match) :]
    return f"({match['group']})" if match["exponent"] is None else f"^({match['exponent']})"


def _after_value(match: re.Match[str]) -> bool:
    before = match.string[max(0, match.start() - 80) : match.start()].rstrip()
    return bool(before) and (before[-1].isalnum() or before[-1] in ")}")
