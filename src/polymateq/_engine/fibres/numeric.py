"""Solving over RR or CC: the complex roots of p(x) - λ supply the pieces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain
from random import Random

import attrs

from polymateq._algebra.constructions import side_by_side
from polymateq._algebra.factoring import Factor
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.covering import cover_of, covering
from polymateq._engine.fibres.spectrum import FormalRoot, Preimage, Spectrum, numeric
from polymateq._engine.formulas.formula import ByFormula
from polymateq._engine.formulas.recipe import Eigenspace, Recipe
from polymateq._engine.formulas.values import AlgebraicMatrix, Eigenvalue, EigenvalueFactor
from polymateq._engine.problem import Choice, Method, Problem, Site
from polymateq._errors import FieldError
from polymateq._forms.blocks import Block
from polymateq._forms.centralizer import random_unit
from polymateq._forms.primary import Primary, primary_components
from polymateq._numbers import embedding
from polymateq._numbers.isolation import Algebraic
from polymateq._progress import tracked
from polymateq._reading.operands import Continuum, read_operands


@attrs.frozen(eq=False)
class ContinuumMethod(Method[Scalar]):
    problem: Problem[Scalar]
    sites: tuple[Site[Scalar], ...]
    spectra: tuple[Spectrum[Scalar], ...]
    places: tuple[tuple[int, int], ...]
    """For each site, its component and the number of its eigenvalue there."""

    @classmethod
    def of(cls, problem: Problem[Scalar], components: Sequence[Primary[Scalar]]) -> ContinuumMethod:
        sites, spectra, places = [], [], []
        for number, component in enumerate(tracked("isolating roots", components)):
            spectra.append(Spectrum(problem.p, component.factor, problem.continuum == "RR"))
            for index, degree in enumerate(spectra[-1].degrees()):
                covers = covering(component.sizes, spectra[-1].kinds(index))
                sites.append(Site(degree, covers, component))
                places.append((number, index))
        return cls(problem, tuple(sites), tuple(spectra), tuple(places))

    @property
    def stages(self) -> Sequence[Polynomial[Scalar]]:
        return (self.problem.p,)

    def factors(self, component: int) -> Sequence[Factor[Scalar]]:
        return self.spectra[component].parts

    def eigenvalue(self, site: int) -> Algebraic | None:
        component, index = self.places[site]
        return self.spectra[component].eigenvalues[index]

    def _jordan_blocks(self, choice: Choice) -> Iterator[tuple[int, Eigenvalue[Scalar], int]]:
        """The site, the eigenvalue and the size of each block of a class."""
        for site, (component, index) in enumerate(self.places):
            for use in sorted(choice[site], key=lambda use: (use.root, -use.size)):
                mu = Eigenvalue(self.spectra[component], index, use.root)
                yield from [(site, mu, use.size)] * use.copies

    def blocks(self, choice: Choice) -> tuple[Block[Scalar], ...]:
        return tuple(Block(EigenvalueFactor(mu), e) for _, mu, e in self._jordan_blocks(choice))

    def roots_at(
        self, site: int
    ) -> tuple[Algebraic | FormalRoot[Scalar], Sequence[Preimage[Scalar]]]:
        """The eigenvalue of a site, and the roots over it."""
        component, index = self.places[site]
        return self.spectra[component].eigenvalues[index], self.spectra[component].preimages(index)

    def _recipe(self, choice: Choice, random: Random | None) -> Recipe[Scalar]:
        components, blocks = self.problem.components, list(self._jordan_blocks(choice))
        offsets, spaces = list(accumulate((c.dimension for c in components), initial=0)), []
        for site, (number, _) in enumerate(self.places):
            (value, roots), c = self.roots_at(site), components[number]
            own = tuple((roots[mu.root], e) for at, mu, e in blocks if at == site)
            space = Eigenspace(c.factor, offsets[number], c.sizes, value, own)
            spaces += [space, space.conjugate()] if self.sites[site].degree == 2 else [space]
        basis = side_by_side(
            c.basis @ random_unit(c, random) if random and len(c.sizes) > 1 else c.basis
            for c in components
        )
        A, distinct = self.problem.A, all(c.sizes == (1,) for c in components)
        return Recipe(self.problem.p, basis, tuple(spaces), distinct and A == A.T)

    def matrix(self, choice: Choice, random: Random | None = None) -> Matrix[Scalar]:
        eigenvalues = tuple(dict.fromkeys(mu for _, mu, _ in self._jordan_blocks(choice)))
        return AlgebraicMatrix(self.problem, choice, self._recipe(choice, random), eigenvalues)

    def differ(self, X: Matrix[Scalar], Y: Matrix[Scalar]) -> bool:
        pairs = zip(chain(*X.enclosure(40)), chain(*Y.enclosure(40)), strict=True)
        return any(
            max(abs(a.real - b.real), abs(a.imag - b.imag)) > a.radius + b.radius for a, b in pairs
        )

    def _as_solution(self, X: object) -> Matrix[Scalar] | None:
        """X over a field that holds p and A too, if it is a solution."""
        problem = self.problem
        try:
            joined = read_operands(
                problem.p, [problem.A, X], Continuum(problem.continuum or "CC"), None
            )
        except FieldError:
            return None
        p, (A, matrix) = joined.p, joined.matrices
        numbers = p.field.spec.parameters == problem.K.spec.parameters
        return matrix if numbers and matrix.shape == A.shape and p(matrix) == A else None

    def solves(self, X: object) -> bool:
        own = isinstance(X, ByFormula) and X.problem == self.problem
        return own or self._as_solution(X) is not None

    def classify(self, X: object) -> Choice | None:
        if isinstance(X, ByFormula) and X.problem == self.problem:
            return X.choice
        matrix = self._as_solution(X)
        return None if matrix is None else self._class_of(matrix)

    def _class_of(self, matrix: Matrix[Scalar]) -> Choice:
        p = matrix.field.polynomial(self.problem.p)
        found: dict[tuple[int, int], list[tuple[int, int]]] = {place: [] for place in self.places}
        for own in primary_components(matrix):
            images = (p.field.polynomial(s.g).compose(p) % own.factor for s in self.spectra)
            number = next(i for i, remainder in enumerate(images) if not remainder)
            for mu in embedding.roots(own.factor):
                if (place := self.spectra[number].locate(mu)) is not None:
                    found[number, place[0]] += [(place[1], size) for size in own.sizes]
        return tuple(map(cover_of, found.values()))

    def principal(self) -> Choice:
        m, choice = self.problem.p.degree, []
        for site, (component, index) in zip(self.sites, self.places, strict=True):
            roots = self.spectra[component].preimages(index)
            value = self.spectra[component].eigenvalues[index]
            root = next(
                i for i, mu in enumerate(roots) if numeric(mu.number).is_principal(m, value)
            )
            choice.append(cover_of((root, size) for size in site.component.sizes))
        return tuple(choice)
