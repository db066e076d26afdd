"""The one way in which an import is put off, so that a plain solve starts quickly.

A file declares such modules at its top, once for the type checker and once for run time:
    if TYPE_CHECKING:
        from polymateq._certificates import verify
    else:
        verify = lazy("polymateq._certificates.verify")

`tests/test_layers.py` checks that the two agree, and that no function imports anything.
"""

from importlib import import_module


class _LazyModule:
    def __init__(self, name: str) -> None:
        self._lazy_name = name

    def __getattr__(self, name: str) -> object:
        if name.startswith(("__", "_lazy_")):  # a tool that only looks around loads nothing
            raise AttributeError(name)
        member = getattr(import_module(self._lazy_name), name)
        setattr(self, name, member)  # so that it is found at once from now on
        return member


def lazy(name: str) -> object:
    """Return a stand-in for the module of this name, which imports it when a member is read."""
    return _LazyModule(name)
