"""A polynomial and some matrices, read into one field."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain
from typing import Generic, Literal

import attrs

from polymateq._algebra.field import Field, is_field
from polymateq._algebra.matrix import Matrix, is_matrix
from polymateq._algebra.polynomial import Polynomial, is_polynomial
from polymateq._algebra.scalar import E, Scalar, require_same
from polymateq._algebra.spec import is_numeric
from polymateq._backends import registry
from polymateq._errors import FieldError, InputTypeError
from polymateq._numbers.embedding import is_real
from polymateq._reading import elements
from polymateq._reading.arguments import MatrixLike, PolynomialLike, ScalarLike
from polymateq._reading.elements import matrix_from_cells, polynomial_from_source
from polymateq._reading.fields import named_field
from polymateq._reading.inference import home_of, inferred_spec
from polymateq._reading.names import ambiguous_identity
from polymateq._reading.values import map_cells, read_entry, read_polynomial, read_rows
from polymateq._syntax.tree import names

_CONTINUA: dict[str, Literal["RR", "CC"]] = {"RR": "RR", "ℝ": "RR", "CC": "CC", "ℂ": "CC"}


@attrs.frozen
class Continuum:
    """RR or CC. Only solving happens over them: values live in the number field they generate."""

    name: Literal["RR", "CC"]
    backend: str | None = None

    def __call__(self, value: ScalarLike) -> Scalar:
        return self.matrix([[value]])[0, 0]

    def matrix(self, rows: MatrixLike) -> Matrix[Scalar]:
        return read_operands(0, [rows], self, None).matrices[0]

    def polynomial(self, value: PolynomialLike) -> Polynomial[Scalar]:
        return read_operands(value, [], self, None).p

    def __str__(self) -> str:
        return self.name


@attrs.frozen
class Operands(Generic[E]):
    p: Polynomial[E]
    matrices: tuple[Matrix[E], ...]
    continuum: Literal["RR", "CC"] | None = None


def read_field(field: object, backend: str | None) -> Field[Scalar] | Continuum:
    if is_field(field):
        return (
            field if backend in (None, field.backend) else registry.build_field(field.spec, backend)
        )
    if isinstance(field, Continuum):
        return Continuum(field.name, backend or field.backend)
    if not isinstance(field, str):
        raise InputTypeError("a field is given by its name, such as 'QQ', or by polymateq.field()")
    if field.strip() in _CONTINUA:
        return Continuum(_CONTINUA[field.strip()], backend)
    return named_field(field, backend)


def read_operands(
    p: object, matrices: Sequence[object], field: object, backend: str | None
) -> Operands[Scalar]:
    """With `field` None, the field is the one that the values belong to or generate."""
    K = None if field is None else read_field(field, backend)
    if isinstance(K, Continuum):
        return _over_continuum(p, matrices, K)
    if K is None and (typed := _typed_fields(p, matrices)):
        K, *others = [registry.build_field(F.spec, backend) if backend else F for F in typed]
        for other in others:
            require_same(K, other)
    return _inferred(p, matrices, backend, join=False) if K is None else _in(K, p, matrices)


def read_exact(
    p: object, matrices: Sequence[object], field: object, backend: str | None, what: str
) -> Operands[Scalar]:
    """As `read_operands`, for the uses that need arithmetic in the field itself."""
    operands = read_operands(p, matrices, field, backend)
    if operands.continuum:
        raise FieldError(f"{what} needs an explicit field, such as QQ<sqrt(2)>, not RR or CC")
    return operands


def _typed_fields(p: object, matrices: Sequence[object]) -> list[Field[Scalar]]:
    return [A.field for A in matrices if is_matrix(A)] + ([p.field] if is_polynomial(p) else [])


def _in(K: Field[Scalar], p: object, matrices: Sequence[object]) -> Operands[Scalar]:
    return Operands(elements.polynomial(K, p), tuple(elements.matrix(K, A) for A in matrices))


def _inferred(
    p: object, matrices: Sequence[object], backend: str | None, join: bool
) -> Operands[Scalar]:
    """With `join`, values of different number fields meet in one that holds them all."""
    source = read_polynomial(p)
    tables = [map_cells(read_entry, read_rows(A)) for A in matrices]
    entries = [e for row in chain(*tables) for e in row if type(e) is not int]
    home = None if join else home_of(entries + (source if isinstance(source, list) else []))
    if home is None:
        K = registry.build_field(inferred_spec(source, tables), backend)
    else:
        K = registry.build_field(home.spec, backend or home.backend)
    return Operands(
        polynomial_from_source(K, source), tuple(matrix_from_cells(K, t) for t in tables)
    )


def _over_continuum(p: object, matrices: Sequence[object], over: Continuum) -> Operands[Scalar]:
    if over.name == "CC" and isinstance(p, str):
        source = read_polynomial(p)
        if not isinstance(source, list) and "I" in names(source):
            raise ambiguous_identity()
    operands = None
    for K in _typed_fields(p, matrices)[:1]:
        if not is_numeric(K.spec):
            raise FieldError(f"{over} does not contain {K}")
        if over.name == "CC" or is_real(K.spec):
            with suppress(FieldError):
                operands = _in(registry.build_field(K.spec, over.backend or K.backend), p, matrices)
    operands = operands or _inferred(p, matrices, over.backend, join=True)
    spec = operands.p.field.spec
    if spec.parameters:
        raise FieldError(f"{over} needs numbers, and {spec.parameters[0]} is a parameter")
    if over.name == "RR" and not is_real(spec):
        raise FieldError(f"RR needs real entries and coefficients, and these generate {spec.name}")
    return attrs.evolve(operands, continuum=over.name)
