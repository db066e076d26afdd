"""`GeneralForm` and `Parametrization`: a whole family in one formula."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from math import lcm
from random import Random
from typing import TYPE_CHECKING, Generic, Protocol

import attrs

from polymateq._algebra.expressions import cells_of, expression
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar, as_rational
from polymateq._algebra.spec import RATIONALS, FieldSpec, names_in, with_parameters
from polymateq._backends import registry
from polymateq._backends.parametric import ParametricField
from polymateq._engine.domains import Domain
from polymateq._engine.formulas.naming import entry_names, free_letter
from polymateq._engine.general import AffineForm, transversal
from polymateq._engine.problem import Problem
from polymateq._engine.substitution import eliminated, substituted
from polymateq._errors import InputError, NotInvertibleError
from polymateq._lazy import lazy
from polymateq._model.wording import Wording
from polymateq._numbers.fields.trees import carried
from polymateq._reading.arguments import ScalarLike
from polymateq._reading.operands import read_operands
from polymateq._reading.values.cells import read_entry
from polymateq._reading.values.elements import as_node
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Display, Passage, Prose, Table, equated
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import ONE, Node, Symbol, combination, monomial
from polymateq._syntax.writer import write_node
from polymateq._writing.latex import math
from polymateq._writing.text import text

if TYPE_CHECKING:
    import sympy

    from polymateq._writing import symbolic
else:
    symbolic = lazy("polymateq._writing.symbolic")
    sympy = lazy("sympy")

_MOST_ELIMINATED = 16
_TRIES = 5


@attrs.frozen(repr=False, eq=False)
class GeneralForm:
    """The matrix in named entries, with the equations that they must satisfy.

    Every member of the family has this form. Whatever has it is a solution, of this family or of
    a more degenerate one.

    >>> print(list(pm.solve("X^2 = I_2").families())[1].general_form())
    X = [[a,  b],
         [c, -a]]
    where a^2 + b*c = 1
    """

    parameters: tuple[str, ...]
    equations: tuple[str, ...]
    """The polynomials in the named entries that must vanish."""
    _sides: tuple[tuple[Node, Node], ...]
    _cells: list[list[Node]]
    _spec: FieldSpec
    _wording: Wording

    def to_sympy(self) -> sympy.Matrix:
        """Return the matrix in SymPy, with a symbol for each named entry.

        >>> list(pm.solve("X^2 = I_2").families())[1].general_form().to_sympy().tolist()
        [[a, b], [c, -a]]
        """
        return _to_sympy(self._spec, self._cells)

    @property
    def _display(self) -> Passage:
        return _shown(self._wording, self._cells, tuple(equated(*pair) for pair in self._sides))

    @property
    def _inline(self) -> Prose:
        shown = self._display
        return shown if isinstance(shown, tuple) else shown.inline()

    def _data(self) -> dict[str, object]:
        matrix = [list(map(text, row)) for row in self._cells]
        return {"parameters": self.parameters, "matrix": matrix, "equations": self.equations}

    def to_latex(self) -> str:
        r"""Return the matrix and its equations as LaTeX.

        >>> print(next(pm.solve("[1 1] X = [1]").families()).general_form().to_latex())
        X = \left[\begin{array}{r} -b + 1 \\ b \end{array}\right]
        """
        return math(self._display)

    def __str__(self) -> str:
        return text(self._display)

    def __repr__(self) -> str:
        return f"<GeneralForm: {shorten(text(self._inline), 200)}>"

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"


class Charted(Protocol[E]):
    """As much of a family as its parametrization needs."""

    @property
    def representative(self) -> Solution[E]: ...

    @property
    def dimension(self) -> int: ...

    @property
    def _domain(self) -> Domain: ...

    def _at(self, X: Matrix[Scalar]) -> Solution[E]:
        """Return a value of the parametrization as a member, or raise `NotInvertibleError`."""


@attrs.frozen(repr=False, eq=False)
class Parametrization(Generic[E]):
    """A formula in as many free parameters as a family has dimensions.

    It gives almost all members of the family, each once.

    >>> chart = list(pm.solve("X^2 = I_2").families())[1].parametrization()
    >>> print(chart.at(2, 3))
    [[ 2,  3],
     [-1, -2]]
    """

    parameters: tuple[str, ...]
    _entries: list[list[Node]]
    """X; or, if there is a `_base`, the S of X = S·base·S⁻¹."""
    _base: Matrix[Scalar] | None
    _spec: FieldSpec
    _family: Charted[E]
    _wording: Wording

    def at(self, *values: ScalarLike) -> Solution[E]:
        """Return the member with these values, or raise `NotInvertibleError` at a pole.

        >>> print(next(pm.solve("[1 1] X = [1]").families()).parametrization().at(5))
        [[-4],
         [ 5]]
        """
        if len(values) != len(self.parameters):
            wanted = ", ".join(self.parameters) or "no parameter"
            raise InputError(f"give one value for each of: {wanted}; there are {len(values)}")
        domain, K = self._family._domain, self._family._domain.K
        if not values:
            return self._family.representative
        target = K.spec if domain.is_exact else RATIONALS
        nodes = [as_node(read_entry(value, names_in(K.spec)), target) for value in values]
        given = dict(zip(self.parameters, nodes, strict=True))
        cells = [[substituted(carried(e, target), given) for e in row] for row in self._entries]
        try:
            tables = [cells] if self._base is None else [cells, self._base]
            X, *base = read_operands(0, tables, domain.reader, None).matrices
            X = X @ base[0] @ X.inverse() if base else X
        except NotInvertibleError:
            raise NotInvertibleError(
                "a denominator vanishes at these values; choose others"
            ) from None
        return self._family._at(X)

    @cached_property
    def _cells(self) -> list[list[Node]]:
        if self._base is None:
            return self._entries
        S = _with(self._spec, self.parameters).matrix(self._entries)
        return cells_of(S.T.solve((S @ S.field.matrix(self._base)).T).T)

    def to_sympy(self) -> sympy.Matrix:
        """Return the formula as a matrix of SymPy, with a symbol for each parameter.

        >>> list(pm.solve("X^2 = I_2").families())[1].parametrization().to_sympy().tolist()
        [[a, b], [(1 - a**2)/b, -a]]
        """
        return _to_sympy(self._spec, self._cells)

    def __str__(self) -> str:
        return text(_shown(self._wording, self._cells))

    def __repr__(self) -> str:
        return f"<Parametrization by {shorten(', '.join(self.parameters)) or 'no parameter'}>"


def _shown(
    wording: Wording, cells: list[list[Node]], conditions: tuple[Prose, ...] = ()
) -> Passage:
    """Return the display of one unknown matrix, or a line with the formula for each unknown."""
    if wording.layout:
        return wording.assigned(cells)
    return Display(wording.unknown, Table(cells), True, conditions)


def _to_sympy(spec: FieldSpec, cells: list[list[Node]]) -> sympy.Matrix:
    return symbolic.matrix(spec, cells)


def _with(spec: FieldSpec, names: Sequence[str]) -> ParametricField:
    return registry.parametric_field(with_parameters(spec, [*spec.parameters, *names]))


def in_names(
    offset: Matrix[E], directions: Sequence[Matrix[E]], names: Sequence[str]
) -> list[list[Node]]:
    """Write the matrix offset + Σ nameᵢ·directionᵢ entry by entry."""
    tables = map(cells_of, (*directions, offset))
    monomials: list[Node] = [*map(Symbol, names), ONE]
    return [
        [combination(zip(cell, monomials, strict=True)) for cell in zip(*row, strict=True)]
        for row in zip(*tables, strict=True)
    ]


def general_form(form: AffineForm[E], wording: Wording) -> GeneralForm:
    """Name the free entries of an affine form, and write its equations in those names."""
    K = form.offset.field
    names = entry_names(K.spec, form.places, wording.letters)
    equations, sides = [], []
    for f in form.equations:
        scale = lcm(*((as_rational(K, c) or 1).denominator for c in f.values()))
        terms = [(expression(K, c * scale), monomial(map(Symbol, names), m)) for m, c in f.items()]
        constant = f.get((0,) * len(names), K.zero) * scale
        equations.append(write_node(combination(terms)))
        sides.append((combination(t for t in terms if t[1] != ONE), expression(K, -constant)))
    cells = in_names(form.offset, form.directions, names)
    return GeneralForm(names, tuple(equations), tuple(sides), cells, K.spec, wording)


def by_elimination(form: GeneralForm, family: Charted[E]) -> Parametrization[E] | None:
    """Parametrize a family by solving the equations of its general form, one unknown at a time.

    The result is open among the solutions of the equations. So if it has the dimension of the
    family and one point in it, then almost all its points are in it. Returns None if this fails.
    """
    if not (dimension := family.dimension):
        return Parametrization((), form._cells, None, form._spec, family, form._wording)
    if len(form.parameters) > _MOST_ELIMINATED:
        return None
    K = _with(form._spec, form.parameters)
    solved = eliminated(K, form.parameters, [K(left) - K(right) for left, right in form._sides])
    if solved is None or len(form.parameters) - len(solved) != dimension:
        return None
    values = {name: expression(K, value) for name, value in solved.items()}
    cells = [[expression(K, K(substituted(cell, values))) for cell in row] for row in form._cells]
    free = tuple(name for name in form.parameters if name not in solved)
    chart, random = (
        Parametrization[E](free, cells, None, form._spec, family, form._wording),
        Random(0),
    )
    for _ in range(_TRIES):
        with suppress(NotInvertibleError):
            chart.at(*(random.randint(2, 99) for _ in free))
            return chart
    return None


def by_conjugation(X: Matrix[Scalar], problem: Problem, family: Charted[E]) -> Parametrization[E]:
    """Parametrize the family of X as S·X·S⁻¹, where S commutes with A and is transversal to the
    matrices that commute with X.
    """
    A = X.field.matrix(problem.A)
    directions, spec = transversal(A, X), A.field.spec
    letter = free_letter(spec, "tsu", problem.wording.letters)
    names = tuple(f"{letter}{i + 1}" for i in range(len(directions)))
    return Parametrization(
        names, in_names(A**0, directions, names), X, spec, family, problem.wording
    )
