"""The kind of equation whose solutions are the invariant subspaces of one matrix.

Where those are not finitely many, a small equation is solved as a polynomial system.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Self

import attrs

from polymateq._algebra.functions.pencils import PencilEquation, Riccati
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.answer import Answer, Gap, Mark, Proof
from polymateq._engine.conditions.adjoint import Symmetric
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.conditions.equations import Affine
from polymateq._engine.conditions.names import implied
from polymateq._engine.conditions.stabilizing import Stabilizes, Stabilizing
from polymateq._engine.domains import Exact, domain_of
from polymateq._engine.members import Entries, Member
from polymateq._engine.problem import require
from polymateq._engine.subspaces.graph import Graph
from polymateq._engine.subspaces.solving import Subspaces, is_hermitian
from polymateq._engine.subspaces.spectrum import Spectrum
from polymateq._engine.tally import Status
from polymateq._errors import InputError
from polymateq._model.polynomial import PencilOperands, PolynomialSystem
from polymateq._numbers.integers.primes import is_prime
from polymateq._reading.problems import Read
from polymateq._results.core.checking import sides_differ
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.question import Question
from polymateq._results.core.selection import Selection
from polymateq._results.kinds.modular import Modulo
from polymateq._results.kinds.selected import SelectedEquation, SelectedQuestion
from polymateq._results.kinds.subspaces import worked
from polymateq._results.kinds.system import PolynomialEquations
from polymateq._results.values.deferred import matrix_of
from polymateq._results.values.modular_solution import ModularSolution
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Prose, joined, prose
from polymateq._syntax.tree import Node

_SINGULAR = (
    "The pencil of this equation is singular, so its eigenvalues tell nothing, and the equation is "
    "too large to be solved entry by entry."
)


def posed(read: Read) -> MatrixEquation:
    """Return the equation that was read."""
    found = read.operands
    assert isinstance(found, PencilOperands)
    own, domain = found.equation, domain_of(found.equation.matrices[0].field, found.continuum)
    return SubspaceEquation(
        own.shape, domain, found.wording, read.scope, found.is_open, own, found.loop, found.system
    )


@attrs.frozen
class SubspaceEquation(SelectedEquation):
    """A Riccati equation, or one with all its matrix coefficients on one side of the unknown."""

    form: PencilEquation
    loop: Node | None = attrs.field(eq=False)
    """The closed loop in the user's letters, if "stabilizing" has a meaning."""
    system: PolynomialSystem | None = attrs.field(eq=False)

    kind = "an equation for an invariant subspace"

    @property
    def question(self) -> InSubspaces:
        return InSubspaces(self)

    @cached_property
    def spectrum(self) -> Spectrum:
        return Spectrum(self.form)

    @cached_property
    def stabilizes(self) -> Stabilizes | None:
        """The condition "stabilizing", if it has a meaning here."""
        return (
            Stabilizes(self.form, self.loop)
            if self.loop and isinstance(self.form, Riccati)
            else None
        )

    @cached_property
    def is_of_control(self) -> bool:
        return self.stabilizes is not None and is_hermitian(self.form)

    @property
    def by_entries(self) -> PolynomialEquations | None:
        """The same equation as a polynomial system, if it is small."""
        shared = self.size, self.domain, self.wording, self.scope, self.may_widen
        return None if self.system is None else PolynomialEquations(*shared, self.system)

    def mapped(self, convert: Callable[[Matrix[Scalar]], Matrix[Scalar]]) -> Self:
        system = None if self.system is None else self.system.mapped(convert)
        return attrs.evolve(self, form=self.form.mapped(convert), system=system)

    def mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        defect = self.form.mapped(X.field.matrix).defect(X)
        if defect is None:
            return ("An inverse in the equation does not exist there.",)
        return sides_differ(self.wording.equations[0], defect)

    def modulo(self, modulus: int) -> Question[ModularSolution]:
        if is_prime(modulus):
            return SubspacesModulo(self, modulus)
        if self.by_entries is None:
            raise InputError(
                "modulo a composite number this equation is only searched, up to the size 4x4; "
                "solve it modulo each prime instead"
            )
        return self.by_entries.modulo(modulus)


@attrs.frozen
class InSubspaces(SelectedQuestion):
    """Such an equation over a field."""

    equation: SubspaceEquation

    def fitted(self, condition: Condition) -> Condition:
        own = self.equation.stabilizes if isinstance(condition, Stabilizing) else None
        return super().fitted(own or condition)

    @cached_property
    def _known(self) -> dict[tuple[Condition, ...], Subspaces]:
        return {}

    def _subspaces(self, asked: Sequence[Condition]) -> Subspaces:
        key, domain = tuple(asked), self.equation.domain
        if key not in self._known:
            named = [Symmetric() if isinstance(c, Affine) and c.is_symmetry else c for c in asked]
            spectrum, letters = self.equation.spectrum, self.equation.wording.letters
            self._known[key] = Subspaces(spectrum, domain, implied(named, domain), letters)
        return self._known[key]

    def meets(self, member: Member, asked: Sequence[Condition]) -> bool:
        if isinstance(member, Graph):
            return self._subspaces(asked).admits(member)
        return super().meets(member, asked)

    def _system(self, asked: Sequence[Condition]) -> Selection[Solution[Scalar]] | None:
        """Return the result of the polynomial system, if it knows more than the subspaces do."""
        small, subspaces = self.equation.by_entries, self._subspaces(asked)
        if subspaces.is_complete or small is None:
            return None
        found = Selection(small.question, asked=tuple(asked))
        is_better = not subspaces.spectrum.is_regular or found.status is not Status.INCOMPLETE
        return found if is_better else None

    def _unordered(self, asked: Sequence[Condition]) -> Answer[Solution[Scalar]]:
        subspaces, wording = self._subspaces(asked), self.equation.wording
        if (system := self._system(asked)) is not None:
            return system._answer.map(lambda found: Solution(found._whole, self))
        if not subspaces.spectrum.is_regular:
            return Answer(lambda: iter([Gap(_SINGULAR)]))
        answer = subspaces.answer().map(self._checked)

        def listing() -> Iterator[Solution[Scalar] | Mark]:
            is_empty = True
            for item in answer.listing():
                is_empty &= isinstance(item, Mark)
                yield item
            if is_empty:
                yield Proof(worked.why_none(subspaces, wording))

        return attrs.evolve(answer, listing=listing)

    def _checked(self, member: Member) -> Solution[Scalar]:
        """Check a solution with exact entries. Any other is checked when its entries are built."""
        require(not isinstance(member, Entries) or not self.equation.mismatch(member.matrix))
        return Solution(matrix_of(member), self)

    @cached_property
    def _special(self) -> dict[tuple[Condition, ...], Selection[Solution[Scalar]]]:
        return {}

    def _stabilizing(self, asked: Sequence[Condition]) -> Selection[Solution[Scalar]] | None:
        """Return the stabilizing solution under these conditions, if it is to be listed first."""
        own = self.equation.stabilizes
        if own is None or own in asked or not self.equation.is_of_control:
            return None
        if not self.equation.spectrum.is_regular:
            return None
        return self._special.setdefault(tuple(asked), Selection(self, asked=(*asked, own)))

    def answer(self, asked: Sequence[Condition]) -> Answer[Solution[Scalar]]:
        answer, special = self._unordered(asked), self._stabilizing(asked)
        if special is None or not special._length:
            return answer
        first = special.first()

        def listing() -> Iterator[Solution[Scalar] | Mark]:
            yield first
            yield from (X for X in answer.listing() if isinstance(X, Mark) or first != X)

        return attrs.evolve(answer, listing=listing)

    def remarks(self, asked: Sequence[Condition]) -> list[Prose]:
        special, own = self._stabilizing(asked), self.equation.stabilizes
        if special is None or own is None:
            return []
        if special._length:
            return [prose("The first solution is the stabilizing one. {}", own.meaning(()))]
        if asked or special.status is not Status.NONE:
            return []
        return [joined(" ", ["None is stabilizing.", *special._reasons])]

    def steps(self) -> list[Prose]:
        return [*self.steps_under(()), prose("That gives {}.", Selection(self)._in_words)]

    def steps_under(self, asked: Sequence[Condition]) -> list[Prose]:
        subspaces, system = self._subspaces(asked), self._system(asked)
        steps = worked.steps(subspaces, self.equation.wording, is_tried=system is None)
        return steps if system is None else [*steps, *system._question.steps()[:-1]]


@attrs.frozen
class SubspacesModulo(Modulo):
    """Such an equation modulo a prime, where it is one over a finite field."""

    equation: SubspaceEquation
    modulus: int

    @cached_property
    def _inner(self) -> InSubspaces:
        equation = self.equation.mapped(self._reduced)
        domain = Exact(equation.form.matrices[0].field)
        return InSubspaces(attrs.evolve(equation, domain=domain, loop=None))

    def fitted(self, condition: Condition) -> Condition:
        return self._inner.fitted(super().fitted(condition))

    def answer(self, asked: Sequence[Condition]) -> Answer[ModularSolution]:
        return self._inner.answer(asked).map(lambda found: self._checked(found.matrix))

    def _is_solved_by(self, X: Matrix[Scalar]) -> bool:
        return self._mismatch(X) is None

    def _mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        return self._inner.equation.mismatch(X)

    def _modulo(self, modulus: int) -> SubspacesModulo:
        return SubspacesModulo(self.equation, modulus)

    def _method(self) -> list[Prose]:
        return self._inner.steps()
