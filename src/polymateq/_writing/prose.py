"""Sentences with mathematics in them, written once and set as text or as LaTeX."""

import re

from polymateq._syntax import document
from polymateq._syntax.parser import parse
from polymateq._writing import latex as typesetting
from polymateq._writing.text import text

# A formula is held between control characters, which the parser never lets into a name.
_FORMULA = re.compile("\x02(.*?)\x03(.*?)\x04", re.DOTALL)
_LONGEST = 100


def formula(text: str, typeset: str) -> str:
    return f"\x02{text}\x03{typeset}\x04"


def of_node(*parts: document.Phrase) -> str:
    line = document.joined("", parts)
    return "".join(p if isinstance(p, str) else formula(text(p), typesetting.math(p)) for p in line)


def latex(text: str) -> str:
    return typesetting.math(parse(text, polynomial=True, to_evaluate=False))


def escape(words: str) -> str:
    return typesetting.latex((words,))


def as_text(prose: str) -> str:
    return _FORMULA.sub(lambda match: match[1], prose)


def as_latex(prose: str) -> str:
    words, formulas = _FORMULA.split(prose)[::3], _FORMULA.findall(prose)
    typeset = [f"${form}$" for _, form in formulas]
    pairs = zip(words, [*typeset, ""], strict=True)
    return "".join(
        (part if part == " = " else escape(part)) + after for part, after in pairs
    ).replace("$ = $", " = ")
