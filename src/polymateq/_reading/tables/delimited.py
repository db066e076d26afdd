"""CSV, TSV and columns between spaces, as spreadsheets save them."""

import csv
import re
from collections.abc import Collection
from functools import partial
from unicodedata import category, normalize

from polymateq._errors import ParseError
from polymateq._reading.context import note_labels, remark
from polymateq._reading.names.conventions import LETTER, PI_NAMES, check_not_a_word, is_letter
from polymateq._reading.tables.headings import check_corner, check_headings, check_title
from polymateq._reading.tables.locales import ERROR_CELL, refuse_misleading, with_decimal_points
from polymateq._reading.values.entries import Beheaded, Cells, map_cells
from polymateq._syntax.brackets import split_outside, split_words
from polymateq._syntax.greek import GREEK
from polymateq._syntax.parser import NAME
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Symbol

Rows = list[list[str]]

_NOT_LABELS = {"i", "I", "nan", "NaN", "NA", "inf", "Inf", "null", "NULL", "None"}
_FULL = r"[-+]?[0-9]\.[0-9]{18}e[-+][0-9]{2,3}"
_SAVED = re.compile(rf"({_FULL})|\(({_FULL})\+?({_FULL})j\)")
_PARAMETER_IN = re.compile(r"(?<![A-Za-z])[a-df-hk-zA-DF-HJ-Zα-ω](?![A-Za-z])")
_WORD = re.compile(r"(?<![\w.])[^\W\d_]{3,}(?![\w(\[.])")
_RULE = re.compile(r"(?=.*[|+])(?=.*(?:--|==|:-|-:|\|-\|-))[-=:|+\s]+")
_CAPTION = re.compile(r"(?<![\w.])[^\W\d_]{2,}(?![\w(\[])")
_SKIPPED = re.compile(rf"\s*(?:\Z|(?!{ERROR_CELL})#)")
_TITLE = re.compile(r"""["']?[^\W\d_]{2}""")


def read_delimited(text: str, known: Collection[str], square: bool) -> Cells:
    """Return the cells of a delimited table, without its titles, header row and row labels.

    Names in `known` are never taken for labels. If `square` is set, a first row 0, 1, ... is taken
    for a header where dropping it makes the table square.
    """
    lines = [line for line in normalize("NFC", text).split("\n") if not _SKIPPED.match(line)]
    # Excel's own marker, where it is present, settles the delimiter.
    stated = re.fullmatch("sep=(.)", lines[0].strip(" "))
    lines = lines[bool(stated) :]
    filled = [line for line in lines if line.strip(',;|" \t') and not _RULE.fullmatch(line)]
    if not filled:
        return []
    delimiter = stated[1] if stated else _delimiter(_last_with_columns(filled))
    rows = [_split(line, delimiter) for line in filled]
    while len(rows) > 1 and _is_title(filled[0], rows, delimiter, known):
        check_title(filled[0])
        del rows[0], filled[0]
    if delimiter != "|" and not any(row[-1] for row in rows):
        remark("The last column of a table is empty, and was left out.")
    rows = _with_labels_first(_without_empty_margins(rows), known)
    counted = bool(rows) and rows[0] == list(map(str, range(len(rows) - 1)))
    whole, rows = rows, _without_labels(rows, known, square and counted)
    if rows and rows[0] and (rows is not whole):
        (m, n), body = (len(rows), len(rows[0])), whole[len(whole) - len(rows) :]
        side = [row[0] for row in body] if len(body[0]) > n else []
        note_labels(whole[0][-n:] if len(whole) > m else [], side, (m, n))
    refuse_misleading(rows)
    if len(rows) > 1 and len(set(map(len, rows))) == 1:
        map_cells(partial(_check_no_word, known), rows)
    cells = [list(map(_saved_float, row)) for row in with_decimal_points(rows, delimiter)]
    return Beheaded(cells) if square and counted else cells


def _check_no_word(known: Collection[str], cell: object) -> None:
    for word in _WORD.findall(str(cell)):
        if word not in known and word not in PI_NAMES and word != "im":
            check_not_a_word(Symbol(word))


def _saved_float(cell: str) -> object:
    """Return the float that `numpy.savetxt` printed as this cell, or else the cell itself.

    That function prints 19 digits, of which the last few are not the user's.
    """
    if len(cell) < 24 or not (match := _SAVED.fullmatch(cell)):
        return cell
    texts = [part for part in match.groups() if part]
    parts = list(map(float, texts))
    if any(f"{part:.18e}" != text.lstrip("+") for part, text in zip(parts, texts, strict=True)):
        return cell
    return parts[0] if len(parts) == 1 else complex(*parts)


def _last_with_columns(lines: list[str]) -> str:
    """Return the last line that has a separator, as a sample of the data.

    Titles and headers stand at the top, and a row of one cell shows no delimiter.
    """
    return next((line for line in reversed(lines) if re.search(r"[,;|\s]", line.strip())), "")


def _delimiter(line: str) -> str:
    """Return the delimiter of a line of data. A space stands for any white space."""
    bare = re.sub(r'"[^"]*"', "0", line)
    for delimiter in ";|":
        if delimiter in bare:
            return delimiter
    if "\t" in bare.strip() and not re.search(r",\t", bare):
        return "\t"
    cells = split_outside(bare, ",")
    # In `1,5 2,5` the commas are decimal.
    spaced = any(re.fullmatch(r"[0-9]+\s+[-+]?[0-9].*", cell) for cell in cells[1:])
    spaced |= bool(re.fullmatch(r"\s*[-+]?[0-9]+\s+[-+]?[0-9].*", cells[0]))
    return "," if len(cells) > 1 and not spaced else " "


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == " " and '"' not in line:
        return split_words(line)
    if '"' not in line:
        return [cell.strip() for cell in split_outside(line, re.escape(delimiter))]
    try:
        (cells,) = csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True)
    except (csv.Error, ValueError) as error:
        raise ParseError(f"cannot split the line {shorten(line)!r}: {error}") from None
    return [cell.strip() for cell in cells]


def _is_label(cell: str, known: Collection[str]) -> bool:
    """Say whether a cell consists of words, and so is no number of the field."""
    cell = cell if cell.isascii() else "".join(c for c in cell if category(c)[0] != "M")
    if cell in known or cell in _NOT_LABELS:
        return False
    if re.fullmatch(rf"{NAME}(?:[ .:]+\w+)*[.:]?", cell):
        return not cell.startswith(("sqrt", "cbrt"))
    if re.fullmatch(r"\w+(?:[-' ]\w+)+", cell) and re.search(r"[^\W\d_]{2}", cell):
        return not set(re.findall(NAME, cell)) & {*known, "im", "pi"} and not re.search(
            "[0-9][eE]|sqrt", cell
        )
    return bool(re.fullmatch(r"[^\W\d_]{2,}[\w ]* [(\[].*[)\]]|\[[0-9]*,[0-9]*\]", cell))


def _is_title(line: str, rows: Rows, delimiter: str, known: Collection[str]) -> bool:
    """Say whether the first line is a title: words that do not have the table's columns."""
    words = re.match(r"\W*(\w*)", line)
    if not _TITLE.match(line.strip()) or not words or not _is_label(words[1], known):
        return False
    cells, width = sum(map(bool, rows[0])), sum(map(bool, rows[-1]))
    if cells == width:
        return False
    # A data row with its label stays; so does a header that lacks its corner.
    mostly_words = 2 * sum(_is_label(cell, known) for cell in rows[0]) > cells or cells == 1
    return mostly_words or (delimiter == " " and not _is_label(rows[-1][0], known))


def _without_empty_margins(rows: Rows) -> Rows:
    if len({len(row) for row in rows}) > 1:
        # The rows may differ in length only because some end in separators.
        return [row[: max((j + 1 for j, c in enumerate(row) if c), default=0)] for row in rows]
    used = [j for j, column in enumerate(zip(*rows, strict=True)) if any(column)]
    return [row[used[0] : used[-1] + 1] for row in rows] if used else []


def _with_labels_first(rows: Rows, known: Collection[str]) -> Rows:
    """Move the last column to the front if it holds the labels of the rows.

    It does if it has words and no letters, or repeats the header.
    """
    if len(rows) < 2 or len({len(row) for row in rows}) > 1 or len(rows[0]) < 2:
        return rows
    side = [row[-1] for row in rows[1:]]
    are_words = all(_is_label(cell, known) and not is_letter(cell) for cell in side)
    is_header = side == rows[0][:-1] and _is_corner(rows[0][-1], side, known)
    if (are_words or is_header) and not any(_is_label(row[0], known) for row in rows[1:]):
        return [[row[-1], *row[:-1]] for row in rows]
    return rows


def _without_labels(rows: Rows, known: Collection[str], counted: bool) -> Rows:
    """Drop a header row and a column of labels, where they can be nothing else.

    `counted` says that the first row is 0, 1, ..., and is to be taken for a header.
    """
    if not rows or not all(rows):
        return rows
    first, *body = rows
    side, top = [row[0] for row in body], first if first[0] else first[1:]
    is_alike = first[1:] == side or (first[0] and {*side} < {*first[1:]})
    if (
        is_alike
        and {len(row) for row in body} == {len(first)}
        and _is_corner(first[0], first[1:], known)
    ):
        check_corner(first[0])
        check_headings(first[1:], side, [row[1:] for row in body])
        return [row[1:] for row in body]
    beside_a_corner = bool(body) and all(len(row) == len(top) + 1 for row in body)
    if beside_a_corner and _are_headings(top, side, known):
        check_headings(top, side, [row[1:] for row in body])
        return [row[1:] for row in body]
    if body and all(_is_label(cell, known) or cell == "i" for cell in first):
        check_headings(first[-3:] if len(first) == 4 and len(body) == 3 else first)
    header = counted or (bool(body) and all(_is_label(cell, known) for cell in first))
    data = body if header else rows
    labelled = all(len(row) > 1 and _is_label(row[0], known) for row in data)
    stripped = [row[labelled:] for row in data]
    if header and labelled:
        check_headings(first[1:], side, stripped)
    elif labelled:
        check_headings((), side, stripped)
    could_be_parameters = all(map(LETTER.fullmatch, first if header else first[:1]))
    if not _is_square(rows) or not could_be_parameters:
        return stripped
    inner_names = any(_PARAMETER_IN.search(cell) for row in stripped for cell in row)
    # Over a single row, letters are entries, unless they are those of a usual heading.
    one_line = (header and len(set(first)) == len(first)) or (
        labelled and len({first[0], *side}) == len(rows)
    )
    heading = len(rows) > 2 or first[0][0] == "x" or first[0].isupper()
    if not inner_names and ((header and labelled) or (one_line and heading)):
        raise ParseError(
            "the first row or column could be labels or parameters: "
            "remove them, put the rows in brackets, "
            "or name a field such as QQ(s, t) that has these parameters"
        )
    return rows


def _is_corner(cell: str, labels: list[str], known: Collection[str]) -> bool:
    """Say whether the top left cell is the corner of a table with these row and column labels.

    A corner is empty or a caption. Beside one, the labels need not look like labels.
    """
    words = set(_CAPTION.findall(cell)) - {*known, *GREEK, *PI_NAMES, *_NOT_LABELS, "im"}
    is_caption = any(len(word) > 2 or word.lower() in ("to", "id", "no") for word in words)
    if not cell:  # it could be an entry that is missing from a symmetric matrix
        is_caption = any(re.search(r"[^\W\d_]", label) for label in labels)
    return is_caption and len(set(labels)) == len(labels) > 1


def _are_headings(top: list[str], side: list[str], known: Collection[str]) -> bool:
    """Say whether the cells beside an empty corner are words, or count up as pandas writes them."""
    return all(
        all(_is_label(cell, known) for cell in cells)
        or any(cells == [str(start + i) for i in range(len(cells))] for start in (0, 1))
        for cells in (top, side)
    )


def _is_square(rows: Rows) -> bool:
    return all(len(row) == len(rows) for row in rows)
