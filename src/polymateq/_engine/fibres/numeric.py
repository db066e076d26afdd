"""The roots μ of f(x) = λ over RR and CC, where λ and μ are exact complex numbers.

Each eigenvalue λ of A has its own *fibre* of roots, and chooses among them independently of its
algebraic conjugates. Over RR, only complex conjugates stay together.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import attrs

from polymateq._algebra.algorithms.factoring import small_factors
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.functions.function import Function
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.covering import RootKind, cover_of, covering, split_kinds
from polymateq._engine.fibres.fibre import Choice, Fibre
from polymateq._engine.fibres.spectrum import Spectrum
from polymateq._forms.primary import Primary
from polymateq._limits import current_limits, enforce, over_limit
from polymateq._numbers.fields import embedding
from polymateq._numbers.fields.conjugation import sign
from polymateq._numbers.roots.isolation import ExactNumber, RadicalRoot, Root, landmark, match
from polymateq._progress import tracked
from polymateq._syntax.document import PickedRoot
from polymateq._syntax.tree import IMAGINARY_UNIT, ONE, ZERO, Node, Number, RootOf, combination


@attrs.frozen(eq=False)
class NumericFibre(Fibre):
    """The complex roots of f(x) = λ at one complex eigenvalue λ.

    Over RR, a number in the upper half plane stands for itself and its conjugate. Over CC, counting
    needs no number at all, so the roots are isolated only on demand.
    """

    _spectrum: Spectrum
    _index: int
    """The place of λ among the eigenvalues of the spectrum."""
    _mirrored: bool = False
    """Whether λ and the roots are replaced by their complex conjugates."""

    @property
    def is_quick(self) -> bool:
        return self._spectrum.is_quick

    @cached_property
    def eigenvalue(self) -> Root:
        value = self._spectrum.eigenvalues[self._index]
        return value.conjugate() if self._mirrored else value

    @cached_property
    def conjugate(self) -> NumericFibre:
        return attrs.evolve(self, mirrored=not self._mirrored)

    @cached_property
    def _roots(self) -> list[ExactNumber]:
        roots = [mu for mu, _ in self._spectrum.roots_over(self._spectrum.eigenvalues[self._index])]
        if any(kind.degree > 1 for kind in self.covering.roots):
            roots = [mu for mu in roots if mu.side >= 0]
        return [mu.conjugate() for mu in roots] if self._mirrored else roots

    def numbers(self, root: int) -> Sequence[ExactNumber]:
        paired = self.degree * self.covering.roots[root].degree > 1
        return [self._roots[root], self.conjugate._roots[root]] if paired else [self._roots[root]]

    def is_zero(self, root: int) -> bool:
        value = self.f.at(self.f.field.zero)
        if value is None or self.component.factor(value):
            return False
        return sign(self.numbers(root)[0]) == 0

    def minimal(self, root: int) -> Polynomial[Scalar]:
        return self._identified(root)[0]

    def as_root(self, root: int) -> Root:
        return self._identified(root)[1]

    def _identified(self, root: int) -> tuple[Polynomial[Scalar], Root]:
        """Return the minimal polynomial of μ over K, and μ as one of its roots.

        Raise `LimitError` if μ has a degree over the `field_degree` limit.
        """
        g, bound = self.component.factor, current_limits().field_degree
        enforce("field_degree", g.degree, "the degree of an eigenvalue")
        for h, _ in small_factors(self.f.factors(g, bound), bound):
            for mu in embedding.roots(h):
                if self._is(root, mu):
                    return h, mu
        raise over_limit("field_degree", "the degree of an eigenvalue of the solution")

    def _is(self, root: int, mu: Root) -> bool:
        """Say whether μ is the root with this number. f must send μ to a conjugate of λ."""
        if self._spectrum.image(mu) != self.eigenvalue:
            return False
        return self._rivals[match(mu.ball, self._rivals)] == self._roots[root]

    @property
    def _rivals(self) -> list[ExactNumber]:
        """All complex roots of f(x) = λ, from which each one has to be told apart."""
        return [mu for mu, _ in self._spectrum.roots_over(self.eigenvalue)]

    def write_eigenvalue(self, x: str) -> Node | PickedRoot:
        g = polynomial_in(self.component.factor, x)
        return _picked(self.eigenvalue, PickedRoot(g, ZERO, x), self._spectrum.eigenvalues)

    def write_root(self, root: int, eigenvalue: Node, x: str) -> Node | PickedRoot:
        if isinstance(mu := self._roots[root], RadicalRoot):
            return mu.in_terms_of(eigenvalue)
        return _picked(mu, PickedRoot(self.f.expression(x), eigenvalue, x), self._rivals)


def _picked(
    number: ExactNumber, equation: PickedRoot, roots: Sequence[ExactNumber]
) -> Node | PickedRoot:
    """Return the number in radicals, or else as the root of the equation nearest to a point."""
    value = number.expression()
    if not isinstance(value, RootOf):
        return value
    real, imag = map(Number, landmark(number, [z for z in roots if z != number]))
    near = combination([(real, ONE), (imag, IMAGINARY_UNIT)])
    return attrs.evolve(equation, value=value, near=near)


def fibres(f: Function, components: Sequence[Primary[Scalar]], real: bool) -> list[Fibre]:
    """Return a fibre for each complex eigenvalue; if `real`, one for each conjugate pair."""
    found: list[Fibre] = []
    for c in tracked("isolating roots", components):
        spectrum = Spectrum(f, c.factor)
        for index, degree, kinds in _over_reals(spectrum) if real else _over_complexes(spectrum):
            covers = covering(c.sizes, kinds)
            found.append(NumericFibre(degree, covers, c, f, spectrum.parts, spectrum, index))
    return found


def _over_complexes(spectrum: Spectrum) -> Iterator[tuple[int, int, tuple[RootKind, ...]]]:
    """Yield the index of each eigenvalue, its degree 1 over CC, and the kinds of its roots."""
    kinds = split_kinds(spectrum.parts, spectrum.g.degree)
    return ((index, 1, kinds) for index in range(spectrum.g.degree))


def _over_reals(spectrum: Spectrum) -> Iterator[tuple[int, int, tuple[RootKind, ...]]]:
    """Yield the index, degree over RR and kinds of roots of each eigenvalue with Im λ ≥ 0."""
    for index, value in enumerate(spectrum.eigenvalues):
        if value.side > 0:
            yield index, 2, split_kinds(spectrum.parts, spectrum.g.degree)
        elif value.side == 0:
            sides = ((mu.side, m) for mu, m in spectrum.roots_over(value))
            yield index, 1, tuple(RootKind(1 + side, m) for side, m in sides if side >= 0)


def locate(fibres: Sequence[Fibre], numbers: Sequence[ExactNumber]) -> list[tuple[int, int] | None]:
    """Return, for each number, the index of its fibre and its index among the roots there.

    Each number must be a root in some fibre. It gets None if its conjugate stands for it.
    """
    known, places = [], []
    for i, fibre in enumerate(fibres):
        for root in fibre.roots_for(numbers):
            first, *conjugates = fibre.numbers(root)
            known += [first, *conjugates]
            places += [(i, root), *[None] * len(conjugates)]
    return [places[match(mu.ball, known)] for mu in numbers]


def class_of(fibres: Sequence[Fibre], blocks: Sequence[tuple[ExactNumber, int]]) -> Choice:
    """Return the similarity class of a solution with these complex Jordan blocks."""
    found: list[list[tuple[int, int]]] = [[] for _ in fibres]
    for place, (_, size) in zip(locate(fibres, [mu for mu, _ in blocks]), blocks, strict=True):
        if place is not None:
            found[place[0]].append((place[1], size))
    return tuple(map(cover_of, found))
