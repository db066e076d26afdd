"""An equation or a condition after it was read: numbers and matrices of one field."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Generic, Literal, cast

import attrs

from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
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
class Scope:
    """The names of an equation, for its conditions to use."""

    unknown: str = "X"
    definitions: Mapping[str, Node] = attrs.Factory(dict)

    def __reduce__(self) -> tuple[object, ...]:
        """The trees hold the user's own values, which need not pickle."""
        return Scope, (self.unknown,)
