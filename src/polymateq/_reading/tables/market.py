"""Matrix Market files. SciPy's reader rounds to floats, so it cannot serve exact input."""

import re

from polymateq._errors import ParseError
from polymateq._limits import enforce
from polymateq._reading.values.entries import Cells

_NUMBERS_PER_VALUE = {
    "integer": 1,
    "unsigned-integer": 1,
    "real": 1,
    "double": 1,
    "complex": 2,
    "pattern": 0,
}
_FORTRAN = re.compile(r"^([-+]?[0-9.]+)(?:[dDqQ]|(?=[-+][0-9]{3}$))([-+]?[0-9]+)$")
_ZERO = re.compile(r"[-+]?[0.]+(?:[eE][-+]?[0-9]+)?")
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def read_matrix_market(text: str) -> Cells:
    """Return the cells of a Matrix Market file, with the mirrored triangle of a symmetric one."""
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
    width = _NUMBERS_PER_VALUE[kind]
    records = [(number, words[2 * sparse :]) for number, words in lines.items()]
    if not sparse and width:  # an array may have several entries on a line
        records = [
            (n, words[i : i + width]) for n, words in records for i in range(0, len(words), width)
        ]
    expected = stated[0] if sparse else len(places)
    if len(records) != expected:
        raise ParseError(f"the size line promises {expected} entries, and there are {len(records)}")

    terms: dict[tuple[int, int], list[str]] = {}
    given = set(places)
    for (i, j), (number, words) in zip(places, records, strict=True):
        if len(words) != width:
            raise ParseError(f"line {number} does not hold one {kind} entry")
        parts = [_FORTRAN.sub(r"\1e\2", word) for word in words]
        terms.setdefault((i, j), []).append(_value(parts, "+"))
        if symmetry == "general":
            continue
        if i == j:
            must_vanish = {"skew-symmetric": parts or ["1"], "hermitian": parts[1:]}.get(
                symmetry, []
            )
            if not all(map(_ZERO.fullmatch, must_vanish)):
                raise ParseError(f"line {number}: a {symmetry} matrix has no such diagonal entry")
        elif (j, i) in given:
            raise ParseError(f"line {number}: a {symmetry} file gives one triangle, not both")
        else:
            mirrored = _value(parts, "-" if symmetry == "hermitian" else "+")
            mirrored = f"-({mirrored})" if symmetry == "skew-symmetric" else mirrored
            terms.setdefault((j, i), []).append(mirrored)
    cells: list[list[object]] = [[0] * columns for _ in range(rows)]
    for (i, j), repeated in terms.items():  # entries at one place add up
        cells[i][j] = repeated[0] if len(repeated) == 1 else " + ".join(f"({t})" for t in repeated)
    return cells


def _read_banner(banner: str) -> tuple[str, str, str]:
    """Return the layout, the kind of entry and the symmetry that the first line states."""
    match banner.lower().split():
        case [_, "matrix", "array" | "coordinate" as layout, kind, symmetry] if (
            kind in _NUMBERS_PER_VALUE and symmetry in _SYMMETRIES
        ):
            return layout, kind, symmetry
    raise ParseError("line 1 must read like '%%MatrixMarket matrix array integer general'")


def _naturals(words: list[str], count: int, line: int) -> list[int]:
    if len(words) != count or not all(re.fullmatch(r"\+?[0-9]{1,18}", word) for word in words):
        raise ParseError(f"line {line} must start with {count} whole numbers")
    return [int(word) for word in words]


def _place(words: list[str], line: int, rows: int, columns: int) -> tuple[int, int]:
    i, j = _naturals(words[:2], 2, line)
    if not (1 <= i <= rows and 1 <= j <= columns):
        raise ParseError(f"line {line}: row {i}, column {j} is outside the matrix")
    return i - 1, j - 1


def _value(parts: list[str], sign: str) -> str:
    """Return the text of an entry from its real and imaginary parts. A pattern's entry is 1."""
    if len(parts) == 2:
        return f"({parts[0]}) {sign} ({parts[1]})*sqrt(-1)"
    return parts[0] if parts else "1"
