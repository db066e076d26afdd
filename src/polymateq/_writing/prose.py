"""Sentences with mathematics in them, written once and set as text or as LaTeX."""

import re
from collections.abc import Sequence
from itertools import chain

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.printing import shorten
from polymateq._writing.latex import escape, latex

# A formula is held between control characters, which the parser never lets into a name.
_FORMULA = re.compile("\x02(.*?)\x03(.*?)\x04", re.DOTALL)
_LONGEST = 100


def formula(text: str, typeset: str) -> str:
    """A formula for a sentence, in both of its forms."""
    return f"\x02{text}\x03{typeset}\x04"


LAMBDA = formula("λ", r"\lambda")
FIBRE = formula("p(x) = λ", r"p(x) = \lambda")


def math(expression: object, instead: str | None = None) -> str:
    """An expression for a sentence. A long one is cut, or gives way to `instead`."""
    text = str(expression)
    if len(text) <= _LONGEST:
        return formula(text, latex(text))
    return instead or formula(shorten(text), r"\cdots")


def as_text(prose: str) -> str:
    return _FORMULA.sub(lambda match: match[1], prose)


def as_latex(prose: str) -> str:
    words, formulas = _FORMULA.split(prose)[::3], _FORMULA.findall(prose)
    typeset = [f"${form}$" for _, form in formulas]
    pairs = zip(words, [*typeset, ""], strict=True)
    return "".join(escape(part) + after for part, after in pairs).replace("$ = $", " = ")


def field_name(name: str) -> str:
    """The name of a field for a sentence."""
    pieces = re.fullmatch(r"(?:(QQ|RR|CC)|GF\((\d+).*?\))(?:<(.*)>)?(?:\((.*)\))?", name)
    if pieces is None or len(name) > 2 * _LONGEST:
        return shorten(name)
    ground, prime, generators, parameters = pieces.groups()
    typeset = rf"\mathbb{{{ground[0]}}}" if ground else rf"\mathrm{{GF}}({prime})"
    if generators and ":" in generators:
        symbol, modulus = generators.split(":")
        typeset += rf"[{latex(symbol)}]/({latex(modulus)})"
    for names in (generators if generators and ":" not in generators else None, parameters):
        if names:
            typeset += rf"\left({', '.join(latex(n) for n in split_outside(names, ','))}\right)"
    return formula(name, typeset)


def inline(A: Matrix[E], abbreviate: bool = True) -> str | None:
    """A matrix for a sentence; None if it is long and must not be abbreviated."""
    shown = A._preview()
    if not abbreviate and max(map(len, chain(*shown.cells))) > _LONGEST // 2:
        return None
    rows = (f"[{', '.join(map(shorten, row))}]" for row in shown.cells)
    return formula(f"[{', '.join(rows)}]", shown.latex().removeprefix(r"\approx "))


def latex_lines(lines: Sequence[str]) -> str:
    """Sentences as the rows of one array, for mathematics mode."""

    def row(prose: str) -> str:
        words, formulas = _FORMULA.split(prose)[::3], _FORMULA.findall(prose)
        pairs = zip(words, [*(form for _, form in formulas), ""], strict=True)
        return "".join((w if w in ("", " = ") else rf"\text{{{escape(w)}}}") + f for w, f in pairs)

    rows = r" \\[0.3em] ".join(map(row, lines))
    return rows if len(lines) == 1 else rf"\begin{{array}}{{l}} {rows} \end{{array}}"


def text_lines(lines: Sequence[str]) -> str:
    first, *rest = map(as_text, lines)
    return "\n  ".join([f"{first}, where", *rest]) if rest else first
