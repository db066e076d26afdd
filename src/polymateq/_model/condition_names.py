"""The names of conditions on a solution, such as "symmetric", as people spell them."""

import re
from collections.abc import Collection

SPELLINGS = {
    **dict.fromkeys(["rational", "real", "symmetric", "orthogonal", "unitary", "normal"], ""),
    **dict.fromkeys(["nonnegative", "diagonal", "triangular", "nilpotent", "not nilpotent"], ""),
    **dict.fromkeys(["upper triangular", "lower triangular"], ""),
    "integer": "integral",
    "hermitian": "self-adjoint",
    "skew-symmetric": "skew, antisymmetric",
    "definite": "positive definite",
    "semidefinite": "positive semidefinite, nonnegative definite, psd",
    "stochastic": "row stochastic, right stochastic",
    "column stochastic": "left stochastic",
    "doubly stochastic": "bistochastic",
    "generator": "rate matrix",
    "stabilizing": "stabilising",
    "invertible": "nonsingular, not singular",
    "singular": "noninvertible, not invertible",
    "diagonalizable": "diagonalisable",
    "not diagonalizable": "not diagonalisable, nondiagonalizable, nondiagonalisable",
}
"""The name of each condition, with its synonyms. Case, spaces and hyphens are ignored."""


def _key(words: str) -> str:
    return re.sub(r"[-_\s]", "", words.lower())


_NAMES = {
    _key(spelling): name
    for name, others in SPELLINGS.items()
    for spelling in (name, *filter(None, others.split(", ")))
}


def names_in_words(text: str, others: Collection[str] = ()) -> list[str] | None:
    """Return the names of the conditions in a phrase such as "real symmetric and definite".

    Return None unless the whole phrase consists of such names. `others` has further names to
    accept.
    """
    known = _NAMES | {_key(name): name for name in others}
    words, found = re.sub(r"(?i)\band\b|(?<!rate)\s+matrix\s*\Z", " ", text).split(), []
    while words:
        phrases = ((k, _key("".join(words[:k]))) for k in range(min(len(words), 4), 0, -1))
        if not (longest := next((pair for pair in phrases if pair[1] in known), None)):
            return None
        found.append(known[longest[1]])
        words = words[longest[0] :]
    return found or None
