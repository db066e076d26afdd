"""The complex roots λ of an irreducible g, and over each the complex roots μ of f(x) = λ."""

from fractions import Fraction
from functools import cached_property, partial

import attrs

from polymateq._algebra.algorithms.factoring import Factor, squarefree_parts
from polymateq._algebra.functions.function import Function
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots.isolation import ExactNumber, Root, match, ordered, radicals

_QUICK_DEGREE = 600


@attrs.frozen(eq=False)
class Spectrum:
    """The roots of g and their preimages under f, which are isolated only when asked for."""

    f: Function
    g: Polynomial[Scalar]
    _over: dict[ExactNumber, list[tuple[ExactNumber, int]]] = attrs.field(factory=dict, init=False)

    @cached_property
    def parts(self) -> tuple[Factor[Scalar], ...]:
        """The squarefree parts of g(f(x)), by ascending multiplicity."""
        return squarefree_parts(self.f.pullback(self.g))

    @cached_property
    def eigenvalues(self) -> list[Root]:
        """The complex roots λ of g."""
        return embedding.roots(self.g)

    def roots_over(self, value: ExactNumber) -> list[tuple[ExactNumber, int]]:
        """Return each root μ of f(x) = value, with its multiplicity.

        They are sorted by ascending multiplicity, and then in the canonical order of numbers.
        """
        if value not in self._over:
            if self._binomial is None:
                found = [(m, over[value]) for m, over in self._by_image]
            else:
                found = [(1, list(radicals(value, *self._binomial, self.f.degree)))]
            self._over[value] = [(mu, m) for m, numbers in found for mu in ordered(numbers)]
        return self._over[value]

    def image(self, mu: ExactNumber) -> ExactNumber:
        """Return f(μ), for a μ that f sends to a root of g."""
        f = self.f.ratio
        index = match(lambda: embedding.ratio_ball(f, mu.ball()), self.eigenvalues)
        return self.eigenvalues[index]

    @property
    def is_quick(self) -> bool:
        """Whether the roots μ are radicals, or few enough to isolate within seconds."""
        return self._binomial is not None or self.g.degree * self.f.degree <= _QUICK_DEGREE

    @cached_property
    def _binomial(self) -> tuple[Fraction, Fraction] | None:
        """The pair (a, b) if f = a·x^m + b with m > 1, a and b rational and g(b) ≠ 0, or None."""
        if not self.f.is_polynomial:
            return None
        constant, *middle, lead = self.f.expanded.coefficients()
        a, b = map(partial(as_rational, self.f.field), (lead, constant))
        if a is None or b is None or not middle or any(middle) or not self.g(constant):
            return None
        return Fraction(a), Fraction(b)

    @cached_property
    def _by_image(self) -> list[tuple[int, dict[ExactNumber, list[ExactNumber]]]]:
        """Each multiplicity, with the roots μ of that multiplicity over each λ."""
        found = []
        for part in self.parts:
            over: dict[ExactNumber, list[ExactNumber]] = {value: [] for value in self.eigenvalues}
            for h in part.irreducible:
                for mu in embedding.roots(h):
                    over[self.image(mu)].append(mu)
            found.append((part.multiplicity, over))
        return found
