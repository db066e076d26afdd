"""The types of other libraries as input: one table, and one module for each library."""

from functools import lru_cache
from typing import TYPE_CHECKING

from polymateq._lazy import lazy
from polymateq._reading.converters.python import CONVERTER, Converter

if TYPE_CHECKING:
    from polymateq._reading.converters import flint, numpy, pandas, sympy
else:
    flint = lazy("polymateq._reading.converters.flint")
    numpy = lazy("polymateq._reading.converters.numpy")
    pandas = lazy("polymateq._reading.converters.pandas")
    sympy = lazy("polymateq._reading.converters.sympy")

_LIBRARIES = {"flint": flint, "numpy": numpy, "pandas": pandas, "sympy": sympy}


def converter(value: object) -> Converter:
    """Return the converter for the library that the value comes from."""
    return _for_type(value.__class__.__mro__)


@lru_cache(maxsize=256)
def _for_type(ancestors: tuple[type, ...]) -> Converter:
    for kind in ancestors:
        if (library := kind.__module__.partition(".")[0]) in _LIBRARIES:
            found: Converter = _LIBRARIES[library].CONVERTER
            return found
    return CONVERTER
