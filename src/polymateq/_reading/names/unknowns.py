"""Which name of a polynomial or an equation is its unknown, and what may stand beside that."""

import re
from collections.abc import Collection, Iterator, Set
from itertools import pairwise

from polymateq._errors import InputError
from polymateq._reading.names.conventions import (
    CAPITAL,
    IMAGINARY_NAMES,
    PI_NAMES,
    USUAL_MEANINGS,
    USUAL_UNKNOWNS,
    ambiguous_identity,
    check_not_a_matrix,
    check_not_a_word,
    is_letter,
    no_parameter,
    undeclared,
    unstyled,
)
from polymateq._syntax import tree
from polymateq._syntax.greek import GREEK
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Literal, Node, Number, Power, Product, Sum, Symbol

_I = Symbol("I")


def find_unknown(node: Node, known: Collection[str], in_matrix: Set[str]) -> str | None:
    """Return the name of the unknown, or None if the expression is a constant.

    It is the one name that is neither `known` nor in the matrix. Among several it is the evident
    one, such as X; if none is evident, the input is refused.
    """
    used = tree.names(node)
    free = used - set(known) - in_matrix - IMAGINARY_NAMES
    if not free:
        # A field may have a generator x. Alone, it would make the polynomial a constant.
        return next((name for name in "xX" if name in used), None)
    powered = raised(node)
    capitals = {name for name in free & (powered | {"X"}) if CAPITAL.fullmatch(name)}
    evident = free if len(free) == 1 else free & USUAL_UNKNOWNS
    if len(capitals) == 1 and not free & ({"x", "X"} | powered) - capitals:
        evident = capitals
    rivals = used & in_matrix & {"x", "X"}
    if len(evident) == 1 and (not rivals or evident <= {"X", "λ"} or powered == evident):
        return evident.pop()
    raise InputError(
        f"there are the names {shorten(', '.join(sorted(free | rivals)))}, and it is not clear "
        "which are unknown; give the others a value, or call the unknown X, or name the unknowns, "
        "as in p(y) = y^2 + z, or with 'for y' or 'for P, Q' after the equation"
    )


def raised(node: Node) -> set[str]:
    """Return the names that stand under a power with an exponent above 1."""
    match node:
        case Sum(parts) | Product(parts):
            return set().union(*map(raised, parts))
        case Power(base, exponent) if exponent > 1:
            return tree.names(base)
        case Literal(parts=parts):
            return set().union(*map(raised, parts))
    return set()


def check_unknown(node: Node, unknown: str, known: Collection[str]) -> None:
    """Refuse a guessed unknown that is likelier something else, as x2 is likelier x^2."""
    name = unstyled(unknown)
    if (
        len(name) == 1 and (name not in "fgpqP" or node != Symbol(name))
    ) or name in GREEK.keys() - PI_NAMES:
        return
    if unknown not in undeclared(node, known) or set(name) == {"z"} <= set(known):
        return  # z, zz, ... is how a polynomial prints over a field that has taken x
    if is_letter(name):
        if lost := re.fullmatch(r"(\D)([2-9]|[1-9][0-9]+)", name):
            if unknown in raised(node):
                return
            advice = f"for a power, write {lost[1]}^{shorten(lost[2])}"
        elif node != Symbol(unknown) and name not in PI_NAMES:
            return
        else:
            advice = "write a polynomial, such as X^2"
    elif (
        node == Symbol(unknown)
        or len(set(name.lower())) == 1
        or len(name) == 2
        or {name[0], name[-1]} & {"x", "X"}
        or any(pattern.fullmatch(name) for pattern in USUAL_MEANINGS)
    ):
        advice = "only polynomials are solved, and a product is written with *, as in X*X"
    else:
        return
    name = shorten(unknown)
    raise InputError(
        f"{name!r} is not taken for the unknown: {advice}; "
        f"if it is the unknown, write p({name}) = ..."
    )


def looks_like_a_number(node: Node, unknown: str, given: Collection[str]) -> bool:
    """Say whether the unknown is written like a scalar factor, as k in A^2 = kA with A given."""
    if not unknown.islower() or unknown in raised(node):
        return False
    pairs = (pair for product in _products(node) for pair in pairwise(product.factors))
    return any(
        (isinstance(following, Literal) or tree.names(following) & set(given))
        and not _is_divisor(following)
        for factor, following in pairs
        if factor == Symbol(unknown)
    )


def _products(node: Node) -> Iterator[Product]:
    if isinstance(node, Product):
        yield node
    for part in node.terms if isinstance(node, Sum) else getattr(node, "factors", ()):
        yield from _products(part)


def _is_divisor(node: Node) -> bool:
    return isinstance(node, Literal) and node.name == "divisor"


def check_coefficient(symbol: Symbol, unknown: str, in_equation: bool) -> None:
    """Refuse a name in a coefficient that is likelier a slip or a matrix than a parameter.

    Call this for the names that are undeclared and do not occur in the matrix.
    """
    name, stem = symbol.name, re.escape(unknown)
    if lost := re.fullmatch(rf"({stem})([2-9]|[1-9][0-9]+)", unstyled(name), re.IGNORECASE):
        raise no_parameter(symbol, f"for a power, write {unknown}^{shorten(lost[2])}")
    if name.lower() == unknown.lower():
        raise no_parameter(symbol, f"for the unknown, write {unknown}")
    check_not_a_word(symbol)
    if in_equation and name in ("x", "y", "z"):
        advice = f"if it is a second unknown, write 'find {unknown}, {name} such that ...'"
        raise no_parameter(symbol, advice, plausible=True)
    if in_equation or name == "A" or CAPITAL.fullmatch(unknown):
        check_not_a_matrix(symbol)


def without_identity(node: Node, variable: str | None) -> Node:
    """Return the polynomial with 1 for each I. Refuse an I that is no term as in `X^2 - 3I`."""
    if not _only_as_identity(node, variable):
        raise ambiguous_identity()
    return tree.substitute(node, lambda atom: Number(1) if atom == _I else atom)


def _only_as_identity(node: Node, variable: str | None) -> bool:
    """Say whether each I occurs as a term c·I of a sum that contains the variable."""
    match node:
        case Sum(terms):
            return all(
                (
                    variable in tree.names(node)
                    and list(tree.atoms(term)) == [_I]
                    and _is_multiple(term)
                )
                or _only_as_identity(term, variable)
                for term in terms
            )
        case Product(factors):
            return all(_only_as_identity(factor, variable) for factor in factors)
        case Power(base, _):
            return _only_as_identity(base, variable)
    return "I" not in tree.names(node)


def _is_multiple(term: Node) -> bool:
    if isinstance(term, Product):
        return any(map(_is_multiple, term.factors))
    return term == _I
