"""`Solution`: one matrix that solves the equation."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

import attrs

from polymateq._algebra.expressions import cells_of
from polymateq._algebra.matrix import Matrix, is_matrix, is_table, stored
from polymateq._algebra.matrix_wrapper import MatrixWrapper
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.members import Deferred, Member
from polymateq._errors import FieldError, InconsistentError, InputError, of_another_kind
from polymateq._forms.primary import Primary
from polymateq._lazy import lazy
from polymateq._limits import current_limits, limits
from polymateq._numbers.display.phrases import has_radicals
from polymateq._numbers.roots.enclosure import Enclosures
from polymateq._results.values.closed_form import ClosedForm, if_short
from polymateq._results.values.deferred import member_of
from polymateq._results.values.showing import Style, passages, spreadsheet
from polymateq._syntax.document import ClosedFormula, Passage, Table, X
from polymateq._syntax.tree import Symbol
from polymateq._writing.arrays import is_array, protocol_member
from polymateq._writing.latex import math
from polymateq._writing.text import printed, text

if TYPE_CHECKING:
    import sympy

    from polymateq._certificates import certificate as certificates
    from polymateq._certificates import verify as verifying
    from polymateq._engine import blockwise
    from polymateq._results.core.equation import MatrixEquation
    from polymateq._results.values import several
    from polymateq._writing import arrays, symbolic, tables
else:
    arrays = lazy("polymateq._writing.arrays")
    blockwise = lazy("polymateq._engine.blockwise")
    certificates = lazy("polymateq._certificates.certificate")
    several = lazy("polymateq._results.values.several")
    symbolic = lazy("polymateq._writing.symbolic")
    tables = lazy("polymateq._writing.tables")
    sympy = lazy("sympy")
    verifying = lazy("polymateq._certificates.verify")

_JSON_PLACES = 30


class Origin(ABC):
    """The equation that a solution solves, with what a solution may ask of it."""

    __slots__ = ()

    @property
    @abstractmethod
    def equation(self) -> MatrixEquation: ...

    def certify(self, member: Member) -> certificates.Certificate:
        """Return the proof that the member is a solution."""
        raise InputError(f"this equation is {self.equation.kind}, and has no certificates")

    def in_A(self, X: Matrix[Scalar]) -> Polynomial[Scalar]:
        """Return the q of least degree with X = q(A), or raise `InconsistentError`."""
        raise of_another_kind(kind=self.equation.kind)

    @property
    def components(self) -> Sequence[Primary[Scalar]]:
        """The primary components of A."""
        raise of_another_kind(kind=self.equation.kind)


@attrs.frozen(repr=False, eq=False)
class Solution(MatrixWrapper[E]):
    """A matrix X that solves the equation. It is indexed, added and multiplied as `matrix` is.

    >>> solution = pm.solve("x^2", [[4, 1], [0, 4]]).first()
    >>> solution.matrix.to_strings(), str(solution.polynomial())
    ([['2', '1/4'], ['0', '2']], 'x/4 + 1')
    """

    _whole: Matrix[E] = attrs.field(alias="matrix")
    _origin: Origin

    @property
    def matrix(self) -> Matrix[E]:
        """The matrix. With several unknowns this raises `InputError`; index by a name instead.

        >>> pm.solve("X^2 = [4]").first().matrix.to_strings()
        [['2']]
        >>> pm.solve("x + 2y = 5, 3x + 4y = 6").first()["y"]
        9/2
        """
        if layout := self._origin.equation.wording.layout:
            several.require_one(layout)
        return self._whole

    @property
    def _member(self) -> Member:
        return member_of(cast("Matrix[Scalar]", self._whole))

    @cached_property
    def _values(self) -> several.Values | None:
        layout = self._origin.equation.wording.layout
        return several.Values(layout, self._member) if layout else None

    def _named(self, name: str) -> object:
        if self._values:
            return self._values[name]
        if name != (own := self._origin.equation.wording.unknown.name):
            raise several.no_such_unknown(name, [own])
        return self.matrix

    @property
    def certificate(self) -> certificates.Certificate:
        """The proof that this matrix solves the equation.

        >>> pm.verify(pm.solve("X^2 = [4 1; 0 4]").first().certificate)
        <Report: over QQ, the matrix X in the certificate is a solution>
        """
        return self._certificate

    @cached_property
    def _certificate(self) -> certificates.Certificate:
        return self._origin.certify(self._member)

    def verify(self, backend: str | None = None) -> verifying.Report:
        """Check the certificate, by default on the backend that found the solution.

        >>> pm.solve("X^2 = [4 1; 0 4]").first().verify(backend="sympy")
        <Report: over QQ, the matrix X in the certificate is a solution>
        """
        domain = self._origin.equation.domain
        own = domain.K.backend if domain.is_exact else None
        return verifying.verify(self.certificate, backend or own)

    def polynomial(self) -> Polynomial[E] | None:
        """Return the q of least degree with X = q(A), or None if X is no polynomial in A.

        >>> print(pm.solve("X^2 = [4 1; 0 4]").first().polynomial())
        x/4 + 1
        """
        try:
            return cast("Polynomial[E]", self._origin.in_A(self._member.explicit()))
        except InconsistentError:
            return None

    def toeplitz_blocks(self) -> tuple[blockwise.ToeplitzBlock[E], ...]:
        """Return the paper's X₁, ..., X_d for each block of A, in the basis of
        `CompanionJordanForm`.

        >>> len(pm.solve("X^2 = [4 1; 0 4]").first().toeplitz_blocks())
        1
        """
        components = cast("tuple[Primary[E], ...]", self._origin.components)
        if not self._origin.equation.domain.is_exact:
            raise FieldError("Toeplitz blocks need an explicit field, not RR or CC")

        return tuple(blockwise.toeplitz_blocks(components, self.matrix))

    def at(self, **values: object) -> Solution[Scalar]:
        """Return a value such as exp(tA) or A^n, with numbers for its variable or its parameters.

        >>> print(pm.solve("[1 1; 1 0]^n").first().at(n=10))
        [[89, 55],
         [55, 34]]
        """
        return self._origin.equation.at(values).solve(None).first()

    def over_number_field(self, max_degree: int | None = None) -> Matrix[E]:
        """Return a real or complex solution over an explicit number field, and any other as it is.

        Raises `LimitError` if the field of its eigenvalues has a degree over `max_degree`, which is
        the `field_degree` limit by default.

        >>> pm.solve("X^2 = [2 1; 0 2]", field="RR").first().over_number_field().field.name
        'QQ<sqrt(2)>'
        """
        with limits(field_degree=max_degree or current_limits().field_degree):
            return stored(self.matrix)

    def closed_form(self) -> ClosedForm:
        """Return a short exact formula for X. Over RR and CC it needs no field of all eigenvalues.

        >>> print(pm.solve("X^2 = [2 1; 0 2]", field="RR").first().closed_form())
        X = [[sqrt(2), sqrt(2)/4], [0, sqrt(2)]]
        """
        member = member_of(cast("Matrix[Scalar]", self.matrix))
        A = member.given if isinstance(member, Deferred) else member.explicit()
        return ClosedForm(
            A, attrs.evolve(member.closed_form(), unknown=self._origin.equation.wording.unknown)
        )

    def to_latex(self) -> str:
        r"""Return the matrix as LaTeX.

        >>> print(pm.solve("X^2 = [4 1; 0 4]").first().to_latex())
        \left[\begin{array}{rr} 2 & \frac{1}{4} \\[0.4em] 0 & 2 \end{array}\right]
        """
        if self._values:
            return self._values.to_latex()
        cells = self._member.as_shown.cells
        return self.matrix.to_latex() if cells is None else math(Table(cells))

    def to_numpy(self) -> arrays.Array:
        """Return the matrix as a NumPy array of rounded numbers, as `Matrix.to_numpy` does.

        >>> pm.solve("X^2 = [4 1; 0 4]").first().to_numpy().tolist()
        [[2.0, 0.25], [0.0, 2.0]]
        """
        return self.matrix.to_numpy()

    def to_pandas(self) -> Any:
        """Return `to_numpy()` as a data frame, with the labels that a table in the input had.

        >>> pm.solve("X^2 = A", given={"A": ",up,down\\nup,4,1\\ndown,0,4"}).first().to_pandas()
               up  down
        up    2.0  0.25
        down  0.0  2.00
        """
        return tables.data_frame(self.to_numpy(), self._labels)

    def to_sympy(self) -> sympy.Matrix:
        """Return the matrix as an exact matrix of SymPy.

        >>> pm.solve("X^2 = [4]").first().to_sympy()
        Matrix([[2]])
        """
        return self.matrix.to_sympy()

    def enclosure(self, digits: int = 15) -> Enclosures:
        """Return a certified disc around each entry, as `Matrix.enclosure` does.

        >>> pm.solve("X^2 = [2]", field="RR").first().enclosure(20)[0][0].decimal(18)
        '1.414213562373095049'
        """
        return self.matrix.enclosure(digits)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solution):
            return self.matrix == other if is_table(other) else NotImplemented
        return self._origin.equation == other._origin.equation and self._whole == other._whole

    def __hash__(self) -> int:
        return hash(self._whole)

    __array_ufunc__ = None

    if not TYPE_CHECKING:  # beside a NumPy array, a solution is its `to_numpy()`

        def __matmul__(self, other):
            return self.to_numpy() @ other if is_array(other) else super().__matmul__(other)

        def __rmatmul__(self, other):
            return other @ self.to_numpy() if is_array(other) else NotImplemented

    def _sympy_(self) -> sympy.ImmutableMatrix:
        """Return what SymPy's `sympify` makes of the solution."""
        return symbolic.immutable(self.to_sympy())

    def _latex(self, _printer: object) -> str:
        """Return what SymPy's `latex` makes of the solution."""
        return self.to_latex()

    @property
    def __array__(self) -> object:
        return protocol_member(self.matrix, "__array__")

    @property
    def __array_interface__(self) -> object:
        return protocol_member(self.matrix, "__array_interface__")

    def _document(self, name: Symbol = X, style: Style | None = None) -> Iterator[Passage]:
        wording, style = self._origin.equation.wording, style or Style()
        if self._values:
            return self._values.document(wording, style)
        return passages(self._member, name, wording, style)

    def _short_formula(self) -> ClosedFormula | None:
        formula = if_short(self._member) if self._member.is_enclosed else None
        return formula and attrs.evolve(formula, unknown=self._origin.equation.wording.unknown)

    @property
    def _labels(self) -> tuple[Hashable, ...]:
        return self._origin.equation.wording.labels_for(self.matrix.shape)

    def _table(self, digits: int | None) -> list[list[str]]:
        """Return the rows of a spreadsheet: in decimals if the entries are numbers, with labels."""
        member = member_of(cast("Matrix[Scalar]", self.matrix))
        return tables.with_labels(spreadsheet(member, digits), self._labels)

    def _data(self) -> dict[str, object]:
        """Return the solution as a JSON object."""
        return self._values.data(_as_data) if self._values else _as_data(self._member)

    def _closed_text(self) -> str | None:
        """Return the closed form for JSON, or None if the entries in their field are as plain."""
        member = self._member
        if self._values or (member.has_entries and not has_radicals(self.matrix.field.spec)):
            return None
        if (cells := member.cells) is None:
            return None if (formula := if_short(member)) is None else text(formula)
        if (M := member.readable) is not None and text(Table(cells_of(M))) == text(Table(cells)):
            return None
        return text(self.closed_form()._formula)

    def __str__(self) -> str:
        return printed(self._document())

    def __repr__(self) -> str:
        if self._values:
            return f"<Solution: {self._values}>"
        return repr(self.matrix).replace("<Matrix", "<Solution", 1)

    def _repr_latex_(self) -> str:
        if self._values:
            return f"${self._values.to_latex()}$"
        unknown = self._origin.equation.wording.unknown
        formula, shown = self._short_formula(), self.matrix._repr_latex_()
        return shown if formula is None else f"${math(formula)} \\qquad {math(unknown)} {shown[1:]}"


def _as_data(member: Member) -> dict[str, object]:
    exact = member.small()
    data: dict[str, object] = {"field": exact and exact.field.name, "matrix": exact}
    if member.is_enclosed and not member.has_entries:
        discs = member.enclosure(_JSON_PLACES + 1)
        data["decimals"] = [[disc.decimal(_JSON_PLACES) for disc in row] for row in discs]
    return data


def unwrapped(value: object) -> object:
    """Return what the solver takes in place of a user's matrix or solution."""
    value = value._whole if isinstance(value, Solution) else value
    return member_of(value) if is_matrix(value) else value
