"""`DeltaOperator`."""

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
    """All Z with Δ(Z) = C: `particular` plus any combination of `kernel`."""

    particular: Matrix[E]
    kernel: tuple[Matrix[E], ...]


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
    Y: Matrix[E]
    left: Matrix[E]
    """f(W)."""
    right: Matrix[E]
    """f(Y)."""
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
        return self.W.field

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of Z."""
        return self.W.shape[0], self.Y.shape[0]

    def _argument(self, value: object) -> Matrix[E]:
        if is_matrix(value):
            require_same(self.field, value.field)
        Z = self.field.matrix(value)
        if Z.shape != self.shape:
            raise ShapeError(f"this operator acts on shape {self.shape}, not on {Z.shape}")
        return Z

    def __call__(self, Z: MatrixLike) -> Matrix[E]:
        return self._rule(self._argument(Z))

    def matrix(self) -> Matrix[E]:
        """The Kronecker matrix M with M·vec(Z) = vec(Δ(Z)), where vec stacks the columns."""
        return self._on_transposes.matrix

    @cached_property
    def _on_transposes(self) -> LinearMap[E]:
        """Zᵀ -> Δ(Z)ᵀ, since the rows of Zᵀ are the columns that `matrix` stacks."""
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
        """For each entry that is free, the solution of Δ(Z) = 0 with 1 there and 0 at the rest."""
        form, places = self._homogeneous.in_entries()
        return {place: Z.T for place, Z in zip(places, form.directions(), strict=True)}

    def is_invertible(self) -> bool:
        return not self._homogeneous.dimension

    def solve(self, C: MatrixLike) -> DeltaSolution[E]:
        """All Z with Δ(Z) = C; raises `InconsistentError` if there is none."""
        if (found := self._solutions(self._argument(C))) is None:
            raise InconsistentError("Δ(Z) = C is inconsistent: C is not in the image")
        kernel, Z = self._kernel if found.dimension else {}, found.point.T
        for place, direction in kernel.items():
            if entry := found.point[divmod(place, self.shape[0])]:
                Z -= direction * entry
        return DeltaSolution(Z, tuple(kernel.values()))

    def __add__(self, other: DeltaOperator[E]) -> DeltaOperator[E]:
        """Linearity: Δ(f + g) = Δf + Δg."""
        _require_points(other, self.W, self.Y, "a sum needs operators with the same W and Y")
        rule = Plus(self._rule, other._rule)
        return self._built(self.left + other.left, self.right + other.right, rule)

    def __mul__(self, other: DeltaOperator[E] | E | int | Fraction) -> DeltaOperator[E]:
        """The product rule, Δ(fg)(Z) = f(W)·Δg(Z) + Δf(Z)·g(Y); or Δ(cf) = c·Δf."""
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
        """The chain rule: Δ(f∘g)(W, Y) = Δf(g(W), g(Y)) ∘ Δg(W, Y), where `inner` is Δg."""
        needs = "the outer operator must be taken at inner.left and inner.right"
        _require_points(self, inner.left, inner.right, needs)
        return inner._built(self.left, self.right, After(self._rule, inner._rule))

    def reciprocal(self) -> DeltaOperator[E]:
        """The inverse rule: Δ(1/f)(Z) = -f(W)⁻¹·Δf(Z)·f(Y)⁻¹."""
        try:
            left, right = self.left.inverse(), self.right.inverse()
        except NotInvertibleError:
            raise NotInvertibleError("1/f is undefined, as f(W) or f(Y) is singular") from None
        return self._built(left, right, Between(-left, self._rule, right))

    def __repr__(self) -> str:
        m, n = self.shape
        return f"<DeltaOperator on {m}x{n} matrices over {shorten(self.field.name)}>"


def _require_points(operator: DeltaOperator[E], W: Matrix[E], Y: Matrix[E], needs: str) -> None:
    if not isinstance(operator, DeltaOperator):
        raise InputTypeError(f"a {type(operator).__name__} is not a DeltaOperator")
    require_same(W.field, operator.field)
    if (operator.W, operator.Y) != (W, Y):
        raise InputError(needs)
