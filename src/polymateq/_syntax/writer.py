"""An expression tree as text again, for messages."""

import re

from polymateq._syntax.numerals import write_rational
from polymateq._syntax.printing import write_sum
from polymateq._syntax.tree import Node, Number, Power, Product, Radical, RootOf, Sum, Symbol


def write_radical(radicand: str, index: int) -> str:
    if index == 2:
        return "i" if radicand == "-1" else f"sqrt({radicand})"
    if index == 3 and radicand.isdigit():
        return f"cbrt({radicand})"
    return f"{radicand}^(1/{index})" if radicand.isdigit() else f"({radicand})^(1/{index})"


def write_node(node: Node) -> str:
    match node:
        case Number(value):
            return write_rational(value)
        case Symbol(name):
            return name
        case Sum(terms):
            return write_sum((write_node(term), "") for term in terms)
        case Product(factors):
            return re.sub(r"^(-?)1\*", r"\1", "*".join(map(_operand, factors)))
        case Power(base, exponent):
            return f"{_operand(base)}^{exponent}"
        case Radical(base, index):
            return write_radical(write_node(base), index)
        case RootOf(polynomial, index):
            return f"root({write_node(polynomial)}, {index})"


def _operand(node: Node) -> str:
    return f"({write_node(node)})" if isinstance(node, Sum | Product) else write_node(node)
