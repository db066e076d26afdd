"""Builds a solution X of f(X) = A from the blocks that it should have.

A *block* is an elementary divisor. A *component* is the part of A that belongs to one irreducible
factor of its characteristic polynomial. A component is *rigid* if X is a polynomial in A there.
"""

from collections.abc import Sequence
from functools import reduce
from operator import add

from polymateq._algebra.algorithms.constructions import (
    compositional_inverse,
    direct_sum,
    product,
    side_by_side,
    stacked,
    variable,
)
from polymateq._algebra.algorithms.pattern import Paths, Places, placed
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, height_of
from polymateq._algebra.scalar import Scalar
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary, SplitPrimary


def local_solution(
    f: Function, component: Primary[Scalar], blocks: Sequence[Block[Scalar]]
) -> Matrix[Scalar]:
    """Return a Y with these blocks and f(Y) = C, the component's companion-Jordan matrix.

    If X₀ is the direct sum of the blocks and f(X₀)·Q = Q·C, then Y = Q⁻¹·X₀·Q.
    """
    X0 = direct_sum([block.matrix for block in blocks])
    Q = Primary(f(X0), component.factor, component.sizes).basis
    return Q.solve(X0 @ Q)


def assemble(
    f: Function,
    rigid: Sequence[tuple[Primary[Scalar], Block[Scalar]]],
    local: Sequence[tuple[Primary[Scalar], Matrix[Scalar]]],
) -> Matrix[Scalar]:
    """Return the solution of f(X) = A that has the given part on each component.

    `local` pairs a component with the matrix Y of X in its companion-Jordan basis. `rigid` pairs
    each other component with the largest block of X there. On those X is a polynomial in A, and no
    canonical basis is needed.
    """
    others = [component for component, _ in local]
    terms = [_polynomial_part(f, rigid, others)] if rigid else []
    if local:
        P, L = _bases(others)
        terms.append(P @ direct_sum([Y for _, Y in local]) @ L)
    return reduce(add, terms)


def _bases(components: Sequence[Primary[Scalar]]) -> tuple[Matrix[Scalar], Matrix[Scalar]]:
    """Return the bases of the components side by side, and their dual bases stacked."""
    return side_by_side(c.basis for c in components), stacked(c.dual for c in components)


def _polynomial_part(
    f: Function,
    rigid: Sequence[tuple[Primary[Scalar], Block[Scalar]]],
    others: Sequence[Primary[Scalar]],
) -> Matrix[Scalar]:
    """Return the matrix that is the solution on the rigid components, and 0 on the others.

    If A is a direct sum, each summand is treated separately.
    """
    A = rigid[0][0].A
    inside: dict[Places, list[tuple[Primary[Scalar], Block[Scalar]]]] = {}
    outside: dict[Places, list[Primary[Scalar]]] = {}
    for component, block in rigid:
        for places, part in component.parts if isinstance(component, SplitPrimary) else ():
            inside.setdefault(places, []).append((part, block))
    for component in others:
        for places, part in component.parts if isinstance(component, SplitPrimary) else ():
            outside.setdefault(places, []).append(part)
    if inside:
        parts = ((i, i, _polynomial_part(f, inside[i], outside.get(i, []))) for i in inside)
        return placed(A, A.shape, parts)
    minimal = product(A.field, (block.factor**block.size for _, block in rigid))
    X = _along_paths(f, A, [block for _, block in rigid], minimal)
    if not others:
        return f.preimage(A, minimal) if X is None else X
    P, L = _bases(others)
    if X is not None:
        return X - X @ P @ L
    # The rigid components are the kernel W of L, whose coordinates are the free variables of L.
    n, W = A.shape[0], L.kernel()
    free = sorted(set(range(n)) - set(L.rref()[1]))
    rest = A.take(free, range(n)) @ W
    return W @ f.preimage(rest, minimal) @ (A**0 - P @ L).take(free, range(n))


def _along_paths(
    f: Function,
    A: Matrix[Scalar],
    largest: Sequence[Block[Scalar]],
    minimal: Polynomial[Scalar],
) -> Matrix[Scalar] | None:
    """Return q(A), where q(f(x)) = x modulo `minimal`, without any product of matrices.

    That needs A = cI + N with at most one entry in each row of N, and a q with small coefficients.
    Otherwise return None.
    """
    paths = Paths.of(A)
    if paths is None:
        return None
    p, (first, *more) = f.near(minimal), largest
    root = -first.factor(0)
    if not more and first.factor.degree == 1 and p(root) == paths.shift:
        return paths.evaluate(_series(p, root, first.size))
    if paths.shift or height_of(minimal) > minimal.degree:
        return None
    return paths.evaluate(compositional_inverse(p, minimal))


def _series(p: Polynomial[Scalar], root: Scalar, terms: int) -> Polynomial[Scalar]:
    """Return so many terms of the power series y with y(0) = root and p(y) = p(root) + x.

    Newton's method finds them with no division of series, since 1/p'(y) is y'.
    """
    K, x = p.field, variable(p.field)
    y, known = K.build_polynomial([root]), 2
    if terms > 1:
        y += x * (K.one / p.derivative()(root))
    while known < terms:
        known = min(2 * known - 1, terms)
        value, modulus = x * 0, x**known
        for c in reversed(p.coefficients()):
            value = (value * y + c) % modulus
        y = (y - (value - p(root) - x) * y.derivative()) % modulus
    return y
