"""Algebraic numbers, told apart by FLINT's certified ball arithmetic.

A comparison of balls is true only when it holds for all their points. Each question is asked again
at twice the precision until the balls answer it, so no rounding ever decides.

The roots of a polynomial are numbered in a *canonical order*, which `arrangement` defines. It gives
the k of root(f, k).
"""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import floor
from threading import RLock
from typing import TYPE_CHECKING, Any, TypeVar

import attrs
from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz_poly

from polymateq._algebra.algorithms.growth import check_factoring
from polymateq._backends.element import fraction
from polymateq._lazy import lazy
from polymateq._limits import enforce
from polymateq._numbers.roots.newton import sharpened
from polymateq._numbers.roots.real_roots import narrowed, real_intervals
from polymateq._syntax import tree
from polymateq._syntax.tree import Node, Number, Radical, RootOf, Sum

if TYPE_CHECKING:
    from polymateq import _gmp
    from polymateq._numbers.roots import clusters
else:
    _gmp = lazy("polymateq._gmp")
    clusters = lazy("polymateq._numbers.roots.clusters")

T = TypeVar("T")
N = TypeVar("N", bound="ExactNumber")

_FAR_BITS, _COARSE_BITS = 16, 128
_FEW_ROOTS, _CLUSTER_BITS = 24, 500
"""`clusters` is tried at a low degree, where only long coefficients allow extremely close roots."""
_precision_lock = RLock()  # FLINT's precision is one setting for all threads


def _unlock_in_child() -> None:
    """Replace the lock after a fork, since a thread that held it does not exist in the child."""
    global _precision_lock
    _precision_lock = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_unlock_in_child)


def refine(answer: Callable[[], T | None], precision: int = 64) -> T:
    """Call `answer` as the working precision doubles, and return its first result but None."""
    while True:
        with _precision_lock, ctx.workprec(precision):
            result = answer()
        if result is not None:
            return result
        precision *= 2


def sign_of(ball: Callable[[], arb]) -> int:
    """Return the sign of a real number, given as a function that makes its ball.

    The number must be nonzero, or its ball exactly zero. Otherwise this never ends.
    """

    def answer() -> int | None:
        x = ball()
        return 0 if x.is_zero() else 1 if x > 0 else -1 if x < 0 else None

    return refine(answer)


def survivors(candidates: Sequence[T], possible: Callable[[T], bool], expected: int) -> list[T]:
    """Return the candidates that `possible` rules out at no precision.

    Their number must be known, and is `expected`.
    """
    left = list(candidates)

    def answer() -> list[T] | None:
        left[:] = left if len(left) == expected else filter(possible, left)
        assert len(left) >= expected
        return left if len(left) == expected else None

    return refine(answer)


def arrangement(balls: Sequence[acb]) -> list[int] | None:
    """Return the indices of distinct numbers in canonical order; None if the balls are too wide.

    Real numbers come first. Each group descends in Re z + Im z / π^10: the slope is transcendental,
    so distinct algebraic numbers never tie.
    """
    if any(not z.is_finite() or (not z.imag.is_zero() and z.imag.contains(0)) for z in balls):
        return None
    slope = arb.pi() ** -10
    keys = [(z.imag.is_zero(), z.real + z.imag * slope) for z in balls]
    places = sorted(range(len(keys)), key=lambda i: (keys[i][0], keys[i][1].mid()), reverse=True)
    apart = all(keys[i][0] != keys[j][0] or keys[i][1] > keys[j][1] for i, j in pairwise(places))
    return places if apart else None


class ExactNumber(ABC):
    """An exact number that gives balls at any precision; a real one has real balls."""

    __slots__ = ()

    @abstractmethod
    def ball(self) -> acb:
        """Return a ball around the number, at the working precision."""

    @abstractmethod
    def conjugate(self) -> ExactNumber: ...

    @abstractmethod
    def expression(self) -> Node:
        """Return the number in radicals where they are simple, and with root(f, k) otherwise."""

    @property
    def side(self) -> int:
        """The sign of the imaginary part."""
        return sign_of(lambda: self.ball().imag)

    def is_negative(self) -> bool:
        """Say whether the number is real and below 0."""
        return self.side == 0 and sign_of(lambda: self.ball().real) < 0

    def is_principal(self, m: int, power: ExactNumber) -> bool:
        """Say whether the number is the principal m-th root of `power`, which is its m-th power.

        That is, it is 0 or has its argument in (-π/m, π/m].
        """
        if power.is_negative():  # then m·arg is an odd multiple of π
            return sign_of(lambda: arb.pi() - abs(self.ball().arg() * m - arb.pi())) > 0
        return sign_of(lambda: arb.pi() - abs(self.ball().arg()) * m) > 0


def match(ball: Callable[[], acb], candidates: Sequence[ExactNumber]) -> int:
    """Return the index of the candidate that equals the number whose balls `ball` makes.

    Exactly one must do so.
    """
    return survivors(range(len(candidates)), lambda i: candidates[i].ball().overlaps(ball()), 1)[0]


def ordered(numbers: Sequence[N]) -> list[N]:
    """Return distinct numbers in their canonical order."""
    return [numbers[i] for i in refine(lambda: arrangement([z.ball() for z in numbers]))]


def order(first: Root, second: Root) -> int:
    """Return the sign of first - second, for two real numbers."""
    return 0 if first == second else sign_of(lambda: (first.ball() - second.ball()).real)


def between(low: ExactNumber, high: ExactNumber) -> Fraction:
    """Return a dyadic rational with few digits, near the middle of two real numbers.

    It lies strictly between them, so `low` must be below `high`.
    """

    def gap() -> tuple[Fraction, Fraction] | None:
        a, b = low.ball().real.upper(), high.ball().real.lower()
        return (exact(a), exact(b)) if a < b else None

    a, b = refine(gap)
    scale = 1
    while not a < (cut := Fraction(floor((a + b) / 2 * scale), scale)) < b:
        scale *= 2
    return cut


def landmark(number: ExactNumber, rivals: Sequence[ExactNumber]) -> tuple[Fraction, Fraction]:
    """Return a point with short coordinates that is nearer to the number than to any rival."""

    def answer() -> tuple[Fraction, Fraction] | None:
        z, others = number.ball(), [rival.ball() for rival in rivals]
        parts = exact(z.real.mid()), exact(z.imag.mid())
        for bits in (*range(min(ctx.prec, _COARSE_BITS)), ctx.prec - 1):
            x, y = (Fraction(round(v * 2**bits), 2**bits) for v in parts)
            point = rational_ball(x) + rational_ball(y) * acb(0, 1)
            if all(2 * abs(z - point) < abs(other - point) for other in others):
                return x, y
        return None

    return refine(answer)


def exact(x: arb) -> Fraction:
    """Return the value of a ball of radius 0, such as a midpoint or a bound, as a fraction."""
    mantissa, exponent = x.man_exp()
    top, power = int(mantissa), int(exponent)
    return Fraction(top << power) if power >= 0 else Fraction(top, 1 << -power)


@attrs.frozen(cache_hash=True)
class Root(ExactNumber):
    """A root of an irreducible integer polynomial, by its place in the canonical order."""

    minimal: tuple[int, ...]
    """The coefficients of the minimal polynomial, the constant term first."""
    index: int

    def ball(self) -> acb:
        return _isolate(self.minimal, ctx.prec)[self.index]

    def conjugate(self) -> Root:
        others = [Root(self.minimal, i) for i in range(len(self.minimal) - 1)]
        return others[match(lambda: self.ball().conjugate(), others)]

    def atom(self) -> RootOf:
        """Return the number as root(f, k), even where radicals would do."""
        return RootOf(tree.polynomial_node(map(Number, self.minimal)), self.index)

    def expression(self) -> Node:
        """Return the number in radicals if they are simple, and else as root(f, k).

        They are simple if the minimal polynomial is u((x - c)^m), with u at most quadratic.
        """
        *_, second, lead = self.minimal
        degree = len(self.minimal) - 1
        centre = fmpq(-second, lead * degree)
        if degree == 1:
            return Number(fraction(centre))
        u, m = fmpq_poly(list(self.minimal))(fmpq_poly([centre, 1])).deflation()
        if u.degree() > 2 or m == 1:
            return self.atom()
        candidates = [z for w in roots_of(u) for z in radicals(w, Fraction(1), Fraction(0), m)]
        radical = candidates[match(lambda: self.ball() - acb(centre), candidates)].expression()
        return Sum((Number(fraction(centre)), radical)) if centre else radical


IMAGINARY = Root((1, 0, 1), 0)


def roots_of(irreducible: fmpq_poly) -> list[Root]:
    """Return the roots of an irreducible rational polynomial, in canonical order."""
    integral = (irreducible / irreducible.leading_coefficient()).numer()
    minimal = tuple(map(int, integral.coeffs()))
    return [Root(minimal, index) for index in range(irreducible.degree())]


@lru_cache(maxsize=256)
def _isolate(minimal: tuple[int, ...], precision: int) -> list[acb]:
    """Return a ball for each root, in canonical order, at this precision or a higher one."""

    def answer() -> list[acb] | None:
        if len(minimal) == 2:
            return [acb(fmpq(-minimal[0], minimal[1]))]
        may_cluster = len(minimal) <= _FEW_ROOTS and bits > _CLUSTER_BITS
        if may_cluster and (separated := clusters.separated_roots(minimal)):
            balls = separated
        elif (intervals := _real_intervals(minimal)) is None:
            is_fine = ctx.prec == precision > _COARSE_BITS and len(minimal) > 3
            finer = sharpened(minimal, _isolate(minimal, precision // 2)) if is_fine else None
            balls = finer or _complex_roots(fmpz_poly(list(minimal)))
        else:
            intervals[:] = [
                narrowed(fmpz_poly(list(minimal)), ends, ctx.prec) for ends in intervals
            ]
            balls = [acb(arb(low).union(arb(high))) for low, high in intervals]
        places = arrangement(balls)
        return None if places is None else [balls[i] for i in places]

    bits = max(map(int.bit_length, minimal))
    check_factoring(len(minimal) - 1, bits)
    return refine(answer, precision)


@lru_cache(maxsize=256)
def _real_intervals(minimal: tuple[int, ...]) -> list[tuple[fmpq, fmpq]] | None:
    """Return cached intervals around the roots; None if one is not real or the degree is below 3.

    The list is narrowed in place, so that a higher precision starts from the last.
    """
    return real_intervals(fmpz_poly(list(minimal))) if len(minimal) > 3 else None


def _complex_roots(f: Any) -> list[acb]:
    """Return a ball for each root, by FLINT's iteration.

    That starts near the unit circle, so far roots are first moved there.
    """
    degree = f.degree()
    centre = -f[degree - 1] // (f[degree] * degree)
    if centre.bit_length() > _FAR_BITS and 2 * f(centre).bit_length() < f[0].bit_length():
        return [z + centre for z in _complex_roots(f(fmpz_poly([centre, 1])))]
    shift = (f[0].bit_length() - f[degree].bit_length()) // degree
    shift = shift if abs(shift) > _FAR_BITS else 0
    scaled: Any = fmpz_poly(
        [c << (shift * (i if shift > 0 else i - degree)) for i, c in enumerate(f.coeffs())]
    )
    return [z * arb(2) ** shift for z, _ in scaled.complex_roots()]


@attrs.frozen
class RadicalRoot(ExactNumber):
    """The number w^(1/m)·exp(iπ·half_turns/m), for w = (value - shift)/scale.

    The radicand w is positive or not real. The minimal polynomial of the number is never needed,
    which keeps x^2021 as quick as x^2.
    """

    value: ExactNumber
    scale: Fraction
    shift: Fraction
    m: int
    half_turns: int

    def ball(self) -> acb:
        w = (self.value.ball() - rational_ball(self.shift)) / rational_ball(self.scale)
        return w.root(self.m) * acb(fmpq(self.half_turns, self.m)).exp_pi_i()

    def conjugate(self) -> RadicalRoot:
        turns = -self.half_turns % (2 * self.m)
        return attrs.evolve(self, value=self.value.conjugate(), half_turns=turns)

    def expression(self) -> Node:
        return self.in_terms_of(self.value.expression())

    def in_terms_of(self, w: Node) -> Node:
        """Return the number as a radical, with the expression `w` standing for `value`."""
        if isinstance(w, Number):
            w = Number((w.value - self.shift) / self.scale)
        elif self.scale != 1 or self.shift:
            w = tree.times(
                Sum((w, Number(-self.shift))) if self.shift else w, Number(1 / self.scale)
            )
        opposite, turns = divmod(self.half_turns, self.m)
        root: Node = w if w == tree.ONE else Radical(w, self.m)
        if turns == 1 and self.value.side == 0:
            root = Radical(tree.negative(w), self.m)
        elif turns:
            root = tree.times(root, tree.rational_power(Number(-1), Fraction(turns, self.m)))
        if isinstance(root, Radical) and isinstance(root.base, Number) and self.m == 2:
            outside, inside = pull_out_powers(root.base.value, 2)
            root = tree.times(
                Number(outside), Radical(Number(inside), 2) if inside != 1 else tree.ONE
            )
        return tree.negative(root) if opposite else root


def radicals(value: ExactNumber, scale: Fraction, shift: Fraction, m: int) -> list[RadicalRoot]:
    """Return the m roots of scale·x^m + shift = value, where the value is not `shift`."""
    below = (
        value.side == 0 and sign_of(lambda: (value.ball() - rational_ball(shift)).real) * scale < 0
    )
    return [
        RadicalRoot(value, -scale if below else scale, shift, m, 2 * turn + below)
        for turn in range(m)
    ]


def pull_out_powers(value: int | Fraction, k: int) -> tuple[Fraction, int]:
    """Return c > 0 and an integer n without evident k-th powers, such that value = c^k·n."""
    root, exact = _gmp.iroot(value.denominator, k)
    outside, inside = Fraction(1, int(root)), abs(value.numerator)
    if not exact:
        enforce("field_degree", k, "the index of a root")
        outside, inside = Fraction(1, value.denominator), inside * value.denominator ** (k - 1)
    for base in range(2, 1000):
        if inside.bit_length() <= k * (base.bit_length() - 1):
            break
        while inside % base**k == 0:
            outside, inside = outside * base, inside // base**k
    root, exact = _gmp.iroot(inside, k)
    if exact and inside:
        outside, inside = outside * int(root), 1
    return outside, -inside if value < 0 else inside


def rational_ball(value: int | Fraction) -> acb:
    return acb(fmpq(value.numerator, value.denominator))
