"""Short integer vectors, so that a basis that is free to choose does not swell the entries.

Nothing depends on how well the reduction does: any result is a valid choice.
"""

from functools import partial
from itertools import chain

from flint import fmpq, fmpq_mat, fmpz_mat

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, as_rational
from polymateq._numbers.integers.reduction import IS_NATIVE, reduced, with_change

# The time of a reduction grows like the fourth power of the dimension and the square of the bits.
_MOST_WORK = (100 if IS_NATIVE else 25) ** 4 * 64**2


def short_columns(span: Matrix[E], images: Matrix[E]) -> Matrix[E]:
    """Return short integer columns that span the columns of `span` modulo the kernel of a map.

    The linear map takes the columns of `span`, which are independent, to those of `images`. `span`
    itself is returned if an entry is not rational, or if reduction would take too long.
    """
    columns, mapped = _rational(span), _rational(images)
    if columns is None or mapped is None:
        return span
    integral, denominator = columns.numer_denom()
    d, bits = columns.ncols(), _bits(integral) + _bits(mapped.numer_denom()[0])
    if d**4 * bits**2 > _MOST_WORK:
        return span
    # The rows of `integral` span the same lattice as those of H, so integral/H is primitive.
    to_primitive = fmpq_mat(fmpz_mat(integral.hnf().tolist()[:d])).inv() * denominator
    basis, change = with_change((columns * to_primitive).numer_denom()[0].transpose())
    M = change * (mapped * to_primitive).numer_denom()[0].transpose()
    # A heavy weight on the images brings the kernel first; the other rows then complete it.
    weight, r = 2 ** (32 + d + _bits(basis) + _bits(M)), M.ncols()
    rows = [a + b for a, b in zip((M * weight).tolist(), basis.tolist(), strict=True)]
    vectors = [list(map(int, row[r:])) for row in reduced(fmpz_mat(rows)).tolist() if any(row[:r])]
    vectors = [max(v, [-x for x in v]) for v in vectors]
    vectors.sort(key=lambda v: (sum(x * x for x in v), [-x for x in v]))
    return span.field.build_matrix((len(vectors), span.shape[0]), list(chain(*vectors))).transpose()


def _rational(A: Matrix[E]) -> fmpq_mat | None:
    entries = list(chain(*A.rows()))
    values = [value for value in map(partial(as_rational, A.field), entries) if value is not None]
    if A.field.spec.characteristic or len(values) < len(entries):
        return None
    return fmpq_mat(*A.shape, [fmpq(value.numerator, value.denominator) for value in values])


def _bits(M: fmpz_mat) -> int:
    return max(entry.bit_length() for entry in M.entries())
