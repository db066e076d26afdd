"""Multiplying out an expression in the unknowns, so that each entry is a polynomial in theirs.

An entry of the unknowns is named by its place in Z, the matrix that holds them all. Nothing is
ever cancelled, so the result is valid modulo n too.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, reduce
from itertools import chain, product
from typing import NamedTuple

from polymateq._algebra.field import Field
from polymateq._algebra.functions.entrywise import Monomial, Terms
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._limits import enforce
from polymateq._model.unknowns import Layout
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import (
    Added,
    Assembled,
    Expression,
    Mapped,
    Multiple,
    Multiplied,
    Raised,
    Transposed,
    Unknown,
    UnknownNumber,
)

Rows = Sequence[Sequence[Terms]]
_PRODUCTS_IN_A_STEP = 3


class Quotient(NamedTuple):
    """A matrix of polynomials, divided by one polynomial."""

    rows: Rows
    bottom: Terms


def known_parts(matrices: Iterable[Expression]) -> dict[Expression, Expression]:
    """Return the known matrices and the factors that expressions need, each under its node."""
    found: dict[Expression, Expression] = {}
    for M in matrices:
        inner = (part for each in M.walk() if each.has_unknown for part in each.parts)
        found |= {part: part for part in (M, *inner) if not part.has_unknown}
        scaled = (part for part in M.walk() if part.has_unknown and isinstance(part, Multiple))
        found |= {part: expressions.table([[part.number]]) for part in scaled}
    return found


class Expander:
    """The arithmetic of matrices of polynomials. It records all that it divides by.

    `known` has the values over K of the `known_parts`.
    """

    def __init__(
        self, K: Field[Scalar], known: Mapping[Expression, Matrix[Scalar]], layout: Layout
    ) -> None:
        self.K, self.known, self.layout = K, known, layout
        self.one: Terms = {(): K.one}
        self.inverted: list[Terms] = []
        self._work, self._values = 0, dict[Expression, Quotient]()

    def of(self, M: Expression) -> Quotient:
        """Return the expression multiplied out."""
        if M not in self._values:
            self._values[M] = self._expanded(M)
        return self._values[M]

    def difference(self, left: Expression, right: Expression) -> list[Terms]:
        """Return the numerators of the entries of left - right, row after row."""
        minus = self._scaled(self.of(right), {(): -self.K.one})
        return list(chain(*self._added(self.of(left), minus).rows))

    def require_inverse(self, M: Expression) -> None:
        """Record that M must be invertible."""
        self.inverted.append(self._minor(self.of(M).rows))

    def _expanded(self, M: Expression) -> Quotient:
        if not M.has_unknown:
            rows = self.known[M].rows()
            return Quotient([[{(): c} if c else {} for c in row] for row in rows], self.one)
        parts = list(map(self.of, M.parts))
        match M:
            case Unknown():
                u, width = (
                    self.layout.unknowns[self.layout.names.index(M.label)],
                    self.layout.shape[1],
                )
                entries: Rows = [
                    [{(i * width + j,): self.K.one} for j in u.columns] for i in u.rows
                ]
                is_number = isinstance(M, UnknownNumber)
                return (
                    self._diagonal(M, entries[0][0]) if is_number else Quotient(entries, self.one)
                )
            case Multiple():
                c = self.known[M][0, 0]
                return self._scaled(parts[0], {(): c} if c else {})
            case Added():
                return reduce(self._added, parts)
            case Multiplied():
                return reduce(self._multiplied, parts)
            case Transposed():
                return Quotient(list(zip(*parts[0].rows, strict=True)), parts[0].bottom)
            case Raised():
                base = parts[0] if M.exponent >= 0 else self._inverse(parts[0])
                return reduce(
                    self._multiplied, [base] * abs(M.exponent), self._diagonal(M, self.one)
                )
            case Assembled():
                return self._assembled(parts, M.columns.length or 1)
        assert isinstance(M, Mapped)
        return self._mapped(M, parts[0])

    def _mapped(self, M: Mapped, A: Quotient) -> Quotient:
        """Return a trace, a determinant or an adjugate. A conjugation changes nothing here."""
        n = len(A.rows)
        if M.function == "trace":
            return self._diagonal(M, self._sum(A.rows[i][i] for i in range(n)), A.bottom)
        if M.function == "det":
            return self._diagonal(M, self._minor(A.rows), self._times(*[A.bottom] * n))
        if M.function == "adj":
            return Quotient(self._adjugate(A.rows), self._times(*[A.bottom] * (n - 1)))
        return A

    def _diagonal(self, M: Expression, top: Terms, bottom: Terms | None = None) -> Quotient:
        size = range(M.rows.length or 1)
        return Quotient([[top if i == j else {} for j in size] for i in size], bottom or self.one)

    def _assembled(self, cells: Sequence[Quotient], width: int) -> Quotient:
        bottoms = [
            c.bottom for k, c in enumerate(cells) if c.bottom not in (d.bottom for d in cells[:k])
        ]
        tops = [self._times(c.rows[0][0], *(b for b in bottoms if b != c.bottom)) for c in cells]
        return Quotient(
            [tops[i : i + width] for i in range(0, len(tops), width)], self._times(*bottoms)
        )

    def _scaled(self, A: Quotient, f: Terms) -> Quotient:
        return Quotient([[self._times(e, f) for e in row] for row in A.rows], A.bottom)

    def _added(self, A: Quotient, B: Quotient) -> Quotient:
        bottom = A.bottom
        if B.bottom != bottom:
            A, B, bottom = (
                self._scaled(A, B.bottom),
                self._scaled(B, bottom),
                self._times(bottom, B.bottom),
            )
        rows = (zip(*pair, strict=True) for pair in zip(A.rows, B.rows, strict=True))
        return Quotient([list(map(self._sum, row)) for row in rows], bottom)

    def _multiplied(self, A: Quotient, B: Quotient) -> Quotient:
        columns = list(zip(*B.rows, strict=True))

        def entry(row: Sequence[Terms], column: Sequence[Terms]) -> Terms:
            return self._sum(self._times(a, b) for a, b in zip(row, column, strict=True) if a and b)

        rows = [[entry(row, column) for column in columns] for row in A.rows]
        return Quotient(rows, self._times(A.bottom, B.bottom))

    def _inverse(self, A: Quotient) -> Quotient:
        """Return the adjugate over the determinant; or for a multiple f·I, just I over f."""
        places = list(product(range(len(A.rows)), repeat=2))
        if all(A.rows[i][j] == (A.rows[0][0] if i == j else {}) for i, j in places):
            top, bottom = [[self.one if e else {} for e in row] for row in A.rows], A.rows[0][0]
            inverse = Quotient(top, bottom)
        else:
            inverse = Quotient(self._adjugate(A.rows), self._minor(A.rows))
        self.inverted.append(inverse.bottom)
        return self._scaled(inverse, A.bottom)

    def _adjugate(self, rows: Rows) -> Rows:
        def cofactor(i: int, j: int) -> Terms:
            rest = [[*row[:j], *row[j + 1 :]] for row in (*rows[:i], *rows[i + 1 :])]
            return self._times(self._minor(rest), {(): self.K.one * (-1) ** (i + j)})

        return [[cofactor(i, j) for i in range(len(rows))] for j in range(len(rows))]

    def _minor(self, rows: Rows) -> Terms:
        """Return the determinant, by expansion along the rows."""

        @cache
        def below(columns: tuple[int, ...]) -> Terms:
            row = rows[len(rows) - len(columns)] if columns else ()
            terms = (
                self._times(
                    row[j], below(columns[:k] + columns[k + 1 :]), {(): self.K.one * (-1) ** k}
                )
                for k, j in enumerate(columns)
                if row[j]
            )
            return self._sum(terms) if columns else self.one

        enforce("unknowns", len(rows), "the size of a determinant with unknowns in it")
        return below(tuple(range(len(rows))))

    def _sum(self, polynomials: Iterable[Terms]) -> Terms:
        return _collected(chain.from_iterable(f.items() for f in polynomials))

    def _times(self, *factors: Terms) -> Terms:
        f, *others = [g for g in factors if g != self.one] or [self.one]
        for g in others:
            self._work += len(f) * len(g) * (1 + len(next(iter(f), ())) // 16)
            enforce("search", self._work // _PRODUCTS_IN_A_STEP, "the work of multiplying out")
            pairs = product(f.items(), g.items())
            f = _collected((tuple(sorted(m + n)), a * b) for (m, a), (n, b) in pairs)
        return f


def _collected(terms: Iterator[tuple[Monomial, Scalar]]) -> Terms:
    total: dict[Monomial, Scalar] = {}
    for monomial, c in terms:
        total[monomial] = total[monomial] + c if monomial in total else c
    return {monomial: c for monomial, c in total.items() if c}
