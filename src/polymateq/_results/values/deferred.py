"""A formula as the `Matrix` that users hold, whose field is built only when arithmetic asks.

That can fail: a number field may be over the limit, and none holds roots of parameters.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix, is_table
from polymateq._algebra.phrases import abridged, width_in_repr
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import constants
from polymateq._backends import registry
from polymateq._engine.members import DIGITS, Deferred, Entries, Member
from polymateq._errors import FieldError, InputError, InputTypeError, LimitError, UndecidedError
from polymateq._lazy import lazy
from polymateq._model.continuum import Continuum
from polymateq._numbers.fields.fingerprints import of_enclosed
from polymateq._numbers.roots.enclosure import Enclosures, rounded
from polymateq._syntax.document import Clipped, ClosedFormula, Display, Table, X
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Symbol
from polymateq._writing import latex
from polymateq._writing.arrays import rounded_array
from polymateq._writing.text import captioned, printed

if TYPE_CHECKING:
    import sympy

    from polymateq._writing import symbolic
    from polymateq._writing.arrays import Array
else:
    symbolic = lazy("polymateq._writing.symbolic")

_LONGEST_FORMULA = 2400


def matrix_of(member: Member) -> Matrix[Scalar]:
    """Return the `Matrix` that users hold for a solution of the engine."""
    return DeferredMatrix(member) if isinstance(member, Deferred) else member.explicit()


def member_of(matrix: Matrix[Scalar]) -> Member:
    """Return the solution of the engine that stands behind a user's `Matrix`."""
    return matrix.formula if isinstance(matrix, DeferredMatrix) else Entries(matrix)


def displayed(member: Member, name: Symbol = X) -> Display | ClosedFormula:
    """Show the entries if they are readable; else their decimals; else the formula."""
    member = Entries(member.explicit()) if member.has_entries else member
    if (cells := member.cells) is not None:
        return Display(name, Table(cells))
    return decimals(member, name) if member.is_enclosed else member.closed_form()


def decimals(member: Member, name: Symbol) -> Display:
    """Show the entries as rounded decimals."""
    return Display(name, Table([list(map(rounded, row)) for row in member.floats]))


def preview(member: Member, width: int = 60) -> Table:
    """Return the corners of a solution that has readable entries or decimals."""
    if (cells := member.cells) is not None:
        return abridged((len(cells), len(cells[0])), lambda i, j: Clipped(cells[i][j], width))
    discs = member.floats
    return abridged(member.shape, lambda i, j: rounded(discs[i][j]))


@attrs.frozen(eq=False, repr=False)
class DeferredMatrix(Matrix[Scalar]):
    """A matrix that is held as a formula, and builds its number field only for arithmetic."""

    formula: Deferred
    _is_deferred = True

    def _stored(self) -> Matrix[Scalar]:
        return self.formula.explicit()

    @property
    def field(self) -> Field[Scalar]:
        return self._stored().field

    @property
    def shape(self) -> tuple[int, int]:
        return self.formula.shape

    def rows(self) -> tuple[tuple[Scalar, ...], ...]:
        return self._stored().rows()

    def enclosure(self, digits: int = 15) -> Enclosures:
        return self.formula.enclosure(digits)

    def to_numpy(self) -> Array:
        return rounded_array(self.formula.floats, self.formula.domain.is_real)

    def to_sympy(self) -> sympy.Matrix:
        if self.formula.readable is not None:
            return self.formula.readable.to_sympy()
        return symbolic.of_formula(self.formula.given, self.formula.closed_form())

    def to_latex(self) -> str:
        shown = displayed(self.formula)
        return latex.matrix(shown.table) if isinstance(shown, Display) else latex.math(shown)

    def __str__(self) -> str:
        return (
            str(self._stored()) if self.formula.has_entries else printed([displayed(self.formula)])
        )

    def __repr__(self) -> str:
        over, (m, n) = f"over {self.formula.domain.name}", self.shape
        if self.formula.is_enclosed:
            return captioned("Matrix", self.shape, over, preview(self.formula, width_in_repr(n)))
        return f"<Matrix {m}x{n} {over}>\n{shorten(str(self), 800)}"

    def _repr_latex_(self) -> str:
        if self.formula.is_enclosed:
            return f"${latex.matrix(preview(self.formula))}$"
        short = len(str(self)) < _LONGEST_FORMULA
        return f"${self.to_latex()}$" if short else latex.escaped(repr(self))

    def __eq__(self, other: object) -> bool:
        """Compare by value. A number field is built only if no enclosure tells the two apart."""
        if not is_table(other):
            return NotImplemented
        if self.formula.has_entries:
            return self is other or self._stored() == other
        mine, theirs = self.formula, _as_numbers(other, self.shape)
        if theirs is None or mine.is_evidently(theirs):
            return theirs is not None
        if not mine.is_enclosed or not (theirs.is_enclosed or theirs.readable is not None):
            return False
        try:
            apart = any(mine.differs(theirs, digits) for digits in DIGITS)
            if not apart and mine.is_transcendental and theirs.is_transcendental:
                raise UndecidedError(f"these agree to {DIGITS[-1]} digits, which proves nothing")
            return not apart and mine.explicit() == self.field.matrix(theirs.explicit())
        except FieldError:
            return False

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        if (formula := self.formula).has_entries:
            return hash(self._stored())
        return of_enclosed(formula.enclosure) if formula.is_enclosed else hash(formula.key)

    def __reduce__(self) -> tuple[object, ...]:
        return DeferredMatrix, (self.formula,)


def _as_numbers(table: object, shape: tuple[int, int]) -> Member | None:
    """Read a formula or a matrix of complex numbers of this shape; for anything else, return
    None.
    """
    if isinstance(table, DeferredMatrix):
        return table.formula if table.shape == shape else None
    try:
        M = Continuum("CC").matrix(table)
        M = registry.build_field(constants(M.field.spec), None).matrix(M)
    except LimitError:
        raise
    except (InputError, InputTypeError):
        return None
    return Entries(M) if M.shape == shape else None
