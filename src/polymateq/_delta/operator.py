"""`DeltaOperator`, the divided difference of a function at two matrices, with its calculus."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import Generic, cast, overload

import attrs

from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.field import Field
from polymateq._algebra.functions.linear import LinearEquation, LinearMap, Term
from polymateq._algebra.matrix import Matrix, is_matrix
from polymateq._algebra.scalar import E, Scalar, require_same
from polymateq._delta.flat import Flat
from polymateq._delta.routes import solutions
from polymateq._delta.rules import After, Between, OfPolynomial, Plus, Rule
from polymateq._errors import (
    InconsistentError,
    InputError,
    InputTypeError,
    NotInvertibleError,
    ShapeError,
)
from polymateq._model.operands import Operands
from polymateq._reading.arguments import FieldLike, MatrixLike, PolynomialLike
from polymateq._reading.operands import read_exact
from polymateq._syntax.printing import shorten


@attrs.frozen
class DeltaSolution(Generic[E]):
    """All Z with Δ(Z) = C: `particular` plus any combination of `kernel`.

    >>> found = pm.DeltaOperator("x^2", [[1, 0], [0, 2]], [[-1]]).solve([[0], [5]])
    >>> found.particular.to_strings(), [Z.to_strings() for Z in found.kernel]
    ([['0'], ['5']], [[['1'], ['0']]])
    """

    particular: Matrix[E]
    """One solution of Δ(Z) = C."""
    kernel: tuple[Matrix[E], ...]
    """A basis of the solutions of Δ(Z) = 0."""


@attrs.frozen(init=False, repr=False, eq=False)
class DeltaOperator(Generic[E]):
    """The linear map Δ with f([[W, Z], [0, Y]]) = [[f(W), Δ(Z)], [0, f(Y)]].

    It is made from a polynomial f and square matrices W and Y, given as `solve` takes p and A.
    Sums, products, `compose` and `reciprocal` give the operator of the sum, product, composition
    and reciprocal of the functions, built from their parts.

    >>> delta = pm.DeltaOperator("x^2", [[2]], [[3]])
    >>> print(delta([[1]]), (delta * delta)([[1]]), delta.reciprocal()([[1]]))
    [[5]] [[65]] [[-5/36]]
    """

    W: Matrix[E]
    """The upper left block of the argument of f."""
    Y: Matrix[E]
    """The lower right block of the argument of f."""
    left: Matrix[E]
    """The value f(W)."""
    right: Matrix[E]
    """The value f(Y)."""
    _rule: Rule[E]

    @overload
    def __init__(self, p: PolynomialLike, W: Matrix[E], Y: Matrix[E]) -> None: ...
    @overload
    def __init__(
        self, p: PolynomialLike, W: MatrixLike, Y: MatrixLike, field: Field[E]
    ) -> None: ...
    @overload
    def __init__(
        self: DeltaOperator[Scalar],
        p: PolynomialLike,
        W: MatrixLike,
        Y: MatrixLike,
        field: FieldLike = None,
        backend: str | None = None,
    ) -> None: ...
    def __init__(
        self,
        p: PolynomialLike,
        W: MatrixLike,
        Y: MatrixLike,
        field: FieldLike = None,
        backend: str | None = None,
    ) -> None:
        read = cast("Operands[E]", read_exact(p, [W, Y], field, backend, "a DeltaOperator"))
        f, (first, second) = read.p, read.matrices
        size_of(first, "W")
        size_of(second, "Y")
        self.__attrs_init__(first, second, f(first), f(second), OfPolynomial(f, first, second))

    def _built(self, left: Matrix[E], right: Matrix[E], rule: Rule[E]) -> DeltaOperator[E]:
        operator: DeltaOperator[E] = object.__new__(DeltaOperator)
        operator.__attrs_init__(self.W, self.Y, left, right, rule)
        return operator

    @property
    def field(self) -> Field[E]:
        """The field of the entries of W, Y and Z.

        >>> print(pm.DeltaOperator("x^2", [[2]], [[3]], field="GF(7)").field)
        GF(7)
        """
        return self.W.field

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of Z and of Δ(Z): the size of W by the size of Y.

        >>> pm.DeltaOperator("x^2", [[1, 1], [0, 2]], [[3]]).shape
        (2, 1)
        """
        return self.W.shape[0], self.Y.shape[0]

    def _argument(self, value: object) -> Matrix[E]:
        if is_matrix(value):
            require_same(self.field, value.field)
        Z = self.field.matrix(value)
        if Z.shape != self.shape:
            raise ShapeError(f"this operator acts on shape {self.shape}, not on {Z.shape}")
        return Z

    def __call__(self, Z: MatrixLike) -> Matrix[E]:
        """Return Δ(Z)."""
        return self._rule(self._argument(Z))

    def matrix(self) -> Matrix[E]:
        """Return the Kronecker matrix M with M·vec(Z) = vec(Δ(Z)); vec stacks the columns.

        >>> print(pm.DeltaOperator("x^2", [[1, 1], [0, 2]], [[3]]).matrix())
        [[4, 1],
         [0, 5]]
        """
        return self._on_transposes.matrix

    @cached_property
    def _on_transposes(self) -> LinearMap[E]:
        """The map Zᵀ -> Δ(Z)ᵀ. A `LinearMap` reads entries by rows, and `matrix` by columns."""
        terms = tuple(Term(R.T, L.T) for L, R in self._rule.terms())
        return LinearMap(self.field, self.shape[::-1], self.shape[::-1], terms)

    def _solutions(self, C: Matrix[E]) -> Flat[E] | None:
        return solutions((LinearEquation(self._on_transposes, C.T),), limited=False)

    @cached_property
    def _homogeneous(self) -> Flat[E]:
        found = self._solutions(self.field.build_sparse(self.shape, {}))
        assert found is not None
        return found

    @cached_property
    def _kernel(self) -> dict[int, Matrix[E]]:
        """A basis of the kernel, by free entry: each Z has 1 at its own and 0 at the others."""
        form, places = self._homogeneous.in_entries()
        return {place: Z.T for place, Z in zip(places, form.directions(), strict=True)}

    def is_invertible(self) -> bool:
        """Say whether Δ is invertible, so that Δ(Z) = C has exactly one solution for every C.

        >>> pm.DeltaOperator("x^2", [[2]], [[3]]).is_invertible()
        True
        >>> pm.DeltaOperator("x^2", [[2]], [[-2]]).is_invertible()
        False
        """
        return not self._homogeneous.dimension

    def solve(self, C: MatrixLike) -> DeltaSolution[E]:
        """Return all Z with Δ(Z) = C, or raise `InconsistentError` if there is none.

        >>> found = pm.DeltaOperator("x^2", [[2]], [[3]]).solve([[1]])
        >>> print(found.particular, found.kernel)
        [[1/5]] ()
        """
        if (found := self._solutions(self._argument(C))) is None:
            raise InconsistentError("Δ(Z) = C is inconsistent: C is not in the image")
        kernel, Z = self._kernel if found.dimension else {}, found.point.T
        for place, direction in kernel.items():
            if entry := found.point[divmod(place, self.shape[0])]:
                Z -= direction * entry
        return DeltaSolution(Z, tuple(kernel.values()))

    def __add__(self, other: DeltaOperator[E]) -> DeltaOperator[E]:
        """Return Δ(f + g) = Δf + Δg."""
        _require_points(other, self.W, self.Y, "a sum needs operators with the same W and Y")
        rule = Plus(self._rule, other._rule)
        return self._built(self.left + other.left, self.right + other.right, rule)

    def __mul__(self, other: DeltaOperator[E] | E | int | Fraction) -> DeltaOperator[E]:
        """Return Δ(fg), which sends Z to f(W)·Δg(Z) + Δf(Z)·g(Y); for a scalar c, return c·Δf."""
        I_W, I_Y = self.W**0, self.Y**0
        if not isinstance(other, DeltaOperator):
            scaled = Between(I_W * other, self._rule, I_Y)
            return self._built(self.left * other, self.right * other, scaled)
        _require_points(other, self.W, self.Y, "a product needs operators with the same W and Y")
        rule = Plus(Between(self.left, other._rule, I_Y), Between(I_W, self._rule, other.right))
        return self._built(self.left @ other.left, self.right @ other.right, rule)

    def __rmul__(self, scalar: E | int | Fraction) -> DeltaOperator[E]:
        return self * scalar

    def __neg__(self) -> DeltaOperator[E]:
        return self * -1

    def __sub__(self, other: DeltaOperator[E]) -> DeltaOperator[E]:
        return self + -other

    def compose(self, inner: DeltaOperator[E]) -> DeltaOperator[E]:
        """Return Δ(f∘g), where this operator is Δf and `inner` is Δg.

        The chain rule is Δ(f∘g)(W, Y) = Δf(g(W), g(Y)) ∘ Δg(W, Y), so this operator must be taken
        at `inner.left` and `inner.right`.

        >>> inner = pm.DeltaOperator("x^2", [[2]], [[3]])
        >>> outer = pm.DeltaOperator("x^3", inner.left, inner.right)
        >>> print(outer.compose(inner)([[1]]))  # (3^6 - 2^6)/(3 - 2)
        [[665]]
        """
        needs = "the outer operator must be taken at inner.left and inner.right"
        _require_points(self, inner.left, inner.right, needs)
        return inner._built(self.left, self.right, After(self._rule, inner._rule))

    def reciprocal(self) -> DeltaOperator[E]:
        """Return Δ(1/f), which sends Z to -f(W)⁻¹·Δf(Z)·f(Y)⁻¹.

        Raise `NotInvertibleError` if f(W) or f(Y) is singular.

        >>> print(pm.DeltaOperator("x", [[2]], [[3]]).reciprocal()([[1]]))  # (1/3 - 1/2)/(3 - 2)
        [[-1/6]]
        """
        try:
            left, right = self.left.inverse(), self.right.inverse()
        except NotInvertibleError:
            raise NotInvertibleError("1/f is undefined, as f(W) or f(Y) is singular") from None
        return self._built(left, right, Between(-left, self._rule, right))

    def __repr__(self) -> str:
        m, n = self.shape
        return f"<DeltaOperator on {m}x{n} matrices over {shorten(self.field.name)}>"


def _require_points(operator: DeltaOperator[E], W: Matrix[E], Y: Matrix[E], needs: str) -> None:
    """Refuse anything but an operator that is taken at W and Y. `needs` is the message."""
    if not isinstance(operator, DeltaOperator):
        raise InputTypeError(f"a {type(operator).__name__} is not a DeltaOperator")
    require_same(W.field, operator.field)
    if (operator.W, operator.Y) != (W, Y):
        raise InputError(needs)
