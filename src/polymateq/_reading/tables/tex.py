"""LaTeX input: matrix environments, and the commands that occur in their entries."""

import re
from functools import partial

import attrs

from polymateq._errors import ParseError
from polymateq._syntax.brackets import check_brackets, closing
from polymateq._syntax.greek import GREEK
from polymateq._syntax.source import Replacement, Source

_OPENING, _CLOSING = r"(?:\\left\s*)?[(\[]\s*", r"\s*(?:\\right\s*)?[)\]]"
_ENVIRONMENT = (
    r"\\begin\s*\{(?:(?:[pbB]|[pb]?small)?matrix\*?\}(?:\[[lcr]\])?|array\}\s*\{[lcr| ]*\})"
    r"((?:(?!\\begin|\\end).)*)\\end\s*\{\w+\*?\}"
)
_MATRIX = re.compile(rf"{_OPENING}{_ENVIRONMENT}{_CLOSING}|{_ENVIRONMENT}", re.DOTALL)
_PLAIN_MATRIX = re.compile(r"\\([pb]?matrix)\s*\{")
_DELIMITERS = re.compile(
    r"(?<!\\)(?:%.*|\\[][()])|\$|:?</?math[^<>]*>|\\(?:tag\*?|label)\s*\{[^{}]*\}|\\no(?:tag|number)"
    r"|\\(?:begin|end)\{(?:equation|align|aligned|gather|gathered|eqnarray|cases|displaymath)\*?\}"
)
_PAUSE = "\f"
"""White space at which one statement may end and another begin."""
_ROW_END = r"\\\\(?:\[[0-9.]+[a-z]+\])?|\\(?:cr|newline)(?![a-z])"
_IGNORED = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?|(?:display|text)style|hline|q?quad)(?![a-z])"
    r"|\\phantom\s*\{[^{}]*\}|\\[,;:! ]|~"
)
_FONT = r"\\(?:math(?:rm|it|bf|sf|bb|cal|scr)|Bbb|text(?:rm|bf)?|operatorname|boldsymbol|bm)\s*"
# An argument is one character, or a group whose inner groups are already rewritten.
_ARGUMENT = r"\s*(?:\{([^{}]*)\}|([0-9A-Za-zα-ω]))"
_INNERMOST = re.compile(
    rf"(?P<fraction>\\[dt]?frac{_ARGUMENT}{_ARGUMENT})"
    rf"|(?P<root>\\sqrt\s*(?:\[\{{?([0-9]+)\}}?\])?{_ARGUMENT})"
    r"|\^\s*\{(?P<exponent>[^{}]*)\}"
    r"|(?<=[{(+*=-])\s*\{(?P<group>[^{}]*)\}"
    rf"|(?P<bar>\\(?:overline|bar)(?![a-z]){_ARGUMENT})"
)
_DOUBTFUL = {
    r"\\(?:overline|bar)[\s{]*[0-9]+[}\s)]": "a repeating decimal, a residue or a conjugate",
    r"(?<![\w^.])[0-9]+[\s{]*\\[dt]?frac\s*(\{[0-9]+\}|[0-9])\s*(\{[0-9]+\}|[0-9])": (
        "a mixed number or a product"
    ),
    r"(?<![0-9.])[1-9][0-9]{0,2}\{,\}[0-9]{3}(?![0-9])": "a decimal or have a thousands separator",
}
_SIGNS = {
    "top": "T",
    "intercal": "T",
    "dagger": "†",
    "dag": "†",
    "prime": "'",
    "equiv": "≡",
    "in": "∈",
    "otimes": "⊗",
    "ast": "*",
    "star": "*",
}
_SPELLINGS: dict[str, Replacement] = {
    r"\\(?:cdot|times)(?![a-z])": "*",
    r"(?<=\S)\s*&(?=\s*(?:=|\\equiv))|(?<==)\s*&": " ",
    rf"\\({'|'.join(_SIGNS)})(?![a-z])": lambda match: _SIGNS[match[1]],
    r"\\[pb]?mod(?![a-z])": " mod ",
    r"\\([RCQZ])(?![A-Za-z])": r"\1",
    r"\\([_%])": r"\1",
    r"(?<=[0-9])\{,\}(?=[0-9])": ".",
    r"\^\s*(?:\\circ|\{\s*\\circ\s*\})|\\degree": "°",
    r"\\math(?:bf|bb)\s*\{([01])\}": lambda match: "OI"[int(match[1])],
    rf"(?<!_){_FONT}\{{([ ,.;(]*[A-Za-z]{{2}}[\w ,.:)]*)\}}(?!_)": r" \1 ",
    rf"{_FONT}(?:\{{([\w ,.]*)\}}|(?<=\s)(\w))": r"\1\2",
    r"\s*_\s*\{\s*(\w*?)(?:\s*[*x]\s*\1)?\s*\}": r"_\1",
    r"\s*_\s*\{\s*([0-9]+)\s*\*\s*([0-9]+)\s*\}": r"_\1x\2",
    r"\\(exp|cos|sin|tan|log|ln|det|[tT]r)(?![a-z])": r" \1",
    rf"\\({'|'.join(GREEK)})(?![a-z])": lambda match: f" {GREEK[match[1]]}",
}
"""Patterns of LaTeX with their plain replacements, which are applied in this order."""


def from_tex(source: Source) -> Source:
    """Translate LaTeX or plain TeX into the plain notation, in which a matrix is a list of rows."""
    source = attrs.evolve(source, is_tex=True).replaced(_DELIMITERS, _PAUSE).stripped(".,;")
    source = source.replaced(r"(\\end\{\w+\*?\}(?:\s*\\right\s*[])])?)(?=\.\s)", rf"\1{_PAUSE}")
    if wrapped := re.fullmatch(r"\{\s*\\(?:display|text)style(.*)\}", source.text, re.DOTALL):
        source = source.matched(wrapped, 1).stripped(".,;")
    source = source.replaced(rf"(?s){_PLAIN_MATRIX.pattern}\s*({_ENVIRONMENT})\s*\}}", r"\2")
    while plain := _PLAIN_MATRIX.search(source.text):
        end = closing(source, plain.end() - 1)
        check_brackets(source[plain.start() : end])
        rows = _rows(source[plain.start() : end], source[plain.end() : end - 1])
        source = source.joined([source[: plain.start()], rows, source[end:]])
    source = source.replaced(_MATRIX, partial(_environment, source))
    if rest := re.search(r"\\(?:begin|end)", source.text):
        raise ParseError(
            "expected a LaTeX pmatrix, bmatrix, matrix or array, with its \\end, "
            + source.matched(rest).place
        )
    return _expression(source).stripped(".,;")


def _environment(source: Source, match: re.Match[str]) -> Source:
    return _rows(source.matched(match), source.matched(match, match.lastindex or 0))


def _rows(whole: Source, inside: Source) -> Source:
    """Rewrite the inside of a matrix environment as a list of rows.

    Each cell gets brackets, so that a comma in it cannot pass for the end of it.
    """
    cells: list[Source] = []

    def bracketed(cell: Source) -> str:
        cell = cell.replaced(_IGNORED, " ").stripped()
        check_brackets(cell)
        cells.append(cell.filled(r"(\0)", lambda _: cell))
        return rf"\{len(cells) - 1}" if cell.text else ""

    sign = "&&" if "&" not in inside.text.replace("&&", "") else "&"  # or each && has an empty cell
    rows = [", ".join(map(bracketed, line.split(sign))) for line in inside.split(_ROW_END)]
    return whole.filled(f" [{', '.join(f'[{row},]' for row in rows if row)}] ", cells.__getitem__)


def _expression(source: Source) -> Source:
    source = source.replaced(_ROW_END, "\n").replaced(r"\\q?quad(?![a-z])", _PAUSE)
    check_brackets(source := source.replaced(_IGNORED, " "))
    source = source.replaced(r"\{([^{}]*)\\over(?![a-z])([^{}]*)\}", r"\frac{\1}{\2}")
    for pattern, readings in _DOUBTFUL.items():
        if match := re.search(pattern, source.text):
            doubtful = source.matched(match)
            raise ParseError(f"{doubtful} could be {readings}, {doubtful.place}")
    for pattern, replacement in _SPELLINGS.items():
        source = source.replaced(pattern, replacement)
    while (rewritten := source.replaced(_INNERMOST, _rewrite)) is not source:
        source = rewritten
    source = source.replaced(r"\b(exp|cos|sin|tan)\s*\*\(", r"\1(")
    return source.replaced(r"\{", "(").replaced(r"\}", ")")


def _rewrite(match: re.Match[str]) -> str:
    """Return the replacement for an innermost fraction, root, bar, exponent or group."""
    times = "*" if _after_value(match) else ""
    if match["fraction"]:
        return rf"{times}((\2\3)/(\4\5))"
    if match["root"]:
        return rf"{times}sqrt(\8\9)" if match[7] in (None, "2") else rf"{times}surd(\8\9, \7)"
    if match["bar"]:
        return r" conj(\13\14)"
    return r"(\11)" if match["exponent"] is None else r"^(\10)"


def _after_value(match: re.Match[str]) -> bool:
    before = match.string[max(0, match.start() - 80) : match.start()].rstrip()
    return bool(before) and (before[-1].isalnum() or before[-1] in ")}")
