"""`SolutionFamily`: one similarity class of solutions."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, repeat
from math import prod
from random import Random
from typing import Generic

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._engine.formulas.formula import ByFormula
from polymateq._engine.general import AffineForm, affine_form
from polymateq._engine.orbits import class_size
from polymateq._engine.problem import Choice, Method
from polymateq._errors import FieldError, InfiniteSolutionsError, InputTypeError, LimitError
from polymateq._forms.blocks import Block
from polymateq._forms.centralizer import centralizer_basis
from polymateq._results.general_form import (
    GeneralForm,
    Parametrization,
    by_conjugation,
    by_elimination,
    general_form,
)
from polymateq._results.solution import Solution, checked, matrix_of
from polymateq._syntax.printing import shorten

_SAMPLING_TRIES = 50
_SHORT_SIZE, _SHORT_DIMENSION, _SHORT_EQUATIONS, _SHORT_LENGTH = 4, 6, 4, 400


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
        pairs = zip(self._method.slots, self._choice, strict=True)
        return sum(site.degree * site.covering.dimension(cover) for site, cover in pairs)

    @property
    def count(self) -> int | None:
        """The number of matrices, or None if there are infinitely many."""
        order = self._method.problem.K.spec.order
        if order is None:
            return None if self.dimension else 1
        pairs = zip(self._method.slots, self._choice, strict=True)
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

    def general_form(self) -> GeneralForm:
        """The members as a matrix in named entries, with the equations that those satisfy."""
        return self._general_form

    def parametrization(self) -> Parametrization[E]:
        """The members as a matrix of rational functions in `dimension` free parameters."""
        _, A, X = self._explicit
        chart = None
        with suppress(LimitError):
            chart = by_elimination(self.general_form(), self.dimension, self._method, self._choice)
        return chart or by_conjugation(A, X, self._method, self._choice)

    @cached_property
    def _explicit(self) -> tuple[Polynomial[E], Matrix[E], Matrix[E]]:
        """p, A and a member, over one field that has arithmetic."""
        problem = self._method.problem
        if problem.K.spec.characteristic and self.dimension:
            raise FieldError(
                f"over {problem.K} a family is a finite set, whose affine hull and dimension are "
                "not those of a formula; iterate over it instead"
            )
        X = self.representative.over_number_field()
        return X.field.polynomial(problem.p), X.field.matrix(problem.A), X

    @cached_property
    def _affine_form(self) -> AffineForm[E]:
        p, A, X = self._explicit
        return affine_form(p, A, X) if self.dimension else AffineForm(X, (), (), ())

    @cached_property
    def _general_form(self) -> GeneralForm:
        return general_form(self._affine_form)

    @cached_property
    def _short_form(self) -> GeneralForm | None:
        """The general form of an infinite family, if it is quick to find and fit to be printed."""
        if self.count is not None or self._method.problem.A.shape[0] > _SHORT_SIZE:
            return None
        X = self.representative.matrix
        if self.dimension > _SHORT_DIMENSION or (isinstance(X, ByFormula) and X.readable is None):
            return None
        with suppress(LimitError):
            form = self.general_form()
            if len(form.equations) <= _SHORT_EQUATIONS and len(str(form)) <= _SHORT_LENGTH:
                return form
        return None

    def __str__(self) -> str:
        form = self._short_form
        return repr(self) if form is None else f"A family of dimension {self.dimension}:\n{form}"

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
        shown = self._short_form or self.representative
        return f"A family of dimension {self.dimension}, with {shown._repr_latex_()}"
