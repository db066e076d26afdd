"""A matrix in decimals, all with the same number of places."""

from collections.abc import Callable
from fractions import Fraction
from itertools import chain

from polymateq._numbers.roots.enclosure import Enclosure, Enclosures, rounded
from polymateq._syntax.document import Rounded, Table
from polymateq._syntax.numerals import write_decimal

_USUAL, _FEWEST, _IN_FLOATS = 10, 3, 16
_MOST_UNEQUAL = 4
"""Up to so many columns, entries of very different sizes keep their own scales."""


def table(
    enclosure: Callable[[int], Enclosures], floats: Enclosures, digits: int | None, room: int
) -> Table:
    """Return the matrix with so many significant digits in its largest entry.

    `enclosure` gives discs to any number of places, and `floats` has discs that are fit to round to
    floats. Without `digits`, there are ten, or as many as fit in a column that has so much `room`.
    """
    least, largest = _exponents(floats)
    if digits is None:
        is_complex = any(abs(disc.imag) > disc.radius for disc in chain(*floats))
        room = (room - 4) // 2 if is_complex else room
        digits = min(_USUAL, max(_FEWEST, room - 4 - (largest in (-1, -2)) * -largest))
    if largest - least >= max(digits - 1, _FEWEST) and len(floats[0]) <= _MOST_UNEQUAL:
        return Table(each_by_itself(enclosure, floats, digits))
    scale = 0 if -3 < largest < digits else largest
    places, unit = digits - 1 - largest + scale, Fraction(10) ** scale

    def cell(disc: Enclosure) -> Rounded:
        both = (disc.real, disc.imag)
        return Rounded(
            *(write_decimal(x / unit, places) if abs(x) > disc.radius else None for x in both)
        )

    return Table([list(map(cell, row)) for row in _fit(enclosure, floats, digits)], scale=scale)


def each_by_itself(
    enclosure: Callable[[int], Enclosures], floats: Enclosures, digits: int
) -> list[list[Rounded]]:
    """Return each entry with so many significant digits. The arguments are those of `table`."""
    return [[rounded(disc, digits) for disc in row] for row in _fit(enclosure, floats, digits)]


def _fit(enclosure: Callable[[int], Enclosures], floats: Enclosures, digits: int) -> Enclosures:
    """Return discs that are small enough for so many significant digits."""
    return floats if digits <= _IN_FLOATS else enclosure(max(0, digits + 2 - _exponents(floats)[0]))


def _exponents(discs: Enclosures) -> tuple[int, int]:
    """Return the `_exponent` of the least and of the largest real or imaginary part but 0."""
    parts = [abs(x) for d in chain(*discs) for x in (d.real, d.imag) if abs(x) > d.radius]
    return _exponent(min(parts or [Fraction(1)])), _exponent(max(parts or [Fraction(1)]))


def _exponent(x: Fraction) -> int:
    """Return the k with 10^k ≤ x < 10^(k + 1)."""
    k = (x.numerator.bit_length() - x.denominator.bit_length() - 1) * 30103 // 100000
    k -= 2 + abs(k) // 10**6
    while x >= Fraction(10) ** (k + 1):
        k += 1
    return k
