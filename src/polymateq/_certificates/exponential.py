"""Checking claims about exp(a·X) = A."""

from itertools import chain
from math import factorial

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._certificates import counting
from polymateq._certificates.canonical import rational
from polymateq._certificates.checker import Checker, Eigenvalue, require
from polymateq._certificates.data import (
    Branch,
    ComponentData,
    LogarithmClaim,
    ResultClaim,
    SolutionClaim,
)
from polymateq._certificates.descartes import real_roots_by_value
from polymateq._certificates.formula import eigenvalues
from polymateq._numbers.fields.embedding import is_real
from polymateq._numbers.roots.enclosure import Enclosure

_SINGLE, _PAIR = (1, 1), (2, 1)


class ExponentialChecker(Checker[E]):
    """The checker of exp(a·X) = A. Its attribute `f` holds the exponent a·x.

    Over RR and CC, the last root that it lists for an eigenvalue stands for infinitely many
    logarithms of the same degree.
    """

    def equation(self) -> None:
        super().equation()
        top, others = self.f.top, (self.f.bottom, self.excluded)
        is_multiple = top.degree == 1 and not top(0) and all(p == top**0 for p in others)
        require(is_multiple, "equation", "the exponent is no multiple of X")
        is_numeric = not (self.K.spec.characteristic or self.K.spec.parameters)
        require(is_numeric, "equation", "exp needs complex numbers")

    def pullback(self, g: Polynomial[E]) -> Polynomial[E]:
        """Return x if g(1) = 0, and else 1: the only algebraic logarithm is log 1 = 0."""
        return variable(self.K) ** int(not g(1))

    def solution(self, claim: SolutionClaim) -> str:
        X, n = self.read.matrix(claim.X), self.A.shape[0]
        require(X.shape == self.A.shape, "solution", "X and A differ in shape")
        require(X.charpoly() == variable(self.K) ** n, "solution", "X is not nilpotent")
        series = self.K.build_polynomial([self.K.one / factorial(k) for k in range(n)])
        require(series(self.f.top(X)) == self.A, "solution", "f(X) is not A")
        self.steps["solution"] = "X is nilpotent, and its exponential series ends at A"
        return "the matrix X in the certificate is a solution"

    def result(self, claim: ResultClaim) -> str:
        require(claim.status != "incomplete", "status", "no strategy solves this equation")
        proved = super().result(claim)
        self.steps["factorization"] = (
            "the logarithms of each λ other than 0 are simple, and infinitely many"
            if self.continuum
            else "by Lindemann's theorem, the only algebraic logarithm is that of 1"
        )
        return proved

    def complex_roots(self, g: Polynomial[E], data: ComponentData) -> list[list[tuple[int, int]]]:
        require(not data.factors and not data.cuts, "factorization", "exp has no factors or cuts")
        if not g(0):
            return [[]]
        if self.continuum == "CC":
            return [[_SINGLE]] * g.degree
        positive, negative = real_roots_by_value(g, Ratio(variable(self.K)), [self.K.zero])
        self.steps["real roots"] = "the rule of signs counted the positive and the negative λ"
        pairs = (g.degree - positive - negative) // 2
        return [[_SINGLE, _PAIR]] * positive + [[_PAIR]] * negative + [[_SINGLE]] * pairs

    def is_endless(self, eigenvalue: Eigenvalue) -> bool:
        """Say whether one more logarithm gives more classes, and so infinitely many do."""
        sizes, roots = eigenvalue.sizes, eigenvalue.roots
        grows = counting.classes(sizes, [*roots, *roots[-1:]]) > counting.classes(sizes, roots)
        return grows and self.continuum is not None

    def logarithm(self, claim: LogarithmClaim) -> str:
        """Check that each block of A takes one logarithm, and return the claim in words."""
        require(self.continuum is not None, "branches", "logarithms are claimed only in RR or CC")
        factors = [self.read.polynomial(c.factor) for c in claim.components]
        self.blocks(factors, [c.blocks for c in claim.components])
        for g, component in zip(factors, claim.components, strict=True):
            require(bool(g(0)), "eigenvalues", "0 has no logarithm")
            sizes = [block.size for block in component.blocks]
            discs = eigenvalues(self, g, (value.disc for value in component.eigenvalues))
            for value, disc in zip(component.eigenvalues, discs, strict=True):
                used = sorted(chain(*(branch.blocks for branch in value.branches)))
                require(used == list(range(len(sizes))), "branches", "a block has no one branch")
                for branch in value.branches:
                    self._branch(branch, disc, [sizes[block] for block in branch.blocks])
        self.steps["branches"] = "each block at each λ takes one logarithm of λ, in a fitting way"
        return "the matrix X that the certificate builds from its logarithms is a solution"

    def _branch(self, branch: Branch, disc: Enclosure, sizes: list[int]) -> None:
        """Check that a branch fits its blocks, which have these sizes, at the λ in the disc."""
        turns = rational(branch.turns)
        require(turns.denominator == 1, "branches", "a number of turns is no integer")
        on_the_axis = is_real(self.K.spec) and not disc.imag
        if len(sizes) == 1:
            fits = (
                self.continuum == "CC" or not on_the_axis or (disc.real > disc.radius and not turns)
            )
        else:
            fits = on_the_axis and len(sizes) == 2 and sizes[0] == sizes[1]
        reason = "a real λ takes a real logarithm on one block, or any on two of one size"
        require(fits, "branches", reason)
