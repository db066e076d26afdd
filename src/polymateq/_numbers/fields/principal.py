"""The principal root of a matrix, with exact entries in a number field."""

from fractions import Fraction
from itertools import chain

from polymateq._algebra.functions.spectral import Analytic, SpectralSum
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import atoms_of
from polymateq._backends import registry
from polymateq._numbers.fields.embedding import roots
from polymateq._numbers.fields.subfield import generated_by
from polymateq._numbers.fields.trees import carried
from polymateq._syntax.tree import Radical


def principal_power(A: Matrix[Scalar], exponent: Fraction) -> Matrix[Scalar]:
    """Return this power of A over the field that the roots of its eigenvalues generate.

    Raise `InputError` if there is none, and `LimitError` if its field is too large.
    """
    spectrum = SpectralSum.of(A)
    summands = list(spectrum.summands(Analytic("root", exponent=exponent)))
    radicals = [
        [Radical(z.expression(), exponent.denominator) for z in roots(summand.factor)]
        for summand in summands
    ]
    spec = generated_by([*map(carried, atoms_of(A.field.spec)), *chain(*radicals)])
    F = registry.build_field(spec, None)
    polynomial = F.build_polynomial([])
    for summand, own in zip(summands, radicals, strict=True):
        bottom, *tops = map(F.polynomial, (summand.bottom, *summand.tops))
        for root in map(F, own):
            eigenvalue = root**exponent.denominator
            scale = root**exponent.numerator / bottom(eigenvalue)
            polynomial += F.build_polynomial([top(eigenvalue) * scale for top in tops])
    return polynomial(F.matrix(A))
