"""The signs and sizes in a real solution, whose number field may be out of reach."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product

from polymateq._algebra.algorithms import constructions
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.assembly import assemble
from polymateq._engine.conditions.vanishing import vanishes
from polymateq._engine.domains import Exact, Reals
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.fibres.logarithmic import rate_of
from polymateq._engine.fibres.numeric import locate
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import DIGITS
from polymateq._engine.principal import principal_choice
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import InputError, NoSolutionError
from polymateq._forms.blocks import Block
from polymateq._numbers.fields.conjugation import real_sign, sign
from polymateq._numbers.fields.embedding import is_real, roots
from polymateq._numbers.roots.enclosure import enclose_number, rounded
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._numbers.roots.logarithm import Logarithm
from polymateq._syntax.document import Prose, prose

_RADIUS = Fraction(1, 2**40)
_QUICK_SIZE = 30


def exceeds(mu: ExactNumber, bound: int | Fraction) -> bool:
    """Return True only if it is certain that |μ| > bound."""
    disc = enclose_number(mu, _RADIUS)
    return disc.real**2 + disc.imag**2 > (bound + disc.radius) ** 2


def largest_positive(fibres: Sequence[Fibre]) -> Fraction:
    """Return an upper bound on the positive eigenvalues of any solution."""
    numbers = (mu for at in fibres for r in range(len(at.covering.roots)) for mu in at.numbers(r))
    discs = (enclose_number(mu, _RADIUS) for mu in numbers if sign(mu) == 1)
    return max((disc.real + disc.radius for disc in discs), default=Fraction(0))


def largest_logarithm(solver: Solver) -> Fraction | None:
    """Return an upper bound on |Re a·μ| = |log |λ|| for exp(a·X) = A, or None if a is not real."""
    if rate_of(solver.problem.f).side:
        return None
    values = (value for c in solver.problem.components for value in roots(c.factor))
    discs = (enclose_number(Logarithm(value, 0), _RADIUS) for value in values)
    return max(abs(disc.real) + disc.radius for disc in discs)


def is_nonnegative(X: Formula, places: Sequence[tuple[int, int]]) -> bool | None:
    """Say whether the entries of X at these places are all at least 0, or return None if
    undecided.

    Only a real, isolated solution is examined. Enclosures settle every entry but those that
    are 0, which need an exact argument.
    """
    if not (X.problem.domain.is_real and X.recipe.is_isolated):
        return None
    undecided = set(places)
    for digits in DIGITS:
        discs = X.discs if digits == DIGITS[0] else X.enclosure(digits)
        if any(discs[i][j].real + discs[i][j].radius < 0 for i, j in undecided):
            return False
        undecided = {(i, j) for i, j in undecided if discs[i][j].real < discs[i][j].radius}
        if undecided and digits == DIGITS[0] and X.solves(X.problem):
            exact, known = _exact_part(X)
            if any(real_sign(exact.field, exact[place]) == -1 for place in undecided & known):
                return False
            undecided -= known
        if not undecided:
            return True
    if X.is_transcendental and all(vanishes(X, place) for place in undecided):
        return True
    return None


def _exact_part(X: Formula) -> tuple[Matrix[Scalar], set[tuple[int, int]]]:
    """Return the sum of the terms of X over the field of A, and the places with no other term.

    The other terms add up to a polynomial in A, times the minimal polynomial of A on the
    components that the first terms belong to.
    """
    problem, A, rigid, others = X.problem, X.problem.A, [], []
    for fibre in Exact(problem.K).fibres(problem.f, problem.components):
        c = fibre.component
        for root in (r for r, kind in enumerate(fibre.covering.roots) if kind.degree == 1):
            places = filter(None, locate(X.fibres, fibre.numbers(root)))
            if all(X.choice[i][0].root == r for i, r in places):
                rigid.append((c, Block(fibre.minimal(root), c.sizes[0])))
                break
        else:
            others.append(c)
    exact = assemble(problem.f, rigid, [(c, c.matrix * 0) for c in others])
    M = constructions.product(A.field, (c.factor ** c.sizes[0] for c, _ in rigid))(A)
    known = set(product(range(X.size), range(X.size)))
    for _ in range(sum(c.factor.degree * c.sizes[0] for c in others)):
        known, M = {place for place in known if not M[place]}, M @ A
    return exact, known


def principal_failure(problem: Problem, places: Sequence[tuple[int, int]]) -> Prose | None:
    """Return a sentence that names the principal solution's most negative entry at these places.

    Return None if none is surely negative, if f and A are not real, or if it would be slow.
    """
    slow = problem.domain.is_exact and problem.A.shape[0] > _QUICK_SIZE
    if slow or not places or not is_real(problem.K.spec):
        return None
    solver = Solver(problem.over(Reals(problem.K)))
    with suppress(InputError, NoSolutionError):
        discs = solver.member(principal_choice(solver, extended=False)).enclosure(DIGITS[1])
        i, j = min(places, key=lambda at: discs[at[0]][at[1]].real)
        if discs[i][j].real + discs[i][j].radius < 0:
            template = (
                "The most negative entry{} of the principal {} is in row {}, column {}: about {}."
            )
            where = "" if (0, 0) in places else " off the diagonal"
            what = "root" if problem.f.power else "logarithm"
            return prose(template, where, what, i + 1, j + 1, rounded(discs[i][j], 6))
    return None
