"""Why an equation has no solution."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Generic

import attrs

from polymateq._algebra.phrases import of_element, of_polynomial
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.covering import pieces_reaching
from polymateq._engine.domains import Domain
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.solver import Solver
from polymateq._numbers.enclosure import approximately
from polymateq._syntax.document import LAMBDA, FieldName, Phrase, Prose, equated, fibre_of, prose
from polymateq._syntax.printing import plural, shorten
from polymateq._writing.text import text

_MOST_GROUPS = 12
_NO_ROOT = "{}, A has one block, and {} has no root in {}."
_CRITICAL = (
    "{}, A has a block of size {}, but every root of {} in {} is a multiple root, "
    "and at a multiple root {} breaks a block into smaller ones."
)


@attrs.frozen(repr=False)
class Obstruction(Generic[E]):
    """No X has, on the part of A that belongs to `factor`, the blocks that A has there."""

    factor: Polynomial[E]
    """An irreducible factor of the characteristic polynomial, over the field of the entries."""
    sizes: tuple[int, ...]
    """The sizes of A's blocks for it."""
    _prose: Prose

    def __str__(self) -> str:
        return text(self._prose)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} at {shorten(str(self.factor))}>"


@attrs.frozen(repr=False)
class NoRoot(Obstruction[E]):
    """f(x) = λ has no root; or there is one block, and it has none in the field of λ."""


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


def obstructions(solver: Solver) -> Iterator[Obstruction[Scalar]]:
    for fibre in solver.fibres:
        if fibre.covering.count:
            continue
        g, sizes, roots = fibre.component.factor, fibre.component.sizes, fibre.covering.kinds
        subject, home = eigenvalue_in_words(fibre), home_of(fibre, solver.problem.domain)
        if fibre.f.kind == "exp":
            yield _without_logarithm(fibre, solver.problem.domain)
        elif not (fibre.factors or fibre.f.is_polynomial):
            equation = fibre_of(fibre.f.letter)
            yield NoRoot(g, sizes, prose("{}, {} has no root at all.", subject, equation))
        elif len(sizes) > 1:
            reaching = (pieces_reaching(top, roots, len(sizes)) for top in set(sizes))
            pieces = tuple(sorted({piece.image for each in reaching for piece in each}))
            reason = prose(
                "{}, A has blocks of sizes {}. {}",
                subject,
                sizes_in_words(sizes),
                _uncoverable(pieces, fibre.f.letter),
            )
            yield UncoverableBlocks(g, sizes, reason, pieces)
        elif any(root.degree == 1 for root in roots):
            reason = prose(
                _CRITICAL, subject, sizes[0], fibre_of(fibre.f.letter), home, fibre.f.letter
            )
            yield OnlyCriticalRoots(g, sizes, reason)
        else:
            yield NoRoot(g, sizes, prose(_NO_ROOT, subject, fibre_of(fibre.f.letter), home))


def _without_logarithm(fibre: Fibre, domain: Domain) -> Obstruction[Scalar]:
    g, sizes, subject = fibre.component.factor, fibre.component.sizes, eigenvalue_in_words(fibre)
    if not g(0):
        return NoRoot(g, sizes, ("A is singular, and the exponential of a matrix is invertible.",))
    if domain.is_exact:
        template = "{}, no logarithm of {} is algebraic, by Lindemann's theorem."
        return NoRoot(g, sizes, prose(template, subject, LAMBDA))
    size, copies = next((s, w) for s, w in Counter(sizes).items() if w % 2)
    reason = prose(
        "{}, A has {} of size {}. But the logarithms of a negative number are not real, so "
        "a real X has them in conjugate pairs, and the blocks must pair off by size (Culver).",
        subject,
        plural(copies, "Jordan block"),
        size,
    )
    return UncoverableBlocks(g, sizes, reason, tuple((s, s) for s in Counter(sizes)))


def eigenvalue_in_words(fibre: Fibre) -> Prose:
    """The opening of a sentence about a fibre."""
    g = fibre.component.factor
    if g.degree == 1:
        value = equated(LAMBDA, of_element(g.field, -g(0)))
        return prose("For the factor {}, with eigenvalue {}", of_polynomial(g), value)
    factor = of_polynomial(g, instead=f"of degree {g.degree}")
    if fibre.eigenvalue is None:
        return prose("For the factor {}, with a root {}", factor, LAMBDA)
    value = (LAMBDA, " ≈ ", approximately(fibre.eigenvalue))
    return prose("For the root {} of the factor {}", value, factor)


def home_of(fibre: Fibre, domain: Domain) -> Phrase:
    """The field that the eigenvalue generates over the domain."""
    if fibre.degree == 1:
        return domain.phrase
    return prose("{}({})", domain.phrase, LAMBDA) if domain.is_exact else FieldName("CC", "CC")


def _uncoverable(pieces: Sequence[Sequence[int]], f: str) -> str:
    if not pieces:
        return f"But {f} turns any block of X that could help into more blocks than that."
    groups = ", ".join(f"({sizes_in_words(piece)})" for piece in pieces[:_MOST_GROUPS])
    more = f" and {len(pieces) - _MOST_GROUPS} more" if len(pieces) > _MOST_GROUPS else ""
    return (
        f"Each block of X gives {f}(X) a whole group of blocks, and the groups that "
        f"could help have the sizes {groups}{more}. No choice of them, even with repeats, "
        "makes exactly the sizes that A has."
    )
