"""A matrix among the members of a JSON object."""

import json
import re

from polymateq._errors import ParseError
from polymateq._reading.tables.headings import CHANGES_VALUE, check_headings
from polymateq._syntax.brackets import check_brackets, without_strings
from polymateq._syntax.printing import shorten


def read_json_object(text: str) -> list[list[str]]:
    """Return the cells of the member "matrix" or "A", or else of the only list of lists."""
    check_brackets(without_strings(text))
    try:
        members = json.loads(text, parse_int=str, parse_float=str, parse_constant=str)
    except ValueError as error:
        raise ParseError(f"the JSON is damaged: {error}") from None
    tables = {
        key: value
        for key, value in members.items()
        if isinstance(value, list) and all(isinstance(row, list) for row in value)
    }
    keys = [key for key in ("matrix", "A") if key in tables] or list(tables)
    if len(keys) != 1:
        raise ParseError('a JSON object must hold one list of rows, best under the key "matrix"')
    for key in members.keys() - tables.keys():
        if CHANGES_VALUE.search(key) or key in ("order", "format", "layout"):
            raise ParseError(f"the JSON member {shorten(key)!r} could change the matrix")
    if isinstance(columns := members.get("columns"), list):
        check_headings(list(map(str, columns)))
    rows = tables[keys[0]]
    shape = [str(len(rows)), str(len(rows[0]) if rows else 0)]
    for key in members.keys() & {"shape", "size", "n"}:
        if members[key] not in (shape, shape[0]):
            raise ParseError(f"the JSON member {key!r} is not the size of the list of rows")
    if re.search("triplet|coo$|sparse|col", keys[0].lower()):
        raise ParseError(f"the JSON member {shorten(keys[0])!r} does not sound like a list of rows")
    return [[c if isinstance(c, str) else json.dumps(c) for c in row] for row in rows]
