"""Conditions that some entries are 0, and that X is skew.

condition.py says what each method is for.
"""

from abc import abstractmethod
from fractions import Fraction
from itertools import product
from typing import ClassVar

import attrs

from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.conditions.adjoint import Normal, Symmetric, each_eigenvalue
from polymateq._engine.conditions.condition import Condition, Demand
from polymateq._engine.conditions.space import Cut
from polymateq._engine.solver import Solver
from polymateq._numbers.fields.conjugation import and_conjugate, is_on_imaginary_axis
from polymateq._numbers.roots.discs import may_vanish
from polymateq._numbers.roots.enclosure import Enclosures


class _Triangle(Condition):
    """A condition that makes X triangular.

    The upper triangular matrices form an algebra, as do the lower and the diagonal ones. So a
    solution that is a polynomial in A has such a shape exactly if A has.
    """

    needs_numbers = needs_square = False
    is_spectral = is_cut = True

    def is_inherited(self, f: Function) -> bool:
        return True

    def largest_angle(self, solver: Solver) -> Fraction | None:
        return Fraction(0) if solver.problem.domain.is_real else None

    def demand(self, solver: Solver) -> Demand:
        """Require that the eigenvalues lie in the field, since they are the diagonal entries."""
        return Demand(
            "in the field", lambda at, root: at.degree * at.covering.kind(root).degree == 1
        )


class _Zeros(_Triangle):
    """The condition that the entries at certain places are 0."""

    is_additive = True

    @abstractmethod
    def is_zero_at(self, i: int, j: int) -> bool: ...

    def _places(self, rows: int, columns: int) -> list[tuple[int, int]]:
        return [place for place in product(range(rows), range(columns)) if self.is_zero_at(*place)]

    def defect(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        """Return a row of the entries that must be 0."""
        rows = X.rows()
        entries = [X.field.zero, *(rows[i][j] for i, j in self._places(*X.shape))]
        return X.field.build_matrix((1, len(entries)), entries)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.where(self.defect)

    def holds(self, X: Matrix[Scalar]) -> bool:
        return self.defect(X).is_zero()

    def may_hold(self, discs: Enclosures) -> bool:
        return all(0 in discs[i][j] for i, j in self._places(len(discs), len(discs[0])))


class Diagonal(_Zeros):
    name = "diagonal"

    def is_zero_at(self, i: int, j: int) -> bool:
        return i != j


class Upper(_Zeros):
    name = "upper triangular"

    def is_zero_at(self, i: int, j: int) -> bool:
        return i > j


class Lower(_Zeros):
    name = "lower triangular"

    def is_zero_at(self, i: int, j: int) -> bool:
        return i < j


class Triangular(_Triangle):
    name = "triangular"

    def meaning(self, place: object) -> str:
        return "Triangular means upper or lower."

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return attrs.evolve(cut, either=(Upper().defect, Lower().defect))

    def holds(self, X: Matrix[Scalar]) -> bool:
        return Upper().holds(X) or Lower().holds(X)

    def may_hold(self, discs: Enclosures) -> bool:
        return Upper().may_hold(discs) or Lower().may_hold(discs)


class SkewHermitian(Condition):
    name, kept_by = "skew-hermitian", Normal.kept_by
    implies: ClassVar[tuple[Condition, ...]] = (Normal(),)
    is_spectral = is_cut = True

    def demand(self, solver: Solver) -> Demand:
        return each_eigenvalue("on the imaginary axis", is_on_imaginary_axis)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.solving(lambda Y: (Y + Y.H).entries, has_conjugates=True)

    def holds(self, X: Matrix[Scalar]) -> bool:
        same, conjugate = and_conjugate(X)
        return same == -conjugate.T

    def may_hold(self, discs: Enclosures) -> bool:
        return may_vanish(lambda X: X + X.conjugate().transpose(), discs)


class Skew(Condition):
    name, with_conjugates, needs_numbers = "skew-symmetric", SkewHermitian(), False
    kept_by, is_additive, is_cut = Symmetric.kept_by, True, True

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.where(lambda M: M + M.T)

    def holds(self, X: Matrix[Scalar]) -> bool:
        return X == -X.T

    def may_hold(self, discs: Enclosures) -> bool:
        return may_vanish(lambda X: X + X.transpose(), discs)
