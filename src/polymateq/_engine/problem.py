"""An equation in field objects, and what every way of solving it has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from random import Random
from typing import Generic, Literal, TypeAlias

import attrs

from polymateq._algebra.factoring import Factor
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.pattern import Places, diagonal_blocks
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._backends.element import Element
from polymateq._engine.covering import Cover, Covering
from polymateq._engine.exceptional import exceptional
from polymateq._engine.laziness import lazy_product
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary, primary_components
from polymateq._numbers.isolation import Algebraic

Choice: TypeAlias = tuple[Cover, ...]
"""One cover for each site: a similarity class of solutions."""


@attrs.frozen
class Problem(Generic[E]):
    p: Polynomial[E]
    A: Matrix[E]
    continuum: Literal["RR", "CC"] | None
    remarks: tuple[str, ...] = attrs.field(default=(), eq=False)
    """What the user should know about how the input was taken."""
    plain: bool = attrs.field(default=True, eq=False)
    """Whether A was given as a table, with nothing to work out."""

    @property
    def K(self) -> Field[E]:
        """The field of the entries and coefficients."""
        return self.A.field

    @property
    def field_name(self) -> str:
        """The field of the solutions."""
        return self.continuum or self.K.name

    @cached_property
    def pattern(self) -> list[list[Places]]:
        return diagonal_blocks(self.A)

    @cached_property
    def components(self) -> tuple[Primary[E], ...]:
        return primary_components(self.A, self.pattern)

    @cached_property
    def exceptional(self) -> tuple[Element, ...]:
        return exceptional(self.p, self.A, self.components) if self.K.spec.parameters else ()

    @property
    def by_cases(self) -> bool:
        """Over RR, parameters have no generic answer."""
        return self.continuum == "RR" and bool(self.K.spec.parameters)


def require_solution(p: Polynomial[E], X: Matrix[E], A: Matrix[E]) -> None:
    """The solver's check on itself. It is no `assert`, which `python -O` would drop."""
    if p(X) != A:
        raise AssertionError("the solver built a matrix that is no solution; please report this")


@attrs.frozen(eq=False)
class Slot:
    """One of the independent choices that make up a class, and the ways to make it."""

    degree: int
    """Of the eigenvalue over the field of the solutions."""
    covering: Covering
    found: tuple[Cover, ...] | None = attrs.field(default=None, kw_only=True)
    """The covers that a strategy found, if one was used."""

    @property
    def count(self) -> int:
        return self.covering.count if self.found is None else len(self.found)

    def cover(self, index: int) -> Cover:
        return self.covering.cover(index) if self.found is None else self.found[index]


@attrs.frozen(eq=False)
class Site(Slot, Generic[E]):
    """An eigenvalue of A, up to conjugacy over the field of the solutions."""

    component: Primary[E]


class Method(ABC, Generic[E]):
    """How one kind of field supplies the pieces, and turns a choice of covers into matrices."""

    __slots__ = ()

    problem: Problem[E]

    @property
    @abstractmethod
    def sites(self) -> tuple[Site[E], ...]: ...

    @property
    def slots(self) -> Sequence[Slot]:
        """What counting needs of the sites, which a shortcut knows without finding those."""
        return self.sites

    def choices(self) -> Iterator[Choice]:
        """Every class, lazily."""
        return lazy_product([partial(map, s.cover, range(s.count)) for s in self.slots])

    @property
    def exhaustive(self) -> bool:
        """Whether the sites are known to list every class."""
        return True

    @abstractmethod
    def matrix(self, choice: Choice, random: Random | None = None) -> Matrix[E]:
        """The representative of a class, or a random member."""

    def members(self, choice: Choice) -> Iterator[Matrix[E]]:
        """Every matrix of a finite class."""
        yield self.matrix(choice)

    @abstractmethod
    def blocks(self, choice: Choice) -> tuple[Block[E], ...]:
        """The elementary divisors of a class."""

    def has_checked(self, X: Matrix[E]) -> bool:
        """Whether p(X) = A was computed exactly when this very X was found."""
        return False

    def differ(self, X: Matrix[E], Y: Matrix[E]) -> bool:
        """True only for matrices that certainly differ."""
        return X != Y

    @abstractmethod
    def solves(self, X: object) -> bool:
        """Whether X is a solution over the field."""

    @abstractmethod
    def classify(self, X: object) -> Choice | None:
        """The class of X, or None if X is no solution."""

    @abstractmethod
    def principal(self) -> Choice | None:
        """For p = x^m and an A that has a principal root, its class, if it is over the field."""

    @property
    @abstractmethod
    def stages(self) -> Sequence[Polynomial[E]]:
        """The composition factors of p that `factors` follows."""

    @abstractmethod
    def factors(self, component: int) -> Sequence[Factor[E]]:
        """How g(p(x)) factors, for a component by its index."""

    def eigenvalue(self, site: int) -> Algebraic | None:
        """Over RR or CC, which root of its factor a site is."""
        return None
