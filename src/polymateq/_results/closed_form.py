"""`ClosedForm`: a solution as a mathematician would write it."""

from __future__ import annotations

from functools import cached_property, partial
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec
from polymateq._engine.continuum.closed import table_of
from polymateq._engine.continuum.formula import ByFormula
from polymateq._engine.continuum.generic import FormalMatrix
from polymateq._syntax.formulas import Definition, MatrixSum, Multiple
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import ONE
from polymateq._writing.formulas import lines_of
from polymateq._writing.prose import as_text, latex_lines, text_lines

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

    _spec: FieldSpec
    _X: MatrixSum
    _numbers: tuple[Definition, ...]

    @cached_property
    def _lines(self) -> list[str]:
        return lines_of(self._X, self._numbers)

    @property
    def _prose(self) -> str:
        first, *rest = self._lines
        return f"{first}, where {', '.join(rest)}" if rest else first

    def to_sympy(self) -> sympy.Matrix:
        from polymateq._writing import symbolic  # SymPy is slow to import

        return symbolic.of_formula(self._spec, self._X, self._numbers)

    def to_latex(self) -> str:
        return latex_lines(self._lines)

    def __str__(self) -> str:
        return text_lines(self._lines)

    def __repr__(self) -> str:
        return f"<ClosedForm: {shorten(as_text(self._prose), 200)}>"

    def _repr_latex_(self) -> str | None:
        return f"${self.to_latex()}$" if len(str(self)) <= 4 * _SHORT_LENGTH else None


def closed_form_of(X: Matrix[E]) -> ClosedForm:
    if isinstance(X, ByFormula) and X.readable is None:
        return ClosedForm(X.problem.K.spec, *X.formula)
    return ClosedForm(X.field.spec, MatrixSum((Multiple(ONE, partial(table_of, X)),)), ())


def if_short(X: Matrix[E]) -> ClosedForm | None:
    """The formula of a matrix whose entries cannot be shown, if it is fit to be printed."""
    if isinstance(X, FormalMatrix):
        return closed_form_of(X)  # it has no decimals to fall back on
    if not isinstance(X, ByFormula) or X.shape[0] > _SHORT_SIZE or X.readable is not None:
        return None
    form = closed_form_of(X)
    return form if len(str(form)) <= _SHORT_LENGTH else None
