"""Which prose may be skipped: none that has a number, a negation, or a word of mathematics.

A word of mathematics is one that resembles the name of a condition, a field or an operation. These
are much alike in the languages of Europe, so words are compared by their *skeletons*, which
disregard the accents, the script and the usual differences in spelling.
"""

import re
from collections.abc import Collection
from unicodedata import combining, normalize

from polymateq._errors import ParseError
from polymateq._model.condition_names import SPELLINGS
from polymateq._reading.tables.headings import CHANGES_VALUE
from polymateq._syntax.source import Source

_NEGATIONS = (
    "not no never neither nor none cannot without except unless other or either nicht ohne oder "
    "ne pas sans ou o sin sem senza não nie bez lub niet geen inte ikke nem ni net ili değil"
)
_NUMBERS = "one two three four five six seven eight nine ten zero"
_MATHEMATICS = (
    "complex field ring prime finite residue modulo congruent binary natural positive negative "
    "trace rank eigenvalue eigenvector spectrum commute idempotent involution projection regular "
    "distinct different equal plus sum row column smallest largest minimal maximal similar scalar "
    "reel reais entier entero entera inteiro ganz ganzzahlig rang spur traza corps cuerpo korper"
)
_WITHOUT_SPACES = re.compile(
    "[不非无無没沒否或实實実复複逆秩迹跡域模]|ない|ず|않|없|아닌|실수|정수|복소|대칭|대각|가역|직교"
    "|[对對対][称稱角]|正[定交則规]|直交|整[数數]|有理|奇[异異]|[幂冪]|交[换換]|可換|特[征徵]|行列式"
)
"""Negations and words of mathematics in Chinese, Japanese and Korean, which have no skeletons."""
_SCRIPTS = str.maketrans(
    "абвгдезийклмнопрстуфхцыэіαβγδεζηθικλμνξοπρσςτυφχωłkyz",
    "abvgdesiiclmnoprstufhcieiabgdesiticlmnxoprsstifholcis",
    "ьъh",
)
_SIGN = re.compile(r"[-+*/](?<![^\W\d][-/])|[<>≠≤≥∈∉^|√ℝℂℚℤ𝔽]|\\\w*|\b\w{1,9}n['’]t\b")
_STEM = 6


def _skeleton(word: str) -> str:
    plain = "".join(c for c in normalize("NFKD", word.casefold()) if not combining(c))
    return re.sub(r"(.)\1", r"\1", plain.replace("ph", "f").replace("cs", "x").translate(_SCRIPTS))


def _resembling() -> re.Pattern[str]:
    """Return a pattern for the skeletons of the words that are never skipped.

    A long word of mathematics counts by its stem, anywhere in a word. A short one may have
    an ending.
    """
    conditions = re.findall("[a-z]{3,}", " ".join([*SPELLINGS, *SPELLINGS.values()]))
    usual = {"matrix", "right", "left", "self", "not", "rate", "generator"}
    words = {*map(_skeleton, {*conditions, *_MATHEMATICS.split()} - usual)}
    long = {word[:_STEM] for word in words if len(word) >= _STEM} | {"determinan", "generato"}
    short = {word for word in words if len(word) < _STEM}
    return re.compile(rf"{'|'.join(long)}|^(?:{'|'.join(short)})(?:[aeio][nrs]?|s)?$|^non|^cein")


_RESEMBLING = _resembling()
_EXACT = {*f"{_NEGATIONS} {_NUMBERS} не нет ни без или δεν μη".split()}


def check_harmless(prose: Source, names: Collection[str]) -> None:
    """Refuse prose that was not understood and may change the question.

    `names` has the names that prose may mention without saying anything new of them.
    """
    if (found := _suspect(prose.text, names)) is not None:
        word = prose[slice(*found)]
        raise ParseError(
            f"{word} may change the question, and is not understood in this sentence, "
            f"{word.place}. Leave it out, or say it after the equation, as in "
            "'X^2 = A, X is symmetric, over R'"
        )


def _suspect(text: str, names: Collection[str]) -> tuple[int, int] | None:
    """Return the span of the first number, sign or word that may change the question, or None."""
    if sign := _SIGN.search(re.sub(r"\s-+\s|_", lambda found: " " * len(found[0]), text)):
        return sign.span()
    for word in re.finditer(r"[\w\u0300-\u036f]+", text):
        plain = normalize("NFC", word[0].lower())
        if (
            word[0] not in names
            and plain != "really"
            and (
                any(c.isnumeric() for c in word[0])
                or word[0] in ("R", "C", "Q", "Z", "RR", "CC", "QQ", "ZZ", "GF")
                or plain in _EXACT
                or _RESEMBLING.search(_skeleton(word[0]))
                or _WITHOUT_SPACES.search(word[0])
                or CHANGES_VALUE.search(word[0])
            )
        ):
            return word.span()
    return None
