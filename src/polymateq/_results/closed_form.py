"""`ClosedForm`: a solution as a mathematician would write it."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

import attrs

from polymateq._algebra.expressions import cells_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.fibres.formal import FormalMatrix
from polymateq._engine.formulas.formula import ByFormula
from polymateq._syntax.document import ClosedFormula, Table
from polymateq._syntax.printing import shorten
from polymateq._writing.latex import math
from polymateq._writing.prose import of_node
from polymateq._writing.text import text

if TYPE_CHECKING:
    import sympy

_SHORT_SIZE, _SHORT_LENGTH = 4, 600


@attrs.frozen(repr=False, eq=False)
class ClosedForm:
    """An exact formula for a solution, which names each eigenvalue and each chosen root once.

    `sqrt` and `^(1/m)` are the principal roots.

    >>> print(pm.solve("x^2", [[2, 1], [1, 3]], field="RR").principal().closed_form())
    X = (A + s*I)/t, where
      s = sqrt(5)
      t = sqrt(5 + 2*s)
    """

    _A: Matrix[Scalar]
    _formula: ClosedFormula

    @property
    def _prose(self) -> str:
        return of_node(self._formula.inline())

    def to_sympy(self) -> sympy.Matrix:
        from polymateq._writing import symbolic  # SymPy is slow to import

        return symbolic.of_formula(self._A, self._formula)

    def to_latex(self) -> str:
        return math(self._formula)

    def __str__(self) -> str:
        return text(self._formula)

    def __repr__(self) -> str:
        return f"<ClosedForm: {shorten(text(self._formula.inline()), 200)}>"

    def _repr_latex_(self) -> str | None:
        return f"${self.to_latex()}$" if len(str(self)) <= 4 * _SHORT_LENGTH else None


def closed_form_of(X: Matrix[E]) -> ClosedForm:
    if isinstance(X, ByFormula) and X.readable is None:
        return ClosedForm(X.problem.A, X.formula)
    return ClosedForm(cast("Matrix[Scalar]", X._stored()), ClosedFormula(Table(cells_of(X))))


def if_short(X: Matrix[E]) -> ClosedForm | None:
    """The formula of a matrix whose entries cannot be shown, if it is fit to be printed."""
    if isinstance(X, FormalMatrix):
        return closed_form_of(X)  # it has no decimals to fall back on
    if not isinstance(X, ByFormula) or X.shape[0] > _SHORT_SIZE or X.readable is not None:
        return None
    form = closed_form_of(X)
    return form if len(str(form)) <= _SHORT_LENGTH else None
