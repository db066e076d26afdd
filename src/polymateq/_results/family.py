"""`SolutionFamily`: one similarity class of solutions."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, repeat
from random import Random
from typing import Generic, cast

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.covering import in_order
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.general import AffineForm, affine_form
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError, InfiniteSolutionsError, InputTypeError, LimitError
from polymateq._forms.blocks import Block
from polymateq._forms.centralizer import centralizer_basis
from polymateq._forms.primary import Primary
from polymateq._results.divisors import factor_of
from polymateq._results.general_form import (
    GeneralForm,
    Parametrization,
    by_conjugation,
    by_elimination,
    general_form,
)
from polymateq._results.solution import Solution, unwrapped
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

    _solver: Solver = attrs.field(eq=lambda solver: solver.problem)
    _choice: Choice

    @cached_property
    def representative(self) -> Solution[E]:
        return Solution._of(self._solver, self._solver.member(self._choice))

    @property
    def dimension(self) -> int:
        """Over the field of the solutions. A family of dimension 0 is a single matrix."""
        return self._solver.tally.dimension(self._choice)

    @property
    def count(self) -> int | None:
        """The number of matrices, or None if there are infinitely many."""
        return self._solver.tally.size(self._choice)

    @property
    def elementary_divisors(self) -> tuple[Block[E], ...]:
        """Those of every member, each with its `factor` and `size`."""
        domain = self._solver.problem.domain
        blocks = [
            Block(cast("Polynomial[E]", factor_of(fibre, root, domain)), size)
            for fibre, cover in zip(self._solver.fibres, self._choice, strict=True)
            for root, size in in_order(cover)
        ]
        if domain.is_exact:
            blocks.sort(key=lambda block: canonical_key(block.factor))
        return tuple(blocks)

    def sample(self, seed: int = 0) -> Solution[E]:
        """A random member, the same for the same seed. It avoids the representative."""
        if not isinstance(seed, int):
            raise InputTypeError("a seed is an integer")
        if self.count == 1:
            return self.representative
        random = Random(seed)
        for _ in range(_SAMPLING_TRIES):
            member = self._solver.member(self._choice, random)
            if member.differs(self.representative._member):
                break
        return Solution._of(self._solver, member)

    def centralizer_basis(self) -> Iterator[Matrix[E]]:
        """A basis of the matrices that commute with A, one at a time: there may be n² of them."""
        components = cast("tuple[Primary[E], ...]", self._solver.problem.components)
        A = components[0].A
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
        chart: Parametrization[E] | None = None
        with suppress(LimitError):
            chart = by_elimination(self.general_form(), self._solver, self._choice)
        return chart or by_conjugation(self._explicit, self._solver, self._choice)

    @property
    def _explicit(self) -> Matrix[Scalar]:
        """A member, over a field that has arithmetic."""
        K = self._solver.problem.K
        if K.spec.characteristic and self.dimension:
            raise FieldError(
                f"over {K} a family is a finite set, whose affine hull and dimension are "
                "not those of a formula; iterate over it instead"
            )
        return self.representative._member.explicit()

    @cached_property
    def _general_form(self) -> GeneralForm:
        X = self._explicit
        if not self.dimension:
            return general_form(AffineForm(X, (), (), ()))
        problem = self._solver.problem.moved(X.field)
        return general_form(affine_form(problem.f, problem.A, X))

    @cached_property
    def _short_form(self) -> GeneralForm | None:
        """The general form of an infinite family, if it is quick to find and fit to be printed."""
        if self.count is not None or self._solver.problem.A.shape[0] > _SHORT_SIZE:
            return None
        if self.dimension > _SHORT_DIMENSION or self.representative._member.readable is None:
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
        return self._solver.classify(unwrapped(X)) == self._choice

    def __iter__(self) -> Iterator[Solution[E]]:
        if self.count is None:
            raise InfiniteSolutionsError(
                "this family is infinite; use its representative and sample(seed)"
            )
        return (Solution._of(self._solver, member) for member in self._solver.members(self._choice))

    def __repr__(self) -> str:
        divisors = self.elementary_divisors
        shown = " ".join(map(str, divisors[:8])) + (" ..." if len(divisors) > 8 else "")
        return f"<SolutionFamily of dimension {self.dimension}: {shorten(shown, 120)}>"

    def _repr_latex_(self) -> str:
        shown = self._short_form or self.representative
        return f"A family of dimension {self.dimension}, with {shown._repr_latex_()}"
