"""A fibre: all that the solver needs to know of the roots of f(x) = λ at one eigenvalue λ of A.

The roots are the eigenvalues that a solution X of f(X) = A can have over λ. A *cover* is a set of
blocks of X at those roots that f turns into exactly the blocks of A at λ. A *slot* is as much of a
fibre as counting needs. The *domain* is the field in which X is sought.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import TypeAlias

import attrs

from polymateq._algebra.algorithms.factoring import Factor
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.covering import Cover, Covering, cover_of
from polymateq._engine.fibres.local import block_at, block_in_mu
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary
from polymateq._numbers.fields import embedding
from polymateq._numbers.fields.rings import Ring, T
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._syntax.document import PickedRoot
from polymateq._syntax.tree import ZERO, Node

Choice: TypeAlias = tuple[Cover, ...]
"""One cover for each slot: a similarity class of solutions."""


@attrs.frozen(eq=False)
class Slot:
    """The covers at one eigenvalue λ. A class takes one of them, independently of other slots."""

    degree: int
    """The degree of λ over the domain."""
    covering: Covering
    found: Mapping[Cover, Matrix[Scalar]] | None = attrs.field(default=None, kw_only=True)
    """If a strategy was used, the covers that it found, with its own matrix for each."""

    @property
    def count(self) -> int:
        """The number of covers, or of those that a strategy found."""
        return self.covering.count if self.found is None else len(self.found)

    @property
    def is_endless(self) -> bool:
        """Whether it has infinitely many covers. Then `count` says only whether it has any."""
        return False

    def covers_at(self, level: int) -> Iterator[Cover]:
        """Yield the covers of this level, of which there are finitely many.

        Levels serve to list the infinitely many covers of a logarithm. In any other slot all covers
        have the level 0.
        """
        return map(self.cover, range(0 if level else self.count))

    def cover(self, index: int) -> Cover:
        """Return the cover with this index."""
        if self.found is None:
            return self.covering.cover(index)
        return next(islice(self.found, index, None))


@attrs.frozen(eq=False)
class Fibre(Slot, ABC):
    """The roots μ of f(x) = λ up to conjugacy over the domain, numbered as in `covering.roots`.

    An argument `root` is such a number. λ is a root of g, the irreducible factor of the component.
    K is the field of f and A.
    """

    component: Primary[Scalar]
    f: Function
    factors: tuple[Factor[Scalar], ...]
    """The factorization of g(f(x)), stage by stage, by which a certificate proves the roots."""

    @property
    def is_quick(self) -> bool:
        """Whether the roots can be told apart in the plane within seconds."""
        return True

    @property
    def eigenvalue(self) -> ExactNumber | None:
        """λ as a complex number, or None if it is known only as some root of g."""
        return None

    @property
    def conjugate(self) -> Fibre:
        """The fibre with the complex conjugates of λ and of each root, numbered alike.

        A fibre whose roots are not held as complex numbers is its own conjugate.
        """
        return self

    @abstractmethod
    def minimal(self, root: int) -> Polynomial[Scalar]:
        """Return the minimal polynomial of μ over K."""

    def factor(self, root: int) -> Polynomial[Scalar] | None:
        """Return the minimal polynomial of μ over the domain if it is at hand over K, or None."""
        return None

    def is_zero(self, root: int) -> bool:
        """Say whether μ is 0."""
        return (h := self.factor(root)) is not None and h.degree == 1 and not h(0)

    def blocks(self, cover: Cover) -> list[Block[Scalar]] | None:
        """Return the blocks of a matrix over K with this cover, or None if none are at hand."""
        return None

    def numbers(self, root: int) -> Sequence[ExactNumber]:
        """Return the complex eigenvalues that this root gives X: μ, then its conjugates."""
        return embedding.roots(self.minimal(root))

    def as_root(self, root: int) -> ExactNumber:
        """Return μ as the algebraic number from which its number field is built."""
        return self.numbers(root)[0]

    def cover_of(self, components: Sequence[Primary[Scalar]]) -> Cover:
        """Return the cover at λ of a solution over K that has these primary components."""
        sizes = {c.factor: c.sizes for c in components}
        roots = range(len(self.covering.roots))
        return cover_of((root, e) for root in roots for e in sizes.get(self.minimal(root), ()))

    def series(self, root: int, size: int) -> Mapping[tuple[int, int], Ratio[Scalar]]:
        """Return the nonzero entries of a block of X at μ, as rational functions of μ.

        The block is similar to a Jordan block, in a basis in which f of it is made of Jordan blocks
        at λ.
        """
        return block_in_mu(self.f.ratio, self.covering.roots[root].multiplicity, size)

    def block(self, ring: Ring[T], root: int, size: int) -> Mapping[tuple[int, int], T]:
        """Return the entries of the block of `series`, evaluated at μ in this ring."""
        mu, m = ring.number(self.numbers(root)[0]), self.covering.roots[root].multiplicity
        return block_at(ring, self.f.ratio, mu, m, size)

    def projectors(self, ring: Ring[T], root: int) -> tuple[list[T], list[T]]:
        """Return the two spectral projectors of the real 2x2 matrix for μ and its conjugate ν.

        X has that matrix in place of the pair. It is the companion matrix of (x - μ)(x - ν). The
        projector for μ comes first, and each is listed row after row.
        """
        zero, one, pair = (
            ring.rational(0),
            ring.rational(1),
            list(map(ring.number, self.numbers(root))),
        )
        first, second = (
            [entry / (mu - nu) for entry in (zero - nu, one, zero - mu * nu, mu)]
            for mu, nu in (pair, pair[::-1])
        )
        return first, second

    def roots_for(self, numbers: Sequence[ExactNumber]) -> range:
        """Return a range of roots that includes each of these numbers that is a root here."""
        return range(len(self.covering.roots))

    def write_eigenvalue(self, x: str) -> Node | PickedRoot:
        """Return an expression for a λ outside K, or an equation for it in the variable x."""
        return PickedRoot(polynomial_in(self.component.factor, x), ZERO, x)

    @abstractmethod
    def write_root(self, root: int, eigenvalue: Node, x: str) -> Node | PickedRoot:
        """Return an expression for μ, or an equation for it in the variable x.

        Either may be in terms of λ, for which `eigenvalue` stands.
        """
