"""The solutions of equations that have only finitely many, from the eigenvectors of matrices.

The polynomials modulo such equations are a vector space, on which each unknown acts by a matrix.
These matrices commute, and each solution is the list of their eigenvalues at one common
eigenvector. An *orbit* is a set of solutions that are conjugate over QQ. The primitive element θ of
the field counts as one more unknown, so an orbit also has the solutions of the conjugate equations.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count
from math import prod
from random import Random
from typing import Any

import attrs
from flint import acb, acb_poly, fmpq_mat, fmpq_poly, fmpz_mpoly_vec

from polymateq._algebra.field import Field
from polymateq._algebra.polynomial import Polynomial
from polymateq._backends.element import Element, fraction
from polymateq._backends.flint.rationals import QQ
from polymateq._numbers.fields.embedding import primitive_element
from polymateq._numbers.roots.isolation import Root, roots_of, sign_of, survivors
from polymateq._numbers.systems.forms import Form, Ring
from polymateq._numbers.systems.ideals import Monomial, divides, integral, leading

_PRODUCTS_IN_A_STEP = 1500


@attrs.frozen(eq=False)
class Orbit:
    """The points at which each unknown v is tops[v](t)/bottom(t), for the roots t of `minimal`."""

    ring: Ring
    minimal: fmpq_poly
    tops: Mapping[int, fmpq_poly]
    bottom: fmpq_poly

    def _values(self, forms: Sequence[Form]) -> list[fmpq_poly]:
        """Return the values of the forms as polynomials in t, times one even power of `bottom`.

        A single form thus keeps its sign at a real point, and several keep their ratios.
        """
        degree = max(int(f.raw.total_degree()) for f in forms)
        degree += degree % 2 * (len(forms) == 1)

        def term(exponents: Monomial) -> Any:
            powers = (self.tops[v] ** int(k) for v, k in enumerate(exponents) if k)
            return prod(powers, start=self.bottom ** (degree - int(sum(exponents))))

        sums = (sum((term(m) * c for m, c in f.raw.terms()), fmpq_poly()) for f in forms)
        return [value % self.minimal for value in sums]

    @property
    def words(self) -> int:
        """The rough size of a coefficient of `minimal` in machine words."""
        return int(self.minimal.numer().height_bits()) // 32

    def vanishes(self, f: Form) -> bool:
        """Say whether a form is 0 at the points. It is so at all of them or at none."""
        return not self._values([f])[0]

    def sign(self, f: Form, t: Root) -> int:
        """Return the sign of a form at the real point that belongs to t."""
        (value,) = self._values([f])
        return sign_of(lambda: _ball_at(value, t).real)

    def polynomials(self, forms: Sequence[Form]) -> tuple[Polynomial[Element], ...]:
        """Return integer polynomials in t that have the same ratios as these forms."""
        values = self._values(forms)
        scale = fmpq_poly([c for f in values for c in f.coeffs()])
        return tuple(_over(QQ, f * scale.denom() / scale.numer().content()) for f in values)

    def point(self, t: Element) -> dict[int, Element]:
        """Return the values of the unknowns, for a root t that is given in a number field."""
        scale = 1 / _over(t.field, self.bottom)(t)
        return {v: _over(t.field, top)(t) * scale for v, top in self.tops.items()}

    def roots(self) -> list[Root]:
        """Return the roots t at which θ has the value that it has in the field."""
        every, spec = roots_of(self.minimal), self.ring.spec
        if not spec.modulus:
            return every

        def may_fit(t: Root) -> bool:
            top, bottom = (_ball_at(f, t) for f in (self.tops[self.ring.theta], self.bottom))
            return bool(top.overlaps(bottom * primitive_element(spec).ball()))

        return survivors(every, may_fit, len(every) // spec.degree)


def _over(K: Field[Element], f: fmpq_poly) -> Polynomial[Element]:
    return K.build_polynomial([K.rational(fraction(c)) for c in f.coeffs()])


def _ball_at(f: fmpq_poly, t: Root) -> acb:
    """Return a ball around f(t), at the working precision."""
    return acb_poly(f)(t.ball())


def orbits(basis: Sequence[Form], spend: Callable[[int], None]) -> list[Orbit] | None:
    """Return the orbits of the unknowns that occur in a Gröbner basis, the smallest first.

    Return None if they have infinitely many values. `spend` is told of the work, and may raise.
    """
    ring = basis[0].ring
    polynomials = [f.raw for f in basis] + [ring.modulus] * bool(ring.spec.modulus)
    unknowns = sorted({v for f in basis for v in f.unknowns})
    unknowns += [ring.theta] * bool(ring.spec.modulus)
    leads = list(map(leading, polynomials))
    if not all(any(0 < m[v] == sum(m) for m in leads) for v in unknowns):
        return None
    monomials = [(0,) * len(leads[0])]
    for m in monomials:  # which grows, until it has all that no leading monomial divides
        spend(1)
        following = (_times(m, v) for v in unknowns)
        monomials += [
            n for n in following if n not in monomials and not any(divides(k, n) for k in leads)
        ]
    divisors = list(map(integral, polynomials))
    actions = {v: _action(v, monomials, divisors, ring.spare) for v in unknowns}
    found = _eigenvectors(ring, actions, Random(0), 0, spend)
    return sorted(found, key=lambda orbit: orbit.minimal.degree())


def _times(m: Monomial, v: int) -> Monomial:
    return (*m[:v], m[v] + 1, *m[v + 1 :])


def _action(v: int, monomials: Sequence[Monomial], divisors: Sequence[Any], spare: int) -> Any:
    """Return the matrix whose rows are the remainders of v times each of the monomials.

    FLINT gives a remainder only up to a factor, which a term in a spare unknown reveals.
    """
    ring = divisors[0].context()
    vector, mark, rows = fmpz_mpoly_vec(list(divisors), ring), _times(monomials[0], spare), []
    for m in monomials:
        rest = ring.from_dict({_times(m, v): 1, mark: 1}).reduction_primitive_part(vector).to_dict()
        rows.append((fmpq_mat([[rest.get(n, 0) for n in monomials]]) / rest[mark]).entries())
    return fmpq_mat(rows)


def _eigenvectors(
    ring: Ring, actions: Mapping[int, Any], random: Random, depth: int, spend: Callable[[int], None]
) -> Iterator[Orbit]:
    """Yield the orbits of the common eigenvectors of commuting matrices.

    Take a combination T of them. A simple eigenvalue of T belongs to one solution. The eigenspace
    of any other is examined again with another T, and in the end has the dimension of its orbit.
    """
    first, *others = actions.values()
    T = sum((M * random.randint(-depth, depth) for M in others), first)
    size, words = T.nrows(), 1 + max(int(c.height_bits()) for c in T.entries()) // 64
    spend(1 + size**3 * words**2 // _PRODUCTS_IN_A_STEP)
    characteristic = T.charpoly()
    factors = characteristic.factor()[1]
    simple = [h for h, multiplicity in factors if multiplicity == 1]
    for bound in count(1):
        if not simple:
            break
        bottom, *tops = _numerators(T, characteristic, list(actions.values()), random, bound)
        for h in [h for h in simple if bottom % h]:
            simple.remove(h)
            rest = [f % h for f in (bottom, *tops)]
            yield Orbit(ring, h, dict(zip(actions, rest[1:], strict=True)), rest[0])
    for h in (h for h, multiplicity in factors if multiplicity > 1):
        spend(1 + h.degree() * size**3 * words**2 // _PRODUCTS_IN_A_STEP)
        yield from _eigenvectors(ring, _on_kernel(h, T, actions), random, depth + 1, spend)


def _numerators(
    T: Any, characteristic: Any, matrices: Sequence[Any], random: Random, bound: int
) -> list[fmpq_poly]:
    """Return u·M·adj(t - T)·w, for M the identity and each of the matrices, and random u and w.

    At a simple eigenvalue t, the adjugate projects on the eigenvector. So the ratios of these
    polynomials there are the eigenvalues of the matrices, unless u or w is unlucky and all vanish.
    """
    size = T.nrows()
    u, w = (fmpq_mat([[random.randint(-bound, bound) for _ in range(size)]]) for _ in range(2))
    w = column = w.transpose()
    left, columns = fmpq_mat([u.entries(), *((u * M).entries() for M in matrices)]), []
    for c in characteristic.coeffs()[-2::-1]:
        columns.append((left * column).entries())
        column = T * column + w * c
    return [fmpq_poly(list(row[::-1])) for row in zip(*columns, strict=True)]


def _on_kernel(h: Any, T: Any, actions: Mapping[int, Any]) -> dict[int, Any]:
    """Return the matrices restricted to the kernel of h(T), which they map into itself."""
    value, one = T * 0, T**0
    for c in h.coeffs()[::-1]:
        value = value * T + one * c
    kernel, nullity = value.numer_denom()[0].nullspace()
    basis = fmpq_mat([row[:nullity] for row in kernel.tolist()]).transpose().rref()[0]
    pivots = [next(j for j, c in enumerate(row) if c) for row in basis.tolist()]
    images = {v: (M * basis.transpose()).tolist() for v, M in actions.items()}
    return {v: fmpq_mat([rows[j] for j in pivots]) for v, rows in images.items()}
