"""`SolutionSet`: the whole answer, with its families and its proof. Each kind has a subclass."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Generic, cast

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._errors import InfiniteSolutionsError, InputError, UndecidedError, of_another_kind
from polymateq._lazy import lazy
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.question import Question
from polymateq._results.core.result import EXAMPLES, LISTED, Item
from polymateq._results.core.selection import Selectable
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Prose
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._certificates import certificate as certificates
    from polymateq._results.values import closed_form as closed_forms
    from polymateq._results.values import family as family_types
    from polymateq._results.values import obstruction as obstruction_types
else:
    certificates = lazy("polymateq._certificates.certificate")
    closed_forms = lazy("polymateq._results.values.closed_form")
    family_types = lazy("polymateq._results.values.family")
    obstruction_types = lazy("polymateq._results.values.obstruction")


class Stated(ABC, Generic[E]):
    """The members that show the equation, which `PolyMatrixEquation` and its result share."""

    __slots__ = ()

    @property
    @abstractmethod
    def _equation(self) -> MatrixEquation: ...

    @property
    def p(self) -> Polynomial[E]:
        """The polynomial of the equation p(X) = A. Any other kind raises `InputError`.

        >>> print(pm.solve("X^2 + X = [2 0; 0 6]").p)
        x^2 + x
        """
        return cast("Polynomial[E]", self._equation.sides[0].expanded)

    @property
    def A(self) -> Matrix[E]:
        """The right side of the equation f(X) = A. A linear equation raises `InputError`.

        >>> pm.solve("X^2 + X = [2 0; 0 6]").A.to_strings()
        [['2', '0'], ['0', '6']]
        """
        return cast("Matrix[E]", self._equation.sides[1])

    @property
    def field(self) -> Field[E]:
        """The field of the coefficients. The solutions lie in it too, unless they are sought over
        RR or CC.

        >>> pm.solve("X^2 = [2 1; 1 2]", field="RR").field.name
        'QQ'
        """
        return cast("Field[E]", self._equation.domain.K)


@attrs.frozen(repr=False, eq=False, init=False)
class SolutionSet(Selectable[Solution[E]], Stated[E]):
    """All solutions of an equation. Counting builds no matrix, and listing is lazy.

    >>> result = pm.solve("x^2", [[4, 1], [0, 4]])
    >>> result.status, result.count
    (<Status.FINITE: 'finite'>, 2)
    >>> [solution.matrix.to_strings() for solution in result]
    [[['2', '1/4'], ['0', '2']], [['-2', '-1/4'], ['0', '-2']]]
    """

    _instead = "families() or first()"

    @property
    def _equation(self) -> MatrixEquation:
        return self._question.equation

    @property
    def field_name(self) -> str:
        """The name of the field in which the solutions are sought.

        >>> pm.solve("X^2 = [2 1; 1 2]", field="RR").field_name
        'RR'
        """
        return self._equation.domain.name

    @abstractmethod
    def families(self) -> Iterator[family_types.SolutionFamily[E]]:
        """Yield the families of solutions, in the same order on every run and backend.

        Those of f(X) = A are its similarity classes. A linear equation has at most one.

        >>> [family.dimension for family in pm.solve("X^2 = I_2").families()]
        [0, 2, 0]
        """

    @property
    def family_count(self) -> int:
        """The number of families of solutions; after a heuristic, the number that it found.

        >>> pm.solve("X^2 = I_3").family_count
        4
        """
        if (count := self._family_count) is None:
            raise InfiniteSolutionsError("there are infinitely many; families() lists them lazily")
        return count

    @property
    def _family_count(self) -> int | None:
        """The number of families, or None if there are infinitely many."""
        return len(list(self.families()))

    @property
    def obstructions(self) -> tuple[obstruction_types.Obstruction[E], ...]:
        """The reasons why f(X) = A has no solution. For any other status there are none.

        >>> pm.solve("X^2 = [0 1; 0 0]").obstructions
        (<OnlyCriticalRoots at x>,)
        """
        raise of_another_kind(kind=self._equation.kind)

    @property
    def certificate(self) -> certificates.Certificate:
        """The proof of the status and the counts, for `verify` to check.

        >>> pm.verify(pm.solve("X^2 = [4 1; 0 4]").certificate)
        <Report: over QQ, there are exactly 2 solutions>
        """
        return self._certificate

    @cached_property
    def _certificate(self) -> certificates.Certificate:
        return self._question.certificate()

    @property
    def _has_certificate(self) -> bool:
        return True

    @property
    def exceptional(self) -> tuple[str, ...]:
        """The irreducible polynomials in the parameters at whose roots the answer may change.

        Over a field that is not algebraically closed, another value may still gain solutions, by
        giving a root to a polynomial that has none in general.

        >>> pm.solve("X^2 = [t 1; 0 1]", field="CC").exceptional
        ('t', 't - 1')
        """
        return tuple(map(str, self._critical))

    def principal(self, *, extended: bool = False) -> Solution[E]:
        """Return the principal root or logarithm, or raise `NoSolutionError`.

        The eigenvalues of the principal m-th root have |arg| < π/m, and those of the principal
        logarithm have |Im| < π. With `extended`, a negative eigenvalue of A is accepted, and its
        root has the argument π/m.

        >>> print(pm.solve("x^2", [[2, 1], [0, 2]], field="RR").principal())
        [[sqrt(2), sqrt(2)/4],
         [      0,   sqrt(2)]]
        """
        raise of_another_kind(kind=self._equation.kind)

    def closed_form(self) -> closed_forms.ClosedForm:
        """Return the solutions of exp(X) = A in one formula, with integers k₁, k₂, ...

        Where an eigenvalue of A has several blocks, the other solutions are S·X·S⁻¹ for the
        invertible S that commute with A.

        >>> print(pm.solve("exp(X) = [0 -1; 1 0]").closed_form())
        X = [[0, -pi/2 - 2*pi*k₁], [pi/2 + 2*pi*k₁, 0]], where
          k₁ is any integer
        """
        raise InputError("only exp(X) = A has one formula; each solution has its closed_form()")

    def integer_solutions(self) -> Iterator[Solution[E]]:
        """Yield the solutions that have integer entries, if they are known to be finitely many.

        >>> [X.matrix.to_strings() for X in pm.solve("X^2 = [1 2; 0 1]").integer_solutions()]
        [[['1', '1'], ['0', '1']], [['-1', '-1'], ['0', '-1']]]
        """
        chosen = self.where("integer")
        if chosen.count is None:
            raise UndecidedError("there are infinitely many; where('integer') gives their formula")
        return iter(chosen)

    def _like(self, question: Question[Solution[E]]) -> SolutionSet[E]:
        return type(self)(question)

    def _steps(self) -> list[Prose]:
        return self._question.steps()

    def _items(self, limit: int | None) -> Iterator[Item]:
        """Yield the solutions that a document lists. If they have no count, each family stands for
        its members."""
        if self.count is not None:
            return super()._items(limit)
        shown = (EXAMPLES if self._family_count is None else LISTED) if limit is None else limit
        listed = cast(
            "Iterator[family_types.SolutionFamily[Scalar]]", islice(self.families(), shown)
        )
        return (Item(family.representative, family) for family in listed)

    @property
    def _listable(self) -> tuple[int | None, str]:
        return super()._listable if self.count is not None else (self._family_count, "family")

    def _data(self, items: Sequence[Item]) -> dict[str, object]:
        forms = (family and family._short_form for _, family in items)
        return {
            "family_count": self._family_count,
            "general_forms": [form and form._data() for form in forms],
            "obstructions": [],
            **({"exceptional": self.exceptional} if self.field.spec.parameters else {}),
        }

    def __repr__(self) -> str:
        return f"<SolutionSet: {text(self._headline)}>"
