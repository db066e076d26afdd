"""`PolyMatrixEquation`."""

from __future__ import annotations

from contextlib import nullcontext, suppress
from functools import partial
from typing import TYPE_CHECKING, cast, overload

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.domains import Domain
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.strategy import Strategy, apply_strategy
from polymateq._errors import InputError, InputTypeError, UndecidedError, of_another_kind
from polymateq._lazy import lazy
from polymateq._model.operands import Operands
from polymateq._progress import ProgressCallback, reporting
from polymateq._reading.arguments import ABSENT, FieldLike, GivenLike, MatrixLike, PolynomialLike
from polymateq._reading.context import Floats
from polymateq._reading.problems import Options, Read, read_equation
from polymateq._results.core.question import OverField
from polymateq._results.core.solution_set import SolutionSet, Stated
from polymateq._results.core.summary import equation_in_words
from polymateq._syntax.printing import shorten
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._algebra.functions.linear import System
    from polymateq._certificates import verify
    from polymateq._certificates.certificate import Certificate
    from polymateq._engine import blockwise
    from polymateq._engine.linear.problem import LinearProblem
    from polymateq._results.kinds import linear
    from polymateq._results.kinds import value as principal
    from polymateq._results.values.solution import Solution
else:
    blockwise = lazy("polymateq._engine.blockwise")
    linear = lazy("polymateq._results.kinds.linear")
    principal = lazy("polymateq._results.kinds.value")
    verify = lazy("polymateq._certificates.verify")

_MOST_COMPARED = 1000


@attrs.frozen(init=False, repr=False)
class PolyMatrixEquation(Stated[E]):
    """An equation for a matrix X over a field: f(X) = A, or one or more that are linear.

    The arguments are those of `solve`.

    >>> pm.PolyMatrixEquation("x^3 - 4x^2 + 5x + 1", "[3 1; 0 3]").solve("blockwise")
    <SolutionSet: x^3 - 4*x^2 + 5*x + 1 = A over QQ: 1 solution>
    """

    _posed: Problem | LinearProblem
    _conditions: tuple[str, ...]

    @overload
    def __init__(
        self,
        p: PolynomialLike,
        A: Matrix[E],
        *,
        size: int | None = None,
        floats: Floats = None,
        given: GivenLike = None,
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
        given: GivenLike = None,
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
        given: GivenLike = None,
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
        given: GivenLike = None,
    ) -> None:
        read = read_equation(p, A, Options(field, backend, size, floats, given))
        self.__attrs_init__(posed(read), read.conditions)

    @property
    def _problem(self) -> Problem:
        if not isinstance(self._posed, Problem):
            raise of_another_kind()
        return self._posed

    @property
    def _domain(self) -> Domain:
        return self._posed.domain

    def solve(
        self, strategy: Strategy | str | None = None, *, progress: ProgressCallback | None = None
    ) -> SolutionSet[E]:
        """All solutions by "complete", the default; "blockwise" is the paper's construction.

        If the text had conditions, this is the `Selection` that `where` gives for them.
        """
        return self._selected(self._solved(_strategy(strategy), progress), progress)

    def _selected(
        self, result: SolutionSet[E], progress: ProgressCallback | None
    ) -> SolutionSet[E]:
        if not self._conditions:
            return result
        return cast("SolutionSet[E]", result.where(*self._conditions, progress=progress))

    def _solved(
        self, heuristic: Strategy | None, progress: ProgressCallback | None
    ) -> SolutionSet[E]:
        problem = self._posed
        with reporting(progress) if progress else nullcontext():
            if not isinstance(problem, Problem):
                if heuristic:
                    raise of_another_kind("a strategy")
                return linear.solved(problem)
            if problem.outright and heuristic:
                raise InputError("a principal value needs no strategy")
            if problem.outright:
                return principal.solved(problem)
            solver = Solver.of(problem) if heuristic is None else apply_strategy(problem, heuristic)
        return OverField[E](solver).result()

    def _stated(self) -> tuple[Function, Matrix[Scalar], str]:
        problem = self._problem
        domain = self._solved(None, None)._domain if problem.outright else problem.domain
        return problem.f, problem.A, domain.name

    def _stated_linear(self) -> tuple[System[Scalar], str] | None:
        if isinstance(self._posed, Problem):
            return None
        return linear.certifying.certified(self._posed.system), self._domain.name

    def _demand(self) -> verify.Demand | None:
        outright = self._posed.outright if isinstance(self._posed, Problem) else None
        if not (outright or self._conditions):
            return None

        words = "the principal value" if outright else "solutions"
        words += f" with {' and '.join(map(repr, self._conditions))}" if self._conditions else ""
        power = outright.exponent if outright else 1
        return verify.Demand(words, partial(self._has_certified, power), power)

    def _has_certified(
        self, power: int, certificate: Certificate, X: Matrix[Scalar] | None
    ) -> bool:
        """Say whether a solution is X, or is among the first that are listed and has this proof."""
        with suppress(UndecidedError):
            result = self.solve()
            if X is not None and power == 1:
                return X in result
            listed = (cast("Solution[E]", item.solution) for item in result._items(_MOST_COMPARED))
            return any(solution.certificate == certificate for solution in listed)
        return False

    def __repr__(self) -> str:
        if not isinstance(self._posed, Problem):
            return f"<PolyMatrixEquation: {linear.in_brief(self._posed)}>"
        n, over = self.A.shape[0], shorten(self._problem.domain.name)
        equation = shorten(text(equation_in_words(self._posed)), 64)
        return f"<PolyMatrixEquation: {equation}, {n}x{n} over {over}>"


def principal_of(equation: PolyMatrixEquation[E]) -> SolutionSet[E]:
    return equation._selected(principal.of(equation._problem), None)


def posed(read: Read) -> Problem | LinearProblem:
    if isinstance(read.operands, Operands):
        return Problem.of(read.operands, read.scope)
    return linear.LinearProblem.of(read.operands, read.scope)


def _strategy(strategy: Strategy | str | None) -> Strategy | None:
    if strategy is None or strategy == "complete":
        return None
    if strategy == "blockwise":
        return blockwise.Blockwise()
    if isinstance(strategy, str):
        raise InputError(f"there is no strategy {strategy!r}; there are 'complete' and 'blockwise'")
    if isinstance(strategy, type) or not hasattr(strategy, "propose"):
        raise InputTypeError("a strategy is a name, or an instance with a method `propose`")
    return strategy
