"""What a backend's own shortcut may find out about p(X) = A."""

from __future__ import annotations

from typing import TYPE_CHECKING, Generic

import attrs

from polymateq._algebra.scalar import E

if TYPE_CHECKING:
    from polymateq._algebra.matrix import Matrix


@attrs.frozen
class ShortcutAnswer(Generic[E]):
    """All solutions, each checked. A has distinct eigenvalues, and if there is a solution, they
    are conjugate and no root of p(x) - λ is multiple."""

    solutions: tuple[Matrix[E], ...]
    prime: int
    degree: int
    """Where there is none: modulo `prime`, of an eigenvalue λ that is no value of p."""
