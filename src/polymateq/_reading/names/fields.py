"""Reading the name of a field."""

import re
from fractions import Fraction
from typing import TYPE_CHECKING

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.polynomial import Polynomial, height_of
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._algebra.spec import FieldSpec, simple_extension, with_parameters
from polymateq._backends import registry
from polymateq._backends.flint.extension import default_modulus
from polymateq._backends.flint.rationals import QQ
from polymateq._errors import FieldError, ParseError
from polymateq._lazy import lazy
from polymateq._limits import enforce
from polymateq._numbers.fields.subfield import generated_by
from polymateq._reading.names.conventions import IMAGINARY_NAMES
from polymateq._reading.text.grammar import read_number
from polymateq._reading.values.entries import Univariate, enforce_finite_field, prime_field
from polymateq._syntax.brackets import check_brackets, split_outside
from polymateq._syntax.numerals import read_integer, write_rational
from polymateq._syntax.parser import FUNCTIONS, NAME, parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Symbol, names
from polymateq._syntax.writer import write_node

if TYPE_CHECKING:
    from polymateq import _gmp
else:
    _gmp = lazy("polymateq._gmp")

_NAME = re.compile(
    r"(?:QQ?|ℚ|GF\((?P<order>[^<]*?)\))\s*(?:<(?P<angled>[^<>]*)>\s*)?"
    r"(?:\((?P<round>.*?)\)(?:\((?P<more>[^()]*)\))?)?",
    re.DOTALL,
)
_RESIDUES = re.compile(
    r"ZZ?\s*/\s*\(?([0-9]+)\)?\s*Z?Z?|ZZ?_?\{?([0-9]+)\}?"
    r"|(?:Zmod|Integers|IntegerModRing)\(([0-9]+)\)"
)
_STYLED = str.maketrans("ℝℂℚℤ𝔽₀₁₂₃₄₅₆₇₈₉", "RCQZF0123456789")
_IN_WORDS = {
    "rr?|reals?": "RR",
    "cc?|complex(?:es)?": "CC",
    "qq?|rationals?": "QQ",
    "zz?|integers?": "ZZ",
}
_EXAMPLES = "QQ, QQ(i), QQ<sqrt(2), i>, QQ<a: a^3 - 2>, QQ(t), GF(7), GF(2^8), RR or CC"


def respelled(name: str) -> str:
    """Return our name for a field that is written as a textbook or another program writes it."""
    name = re.sub(r"\\math(?:bb|bf)\s*\{?([A-Z])\}?", r"\1", name.strip().strip("$"))
    plain = name.translate(_STYLED)
    for words, ours in _IN_WORDS.items():
        if re.fullmatch(f"(?:the )?(?:{words})(?: numbers)?", plain, re.IGNORECASE):
            return ours
    if (modulus := residues(name)) is not None:
        prime_field(modulus)
        return f"GF({write_rational(modulus)})"
    if finite := re.fullmatch(r"G?F_?\{?([0-9^]+)\}?|F\((.*)\)", plain):
        return f"GF({finite[1] or finite[2]})"
    return re.sub(r"^(QQ?|ℚ)\[((?:i|(?:sqrt|√).*))\]$", r"\1<\2>", name)


def residues(name: str) -> int | None:
    """Return n if the name is one of ZZ/n, such as Z_n or Z/nZ, and otherwise None."""
    ring = _RESIDUES.fullmatch(name.translate(_STYLED))
    return read_integer(next(filter(None, ring.groups()))) if ring else None


def named_field(name: str, backend: str | None) -> Field[Scalar]:
    """Build the field with a name such as QQ<sqrt(2)>, QQ(t) or GF(2^8), in our spelling."""
    match = _NAME.fullmatch(name.strip())
    if match is None:
        advice = (
            "solve over QQ and call where('integer'), or pass --where integer"
            if name == "ZZ"
            else f"try {_EXAMPLES}"
        )
        raise ParseError(f"{shorten(name)!r} is not the name of a field; {advice}")
    check_brackets(name)
    p, k = (0, 1) if match["order"] is None else _prime_power(match["order"])
    angled = match["angled"] or ""
    items = _items(match["round"]) + _items(match["more"])
    parameters = [s.name for s in items if isinstance(s, Symbol) and s.name not in IMAGINARY_NAMES]
    generators = [item for item in items if item not in [*map(Symbol, parameters)]]
    if ":" not in angled:
        generators += _items(match["angled"])

    if generators and (p or ":" in angled):
        raise FieldError("name this field by one minimal polynomial, as in <a: a^2 + a + 1>")
    if ":" in angled:
        spec = _by_minimal_polynomial(p, angled, backend)
        if k not in (1, spec.degree):
            raise FieldError(f"the minimal polynomial of {shorten(name)} must have degree {k}")
    elif k > 1:
        spec = simple_extension(p, default_modulus(p, k), "a")
    else:
        spec = _by_generators(generators) if generators else FieldSpec(p)
    return registry.build_field(with_parameters(spec, parameters) if parameters else spec, backend)


def _items(text: str | None) -> list[Node]:
    items = [] if text is None else [item.strip() for item in split_outside(text, ",")]
    return [parse(item) if re.fullmatch(NAME, item) else read_number(item) for item in items]


def _by_generators(numbers: list[Node]) -> FieldSpec:
    if unknown := set().union(*map(names, numbers)) - IMAGINARY_NAMES:
        name = shorten(min(unknown))
        raise FieldError(
            f"the generator {name} needs a minimal polynomial, as in QQ<{name}: {name}^2 - 2>; "
            f"a parameter is written QQ({name})"
        )
    return generated_by(numbers)


def _prime_power(text: str) -> tuple[int, int]:
    """Return p and k for the order p^k of a finite field."""
    value = as_rational(QQ, QQ(text))
    if not isinstance(value, int) or value < 2:
        raise FieldError(f"the order of a finite field is a prime power, not {shorten(text)}")
    enforce("field_bits", value.bit_length() - 1, "the size of the finite field")
    p, k, exponent = _gmp.mpz(value), 1, 2
    while _gmp.is_power(p):
        root, exact = _gmp.iroot(p, exponent)
        p, k, exponent = (root, k * exponent, exponent) if exact else (p, k, exponent + 1)
    if not _gmp.is_prime(p):
        raise FieldError(f"there is no field with {shorten(text)} elements: it is no prime power")
    enforce_finite_field(int(p), k)
    return int(p), k


def _by_minimal_polynomial(p: int, definition: str, backend: str | None) -> FieldSpec:
    symbol, _, text = (part.strip() for part in definition.partition(":"))
    if not re.fullmatch(NAME, symbol) or symbol in FUNCTIONS:
        raise ParseError(f"{shorten(symbol)!r} cannot be the name of a generator")
    node = parse(text, polynomial=True)
    if symbol not in names(node) and len(names(node)) != 1:
        raise FieldError(f"the minimal polynomial of {symbol} must be a polynomial in {symbol}")
    P = registry.build_field(FieldSpec(p), backend)
    unknown = symbol if symbol in names(node) else min(names(node))
    return by_modulus(P.polynomial(Univariate(node, unknown)), symbol)


def by_modulus(f: Polynomial[Scalar], symbol: str) -> FieldSpec:
    """Return the field generated by a root of f, which is called `symbol`.

    f is over a prime field, and is refused unless it is irreducible of degree at least 2.
    """
    P, modulus, p = f.field, f.monic(), f.field.spec.characteristic
    if modulus.degree < 2:
        raise FieldError(f"the minimal polynomial of {symbol} must have degree 2 or more")
    if symbol in IMAGINARY_NAMES and modulus != variable(P) ** 2 + 1:
        raise FieldError(f"the name {symbol} is kept for a root of x^2 + 1")
    if p:
        enforce_finite_field(p, modulus.degree)
    else:
        enforce("field_degree", modulus.degree, "the degree of the number field")
        enforce(
            "field_digits", height_of(modulus) * 3 // 10, "the length of the minimal polynomial"
        )
    factors = modulus.factor()
    if factors != ((modulus, 1),):
        shown = " * ".join(
            f"({write_node(polynomial_in(g, symbol))})" + (f"^{m}" if m > 1 else "")
            for g, m in factors
        )
        text = shorten(write_node(polynomial_in(f, symbol)))
        raise FieldError(f"{text} is reducible over {P}: its factors are {shorten(shown, 400)}")
    coordinates = tuple(Fraction(as_rational(P, c) or 0) for c in modulus.coefficients())
    return simple_extension(p, coordinates, symbol)
