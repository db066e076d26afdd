"""Bringing matrices of different fields into one."""

from collections.abc import Sequence
from itertools import chain

from polymateq._algebra.expressions import cells_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import RATIONALS, with_parameters
from polymateq._backends import registry
from polymateq._errors import FieldError
from polymateq._numbers.fields.subfield import subfield
from polymateq._numbers.fields.tower import tower
from polymateq._numbers.fields.trees import carried
from polymateq._syntax import tree


def together(X: Matrix[Scalar], others: Sequence[Matrix[Scalar]]) -> Sequence[Matrix[Scalar]]:
    """Return X and the others over one field: that of X if it holds them all, and otherwise the
    field of complex numbers and parameters that their entries generate."""
    try:
        return [X, *(M if M.field == X.field else X.field.matrix(M) for M in others)]
    except FieldError:
        tables = [[list(map(carried, row)) for row in cells_of(M)] for M in (X, *others)]
    atoms = {atom for row in chain(*tables) for cell in row for atom in tree.atoms(cell)}
    parameters = {name for atom in atoms for name in tree.names(atom)} - {"i", "I"}
    numbers = [atom for atom in atoms if not tree.names(atom) & parameters]
    spec = with_parameters(tower(numbers) if numbers else RATIONALS, parameters)
    if spec.modulus and not parameters:
        K = registry.build_field(spec, None)
        spec = subfield(K, chain(*(row for rows in tables for row in K.matrix(rows).rows())))
    return list(map(registry.build_field(spec, None).matrix, tables))
