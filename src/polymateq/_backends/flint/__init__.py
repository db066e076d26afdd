"""The FLINT backend: QQ, QQ(t), number fields and finite fields, through python-flint."""

from polymateq._algebra.spec import FieldSpec
from polymateq._backends.element import RawField
from polymateq._backends.flint.extension import FiniteExtension
from polymateq._backends.flint.number_field import NumberField
from polymateq._backends.flint.rationals import QQ
from polymateq._backends.flint.residues import Residues


class FlintBackend:
    name = "flint"

    def supports(self, spec: FieldSpec) -> bool:
        return not (spec.parameters and (spec.modulus or spec.characteristic))

    def field(self, spec: FieldSpec) -> RawField:
        if spec.parameters:
            from polymateq._backends.flint.functions import FunctionField

            return FunctionField(spec)
        if not spec.characteristic:
            return NumberField(spec, QQ) if spec.modulus else QQ
        prime_field = Residues(spec.characteristic)
        return FiniteExtension(spec, prime_field) if spec.modulus else prime_field


BACKEND = FlintBackend()
