"""What the equations modulo n share, whatever their kind."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from operator import index
from typing import TYPE_CHECKING, SupportsIndex

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.domains import Exact
from polymateq._engine.problem import require
from polymateq._errors import FieldError, InputError, InputTypeError, NotInvertibleError
from polymateq._lazy import lazy
from polymateq._numbers.integers.primes import Factored, prime_powers
from polymateq._reading.text.grammar import read_whole_number
from polymateq._reading.values.field_choice import Setting
from polymateq._results.core.question import Question
from polymateq._results.core.selection import Selection
from polymateq._results.values.modular_solution import ModularSolution
from polymateq._syntax.document import Prose, listed, prose
from polymateq._syntax.numerals import write_count

if TYPE_CHECKING:
    from polymateq._engine.conditions import names
    from polymateq._engine.conditions.condition import Condition
    from polymateq._engine.residues import rings
    from polymateq._results.core import checking
else:
    checking = lazy("polymateq._results.core.checking")
    names = lazy("polymateq._engine.conditions.names")
    rings = lazy("polymateq._engine.residues.rings")


def checked_modulus(n: object, stated: int | None) -> int:
    """Return the modulus given as the argument n, stated in the equation, or both if they agree."""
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
    """An equation of any kind, written over QQ and solved modulo n."""

    __slots__ = ()
    modulus: int

    def __attrs_post_init__(self) -> None:
        """A bad denominator or modulus is refused at once."""
        self.answer(())

    @abstractmethod
    def _is_solved_by(self, X: Matrix[Scalar]) -> bool:
        """Say whether a matrix modulo n solves the equation."""

    @abstractmethod
    def _method(self) -> list[Prose]:
        """Return the steps of the solution, for a modulus that is a prime power."""

    @abstractmethod
    def _mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        """Say where the equation fails at a matrix modulo n, or return None."""

    @abstractmethod
    def _modulo(self, modulus: int) -> Modulo:
        """Return the same equation modulo another number."""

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
        return prose("Modulo {}: {}.", self.modulus, Selection(self)._in_words)

    @property
    def place(self) -> Prose:
        return prose("modulo {}", self.modulus)

    @property
    def setting(self) -> Setting:
        return attrs.evolve(super().setting, modulus=self.modulus)

    def data(self) -> dict[str, object]:
        return self.equation.data() | {"modulus": self.modulus}

    def _reduced(self, M: Matrix[Scalar]) -> Matrix[Scalar]:
        return rings.reduced(M, self.modulus)

    def _checked(self, X: Matrix[Scalar]) -> ModularSolution:
        require(self._is_solved_by(X))
        lifted = self.equation.domain.K.build_matrix(X.shape, rings.integers(X))
        return ModularSolution(
            lifted, self.modulus, self.equation.wording.layout, self.equation.wording.unknown.name
        )

    def in_the_ring(self, condition: Condition) -> Condition:
        for M in condition.constants:
            self._reduced(M)  # which refuses a denominator that has no inverse
        ring = Exact(rings.ring(self.modulus))
        return names.fitted(condition, ring, f"ZZ/{write_count(self.modulus)}")

    def fault(self, X: object) -> Prose:
        M = self._reduced(self.equation.domain.K.matrix(X))
        return checking.wrong_shape(M, self.equation.shape) or self._mismatch(M) or ()

    def solution(self, X: object, asked: Sequence[Condition]) -> ModularSolution | None:
        try:
            Y = self._reduced(
                self.equation.domain.K.matrix(X._whole if isinstance(X, ModularSolution) else X)
            )
        except (FieldError, NotInvertibleError):
            return None
        passes = (
            Y.shape == self.equation.shape
            and self._is_solved_by(Y)
            and all(c.holds(Y) for c in asked)
        )
        return self._checked(Y) if passes else None
