"""Linear equations, and conditions that are equations, after they were read."""

from __future__ import annotations

from typing import Literal, TypeAlias

import attrs

from polymateq._algebra.functions.linear import LinearEquation, System
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._model.wording import Wording


@attrs.frozen
class LinearOperands:
    system: System[Scalar]
    wording: Wording
    continuum: Literal["RR", "CC"] | None


Place: TypeAlias = tuple[int, int]


@attrs.frozen
class Sums:
    """A condition that the entries of left side minus right side sum to 0 in each group of
    places.
    """

    equation: LinearEquation[Scalar]
    groups: tuple[tuple[Place, ...], ...]
    is_for_reals: bool = False
    """Whether it had the conjugate of the unknown, which was taken to be the unknown itself."""


@attrs.frozen
class Measure:
    """A condition that fixes the trace, the determinant or the rank of the unknown."""

    function: str
    """The name of the function: "trace", "det" or "rank"."""
    value: Matrix[Scalar]
    """The required value, as a 1×1 matrix."""
    unknown: str
