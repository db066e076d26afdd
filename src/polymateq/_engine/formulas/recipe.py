"""A real or complex solution as one formula, which can be evaluated in balls or a number field.

With P a companion-Jordan basis of A and V the eigenvectors of the companion matrices, PV is a
Jordan basis, and X = PV·Y·(PV)⁻¹, where Y has one diagonal block for each eigenvalue λ. That block
is built from the *fibre*, the roots μ of f(x) = λ, and the *cover*, the Jordan blocks of X at them.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, groupby, product
from random import Random
from typing import TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import as_row, side_by_side
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.covering import Cover, in_order
from polymateq._engine.fibres.fibre import Choice, Fibre
from polymateq._engine.fibres.local import raised_block
from polymateq._forms.centralizer import random_unit
from polymateq._numbers.fields.rings import JordanBasis, Ring, T
from polymateq._numbers.roots.isolation import ExactNumber

Sparse: TypeAlias = dict[tuple[int, int], T]
Placings: TypeAlias = Iterator[tuple[tuple[int, int], T]]


@attrs.frozen
class Eigenspace:
    """The generalized eigenspace of one complex eigenvalue of A, and the blocks of X on it."""

    fibre: Fibre
    cover: Cover
    offset: int
    """The first column of the fibre's component in the basis."""
    exponent: int = 1
    """The power of the solution that is meant. It is 1 unless the solution is a polynomial in A."""

    @property
    def factor(self) -> Polynomial[Scalar]:
        return self.fibre.component.factor

    @property
    def sizes(self) -> tuple[int, ...]:
        return self.fibre.component.sizes

    @property
    def value(self) -> ExactNumber:
        """λ as a complex number. With parameters there is none, and this raises `FieldError`."""
        return self.fibre.eigenvalue or self.fibre.numbers(0)[0]

    def pieces(self) -> Iterator[tuple[int, int, list[list[int]]]]:
        """Yield the root, the size and the places in A's Jordan basis of each block of X.

        The places are a list with one index for each basis vector z^j·w^i of `local_block`. A
        single root has one such list. A conjugate pair has two, and mixes them as a companion
        matrix does.
        """
        unused: dict[int, list[int]] = {}
        for start, size in zip(accumulate(self.sizes, initial=0), self.sizes, strict=False):
            unused.setdefault(size, []).append(start)

        def claim(e: int, m: int) -> list[int]:
            lengths = [len(range(j, e, m)) for j in range(min(m, e))]
            tops = [unused[length].pop(0) + length - 1 for length in lengths]
            return [tops[v % m] - v // m for v in range(e)]

        for root, e in in_order(self.cover):
            kind = self.fibre.covering.kind(root)
            yield root, e, [claim(e, kind.multiplicity) for _ in range(kind.degree)]


@attrs.frozen
class Recipe:
    """The data of X = PV·Y·(PV)⁻¹: the `basis` P, and the eigenspaces that give V and Y."""

    basis: Matrix[Scalar]
    spaces: tuple[Eigenspace, ...]
    orthogonal: bool
    """Whether A is symmetric with distinct eigenvalues, so that PV has orthogonal columns."""

    @classmethod
    def of(cls, fibres: Sequence[Fibre], choice: Choice, random: Random | None) -> Recipe:
        """Return the recipe of a class's representative, or with `random` of another member."""
        bases, spaces, offset = [], [], 0
        for _, group in groupby(zip(fibres, choice, strict=True), lambda p: id(p[0].component)):
            for fibre, cover in group:
                conjugates = (fibre, fibre.conjugate) if fibre.degree > 1 else (fibre,)
                spaces += [Eigenspace(conjugate, cover, offset) for conjugate in conjugates]
            c = fibre.component
            bases.append(c.basis @ random_unit(c, random) if random and c.sizes[1:] else c.basis)
            offset += c.dimension
        distinct = all(space.sizes == (1,) for space in spaces)
        return cls(side_by_side(bases), tuple(spaces), distinct and c.A == c.A.T)

    @property
    def is_isolated(self) -> bool:
        """Whether X is alone in its class, and so a polynomial in A."""
        return not any(space.fibre.covering.dimension(space.cover) for space in self.spaces)

    def __call__(self, ring: Ring[T], /) -> list[list[T]]:
        """Return the entries of X, evaluated in this ring."""
        return self.assembled(ring, [dict(_on_eigenspace(ring, space)) for space in self.spaces])

    def assembled(self, ring: Ring[T], parts: Sequence[Sparse[T]]) -> list[list[T]]:
        """Return PV·Y·(PV)⁻¹ for the Y with these diagonal blocks, one for each eigenspace."""
        V: Sparse[T] = {}
        V_inverse: Sparse[T] = {}
        Y: Sparse[T] = {}
        start = 0
        for space, part in zip(self.spaces, parts, strict=True):
            value, k = ring.number(space.value), space.factor.degree
            right, left = _eigenvectors(ring, ring.convert(as_row(space.factor))[0], value)
            for column, i in product(range(sum(space.sizes)), range(k)):
                V[space.offset + column * k + i, start + column] = right[i]
                V_inverse[start + column, space.offset + column * k + i] = left[i]
            Y |= {(start + i, start + j): y for (i, j), y in part.items()}
            start += sum(space.sizes)

        def dense(entries: Sparse[T]) -> list[list[T]]:
            zero = ring.rational(0)
            return [[entries.get((i, j), zero) for j in range(start)] for i in range(start)]

        basis = JordanBasis(self.basis, dense(V), dense(V_inverse), self.orthogonal)
        return ring.similar(basis, dense(Y))


def _eigenvectors(ring: Ring[T], g: list[T], value: T) -> tuple[list[T], list[T]]:
    """Return a right and a left eigenvector of the companion matrix of g, with product 1."""
    right = [value**i for i in range(len(g) - 1)]
    quotient = list(accumulate(reversed(g[1:]), lambda q, c: q * value + c))[::-1]
    slope = sum((a * b for a, b in zip(quotient, right, strict=True)), ring.rational(0))
    return right, [q / slope for q in quotient]


def _on_eigenspace(ring: Ring[T], space: Eigenspace) -> Placings[T]:
    """Yield the entries of a Y with the wanted blocks, for which f(Y) is A's Jordan matrix."""
    for root, e, copies in space.pieces():
        block = raised_block(ring.rational, space.fibre.block(ring, root, e), e, space.exponent)
        if len(copies) == 1:
            yield from _placed(block, copies[0], copies[0])
            continue
        mirror = space.fibre.conjugate.block(ring, root, e)
        weights = zip(*space.fibre.projectors(ring, root), strict=True)
        for (rows, columns), (at_mu, at_nu) in zip(product(copies, copies), weights, strict=True):
            mixed = {place: y * at_mu + mirror[place] * at_nu for place, y in block.items()}
            yield from _placed(mixed, rows, columns)


def _placed(block: Mapping[tuple[int, int], T], rows: list[int], columns: list[int]) -> Placings[T]:
    return (((rows[i], columns[j]), y) for (i, j), y in block.items())
