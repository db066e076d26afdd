"""The one door from the protocols up to the floors above them.

`K.matrix(text)`, `A.to_sympy()` and their like are conveniences: members of the protocols whose
work belongs to reading, writing, algebraic numbers or the registry. They call it as
`door.reading.matrix(K, text)`, and the module behind a name is imported at its first use.
No other import in the package points up.
"""

from importlib import import_module
from typing import TYPE_CHECKING

_ROOMS = {
    "arguments": "polymateq._algebra.arguments",
    "arrays": "polymateq._algebra.arrays",
    "display": "polymateq._algebra.display",
    "enclosure": "polymateq._algebra.enclosure",
    "reading": "polymateq._algebra.reading",
    "registry": "polymateq._algebra.registry",
    "symbolic": "polymateq._bridge",
}

if TYPE_CHECKING:
    from polymateq import _bridge as symbolic
    from polymateq._algebra import arguments, arrays, display, enclosure, reading, registry

    __all__ = ["arguments", "arrays", "display", "enclosure", "reading", "registry", "symbolic"]
else:

    def __getattr__(name: str) -> object:
        if name not in _ROOMS:
            raise AttributeError(name)
        return globals().setdefault(name, import_module(_ROOMS[name]))
