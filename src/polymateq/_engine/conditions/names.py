"""The conditions that have names, and what each implies."""

from collections.abc import Collection, Set
from difflib import get_close_matches
from typing import TypeAlias

from polymateq._algebra.spec import FieldSpec, is_numeric
from polymateq._errors import FieldError, InputError
from polymateq._syntax.printing import shorten

Names: TypeAlias = frozenset[str]

_IMPLIES = {
    "integer": "rational real",
    "rational": "real",
    "real": "",
    "symmetric": "",
    "hermitian": "",
    "definite": "semidefinite hermitian",
    "semidefinite": "hermitian",
    "orthogonal": "",
    "unitary": "",
    "nonnegative": "real",
    "stochastic": "nonnegative real",
}
NAMES = tuple(_IMPLIES)
_OVER_ANY_RING = ("symmetric", "orthogonal")
_WITH_CONJUGATES = {"symmetric": "hermitian", "orthogonal": "unitary"}


def checked_name(text: str, spec: FieldSpec, over: str) -> str:
    """`over` is the name of the field of the solutions, and `spec` that of the coefficients."""
    name = text.strip().lower().replace("-", "")
    if name not in _IMPLIES:
        close = get_close_matches(name, NAMES, 1, 0.75)
        advice = f"did you mean {close[0]!r}?" if close else f"there are {', '.join(NAMES)}"
        raise InputError(f"there is no condition {shorten(text)!r}; {advice}")
    if spec.parameters and over in ("RR", "CC"):
        raise FieldError(f"over {over}, {name!r} needs values for the parameters")
    if not is_numeric(spec) and name not in _OVER_ANY_RING:
        raise FieldError(
            f"{name!r} makes no sense over {shorten(over)}, whose elements are not complex "
            "numbers; 'symmetric', 'orthogonal' and predicates do"
        )
    return name


def implied(asked: Collection[str], real: bool) -> Names:
    """All that holds of a matrix with these conditions, which is known to be `real` or not."""
    names = {*asked, *(other for name in asked for other in _IMPLIES[name].split())}
    if real or "real" in names or any({*pair} <= names for pair in _WITH_CONJUGATES.items()):
        names |= {n for pair in _WITH_CONJUGATES.items() if names & {*pair} for n in pair}
        names |= {"real"}
    return frozenset(names)


def is_normal(names: Set[str]) -> bool:
    return "hermitian" in names or "unitary" in names
