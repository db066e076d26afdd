"""`Continuum`: the real or the complex numbers, as a field in which to solve."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq._reading import arguments, operands
else:
    arguments = lazy("polymateq._reading.arguments")
    operands = lazy("polymateq._reading.operands")


@attrs.frozen
class Continuum:
    """The real numbers RR or the complex numbers CC, as a field in which to solve.

    No value belongs to RR or CC itself. A number, matrix or polynomial that is made here lies in
    the field that its entries or coefficients generate.

    >>> RR = pm.field("RR")
    >>> RR.matrix([[1, "sqrt(2)"], [0, 1]]).shape
    (2, 2)
    >>> pm.solve("X^2", [[2]], field=RR).count
    2
    """

    name: Literal["RR", "CC"]
    """Which of the two fields this is."""
    backend: str | None = None
    """The name of the backend that does the arithmetic, or None for the default."""

    def __call__(self, value: arguments.ScalarLike) -> Scalar:
        """Return the value as an element of the field that it generates.

        >>> pm.field("RR")("sqrt(2)") ** 2
        2
        """
        return self.matrix([[value]])[0, 0]

    def matrix(self, rows: arguments.MatrixLike) -> Matrix[Scalar]:
        """Return the matrix with these rows, over the field that its entries generate.

        Over RR, an entry that is not real raises `FieldError`.

        >>> print(pm.field("RR").matrix([[1, "sqrt(2)"], [0, 1]]).field)
        QQ<sqrt(2)>
        """
        return matrices_over(self, [rows])[0]

    def polynomial(self, value: arguments.PolynomialLike) -> Polynomial[Scalar]:
        """Return the value as a polynomial, over the field that its coefficients generate.

        Over RR, a coefficient that is not real raises `FieldError`.

        >>> print(pm.field("CC").polynomial("x^2 - i").field)
        QQ<i>
        """
        return operands.read_operands(value, [], self, None).p

    def __str__(self) -> str:
        return self.name


def matrices_over(
    field: Field[Scalar] | Continuum, values: Sequence[object]
) -> Sequence[Matrix[Scalar]]:
    """Read the values as matrices over one field, which lies inside the given one."""
    return operands.read_operands(0, values, field, None).matrices
