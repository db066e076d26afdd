"""An expression tree as plain text, which the parser reads back."""

import re
from collections.abc import Sequence
from fractions import Fraction

from polymateq._syntax.numerals import places_of, write_decimal, write_rational
from polymateq._syntax.tree import (
    Applied,
    Beside,
    Decimal,
    InOrder,
    Listed,
    Node,
    Number,
    OverRoots,
    Power,
    Product,
    Radical,
    RootOf,
    Sum,
    Symbol,
    ToThe,
    rational_power,
)

_BARE = re.compile(r"\w+|\w+\([^()]*\)")


def write_radical(radicand: str, index: int) -> str:
    """Return the text of a root, such as `i`, `sqrt(2)` or `2^(1/5)`, from its radicand's text."""
    if index == 2:
        return "i" if radicand == "-1" else f"sqrt({radicand})"
    if index == 3 and radicand.isdigit():
        return f"cbrt({radicand})"
    return f"{radicand}^(1/{index})" if radicand.isdigit() else f"({radicand})^(1/{index})"


def added(terms: Sequence[str]) -> str:
    """Join the texts of terms into a sum, writing `a - b` in place of `a + -b`."""
    first, *rest = terms
    return first + "".join(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in rest)


def write_node(node: Node) -> str:
    """Return the plain text of an expression."""
    match node:
        case Decimal(value):
            return write_decimal(Fraction(value), places_of(value) or 0)
        case Number(value):
            return write_rational(value)
        case ToThe(name, argument=base):
            return f"{_base(base)}^{name}"
        case OverRoots(name, argument=term, polynomial=polynomial):
            return f"sum({write_node(term)} over the roots {name} of {write_node(polynomial)})"
        case Applied(name, argument=argument) if name[0] == "^":
            return _operand(argument) + name
        case Applied(name, argument=argument):
            return f"{name}({write_node(argument)})"
        case Symbol(name):
            return name
        case Sum(terms):
            return added([text for text in map(write_node, terms) if text != "0"] or ["0"])
        case Listed(arguments):
            return ", ".join(map(write_node, arguments))
        case Beside(factors):
            texts = list(map(_beside, factors))
            ends = texts[:1] if len(texts) == 2 else texts
            has_word = any(re.match("[A-Za-z][a-z]+(?![(a-z])", text) for text in texts)
            is_tight = not has_word and all(len(text) == 1 or text[-1] == ")" for text in ends)
            return ("" if is_tight else " ").join(texts)
        case InOrder((first, last)):
            opening = f"({write_node(first)})" if isinstance(first, Sum) else write_node(first)
            if isinstance(last, Power) and last.exponent == -1:
                return f"{opening}/{_factor(last.base)}"
            return f"{opening}*{write_node(last)}"
        case Power(base, exponent) if exponent >= 0:
            return f"{_base(base)}^{write_rational(exponent)}"
        case Radical(base, index):
            return write_radical(write_node(base), index)
        case RootOf(polynomial, index):
            return f"root({write_node(polynomial)}, {index})"
    minus, above, below = as_quotient(node)
    text = "*".join(map(_factor, above)) or "1"
    if below:
        denominator = "*".join(map(_factor, below))
        text += f"/{denominator}" if len(below) == 1 else f"/({denominator})"
    return f"-{text}" if minus else text


def _base(node: Node) -> str:
    text = write_node(node)
    return text if isinstance(node, Symbol) or _BARE.fullmatch(text) else f"({text})"


def _factor(node: Node) -> str:
    is_compound = isinstance(node, Sum | Product) and not isinstance(node, Beside)
    return f"({write_node(node)})" if is_compound else write_node(node)


def _beside(node: Node) -> str:
    if isinstance(node, Power):
        return f"{_operand(node.base)}^{write_rational(node.exponent)}"
    return _factor(node)


def _operand(node: Node) -> str:
    return write_node(node) if is_bare(node) else f"({write_node(node)})"


def is_bare(matrix: Node) -> bool:
    """Say whether a matrix expression can take an exponent without brackets around it."""
    return isinstance(matrix, Symbol) and not (
        matrix.name.startswith("^") or isinstance(matrix, ToThe)
    )


def as_quotient(node: Node) -> tuple[bool, list[Node], list[Node]]:
    """Split a product into (whether it is negative, the factors above the line, those below).

    The numbers in it are multiplied together. Their numerator and denominator come first in the two
    lists, unless they are 1.
    """
    number = Fraction(1)
    above: list[Node] = []
    below: list[Node] = []
    pending = [(node, 1)]
    while pending:
        match pending.pop():
            case Product(factors) as product, side if not isinstance(product, Beside):
                pending += [(factor, side) for factor in reversed(factors)]
            case Power(base, exponent), side if exponent < 0:
                pending.append((rational_power(base, -exponent), -side))
            case Number(value), side if value:
                number *= Fraction(value) ** side
            case factor, side:
                (above if side > 0 else below).append(factor)
    for line, part in ((above, abs(number.numerator)), (below, number.denominator)):
        if part != 1:
            line.insert(0, Number(part))
    return number < 0, above, below
