"""`ClosedForm`: a solution as a mathematician would write it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.members import Member
from polymateq._lazy import lazy
from polymateq._syntax.document import ClosedFormula
from polymateq._syntax.printing import shorten
from polymateq._writing.latex import math
from polymateq._writing.text import printed, text

if TYPE_CHECKING:
    import sympy

    from polymateq._writing import symbolic
else:
    symbolic = lazy("polymateq._writing.symbolic")
    sympy = lazy("sympy")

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

    def to_sympy(self) -> sympy.Matrix:
        """Return the value of the formula as a matrix of SymPy.

        >>> pm.solve("X^2 = [2]", field="RR").first().closed_form().to_sympy()
        Matrix([[sqrt(2)]])
        """
        return symbolic.of_formula(self._A, self._formula)

    def to_latex(self) -> str:
        r"""Return the formula as LaTeX.

        >>> print(pm.solve("X^2 = [2]", field="RR").first().closed_form().to_latex())
        X = \left[\begin{array}{r} \sqrt{2} \end{array}\right]
        """
        return math(self._formula)

    def __str__(self) -> str:
        return printed([self._formula])

    def __repr__(self) -> str:
        return f"<ClosedForm: {shorten(text(self._formula.inline()), 200)}>"

    def _repr_latex_(self) -> str | None:
        return f"${self.to_latex()}$" if len(str(self)) <= 4 * _SHORT_LENGTH else None


def if_short(member: Member) -> ClosedFormula | None:
    """Return the formula of a solution whose entries cannot be shown, if it is fit to be
    printed.
    """
    if (member.is_enclosed and member.size > _SHORT_SIZE) or member.cells is not None:
        return None
    formula = member.closed_form()
    # With parameters there are no decimals to fall back on.
    return formula if not member.is_enclosed or is_short(formula) else None


def is_short(formula: ClosedFormula) -> bool:
    return len(text(formula)) <= _SHORT_LENGTH
