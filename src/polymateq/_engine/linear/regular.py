"""The only solution of a large rational equation AXB = C, AX - XB = C or X - AXB = C.

Its exact entries may have thousands of digits. So one prime proves that it is the only one, its
digits come from balls, and the fractions are found when they are asked for.
"""

from __future__ import annotations

from functools import cache, cached_property
from itertools import chain
from math import lcm

import attrs

from polymateq._algebra.algorithms.constructions import columns, generators_of
from polymateq._algebra.functions.linear import LinearEquation
from polymateq._algebra.matrix import Matrix, denominator
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._delta import routes
from polymateq._delta.sylvester import cyclic_subspaces
from polymateq._engine.domains import Domain, Exact
from polymateq._engine.members import DIGITS, Deferred, Entries, Member
from polymateq._engine.problem import require
from polymateq._numbers.fields.embedding import modulo_a_prime
from polymateq._numbers.roots.enclosure import Enclosures, tolerance
from polymateq._numbers.roots.linear import Chain, LinearBalls, Quotient, Recurrence
from polymateq._progress import tracked
from polymateq._syntax.document import ClosedFormula
from polymateq._syntax.tree import Node

_SHORT_DIGITS = 20
"""A fraction whose denominator has more digits than this is too long to read."""


def only_solution(equation: LinearEquation[Scalar]) -> Member | None:
    """Return the solution, if the equation has one of these forms and is shown to have just one."""
    terms = equation.map.terms
    if any(term.transposed for term in terms) or equation.map.shape != equation.map.image:
        return None
    if len(terms) == 1:
        A, B = terms[0].left, terms[0].right
        if (A is None and B is None) or not all(map(_is_invertible, filter(None, (A, B)))):
            return None
        return Sole(equation, Quotient(A, equation.constant, B))
    if (X := routes.short_solution(equation)) is not None:
        return Entries(X)
    form = _TwoTerms.of(equation)
    return Sole(equation, form) if form and form.is_regular else None


def _is_invertible(M: Matrix[Scalar]) -> bool:
    """Say whether M is shown to be invertible modulo a prime, and so is invertible."""
    residue = modulo_a_prime(M)
    return residue is not None and bool(residue.det())


def _is_scalar(M: Matrix[Scalar]) -> bool:
    return bool(M[0, 0]) and M**0 * M[0, 0] == M


@attrs.frozen(eq=False)
class _TwoTerms:
    """Sylvester's equation AX - XB = C, or Stein's equation X - AXB = C."""

    A: Matrix[Scalar]
    B: Matrix[Scalar]
    C: Matrix[Scalar]
    is_steins: bool

    @classmethod
    def of(cls, equation: LinearEquation[Scalar]) -> _TwoTerms | None:
        factors, C, one = equation.map.factors(), equation.constant, equation.map.K.one
        for (A, R), (L, B) in (factors, factors[::-1]) if len(factors) == 2 else ():
            if _is_scalar(L) and _is_scalar(R):
                A, B = A * R[0, 0], B * -L[0, 0]
                d = lcm(denominator(A), denominator(B))
                return cls(A * d, B * d, C * d, is_steins=False)
            if _is_scalar(L) and _is_scalar(B):
                scale = one / (L[0, 0] * B[0, 0])
                return cls(A * -scale, R, C * scale, is_steins=True)
        return None

    def _turned(self, f: Polynomial[Scalar]) -> Polynomial[Scalar]:
        """Return f, but for Stein's equation with its coefficients in reverse order."""
        return f.field.build_polynomial(f.coefficients()[::-1]) if self.is_steins else f

    @property
    def is_regular(self) -> bool:
        """Whether the characteristic polynomials show, modulo a prime, that there is one X."""
        A, B = modulo_a_prime(self.A), modulo_a_prime(self.B)
        if A is None or B is None:
            return False
        return A.charpoly().gcd(self._turned(B.charpoly())).degree == 0

    @property
    def is_symmetric(self) -> bool:
        """Whether Xᵀ solves the equation whenever X does."""
        signs = (1, -1) if self.is_steins else (-1,)
        return self.C == self.C.T and any(self.B.T * sign == self.A for sign in signs)

    @cached_property
    def balls(self) -> LinearBalls:
        characteristic, chains = self.A.charpoly(), []

        @cache
        def at_A(g: Polynomial[Scalar]) -> Matrix[Scalar]:
            return (g % characteristic)(self.A)

        for f, krylov in tracked("cyclic subspaces", cyclic_subspaces(self.B)):
            vectors = columns(krylov, range(f.degree)[::-1]) if self.is_steins else krylov
            chains.append(Chain(vectors, g := self._turned(f), at_A(g)))
        return Recurrence(self.A, -self.C if self.is_steins else self.C, chains, self.is_steins)


@attrs.frozen(eq=False)
class Sole(Deferred):
    """The only solution of a rational equation, whose fractions are found on demand."""

    equation: LinearEquation[Scalar]
    _form: Quotient | _TwoTerms

    is_enclosed = has_entries = True

    @property
    def domain(self) -> Domain:
        return Exact(self.equation.map.K)

    @property
    def given(self) -> Matrix[Scalar]:
        return generators_of(self.equation.map.K)

    @property
    def shape(self) -> tuple[int, int]:
        return self.equation.map.shape

    @property
    def is_real_symmetric(self) -> bool:
        return isinstance(self._form, _TwoTerms) and self._form.is_symmetric

    @property
    def _balls(self) -> LinearBalls:
        return self._form.balls if isinstance(self._form, _TwoTerms) else self._form

    def enclosure(self, digits: int | None) -> Enclosures:
        return self._balls.enclosure(None if digits is None else tolerance(digits))

    @cached_property
    def discs(self) -> Enclosures:
        return self.enclosure(DIGITS[0])

    @cached_property
    def _explicit(self) -> Matrix[Scalar]:
        flat = routes.solutions((self.equation,))
        assert flat is not None
        require(self.equation.holds(flat.point))
        return flat.point

    def explicit(self) -> Matrix[Scalar]:
        return self._explicit

    small = explicit

    @property
    def readable(self) -> Matrix[Scalar]:
        return self._explicit

    @cached_property
    def _is_long(self) -> bool:
        """Whether an entry in the first or the last row is proved to be no short fraction."""
        outer = slice(None, None, self.shape[0] - 1)
        discs = chain(*self._balls.enclosure(tolerance(2 * _SHORT_DIGITS + 5), outer))
        return any(d.real.limit_denominator(10**_SHORT_DIGITS) not in d for d in discs)

    @property
    def as_shown(self) -> Member:
        return self if self._is_long else Entries(self._explicit)

    @property
    def cells(self) -> list[list[Node]] | None:
        return None if self._is_long else super().cells

    def closed_form(self) -> ClosedFormula:
        return Entries(self._explicit).closed_form()

    def is_evidently(self, other: Member) -> bool:
        return isinstance(other, Sole) and self.equation == other.equation
