"""Why an equation has no solution."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Generic

import attrs

from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._engine.covering import pieces_reaching
from polymateq._engine.formulas.values import about
from polymateq._engine.problem import Method
from polymateq._syntax.printing import shorten
from polymateq._writing.prose import FIBRE, LAMBDA, as_text, field_name, math

_MOST_GROUPS = 12


@attrs.frozen(repr=False)
class Obstruction(Generic[E]):
    """No X has, on the part of A that belongs to `factor`, the blocks that A has there."""

    factor: Polynomial[E]
    """An irreducible factor of the characteristic polynomial, over the field of the entries."""
    sizes: tuple[int, ...]
    """The sizes of A's blocks for it."""
    _prose: str

    def __str__(self) -> str:
        return as_text(self._prose)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} at {shorten(str(self.factor))}>"


@attrs.frozen(repr=False)
class NoRoot(Obstruction[E]):
    """There is one block, and p(x) = λ has no root in the field of the eigenvalue λ."""


@attrs.frozen(repr=False)
class OnlyCriticalRoots(Obstruction[E]):
    """There is one block, larger than 1, and p' vanishes at every root in the field of λ."""


@attrs.frozen(repr=False)
class UncoverableBlocks(Obstruction[E]):
    """There are several blocks, and no choice of `pieces`, with repeats, makes their sizes."""

    pieces: tuple[tuple[int, ...], ...]
    """The groups of sizes that p makes of one block of X, as far as they could be of use."""


def sizes_in_words(sizes: Sequence[int]) -> str:
    """`3, 2, 2`; a long run is written as `1 (100 times)`."""
    runs = Counter(sizes).items()
    return ", ".join(f"{s} ({w} times)" if w > 4 else ", ".join([str(s)] * w) for s, w in runs)


def named_factor(g: Polynomial[E]) -> str:
    return math(g, instead=f"of degree {g.degree}")


def obstructions(method: Method[E]) -> Iterator[Obstruction[E]]:
    for index, site in enumerate(method.sites):
        if site.covering.count:
            continue
        g, sizes, roots = site.component.factor, site.component.sizes, site.covering.roots
        subject, home = eigenvalue_in_words(method, index)
        if len(sizes) > 1:
            images = (
                piece.image for top in Counter(sizes) for piece in pieces_reaching(top, roots)
            )
            pieces = tuple(sorted({image for image in images if len(image) <= len(sizes)}))
            yield UncoverableBlocks(g, sizes, _uncoverable(subject, sizes, pieces), pieces)
        elif any(root.degree == 1 for root in roots):
            reason = (
                f"{subject}, A has a block of size {sizes[0]}, but every root of {FIBRE} in {home} "
                "is a multiple root, and at a multiple root p breaks a block into smaller ones."
            )
            yield OnlyCriticalRoots(g, sizes, reason)
        else:
            yield NoRoot(
                g, sizes, f"{subject}, A has one block, and {FIBRE} has no root in {home}."
            )


def eigenvalue_in_words(method: Method[E], index: int) -> tuple[str, str]:
    """The opening of a sentence about a site, and the field that its eigenvalue generates."""
    g, field = method.sites[index].component.factor, field_name(method.problem.field_name)
    if g.degree == 1:
        return f"For the factor {math(g)}, with eigenvalue {LAMBDA} = {math(-g(0))}", field
    if (value := method.eigenvalue(index)) is None:
        home = field if method.problem.continuum else f"{field}({LAMBDA})"
        return f"For the factor {named_factor(g)}, with a root {LAMBDA}", home
    near = f"{LAMBDA} {about(value)}"
    return f"For the root {near} of the factor {named_factor(g)}", field_name(
        "CC" if value.side else method.problem.field_name
    )


def _uncoverable(subject: str, sizes: Sequence[int], pieces: Sequence[Sequence[int]]) -> str:
    opening = f"{subject}, A has blocks of sizes {sizes_in_words(sizes)}."
    if not pieces:
        return f"{opening} But p turns any block of X that could help into more blocks than that."
    groups = ", ".join(f"({sizes_in_words(piece)})" for piece in pieces[:_MOST_GROUPS])
    more = f" and {len(pieces) - _MOST_GROUPS} more" if len(pieces) > _MOST_GROUPS else ""
    return (
        f"{opening} Each block of X gives p(X) a whole group of blocks, and the groups that "
        f"could help have the sizes {groups}{more}. No choice of them, even with repeats, "
        "makes exactly the sizes that A has."
    )
