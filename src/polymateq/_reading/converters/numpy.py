"""NumPy's arrays and numbers. NumPy itself need not be imported to read them."""

from typing import Any

from polymateq._errors import InputTypeError
from polymateq._reading.converters.floats import DOUBLE, read_float
from polymateq._reading.converters.python import Converter
from polymateq._reading.entries import Entry
from polymateq._syntax.tree import Number

_BITS = {2: 11, 4: 24, 8: DOUBLE}
_LONG_DOUBLE = 64


class NumpyConverter(Converter):
    def number(self, value: Any) -> Entry:
        _refuse_times(value)
        if value.ndim or getattr(value, "mask", False):
            raise InputTypeError("an array or a masked value stands where a number should")
        return int(value) if value.dtype.kind == "b" else super().number(value[()])

    def real(self, value: Any) -> Number:
        return read_float(value, _BITS.get(getattr(value, "itemsize", 8), _LONG_DOUBLE))

    def rows(self, value: Any) -> object:
        _refuse_times(value)
        if value.dtype.kind in "fc" and value.real.itemsize != 8:
            return getattr(value, "A", value)  # `tolist` would lose the precision
        return value.tolist()


def _refuse_times(value: Any) -> None:
    if value.dtype.kind in "mM":
        raise InputTypeError(f"{value.dtype} holds times, not numbers")


CONVERTER = NumpyConverter()
