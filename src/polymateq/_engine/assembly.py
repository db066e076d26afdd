"""From the blocks that a solution should have to the matrix itself."""

from collections.abc import Sequence

from polymateq._algebra.constructions import direct_sum, product, side_by_side, stacked
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary


def local_solution(
    p: Polynomial[E], component: Primary[E], blocks: Sequence[Block[E]]
) -> Matrix[E]:
    """Y with these blocks and p(Y) = C, the component's form.

    If X₀ is the direct sum of the blocks and p(X₀)·Q = Q·C, then Y = Q⁻¹·X₀·Q.
    """
    X0 = direct_sum([block.matrix for block in blocks])
    Q = Primary(p(X0), component.factor, component.sizes).basis
    return Q.solve(X0 @ Q)


def assemble(
    p: Polynomial[E],
    A: Matrix[E],
    largest: Sequence[Block[E]],
    local: Sequence[tuple[Primary[E], Matrix[E]]],
) -> Matrix[E]:
    """The solution that is Y on each (component, Y) of `local`, and a polynomial in A elsewhere.

    There its minimal polynomial is the product of `largest`, and no canonical basis is needed.
    """
    minimal = product(A.field, (block.factor**block.size for block in largest))
    if not local:
        return A.polynomial_root(p, minimal)
    P = side_by_side(component.basis for component, _ in local)
    L = stacked(component.dual for component, _ in local)
    X = P @ direct_sum([Y for _, Y in local]) @ L
    if not largest:
        return X
    # The other components are the kernel W of L, whose coordinates are the free variables of L.
    n, W = A.shape[0], L.kernel()
    free = sorted(set(range(n)) - set(L.rref()[1]))
    rest = A.take(free, range(n)) @ W
    coordinates = (A**0 - P @ L).take(free, range(n))
    return X + W @ rest.polynomial_root(p, minimal) @ coordinates
