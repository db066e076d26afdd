"""Writes a real or complex solution of f(X) = A in closed form, with no splitting field.

The solution comes as a `Recipe`, which gives its matrix Y in a Jordan basis of A. On the eigenspace
of λ, X is a sum of rational functions of the roots μ of f(x) = λ times matrices over K(λ), where K
is the field of f and A. Entries of Y that are multiples of one function share one matrix.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, TypeAlias

from polymateq._algebra.algorithms.constructions import companion_matrix, from_blocks, variable
from polymateq._algebra.expressions import cells_of, expression, polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.fibres.local import raised_block
from polymateq._engine.formulas.naming import Names, indexed
from polymateq._engine.formulas.recipe import Eigenspace, Recipe
from polymateq._engine.problem import Problem
from polymateq._lazy import lazy
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots.isolation import ExactNumber, match, sign_of
from polymateq._syntax import tree
from polymateq._syntax.document import ClosedFormula, Definition, Table
from polymateq._syntax.tree import Applied, Node, Number, Power, Product, Radical, Sum, Symbol

if TYPE_CHECKING:
    from polymateq._numbers.display import simplest_form
else:
    simplest_form = lazy("polymateq._numbers.display.simplest_form")

Pattern: TypeAlias = tuple[tuple[tuple[int, int], Scalar], ...]
"""The nonzero entries of a matrix in A's Jordan basis at one eigenvalue."""


def closed_form(problem: Problem, recipe: Recipe) -> ClosedFormula:
    """Return the solution as a formula, with definitions of the numbers and matrices in it."""
    if (textbook := _square_root_of_degree_two(problem, recipe)) is not None:
        return textbook
    return as_a_sum(problem, recipe, by_function)


def as_a_sum(
    problem: Problem,
    recipe: Recipe,
    terms_on: Callable[[Names, Eigenspace], Iterable[tuple[Node, Pattern]]],
) -> ClosedFormula:
    """Return the solution as a sum of numbers times constant matrices, which it names.

    `terms_on` gives the terms of Y on each eigenspace, each as a number and a `Pattern`.
    """
    names, terms = Names(problem.K.spec, problem.wording.letters), []
    matrices: dict[tuple[int, Pattern], Definition] = {}
    inverse, variable = cache(recipe.basis.inverse), Symbol(names.letter("λκ"))
    for space in recipe.spaces:
        eigenvalue = names.eigenvalue(space.fibre)
        for coefficient, pattern in terms_on(names, space):
            if (key := (space.offset, pattern)) not in matrices:
                letter = names.letter("EF" if all(i == j for (i, j), _ in pattern) else "NM")
                number = 1 + sum(d.name.name.startswith(letter) for d in matrices.values())
                matrix = _over_the_eigenvalue(problem, recipe.basis, inverse, space, pattern, names)
                matrices[key] = Definition(_at(indexed(letter, number), space, variable), matrix)
            terms.append(tree.times(coefficient, _at(matrices[key].name.name, space, eigenvalue)))
    given = names.letter("IJ"), problem.wording.constant.name
    numbers = tuple(map(_plain, names.definitions.values()))
    return ClosedFormula(tree.sum_node(terms), tuple(matrices.values()), numbers, given)


def _plain(number: Definition) -> Definition:
    """Return the definition with its value in the simplest form."""
    value = number.value
    return (
        Definition(number.name, simplest_form.of_expression(value))
        if isinstance(value, Node)
        else number
    )


def _at(name: str, space: Eigenspace, eigenvalue: Node) -> Symbol:
    """Return the symbol for a constant matrix, as E₁ or E₁(λ).

    Conjugate eigenvalues share a matrix, which is a function of the eigenvalue.
    """
    return Applied(name, argument=eigenvalue) if space.factor.degree > 1 else Symbol(name)


def by_function(names: Names, space: Eigenspace) -> Iterator[tuple[Node, Pattern]]:
    """Yield the terms of Y on one eigenspace: a function of the roots, and a constant matrix."""
    one = space.factor.field.one
    groups: dict[object, tuple[Node, Scalar, dict[tuple[int, int], Scalar]]] = {}
    for root, e, copies in space.pieces():
        if len(copies) == 2 and e == 1:  # the companion matrix of the pair
            (top,), (bottom,) = copies
            pair = _pair(names, space, root)
            for node, place in [
                (tree.ONE, (top, bottom)),
                (tree.negative(Product(pair)), (bottom, top)),
                (Sum(pair), (bottom, bottom)),
            ]:
                groups.setdefault(node, (node, one, {}))[2][place] = one
            continue
        for mu, weight, rows, columns in _placements(names, space, root, copies):
            for (i, j), f in _series(space, root, e).items():
                lead, key = f.top.leading_coefficient(), (mu, weight, f.top.monic(), f.bottom)
                below = Power(polynomial_in(f.bottom / lead, mu), -1)
                node = tree.times(polynomial_in(f.top.monic(), mu), below, weight)
                _, first_lead, entries = groups.setdefault(key, (node, lead, {}))
                entries[rows[i], columns[j]] = lead / first_lead
    return ((node, tuple(entries.items())) for node, _, entries in groups.values())


def _series(space: Eigenspace, root: int, e: int) -> dict[tuple[int, int], Ratio[Scalar]]:
    """Return the nonzero entries of a block of size e, as rational functions of its root."""
    one, block = space.factor**0, space.fibre.series(root, e)
    raised = raised_block(lambda c: Ratio(one * c), block, e, space.exponent)
    return {place: f for place, f in raised.items() if f.top}


def _pair(names: Names, space: Eigenspace, root: int) -> tuple[Symbol, Symbol]:
    """Return the names of a root and of its complex conjugate."""
    return names.root(space.fibre, root), names.root(space.fibre.conjugate, root)


def _placements(
    names: Names, space: Eigenspace, root: int, copies: list[list[int]]
) -> Iterator[tuple[str, Node, list[int], list[int]]]:
    """Yield where a block goes in Y: the name of its root, a weight, the rows and the columns.

    A single root has the weight 1. A conjugate pair has the entries of its two projectors.
    """
    if len(copies) == 1:
        yield names.root(space.fibre, root).name, tree.ONE, copies[0], copies[0]
        return
    pair = _pair(names, space, root)
    for mu, nu in (pair, pair[::-1]):
        gap = Power(Sum((mu, tree.negative(nu))), -1)
        entries = tree.negative(nu), tree.ONE, tree.negative(Product((mu, nu))), mu
        for (rows, columns), entry in zip(product(copies, copies), entries, strict=True):
            yield mu.name, tree.times(entry, gap), rows, columns


def _over_the_eigenvalue(
    problem: Problem,
    basis: Matrix[Scalar],
    inverse: Callable[[], Matrix[Scalar]],
    space: Eigenspace,
    pattern: Pattern,
    names: Names,
) -> Node | Table:
    """Return the pattern in the coordinates of A, as a matrix whose entries are functions of λ.

    That is P·(pattern ⊗ E)·P⁻¹, where P is the basis. With g the minimal polynomial of λ, C its
    companion matrix and q = g/(x - λ), E = q(C)/g'(λ) is the spectral projector of C for λ.
    """
    K, g, n, letter = problem.K, space.factor, problem.A.shape[0], names.letter("λκ")
    k, slope = g.degree, polynomial_in(g.derivative(), letter)
    tails = [K.build_polynomial(g.coefficients()[i + 1 :]) for i in range(k)]
    if (
        k > 1
        and k * len(pattern) == n
        and all(i == j and c == K.one for (i, j), c in pattern)
        and space.sizes[0] == 1
    ):
        # g is the minimal polynomial of A, so E is q(A)/g'(λ) itself.
        a, one = problem.wording.constant, Symbol(names.letter("IJ"))
        powers = [one, *(tree.monomial([a], [i]) for i in range(1, k))]
        terms = [tree.times(polynomial_in(tails[i], letter), powers[i]) for i in range(k)]
        return tree.quotient(tree.sum_node(terms[::-1]), slope)

    def layer(tail: Polynomial[Scalar]) -> list[list[Node]]:
        E_part, start = tail(companion_matrix(g)), space.offset
        placed = ((start + i * k, start + j * k, E_part * c) for (i, j), c in pattern)
        return cells_of(basis @ from_blocks(K, n, placed) @ inverse())

    rows = zip(*map(layer, tails), strict=True)
    cells = [[tree.polynomial_node(c, letter) for c in zip(*row, strict=True)] for row in rows]
    return Table(cells, slope)


def _square_root_of_degree_two(problem: Problem, recipe: Recipe) -> ClosedFormula | None:
    """Return the textbook formula X = (A + sI)/t for a square root, or None if it does not apply.

    It needs A to have an irreducible minimal polynomial x² - bx + c, and X to be a polynomial in A.
    With μ₁ and μ₂ the eigenvalues of X, s = μ₁μ₂ and t = μ₁ + μ₂.
    """
    K, spaces = problem.K, recipe.spaces
    g, fibre = spaces[0].factor, spaces[0].fibre
    is_quadratic = len(spaces) == g.degree == 2 and fibre.component.sizes[0] == 1
    is_a_root = problem.f.power == 2 and spaces[0].exponent == 1
    if not (is_a_root and is_quadratic and recipe.is_isolated):
        return None
    first, second = (space.cover[0].root for space in spaces)
    c, b = g(0), -g.coefficients()[1]
    if fibre.eigenvalue is not None:
        signs = _signs(K, c, b, fibre.numbers(first)[0], spaces[1].fibre.numbers(second)[0])
    elif fibre.minimal(first).degree == 4:  # the four solutions are conjugate
        signs = first != second, first == 1
    else:
        return None
    s, t = problem.letter("sσu").name, problem.letter("tτv").name
    trace: list[Node] = [expression(K, b)] if b else []
    roots = (
        Radical(expression(K, c), 2),
        Radical(tree.sum_node([*trace, Product((Number(2), Symbol(s)))]), 2),
    )
    values = (
        tree.negative(root) if minus else root for root, minus in zip(roots, signs, strict=True)
    )
    one, a = problem.letter("IJ").name, problem.wording.constant.name
    X = tree.quotient(Sum((Symbol(a), Product((Symbol(s), Symbol(one))))), Symbol(t))
    return ClosedFormula(X, (), tuple(map(Definition, map(Symbol, (s, t)), values)), (one, a))


def _signs(
    K: Field[Scalar], c: Scalar, b: Scalar, first: ExactNumber, second: ExactNumber
) -> tuple[bool, bool]:
    """Say for each of s and t whether it is minus the principal root of its square.

    Here s and t are the product and the sum of the two numbers. A square may lie on the branch cut
    of the square root, so each is found as an exact number, and not as a ball.
    """
    x, exact = variable(K), []
    for f, value in (
        (x - c, lambda: (first.ball() * second.ball()) ** 2),
        ((x - b) ** 2 - c * 4, lambda: (first.ball() + second.ball()) ** 2),
    ):
        candidates = [z for h, _ in f.factor() for z in embedding.roots(h)]
        exact.append(candidates[match(value, candidates)])
    s_squared, t_squared = exact
    s = sign_of(lambda: (first.ball() * second.ball() / s_squared.ball().sqrt()).real)
    t = sign_of(lambda: ((first.ball() + second.ball()) / t_squared.ball().sqrt()).real)
    return s < 0, t < 0
