"""Why f(X) = A has no solution.

A fibre holds the roots of f(x) = λ for one eigenvalue λ of A. A piece is one block of X
at such a root, with the blocks of A that f turns it into. A solution needs pieces that
cover the blocks of A at λ, that is, make exactly those blocks.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.scalar import Scalar
from polymateq._engine.covering import pieces_reaching
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._numbers.display.phrases import of_element
from polymateq._results.values.obstruction import (
    NoRoot,
    Obstruction,
    OnlyCriticalRoots,
    UncoverableBlocks,
)
from polymateq._syntax.document import FieldName, Phrase, Prose, dimensions, equated, prose
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import ZERO, Applied, Power, monomial

_MOST_GROUPS, _MOST_INDEX = 12, 64


def sizes_in_words(sizes: Sequence[int]) -> str:
    """Write block sizes as `3, 2, 2`, and a long run as `1 (100 times)`."""
    runs = Counter(sizes).items()
    return ", ".join(f"{s} ({w} times)" if w > 4 else ", ".join([str(s)] * w) for s, w in runs)


def obstructions(solver: Solver) -> Iterator[Obstruction[Scalar]]:
    """Yield a reason for each eigenvalue of A whose Jordan blocks no f(X) can have."""
    at = _without_logarithm if solver.problem.f.kind == "exp" else _without_root
    return (at(solver.problem, fibre) for fibre in solver.fibres if not fibre.covering.count)


def _without_root(problem: Problem, fibre: Fibre) -> Obstruction[Scalar]:
    g, sizes, roots = fibre.component.factor, fibre.component.sizes, fibre.covering.kinds
    subject, value = problem.eigenvalue(fibre)
    opening, equation = blocks_at(problem, fibre, subject), problem.for_numbers(value)
    home = home_of(problem, fibre)
    if not (fibre.factors or fibre.f.is_polynomial):
        return NoRoot(g, sizes, prose("{} But {} has no root at all.", opening, equation))
    if has_roots := any(root.degree == 1 for root in roots):
        template = (
            "{} Every root of {} in {} is a multiple root, and there a Jordan block of {X} "
            "falls into smaller blocks of {fX}."
        )
    elif sizes[1:]:
        template = (
            "{} The equation {} has no root in {}, and {X} can have a root outside it only "
            "together with its conjugates."
        )
    else:
        template = (
            "{} As {X} commutes with {A}, it has a single eigenvalue there, with no room for "
            "conjugates. But {} has no root in {}."
        )
    reason = problem.say(template, opening, equation, home)
    if not sizes[1:]:
        return (OnlyCriticalRoots if has_roots else NoRoot)(g, sizes, reason)
    reaching = (pieces_reaching(top, roots, len(sizes)) for top in set(sizes))
    pieces = tuple(sorted({piece.image for each in reaching for piece in each}))
    return UncoverableBlocks(
        g, sizes, prose("{} {}", reason, _uncoverable(problem, pieces)), pieces
    )


def _without_logarithm(problem: Problem, fibre: Fibre) -> Obstruction[Scalar]:
    g, sizes, (subject, _) = (
        fibre.component.factor,
        fibre.component.sizes,
        problem.eigenvalue(fibre),
    )
    if not g(0):
        template = "{A} is singular, and the exponential of a matrix is invertible."
        return NoRoot(g, sizes, problem.say(template))
    if problem.domain.is_exact:
        template = "{A} has {}, and no logarithm of that is algebraic, by Lindemann's theorem."
        return NoRoot(g, sizes, problem.say(template, subject))
    size, copies = next((s, w) for s, w in Counter(sizes).items() if w % 2)
    reason = problem.say(
        "At {}, {A} has {} of size {}. But the logarithms of a negative number are not real, so "
        "a real {X} has them in conjugate pairs, and the blocks must pair off by size (Culver).",
        *(subject, plural(copies, "Jordan block"), size),
    )
    return UncoverableBlocks(g, sizes, reason, tuple((s, s) for s in Counter(sizes)))


def blocks_at(problem: Problem, fibre: Fibre, subject: Phrase) -> Prose:
    """Return the sentence that gives the sizes of the Jordan blocks of A at an eigenvalue.

    For a diagonalizable A it counts eigenvectors instead.
    """
    sizes = fibre.component.sizes
    if all(component.sizes[0] == 1 for component in problem.components):
        vectors = (
            f"{len(sizes)} independent eigenvectors" if sizes[1:] else "one line of eigenvectors"
        )
        return problem.say("At {}, {A} has {}.", subject, vectors)
    blocks = "Jordan blocks of sizes" if sizes[1:] else "one Jordan block, of size"
    return problem.say("At {}, {A} has {} {}.", subject, blocks, sizes_in_words(sizes))


def home_of(problem: Problem, fibre: Fibre) -> Phrase:
    """Return the name of the field that the eigenvalue generates over the domain."""
    domain = problem.domain
    if fibre.degree == 1:
        return domain.phrase
    return problem.say("{}({λ})", domain.phrase) if domain.is_exact else FieldName("CC", "CC")


def _uncoverable(problem: Problem, pieces: Sequence[Sequence[int]]) -> Prose:
    if not pieces:
        return problem.say("That would give {fX} more blocks than {A} has.")
    groups = ", ".join(f"({sizes_in_words(piece)})" for piece in pieces[:_MOST_GROUPS])
    more = f" and {len(pieces) - _MOST_GROUPS} more" if len(pieces) > _MOST_GROUPS else ""
    template = "So the blocks of {fX} come in groups of the sizes {}{}, and those of {A} do not."
    return problem.say(template, groups, more)


def short_reason(problem: Problem) -> Prose | None:
    """Say why a small A has no m-th root if its determinant or nilpotency shows it; else None."""
    K, m, n = problem.K, problem.f.power, problem.A.shape[0]
    if m is None or n == 1 or not problem.is_small or m > _MOST_INDEX:
        return None
    x, (first, *others) = variable(K), problem.components
    X, A, k = problem.wording.unknown, problem.wording.constant, -(-n // m)
    if not others and first.factor == x and first.sizes[0] > k:
        power = monomial([A], [k])
        return problem.say(
            "{A} is nilpotent, so a solution {X} would be nilpotent too, and {}, as {X} is {}. "
            "Then {}. But {A} has a Jordan block of size {}, so {} is not 0.",
            *(equated(Power(X, n), ZERO), dimensions((n, n))),
            *(equated(power, Power(X, m * k), ZERO), first.sizes[0], power),
        )
    det = problem.A.det()
    value = of_element(K, det)
    opening = problem.say(
        "The determinant of {A} is {}, so a solution would have {}.",
        *(value, equated(Power(Applied("det", argument=X), m), value)),
    )
    if problem.domain.is_real and m % 2 == 0 and K.sign(det) < 0:
        return prose("{} But an even power of a real number is not negative.", opening)
    if problem.domain.is_exact and not (x**m - det).factor(up_to=1):
        power_name = {2: "square", 3: "cube"}.get(m, "such power")
        return prose("{} But that is no {} in {}.", opening, power_name, problem.domain.phrase)
    return None
