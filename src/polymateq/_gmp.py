"""Long integers: those of gmpy2, or FLINT's where it does not exist, as in a browser.

gmpy2 is slow to import, so each file that needs this one imports it lazily.
"""

from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from flint import fmpz

__all__ = ["iroot", "is_power", "is_prime", "mpz"]


def on_flint() -> SimpleNamespace:
    """Return stand-ins for the four functions of gmpy2 that we use."""

    def iroot(value: Any, index: int) -> tuple[fmpz, bool]:
        root = fmpz(value).root(index)
        return root, root**index == value

    return SimpleNamespace(
        iroot=iroot,
        is_power=lambda value: bool(fmpz(value).is_perfect_power()),
        is_prime=lambda value: value > 1 and bool(fmpz(value).is_probable_prime()),
        mpz=lambda value=0, base=10: fmpz(value),
    )


try:
    from gmpy2 import iroot, is_power, is_prime, mpz
except ImportError:
    if not TYPE_CHECKING:
        globals().update(vars(on_flint()))
