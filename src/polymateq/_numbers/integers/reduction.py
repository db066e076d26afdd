"""LLL reduction of integer lattices.

In a browser, FLINT's LLL crashes whenever doubles do not suffice, so `in_integers` runs there.
"""

import sys

from flint import fmpq_mat, fmpz_mat

IS_NATIVE = sys.platform != "emscripten"
"""Whether Python runs outside a browser, so that FLINT's LLL is safe."""


def reduced(basis: fmpz_mat) -> fmpz_mat:
    """Return an LLL-reduced basis of the lattice of these rows, which must be independent."""
    if IS_NATIVE:
        return basis.lll()
    return fmpz_mat(in_integers([list(map(int, row)) for row in basis.tolist()]))


def with_change(basis: fmpz_mat) -> tuple[fmpz_mat, fmpz_mat]:
    """Return the reduced basis, and the matrix U for which it equals U·basis."""
    if IS_NATIVE:
        return basis.lll(True)
    short, across = reduced(basis), basis.transpose()
    return short, (short * across * fmpq_mat(basis * across).inv()).numer_denom()[0]


def in_integers(b: list[list[int]]) -> list[list[int]]:
    """LLL-reduce the rows of b in place, without fractions, and return them.

    d[i] is the Gram determinant of the first i rows, and m[k][j] is d[j + 1] times the coefficient
    of row k on the j-th Gram-Schmidt vector.
    """
    d, m = [1], list[list[int]]()
    for k, row in enumerate(b):
        m.append([])
        for j in range(k + 1):
            u = sum(x * y for x, y in zip(row, b[j], strict=True))
            for i in range(j):
                u = (d[i + 1] * u - m[k][i] * m[j][i]) // d[i]
            (m[k] if j < k else d).append(u)
    k = 1
    while k < len(b):
        for j in reversed(range(k)):
            if q := (2 * m[k][j] + d[j + 1]) // (2 * d[j + 1]):
                b[k] = [x - q * y for x, y in zip(b[k], b[j], strict=True)]
                m[k][: j + 1] = [x - q * y for x, y in zip(m[k], [*m[j], d[j + 1]], strict=False)]
        c = m[k][k - 1]
        if 100 * (d[k + 1] * d[k - 1] + c * c) >= 99 * d[k] ** 2:  # Lovász's condition
            k += 1
            continue
        new = (d[k + 1] * d[k - 1] + c * c) // d[k]
        b[k - 1], b[k], m[k - 1], m[k] = b[k], b[k - 1], m[k][:-1], [*m[k - 1], c]
        for row in m[k + 1 :]:
            t = row[k]
            row[k] = (d[k + 1] * row[k - 1] - c * t) // d[k]
            row[k - 1] = (new * t + c * row[k]) // d[k + 1]
        d[k], k = new, max(k - 1, 1)
    return b
