"""The roots that the conditions allow as eigenvalues, and the covers that use only those."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property

import attrs

from polymateq._algebra.constructions import as_row
from polymateq._engine.conditions.entries import meets
from polymateq._engine.conditions.names import Names, is_normal
from polymateq._engine.covering import Cover, Covering, RootKind, cover_of, covering
from polymateq._engine.solver import Solver
from polymateq._numbers.conjugation import is_on_unit_circle, is_one, sign
from polymateq._numbers.enclosure import approximately, enclose_number
from polymateq._numbers.isolation import Algebraic
from polymateq._progress import tracked
from polymateq._writing.prose import FIBRE, LAMBDA, math, of_node

_RADIUS = Fraction(1, 2**40)
_TESTS: dict[str, tuple[str, Callable[[Algebraic], bool]]] = {
    "definite": ("positive", lambda mu: sign(mu) == 1),
    "semidefinite": ("nonnegative", lambda mu: sign(mu) in (0, 1)),
    "hermitian": ("real", lambda mu: mu.side == 0),
    "unitary": ("on the unit circle", is_on_unit_circle),
}


@attrs.frozen(eq=False)
class Narrowed:
    """A site with some of its roots."""

    method: Solver
    site: int
    roots: tuple[int, ...]
    covering: Covering
    """It numbers the roots by their places in `roots`."""
    demands: tuple[str, ...]

    def covers(self) -> Iterator[Cover]:
        for index in range(self.covering.count):
            cover = self.covering.cover(index)
            yield tuple(attrs.evolve(use, root=self.roots[use.root]) for use in cover)

    @cached_property
    def single(self) -> list[Cover]:
        """The covers of dimension 0: one root keeps every block whole."""
        sizes = self.covering.sizes
        return [
            cover_of((root, size) for size in sizes)
            for root, kind in zip(self.roots, self.covering.roots, strict=True)
            if kind.degree == 1 and (kind.multiplicity == 1 or sizes[0] == 1)
        ]

    def failure(self) -> str:
        g, value = (
            self.method.fibres[self.site].component.factor,
            self.method.fibres[self.site].eigenvalue,
        )
        if g.degree == 1:
            which = f"the eigenvalue {LAMBDA} = {math(-g(0))}"
        elif value is not None:
            which = f"the eigenvalue {LAMBDA} {of_node(('≈ ', approximately(value)))}"
        else:
            which = f"an eigenvalue {LAMBDA} that is a root of {math(g, instead='one factor')}"
        fitting = " that fits its blocks" if self.roots else ""
        if self.method.problem.domain.is_exact and not self.roots:
            fitting = " that a matrix over this field can have"
        return (
            f"The eigenvalues of X would be {' and '.join(self.demands)}. But for {which} of A, "
            f"{FIBRE} has no such root{fitting}."
        )


def numbers(method: Solver, site: int, root: int) -> Sequence[Algebraic]:
    """The eigenvalues that X has if it uses this root, up to complex conjugation."""
    return method.fibres[site].numbers(root)


def narrowed(method: Solver, names: Names) -> list[Narrowed]:
    strongest = [name for name in ("definite", "semidefinite", "hermitian") if name in names][:1]
    tests = dict(_TESTS[name] for name in (*strongest, *names & {"unitary"}))
    if "nonnegative" in names:
        bound = Fraction(1) if "stochastic" in names else _largest_positive(method)
        words = "at most 1" if "stochastic" in names else "at most its Perron root"
        tests[f"{words} in absolute value"] = lambda mu: not _exceeds(mu, bound)
    found, p = [], method.problem.f.expanded()
    for i, site in enumerate(tracked("side conditions", method.fibres)):
        kinds, demands = site.covering.roots, list(tests)
        roots = list(range(len(kinds)))
        if "integer" in names and method.problem.domain.is_exact:
            roots = [r for r in roots if meets(as_row(site.minimal(r)), {"integer"})]
            demands += ["algebraic integers"]
        if tests:
            roots = [
                r
                for r in roots
                if all(t(mu) for mu in numbers(method, i, r) for t in tests.values())
            ]
        if "stochastic" in names and not site.component.factor(p(1)) and site.covering.rigid:
            roots = [r for r in roots if any(map(is_one, numbers(method, i, r)))]
            demands += ["1 on the vector of ones"]
        kept = [RootKind(kinds[r].degree, 1) if is_normal(names) else kinds[r] for r in roots]
        covers = covering(site.covering.sizes, tuple(kept))
        found.append(Narrowed(method, i, tuple(roots), covers, tuple(demands)))
    return found


def _exceeds(mu: Algebraic, bound: Fraction) -> bool:
    """True only if that is certain."""
    disc = enclose_number(mu, _RADIUS)
    return disc.real**2 + disc.imag**2 > (bound + disc.radius) ** 2


def _largest_positive(method: Solver) -> Fraction:
    """A bound on the spectral radius of a nonnegative solution, which is one of its eigenvalues."""
    discs = (
        enclose_number(mu, _RADIUS)
        for i, site in enumerate(method.fibres)
        for root in range(len(site.covering.roots))
        for mu in numbers(method, i, root)
        if sign(mu) == 1
    )
    return max((disc.real + disc.radius for disc in discs), default=Fraction(0))
