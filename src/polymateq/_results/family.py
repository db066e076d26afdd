"""`SolutionFamily`: one similarity class of solutions."""

from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate, repeat
from math import prod
from random import Random
from typing import Generic

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._engine.orbits import class_size
from polymateq._engine.problem import Choice, Method
from polymateq._errors import InfiniteSolutionsError, InputTypeError
from polymateq._forms.blocks import Block
from polymateq._forms.centralizer import centralizer_basis
from polymateq._results.solution import Solution, checked, matrix_of
from polymateq._syntax.printing import shorten

_SAMPLING_TRIES = 50


@attrs.frozen(repr=False)
class SolutionFamily(Generic[E]):
    """The solutions S·X·S⁻¹, for one solution X and every invertible S that commutes with A.

    >>> *_, reflections, _ = pm.solve("x^2", [[1, 0], [0, 1]]).families()
    >>> reflections.dimension, [["1/2", 1], ["3/4", "-1/2"]] in reflections
    (2, True)
    """

    _method: Method[E] = attrs.field(eq=lambda method: method.problem)
    _choice: Choice

    @cached_property
    def representative(self) -> Solution[E]:
        return checked(self._method, self._method.matrix(self._choice))

    @property
    def dimension(self) -> int:
        """Over the field of the solutions. A family of dimension 0 is a single matrix."""
        pairs = zip(self._method.sites, self._choice, strict=True)
        return sum(site.degree * site.covering.dimension(cover) for site, cover in pairs)

    @property
    def count(self) -> int | None:
        """The number of matrices, or None if there are infinitely many."""
        order = self._method.problem.K.spec.order
        if order is None:
            return None if self.dimension else 1
        pairs = zip(self._method.sites, self._choice, strict=True)
        return prod(class_size(site.covering, cover, order**site.degree) for site, cover in pairs)

    @property
    def elementary_divisors(self) -> tuple[Block[E], ...]:
        """Those of every member, each with its `factor` and `size`."""
        return self._method.blocks(self._choice)

    def sample(self, seed: int = 0) -> Solution[E]:
        """A random member, the same for the same seed. It avoids the representative."""
        if not isinstance(seed, int):
            raise InputTypeError("a seed is an integer")
        if self.count == 1:
            return self.representative
        random = Random(seed)
        for _ in range(_SAMPLING_TRIES):
            X = self._method.matrix(self._choice, random)
            if self._method.differ(X, self.representative.matrix):
                break
        return checked(self._method, X)

    def centralizer_basis(self) -> Iterator[Matrix[E]]:
        """A basis of the matrices that commute with A, one at a time: there may be n² of them."""
        A, components = self._method.problem.A, self._method.problem.components
        if all(len(component.sizes) == 1 for component in components):
            yield from accumulate(repeat(A, A.shape[0] - 1), lambda M, N: M @ N, initial=A**0)
            return
        for component in components:
            yield from (component.basis @ Z @ component.dual for Z in centralizer_basis(component))

    def __contains__(self, X: object) -> bool:
        return self._method.classify(matrix_of(X)) == self._choice

    def __iter__(self) -> Iterator[Solution[E]]:
        if self.count is None:
            raise InfiniteSolutionsError(
                "this family is infinite; use its representative and sample(seed)"
            )
        return (checked(self._method, X) for X in self._method.members(self._choice))

    def __repr__(self) -> str:
        divisors = self.elementary_divisors
        shown = " ".join(map(str, divisors[:8])) + (" ..." if len(divisors) > 8 else "")
        return f"<SolutionFamily of dimension {self.dimension}: {shorten(shown, 120)}>"

    def _repr_latex_(self) -> str:
        return f"A family of dimension {self.dimension}, with {self.representative._repr_latex_()}"
