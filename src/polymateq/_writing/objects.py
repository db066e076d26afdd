"""JSON objects. Every number but the version is a string, so that no reader rounds it."""

import json
from collections.abc import Mapping

from polymateq._algebra.matrix import is_matrix
from polymateq._syntax.numerals import write_rational

_VERSION = 1


def as_json(data: Mapping[str, object]) -> str:
    """Return the data as the text of a JSON object, with the version of the format first."""
    return json.dumps({"version": _VERSION} | {key: plain(data[key]) for key in data})


def plain(value: object) -> object:
    """Convert a value to what JSON can hold: numbers become strings, and matrices their rows."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int):
        return write_rational(value)
    if is_matrix(value):
        return value.to_strings()
    if isinstance(value, dict):
        return {key: plain(member) for key, member in value.items()}
    return list(map(plain, value)) if isinstance(value, list | tuple) else str(value)
