"""The SymPy backend: QQ, number fields, fields with parameters, and GF(p)."""

from typing import TYPE_CHECKING

from polymateq._algebra.spec import FieldSpec
from polymateq._backends.element import RawField
from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq._backends.sympy import fields
else:
    fields = lazy("polymateq._backends.sympy.fields")


class SympyBackend:
    """The backend on SymPy's domains. In positive characteristic it has only GF(p)."""

    name = "sympy"

    def supports(self, spec: FieldSpec) -> bool:
        return not (spec.characteristic and (spec.modulus or spec.parameters))

    def field(self, spec: FieldSpec) -> RawField:
        return fields.field(spec)


BACKEND = SympyBackend()
