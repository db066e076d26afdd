"""Cutting the text of a problem into equations, definitions, conditions and a modulus.

The text may be pasted from a book or a forum, as in "Find X such that X^2 = A, where A = [4 1; 0
4]". A *statement* is an equation or a definition in it. The usual words between statements are
dropped, and so is harmless prose between marked formulas. An *aside* is a condition that is no
statement: a name such as "symmetric", or a *pattern* such as X = [* 1; 0 *], whose stars mark free
entries.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import attrs

from polymateq._errors import InputError, ParseError
from polymateq._lazy import lazy
from polymateq._model.condition_names import names_in_words
from polymateq._reading.context import remark
from polymateq._reading.names.conventions import factors_of, letters_of, scalar_matrix
from polymateq._reading.tables.printed import is_tex, refuse_other_displays
from polymateq._reading.text.grammar import read_whole_number
from polymateq._reading.text.pauses import PAUSE, with_pauses_for_letters, without_prose
from polymateq._syntax.brackets import masked
from polymateq._syntax.parser import NAME
from polymateq._syntax.source import Source

if TYPE_CHECKING:
    from polymateq._reading.tables import tex
    from polymateq._reading.text import declarations, prose
else:
    declarations = lazy("polymateq._reading.text.declarations")
    prose = lazy("polymateq._reading.text.prose")
    tex = lazy("polymateq._reading.tables.tex")

_MARK = r"(?:[0-9]+[a-z]?|[A-Za-z]|[ivx]{2,4}|[IVX]{2,4})"
_LABEL = re.compile(
    rf"\s*(?:(?:(?i:exercise|problem|question|example|task|ex\.)\s*[0-9][0-9.]*[a-z]?[:)]?\s"
    rf"|(?:Q\.?\s*)?[0-9]+(?:\.[0-9]+)*[a-z]?[:)]|{_MARK}\))\s*)*"
)
"""An opening that can only be the label of an exercise, such as "b)". It is skipped."""
_LABEL_OR_FACTOR = re.compile(
    rf"\s*(?:(?:\((?![xX]\)|[A-Z]\)\S){_MARK}\)\.?|\([0-9]+\.[0-9]+\)(?=\s)|{_MARK}\.(?=\s)"
    r"|[0-9]+ ?\((?:[a-h]|[ivx]+)\)"
    r"|[0-9]+\.(?![0-9eEj])|[0-9]+(?:\.[0-9]+)+\.)(?=\s*[\w(\[{√]|\s+-\S))"
)
_RELATION = re.compile(r"===?|:=|<-|≡|(?<![!<>~/])=(?!>)|:(?=\s*matrix\()")
_MODULUS = re.compile(
    r"(?:\(\s*mod(?:ulo)?(?![a-z])(?P<inside>(?:[^()]|\([^()]*\))*)\)"
    r"|(?<![A-Za-z])mod(?:ulo)?(?![a-z])(?P<bare>(?:[-+*^ 0-9⁰¹²³⁴-⁹]|\([^(),]*\))+|\s+\w))"
    r"(?=\s*(?:[,;.:=\n\f]|[a-z]{2}|\Z))"
)
_POSITIVE = re.compile(r"\b[A-Z]\w?\s*(?:>=?|[≥≻⪰⩾]|\\(?:geq?|gt|succ(?:eq)?))\s*[0O](?![\w.])")
_LET = re.compile(
    r"\$?\b([A-Z])\$?\s+(?:be|is) the (?:following )?matrix:?\s*(\$\$?|\\[(\[])(?=\s*(?:\\|\[))"
)
"""A definition in words, as in "let $A$ be the matrix $...$"."""
_HAS_MARKS = re.compile(r"[$`]|\\(?:[(\[]|text|[mh]box|mathrm|begin\{[deg]|begin\{al)|\[/|</")
_MAY_DECLARE = re.compile(
    r"∈|\b(?:in|dans|en|em|over|über|sur|sobre|of|is|are|be|with|has|matri\w+|solutions?|vectors?)\s|matri\w+\W*\Z"
)
_CONTINUED = re.compile(r"(?<=[-+*/^])\s++|(?<!\s)\s++(?=[+*/^])")
"""White space beside an operator. A line break there does not end the statement."""
_TABLES = re.compile(r"\[[^][]*\]|\{[^{}]*\}|\n(?s:.*)")
_NO_NAMES = re.compile(r"\^\(?[TH]|[ᵀᴴ]|\.[TH]\b|(?<=[0-9.])[eE](?=[-+]?[0-9])")
"""Letters that mark a transpose or an exponent."""
_FOR_EVERY = re.compile(r"\bfor\s+(?:all|every|each|any|some)\s+[a-z]\b|∀|\\forall")
_FUNCTION = re.compile(rf"(?P<name>[^\W\d][0-9_]*)\s*[(\[]\s*(?P<variable>{NAME})\s*[)\]]")
_MATLABS_DIVISION = re.compile(r"[^\\]*[A-Za-z\])]\s*\\\s*(?:[A-Za-z](?![a-z])|\[[^\\]*\Z)[^\\]*")
_CLAUSE = re.compile(
    r"(?:[,;\n\f]|\b(?:and|with|where)\b)[,;\s]*(?:(?:and|with|where)\b\s*)?"
    r"(?P<body>(?:(?![,;\n\f]|(?<=[a-z])\.\s|\b(?:and|with|where)\b).)+)"
)
_ABOUT = re.compile(r"(?:(?P<subject>[^\W\d]\d?)\s+(?:is\s+)?)?(?:an?\s+)?(?P<words>[-A-Za-z ]+)")
_MEASURE = re.compile(r"(?i:tr|trace|det|rank)\b")
_FREE = r"(?:[*∗?]|\\ast|\\star)"
FREE_PLACE = re.compile(rf"(?<=[\s,;&(\[{{]){_FREE}(?=[\s,;&)\]}}\\])")
"""A star or a question mark that stands for a free entry of a pattern."""
_NO_PRODUCT = re.compile(rf"[,;&(\[{{\n]\s*{_FREE}|{_FREE}\s*(?:[,;&)\]}}\n]|\s{_FREE})|[?]")
"""A question mark, or a star that cannot be a multiplication sign since it lacks a factor."""


@attrs.frozen
class Statement:
    """The text of an equation, a definition, or a polynomial by itself."""

    left: Source
    right: Source | None = None
    """The right side, or None for a polynomial by itself."""
    is_equation: bool = False
    """Whether it is known to be an equation, however much it looks like a definition."""

    @property
    def right_outside_tables(self) -> str:
        return _TABLES.sub("", self.sides[-1].text)

    @property
    def sides(self) -> list[Source]:
        return [self.left, self.right] if self.right else [self.left]

    @property
    def defines(self) -> str | None:
        """The name that stands alone on the left and does not recur on the right, or None.

        The entries of a matrix on the right do not count.
        """
        if self.is_equation or not self.right or not re.fullmatch(NAME, name := self.left.text):
            return None
        return None if name in mentioned(self.right_outside_tables) else name


@attrs.frozen
class Aside:
    """A condition that is a name or a pattern, and so no statement."""

    text: str
    subject: str | None
    """The name of the matrix that the condition is about, if the text shows it."""
    follows: str | None = None
    """The name that stands before the last = sign, which the condition might be meant for."""


@attrs.frozen
class Posted:
    """The text of a problem, cut into its parts but not yet parsed."""

    statements: list[Statement]
    named: tuple[str, ...] = ()
    """The unknowns, if the text says which they are."""
    modulus: int | None = None
    is_congruence: bool = False
    conditions: Sequence[Aside] = ()
    declarations: Sequence[declarations.Declaration] = ()
    skipped: tuple[str, ...] = ()
    """The prose that was not understood, and cannot change the question."""

    has_several: bool = False
    """Whether its unknowns are known to be several, or numbers."""

    @property
    def sought(self) -> str | None:
        return self.named[0] if self.named else None

    @property
    def has_only_statements(self) -> bool:
        return not (self.modulus or self.conditions or self.declarations or self.skipped)

    def sorted_out(self, given: Collection[str]) -> tuple[list[Statement], list[Statement]]:
        """Split the statements into equations and definitions, given the names that have values.

        If all but the conditions on a trace, determinant or rank look like definitions, one of them
        is taken for the equation.
        """
        names = {*given, *(s.left.text for s in self.statements)}

        def is_definition(statement: Statement) -> bool:
            name = statement.defines
            return bool(name and not factors_of(name, names - {name})[1:])

        equations = [s for s in self.statements if not is_definition(s)]
        others = [s for s in self.statements if not any(s is e for e in equations)]
        if (
            others
            and not self.has_several
            and all(
                e.right and any(_MEASURE.match(side.text) for side in e.sides) for e in equations
            )
        ):
            equations.insert(0, Posted(others, self.named)._the_equation(given))
        return equations, [s for s in self.statements if not any(s is e for e in equations)]

    def _the_equation(self, given: Collection[str]) -> Statement:
        """Pick the equation among statements that all look like definitions.

        It is one such as A = X^2, where A also has a value, or else the one whose left side no
        other uses.
        """
        names = [*given, *(s.left.text for s in self.statements)]
        for statement in self.statements:
            letters = set(mentioned(statement.right_outside_tables)) - {*names, *"IOci"}
            if names.count(statement.left.text) > 1 and any(len(name) == 1 for name in letters):
                return statement
        used = {name for s in self.statements for name in mentioned(s.sides[1].text)}
        unused = [s for s in self.statements if s.left.text not in used]
        evident = [s for s in unused if s.left.text in (self.sought or "Xx")] or unused
        if len(evident) != 1:
            raise InputError("which of these is the equation? Call its unknown X")
        return evident[0]


def mentioned(text: str) -> Iterator[str]:
    """Yield the words of a text, and also the letters of each word that may be a product."""
    for word in set(re.findall(NAME, _NO_NAMES.sub(" ", text))):
        yield from (word, *letters_of(word))


def is_pattern(text: str) -> bool:
    """Say whether the text is an equation with free entries, as X = [* 1; 0 *] is."""
    _, _, matrix = text.partition("=")
    return bool(FREE_PLACE.search(matrix) and _NO_PRODUCT.search(matrix))


def check_no_label(source: Source) -> None:
    """Refuse an opening such as (2) or 2. that a space follows, since it may be a label.

    Without the space it is a factor, as in (2)X^2 and in 2.x^2.
    """
    if not (label := _LABEL_OR_FACTOR.match(source.text)):
        return
    typed, rest = source.matched(label).stripped(), source.text[label.end() :]
    if not rest[0].isspace() and re.fullmatch(r".*\)|[0-9]+\.", typed.text):
        remark(f"The opening {typed} was taken for a factor, and not for a label.")
        return
    if typed.as_typed[0] not in "\\{":
        raise ParseError(
            f"is {typed} the label of an exercise or a factor, {typed.place}? "
            "Leave it out, or write a factor with *"
        )


def read_posted(text: str, given: Collection[str] = (), known: Collection[str] = ()) -> Posted:
    """Cut the text of a problem into its parts.

    `given` has the names of the given matrices, and `known` the names that the field declares.
    """
    refuse_other_displays(text)
    source = Source.of(text)
    source = source[label.end() :] if (label := _LABEL.match(source.text)) else source
    is_tex, names, in_prose = _is_tex(source.text), _names(source.text, given), set[int]()
    is_equation = bool(re.search(r"[=≡]|\\equiv", source.text))
    if is_equation and _HAS_MARKS.search(source.text):
        source, in_prose = prose.cut(source.replaced(_LET, r"\2\1 = "), names)
    if every := _FOR_EVERY.search(source.text):
        raise InputError(
            "this is an equation for every value of a number, or for some, which is not solved, "
            f"{source.matched(every).place}; give that number one value, as in X^3 = A"
        )
    source = tex.from_tex(source) if is_tex else source
    _check_no_inequality(source)
    source, modulus = _without_modulus(source.replaced(r"\A\s*\$+|\$+\s*\Z", " "), known)
    source, conditions = _without_asides(source)
    source, declared = (
        declarations.without_declarations(source, names)
        if _MAY_DECLARE.search(source.text)
        else (source, [])
    )
    source, skipped = without_prose(source, in_prose, names)
    source = with_pauses_for_letters(source)
    mask = _CONTINUED.sub(lambda space: " " * len(space[0]), masked(source.text))
    source, mask, bare = _without_expression(source, mask)
    relations = list(_RELATION.finditer(mask))
    sides, sought = _sides(source, mask, relations)
    statements = [Statement(*pair) for pair in zip(sides[::2], sides[1::2], strict=False)]
    for side in sides[::2]:
        check_no_label(side)
    is_congruence = any(relation[0] == "≡" for relation in relations)
    function = _FUNCTION.fullmatch(sides[0].text)
    if function and relations and function["name"] not in (function["variable"], *given):
        if len(statements) > 1:
            raise ParseError(
                f"an equation has one '=' sign; put the polynomial in the place of {sides[0]}"
            )
        statements, sought, is_congruence = [Statement(sides[1])], (function["variable"],), False
    statements = [*bare, *statements] or [Statement(sides[0])]
    return Posted(statements, sought, modulus, is_congruence, conditions, declared, skipped)


def _check_no_inequality(source: Source) -> None:
    """Refuse X > 0 and its like, which have two usual meanings, and offer both."""
    if found := _POSITIVE.search(source.text):
        name = "semidefinite" if re.search("[=≥⪰⩾]|eq|ge", found[0]) else "definite"
        raise InputError(
            f"does {source.matched(found)} speak of the quadratic form or of each entry? Write "
            f"'{name}' for the form, or 'nonnegative' for entries that are at least 0"
        )


def _names(text: str, given: Collection[str]) -> set[str]:
    """Return the names that are given, or that the text seems to define."""
    return {*given, *re.findall(r"(?<![\w^\\])(\w{1,40})\}?\s*:?=", text)} - {""}


def _is_tex(text: str) -> bool:
    """Say whether the text is TeX. Braces show this in a polynomial, but not in an equation.

    In an equation they may be Mathematica's lists.
    """
    if _MATLABS_DIVISION.fullmatch(text):
        return False
    has_own_signs = re.search(r"%[*^]%", text)
    is_set = (
        text.count("$") > 1
        or "tex]" in text
        or ("{" in text and "=" not in text and "{{" not in text)
    )
    return not has_own_signs and (is_tex(text) or is_set)


def _without_modulus(source: Source, known: Collection[str]) -> tuple[Source, int | None]:
    """Take the modulus out of a text. In a matrix, or where the field has it, mod is a name."""
    moduli = set()

    def removed(match: re.Match[str]) -> str:
        opened, closed = (source.text.count(bracket, 0, match.start()) for bracket in "[]")
        if opened > closed or ("modulo" if "modulo" in match[0] else "mod") in known:
            return match[0]
        number = source.matched(match, "bare" if match["inside"] is None else "inside")
        moduli.add(read_whole_number(number, "the modulus"))
        return "\f"

    rest = source.replaced(_MODULUS, removed) if "mod" in source.text else source
    if len(moduli) > 1:
        raise InputError("there are two different moduli")
    return rest, min(moduli, default=None)


def _without_asides(source: Source) -> tuple[Source, list[Aside]]:
    """Take the named conditions and the patterns out of a text, and return both parts."""
    mask, found, spans = masked(source.text), list[Aside](), list[tuple[int, int]]()
    for clause in _CLAUSE.finditer(mask) if "=" in mask else ():
        text = source.text[slice(*clause.span("body"))].strip(" .\t\r")
        about = _ABOUT.fullmatch(text)
        if is_pattern(text):
            found.append(Aside(text, None))
        elif about and names_in_words(about["words"]):
            before = found[-1] if spans and spans[-1][1] == clause.start() else Aside("", None)
            defined = before.follows or _just_defined(mask[: clause.start()])
            found.append(Aside(about["words"], about["subject"] or before.subject, defined))
        else:
            continue
        spans.append(clause.span())
    for start, end in reversed(spans):
        source = source.joined([source[:start], source[end:]])
    return source, found


def _just_defined(before: str) -> str | None:
    """Return the name that is defined at the very end of this text, or None.

    After "A = [...]", a bare adjective may be about A as well as about the unknown.
    """
    definition = re.search(rf"(?:\A|[,;\s])({NAME})\s*=[^=]*\Z", before)
    return (
        definition[1]
        if definition and before.count("=") > 1 and not _CLAUSE.search(before, definition.end(1))
        else None
    )


def _without_expression(source: Source, mask: str) -> tuple[Source, str, list[Statement]]:
    """Take out an expression that stands by itself among the definitions that it uses.

    `mask` is as for `_sides`. Return what is left of the text and of the mask, and the expression.
    """
    ends = [0, *(end for pause in PAUSE.finditer(mask) for end in pause.span()), len(mask)]
    spans = [(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if mask[a:b].strip()]
    alone = [span for span in spans if not _RELATION.search(mask, *span)]
    if len(alone) != 1 or len(spans) == 1:
        return source, mask, []
    parts = [_RELATION.split(source.text[a:b], maxsplit=1) for a, b in spans]
    (a, b), defined = alone[0], {sides[0].strip() for sides in parts if sides[1:]}
    used = {name for sides in parts for name in mentioned(sides[-1])}
    if not (defined <= used and defined & {*mentioned(source.text[a:b])}):
        return source, mask, []
    rest = source.joined([source[:a], source[b:]])
    return rest, mask[:a] + mask[b:], [Statement(source[a:b].stripped())]


def _sides(
    source: Source, mask: str, relations: list[re.Match[str]]
) -> tuple[list[Source], tuple[str, ...]]:
    """Return the left and right side of each statement in turn, and the unknowns that are named.

    `mask` is the text with the insides of its brackets hidden, and `relations` has its = signs.
    """
    pauses = list(PAUSE.finditer(mask))
    start = next((pause.end() for pause in pauses[:1] if pause.start() == 0), 0)
    stop = next((p.start() for p in pauses[-1:] if p.end() == len(mask) > start), len(mask))
    spans = [(start, relations[0].start() if relations else stop)]
    for before, after in pairwise(relations):
        begin, end = before.end(), after.start()
        inside = [p for p in pauses if begin <= p.start() and p.end() < end]
        if inside and mask[begin : inside[-1].start()].strip():
            spans += [(begin, inside[-1].start()), (inside[-1].end(), end)]
        elif re.fullmatch(NAME, name := mask[begin:end].strip()) and not scalar_matrix(name):
            spans += [(begin, end)] * 2  # X^2 = A = [4 1; 0 4]
        else:
            raise ParseError(
                f"an equation has one '=' sign, and here is another, {source.matched(after).place}"
                "; put a comma before a definition"
            )
    spans += [(relations[-1].end(), stop)] if relations else []
    named = next((pause["sought"] for pause in pauses if pause["sought"]), "")
    sought = tuple(filter(None, re.split(r"[,\s]+(?:and\s+)?", named)))
    return [source[begin:end].stripped() for begin, end in spans], sought
