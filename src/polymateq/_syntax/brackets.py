"""Matching brackets, and splitting text at separators that stand outside all of them."""

import re
from itertools import accumulate

from polymateq._errors import ParseError
from polymateq._limits import enforce
from polymateq._syntax.source import Source

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BRACKET = re.compile(r"[][(){}]")
_FLOAT = r"[0-9]+\.[0-9]*(?:e[-+][0-9]+)?"
_PADDED = re.compile(rf"(?<!\S)-?{_FLOAT} *[-+]{_FLOAT}j(?!\S)")
"""A complex number as NumPy prints it, perhaps with spaces before the imaginary part."""


def check_brackets(text: str | Source) -> None:
    """Refuse text whose brackets do not match, or are nested deeper than the `nesting` limit."""
    source = Source.of(text)
    stack: list[re.Match[str]] = []
    for match in _BRACKET.finditer(source.text):
        if match[0] in _CLOSERS:
            stack.append(match)
            position = source.starts[match.start()] + 1
            enforce("nesting", len(stack), f"the nesting at position {position}")
        elif not stack or _CLOSERS[stack.pop()[0]] != match[0]:
            bracket = source.matched(match)
            raise ParseError(f"unmatched {bracket} {bracket.place}")
    if stack:
        raise _never_closed(source[stack[-1].start() :])


def without_strings(json: str) -> str:
    """Return JSON text with its strings emptied, so that only its own brackets are left."""
    return re.sub(r'(?s)"(?:[^"\\]|\\.)*+"?', '""', json)


def nesting(text: str) -> int:
    """Return the greatest depth of brackets in the text. They need not match."""
    steps = (1 if bracket in _CLOSERS else -1 for bracket in _BRACKET.findall(text))
    return max(accumulate(steps, initial=0))


def _never_closed(rest: Source) -> ParseError:
    return ParseError(f"the {rest[:1]} at position {rest.starts[0] + 1} is never closed")


def split_outside(text: str, separators: str) -> list[str]:
    """Split `text` at every separator that stands outside all brackets.

    `separators` is the inside of a character class of a regular expression.
    """
    if len(separators) <= 2 and "\\" not in separators and not any(c in text for c in separators):
        return [text]
    parts: list[str] = []
    depth = start = 0
    for match in re.finditer(rf"([(\[{{])|([)\]}}])|[{separators}]", text):
        if match.lastindex:
            depth += 1 if match[1] else -1
        elif depth == 0:
            parts.append(text[start : match.start()])
            start = match.end()
    return [*parts, text[start:]]


def masked(text: str) -> str:
    """Return the text with a NUL in place of each character inside the outermost brackets."""
    pieces, depth, start = [], 0, 0
    for match in _BRACKET.finditer(text):
        depth += 1 if match[0] in _CLOSERS else -1
        if depth == 1 and match[0] in _CLOSERS:
            pieces.append(text[start : (start := match.end())])
        elif depth == 0 and match[0] not in _CLOSERS:
            pieces.append("\0" * (match.start() - start))
            start = match.start()
    return "".join(pieces) + text[start:]


def split_words(row: str, padded: bool = True) -> list[str]:
    """Split a row of a matrix at spaces, by MATLAB's rule: `1 -2` is two cells, `1 - 2` is one.

    With `padded`, a row that consists of complex numbers as NumPy prints them, such as `1. +2.j
    3.5-1.j`, is split into those numbers.
    """
    if padded and "j" in row and not _PADDED.sub("", row).strip():
        return _PADDED.findall(row)
    cells: list[list[str]] = []
    for word in filter(None, split_outside(row, r"\s")):
        if cells and (cells[-1][-1][-1] in "+-*/^" or word[0] in "*/^" or word in "+-"):
            cells[-1].append(word)
        else:
            cells.append([word])
    return [" ".join(cell) for cell in cells]


def closing(text: str | Source, start: int) -> int:
    """Return the position just after the bracket that closes the one at `start`.

    Raise `ParseError` if it is never closed.
    """
    depth = 0
    for match in _BRACKET.finditer(text if isinstance(text, str) else text.text, start):
        depth += 1 if match[0] in _CLOSERS else -1
        if depth == 0:
            return match.end()
    raise _never_closed(Source.of(text)[start:])
