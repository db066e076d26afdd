"""The checker of claims about linear equations.

It finds each rank by another way than the solver does. The *nullity* is the dimension of the space
of solutions of the homogeneous equations. docs/mathematics.md proves that these steps suffice.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, product
from random import Random
from typing import Generic, NamedTuple

import attrs

from polymateq._algebra.algorithms.constructions import columns
from polymateq._algebra.algorithms.growth import check_shape
from polymateq._algebra.field import Field
from polymateq._algebra.functions.linear import LinearEquation, System
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._certificates import data
from polymateq._certificates.canonical import Reader
from polymateq._certificates.checker import exactly, require
from polymateq._errors import FieldError
from polymateq._limits import enforce

_SHIFTS, _FEW_ENTRIES = 8, 16


class CheckedTerm(NamedTuple, Generic[E]):
    """The term left·X·right, or left·Xᵀ·right."""

    left: Matrix[E]
    transposed: bool
    right: Matrix[E]


@attrs.frozen
class CheckedEquation(Generic[E]):
    terms: tuple[CheckedTerm[E], ...]
    constant: Matrix[E]

    def value(self, X: Matrix[E]) -> Matrix[E]:
        """Return the left side of the equation at X."""
        products = (L @ (X.T if transposed else X) @ R for L, transposed, R in self.terms)
        return sum(products, self.constant * 0)


@attrs.frozen
class LinearChecker(Generic[E]):
    """A system of linear equations, and the checks of claims about it.

    Every failed check raises `CertificateError`, and `steps` records what was shown.
    """

    K: Field[E]
    shape: tuple[int, int]
    equations: tuple[CheckedEquation[E], ...]
    steps: dict[str, str] = attrs.Factory(dict)

    @classmethod
    def of(cls, linear: data.Linear, K: Field[E]) -> LinearChecker[E]:
        """Read the equations of a certificate over K, and check that their shapes fit."""
        require(len(linear.shape) == 2 and min(linear.shape) > 0, "equation", "X has no shape")
        require(bool(linear.equations), "equation", "there is no equation")
        (m, n), read, equations = linear.shape, Reader(K), []
        enforce("size", max(m, n), "the size of the matrix")
        for equation in linear.equations:
            constant, terms = read.matrix(equation.constant), []
            p, q = constant.shape
            for term in equation.terms:
                require(term.unknown in ("X", "X^T"), "equation", "an unknown is not X or X^T")
                L = read.matrix(term.left) if term.left else K.identity(p)
                R = read.matrix(term.right) if term.right else K.identity(q)
                rows, columns = (m, n) if term.unknown == "X" else (n, m)
                fits = (L.shape, R.shape) == ((p, rows), (columns, q))
                require(fits, "equation", "the shapes of a term do not fit")
                terms.append(CheckedTerm(L, term.unknown != "X", R))
            equations.append(CheckedEquation(tuple(terms), constant))
        return cls(K, (m, n), tuple(equations), {"equation": "the shapes fit"})

    def compare(self, system: System[Scalar]) -> None:
        """Check that the equations of the certificate are those of the given system."""
        given = None
        with suppress(FieldError):
            given = tuple(_as_checked(equation.mapped(self.K.matrix)) for equation in system)
        same = (system[0].map.shape, given) == (self.shape, self.equations)
        require(same, "equation", "the certificate is about another equation")
        self.steps["equation"] += ", and this is the given equation"

    def check(self, claim: data.Claim) -> str:
        """Check a claim of any of the three linear kinds, and return it in words."""
        if isinstance(claim, data.InconsistentClaim):
            return self.inconsistent(claim)
        assert isinstance(claim, data.SolutionClaim | data.AffineClaim)
        X = self.unknown(claim.X, "solution")
        solves = all(equation.value(X) == equation.constant for equation in self.equations)
        require(solves, "solution", "X is no solution")
        self.steps["solution"] = "X was put into each equation exactly, and meets it"
        if isinstance(claim, data.AffineClaim):
            return self.affine(claim)
        return "the matrix X in the certificate is a solution"

    def unknown(self, rows: data.Rows, step: str) -> Matrix[E]:
        """Read a matrix, and check that it has the shape of X."""
        X = Reader(self.K).matrix(rows)
        require(X.shape == self.shape, step, "a matrix has not the shape of X")
        return X

    def inconsistent(self, claim: data.InconsistentClaim) -> str:
        """Check that the witnesses combine the equations into 0 = c with c ≠ 0."""
        Ys = list(map(Reader(self.K).matrix, claim.witnesses))
        shapes = [equation.constant.shape for equation in self.equations]
        require([Y.shape for Y in Ys] == shapes, "witness", "the witnesses have other shapes")
        left, right = self.K.build_sparse(self.shape, {}), self.K.zero
        for equation, Y in zip(self.equations, Ys, strict=True):
            for L, transposed, R in equation.terms:
                left += R @ Y.T @ L if transposed else L.T @ Y @ R.T
            right += (Y.T @ equation.constant).trace()
        require(left.is_zero(), "witness", "the unknown does not cancel")
        require(bool(right), "witness", "the constants cancel too")
        self.steps["witness"] = (
            "weighted by the witnesses, the unknown cancels and the constants do not"
        )
        return exactly(0)

    def affine(self, claim: data.AffineClaim) -> str:
        """Check the dimension of the solutions, and that any given directions are a basis."""
        d = claim.dimension
        require(d == self.nullity(), "rank", "the space of solutions has another dimension")
        self.steps["rank"] = f"the homogeneous equations have a space of solutions of dimension {d}"
        if claim.directions:
            Ws = [self.unknown(rows, "directions") for rows in claim.directions]
            vanish = all(equation.value(W).is_zero() for equation in self.equations for W in Ws)
            require(vanish, "directions", "a direction does not solve the homogeneous equations")
            entries = [e for W in Ws for e in chain(*W.rows())]
            rank = self.K.build_matrix((len(Ws), len(entries) // len(Ws)), entries).rank()
            require(rank == len(Ws) == d, "directions", "the directions are no basis")
            self.steps["directions"] = "the directions solve them and are a basis"
        if d and not self.K.spec.order:
            return f"there are infinitely many solutions, in one affine family of dimension {d}"
        return exactly((self.K.spec.order or 1) ** d)

    def nullity(self) -> int:
        """Return the nullity: from the form of one equation if possible, else by elimination."""
        m, n = self.shape
        for equation in self.equations if m * n > _FEW_ENTRIES else ():
            known = self.by_its_shape(equation)
            if known == 0 or (known is not None and len(self.equations) == 1):
                return known
            if known is not None and known <= max(m, n):
                return self.nullity_among(list(self.candidates(equation)))
        enforce("entries", m * n, "the number of unknown entries")
        entries: dict[tuple[int, int], E] = {}
        top = 0
        for equation in self.equations:
            p, q = equation.constant.shape
            for L, transposed, R in equation.terms:
                for (i, k, a), (h, j, b) in product(_nonzero(L), _nonzero(R)):
                    place = top + i * q + j, h * n + k if transposed else k * n + h
                    entries[place] = entries.get(place, self.K.zero) + a * b
            top += p * q
        return m * n - self.K.build_sparse((top, m * n), entries).rank()

    def nullity_among(self, matrices: list[Matrix[E]]) -> int:
        """Return the nullity, given matrices whose span holds all homogeneous solutions."""

        def rank(images: Iterable[Iterable[Matrix[E]]]) -> int:
            entries = [e for each in images for M in each for e in chain(*M.rows())]
            check_shape(len(matrices), width := len(entries) // len(matrices))
            return self.K.build_matrix((len(matrices), width), entries).rank()

        values = ((equation.value(W) for equation in self.equations) for W in matrices)
        return rank(zip(matrices)) - rank(values)

    def by_its_shape(self, equation: CheckedEquation[E]) -> int | None:
        """Return the nullity of AXB, or of an AXB + CXD that reduces to PX - XQ; else None."""
        (m, n), terms = self.shape, equation.terms
        if len(terms) == 1:
            return m * n - terms[0].left.rank() * terms[0].right.rank()
        pair = self.as_sylvester(equation)
        return None if pair is None else self.intertwining(*pair)

    def as_sylvester(self, equation: CheckedEquation[E]) -> tuple[Matrix[E], Matrix[E]] | None:
        """Return P and Q such that AXB + CXD = 0 means PX = XQ, if a small shift gives them."""
        (m, n), terms = self.shape, equation.terms
        if len(terms) != 2 or any(t.transposed for t in terms):
            return None
        if equation.constant.shape != self.shape:
            return None
        for t, ((A, _, B), (C, _, D)) in product(range(_SHIFTS), (terms[::-1], terms)):
            left, right = A + C * t, D - B * t
            if left.rank() == m and right.rank() == n:
                return left.solve(C), -right.T.solve(B.T).T
        return None

    def candidates(self, equation: CheckedEquation[E]) -> Iterator[Matrix[E]]:
        """Yield matrices whose span holds the homogeneous solutions of one equation.

        The equation must be one that `by_its_shape` accepts. The solutions of LXR = 0 are sums of
        matrices uvᵀ, with Lu = 0 or with vᵀR = 0.
        """
        if pair := self.as_sylvester(equation):
            yield from _intertwiners(*pair)
            return
        ((L, transposed, R),) = equation.terms
        for us, vs in (
            (L.kernel(), self.K.identity(R.shape[0])),
            (self.K.identity(L.shape[1]), R.T.kernel()),
        ):
            for u, v in product(_columns(us), _columns(vs)):
                yield v @ u.T if transposed else u @ v.T

    def intertwining(self, P: Matrix[E], Q: Matrix[E]) -> int:
        """Return the dimension of the solutions of PX = XQ, by the Cecioni-Frobenius theorem."""
        common = P.charpoly().gcd(Q.charpoly())
        if common.degree:
            self.steps["irreducibility"] = "the common factors of two polynomials were found"
        return sum(
            a * b // g.degree
            for g, _ in (common.factor() if common.degree else ())
            for a, b in zip(_lost_ranks(P, g), _lost_ranks(Q, g), strict=False)
        )


def _intertwiners(P: Matrix[E], Q: Matrix[E]) -> Iterator[Matrix[E]]:
    """Yield matrices whose span holds every X with PX = XQ.

    If c is the greatest common divisor of the two characteristic polynomials, X vanishes on the
    image of c(Q), and has its own image in the kernel of c(P). That image of c(Q) is completed to
    a basis by Krylov vectors of some v, on which X is known from Xv.
    """
    K, n, random = Q.field, Q.shape[0], Random(0)
    common = P.charpoly().gcd(Q.charpoly())
    basis, chains = columns(image := common(Q), image.rref()[1]), []
    probes = K.build_matrix((n, n), [random.randrange(10) for _ in range(n * n)])
    for v in _columns(probes.beside(K.identity(n))):
        if (start := basis.shape[1]) < n:
            basis = basis.beside(Q.krylov(v, n - start))
            basis = columns(basis, basis.rref()[1])
            chains.append(range(start, basis.shape[1]))
    dual = basis.inverse()
    for places, w in product(filter(None, chains), _columns(common(P).kernel())):
        yield P.krylov(w, len(places)) @ dual.take(places, range(n))


def _columns(M: Matrix[E]) -> list[Matrix[E]]:
    return [columns(M, [j]) for j in range(M.shape[1])]


def _as_checked(equation: LinearEquation[E]) -> CheckedEquation[E]:
    terms = (
        CheckedTerm(L, kind, R) for kind in (False, True) for L, R in equation.map.factors(kind)
    )
    return CheckedEquation(tuple(terms), equation.constant)


def in_letters(linear: data.Linear) -> tuple[str, dict[str, data.Rows]]:
    """Return the equations as text, and the matrix that each letter in it stands for."""
    matrices: dict[str, data.Rows] = {}

    def letter(stem: str, rows: data.Rows) -> list[str]:
        name = f"{stem}{1 + sum(other[0] == stem for other in matrices)}"
        matrices.update({name: rows} if rows else {})
        return [name] if rows else []

    def written(equation: data.EquationData) -> str:
        terms = [[*letter("A", t.left), t.unknown, *letter("B", t.right)] for t in equation.terms]
        return f"{' + '.join(map(' '.join, terms)) or 0} = {letter('C', equation.constant)[0]}"

    equations = ", ".join(map(written, linear.equations))
    return f"{equations}, for a {'x'.join(map(str, linear.shape))} matrix X", matrices


def _lost_ranks(M: Matrix[E], g: Polynomial[E]) -> Iterator[int]:
    """Yield the drop in rank from g(M)^(j-1) to g(M)^j, for j = 1, 2, ... while there is one.

    It is deg g times the number of blocks of size at least j.
    """
    N, power, rank = g(M), M**0, M.shape[0]
    while lost := rank - (power := power @ N).rank():
        yield lost
        rank -= lost


def _nonzero(M: Matrix[E]) -> Sequence[tuple[int, int, E]]:
    return [(i, j, e) for i, row in enumerate(M.rows()) for j, e in enumerate(row) if e]
