"""Constructing normal members of a family: real ones that turn planes, and complex ones.

A *fibre* holds the roots of f(x) = λ for one eigenvalue λ of A, and a *cover* gives the blocks of X
at those roots. It is *single* if one root takes all the blocks of λ whole. A *choice* of one cover
for each fibre names a *family*, a similarity class of solutions.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, product
from math import prod
from typing import cast

from polymateq._algebra.algorithms.constructions import columns, direct_sum, side_by_side
from polymateq._algebra.expressions import expression
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import atoms_of
from polymateq._backends import registry
from polymateq._engine.conditions.spectral import Narrowed
from polymateq._engine.covering import Cover
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.problem import Problem
from polymateq._errors import FieldError
from polymateq._forms.primary import primary_components
from polymateq._numbers.fields.conjugation import and_conjugate
from polymateq._numbers.fields.subfield import generated_by
from polymateq._numbers.fields.trees import carried
from polymateq._syntax.tree import Radical

SAMPLES = 3


def turns_planes(fibres: Sequence[Narrowed], choice: Choice) -> bool:
    """Say whether each cover is single, or is one conjugate pair over a λ in the domain."""
    return all(
        cover in at.single or (at.fibre.degree == 1 and _is_one_pair(at, cover))
        for cover, at in zip(choice, fibres, strict=True)
    )


def _is_one_pair(at: Narrowed, cover: Cover) -> bool:
    return len(cover) == 1 and at.fibre.covering.roots[cover[0].root].degree == 2


def is_free(fibres: Sequence[Narrowed], choice: Choice) -> bool:
    """Say whether the rotations that commute with A move a normal member of this family.

    They fix it where the cover is single, and where it turns an eigenspace that is one plane.
    """

    def is_fixed(at: Narrowed, cover: Cover) -> bool:
        is_plane = len(at.covering.sizes) == 2 and _is_one_pair(at, cover)
        return cover in at.single or (is_plane and at.fibre.numbers(cover[0].root)[0].side != 0)

    return not all(map(is_fixed, fibres, choice))


def count(fibres: Sequence[Narrowed]) -> int | None:
    """Count the orthogonal solutions over RR, or return None if that is not evident.

    Each cover must be single or turn one plane, which it can do in either direction.
    """
    planes = [at for at in fibres if not at.covering.rigid]
    if any(len(at.covering.sizes) != 2 or len(at.single) > 1 for at in planes):
        return None
    return prod(2 * at.covering.count - len(at.single) for at in fibres)


def turned(problem: Problem, X: Matrix[Scalar], some: bool) -> Iterator[Matrix[Scalar]]:
    """Yield the orthogonal members of the class of X that `_rotations` builds in the domain.

    With `some`, only the first few are tried.
    """
    for Y in islice(_rotations(problem.f.over(X.field), X), SAMPLES if some else None):
        with suppress(FieldError):
            yield problem.K.matrix(Y) if problem.domain.is_exact else Y


def _rotations(f: Function, X: Matrix[Scalar]) -> Iterator[Matrix[Scalar]]:
    """Yield orthogonal members of the class of X.

    f(X) must be normal, and the eigenvalues of X must lie on the unit circle. X has one root, or
    one conjugate pair, for each eigenvalue of f(X). On the eigenspace of a pair cos ± i·sin, it is
    replaced by cos + sin·J, where J turns orthogonal planes either way.
    """
    K, planes = X.field, []
    for c in primary_components(X):
        if c.factor.degree == 2 and (f.near(c.factor) % c.factor).degree < 1:
            cosine, basis = -c.factor.coefficients()[1] / 2, _orthogonal(c.basis)
            X += (X**0 * cosine - X) @ c.basis @ c.dual
            for u, w in zip(basis[::2], basis[1::2], strict=True):
                square = (K.one - cosine**2) / (_dot(u, u) * _dot(w, w))
                planes.append((w @ u.T - u @ w.T, Radical(carried(expression(K, square)), 2)))
    generators = map(carried, atoms_of(K.spec))
    spec = generated_by([*generators, *(root for _, root in planes)])
    F = registry.build_field(spec, K.backend, or_any=True)
    turns = [F.matrix(J) * F(root) for J, root in planes]
    for terms in product(*((J, -J) for J in turns)):
        yield sum(terms, F.matrix(X))


def straightened(X: Matrix[Scalar]) -> Matrix[Scalar]:
    """Return a normal matrix that is similar to X, by making its eigenvectors orthogonal.

    X must be diagonalizable over its field. If f(X) is normal, its eigenspaces were orthogonal
    already, so f has the same value at the result.
    """
    X = cast("Matrix[Scalar]", and_conjugate(X)[0])
    components = primary_components(X)
    basis = side_by_side(_orthogonal(side_by_side(c.basis for c in components)))
    return basis @ direct_sum([c.matrix for c in components]) @ basis.inverse()


def _orthogonal(M: Matrix[Scalar]) -> list[Matrix[Scalar]]:
    """Return the columns of M made orthogonal by Gram-Schmidt, without dividing by lengths."""
    basis: list[Matrix[Scalar]] = []
    for v in (columns(M, [j]) for j in range(M.shape[1])):
        basis.append(sum((u * (-_dot(u, v) / _dot(u, u)) for u in basis), v))
    return basis


def _dot(u: Matrix[Scalar], v: Matrix[Scalar]) -> Scalar:
    return (u.field.matrix(and_conjugate(u)[1]).T @ v)[0, 0]
