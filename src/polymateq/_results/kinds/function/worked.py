"""A small equation worked by hand: from the eigenvalues of A to the matrices X.

A fibre holds the roots of f(x) = λ for one eigenvalue λ of A. A cover is one way to give
X Jordan blocks at those roots, so that f(X) has the blocks of A at λ.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from polymateq._algebra.algorithms.constructions import direct_sum, product, side_by_side
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.phrases import of_field
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._engine.covering import RootKind, Use
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.explicit import ExplicitRing
from polymateq._engine.formulas.naming import Names
from polymateq._engine.formulas.small_fields import READABLE_BITS, if_small
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._numbers.display.phrases import of_element, of_matrix, plain, plain_polynomial
from polymateq._numbers.display.simplest_form import of_expression
from polymateq._numbers.fields import embedding
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.roots.enclosure import approximately
from polymateq._results.kinds.function.obstructions import blocks_at, home_of, short_reason
from polymateq._results.kinds.function.outline import NONE, conclusion
from polymateq._results.kinds.function.similarity import SimilarityClass
from polymateq._results.values.deferred import preview
from polymateq._results.values.family import SolutionFamily
from polymateq._syntax.document import (
    Phrase,
    PickedRoot,
    Prose,
    brief,
    equated,
    joined,
    listed,
    prose,
)
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import Node, Power, Symbol, beside, combination, monomial

if TYPE_CHECKING:
    from polymateq._results.kinds.function.question import FunctionQuestion

_MOST_DEGREE, _MOST_FIBRES, _MOST_SHOWN, _MOST_WAYS = 12, 6, 4, 6
_FOLD = {2: "double", 3: "triple"}


def is_small(solver: Solver) -> bool:
    """Say whether the equation is small enough to work by hand, and was solved completely."""
    problem = solver.problem
    is_short = problem.is_small and problem.f.degree <= _MOST_DEGREE
    return is_short and solver.exhaustive and len(solver.fibres) <= _MOST_FIBRES


def worked(question: FunctionQuestion[Scalar]) -> Iterator[Prose]:
    """Yield the paragraphs of the worked solution."""
    solver = question.solver
    problem, tally = solver.problem, solver.tally
    if problem.f.is_polynomial and problem.f.degree == 1 and solver.exhaustive:
        yield _of_degree_one(solver)
        return
    if not tally.families and (reason := short_reason(problem)):
        yield from (reason, NONE)
        return
    yield _characteristic(problem)
    P = _eigenvectors(solver)
    yield from _by_eigenspaces(problem) if P is None else _by_diagonalizing(problem, P)
    names, failing = (
        Names(problem.K.spec, problem.wording.letters),
        [fibre for fibre in solver.fibres if not fibre.count],
    )
    for fibre in failing[:1] or solver.fibres:
        yield joined(" ", _at_an_eigenvalue(problem, fibre, names))
    if failing:
        yield NONE
        return
    yield conclusion(solver)
    shown = [SimilarityClass(question, c) for c in islice(tally.choices(), _MOST_SHOWN)]
    if (
        P is None
        and any(family.dimension for family in shown)
        and _jordan_form(problem) != problem.A
    ):
        yield _jordan_basis(problem)
    for number, family in enumerate(shown, 1):
        opening = f"Family {number}, of dimension {family.dimension}, holds"
        opening = f"Solution {number}:" if tally.count == tally.families else opening
        yield prose("{} {}", opening, _member(problem, family, P))
    if tally.families > len(shown):
        yield prose("The other {} are found in the same way.", tally.families - len(shown))


def _by_eigenspaces(problem: Problem) -> Iterator[Prose]:
    X, A = problem.wording.unknown, problem.wording.constant
    mu, value, v = map(problem.letter, ["μν", "λκ", "vwu"])
    yield problem.say(
        "If {X} is a solution and {}, then {} with {}. So each eigenvalue {μ} of {X} belongs to an "
        "eigenvalue {λ} of {A}. As {X} commutes with {A}, it maps each generalized eigenspace of "
        "{A} into itself, and we can take these one at a time.",
        equated(beside(X, v), beside(mu, v)),
        equated(beside(A, v), beside(value, v)),
        problem.for_numbers(),
    )


def _eigenvectors(solver: Solver) -> Matrix[Scalar] | None:
    """Return a basis of eigenvectors of A, if they are short and every solution has one too."""
    problem, components = solver.problem, solver.problem.components
    if any(c.sizes[0] > 1 or c.factor.degree > 2 for c in components):
        return None
    repeated = (fibre for fibre in solver.fibres if fibre.component.sizes[1:])
    if any(kind.multiplicity > 1 for fibre in repeated for kind in fibre.covering.roots):
        return None
    if all(c.factor.degree == 1 for c in components):
        return _basis(problem)
    if not is_numeric(problem.K.spec):
        return None

    def build() -> Matrix[Scalar]:
        values = [z for c in components for z in embedding.roots(c.factor)]
        ring = ExplicitRing.holding(problem.K.spec, {z: z.expression() for z in values})
        A = ring.field.matrix(problem.A)
        return side_by_side((A - A**0 * ring.number(z)).kernel() for z in values)

    return if_small(build, [problem.A], READABLE_BITS)


def _by_diagonalizing(problem: Problem, basis: Matrix[Scalar]) -> Iterator[Prose]:
    P, D, Y = map(problem.letter, ["PQR", "DEF", "YZW"])
    diagonal = basis.solve(basis.field.matrix(problem.A) @ basis)
    yield problem.say(
        "It has a basis of eigenvectors, the columns of {}. So {}, with {}.",
        equated(P, of_matrix(basis)),
        equated(problem.wording.constant, beside(P, D, Power(P, -1))),
        equated(D, of_matrix(diagonal)),
    )
    is_repeated = any(c.sizes[1:] for c in problem.components)
    yield problem.say(
        "A solution commutes with {A}, so it has these eigenvectors too{}. That is, {} for a "
        "diagonal {}, whose entry {μ} in the place of each eigenvalue {λ} solves {}.",
        ", if those of a repeated eigenvalue are suitably chosen" if is_repeated else "",
        equated(problem.wording.unknown, beside(P, Y, Power(P, -1))),
        Y,
        problem.for_numbers(),
    )


def _of_degree_one(solver: Solver) -> Prose:
    problem, X0 = solver.problem, solver.member(next(solver.tally.choices())).explicit()
    K, (c, a) = problem.K, problem.f.constants.rows()[0]
    steps = [problem.say("subtract {} from the diagonal of {A}", of_element(K, c))] if c else []
    steps += [prose("divide by {}", of_element(K, a))] if a != K.one else []
    solution = equated(problem.wording.unknown, of_matrix(X0))
    return prose(
        "The equation is linear, so {}: {}.", listed(steps or [problem.say("{X} is {A}")]), solution
    )


def _characteristic(problem: Problem) -> Prose:
    factors = [c.factor for c in problem.components]
    powers = [sum(c.sizes) for c in problem.components]
    x = problem.letter("xλκ").name
    whole = plain_polynomial(product(problem.K, map(pow, factors, powers)), x)
    factored = monomial((plain_polynomial(g, x) for g in factors), powers)
    opening = problem.say("The characteristic polynomial of {A} is {}", brief(whole))
    if factored != whole:
        return prose("{}.", equated(opening, brief(factored)))
    if factors[0].degree == 1:
        return prose("{}.", opening)
    return prose("{}, which is irreducible over {}.", opening, of_field(problem.K.spec))


def _at_an_eigenvalue(problem: Problem, fibre: Fibre, names: Names) -> Iterator[Phrase]:
    sizes, kinds = fibre.component.sizes, fibre.covering.roots
    subject, value = _eigenvalue(problem, fibre, names)
    yield blocks_at(problem, fibre, subject)
    if fibre.degree > 1:
        template = "Since {X} has its entries in {}, what it does here fixes what it does at {}."
        others = "the conjugate eigenvalue" if fibre.degree == 2 else "the conjugate eigenvalues"
        yield problem.say(template, problem.domain.phrase, others)
    roots = [_root(problem, fibre, root, value) for root in range(len(kinds))]
    told = [(k.degree, (*root, *_fold(k))) for root, k in zip(roots, kinds, strict=True)]
    inside = [root for degree, root in told if degree == 1]
    found = prose("the roots {}" if inside[1:] else "the root {}", listed(inside))
    equation, home = problem.for_numbers(brief(of_expression(value))), home_of(problem, fibre)
    yield prose("The equation {} has {} in {}.", equation, found if inside else "no root", home)
    if outside := [root for degree, root in told if 1 < degree <= len(sizes)]:
        yield problem.say(
            "Outside it there are {}. {X} can have such a root only together with "
            "its conjugates, {}.",
            listed(outside),
            "each on blocks of the same sizes" if sizes[0] > 1 else "each as often",
        )
    elif sum(kind.multiplicity for kind in kinds if kind.degree == 1) < _number_of_roots(fibre):
        yield problem.say(
            "A root outside it would bring its conjugates, and there is no room for them."
        )
    if sizes[0] > 1 and any(kind.multiplicity > 1 for kind in kinds):
        yield problem.say(
            "At a simple root, a Jordan block of {X} stays one block in {fX}. At an m-fold root "
            "it falls into m blocks, of sizes as equal as possible."
        )
    if fibre.count:
        yield _ways(problem, fibre, roots)
    elif len(sizes) > 1 or inside:
        yield problem.say("No choice of roots gives {A}.")


def _ways(problem: Problem, fibre: Fibre, roots: Sequence[Prose]) -> Prose:
    """Return the sentence that says which eigenvalues and blocks X can have over this
    eigenvalue.
    """
    sizes, choices = fibre.component.sizes, plural(fibre.count, "choice")
    if len(sizes) == 1:
        return problem.say("{X} takes one {}root here: {}.", "simple " * (sizes[0] > 1), choices)
    if fibre.count > _MOST_WAYS:
        return problem.say("That leaves {} for {X} here.", choices)

    def in_words(use: Use) -> Prose:
        size = f" in a Jordan block of size {use.size}" if use.size > 1 else ""
        copies = {1: "", 2: " twice"}.get(use.copies, f" {use.copies} times")
        return prose("{}{}{}", roots[use.root], size, copies)

    ways = [listed(list(map(in_words, fibre.cover(i)))) for i in range(fibre.count)]
    ways[1:] = [*ways[1:-1], prose("or {}", ways[-1])] if ways[1:] else []
    return problem.say(
        "That leaves {} for the eigenvalues of {X}: {}.", choices, joined("; ", ways)
    )


def _number_of_roots(fibre: Fibre) -> int:
    """Count the roots of f(x) = λ in the algebraic closure, with multiplicities."""
    g = fibre.component.factor
    return fibre.f.pullback(g).degree // g.degree


def _eigenvalue(problem: Problem, fibre: Fibre, names: Names) -> tuple[Prose, Node]:
    """Introduce the eigenvalue as `Problem.eigenvalue` does, but exactly, by its name in
    formulas.
    """
    if fibre.component.factor.degree == 1:
        return problem.eigenvalue(fibre)[0], names.eigenvalue(fibre)
    exact = fibre.write_eigenvalue("x")
    if isinstance(exact, PickedRoot) and exact.value is None:
        return problem.eigenvalue(fibre)[0], problem.letter("λκ")
    name = names.eigenvalue(fibre)
    if not isinstance(exact, PickedRoot):
        return prose("the eigenvalue {}", equated(name, of_expression(exact))), name
    if fibre.eigenvalue is None:
        return prose("the eigenvalue {} number {}", name, str(exact.value)), name
    return prose("the eigenvalue {} ≈ {}", name, approximately(fibre.eigenvalue)), name


def _root(problem: Problem, fibre: Fibre, root: int, eigenvalue: Node) -> Prose:
    exact = fibre.write_root(root, eigenvalue, problem.letter("xμν").name)
    pair = " and its conjugate" if fibre.covering.roots[root].degree > 1 else ""
    if not isinstance(exact, PickedRoot):
        return joined("", [brief(of_expression(exact)), pair])
    if exact.value is None:
        return prose("the roots of {}", brief(exact.left))
    if fibre.eigenvalue is None:
        return (f"number {exact.value}",)
    return prose("≈ {}{}", approximately(fibre.numbers(root)[0]), pair)


def _fold(kind: RootKind) -> Prose:
    m = kind.multiplicity
    return (f" ({_FOLD.get(m, f'{m}-fold')})",) if m > 1 else ()


def _jordan_form(problem: Problem) -> Matrix[Scalar]:
    return direct_sum([component.matrix for component in problem.components])


def _basis(problem: Problem) -> Matrix[Scalar]:
    return side_by_side(component.basis for component in problem.components)


def _jordan_basis(problem: Problem) -> Prose:
    P = problem.letter("PQR")
    split = all(component.factor.degree == 1 for component in problem.components)
    return prose(
        "With the {} basis {}, we have {}.",
        "Jordan" if split else "companion-Jordan",
        equated(P, of_matrix(_basis(problem))),
        equated(
            beside(Power(P, -1), problem.wording.constant, P), of_matrix(_jordan_form(problem))
        ),
    )


def _member(
    problem: Problem, family: SolutionFamily[Scalar], eigenvectors: Matrix[Scalar] | None
) -> Prose:
    solution, X, A = family.representative, problem.wording.unknown, problem.wording.constant
    member, matrix = solution._member, solution._member.readable
    if (
        eigenvectors is not None
        and not family.dimension
        and (shown := _by_its_diagonal(problem, member, eigenvectors))
    ):
        return shown
    if matrix is None or member.cells is None:
        is_rounded = member.is_enclosed and member.cells is None
        numbers = prose(" So {} is about {}.", X, preview(member)) if is_rounded else ""
        return prose("{}.{}", solution.closed_form()._formula.inline(), numbers)
    if (q := solution.polynomial()) is not None:
        powers = [Symbol("I"), *(monomial([A], [i + 1]) for i in range(q.degree))]
        terms = [(plain(q.field, c), M) for c, M in zip(q.coefficients(), powers, strict=False)]
        in_A = brief(combination(reversed(terms)), instead=prose("a polynomial in {}", A))
        return prose("{}.", equated(X, in_A, preview(member)))
    sentence = equated(X, preview(member))
    if _jordan_form(problem) != problem.A and (
        eigenvectors is None or eigenvectors == _basis(problem)
    ):
        basis, P, Y = matrix.field.matrix(_basis(problem)), *map(problem.letter, ["PQR", "YZW"])
        inner = equated(Y, of_matrix(basis.solve(matrix @ basis)))
        sentence = prose("{}, which is {} for {}", sentence, beside(P, Y, Power(P, -1)), inner)
    if family._short_form is None:
        return prose("{}, and what is similar to it in that way.", sentence)
    return prose("{}. Its members have the form {}.", sentence, family._short_form._inline)


def _by_its_diagonal(problem: Problem, member: Member, basis: Matrix[Scalar]) -> Prose | None:
    """Return the sentence X = P·Y·P⁻¹ for an isolated solution, if its field is small."""
    if (X := member.small()) is None or (
        both := if_small(partial(together, X, [basis]), [basis], READABLE_BITS)
    ) is None:
        return None
    P, Y = map(problem.letter, ["PQR", "YZW"])
    inner, value = of_matrix(both[1].solve(both[0] @ both[1])), preview(member)
    whole = equated(problem.wording.unknown, beside(P, Y, Power(P, -1)))
    whole = joined(" ≈ " if value.is_rounded else " = ", [whole, value])
    return prose("{}, for {}.", whole, equated(Y, inner))
