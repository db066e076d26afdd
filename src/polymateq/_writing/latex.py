"""LaTeX output. A name that the user chose is never turned into a command."""

import re
from collections.abc import Sequence
from unicodedata import normalize

from polymateq._syntax.greek import GREEK
from polymateq._syntax.numerals import write_rational
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import IMAGINARY_UNIT, Node, Number, Power, Radical, RootOf, Sum, Symbol
from polymateq._syntax.writer import added, as_quotient

_COMMANDS = {letter: rf"\{name} " for name, letter in GREEK.items()}
_ESCAPES = str.maketrans(
    {c: rf"\{c}" for c in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}"}
    | {letter: f"${command.strip()}$" for letter, command in _COMMANDS.items()}
)


def escape(words: str) -> str:
    """Running text, safe to set in LaTeX."""
    return words.translate(_ESCAPES)


def latex(text: str) -> str:
    """The expression written by `text`, for mathematics mode."""
    return latex_node(parse(text, polynomial=True, to_evaluate=False))


def latex_decimal(text: str) -> str:
    """A rounded number such as `1.5e-7 - 2*i`, with its digits kept as they are."""
    return re.sub(r"e\+?(-?[0-9]+)", r" \\cdot 10^{\1}", text).replace("*", r"\,")


def latex_table(cells: Sequence[Sequence[str]]) -> str:
    """A matrix of cells that are LaTeX already. Unlike `bmatrix`, `array` takes any width."""
    tall = any(r"\frac" in cell for row in cells for cell in row)
    body = (r" \\[0.4em] " if tall else r" \\ ").join(" & ".join(row) for row in cells)
    columns = "r" * len(cells[0]) if cells else ""
    return rf"\left[\begin{{array}}{{{columns}}} {body} \end{{array}}\right]"


def latex_name(name: str) -> str:
    if indexed := re.fullmatch("(.)([₀-₉]+)", name):
        return f"{latex_name(indexed[1])}_{{{normalize('NFKC', indexed[2])}}}"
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
    match node:
        case Number(value):
            numerator, _, denominator = write_rational(value).removeprefix("-").partition("/")
            return ("-" if value < 0 else "") + _fraction(numerator, denominator)
        case Symbol(name):
            return latex_name(name)
        case Radical(base, 2):
            return "i" if node == IMAGINARY_UNIT else rf"\sqrt{{{latex_node(base)}}}"
        case Radical(Number(value) as base, index) if value > 0:
            return rf"\sqrt[{index}]{{{latex_node(base)}}}"
        case Radical(base, index):  # under the sign, a negative number would mean its real root
            return f"{_bracket(base)}^{{1/{index}}}"
        case RootOf(polynomial, index):
            return rf"\operatorname{{root}}\left({latex_node(polynomial)}, {index}\right)"
        case Sum(terms):
            return added(list(map(latex_node, terms)))
        case Power(base, exponent) if exponent >= 0:
            bare = isinstance(base, Symbol) or (
                isinstance(base, Number) and latex_node(base).isdigit()
            )
            return f"{latex_node(base) if bare else _bracket(base)}^{{{exponent}}}"
    return _product(node)


def _product(node: Node) -> str:
    minus, above, below = as_quotient(node)
    numerator = _juxtapose(above, alone=bool(below)) or "1"
    return ("-" if minus else "") + _fraction(numerator, _juxtapose(below, alone=True))


def _juxtapose(factors: Sequence[Node], alone: bool) -> str:
    if alone and len(factors) == 1:
        return latex_node(factors[0])
    parts = [_bracket(f) if isinstance(f, Sum) else latex_node(f) for f in factors]
    gap = r" \, " if any(r"\text" in part for part in parts) else " "  # words would run together
    return gap.join(rf"\cdot {p}" if i and p[0].isdigit() else p for i, p in enumerate(parts))


def _fraction(numerator: str, denominator: str) -> str:
    return rf"\frac{{{numerator}}}{{{denominator}}}" if denominator else numerator


def _bracket(node: Node) -> str:
    return rf"\left({latex_node(node)}\right)"
