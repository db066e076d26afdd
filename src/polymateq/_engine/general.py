"""The general form of a family: the points of an affine space at which some polynomials vanish.

The *family* of a solution X of f(X) = A is the set of its conjugates by the invertible matrices
that commute with A. Only the primary components of A with several blocks take part, each in its own
companion-Jordan basis: on the others, all members of a family agree. docs/mathematics.md has the
proofs.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, product
from typing import Generic, TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import stacked
from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.linear import flattened
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._forms.centralizer import centralizer_basis, centralizer_dimension
from polymateq._forms.form import CompanionJordanForm
from polymateq._forms.primary import Primary, primary_components
from polymateq._limits import enforce
from polymateq._numbers.systems.ideals import irredundant

Monomial: TypeAlias = tuple[int, ...]
"""The exponent of each unknown."""
Constraint: TypeAlias = dict[Monomial, E]
"""A polynomial that must vanish, as the coefficient of each monomial."""


@attrs.frozen
class AffineForm(Generic[E]):
    """The matrices X = offset + Σ tᵢ·directions[i] whose tᵢ satisfy the `equations`.

    Each tᵢ is the entry of X at places[i].
    """

    offset: Matrix[E]
    directions: tuple[Matrix[E], ...]
    places: tuple[tuple[int, int], ...]
    equations: tuple[Constraint[E], ...]


def _moving(A: Matrix[E], X: Matrix[E]) -> Iterator[tuple[Primary[E], Matrix[E], list[Matrix[E]]]]:
    """Yield the components on which X is no polynomial in A.

    Each comes with the matrix of X there, and a basis of the centralizer of A there.
    """
    for component in primary_components(A):
        if len(component.sizes) > 1:
            Y = component.dual @ X @ component.basis
            if any(Z @ Y != Y @ Z for Z in centralizer_basis(component)):
                dimension = component.factor.degree * centralizer_dimension(component.sizes)
                enforce("unknowns", dimension, "the dimension of the centralizer of A")
                yield component, Y, list(centralizer_basis(component))


def _row_basis(M: Matrix[E]) -> tuple[Matrix[E], tuple[int, ...]]:
    reduced, pivots = M.rref()
    return reduced.take(range(len(pivots)), range(M.shape[1])), pivots


def _bracket(Z: Matrix[E]) -> Matrix[E]:
    """Return the matrix B of w ↦ Zw - wZ: with w flattened to a row, its image is w @ B."""
    K, n = Z.field, Z.shape[0]
    entries: dict[tuple[int, int], E] = {}
    for i, row in enumerate(Z.rows()):
        for (j, z), k in product(enumerate(row), range(n)):
            for place, term in (((j * n + k, i * n + k), z), ((k * n + i, k * n + j), -z)):
                if z:
                    entries[place] = entries.get(place, K.zero) + term
    return K.build_sparse((n * n, n * n), entries)


def _directions(Y: Matrix[E], centralizer: Sequence[Matrix[E]]) -> list[Matrix[E]]:
    """Return a basis of the least space that holds each ZY - YZ and is closed under w ↦ Zw - wZ.

    Here Z runs through `centralizer`.
    """
    K, n, brackets = Y.field, Y.shape[0], list(map(_bracket, centralizer))
    W, _ = _row_basis(flattened(K, n * n, [Z @ Y - Y @ Z for Z in centralizer]))
    outside = W.kernel()
    while leaving := [B for B in brackets if not (W @ B @ outside).is_zero()]:
        W, _ = _row_basis(stacked([W, *(W @ B for B in leaving[: 1 + len(leaving) // n])]))
        outside = W.kernel()
    return [K.build_matrix((n, n), row) for row in W.rows()]


def _spanning(moving: Iterable[tuple[Primary[E], Matrix[E], list[Matrix[E]]]]) -> list[Matrix[E]]:
    """Return a basis of the directions of the family's affine hull, in the coordinates of A."""
    return [c.basis @ w @ c.dual for c, Y, commuting in moving for w in _directions(Y, commuting)]


@attrs.frozen
class Hull:
    """The least affine space that holds the family of X."""

    directions: list[Matrix[Scalar]]
    """A basis of the vector space that is parallel to it."""
    moving: list[tuple[Primary[Scalar], Matrix[Scalar]]]
    """The components on which the members of the family differ, each with the matrix of X there."""

    @classmethod
    def of(cls, A: Matrix[Scalar], X: Matrix[Scalar]) -> Hull:
        """Return the hull of the conjugates of X by the invertible matrices that commute with A."""
        moving = list(_moving(A, X))
        return cls(_spanning(moving), [(c, Y) for c, Y, _ in moving])


def affine_form(f: Function, A: Matrix[Scalar], X: Matrix[Scalar]) -> AffineForm[Scalar]:
    """Return the general form of the family of X. The field must have characteristic 0."""
    K, n, moving = A.field, A.shape[0], list(_moving(A, X))
    basis, pivots = _row_basis(flattened(K, n * n, _spanning(moving)))
    directions = tuple(K.build_matrix((n, n), row) for row in basis.rows())
    places = tuple(divmod(pivot, n) for pivot in pivots)
    offset = sum((W * -X[place] for W, place in zip(directions, places, strict=True)), X)
    equations: list[Constraint[Scalar]] = []
    for c, Y, _ in moving:
        parts: list[tuple[tuple[int, ...], Matrix[Scalar]]] = [((), offset)]
        parts += [((i,), W) for i, W in enumerate(directions)]
        general = {t: local for t, M in parts if not (local := c.dual @ M @ c.basis).is_zero()}
        minimal = CompanionJordanForm.of(Y).minimal_polynomial
        for q, value in ((minimal, Y * 0), (f.near(minimal) % minimal, c.matrix)):
            terms = _evaluated(q, general, Y**0)
            terms[()] = terms.get((), Y * 0) - value
            equations += _entries(terms, len(directions))
    return AffineForm(offset, directions, places, _reduced(K, equations))


def _evaluated(
    f: Polynomial[E], X: Mapping[tuple[int, ...], Matrix[E]], one: Matrix[E]
) -> dict[tuple[int, ...], Matrix[E]]:
    """Return f(X) by Horner's rule, for an X that is a polynomial with matrix coefficients.

    The key of each term lists the unknowns that multiply it.
    """
    value: dict[tuple[int, ...], Matrix[E]] = {}
    for c in reversed(f.coefficients()):
        enforce("search", len(value) * len(X), "the number of terms in the general form")
        following: dict[tuple[int, ...], Matrix[E]] = {(): one * c}
        for (s, M), (t, N) in product(value.items(), X.items()):
            key = tuple(sorted(s + t))
            following[key] = following[key] + M @ N if key in following else M @ N
        value = {key: M for key, M in following.items() if not M.is_zero()}
    return value


def _entries(terms: Mapping[tuple[int, ...], Matrix[E]], unknowns: int) -> Iterable[Constraint[E]]:
    """Return the nonzero entries of a polynomial with matrix coefficients, each as a polynomial."""
    entries: dict[int, Constraint[E]] = {}
    for key, M in terms.items():
        monomial = tuple(map(key.count, range(unknowns)))
        for place, c in enumerate(chain(*M.rows())):
            if c:
                entries.setdefault(place, {})[monomial] = c
    return entries.values()


def _reduced(K: Field[E], equations: Sequence[Constraint[E]]) -> tuple[Constraint[E], ...]:
    """Return the equations in echelon form, highest terms first, less those that others imply."""
    monomials = sorted({m for f in equations for m in f}, key=lambda m: (sum(m), m), reverse=True)
    column = {monomial: j for j, monomial in enumerate(monomials)}
    entries = {(i, column[m]): c for i, f in enumerate(equations) for m, c in f.items()}
    rows, _ = _row_basis(K.build_sparse((len(equations), len(monomials)), entries))
    echelon = [{m: c for m, c in zip(monomials, row, strict=True) if c} for row in rows.rows()]
    echelon.sort(key=lambda f: (-max(map(sum, f)), -len(f)))
    kept = [echelon[i] for i in irredundant(K, echelon)]
    return tuple(sorted(kept, key=lambda f: (max(map(sum, f)), column[next(iter(f))])))


def transversal(A: Matrix[E], X: Matrix[E]) -> list[Matrix[E]]:
    """Return a basis of a complement of the centralizer of X in the centralizer of A."""
    found = []
    for c, Y, centralizer in _moving(A, X):
        moves = flattened(A.field, c.dimension**2, [Z @ Y - Y @ Z for Z in centralizer])
        found += [c.basis @ centralizer[j] @ c.dual for j in moves.transpose().rref()[1]]
    return found
