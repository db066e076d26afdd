"""`root(f, k)` as a SymPy number, and SymPy's `CRootOf` as `root(f, k)`."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import pi
from typing import Any, cast

import sympy

from polymateq._backends.element import fraction
from polymateq._numbers.fields import embedding
from polymateq._numbers.fields.tower import rational_polynomial
from polymateq._numbers.roots.enclosure import enclose_number
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import Number, RootOf, polynomial_node

# SymPy numbers its non-real roots by an isolation that takes minutes beyond this degree.
_MOST_COMPLEX_DEGREE = 8


class IsolatedRoot(sympy.AtomicExpr):
    """A non-real root of high degree, as an exact SymPy number whose `evalf` asks FLINT."""

    __slots__ = ("index", "minimal")
    is_number = is_commutative = is_algebraic = is_finite = True
    is_extended_real = False
    minimal: str
    index: int

    def __new__(cls, minimal: str, index: int) -> IsolatedRoot:
        root: IsolatedRoot = super().__new__(cls)
        root.minimal, root.index = minimal, index
        return root

    def __getnewargs__(self) -> tuple[str, int]:
        return self.minimal, self.index

    _hashable_content = __getnewargs__

    def _eval_evalf(self, bits: int) -> Any:
        number = embedding.roots(rational_polynomial(parse(self.minimal)))[self.index]
        radius = Fraction(1, 2**bits)
        while radius * 2**bits > abs((disc := enclose_number(number, radius)).imag):
            radius /= 2**64
        real, imag = (sympy.Rational(*x.as_integer_ratio()) for x in (disc.real, disc.imag))
        return sympy.Float(real, precision=bits) + sympy.I * sympy.Float(imag, precision=bits)

    def _sympystr(self, _printer: object) -> str:
        return f"root({self.minimal}, {self.index})"


def to_sympy(atom: RootOf) -> Any:
    """Return root(f, k), for an irreducible f, as a SymPy number.

    It is SymPy's own root, unless it is not real and f has a high degree.
    """
    f = rational_polynomial(atom.polynomial)
    numbers = embedding.roots(f)
    real = sum(number.side == 0 for number in numbers)
    poly = sympy.Poly(
        [sympy.Rational(*fraction(c.raw).as_integer_ratio()) for c in f.coefficients()[::-1]],
        sympy.Symbol("x"),
    )
    if atom.index < real:
        return sympy.rootof(poly, real - 1 - atom.index, radicals=False)
    if f.degree > _MOST_COMPLEX_DEGREE:
        return IsolatedRoot(str(f), atom.index)
    candidates = (sympy.rootof(poly, i, radicals=False) for i in range(real, f.degree))
    return next(z for z in candidates if _index_among(z, numbers) == atom.index)


def from_sympy(root: Any) -> RootOf:
    """Return a `CRootOf` or an `IsolatedRoot` as root(f, k), where k is in our order of roots."""
    if isinstance(root, IsolatedRoot):
        return RootOf(parse(root.minimal), root.index)
    node = polynomial_node(Number(fraction(c)) for c in root.poly.all_coeffs()[::-1])
    return RootOf(node, _index_among(root, embedding.roots(rational_polynomial(node))))


def _index_among(root: Any, numbers: Sequence[ExactNumber]) -> int:
    """Return the index of the number that equals `root`, a positive multiple of a `CRootOf`.

    Both sides are approximated with proved bounds, until only one number is near.
    """
    scale, root = root.as_coeff_Mul()
    radius = Fraction(1, 4)
    while True:
        step = sympy.Rational(*radius.as_integer_ratio()) / scale
        x, y = map(fraction, (scale * root.eval_rational(step, step)).expand().as_real_imag())
        discs = (enclose_number(number, radius) for number in numbers)
        near = [
            index
            for index, disc in enumerate(discs)
            if max(abs(disc.real - x), abs(disc.imag - y)) <= 2 * radius
        ]
        if len(near) == 1:
            return near[0]
        radius /= 16


class NumberedRoot(sympy.Function):
    """A root of a polynomial whose coefficients may hold symbols, as a SymPy function.

    NumberedRoot(k, a, b, ...) is root k of a·xⁿ + b·xⁿ⁻¹ + .... Once the coefficients are numbers,
    `evalf` numbers the roots by descending real part.
    """

    def _eval_evalf(self, bits: int) -> Any:
        index, *coefficients = cast("tuple[Any, ...]", self.args)
        if any(c.free_symbols for c in coefficients):
            return None
        digits = bits // 3 + 15
        f: Any = sympy.Poly([c.evalf(digits) for c in coefficients], sympy.Symbol("x"))
        # As in the order of `root`, the slope keeps conjugates and real roots apart.
        roots = sorted(
            f.nroots(digits, 500), key=lambda z: -complex(z).real - complex(z).imag / pi**10
        )
        return roots[int(index)]
