"""What we use of gmpy2. That is slow to import, so it is loaded when one of these is first read."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["f_mod_2exp", "gcdext", "iroot", "is_power", "is_prime", "mpz"]

if TYPE_CHECKING:
    from gmpy2 import f_mod_2exp, gcdext, iroot, is_power, is_prime, mpz
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(name)
        return globals().setdefault(name, getattr(import_module("gmpy2"), name))
