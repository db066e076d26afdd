"""Reading fields, polynomials and matrices outside an equation, as `K.matrix` takes them."""

from collections.abc import Sequence
from typing import Literal

from polymateq._algebra.field import Field, is_field
from polymateq._algebra.matrix import Matrix, is_matrix
from polymateq._algebra.polynomial import Polynomial, is_polynomial
from polymateq._algebra.scalar import E, Scalar, require_same
from polymateq._algebra.spec import names_in
from polymateq._backends import registry
from polymateq._errors import FieldError, InputError, InputTypeError, LimitError
from polymateq._model.continuum import Continuum
from polymateq._model.operands import Operands
from polymateq._reading.converters import converter
from polymateq._reading.equations.posing import known_matrix, polynomial_alone
from polymateq._reading.names.conventions import check_declaration
from polymateq._reading.names.fields import named_field, respelled
from polymateq._reading.text.statements import read_posted
from polymateq._reading.values.cells import read_coefficients
from polymateq._reading.values.elements import matrix_from_cells, with_originals
from polymateq._reading.values.entries import Univariate
from polymateq._reading.values.evaluation import matrix_of, tables_in
from polymateq._reading.values.field_choice import FunctionLike, Setting, polynomial_in
from polymateq._reading.values.matrices import Given
from polymateq._syntax.tree import Node

_CONTINUA: dict[str, Literal["RR", "CC"]] = {"RR": "RR", "CC": "CC"}


def read_field(field: object, backend: str | None) -> Field[Scalar] | Continuum:
    """Return the field that a name or a field object stands for, on `backend` if one is named."""
    if is_field(field):
        return (
            field if backend in (None, field.backend) else registry.build_field(field.spec, backend)
        )
    if isinstance(field, Continuum):
        return Continuum(field.name, backend or field.backend)
    field = converter(field).field_name(field) or field
    if not isinstance(field, str):
        raise InputTypeError("a field is given by its name, such as 'QQ', or by polymateq.field()")
    name = respelled(field)
    if name in _CONTINUA:
        return Continuum(_CONTINUA[name], backend)
    K = named_field(name, backend)
    for parameter in K.spec.parameters:
        check_declaration(parameter)
    return K


def setting_for(field: object, backend: str | None, values: Sequence[object]) -> Setting:
    """Return the `Setting` in which to read the values.

    Its field is the one that is named, or else that of the `Matrix` and `Polynomial` objects among
    the values. With neither, it is left to be inferred from the input.
    """
    K = None if field is None else read_field(field, backend)
    if K is not None and not isinstance(K, Continuum):
        return Setting(K, names_in(K.spec))
    typed = [value.field for value in values if is_matrix(value) or is_polynomial(value)]
    known = names_in(typed[0].spec) if typed else ()
    if K is not None:
        return Setting(None, known, K.name, K.backend)
    if not typed:
        return Setting(None, backend=backend)
    K, *others = [registry.build_field(F.spec, backend) if backend else F for F in typed]
    for other in others:
        require_same(K, other)
    return Setting(K, known)


def read_operands(
    p: object, matrices: Sequence[object], field: object, backend: str | None
) -> Operands[Scalar]:
    """Read a polynomial and some matrices into one field.

    If `field` is None, the field is the one that the values belong to or generate.
    """
    setting = setting_for(field, backend, [*matrices, p])
    trees = [_tree(A, setting, square=True) for A in matrices]
    return setting.operands(_function(p, trees, setting), [known_matrix(A, setting) for A in trees])


def read_exact(
    p: object, matrices: Sequence[object], field: object, backend: str | None, what: str
) -> Operands[Scalar]:
    """Read as `read_operands` does, but refuse RR and CC, which have no arithmetic of their own.

    `what` names the operation, for the error message.
    """
    operands = read_operands(p, matrices, field, backend)
    if operands.continuum:
        raise FieldError(f"{what} needs an explicit field, such as QQ<sqrt(2)>, not RR or CC")
    return operands


def matrix(K: Field[E], value: object) -> Matrix[E]:
    """Read the value as a matrix over K, of any shape."""
    if is_matrix(value):
        return matrix_from_cells(with_originals(K, [value]), value)
    setting = setting_for(K, None, ())
    M = known_matrix(_tree(value, setting, square=False), setting)
    return matrix_of(with_originals(K, [table.grid for table in tables_in([M])]), M)


def has_value(A: Matrix[E], table: object) -> bool:
    """Say whether the table equals A when it is read in the field of A."""
    try:
        return matrix(A.field, table) == A
    except LimitError:
        raise
    except (InputError, InputTypeError):
        return False


def polynomial(K: Field[E], value: object) -> Polynomial[E]:
    """Read the value as a polynomial over K."""
    return polynomial_in(K, _function(value, (), setting_for(K, None, ())))


def _tree(value: object, setting: Setting, square: bool) -> Node:
    return Given.of(value).tree(setting.known, (), square, eager=setting.K is None)


def _function(p: object, matrices: Sequence[Node], setting: Setting) -> FunctionLike:
    """Read p as a polynomial. A name that occurs in the matrices is not taken for its unknown."""
    if isinstance(p, Univariate) or is_polynomial(p):
        return p
    source = read_posted(p, (), setting.known) if isinstance(p, str) else read_coefficients(p)
    return source if isinstance(source, list) else polynomial_alone(source, matrices, setting)
