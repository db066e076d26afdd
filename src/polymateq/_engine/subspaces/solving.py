"""The solutions that meet side conditions, found by choosing eigenvalues of H.

Some conditions are decided by the choice itself, before any matrix is built. spectrum.py says what
a choice is, and docs/mathematics.md has the proofs.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, chain, pairwise

import attrs

from polymateq._algebra.functions.pencils import Riccati
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._engine.answer import Answer, Budget, Gap, Mark
from polymateq._engine.conditions.adjoint import (
    Definite,
    Hermitian,
    Normal,
    Semidefinite,
    Symmetric,
)
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.entries import Rational, Real
from polymateq._engine.conditions.stabilizing import Stabilizes
from polymateq._engine.domains import Domain
from polymateq._engine.members import Entries, Member
from polymateq._engine.subspaces.choices import Choices, Slot, Tie
from polymateq._engine.subspaces.graph import Graph
from polymateq._engine.subspaces.spectrum import Choice, Spectrum, is_over_the_field
from polymateq._engine.tally import Status
from polymateq._errors import FieldError, LimitError
from polymateq._limits import current_limits, over_limit
from polymateq._numbers.fields.conjugation import and_conjugate
from polymateq._numbers.fields.embedding import is_real
from polymateq._numbers.roots.mirrors import images, side_of_boundary

_TRIES = 7
"""How much more work a subspace has taken if it stays undecided, at rising precisions."""
_DEROGATORY = (
    "An eigenvalue has several Jordan blocks, so there are infinitely many invariant subspaces. "
    "Only those that have all of such an eigenvalue or none of it were tried."
)


def is_hermitian(equation: object) -> bool:
    """Say whether this is a Riccati equation over numbers that is its own adjoint."""

    def adjoint(M: Matrix[Scalar]) -> Matrix[Scalar]:
        return M.T if is_real(M.field.spec) else M.field.matrix(and_conjugate(M)[1]).T

    with suppress(FieldError):  # if the conjugate of an entry is outside the field
        if isinstance(equation, Riccati) and is_numeric(equation.matrices[0].field.spec):
            return equation.is_kept_by(adjoint)
    return False


@attrs.frozen(eq=False)
class Subspaces:
    """The invariant subspaces that give solutions over a domain, under some conditions."""

    spectrum: Spectrum
    domain: Domain
    conditions: Conditions
    """The conditions, with all that they imply."""
    letters: Collection[str] = ()
    """The user's letters, which a closed form must avoid."""

    # What the eigenvalues decide

    @property
    def is_stabilizing(self) -> bool:
        return any(isinstance(condition, Stabilizes) for condition in self.conditions)

    @cached_property
    def _is_real(self) -> bool:
        """Whether only real solutions are sought, of an equation that is real."""
        spec = self.spectrum.K.spec
        return (
            is_numeric(spec)
            and is_real(spec)
            and (self.domain.is_real or Real() in self.conditions)
        )

    @cached_property
    def _mirrors(self) -> list[bool]:
        """The maps that must fix X and do fix the equation: False for Xᵀ, and True for Xᴴ."""
        equation = self.spectrum.equation
        if not isinstance(equation, Riccati) or not is_numeric(self.spectrum.K.spec):
            return []
        is_symmetric = Symmetric() in self.conditions and equation.is_kept_by(lambda M: M.T)
        return [False] * is_symmetric + [True] * (
            Hermitian() in self.conditions and is_hermitian(equation)
        )

    @property
    def is_mirrored(self) -> bool:
        """Whether the choice decides that X is symmetric or Hermitian."""
        return bool(self._mirrors)

    @cached_property
    def _open(self) -> Conditions:
        """The conditions that a choice leaves open."""
        settled: list[Condition] = [Real()] * self._is_real
        settled += [Symmetric()] * (False in self._mirrors)
        settled += [Hermitian(), Normal()] * (True in self._mirrors)
        return self.conditions.that(lambda c: c not in settled and not isinstance(c, Stabilizes))

    @cached_property
    def _excluded_sides(self) -> set[int]:
        """The values of `side_of_boundary` that no eigenvalue of the subspace may have."""
        equation, sides = self.spectrum.equation, {0, 1} if self.is_stabilizing else set()
        if (
            isinstance(equation, Riccati)
            and True in self._mirrors
            and Definite() in self.conditions
        ):
            sides |= {side for side in (1, -1) if Semidefinite().holds(equation.cost * side)}
        return sides

    @cached_property
    def sides(self) -> list[int]:
        """The `side_of_boundary` of each eigenvalue of a Riccati equation."""
        equation = self.spectrum.equation
        assert isinstance(equation, Riccati)
        return [side_of_boundary(z, equation.is_discrete) for z in chain(*self.spectrum.roots)]

    @property
    def _needs_the_field(self) -> bool:
        return self.domain.is_exact or Rational() in self.conditions

    @cached_property
    def _spans(self) -> list[range]:
        """The slots of each component: one for each root, or just one if no root is needed."""
        is_by_roots = not self._needs_the_field or self._mirrors or self._excluded_sides
        lengths = (c.factor.degree if is_by_roots else 1 for c in self.spectrum.components)
        return [range(*ends) for ends in pairwise(accumulate(lengths, initial=0))]

    @cached_property
    def _ties(self) -> list[Tie]:
        spectrum, ties = self.spectrum, []
        if self._needs_the_field:
            ties.append(Tie([k for span in self._spans for k in (*span[1:], span[0])], False))
        elif self._is_real:
            ties.append(Tie(images([*chain(*spectrum.roots)], True, None), False))
        for conjugates in self._mirrors:
            assert isinstance(spectrum.equation, Riccati)
            roots, is_discrete = [*chain(*spectrum.roots)], spectrum.equation.is_discrete
            ties.append(Tie(images(roots, conjugates, is_discrete), True))
        return ties

    def _choices(self, in_part: bool) -> Choices:
        """Return the choices. With `in_part`, any eigenvalue may be taken only in part."""
        spectrum, slots = self.spectrum, []
        is_discrete = isinstance(spectrum.equation, Riccati) and spectrum.equation.is_discrete
        for component, span in zip(spectrum.components, self._spans, strict=True):
            g, whole = component.factor, sum(component.sizes)
            least = sum(not spectrum.uncontrolled % g**e for e in range(1, whole + 1))
            if is_discrete and not g(0):  # or the matrix that the equation inverts is singular
                least = whole
            allowed = range(whole + 1) if in_part or len(component.sizes) == 1 else (0, whole)
            for k in span:
                is_excluded = self._excluded_sides and self.sides[k] in self._excluded_sides
                most = 0 if is_excluded else whole
                counts = [e for e in allowed if least <= e <= most]
                slots.append(Slot(g.degree // len(span), whole, counts))
        return Choices(slots, self._ties, spectrum.equation.shape[1])

    @cached_property
    def choices(self) -> Choices:
        """The choices of which each belongs to just one subspace."""
        return self._choices(in_part=False)

    @cached_property
    def is_complete(self) -> bool:
        """Whether those are all the subspaces that may give a solution."""
        return self.spectrum.is_regular and self._choices(in_part=True).count == self.choices.count

    # The solutions

    def each_choice(self) -> Iterator[Choice]:
        for counts in self.choices:
            yield tuple(tuple(counts[span.start : span.stop]) for span in self._spans)

    def solution(self, choice: Choice) -> Member | None:
        """Return the solution of a choice, or None if its top block is singular.

        Raise `LimitError` if that cannot be decided.
        """
        if is_over_the_field(choice):
            X = self.spectrum.graph(self.spectrum.basis(choice))
            return None if X is None else Entries(X)
        is_evidently_real = self._is_real or (self._has_all_stable and is_real(self.domain.K.spec))
        graph = Graph(self.spectrum, choice, self.domain, is_evidently_real, self.letters)
        return graph if graph.exists() else None

    @cached_property
    def _has_all_stable(self) -> bool:
        return (
            self.is_stabilizing
            and self.choices.count == 1
            and self.stable == self.choices.dimension
        )

    @property
    def stable(self) -> int:
        """The number of stable eigenvalues, with their multiplicities."""
        each = (sum(c.sizes) for c in self.spectrum.components for _ in range(c.factor.degree))
        return sum(m for m, side in zip(each, self.sides, strict=True) if side < 0)

    def admits(self, graph: Graph) -> bool:
        """Say whether a solution of this equation meets the conditions."""
        if self._needs_the_field:  # whose solutions have exact entries
            return False
        return [*chain(*graph.choice)] in self.choices and self._open.hold(graph)

    @property
    def _work(self) -> int:
        """The number of steps that the search is charged for one choice."""
        return 1 + self.choices.dimension**2 // 2

    def _listing(self) -> Iterator[Member | Mark]:
        """Yield the solutions. Only the choices that fail count against the `search` limit."""
        budget = Budget("the work on subspaces that give no solution")
        if not self.is_complete:
            yield Gap(_DEROGATORY)
        for choice in self.each_choice():
            try:
                if (member := self.solution(choice)) is not None and self._open.hold(member):
                    yield member
                    continue
            except LimitError as error:
                yield Gap(f"A subspace was not decided, since {error}.")
                budget.spend(self._work * _TRIES)
            budget.spend(self._work)

    def _are_all_solutions(self) -> bool:
        """Say whether a theorem shows that each choice gives a solution that meets the conditions.

        It is about the Hermitian solutions in continuous time, where every mode can be controlled
        and the quadratic term is semidefinite.
        """
        equation = self.spectrum.equation
        if self._open or True not in self._mirrors or not self.is_complete:
            return False
        assert isinstance(equation, Riccati)
        if equation.is_discrete or self.spectrum.uncontrolled.degree or 0 in self.sides:
            return False
        return any(Semidefinite().holds(equation.matrices[1] * sign) for sign in (-1, 1))

    def answer(self) -> Answer[Member]:
        """Return the solutions as a lazy listing. If the choices are many, they are not counted."""

        def too_many() -> int:
            raise over_limit("search", f"the work on {self.choices.count:,} subspaces")

        if self.choices.count < 2 or self.choices.count * self._work <= current_limits().search:
            return Answer(self._listing)
        if self._are_all_solutions():
            return Answer(self._listing, lambda: self.choices.count, Status.FINITE)
        return Answer(self._listing, too_many)
