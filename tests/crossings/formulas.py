"""The formulas in a printed answer, read as a user would read them."""

import re
from dataclasses import dataclass
from itertools import product

import numpy as np

from tests.crossings.conditions import OF_NUMBERS
from tests.crossings.rings import TINY, parsed

MATRIX = r"X = (?P<matrix>\[\[[^=]*?\]\])"
SENTENCES = [
    rf"^{MATRIX}(?:, for any (?P<letters>.*?)(?: with (?P<relations>.*))?)?\.$",
    rf"^{MATRIX}, where (?P<letters>.*) (?:is|are) any (?P<numbers>integer)s?\.$",
    rf"^(?:Family|The family).*:\n{MATRIX}(?:\nwhere (?P<relations>(?s:.*?)))?\nFor example:",
]
RELATIONS = {
    "=": lambda K, z: K.is_zero(z),
    "!=": lambda K, z: not K.is_zero(z),
    ">": lambda K, z: K.is_zero(z.imag) and z.real > TINY,
    ">=": lambda K, z: K.is_zero(z.imag) and z.real > -TINY,
    "<": lambda K, z: K.is_zero(z.imag) and z.real < -TINY,
    "<=": lambda K, z: K.is_zero(z.imag) and z.real < TINY,
}
MOST_TRIED, MOST_GIVEN = 600, 25


@dataclass(frozen=True)
class Formula:
    K: object
    matrix: str
    relations: list[str]
    numbers: str | None
    """What the sentence says of the letters. Without a word, they are any elements of the ring."""

    @property
    def letters(self):
        words = re.findall(r"[a-z][0-9₀-₉]*\b(?!\()", " ".join([self.matrix, *self.relations]))
        return sorted({parsed(word).id for word in words} - self.K.constants.keys())

    def at(self, values):
        """The matrix at these values, or None if the sentence does not admit them."""
        K = self.K
        if self.numbers and not OF_NUMBERS[self.numbers](
            K, np.array([[*values.values(), 0 * TINY]])
        ):
            return None
        for relation in (r for r in self.relations if r != "integer entries"):
            left, sign, right = re.split(" ([<>!]?=|[<>]) ", relation)
            if not RELATIONS[sign](K, K.value(left, **values) - K.value(right, **values)):
                return None
        X = K.value(self.matrix, **values)
        is_whole = "integer entries" not in self.relations or OF_NUMBERS["integer"](K, X)
        return X if is_whole else None

    def members(self, random):
        """Its matrices at small values of the letters, the irrational and complex ones included."""
        samples, letters = list(map(self.K.value, self.K.samples)), self.letters
        if len(samples) ** len(letters) > MOST_TRIED:
            tried = [random.choices(samples, k=len(letters)) for _ in range(MOST_TRIED)]
        else:
            random.shuffle(tried := list(product(samples, repeat=len(letters))))
        given = 0
        for values in tried:
            if (X := self.at(dict(zip(letters, values, strict=True)))) is not None:
                yield X
                if (given := given + 1) == MOST_GIVEN:
                    return

    def may_give(self, X):
        """False if its letters are entries, and at those of X it gives another matrix or none."""
        cells = [entry for row in parsed(self.matrix).elts for entry in row.elts]
        values = {getattr(cell, "id", None): x for cell, x in zip(cells, X.flat, strict=True)}
        if not set(self.letters) <= values.keys():
            return True
        Y = self.at({letter: values[letter] for letter in self.letters})
        return Y is not None and self.K.equal(X, Y)


def formulas_in(K, printed):
    for sentence in SENTENCES:
        for match in re.finditer(sentence, printed, re.MULTILINE):
            parts = match.groupdict()
            word = re.match("real|rational|integer", parts.get("letters") or "")
            relations = re.split(r",?\s*\n\s*(?:and )?|, | and ", parts.get("relations") or "")
            numbers = parts.get("numbers") or (word and word[0])
            yield Formula(K, parts["matrix"], list(filter(None, relations)), numbers)
