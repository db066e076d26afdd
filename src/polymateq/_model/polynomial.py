"""Equations that are polynomial or rational in the entries of their unknowns."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar, Literal, TypeAlias

import attrs

from polymateq._algebra.functions.entrywise import Entrywise
from polymateq._algebra.functions.pencils import PencilEquation
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._model.linear import Measure, Sums
from polymateq._model.operands import Operands
from polymateq._model.wording import Wording
from polymateq._syntax.tree import Node


@attrs.frozen
class PolynomialSystem:
    """Polynomials in the entries of the unknown, which say that some equations hold."""

    zero: Entrywise
    """Those that must vanish: for each equation, one for each of its entries."""
    inverted: Entrywise
    """Those that must have an inverse, since the equations divide by them."""
    shapes: tuple[tuple[int, int], ...]
    """The numbers of rows and columns of each equation."""
    is_for_reals: bool = False
    """Whether an unknown was conjugated, which was taken to leave it as it is."""

    def mapped(self, convert: Callable[[Matrix[Scalar]], Matrix[Scalar]]) -> PolynomialSystem:
        """Return the system with `convert` applied to its rows of coefficients."""
        zero, inverted = (
            attrs.evolve(f, coefficients=convert(f.coefficients))
            for f in (self.zero, self.inverted)
        )
        return attrs.evolve(self, zero=zero, inverted=inverted)


@attrs.frozen
class PolynomialOperands:
    system: PolynomialSystem
    shape: tuple[int, int]
    wording: Wording
    continuum: Literal["RR", "CC"] | None
    is_open: bool = False
    """Whether no field was named."""
    kind: ClassVar[Literal["system"]] = "system"


@attrs.frozen
class PencilOperands:
    equation: PencilEquation
    wording: Wording
    continuum: Literal["RR", "CC"] | None
    is_open: bool = False
    loop: Node | None = None
    """For a Riccati equation that has a term XA, its closed loop in the user's letters."""
    system: PolynomialSystem | None = None
    """The same equation entry by entry, if it is small."""
    kind: ClassVar[Literal["subspace"]] = "subspace"


Stated: TypeAlias = Sums | Measure | Operands[Scalar] | PolynomialSystem
"""A condition that is an equation, after it was read."""
