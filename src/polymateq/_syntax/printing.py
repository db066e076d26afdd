"""Fitting text into messages and columns."""

from collections.abc import Sequence

from polymateq._syntax.numerals import write_count


def shorten(text: str, width: int = 60) -> str:
    """Return the text, with dots in place of its middle if it is longer than `width`."""
    if len(text) <= width:
        return text
    half = (width - 5) // 2
    return f"{text[:half]} ... {text[-half:]}"


def plural(count: int, noun: str, many: str | None = None) -> str:
    """Return a count with its noun, as in `1 root` or `2 roots`. `many` is an irregular plural."""
    return f"{write_count(count)} {noun if count == 1 else many or noun + 's'}"


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """Return the text of a matrix, one row to a line, with its columns aligned on the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (", ".join(map(str.rjust, row, widths)) for row in rows)
    return "[" + ",\n ".join(f"[{line}]" for line in lines) + "]"
