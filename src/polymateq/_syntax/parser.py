"""A recursive-descent parser for numbers and polynomials as people type them."""

import re
from fractions import Fraction
from typing import NoReturn

import attrs

from polymateq._errors import LimitError, ParseError
from polymateq._limits import enforce
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.numerals import read_integer, read_rational
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Node, Number, Power, Product, Radical, RootOf, Sum, Symbol

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")

_LETTER = r"[^\W\d_⁰¹²³⁴-⁹¼-¾⅐-↋]"
NAME = rf"{_LETTER}(?:{_LETTER}|[0-9_])*"
FUNCTIONS = ("sqrt", "cbrt", "root")
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?(?:j(?!\w))?)"
    rf"|(?P<name>{NAME})|(?P<superscript>⁻?[⁰¹²³⁴-⁹]+)|(?P<sign>\*\*|[-+*/^(),√∛])"
    r"|(?P<other>\\[A-Za-z]+|\S)"
)


@attrs.frozen
class Token:
    """A number, name, superscript or sign, with its position in the text.

    `kind` is the name of the group of `_TOKEN` that matched, or "end" after the last token.
    """

    kind: str
    text: str
    position: int

    @property
    def end(self) -> int:
        return self.position + len(self.text)


def parse(text: str, *, polynomial: bool = False, to_evaluate: bool = True) -> Node:
    """Return the tree of an expression, or raise `ParseError`.

    With `polynomial`, `1/2x` is read as x/2, since it can mean nothing else there. Otherwise it is
    refused as ambiguous. With `to_evaluate`, an expression whose value would be over the limits is
    refused too.
    """
    value = read_rational(text)
    return Parser(text, polynomial).whole(to_evaluate) if value is None else Number(value)


class Parser:
    """A parser of arithmetic and radicals, with one token of lookahead, `ahead`.

    The rules of the grammar are the methods `sum`, `product`, `signed`, `power` and `primary`, from
    the loosest binding to the tightest. Each consumes its text and returns a tree. A subclass adds
    notation by overriding methods such as `number` and `name`.
    """

    def __init__(self, text: str | Source, polynomial: bool) -> None:
        self.source = Source.of(text)
        self.text = self.source.text
        self.polynomial = polynomial
        self.depth = 0
        self.ahead = self.read(0)

    def read(self, position: int) -> Token:
        """Return the first token at or after `position`, without consuming it."""
        match = _TOKEN.search(self.text, position)
        if match is None:
            return Token("end", "", len(self.text))
        return Token(match.lastgroup or "other", match[0], match.start())

    def take(self) -> Token:
        """Consume the next token, and return it."""
        token, self.ahead = self.ahead, self.read(self.ahead.end)
        return token

    def accept(self, *signs: str) -> str | None:
        """Consume the next token and return its text if it is one of `signs`; else return None."""
        return self.take().text if self.ahead.text in signs else None

    def typed(self, token: Token) -> Source:
        """Return the part of the input that a token came from."""
        return self.source[token.position : token.end]

    def fail(self, reason: str, token: Token | None = None) -> NoReturn:
        """Raise `ParseError`, pointing at `token`, or by default at the next one."""
        raise ParseError(f"{reason}, {self.typed(token or self.ahead).place}")

    def unexpected(self, wanted: str) -> NoReturn:
        found = self.typed(self.ahead)
        self.fail(f"expected {wanted} but found {found if found.as_typed else 'the end'}")

    def expect(self, sign: str) -> None:
        if not self.accept(sign):
            self.unexpected(repr(sign))

    def whole(self, to_evaluate: bool = True) -> Node:
        """Parse all of the text. With `to_evaluate`, refuse a value that is over the limits."""
        try:
            node = self.sum()
            if self.ahead.kind != "end":
                self.unexpected("an operator")
            if to_evaluate:
                check_cost(node)
        except RecursionError:
            raise LimitError("the brackets are nested deeper than Python's stack allows") from None
        return node

    def sum(self) -> Node:
        terms = [self.product()]
        while sign := self.accept("+", "-"):
            terms.append(self.product() if sign == "+" else tree.negative(self.product()))
        return terms[0] if len(terms) == 1 else Sum(tuple(terms))

    def product(self) -> Node:
        factors = [self.signed()]
        sign: str | None = None
        while True:
            start = self.ahead
            if self.at_factor():
                if sign == "/" and not self.ends_a_quotient():
                    self.fail("a/bc could be (a/b)*c or a/(b*c): write * or brackets")
                factors.append(self.factor(factors, start, self.signed()))
            elif sign := self.multiplication():
                factors.append(self.factor(factors, start, self.signed()))
            else:
                return factors[0] if len(factors) == 1 else Product(tuple(factors))

    def multiplication(self) -> str | None:
        """Consume a sign of multiplication or division and return it; or return None."""
        return self.accept("*", "/")

    def factor(self, before: list[Node], start: Token, node: Node) -> Node:
        """Return `node` as the next factor of a product, inverted if it follows a slash.

        `before` holds the earlier factors. `start` is the sign before the factor, or else its own
        first token.
        """
        return Power(node, -1) if start.text == "/" else node

    def at_factor(self) -> bool:
        """Say whether the next token starts a factor that has no sign before it, as x in `2x`."""
        return self.ahead.kind == "name" or self.ahead.text in ("(", "√", "∛")

    def ends_a_quotient(self) -> bool:
        """Say whether the c ahead in `a/b c` cannot be meant as part of the denominator."""
        return self.polynomial

    def signed(self) -> Node:
        minus = False
        while sign := self.accept("+", "-"):
            minus ^= sign == "-"
        self.depth += 1
        position = self.source.starts[self.ahead.position] + 1
        enforce("nesting", self.depth - 1, f"the nesting at position {position}")
        node = self.power()
        self.depth -= 1
        return tree.negative(node) if minus else node

    def power(self) -> Node:
        return self.raised(self.primary())

    def raised(self, base: Node) -> Node:
        """Parse the exponent after `base` and return the power; or `base`, if none follows."""
        if self.ahead.kind == "superscript":
            return Power(base, read_integer(self.take().text.translate(_SUPERSCRIPTS)))
        if self.accept("^", "**"):
            return self.to_the(base, self.ahead, self.exponent())
        return base

    def to_the(self, base: Node, start: Token, exponent: Node) -> Node:
        """Return base^exponent. `start` is the first token of the exponent, for a message."""
        return tree.rational_power(base, self.constant(exponent, start, "an exponent"))

    def exponent(self) -> Node:
        return self.signed()

    def constant(self, node: Node, start: Token, what: str) -> int | Fraction:
        """Return the rational value of `node`; if it has none, fail at `start` about `what`."""
        if isinstance(node, Number):
            return node.value
        if any(tree.atoms(node)):
            self.fail(f"{what} must be a rational number", start)
        check_cost(node)
        try:
            return tree.as_fraction(node)
        except ZeroDivisionError:
            self.fail("division by zero", start)

    def primary(self) -> Node:
        if self.ahead.kind == "number":
            return self.number()
        if sign := self.accept("√", "∛"):
            return self.under_the_sign(self.signed(), 2 if sign == "√" else 3)
        if self.accept("("):
            node = self.sum()
            self.expect(")")
            return node
        if self.ahead.kind != "name":
            self.unexpected("a number, a name or '('")
        return self.name()

    def under_the_sign(self, base: Node, index: int) -> Node:
        """Return the root that is written as √ or ∛ before `base`."""
        return principal_root(base, index)

    def number(self) -> Node:
        return literal(self.take().text)

    def name(self) -> Node:
        name = self.take()
        if name.text in FUNCTIONS:
            return self.call(name.text)
        if len(name.text) > 1 and self.ahead.text == "(":
            self.fail(f"unknown function {self.typed(name)} (write * for a product)", name)
        return self.symbol(name)

    def symbol(self, name: Token) -> Symbol:
        return Symbol(name.text)

    def call(self, function: str) -> Node:
        """Parse the bracketed arguments of `sqrt`, `cbrt` or `root`, and return the call's tree."""
        self.expect("(")
        argument = self.sum()
        node: Node
        if function == "root":
            self.expect(",")
            start = self.ahead
            index = self.constant(self.sum(), start, "the number of a root")
            if index.denominator > 1 or index < 0:
                self.fail("roots are numbered 0, 1, 2, ...", start)
            if index >= 10**9:
                self.fail("there is no root with so large a number", start)
            node = RootOf(argument, int(index))
        else:
            node = principal_root(argument, 2 if function == "sqrt" else 3)
        self.expect(")")
        return node


def principal_root(base: Node, index: int) -> Node:
    """Return the tree of the principal root, but of the real cube root of a negative rational."""
    if index == 3 and not any(tree.atoms(base)):
        check_cost(base)
        try:
            if tree.as_fraction(base) < 0:
                return tree.negative(Radical(tree.negative(base), 3))
        except ZeroDivisionError:
            raise ParseError("division by zero under a cube root") from None
    return Radical(base, index)


def literal(text: str) -> Node:
    """Return the exact tree of a numeral such as `12`, `0.25`, `1e-3` or `2j`."""
    if text.isdigit():
        return Number(read_integer(text))
    if text.endswith("j"):
        return Product((literal(text[:-1]), tree.IMAGINARY_UNIT))
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    value = Fraction(read_integer(whole + decimals), 10 ** len(decimals))
    number = Number(value.numerator if value.denominator == 1 else value)
    if not exponent:
        return number
    return Product((number, Power(Number(10), read_integer(exponent.lstrip("+")))))
