"""Enclosing a sum over the eigenvalues of a matrix."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from flint import acb, acb_mat

from polymateq._algebra.functions.spectral import Analytic, Summand
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._limits import enforce
from polymateq._numbers.fields.embedding import matrix_ball, roots, value_ball
from polymateq._numbers.roots.enclosure import Enclosures, enclose
from polymateq._numbers.roots.isolation import rational_ball


def enclose_sum(
    f: Analytic,
    summands: Sequence[Summand],
    powers: Matrix[Scalar],
    constant: Matrix[Scalar],
    is_real: bool,
    radius: Fraction | None,
) -> Enclosures:
    """Return discs around the constant plus the summands, as `enclose` does.

    `powers` is as for `Summand.layers`, and `is_real` says that the sum is known to be real.
    """
    eigenvalues = [roots(summand.factor) for summand in summands]
    tops = [summand.coefficients for summand in summands]

    def value(z: acb) -> acb:
        if f.name != "exp":
            return z.log() if f.name == "log" else z ** rational_ball(f.exponent)
        enforce(
            "exponent",
            int(abs(z.real).lower().floor().unique_fmpz() or 0),
            "an eigenvalue under exp",
        )
        return z.exp()

    def rows(_: object) -> list[list[Any]]:
        total: Any = acb_mat(1, powers.shape[0])
        for summand, own, top in zip(summands, eigenvalues, tops, strict=True):
            sums = [acb()] * len(own)
            for z in (root.ball() for root in own):
                term = (value(z) if summand.has_value else 1) / value_ball(summand.bottom, z)
                for p in range(len(own)):
                    sums[p], term = sums[p] + term, term * z
            total += acb_mat([sums]) * matrix_ball(top)
        whole = acb_mat(*constant.shape, (total * matrix_ball(powers)).entries()) + matrix_ball(
            constant
        )
        return [[acb(z.real) if is_real else z for z in row] for row in whole.tolist()]

    return enclose(rows, radius)
