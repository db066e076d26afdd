"""The lifts of one solution of f(X) = A modulo a prime ℓ, where the derivative Δ of f is singular.

If X solves the equation modulo ℓʲ, then X + ℓʲZ does so modulo ℓ²ʲ exactly when Z solves a linear
congruence. So once half of the digits in base ℓ are known, the lifts are counted at once. Before
that, only the next digits of such Z are followed, and of those that conjugation exchanges only one.
Below, `known` is the number j of digits that are fixed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, product, repeat
from math import prod

import attrs

from polymateq._algebra.algorithms.constructions import is_scalar
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._delta.operator import DeltaOperator
from polymateq._delta.rules import OfPolynomial
from polymateq._engine.answer import Budget
from polymateq._engine.laziness import lazy_product
from polymateq._engine.residues.rings import integers, moved, moved_polynomial, ring
from polymateq._errors import InconsistentError
from polymateq._numbers.integers.congruences import Coset, congruences

Steps = Sequence[tuple[list[int], int]]
"""Generators of a set of corrections Z: each is a matrix, row after row, with its order."""


@attrs.frozen(eq=False)
class Lifts:
    """The solutions modulo prime^power that reduce to `below` modulo the prime.

    Iteration yields them.
    """

    f: Function
    A: Matrix[Scalar]
    prime: int
    power: int
    below: Matrix[Scalar]
    budget: Budget

    def count(self) -> int:
        """Return the number of lifts."""
        total, pending = 0, [iter([(moved(self.below, self.A.field), 1, 1)])]
        while pending:
            if (node := next(pending[-1], None)) is None:
                pending.pop()
                continue
            X, known, weight = node
            self._spend(known)
            if (found := self._corrections(X, known)) is None:
                continue
            if 2 * known >= self.power:
                total += weight * prod(order for _, order in found.steps)
                continue
            apart, alike = self._next_digits(X, known, found)
            above = self._spanned(self._with(X, known, found.point), known, apart)
            pending.append(zip(above, repeat(known + 1), repeat(weight * self.prime ** len(alike))))
        return total

    def __iter__(self) -> Iterator[Matrix[Scalar]]:
        given = 0

        def above(X: Matrix[Scalar], known: int, found: Coset) -> Iterator[Matrix[Scalar]]:
            start = self._with(X, known, found.point)
            apart, alike = self._next_digits(X, known, found)
            for Y in self._spanned(start, known, apart):
                before = given
                for conjugate in self._spanned(Y, known, alike):
                    yield conjugate
                    if given == before:
                        break

        path = [iter([moved(self.below, self.A.field)])]
        while path:
            if (X := next(path[-1], None)) is None:
                path.pop()
            elif (found := self._corrections(X, known := len(path))) is None:
                self._spend(known)
            elif 2 * known < self.power:
                path.append(above(X, known, found))
            else:
                given += 1
                yield from self._spanned(self._with(X, known, found.point), known, found.steps)

    def _spend(self, known: int) -> None:
        """Charge the budget for one linear system, roughly in proportion to its time.

        A listing is charged only for its dead ends.
        """
        is_quick = known == self.power - 1
        work = self.A.shape[0] ** 4 // (100 if is_quick else 5)
        self.budget.spend((15 if known == 1 else 5) + work + self.power // 20)

    def _with(self, X: Matrix[Scalar], known: int, Z: list[int]) -> Matrix[Scalar]:
        """Return X + ℓ^known·Z."""
        place: int = self.prime**known
        return X + X.field.build_matrix(X.shape, Z) * place

    def _spanned(self, X: Matrix[Scalar], known: int, steps: Steps) -> Iterator[Matrix[Scalar]]:
        """Yield X + ℓ^known·Z for each combination Z of the steps."""
        for weights in lazy_product([partial(range, order) for _, order in steps]):
            terms = ([w * z for z in Z] for (Z, _), w in zip(steps, weights, strict=True) if w)
            Z = list(map(sum, zip(*terms, strict=True)))
            yield self._with(X, known, Z) if Z else X

    @cached_property
    def _units(self) -> list[Matrix[Scalar]]:
        """The matrix units Eᵢⱼ, row after row."""
        R, shape = self.A.field, self.A.shape
        return [R.build_sparse(shape, {(i, j): R.one}) for i, j in product(*map(range, shape))]

    @cached_property
    def _delta(self) -> DeltaOperator[Scalar]:
        """The derivative Δ of f at the solution modulo ℓ."""
        X = self.below
        return DeltaOperator(moved_polynomial(self.f.near(self._square), X.field), X, X)

    @property
    def _square(self) -> Polynomial[Scalar]:
        """The square of the characteristic polynomial of `below`. Δ depends only on f modulo it."""
        return moved_polynomial(self.below.charpoly(), self.A.field) ** 2

    def _corrections(self, X: Matrix[Scalar], known: int) -> Coset | None:
        """Return the Z for which X + ℓ^known·Z is right to twice as many digits, or to all.

        Return None if there is no such Z.
        """
        modulus = self.prime ** min(known, self.power - known)
        rest = [entry // self.prime**known for entry in integers(self.A - self.f(X))]
        if modulus > self.prime:
            delta = OfPolynomial(self.f.near(X.charpoly() ** 2), X, X)
            return congruences([integers(delta(E)) for E in self._units], rest, modulus)
        try:
            found = self._delta.solve(self.below.field.build_matrix(X.shape, rest))
        except InconsistentError:
            return None
        return Coset(integers(found.particular), [(integers(Z), modulus) for Z in found.kernel])

    def _next_digits(self, X: Matrix[Scalar], known: int, found: Coset) -> tuple[Steps, Steps]:
        """Return a basis of the possible changes to the next digit, in two parts.

        The second part spans the changes that conjugation makes, which lead to equally many lifts.
        I + ℓY moves that digit by [Y, X]/ℓ^(known-1), if it keeps A and the earlier digits.
        """
        place = self.prime ** (known - 1)
        moves = [Y @ X - X @ Y for Y in self._commuting]
        if known > 1:
            moves = _killed(moves, moves, place)
        digits = [[entry // place for entry in integers(M)] for M in moves]
        vectors = [*digits, *(Z for Z, _ in found.steps)]
        shape, flat = (len(vectors), len(self._units)), list(chain(*vectors))
        pivots = ring(self.prime).build_matrix(shape, flat).transpose().rref()[1]
        basis = [(j < len(digits), (vectors[j], self.prime)) for j in pivots]
        return [step for moves, step in basis if not moves], [s for moves, s in basis if moves]

    @cached_property
    def _commuting(self) -> list[Matrix[Scalar]]:
        """Matrices that span the Y for which ℓY commutes with A."""
        if is_scalar(self.A):
            return self._units
        images = (Y @ self.A - self.A @ Y for Y in self._units)
        return _killed(self._units, images, self.prime ** (self.power - 1))


def _killed(
    matrices: list[Matrix[Scalar]], images: Iterable[Matrix[Scalar]], modulus: int
) -> list[Matrix[Scalar]]:
    """Return generators of the combinations of the matrices whose image is 0 modulo the modulus.

    `images` holds the image of each matrix under a linear map.
    """
    columns = list(map(integers, images))
    found = congruences(columns, [0] * len(columns[0]), modulus)
    assert found is not None
    terms = (zip(matrices, weights, strict=True) for weights, _ in found.steps)
    sums = (sum((M * w for M, w in each if w), matrices[0] * 0) for each in terms)
    return [*sums, *(M * modulus for M in matrices)]
