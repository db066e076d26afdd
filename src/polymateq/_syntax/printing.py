"""Plain-text output that the parser reads back."""

from collections.abc import Iterable, Sequence

from polymateq._syntax.numerals import read_rational


def shorten(text: str, width: int = 60) -> str:
    if len(text) <= width:
        return text
    half = (width - 5) // 2
    return f"{text[:half]} ... {text[-half:]}"


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def write_monomial(bases: Sequence[str], exponents: Sequence[int]) -> str:
    """`a^2*b` from the bases a, b and the exponents 2, 1; empty where all exponents are 0."""
    return "*".join(
        base if e == 1 else f"({base})^{e}" if "^(" in base else f"{base}^{e}"
        for base, e in zip(bases, exponents, strict=True)
        if e
    )


def write_sum(terms: Iterable[tuple[str, str]]) -> str:
    """The sum of coefficient times monomial, both given as text, without needless ones."""
    texts = [_write_term(c, monomial) for c, monomial in terms if c != "0"]
    rest = (f" - {text[1:]}" if text.startswith("-") else f" + {text}" for text in texts[1:])
    return texts[0] + "".join(rest) if texts else "0"


def _write_term(coefficient: str, monomial: str) -> str:
    if not monomial:
        return coefficient
    if read_rational(coefficient) is None:
        return f"{bracket_sum(coefficient)}*{monomial}"
    numerator, slash, denominator = coefficient.partition("/")
    prefix = {"1": "", "-1": "-"}.get(numerator, f"{numerator}*")
    return f"{prefix}{monomial}{slash}{denominator}"


def write_polynomial(ascending: Sequence[str], variable: str) -> str:
    powers = reversed(range(len(ascending)))
    return write_sum((ascending[i], write_monomial([variable], [i])) for i in powers)


def bracket_sum(text: str) -> str:
    """`text`, in brackets if it is a sum."""
    depth = 0
    for character in text:
        depth += (character == "(") - (character == ")")
        if character == " " and depth == 0:
            return f"({text})"
    return text
