"""The types of other libraries as input: one table, and one module for each library."""

from functools import lru_cache
from importlib import import_module

from polymateq._reading.converters.python import CONVERTER, Converter

_LIBRARIES = ("flint", "numpy", "pandas", "sympy")
"""Each has a module here, which is imported only when a value of that library arrives."""


def converter(value: object) -> Converter:
    return _for_type(value.__class__.__mro__)


@lru_cache(maxsize=256)
def _for_type(ancestors: tuple[type, ...]) -> Converter:
    for kind in ancestors:
        if (library := kind.__module__.partition(".")[0]) in _LIBRARIES:
            found: Converter = import_module(f"polymateq._reading.converters.{library}").CONVERTER
            return found
    return CONVERTER
