"""A small equation worked by hand: from the eigenvalues of A to the matrices X."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice

from polymateq._algebra.constructions import direct_sum, product, side_by_side, variable
from polymateq._algebra.expressions import expression, polynomial_in
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.phrases import of_element, of_field, of_matrix
from polymateq._algebra.scalar import Scalar, height
from polymateq._algebra.spec import names_in
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.naming import Names
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._numbers.enclosure import approximately
from polymateq._results.deferred import preview
from polymateq._results.explaining import NONE, conclusion
from polymateq._results.family import SolutionFamily
from polymateq._results.obstructions import home_of, sizes_in_words
from polymateq._results.similarity import SimilarityClass
from polymateq._syntax.document import (
    LAMBDA,
    MU,
    A,
    Phrase,
    PickedRoot,
    Prose,
    X,
    brief,
    equated,
    joined,
    listed,
    prose,
)
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import ZERO, Applied, Node, Power, Symbol, beside, combination, monomial

_MOST_SIZE, _MOST_DEGREE, _MOST_BITS, _MOST_FIBRES, _MOST_SHOWN = 6, 8, 64, 6, 4
_P, _Y, _V = map(Symbol, "PYv")
_FOLD = {2: "double", 3: "triple"}


def is_small(solver: Solver) -> bool:
    f, K, n = solver.problem.f, solver.problem.K, solver.problem.A.shape[0]
    if n > _MOST_SIZE or f.degree > _MOST_DEGREE or not solver.exhaustive:
        return False
    if {"λ", "μ", "x", "A", "I"} & set(names_in(K.spec)) or len(solver.fibres) > _MOST_FIBRES:
        return False
    return height(K, chain(*f.constants.rows(), *solver.problem.A.rows())) <= _MOST_BITS


def worked(solver: Solver) -> Iterator[Prose]:
    problem, tally = solver.problem, solver.tally
    if problem.f.is_polynomial and problem.f.degree == 1 and solver.exhaustive:
        yield _of_degree_one(solver)
        return
    if not tally.families and (reason := _short_reason(problem)):
        yield from (reason, NONE)
        return
    yield _characteristic(problem)
    yield prose(
        "If X is a solution and {}, then {}. So each eigenvalue {} of X is a root of {} for an "
        "eigenvalue {} of A. As X commutes with A, it preserves each generalized eigenspace of A, "
        "and can be found on each apart.",
        equated(beside(X, _V), beside(MU, _V)),
        equated(beside(A, _V), beside(Applied(problem.f.letter, argument=MU), _V)),
        MU,
        _scalar_equation(problem, LAMBDA),
        LAMBDA,
    )
    names, failing = Names(problem.K.spec), [fibre for fibre in solver.fibres if not fibre.count]
    for fibre in failing[:1] or solver.fibres:
        yield joined(" ", _at_an_eigenvalue(problem, fibre, names))
    if failing:
        yield NONE
        return
    yield (conclusion(solver),)
    shown = [SimilarityClass[Scalar](solver, c) for c in islice(tally.choices(), _MOST_SHOWN)]
    if any(family.dimension for family in shown) and _jordan_form(problem) != problem.A:
        yield _jordan_basis(problem)
    for number, family in enumerate(shown, 1):
        opening = f"Family {number}, of dimension {family.dimension}, holds"
        opening = f"Solution {number}:" if tally.count == tally.families else opening
        yield prose("{} {}", opening, _member(problem, family))
    if tally.families > len(shown):
        yield prose("The other {} are found in the same way.", tally.families - len(shown))


def _of_degree_one(solver: Solver) -> Prose:
    problem, X0 = solver.problem, solver.member(next(solver.tally.choices())).explicit()
    K, (c, a) = problem.K, problem.f.constants.rows()[0]
    steps = [prose("subtract {} from the diagonal of A", of_element(K, c))] if c else []
    steps += [prose("divide by {}", of_element(K, a))] if a != K.one else []
    solution = equated(X, of_matrix(X0))
    return prose("The equation is linear, so {}: {}.", listed(steps or ["X is A"]), solution)


def _short_reason(problem: Problem) -> Prose | None:
    """Why A has no m-th root, if its determinant or its being nilpotent shows it."""
    K, m, n = problem.K, problem.f.power, problem.A.shape[0]
    x, (first, *others) = variable(K), problem.components
    if m is None or n == 1:
        return None
    k = -(-n // m)
    if not others and first.factor == x and first.sizes[0] > k:
        power = monomial([A], [k])
        return prose(
            "A is nilpotent, so a solution X would be nilpotent too, and {}, as X is {}x{}. "
            "Then {}. But A has a Jordan block of size {}, so {} is not 0.",
            *(equated(Power(X, n), ZERO), n, n, equated(power, Power(X, m * k), ZERO)),
            *(first.sizes[0], power),
        )
    det = problem.A.det()
    sides = Power(Applied("det", argument=X), m), Applied("det", argument=A), of_element(K, det)
    opening = prose("A solution would have {}", equated(*sides))
    if problem.domain.is_real and m % 2 == 0 and K.sign(det) < 0:
        ending = "This determinant is negative, and an even power of a real number is not."
        return prose("{}. {}", opening, ending)
    if problem.domain.is_exact and not (x**m - det).factor(up_to=1):
        return prose("{}, and no element of {} has that power.", opening, problem.domain.phrase)
    return None


def _scalar_equation(problem: Problem, right: Phrase) -> Prose:
    return equated(brief(problem.f.expression("μ")), right)


def _characteristic(problem: Problem) -> Prose:
    factors = [c.factor for c in problem.components]
    powers = [sum(c.sizes) for c in problem.components]
    whole = polynomial_in(product(problem.K, map(pow, factors, powers)), "x")
    factored = monomial((polynomial_in(g, "x") for g in factors), powers)
    opening = prose("The characteristic polynomial of A is {}", brief(whole))
    if factored != whole:
        return prose("{}.", equated(opening, brief(factored)))
    if factors[0].degree == 1:
        return prose("{}.", opening)
    return prose("{}, which is irreducible over {}.", opening, of_field(problem.K.spec))


def _at_an_eigenvalue(problem: Problem, fibre: Fibre, names: Names) -> Iterator[Phrase]:
    sizes, kinds = fibre.component.sizes, fibre.covering.roots
    subject, value = _eigenvalue(fibre, names)
    blocks = "one Jordan block, of size" if len(sizes) == 1 else "Jordan blocks of sizes"
    yield prose("At {}, A has {} {}.", subject, blocks, sizes_in_words(sizes))
    told = [(kind.degree, _root(fibre, root, value)) for root, kind in enumerate(kinds)]
    inside = [root for degree, root in told if degree == 1]
    found = prose("the roots {}" if inside[1:] else "the root {}", listed(inside))
    equation, home = _scalar_equation(problem, brief(value)), home_of(fibre, problem.domain)
    yield prose("The equation {} has {} in {}.", equation, found if inside else "no root", home)
    if outside := [root for degree, root in told if 1 < degree <= len(sizes)]:
        yield prose(
            "Outside it there are {}. X can have such a root only together with "
            "its conjugates, each on blocks of A of the same sizes.",
            listed(outside),
        )
    elif sum(kind.multiplicity for kind in kinds if kind.degree == 1) < _number_of_roots(fibre):
        yield "A root outside it would bring its conjugates, and A has too few blocks for them."
    if sizes[0] > 1 and any(kind.multiplicity > 1 for kind in kinds):
        yield (
            "At a simple root, a Jordan block of X gives a block of A of the same size. At an "
            f"m-fold root, {problem.f.letter} cuts it into m blocks, of sizes as equal as possible."
        )
    if fibre.count and len(sizes) == 1:
        root = "simple root" if sizes[0] > 1 else "root"
        yield f"One block takes one {root}: {plural(fibre.count, 'choice')}."
    elif fibre.count:
        yield f"The blocks of A can be made from these in {plural(fibre.count, 'way')}."
    elif len(sizes) > 1 or inside:
        yield "No choice of roots gives the blocks of A."


def _number_of_roots(fibre: Fibre) -> int:
    """In the closure, with their multiplicities."""
    g = fibre.component.factor
    return fibre.f.pullback(g).degree // g.degree


def _eigenvalue(fibre: Fibre, names: Names) -> tuple[Prose, Node]:
    """The eigenvalue as the subject of a sentence, and as it stands in formulas."""
    if fibre.component.factor.degree == 1:
        return prose("the eigenvalue {}", brief(value := names.eigenvalue(fibre))), value
    exact = fibre.write_eigenvalue("x")
    if isinstance(exact, PickedRoot) and exact.value is None:
        template = "each root {} of {}, where X must choose alike"
        return prose(template, LAMBDA, brief(exact.left)), LAMBDA
    name = names.eigenvalue(fibre)
    if not isinstance(exact, PickedRoot):
        subject = prose("the eigenvalue {}", equated(name, exact))
    elif fibre.eigenvalue is None:
        subject = prose("the eigenvalue {} number {}", name, str(exact.value))
    else:
        subject = prose("the eigenvalue {} ≈ {}", name, approximately(fibre.eigenvalue))
    pair = ", whose conjugate a real X must treat in the conjugate way"
    return (*subject, pair) if fibre.degree > 1 else subject, name


def _root(fibre: Fibre, root: int, eigenvalue: Node) -> Prose:
    kind, exact = fibre.covering.roots[root], fibre.write_root(root, eigenvalue, "x")
    m, pair = kind.multiplicity, " and its conjugate" if kind.degree > 1 else ""
    fold = f" ({_FOLD.get(m, f'{m}-fold')})" if m > 1 else ""
    if not isinstance(exact, PickedRoot):
        return joined("", [brief(exact), pair, fold])
    if exact.value is None:
        return prose("the roots of {}{}", brief(exact.left), fold)
    if fibre.eigenvalue is None:
        return (f"number {exact.value}{fold}",)
    return prose("≈ {}{}{}", approximately(fibre.numbers(root)[0]), pair, fold)


def _jordan_form(problem: Problem) -> Matrix[Scalar]:
    return direct_sum([component.matrix for component in problem.components])


def _basis(problem: Problem) -> Matrix[Scalar]:
    return side_by_side(component.basis for component in problem.components)


def _jordan_basis(problem: Problem) -> Prose:
    split = all(component.factor.degree == 1 for component in problem.components)
    return prose(
        "With the {} basis {}, we have {}.",
        "Jordan" if split else "companion-Jordan",
        equated(_P, of_matrix(_basis(problem))),
        equated(beside(Power(_P, -1), A, _P), of_matrix(_jordan_form(problem))),
    )


def _member(problem: Problem, family: SolutionFamily[Scalar]) -> Prose:
    solution = family.representative
    member, matrix = solution._member, solution._member.readable
    if matrix is None:
        numbers = prose(" So {} is about {}.", X, preview(member)) if member.is_enclosed else ""
        return prose("{}.{}", member.closed_form().inline(), numbers)
    if (q := solution.polynomial()) is not None:
        powers = [Symbol("I"), *(monomial([A], [i + 1]) for i in range(q.degree))]
        terms = [
            (expression(q.field, c), M) for c, M in zip(q.coefficients(), powers, strict=False)
        ]
        in_A = brief(combination(reversed(terms)), instead="a polynomial in A")
        return prose("{}.", equated(X, in_A, of_matrix(matrix)))
    sentence = equated(X, of_matrix(matrix))
    if _jordan_form(problem) != problem.A:
        P = matrix.field.matrix(_basis(problem))
        Y = equated(_Y, of_matrix(P.solve(matrix @ P)))
        sentence = prose("{}, which is {} for {}", sentence, beside(_P, _Y, Power(_P, -1)), Y)
    if family._short_form is None:
        ending = "and its conjugates by the invertible matrices that commute with A."
        return prose("{}, {}", sentence, ending)
    return prose(
        "{}. Its members have the form {}.", sentence, family._short_form._display.inline()
    )
