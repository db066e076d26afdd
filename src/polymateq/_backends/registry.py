"""Backends by name. Each is imported when first used, so no lower layer imports one."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, Protocol, TypeVar, cast

from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import FieldSpec
from polymateq._errors import BackendError, InputTypeError

if TYPE_CHECKING:
    from polymateq._algebra.field import Field
    from polymateq._reading.entries import Entry
    from polymateq._writing.symbolic import Bridge

E = TypeVar("E", bound=Scalar)

ENTRY_POINT_GROUP = "polymateq.backends"
_BUILT_IN = ("flint", "sympy")  # the fastest first
_registered: dict[str, Backend[Scalar]] = {}


class Backend(Protocol[E]):
    """A maker of fields."""

    @property
    def name(self) -> str: ...

    def supports(self, spec: FieldSpec) -> bool: ...

    def field(self, spec: FieldSpec) -> Field[E]:
        """The field, for a spec that `supports` accepts."""


def register_backend(backend: Backend[E]) -> None:
    """Make `backend=backend.name` available in this process."""
    if not all(hasattr(backend, member) for member in ("name", "supports", "field")):
        raise InputTypeError("a backend needs the members name, supports and field")
    if backend.name in _BUILT_IN:
        raise BackendError(f"the name {backend.name!r} belongs to a built-in backend")
    _registered[backend.name] = cast("Backend[Scalar]", backend)
    _cached_field.cache_clear()


def build_field(spec: FieldSpec, backend: str | None, or_any: bool = False) -> Field[Scalar]:
    """The field on the named backend; with None, or `or_any`, else on the fastest that can."""
    if not isinstance(backend, str | None):
        raise InputTypeError("a backend is chosen by its name, such as 'flint' or 'sympy'")
    if backend is not None and _load(backend).supports(spec):
        return _cached_field(spec, backend)
    able = next((name for name in _names() if _load(name).supports(spec)), None)
    if able is None:
        raise BackendError(f"no backend can do {spec.name}")
    if backend is not None and not or_any:
        raise BackendError(f"the {backend} backend cannot do {spec.name}; the {able} backend can")
    return _cached_field(spec, able)


@lru_cache(maxsize=256)
def _cached_field(spec: FieldSpec, backend: str) -> Field[Scalar]:
    return _load(backend).field(spec)


def _names() -> Iterator[str]:
    yield from _BUILT_IN
    # Looking through the installed distributions is slow, so it waits until it is needed.
    from importlib.metadata import entry_points

    yield from sorted({*_registered, *entry_points(group=ENTRY_POINT_GROUP).names})


def _load(name: str) -> Backend[Scalar]:
    if name in _BUILT_IN:
        built_in: Backend[Scalar] = import_module(f"polymateq._backends.{name}").BACKEND
        return built_in
    if name not in _registered:
        from importlib.metadata import entry_points

        for point in entry_points(group=ENTRY_POINT_GROUP, name=name):
            _registered[name] = point.load()
    if name not in _registered:
        raise BackendError(f"there is no backend {name!r}; there are {', '.join(_names())}")
    return _registered[name]


def sympy_bridge() -> Bridge:
    service: Bridge = import_module("polymateq._writing.symbolic").BRIDGE
    return service


def flint_reader() -> Callable[[object], Entry]:
    read: Callable[[object], Entry] = import_module("polymateq._reading.converters.flint").read
    return read
