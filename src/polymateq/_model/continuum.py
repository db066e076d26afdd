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
    """RR or CC. Only solving happens over them: values live in the number field they generate."""

    name: Literal["RR", "CC"]
    backend: str | None = None

    def __call__(self, value: arguments.ScalarLike) -> Scalar:
        return self.matrix([[value]])[0, 0]

    def matrix(self, rows: arguments.MatrixLike) -> Matrix[Scalar]:
        return matrices_over(self, [rows])[0]

    def polynomial(self, value: arguments.PolynomialLike) -> Polynomial[Scalar]:
        return operands.read_operands(value, [], self, None).p

    def __str__(self) -> str:
        return self.name


def matrices_over(
    field: Field[Scalar] | Continuum, values: Sequence[object]
) -> Sequence[Matrix[Scalar]]:
    """Read the values as square matrices of one field, which lies inside the given one."""
    return operands.read_operands(0, values, field, None).matrices
