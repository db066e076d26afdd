"""python-flint's own numbers as input."""

from fractions import Fraction
from typing import Any

import flint

from polymateq._algebra.spec import in_generators, simple_extension
from polymateq._errors import InputError
from polymateq._reading.converters.python import Converter
from polymateq._reading.values.entries import Entry, Foreign, residue
from polymateq._syntax.tree import Node


class FlintConverter(Converter):
    def number(self, value: Any) -> Entry:
        if isinstance(value, flint.nmod | flint.fmpz_mod):
            # -1 is the one residue whose value gives the modulus away.
            return residue(int(value), int(value * 0 - 1) + 1)
        if isinstance(value, flint.fq_default):
            return _read_finite(value)
        if isinstance(value, flint.arb | flint.acb):
            raise InputError("a ball is not an exact number; give an fmpq, a Fraction or text")
        return super().number(value)

    def polynomial(self, value: Any) -> Node | list[Entry]:
        if type(value).__name__.endswith("_poly"):
            return list(map(self.number, value.coeffs()))
        return super().polynomial(value)


def _read_finite(value: Any) -> Entry:
    """Read an element of GF(p^k). It does not expose its field, so arithmetic recovers that."""
    coordinates = [int(c) for c in value.to_list()]
    p = int((value * 0 - 1).to_list()[0]) + 1
    if len(coordinates) == 1:
        return residue(coordinates[0], p)
    generator = value * 0 + flint.fmpz_poly([0, 1])
    lower = (-(generator ** len(coordinates))).to_list()
    spec = simple_extension(p, tuple(Fraction(int(c)) for c in [*lower, 1]), "a")
    return Foreign(spec, None, in_generators(spec, coordinates))


CONVERTER = FlintConverter()
