"""The checker's own reader of numbers and fields.

It takes only *canonical* text, which is the text that the library prints, and reads no number with
the library's parser. A generator of a field is a name like any other here: `sqrt(2)` is never
evaluated, and nothing is inferred.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING, Generic, NoReturn, Protocol, Self, TypeVar

import attrs

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import RATIONALS, names_in, with_parameters
from polymateq._backends import registry
from polymateq._errors import FieldError, ParseError, ShapeError
from polymateq._lazy import lazy
from polymateq._limits import enforce
from polymateq._numbers.fields.tower import tower
from polymateq._reading.names.fields import by_modulus
from polymateq._reading.values.entries import prime_field
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.parser import FUNCTIONS, parse
from polymateq._syntax.printing import shorten

if TYPE_CHECKING:
    from polymateq import _gmp
else:
    _gmp = lazy("polymateq._gmp")

_DIGITS = re.compile("[0-9]+")
_INTEGER = re.compile("-?[0-9]+")
_WORD = r"[^\W\d_]\w*"
_FIELD = re.compile(
    rf"(?:QQ|GF\((?P<p>[0-9]+)(?:\^(?P<k>[0-9]+))?\))"
    rf"(?:<(?:(?P<symbol>{_WORD}): )?(?P<inside>.+)>)?"
    rf"(?:\((?P<parameters>{_WORD}(?:, {_WORD})*)\))?"
)
_RADICAL = re.compile(r"(sqrt|cbrt)\((.*)\)|\(?(.*?)\)?\^\(1/([0-9]+)\)")


class _Ring(Protocol):
    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...
    def __truediv__(self, other: Self | int, /) -> Self: ...
    def __pow__(self, exponent: int, /) -> Self: ...


T = TypeVar("T", bound=_Ring)


def integer(digits: str) -> int:
    """Return the integer with these decimal digits, which may be more than `int` accepts."""
    return int(_gmp.mpz(digits, 10))


class _Text(Generic[T]):
    """A parser for the canonical text of one element of a ring.

    The text is a sum of terms, or one term over a denominator. A term has at most one bracket, and
    only a name has a power, so no value is much longer than its text. The argument `brackets` of a
    method is how deeply they may still nest.
    """

    def __init__(self, text: str, one: T, names: Mapping[str, T]) -> None:
        self.text, self.at, self.one, self.names = text, 0, one, names

    def fail(self, reason: str) -> NoReturn:
        raise ParseError(f"{reason}, at position {self.at + 1} of {shorten(self.text)!r}")

    def skip(self, sign: str) -> bool:
        found = self.text.startswith(sign, self.at)
        self.at += len(sign) if found else 0
        return found

    def number(self) -> int | None:
        match = _DIGITS.match(self.text, self.at)
        self.at = match.end() if match else self.at
        return integer(match[0]) if match else None

    def name(self) -> T | None:
        for name in sorted(self.names, key=len, reverse=True):
            for written in (name, f"({name})^"):
                if self.skip(written):
                    self.at -= written != name
                    return self.names[name] ** self.exponent()
        return None

    def exponent(self) -> int:
        exponent = self.number() if self.skip("^") else 1
        if exponent is None:
            self.fail("expected an exponent")
        enforce("degree", exponent, "an exponent")
        return exponent

    def whole(self) -> T:
        value = self.sum(brackets=2)
        if len(split_outside(self.text[: self.at], " ")) == 1 and self.skip("/"):
            value = value / self.factor(brackets=2)
        if self.text.startswith("^", self.at):
            self.fail("only a name has a power, within the degree and the exponent limit")
        if self.at < len(self.text):
            self.fail("this is not canonical text")
        return value

    def sum(self, brackets: int) -> T:
        value = self.one * -1 * self.term(brackets) if self.skip("-") else self.term(brackets)
        while (plus := self.skip(" + ")) or self.skip(" - "):
            value = value + self.term(brackets) if plus else value - self.term(brackets)
        return value

    def term(self, brackets: int) -> T:
        value = self.factor(brackets)
        while True:
            if self.skip("*"):
                value = value * self.factor(brackets=0)
            elif re.compile(r"/[0-9]+(?![0-9^])").match(self.text, self.at) and self.skip("/"):
                value = value / (self.number() or 0)
            else:
                return value

    def factor(self, brackets: int) -> T:
        if (named := self.name()) is not None:
            return named
        if (number := self.number()) is not None:
            return self.one * number
        if not (brackets and self.skip("(")):
            self.fail("expected a number or a name of the field")
        value = self.sum(brackets - 1)
        if not self.skip(")"):
            self.fail("expected ')'")
        return value


@attrs.frozen
class Reader(Generic[E]):
    """A reader of canonical text as elements, polynomials and matrices over the field K."""

    K: Field[E]

    def element(self, text: str) -> E:
        if _INTEGER.fullmatch(text):
            return self.K.rational(integer(text))
        return _Text(
            text, self.K.one, dict(zip(names_in(self.K.spec), self.K.generators(), strict=True))
        ).whole()

    def polynomial(self, ascending: Sequence[str]) -> Polynomial[E]:
        return self.K.build_polynomial(list(map(self.element, ascending)))

    def matrix(self, rows: Sequence[Sequence[str]]) -> Matrix[E]:
        if not rows or any(len(row) != len(rows[0]) or not row for row in rows):
            raise ShapeError("a matrix is empty or ragged")
        enforce("size", max(len(rows), len(rows[0])), "the size of the matrix")
        entries = [
            integer(text) if _INTEGER.fullmatch(text) else self.element(text)
            for text in chain(*rows)
        ]
        return self.K.build_matrix((len(rows), len(rows[0])), entries)


def rational(text: str) -> Fraction:
    """Read an integer or a fraction a/b, and refuse any other text."""
    if not (match := re.fullmatch("(-?[0-9]+)(?:/([1-9][0-9]*))?", text)):
        raise ParseError(f"{shorten(text)!r} is not a rational number")
    return Fraction(integer(match[1]), integer(match[2] or "1"))


def read_field(name: str, backend: str | None) -> Field[Scalar]:
    """Return the field whose canonical name is exactly `name`, and refuse any other spelling."""
    match = _FIELD.fullmatch(name)
    if match is None:
        raise ParseError(f"{shorten(name)!r} is not the canonical name of a field")
    p = integer(match["p"] or "0")
    spec = prime_field(p) if match["p"] else RATIONALS
    if match["symbol"]:
        P = registry.build_field(spec, backend)
        spec = by_modulus(_in_one_name(P, match["inside"], match["symbol"]), match["symbol"])
    elif match["inside"] and not p:
        spec = tower([parse(item.strip()) for item in split_outside(match["inside"], ",")])
    if match["parameters"]:
        spec = with_parameters(spec, match["parameters"].split(", "))
    if spec.name != name or {"i", "I", *FUNCTIONS} & set(spec.parameters):
        raise ParseError(f"{shorten(name)!r} is not the canonical name of a field")
    K = registry.build_field(spec, backend)
    if not match["symbol"]:
        for generator, value in zip(spec.generators, K.generators(), strict=False):
            if not _satisfies_its_name(K, generator.name, value):
                raise FieldError(f"the field's generator is not {shorten(generator.name)}")
    return K


def _in_one_name(K: Field[E], text: str, name: str) -> Polynomial[E]:
    """Read a polynomial over K in the variable `name`."""
    x = variable(K)
    return _Text(text, x**0, {name: x}).whole()


def _satisfies_its_name(K: Field[E], name: str, value: E) -> bool:
    """Say whether a generator satisfies the equation that its name states, as x² = 2 for sqrt(2).

    Radicals are adjoined by the solver's code, which is why the checker tests each.
    """
    if name == "i":
        return not value * value + 1
    if root := re.fullmatch(r"root\((.*), [0-9]+\)", name):
        return not _in_one_name(K, root[1], "x")(value)
    radical = _RADICAL.fullmatch(name)
    if radical is None:
        return False
    index = {"sqrt": 2, "cbrt": 3}[radical[1]] if radical[1] else integer(radical[4])
    return value**index == Reader(K).element(radical[2] or radical[3])
