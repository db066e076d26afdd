"""Data frames, column by column: as one array, integers beside floats would be rounded."""

from typing import Any

from polymateq._reading.context import note_labels
from polymateq._reading.converters.python import Converter
from polymateq._reading.tables.headings import check_headings


class PandasConverter(Converter):
    def rows(self, value: Any) -> object:
        if value.ndim != 2:
            return super().rows(value)
        top, side = (list(map(str, labels)) for labels in (value.columns, value.index))
        rows = list(zip(*(column.array for _, column in value.items()), strict=True))
        check_headings(top, side, rows)
        note_labels(list(value.columns), list(value.index), value.shape)
        return rows


CONVERTER = PandasConverter()
