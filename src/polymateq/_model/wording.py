"""An equation in the user's own letters, so that a result can restate it."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import groupby

import attrs

from polymateq._model.unknowns import Layout, UnknownMatrix
from polymateq._syntax.document import (
    A,
    Prose,
    Table,
    X,
    brief,
    dimensions,
    equated,
    in_decimals,
    listed,
    prose,
)
from polymateq._syntax.tree import Node, Symbol


class _Identity(Symbol):
    """The symbol of the identity matrix, which is unequal to a matrix that the user calls I."""

    __slots__ = ()


IDENTITY = _Identity("I")


@attrs.frozen
class Named:
    """A matrix of the equation, under the letter by which a result refers to it."""

    name: Symbol
    shape: tuple[int | None, int | None]
    entries: Table | None
    """The entries to show, or None if the matrix is large or they were not worked out."""

    @property
    def phrase(self) -> Prose:
        """The phrase that introduces the matrix: by its entries if known, else by its shape."""
        if self.entries:
            return equated(self.name, self.entries)
        return prose("{} is {}", self.name, dimensions(self.shape))


@attrs.frozen
class Said:
    """One equation, both as it was written and with its terms collected."""

    sides: tuple[Node, Node]
    """The left and right sides as they were written."""
    collected: tuple[Node, Node]
    """The two sides after the terms are moved so that the unknown occurs only on the left."""
    coefficients: tuple[tuple[Node | None, Node | None], ...] = ()
    """The factors (L, R) of each collected term L·X·R of a linear equation. None stands for I."""


@attrs.frozen
class Wording:
    """The letters, equations and remarks with which a result restates its problem."""

    unknown: Symbol = X
    equations: tuple[Said, ...] = ()
    """The equations. There are none if the input was a polynomial and a matrix."""
    matrices: tuple[Named, ...] = ()
    remarks: tuple[str, ...] = ()
    """Sentences that tell the user how the input was interpreted."""
    constant: Symbol = A
    """For f(X) = A, the name of A."""
    is_constant_new: bool = False
    """Whether the name of A was made up, since A is no single matrix of the written equation."""
    variable: str = "x"
    """The variable of the polynomial, if one was given in place of an equation."""
    numbers: str = ""
    """The word "real" or "rational", if a condition restricts a formula's letters to these."""

    skipped: tuple[str, ...] = ()
    """The prose around the formulas that was skipped."""

    has_decimals: bool = False
    """Whether the input had decimals, so that the answer is written in them where it can be."""
    labels: tuple[tuple[Hashable, ...], ...] = ()
    """The different lists of labels that square tables in the input had."""
    is_for_reals: bool = False
    """Whether an unknown was conjugated, which was taken to leave it as it is."""
    layout: Layout | None = None
    """The unknowns, unless there is just one matrix. Then `unknown` lists their names."""

    @property
    def letters(self) -> set[str]:
        """The names that are taken by the unknown and the known matrices."""
        own = self.layout.names if self.layout else [self.unknown.name]
        return {*own, self.constant.name, *(M.name.name for M in self.matrices)}

    def labels_for(self, shape: tuple[int, int]) -> tuple[Hashable, ...]:
        """Return the labels for the rows and columns of a solution, if just one list fits."""
        fitting = [labels for labels in self.labels if len(labels) == shape[0] == shape[1]]
        return fitting[0] if len(fitting) == 1 else ()

    def as_typed(self, table: Table) -> Table:
        """Return the table with decimals for its fractions, if the input had such and they end."""
        return in_decimals(table) if self.has_decimals else table

    @property
    def known(self) -> list[Prose]:
        """The phrases that introduce the known matrices."""
        return [
            attrs.evolve(M, entries=M.entries and self.as_typed(M.entries)).phrase
            for M in self.matrices
        ]

    def unknowns(self, shape: tuple[int, int]) -> tuple[UnknownMatrix, ...]:
        """Return the unknowns, which together make a matrix of this shape."""
        return self.layout.unknowns if self.layout else (UnknownMatrix(self.unknown, shape),)

    def assigned(self, cells: Sequence[Sequence[Node]]) -> Prose:
        """Return the phrase "X = ..." for these entries, or one for each unknown that is not free.

        A number that is given by its own letter is free.
        """
        if self.layout is None:
            return equated(self.unknown, Table(cells))
        blocks = ((u, [[cells[i][j] for j in u.columns] for i in u.rows]) for u in self.layout)
        values = [(u.name, M[0][0] if u.is_number else Table(M)) for u, M in blocks]
        bound = [(name, value) for name, value in values if name != value]
        return listed([equated(*pair) for pair in bound or values])

    @property
    def as_written(self) -> Prose:
        """The equations as they were written, listed in one phrase."""
        return listed([equated(*map(brief, said.sides)) for said in self.equations])

    def given(self, shape: tuple[int, int]) -> Prose:
        """Return a sentence that introduces the known matrices and the shape of the unknown."""
        known = self.known
        if self.layout is None:
            return prose("{}.", listed([*known, Named(self.unknown, shape, None).phrase]))
        sought = []
        for (is_number, size), group in groupby(self.layout, lambda u: (u.is_number, u.shape)):
            names = [u.name for u in group]
            noun = (("matrix", "matrices"), ("number", "numbers"))[is_number][len(names) > 1]
            kind = noun if is_number else prose("{} {}", dimensions(size), noun)
            sought.append(prose("the {} {}", kind, listed(names)))
        verb = "unknowns are" if len(self.layout.unknowns) > 1 else "unknown is"
        opening = prose("{}. ", listed(known)) if known else ()
        return prose("{}The {} {}.", opening, verb, listed(sought))
