"""Long integers: those of gmpy2, or FLINT's where it does not exist, as in a browser.

gmpy2 is slow to import, so it is loaded when one of these is first read.
"""

from importlib import import_module
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

__all__ = ["iroot", "is_power", "is_prime", "mpz"]


def on_flint() -> SimpleNamespace:
    from flint import fmpz

    def iroot(value: Any, index: int) -> tuple[fmpz, bool]:
        root = fmpz(value).root(index)
        return root, root**index == value

    return SimpleNamespace(
        iroot=iroot,
        is_power=lambda value: bool(fmpz(value).is_perfect_power()),
        is_prime=lambda value: value > 1 and bool(fmpz(value).is_probable_prime()),
        mpz=lambda value=0, base=10: fmpz(value),
    )


if TYPE_CHECKING:
    from gmpy2 import iroot, is_power, is_prime, mpz
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(name)
        try:
            source = import_module("gmpy2")
        except ImportError:
            source = on_flint()
        return globals().setdefault(name, getattr(source, name))
