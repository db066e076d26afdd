"""`Solution`: one matrix that solves the equation."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Generic, cast

import attrs

from polymateq._algebra.constructions import compositional_inverse
from polymateq._algebra.matrix import Matrix, is_table
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._certificates.certificate import Certificate
from polymateq._certificates.verify import Report, verify
from polymateq._engine.blockwise import ToeplitzBlock, toeplitz_blocks
from polymateq._engine.formulas.formula import ByFormula
from polymateq._engine.formulas.values import AlgebraicMatrix
from polymateq._engine.problem import Method, require_solution
from polymateq._errors import FieldError, InconsistentError
from polymateq._forms.form import CompanionJordanForm
from polymateq._limits import current_limits, limits
from polymateq._numbers.enclosure import Enclosures
from polymateq._reading.operands import Operands, read_operands
from polymateq._results import certifying
from polymateq._results.closed_form import ClosedForm, closed_form_of, if_short
from polymateq._writing.arrays import protocol_member

if TYPE_CHECKING:
    import sympy

    from polymateq._writing.arrays import Array


@attrs.frozen(repr=False, eq=False)
class Solution(Generic[E]):
    """A matrix X with p(X) = A.

    >>> solution = pm.solve("x^2", [[4, 1], [0, 4]]).first()
    >>> solution.matrix.to_strings(), str(solution.polynomial())
    ([['2', '1/4'], ['0', '2']], 'x/4 + 1')
    """

    matrix: Matrix[E]
    _method: Method[E]

    @cached_property
    def certificate(self) -> Certificate:
        return certifying.of_solution(self._method, self.matrix)

    def verify(self, backend: str | None = None) -> Report:
        """Checks the certificate, by default on the backend that solved."""
        return verify(self.certificate, backend or self._default_backend())

    def _default_backend(self) -> str | None:
        return None if self._method.problem.continuum else self._method.problem.K.backend

    def polynomial(self) -> Polynomial[E] | None:
        """The q of least degree with X = q(A), or None if X is no polynomial in A."""
        X = self.over_number_field() if self._method.problem.continuum else self.matrix
        minimal = CompanionJordanForm.of(X).minimal_polynomial
        try:
            return compositional_inverse(X.field.polynomial(self._method.problem.p), minimal)
        except InconsistentError:
            return None

    def toeplitz_blocks(self) -> tuple[ToeplitzBlock[E], ...]:
        """The paper's X₁, ..., X_d for each block of A, in the basis of `CompanionJordanForm`."""
        if self._method.problem.continuum:
            raise FieldError("Toeplitz blocks need an explicit field, not RR or CC")
        return tuple(toeplitz_blocks(self._method.problem.components, self.matrix))

    def over_number_field(self, max_degree: int | None = None) -> Matrix[E]:
        """A real or complex solution over an explicit number field; others, as they are.

        Raises `LimitError` if the field of its eigenvalues has a degree over `max_degree`,
        by default the `field_degree` limit.
        """
        if not isinstance(self.matrix, ByFormula):
            return self.matrix
        with limits(field_degree=max_degree or current_limits().field_degree):
            return cast("Matrix[E]", self.matrix.explicit())

    def closed_form(self) -> ClosedForm:
        """X exactly and briefly. Over RR and CC that needs no field of all its eigenvalues."""
        return closed_form_of(self.matrix)

    def to_numpy(self) -> Array:
        return self.matrix.to_numpy()

    def to_sympy(self) -> sympy.Matrix:
        return self.matrix.to_sympy()

    def enclosure(self, digits: int = 15) -> Enclosures:
        return self.matrix.enclosure(digits)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solution):
            return self.matrix == other if is_table(other) else NotImplemented
        return self._method.problem == other._method.problem and self.matrix == other.matrix

    def __hash__(self) -> int:
        return hash(self.matrix)

    __array_ufunc__ = None

    @property
    def __array__(self) -> object:
        return protocol_member(self.matrix, "__array__")

    @property
    def __array_interface__(self) -> object:
        return protocol_member(self.matrix, "__array_interface__")

    def __str__(self) -> str:
        form = if_short(self.matrix) if isinstance(self.matrix, AlgebraicMatrix) else None
        return str(self.matrix) if form is None else f"{form}\n{self.matrix}"

    def __repr__(self) -> str:
        return repr(self.matrix).replace("<Matrix", "<Solution", 1)

    def _repr_latex_(self) -> str:
        form = if_short(self.matrix) if isinstance(self.matrix, AlgebraicMatrix) else None
        shown = self.matrix._repr_latex_()
        return shown if form is None else f"${form.to_latex()} \\qquad X {shown[1:]}"


def checked(method: Method[E], X: Matrix[E]) -> Solution[E]:
    """The only way that a solution is made.

    A real or complex X is a formula, not yet entries: it is checked when it gets a number field.
    """
    if not isinstance(X, ByFormula) and not method.has_checked(X):
        p, A = method.problem.p, method.problem.A
        if X.field != A.field:
            joined = cast("Operands[E]", read_operands(p, [A, X], "CC", None))
            p, (A, X) = joined.p, joined.matrices
        require_solution(p, X, A)
    return Solution(X, method)


def matrix_of(value: object) -> object:
    return value.matrix if isinstance(value, Solution) else value
