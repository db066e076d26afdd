"""The interface that each kind of equation stands behind.

A kind is a `MatrixEquation`, which says what was asked, with a `Question`, which answers it under
conditions, and a `SolutionSet`, which describes the whole answer. The rest of `core` knows no more.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, ClassVar, Literal

from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.domains import Domain
from polymateq._engine.strategy import Strategy
from polymateq._errors import InputError, of_another_kind
from polymateq._model.operands import Scope
from polymateq._model.unknowns import Layout, UnknownMatrix
from polymateq._model.wording import Wording
from polymateq._syntax.document import Prose, hinted

if TYPE_CHECKING:
    from polymateq._certificates.verify import Statement
    from polymateq._results.core.question import Question
    from polymateq._results.core.solution_set import SolutionSet
    from polymateq._results.values.modular_solution import ModularSolution


class MatrixEquation(ABC):
    """An equation as it was read, with the field in which its solutions are sought.

    Two are equal if they are the same equation over the same field, in whatever letters.
    """

    __slots__ = ()

    kind: ClassVar[str]
    """Its kind, as it stands in the sentence "this equation is ..."."""

    @property
    @abstractmethod
    def domain(self) -> Domain:
        """The field in which the solutions are sought."""

    @property
    @abstractmethod
    def wording(self) -> Wording:
        """The user's letters, and the remarks on how the input was read."""

    @property
    @abstractmethod
    def scope(self) -> Scope:
        """The names that a condition may use."""

    @property
    @abstractmethod
    def unknowns(self) -> tuple[UnknownMatrix, ...]:
        """The matrices and numbers that are sought."""

    @abstractmethod
    def solve(self, strategy: Strategy | None) -> SolutionSet[Scalar]:
        """Find all solutions, under the limits that are in force now."""

    @abstractmethod
    def mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        """Say where the equation fails at X, or return None. The field of X holds the equation."""

    @abstractmethod
    def data(self) -> dict[str, object]:
        """Return the members that state the equation in a JSON object."""

    def modulo(self, modulus: int) -> Question[ModularSolution]:
        """Return the same equation, which is written over QQ, as a question modulo n."""
        raise InputError(f"this equation is {self.kind}, and is not solved modulo n")

    def over(self, K: Field[Scalar], continuum: Literal["RR", "CC"] | None) -> MatrixEquation:
        """Return the same equation, written over K and solved in it, or in RR or CC."""
        raise InputError(f"this equation is {self.kind}; solve it again, with the other field")

    def at(self, values: Mapping[str, object]) -> MatrixEquation:
        """Return the equation for a value, with numbers in the place of some of its letters."""
        raise InputError(
            f"this equation is {self.kind}, and only a value such as exp(tA) or A^n is taken at "
            "numbers; give them with the equation instead, as in t = 2"
        )

    def as_certified(self) -> Statement | None:
        """Return the equation as a certificate states it, or None if this kind has none."""
        return None

    @property
    def written(self) -> Prose:
        """The equation in the user's letters."""
        return self.wording.as_written

    @property
    def restated(self) -> list[Prose]:
        """The sentences that say what its matrices were taken to be."""
        return [self.wording.given(self.shape), *map(hinted, self.wording.remarks)]

    def introduced(self, lines: Iterable[Prose]) -> list[Prose]:
        """Return the sentences that define what these lines use and `restated` leaves out."""
        return []

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns of the unknown, or of the matrix of all unknowns."""
        return Layout(self.unknowns).shape

    @property
    def sides(self) -> tuple[Function, Matrix[Scalar]]:
        """The f and the A of f(X) = A, which the public members `p` and `A` show."""
        raise of_another_kind(kind=self.kind)
