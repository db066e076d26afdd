"""The result of a backend's shortcut, which solves p(X) = A without the general engine."""

from __future__ import annotations

from typing import TYPE_CHECKING, Generic

import attrs

from polymateq._algebra.scalar import E

if TYPE_CHECKING:
    from polymateq._algebra.matrix import Matrix


@attrs.frozen
class ShortcutAnswer(Generic[E]):
    """All solutions of p(X) = A, as a backend found them by computing modulo primes.

    A has distinct eigenvalues. If there is a solution, the eigenvalues λ are all conjugate, and
    p(x) - λ has no multiple root.
    """

    solutions: tuple[Matrix[E], ...]
    """The solutions, each checked. An empty tuple means that there is none."""
    prime: int
    """The prime at which the proof was completed."""
    degree: int
    """If there is no solution, the degree over GF(prime) of an eigenvalue λ that proves it.

    Modulo `prime`, p(x) = λ has no root in the field that λ generates.
    """
