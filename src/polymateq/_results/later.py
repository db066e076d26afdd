"""The parts that a plain solve does not need, or that need their user. Each is imported at its
first use."""

from importlib import import_module
from typing import TYPE_CHECKING

_PACKAGES = {
    "_engine.conditions": "condition critical names selecting stated",
    "_engine.residues": "congruence rings",
    "_reading": "conditions",
    "_results": "checking linear logarithms principal report selection solution_set",
    "_writing": "page",
}

if TYPE_CHECKING:
    from polymateq._engine.conditions import condition, critical, names, selecting, stated
    from polymateq._engine.residues import congruence, rings
    from polymateq._reading import conditions
    from polymateq._results import (
        checking,
        linear,
        logarithms,
        principal,
        report,
        selection,
        solution_set,
    )
    from polymateq._writing import page

    __all__ = ["checking", "condition", "conditions", "congruence", "critical", "linear"]
    __all__ += ["logarithms", "names", "principal", "report", "rings", "selecting", "selection"]
    __all__ += ["page", "solution_set", "stated"]
else:

    def __getattr__(name: str) -> object:
        for package, modules in _PACKAGES.items():
            if name in modules.split():
                return globals().setdefault(name, import_module(f"polymateq.{package}.{name}"))
        raise AttributeError(name)
