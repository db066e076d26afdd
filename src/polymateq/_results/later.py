"""The parts that a plain solve does not need. Each is imported at its first use."""

from importlib import import_module
from typing import TYPE_CHECKING

_PACKAGES = {
    **dict.fromkeys(
        ["condition", "critical", "names", "selecting", "stated"], "_engine.conditions"
    ),
    "conditions": "_reading",
    **dict.fromkeys(["congruence", "rings"], "_engine.residues"),
    **dict.fromkeys(["linear", "logarithms", "principal", "report", "selection"], "_results"),
}

if TYPE_CHECKING:
    from polymateq._engine.conditions import condition, critical, names, selecting, stated
    from polymateq._engine.residues import congruence, rings
    from polymateq._reading import conditions
    from polymateq._results import linear, logarithms, principal, report, selection

    __all__ = ["condition", "conditions", "congruence", "linear", "logarithms", "rings"]
    __all__ += ["critical", "names", "principal", "report", "selecting", "selection", "stated"]
else:

    def __getattr__(name: str) -> object:
        if name not in _PACKAGES:
            raise AttributeError(name)
        return globals().setdefault(name, import_module(f"polymateq.{_PACKAGES[name]}.{name}"))
