"""Mathematics as LaTeX. A name that the user chose is never turned into a command."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from unicodedata import normalize

from polymateq._syntax.document import (
    DOTS,
    STAR,
    Clipped,
    ClosedFormula,
    Dimensions,
    Display,
    FieldName,
    Math,
    Passage,
    Prose,
    Rounded,
    Table,
    Typed,
)
from polymateq._syntax.greek import GREEK
from polymateq._syntax.numerals import write_rational
from polymateq._syntax.tree import (
    IMAGINARY_UNIT,
    ONE,
    PI,
    Applied,
    Beside,
    Decimal,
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
)
from polymateq._syntax.writer import added, as_quotient, is_bare, write_node
from polymateq._writing.text import text

_COMMANDS = {letter: rf"\{name} " for name, letter in GREEK.items()}
_ESCAPES = str.maketrans(
    {c: rf"\{c}" for c in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}"}
    | {letter: f"${command.strip()}$" for letter, command in _COMMANDS.items()}
)


_SIGNS = {sign: sign for sign in "=<>()"} | {
    "!=": r"\ne",
    "<=": r"\le",
    ">=": r"\ge",
    "≈": r"\approx",
}
_FUNCTIONS = {
    name: rf"\{name}" for name in ("det", "exp", "log", "arg", "cos", "sin", "arccos")
} | {name: rf"\operatorname{{{name}}}" for name in ("tr", "rank", "adj", "kron")}
_FUNCTIONS["normalize_rows"] = r"\operatorname{normalize\_rows}"
_LONGEST = 120


def runs(line: Prose) -> Iterator[tuple[bool, Prose]]:
    """Split a line into runs of words and of mathematics; yield each as (is_math, run)."""
    for is_math, run in groupby(line, lambda p: not isinstance(p, str) or p.strip() in _SIGNS):
        yield is_math, tuple(run)


def escaped(words: str) -> str:
    """Escape words for LaTeX's text mode, and keep the two hyphens of an option apart."""
    return words.translate(_ESCAPES).replace(" --", " -{}-")


def math(part: Passage | Math | str) -> str:
    """Return a passage, or a part of one, as LaTeX for mathematics mode.

    A bare string must be a bracket or a sign of relation.
    """
    match part:
        case str():
            return part.replace(part.strip(), _SIGNS[part.strip()])
        case tuple():
            return "".join(
                "".join(map(math, run)) if is_math else rf"\text{{{escaped(text(run))}}}"
                for is_math, run in runs(part)
            )
        case ClosedFormula():
            rows = r" \\[0.3em] ".join(map(math, lines := part.lines()))
            return rf"\begin{{array}}{{l}} {rows} \end{{array}}" if lines[1:] else rows
        case Display(name, table, _, conditions):
            matrix = math((name, " ≈ " if table.is_rounded else " = ", table))
            return r", \quad ".join([matrix, *map(math, conditions)])
        case Table(rows, denominator):
            scale = "" if denominator == ONE else rf"\frac{{1}}{{{math(denominator)}}} "
            cells = [list(map(math, row)) for row in rows]
            return (
                scale
                + power_of_ten(part)
                + (_labelled(cells, part.labels) if part.labels else array(cells))
            )
        case Rounded(real, imag):
            parts = [real and _decimal(real), imag and rf"{_decimal(imag)}\,i"]
            return added([part for part in parts if part] or ["0"])
        case Typed(_, typeset):
            return math(typeset)
        case Clipped(whole):
            return math(whole if len(write_node(whole)) <= _LONGEST else DOTS)
        case FieldName(_, ground, modulus, adjoined):
            base = rf"\mathbb{{{ground[0]}}}" if isinstance(ground, str) else _prime_field(ground)
            base += "[{}]/({})".format(*map(math, modulus)) if modulus else ""
            return base + "".join(rf"\left({', '.join(map(math, x))}\right)" for x in adjoined)
    return latex_node(part)


def matrix(table: Table) -> str:
    """Return a matrix as LaTeX, with ≈ before it if it is rounded."""
    return math(("≈ ", table) if table.is_rounded else table)


def power_of_ten(table: Table) -> str:
    """Return the factor that stands before a table with a `scale`."""
    return rf"10^{{{table.scale}}} \cdot " if table.scale else ""


def _labelled(cells: Sequence[Sequence[str]], labels: Sequence[str]) -> str:
    names = [rf"\text{{{escaped(label)}}}" for label in labels]
    rows = r" \\ ".join(" & ".join([name, *row]) for name, row in zip(names, cells, strict=True))
    header = " & ".join(["", *names])
    return rf"\begin{{array}}{{l|{'r' * len(names)}}} {header} \\ \hline {rows} \end{{array}}"


def _prime_field(p: int) -> str:
    return rf"\mathrm{{GF}}({write_rational(p)})"


def _decimal(digits: str) -> str:
    mantissa, _, exponent = digits.partition("e")
    return rf"{mantissa} \cdot 10^{{{int(exponent)}}}" if exponent else digits


def array(cells: Sequence[Sequence[str]]) -> str:
    """Return cells of LaTeX as a matrix in brackets. Unlike `bmatrix`, `array` takes any width."""
    tall = any(r"\frac" in cell for row in cells for cell in row)
    body = (r" \\[0.4em] " if tall else r" \\ ").join(" & ".join(row) for row in cells)
    columns = "r" * len(cells[0]) if cells else ""
    return rf"\left[\begin{{array}}{{{columns}}} {body} \end{{array}}\right]"


def latex_name(name: str) -> str:
    """Return a name as LaTeX: a letter with its subscript, if any, and a longer name as text."""
    if indexed := re.fullmatch("(.)([₀-₉]+)", name):
        return f"{latex_name(indexed[1])}_{{{normalize('NFKC', indexed[2])}}}"
    if indexed := re.fullmatch("([A-Za-zα-ω])_([0-9]+|[a-z])", name):
        return f"{latex_name(indexed[1]).strip()}_{{{indexed[2]}}}"
    if name in _COMMANDS:
        return _COMMANDS[name]
    if re.fullmatch("[A-Za-z]", name):
        return name
    # Every renderer agrees on \_ in mathematics mode; inside \text they differ.
    return r"\_".join(
        "".join(
            _COMMANDS.get(run) or rf"\text{{{run}}}" for run in re.split("([α-ω])", part) if run
        )
        for part in name.split("_")
    )


def latex_node(node: Node) -> str:
    """Return an expression tree as LaTeX for mathematics mode."""
    match node:
        case Decimal():
            return write_node(node)
        case Number(value):
            numerator, _, denominator = write_rational(value).removeprefix("-").partition("/")
            return ("-" if value < 0 else "") + _fraction(numerator, denominator)
        case ToThe(name, argument=base):
            return f"{_base(base)}^{{{latex_name(name)}}}"
        case OverRoots(argument=term, polynomial=polynomial):
            body = _bracket(term) if isinstance(term, Sum) else latex_node(term)
            return rf"\sum_{{{latex_node(polynomial)} = 0}} {body}"
        case Applied("binomial", argument=Listed((top, bottom))):
            return rf"\binom{{{latex_node(top)}}}{{{latex_node(bottom)}}}"
        case Applied(name, argument=argument) if name[0] == "^":
            mark = name.replace("(", "{").replace(")", "}")
            return f"{latex_node(argument) if is_bare(argument) else _bracket(argument)}{mark}"
        case Applied("exp", argument=Product((Number(angle), *turn))) if turn == [
            IMAGINARY_UNIT,
            PI,
        ]:
            above = latex_node(Product((Number(angle.numerator), *turn)))
            return f"e^{{{above}/{angle.denominator}}}"
        case Applied(name, argument=argument):
            function = _FUNCTIONS.get(name) or latex_name(name)
            inner = latex_node(argument)
            return function + (_bracket(argument) if r"\frac" in inner else f"({inner})")
        case Listed(arguments):
            return ", ".join(map(latex_node, arguments))
        case Dimensions(name):
            return name.replace("x", r" \times ")
        case Symbol(name):
            return {DOTS: r"\cdots", PI: r"\pi ", STAR: "*"}.get(node) or latex_name(name)
        case Radical(base, 2):
            return "i" if node == IMAGINARY_UNIT else rf"\sqrt{{{latex_node(base)}}}"
        case Radical(Number(value) as base, index) if value > 0:
            return rf"\sqrt[{index}]{{{latex_node(base)}}}"
        case Radical(base, index):  # under the sign, a negative number would mean its real root
            return f"{_bracket(base)}^{{1/{index}}}"
        case RootOf(polynomial, index):
            return rf"\operatorname{{root}}\left({latex_node(polynomial)}, {index}\right)"
        case Beside(factors):
            return " ".join(map(_beside, factors))
        case Sum(terms):
            return added(list(map(latex_node, terms)))
        case Power(_, exponent) if exponent >= 0:
            return _power(node)
    return _product(node)


def _beside(factor: Node) -> str:
    if isinstance(factor, Power):
        return _power(factor)
    is_compound = isinstance(factor, Sum | Product) and not isinstance(factor, Beside)
    return _bracket(factor) if is_compound else latex_node(factor)


def _power(power: Power) -> str:
    return f"{_base(power.base)}^{{{write_rational(power.exponent)}}}"


def _base(node: Node) -> str:
    text = latex_node(node)
    return text if is_bare(node) or text.isdigit() else _bracket(node)


def _product(node: Node) -> str:
    minus, above, below = as_quotient(node)
    numerator = _juxtapose(above, alone=bool(below)) or "1"
    return ("-" if minus else "") + _fraction(numerator, _juxtapose(below, alone=True))


def _juxtapose(factors: Sequence[Node], alone: bool) -> str:
    """Write factors side by side. `alone` says that a single factor needs no brackets."""
    if alone and len(factors) == 1:
        return latex_node(factors[0])
    parts = [_bracket(f) if isinstance(f, Sum) else latex_node(f) for f in factors]
    gap = r" \, " if any(r"\text" in part for part in parts) else " "  # words would run together
    return gap.join(rf"\cdot {p}" if i and p[0].isdigit() else p for i, p in enumerate(parts))


def _fraction(numerator: str, denominator: str) -> str:
    return rf"\frac{{{numerator}}}{{{denominator}}}" if denominator else numerator


def _bracket(node: Node) -> str:
    return rf"\left({latex_node(node)}\right)"
