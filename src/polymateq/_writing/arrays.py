"""Matrices as NumPy arrays."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from typing import TYPE_CHECKING, TypeAlias

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, as_rational
from polymateq._errors import FieldError, InputError
from polymateq._lazy import lazy
from polymateq._numbers.fields.embedding import is_real
from polymateq._numbers.roots.enclosure import Enclosures, enclose_matrix

if TYPE_CHECKING:
    import numpy as np

    Array: TypeAlias = np.ndarray[
        tuple[int, ...], np.dtype[np.float64 | np.complex128 | np.int64 | np.object_]
    ]
else:
    np = lazy("numpy")


def to_array(A: Matrix[E]) -> Array:
    """Return A as a NumPy array: of integers over GF(p), and else of real or complex floats."""
    spec = A.field.spec
    if spec.degree == 1 and not spec.parameters:
        residues = "int64" if spec.characteristic < 2**63 else "object"
        values = [list(map(partial(as_rational, A.field), row)) for row in A.rows()]
        return _array(values, residues if spec.characteristic else "float64")
    return rounded_array(enclose_matrix(A, None), is_real(spec))


def rounded_array(discs: Enclosures, real: bool) -> Array:
    """Return the centres of the discs as a NumPy array; if `real`, only their real parts."""
    if real:
        return _array([[disc.real for disc in row] for row in discs], "float64")
    return _array(discs, "complex128")


def _array(rows: Sequence[Sequence[object]], dtype: str) -> Array:
    try:
        array: Array = np.array(rows, dtype=dtype)
    except ImportError:
        raise InputError("to_numpy() needs NumPy: pip install numpy") from None
    except OverflowError:
        raise InputError("an entry is too large for a float; use enclosure() instead") from None
    return array


def is_array(value: object) -> bool:
    """Say whether the value is an array of NumPy, without importing that."""
    return "numpy" in sys.modules and isinstance(value, np.ndarray)


def protocol_member(A: Matrix[E], name: str) -> object:
    """Return the attribute `__array__` or `__array_interface__` of A, or raise `AttributeError`.

    NumPy asks for the interface first, and gets numbers. SymPy asks for `__array__` alone, and gets
    exact expressions. So does NumPy, where the entries are not numbers.
    """
    if name == "__array__" and find_spec("numpy"):
        return lambda dtype=None, copy=None: _array(A.to_sympy().tolist(), dtype or "object")
    if name == "__array_interface__":
        with suppress(FieldError):
            array = A.to_numpy()
            if array.dtype != object:
                return {**array.__array_interface__, "data": bytearray(array.tobytes())}
    raise AttributeError(name)
