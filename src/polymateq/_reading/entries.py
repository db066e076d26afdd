"""Users' numbers as entries: exact values that are not yet in any field."""

from functools import lru_cache
from typing import TypeAlias

import attrs
import gmpy2

from polymateq._algebra.spec import FieldSpec
from polymateq._errors import FieldError
from polymateq._syntax.numerals import write_count
from polymateq._syntax.tree import Node, Number


@attrs.frozen
class Foreign:
    """An element of a known field, written in the names of that field."""

    spec: FieldSpec
    backend: str | None
    node: Node


Entry: TypeAlias = int | Node | Foreign


PolynomialSource: TypeAlias = Node | list[Entry]
"""An expression with a variable in it, or coefficients with the constant term first."""


def residue(value: int, modulus: int) -> Foreign:
    return Foreign(_prime_field(modulus), None, Number(value))


@lru_cache(maxsize=16)
def _prime_field(modulus: int) -> FieldSpec:
    if not gmpy2.is_prime(modulus):
        raise FieldError(
            f"the integers modulo {write_count(modulus)} are no field: it is not prime"
        )
    return FieldSpec(modulus)
