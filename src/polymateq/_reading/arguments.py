"""What the public functions accept. docs/input.md says how each kind is read."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from typing import Any, TypeAlias

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar

OfAnotherLibrary: TypeAlias = object
"""A value of SymPy, NumPy, pandas, FLINT or the like, or one whose type the caller does not know.

Such types cannot be named without importing their libraries, so they are checked at run time.
"""

ScalarLike: TypeAlias = int | Fraction | Decimal | complex | str | Scalar | OfAnotherLibrary
PolynomialLike: TypeAlias = str | Polynomial[Scalar] | OfAnotherLibrary
MatrixLike: TypeAlias = (
    Iterable[Iterable[ScalarLike]] | str | PathLike[str] | Matrix[Scalar] | OfAnotherLibrary
)
GivenLike: TypeAlias = Mapping[Any, MatrixLike] | None
"""Matrices by name. A key is a string or a SymPy symbol."""
UnknownsLike: TypeAlias = str | Iterable[str] | OfAnotherLibrary | None
"""Names with commas between them, or a list of names or of SymPy's symbols."""
FieldLike: TypeAlias = str | Field[Scalar] | OfAnotherLibrary | None


class _Absent:
    def __repr__(self) -> str:
        return "<in the equation>"


ABSENT = _Absent()
"""The default of the argument A. It is not None, so that passing None by accident is an error."""
