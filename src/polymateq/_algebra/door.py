"""The one door from the protocols up to the floors above them.

`K.matrix(text)`, `A.to_sympy()` and their like are conveniences: members of the protocols whose
work belongs to reading, writing, algebraic numbers or the registry. They call it as
`door.reading.matrix(K, text)`, and the module behind a name is imported at its first use.
No other import in the package points up.
"""

from importlib import import_module
from typing import TYPE_CHECKING

_ROOMS = {
    "arguments": "polymateq._reading.arguments",
    "arrays": "polymateq._writing.arrays",
    "elements": "polymateq._reading.elements",
    "embedding": "polymateq._numbers.embedding",
    "enclosure": "polymateq._numbers.enclosure",
    "fingerprints": "polymateq._numbers.fingerprints",
    "latex": "polymateq._writing.latex",
    "reading": "polymateq._reading.operands",
    "reals": "polymateq._numbers.reals",
    "registry": "polymateq._backends.registry",
    "symbolic": "polymateq._writing.symbolic",
    "text": "polymateq._writing.text",
}

if TYPE_CHECKING:
    from polymateq._backends import registry
    from polymateq._numbers import embedding, enclosure, fingerprints, reals
    from polymateq._reading import arguments, elements
    from polymateq._reading import operands as reading
    from polymateq._writing import arrays, latex, symbolic, text

    __all__ = [
        "arguments",
        "arrays",
        "elements",
        "embedding",
        "enclosure",
        "fingerprints",
        "latex",
        "reading",
        "reals",
        "registry",
        "symbolic",
        "text",
    ]
else:

    def __getattr__(name: str) -> object:
        if name not in _ROOMS:
            raise AttributeError(name)
        return globals().setdefault(name, import_module(_ROOMS[name]))
