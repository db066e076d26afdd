"""What a name means. The table of names in docs/input.md says the same in words.

A declared name means what was declared. A name with a usual meaning gets that meaning or an
error. Any other name is a parameter.
"""

import re
from collections.abc import Collection, Set
from unicodedata import normalize

from polymateq._errors import FieldError, InputError
from polymateq._numbers import circle
from polymateq._reading.entries import ScalarMatrix
from polymateq._syntax import tree
from polymateq._syntax.greek import GREEK
from polymateq._syntax.numerals import read_integer
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Number, Power, Product, Sum, Symbol

LETTER = re.compile(r"(?![eEjπ]$)[A-Za-zα-ωΑ-Ω](?:_?[0-9]+)?")
"""A letter with an optional index, less those that are constants."""
IMAGINARY_NAMES = frozenset("iI")
PI_NAMES = frozenset(["pi", "Pi", "PI", "π"])
USUAL_UNKNOWNS = frozenset("xXλ")
OF_ANGLES = {"cos": circle.cosine, "sin": circle.sine, "tan": circle.tangent}
OF_RATIONALS = frozenset(["rational", "fraction", "mpq", "fmpq", "integer", "int64"])

_SCALAR_MATRIX = re.compile(r"(?:(?P<one>I|Id|id|ID|eye)|O)(?:_?(?:(?P<size>[0-9]+)|n))?")
_CAPITAL = re.compile(r"[A-Z](?:_\w+|[0-9]+)?")
_FUNCTION = (
    "sqrtm?|cbrt|root|rt|expm?|logm?|ln|(?:arc|a)?(?:sin|cos|tan|cot)h?|abs|det|tr|trace|inv"
    "|inverse|transpose|adj|conj|eye|diag|zeros|ones|identity|matrix|mod"
)
_USUAL_MEANINGS = {
    re.compile(pattern, flags): advice
    for pattern, flags, advice in [
        (_SCALAR_MATRIX.pattern, 0, "for a block of a matrix, write its entries out"),
        (r"[ijJ][0-9]+|j|im", 0, "for an imaginary number, write as in 4i"),
        (rf"(?:{_FUNCTION})_?(?:[0-9]*[a-zα-ω]?|pi)", re.I, "for a function, write as in sqrt(2)"),
        (r"(?:zeta|ζ)_?[0-9]+", 0, "for a root of unity, write as in exp(2*pi*i/3)"),
        (r"e|i?(?:pi|π)i?|eps|oo|inf|infinity", re.I, "entries are algebraic numbers"),
        (r"nan|na|nat|none|null|nil|missing|undef(?:ined)?|unknown", re.I, "a value is missing"),
        (r"true|false|yes|zero|one|two|half|goldenratio", re.I, "write a number in digits"),
    ]
}
_NUMBER_AS_NAME = re.compile(r"(?:sqrt|cbrt|root|zeta|ζ)_?[0-9]+i?|j", re.IGNORECASE)
_I = Symbol("I")


def _plain(name: str) -> str:
    """With ordinary letters for styled ones, and ordinary digits for subscripts."""
    return normalize("NFKC", name)


def scalar_matrix(name: str) -> ScalarMatrix | None:
    """The identity or zero matrix that a name such as `I`, `I_2` or `O` stands for."""
    match = _SCALAR_MATRIX.fullmatch(_plain(name))
    if match is None:
        return None
    return ScalarMatrix(
        1 if match["one"] else 0, read_integer(match["size"]) if match["size"] else None
    )


def _is_letter(name: str) -> bool:
    stem = _plain(name).partition("_")[0].rstrip("0123456789")
    return len(stem) == 1 or stem in GREEK


def _no_parameter(name: str, advice: str) -> FieldError:
    return FieldError(
        f"{shorten(name)!r} is not an exact algebraic number; {advice}; "
        f"if it is a parameter, name the field: QQ({shorten(name)})"
    )


def check_parameter(symbol: Symbol, letters: Set[str] = frozenset()) -> None:
    """Refuses an undeclared name that has a usual meaning, or may be a product of `letters`."""
    if symbol.declared or symbol.name in IMAGINARY_NAMES:
        return
    name = _plain(symbol.name)
    for pattern, advice in _USUAL_MEANINGS.items():
        if pattern.fullmatch(name):
            raise _no_parameter(symbol.name, advice)
    factors = re.findall(r"[^\W\d_]", name)
    if not _is_letter(name) and (
        len(factors) == 2
        or factors == sorted(factors)
        or set(factors) <= letters
        or re.search(r"[0-9][^\W\d_]", name)
    ):
        raise _no_parameter(symbol.name, f"for a product, write {shorten('*'.join(factors))}")


def check_not_a_word(name: str) -> None:
    """Where a label or a slip is likelier than a parameter, only a letter is taken for one."""
    if not _is_letter(name):
        raise _no_parameter(name, "a word here could be a label, a function or a file")


def check_declaration(name: str) -> None:
    """A number that lost its brackets is no parameter, even in the name of a field."""
    if _NUMBER_AS_NAME.fullmatch(name):
        raise FieldError(
            f"is {shorten(name)} a number or a parameter? Write a number as in QQ(sqrt(2)), QQ(i) "
            "or QQ(exp(2*pi*i/3)), and give a parameter another name"
        )


def check_not_a_matrix(name: str) -> None:
    if _CAPITAL.fullmatch(_plain(name)):
        raise InputError(
            f"{shorten(name)} looks like a matrix that is not given, a matrix coefficient or a "
            "second unknown, and only p(X) = A is solved; "
            f"if it is a parameter, name the field: QQ({shorten(name)})"
        )


def bare_word(name: str) -> FieldError:
    name = shorten(name)
    return FieldError(
        f"{name!r} is no matrix, and names no file that was found; "
        f"for the 1x1 matrix with this parameter, write [{name}]"
    )


def undeclared(node: Node, known: Collection[str]) -> set[str]:
    symbols = list(tree.symbols(node))
    declared = {symbol.name for symbol in symbols if symbol.declared}
    return {symbol.name for symbol in symbols} - declared - set(known) - IMAGINARY_NAMES


def find_unknown(node: Node, known: Collection[str], in_matrix: Set[str]) -> str | None:
    """The one name that is neither `known` nor in the matrix; among several, the evident one."""
    used = tree.names(node)
    free = used - set(known) - in_matrix - IMAGINARY_NAMES
    if not free:
        # A field may have a generator x. Alone, it would make the polynomial a constant.
        return next((name for name in "xX" if name in used), None)
    powered = raised(node)
    capitals = {name for name in free & (powered | {"X"}) if _CAPITAL.fullmatch(name)}
    evident = free if len(free) == 1 else free & USUAL_UNKNOWNS
    if len(capitals) == 1 and not free & ({"x", "X"} | powered) - capitals:
        evident = capitals
    rivals = used & in_matrix & {"x", "X"}
    if len(evident) == 1 and (not rivals or evident <= {"X", "λ"} or powered == evident):
        return evident.pop()
    raise InputError(
        f"the polynomial has the names {', '.join(sorted(free | rivals))}, and there must be one "
        "unknown; call it X, and only it, or say which it is, as in p(y) = y^2 + z"
    )


def raised(node: Node) -> set[str]:
    """The names that stand under a power."""
    match node:
        case Sum(parts) | Product(parts):
            return set().union(*map(raised, parts))
        case Power(base, exponent) if exponent > 1:
            return tree.names(base)
    return set()


def check_unknown(node: Node, unknown: str, known: Collection[str]) -> None:
    """Refuses a guessed unknown that is likelier something else."""
    name = _plain(unknown)
    if (
        len(name) == 1 and (name not in "fgpqP" or node != Symbol(name))
    ) or name in GREEK.keys() - PI_NAMES:
        return
    if unknown not in undeclared(node, known) or set(name) == {"z"} <= set(known):
        return  # z, zz, ... is how a polynomial prints over a field that has taken x
    if _is_letter(name):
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
        or any(pattern.fullmatch(name) for pattern in _USUAL_MEANINGS)
    ):
        advice = "only polynomials are solved, and a product is written with *, as in X*X"
    else:
        return
    name = shorten(unknown)
    raise InputError(
        f"{name!r} is not taken for the unknown: {advice}; "
        f"if it is the unknown, write p({name}) = ..."
    )


def check_coefficient(name: str, unknown: str, in_equation: bool) -> None:
    """Refuses a name in p, undeclared and not in the matrix, that is likelier no parameter."""
    stem = re.escape(unknown)
    if lost := re.fullmatch(rf"({stem})([2-9]|[1-9][0-9]+)", _plain(name), re.IGNORECASE):
        raise _no_parameter(name, f"for a power, write {unknown}^{shorten(lost[2])}")
    if name.lower() == unknown.lower():
        raise _no_parameter(name, f"for the unknown, write {unknown}")
    check_not_a_word(name)
    if in_equation and name in ("x", "y", "z"):
        raise _no_parameter(
            name, f"an equation in two unknowns, {unknown} and {name}, is not solved"
        )
    if in_equation or name == "A" or _CAPITAL.fullmatch(unknown):
        check_not_a_matrix(name)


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
