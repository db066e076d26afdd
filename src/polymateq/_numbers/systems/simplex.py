"""Linear inequalities, by the first phase of the simplex method."""

from collections.abc import Sequence
from typing import NamedTuple

from polymateq._algebra.field import Field
from polymateq._backends.element import Element


class Alternative(NamedTuple):
    """The outcome of Gordan's theorem for some rows: exactly one of the two fields is filled."""

    point: list[Element] | None
    """A vector whose product with each row is positive, or None."""
    tight: list[int]
    """The indices of some rows of which a combination with positive weights is 0."""


def alternative(K: Field[Element], rows: Sequence[Sequence[Element]]) -> Alternative:
    """Find a vector whose product with each row is positive, or rows that rule it out.

    The simplex method seeks nonnegative weights with the sum 1 that combine the rows to 0. If there
    are none, its multipliers give the vector. K must be a real field.
    """
    m, equations = len(rows), [*zip(*rows, strict=True), [K.one] * len(rows)]
    basis = list(range(m, m + len(equations)))
    table = [
        [*equation, *(K.rational(int(j == own)) for j in basis), K.rational(int(own == basis[-1]))]
        for own, equation in zip(basis, equations, strict=True)
    ]
    costs = [-sum(column, K.zero) for column in zip(*table, strict=True)]
    costs[m:-1] = [K.zero] * len(basis)
    # Taking the first column and the first row that will do is Bland's rule, which cannot cycle.
    while (j := next((j for j in range(m) if K.sign(costs[j]) < 0), None)) is not None:
        usable = (i for i, row in enumerate(table) if K.sign(row[j]) > 0)
        i = min(usable, key=lambda i: (table[i][-1] / table[i][j], basis[i]))
        pivot = [entry / table[i][j] for entry in table[i]]
        *table, costs = (
            [a - row[j] * b for a, b in zip(row, pivot, strict=True)] if row[j] else row
            for row in (*table, costs)
        )
        table[i], basis[i] = pivot, j
    if costs[-1]:
        return Alternative([cost - 1 for cost in costs[m:-2]], [])
    return Alternative(None, [j for j, row in zip(basis, table, strict=True) if j < m and row[-1]])
