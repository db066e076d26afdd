"""An equation or a condition after it was read: numbers and matrices of one field."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Generic, Literal, TypeAlias, cast

import attrs

from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.linear import LinearEquation, System
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._model.wording import Wording
from polymateq._syntax.tree import Node


@attrs.frozen
class Operands(Generic[E]):
    """The function f and the matrices of an equation, read into one field."""

    f: Function
    matrices: tuple[Matrix[E], ...]
    continuum: Literal["RR", "CC"] | None = None
    wording: Wording = attrs.field(default=Wording())
    plain: bool = True
    """Whether the matrices were given as tables, with nothing to work out."""
    is_open: bool = False
    """Whether no field was named, so that a larger one may have been meant."""

    @property
    def p(self) -> Polynomial[E]:
        return cast("Polynomial[E]", self.f.expanded)


@attrs.frozen
class LinearOperands:
    system: System[Scalar]
    wording: Wording
    continuum: Literal["RR", "CC"] | None


@attrs.frozen
class Scope:
    """The names of an equation, for its conditions to use."""

    unknown: str = "X"
    definitions: Mapping[str, Node] = attrs.Factory(dict)

    def __reduce__(self) -> tuple[object, ...]:
        """The trees hold the user's own values, which need not pickle."""
        return Scope, (self.unknown,)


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
