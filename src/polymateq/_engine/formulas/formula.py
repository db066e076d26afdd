"""A solution that is held as a formula in its eigenvalues.

It needs no number field of its own until its exact entries are asked for.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, partial
from itertools import chain
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.algorithms.constructions import as_row, product
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import constants, is_numeric
from polymateq._backends import registry
from polymateq._engine.domains import Domain
from polymateq._engine.fibres.fibre import Choice, Fibre
from polymateq._engine.formulas.closed import closed_form
from polymateq._engine.formulas.explicit import ExplicitRing
from polymateq._engine.formulas.recipe import Recipe
from polymateq._engine.formulas.small_fields import (
    QUICK_BITS,
    READABLE_BITS,
    SMALL_DEGREE,
    if_small,
)
from polymateq._engine.members import DIGITS, Deferred, Member
from polymateq._engine.problem import Problem, require
from polymateq._lazy import lazy
from polymateq._limits import current_limits
from polymateq._numbers.display.phrases import plain_cells
from polymateq._numbers.fields.embedding import is_real
from polymateq._numbers.roots.enclosure import Enclosures, enclose, tolerance
from polymateq._numbers.roots.isolation import ExactNumber, Root
from polymateq._syntax.document import ClosedFormula
from polymateq._syntax.tree import Node, RootOf
from polymateq._syntax.writer import write_node

if TYPE_CHECKING:
    from polymateq._engine.formulas import entrywise as by_entries
    from polymateq._engine.formulas import logarithms
    from polymateq._numbers.display import surds
else:
    by_entries = lazy("polymateq._engine.formulas.entrywise")
    logarithms = lazy("polymateq._engine.formulas.logarithms")
    surds = lazy("polymateq._numbers.display.surds")


_READABLE_LENGTH = 48


def is_readable(entry: str) -> bool:
    """Say whether the text of an entry is short, and names no root by its polynomial."""
    return len(entry) <= _READABLE_LENGTH and "root(" not in entry


def _is_hopeless(mu: ExactNumber) -> bool:
    """Say whether μ has a high degree and no radicals, so that its field is not worth a try."""
    is_high = isinstance(mu, Root) and len(mu.minimal) - 1 > SMALL_DEGREE // 2
    return is_high and isinstance(mu.expression(), RootOf)


@attrs.frozen(eq=False)
class Formula(Deferred):
    """A solution of f(X) = A given by a `Recipe`, which is evaluated exactly or numerically."""

    problem: Problem
    fibres: Sequence[Fibre]
    choice: Choice
    """The similarity class of the solution, as the blocks of X at each of the `fibres`."""
    recipe: Recipe
    _explicit: list[Matrix[Scalar]] = attrs.field(factory=list, init=False)

    @property
    def shape(self) -> tuple[int, int]:
        return self.problem.A.shape

    @property
    def domain(self) -> Domain:
        return self.problem.domain

    @property
    def given(self) -> Matrix[Scalar]:
        return self.problem.A

    @property
    def key(self) -> Choice:
        return self.choice

    @property
    def is_enclosed(self) -> bool:
        return is_numeric(self.problem.K.spec)

    def explicit(self) -> Matrix[Scalar]:
        """Return the matrix over a number field, a real one for RR. It is checked exactly."""
        if self._explicit and self._explicit[0].field.spec.degree <= current_limits().field_degree:
            return self._explicit[0]
        problem, spaces = self.problem, self.recipe.spaces
        if (minimal := self._minimal_over_K()) is not None:
            X = problem.A.polynomial_root(problem.f.ratio.top, minimal)
            require(problem.is_solved_by(X))
            self._explicit[:] = [X]
            return X
        roots = {(s.fibre, use.root): s.value for s in spaces for use in s.cover}
        ring = ExplicitRing.of(problem.K.spec, roots)
        spec = ring.real_subfield() if problem.domain.is_real else ring.field.spec
        images = {fibre.numbers(root)[0]: value for (fibre, root), value in roots.items()}
        X = ring.field.matrix(self.recipe(ring.with_images(problem.f, images)))
        X = registry.build_field(spec, problem.K.backend, or_any=True).matrix(X)
        require(problem.is_solved_by(X))
        self._explicit[:] = [X]
        return X

    def _minimal_over_K(self) -> Polynomial[Scalar] | None:
        """Return the minimal polynomial of X, if that shows X to have its entries in K.

        An isolated solution is a polynomial in A, which its minimal polynomial determines. This
        spares the field of all eigenvalues, which is large if one has a degree above 2.
        """
        spaces = self.recipe.spaces
        is_meant = self.is_enclosed and self.problem.f.is_polynomial and self.recipe.is_isolated
        if not is_meant or all(space.factor.degree <= 2 for space in spaces):
            return None
        # Each factor must bring all its roots, and each root blocks of the same largest size.
        sizes: dict[Polynomial[Scalar], dict[ExactNumber, int]] = {}
        for space in spaces:
            for root, size, _ in space.pieces():
                if (h := space.fibre.minimal(root)).degree != space.factor.degree:
                    return None
                own = sizes.setdefault(h, {})
                own |= {mu: max(size, own.get(mu, 0)) for mu in space.fibre.numbers(root)}
        if any(len(own) != h.degree or len({*own.values()}) > 1 for h, own in sizes.items()):
            return None
        return product(self.problem.K, [h ** max(own.values()) for h, own in sizes.items()])

    def small(self, bits: int = QUICK_BITS) -> Matrix[Scalar] | None:
        factors = (as_row(space.factor) for space in self.recipe.spaces)
        return if_small(self.explicit, [self.problem.f.constants, *factors], bits)

    @cached_property
    def readable(self) -> Matrix[Scalar] | None:
        roots = (s.fibre.numbers(use.root)[0] for s in self.recipe.spaces for use in s.cover)
        if self.is_enclosed and any(map(_is_hopeless, roots)):
            return None
        X = self.small(READABLE_BITS)
        return X if X is not None and all(map(is_readable, chain(*X.to_strings()))) else None

    @cached_property
    def cells(self) -> list[list[Node]] | None:
        X = self.readable
        ways = filter(None, [self._from_roots(), None if X is None else plain_cells(X)])
        texts = ((list(map(write_node, chain(*way))), way) for way in ways)
        fit = [(sum(map(len, each)), way) for each, way in texts if all(map(is_readable, each))]
        return min(fit, key=lambda pair: pair[0])[1] if fit else None

    def _from_roots(self) -> list[list[Node]] | None:
        """Return the entries in radicals and roots of unity if that is quick, or else None."""
        if not self.is_enclosed or self.is_transcendental or not self.problem.is_small:
            return None
        write = partial(by_entries.entrywise, self.problem, self.recipe, self.is_evidently_real)
        try:
            return if_small(write, [self.problem.A], READABLE_BITS)
        except surds.NoSurdError:
            return None

    def enclosure(self, digits: int | None) -> Enclosures:
        discs = enclose(self.recipe, None if digits is None else tolerance(digits))
        if not self.problem.domain.is_real:
            return discs
        return tuple(tuple(attrs.evolve(d, imag=d.imag * 0) for d in row) for row in discs)

    @cached_property
    def discs(self) -> Enclosures:
        return self.enclosure(DIGITS[0])

    @cached_property
    def floats(self) -> Enclosures:
        return self.enclosure(None)

    def closed_form(self) -> ClosedFormula:
        return self._closed_form if self.cells is None else super().closed_form()

    @cached_property
    def _closed_form(self) -> ClosedFormula:
        write = logarithms.closed if self.is_transcendental else closed_form
        return attrs.evolve(write(self.problem, self.recipe), unknown=self.problem.wording.unknown)

    def jordan_blocks(self) -> list[tuple[ExactNumber, int]]:
        return [
            (mu, size)
            for space in self.recipe.spaces
            for root, size, copies in space.pieces()
            for mu in space.fibre.numbers(root)[: len(copies)]
        ]

    @property
    def is_evidently_real(self) -> bool:
        """Whether X is known to be real without a look at its entries.

        A real equation has the conjugate of X as a solution too. So X is real if it is similar to
        its conjugate and alone in its class.
        """
        if self.problem.domain.is_real:
            return True
        if not (self.recipe.is_isolated and is_real(self.problem.K.spec)):
            return False
        blocks = self.jordan_blocks()
        return Counter(blocks) == Counter((mu.conjugate(), size) for mu, size in blocks)

    @property
    def is_transcendental(self) -> bool:
        return self.problem.f.kind == "exp"

    def solves(self, problem: Problem) -> bool:
        """Say whether it was made for the same f and A as this problem, over whatever domain."""
        return problem is self.problem or (problem.f, problem.A) == (self.problem.f, self.problem.A)

    def is_numbered_as(self, problem: Problem) -> bool:
        """Say whether its `choice` means the same class in a problem that it `solves`.

        That is so if both have the same fibres. A parameter that the equation does not use changes
        none of them.
        """
        same_numbers = constants(problem.K.spec) == constants(self.problem.K.spec)
        return same_numbers and problem.domain == self.problem.domain

    def is_evidently(self, other: Member) -> bool:
        """Say whether the other is the same formula, or the same polynomial in A."""
        if not isinstance(other, Formula) or not other.solves(self.problem):
            return False
        if other.is_numbered_as(self.problem):
            return self.choice == other.choice and self.recipe.basis == other.recipe.basis
        if not (self.is_enclosed and other.is_enclosed):
            return False
        return self.recipe.is_isolated and Counter(self.jordan_blocks()) == Counter(
            other.jordan_blocks()
        )
