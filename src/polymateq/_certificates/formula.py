"""Checking a real or complex solution one eigenvalue at a time, with no splitting field.

In the Jordan basis at the eigenvalue λ, A is λ + N with a nilpotent N. A *piece* is one Jordan
block of X, at a root μ of p(x) = λ. It is given as a matrix Y of rational functions of μ, and
p(Y) = p(μ) + N is an identity modulo the polynomial of μ.
"""

from collections.abc import Iterable
from itertools import chain, product
from operator import mul
from typing import TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.algorithms.evaluation import power
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._certificates.canonical import rational
from polymateq._certificates.checker import Checker, require
from polymateq._certificates.data import FormulaClaim, FormulaComponent, PieceData, Vector
from polymateq._numbers.fields.embedding import is_real
from polymateq._numbers.roots.discs import are_apart, isolates, maps_into
from polymateq._numbers.roots.enclosure import Enclosure

Square: TypeAlias = list[list[Polynomial[E]]]


def check_formula(checker: Checker[E], claim: FormulaClaim) -> str:
    """Check that the claimed pieces make a solution, and return the claim in words."""
    numeric = checker.continuum is not None and not checker.K.spec.parameters
    require(numeric, "formula", "a formula is claimed only for numbers in RR or CC")
    factors = [checker.read.polynomial(c.factor) for c in claim.components]
    checker.blocks(factors, [c.blocks for c in claim.components])
    for g, component in zip(factors, claim.components, strict=True):
        _component(checker, g, component)
    checker.steps["roots"] = f"each μ is alone in its disc, and {checker.letter}(μ) is its λ"
    checker.steps["identities"] = (
        f"{checker.letter} turns each of the Jordan blocks of X into those of A at λ"
    )
    return "the matrix X that the certificate builds from its Jordan blocks is a solution"


def read_disc(texts: Vector) -> Enclosure:
    require(len(texts) == 3, "eigenvalues", "a disc is a real part, an imaginary part and a radius")
    return Enclosure(*map(rational, texts))


def eigenvalues(checker: Checker[E], g: Polynomial[E], texts: Iterable[Vector]) -> list[Enclosure]:
    """Read discs, check that they isolate all roots of g, and return them.

    Over RR, only one root of each conjugate pair has a disc.
    """
    discs, real = list(map(read_disc, texts)), checker.continuum == "RR"
    every = discs + [attrs.evolve(d, imag=-d.imag) for d in discs if real and d.imag]
    complete = len(every) == g.degree and are_apart(every) and all(isolates(g, d) for d in discs)
    require(complete, "eigenvalues", "the discs do not isolate the roots of a factor")
    checker.steps["eigenvalues"] = "the discs isolate all roots λ of each g"
    return discs


def _component(checker: Checker[E], g: Polynomial[E], component: FormulaComponent) -> None:
    """Check the pieces at each root of the irreducible factor g."""
    real = checker.continuum == "RR"
    discs = eigenvalues(checker, g, (eigenvalue.disc for eigenvalue in component.eigenvalues))
    polynomials, composite = (
        list(map(checker.read.polynomial, component.polynomials)),
        checker.pullback(g),
    )
    divide = all(h.degree > 0 and not composite % h for h in polynomials)
    require(divide, "roots", "a polynomial does not divide g(p(x))")

    sizes = [block.size for block in component.blocks]
    block_of = [number for number, size in enumerate(sizes) for _ in range(size)]
    for eigenvalue, disc in zip(component.eigenvalues, discs, strict=True):
        copies = [copy for piece in eigenvalue.pieces for copy in piece.places]
        shared = sorted(chain(*copies)) == list(range(len(block_of))) and all(copies)
        whole = shared and all(
            len(c) == sum(sizes[b] for b in {block_of[i] for i in c}) for c in copies
        )
        require(whole, "identities", "the pieces do not share out the blocks of A")
        for piece in eigenvalue.pieces:
            require(piece.polynomial < len(polynomials), "roots", "a polynomial is missing")
            h, own = polynomials[piece.polynomial], read_disc(piece.disc)
            require(
                isolates(h, own) and maps_into(checker.f, own, disc),
                "roots",
                "p(μ) is not shown to be λ",
            )
            mirrored = is_real(checker.K.spec) and not disc.imag  # conjugation then fixes p and λ
            once = len(piece.places) == 1 and not (real and mirrored and own.imag)
            twice = len(piece.places) == 2 and mirrored and own.imag > own.radius
            require(once or twice, "roots", "a real λ takes a real μ once, and an upper μ twice")
            for copy in piece.places:
                N = [[j == i + 1 and block_of[i] == block_of[j] for j in copy] for i in copy]
                _identity(checker, piece, h, N)


def _identity(checker: Checker[E], piece: PieceData, h: Polynomial[E], N: list[list[bool]]) -> None:
    """Check that f maps the piece Y to f(μ) + N, where μ is a root of h.

    With Y = M/d and f = u/v, that is the identity v(x)·u(Y) = v(Y)·(u(x) + v(x)·N) modulo h.
    """
    u, v, e, d = checker.f.top, checker.f.bottom, len(N), checker.read.polynomial(piece.denominator)
    M = [list(map(checker.read.polynomial, row)) for row in piece.numerators]
    square = len(M) == e and all(len(row) == e for row in M)
    require(square and bool(d) and d.gcd(h).degree == 0, "identities", "a piece is not defined")

    def times(left: Square[E], right: Square[E]) -> Square[E]:
        columns = list(zip(*right, strict=True))
        return [[sum(map(mul, row, c), d * 0) % h for c in columns] for row in left]

    def scaled(p: Polynomial[E]) -> Square[E]:
        """Return p(Y)·dⁿ modulo h, where n is the degree of f."""
        value, scale, reached = [[d * 0] * e] * e, d**0, checker.f.degree
        for k, c in reversed(list(enumerate(p.coefficients()))):
            if c or not k:
                if reached > k:
                    value = times(value, power(M, reached - k, times))
                    scale = scale * power(d, reached - k, lambda a, b: a * b % h) % h
                value = [
                    [y + scale * c if i == j else y for j, y in enumerate(row)]
                    for i, row in enumerate(value)
                ]
                reached = k
        return value

    image = [[u if i == j else v * int(N[i][j]) for j in range(e)] for i in range(e)]
    left, right, diagonal = scaled(u), times(scaled(v), image), variable(checker.K) * d
    for i, j in product(range(e), range(e)):
        same = not (left[i][j] * v - right[i][j]) % h
        require(same, "identities", f"{checker.letter} of a piece is not λ + N")
        if checker.excluded.degree and i <= j:  # so that μ is the only eigenvalue of Y
            triangular = not (M[i][j] - diagonal * int(i == j)) % h
            require(triangular, "identities", "a piece is not μ plus a strictly lower triangle")
