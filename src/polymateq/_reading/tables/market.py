"""Matrix Market files. SciPy's reader rounds to floats, so it cannot serve exact input."""

import re

from polymateq._errors import ParseError
from polymateq._limits import enforce

_NUMBERS_PER_VALUE = {"integer": 1, "real": 1, "double": 1, "complex": 2, "pattern": 0}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def read_matrix_market(text: str) -> list[list[str]]:
    banner, *rest = text.split("\n")
    layout, kind, symmetry = _read_banner(banner)
    lines = {
        number: line.split()
        for number, line in enumerate(rest, 2)
        if line.strip() and not line.lstrip().startswith("%")
    }
    if not lines:
        raise ParseError("the Matrix Market file has no size line")
    first = min(lines)
    sparse = layout == "coordinate"
    rows, columns, *stated = _naturals(lines.pop(first), 2 + sparse, first)
    enforce("size", max(rows, columns), "the size of the matrix")
    if symmetry != "general" and rows != columns:
        raise ParseError(f"a {symmetry} matrix must be square, and this one is {rows}x{columns}")

    if sparse:
        places = [_place(words, number, rows, columns) for number, words in lines.items()]
    else:
        below = {"general": -columns, "skew-symmetric": 1}.get(symmetry, 0)
        places = [(i, j) for j in range(columns) for i in range(max(0, j + below), rows)]
    expected = stated[0] if sparse else len(places)
    if len(lines) != expected:
        raise ParseError(f"the size line promises {expected} entries, and there are {len(lines)}")

    entries: dict[tuple[int, int], str] = {}
    for (i, j), (number, words) in zip(places, lines.items(), strict=True):
        parts = words[2 * sparse :]
        if len(parts) != _NUMBERS_PER_VALUE[kind]:
            raise ParseError(f"line {number} does not hold one {kind} entry")
        if (i, j) in entries:
            raise ParseError(f"line {number} gives row {i + 1}, column {j + 1} a second time")
        entries[i, j] = _value(parts, "+")
        if i != j and symmetry != "general":
            mirrored = _value(parts, "-" if symmetry == "hermitian" else "+")
            entries[j, i] = f"-({mirrored})" if symmetry == "skew-symmetric" else mirrored
    return [[entries.get((i, j), "0") for j in range(columns)] for i in range(rows)]


def _read_banner(banner: str) -> tuple[str, str, str]:
    match banner.lower().split():
        case [_, "matrix", "array" | "coordinate" as layout, kind, symmetry] if (
            kind in _NUMBERS_PER_VALUE and symmetry in _SYMMETRIES
        ):
            return layout, kind, symmetry
    raise ParseError("line 1 must read like '%%MatrixMarket matrix array integer general'")


def _naturals(words: list[str], count: int, line: int) -> list[int]:
    if len(words) != count or not all(re.fullmatch("[0-9]{1,18}", word) for word in words):
        raise ParseError(f"line {line} must start with {count} whole numbers")
    return [int(word) for word in words]


def _place(words: list[str], line: int, rows: int, columns: int) -> tuple[int, int]:
    i, j = _naturals(words[:2], 2, line)
    if not (1 <= i <= rows and 1 <= j <= columns):
        raise ParseError(f"line {line}: row {i}, column {j} is outside the matrix")
    return i - 1, j - 1


def _value(parts: list[str], sign: str) -> str:
    if len(parts) == 2:
        return f"({parts[0]}) {sign} ({parts[1]})*sqrt(-1)"
    return parts[0] if parts else "1"
