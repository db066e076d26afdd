"""The signs and words that part the statements of a problem, and that name its unknown."""

import re
from collections.abc import Collection
from typing import TYPE_CHECKING

from polymateq._lazy import lazy
from polymateq._reading.context import remark
from polymateq._syntax.brackets import masked
from polymateq._syntax.greek import GREEK
from polymateq._syntax.source import Source

if TYPE_CHECKING:
    from polymateq._reading.text import prose, skipping
else:
    prose = lazy("polymateq._reading.text.prose")
    skipping = lazy("polymateq._reading.text.skipping")

_LINKS = (
    "where|with|and|if|when|given|that|let|then|suppose|such|satisfying|for which|for"
    "|und|wobei|mit|et|où|avec|donde|siendo|con|onde|com|dove|en|waarbij|och|og|oraz|gdzie|и|где"
)
_IN_CHINESE = "其中|已知|[且和与與及设設、。]"
_AND = re.compile(
    r"(?<=[\]\f])[ \t\f]*+(?<=\s)[yei]\s+(?=[A-Z]\w*\s*=)|\s[ye]\s+(?=[A-Z]\w*\s*=\s*\[)"
)
"""A letter that means "and" in Spanish, Portuguese or Polish, between two statements."""
_VERBS = "find|determine|compute|calculate|solve"
_FILLERS = (
    "for|all|every|the|an|matrix|matrices|solutions?|equation|following|of|to"
    "|values?|numbers?|constants?|scalars?"
)
_NAME = rf"(?:[^\W\d]\d?|(?!(?:{_LINKS}|{_FILLERS})\b)(?:[A-Z]\w+|[a-z]_\w+|{'|'.join(GREEK)}))"
_SOUGHT = (
    rf"\s+(?P<sought>{_NAME}(?:\s*(?:,(?:\s*and\b)?|\sand\b)\s*{_NAME}){{0,99}})"
    rf"(?=\s*(?:[,.;?\f]|:(?!=)|\Z|(?:{_LINKS}|in|from|so)\b))"
)
PAUSE = re.compile(
    r"(?<![ \t])(?:[ \t]*+(?:[,;\f\r\n]|:(?!=)|(?<![ \t])\.(?=\s)|\.\Z"
    rf"|{_IN_CHINESE}"
    rf"|(?<![^\W\d])(?:(?:(?i:{_VERBS})(?:\s+(?:{_FILLERS}|a(?= matrix))\b)*|for)"
    rf"(?![\w(])(?:{_SOUGHT}(?:\s+(?:in|from)\b)?)?|(?i:{_LINKS})\b(?!\s*=))))++[ \t]*"
)
"""Such signs and words in a row. The group `sought` lists the unknowns, as in "find X, Y"."""


def without_prose(
    source: Source, in_prose: Collection[int], names: Collection[str]
) -> tuple[Source, tuple[str, ...]]:
    """Put a comma for each stretch of prose that is not understood, and return those stretches."""
    skipped: list[str] = []
    for start, end in reversed([*prose.stretches(source, in_prose)] if in_prose else []):
        words = source[start:end].stripped()
        if not words.text or PAUSE.fullmatch(words.text):
            continue
        if not start and (label := prose.NUMBERING.match(words.text)):
            words = words[label.end() :]
        asked = [f"for {p['sought']}," for p in PAUSE.finditer(words.text) if p["sought"]]
        if re.search(r"\w", words.text):
            skipping.check_harmless(words, names)
            skipped.insert(
                0, " ".join(words.as_typed.strip(" .,;:?!，。$\n").replace("$", "").split())
            )
        comma = words.rewritten(f"\f,{''.join(asked)}\f")
        source = source.joined([source[:start], comma, source[end:]])
    return source, tuple(skipped)


def with_pauses_for_letters(source: Source) -> Source:
    """Put a comma for a letter that stands for "and" between a matrix and the next statement."""

    def comma(letter: re.Match[str]) -> str:
        if not re.search(r"=[^,;]*\Z", masked(source.text[: letter.start()])):
            return letter[0]
        remark(f"The letter {letter[0].strip()} between two statements was taken for 'and'.")
        return ", "

    return source.replaced(_AND, comma)
