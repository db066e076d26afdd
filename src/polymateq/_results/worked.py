"""A small equation worked by hand: from the eigenvalues of A to the matrices X."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import cast

from polymateq._algebra.constructions import (
    compositional_inverse,
    direct_sum,
    product,
    side_by_side,
    variable,
)
from polymateq._algebra.expressions import expression, polynomial_in
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar, height
from polymateq._algebra.spec import is_numeric
from polymateq._engine.fibres.exact import ExactMethod
from polymateq._engine.fibres.numeric import ContinuumMethod
from polymateq._engine.fibres.spectrum import FormalRoot
from polymateq._engine.formulas.formula import ByFormula
from polymateq._engine.formulas.naming import Names
from polymateq._engine.formulas.values import AlgebraicMatrix, about
from polymateq._engine.problem import Method, Problem
from polymateq._engine.tally import Tally
from polymateq._numbers.embedding import is_real
from polymateq._numbers.isolation import Algebraic
from polymateq._results.explaining import conclusion
from polymateq._results.family import SolutionFamily
from polymateq._results.obstructions import Obstruction, sizes_in_words
from polymateq._syntax.document import PickedRoot
from polymateq._syntax.numerals import write_count
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import Node, Symbol, combination, monomial
from polymateq._syntax.writer import write_node
from polymateq._writing.prose import LAMBDA, field_name, formula, inline, math, of_node

_MOST_SIZE, _MOST_DEGREE, _MOST_BITS, _MOST_SITES, _MOST_SHOWN = 6, 8, 64, 6, 4
_MU = formula("μ", r"\mu")
_EIGENVECTOR, _IMAGE = formula("Xv = μv", r"Xv = \mu v"), formula("Av = p(μ)v", r"Av = p(\mu) v")
_FOLD = {2: "double", 3: "triple"}


def is_small(method: Method[E]) -> bool:
    problem = method.problem
    if problem.A.shape[0] > _MOST_SIZE or problem.p.degree > _MOST_DEGREE or not method.exhaustive:
        return False
    values = chain(problem.p.coefficients(), *problem.A.rows())
    taken = {"λ", "μ", "x", "A", "I"} & set(problem.K.spec._names)
    return (
        not taken and len(method.sites) <= _MOST_SITES and height(problem.K, values) <= _MOST_BITS
    )


def worked(
    tally: Tally[E], obstructions: Sequence[Obstruction[E]], families: Iterable[SolutionFamily[E]]
) -> Iterator[str]:
    method = tally.method
    problem = method.problem
    if obstructions and (reason := short_reason(problem)):
        yield reason
    else:
        yield _characteristic(problem)
        yield (
            f"If X is a solution and {_EIGENVECTOR}, then {_IMAGE}. "
            f"So each eigenvalue {_MU} of X is a root of "
            f"{_scalar_equation(problem.p, LAMBDA)} for an eigenvalue {LAMBDA} of A. As X commutes "
            "with A, it preserves each generalized eigenspace of A, and can be found on each apart."
        )
        failing = [i for i, site in enumerate(method.sites) if not site.count]
        names = Names(problem.p)
        for index in failing[:1] or range(len(method.sites)):
            yield " ".join(_at_an_eigenvalue(method, index, names)).strip()
    if obstructions:
        yield "So there is no solution."
        return
    yield conclusion(tally)
    shown = list(islice(families, _MOST_SHOWN))
    if any(family.dimension for family in shown):
        yield from _jordan_basis(problem)
    yield from (
        _family(number, family, tally.count == tally.families)
        for number, family in enumerate(shown, 1)
    )
    if tally.families > len(shown):
        yield f"The other {write_count(tally.families - len(shown))} are found in the same way."


def short_reason(problem: Problem[E]) -> str | None:
    """Why A has no m-th root, if its determinant or its being nilpotent shows it."""
    p, K, m, n = problem.p, problem.K, problem.p.degree, problem.A.shape[0]
    x, (first, *others) = variable(K), problem.components
    if p != x**m or n == 1:
        return None
    power = -(-n // m)
    if not others and first.factor == x and first.sizes[0] > power:
        return (
            f"A is nilpotent, so a solution X would be nilpotent too, and {math(f'X^{n}')} = 0, as "
            f"X is {n}x{n}. Then {_power('A', power)} = {math(f'X^{m * power}')} = 0. But A has a "
            f"Jordan block of size {first.sizes[0]}, so {_power('A', power)} is not 0."
        )
    det, over = problem.A.det(), field_name(problem.field_name)
    opening = formula(f"det(X)^{m} = det(A)", rf"\det(X)^{{{m}}} = \det(A)")
    opening = f"A solution would have {opening} = {math(det)}"
    real = problem.continuum != "CC" and is_numeric(K.spec) and is_real(K.spec)
    if real and m % 2 == 0 and K.sign(det) < 0:
        return (
            f"{opening}. This determinant is negative, and an even power of a real number is not."
        )
    if not problem.continuum and not (x**m - det).factor(up_to=1):
        return f"{opening}, and no element of {over} has that power."
    return None


def _power(name: str, exponent: int) -> str:
    return of_node(monomial([Symbol(name)], [exponent]))


def _scalar_equation(p: Polynomial[E], right: str) -> str:
    return f"{math(write_node(polynomial_in(p, 'μ')))} = {right}"


def _factored(factors: Iterable[tuple[Polynomial[E], int]]) -> str:
    powers = [(polynomial_in(g, "x"), m) for g, m in factors]
    return math(write_node(monomial(*zip(*powers, strict=True))))


def _characteristic(problem: Problem[E]) -> str:
    factors = [(c.factor, sum(c.sizes)) for c in problem.components]
    whole = math(product(problem.K, (g**m for g, m in factors)))
    opening = f"The characteristic polynomial of A is {whole}"
    if _factored(factors) != whole and (len(factors) > 1 or factors[0][1] > 1):
        return f"{opening} = {_factored(factors)}."
    irreducible = f", which is irreducible over {field_name(problem.K.name)}"
    return f"{opening}{irreducible if factors[0][0].degree > 1 else ''}."


def _listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _fold(m: int) -> str:
    return f" ({_FOLD.get(m, f'{m}-fold')})" if m > 1 else ""


def _at_an_eigenvalue(method: Method[E], index: int, names: Names[E]) -> Iterator[str]:
    site = method.sites[index]
    sizes, kinds = site.component.sizes, site.covering.roots
    if isinstance(method, ExactMethod):
        subject, value, home, roots = _over_the_field(method, index)
    else:
        subject, value, home, roots = _over_continuum(
            cast("ContinuumMethod", method), index, cast("Names[Scalar]", names)
        )
    blocks = "one Jordan block, of size" if len(sizes) == 1 else "Jordan blocks of sizes"
    yield f"At {subject}, A has {blocks} {sizes_in_words(sizes)}."
    told = [
        (kind, root + _fold(kind.multiplicity)) for kind, root in zip(kinds, roots, strict=True)
    ]
    inside = [root for kind, root in told if kind.degree == 1]
    found = (
        f"the {'roots' if len(inside) > 1 else 'root'} {_listed(inside)}" if inside else "no root"
    )
    yield f"The equation {_scalar_equation(method.problem.p, value)} has {found} in {home}."
    if outside := [root for kind, root in told if 1 < kind.degree <= len(sizes)]:
        yield (
            f"Outside it there are {_listed(outside)}. X can have such a root only together with "
            "its conjugates, each on blocks of A of the same sizes."
        )
    elif sum(k.multiplicity for k in kinds if k.degree == 1) < method.problem.p.degree:
        yield "A root outside it would bring its conjugates, and A has too few blocks for them."
    if sizes[0] > 1 and any(kind.multiplicity > 1 for kind in kinds):
        yield (
            "At a simple root, a Jordan block of X gives a block of A of the same size. At an "
            "m-fold root, p cuts it into m blocks, of sizes as equal as possible."
        )
    if not site.count:
        yield "No choice of roots gives the blocks of A." if len(sizes) > 1 or inside else ""
    elif len(sizes) == 1:
        root = "simple root" if sizes[0] > 1 else "root"
        yield f"One block takes one {root}: {plural(site.count, 'choice')}."
    else:
        yield f"The blocks of A can be made from these in {plural(site.count, 'way')}."


def _over_the_field(method: ExactMethod[E], index: int) -> tuple[str, str, str, list[str]]:
    """The eigenvalue as a subject and as a value, the field of its roots, and each root."""
    p, g = method.problem.p, method.sites[index].component.factor
    home = field_name(method.problem.field_name)

    def root(h: Polynomial[E]) -> str:
        if h.degree > g.degree:
            return f"the roots of {math(h)}"
        return math(
            write_node(polynomial_in(compositional_inverse(p, h), "λ")) if h.degree > 1 else -h(0)
        )

    roots = list(map(root, method.roots[index].minimal))
    if g.degree == 1:
        return f"the eigenvalue {math(-g(0))}", math(-g(0)), home, roots
    subject = f"each root {LAMBDA} of {math(g)}, where X must choose alike"
    return subject, LAMBDA, f"{home}({LAMBDA})", roots


def _over_continuum(
    method: ContinuumMethod, index: int, names: Names[Scalar]
) -> tuple[str, str, str, list[str]]:
    site, (value, fibre) = method.sites[index], method.roots_at(index)
    g = site.component.factor
    home = field_name("CC" if site.degree == 2 else method.problem.field_name)

    def shown(number: Algebraic | FormalRoot[Scalar], exact: Node | PickedRoot) -> str:
        if not isinstance(exact, PickedRoot):
            return of_node(exact)
        return about(number) if isinstance(number, Algebraic) else f"number {exact.value}"

    eigenvalue = names.eigenvalue(g, value)
    roots = [
        shown(mu.number, names.value_of_root(g, value, mu.number))
        + (" and its conjugate" if mu.kind.degree > 1 else "")
        for mu in fibre
    ]
    subject = f"the eigenvalue {of_node(eigenvalue)}"
    if g.degree > 1:
        exact = names.value_of_eigenvalue(g, value)
        subject += f"{' ' if isinstance(exact, PickedRoot) else ' = '}{shown(value, exact)}"
    subject += (
        ", whose conjugate a real X must treat in the conjugate way" if site.degree == 2 else ""
    )
    return subject, of_node(eigenvalue), home, roots


def _jordan_basis(problem: Problem[E]) -> Iterator[str]:
    P, J = _basis(problem), direct_sum([c.matrix for c in problem.components])
    if problem.A != J:
        kind = (
            "Jordan"
            if all(c.factor.degree == 1 for c in problem.components)
            else "companion-Jordan"
        )
        form = f"{_conjugated('A', False)} = {inline(J)}"
        yield f"With the {kind} basis {math('P')} = {inline(P)}, we have {form}."


def _basis(problem: Problem[E]) -> Matrix[E]:
    return side_by_side(component.basis for component in problem.components)


def _conjugated(middle: str, back: bool) -> str:
    if back:
        return formula(f"P {middle} P^-1", f"P {middle} P^{{-1}}")
    return formula(f"P^-1 {middle} P", f"P^{{-1}} {middle} P")


def _family(number: int, family: SolutionFamily[E], all_single: bool) -> str:
    problem, solution = family._method.problem, family.representative
    X = solution.matrix
    opening = f"Family {number}, of dimension {family.dimension}, holds"
    opening = f"Solution {number}:" if all_single else opening
    if isinstance(X, ByFormula) and X.readable is None:
        numbers = f" So {math('X')} is about {inline(X)}." if isinstance(X, AlgebraicMatrix) else ""
        return f"{opening} {solution.closed_form()._prose}.{numbers}"
    if (q := solution.polynomial()) is not None:
        terms = [
            (expression(q.field, c), monomial([Symbol("A")], [i]) if i else Symbol("I"))
            for i, c in enumerate(q.coefficients())
        ]
        in_A = math(write_node(combination(reversed(terms))), instead="a polynomial in A")
        return f"{opening} {math('X')} = {in_A} = {inline(X)}."
    sentence = f"{opening} {math('X')} = {inline(X)}"
    if direct_sum([c.matrix for c in problem.components]) != problem.A:
        P = X.field.matrix(_basis(problem))
        Y = inline(P.solve(X._stored() @ P))
        sentence += f", which is {_conjugated('Y', True)} for {math('Y')} = {Y}"
    if family._short_form is None:
        return f"{sentence}, and its conjugates by the invertible matrices that commute with A."
    return f"{sentence}. Its members have the form {family._short_form._prose}."
