"""Evaluates the formula of a real or complex solution exactly, in an explicit number field."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import FieldSpec, atoms_of
from polymateq._backends import registry
from polymateq._engine.fibres.fibre import Fibre
from polymateq._numbers.fields.rings import JordanBasis
from polymateq._numbers.fields.subfield import generated_by, subfield
from polymateq._numbers.fields.trees import carried
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._syntax.tree import Node


@attrs.frozen
class ExplicitRing:
    """A number field that holds the coefficient field and some algebraic numbers.

    It implements `Ring`, so that a formula in those numbers can be evaluated in it.
    """

    field: Field[Scalar]
    _base: list[Node]
    _values: Mapping[ExactNumber, Scalar]

    @classmethod
    def of(cls, base: FieldSpec, roots: Iterable[tuple[Fibre, int]]) -> ExplicitRing:
        """Return the ring that holds `base` and the numbers that these roots stand for.

        Each root is given as a fibre and an index in it.
        """
        numbers: dict[ExactNumber, Node] = {}
        for fibre, root in roots:
            if fibre.numbers(root)[0] not in numbers:
                mu = fibre.as_root(root)
                pairs = zip(fibre.numbers(root), (mu, mu.conjugate()), strict=False)
                numbers |= {number: same.expression() for number, same in pairs}
        return cls.holding(base, numbers)

    @classmethod
    def holding(cls, base: FieldSpec, numbers: Mapping[ExactNumber, Node]) -> ExplicitRing:
        """Return the ring that holds `base` and these numbers, each given with an expression."""
        generators = list(map(carried, atoms_of(base)))
        F = registry.build_field(generated_by([*generators, *numbers.values()]), None)
        return cls(F, generators, {number: F(node) for number, node in numbers.items()})

    def real_subfield(self) -> FieldSpec:
        """Return the subfield generated over the base by z + z̄ and z·z̄, for each number z."""
        real = [self.field(node) for node in self._base]
        for number, z in self._values.items():
            conjugate = self._values[number.conjugate()]
            real += [z + conjugate, z * conjugate]
        return subfield(self.field, real)

    def with_images(self, f: Function, images: Mapping[ExactNumber, ExactNumber]) -> ExplicitRing:
        """Return the same ring, made to know each number images[μ], which must be f(μ)."""
        f = f.over(self.field)
        more = {
            value: f(self.field.matrix([[self._values[mu]]]))[0, 0] for mu, value in images.items()
        }
        return attrs.evolve(self, values={**self._values, **more})

    def rational(self, value: int) -> Scalar:
        return self.field.rational(value)

    def number(self, value: ExactNumber) -> Scalar:
        return self._values[value]

    def convert(self, A: Matrix[E]) -> list[list[Scalar]]:
        return list(map(list, self.field.matrix(A).rows()))

    def similar(self, basis: JordanBasis[E, Scalar], Y: list[list[Scalar]]) -> list[list[Scalar]]:
        factors = basis.P, basis.V, Y, basis.V_inverse, basis.P.inverse()
        return reduce(lambda M, N: M @ N, map(self.field.matrix, factors)).tolist()
