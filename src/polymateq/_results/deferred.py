"""The matrix and the elementary divisors of a formula, as users hold them.

They are a `Matrix` and a `Polynomial` whose field is built only when arithmetic asks for it.
That can fail: a number field may be over the limit, and none holds roots of parameters.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.constructions import as_row, product
from polymateq._algebra.expressions import cells_of, polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix, is_table, stored
from polymateq._algebra.phrases import abridged, of_matrix, width_in_repr
from polymateq._algebra.polynomial import Polynomial, is_polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import RATIONALS, constants
from polymateq._backends import registry
from polymateq._engine.domains import Domain
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.explicit import ExplicitRing
from polymateq._engine.formulas.formula import READABLE_BITS, Formula, if_small, is_readable
from polymateq._engine.formulas.naming import Names
from polymateq._engine.members import DIGITS, Entries, Member
from polymateq._errors import FieldError, InputError, InputTypeError, LimitError
from polymateq._forms.blocks import Block
from polymateq._numbers.enclosure import Enclosures, approximately, rounded
from polymateq._numbers.fingerprints import of_enclosed, of_roots
from polymateq._numbers.isolation import Algebraic
from polymateq._reading.operands import Continuum
from polymateq._syntax.document import (
    MU,
    NOTHING,
    ClosedFormula,
    Definition,
    Display,
    Prose,
    Table,
    X,
    joined,
    prose,
)
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Power, Sum, Symbol, negative
from polymateq._writing import latex
from polymateq._writing.arrays import rounded_array
from polymateq._writing.text import captioned, text

if TYPE_CHECKING:
    import sympy

    from polymateq._writing.arrays import Array

_LONGEST_FORMULA = 2400


def matrix_of(member: Member) -> Matrix[Scalar]:
    return DeferredMatrix(member) if isinstance(member, Formula) else member.explicit()


def member_of(matrix: Matrix[Scalar]) -> Member:
    return matrix.formula if isinstance(matrix, DeferredMatrix) else Entries(matrix)


def displayed(member: Member, name: Symbol = X) -> Display | ClosedFormula:
    """The entries if they are readable; else their decimals; else the formula."""
    if member.readable is not None:
        return Display(name, Table(cells_of(member.readable)))
    if member.is_enclosed:
        return Display(name, Table([list(map(rounded, row)) for row in member.floats]))
    return member.closed_form()


def preview(member: Member, width: int = 60) -> Table:
    """For a member that is readable or enclosed."""
    if member.readable is not None:
        return of_matrix(member.readable, width)
    discs = member.floats
    return abridged((len(discs), len(discs)), lambda i, j: rounded(discs[i][j]))


@attrs.frozen(eq=False, repr=False)
class DeferredMatrix(Matrix[Scalar]):
    formula: Formula
    _is_deferred = True

    def _stored(self) -> Matrix[Scalar]:
        return self.formula.explicit()

    @property
    def field(self) -> Field[Scalar]:
        return self._stored().field

    @property
    def shape(self) -> tuple[int, int]:
        return self.formula.problem.A.shape

    def rows(self) -> tuple[tuple[Scalar, ...], ...]:
        return self._stored().rows()

    def enclosure(self, digits: int = 15) -> Enclosures:
        return self.formula.enclosure(digits)

    def to_numpy(self) -> Array:
        return rounded_array(self.formula.floats, self.formula.problem.domain.is_real)

    def to_sympy(self) -> sympy.Matrix:
        if self.formula.readable is not None:
            return self.formula.readable.to_sympy()
        from polymateq._writing import symbolic  # SymPy is slow to import

        return symbolic.of_formula(self.formula.problem.A, self.formula.closed_form())

    def to_latex(self) -> str:
        shown = displayed(self.formula)
        return latex.matrix(shown.table) if isinstance(shown, Display) else latex.math(shown)

    def __str__(self) -> str:
        return text(displayed(self.formula))

    def __repr__(self) -> str:
        over, n = f"over {self.formula.problem.domain.name}", self.shape[0]
        if self.formula.is_enclosed:
            return captioned("Matrix", self.shape, over, preview(self.formula, width_in_repr(n)))
        return f"<Matrix {n}x{n} {over}>\n{shorten(str(self), 800)}"

    def _repr_latex_(self) -> str:
        if self.formula.is_enclosed:
            return f"${latex.matrix(preview(self.formula))}$"
        short = len(str(self)) < _LONGEST_FORMULA
        return f"${self.to_latex()}$" if short else latex.latex((repr(self),))

    def __eq__(self, other: object) -> bool:
        """By value. A number field is built only if no enclosure tells the two apart."""
        if not is_table(other):
            return NotImplemented
        mine, theirs = self.formula, _as_numbers(other, self.shape)
        if theirs is None or mine.is_evidently(theirs):
            return theirs is not None
        if not mine.is_enclosed or not (theirs.is_enclosed or theirs.readable is not None):
            return False
        try:
            apart = any(mine.differs(theirs, digits) for digits in DIGITS)
            return not apart and mine.explicit() == self.field.matrix(theirs.explicit())
        except FieldError:
            return False

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        formula = self.formula
        return of_enclosed(formula.enclosure) if formula.is_enclosed else hash(formula.choice)

    def __reduce__(self) -> tuple[object, ...]:
        return DeferredMatrix, (self.formula,)


def _as_numbers(table: object, shape: tuple[int, int]) -> Member | None:
    """None unless it is a formula or a matrix of complex numbers, and has this shape."""
    if isinstance(table, DeferredMatrix):
        return table.formula if table.shape == shape else None
    try:
        M = Continuum("CC").matrix(table)
        M = registry.build_field(constants(M.field.spec), None).matrix(M)
    except LimitError:
        raise
    except (InputError, InputTypeError):
        return None
    return Entries(M) if M.shape == shape else None


def factor_of(fibre: Fibre, root: int, domain: Domain) -> Polynomial[Scalar]:
    """The minimal polynomial of a root over the domain."""
    kind = _FormalFactor if fibre.component.A.field.spec.parameters else _NumericFactor
    return fibre.factor(root) or kind(fibre, root, domain.name)


def divisors_in_words(blocks: Iterable[Block[Scalar]]) -> Prose:
    def in_words(block: Block[Scalar]) -> Prose:
        f = block.factor
        factor = f.phrase() if isinstance(f, _DeferredFactor) else polynomial_in(f)
        return prose("({}){}", factor, Power(NOTHING, block.size) if block.size > 1 else "")

    return joined(" ", map(in_words, blocks))


@attrs.frozen(eq=False, repr=False)
class _DeferredFactor(Polynomial[Scalar]):
    """x - μ; or over RR, for a μ that is not real, (x - μ)(x - conjugate)."""

    _fibre: Fibre
    _root: int
    _over: str
    _is_deferred = True

    @property
    def degree(self) -> int:
        return self._fibre.degree * self._fibre.covering.roots[self._root].degree

    @property
    def _numbers(self) -> Sequence[Algebraic]:
        return self._fibre.numbers(self._root)

    @cached_property
    def _explicit(self) -> Polynomial[Scalar]:
        ring = ExplicitRing.of(RATIONALS, [(self._fibre, self._root)])
        F, numbers = ring.field, self._numbers
        f = product(F, (F.build_polynomial([-ring.number(z), F.one]) for z in numbers))
        spec = ring.real_subfield() if self.degree == 2 else F.spec
        return registry.build_field(spec, None).polynomial(f)

    def _stored(self) -> Polynomial[Scalar]:
        return self._explicit

    @property
    def field(self) -> Field[Scalar]:
        return self._explicit.field

    def coefficients(self) -> tuple[Scalar, ...]:
        return self._explicit.coefficients()

    @abstractmethod
    def phrase(self) -> Node | Prose: ...

    def __str__(self) -> str:
        return text(self.phrase())

    def __repr__(self) -> str:
        return f"<Polynomial over {self._over}: {shorten(str(self), 120)}>"

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._fibre, self._root, self._over)


class _NumericFactor(_DeferredFactor):
    __slots__ = ()

    def phrase(self) -> Node | Prose:
        data = map(as_row, (self._fibre.p, self._fibre.component.factor))
        f = if_small(self._stored, data, READABLE_BITS)
        if f is not None and is_readable(str(f)):
            return polynomial_in(f)
        x = Symbol("x")
        linear = Sum((x, negative(MU)))
        factor = linear if self.degree == 1 else prose("({})({} - conj {})", linear, x, MU)
        return prose("{}, {} ≈ {}", factor, MU, approximately(self._numbers[0]))

    def __eq__(self, other: object) -> bool:
        if not is_polynomial(other):
            return NotImplemented
        if isinstance(other, _NumericFactor) and self._numbers == other._numbers:
            return True
        return hash(self) == hash(other) and self._explicit == stored(other)

    def __hash__(self) -> int:
        return of_roots(self._numbers)


class _FormalFactor(_DeferredFactor):
    """μ is not rational in the parameters."""

    __slots__ = ()

    @property
    def _definitions(self) -> list[Definition]:
        """That of μ, then that of its eigenvalue if it needs one."""
        names = Names(self._fibre.p.field.spec)
        names.root(self._fibre, self._root)
        return list(names.definitions.values())[::-1]

    def phrase(self) -> Node | Prose:
        mu, *eigenvalue = definitions = self._definitions
        x = Symbol(Names(self._fibre.p.field.spec).letter("xz"))
        if isinstance(mu.value, Node) and not eigenvalue:
            return Sum((x, negative(mu.value)))
        return joined(", ", [Sum((x, negative(mu.name))), *(d.inline() for d in definitions)])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _FormalFactor) and self._definitions == other._definitions

    def __hash__(self) -> int:
        return hash(tuple(self._definitions))
