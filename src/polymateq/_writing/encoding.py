"""Text for a stream whose encoding lacks some of its letters, as redirected output may."""

import re
from typing import TextIO
from unicodedata import normalize

from polymateq._syntax.greek import GREEK

_SPELLINGS = {letter: name for name, letter in GREEK.items()} | {"≈": "~", "≡": "=="}
_SPECIAL = re.compile(r"[₀-₉]+|[^\x00-\x7f]")


def fit_for(stream: TextIO | None, words: str) -> str:
    """Return the text in a form that the stream can encode.

    If the encoding lacks any of its characters, Greek letters and subscripts are spelled out
    throughout, as lambda_1 for λ₁. Whatever is still missing gets a backslash escape.
    """
    encoding = getattr(stream, "encoding", None) or "utf-8"
    if words.isascii() or words.encode(encoding, "replace").decode(encoding) == words:
        return words
    return _SPECIAL.sub(_spelled, words).encode(encoding, "backslashreplace").decode(encoding)


def _spelled(found: re.Match[str]) -> str:
    if (digits := normalize("NFKC", found[0])).isdigit() and "₀" <= found[0][0] <= "₉":
        return f"_{digits}"
    if found[0] not in _SPELLINGS:
        return found[0]
    follows = found.string[found.end() : found.end() + 1]
    return _SPELLINGS[found[0]] + " " * follows.isalpha()
