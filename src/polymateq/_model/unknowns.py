"""The unknowns of an equation."""

import attrs

from polymateq._syntax.tree import Symbol


@attrs.frozen
class UnknownMatrix:
    """A matrix that is sought, with the user's name for it and its numbers of rows and columns."""

    name: Symbol
    shape: tuple[int, int]
