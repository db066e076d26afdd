"""What a name means: the unknown, a parameter, the identity or the imaginary unit."""

import re
from collections.abc import Collection

from polymateq._errors import FieldError, InputError
from polymateq._syntax import tree
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Number, Power, Product, Sum, Symbol

PARAMETER = re.compile(r"(?![eEjπ]$)[A-Za-zα-ωΑ-Ω](?:_?[0-9]+)?")
"""The names in text that are taken for parameters when no field is named."""
IMAGINARY_NAMES = frozenset("iI")
_USUAL_VARIABLES = frozenset("xXλ")
_I = Symbol("I")


def find_variable(node: Node, known: Collection[str]) -> str | None:
    """The one name that is not `known`; among several, the one that is x, X or λ."""
    used = tree.names(node)
    unknown = used - set(known) - IMAGINARY_NAMES
    if len(unknown) == 1:
        return unknown.pop()
    if not unknown:
        # A field may have a generator x. Alone, it would make the polynomial a constant.
        return next((name for name in "xX" if name in used), None)
    if len(usual := unknown & _USUAL_VARIABLES) != 1:
        raise InputError(
            f"the polynomial has the names {', '.join(sorted(unknown))}; "
            "call its variable x, and give it only one"
        )
    return usual.pop()


def ambiguous_identity() -> InputError:
    return InputError(
        "is I the identity matrix or the imaginary unit? "
        "Write 1 for the identity, and i for the imaginary unit"
    )


def without_identity(node: Node, variable: str | None) -> Node:
    """The polynomial with 1 for each I, which must stand as in `X^2 - 3I`."""
    if not _only_as_identity(node, variable):
        raise ambiguous_identity()
    return tree.substitute(node, lambda atom: Number(1) if atom == _I else atom)


def _only_as_identity(node: Node, variable: str | None) -> bool:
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


def check_parameter(atom: Node) -> None:
    if isinstance(atom, Symbol) and not atom.declared and not PARAMETER.fullmatch(atom.name):
        name = shorten(atom.name)
        raise FieldError(
            f"{name!r} is not an exact algebraic number; "
            f"if it is a parameter, name the field: QQ({name})"
        )
