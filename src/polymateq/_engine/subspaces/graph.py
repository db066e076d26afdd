"""A real or complex solution that is held by the eigenvalues of its subspace."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import chain, count
from math import comb

import attrs

from polymateq._algebra.algorithms.constructions import adjugate, generators_of, side_by_side
from polymateq._algebra.expressions import cells_of, polynomial_in
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.domains import Domain
from polymateq._engine.formulas.formula import is_readable
from polymateq._engine.formulas.naming import free_letter, indexed
from polymateq._engine.formulas.small_fields import QUICK_BITS, READABLE_BITS, if_small
from polymateq._engine.members import DIGITS, Deferred, Member
from polymateq._engine.problem import require
from polymateq._engine.subspaces.spectrum import Choice, Spectrum, multiples
from polymateq._numbers.display.phrases import plain_cells
from polymateq._numbers.fields.divisors import with_roots
from polymateq._numbers.roots.enclosure import Enclosures, tolerance
from polymateq._numbers.roots.graphs import Chain, GraphBalls
from polymateq._numbers.roots.isolation import Root
from polymateq._syntax.document import ClosedFormula, Definition, Table
from polymateq._syntax.tree import Node, Power, Symbol, beside
from polymateq._syntax.writer import write_node

_MOST_READABLE = 6


@attrs.frozen(eq=False)
class Graph(Deferred):
    """The X for which the columns of [I; X] span the subspace with the chosen eigenvalues."""

    spectrum: Spectrum
    choice: Choice
    _domain: Domain
    is_real: bool
    """Whether X is known to be real."""
    _taken: Collection[str]
    """The letters that the closed form must not use."""

    is_enclosed = True

    @property
    def domain(self) -> Domain:
        return self._domain

    @property
    def given(self) -> Matrix[Scalar]:
        return generators_of(self.spectrum.K)

    @property
    def shape(self) -> tuple[int, int]:
        return self.spectrum.equation.shape

    def exists(self) -> bool:
        """Say whether the top block is invertible, so that there is such an X.

        Raise `LimitError` if it seems to be singular, and the proof of that is too long.
        """
        return self._balls.is_defined()

    def _parts(self) -> Iterator[tuple[int, Matrix[Scalar], int | None]]:
        """Yield the index of a component, some columns, and the size of a block.

        The columns are a chain of that block; or with None, exact vectors of the subspace.
        """
        for k, counts in enumerate(self.choice):
            if len(set(counts)) > 1:
                sizes = self.spectrum.components[k].sizes
                yield from ((k, *pair) for pair in zip(self.spectrum.chains(k), sizes, strict=True))
            elif counts[0]:
                yield k, self.spectrum.kernel(k, counts[0]), None

    @cached_property
    def _balls(self) -> GraphBalls:
        chains = []
        for k, vectors, size in self._parts():
            pairs = zip(self.spectrum.roots[k], self.choice[k], strict=True) if size else ()
            chains.append(Chain(vectors, [z for z, e in pairs for _ in range(e, size or 0)]))
        return GraphBalls(chains, self.is_real)

    def enclosure(self, digits: int | None) -> Enclosures:
        discs = self._balls.enclosure(None if digits is None else tolerance(digits))
        return tuple(zip(*discs, strict=True)) if self.spectrum.equation.is_transposed else discs

    @cached_property
    def discs(self) -> Enclosures:
        return self.enclosure(DIGITS[0])

    def _basis(self) -> tuple[Matrix[Scalar], Matrix[Scalar]]:
        """Return the blocks U and V of a basis of the subspace, over a number field."""
        factors = (self.spectrum.components[k].factor for k, *_ in self._parts())
        chains = self._balls.chains
        divisors = with_roots([(g, own.roots) for g, own in zip(factors, chains, strict=True)])
        (m, n), pairs = self.shape, zip(chains, divisors, strict=True)
        whole = side_by_side(multiples(q.field.matrix(own.krylov), q) for own, q in pairs)
        return whole.take(range(n), range(n)), whole.take(range(n, n + m), range(n))

    @cached_property
    def _explicit(self) -> Matrix[Scalar]:
        """V·U⁻¹, by the adjugate, since elimination in a number field gives very long numbers."""
        (U, V), equation = self._basis(), self.spectrum.equation
        X = V @ (cofactors := adjugate(U)) * (U.field.one / (U @ cofactors)[0, 0])
        X = X.T if equation.is_transposed else X
        defect = equation.mapped(X.field.matrix).defect(X)
        require(defect is not None and defect.is_zero())
        return X

    def explicit(self) -> Matrix[Scalar]:
        return self._explicit

    def small(self, bits: int = QUICK_BITS) -> Matrix[Scalar] | None:
        split = (z for own in self._balls.chains for z in own.roots)
        is_small = all(len(z.minimal) - 1 <= _MOST_READABLE for z in split)
        is_small &= max(self.shape) <= _MOST_READABLE
        return if_small(self.explicit, [self.spectrum.H], bits) if is_small else None

    @cached_property
    def readable(self) -> Matrix[Scalar] | None:
        X = self.small(READABLE_BITS)
        return X if X is not None and all(map(is_readable, chain(*X.to_strings()))) else None

    @cached_property
    def cells(self) -> list[list[Node]] | None:
        X = self.small(READABLE_BITS)
        if X is None or "root(" in X.field.name:
            return None
        cells = plain_cells(X)
        return cells if all(is_readable(write_node(cell)) for cell in chain(*cells)) else None

    def closed_form(self) -> ClosedFormula:
        """Return the entries if they are short, and else V·U⁻¹ for the eigenvectors [U; V]."""
        if self.cells is not None:
            return super().closed_form()
        spec, columns = self.spectrum.K.spec, list[list[Node]]()
        names = (indexed(free_letter(spec, "λμν", self._taken), i) for i in count(1))
        numbers: dict[Root, str] = {}
        for k, vectors, size in self._parts():
            if size is None:
                columns += map(list, cells_of(vectors.T))
                continue
            g = self.spectrum.components[k].factor
            for z, e in zip(self.spectrum.roots[k], self.choice[k], strict=True):
                for order in range(1, min(e, size) + 1):
                    name = numbers[z] = numbers.get(z) or next(names)
                    columns.append(
                        [polynomial_in(f, name) for f in _vector(vectors, g, size, order)]
                    )
        U, V = (Symbol(free_letter(spec, each, self._taken)) for each in ("UWM", "VZN"))
        n, is_transposed = len(columns), self.spectrum.equation.is_transposed
        halves = ([column[:n] for column in columns], [column[n:] for column in columns])
        tables = (Table(half if is_transposed else [*zip(*half, strict=True)]) for half in halves)
        return ClosedFormula(
            beside(Power(U, -1), V) if is_transposed else beside(V, Power(U, -1)),
            tuple(map(Definition, (U, V), tables)),
            tuple(Definition(Symbol(name), z.expression()) for z, name in numbers.items()),
        )

    def is_evidently(self, other: Member) -> bool:
        if not isinstance(other, Graph):
            return False
        return self.choice == other.choice and self.spectrum.equation == other.spectrum.equation


def _vector(
    krylov: Matrix[Scalar], g: Polynomial[Scalar], size: int, order: int
) -> list[Polynomial[Scalar]]:
    """Return the generalized eigenvector (g^size/(x - λ)^order)(H)·v, as polynomials in λ.

    `krylov` has the columns v, Hv, H²v, ..., and λ is a root of g.
    """
    K, f = g.field, (g**size).coefficients()
    length = krylov.shape[1]
    quotient = {
        (power, k): f[power + order + k] * comb(k + order - 1, k)
        for power in range(length)
        for k in range(length + 1 - order - power)
    }
    entries = krylov @ K.build_sparse((length, length), quotient)
    return [K.build_polynomial(row) % g for row in entries.rows()]
