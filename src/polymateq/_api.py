"""The top-level functions."""

from contextlib import suppress
from operator import index
from typing import TYPE_CHECKING, Literal, SupportsIndex, overload

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix, is_table
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.strategy import Strategy
from polymateq._errors import ParseError
from polymateq._lazy import lazy
from polymateq._model.continuum import Continuum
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
from polymateq._reading.converters.equations import is_equation
from polymateq._reading.operands import read_field
from polymateq._reading.problems import Options, read_equation, stated_modulus
from polymateq._reading.text.grammar import read_whole_number
from polymateq._results.core.selection import Selection
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.equation import PolyMatrixEquation
from polymateq._results.kinds.table import posed
from polymateq._results.values.modular_solution import ModularSolution

if TYPE_CHECKING:
    from polymateq._results.kinds import modular
else:
    modular = lazy("polymateq._results.kinds.modular")


@overload
def field(name: Literal["RR", "CC", "R", "C"], backend: str | None = None) -> Continuum: ...  # type: ignore[overload-overlap]
@overload
def field(name: str, backend: str | None = None) -> Field[Scalar]: ...
def field(name: str, backend: str | None = None) -> Field[Scalar] | Continuum:
    """Return the field with this name. Without `backend`, it uses the fastest that can do it.

    >>> pm.field("QQ(i, sqrt(8))")
    field('QQ<sqrt(2), i>', backend='flint')
    """
    return read_field(name, backend)


@overload
def solve(
    p: PolynomialLike,
    A: Matrix[E],
    *,
    strategy: Strategy | str | None = None,
    progress: ProgressCallback | None = None,
    size: int | None = None,
    floats: Floats = None,
    given: GivenLike = None,
    unknowns: UnknownsLike = None,
) -> SolutionSet[E]: ...
@overload
def solve(
    p: PolynomialLike,
    A: MatrixLike,
    field: Field[E],
    *,
    strategy: Strategy | str | None = None,
    progress: ProgressCallback | None = None,
    size: int | None = None,
    floats: Floats = None,
    given: GivenLike = None,
    unknowns: UnknownsLike = None,
) -> SolutionSet[E]: ...
@overload
def solve(
    p: PolynomialLike,
    A: MatrixLike = ABSENT,
    field: FieldLike = None,
    backend: str | None = None,
    strategy: Strategy | str | None = None,
    *,
    progress: ProgressCallback | None = None,
    size: int | None = None,
    floats: Floats = None,
    given: GivenLike = None,
    unknowns: UnknownsLike = None,
) -> SolutionSet[Scalar]: ...
def solve(
    p: PolynomialLike,
    A: MatrixLike = ABSENT,
    field: FieldLike = None,
    backend: str | None = None,
    strategy: Strategy | str | None = None,
    *,
    progress: ProgressCallback | None = None,
    size: int | None = None,
    floats: Floats = None,
    given: GivenLike = None,
    unknowns: UnknownsLike = None,
) -> object:
    """Find every solution of a matrix equation, or prove that there is none.

    It may be f(X) = A, where f is a polynomial, a rational function or exp; or linear in any
    unknown matrices and numbers; or a small polynomial system in their entries. X = A^(2/3) and
    X = log(A) give principal values.

    `p` is a polynomial: text in one variable, a `Polynomial`, or one of SymPy or FLINT. It may
    also be a whole equation, as text or SymPy's `Eq`; then A is left out, or is a matrix in it.
    `A` is a square matrix: rows of numbers or texts, the text of a matrix, a `Path`, a `Matrix`,
    or one of SymPy, NumPy, SciPy, pandas or FLINT. `field` is a name such as "QQ(i)" or "RR", or
    what `polymateq.field` returns; with None it is the field that the input generates. `backend`
    is a name; with None it is the fastest that can do the field.
    `strategy` is "complete", "blockwise" or a `Strategy`, and `progress` gets each `Progress`.
    `given` maps the names in the equation to matrices, or to numbers. `unknowns` names the
    unknowns, as in "x, y", where the equations leave doubt.
    `size` is that of X, where no matrix shows it. `floats` is "exact" or "nearest", and says how
    to take a float that looks rounded, which is otherwise refused.

    >>> pm.solve("x^2", [[2, 1], [0, 2]])
    <SolutionSet: x^2 = A over QQ: no solution; try field='RR'>
    >>> pm.solve("X^2 - 5X + 6I = 0", size=2).family_count
    3
    >>> pm.solve("AX + XB = I", given={"A": [[1, 2], [3, 4]], "B": "A^T"}).count
    1
    """
    equation = PolyMatrixEquation(
        p, A, field, backend, size=size, floats=floats, given=given, unknowns=unknowns
    )
    return equation.solve(strategy, progress=progress)


def solve_modulo(
    p: PolynomialLike,
    A: MatrixLike = ABSENT,
    n: SupportsIndex | str | None = None,
    *,
    progress: ProgressCallback | None = None,
    size: int | None = None,
    floats: Floats = None,
    given: GivenLike = None,
    unknowns: UnknownsLike = None,
) -> Selection[ModularSolution]:
    """Find every X with p(X) ≡ A modulo n. The other arguments are those of `solve`.

    After a whole equation, n may stand in the place of A, or in the equation itself.

    >>> pm.solve_modulo("X^2 = I", 8, size=2).count
    176
    >>> pm.solve_modulo("X^2 = I_2 (mod 2^3)").count
    176
    """
    stated = stated_modulus(p)
    if n is None and is_equation(p):
        if isinstance(A, SupportsIndex) and not is_table(A):
            n, A = index(A), ABSENT
        elif isinstance(A, str) and stated is None:
            with suppress(ParseError):  # then it is a matrix, and the modulus is missing
                n, A = read_whole_number(A, "the modulus"), ABSENT
    modulus = modular.checked_modulus(n, stated)
    read = read_equation(p, A, Options("QQ", None, size, floats, given, modulus, unknowns))
    equation = posed(read)
    with reporting(progress):
        return Selection(equation.modulo(modulus)).where(*read.conditions)
