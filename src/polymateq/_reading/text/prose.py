"""Telling the formulas of a pasted problem from the prose around them.

Where formulas are marked off, as by $...$, the text between them is prose, and so is that of
\\text{...}. Prose is never read as algebra. What is understood in it is used, and the rest is
skipped, unless it may change the question.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from polymateq._reading.names.conventions import is_letter
from polymateq._reading.text.spellings import FUNCTIONS
from polymateq._syntax.source import Source

_TEXT = r"\\(?:text(?:rm|it|bf|sf|normal)?|[mh]box|mathrm)\s*\{(?P<words>[^{}]*)\}"
_INSIDE = r"(?:\\text\s*\{[^{}]*\}|[^$])+?"
_FORMULA = re.compile(
    rf"\$\$?(?:latex )?({_INSIDE})(?:\$\$(?![^\s$][^$]*\$)|\$|\Z)"
    r"|(?<!\\)\\\(((?:(?!\\\().)+?)\\\)|(?<!\\)\\\[(.+?)\\\]|`+([^`]+)`+"
    r"|\[(?:i?tex|latex|i?math)\](.+?)\[/(?:i?tex|latex|i?math)\]|<math[^<>]*>(.+?)</math>"
    r"|(\\begin\{(?:equation|align|gather|eqnarray|displaymath)\*?\}.+?"
    r"\\end\{(?:equation|align|gather|eqnarray|displaymath)\*?\})",
    re.DOTALL | re.IGNORECASE,
)
_CLAUSE = re.compile(r"(?:\[[^]=]*\]|[^,;:.!?\n。、¿¡]|\.(?=\S)|:=)+")
_ALGEBRA = re.compile(r"[=≡^]|[\[{][^]}]*[0-9]|\\(?!q?quad|[,;:! \\]|in\b|mathbb|[pb]?mod)")
_OPERATOR_BEFORE = re.compile(r"(?:[-+*/^_=≡]|\\cdot|\\times)[\s$]*\Z")
_OPERATOR_AFTER = re.compile(r"[\s$]*(?:[-+*/^_=≡]|\\cdot|\\times|\\equiv)")
NUMBERING = re.compile(r"\s*[0-9]+\.\s+(?=[^\W\d]{3})")
"""The number of an exercise before its first word."""
_MOST_DEFINITIONS = 20
_SPACE = r"(?:\\q?quad|\\[,;: ]|~)"
_LOOSE_BRACKET = re.compile(r"(?:(?<=\w)\(|\((?=\s*\\?[pb]?mod))[^()]*\)|(?P<loose>[][(){}$])")


class Span(NamedTuple):
    start: int
    end: int


def cut(source: Source, names: Collection[str]) -> tuple[Source, set[int]]:
    """Replace the marks around formulas by pauses. Return also where the typed text is prose.

    A formula without a relation that stands amid prose, such as a name, counts as a part of it.
    `names` has the names that have a value.
    """
    text, prose, pauses = source.text, list[Span](), list[Span]()
    formulas = list(_FORMULA.finditer(text))
    edges = [0, *(edge for formula in formulas for edge in formula.span()), len(text)]
    for start, end in zip(edges[::2], edges[1::2], strict=True) if formulas else ():
        prose += _clauses_of_prose(text, Span(start, end), names)
    ends = {edge for span in prose for edge in span}
    for formula in formulas:
        (start, end), (first, last) = formula.span(), formula.span(formula.lastindex or 0)
        stands_alone = not (re.search(r"[=≡]|\\equiv", formula[0]) or _is_operand(text, start, end))
        if stands_alone and {start, end} & ends and not _is_asked_for(formula[0], formulas):
            prose.append(Span(start, end))
        pauses += [Span(start, first), Span(last, end)]
    for group in re.finditer(_TEXT, text):
        if not _wraps_a_formula(group, names):
            prose.append(Span(*group.span("words")))
            pauses += [Span(group.start(), prose[-1].start), Span(prose[-1].end, group.end())]

    is_prose = {i for span in prose for i in range(*span)}
    letters = list(text)
    for i in (i for span in pauses for i in range(*span)):
        letters[i] = " " if i in is_prose else "\f"
    for span in {*prose} - {Span(*formula.span()) for formula in formulas}:
        for bracket in _LOOSE_BRACKET.finditer(text, *span):
            if bracket["loose"]:
                letters[bracket.start()] = " "
    unmarked = Source("".join(letters), source.typed, source.starts, source.ends)
    return unmarked, {source.starts[i] for i in is_prose}


def _is_asked_for(expression: str, formulas: Sequence[re.Match[str]]) -> bool:
    """Say whether it is a power or a function of just the matrices that the formulas define."""
    if not re.search(r"\^|exp|log|sqrt|det", expression) or len(formulas) > _MOST_DEFINITIONS:
        return False
    lefts = [
        formula[0].partition("=")[0].strip("$\\([` ") for formula in formulas if "=" in formula[0]
    ]
    letters = re.sub(r"\\[a-z]+|exp|log|sqrt|det", " ", expression)
    return bool(lefts) and all(is_letter(left) and left in letters for left in lefts)


def _clauses_of_prose(text: str, between: Span, names: Collection[str]) -> Iterator[Span]:
    """Yield the parts of the text between two formulas that are not algebra without marks."""
    edges = [between.start]
    for clause in _CLAUSE.finditer(text, *between):
        words = clause[0].strip()
        is_algebra = (
            _ALGEBRA.search(words)
            or (clause.start() == between.start > 0 and _OPERATOR_AFTER.match(words))
            or (clause.end() == between.end < len(text) and _OPERATOR_BEFORE.search(words))
            or (words and not re.search(r"[^\W\d]|[():\"“”]", words))
            or (words in names and clause.start() == between.start > 0)
        )
        if is_algebra and not (clause.start() == 0 and NUMBERING.match(text)):
            edges += clause.span()
    edges.append(between.end)
    spans = (Span(*pair) for pair in zip(edges[::2], edges[1::2], strict=True))
    return (span for span in spans if text[span.start : span.end].strip())


def _is_operand(text: str, start: int, end: int) -> bool:
    """Say whether a sign of arithmetic or a relation stands just before or after this span."""
    before = text[max(0, start - 40) : start]
    return bool(_OPERATOR_BEFORE.search(before) or _OPERATOR_AFTER.match(text, end))


def _wraps_a_formula(group: re.Match[str], names: Collection[str]) -> bool:
    r"""Say whether a group such as \text{...} only sets a name or a formula in another font."""
    text, words = group.string, group["words"]
    before, word = text[: group.start()], words.strip()
    if _ALGEBRA.search(word) or not re.search(r"[^\W\d]", word):
        return True
    if not re.fullmatch(r"\w+", word):
        return False
    is_spaced = (words[0] == " " or re.search(rf"{_SPACE}\s*\Z", before[-20:])) and (
        words[-1] == " " or re.match(rf"\s*{_SPACE}", text[group.end() :])
    )
    is_symbol = word in names or word.lower() in FUNCTIONS or (is_letter(word) and word.isupper())
    if is_symbol or (_is_operand(text, *group.span()) and (is_letter(word) or not is_spaced)):
        return True
    opened, closed = (
        len(re.findall(rf"\\{end}\{{\w*matrix|\\{end}\{{array", before)) for end in ("begin", "end")
    )
    is_inner = opened > closed or before.count("{") > before.count("}")
    return not is_spaced and (is_letter(word) or is_inner or text[group.end() :][:1] == "(")


def stretches(source: Source, prose: Collection[int]) -> Iterator[Span]:
    """Yield the stretches of prose that remain in a text, which pauses separate."""
    flags = "".join(
        "x" if start in prose and letter != "\f" else " "
        for letter, start in zip(source.text, source.starts, strict=False)
    )
    return (Span(*run.span()) for run in re.finditer("x+", flags))
