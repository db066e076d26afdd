"""An equation in the user's own letters, as an answer says it back."""

from __future__ import annotations

import attrs

from polymateq._syntax.document import A, Prose, Table, X, brief, dimensions, equated, listed, prose
from polymateq._syntax.tree import Node, Symbol


class _Identity(Symbol):
    """It differs from a matrix that the user calls I."""

    __slots__ = ()


IDENTITY = _Identity("I")


@attrs.frozen
class Named:
    name: Symbol
    shape: tuple[int | None, int | None]
    entries: Table | None
    """If it is small."""

    @property
    def phrase(self) -> Prose:
        if self.entries:
            return equated(self.name, self.entries)
        return prose("{} is {}", self.name, dimensions(self.shape))


@attrs.frozen
class Said:
    """One equation."""

    sides: tuple[Node, Node]
    collected: tuple[Node, Node]
    """With the unknown on the left alone."""
    coefficients: tuple[tuple[Node | None, Node | None], ...] = ()
    """Those to the left and right of the unknown, in each term that it is collected into."""


@attrs.frozen
class Wording:
    """There are no `equations` where a polynomial was given beside its matrix."""

    unknown: Symbol = X
    equations: tuple[Said, ...] = ()
    matrices: tuple[Named, ...] = ()
    remarks: tuple[str, ...] = ()
    """What the user should know about how the input was taken."""
    constant: Symbol = A
    """For f(X) = A, the name of A."""
    is_constant_new: bool = False
    """Whether that is not in the equation as written, where A is no matrix by itself."""
    variable: str = "x"
    """That of a polynomial which was given by itself."""
    numbers: str = ""
    """The word real or rational, if a condition keeps the letters of a formula to such numbers."""

    @property
    def letters(self) -> set[str]:
        return {self.unknown.name, self.constant.name, *(M.name.name for M in self.matrices)}

    @property
    def as_written(self) -> Prose:
        return listed([equated(*map(brief, said.sides)) for said in self.equations])

    def given(self, shape: tuple[int, int]) -> Prose:
        """What the matrices are, and the shape of the unknown."""
        return prose(
            "{}.", listed([M.phrase for M in (*self.matrices, Named(self.unknown, shape, None))])
        )
