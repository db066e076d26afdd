"""Choosing the field in which input is read: the one that is named, or the one it generates."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING, Literal, TypeAlias

import attrs

from polymateq._algebra.expressions import cells_of
from polymateq._algebra.field import Field
from polymateq._algebra.functions.binomial import composed
from polymateq._algebra.matrix import is_matrix, stored
from polymateq._algebra.polynomial import Polynomial, is_polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import names_in, symbol_of
from polymateq._backends import registry
from polymateq._errors import FieldError
from polymateq._lazy import lazy
from polymateq._model.operands import Operands
from polymateq._numbers.fields.embedding import is_real
from polymateq._numbers.fields.trees import carried
from polymateq._reading.equations.expressions import (
    Expression,
    Mapped,
    Table,
    is_known_root,
    replaced,
)
from polymateq._reading.names.conventions import ambiguous_identity
from polymateq._reading.values.bits import remark_on_integers
from polymateq._reading.values.cells import coefficients_of, read_entry
from polymateq._reading.values.elements import (
    as_node,
    function_from_source,
    polynomial_from_source,
    with_originals,
)
from polymateq._reading.values.entries import PolynomialSource, Univariate
from polymateq._reading.values.evaluation import cells_in, matrix_of, numbers_in, tables_in
from polymateq._reading.values.inference import home_of, inferred_spec

if TYPE_CHECKING:
    from polymateq._numbers.fields import principal
else:
    principal = lazy("polymateq._numbers.fields.principal")

FunctionLike: TypeAlias = PolynomialSource | Polynomial[Scalar]


@attrs.frozen
class Setting:
    """What is known about the field before the input is read."""

    K: Field[Scalar] | None
    """The field, or None if it is to be inferred from the input, as it is over RR and CC."""
    known: Collection[str] = ()
    """The names that are declared, such as the generators and parameters of the field."""
    continuum: Literal["RR", "CC"] | None = None
    backend: str | None = None
    modulus: int | None = None
    """The n of an equation that is solved modulo n."""

    @property
    def is_finite(self) -> bool:
        return bool(self.modulus or (self.K and self.K.spec.characteristic))

    def operands(self, p: FunctionLike, matrices: Sequence[Expression]) -> Operands[Scalar]:
        """Evaluate the function and the matrices in one field, which is inferred if need be."""
        matrices = list(map(self.with_roots, matrices))
        if self.continuum:
            return attrs.evolve(self._over_continuum(p, matrices), continuum=self.continuum)
        if self.K is None:
            return self._inferred(p, matrices, join=False)
        return in_field(self.K, p, matrices)

    def with_roots(self, M: Expression) -> Expression:
        """Return the expression with each root of a matrix worked out, as a table."""
        tables: dict[Expression, Expression] = {}
        for root in (part for part in M.walk() if isinstance(part, Mapped) and is_known_root(part)):
            (A,) = self.numbers([], root.parts[0], is_open=self.K is None).matrices
            value = principal.principal_power(A, Fraction(1, root.index))
            cells = [list(map(carried, row)) for row in cells_of(value)]
            tables[root] = Table(
                root.rows, root.columns, root.label, root.place, grid=cells, plain=False
            )
        return replaced(M, tables) if tables else M

    def numbers(self, f: FunctionLike, A: Expression, is_open: bool) -> Operands[Scalar]:
        """Evaluate f and A for exp, log or a principal root, which need complex numbers.

        Refuse finite fields and parameters. `is_open` says that no field was named; then the
        solutions are sought over RR if the input is real, and else over CC.
        """
        what = "exp, log and principal roots need complex numbers"
        if self.is_finite:
            where = "modulo n" if self.modulus else f"over {self.K}"
            raise FieldError(f"{what}; {where}, solve X^m = A for the roots")
        setting = attrs.evolve(self, K=None, continuum="CC") if is_open else self
        operands = setting.operands(f, [A])
        spec = operands.f.field.spec
        if names := ", ".join(spec.parameters):
            raise FieldError(f"{what}, and the equation has {names}; give values")
        return attrs.evolve(operands, continuum="RR") if is_open and is_real(spec) else operands

    def _inferred(
        self, p: FunctionLike, matrices: Sequence[Expression], join: bool
    ) -> Operands[Scalar]:
        """Evaluate the input in the field that its values belong to or generate.

        With `join`, values of different number fields are taken into one that holds them all.
        """
        source = _source(p)
        cells = () if join else (row for t in tables_in(matrices) for row in cells_in(t))
        entries = [e for e in chain(*cells) if type(e) is not int]
        home = None if join else home_of(entries + (source if isinstance(source, list) else []))
        if home is None:
            K = registry.build_field(inferred_spec(source, matrices), self.backend)
        else:
            K = registry.build_field(home.spec, self.backend or home.backend)
        return in_field(K, source, matrices)

    def _over_continuum(self, p: FunctionLike, matrices: Sequence[Expression]) -> Operands[Scalar]:
        """Evaluate the input in an explicit field, and check that RR or CC contains this."""
        over = self.continuum
        if over == "CC" and isinstance(p, Univariate) and p.doubtful_identity:
            raise ambiguous_identity()
        operands = None
        values = (*(table.grid for table in tables_in(matrices)), p)
        typed = [value.field for value in values if is_matrix(value) or is_polynomial(value)]
        for K in typed[:1]:
            if K.spec.characteristic:
                raise FieldError(f"{over} does not contain {K}")
            if over == "CC" or is_real(K.spec):
                with suppress(FieldError):
                    K = registry.build_field(K.spec, self.backend or K.backend)
                    operands = in_field(K, p, matrices)
        operands = operands or self._inferred(p, matrices, join=True)
        spec = operands.f.field.spec
        if typed and symbol_of(typed[0].spec) in spec.parameters:
            raise FieldError(
                f"{symbol_of(typed[0].spec)} is a number of {typed[0]}; name a field for all"
            )
        if over == "RR" and not is_real(spec):
            raise FieldError(
                f"RR needs real entries and coefficients, and these generate {spec.name}"
            )
        return operands


def _source(p: FunctionLike) -> PolynomialSource:
    return p if isinstance(p, Univariate | list) else coefficients_of(p)


def polynomial_in(K: Field[E], p: FunctionLike) -> Polynomial[E]:
    if is_polynomial(p, K) and p.field == K:
        return stored(p)
    return polynomial_from_source(K, _source(p))


def in_field(K: Field[Scalar], p: FunctionLike, matrices: Sequence[Expression]) -> Operands[Scalar]:
    """Evaluate the function and the matrices over K."""
    coefficients = [p.node] if isinstance(p, Univariate) else p if isinstance(p, list) else []
    grids = [*(t.grid for t in tables_in(matrices)), [[*coefficients, *numbers_in(matrices)]]]
    K = with_originals(K, grids)
    f = function_from_source(K, p) if isinstance(p, Univariate) else composed(polynomial_in(K, p))
    values = tuple(matrix_of(K, M) for M in matrices)
    if K.spec.characteristic and K.spec.degree > 1:
        foreign = (grid for grid in grids if not (is_matrix(grid) and grid.field.spec == K.spec))
        cells = chain(*(chain(*grid) for grid in foreign))
        distinct = {c if type(c) in (int, str) else id(c): c for c in cells}.values()
        typed = (read_entry(cell, names_in(K.spec)) for cell in distinct if not K.owns(cell))
        remark_on_integers((as_node(entry, K.spec) for entry in typed), K.spec)
    return Operands(f, values)
