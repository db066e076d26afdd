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
from polymateq._results.values.deferred import displayed
from polymateq._syntax.document import Passage
from polymateq._syntax.numerals import write_count
from polymateq._syntax.tree import Symbol

if TYPE_CHECKING:
    import sympy
else:
    sympy = lazy("sympy")


@attrs.frozen(repr=False, eq=False)
class ModularSolution(MatrixWrapper[Scalar]):
    """A matrix X that solves the equation modulo n.

    >>> pm.solve_modulo("X^2 = [1 1; 0 1]", 9).first().modulus
    9
    """

    matrix: Matrix[Scalar]
    """The matrix over QQ whose entries are the residues from 0 to modulus - 1."""
    modulus: int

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
        return self.modulus == other.modulus and self.matrix == other.matrix

    def __hash__(self) -> int:
        return hash(self.matrix)

    def _document(self, name: Symbol) -> Iterator[Passage]:
        yield displayed(Entries(self.matrix), name)

    def _data(self) -> dict[str, object]:
        return {"matrix": self.matrix}

    def _closed_text(self) -> None:
        return None

    def __str__(self) -> str:
        return str(self.matrix)

    def __repr__(self) -> str:
        text = repr(self.matrix).replace("<Matrix", "<ModularSolution", 1)
        return text.replace("over QQ", f"modulo {write_count(self.modulus)}", 1)

    def _repr_latex_(self) -> str:
        return self.matrix._repr_latex_()
