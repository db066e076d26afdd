"""The `Polynomial` protocol, and the checks of operands that all backends share."""

from __future__ import annotations

from abc import abstractmethod
from fractions import Fraction
from itertools import zip_longest
from typing import TYPE_CHECKING, ClassVar, Protocol, TypeGuard, overload, runtime_checkable

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.algorithms.evaluation import power
from polymateq._algebra.algorithms.growth import check_composition, check_factoring, whole_number
from polymateq._algebra.expressions import polynomial_in, same_values
from polymateq._algebra.matrix import Matrix, is_matrix
from polymateq._algebra.scalar import E, Scalar, coerce, height, require_same, simplicity
from polymateq._errors import InputError, NotInvertibleError
from polymateq._lazy import lazy
from polymateq._syntax.printing import shorten
from polymateq._syntax.writer import write_node

if TYPE_CHECKING:
    import sympy

    from polymateq._algebra import field as fields
    from polymateq._numbers.fields import fingerprints
    from polymateq._writing import latex, symbolic
else:
    fields = lazy("polymateq._algebra.field")
    fingerprints = lazy("polymateq._numbers.fields.fingerprints")
    latex = lazy("polymateq._writing.latex")
    symbolic = lazy("polymateq._writing.symbolic")
    sympy = lazy("sympy")

SMALL_FACTOR_RATIO = 12
"""Small factors are sought by themselves only if deg f is at least this many times their degree.

Below that, factoring the whole polynomial is as quick.
"""


@runtime_checkable
class Polynomial(Protocol[E]):
    """An immutable polynomial in one variable over an exact field.

    Make one with `Field.polynomial`. It supports `+`, `-`, `*`, powers, division with remainder
    (`//`, `%`, `divmod`), and `/` by a constant. Call it to evaluate it at an element or a matrix.

    >>> f = pm.field("QQ(i)").polynomial("x^2 + 4")
    >>> [str(g) for g, multiplicity in f.factor()]
    ['x - 2*i', 'x + 2*i']

    A backend's subclass has to supply only `field` and `coefficients`.
    """

    __slots__ = ()
    _is_deferred: ClassVar[bool] = False
    """Whether the field is costly to build, so that `==` is left to this polynomial's method."""

    @property
    @abstractmethod
    def field(self) -> fields.Field[E]:
        """The field of the coefficients.

        >>> print(pm.field("GF(7)").polynomial("x + 1").field)
        GF(7)
        """

    @abstractmethod
    def coefficients(self) -> tuple[E, ...]:
        """Return the coefficients, the constant term first.

        The last one is nonzero, so the zero polynomial has none.

        >>> print(*pm.field("QQ").polynomial("3x^2 + 5").coefficients())
        5 0 3
        """

    @property
    def degree(self) -> int:
        """The degree, which is -1 for the zero polynomial.

        >>> f = pm.field("QQ").polynomial("3x^2 + 5")
        >>> f.degree, (f - f).degree
        (2, -1)
        """
        return len(self.coefficients()) - 1

    def __bool__(self) -> bool:
        return self.degree >= 0

    def __add__(self, other: Polynomial[E] | E | int | Fraction) -> Polynomial[E]:
        pairs = zip_longest(
            self.coefficients(), operand(self, other).coefficients(), fillvalue=self.field.zero
        )
        return self.field.build_polynomial([a + b for a, b in pairs])

    def __mul__(self, other: Polynomial[E] | E | int | Fraction) -> Polynomial[E]:
        terms = [(j, b) for j, b in enumerate(operand(self, other).coefficients()) if b]
        result = [self.field.zero] * (self.degree + 1 + (terms[-1][0] if terms else 0))
        for i, a in enumerate(self.coefficients()):
            for j, b in terms if a else ():
                result[i + j] += a * b
        return self.field.build_polynomial(result)

    def __divmod__(self, other: Polynomial[E]) -> tuple[Polynomial[E], Polynomial[E]]:
        *lower, lead = divisor(self, other).coefficients()
        terms = [(j, b) for j, b in enumerate(lower) if b]
        scale, rest = self.field.one / lead, list(self.coefficients())
        quotient = [self.field.zero] * (len(rest) - len(lower))
        for i in reversed(range(len(quotient))):
            if top := rest.pop():
                quotient[i] = top * scale
                for j, b in terms:
                    rest[i + j] -= quotient[i] * b
        return self.field.build_polynomial(quotient), self.field.build_polynomial(rest)

    def __radd__(self, other: E | int | Fraction) -> Polynomial[E]:
        return self + other

    def __rmul__(self, other: E | int | Fraction) -> Polynomial[E]:
        return self * other

    def __neg__(self) -> Polynomial[E]:
        return self * -1

    def __sub__(self, other: Polynomial[E] | E | int | Fraction) -> Polynomial[E]:
        return self + -operand(self, other)

    def __rsub__(self, other: E | int | Fraction) -> Polynomial[E]:
        return -self + other

    def __floordiv__(self, other: Polynomial[E]) -> Polynomial[E]:
        return divmod(self, other)[0]

    def __mod__(self, other: Polynomial[E]) -> Polynomial[E]:
        return divmod(self, other)[1]

    def __truediv__(self, other: Polynomial[E] | E | int | Fraction) -> Polynomial[E]:
        """Divide by a nonzero constant. For division by a polynomial, use `//` or `divmod`."""
        constant = operand(self, other)
        if constant.degree > 0:
            raise InputError(f"division by {shorten(str(constant))} does not give a polynomial")
        return self // constant

    def __pow__(self, exponent: int) -> Polynomial[E]:
        exponent = checked_exponent(self, exponent)
        return power(self, exponent, lambda f, g: f * g) if exponent else operand(self, 1)

    def leading_coefficient(self) -> E:
        """Return the coefficient of the highest power, or 0 for the zero polynomial.

        >>> print(pm.field("QQ").polynomial("3x^2 + 5").leading_coefficient())
        3
        """
        return self.coefficients()[-1] if self else self.field.zero

    def monic(self) -> Polynomial[E]:
        """Return the polynomial divided by its leading coefficient. Zero stays zero.

        >>> print(pm.field("QQ").polynomial("2x^2 + 6").monic())
        x^2 + 3
        """
        return self / self.leading_coefficient() if self else self

    def derivative(self) -> Polynomial[E]:
        """Return the formal derivative.

        >>> print(pm.field("QQ").polynomial("x^3 + x").derivative())
        3*x^2 + 1
        """
        return self.field.build_polynomial([c * i for i, c in enumerate(self.coefficients())][1:])

    def gcd(self, other: Polynomial[E]) -> Polynomial[E]:
        """Return the monic greatest common divisor, or 0 if both polynomials are 0.

        >>> K = pm.field("QQ")
        >>> print(K.polynomial("x^2 - 1").gcd(K.polynomial("2x + 2")))
        x + 1
        """
        f, g = self, operand(self, other)
        while g:
            f, g = g, (f % g).monic()
        return f.monic()

    def compose(self, inner: Polynomial[E]) -> Polynomial[E]:
        """Return the composition self(inner(x)).

        >>> K = pm.field("QQ")
        >>> print(K.polynomial("x^2").compose(K.polynomial("x + 1")))
        x^2 + 2*x + 1
        """
        result, inner = operand(self, 0), checked_inner(self, inner)
        for c in reversed(self.coefficients()):
            result = result * inner + c
        return result

    def factor(self, up_to: int | None = None) -> tuple[tuple[Polynomial[E], int], ...]:
        """Return the monic irreducible factors, each paired with its multiplicity.

        They come by increasing degree, in an order that is the same on every backend. The leading
        coefficient is left out, and the zero polynomial raises `InputError`. With `up_to`, only the
        factors of at most that degree are returned, which can be much quicker.

        >>> f = pm.field("QQ").polynomial("2x^4 + 2x^2")
        >>> [(str(g), m) for g, m in f.factor()]
        [('x', 2), ('x^2 + 1', 1)]
        >>> [(str(g), m) for g, m in f.factor(up_to=1)]
        [('x', 2)]
        """
        if not self:
            raise InputError("the zero polynomial has no factorization")
        f = self.monic()
        n = f.degree
        bound = n if up_to is None else whole_number(up_to, "the degree")
        if n > 2 and not self.field.spec.characteristic:
            check_factoring(n, f._height())
        if n >= SMALL_FACTOR_RATIO * bound:
            found = self.field.factor_up_to(f, bound) if bound > 0 else []
        else:
            found = self.field.factor(f) if n > 1 else [(f, 1)] * n
        factors = [(g.monic(), int(m)) for g, m in found if g.degree <= bound]
        if len(factors) > 1:  # the degree and the sum of the roots usually decide the order
            by_trace = {canonical_key(pair[0], terms=1): pair for pair in factors}
            if len(by_trace) == len(factors):
                return tuple(by_trace[key] for key in sorted(by_trace))
            factors.sort(key=lambda pair: canonical_key(pair[0]))
        return tuple(factors)

    @overload
    def __call__(self, x: Matrix[E]) -> Matrix[E]: ...
    @overload
    def __call__(self, x: E | int | Fraction) -> E: ...
    def __call__(self, x: Matrix[E] | E | int | Fraction) -> Matrix[E] | E:
        """Return the value at an element of the field, or at a square matrix over it.

        >>> print(pm.field("QQ").polynomial("x^2 + 1")(3))
        10
        """
        if is_matrix(x, self.field):
            return x.evaluate(self)
        point, value = coerce(self.field, x), self.field.zero
        for c in reversed(self.coefficients()):
            value = value * point + c
        return value

    def to_strings(self) -> list[str]:
        """Return the coefficients as text, the constant term first.

        >>> pm.field("QQ").polynomial("x^2/2 + 5").to_strings()
        ['5', '0', '1/2']
        """
        return [self.field.format(c) for c in self.coefficients()]

    def to_sympy(self) -> sympy.Expr:
        """Return the polynomial as a SymPy expression, in the variable that `str` shows.

        >>> pm.field("QQ").polynomial("x^2 + 1").to_sympy()
        x**2 + 1
        """
        return symbolic.expression(self.field.spec, polynomial_in(self))

    def to_latex(self) -> str:
        r"""Return the polynomial as LaTeX, without dollar signs.

        >>> print(pm.field("QQ").polynomial("x^2 + 1/2").to_latex())
        x^{2} + \frac{1}{2}
        """
        return latex.math(polynomial_in(self))

    def _height(self) -> int:
        return height(self.field, self.coefficients())

    def _stored(self) -> Polynomial[E]:
        return self

    def __eq__(self, other: object) -> bool:
        if not is_polynomial(other, self.field) or other._is_deferred:
            return NotImplemented
        if self.field == other.field:
            return self.coefficients() == other.coefficients()
        pairs = zip(self.coefficients(), other.coefficients(), strict=True)
        return self.degree == other.degree and same_values(self.field, other.field, pairs)

    def __hash__(self) -> int:
        return fingerprints.of_entries(as_row(self))

    def __reduce__(self) -> tuple[object, ...]:
        return self.field.polynomial_ascending, (self.to_strings(),)

    def __str__(self) -> str:
        return write_node(polynomial_in(self))

    def __repr__(self) -> str:
        return f"<Polynomial over {shorten(self.field.name)}: {shorten(str(self), 120)}>"

    def _repr_latex_(self) -> str | None:
        return f"${self.to_latex()}$" if len(str(self)) < 2000 else None


@overload
def is_polynomial(value: object) -> TypeGuard[Polynomial[Scalar]]: ...
@overload
def is_polynomial(value: object, like: fields.Field[E]) -> TypeGuard[Polynomial[E]]: ...
def is_polynomial(value: object, like: object = None) -> bool:
    """Say whether `value` is a `Polynomial`. `like` only tells a type checker its field."""
    return Polynomial in type(value).__mro__


def height_of(f: Polynomial[E]) -> int:
    """Return the bit length of the longest numerator or denominator in the coefficients of f."""
    return f._height()


def power_modulo(f: Polynomial[E], exponent: int, modulus: Polynomial[E]) -> Polynomial[E]:
    """Return f^exponent reduced modulo a monic polynomial, for an exponent of at least 0.

    The cost grows with the number of digits of the exponent.
    """
    f = f % modulus
    if not (exponent and f):
        return f if exponent else operand(f, 1) % modulus
    return f.field._power_modulo(f, exponent, modulus)


def operand(f: Polynomial[E], other: object) -> Polynomial[E]:
    """Return a polynomial or scalar as a polynomial over the field of f; refuse another field."""
    if is_polynomial(other, f.field):
        require_same(f.field, other.field)
        return other._stored()
    return f.field.build_polynomial([coerce(f.field, other)])


def checked_exponent(f: Polynomial[E], exponent: object) -> int:
    """Return the exponent as an `int`; refuse it if negative, or if f^exponent is too large."""
    if (exponent := whole_number(exponent, "an exponent")) < 0:
        raise InputError("a negative power is not a polynomial")
    check_composition(exponent, 1, 0, f)
    return exponent


def checked_inner(f: Polynomial[E], inner: object) -> Polynomial[E]:
    """Return `inner` as a polynomial; refuse it if f(inner(x)) would exceed the limits."""
    inner = operand(f, inner)
    if f.degree * inner.degree > 64:
        check_composition(f.degree, f.degree + 1, f._height(), inner)
    return inner


def divisor(f: Polynomial[E], other: Polynomial[E]) -> Polynomial[E]:
    """Return `other` as a polynomial by which f can be divided; refuse zero."""
    if not other:
        raise NotInvertibleError("division by zero")
    return operand(f, other)


def canonical_key(f: Polynomial[E], terms: int | None = None) -> tuple[object, ...]:
    """Return a sort key for monic polynomials that is the same on every backend.

    It orders by degree, then by the elementary symmetric functions of the roots, or by the first
    `terms` of them. So x comes before x - 1, and that before x + 1.
    """
    K, lower = f.field, f.coefficients()[-2::-1][:terms]
    return f.degree, *(simplicity(K, c if i % 2 else -c) for i, c in enumerate(lower))
