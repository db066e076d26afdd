"""The subfield that some elements generate, under the simplest names that can be found."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial

from polymateq._algebra.field import Field
from polymateq._algebra.scalar import E, as_coordinates
from polymateq._algebra.spec import RATIONALS, FieldSpec, monomials_of
from polymateq._backends.element import Element
from polymateq._backends.flint.native import layers_of
from polymateq._backends.flint.rationals import QQ
from polymateq._errors import LimitError
from polymateq._numbers.fields.embedding import flint_field, identify
from polymateq._numbers.fields.tower import absorb, tower
from polymateq._numbers.fields.trees import value_in
from polymateq._syntax.tree import Node


def generated_by(numbers: Sequence[Node]) -> FieldSpec:
    """Return the smallest field that holds these algebraic numbers."""
    K = flint_field(tower(numbers))
    return subfield(K, [value_in(K, absorb(K.spec, node)[1]) for node in numbers])


def subfield(field: Field[E], elements: Iterable[E]) -> FieldSpec:
    """Return the smallest subfield that holds the elements, named by radicals where possible."""
    spec, K = field.spec, flint_field(field.spec)
    distinct = dict.fromkeys(map(partial(as_coordinates, field), elements))
    spanning = _independent([K.one, *map(K.with_coordinates, distinct)])
    _, basis = _generators_among(spanning)
    if len(basis) in (1, spec.degree):
        return spec if len(basis) > 1 else RATIONALS
    monomials = [value_in(K, monomial) for monomial in monomials_of(spec)[1:]]
    inside = [e for e in monomials if len(_independent([*basis, e])) == len(basis)]
    numbers = [identify(e) for e in _generators_among([*inside, *spanning])[0]]
    with suppress(LimitError):
        in_radicals = tower([number.expression() for number in numbers])
        if in_radicals.degree == len(basis):
            return in_radicals
    return tower([number.atom() for number in numbers])


def _generators_among(elements: Sequence[Element]) -> tuple[list[Element], list[Element]]:
    """Return the elements that the earlier ones do not generate, and a basis of their field."""
    chosen, basis = [], [elements[0].field.one]
    for e in elements:
        size = len(basis)
        while len(larger := _independent([*basis, *(b * e for b in basis)])) > len(basis):
            basis = larger
        if len(basis) > size:
            chosen.append(e)
    return chosen, basis


def _independent(elements: Sequence[Element]) -> list[Element]:
    """Return the elements that are no rational combination of the earlier ones."""
    layers = layers_of(elements[0].field.build_matrix((len(elements), 1), elements))
    first, *rest = (QQ.from_layers([layer]) for layer in layers)
    return [elements[j] for j in first.beside(*rest).transpose().rref()[1]]
