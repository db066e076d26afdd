"""`SolutionFamily`: what every kind of family does."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from random import Random
from typing import Generic

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._errors import InfiniteSolutionsError, InputTypeError, LimitError, of_another_kind
from polymateq._forms.blocks import Block
from polymateq._results.values.general_form import GeneralForm, Parametrization
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Passage, Prose, prose

SAMPLING_TRIES = 50
_SHORT_EQUATIONS, _SHORT_LENGTH = 4, 400


@attrs.frozen(repr=False)
class SolutionFamily(ABC, Generic[E]):
    """A set of solutions that one formula describes.

    For p(X) = A it is the set of the S·X·S⁻¹, for one solution X and every invertible S that
    commutes with A. For a linear equation it is the set of all solutions.

    >>> *_, reflections, _ = pm.solve("x^2", [[1, 0], [0, 1]]).families()
    >>> reflections.dimension, [["1/2", 1], ["3/4", "-1/2"]] in reflections
    (2, True)
    """

    @property
    @abstractmethod
    def representative(self) -> Solution[E]:
        """The plainest member of the family.

        >>> print(list(pm.solve("X^2 = I_2").families())[1].representative)
        [[1,  0],
         [0, -1]]
        """

    @property
    @abstractmethod
    def dimension(self) -> int:
        """The dimension over the field of the solutions. It is 0 for a single matrix.

        >>> [family.dimension for family in pm.solve("X^2 = I_3").families()]
        [0, 4, 4, 0]
        """

    @property
    @abstractmethod
    def count(self) -> int | None:
        """The number of matrices, or None if there are infinitely many.

        >>> [family.count for family in pm.solve("X^2 = I_2", field="GF(3)").families()]
        [1, 12, 1]
        """

    @property
    def elementary_divisors(self) -> tuple[Block[E], ...]:
        """The elementary divisors that all members share, each with its `factor` and `size`.

        >>> family = next(pm.solve("X^2 = [4 1; 0 4]").families())
        >>> [(str(block.factor), block.size) for block in family.elementary_divisors]
        [('x - 2', 2)]
        """
        raise of_another_kind("elementary_divisors", self.representative._origin.equation.kind)

    def centralizer_basis(self) -> Iterator[Matrix[E]]:
        """Yield a basis of the matrices that commute with A. There may be n² of them.

        >>> len(list(next(pm.solve("X^2 = I_2").families()).centralizer_basis()))
        4
        """
        raise of_another_kind("centralizer_basis()", self.representative._origin.equation.kind)

    def sample(self, seed: int = 0) -> Solution[E]:
        """Return a random member, the same for the same seed. It avoids the representative.

        >>> X = list(pm.solve("X^2 = I_2").families())[1].sample(seed=7)
        >>> X @ X == [[1, 0], [0, 1]]
        True
        """
        if not isinstance(seed, int):
            raise InputTypeError("a seed is an integer")
        return self.representative if self.count == 1 else self._random_member(Random(seed))

    @abstractmethod
    def _random_member(self, random: Random) -> Solution[E]: ...

    def general_form(self) -> GeneralForm:
        """Return the members as a matrix in named entries, with the equations that those satisfy.

        >>> list(pm.solve("X^2 = I_2").families())[1].general_form().equations
        ('a^2 + b*c - 1',)
        """
        return self._general_form

    @property
    @abstractmethod
    def _general_form(self) -> GeneralForm: ...

    @abstractmethod
    def parametrization(self) -> Parametrization[E]:
        """Return the members as a matrix of rational functions in `dimension` free parameters.

        >>> list(pm.solve("X^2 = I_2").families())[1].parametrization().parameters
        ('a', 'b')
        """

    @property
    @abstractmethod
    def _is_small(self) -> bool:
        """Whether it has a general form that is quick to find and worth showing."""

    @cached_property
    def _short_form(self) -> GeneralForm | None:
        """The general form, if it is fit to be printed."""
        with suppress(LimitError):
            form = self.general_form() if self._is_small else None
            if form and len(form.equations) <= _SHORT_EQUATIONS and len(str(form)) <= _SHORT_LENGTH:
                return form
        return None

    def _heading(self, number: Prose) -> Prose:
        return prose("Family {}, a single solution:", number)

    @property
    def _example(self) -> Solution[E]:
        """The member that a document shows."""
        return self.representative

    def _opening(self, number: Prose) -> Iterator[Passage]:
        """Yield what a document says before the representative."""
        yield self._heading(number)
        if self._short_form:
            yield self._short_form._display
        if self.dimension:
            yield ("For example:",)

    def _data(self) -> dict[str, object]:
        return {"dimension": self.dimension}

    @abstractmethod
    def __contains__(self, X: object) -> bool: ...

    def __iter__(self) -> Iterator[Solution[E]]:
        if self.count is None:
            raise InfiniteSolutionsError(
                "this family is infinite; use its representative and sample(seed)"
            )
        return self._members()

    @abstractmethod
    def _members(self) -> Iterator[Solution[E]]: ...

    def __str__(self) -> str:
        form = self._short_form
        return repr(self) if form is None else f"A family of dimension {self.dimension}:\n{form}"

    def _repr_latex_(self) -> str:
        shown = self._short_form or self.representative
        return f"A family of dimension {self.dimension}, with {shown._repr_latex_()}"
