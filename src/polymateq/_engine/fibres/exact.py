"""The roots μ of f(x) = λ over a field K with exact arithmetic, found by factoring.

If g is the minimal polynomial of the eigenvalue λ, the roots up to conjugacy are the irreducible
factors of g(f(x)).
"""

from collections.abc import Sequence
from math import lcm

import attrs

from polymateq._algebra.algorithms.constructions import compositional_inverse
from polymateq._algebra.algorithms.factoring import small_factors
from polymateq._algebra.expressions import expression, polynomial_in
from polymateq._algebra.functions.function import Function
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._engine.covering import Cover, RootKind, covering, in_order
from polymateq._engine.fibres.fibre import Fibre
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary
from polymateq._progress import tracked
from polymateq._syntax.document import PickedRoot
from polymateq._syntax.tree import ZERO, Node
from polymateq._syntax.writer import write_node


@attrs.frozen(eq=False)
class ExactFibre(Fibre):
    """The roots of f(x) = λ, each held as its minimal polynomial over K."""

    _minimal: tuple[Polynomial[Scalar], ...]

    def minimal(self, root: int) -> Polynomial[Scalar]:
        return self._minimal[root]

    def factor(self, root: int) -> Polynomial[Scalar]:
        return self.minimal(root)

    def blocks(self, cover: Cover) -> list[Block[Scalar]]:
        return [Block(self.minimal(root), size) for root, size in in_order(cover)]

    def write_root(self, root: int, eigenvalue: Node, x: str) -> Node | PickedRoot:
        h = self.minimal(root)
        if h.degree > self.degree:
            return PickedRoot(polynomial_in(h, x), ZERO, x)
        if h.degree == 1:
            return expression(h.field, -h(0))
        return polynomial_in(compositional_inverse(self.f.near(h), h), write_node(eigenvalue))


def fibres(f: Function, components: Sequence[Primary[Scalar]]) -> list[Fibre]:
    """Return the fibre, that is the roots of f(x) = λ, for each primary component of A."""
    return [_fibre(f, c) for c in tracked("factoring g(p(x))", components)]


def _fibre(f: Function, component: Primary[Scalar]) -> ExactFibre:
    g, sizes = component.factor, component.sizes
    bound = g.degree * len(sizes)  # a root of degree r needs r blocks
    factors = f.factors(g, bound)
    # Roots that keep the blocks whole come first, so the first solution is the plainest.
    found = list(small_factors(factors, bound))
    if len(f.stages) > 1:
        found.sort(key=lambda pair: canonical_key(pair[0]))
    if not f.is_polynomial:  # if X and its inverse both solve it, the integral one comes first
        found.sort(key=lambda pair: _denominators(pair[0]))
    found.sort(key=lambda pair: (pair[0].degree, min(pair[1], sizes[0]) > 1))
    covers = covering(sizes, tuple(RootKind(h.degree // g.degree, m) for h, m in found))
    return ExactFibre(g.degree, covers, component, f, factors, tuple(h for h, _ in found))


def _denominators(h: Polynomial[Scalar]) -> int:
    """Return the least common denominator of the rational coefficients of h."""
    return lcm(*((as_rational(h.field, c) or 1).denominator for c in h.coefficients()))
