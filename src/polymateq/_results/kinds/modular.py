"""Solutions modulo n."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from operator import index
from typing import TYPE_CHECKING, SupportsIndex

import attrs

from polymateq._algebra.algorithms.constructions import from_row
from polymateq._algebra.functions.binomial import composed
from polymateq._algebra.matrix import Matrix, is_table
from polymateq._algebra.matrix_wrapper import MatrixWrapper
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._engine.answer import Answer, nothing
from polymateq._engine.domains import Exact
from polymateq._engine.members import Entries, Member
from polymateq._engine.problem import Problem, require
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError, InputError, InputTypeError, NotInvertibleError
from polymateq._lazy import lazy
from polymateq._numbers.integers.primes import Factored, is_prime, prime_powers
from polymateq._reading.operands import read_operands
from polymateq._reading.text.grammar import read_whole_number
from polymateq._reading.values.entries import Univariate
from polymateq._reading.values.field_choice import Setting
from polymateq._results.core.question import OverField, Question
from polymateq._results.values.deferred import displayed
from polymateq._syntax.document import Passage, Prose, listed, prose
from polymateq._syntax.numerals import write_count
from polymateq._syntax.tree import Symbol

if TYPE_CHECKING:
    import sympy

    from polymateq._engine.conditions import condition as condition_types
    from polymateq._engine.conditions import names
    from polymateq._engine.conditions.condition import Condition
    from polymateq._engine.residues import congruence, rings
    from polymateq._results.core import checking, selection
else:
    checking = lazy("polymateq._results.core.checking")
    condition_types = lazy("polymateq._engine.conditions.condition")
    congruence = lazy("polymateq._engine.residues.congruence")
    names = lazy("polymateq._engine.conditions.names")
    rings = lazy("polymateq._engine.residues.rings")
    selection = lazy("polymateq._results.core.selection")
    sympy = lazy("sympy")


@attrs.frozen(repr=False, eq=False)
class ModularSolution(MatrixWrapper[Scalar]):
    """A matrix X that solves the equation modulo n."""

    matrix: Matrix[Scalar]
    """Over QQ, with the entries 0 to modulus - 1."""
    modulus: int

    def tolist(self) -> list[list[int]]:
        K = self.matrix.field
        return [[int(as_rational(K, e) or 0) for e in row] for row in self.matrix.rows()]

    def to_sympy(self) -> sympy.Matrix:
        return self.matrix.to_sympy()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ModularSolution):
            return self.matrix == other if is_table(other) else NotImplemented
        return self.modulus == other.modulus and self.matrix == other.matrix

    def __hash__(self) -> int:
        return hash(self.matrix)

    def _document(self, name: Symbol) -> Iterator[Passage]:
        yield displayed(Entries(self.matrix), name)

    def _data(self) -> dict[str, object]:
        return {"matrix": self.matrix}

    def _closed_text(self) -> None:
        return None

    def __str__(self) -> str:
        return str(self.matrix)

    def __repr__(self) -> str:
        text = repr(self.matrix).replace("<Matrix", "<ModularSolution", 1)
        return text.replace("over QQ", f"modulo {write_count(self.modulus)}", 1)

    def _repr_latex_(self) -> str:
        return self.matrix._repr_latex_()


def checked_modulus(n: object, stated: int | None) -> int:
    """From the argument, from the text of the equation, or from both."""
    if n is None and (n := stated) is None:
        raise InputTypeError("give the modulus n too")
    if isinstance(n, str):
        n = read_whole_number(n, "the modulus")
    if isinstance(n, bool) or not isinstance(n, SupportsIndex):
        raise InputTypeError(f"the modulus must be an integer, not a {type(n).__name__}")
    if index(n) < 2:
        raise InputError("the modulus must be at least 2")
    if stated not in (None, index(n)):
        raise InputError("there are two different moduli")
    return next((given for given in (n, stated) if isinstance(given, Factored)), index(n))


class Modulo(Question[ModularSolution]):
    """What does not depend on the kind of the equation, which is written over QQ."""

    __slots__ = ()
    modulus: int

    def __attrs_post_init__(self) -> None:
        """A bad denominator or modulus is refused at once."""
        self.answer(())

    @abstractmethod
    def _is_solved_by(self, X: Matrix[Scalar]) -> bool:
        """For an X modulo n."""

    @abstractmethod
    def _method(self) -> list[Prose]:
        """How it is solved, if the modulus is the power of a prime."""

    @abstractmethod
    def _modulo(self, modulus: int) -> Modulo: ...

    def steps(self) -> list[Prose]:
        powers = [prime**k for prime, k in prime_powers(self.modulus, "the modulus")]
        if len(powers) == 1:
            return self._method()
        opening = prose(
            "By the Chinese remainder theorem, a solution modulo {} is the same as one modulo "
            "each of {}. So their numbers multiply.",
            *(self.modulus, listed(powers)),
        )
        return [opening, *(self._modulo(power)._verdict for power in powers)]

    @property
    def _verdict(self) -> Prose:
        return prose("Modulo {}: {}.", self.modulus, selection.Selection(self)._in_words)

    @property
    def place(self) -> Prose:
        return prose("modulo {}", self.modulus)

    @property
    def setting(self) -> Setting:
        return attrs.evolve(super().setting, modulus=self.modulus)

    def data(self) -> dict[str, object]:
        return self.stated() | {"modulus": self.modulus}

    def _reduced(self, M: Matrix[Scalar]) -> Matrix[Scalar]:
        return rings.reduced(M, self.modulus)

    def _checked(self, X: Matrix[Scalar]) -> ModularSolution:
        require(self._is_solved_by(X))
        lifted = self.domain.K.build_matrix(X.shape, rings.integers(X))
        return ModularSolution(lifted, self.modulus)

    def fitted(self, condition: Condition) -> Condition:
        for M in condition.constants:
            self._reduced(M)  # which refuses a denominator that has no inverse
        ring = Exact(rings.ring(self.modulus))
        return names.fitted(condition, ring, f"ZZ/{write_count(self.modulus)}")

    def fault(self, X: object) -> Prose:
        M = self._reduced(self.domain.K.matrix(X))
        return checking.wrong_shape(M, self.shape) or self._mismatch(M) or ()

    def solution(self, X: object, asked: Sequence[Condition]) -> ModularSolution | None:
        try:
            Y = self._reduced(
                self.domain.K.matrix(X.matrix if isinstance(X, ModularSolution) else X)
            )
        except (FieldError, NotInvertibleError):
            return None
        passes = Y.shape == self.shape and self._is_solved_by(Y) and all(c.holds(Y) for c in asked)
        return self._checked(Y) if passes else None


@attrs.frozen
class Congruence(Modulo):
    _rational: Problem
    modulus: int

    @property
    def problem(self) -> Problem:
        return self._rational

    @cached_property
    def _residual(self) -> Problem:
        f, A = self.problem.f, self._reduced(self.problem.A)
        if f.is_polynomial:
            p = from_row(self._reduced(f.constants))
            return Problem(composed(p, f.as_composition[1]), A, Exact(A.field), self.wording)
        if not is_prime(self.modulus):
            raise FieldError(
                "modulo a number that is not prime, an inverse of the unknown is not read; "
                "multiply it out, as X + X^-1 = 3I becomes X^2 + I = 3X"
            )
        left = Univariate(f.expression("x"), "x", kind=f.kind)
        return Problem.of(
            attrs.evolve(read_operands(left, [A], A.field, None), wording=self.wording)
        )

    def _is_solved_by(self, X: Matrix[Scalar]) -> bool:
        return self._residual.is_solved_by(X)

    def _mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        return checking.of_function(self._residual, X)

    def _modulo(self, modulus: int) -> Congruence:
        return Congruence(self._rational, modulus)

    def _method(self) -> list[Prose]:
        ((prime, k),) = prime_powers(self.modulus, "the modulus")
        if k == 1 and self._residual.f.degree > 0:
            return OverField[Scalar](Solver.of(self._residual)).steps()
        if k == 1:
            return [
                ("The unknown drops out, so every matrix is a solution or none is.",),
                self._verdict,
            ]
        opening = prose(
            "A solution is one modulo {} too. The ways to lift a solution to a higher power of {} "
            "solve a system of linear congruences, which may have none, one or many.",
            *(prime, prime),
        )
        return [opening, self._modulo(prime)._verdict, self._verdict]

    @cached_property
    def _every(self) -> Answer[Member]:
        if not self._residual.f.is_polynomial:
            return Solver.of(self._residual).answer()
        f, A = self._residual.f, self._residual.A
        p, (_, m) = f.constants, f.as_composition
        found = congruence.solutions_modulo(
            rings.integers(p) or [0], rings.integers(A), self.modulus, m
        )
        return found.map(lambda entries: Entries(A.field.build_matrix(A.shape, entries)))

    def answer(self, asked: Sequence[Condition]) -> Answer[ModularSolution]:
        conditions = condition_types.Conditions(tuple(asked))
        if why := conditions.obstacle(self._residual):
            return nothing(why)
        found = self._every.filter(conditions.hold) if asked else self._every
        return found.map(lambda member: self._checked(member.explicit()))
