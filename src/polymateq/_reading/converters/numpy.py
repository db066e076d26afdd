"""NumPy's arrays and numbers. NumPy itself need not be imported to read them."""

from typing import Any

from polymateq._errors import InputError, InputTypeError
from polymateq._reading.converters import converter
from polymateq._reading.converters.floats import DOUBLE, read_float
from polymateq._reading.converters.python import Converter
from polymateq._reading.values.entries import Entry
from polymateq._syntax.tree import Node, Number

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

    def polynomial(self, value: Any) -> Node | list[Entry]:
        if hasattr(value, "coeffs"):  # poly1d
            ascending = value.coeffs[::-1]
        elif hasattr(value, "window"):
            if value.basis_name is not None or any(value.domain != value.window):
                raise InputError(
                    "these are not the coefficients of the powers of x; "
                    "call convert(kind=numpy.polynomial.Polynomial) first"
                )
            ascending = value.coef
        else:
            return super().polynomial(value)
        return [converter(c).number(c) for c in ascending]


def _refuse_times(value: Any) -> None:
    if value.dtype.kind in "mM":
        raise InputTypeError(f"{value.dtype} holds times, not numbers")


CONVERTER = NumpyConverter()
