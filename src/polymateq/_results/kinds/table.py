"""The kinds of equation, by the names that the reader gives them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from polymateq._lazy import lazy
from polymateq._reading.problems import Read
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.kinds.function import equation as function

if TYPE_CHECKING:
    from polymateq._results.kinds import exponential, system, value
    from polymateq._results.kinds.linear import equation as linear
    from polymateq._results.kinds.spectral import equation as spectral
    from polymateq._results.kinds.subspaces import equation as subspace
else:
    exponential = lazy("polymateq._results.kinds.exponential")
    linear = lazy("polymateq._results.kinds.linear.equation")
    spectral = lazy("polymateq._results.kinds.spectral.equation")
    subspace = lazy("polymateq._results.kinds.subspaces.equation")
    system = lazy("polymateq._results.kinds.system")
    value = lazy("polymateq._results.kinds.value")


_KINDS = {
    "function": function,
    "exponential": exponential,
    "value": value,
    "spectral": spectral,
    "linear": linear,
    "subspace": subspace,
    "system": system,
}


def posed(read: Read) -> MatrixEquation:
    """Return the equation that was read, as an object of its kind."""
    equation: MatrixEquation = _KINDS[read.kind].posed(read)
    return equation
