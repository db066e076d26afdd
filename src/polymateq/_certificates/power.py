"""Checking claims about c·X^m + d = A over a finite field, without expanding the power."""

from collections import Counter
from itertools import product
from math import comb, gcd

import attrs

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, power_modulo
from polymateq._algebra.scalar import E
from polymateq._certificates import counting
from polymateq._certificates.checker import Checker, Eigenvalue, require
from polymateq._certificates.data import Structure


@attrs.frozen
class _Counted(Eigenvalue):
    """An eigenvalue whose roots are not listed singly, but counted by degree and multiplicity."""

    numbers: list[int]
    """How many roots each of `roots` stands for."""


@attrs.frozen
class PowerChecker(Checker[E]):
    """The checker of c·X^m + d = A. Its attribute `f` holds c·x + d, and `exponent` is m."""

    exponent: int = attrs.field(kw_only=True)

    def equation(self) -> None:
        super().equation()
        is_power = self.f.degree == 1 and self.exponent > 0 and bool(self.K.spec.order)
        require(is_power, "equation", "p is not c*x^m + d over a finite field")

    def maps(self, X: Matrix[E]) -> bool:
        return super().maps(power_modulo(variable(self.K), self.exponent, X.charpoly())(X))

    def structure(self, structure: Structure) -> list[Eigenvalue]:
        components = structure.components
        is_bare = not structure.stages and not any(c.factors or c.cuts for c in components)
        require(is_bare, "factorization", "a power has no stages, factors or cuts")
        factors = [self.read.polynomial(c.factor) for c in components]
        self.blocks(factors, [c.blocks for c in components])
        eigenvalues: list[Eigenvalue] = []
        for index, (g, component) in enumerate(zip(factors, components, strict=True)):
            sizes = [block.size for block in component.blocks]
            roots = self._roots(g, len(sizes))
            eigenvalues.append(_Counted(index, g.degree, sizes, [*roots], [*roots.values()]))
        self.steps["roots"] = (
            "the roots of p(x) = λ of each degree were counted by Euler's criterion"
        )
        return eigenvalues

    def _roots(self, g: Polynomial[E], most: int) -> Counter[tuple[int, int]]:
        """Count the roots of c·x^m + d = λ up to conjugacy, by degree and multiplicity.

        λ is a root of g. Only degrees up to `most` over the field of λ are counted.
        """
        (d, c), m, spec = self.f.top.coefficients(), self.exponent, self.K.spec
        if not (value := (variable(self.K) - d) / c % g):
            return Counter({(1, m): 1})
        multiplicity = gcd(m, pow(spec.characteristic, m.bit_length(), m))  # the p-part of m
        Q = (spec.order or 0) ** g.degree
        exactly: dict[int, int] = {}
        for r in range(1, most + 1):
            common = gcd(m, Q**r - 1)
            is_power = power_modulo(value, (Q**r - 1) // common % (Q - 1), g) == g**0
            exactly[r] = common * is_power - sum(n for s, n in exactly.items() if r % s == 0)
        return +Counter({(r, multiplicity): n // r for r, n in exactly.items()})

    def total(self, at: Eigenvalue, Q: int | None = None) -> int:
        """Count the classes at one eigenvalue λ; or the matrices, given the order Q of K(λ).

        The series G counts the ways in which one root makes some of the blocks of A. With N roots
        of each kind, the result is the coefficient of all the blocks in ∏ (1 + G)^N.
        """
        assert isinstance(at, _Counted)
        wanted = Counter(at.sizes)
        if sum(at.numbers) <= len(at.sizes):
            listed = Counter(dict(zip(at.roots, at.numbers, strict=True))).elements()
            return super().total(attrs.evolve(at, roots=list(listed)), Q)
        parts = list(product(*(range(w + 1) for w in wanted.values())))
        sizes = {u: list(Counter(dict(zip(wanted, u, strict=True))).elements()) for u in parts}
        units = {u: counting.units(sizes[u], Q) if Q else 1 for u in parts}
        series = Counter({parts[0]: units[parts[-1]]})
        for root, number in zip(at.roots, at.numbers, strict=True):
            G = {u: Checker.total(self, Eigenvalue(0, 1, sizes[u], [root]), Q) for u in parts[1:]}
            term, series = series, series.copy()
            for j in range(1, min(number, len(at.sizes)) + 1):
                before, term = term, Counter()
                for (u, ways), (v, value) in product(G.items(), before.items()):
                    if ways and (w := tuple(map(sum, zip(u, v, strict=True)))) in units:
                        term[w] += value * ways // units[u]
                series.update({v: comb(number, j) * value for v, value in term.items()})
        return series[parts[-1]]
