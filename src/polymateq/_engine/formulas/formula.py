"""What the solutions over RR and CC share, with parameters or without."""

from __future__ import annotations

from abc import abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.formulas.closed import closed_form
from polymateq._engine.formulas.recipe import Recipe
from polymateq._engine.problem import Choice, Problem
from polymateq._syntax.document import ClosedFormula

if TYPE_CHECKING:
    import sympy


@attrs.frozen(eq=False, repr=False)
class ByFormula(Matrix[Scalar]):
    """A solution that is held as a formula. Its entries and arithmetic are those of `explicit`."""

    problem: Problem[Scalar]
    choice: Choice
    recipe: Recipe[Scalar]

    @abstractmethod
    def explicit(self) -> Matrix[Scalar]: ...

    @property
    def readable(self) -> Matrix[Scalar] | None:
        return None

    def _stored(self) -> Matrix[Scalar]:
        return self.explicit()

    @property
    def field(self) -> Field[Scalar]:
        return self.explicit().field

    @property
    def shape(self) -> tuple[int, int]:
        return self.problem.A.shape

    def rows(self) -> tuple[tuple[Scalar, ...], ...]:
        return self.explicit().rows()

    def to_sympy(self) -> sympy.Matrix:
        if self.readable is not None:
            return self.readable.to_sympy()
        from polymateq._writing import symbolic  # SymPy is slow to import

        return symbolic.of_formula(self.problem.A, self.formula)

    @cached_property
    def formula(self) -> ClosedFormula:
        return closed_form(self.problem, self.recipe)
