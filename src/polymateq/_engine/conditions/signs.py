"""The entries of a real or complex solution, whose number field may be out of reach."""

from collections.abc import Callable, Set
from contextlib import suppress
from fractions import Fraction
from itertools import product

from polymateq._algebra.constructions import product as polynomial_product
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.assembly import assemble
from polymateq._engine.conditions.entries import meets
from polymateq._engine.domains import Exact, Reals
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.fibres.numeric import locate
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.members import Member
from polymateq._engine.principal import principal_choice
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import InputError, NoSolutionError
from polymateq._forms.blocks import Block
from polymateq._numbers.conjugation import real_sign
from polymateq._numbers.discs import Balls, may_vanish
from polymateq._numbers.enclosure import rounded
from polymateq._writing.prose import of_node

_SHAPES: dict[str, Callable[[Balls], Balls]] = {
    "real": lambda X: X - X.conjugate(),
    "symmetric": lambda X: X - X.transpose(),
    "hermitian": lambda X: X - X.conjugate().transpose(),
    "orthogonal": lambda X: X.transpose() * X - X**0,
    "unitary": lambda X: X.conjugate().transpose() * X - X**0,
}
_DIGITS = (20, 80, 640)


def may_meet(X: Member, names: Set[str]) -> bool:
    """False only if an enclosure refutes a condition."""
    discs = X.enclosure(_DIGITS[0])
    if "nonnegative" in names and any(d.real + d.radius < 0 for row in discs for d in row):
        return False
    if "stochastic" in names and any(
        abs(sum((d.real for d in row), Fraction(-1))) > sum(d.radius for d in row) for row in discs
    ):
        return False
    return all(may_vanish(_SHAPES[name], discs) for name in names & _SHAPES.keys())


def is_nonnegative(method: Solver, X: Formula) -> bool:
    """For an isolated real solution. Enclosures settle every entry but those that are 0."""
    n = X.size
    undecided = set(product(range(n), range(n)))
    for digits in _DIGITS:
        discs = X.enclosure(digits)
        if any(discs[i][j].real + discs[i][j].radius < 0 for i, j in undecided):
            return False
        undecided = {(i, j) for i, j in undecided if discs[i][j].real < discs[i][j].radius}
        if undecided and digits == _DIGITS[0]:
            exact, known = _exact_part(method, X.choice)
            if any(real_sign(exact.field, exact[place]) == -1 for place in undecided & known):
                return False
            undecided -= known
        if not undecided:
            return True
    return meets(X.explicit(), {"nonnegative"})


def _exact_part(method: Solver, choice: Choice) -> tuple[Matrix[Scalar], set[tuple[int, int]]]:
    """The terms of X that lie over the field of A, and the entries that have no other term.

    The others add up to a polynomial in A, times the minimal polynomial of the first kind.
    """
    problem = method.problem
    rigid, others = [], []
    for fibre in Exact(problem.K).fibres(problem.f, problem.components):
        c = fibre.component
        for root in (r for r, kind in enumerate(fibre.covering.roots) if kind.degree == 1):
            places = filter(None, locate(method.fibres, fibre.numbers(root)))
            if all(choice[i][0].root == r for i, r in places):
                rigid.append((c, Block(fibre.minimal(root), c.sizes[0])))
                break
        else:
            others.append(c)
    A = problem.A
    exact = assemble(problem.f, rigid, [(c, c.matrix * 0) for c in others])
    M = polynomial_product(A.field, (c.factor ** c.sizes[0] for c, _ in rigid))(A)
    known = set(product(range(A.shape[0]), range(A.shape[0])))
    for _ in range(sum(c.factor.degree * c.sizes[0] for c in others)):
        known, M = {place for place in known if not M[place]}, M @ A
    return exact, known


def principal_failure(problem: Problem) -> str | None:
    """For real p and A, the most negative entry of the principal root, if it has one."""
    method = Solver(problem.over(Reals(problem.K)))
    with suppress(InputError, NoSolutionError):
        discs = method.member(principal_choice(method, extended=False)).enclosure(_DIGITS[1])
        i, j = min(product(range(len(discs)), repeat=2), key=lambda at: discs[at[0]][at[1]].real)
        if discs[i][j].real + discs[i][j].radius < 0:
            value = rounded(discs[i][j], 6)
            return (
                f"The most negative entry of the principal root is in row {i + 1}, column {j + 1}: "
                f"about {of_node(value)}."
            )
    return None
