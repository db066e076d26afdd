"""A base class that lets a result, such as a `Solution`, be used like the matrix that it holds."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, overload

from polymateq._algebra.scalar import E
from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq._algebra import matrix as matrices
else:
    matrices = lazy("polymateq._algebra.matrix")


class MatrixWrapper(ABC, Generic[E]):
    """An object that passes indexing, iteration and arithmetic on to its attribute `matrix`.

    Arithmetic returns a plain `Matrix`, not another wrapper.
    """

    __slots__ = ()
    _whole: matrices.Matrix[E]
    """The matrix; or for several unknowns, the one in which they stand one below the other."""

    @property
    @abstractmethod
    def matrix(self) -> matrices.Matrix[E]: ...

    @abstractmethod
    def _named(self, name: str) -> object:
        """Return the value of the unknown with this name."""

    @overload
    def __getitem__(self, place: tuple[int, int]) -> E: ...
    @overload
    def __getitem__(self, place: str) -> Any: ...
    def __getitem__(self, place: tuple[int, int] | str) -> object:
        """Return an entry; or for a name, the matrix or the number that this unknown is."""
        return self.matrix[place] if isinstance(place, tuple) else self._named(str(place))

    def __iter__(self) -> Iterator[tuple[E, ...]]:
        return iter(self.matrix)

    def __matmul__(self, other: matrices.Matrix[E] | MatrixWrapper[E]) -> matrices.Matrix[E]:
        return self.matrix @ held(other)

    if TYPE_CHECKING:  # at run time, a `Matrix` on the left unwraps its right operand itself

        def __rmatmul__(self, other: matrices.Matrix[E]) -> matrices.Matrix[E]: ...
        def __radd__(self, other: matrices.Matrix[E]) -> matrices.Matrix[E]: ...
        def __rsub__(self, other: matrices.Matrix[E]) -> matrices.Matrix[E]: ...

    def __add__(self, other: matrices.Matrix[E] | MatrixWrapper[E]) -> matrices.Matrix[E]:
        return self.matrix + held(other)

    def __sub__(self, other: matrices.Matrix[E] | MatrixWrapper[E]) -> matrices.Matrix[E]:
        return self.matrix - held(other)

    def __mul__(self, scalar: E | int | Fraction) -> matrices.Matrix[E]:
        return self.matrix * scalar

    __rmul__ = __mul__

    def __neg__(self) -> matrices.Matrix[E]:
        return -self.matrix

    def __pow__(self, exponent: int) -> matrices.Matrix[E]:
        return self.matrix**exponent

    def to_latex(self) -> str:
        r"""Return the matrix as LaTeX, without dollar signs.

        >>> X = pm.solve_modulo("x^3", [[2]], 15).first()
        >>> print(X.to_latex())
        \left[\begin{array}{r} 8 \end{array}\right]
        """
        return self.matrix.to_latex()


def held(value: matrices.Matrix[E] | MatrixWrapper[E]) -> matrices.Matrix[E]:
    """Return the matrix inside a wrapper, and any other value unchanged."""
    return value.matrix if isinstance(value, MatrixWrapper) else value
