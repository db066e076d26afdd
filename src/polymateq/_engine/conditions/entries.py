"""The conditions that the entries are real, rational or integers.

condition.py says what each method is for, and docs/mathematics.md has the proofs.
"""

import itertools
from collections.abc import Sequence
from itertools import chain
from math import lcm

import attrs

from polymateq._algebra.algorithms.constructions import (
    as_row,
    companion_matrix,
    coordinate,
    direct_sum,
    from_row,
    is_scalar,
)
from polymateq._algebra.functions.function import Function, PolynomialFunction
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import canonical_key
from polymateq._algebra.scalar import Scalar, as_coordinates, as_rational
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._engine.conditions import sieves
from polymateq._engine.conditions.condition import Built, Condition, Demand, Moves
from polymateq._engine.conditions.equations import Solving
from polymateq._engine.conditions.space import Cut
from polymateq._engine.conditions.spectral import Narrowed
from polymateq._engine.covering import Cover
from polymateq._engine.domains import Domain, Exact, Reals
from polymateq._engine.fibres.fibre import Choice, Fibre
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.residues.congruence import modulus_without_solution
from polymateq._engine.solver import Solver
from polymateq._numbers.fields.conjugation import and_conjugate
from polymateq._numbers.fields.embedding import is_real
from polymateq._numbers.roots.discs import may_vanish
from polymateq._numbers.roots.enclosure import Enclosures
from polymateq._syntax.document import Phrase


class Real(Condition):
    name, kept_by, is_cut = "real", ~Moves(0), True
    needs_square, is_additive = False, True

    def is_given(self, domain: Domain) -> bool:
        return domain.is_real

    def is_inherited(self, f: Function) -> bool:
        return self.holds(f.constants)

    def within(self, problem: Problem) -> Problem | None:
        real = problem.domain.is_closed and is_real(problem.K.spec)
        return problem.over(Reals(problem.K)) if real else None

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return cut.solving(lambda Y: (Y - Y.conjugate()).entries, has_conjugates=True)

    def holds(self, X: Matrix[Scalar]) -> bool:
        same, conjugate = and_conjugate(X)
        return same == conjugate

    def may_hold(self, discs: Enclosures) -> bool:
        return may_vanish(lambda X: X - X.conjugate(), discs)

    def decide(self, member: Member) -> bool:
        if isinstance(member, Formula) and member.is_evidently_real:
            return True
        return member.is_real_symmetric or super().decide(member)


class Rational(Condition):
    name, implies, kept_by = "rational", (Real(),), ~Moves(0)
    is_cut = True  # the equation is solved over QQ, so no constraint is left to add
    needs_square, is_additive = False, True

    def is_given(self, domain: Domain) -> bool:
        return domain.is_exact and domain.K.spec == RATIONALS

    def is_inherited(self, f: Function) -> bool:
        return self.holds(f.constants)

    def within(self, problem: Problem) -> Problem:
        """Return the equation over QQ that one coordinate of the given equation states.

        The coordinates are those of the field as a vector space over QQ. A rational X solves the
        equation in each of them.
        """
        K, QQ = problem.K, registry.build_field(RATIONALS, problem.K.backend, or_any=True)
        if self.is_inherited(problem.f):
            return Problem(
                problem.f.over(QQ), coordinate(problem.A, 0, QQ), Exact(QQ), problem.wording
            )
        p = problem.polynomial
        k = len(as_coordinates(K, p.leading_coefficient())) - 1
        f = PolynomialFunction(from_row(coordinate(as_row(p), k, QQ)))
        return Problem(f, coordinate(problem.A, k, QQ), Exact(QQ), problem.wording)

    def besides(self, problem: Problem) -> Sequence[Condition]:
        """Return the equations of all coordinates, as conditions; none if f is over QQ.

        An f that is no polynomial agrees with one on the matrices that it maps to A.
        """
        if self.is_inherited(problem.f):
            return ()
        QQ, found = registry.build_field(RATIONALS, problem.K.backend, or_any=True), []
        equations = [(problem.polynomial, problem.A)]
        if not problem.f.is_polynomial:
            equations.append((problem.vanishing, problem.A * 0))
        for (p, A), k in itertools.product(equations, range(problem.K.spec.degree)):
            f = PolynomialFunction(from_row(coordinate(as_row(p), k, QQ)))
            found.append(Solving("another coordinate of the equation", f, coordinate(A, k, QQ)))
        return found

    def holds(self, X: Matrix[Scalar]) -> bool:
        return all(as_rational(X.field, e) is not None for e in chain(*X.rows()))

    def decide(self, member: Member) -> bool:
        return not member.is_transcendental and super().decide(member)


class Integer(Condition):
    """The condition that all entries are integers.

    It implies "rational", so it is only ever applied to an equation over QQ.
    """

    name, implies, kept_by = "integer", (Rational(),), Moves.SHEARS
    fault, sieve_decides, is_cut = "has an entry that is no integer", True, True
    needs_square, is_additive = False, True

    def obstacle(self, problem: Problem) -> Phrase | None:
        constants = [as_rational(problem.K, c) for c in problem.f.constants.rows()[0]]
        if not problem.f.is_polynomial or None in constants or not Rational().holds(problem.A):
            return None
        if self.holds(problem.A * lcm(*(c.denominator for c in constants if c))):
            return None
        return problem.say("{A} has a denominator that {fX} cannot have for an integer matrix {X}.")

    def demand(self, solver: Solver) -> Demand:
        def is_integral(fibre: Fibre, root: int) -> bool:
            return (h := fibre.factor(root)) is None or self.holds(as_row(h))

        return Demand("algebraic integers", is_integral)

    def sieve(self, solver: Solver, options: Sequence[Sequence[Cover]]) -> sieves.Sieve:
        return sieves.integral(solver, options)

    def refutation(self, problem: Problem) -> Phrase | None:
        modulus = modulus_without_solution(problem.polynomial, problem.A)
        return None if modulus is None else f"There is none modulo {modulus}."

    def build(
        self, solver: Solver, fibres: Sequence[Narrowed], choice: Choice, X: Matrix[Scalar]
    ) -> Built:
        """Where A is a scalar, return the direct sum of the companion matrices of X's blocks."""
        if not is_scalar(solver.problem.A):
            return Built()
        blocks = sorted(
            solver.fibres[0].blocks(choice[0]) or (), key=lambda b: canonical_key(b.factor)
        )
        return Built([direct_sum([companion_matrix(b.factor**b.size) for b in blocks])])

    def cut(self, cut: Cut, X: Matrix[Scalar]) -> Cut:
        return attrs.evolve(cut, integral=True)

    def holds(self, X: Matrix[Scalar]) -> bool:
        return all(isinstance(as_rational(X.field, e), int) for e in chain(*X.rows()))

    def may_hold(self, discs: Enclosures) -> bool:
        return all(abs(d.real - round(d.real)) <= d.radius for row in discs for d in row)

    def decide(self, member: Member) -> bool:
        return not member.is_transcendental and super().decide(member)
