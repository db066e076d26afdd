"""A fibre: all that the solver needs to know of f at one eigenvalue λ of A."""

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
    """One of the independent choices that make up a class. Counting needs no more of a fibre."""

    degree: int
    """Of λ over the domain."""
    covering: Covering
    found: Mapping[Cover, Matrix[Scalar]] | None = attrs.field(default=None, kw_only=True)
    """If a strategy was used, the covers that it found, with its own matrix for each."""

    @property
    def count(self) -> int:
        return self.covering.count if self.found is None else len(self.found)

    @property
    def is_endless(self) -> bool:
        """Whether it has infinitely many covers. Then `count` says only whether it has any."""
        return False

    def covers_at(self, level: int) -> Iterator[Cover]:
        """Each level has finitely many."""
        return map(self.cover, range(0 if level else self.count))

    def cover(self, index: int) -> Cover:
        if self.found is None:
            return self.covering.cover(index)
        return next(islice(self.found, index, None))


@attrs.frozen(eq=False)
class Fibre(Slot, ABC):
    """The roots μ of f(x) = λ up to conjugacy over the domain, numbered as in `covering.roots`.

    λ is a root of g, the factor of the component. K is the field of f and A.
    """

    component: Primary[Scalar]
    f: Function
    factors: tuple[Factor[Scalar], ...]
    """How g(f(x)) factors, stage by stage. A certificate proves the roots by this."""

    @property
    def is_quick(self) -> bool:
        """Whether the roots can be told apart in the plane within seconds."""
        return True

    @property
    def eigenvalue(self) -> ExactNumber | None:
        """λ, if it is one complex number."""
        return None

    @property
    def conjugate(self) -> Fibre:
        """The complex conjugates of λ and of each root, where the domain does not have them."""
        return self

    @abstractmethod
    def minimal(self, root: int) -> Polynomial[Scalar]:
        """The minimal polynomial of μ over K."""

    def factor(self, root: int) -> Polynomial[Scalar] | None:
        """The minimal polynomial of μ over the domain, if that is at hand over K."""
        return None

    def is_zero(self, root: int) -> bool:
        return (h := self.factor(root)) is not None and h.degree == 1 and not h(0)

    def blocks(self, cover: Cover) -> list[Block[Scalar]] | None:
        """The blocks of a matrix over K that has this cover here, if they are at hand."""
        return None

    def numbers(self, root: int) -> Sequence[ExactNumber]:
        """The complex eigenvalues that X has if it uses this root: μ, then its conjugates."""
        return embedding.roots(self.minimal(root))

    def as_root(self, root: int) -> ExactNumber:
        """μ in the form from which its number field is built."""
        return self.numbers(root)[0]

    def cover_of(self, components: Sequence[Primary[Scalar]]) -> Cover:
        """The cover of a solution over K, which has these components."""
        sizes = {c.factor: c.sizes for c in components}
        roots = range(len(self.covering.roots))
        return cover_of((root, e) for root in roots for e in sizes.get(self.minimal(root), ()))

    def series(self, root: int, size: int) -> Mapping[tuple[int, int], Ratio[Scalar]]:
        """A Jordan block at μ that f turns into Jordan blocks at λ, as functions of μ."""
        return block_in_mu(self.f.ratio, self.covering.roots[root].multiplicity, size)

    def block(self, ring: Ring[T], root: int, size: int) -> Mapping[tuple[int, int], T]:
        """The same block at μ itself."""
        mu, m = ring.number(self.numbers(root)[0]), self.covering.roots[root].multiplicity
        return block_at(ring, self.f.ratio, mu, m, size)

    def projectors(self, ring: Ring[T], root: int) -> tuple[list[T], list[T]]:
        """Row after row, those of the real 2x2 matrix that X has for μ and its conjugate ν.

        It is the companion matrix of (x - μ)(x - ν).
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
        """Enough of its roots to hold those of these numbers that are among them."""
        return range(len(self.covering.roots))

    def write_eigenvalue(self, x: str) -> Node | PickedRoot:
        """A λ outside K. An equation for it is written in the variable x."""
        return PickedRoot(polynomial_in(self.component.factor, x), ZERO, x)

    @abstractmethod
    def write_root(self, root: int, eigenvalue: Node, x: str) -> Node | PickedRoot:
        """μ in terms of λ, for which `eigenvalue` stands."""
