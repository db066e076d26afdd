"""The condition that a solution of a Riccati equation is stabilizing.

condition.py says what each method is for.
"""

import attrs

from polymateq._algebra.functions.pencils import Riccati
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.domains import Domain
from polymateq._errors import InputError
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.fields.embedding import roots
from polymateq._numbers.roots.mirrors import side_of_boundary
from polymateq._syntax.document import Phrase, prose
from polymateq._syntax.tree import Node


class Stabilizing(Condition):
    """The name by itself. A Riccati equation replaces it by `Stabilizes`, and any other refuses."""

    name, needs_square = "stabilizing", False

    def over(self, domain: Domain) -> Condition:
        raise InputError(
            "only a solution of a Riccati equation can be stabilizing, as in "
            "A'X + XA - XB R^-1 B'X + Q = 0 or A'XA - X - A'XB(R + B'XB)^-1 B'XA + Q = 0, "
            "where A is given by its entries and there is no parameter"
        )

    def holds(self, X: Matrix[Scalar]) -> bool:
        raise NotImplementedError


@attrs.frozen
class Stabilizes(Stabilizing):
    """The condition that the closed loop of a solution has only stable eigenvalues."""

    equation: Riccati = attrs.field(eq=False)
    loop: Node = attrs.field(eq=False)
    """The closed loop in the user's letters."""

    def over(self, domain: Domain) -> Condition:
        return self

    def meaning(self, place: Phrase) -> Phrase:
        where = "an absolute value below 1" if self.equation.is_discrete else "a negative real part"
        return prose("Stabilizing means that each eigenvalue of {} has {}.", self.loop, where)

    def holds(self, X: Matrix[Scalar]) -> bool:
        X, *matrices = together(X, self.equation.matrices)
        loop = attrs.evolve(self.equation, matrices=tuple(matrices)).closed_loop(X)
        eigenvalues = (z for g, _ in loop.charpoly().factor() for z in roots(g))
        return all(side_of_boundary(z, self.equation.is_discrete) < 0 for z in eigenvalues)
