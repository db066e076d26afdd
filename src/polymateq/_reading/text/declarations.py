"""What a text says of the size and the entries of a matrix.

Examples are X ∈ M₂(ℝ), "all real symmetric 2x2 matrices X", "X is of order 3" and "over GF(7)".
"""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import partial

import attrs

from polymateq._errors import InputError
from polymateq._model.condition_names import SPELLINGS, names_in_words
from polymateq._numbers.integers.primes import is_prime
from polymateq._reading.names.conventions import unstyled
from polymateq._reading.names.fields import residues, respelled
from polymateq._syntax.source import Source

_IN_WORDS = r"(?i:reals?|complex(?:es)?|rationals?|integers?)"
_RING = (
    rf"(?:{_IN_WORDS}(?: numbers| field)?|(?:RR|CC|QQ|ZZ|GF|[RCQZFℝℂℚℤ𝔽])"
    r"(?:_?[0-9₀-₉]+|_\([0-9^ ]+\)|\s*/\s*[0-9]+\s*[Zℤ]?)?(?:<[^<>]*>|\[(?:i|sqrt[^][]*)\])?"
    r"(?:\((?:[^()]|\([^()]*\))*\))?)(?![^\W⁰¹²³⁴-⁹ˣ])"
)
_SIDE = r"(?:[0-9]{1,9}|[kmnp])"
_SIZE = rf"(?:{_SIDE}\s*(?:[x*]|-?\s*by\s*-?)\s*{_SIDE})"
_INDEX = rf"(?:{_SIZE}|{_SIDE}(?:\s*,\s*{_SIDE})?)"
_SET = re.compile(
    rf"(?P<set>Mat|M|ℳ|GL)(?:_?\s*\(?(?P<index>{_INDEX}|[₀-₉ₙ]+(?:[*,ₓ][₀-₉]+)?)\)?"
    rf"(?:\s*[(,;]\s*(?P<entries>{_RING})\s*\))?)(?!\w)"
    rf"|(?P<ring>{_RING})(?:\s*\^\s*\(?(?P<power>{_INDEX})\)?|(?P<raised>[⁰¹²³⁴-⁹]+(?:[*ˣ][⁰¹²³⁴-⁹]+)?))?"
)
_ENDS = r"(?=\s*(?:[,;:.?!\f\n∈，。]|\Z|[a-z]{2}|[^\W\dA-Za-z]))"
_OVER = "over|über|sur|sobre"
_PARTS = "entries|coefficients|elements"
_TAIL = re.compile(
    rf"\s*(?:(?<!\w)of (?:order|size|dimension)\s+(?P<order>{_INDEX})(?!\w)"
    rf"|(?<!\w)(?:with|has|having) (?P<kind>{_IN_WORDS}) (?:{_PARTS})"
    rf"|(?P<sign>∈|(?<!\w)(?:(?:with|has) (?:{_PARTS}) (?:in|from)|in|dans|en|em|{_OVER})\s)"
    rf"\s*(?:the\s+)?(?:(?:finite\s+)?(?:field|ring)\s+(?:of\s+)?)?(?:{_SET.pattern}){_ENDS})"
)
_TAILS = f"(?P<tails>(?:{re.sub(r'[?]P<[a-z]+>', '?:', _TAIL.pattern)})*)"
_WORDS = {*re.findall(r"\w+", " ".join([*SPELLINGS, *SPELLINGS.values()])), "complex", "square"}
_QUALITY = rf"(?:{_SIZE}|(?i:{'|'.join(_WORDS - {'matrix'})}|valued|non|semi))(?!\w)"
_QUALITIES = rf"(?P<qualities>(?:{_QUALITY}(?:[-,\s]++(?:and\s+)?(?={_QUALITY})|\s*))*)"
_NAME = r"(?:(?!I[fnst]\b|A[ns]\b)[A-Z][a-z]?|[a-z])(?:[0-9]+|_\w+)?(?!\w)"
_NAMES = rf"(?P<names>{_NAME}(?:\s*(?:,|and)\s*{_NAME}){{0,9}})"
_NOUN = r"(?P<noun>(?:identity\s+)?(?:matri(?:x|ces)|solutions?|vectors?))(?![\w(\[])"
_OPENS = r"(?P<lead>(?:\A|[,;:.?!\f\n]|\b[A-Za-z][a-z]+\s)\s*)"
_ASKS = r"(?P<lead>\A|[,;:.?!\f\n]|\b(?i:an?|the|all|every|any|many|of|for|find|determine|given)\s)"
_PHRASES = [
    re.compile(pattern)
    for pattern in (
        rf"(?:{_OPENS}{_NAMES}\s+|(?<=[\f\]])\s*)(?:is|are|(?:must |to )?be|denotes)\s+"
        rf"(?:(?:an?|the)\s+)?{_QUALITIES}(?:{_NOUN})?{_TAILS}"
        r"(?(noun)|(?=\s*(?:[,;:.?!\f\n]|\Z|and|such|with|where)))",
        rf"{_ASKS}\s*{_QUALITIES}{_NOUN}(?:\s+{_NAMES}{_ENDS})?{_TAILS}"
        rf"(?:(?=\s*(?P<defined>{_NAME})\s*=)|\s+(?:of|to)(?: the equation)?\b)?",
        rf"{_OPENS}{_NAMES}{_TAILS}",
        rf"(?=∈|\b[dehiowsü]){_TAILS}",
    )
]
"""The phrases that declare: "X is a ... matrix", "all ... matrices X", "X ∈ ..." and "over ..."."""
_ASKED = re.compile(
    r"(?i)\b(?:find|determine|compute|calculate|solve|for)(?:\s+(?:all|every|the|an?))*\s*\Z"
)


@attrs.frozen
class Declaration:
    """What one phrase says of one matrix."""

    subject: str | None
    """The name of the matrix, or None for the unknown."""
    place: Source
    sides: tuple[str, ...] = ()
    """The numbers of rows and columns, in digits or as letters, if it gives them."""
    rings: tuple[str, ...] = ()
    """Where the entries lie, by names such as RR, GF(3), ZZ and ZZ/4."""
    conditions: tuple[str, ...] = ()


def without_declarations(
    source: Source, names: Collection[str]
) -> tuple[Source, list[Declaration]]:
    """Take the declarations out of a text, and return both. `names` are those with a value."""
    found: list[Declaration] = []

    def removed(text: Source, match: re.Match[str]) -> Source:
        group, whole = match.groupdict(), text.matched(match)
        if not (group.get("qualities") or group["tails"]):
            return whole
        start = match.end("lead") if group.get("lead") else match.start()
        phrase, before = text[start : match.end()], text.text[:start]
        if (said := _read(text, match, phrase, names)) is None:
            return whole
        subjects = re.findall(_NAME, group.get("names") or group.get("defined") or "")
        if not subjects and "identity" in (group.get("noun") or ""):
            subjects = ["I"]
        if not subjects and not re.match(rf"\s*(?:{_OVER})", phrase.text):
            subjects = _just_defined(before, match, said)
        found.extend(attrs.evolve(said, subject=name) for name in subjects or [None])
        is_asked = _ASKED.search(before[-60:])
        rest = f"\f,for {group['names']},\f" if is_asked and group.get("names") else "\f,\f"
        return text.joined([text[match.start() : start], phrase.rewritten(rest)])

    for pattern in _PHRASES:
        source = source.replaced(pattern, partial(removed, source))
    return source, found


def _just_defined(before: str, match: re.Match[str], said: Declaration) -> list[str]:
    """Return the name of the matrix whose definition the phrase continues, if there is one."""
    definition = re.search(r"(?:\A|[,;\f\n]|[a-z]{2}\s)\s*(\w+)\s*=\s*\[[^=]*\]\s*\Z", before)
    if definition is None and re.match(r"\s*(?:∈|is|are|be)", said.place.text):
        raise InputError(f"of which matrix is {said.place} said? Name it, as in X ∈ M_2(R)")
    if definition and "ZZ" in said.rings and not re.match(r"\s*(?:∈|is|be)", said.place.text):
        raise InputError(
            f"is {said.place} said of {definition[1]} or of the unknown? Name it, as in X ∈ M_2(Z)"
        )
    return [definition[1]] if definition else []


def _read(
    text: Source, match: re.Match[str], phrase: Source, names: Collection[str]
) -> Declaration | None:
    """Return what a phrase declares, or None if some part of it is no declaration after all."""
    qualities = match.groupdict().get("qualities") or ""
    sizes, rings = re.findall(rf"\b{_SIZE}", qualities), re.findall(_IN_WORDS, qualities)
    words = re.sub(rf"\b{_SIZE}|{_IN_WORDS}(?:.valued)?|square|,", " ", qualities).strip()
    conditions = names_in_words(words) if words not in ("", "and") else []
    if conditions is None:
        return None
    for tail in _TAIL.finditer(text.text, *match.span("tails")):
        typed = text.matched(tail, "ring").as_typed
        if len(typed) == 1 and typed.isascii() and not (tail["power"] or tail["raised"]):
            is_styled = "\\" in text.matched(tail).as_typed
            if not is_styled and (
                typed in names or not re.match(f"∈|with|has|{_OVER}", tail["sign"])
            ):
                return None  # a matrix, or a programming language
        rings += filter(None, tail.group("kind", "entries", "ring"))
        sizes += filter(None, tail.group("order", "index"))
        if power := tail["power"] or tail["raised"]:
            sizes.append(power if len(_sides(power)) > 1 else f"{power}x1")
        conditions += ["invertible"] if tail["set"] == "GL" else []
    shapes = {(sides[0], sides[-1]) for sides in map(_sides, sizes)}
    if len(shapes) > 1:
        raise InputError(f"{phrase.stripped()} gives two different sizes")
    sides = min(shapes, default=("", "") if "square" in qualities else ())
    return Declaration(None, phrase.stripped(), sides, tuple(map(_ring, rings)), tuple(conditions))


def _sides(size: str) -> list[str]:
    return re.findall(_SIDE, unstyled(size))


def _ring(name: str) -> str:
    """Return our name for a ring. ZZ/p is called GF(p) if p is a prime."""
    name = re.sub(r"_\((.*)\)", r"_\1", name.removesuffix(" field"))
    modulus = residues(name)
    return f"ZZ/{modulus}" if modulus and not is_prime(modulus) else respelled(name)
