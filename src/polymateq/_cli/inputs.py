"""Matrices on the command line: literals, files and standard input, with names or without."""

import os
import re
import sys
from collections.abc import Sequence

from polymateq._errors import InputError
from polymateq._reading.names.definitions import GivenMatrices
from polymateq._reading.text.files import FILE_NAME, decode, read_text
from polymateq._reading.values.entries import about
from polymateq._reading.values.matrices import Given
from polymateq._syntax.parser import NAME
from polymateq._syntax.source import quoted

_NAMED = re.compile(rf"\s*({NAME})\s*=\s*(.*\S)\s*")


def text_of(file: str) -> str:
    if file == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    return decode(sys.stdin.buffer.read()) if file == "-" else read_text(file)


def named_file(argument: str) -> tuple[str | None, str | None]:
    """Return the name and the file in `B=b.csv`. A bare file has no name, and a literal neither."""
    named = None if os.path.exists(argument) else _NAMED.fullmatch(argument)
    name, rest = named.groups() if named else (None, argument)
    is_file = rest == "-" or os.path.exists(rest) or FILE_NAME.fullmatch(rest)
    return (name, rest) if is_file else (None, None)


def matrix_text(argument: str) -> str:
    """Return the text of a matrix: the contents of the file that is named, or the literal."""
    _, file = named_file(argument)
    return text_of(file) if file else argument


def read_beside(arguments: Sequence[str]) -> GivenMatrices:
    """Read the matrices given beside the equation. Only the first may be without a name."""
    files = list(map(named_file, arguments))
    if sum(file == "-" for _, file in files) > 1:
        raise InputError("standard input can give only one of the matrices")
    givens: list[Given] = []
    for argument, (name, file) in zip(arguments, files, strict=True):
        with about(name):
            text = text_of(file) if file else argument
            several = [Given.of(text, name)] if name else Given.several(text)
        if givens and not several[0].name:
            raise InputError(
                f"unrecognized argument {quoted(argument)}: a further matrix needs a name, "
                "as in B=b.csv"
            )
        givens += several
    return GivenMatrices(givens[0], givens[1:]) if givens else GivenMatrices()
