"""Reading text in the encodings that people save."""

import codecs
import os
import re

from polymateq._errors import InputError, ParseError
from polymateq._syntax.source import Source

FILE_NAME = re.compile(r"[^\[{(;,\n]*[\w)]\.[A-Za-z]{2,5}|[~.]*/[^\[{(;,\n]*")

# UTF-32 stands first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_UNCERTAIN = re.compile(r"[^\W\x00-\x7f¹²³]|(?<![¹²³])¹(?![¹²³])")
"""What a wrong encoding may produce: letters, fractions, and ¹, which is Mac Roman's π."""


class Guessed(str):
    """Text whose encoding was guessed. A wrong code page turns a sign into a letter."""

    __slots__ = ()


def check_encoding(entry: object) -> None:
    """Refuse an entry of `Guessed` text if it has a character that depends on the guess."""
    if letter := _UNCERTAIN.search(entry.text if isinstance(entry, Source) else str(entry)):
        raise ParseError(
            f"this is no UTF-8, and {letter[0]!r} may be another character in another encoding; "
            "save the file as UTF-8"
        )


def decode(data: bytes) -> str:
    """Decode UTF-8, UTF-16 or UTF-32. Fall back on Windows-1252, and mark that text `Guessed`."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"\x93NUMPY")):
        raise ParseError("this is a workbook, an archive or binary data; save it as CSV or text")
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data:
        encodings = ["utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            return (Guessed if encoding == "cp1252" else str)(data.decode(encoding))
        except UnicodeDecodeError:
            continue
    raise ParseError("this is not text in a known encoding; save it as UTF-8")


def read_text(path: os.PathLike[str] | str) -> str:
    try:
        with open(os.fspath(path), "rb") as file:
            return decode(file.read())
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from None
