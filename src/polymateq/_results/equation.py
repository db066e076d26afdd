"""`PolyMatrixEquation`: an equation of any kind, with the conditions in its text."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import nullcontext, suppress
from typing import TYPE_CHECKING, cast, overload

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.strategy import Strategy
from polymateq._errors import InputError, InputTypeError, UndecidedError
from polymateq._lazy import lazy
from polymateq._progress import ProgressCallback, reporting
from polymateq._reading.arguments import (
    ABSENT,
    FieldLike,
    GivenLike,
    MatrixLike,
    PolynomialLike,
    UnknownsLike,
)
from polymateq._reading.context import Floats
from polymateq._reading.problems import Options, read_equation
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.selection import Selection
from polymateq._results.core.solution_set import SolutionSet, Stated
from polymateq._results.kinds.table import posed
from polymateq._results.values.solution import Solution

if TYPE_CHECKING:
    from polymateq._certificates import verify
    from polymateq._certificates.certificate import Certificate
    from polymateq._engine import blockwise
    from polymateq._results.kinds import value
else:
    blockwise = lazy("polymateq._engine.blockwise")
    value = lazy("polymateq._results.kinds.value")
    verify = lazy("polymateq._certificates.verify")


_MOST_COMPARED = 1000


@attrs.frozen(init=False, repr=False)
class PolyMatrixEquation(Stated[E]):
    """One or more equations over a field, of any kind that `solve` takes.

    The arguments are those of `solve`.

    >>> pm.PolyMatrixEquation("x^3 - 4x^2 + 5x + 1", "[3 1; 0 3]").solve("blockwise")
    <SolutionSet: x^3 - 4*x^2 + 5*x + 1 = A over QQ: 1 solution>
    """

    _equation: MatrixEquation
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
        unknowns: UnknownsLike = None,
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
        unknowns: UnknownsLike = None,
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
        unknowns: UnknownsLike = None,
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
        unknowns: UnknownsLike = None,
    ) -> None:
        read = read_equation(p, A, Options(field, backend, size, floats, given, unknowns=unknowns))
        self.__attrs_init__(posed(read), read.conditions)

    def solve(
        self, strategy: Strategy | str | None = None, *, progress: ProgressCallback | None = None
    ) -> SolutionSet[E]:
        """Find all solutions. The strategy "blockwise" is the paper's construction instead.

        If the text had conditions, the result is the `Selection` that `where` gives for them. It
        has every member of a `SolutionSet`, and those that need whole families raise `InputError`.

        >>> pm.PolyMatrixEquation("X^2 = [4 1; 0 4]").solve().count
        2
        """
        heuristic = _strategy(strategy)
        with reporting(progress) if progress else nullcontext():
            whole = self._equation.solve(heuristic)
        result = whole.where(*self._conditions, progress=progress) if self._conditions else whole
        return cast("SolutionSet[E]", result)

    def _statement(self) -> verify.Statement | None:
        return self._equation.as_certified()

    def _has_certified(self, certificate: Certificate, X: Matrix[Scalar] | None) -> bool:
        """Say whether X is a solution; or without X, whether an early one has this certificate."""
        with suppress(UndecidedError):
            result = self.solve()
            if X is not None:
                return X in result
            listed = (cast("Solution[E]", item.solution) for item in result._items(_MOST_COMPARED))
            return any(solution.certificate == certificate for solution in listed)
        return False

    def __repr__(self) -> str:
        return f"<PolyMatrixEquation: {self._equation}>"


def principal_of(
    equation: PolyMatrixEquation[Scalar],
) -> SolutionSet[Scalar] | Selection[Solution[Scalar]]:
    """Return the principal solution alone, under the conditions in the text of the equation."""
    whole = value.principal_of(equation._equation).solve(None)
    return whole.where(*equation._conditions) if equation._conditions else whole


def solved_at(
    equation: PolyMatrixEquation[Scalar], values: Mapping[str, object]
) -> SolutionSet[Scalar] | Selection[Solution[Scalar]]:
    """Return a value with numbers for some of its letters, under the conditions in its text."""
    whole = equation._equation.at(values).solve(None)
    return whole.where(*equation._conditions) if equation._conditions else whole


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
