"""`ModularSolution`: one matrix that solves an equation modulo n."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.matrix import Matrix, is_table
from polymateq._algebra.matrix_wrapper import MatrixWrapper
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._engine.members import Entries
from polymateq._lazy import lazy
from polymateq._model.unknowns import Layout
from polymateq._model.wording import Wording
from polymateq._results.values.showing import Style, passages
from polymateq._syntax.document import Passage
from polymateq._syntax.numerals import write_count
from polymateq._syntax.tree import Symbol
from polymateq._writing.text import printed

if TYPE_CHECKING:
    import sympy

    from polymateq._engine.residues import rings
    from polymateq._results.values import several
else:
    rings = lazy("polymateq._engine.residues.rings")
    several = lazy("polymateq._results.values.several")
    sympy = lazy("sympy")


@attrs.frozen(repr=False, eq=False)
class ModularSolution(MatrixWrapper[Scalar]):
    """A matrix X that solves the equation modulo n.

    >>> pm.solve_modulo("X^2 = [1 1; 0 1]", 9).first().modulus
    9
    """

    _whole: Matrix[Scalar] = attrs.field(alias="matrix")
    modulus: int
    _layout: Layout | None = None
    _name: str = "X"

    @property
    def matrix(self) -> Matrix[Scalar]:
        """The matrix over QQ whose entries are the residues from 0 to modulus - 1.

        With several unknowns this raises `InputError`; index by a name instead.

        >>> pm.solve_modulo("2X = [1]", 9).first().matrix.to_strings()
        [['5']]
        """
        if self._layout:
            several.require_one(self._layout)
        return self._whole

    @property
    def _values(self) -> several.Values | None:
        layout = self._layout
        return several.Values(layout, Entries(self._whole), self._reduced) if layout else None

    def _reduced(self, M: Matrix[Scalar]) -> Matrix[Scalar]:
        return M.field.build_matrix(M.shape, rings.integers(rings.reduced(M, self.modulus)))

    def _named(self, name: str) -> object:
        if not self._values and name != self._name:
            raise several.no_such_unknown(name, [self._name])
        return self._values[name] if self._values else self.matrix

    def tolist(self) -> list[list[int]]:
        """Return the rows as lists of integers from 0 to modulus - 1.

        >>> pm.solve_modulo("X^2 = [1 1; 0 1]", 9).first().tolist()
        [[1, 5], [0, 1]]
        """
        K = self.matrix.field
        return [[int(as_rational(K, e) or 0) for e in row] for row in self.matrix.rows()]

    def to_sympy(self) -> sympy.Matrix:
        """Return the matrix of those integers in SymPy.

        >>> pm.solve_modulo("2X = [1]", 9).first().to_sympy()
        Matrix([[5]])
        """
        return self.matrix.to_sympy()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ModularSolution):
            return self.matrix == other if is_table(other) else NotImplemented
        return self.modulus == other.modulus and self._whole == other._whole

    def __hash__(self) -> int:
        return hash(self._whole)

    def _document(self, name: Symbol, style: Style) -> Iterator[Passage]:
        style = attrs.evolve(style, digits=None)
        if self._values:
            return self._values.document(style=style)
        return passages(Entries(self.matrix), name, Wording(), style)

    def _table(self, digits: int | None) -> list[list[str]]:
        return self.matrix.to_strings()

    def _data(self) -> dict[str, object]:
        if self._values:
            return self._values.data(lambda part: {"matrix": part.explicit()})
        return {"matrix": self.matrix}

    def _closed_text(self) -> None:
        return None

    def __str__(self) -> str:
        return printed(self._values.document()) if self._values else str(self.matrix)

    def __repr__(self) -> str:
        if self._values:
            return f"<ModularSolution modulo {write_count(self.modulus)}: {self._values}>"
        text = repr(self.matrix).replace("<Matrix", "<ModularSolution", 1)
        return text.replace("over QQ", f"modulo {write_count(self.modulus)}", 1)

    def _repr_latex_(self) -> str:
        return f"${self._values.to_latex()}$" if self._values else self.matrix._repr_latex_()
