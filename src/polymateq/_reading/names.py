"""What a name means. The table of names in docs/input.md says the same in words.

A declared name means what was declared. A name with a usual meaning gets that meaning or an
error. Any other name is a parameter.
"""

import re
from collections.abc import Collection, Iterator, Set
from itertools import pairwise
from unicodedata import normalize

from polymateq._errors import FieldError, InputError
from polymateq._numbers import circle
from polymateq._reading.written import ScalarMatrix
from polymateq._syntax import tree
from polymateq._syntax.greek import GREEK
from polymateq._syntax.numerals import read_integer
from polymateq._syntax.printing import shorten
from polymateq._syntax.source import Source, at
from polymateq._syntax.tree import Literal, Node, Number, Power, Product, Sum, Symbol

LETTER = re.compile(r"(?![eEjπ]$)[A-Za-zα-ωΑ-Ω](?:_?[0-9]+)?")
"""A letter with an optional index, less those that are constants."""
IMAGINARY_NAMES = frozenset("iI")
PI_NAMES = frozenset(["pi", "Pi", "PI", "π"])
USUAL_UNKNOWNS = frozenset("xXλ")
OF_ANGLES = {"cos": circle.cosine, "sin": circle.sine, "tan": circle.tangent}
OF_RATIONALS = frozenset(["rational", "fraction", "mpq", "fmpq", "integer", "int64"])

_SCALAR_MATRIX = re.compile(
    r"(?:(?P<one>I|Id|id|ID|eye)|O)(?:_?(?:(?P<rows>[0-9]+)(?:x(?P<columns>[0-9]+))?|n))?"
)
_OTHER_IDENTITY = re.compile(r"E(?:_?(?:[0-9]|[1-9]0|n))?")
"""But E_12 is as likely a matrix with a single 1."""
_CAPITAL = re.compile(r"[A-Z][\u0300-\u036f]?(?:_\w+|[0-9]+)?")
_FACTOR = re.compile(r"[A-Za-zα-ωΑ-Ω](?:_?[0-9]+|_n|[₀-₉]+)?")
_GLUED = re.compile(r"[a-zα-ω](?:[A-Z](?:_?[0-9]+|_n)?|(?<!x)x)")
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
    sides = match["rows"], match["columns"] or match["rows"]
    rows, columns = (read_integer(side) if side else None for side in sides)
    return ScalarMatrix(1 if match["one"] else 0, (rows, columns))


def other_identity(name: str) -> ScalarMatrix | None:
    """What E or E_2 stands for, where it has no other meaning."""
    return scalar_matrix(f"I{name[1:]}") if _OTHER_IDENTITY.fullmatch(_plain(name)) else None


def letters_of(word: str) -> list[str]:
    """Those of a word that has a capital after its first letter, as AB has."""
    return _FACTOR.findall(word) if not word[1:].islower() or len(word) == 2 else []


def factors_of(
    word: str,
    given: Collection[str],
    called: bool = False,
    transposed: bool = False,
    begun: bool = False,
) -> list[str]:
    """The letters of a product such as tX or AXB; or the word alone, if it may be something else.

    It is `called` before a bracket, and `begun` if it is the rest of a word that was split.
    """
    factors = _FACTOR.findall(word)
    if "".join(factors) != word or _SCALAR_MATRIX.fullmatch(word):
        return [word]
    if begun or (_GLUED.fullmatch(word) and not called):
        return factors
    is_vector = factors[-1] == "x" or any(f in given and f.isupper() for f in factors[-2:-1])
    inner = factors[1:-1] if is_vector else factors[1:]
    if any(factor[0].islower() and factor not in given for factor in inner):
        return [word]
    if any(factor in given for factor in factors):
        return factors
    repeats = len(set(factors)) < len(factors)
    has_unknown = bool({"X", "x"} & set(factors)) and len({f.lower() for f in factors}) > 1
    is_product = (has_unknown and not word.islower()) or (repeats and transposed)
    return factors if is_product and not called else [word]


def _is_letter(name: str) -> bool:
    stem = _plain(name).partition("_")[0].rstrip("0123456789")
    return len(stem) == 1 or stem in GREEK


def shown(symbol: Symbol) -> str:
    return str(symbol.place) if symbol.place else repr(shorten(symbol.name))


def _offer(symbol: Symbol) -> str:
    """Advice only where a parameter is plausible, since else it leads to another equation."""
    return f"; if it is a parameter, name the field: QQ({shorten(symbol.name)})"


def _no_parameter(symbol: Symbol, advice: str, plausible: bool = False) -> FieldError:
    offer = _offer(symbol) if plausible else ""
    return FieldError(
        f"{shown(symbol)} is not an exact algebraic number{at(symbol.place)}; {advice}{offer}"
    )


def check_parameter(symbol: Symbol, letters: Set[str] = frozenset()) -> None:
    """Refuses an undeclared name that has a usual meaning, or may be a product of `letters`."""
    if symbol.declared or symbol.name in IMAGINARY_NAMES:
        return
    name = _plain(symbol.name)
    for pattern, advice in _USUAL_MEANINGS.items():
        if pattern.fullmatch(name):
            follows_the_alphabet = len(name) == 1 and chr(ord(name) - 1) in letters
            raise _no_parameter(symbol, advice, follows_the_alphabet)
    factors = re.findall(r"[^\W\d_]", name)
    if not _is_letter(name) and (
        len(factors) == 2
        or factors == sorted(factors)
        or set(factors) <= letters
        or re.search(r"[0-9][^\W\d_]", name)
    ):
        product = shorten("*".join(factors))
        raise _no_parameter(symbol, f"for a product, write {product}", symbol.place is not None)


def check_not_a_word(symbol: Symbol) -> None:
    """Where a label or a slip is likelier than a parameter, only a letter is taken for one."""
    if _is_letter(symbol.name):
        return
    for pattern, advice in _USUAL_MEANINGS.items():
        if pattern.fullmatch(_plain(symbol.name)):
            raise _no_parameter(symbol, advice)
    place = symbol.place
    beside = place.typed[max(place.starts[0] - 2, 0) : place.ends[-1] + 2] if place else ""
    offer = _offer(symbol) if "*" in beside else ""
    raise FieldError(
        f"{shown(symbol)} is a word, and not an exact algebraic number{at(place)}; leave it out, "
        f"and give a field, a size or a condition as an option{offer}"
    )


def check_declaration(name: str) -> None:
    """A number that lost its brackets is no parameter, even in the name of a field."""
    if _NUMBER_AS_NAME.fullmatch(name):
        raise FieldError(
            f"is {shorten(name)} a number or a parameter? Write a number as in QQ(sqrt(2)), QQ(i) "
            "or QQ(exp(2*pi*i/3)), and give a parameter another name"
        )


def check_not_a_matrix(symbol: Symbol) -> None:
    if _CAPITAL.fullmatch(normalize("NFD", _plain(symbol.name))):
        raise not_given(symbol)


def not_given(symbol: Symbol) -> InputError:
    name = shorten(symbol.name)
    return InputError(
        f"{name} looks like a matrix that is not given{at(symbol.place)}; give it as in "
        f"{name} = [1 2; 3 4]. An equation with a second unknown is not solved, and a parameter "
        "is a small letter"
    )


def bare_word(name: str) -> FieldError:
    name = shorten(name)
    return FieldError(
        f"{name!r} is no matrix, and names no file that was found; "
        f"for the 1x1 matrix with this parameter, write [{name}]"
    )


def undeclared(node: Node, known: Collection[str]) -> dict[str, Symbol]:
    """Each where it first stands. Words come first, since they explain the letters beside them."""
    symbols = list(tree.symbols(node))
    declared = {symbol.name for symbol in symbols if symbol.declared}.union(known, IMAGINARY_NAMES)
    free = {s.name: s for s in reversed(symbols) if s.name not in declared}
    return {name: free[name] for name in sorted(free, key=lambda name: (_is_letter(name), name))}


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
        f"there are the names {shorten(', '.join(sorted(free | rivals)))}, and only an equation in "
        "one unknown is solved; give the others a value, or call the unknown X, or say which it "
        "is, as in p(y) = y^2 + z, or with 'for y' after the equation"
    )


def raised(node: Node) -> set[str]:
    """The names that stand under a power."""
    match node:
        case Sum(parts) | Product(parts):
            return set().union(*map(raised, parts))
        case Power(base, exponent) if exponent > 1:
            return tree.names(base)
        case Literal(parts=parts):
            return set().union(*map(raised, parts))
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


def looks_like_a_number(node: Node, unknown: str, given: Collection[str]) -> bool:
    """Whether the unknown stands as the k of A^2 = kA + 2I does, with a given A."""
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
    """Refuses a name in p, undeclared and not in the matrix, that is likelier no parameter."""
    name, stem = symbol.name, re.escape(unknown)
    if lost := re.fullmatch(rf"({stem})([2-9]|[1-9][0-9]+)", _plain(name), re.IGNORECASE):
        raise _no_parameter(symbol, f"for a power, write {unknown}^{shorten(lost[2])}")
    if name.lower() == unknown.lower():
        raise _no_parameter(symbol, f"for the unknown, write {unknown}")
    check_not_a_word(symbol)
    if in_equation and name in ("x", "y", "z"):
        advice = f"an equation in two unknowns, {unknown} and {name}, is not solved"
        raise _no_parameter(symbol, advice, plausible=True)
    if in_equation or name == "A" or _CAPITAL.fullmatch(unknown):
        check_not_a_matrix(symbol)


def ambiguous_identity(place: Source | None = None) -> InputError:
    return InputError(
        f"is I the identity matrix or the imaginary unit{at(place)}? "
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
