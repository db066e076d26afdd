"""Linear equations modulo n."""

from collections.abc import Callable, Sequence
from math import prod

from polymateq._algebra.algorithms.constructions import stacked
from polymateq._algebra.functions.linear import System, flattened
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._delta import routes
from polymateq._engine.answer import Answer, nothing
from polymateq._engine.linear.problem import members
from polymateq._engine.residues.rings import integers
from polymateq._engine.tally import Status
from polymateq._numbers.integers.congruences import congruences
from polymateq._numbers.integers.primes import is_prime


def solutions_modulo(
    system: System[Scalar], defects: Sequence[Callable[[Matrix[Scalar]], Matrix[Scalar]]]
) -> Answer[Matrix[Scalar]]:
    """Return the solutions of a system over the integers modulo n.

    `defects` are further affine functions that must vanish at them. A prime n is solved by row
    reduction, and any other by Howell's normal form.
    """
    ring, shape = system[0].map.K, system[0].map.shape
    n, length = ring.spec.characteristic, shape[0] * shape[1]
    if is_prime(n):
        flat = routes.solutions(system)
        flat = flat.where(defects) if flat and defects else flat
        return members(flat) if flat else nothing("Row reduction leads to 0 = 1.")
    routes.check_entries(system)
    M, constants = routes.augmented(system)
    right = integers(constants)
    for defect in defects:
        at_zero = defect(ring.build_sparse(shape, {}))
        units = (ring.build_sparse(shape, {divmod(k, shape[1]): ring.one}) for k in range(length))
        changes = (defect(unit) - at_zero for unit in units)
        M = stacked([M, flattened(ring, len(integers(at_zero)), changes).T])
        right += integers(-at_zero)
    entries = integers(M)
    found = congruences([entries[j::length] for j in range(length)], right, n)
    if found is None:
        return nothing("Howell's normal form of the congruences has a row that cannot be met.")
    point, steps = found
    count = prod(order for _, order in steps)

    def item(index: int) -> Matrix[Scalar]:
        X = ring.build_matrix(shape, point)
        for step, order in steps:
            index, digit = divmod(index, order)
            X += ring.build_matrix(shape, [digit * e for e in step])
        return X

    return Answer(lambda: map(item, range(count)), lambda: count, Status.FINITE, item)
