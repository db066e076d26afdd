"""Factoring of polynomials: of compositions, into squarefree parts, and over extension fields.

If p is a composition s₁(s₂(...)), the polynomials s₁, s₂, ... are its *stages*. To factor g(p(x)),
factor g(s₁(x)), substitute s₂ into each factor, factor those, and so on. This avoids factoring one
polynomial of the whole degree, and the result is a tree of `Factor`s.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Generic

import attrs

from polymateq._algebra.algorithms.constructions import product, variable
from polymateq._algebra.polynomial import SMALL_FACTOR_RATIO, Polynomial, canonical_key
from polymateq._algebra.scalar import E

# Below this degree one factorization is as quick as several, and its certificate is plainer.
_WORTH_STAGING = 8


@attrs.frozen
class Factor(Generic[E]):
    """A factor found at one stage, with its multiplicity there."""

    polynomial: Polynomial[E]
    multiplicity: int
    factors: tuple[Factor[E], ...] = ()
    """The factors of polynomial(s(x)) for the next stage s; empty if they were not needed."""

    @cached_property
    def irreducible(self) -> list[Polynomial[E]]:
        """The distinct irreducible factors of `polynomial`, which may itself be a product."""
        return [h for h, _ in self.polynomial.factor()]


def factor_in_stages(
    f: Polynomial[E], later: Sequence[Polynomial[E]], bound: int, least: int = 1
) -> tuple[Factor[E], ...]:
    """Return the factors of f, each refined by substituting the `later` stages and factoring.

    The caller guarantees that f has no factor of degree below `least`.

    If u is irreducible, the degree of every factor of u(s(x)) is a multiple of deg u. So a factor
    of degree over `bound` is not refined: nothing of degree up to `bound` can come from it. For the
    same reason, a very large product of such factors is left unfactored.
    """
    f = f.monic()
    if f.field.spec.characteristic and least == bound >= _WORTH_STAGING:
        factors = least_factors(f, bound)
    else:
        factors = f.factor(up_to=bound if f.degree >= SMALL_FACTOR_RATIO * bound else None)
    if sum(u.degree * m for u, m in factors) < f.degree:
        factors += ((f // product(f.field, (u**m for u, m in factors)), 1),)

    def refined(u: Polynomial[E]) -> tuple[Factor[E], ...]:
        if not later or u.degree > bound:
            return ()
        return factor_in_stages(u.compose(later[0]), later[1:], bound, u.degree)

    return tuple(Factor(u, m, refined(u)) for u, m in factors)


def least_factors(f: Polynomial[E], degree: int) -> tuple[tuple[Polynomial[E], int], ...]:
    """Return `f.factor(up_to=degree)`, for an f that has no factor of a lower degree."""
    return tuple(sorted(f.field._least_factors(f, degree), key=lambda pair: canonical_key(pair[0])))


def small_factors(factors: Sequence[Factor[E]], bound: int) -> Iterator[tuple[Polynomial[E], int]]:
    """Yield the factors of the whole composition up to degree `bound`, with multiplicities.

    `factors` is the tree that `factor_in_stages` returned.
    """
    for factor in factors:
        if factor.factors:
            for h, m in small_factors(factor.factors, bound):
                yield h, m * factor.multiplicity
        elif factor.polynomial.degree <= bound:
            yield factor.polynomial, factor.multiplicity


def stages_of(p: Polynomial[E]) -> tuple[Polynomial[E], ...]:
    """Return polynomials whose composition is p, the outermost first. A small p is left whole."""
    return _decompose(p) if p.degree >= _WORTH_STAGING else (p,)


def _decompose(p: Polynomial[E]) -> tuple[Polynomial[E], ...]:
    # The largest inner factor leaves an indecomposable outer one, of the least degree.
    for inner_degree in range(p.degree // 2, 1, -1):
        if p.degree % inner_degree == 0:
            inner = _approximate_root(p, inner_degree)
            if outer := _expand_in(p, inner):
                return (outer, *_decompose(inner))
    return (p,)


def _approximate_root(p: Polynomial[E], s: int) -> Polynomial[E]:
    """Return the only candidate of degree s for a monic `inner` in p = outer(inner), inner(0) = 0.

    Its r-th power, r = deg p / s, has the top s coefficients of the monic p. Where the
    characteristic forbids the divisions, the candidate is x^s.
    """
    K, r = p.field, p.degree // s
    top = [(j, c) for j, c in enumerate(reversed(p.monic().coefficients()[-s:])) if j and c]
    series = [K.one] + [K.zero] * s
    if not 0 < K.spec.characteristic <= max(r, s):
        for i in range(1, s):
            terms = (c * series[i - j] * (j - r * (i - j)) for j, c in top if j <= i)
            series[i] = sum(terms, K.zero) / (r * i)
    return K.build_polynomial(series[::-1])


def _expand_in(p: Polynomial[E], inner: Polynomial[E]) -> Polynomial[E] | None:
    """Return the polynomial `outer` with p = outer(inner), or None if there is none."""
    digits: list[E] = []
    while p:
        p, digit = divmod(p, inner)
        if digit.degree > 0:
            return None
        digits.append(digit(0))
    return p.field.build_polynomial(digits)


def squarefree_parts(f: Polynomial[E]) -> tuple[Factor[E], ...]:
    """Return the coprime squarefree s_m with f = c·∏ s_m^m, each with its multiplicity m.

    This is Yun's method, and needs characteristic 0.
    """
    common = f.gcd(f.derivative())
    rest, slope = f // common, f.derivative() // common
    parts, m = [], 1
    while rest.degree > 0:
        slope -= rest.derivative()
        part = rest.gcd(slope)
        if part.degree > 0:
            parts.append(Factor(part, m))
        rest, slope, m = rest // part, slope // part, m + 1
    return tuple(parts)


def factor_by_norms(
    f: Polynomial[E],
    theta: E,
    factors_of_norm: Callable[[Polynomial[E]], Sequence[Polynomial[E]] | None],
    first_shift: int = 0,
) -> Iterator[tuple[Polynomial[E], int]]:
    """Yield the irreducible factors of f over F(θ), with multiplicities, by Trager's method.

    `factors_of_norm(h)` returns the irreducible factors over F of the norm of h, or None if that
    norm is not squarefree.

    The norm of the squarefree part of f is squarefree after all but finitely many shifts of x by
    multiples of θ, and then each of its factors shares one irreducible factor with f. The shifts
    are tried from `first_shift` on.
    """
    x, repeated = variable(f.field), f.gcd(f.derivative())
    rest = f // repeated
    shift, shifted = first_shift, rest.compose(x + theta * first_shift) if first_shift else rest
    while (factors := factors_of_norm(shifted)) is None:
        shift, shifted = shift + 1, shifted.compose(x + theta)
    for number, u in enumerate(factors, 1):
        h = shifted.gcd(u) if number < len(factors) else rest
        if shift and number < len(factors):
            h = h.compose(x - theta * shift)
        rest, m = rest // h, 1
        while not repeated % h:
            repeated, m = repeated // h, m + 1
        yield h, m
