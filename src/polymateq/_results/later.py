"""The parts of the engine that a plain solve does not need. Each is imported at its first use."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from polymateq._engine.conditions import condition, names, selecting
    from polymateq._engine.residues import congruence, lifting

    __all__ = ["condition", "congruence", "lifting", "names", "selecting"]
else:

    def __getattr__(name: str) -> object:
        if name.startswith("_"):
            raise AttributeError(name)
        package = "residues" if name in ("congruence", "lifting") else "conditions"
        return globals().setdefault(name, import_module(f"polymateq._engine.{package}.{name}"))
