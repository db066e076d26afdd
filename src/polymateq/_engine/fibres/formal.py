"""The roots μ of f(x) = λ over the algebraic closure of a field K with parameters.

Such a root has no place in the complex plane, so it is named by its minimal polynomial and an index
among its conjugates. So is the eigenvalue λ, whose minimal polynomial is g.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from math import gcd
from typing import NoReturn

import attrs

from polymateq._algebra.algorithms.constructions import (
    companion_matrix,
    side_by_side,
    unit_vector,
    variable,
)
from polymateq._algebra.algorithms.factoring import squarefree_parts
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.functions.function import Function
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.covering import Cover, covering, in_order, split_kinds
from polymateq._engine.fibres.fibre import Fibre
from polymateq._errors import FieldError
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary
from polymateq._numbers.fields.circle import root_of_unity
from polymateq._progress import tracked
from polymateq._syntax import tree
from polymateq._syntax.document import PickedRoot
from polymateq._syntax.tree import Node, Radical, Sum, Symbol


@attrs.frozen(eq=False)
class FormalFibre(Fibre):
    """The roots of f(x) = λ, where λ is the root of g with the number `index`.

    They have the same degrees and multiplicities as over CC at generic values of the parameters.
    """

    _index: int

    @cached_property
    def _roots(self) -> list[tuple[Polynomial[Scalar], int]]:
        """The minimal polynomial of each root over K, and its index among the conjugates over λ."""
        minimal = (h for part in self.factors for h in part.irreducible)
        return [(h, i) for h in minimal for i in range(h.degree // self.component.factor.degree)]

    def minimal(self, root: int) -> Polynomial[Scalar]:
        return self._roots[root][0]

    def factor(self, root: int) -> Polynomial[Scalar] | None:
        return h if (h := self.minimal(root)).degree == 1 else None

    def blocks(self, cover: Cover) -> list[Block[Scalar]] | None:
        """Return the blocks over K if the cover treats conjugate roots alike, or else None."""
        blocks = [(self._roots[root], size) for root, size in in_order(cover)]
        first = [Block(h, size) for (h, index), size in blocks if index == 0]
        sizes = [[size for other, size in blocks if other == mu] for mu in self._roots]
        alike = all(sizes[root] == sizes[root - mu[1]] for root, mu in enumerate(self._roots))
        return first if alike else None

    def numbers(self, root: int) -> NoReturn:
        raise FieldError(
            "this solution has roots of the parameters in it, which no field here holds; "
            "use closed_form() or to_sympy(), or give the parameters values"
        )

    def write_eigenvalue(self, x: str) -> Node | PickedRoot:
        g = self.component.factor
        return _formal([g**0 * c for c in g.coefficients()], g, x, x, self._index)

    def write_root(self, root: int, eigenvalue: Node, x: str) -> Node | PickedRoot:
        g, (h, index) = self.component.factor, self._roots[root]
        name = eigenvalue.name if isinstance(eigenvalue, Symbol) and g.degree > 1 else x
        return _formal(_over_eigenvalue(self.f.near(h), g, h), g, name, x, index)


def fibres(f: Function, components: Sequence[Primary[Scalar]]) -> list[Fibre]:
    """Return a fibre for each eigenvalue in the closure: deg g of them for each component."""
    found: list[Fibre] = []
    for c in tracked("isolating roots", components):
        parts = squarefree_parts(f.pullback(c.factor))
        covers = covering(c.sizes, split_kinds(parts, c.factor.degree))
        found += [FormalFibre(1, covers, c, f, parts, i) for i in range(c.factor.degree)]
    return found


def _over_eigenvalue(p: Polynomial[E], g: Polynomial[E], h: Polynomial[E]) -> list[Polynomial[E]]:
    """Return the coefficients of the minimal polynomial over K(λ) of a root μ of h.

    They ascend, and each is a polynomial in λ = p(μ). With r = deg h / deg g, the p(x)^i·x^j with
    i < deg g and j < r are a basis modulo h, and the coordinates of x^r give the coefficients.
    """
    K, k, r = p.field, g.degree, h.degree // g.degree
    if r == p.degree:
        lead, (constant, *others) = p.leading_coefficient(), p.coefficients()
        return [-(variable(K) - constant) % g / lead, *(p**0 * c / lead for c in others)]
    times_x = companion_matrix(h).transpose()
    *lower, top = (times_x**j @ unit_vector(K, h.degree, 0) for j in range(r + 1))
    times_p = (p % h)(times_x)
    (found,) = side_by_side(times_p.krylov(v, k) for v in lower).solve(-top).transpose().rows()
    return [*(K.build_polynomial(found[j * k : (j + 1) * k]) for j in range(r)), p**0]


def _formal(
    ascending: list[Polynomial[E]], g: Polynomial[E], name: str, x: str, index: int
) -> Node | PickedRoot:
    """Return the root with this index of the monic polynomial with these coefficients.

    The coefficients are polynomials in `name`, modulo g. The root is written in radicals if the
    polynomial is u(x^m) with u at most quadratic, and otherwise by its equation in x.
    """
    m = gcd(*(i for i, c in enumerate(ascending) if c))
    u = ascending[::m]
    if len(u) > 3:
        left = tree.polynomial_node((polynomial_in(c, name) for c in ascending), x)
        return PickedRoot(left, tree.ZERO, x, index)
    branch, turn = divmod(index, m)
    power = polynomial_in(-u[0], name)
    if len(u) == 3:
        root: Node = Radical(polynomial_in((u[1] * u[1] / 4 - u[0]) % g, name), 2)
        root = tree.negative(root) if branch else root
        power = Sum((polynomial_in(-u[1] / 2, name), root)) if u[1] else root
    if m == 1:
        return power
    unity = root_of_unity(Fraction(2 * turn, m)) if turn else tree.ONE
    return tree.times(unity, Radical(power, m))
