"""The subfield that some elements generate, under the simplest names that can be found."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress

from polymateq._algebra.spec import RATIONALS, FieldSpec
from polymateq._backends.element import Element
from polymateq._backends.flint.native import layers_of
from polymateq._backends.flint.rationals import QQ
from polymateq._errors import LimitError
from polymateq._numbers.embedding import flint_field, identify
from polymateq._numbers.tower import tower


def subfield(spec: FieldSpec, texts: Iterable[str]) -> FieldSpec:
    K = flint_field(spec)
    spanning = _independent([K.one, *map(K, dict.fromkeys(texts))])
    _, basis = _generators_among(spanning)
    if len(basis) in (1, spec.degree):
        return spec if len(basis) > 1 else RATIONALS
    monomials = [K(text) for text in spec._monomials[1:]]
    inside = [e for e in monomials if len(_independent([*basis, e])) == len(basis)]
    numbers = [identify(e) for e in _generators_among([*inside, *spanning])[0]]
    with suppress(LimitError):
        in_radicals = tower([number.expression() for number in numbers])
        if in_radicals.degree == len(basis):
            return in_radicals
    return tower([number.atom() for number in numbers])


def _generators_among(elements: Sequence[Element]) -> tuple[list[Element], list[Element]]:
    """Those elements that the earlier ones do not generate, and a basis of what all generate."""
    chosen, basis = [], [elements[0].field.one]
    for e in elements:
        size = len(basis)
        while len(larger := _independent([*basis, *(b * e for b in basis)])) > len(basis):
            basis = larger
        chosen += [e] * (len(basis) > size)
    return chosen, basis


def _independent(elements: Sequence[Element]) -> list[Element]:
    """Those elements that are no rational combination of the earlier ones."""
    layers = layers_of(elements[0].field.build_matrix((len(elements), 1), elements))
    first, *rest = (QQ.from_layers([layer]) for layer in layers)
    return [elements[j] for j in first.beside(*rest).transpose().rref()[1]]
