"""A power of a solution that is a polynomial in A, as A^(2/3) is of the principal cube root."""

from __future__ import annotations

from itertools import chain

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._backends import registry
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import Entries, Member
from polymateq._engine.problem import Problem
from polymateq._numbers.fields.subfield import subfield


@attrs.frozen(eq=False)
class Powered(Formula):
    """The formula for base^exponent. It keeps the problem of `base`, but does not solve it."""

    base: Formula = attrs.field(kw_only=True)
    exponent: int = attrs.field(kw_only=True)

    def explicit(self) -> Matrix[Scalar]:
        if not self._explicit:
            X = self.base.explicit() ** self.exponent
            spec = subfield(X.field, chain(*X.rows()))
            self._explicit.append(registry.build_field(spec, X.field.backend).matrix(X))
        return self._explicit[0]

    def solves(self, problem: Problem) -> bool:
        return False

    def is_evidently(self, other: Member) -> bool:
        if not isinstance(other, Powered):
            return False
        return other.exponent == self.exponent and self.base.is_evidently(other.base)


def powered(member: Member, exponent: int) -> Member:
    """Return this power of a solution, which must be a polynomial in A."""
    if exponent == 1:
        return member
    if not isinstance(member, Formula):
        return Entries(member.explicit() ** exponent, checked=True)
    spaces = tuple(attrs.evolve(space, exponent=exponent) for space in member.recipe.spaces)
    recipe = attrs.evolve(member.recipe, spaces=spaces)
    return Powered(
        member.problem, member.fibres, member.choice, recipe, base=member, exponent=exponent
    )
