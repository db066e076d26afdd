"""A matrix that is linear in some unknowns, and the polynomials that are built from it.

A *form* is a polynomial in those unknowns over a number field.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate, chain, combinations, product, repeat
from operator import add, matmul, mul, sub

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar, as_coordinates
from polymateq._algebra.spec import atoms_of
from polymateq._backends.element import Element
from polymateq._numbers.fields.conjugation import real_and_imaginary_part
from polymateq._numbers.fields.embedding import flint_field
from polymateq._numbers.fields.subfield import generated_by
from polymateq._numbers.fields.trees import carried
from polymateq._numbers.systems.forms import Form, Ring
from polymateq._syntax.tree import IMAGINARY_UNIT


@attrs.frozen(eq=False)
class FormMatrix:
    """A matrix whose entries are forms."""

    rows: Sequence[Sequence[Form]]
    field: Field[Scalar]
    """The field of the constant numbers and matrices that it can be combined with."""
    _theta: Form
    """The primitive element of that field, as a form."""

    @classmethod
    def of(
        cls, point: Matrix[Scalar], directions: Sequence[Matrix[Scalar]], in_parts: bool
    ) -> FormMatrix:
        """Return point + Σ tₖ·directions[k], with an unknown tₖ for each direction.

        With `in_parts`, each tₖ is u + iv for two real unknowns. The forms then have a real field
        of coefficients, and i is a formal symbol in them.
        """
        K = point.field
        if in_parts:
            x, y = real_and_imaginary_part(K.spec)
            ring = Ring(x.field.spec, 2 * len(directions))
            i = ring.unknown(ring.i)
            theta = ring.number(x) + i * ring.number(y)
            weights = [ring.unknown(v) + i * ring.unknown(v + 1) for v in range(0, ring.size, 2)]
        else:
            ring = Ring(K.spec, len(directions))
            theta, weights = ring.unknown(ring.theta), list(map(ring.unknown, range(ring.size)))
        constant = cls((), K, theta).constant
        return sum(map(mul, map(constant, directions), weights), constant(point))

    @property
    def ring(self) -> Ring:
        return self._theta.ring

    @property
    def entries(self) -> list[Form]:
        return list(chain(*self.rows))

    def number(self, value: Scalar) -> Form:
        """Return an element of `field` as a constant form."""
        total = self.ring.number(0)
        for c in reversed(as_coordinates(self.field, value)):
            total = total * self._theta + self.ring.number(c)
        return total

    def constant(self, M: Matrix[Scalar]) -> FormMatrix:
        """Return M as a matrix of constant forms in the same ring."""
        return self._with(map(self.number, row) for row in self.field.matrix(M).rows())

    def _with(self, rows: Iterable[Iterable[Form]]) -> FormMatrix:
        return attrs.evolve(self, rows=list(map(list, rows)))

    def __add__(self, other: FormMatrix) -> FormMatrix:
        return self._with(map(partial(map, add), self.rows, other.rows))

    def __sub__(self, other: FormMatrix) -> FormMatrix:
        return self._with(map(partial(map, sub), self.rows, other.rows))

    def __mul__(self, scalar: Form) -> FormMatrix:
        return self._with((entry * scalar for entry in row) for row in self.rows)

    def __matmul__(self, other: FormMatrix) -> FormMatrix:
        zero, columns = self.ring.number(0), other.T.rows
        return self._with(
            [
                sum((a * b for a, b in zip(row, column, strict=True) if a and b), zero)
                for column in columns
            ]
            for row in self.rows
        )

    @property
    def T(self) -> FormMatrix:
        return self._with(zip(*self.rows, strict=True))

    def conjugate(self) -> FormMatrix:
        """Return the matrix with -i for the formal i: its conjugate, if all else in it is real."""
        ring = self.ring
        mirror = {ring.i: -ring.unknown(ring.i)}
        return self._with((entry.composed(ring, mirror) for entry in row) for row in self.rows)

    @property
    def H(self) -> FormMatrix:
        """The conjugate transpose."""
        return self.conjugate().T

    @property
    def one(self) -> FormMatrix:
        """The identity matrix with as many rows."""
        return self.constant(self.field.identity(len(self.rows)))

    def trace(self) -> Form:
        return sum((row[i] for i, row in enumerate(self.rows)), self.ring.number(0))

    def power_sums(self, number: int) -> list[Form]:
        """Return the traces of the powers 1, 2, ..., `number`."""
        return [power.trace() for power in accumulate(repeat(self, number), matmul)]

    def symmetric_functions(self) -> list[Form]:
        """Return the elementary symmetric functions of the eigenvalues, by Newton's identities.

        The first is the trace, and the last is the determinant.
        """
        ring, found = self.ring, [self.ring.number(1)]
        sums = [-p if k % 2 else p for k, p in enumerate(self.power_sums(len(self.rows)))]
        for k in range(1, len(sums) + 1):
            total = sum(map(mul, reversed(found), sums), ring.number(0))
            found.append(total * ring.number(Fraction(1, k)))
        return found[1:]

    def evaluate(self, f: Polynomial[Scalar]) -> FormMatrix:
        """Return the value of f at this matrix."""
        one, (first, *rest) = (
            self.one,
            reversed(self.field.polynomial(f).coefficients() or [self.field.zero]),
        )
        value = one * self.number(first)
        for c in rest:
            value = value @ self + one * self.number(c)
        return value

    def minors(self, size: int) -> Iterator[Form]:
        """Yield the determinants of all square submatrices of this size."""

        @cache
        def minor(rows: tuple[int, ...], columns: tuple[int, ...]) -> Form:
            total = self.ring.number(int(not rows))
            for k, j in enumerate(columns):
                term = self.rows[rows[0]][j] * minor(rows[1:], columns[:k] + columns[k + 1 :])
                total = total - term if k % 2 else total + term
            return total

        sides = (combinations(range(len(side)), size) for side in (self.rows, self.rows[0]))
        return (minor(*pair) for pair in product(*sides))


def matrix_at(coordinates: Sequence[Form], shape: tuple[int, int]) -> Matrix[Element]:
    """Return the matrix of numbers that some constant forms stand for.

    The forms are the numerators of its entries, row after row, and last their denominator. If the
    formal i is in them, the matrix is over a field that has i too.
    """
    ring = coordinates[0].ring
    zero = ring.number(0)
    real, imaginary = (
        ring.field.build_matrix(
            shape, [[*f.coefficients(ring.i), zero, zero][k].leading for f in coordinates[:-1]]
        )
        * (1 / coordinates[-1].leading)
        for k in (0, 1)
    )
    if imaginary.is_zero():
        return real
    F = flint_field(generated_by([*map(carried, atoms_of(ring.spec)), IMAGINARY_UNIT]))
    return F.matrix(real) + F.matrix(imaginary) * F(IMAGINARY_UNIT)
