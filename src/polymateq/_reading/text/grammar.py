"""Numbers as people and other programs write them: the parser, with suffixes and functions."""

import re
from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import NoReturn
from unicodedata import normalize

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import as_rational
from polymateq._algebra.spec import RATIONALS
from polymateq._backends.element import Element
from polymateq._numbers.fields import circle
from polymateq._numbers.fields.conjugation import real_sign
from polymateq._numbers.fields.embedding import flint_field
from polymateq._numbers.fields.tower import absorb, tower
from polymateq._numbers.fields.trees import value_in
from polymateq._numbers.integers.primes import Factored
from polymateq._reading.context import float_rule, notes, remark
from polymateq._reading.converters.floats import MOST_DIGITS, read_float
from polymateq._reading.names.conventions import IMAGINARY_NAMES, OF_ANGLES, OF_RATIONALS, PI_NAMES
from polymateq._reading.values.bits import Bits
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.parser import NAME, Parser, Token, literal, principal_root
from polymateq._syntax.printing import shorten
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Atom, Node, Number, Power, Product, Symbol

_MODULE = re.compile(r"(?:(?:np|numpy|sp|sympy|c?math|scipy|linalg|LinearAlgebra)\.)+(?=[A-Za-z])")
_NAME = re.compile(NAME)
_FORTRAN = re.compile(
    r"([0-9.]+)[dDqQ]([-+]0[0-9]+)|([0-9]*\.[0-9]*)(?:[dD]([0-9]+|[-+][0-9]{2,})|D([-+][0-9]))"
)
_DOUBTFUL = {
    re.compile(
        r"[0-9]*\.[0-9]*\([0-9]+\)"
    ): "a repeating decimal or an uncertainty; write a fraction",
    re.compile(r"[0-9.]+\s*[xX]\s*10\s*[\^*⁰¹²³⁴-⁹⁻]"): "a power of ten; write 4e3, or 4*x10",
    re.compile(r"0[xXbBoO][0-9A-Fa-f]+"): "a number in another base; write it in decimal",
    re.compile(r"[0-9.]+[fFdDqQpP][0-9]+|(?:1|[0-9]*\.[0-9]*)[fFdD][-+][0-9]+(?![\w.])"): (
        "a number with an exponent; write e for an exponent, or * for a product"
    ),
    re.compile(r"(?:[0-9.]+[LJ]|[0-9]*\.[0-9]*[fFdD])(?!\w)"): (
        "a number with a suffix; leave the suffix out, or write * for a product"
    ),
}
_BITS = re.compile(r"0(?:[xX][0-9A-Fa-f]+|[bB][01]+)(?![\w.])")
_BY_A_DIGIT = re.compile(r"[0-9]+[xX][0-9]+")
_FRACTIONS = frozenset("¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞")
_UNITS: dict[re.Pattern[str], Node] = {
    re.compile("[°º]"): Product((Symbol("π"), Number(Fraction(1, 180)))),
    re.compile(r"%(?!\s*[\w(]|[*^]%)"): Number(Fraction(1, 100)),
}
_DIVIDED = re.compile(r"/(?!\s*1(?![0-9.]))")
_ROOT_OF_ONE = re.compile(r"[√∛]\s*1\s*/")
_ARGUMENT = re.compile(rf"\(\s*(?:{NAME}\s*\)|[-+0-9./\s]+\)|[\[{{])")
_IN_DEGREES = re.compile(r"(cos|sin|tan)\s*(?=[0-9.]+\s*[°º])")


def read_number(text: str | Source, known: Collection[str] = ()) -> Node:
    """Parse the text of one number. `known` has the names that the field declares."""
    return Notation(text, known).whole()


def read_whole_number(text: str | Source, what: str) -> int:
    """Return the integer that a text such as 2^61 - 1 stands for. `what` names it in errors.

    A product is returned as a `Factored`, which remembers its factors.
    """
    parser = Notation(text, ())
    start, node = parser.ahead, parser.whole()
    if any(tree.atoms(node)) or (value := parser.constant(node, start, what)).denominator > 1:
        parser.fail(f"{what} must be a whole number", start)
    powers = list(_powers_in(node))
    if len(powers) > 1 and all(base.denominator == 1 and base > 0 for base, _ in powers):
        return Factored.of((int(base), k) for base, k in powers)
    return int(value)


def _powers_in(node: Node, k: int = 1) -> Iterator[tuple[Fraction, int]]:
    """Yield the base and the exponent of each factor of node^k."""
    if isinstance(node, tree.Product):
        for factor in node.factors:
            yield from _powers_in(factor, k)
    elif isinstance(node, tree.Power) and node.exponent > 0:
        yield from _powers_in(node.base, k * node.exponent)
    else:
        yield tree.as_fraction(node), k


class Notation(Parser):
    """A parser that adds common notation for numbers, such as 30°, 5%, ½ and exp(2*pi*i/3).

    It refuses what could be read in two ways. The names in `known` are declared by the field, and
    have no special meaning.
    """

    def __init__(
        self, text: str | Source, known: Collection[str], polynomial: bool = False
    ) -> None:
        super().__init__(text, polynomial)
        self.known = known

    def number(self) -> Node:
        token = self.ahead
        suffix = _NAME.match(self.text[token.end : token.end + 80].lstrip())
        if self.text in ("0a", "1a") and "a" in self.known:
            self.fail("is this hexadecimal, or a multiple of a? Write 0x in front, or *")
        if not suffix or suffix[0] not in self.known:
            if bits := _BITS.match(self.text, token.position):
                self.ahead = self.read(bits.end())
                return Bits(bits[0])
            if fortran := _FORTRAN.match(self.text, token.position):
                self.ahead = self.read(fortran.end())
                return self.decimal("e".join(filter(None, fortran.groups())))
            for pattern, reason in _DOUBTFUL.items():
                if doubtful := pattern.match(self.text, token.position):
                    self.fail(f"{shorten(doubtful[0])} could be {reason}")
            if not self.polynomial and (size := _BY_A_DIGIT.match(self.text, token.position)):
                self.fail(f"{shorten(size[0])} could be a size; write * for a product")
        return self.decimal(self.take().text)

    def primary(self) -> Node:
        token = self.ahead
        if token.text in _FRACTIONS:
            top, bottom = normalize("NFKC", self.take().text).split("⁄")
            return Number(Fraction(int(top), int(bottom)))
        if _ROOT_OF_ONE.match(self.text, token.position):
            self.fail("is the fraction under the root sign? Write it in brackets")
        node = super().primary()
        for pattern, unit in _UNITS.items() if self.ahead.kind != "end" else ():
            if token.kind != "name" and (sign := pattern.match(self.text, self.ahead.position)):
                self.ahead = self.read(sign.end())
                return Product((node, unit))
        return node

    def decimal(self, text: str) -> Node:
        """Return the decimal as printed, or as a float if the user has chosen a rule for floats."""
        digits = text.removesuffix("j")
        if digits.isdigit() or not 0 < float(digits) < float("inf"):
            return literal(text)
        if float_rule() is None:
            notes().has_decimals = True
            if len(digits.lower().partition("e")[0].replace(".", "").strip("0")) > MOST_DIGITS:
                remark("Long decimals were taken as printed; if they are floats, see --floats.")
            return literal(text)
        value = read_float(float(digits))
        return value if digits == text else Product((value, tree.IMAGINARY_UNIT))

    def skip_module(self) -> None:
        """Skip a prefix such as `np.` or `sympy.` before the name of a function."""
        if module := _MODULE.match(self.text, self.ahead.position):
            self.ahead = self.read(module.end())

    def name(self) -> Node:
        self.skip_module()
        token, following = self.ahead, self.read(self.ahead.end)
        name, lower = token.text, token.text.lower()
        if name in self.known:
            return super().name()
        if name in ("im", "iπ", "πi"):
            self.take()
            pi = () if name == "im" else (Symbol("π", place=self.typed(token)),)
            return Product((tree.IMAGINARY_UNIT, *pi))
        if name in ("e", "E") and following.text in ("^", "**") and self.is_eulers(token):
            self.ahead = self.read(following.end)
            return self.transcendental("exp", self.exponent(), token)
        if angle := _IN_DEGREES.match(self.text, token.position):
            self.ahead = self.read(angle.end())
            return self.transcendental(angle[1], self.primary(), token)
        called = following.text == "(" or (following.text == "[" and name[0].isupper())
        if called and lower in ("sqrt", "cbrt", "surd", "exp", *OF_ANGLES, *OF_RATIONALS):
            self.ahead = self.read(following.end)
            node = self.function(lower, token)
            self.expect(")" if following.text == "(" else "]")
            return node
        # t(t + 1) is a product, and S(8) or f(t) is as likely a function.
        is_letter = len(name) == 1 and name != "i" and following.text == "("
        if is_letter and (name == "f" or _ARGUMENT.match(self.text, following.position)):
            self.fail(f"{name}(...) could be a function; write * for a product", token)
        return super().name()

    def symbol(self, name: Token) -> Symbol:
        return Symbol(name.text, place=self.typed(name))

    def is_eulers(self, letter: Token) -> bool:
        """Say whether this e or E, which has an exponent, is Euler's number."""
        return True

    def exponent(self) -> Node:
        """Parse an exponent, and refuse one such as 1 in X^1/2, where the fraction may be meant.

        X^2/3 is a third of X^2, but nobody writes a first power in order to divide it.
        """
        start = self.ahead
        node = super().exponent()
        bare = "(" not in self.text[start.position : self.ahead.position]
        divided = bare and _DIVIDED.match(self.text, self.ahead.position)
        if divided and (node in (tree.ONE, Number(-1)) or tree.names(node)):
            self.fail("a^b/c could be a^(b/c) or (a^b)/c: write the brackets", start)
        return node

    def function(self, name: str, start: Token) -> Node:
        """Parse the arguments of a function after its opening bracket, and return its value."""
        argument = self.sum()
        if name in OF_RATIONALS:
            parts = [argument, *([self.sum()] if self.accept(",") else [])]
            if not all(isinstance(p, Number) and p.value.denominator == 1 for p in parts):
                self.fail(f"the arguments of {start.text} must be integers", start)
            return Product((argument, *(Power(part, -1) for part in parts[1:])))
        if name == "surd":
            self.expect(",")
            index = self.constant(self.sum(), start, "the index of a root")
            if not isinstance(index, int) or index < 1:
                self.fail("the index of a root is a positive integer", start)
            return self.under_the_sign(argument, index)
        if name in ("sqrt", "cbrt"):
            return principal_root(argument, 2 if name == "sqrt" else 3)
        return self.transcendental(name, argument, start)

    def transcendental(self, name: str, argument: Node, start: Token) -> Node:
        """Return exp(rπi), or cos, sin or tan of rπ, as an algebraic number. r must be rational."""
        if name == "exp":
            return circle.root_of_unity(self.half_turns(argument, start, True))
        return OF_ANGLES[name](self.half_turns(argument, start, False))

    def under_the_sign(self, base: Node, index: int) -> Node:
        """Return the root that a root sign means.

        It is the principal root, except that an odd root of a negative number is the real one.
        """
        if index % 2 and tree.names(base) <= IMAGINARY_NAMES and not any(tree.literals(base)):
            check_cost(base)
            spec, placed = absorb(RATIONALS, base)
            K = flint_field(spec)
            if real_sign(K, value_in(K, placed)) == -1:
                return tree.negative(tree.rational_power(tree.negative(base), Fraction(1, index)))
        return tree.rational_power(base, Fraction(1, index))

    def half_turns(self, angle: Node, start: Token, imaginary: bool) -> Fraction:
        """Return the rational r for which the angle is r·π, or r·π·i if it is `imaginary`."""
        check_cost(angle)
        K = flint_field(tower([tree.IMAGINARY_UNIT]))
        x, i = variable(K), K.generators()[0]

        def leaf(atom: Atom) -> Polynomial[Element]:
            name = atom.name if isinstance(atom, Symbol) and atom.name not in self.known else ""
            if name in PI_NAMES:
                return x
            if atom in (Symbol("i"), tree.IMAGINARY_UNIT) or name == "I":
                return x**0 * i
            return refuse()

        def refuse() -> NoReturn:
            wanted = "pi*i" if imaginary else "pi"
            self.fail(
                f"unknown function {start.text!r}, but for rational multiples of {wanted}", start
            )

        f = tree.evaluate(angle, lambda c: x**0 * c, leaf)
        turns = as_rational(K, f(1) / i if imaginary else f(1))
        return Fraction(turns) if turns is not None and f == x * f(1) else refuse()
