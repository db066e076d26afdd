"""A matrix with its labels, as CSV and as a data frame."""

import csv
import io
from collections.abc import Hashable, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from polymateq._errors import InputError
from polymateq._lazy import lazy

if TYPE_CHECKING:
    import pandas as pd  # type: ignore[import-untyped, import-not-found, unused-ignore]
else:
    pd = lazy("pandas")


def with_labels(rows: list[list[str]], labels: Sequence[Hashable]) -> list[list[str]]:
    """Return the rows with the labels above and beside them.

    A label that a spreadsheet would take for a formula gets the apostrophe that marks text.
    """
    names = ["".join(c if c.isprintable() else " " for c in str(label)) for label in labels]
    names = ["'" * name.lstrip().startswith(tuple("=+-@")) + name for name in names]
    if not names:
        return rows
    return [["", *names], *([name, *row] for name, row in zip(names, rows, strict=True))]


def as_csv(rows: Sequence[Sequence[str]]) -> str:
    """Return the rows as lines of comma-separated values."""
    written = io.StringIO()
    csv.writer(written, lineterminator="\n").writerows(rows)
    return written.getvalue().removesuffix("\n")


def data_frame(array: object, labels: Sequence[Hashable]) -> Any:
    """Return the array as a data frame, with the labels on both its rows and its columns."""
    if find_spec("pandas") is None:
        raise InputError("to_pandas() needs pandas: pip install pandas")
    return pd.DataFrame(array, index=list(labels) or None, columns=list(labels) or None)
