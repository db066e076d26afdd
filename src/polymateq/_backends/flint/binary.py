"""Polynomials in a matrix over GF(2), with each vector packed into one Python integer.

FLINT spends a word on each bit. Here the sum of two vectors is one exclusive or. The functions take
and return FLINT's own values, and the first entry of a vector is its highest bit.
"""

from functools import reduce
from itertools import compress
from math import isqrt
from operator import getitem, xor
from random import Random
from typing import Any

from flint import fmpz_mat, nmod_mat

_TO_DIGITS, _TO_BITS = bytes.maketrans(b"\0\1", b"01"), bytes.maketrans(b"01", b"\0\1")


def evaluated(f: Any, A: Any) -> Any | None:
    """Return f(A), or None if many Krylov sequences are needed to span the space.

    The pairs (v, v·f(A)) form a space that is closed under multiplying both halves by A. Its
    reduced echelon form is [I, f(A)].
    """
    n, coefficients = A.nrows(), list(map(int, f.coeffs()))
    digits = bytes(map(bool, A.entries())).translate(_TO_DIGITS)
    rows = [int(digits[i : i + n], 2) for i in range(0, n * n, n)][::-1]
    tables = [_all_sums(rows[i : i + 8]) for i in range(0, n, 8)]

    def times_A(v: int) -> int:
        return reduce(xor, map(getitem, tables, v.to_bytes(len(tables), "little")), 0)

    pairs, random = dict[int, int](), Random(0)  # each pair under the place of its highest bit
    for _ in range(isqrt(n) + 2):
        if len(pairs) == n:
            bits = b"".join(_unpacked(v, n) for v in _images(pairs, n))
            return nmod_mat(fmpz_mat(n, n, list(bits)), 2)  # quicker than without the detour
        v = random.getrandbits(n)
        image = 0
        for c in reversed(coefficients):
            image = times_A(image) ^ v * c
        while _insert(pairs, v << n | image):
            v, image = times_A(v), times_A(image)
    return None


def _all_sums(rows: list[int]) -> list[int]:
    """Return the sum of each subset of the rows, at the index whose bits choose that subset."""
    sums = [0]
    for row in rows:
        sums += [each ^ row for each in sums]
    return sums


def _unpacked(v: int, n: int) -> bytes:
    return f"{v:0{n}b}".encode().translate(_TO_BITS)


def _insert(echelon: dict[int, int], row: int) -> bool:
    """Add the row to an echelon form, and say whether it was independent of the others."""
    while (place := row.bit_length()) in echelon:
        row ^= echelon[place]
    if row:
        echelon[place] = row
    return bool(row)


def _images(pairs: dict[int, int], n: int) -> list[int]:
    """Return the rows of f(A), by back substitution in an echelon form of full rank."""
    images: list[int] = []  # those of the last unit vectors, the very last first
    for place in range(n + 1, 2 * n + 1):
        v, image = divmod(pairs[place], 1 << n)
        images.append(reduce(xor, compress(images, _unpacked(v, n)[::-1]), image))
    return images[::-1]
