"""`PolyMatrixEquation`."""

from __future__ import annotations

from typing import Generic, cast, overload

import attrs

from polymateq._algebra.evaluation import size_of
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.blockwise import Blockwise
from polymateq._engine.fibres.exact import ExactMethod
from polymateq._engine.fibres.formal import over_continuum
from polymateq._engine.problem import Problem
from polymateq._engine.solver import ShortcutMethod
from polymateq._engine.strategy import Strategy, apply_strategy
from polymateq._errors import InputError, InputTypeError
from polymateq._progress import ProgressCallback, reporting
from polymateq._reading.arguments import ABSENT, FieldLike, MatrixLike, PolynomialLike
from polymateq._reading.context import Floats
from polymateq._reading.operands import Operands, read_equation
from polymateq._results.result import SolutionSet
from polymateq._syntax.printing import shorten


@attrs.frozen(init=False, repr=False)
class PolyMatrixEquation(Generic[E]):
    """The equation p(X) = A, for X over a field.

    The arguments are those of `solve`.

    >>> pm.PolyMatrixEquation("x^3 - 4x^2 + 5x + 1", "[3 1; 0 3]").solve("blockwise")
    <SolutionSet: x^3 - 4*x^2 + 5*x + 1 = A over QQ: 1 solution>
    """

    _problem: Problem[E]

    @overload
    def __init__(
        self, p: PolynomialLike, A: Matrix[E], *, size: int | None = None, floats: Floats = None
    ) -> None: ...
    @overload
    def __init__(
        self,
        p: PolynomialLike,
        A: MatrixLike,
        field: Field[E],
        *,
        size: int | None = None,
        floats: Floats = None,
    ) -> None: ...
    @overload
    def __init__(
        self: PolyMatrixEquation[Scalar],
        p: PolynomialLike,
        A: MatrixLike = ...,
        field: FieldLike = None,
        backend: str | None = None,
        *,
        size: int | None = None,
        floats: Floats = None,
    ) -> None: ...
    def __init__(
        self,
        p: PolynomialLike,
        A: MatrixLike = ABSENT,
        field: FieldLike = None,
        backend: str | None = None,
        *,
        size: int | None = None,
        floats: Floats = None,
    ) -> None:
        operands = read_equation(p, A, field, backend, size, floats)
        self.__attrs_init__(cast("Problem[E]", posed_problem(operands)))

    @property
    def p(self) -> Polynomial[E]:
        return self._problem.p

    @property
    def A(self) -> Matrix[E]:
        return self._problem.A

    @property
    def field(self) -> Field[E]:
        """The field of p and A. It is that of the solutions too, unless they are in RR or CC."""
        return self._problem.K

    def solve(
        self, strategy: Strategy | str | None = None, *, progress: ProgressCallback | None = None
    ) -> SolutionSet[E]:
        """All solutions by "complete", the default; "blockwise" is the paper's construction."""
        problem, heuristic = self._problem, _strategy(strategy)
        with reporting(progress):
            if problem.continuum is None:
                if heuristic is not None:
                    return SolutionSet(apply_strategy(ExactMethod.of(problem), heuristic))
                return SolutionSet(ShortcutMethod.of(problem) or ExactMethod.of(problem))
            if heuristic is not None:
                raise InputError(f"over {problem.continuum} the only strategy is 'complete'")
            numeric = cast("Problem[Scalar]", problem)
            result = SolutionSet(over_continuum(numeric, numeric.components))
            return cast("SolutionSet[E]", result)

    def _stated(self) -> tuple[Polynomial[Scalar], Matrix[Scalar], str]:
        problem = cast("Problem[Scalar]", self._problem)
        return problem.p, problem.A, problem.field_name

    def __repr__(self) -> str:
        n, over = self.A.shape[0], shorten(self._problem.field_name)
        return f"<PolyMatrixEquation: {shorten(str(self.p))} = A, {n}x{n} over {over}>"


def _strategy(strategy: Strategy | str | None) -> Strategy | None:
    if strategy is None or strategy == "complete":
        return None
    if strategy == "blockwise":
        return Blockwise()
    if isinstance(strategy, str):
        raise InputError(f"there is no strategy {strategy!r}; there are 'complete' and 'blockwise'")
    if isinstance(strategy, type) or not hasattr(strategy, "propose"):
        raise InputTypeError("a strategy is a name, or an instance with a method `propose`")
    return strategy


def posed_problem(operands: Operands[Scalar]) -> Problem[Scalar]:
    size_of(operands.matrices[0], "A")
    if operands.p.degree < 1:
        raise InputError(
            f"p must not be constant, and over {operands.p.field} it is the constant "
            + shorten(str(operands.p))
        )
    return Problem(
        operands.p, operands.matrices[0], operands.continuum, operands.remarks, operands.plain
    )
