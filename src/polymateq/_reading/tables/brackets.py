"""Matrices in brackets: Python, JSON, NumPy, Mathematica, MATLAB and PARI."""

import json
import re

from polymateq._errors import ParseError
from polymateq._syntax.brackets import check_brackets, split_outside, split_words

_FRACTION_CALL = re.compile(r"(?:Fraction|Rational|mpq)\((-?[0-9]+),\s*([0-9]+)\)")


def read_brackets(text: str) -> list[list[str]]:
    check_brackets(text)
    if "..." in text or "…" in text:
        raise ParseError("the matrix was printed with '...' in place of entries; print it in full")
    text = _FRACTION_CALL.sub(r"\1/\2", text)
    groups = _groups(text)
    if groups is None:
        raise ParseError("there is text outside the brackets of the matrix")
    if len(groups) > 1:
        return [_cells(row) for row in groups]
    (inner,) = groups
    nested = inner.lstrip().startswith(("[", "{") if text[0] != "(" else ("[", "("))
    # In `[(1, 2), (3, 4)]` round brackets hold rows; in `[(1+i) 2; 3 4]` they do not.
    if nested or (re.match(r"\s*\([^()]*,", inner) and _groups(inner)):
        rows = _groups(inner)
        if rows is None:
            raise ParseError("every row of the matrix must stand in its own brackets")
    else:
        rows = [row for row in split_outside(inner, r";\n") if row.strip()]
    return [_cells(row) for row in rows]


def read_json_object(text: str) -> list[list[str]]:
    """The matrix in a JSON object: its member "matrix" or "A", or its only list of lists."""
    check_brackets(re.sub(r'"(?:[^"\\]|\\.)*"', '""', text))
    try:
        members = json.loads(text, parse_int=str, parse_float=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise ParseError(f"the JSON is damaged: {error}") from None
    tables = {
        key: value
        for key, value in members.items()
        if isinstance(value, list) and all(isinstance(row, list) for row in value)
    }
    keys = [key for key in ("matrix", "A") if key in tables] or list(tables)
    if len(keys) != 1:
        raise ParseError('a JSON object must hold one list of rows, best under the key "matrix"')
    return [[c if isinstance(c, str) else json.dumps(c) for c in row] for row in tables[keys[0]]]


def _groups(text: str) -> list[str] | None:
    """The insides of bracketed groups, or None if more than separators stands between them."""
    groups = [part for part in split_outside(text, r",;\s") if part]
    for group in groups:
        if group[0] not in "([{" or not _closes_last(group):
            return None
    return [group[1:-1] for group in groups]


def _closes_last(group: str) -> bool:
    depth = 0
    for match in re.finditer(r"([(\[{])|[)\]}]", group):
        depth += 1 if match[1] else -1
        if depth == 0:
            return match.end() == len(group)
    return False


def _cells(row: str) -> list[str]:
    cells = split_outside(row, ",")
    if len(cells) == 1:
        quoted = re.fullmatch(r"""\s*(["'])[^"']*\1\s*""", row)
        cells = [row] if quoted else split_words(row)
    elif not cells[-1].strip():
        cells.pop()
    return [_unquote(cell.strip()) for cell in cells]


def _unquote(cell: str) -> str:
    if len(cell) < 2 or cell[0] != cell[-1] or cell[0] not in "\"'":
        return cell
    return re.sub(r"\\u([0-9a-fA-F]{4})|\\(/)", lambda m: m[2] or chr(int(m[1], 16)), cell[1:-1])
