"""When the number field of a formula is small enough to be built without being asked for."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import TypeVar

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar, height
from polymateq._errors import FieldError, LimitError
from polymateq._limits import current_limits, limits

T = TypeVar("T")
SMALL_DEGREE = 16
# Generators of very different sizes give a field whose roots are slow to tell apart.
READABLE_BITS, QUICK_BITS = 200, 700


def if_small(build: Callable[[], T], data: Iterable[Matrix[Scalar]], bits: int) -> T | None:
    """Return build(), or None if it is likely to be slow.

    It counts as slow if an entry of the data has more than so many bits, or if it needs more than a
    small number field.
    """
    if max(height(M.field, chain(*M.rows())) for M in data) > bits:
        return None
    try:
        with limits(field_degree=min(SMALL_DEGREE, current_limits().field_degree)):
            return build()
    except (LimitError, FieldError):
        return None
