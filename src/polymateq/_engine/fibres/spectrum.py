"""The eigenvalues λ of one primary component, and the complex roots μ of p(x) - λ."""

from fractions import Fraction
from functools import cached_property
from typing import Generic

import attrs

from polymateq._algebra.factoring import (
    Factor,
    factor_in_stages,
    small_factors,
    squarefree_parts,
    stages_of,
)
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._engine.covering import RootKind
from polymateq._errors import FieldError
from polymateq._limits import current_limits, enforce, over_limit
from polymateq._numbers import embedding
from polymateq._numbers.isolation import Algebraic, match, ordered, radicals

_QUICK_DEGREE = 600


@attrs.frozen
class FormalRoot(Generic[E]):
    """With parameters, a root has no place in the plane: it is a number among its conjugates."""

    minimal: Polynomial[E]
    index: int
    """For a root of p(x) - λ, among the conjugates that lie over that λ."""


def numeric(root: Algebraic | FormalRoot[E]) -> Algebraic:
    if not isinstance(root, Algebraic):
        raise FieldError("with parameters a solution has no numerical value; see closed_form()")
    return root


@attrs.frozen
class Preimage(Generic[E]):
    """A root μ of p(x) - λ. Of degree 2, it stands for itself and its conjugate."""

    number: Algebraic | FormalRoot[E]
    kind: RootKind


@attrs.frozen(eq=False)
class Spectrum(Generic[E]):
    """Eigenvalues are numbered as in `eigenvalues`, and their roots as in `preimages`."""

    p: Polynomial[E]
    g: Polynomial[E]
    real: bool
    _fibres: dict[int, tuple[Preimage[E], ...]] = attrs.field(factory=dict, init=False)

    @cached_property
    def parts(self) -> tuple[Factor[E], ...]:
        """The squarefree parts of g(p(x)), by ascending multiplicity."""
        return squarefree_parts(self.g.compose(self.p))

    @cached_property
    def all_eigenvalues(self) -> tuple[Algebraic, ...]:
        return tuple(embedding.roots(self.g))

    @cached_property
    def eigenvalues(self) -> tuple[Algebraic, ...]:
        """Over RR, a conjugate pair is listed once, by its upper member."""
        return tuple(z for z in self.all_eigenvalues if not self.real or z.side >= 0)

    def degrees(self) -> list[int]:
        """The degree of each eigenvalue over RR or CC. Over CC nothing needs to be isolated."""
        return [1 + z.side for z in self.eigenvalues] if self.real else [1] * self.g.degree

    def kinds(self, index: int) -> tuple[RootKind, ...]:
        if self.real and self.eigenvalues[index].side == 0:
            return tuple(preimage.kind for preimage in self.preimages(index))
        return tuple(
            RootKind(1, part.multiplicity)
            for part in self.parts
            for _ in range(part.polynomial.degree // self.g.degree)
        )

    def preimages(self, index: int) -> tuple[Preimage[E], ...]:
        """By ascending multiplicity, and within that in the canonical order of numbers."""
        if index not in self._fibres:
            value = self.eigenvalues[index]
            paired = self.real and value.side == 0
            self._fibres[index] = tuple(
                Preimage(mu, RootKind(1 + mu.side * paired, m))
                for m, numbers in self.roots_over(value)
                for mu in ordered(numbers)
                if not paired or mu.side >= 0
            )
        return self._fibres[index]

    def roots_over(self, value: Algebraic) -> list[tuple[int, list[Algebraic]]]:
        if (binomial := self._binomial) is not None:
            return [(1, list(radicals(value, *binomial, self.p.degree)))]
        return [(m, [mu for mu, image in roots if image == value]) for m, roots in self._all_roots]

    def is_quick(self) -> bool:
        """Whether the roots can be isolated in seconds."""
        return self._binomial is not None or self.g.degree * self.p.degree <= _QUICK_DEGREE

    @cached_property
    def _binomial(self) -> tuple[Fraction, Fraction] | None:
        """(a, b) if p = a·x^m + b with rational a and b, and b is no eigenvalue."""
        constant, *middle, lead = self.p.coefficients()
        a, b = map(self.p.field._as_rational, (lead, constant))
        if a is None or b is None or not middle or any(middle) or not self.g(constant):
            return None
        return Fraction(a), Fraction(b)

    @cached_property
    def _all_roots(self) -> list[tuple[int, list[tuple[Algebraic, Algebraic]]]]:
        """For each multiplicity, every μ with its λ."""
        return [
            (
                part.multiplicity,
                [
                    (mu, self.image(mu))
                    for h, _ in part.polynomial.factor()
                    for mu in embedding.roots(h)
                ],
            )
            for part in self.parts
        ]

    def image(self, mu: Algebraic) -> Algebraic:
        """p(μ), for a μ that p sends to an eigenvalue of this component."""
        return self.all_eigenvalues[
            match(lambda: embedding.value_ball(self.p, mu.ball()), self.all_eigenvalues)
        ]

    def locate(self, mu: Algebraic) -> tuple[int, int] | None:
        """The indices of p(μ) and of μ; None if over RR the conjugate of μ stands for it."""
        value = self.image(mu)
        if value not in self.eigenvalues or (self.real and value.side == 0 and mu.side < 0):
            return None
        index = self.eigenvalues.index(value)
        return index, match(mu.ball, [numeric(root.number) for root in self.preimages(index)])

    def small_root(self, index: int, root: int) -> Algebraic:
        """μ as a root of its minimal polynomial; `LimitError` if that has a large degree."""
        bound = current_limits().field_degree
        enforce("field_degree", self.g.degree, "the degree of an eigenvalue")
        for h, _ in small_factors(factor_in_stages(self.g, stages_of(self.p), bound), bound):
            for mu in embedding.roots(h):
                if self.locate(mu) == (index, root):
                    return mu
        raise over_limit("field_degree", "the degree of an eigenvalue of the solution")
