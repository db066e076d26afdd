"""The SymPy backend: QQ, number fields, fields with parameters, and GF(p)."""

from polymateq._algebra.spec import FieldSpec
from polymateq._backends.element import RawField


class SympyBackend:
    name = "sympy"

    def supports(self, spec: FieldSpec) -> bool:
        return not (spec.characteristic and (spec.modulus or spec.parameters))

    def field(self, spec: FieldSpec) -> RawField:
        # SymPy is slow to import, and asking what it supports must not pay for that.
        from polymateq._backends.sympy.fields import field

        return field(spec)


BACKEND = SympyBackend()
