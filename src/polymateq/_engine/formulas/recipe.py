"""A real or complex solution as one formula, which balls and number fields both evaluate.

With P a companion-Jordan basis of A and V the eigenvectors of the companion matrices, PV is a
Jordan basis, and X = PV·Y·(PV)⁻¹, where Y has one diagonal block for each eigenvalue.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, product
from math import comb
from typing import Generic, TypeAlias, TypeVar

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._engine.fibres.spectrum import FormalRoot, Preimage, numeric
from polymateq._engine.formulas.local import local_block
from polymateq._numbers.isolation import Algebraic
from polymateq._numbers.rings import JordanBasis, Ring
from polymateq._syntax.tree import Arithmetic

T = TypeVar("T", bound=Arithmetic)
Sparse: TypeAlias = dict[tuple[int, int], T]
Entries: TypeAlias = Iterator[tuple[tuple[int, int], T]]


@attrs.frozen
class Eigenspace(Generic[E]):
    """The generalized eigenspace of one complex eigenvalue, and X's Jordan blocks on it."""

    factor: Polynomial[E]
    offset: int
    """The first column of the factor's component in the basis."""
    sizes: tuple[int, ...]
    value: Algebraic | FormalRoot[E]
    blocks: tuple[tuple[Preimage[E], int], ...]

    def conjugate(self) -> Eigenspace[E]:
        blocks: tuple[tuple[Preimage[E], int], ...] = tuple(
            (Preimage(numeric(mu.number).conjugate(), mu.kind), e) for mu, e in self.blocks
        )
        return attrs.evolve(self, value=numeric(self.value).conjugate(), blocks=blocks)

    def pieces(self) -> Iterator[tuple[Preimage[E], int, list[list[int]]]]:
        """Each block of X with its size, and the place of each z^j·w^i in A's Jordan basis.

        A conjugate pair takes two such lists of places, and mixes them as a companion matrix does.
        """
        unused: dict[int, list[int]] = {}
        for start, size in zip(accumulate(self.sizes, initial=0), self.sizes, strict=False):
            unused.setdefault(size, []).append(start)

        def claim(e: int, m: int) -> list[int]:
            lengths = [len(range(j, e, m)) for j in range(min(m, e))]
            tops = [unused[length].pop(0) + length - 1 for length in lengths]
            return [tops[v % m] - v // m for v in range(e)]

        for root, e in self.blocks:
            yield root, e, [claim(e, root.kind.multiplicity) for _ in range(root.kind.degree)]


@attrs.frozen
class Recipe(Generic[E]):
    p: Polynomial[E]
    basis: Matrix[E]
    spaces: tuple[Eigenspace[E], ...]
    orthogonal: bool
    """Whether A is symmetric with distinct eigenvalues, so that PV has orthogonal columns."""

    def __call__(self, ring: Ring[T], /) -> list[list[T]]:
        V: Sparse[T] = {}
        V_inverse: Sparse[T] = {}
        Y: Sparse[T] = {}
        start, p = 0, _coefficients(ring, self.p)
        for space in self.spaces:
            g, k = _coefficients(ring, space.factor), space.factor.degree
            right, left = _eigenvectors(ring, g, ring.number(numeric(space.value)))
            for column, i in product(range(sum(space.sizes)), range(k)):
                V[space.offset + column * k + i, start + column] = right[i]
                V_inverse[start + column, space.offset + column * k + i] = left[i]
            Y |= {(start + i, start + j): y for (i, j), y in _on_eigenspace(ring, p, space)}
            start += sum(space.sizes)

        def dense(entries: Sparse[T]) -> list[list[T]]:
            zero = ring.rational(0)
            return [[entries.get((i, j), zero) for j in range(start)] for i in range(start)]

        basis = JordanBasis(self.basis, dense(V), dense(V_inverse), self.orthogonal)
        return ring.similar(basis, dense(Y))


def _coefficients(ring: Ring[T], f: Polynomial[E]) -> list[T]:
    return ring.convert(f.field.build_matrix((1, f.degree + 1), f.coefficients()))[0]


def _eigenvectors(ring: Ring[T], g: list[T], value: T) -> tuple[list[T], list[T]]:
    """The right and left eigenvectors of the companion matrix of g, with product 1."""
    right = [value**i for i in range(len(g) - 1)]
    quotient = list(accumulate(reversed(g[1:]), lambda q, c: q * value + c))[::-1]
    slope = sum((a * b for a, b in zip(quotient, right, strict=True)), ring.rational(0))
    return right, [q / slope for q in quotient]


def _on_eigenspace(ring: Ring[T], p: list[T], space: Eigenspace[E]) -> Entries[T]:
    """The entries of a Y with the wanted blocks, for which p(Y) is A's Jordan matrix."""
    for root, e, copies in space.pieces():
        m, mu = root.kind.multiplicity, ring.number(numeric(root.number))
        block = local_block(ring.rational, mu, _taylor(ring, p, mu, range(m, e)), m, e)
        if len(copies) == 1:
            yield from _placed(block, copies[0], copies[0])
            continue
        nu = ring.number(numeric(root.number).conjugate())
        mirror = local_block(ring.rational, nu, _taylor(ring, p, nu, range(m, e)), m, e)
        weights = zip(_projector(ring, mu, nu), _projector(ring, nu, mu), strict=True)
        for (rows, columns), (at_mu, at_nu) in zip(product(copies, copies), weights, strict=True):
            mixed = {place: y * at_mu + mirror[place] * at_nu for place, y in block.items()}
            yield from _placed(mixed, rows, columns)


def _taylor(ring: Ring[T], p: Sequence[T], mu: T, orders: range) -> dict[int, T]:
    return {
        i: sum(
            (p[k] * ring.rational(comb(k, i)) * mu ** (k - i) for k in range(i, len(p))),
            ring.rational(0),
        )
        for i in orders
        if i < len(p)
    }


def _placed(block: Sparse[T], rows: list[int], columns: list[int]) -> Entries[T]:
    return (((rows[i], columns[j]), y) for (i, j), y in block.items())


def _projector(ring: Ring[T], mu: T, nu: T) -> list[T]:
    """Onto the μ-eigenspace of the companion matrix of (x - μ)(x - ν), row after row."""
    zero, gap = ring.rational(0), mu - nu
    return [entry / gap for entry in (zero - nu, ring.rational(1), zero - mu * nu, mu)]
