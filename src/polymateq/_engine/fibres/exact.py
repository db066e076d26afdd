"""Solving over a field with exact arithmetic: the factors of g(p(x)) supply the pieces."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from random import Random
from typing import Generic

import attrs

from polymateq._algebra.constructions import variable
from polymateq._algebra.factoring import Factor, factor_in_stages, small_factors, stages_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import E
from polymateq._engine.assembly import assemble, local_solution
from polymateq._engine.covering import Cover, RootKind, cover_of, covering
from polymateq._engine.fibres.spectrum import Spectrum
from polymateq._engine.laziness import lazy_product
from polymateq._engine.orbits import class_size, orbit
from polymateq._engine.problem import Choice, Method, Problem, Site
from polymateq._errors import FieldError
from polymateq._forms.blocks import Block
from polymateq._forms.centralizer import random_unit
from polymateq._forms.primary import Primary, primary_components
from polymateq._numbers import embedding
from polymateq._progress import tracked


@attrs.frozen
class Roots(Generic[E]):
    """The roots of p(x) - λ that can matter to one component, by their minimal polynomials."""

    tree: tuple[Factor[E], ...]
    minimal: tuple[Polynomial[E], ...]
    kinds: tuple[RootKind, ...]

    @classmethod
    def of(cls, component: Primary[E], stages: Sequence[Polynomial[E]]) -> Roots[E]:
        g = component.factor
        bound = g.degree * len(component.sizes)  # a root of degree r needs r blocks
        tree = factor_in_stages(g, stages, bound)
        # Roots that keep the blocks whole come first, so the first solution is the plainest.
        found = list(small_factors(tree, bound))
        if len(stages) > 1:
            found.sort(key=lambda f: canonical_key(f[0]))
        found.sort(key=lambda f: (f[0].degree, min(f[1], component.sizes[0]) > 1))
        kinds = tuple(RootKind(h.degree // g.degree, m) for h, m in found)
        return cls(tree, tuple(h for h, _ in found), kinds)

    def blocks(self, cover: Cover) -> list[Block[E]]:
        uses = sorted(cover, key=lambda use: (use.root, -use.size))
        return [Block(self.minimal[use.root], use.size) for use in uses for _ in range(use.copies)]

    def opposite(self, cover: Cover) -> Cover:
        """For an even p, the blocks of -X, where X has one root only."""
        h = self.minimal[cover[0].root]
        root = self.minimal.index(h.compose(-variable(h.field)).monic())
        return tuple(attrs.evolve(use, root=root) for use in cover)

    def cover_of(self, components: Sequence[Primary[E]]) -> Cover:
        """The blocks at these roots, among those of a solution."""
        index = {h: i for i, h in enumerate(self.minimal)}
        return cover_of(
            (index[c.factor], size) for c in components if c.factor in index for size in c.sizes
        )


@attrs.frozen(eq=False)
class ExactMethod(Method[E]):
    problem: Problem[E]
    sites: tuple[Site[E], ...]
    stages: tuple[Polynomial[E], ...]
    roots: tuple[Roots[E], ...]
    proposed: Mapping[tuple[int, Cover], Matrix[E]] = attrs.Factory(dict)
    """A strategy's own matrix for each site and cover that it found."""
    exhaustive: bool = True

    @classmethod
    def of(cls, problem: Problem[E]) -> ExactMethod[E]:
        components, stages = problem.components, stages_of(problem.p)
        roots = tuple(Roots.of(c, stages) for c in tracked("factoring g(p(x))", components))
        sites = tuple(
            Site(c.factor.degree, covering(c.sizes, found.kinds), c)
            for c, found in zip(components, roots, strict=True)
        )
        return cls(problem, sites, stages, roots)

    def factors(self, component: int) -> Sequence[Factor[E]]:
        return self.roots[component].tree

    def blocks(self, choice: Choice) -> tuple[Block[E], ...]:
        blocks = [b for r, cover in zip(self.roots, choice, strict=True) for b in r.blocks(cover)]
        return tuple(sorted(blocks, key=lambda block: canonical_key(block.factor)))

    def _split(
        self, choice: Choice
    ) -> tuple[list[tuple[Primary[E], Block[E]]], dict[int, Matrix[E]]]:
        """The largest block at each site where X is a polynomial in A; X itself at the others."""
        largest, local = [], {}
        for i, (site, cover) in enumerate(zip(self.sites, choice, strict=True)):
            blocks = self.roots[i].blocks(cover)
            if (i, cover) in self.proposed:
                local[i] = self.proposed[i, cover]
            elif site.covering.dimension(cover) == 0:
                largest.append((site.component, blocks[0]))
            else:
                local[i] = local_solution(self.problem.p, site.component, blocks)
        return largest, local

    def _assemble(
        self, largest: list[tuple[Primary[E], Block[E]]], local: Mapping[int, Matrix[E]]
    ) -> Matrix[E]:
        parts = [(self.sites[i].component, Y) for i, Y in local.items()]
        return assemble(self.problem.p, largest, parts)

    @cached_property
    def _representative(self) -> Callable[[Choice], Matrix[E]]:
        """It remembers its latest answer, which the next solution is often the negative of."""
        return lru_cache(maxsize=1)(lambda choice: self._assemble(*self._split(choice)))

    def _is_single(self, choice: Choice) -> bool:
        """Whether the class is one matrix, which is ours to build."""
        pairs = zip(self.sites, choice, strict=True)
        return not self.proposed and not any(s.covering.dimension(cover) for s, cover in pairs)

    def _single(self, choice: Choice) -> Matrix[E]:
        """If p is even, X and -X are solutions together, and only the earlier one is built."""
        if any(cover[0].root for cover in choice) and not any(self.problem.p.coefficients()[1::2]):
            opposite = tuple(map(Roots.opposite, self.roots, choice))
            if opposite < choice:
                return -self._representative(opposite)
        return self._representative(choice)

    def matrix(self, choice: Choice, random: Random | None = None) -> Matrix[E]:
        if self._is_single(choice):
            return self._single(choice)
        largest, local = self._split(choice)
        if random is not None:
            for i, Y in local.items():
                S = random_unit(self.sites[i].component, random)
                local[i] = S @ Y @ S.inverse()
        return self._assemble(largest, local)

    def members(self, choice: Choice) -> Iterator[Matrix[E]]:
        if self._is_single(choice):
            yield self._single(choice)
            return
        largest, local = self._split(choice)
        order = self.problem.K.spec.order
        orbits = []
        for i, Y in local.items():
            site = self.sites[i]
            size = class_size(site.covering, choice[i], order**site.degree) if order else 1
            orbits.append(partial(orbit, site.component, Y, size))
        for conjugates in lazy_product(orbits):
            yield self._assemble(largest, dict(zip(local, conjugates, strict=True)))

    def solves(self, X: object) -> bool:
        try:
            matrix = self.problem.K.matrix(X)
        except FieldError:
            return False
        return matrix.shape == self.problem.A.shape and self.problem.p(matrix) == self.problem.A

    def classify(self, X: object) -> Choice | None:
        if not self.solves(X):
            return None
        components = primary_components(self.problem.K.matrix(X))
        return tuple(roots.cover_of(components) for roots in self.roots)

    def principal(self) -> Choice | None:
        m, choice = self.problem.p.degree, []
        for site, roots in zip(self.sites, self.roots, strict=True):
            spectrum = Spectrum(self.problem.p, site.component.factor, real=False)
            covers = [
                cover_of((i, size) for size in site.component.sizes)
                for i, h in enumerate(roots.minimal)
                if h.degree == site.degree
                and all(mu.is_principal(m, spectrum.image(mu)) for mu in embedding.roots(h))
            ]
            if not covers:
                return None
            choice += covers
        return tuple(choice)
