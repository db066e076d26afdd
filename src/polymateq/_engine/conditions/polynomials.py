"""Polynomial equations in the entries as a condition, and a condition on one of several unknowns.

condition.py says what each method is for.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from itertools import chain
from typing import TypeVar

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.entrywise import Entrywise
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.conditions.classes import Invertible
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.space import Cut
from polymateq._engine.domains import Domain
from polymateq._engine.members import Member
from polymateq._errors import FieldError
from polymateq._model.polynomial import PolynomialSystem
from polymateq._model.unknowns import UnknownMatrix
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.fields.embedding import matrix_ball
from polymateq._numbers.roots.discs import Balls, holds_surely
from polymateq._numbers.roots.enclosure import Enclosures
from polymateq._numbers.systems.forms import Form
from polymateq._numbers.systems.matrices import FormMatrix

T = TypeVar("T")
U = TypeVar("U")


@attrs.frozen
class Polynomials(Condition):
    """The condition that some polynomials in the entries vanish, and others have inverses."""

    text: str
    system: PolynomialSystem
    name, needs_numbers, needs_square, is_equation, is_cut = "equation", False, False, True, True

    @property
    def label(self) -> str:
        return self.text

    @property
    def constants(self) -> Sequence[Matrix[Scalar]]:
        return [self.system.zero.coefficients, self.system.inverted.coefficients]

    def over(self, domain: Domain) -> Condition:
        if self.system.is_for_reals and domain.is_closed:
            raise FieldError(
                f"{self.text!r} has a conjugate, and so is read only for real unknowns"
            )
        is_linear = self.system.zero.degree <= 1 and not self.system.inverted
        return _Linear(self.text, self.system, typeset=self.typeset) if is_linear else self

    @cached_property
    def _moved(self) -> dict[Field[Scalar], Sequence[Sequence[Scalar]]]:
        """The coefficients in each field that has held them, since a search asks repeatedly."""
        return {}

    def values(self, X: Matrix[Scalar]) -> tuple[Field[Scalar], Iterable[Scalar], Iterable[Scalar]]:
        """Return a field, and in it the values that must vanish and that must have inverses."""
        if X.field not in self._moved:
            X, *constants = together(X, self.constants)
            self._moved[X.field] = self._moved.get(X.field) or [M.rows()[0] for M in constants]
        entries = list(chain(*X.rows()))
        pairs = zip((self.system.zero, self.system.inverted), self._moved[X.field], strict=True)
        zero, inverted = (f.at(entries, row) for f, row in pairs)
        return X.field, zero, inverted

    def holds(self, X: Matrix[Scalar]) -> bool:
        K, zero, inverted = self.values(X)
        return not any(zero) and all(
            Invertible().holds(K.build_matrix((1, 1), [c])) for c in inverted
        )

    def may_hold(self, discs: Enclosures) -> bool:
        def fails(X: Balls) -> bool:
            f = self.system.zero
            return not all(
                z.contains(0) for z in f.at(X.entries(), matrix_ball(f.coefficients).entries())
            )

        return not holds_surely(fails, discs)

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        cut = attrs.evolve(cut, is_general=True).solving(partial(_forms, self.system.zero))
        for k in range(len(self.system.inverted)):
            cut = cut.unless_zero(partial(_forms, self.system.inverted, which=slice(k, k + 1)))
        return cut

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        K, zero, inverted = self.values(X)
        return (K.build_matrix((1, 1), [value]) for value in (*zero, *inverted))


def _forms(f: Entrywise, X: FormMatrix, which: slice = slice(None)) -> list[Form]:
    return list(f.at(X.entries, X.constant(f.coefficients).entries))[which]


class _Linear(Polynomials):
    """Such a condition of degree 1."""

    is_additive = True

    def _defect(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        K, zero, _ = self.values(X)
        return K.build_matrix((1, len(self.system.zero)), list(zero))

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.where(self._defect)


@attrs.frozen
class OnOne(Condition):
    """Conditions on one of several unknowns, which is a block of the matrix of them all."""

    unknown: UnknownMatrix
    text: str
    conditions: Conditions
    """The condition that was asked, with all that it implies."""
    name, needs_numbers, needs_square, is_equation = "condition", False, False, True

    @property
    def label(self) -> str:
        return self.text

    @property
    def constants(self) -> Sequence[Matrix[Scalar]]:
        return self.conditions.constants

    def block(self, Z: Matrix[Scalar]) -> Matrix[Scalar]:
        return Z.take(self.unknown.rows, self.unknown.columns)

    def holds(self, X: Matrix[Scalar]) -> bool:
        return all(condition.holds(self.block(X)) for condition in self.conditions)

    def may_hold(self, discs: Enclosures) -> bool:
        block = tuple(discs[i][: self.unknown.shape[1]] for i in self.unknown.rows)
        return all(condition.may_hold(block) for condition in self.conditions)

    def decide(self, member: Member) -> bool:
        return self.conditions.hold(member.part(self.unknown.rows, self.unknown.columns))

    def critical(self, X: Matrix[Scalar]) -> Iterable[Matrix[Scalar]]:
        return (M for condition in self.conditions for M in condition.critical(self.block(X)))

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        """Add the equations and inequalities that the conditions put on the block."""

        def forms(Z: FormMatrix) -> FormMatrix:
            return attrs.evolve(
                Z, rows=[Z.rows[i][: self.unknown.shape[1]] for i in self.unknown.rows]
            )

        def after(
            first: Callable[[T], T], functions: Iterable[Callable[[T], U]]
        ) -> list[Callable[[T], U]]:
            return [partial(lambda f, Z: f(first(Z)), f) for f in functions]

        own = self.conditions.cut(self.block(X))
        return attrs.evolve(
            cut,
            defects=(*cut.defects, *after(self.block, own.defects)),
            equations=(*cut.equations, *after(forms, own.equations)),
            either=cut.either or tuple(after(self.block, own.either)),
            witnesses=(*cut.witnesses, *after(forms, own.witnesses)),
            signs=(*cut.signs, *after(forms, own.signs)),
            has_conjugates=cut.has_conjugates or own.has_conjugates,
            is_general=True,
        )


class _CutOnOne(OnOne):
    is_cut = True


class _AdditiveOnOne(_CutOnOne):
    is_additive = True


def on_one(unknown: UnknownMatrix, text: str, conditions: Conditions, K: Field[Scalar]) -> OnOne:
    """Return the conditions on one unknown, marked by how much their cut says.

    It says nothing of arithmetic, such as that the entries are integers, and a cut has room for
    only one choice between two subspaces.
    """
    cut = conditions.cut(together(K.build_sparse(unknown.shape, {}), conditions.constants)[0])
    if cut.either or not all(c.is_cut and c.name != "rational" for c in conditions):
        return OnOne(unknown, text, conditions)
    kind = _AdditiveOnOne if cut == Cut(cut.defects) else _CutOnOne
    return kind(unknown, text, conditions)
