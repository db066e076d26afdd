"""Finding a backend by its name: a built-in one, a registered one, or an installed entry point."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Protocol, cast

from polymateq._algebra.field import Field
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import FieldSpec, originals_of
from polymateq._backends import flint, sympy
from polymateq._errors import BackendError, InputTypeError
from polymateq._lazy import lazy

if TYPE_CHECKING:
    from importlib import metadata

    from polymateq._backends.parametric import ParametricField
else:
    metadata = lazy("importlib.metadata")

ENTRY_POINT_GROUP = "polymateq.backends"
_BUILT_IN = {"flint": flint.BACKEND, "sympy": sympy.BACKEND}  # the fastest first
_registered: dict[str, Backend[Scalar]] = {}


class Backend(Protocol[E]):
    """A named maker of fields, and so of the arithmetic in which equations are solved.

    Any object with these three members will do, and `register_backend` shows one. Unless a backend
    is named, a field is made by the first that supports it, with the built-in ones first.

    >>> pm.field("QQ").backend, pm.field("QQ", backend="sympy").backend
    ('flint', 'sympy')
    """

    @property
    def name(self) -> str:
        """The name by which `backend=` selects this backend."""

    def supports(self, spec: FieldSpec) -> bool:
        """Say whether this backend can make the field that the spec describes."""

    def field(self, spec: FieldSpec) -> Field[E]:
        """Return the field that the spec describes. It is a spec that `supports` accepts."""


def register_backend(backend: Backend[E]) -> None:
    """Make `backend=backend.name` available in this process.

    It replaces an earlier backend of that name, but the built-in names are refused. This one holds
    rational numbers as Python's fractions, and borrows its factoring:

    >>> from fractions import Fraction
    >>> class Fractions(pm.Field):
    ...     spec, backend = pm.FieldSpec(), "fractions"
    ...     def owns(self, value): return isinstance(value, Fraction)
    ...     def rational(self, value): return Fraction(value)
    ...     def factor(self, f):
    ...         factors = pm.field("QQ").polynomial(f).factor()
    ...         return [(self.polynomial(g), m) for g, m in factors]
    >>> class FractionsBackend:
    ...     name = "fractions"
    ...     def supports(self, spec): return spec == Fractions.spec
    ...     def field(self, spec): return Fractions()
    >>> pm.register_backend(FractionsBackend())
    >>> pm.solve("x^2", [[5, 4], [4, 5]], backend="fractions").count
    4
    """
    if not all(hasattr(backend, member) for member in ("name", "supports", "field")):
        raise InputTypeError("a backend needs the members name, supports and field")
    if backend.name in _BUILT_IN:
        raise BackendError(f"the name {backend.name!r} belongs to a built-in backend")
    _registered[backend.name] = cast("Backend[Scalar]", backend)
    _cached_field.cache_clear()


def build_field(spec: FieldSpec, backend: str | None, or_any: bool = False) -> Field[Scalar]:
    """Return the field on the named backend, or with None on the fastest that supports it.

    If the named backend does not support it, raise `BackendError`; or with `or_any`, do as for
    None.
    """
    if not isinstance(backend, str | None):
        raise InputTypeError("a backend is chosen by its name, such as 'flint' or 'sympy'")
    if backend is not None and _load(backend).supports(spec):
        return _cached_field(spec, backend, originals_of(spec))
    able = next((name for name in _names() if _load(name).supports(spec)), None)
    if able is None:
        raise BackendError(f"no backend can do {spec.name}")
    if backend is not None and not or_any:
        raise BackendError(f"the {backend} backend cannot do {spec.name}; the {able} backend can")
    return _cached_field(spec, able, originals_of(spec))


@lru_cache(maxsize=256)
def _cached_field(spec: FieldSpec, backend: str, _originals: Hashable) -> Field[Scalar]:
    return _load(backend).field(spec)


def _names() -> Iterator[str]:
    yield from _BUILT_IN

    yield from sorted({*_registered, *metadata.entry_points(group=ENTRY_POINT_GROUP).names})


def _load(name: str) -> Backend[Scalar]:
    if name in _BUILT_IN:
        return cast("Backend[Scalar]", _BUILT_IN[name])
    if name not in _registered:
        for point in metadata.entry_points(group=ENTRY_POINT_GROUP, name=name):
            _registered[name] = point.load()
    if name not in _registered:
        raise BackendError(f"there is no backend {name!r}; there are {', '.join(_names())}")
    return _registered[name]


def parametric_field(spec: FieldSpec) -> ParametricField:
    """Return a field with parameters on a built-in backend, whichever one the user chose."""
    return cast("ParametricField", build_field(spec, None))
