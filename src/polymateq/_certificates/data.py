"""What a certificate holds. It is only data, and these types are its JSON format.

The equation is p(X) = A unless another is named. Below, g is an irreducible factor of the
characteristic polynomial of A, λ is a root of g, and μ is a root of p(x) = λ. A *block* is an
elementary divisor g^size, and a *component* is the part of A that belongs to one g. A *disc* is
given by the real and imaginary parts of its centre, and its radius. docs/certificates.md describes
every member.
"""

from __future__ import annotations

from typing import Annotated, TypeAlias

import attrs

Vector: TypeAlias = tuple[str, ...]
"""The entries of a vector, or a polynomial's coefficients with the constant term first."""
Rows: TypeAlias = tuple[Vector, ...]
Count: TypeAlias = Annotated[int, "of any size"]
"""An integer of any size. A plain `int` is an index or a size, and is refused if it is absurd."""


@attrs.frozen
class FunctionData:
    """A function f that is no polynomial: a quotient, or with the kind "exp" its exponential."""

    kind: str
    numerator: Vector
    denominator: Vector
    excluded: Vector
    """A polynomial at whose roots f is undefined, as it is at those of the denominator."""


@attrs.frozen
class CyclicBlock:
    """A block of A, with a vector whose Krylov vectors span it."""

    size: int
    generator: Vector


@attrs.frozen
class FactorData:
    """A factor of g(p(x)) at one stage of p, with the factors that it has at the next stage."""

    polynomial: Vector
    multiplicity: int
    factors: tuple[FactorData, ...]


@attrs.frozen
class ComponentData:
    """A factor g with its blocks, and the factors of g composed with the first stage of p."""

    factor: Vector
    blocks: tuple[CyclicBlock, ...]
    factors: tuple[FactorData, ...]
    cuts: Vector
    """Descending rationals that separate the real roots of g over RR; empty over other fields."""


@attrs.frozen
class Structure:
    """A's blocks, and how g(p(x)) factors for each of their factors g."""

    stages: tuple[Vector, ...]
    """Polynomials whose composition is p, the outermost first."""
    components: tuple[ComponentData, ...]


@attrs.frozen
class SolutionClaim:
    """The claim that X is a solution."""

    X: Rows


@attrs.frozen
class ResultClaim:
    """The claim that the equation has this many solutions, in this many similarity classes."""

    status: str
    count: Count | None
    family_count: Count | None
    obstructed: tuple[int, ...]
    """The indices of the components whose blocks p cannot make from any blocks of X."""
    structure: Structure


@attrs.frozen
class JordanBlocks:
    """Some equal Jordan blocks of X, at the root μ with this number."""

    root: int
    size: int
    copies: int


@attrs.frozen
class ClassClaim:
    """The claim that a solution over RR or CC has these Jordan blocks, by component and by λ."""

    choices: tuple[tuple[tuple[JordanBlocks, ...], ...], ...]
    structure: Structure


@attrs.frozen
class PieceData:
    """A Jordan block of X, at the root μ of a polynomial that lies in a disc."""

    polynomial: int
    """The index of the polynomial of μ among the `polynomials` of the component."""
    disc: Vector
    places: tuple[tuple[int, ...], ...]
    """For each copy of the block, its rows and columns in the Jordan basis of A at λ."""
    numerators: tuple[tuple[Vector, ...], ...]
    """A matrix of polynomials. Divided by `denominator` and taken at μ, it is the block."""
    denominator: Vector


@attrs.frozen
class AtEigenvalue:
    """A disc that isolates λ, and the Jordan blocks of X that lie over λ."""

    disc: Vector
    pieces: tuple[PieceData, ...]


@attrs.frozen
class FormulaComponent:
    """A factor g with its blocks, some divisors of g(p(x)), and what X is at each root of g."""

    factor: Vector
    blocks: tuple[CyclicBlock, ...]
    polynomials: tuple[Vector, ...]
    eigenvalues: tuple[AtEigenvalue, ...]


@attrs.frozen
class FormulaClaim:
    """The claim that the matrix made of these Jordan blocks is a solution over RR or CC."""

    components: tuple[FormulaComponent, ...]


@attrs.frozen
class Branch:
    """One block of A, or a pair, on which the logarithm is Log λ + 2πik with k = `turns`."""

    turns: str
    blocks: tuple[int, ...]


@attrs.frozen
class Branches:
    """A disc that isolates λ, and the branch of the logarithm that each of its blocks takes."""

    disc: Vector
    branches: tuple[Branch, ...]


@attrs.frozen
class LogarithmComponent:
    """A factor g with its blocks, and the logarithms that are taken at each root of g."""

    factor: Vector
    blocks: tuple[CyclicBlock, ...]
    eigenvalues: tuple[Branches, ...]


@attrs.frozen
class LogarithmClaim:
    """The claim that the matrix made of these logarithms solves exp(a·X) = A."""

    components: tuple[LogarithmComponent, ...]


@attrs.frozen
class TermData:
    """The term left·X·right of a linear equation. A coefficient without rows is the identity."""

    left: Rows
    unknown: str
    """The text "X", or "X^T" for the transpose."""
    right: Rows


@attrs.frozen
class EquationData:
    """A linear equation: the sum of the terms equals the constant."""

    terms: tuple[TermData, ...]
    constant: Rows


@attrs.frozen
class Linear:
    """A system of linear equations in one matrix X of this shape."""

    shape: tuple[int, ...]
    equations: tuple[EquationData, ...]


@attrs.frozen
class AffineClaim:
    """The claim that the solutions of linear equations are X plus a space of this dimension."""

    X: Rows
    dimension: int
    directions: tuple[Rows, ...]
    """A basis of that space; or none, where the rank alone is to show its dimension."""


@attrs.frozen
class InconsistentClaim:
    """The claim that linear equations have no solution: a combination of them reads 0 = c ≠ 0."""

    witnesses: tuple[Rows, ...]
    """For each equation, the matrix of the weights that its entries have in that combination."""


LinearClaim: TypeAlias = SolutionClaim | AffineClaim | InconsistentClaim
PolynomialClaim: TypeAlias = SolutionClaim | ResultClaim | ClassClaim | FormulaClaim
ExponentialClaim: TypeAlias = SolutionClaim | ResultClaim | LogarithmClaim
Claim: TypeAlias = PolynomialClaim | LinearClaim | ExponentialClaim
