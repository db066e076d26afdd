"""The kind of any other equations: polynomial or rational ones in the entries of the unknowns.

They are solved as a condition on the space of all matrices, which is split into points and
families. Over a finite ring that space is searched.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain, product
from math import prod
from typing import Self

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.expressions import expression
from polymateq._algebra.field import Field
from polymateq._algebra.functions.entrywise import Terms
from polymateq._algebra.functions.linear import flattened
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._delta.flat import Flat
from polymateq._engine.answer import Answer, Mark, Proof
from polymateq._engine.at_root import AtRoot
from polymateq._engine.backtracking import zeros
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.names import implied
from polymateq._engine.conditions.polynomials import Polynomials
from polymateq._engine.domains import domain_of
from polymateq._engine.formulas.naming import names_at
from polymateq._engine.linear.selecting import Selected, check_shape
from polymateq._engine.problem import require
from polymateq._model.polynomial import PolynomialOperands, PolynomialSystem
from polymateq._numbers.fields.common_field import together
from polymateq._reading.problems import Read
from polymateq._results.core.checking import sides_differ
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.question import Question
from polymateq._results.core.selection import Selection
from polymateq._results.kinds.modular import Modulo
from polymateq._results.kinds.selected import SelectedEquation, SelectedQuestion
from polymateq._results.values.deferred import matrix_of
from polymateq._results.values.modular_solution import ModularSolution
from polymateq._results.values.solution import Solution
from polymateq._syntax import tree
from polymateq._syntax.document import Prose, equated, joined, prose
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import ZERO, Node, Symbol
from polymateq._writing.text import text

_MOST_SHOWN_TERMS = 60
_UNDECIDED = "The equations for the entries were solved only in part"
_NONE = "Eliminating the unknown entries one by one leaves no value for them in any case."


def posed(read: Read) -> MatrixEquation:
    """Return the equations that were read."""
    found = read.operands
    assert isinstance(found, PolynomialOperands)
    domain = domain_of(found.system.zero.coefficients.field, found.continuum)
    return PolynomialEquations(
        found.shape, domain, found.wording, read.scope, found.is_open, found.system
    )


@attrs.frozen
class PolynomialEquations(SelectedEquation):
    """Equations that were multiplied out into polynomials in the entries of their unknowns."""

    system: PolynomialSystem
    kind = "a polynomial system"

    @property
    def question(self) -> SystemOverField:
        return SystemOverField(self)

    @cached_property
    def condition(self) -> Polynomials:
        """The equations as a condition on any matrix."""
        return Polynomials(text(self.written), self.system)

    def _units(self, K: Field[Scalar]) -> dict[int, Matrix[Scalar]]:
        """Return for each unknown entry, by its place, the matrix with a 1 there alone."""
        places = (place for u in self.unknowns for place in product(u.rows, u.columns))
        return {i * self.size[1] + j: K.build_sparse(self.size, {(i, j): K.one}) for i, j in places}

    def split(self, asked: Sequence[Condition]) -> Answer[Matrix[Scalar] | AtRoot]:
        """Return the solutions over an infinite field that meet the conditions."""
        K = self.domain.K
        space = Flat.of(K.build_sparse(self.size, {}), list(self._units(K).values()))
        conditions = (self.condition, *asked)
        found = Selected(space, self.domain, conditions, self.wording, _UNDECIDED).answer()
        return attrs.evolve(found, listing=lambda: chain([Proof(_NONE)], found.listing()))

    def searched(self, coefficients: Matrix[Scalar], asked: Conditions) -> Answer[Matrix[Scalar]]:
        """Return the solutions that meet the conditions, over the finite ring of `coefficients`."""
        K, (m, n) = coefficients.field, self.size
        units, origin = self._units(K), K.build_sparse(self.size, {})
        polynomials = self.system.zero.terms(coefficients)
        for defect in asked.cut(origin).defects:
            changes = {(v,): defect(unit) - defect(origin) for v, unit in units.items()}
            rows = flattened(K, prod(defect(origin).shape), [defect(origin), *changes.values()]).T
            pairs = (zip([(), *changes], row, strict=True) for row in rows.rows())
            polynomials += [{monomial: c for monomial, c in terms if c} for terms in pairs]

        def listing() -> Iterator[Matrix[Scalar] | Mark]:
            for values in zeros(K, polynomials, list(units)):
                X = K.build_matrix(self.size, [values.get(v, K.zero) for v in range(m * n)])
                if self.condition.holds(X) and all(condition.holds(X) for condition in asked):
                    yield X
            yield Proof("Every value of the entries was tried.")

        return Answer(listing)

    def mapped(self, convert: Callable[[Matrix[Scalar]], Matrix[Scalar]]) -> Self:
        return attrs.evolve(self, system=self.system.mapped(convert))

    def modulo(self, modulus: int) -> Question[ModularSolution]:
        return SystemModulo(self, modulus)

    def mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        if self.condition.holds(X):
            return None
        K, zero, inverted = self.condition.values(X)
        if not all(inverted):
            return ("An inverse in the equation does not exist there.",)
        values = iter(zero)
        for said, (m, n) in zip(self.wording.equations, self.system.shapes, strict=True):
            if why := sides_differ(
                said, K.build_matrix((m, n), [next(values) for _ in range(m * n)])
            ):
                return why
        return ("An inverse in the equation does not exist there.",)

    def by_entries(self) -> Prose:
        """Return the step that names the entries, and compares those of the two sides."""
        (m, n), zero = self.size, self.system.zero
        if sum(map(len, zero.monomials)) > _MOST_SHOWN_TERMS:
            template = "Multiply out and compare the entries. That gives {} of degree up to {}."
            return prose(template, plural(len(zero), "equation"), zero.degree)
        K = self.domain.K
        letters: list[Node] = [
            *map(Symbol, names_at(K.spec, self.size, range(m * n), self.wording))
        ]

        def written(f: Terms) -> Prose:
            powers = {tuple(map(monomial.count, range(m * n))): c for monomial, c in f.items()}
            order = sorted(powers, key=lambda each: (sum(each), each), reverse=True)
            terms = ((expression(K, powers[each]), tree.monomial(letters, each)) for each in order)
            return equated(tree.combination(terms), ZERO)

        polynomials = filter(None, zero.terms(zero.coefficients))
        equations = joined(", ", dict.fromkeys(map(written, polynomials)))
        if all(u.is_number for u in self.unknowns):
            return prose("Multiply out, and bring all terms to the left: {}.", equations)
        named = self.wording.assigned([letters[i * n : i * n + n] for i in range(m)])
        return prose("Write {}, multiply out, and compare the entries: {}.", named, equations)


@attrs.frozen
class SystemOverField(SelectedQuestion):
    """A polynomial system over a field."""

    equation: PolynomialEquations

    def answer(self, asked: Sequence[Condition]) -> Answer[Solution[Scalar]]:
        equation, domain = self.equation, self.equation.domain
        if not domain.K.spec.characteristic:
            return equation.split(asked).map(self._checked)
        found = equation.searched(equation.system.zero.coefficients, implied(asked, domain))
        return found.map(self._checked)

    def _checked(self, X: Matrix[Scalar] | AtRoot) -> Solution[Scalar]:
        """Check a solution. An `AtRoot` was already checked exactly, with all its conjugates."""
        if isinstance(X, AtRoot):
            require(self.equation.condition.may_hold(X.discs))
            return Solution(matrix_of(X), self)
        K = self.equation.domain.K
        X = K.matrix(X) if self.equation.domain.is_exact else together(X, [generators_of(K)])[0]
        require(self.equation.condition.holds(X))
        return Solution(X, self)

    def steps(self) -> list[Prose]:
        domain = self.equation.domain
        method = (
            "The field is finite, so try each value of the entries."
            if domain.K.spec.characteristic
            else "Factor these, and eliminate one entry after another. Each branch ends in "
            "finitely many points, in a family with free entries, or in a contradiction."
        )
        return [
            self.equation.by_entries(),
            (method,),
            prose("That gives {}.", Selection(self)._in_words),
        ]


@attrs.frozen
class SystemModulo(Modulo):
    """A polynomial system modulo n."""

    equation: PolynomialEquations
    modulus: int

    def _is_solved_by(self, X: Matrix[Scalar]) -> bool:
        return self.equation.condition.holds(X)

    def _mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        return self.equation.mismatch(X)

    def _modulo(self, modulus: int) -> SystemModulo:
        return SystemModulo(self.equation, modulus)

    def _method(self) -> list[Prose]:
        outcome = prose("Trying each value of the entries gives {}.", Selection(self)._in_words)
        return [self.equation.by_entries(), outcome]

    def fitted(self, condition: Condition) -> Condition:
        fitted = super().fitted(condition)
        check_shape(fitted, self.equation.size)
        return fitted

    def answer(self, asked: Sequence[Condition]) -> Answer[ModularSolution]:
        coefficients, _ = map(self._reduced, self.equation.condition.constants)
        return self.equation.searched(coefficients, Conditions(tuple(asked))).map(self._checked)
