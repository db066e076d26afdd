"""Calls that make a matrix, in the languages that people paste from."""

import re
from collections.abc import Callable
from functools import partial
from itertools import chain
from typing import TypeAlias

from polymateq._errors import ParseError, ShapeError
from polymateq._limits import enforce
from polymateq._reading.tables.brackets import read_brackets
from polymateq._reading.text.leaves import ScalarMatrix
from polymateq._reading.values.entries import Cells
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.numerals import read_integer
from polymateq._syntax.printing import shorten

_SIZE = re.compile("[0-9]+")
_RINGS = ("QQ", "ZZ", "SR")

Constructor: TypeAlias = Callable[[list[str]], Cells | ScalarMatrix]


def constructed(name: str, inside: str) -> Cells | ScalarMatrix:
    """Return the matrix that the call `name(inside)` makes."""
    arguments = [argument.strip() for argument in split_outside(inside, ",")]
    if dtype := re.fullmatch(r"dtype\s*=\s*([\w.'\"<]+)", arguments[-1]):
        arguments.pop()
        if "bool" in dtype[1] or ("int" in dtype[1] and re.search("[./e]", "".join(arguments))):
            raise ParseError(f"{dtype[0]} would change the entries; leave it out")
    if len(arguments) > 1 and arguments[0] in _RINGS:
        del arguments[0]
    elif len(arguments) > 1 and re.fullmatch(
        r"(?:GF|Zmod|Integers)\(.*\)|[A-Z]{2}\w*", arguments[0]
    ):
        raise ParseError(f"leave the ring {shorten(arguments[0])} out, and give it as the field")
    try:
        return CONSTRUCTORS[name](arguments or [""])
    except _UnknownForm:
        call = shorten(f"{name}({inside})")
        raise ParseError(f"this form of {call} is not read; write the rows out") from None


class _UnknownForm(Exception):
    pass


def _sizes(arguments: list[str]) -> tuple[int, int]:
    """Return the numbers of rows and columns, from arguments such as `2`, `2, 3` or `(2, 3)`."""
    words = [word.strip() for word in ",".join(arguments).strip("()[]").split(",")]
    if len(words) > 2 or not all(map(_SIZE.fullmatch, words)):
        raise _UnknownForm
    sizes = list(map(read_integer, words))
    enforce("size", max(sizes), "the size of the matrix")
    return sizes[0], sizes[-1]


def _scalar(value: int, arguments: list[str]) -> ScalarMatrix:
    if arguments == ["n"]:
        return ScalarMatrix(value)
    height, width = _sizes(arguments)
    return ScalarMatrix(value, (height, width))


def _ones(arguments: list[str]) -> Cells:
    height, width = _sizes(arguments)
    return [[1] * width] * height


def _vector(text: str) -> list[str] | None:
    """Return the entries of `[1, 2]`, `[1; 2]`, `{1, 2}` or R's `c(1, 2)`; None for other text."""
    if re.fullmatch(r"c\(.*\)", text, re.DOTALL):
        return [re.sub(r"^(-?[0-9]+)L$", r"\1", c.strip()) for c in split_outside(text[2:-1], ",")]
    if not text.startswith(("[", "{")) or text[1:].lstrip().startswith(("[", "{")):
        return None
    rows = read_brackets(text)
    return list(chain(*rows)) if len(rows) == 1 or all(len(row) == 1 for row in rows) else None


def _diagonal(arguments: list[str]) -> Cells:
    entries = _vector(arguments[0]) if len(arguments) == 1 else arguments
    if entries is None and _SIZE.fullmatch(arguments[0]):
        raise ParseError(f"diag({shorten(arguments[0])}) is an identity in R; write I_n or [n]")
    if entries is None or any(re.match(r"[\[{]|c\(|\w+\s*=", entry) for entry in entries):
        raise _UnknownForm
    enforce("size", len(entries), "the size of the matrix")
    return [[0] * i + [entry] + [0] * (len(entries) - i - 1) for i, entry in enumerate(entries)]


def _filled(flat: list[str], height: int, width: int, by_rows: bool) -> Cells:
    if len(flat) != height * width:
        raise ShapeError(f"a {height}x{width} matrix cannot be filled with {len(flat)} entries")
    if by_rows:
        return [flat[i * width : (i + 1) * width] for i in range(height)]
    return [flat[i::height] for i in range(height)]


def _matrix(arguments: list[str]) -> Cells:
    """Return the cells of a call such as `Matrix(...)`.

    Its arguments are the rows; or the sizes and then the entries, row after row; or, as in R, the
    entries and then the sizes.
    """
    if arguments[0].startswith("c("):
        return _in_r(arguments)
    *sizes, last = arguments
    if not sizes or not _SIZE.fullmatch(sizes[0]):
        if not all(argument.startswith(("[", "{", "(")) for argument in arguments):
            raise _UnknownForm
        return read_brackets(", ".join(arguments))
    if not last.startswith(("[", "{", "(")):
        raise _UnknownForm
    (height, width), rows = _sizes(sizes), read_brackets(last)
    if len(rows) > 1 and any(len(row) != width for row in rows):
        raise ShapeError(f"the rows are not those of a {height}x{width} matrix")
    return _filled(list(chain(*rows)), height, width, by_rows=True)


def _in_r(arguments: list[str]) -> Cells:
    """Return the cells of R's `matrix(c(...), ...)`, which fills by columns unless told not to."""
    flat, options = _vector(arguments[0]), {}
    for argument in sorted(arguments[1:], key=lambda argument: "=" not in argument):
        key, _, value = (part.strip() for part in argument.rpartition("="))
        options[key or next((k for k in ("nrow", "ncol") if k not in options), "byrow")] = value
    order = options.pop("byrow", "F")
    if (
        not flat
        or not options.keys() <= {"nrow", "ncol"}
        or order not in ("T", "TRUE", "F", "FALSE")
    ):
        raise _UnknownForm
    sizes = {key: max(_sizes([value])[0], 1) for key, value in options.items()}
    height = sizes.get("nrow", len(flat) // sizes.get("ncol", 1) or 1)
    return _filled(flat, height, sizes.get("ncol", len(flat) // height), order.startswith("T"))


def _bound(by_rows: bool, arguments: list[str]) -> Cells:
    """Return the cells of R's `rbind` or `cbind` of some vectors."""
    vectors = [vector for vector in map(_vector, arguments) if vector]
    if len(vectors) < len(arguments) or len(set(map(len, vectors))) > 1:
        raise _UnknownForm
    return vectors if by_rows else list(zip(*vectors, strict=True))


_SPELLINGS: dict[str, Constructor] = {
    "Matrix matrix Mat mat array asarray tensor ImmutableMatrix MutableDenseMatrix "
    "ImmutableDenseMatrix SparseMatrix MatrixForm sym": _matrix,
    "I eye identity Identity IdentityMatrix identity_matrix matid ident": partial(_scalar, 1),
    "zeros zero_matrix ZeroMatrix": partial(_scalar, 0),
    "ones": _ones,
    "diag Diag diagm Diagonal DiagonalMatrix diagonal_matrix matdiagonal": _diagonal,
    "rbind": partial(_bound, True),
    "cbind": partial(_bound, False),
}
CONSTRUCTORS = {name: make for names, make in _SPELLINGS.items() for name in names.split()}
