"""Linear equations in one X, with the field in which X is sought.

A flat is an affine space of matrices. None stands for the empty set of solutions.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, cached_property, partial
from itertools import islice
from math import prod
from operator import mul
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.field import Field
from polymateq._algebra.functions.linear import System, Term
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar, from_coordinates
from polymateq._algebra.spec import RATIONALS
from polymateq._backends.element import Element
from polymateq._delta import blocks, routes
from polymateq._delta.flat import Flat
from polymateq._engine.answer import Answer, Endless
from polymateq._engine.domains import Domain, domain_of
from polymateq._engine.exceptional import where_ranks_drop
from polymateq._engine.members import Member
from polymateq._engine.problem import require
from polymateq._engine.tally import Status
from polymateq._errors import FieldError
from polymateq._forms.primary import primary_components
from polymateq._lazy import lazy
from polymateq._limits import enforce
from polymateq._model.linear import LinearOperands
from polymateq._model.wording import Wording

if TYPE_CHECKING:
    from polymateq._engine.linear import regular
else:
    regular = lazy("polymateq._engine.linear.regular")

_FEW, _SMALL, _LEAST_ENCLOSED = 16, 100, 16


@attrs.frozen
class LinearProblem:
    system: System[Scalar]
    domain: Domain
    wording: Wording = attrs.field(eq=False)

    @classmethod
    def of(cls, read: LinearOperands) -> LinearProblem:
        """Build the problem from the equations that were read.

        Ranks are generic over RR too, so with parameters there is a general answer besides
        the cases.
        """
        domain = domain_of(read.system[0].map.K, read.continuum, generic=True)
        return cls(read.system, domain, read.wording)

    @property
    def K(self) -> Field[Scalar]:
        return self.domain.K

    @property
    def shape(self) -> tuple[int, int]:
        return self.system[0].map.shape

    @property
    def matrices(self) -> list[Matrix[Scalar]]:
        return [M for equation in self.system for M in equation.matrices]

    @cached_property
    def only(self) -> Member | None:
        """The one solution of a large regular equation over QQ, found without its fractions."""
        is_plain = len(self.system) == 1 and not self.wording.layout and self.K.spec == RATIONALS
        is_large = min(self.shape) >= _LEAST_ENCLOSED
        return regular.only_solution(self.system[0]) if is_plain and is_large else None

    @property
    def dimension(self) -> int | None:
        """The dimension of the space of solutions, or None if there is no solution."""
        if self.only:
            return 0
        return None if self.flat is None else self.flat.dimension

    @property
    def count(self) -> int | None:
        """The number of solutions, or None if it is infinite."""
        return 1 if self.only else count_of(self.flat)

    @cached_property
    def flat(self) -> Flat[Scalar] | None:
        """The affine space of solutions over K, or None if there is no solution.

        The solutions over a larger field are the affine combinations of these there.
        """
        if self.only:
            return Flat(self.only.explicit())
        if layout := self.wording.layout:
            found = blocks.solutions(self.system, [(u.rows, u.shape[1]) for u in layout])
        else:
            found = routes.solutions(self.system)
        require(found is None or self.is_solved_by(found.point))
        return found

    @cached_property
    def form(self) -> tuple[Flat[Scalar], tuple[int, ...]]:
        """The solutions with the free entries of X as coordinates, and those entries' places."""
        assert self.flat is not None
        return in_entries(self.flat)

    @property
    def is_small(self) -> bool:
        return self.shape[0] * self.shape[1] <= _SMALL

    @property
    def plainest(self) -> Flat[Scalar] | None:
        """The space of solutions, with free entries as coordinates if X is small."""
        return self.form[0] if self.flat and self.is_small else self.flat

    @cached_property
    def joins_dissimilar(self) -> bool:
        """Whether an equation is AX = XB, for square A and B that are not similar."""

        def blocks_of(M: Matrix[Scalar]) -> list[object]:
            return [(c.factor, c.sizes) for c in primary_components(M)]

        for T in (e.map for e in self.system if e.constant.is_zero()):
            is_plain = all(
                (t.left is None or t.right is None) and not t.transposed for t in T.terms
            )
            if is_plain and T.shape == T.image == T.shape[::-1]:
                A = B = T.K.build_sparse(T.shape, {})
                for term, (left, right) in zip(T.terms, T.factors(), strict=True):
                    A, B = (A + left, B) if term.right is None else (A, B - right)
                return blocks_of(A) != blocks_of(B)
        return False

    @property
    def status(self) -> Status:
        if self.count is None:
            return Status.INFINITE
        return Status.FINITE if self.count else Status.NONE

    def converted(self, convert: Callable[[Matrix[Scalar]], Matrix[Scalar]]) -> System[Scalar]:
        """Return the system with `convert` applied to each of its known matrices."""
        return tuple(equation.mapped(convert) for equation in self.system)

    def over(self, field: Field[Scalar]) -> System[Scalar]:
        """Return the system, written in another field that holds its coefficients."""
        return self.system if field == self.K else self.converted(field.matrix)

    def is_solved_by(self, X: Matrix[Scalar]) -> bool:
        """Say whether X solves every equation. The field of X must hold their coefficients."""
        return all(equation.holds(X) for equation in self.over(X.field))

    def admit(self, X: object) -> Matrix[Scalar] | None:
        """Return X as a matrix if it is a solution in the domain, and else None."""
        try:
            matrix = self.domain.admit([generators_of(self.K)], X)
        except FieldError:
            return None
        return matrix if self.is_solved_by(matrix) else None

    @cached_property
    def exceptional(self) -> tuple[Element, ...]:
        """The expressions in the parameters whose zeros may need a separate answer.

        Where none vanishes, the equation is defined, and keeps its ranks and its general
        form.
        """
        if not self.K.spec.parameters:
            return ()
        M, constants = self._as_one_system()
        if self.flat is None:
            return where_ranks_drop(M.beside(constants), self.matrices)
        form, _ = self.form
        return where_ranks_drop(M, [*self.matrices, form.point, *form.directions()])

    def _as_one_system(self) -> tuple[Matrix[Scalar], Matrix[Scalar]]:
        """Return M and C for which the equations read M·Z = C, where Z holds the entries of X.

        For a large AX = C or XB = C these are A or Bᵀ themselves, and Z has many columns.
        """
        if len(self.system) == 1 and prod(self.shape) > _FEW:
            equation = routes.simplest(self.system[0])
            match equation.map.terms:
                case [Term(left, None, False)] if left is not None:
                    return left, equation.constant
                case [Term(None, right, False)] if right is not None:
                    return right.T, equation.constant.T
        routes.check_entries(self.system)
        return routes.augmented(self.system)


def in_entries(flat: Flat[Scalar]) -> tuple[Flat[Scalar], tuple[int, ...]]:
    """Return the space with free entries as coordinates, and the places of those entries."""
    enforce("entries", flat.dimension, f"the number of free entries, {flat.dimension:,},")
    return flat.in_entries()


def count_of(flat: Flat[Scalar] | None) -> int | None:
    """Return the number of matrices in the space, or None if it is infinite."""
    if flat is None:
        return 0
    order = flat.point.field.spec.order
    return int(order**flat.dimension) if order else None if flat.dimension else 1


def members(flat: Flat[Scalar] | None) -> Answer[Matrix[Scalar]]:
    """Return a listing of all matrices in the space, or of one if they are infinitely many."""
    if flat is None:
        return Answer(partial(iter, ()), int, Status.NONE)
    if (count := count_of(flat)) is None:
        return Answer(partial(iter, (flat.point, Endless())), lambda: 1, Status.INFINITE)

    @cache
    def first_directions(number: int) -> list[Matrix[Scalar]]:
        return list(islice(flat.directions(), number))

    def item(index: int) -> Matrix[Scalar]:
        """Return the matrix whose coordinates are the digits of the index."""
        K, digits = flat.point.field, []
        while index:
            index, digit = divmod(index, K.spec.order or 1)
            digits.append(element_number(K, digit))
        return sum(map(mul, first_directions(len(digits)), digits), flat.point)

    return Answer(lambda: map(item, range(count)), lambda: count, Status.FINITE, item)


def element_number(K: Field[Scalar], number: int) -> Scalar:
    """Return the element of a finite field whose coordinates are the number's digits in base p."""
    p = K.spec.characteristic
    return from_coordinates(K, [number // p**k % p for k in range(K.spec.degree)])
