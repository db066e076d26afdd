"""The checker of claims about f(X) = A, for a polynomial or rational f.

It believes nothing in a certificate, and computes only through the interfaces `Field`, `Polynomial`
and `Matrix`. A *block* is an elementary divisor g^s, and a *component* is the part of A that
belongs to one irreducible g. A *cover* is a set of blocks of X that f turns into exactly the blocks
of A at one eigenvalue. One cover for each eigenvalue gives a similarity class of solutions, also
called a family. docs/mathematics.md proves that these steps suffice.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise
from math import prod
from typing import Generic

import attrs

from polymateq._algebra.algorithms.constructions import product, variable
from polymateq._algebra.algorithms.factoring import least_factors
from polymateq._algebra.field import Field
from polymateq._algebra.functions.ratio import Ratio, without_roots_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._certificates import counting
from polymateq._certificates.canonical import Reader, rational
from polymateq._certificates.data import (
    ClassClaim,
    ComponentData,
    CyclicBlock,
    FactorData,
    ResultClaim,
    SolutionClaim,
    Structure,
)
from polymateq._certificates.descartes import real_roots_by_value
from polymateq._errors import CertificateError
from polymateq._syntax.numerals import write_rational


def require(condition: bool, step: str, reason: str) -> None:
    """Raise `CertificateError` for this step, unless the condition holds."""
    if not condition:
        raise CertificateError(step, reason)


def exactly(count: int) -> str:
    """Return the claim that there are exactly `count` solutions, in words."""
    many = f"there are exactly {write_rational(count)} solutions"
    return {0: "there is no solution", 1: "there is exactly 1 solution"}.get(count, many)


@attrs.frozen
class Eigenvalue:
    """An eigenvalue λ of A, up to conjugacy over the field of the solutions."""

    component: int
    """The index of its component in the certificate."""
    degree: int
    """The degree by which to count λ: that of g over an exact field, and 1 over RR and CC."""
    sizes: list[int]
    """The sizes of the blocks of A at λ."""
    roots: list[tuple[int, int]]
    """The degree and multiplicity of each root of p(x) - λ that is not too large to matter."""


@attrs.frozen
class Checker(Generic[E]):
    """An equation f(X) = A, and the checks of claims about it.

    `solution`, `result` and `jordan_class` each check one kind of claim and return it in words.
    Every failed check raises `CertificateError`, and `steps` records what was shown.
    """

    f: Ratio[E]
    excluded: Polynomial[E]
    """A polynomial at whose roots f is not defined."""
    A: Matrix[E]
    continuum: str | None
    """The name "RR" or "CC" if the solutions are sought there, and None if they lie in K."""
    letter: str
    """What the steps call f: "p", if it is given as a polynomial."""
    steps: dict[str, str] = attrs.Factory(dict)

    @property
    def K(self) -> Field[E]:
        return self.A.field

    @property
    def read(self) -> Reader[E]:
        return Reader(self.K)

    def equation(self) -> None:
        """Check that A is square, and that f is not constant and is in lowest terms."""
        require(self.A.shape[0] == self.A.shape[1], "equation", "A is not square")
        require(self.f.degree >= 1, "equation", f"{self.letter} is constant")
        top, bottom = self.f.top, self.f.bottom
        defined = bool(bottom and self.excluded) and top.gcd(bottom).degree == 0
        require(defined, "equation", "f is nowhere defined, or is not in lowest terms")
        require(bottom == bottom.monic(), "equation", "the denominator of f is not monic")
        self.steps["equation"] = f"A is square and {self.letter} is not constant"

    def pullback(self, g: Polynomial[E]) -> Polynomial[E]:
        """Return the numerator of g(f(x)), without the roots at which f is not defined."""
        return without_roots_of(self.f.pullback(g), self.excluded)

    def maps(self, X: Matrix[E]) -> bool:
        """Say whether f(X) = A, for an X at which f is defined."""
        return self.f.maps(X, self.A)

    def solution(self, claim: SolutionClaim) -> str:
        """Check that the claimed matrix is a solution."""
        X = self.read.matrix(claim.X)
        require(X.shape == self.A.shape, "solution", "X and A differ in shape")
        defined = not self.excluded.degree or self.excluded(X).rank() == X.shape[0]
        require(defined and self.maps(X), "solution", f"{self.letter}(X) is not A")
        self.steps["solution"] = f"{self.letter}(X) was computed exactly, and equals A"
        return "the matrix X in the certificate is a solution"

    def result(self, claim: ResultClaim) -> str:
        """Check the claimed status and counts, by counting the covers at each eigenvalue."""
        eigenvalues = self.structure(claim.structure)
        classes = [self.total(v) for v in eigenvalues]
        families = prod(classes)
        self.steps["count"] = "the ways to cover A's blocks by images of blocks were counted"
        if claim.status == "incomplete":
            modest = claim.count is None and not claim.obstructed
            require(modest, "status", "an incomplete result has no count and no obstruction")
            enough = claim.family_count is not None and claim.family_count <= families
            require(enough, "count", "there are fewer families")
            found = write_rational(claim.family_count or 0)
            return f"there are at least {found} families of solutions; no more is claimed"

        count: int | None = families
        if endless := bool(families) and any(map(self.is_endless, eigenvalues)):
            count = None
        elif order := self.K.spec.order:
            count = prod(self.total(v, order**v.degree) for v in eigenvalues)
        elif families > prod(counting.single_matrices(v.sizes, v.roots) for v in eigenvalues):
            count = None
        status = "none" if not families else "infinite" if count is None else "finite"
        obstructed = {v.component for v, ways in zip(eigenvalues, classes, strict=True) if not ways}
        require(claim.status == status, "status", f"the status is {status}")
        require(
            claim.family_count == (None if endless else families),
            "count",
            "the number of families is wrong",
        )
        require(claim.count == count, "count", "the number of solutions is wrong")
        require(list(claim.obstructed) == sorted(obstructed), "count", "the obstructions are wrong")
        self.steps["status"] = f"so the status is {status}"
        if endless:
            return "there are infinitely many solutions, in infinitely many families"
        if count is None:
            return f"there are infinitely many solutions, in {write_rational(families)} " + (
                "family" if families == 1 else "families"
            )
        return exactly(count)

    def total(self, at: Eigenvalue, Q: int | None = None) -> int:
        """Count the classes at one eigenvalue λ; or the matrices, given the order Q of K(λ)."""
        return (
            counting.matrices(at.sizes, at.roots, Q) if Q else counting.classes(at.sizes, at.roots)
        )

    def is_endless(self, eigenvalue: Eigenvalue) -> bool:
        """Say whether roots beyond those that are listed give infinitely many covers."""
        return False

    def jordan_class(self, claim: ClassClaim) -> str:
        """Check that f turns the claimed Jordan blocks into exactly those of A."""
        require(self.continuum is not None, "choices", "Jordan blocks are claimed only in RR or CC")
        eigenvalues = self.structure(claim.structure)
        places = [i for i, component in enumerate(claim.choices) for _ in component]
        matched = places == [v.component for v in eigenvalues]
        require(matched, "choices", "there must be one choice for each eigenvalue")
        choices = (choice for component in claim.choices for choice in component)
        for eigenvalue, choice in zip(eigenvalues, choices, strict=True):
            made: Counter[int] = Counter()
            for blocks in choice:
                exists = blocks.root < len(eigenvalue.roots) and blocks.size * blocks.copies > 0
                require(exists, "choices", "a block is empty, or its root does not exist")
                for size, each in counting.image(
                    *eigenvalue.roots[blocks.root], blocks.size
                ).items():
                    made[size] += each * blocks.copies
            require(made == Counter(eigenvalue.sizes), "choices", "the images are not A's blocks")
        self.steps["choices"] = (
            f"{self.letter} turns the listed Jordan blocks into exactly those of A"
        )
        return "there is a solution with the Jordan blocks that the certificate lists"

    def structure(self, structure: Structure) -> list[Eigenvalue]:
        """Check the blocks of A and the factors of each g(f(x)), and return the eigenvalues."""
        factors = [self.read.polynomial(c.factor) for c in structure.components]
        self.blocks(factors, [c.blocks for c in structure.components])
        stages = self.stages(structure)
        eigenvalues = []
        for index, (g, component) in enumerate(zip(factors, structure.components, strict=True)):
            sizes = [block.size for block in component.blocks]
            require(self.continuum == "RR" or not component.cuts, "real roots", "only RR has cuts")
            if self.continuum:
                for roots in self.complex_roots(g, component):
                    eigenvalues.append(Eigenvalue(index, 1, sizes, roots))
            else:
                first = g.compose(stages[0]) if stages else self.pullback(g)
                bound = g.degree * len(sizes)
                leaves = self.factorization(g, first, stages[1:], component.factors, bound)
                roots = [(degree // g.degree, m) for degree, m in leaves]
                eigenvalues.append(Eigenvalue(index, g.degree, sizes, roots))
        self.steps["factorization"] = (
            f"each g({self.letter}(x)) is the product of its listed factors, "
            + (
                "which are squarefree and coprime"
                if self.continuum
                else "and they show every irreducible factor that is small enough to matter"
            )
        )
        return eigenvalues

    def stages(self, structure: Structure) -> list[Polynomial[E]]:
        """Check that the *stages* compose to p, the outermost first, and return them."""
        stages = [self.read.polynomial(stage) for stage in structure.stages]
        if self.letter != "p":
            require(not stages, "stages", "only a polynomial has stages")
            return []
        degrees = [stage.degree for stage in stages]
        require(min(degrees, default=0) >= 1, "stages", "a stage is missing or constant")
        require(prod(degrees) == self.f.degree, "stages", "the degrees do not multiply to deg p")
        composed = reduce(lambda outer, inner: outer.compose(inner), stages)
        require(composed == self.f.top, "stages", "the stages do not compose to p")
        return stages

    def blocks(
        self, factors: list[Polynomial[E]], components: Sequence[Sequence[CyclicBlock]]
    ) -> None:
        """Check that A has exactly these blocks.

        That holds if the factors g are irreducible and distinct, g(A)^size kills each generator,
        and the Krylov vectors of the generators are a basis.
        """
        n = self.A.shape[0]
        pairs = [(g, block) for g, c in zip(factors, components, strict=True) for block in c]
        lengths = [g.degree * block.size for g, block in pairs]
        filled = all(components) and min(lengths, default=0) >= 1
        require(filled and sum(lengths) == n, "blocks", "the blocks do not add up to A's size")
        self.irreducible(factors)
        self.steps["irreducibility"] = "the factors g of A are irreducible and distinct"
        spans = []
        for (g, block), length in zip(pairs, lengths, strict=True):
            require(len(block.generator) == n, "blocks", "a generator has the wrong length")
            vectors = self.A.krylov(self.read.matrix([block.generator]).transpose(), length + 1)
            relation = self.K.build_matrix((length + 1, 1), (g**block.size).coefficients())
            require((vectors @ relation).is_zero(), "blocks", "g(A)^size does not kill a generator")
            spans.append(vectors.take(range(n), range(length)))
        require(spans[0].beside(*spans[1:]).rank() == n, "basis", "the basis is singular")
        self.steps["blocks"] = "g(A)^size kills the generator of each block"
        self.steps["basis"] = "the generators' Krylov vectors are a basis, so these are A's blocks"

    def irreducible(self, factors: list[Polynomial[E]], evident_degree: int = 1) -> None:
        """Check that the factors are monic, distinct and irreducible.

        One of `evident_degree` is known to be irreducible, and is not factored.
        """
        require(all(f == f.monic() for f in factors), "irreducibility", "a factor is not monic")
        require(len(set(factors)) == len(factors), "irreducibility", "a factor is listed twice")
        for f in factors:
            whole = f.degree == evident_degree or f.factor() == ((f, 1),)
            require(whole, "irreducibility", f"a factor of degree {f.degree} is reducible")

    def product(self, f: Polynomial[E], listed: Sequence[FactorData]) -> list[Polynomial[E]]:
        """Check that the listed factors multiply to f, up to a constant, and return them."""
        factors = [self.read.polynomial(item.polynomial) for item in listed]
        powers = [(h, item.multiplicity) for h, item in zip(factors, listed, strict=True)]
        require(all(h.degree > 0 and m for h, m in powers), "factorization", "a factor is trivial")
        require(all(h == h.monic() for h in factors), "factorization", "a factor is not monic")
        degree = sum(h.degree * m for h, m in powers)
        require(degree == f.degree, "factorization", "the degrees of the factors do not add up")
        whole = product(self.K, (h**m for h, m in powers))
        require(whole == f.monic(), "factorization", "the factors do not multiply to g(p(x))")
        return factors

    def factorization(
        self,
        u: Polynomial[E],
        composite: Polynomial[E],
        later: list[Polynomial[E]],
        listed: Sequence[FactorData],
        bound: int,
    ) -> Iterator[tuple[int, int]]:
        """Check a factorization in stages; yield each small factor's degree and multiplicity.

        `composite` is u(s(x)) for an irreducible u and a stage s. What is factored is its
        composition with the `later` stages, and an irreducible factor of that is small if its
        degree is at most `bound`.

        As u is irreducible, each factor of u(s(x)) has a multiple of its degree. So a factor of
        that very degree is irreducible, and one over the bound need not be followed further.
        """
        factors = self.product(composite, listed)
        self.irreducible([h for h in factors if h.degree <= bound], evident_degree=u.degree)
        large = (h for h in factors if h.degree > bound)
        hidden = any(
            least_factors(h, bound) if u.degree == bound else h.factor(bound) for h in large
        )
        require(not hidden, "irreducibility", "a large factor is reducible, and hides a small one")
        for h, item in zip(factors, listed, strict=True):
            if h.degree > bound or not later:
                require(not item.factors, "factorization", "a final factor is factored again")
                yield from [(h.degree, item.multiplicity)] * (h.degree <= bound)
            else:
                inner = h.compose(later[0])
                for degree, m in self.factorization(h, inner, later[1:], item.factors, bound):
                    yield degree, m * item.multiplicity

    def complex_roots(self, g: Polynomial[E], data: ComponentData) -> list[list[tuple[int, int]]]:
        """Check the squarefree factors of g(f(x)), and list the roots of f(x) = λ for each λ.

        The λ are the roots of g; over RR, the real ones and then one of each conjugate pair. A root
        is given by its degree and multiplicity. The *cuts* in `data` separate the real λ.
        """
        parts = self.product(self.pullback(g), data.factors)
        require(
            not any(item.factors for item in data.factors), "factorization", "a part is factored"
        )
        radical = product(self.K, parts)
        squarefree = radical.gcd(radical.derivative()).degree == 0
        require(squarefree, "factorization", "the factors are not squarefree and coprime")
        multiplicities = [item.multiplicity for item in data.factors]
        ascending = all(a < b for a, b in pairwise(multiplicities))
        require(ascending, "factorization", "the multiplicities do not ascend")
        shares = [(m, s.degree // g.degree) for m, s in zip(multiplicities, parts, strict=True)]
        over_cc = [(1, m) for m, share in shares for _ in range(share)]
        if self.continuum == "CC":
            return [over_cc] * g.degree

        cuts = [self.K.rational(rational(cut)) for cut in data.cuts]
        valid = all(self.K.sign(a - b) > 0 for a, b in pairwise(cuts)) and all(map(g, cuts))
        require(valid, "real roots", "the cuts do not descend, or one is an eigenvalue")
        real = real_roots_by_value(g, Ratio(variable(self.K)), cuts)
        require(real == [0] or set(real) == {1}, "real roots", "the cuts do not isolate the roots")
        over_rr: list[list[tuple[int, int]]] = [[] for _ in range(sum(real))]
        for (m, share), s in zip(shares, parts, strict=True):
            for roots, number in zip(over_rr, real_roots_by_value(s, self.f, cuts), strict=False):
                roots += [(1, m)] * number + [(2, m)] * ((share - number) // 2)
        self.steps["real roots"] = "the rule of signs counted the real μ for each real eigenvalue"
        return over_rr + [over_cc] * ((g.degree - len(over_rr)) // 2)
