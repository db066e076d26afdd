"""Finding all solutions of a system of linear matrix equations.

The general route treats each entry of X as an unknown, and takes about n⁶ steps. Shortcuts serve
AXB = C and the equations that reduce to Sylvester's. The solutions are returned as a `Flat`, an
affine space of matrices. docs/mathematics.md has the proofs.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import chain, filterfalse, islice, product

from polymateq._algebra.algorithms.constructions import columns, stacked, unit_vector
from polymateq._algebra.functions.linear import LinearEquation, LinearMap, System, unflattened
from polymateq._algebra.matrix import Matrix, lifts
from polymateq._algebra.scalar import E
from polymateq._delta.flat import Flat
from polymateq._delta.sylvester import as_sylvester
from polymateq._errors import InconsistentError
from polymateq._limits import enforce

_FEW_ENTRIES = 16
"""Up to so many unknown entries the general route is the quickest, except for a single term."""


def solutions(system: System[E], limited: bool = True) -> Flat[E] | None:
    """Return the affine space of all solutions, or None if there is no solution.

    If `limited`, the general route keeps to the `entries` limit.
    """
    first, *rest = system
    m, n = first.map.shape
    if not rest and len(first.map.terms) == 1:
        return _two_eliminations(first)
    for equation in map(simplest, filterfalse(_has_both, system)) if m * n > _FEW_ENTRIES else ():
        if route := _way_round(equation):
            found = route()
            if found is None or not rest:
                return found
            if found.dimension <= max(m, n):
                return found.where([other.defect for other in system])
    if limited:
        check_entries(system)
    return by_entries(system)


def _has_both(equation: LinearEquation[E]) -> bool:
    """Say whether X and Xᵀ stand in one term each, which is not 0. No shortcut takes that."""
    terms = equation.map.terms
    is_mixed = sorted(term.transposed for term in terms) == [False, True]
    coefficients = (M for term in terms for M in (term.left, term.right) if M is not None)
    return is_mixed and not any(M.is_zero() for M in coefficients)


def _way_round(equation: LinearEquation[E]) -> Callable[[], Flat[E] | None] | None:
    """Return a function that solves the equation by a shortcut, or None if none applies."""
    if len(equation.map.terms) == 1:
        return partial(_two_eliminations, equation)
    if (X := short_solution(equation)) is not None:
        return partial(Flat, X)
    sylvester = as_sylvester(equation)
    return sylvester.solutions if sylvester else None


def short_solution(equation: LinearEquation[E]) -> Matrix[E] | None:
    """Return the only solution of a Sylvester equation, if its residues modulo primes show it.

    Modulo a prime there was no other, so there is none here.
    """
    guesses = lifts(equation.constant, partial(_the_only_one, equation))
    return next(filter(equation.holds, guesses), None)


def _the_only_one(
    equation: LinearEquation[E], reduced: Callable[[Matrix[E]], Matrix[E]]
) -> Matrix[E] | None:
    """Solve a Sylvester equation modulo a prime, and return the solution if it is unique there.

    `reduced` takes a matrix to its residue. In every other case, return None.
    """
    sylvester = as_sylvester(equation.mapped(reduced))
    found = sylvester and sylvester.solutions()
    return found.point if found and not found.dimension else None


def simplest(equation: LinearEquation[E]) -> LinearEquation[E]:
    """Return an equivalent equation with the fewest terms, transposed if it had only Xᵀ.

    The two terms of AX + XB are kept as they are.
    """
    sides = {(term.left is None, term.right is None) for term in equation.map.terms}
    if len(equation.map.terms) != 2 or sides != {(True, False), (False, True)}:
        equation = LinearEquation(equation.map.merged, equation.constant)
    return equation.T if equation.map.is_transposed else equation


def check_entries(system: System[E]) -> None:
    """Refuse a system that has more unknown entries than the `entries` limit allows."""
    m, n = system[0].map.shape
    what = f"the number of unknown entries in a linear equation of this kind, {m * n:,},"
    enforce("entries", m * n, what)


def augmented(system: System[E]) -> tuple[Matrix[E], Matrix[E]]:
    """Return M and b such that the system is M·x = b, where x lists the entries of X by rows."""
    constants = [e for equation in system for e in chain(*equation.constant.rows())]
    matrices = [equation.map.matrix for equation in system]
    M = stacked(matrices) if matrices[1:] else matrices[0]
    return M, M.field.build_matrix((len(constants), 1), constants)


def by_entries(system: System[E]) -> Flat[E] | None:
    """Solve by the general route: one elimination, with an unknown for each entry of X."""
    (M, constants), shape = augmented(system), system[0].map.shape
    try:
        (point,) = unflattened(M.solve(constants).T, shape)
    except InconsistentError:
        return None
    kernel = cache(lambda: unflattened(M.kernel().T, shape))
    return Flat(point, M.shape[1] - M.rank(), lambda: iter(kernel()))


def _two_eliminations(equation: LinearEquation[E]) -> Flat[E] | None:
    """Solve AXB = C, by solving AZ = C and then XB = Z."""
    equation = equation.T if equation.map.is_transposed else equation
    (term,), (m, n) = equation.map.terms, equation.map.shape
    A, B, X = term.left, term.right, equation.constant
    try:
        X = X if A is None else A.solve(X)
        X = X if B is None else B.T.solve(X.T).T
    except InconsistentError:
        return None
    rank = (m if A is None else A.rank()) * (n if B is None else B.rank())
    return Flat(X, m * n - rank, lambda: _kernel(equation.map))


def _kernel(sandwich: LinearMap[E]) -> Iterator[Matrix[E]]:
    """Yield a basis of the solutions of AXB = 0.

    It consists of matrices uvᵀ: first those with Au = 0, and then those with vᵀB = 0 where u is the
    unit vector of a pivot column of A.
    """
    ((A, B),), (m, n) = sandwich.factors(), sandwich.shape
    K, kernel, beyond = sandwich.K, A.kernel(), B.T.kernel()
    for i, j in product(range(kernel.shape[1]), range(n)):
        yield columns(kernel, [i]) @ unit_vector(K, n, j).T
    for i, j in product(A.rref()[1], range(beyond.shape[1])):
        yield unit_vector(K, m, i) @ columns(beyond, [j]).T


def witness(system: System[E]) -> list[Matrix[E]]:
    """Return matrices that prove a system inconsistent. It must have no solution.

    There is one Y for each equation T(X) = E, such that Σ T*(Y) = 0 and Σ tr(YᵀE) ≠ 0. Here T* is
    the adjoint of T.
    """
    first, *rest = system
    if rest:
        check_entries(system)
        M, constants = augmented(system)
        entries = iter(_separating(M, constants).T.rows()[0])
        images = [equation.map.image for equation in system]
        return [M.field.build_matrix((p, q), [*islice(entries, p * q)]) for p, q in images]
    T, C = first.map.merged, first.constant
    if T.is_transposed:
        return [Y.T for Y in witness((first.T,))]
    if len(T.terms) == 1:
        ((A, B),) = T.factors()
        if (Y := _separating(A, C)).is_zero():
            return [_separating(B.T, C.T).T]
        return [Y]
    adjoint = solutions((LinearEquation(T.adjoint, T.K.build_sparse(T.shape, {})),))
    assert adjoint is not None
    return [next(Y for Y in adjoint.directions() if (Y.T @ C).trace())]


def _separating(A: Matrix[E], C: Matrix[E]) -> Matrix[E]:
    """Return a Y with AᵀY = 0, tr(YᵀC) ≠ 0 and one nonzero column; or 0 if there is none."""
    kernel = A.T.kernel()
    for i, row in enumerate((kernel.T @ C).rows()):
        for j in (j for j, entry in enumerate(row) if entry):
            return columns(kernel, [i]) @ unit_vector(A.field, len(row), j).T
    return C * 0
