"""A bound on what an expression expands to, found before anything is computed."""

from math import comb, prod

import attrs

from polymateq._limits import enforce
from polymateq._syntax.tree import Node, Number, Power, Product, Radical, RootOf, Sum, Symbol, names

_WORD_BITS = 64


@attrs.frozen
class _Bulk:
    """An estimate of an expanded expression: the bits of a coefficient, the degree, the terms."""

    bits: int = 0
    degree: int = 0
    terms: int = 1
    expanded: bool = False
    """Whether a power or a product of sums makes the value longer than its text."""


def check_cost(node: Node, copies: int = 1) -> None:
    """Refuse an expression whose value, or so many copies of it, would be over the limits."""
    bulk = _bulk(node, len(names(node)))
    if copies > 1 and bulk.bits > _WORD_BITS:
        _enforce_digits(bulk.bits * bulk.terms * copies)


def _bulk(node: Node, variables: int) -> _Bulk:
    """Estimate the size of the expanded expression, and refuse any part that is over the limits."""
    match node:
        case Number(value):
            return _Bulk(bits=(max(abs(value.numerator), value.denominator) - 1).bit_length())
        case Symbol():
            return _Bulk(degree=1)
        case RootOf(polynomial, _):
            bulk = _bulk(polynomial, 1)
            enforce("field_degree", bulk.degree, "the degree of a polynomial in root(...)")
            return _Bulk(bits=bulk.bits + 1)
        case Radical(base, index):
            enforce("exponent", index, "the index of a root")
            return _Bulk(bits=_bulk(base, variables).bits // index + 1)
        case Sum(terms):
            parts = [_bulk(term, variables) for term in terms]
            _enforce_digits(sum(part.bits * part.terms for part in parts if part.expanded))
            return _Bulk(
                max(part.bits for part in parts) + (len(parts) - 1).bit_length(),
                max(part.degree for part in parts),
                sum(part.terms for part in parts),
                any(part.expanded and part.bits for part in parts),
            )
        case Product(factors):
            parts = [_bulk(factor, variables) for factor in factors]
            expanded = any(part.expanded and part.bits for part in parts)
            bulk = _Bulk(
                sum(part.bits for part in parts),
                sum(part.degree for part in parts),
                prod(part.terms for part in parts),
                expanded or sum(part.terms > 1 for part in parts) > 1,
            )
        case Power(base, exponent):
            power, inner = abs(exponent), _bulk(base, variables)
            enforce("exponent", power, "an exponent")
            enforce("degree", inner.degree * power, "the degree")
            bulk = _Bulk(
                inner.bits * power,
                inner.degree * power,
                comb(inner.terms + power - 1, power),
                inner.expanded or power > 1,
            )
    enforce("degree", bulk.degree, "the degree")
    most = min(bulk.terms, comb(bulk.degree + variables, variables))
    if bulk.expanded:
        _enforce_digits(bulk.bits * most)
    return _Bulk(bulk.bits, bulk.degree, most, bulk.expanded)


def _enforce_digits(bits: int) -> None:
    enforce("digits", bits * 3 // 10, "the length of the expanded expression")
