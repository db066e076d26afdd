"""The FLINT backend: QQ, QQ(t), number fields and finite fields, through python-flint."""

from typing import TYPE_CHECKING

from polymateq._algebra.spec import FieldSpec
from polymateq._backends.element import RawField
from polymateq._backends.flint.extension import FiniteExtension
from polymateq._backends.flint.number_field import NumberField
from polymateq._backends.flint.rationals import QQ
from polymateq._backends.flint.residues import Residues
from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq._backends.flint import functions
else:
    functions = lazy("polymateq._backends.flint.functions")


class FlintBackend:
    """The default backend. It has every field, but parameters only over QQ."""

    name = "flint"

    def supports(self, spec: FieldSpec) -> bool:
        return not (spec.parameters and (spec.modulus or spec.characteristic))

    def field(self, spec: FieldSpec) -> RawField:
        if spec.parameters:
            return functions.FunctionField(spec)
        if not spec.characteristic:
            return NumberField(spec, QQ) if spec.modulus else QQ
        prime_field = Residues(spec.characteristic)
        return FiniteExtension(spec, prime_field) if spec.modulus else prime_field


BACKEND = FlintBackend()
