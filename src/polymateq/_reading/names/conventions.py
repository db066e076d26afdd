"""What a name means. docs/input.md says the same in words.

A declared name means what was declared. A name with a usual meaning gets that meaning or an
error. Any other name is a parameter.
"""

import re
from collections.abc import Collection, Set
from unicodedata import normalize

from polymateq._errors import FieldError, InputError
from polymateq._numbers.fields import circle
from polymateq._reading.text.leaves import ScalarMatrix
from polymateq._syntax import tree
from polymateq._syntax.greek import GREEK
from polymateq._syntax.numerals import read_integer
from polymateq._syntax.printing import shorten
from polymateq._syntax.source import Source, at
from polymateq._syntax.tree import Node, Symbol

LETTER = re.compile(r"(?![eEjπ]$)[A-Za-zα-ωΑ-Ω](?:_?[0-9]+)?")
"""A letter with an optional index, other than the constants e, E, j and π."""
IMAGINARY_NAMES = frozenset("iI")
PI_NAMES = frozenset(["pi", "Pi", "PI", "π"])
USUAL_UNKNOWNS = frozenset("xXλ")
OF_ANGLES = {"cos": circle.cosine, "sin": circle.sine, "tan": circle.tangent}
OF_RATIONALS = frozenset(["rational", "fraction", "mpq", "fmpq", "integer", "int64"])

_SCALAR_MATRIX = re.compile(
    r"(?:(?P<one>I|Id|id|ID|eye)|O)(?:_?(?:(?P<rows>[0-9]+)(?:x(?P<columns>[0-9]+))?|n))?"
)
_OTHER_IDENTITY = re.compile(r"E(?:_?(?:[0-9]|[1-9]0|n))?")
"""E, E_n or E_2 as a name of the identity. E_12 is as likely a matrix with a single 1."""
CAPITAL = re.compile(r"[A-Z][\u0300-\u036f]?(?:_\w+|[0-9]+)?")
FACTOR = re.compile(r"[A-Za-zα-ωΑ-Ω](?:_?[0-9]+|_n|[₀-₉]+)?")
_GLUED = re.compile(r"[a-zα-ω](?:[A-Z](?:_?[0-9]+|_n)?|(?<!x)x)")
_FUNCTION = (
    "sqrtm?|cbrt|root|rt|expm?|logm?|ln|(?:arc|a)?(?:sin|cos|tan|cot)h?|abs|det|tr|trace|inv"
    "|inverse|transpose|adj|conj|eye|diag|zeros|ones|identity|matrix|mod"
)
USUAL_MEANINGS = {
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
"""Names that usually mean something other than a parameter, each with advice for the user."""
_NUMBER_AS_NAME = re.compile(r"(?:sqrt|cbrt|root|zeta|ζ)_?[0-9]+i?|j", re.IGNORECASE)


def unstyled(name: str) -> str:
    """Return the name with ordinary letters for styled ones, and ordinary digits for subscripts."""
    return normalize("NFKC", name)


def scalar_matrix(name: str) -> ScalarMatrix | None:
    """Return the identity or zero matrix that a name such as `I`, `I_2` or `O` means, or None."""
    match = _SCALAR_MATRIX.fullmatch(unstyled(name))
    if match is None:
        return None
    sides = match["rows"], match["columns"] or match["rows"]
    rows, columns = (read_integer(side) if side else None for side in sides)
    return ScalarMatrix(1 if match["one"] else 0, (rows, columns))


def other_identity(name: str) -> ScalarMatrix | None:
    """Return the identity that a name such as E or E_2 may stand for, or None for other names."""
    return scalar_matrix(f"I{name[1:]}") if _OTHER_IDENTITY.fullmatch(unstyled(name)) else None


def letters_of(word: str) -> list[str]:
    """Return the letters of a word that may be a product, as AB may; for other words, none.

    Such a word has two characters, or is not in lower case after its first.
    """
    return FACTOR.findall(word) if not word[1:].islower() or len(word) == 2 else []


def factors_of(
    word: str,
    given: Collection[str],
    called: bool = False,
    transposed: bool = False,
    begun: bool = False,
) -> list[str]:
    """Split a product such as tX or AXB into its letters. Keep whole a word that may be none.

    `given` has the names that have a value. The word is `called` if a bracket follows, `transposed`
    if a mark such as ^T follows, and `begun` if it is the rest of a word that was split.
    """
    factors = FACTOR.findall(word)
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


def is_letter(name: str) -> bool:
    """Say whether the name is one letter or the name of a Greek letter, apart from an index."""
    stem = unstyled(name).partition("_")[0].rstrip("0123456789")
    return len(stem) == 1 or stem in GREEK


def shown(symbol: Symbol) -> str:
    """Return the symbol as an error message quotes it."""
    return str(symbol.place) if symbol.place else repr(shorten(symbol.name))


def _offer(symbol: Symbol) -> str:
    """Return the advice to declare the name as a parameter.

    Give it only where a parameter is plausible, since otherwise it leads to another equation.
    """
    return f"; if it is a parameter, name the field: QQ({shorten(symbol.name)})"


def no_parameter(symbol: Symbol, advice: str, plausible: bool = False) -> FieldError:
    """Return the error for a name that is not taken for a parameter.

    If a parameter is `plausible`, the message also says how to declare it.
    """
    offer = _offer(symbol) if plausible else ""
    return FieldError(
        f"{shown(symbol)} is not an exact algebraic number{at(symbol.place)}; {advice}{offer}"
    )


def check_parameter(symbol: Symbol, letters: Set[str] = frozenset()) -> None:
    """Refuse an undeclared name that has a usual meaning, or may be a product of `letters`."""
    if symbol.declared or symbol.name in IMAGINARY_NAMES:
        return
    name = unstyled(symbol.name)
    for pattern, advice in USUAL_MEANINGS.items():
        if pattern.fullmatch(name):
            follows_the_alphabet = len(name) == 1 and chr(ord(name) - 1) in letters
            raise no_parameter(symbol, advice, follows_the_alphabet)
    factors = re.findall(r"[^\W\d_]", name)
    if not is_letter(name) and (
        len(factors) == 2
        or factors == sorted(factors)
        or set(factors) <= letters
        or re.search(r"[0-9][^\W\d_]", name)
    ):
        product = shorten("*".join(factors))
        raise no_parameter(symbol, f"for a product, write {product}", symbol.place is not None)


def check_not_a_word(symbol: Symbol) -> None:
    """Refuse a name that is more than a letter, where a label or a slip is likelier."""
    if is_letter(symbol.name):
        return
    for pattern, advice in USUAL_MEANINGS.items():
        if pattern.fullmatch(unstyled(symbol.name)):
            raise no_parameter(symbol, advice)
    place = symbol.place
    beside = place.typed[max(place.starts[0] - 2, 0) : place.ends[-1] + 2] if place else ""
    offer = _offer(symbol) if "*" in beside else ""
    raise FieldError(
        f"{shown(symbol)} is a word, and not an exact algebraic number{at(place)}; leave it out, "
        f"and give a field, a size or a condition as an option{offer}"
    )


def check_declaration(name: str) -> None:
    """Refuse a parameter in the name of a field that looks like a number, as sqrt2 does."""
    if _NUMBER_AS_NAME.fullmatch(name):
        raise FieldError(
            f"is {shorten(name)} a number or a parameter? Write a number as in QQ(sqrt(2)), QQ(i) "
            "or QQ(exp(2*pi*i/3)), and give a parameter another name"
        )


def check_not_a_matrix(symbol: Symbol) -> None:
    """Refuse a capital letter as a parameter, since it is likelier a matrix that is not given."""
    if CAPITAL.fullmatch(normalize("NFD", unstyled(symbol.name))):
        raise not_given(symbol)


def not_given(symbol: Symbol) -> InputError:
    """Return the error for a name that looks like a matrix but has no value."""
    name = shorten(symbol.name)
    return InputError(
        f"{name} looks like a matrix that is not given{at(symbol.place)}; give it as in "
        f"{name} = [1 2; 3 4], or name it as a second unknown, as in 'find X, {name} such that "
        "...'. A parameter is a small letter"
    )


def bare_word(name: str) -> FieldError:
    """Return the error for a single name that stands where a matrix should."""
    name = shorten(name)
    return FieldError(
        f"{name!r} is no matrix, and names no file that was found; "
        f"for the 1x1 matrix with this parameter, write [{name}]"
    )


def undeclared(node: Node, known: Collection[str]) -> dict[str, Symbol]:
    """Return the first occurrence of each undeclared name in the tree.

    Words come before letters, since an error about a word also explains the letters beside it.
    """
    symbols = list(tree.symbols(node))
    declared = {symbol.name for symbol in symbols if symbol.declared}.union(known, IMAGINARY_NAMES)
    free = {s.name: s for s in reversed(symbols) if s.name not in declared}
    return {name: free[name] for name in sorted(free, key=lambda name: (is_letter(name), name))}


def ambiguous_identity(place: Source | None = None) -> InputError:
    """Return the error for an I that could be the identity matrix or the imaginary unit."""
    return InputError(
        f"is I the identity matrix or the imaginary unit{at(place)}? "
        "Write 1 for the identity, and i for the imaginary unit"
    )
