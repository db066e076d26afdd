"""What a certificate holds. It is only data, and these types are its JSON format."""

from __future__ import annotations

from typing import Annotated, TypeAlias

import attrs

Vector: TypeAlias = tuple[str, ...]
"""Entries, or a polynomial's coefficients with the constant term first."""
Rows: TypeAlias = tuple[Vector, ...]
Count: TypeAlias = Annotated[int, "of any size"]
"""Any other integer is an index or a size, and is refused if it is absurd."""


@attrs.frozen
class FunctionData:
    """An f that is no polynomial: the quotient, or with the kind "exp" its exponential."""

    kind: str
    numerator: Vector
    denominator: Vector
    excluded: Vector
    """f is not defined at its roots either."""


@attrs.frozen
class CyclicBlock:
    size: int
    generator: Vector


@attrs.frozen
class FactorData:
    polynomial: Vector
    multiplicity: int
    factors: tuple[FactorData, ...]


@attrs.frozen
class ComponentData:
    factor: Vector
    blocks: tuple[CyclicBlock, ...]
    factors: tuple[FactorData, ...]
    cuts: Vector


@attrs.frozen
class Structure:
    """A's blocks, and how g(p(x)) factors for each of their factors g."""

    stages: tuple[Vector, ...]
    components: tuple[ComponentData, ...]


@attrs.frozen
class SolutionClaim:
    """X is a solution."""

    X: Rows


@attrs.frozen
class ResultClaim:
    """The equation has this many solutions."""

    status: str
    count: Count | None
    family_count: Count | None
    obstructed: tuple[int, ...]
    structure: Structure


@attrs.frozen
class JordanBlocks:
    root: int
    size: int
    copies: int


@attrs.frozen
class ClassClaim:
    """Over RR or CC, a solution has these Jordan blocks, by component and by eigenvalue."""

    choices: tuple[tuple[tuple[JordanBlocks, ...], ...], ...]
    structure: Structure


@attrs.frozen
class PieceData:
    """A Jordan block of X, at the root μ of a polynomial that lies in a disc."""

    polynomial: int
    disc: Vector
    places: tuple[tuple[int, ...], ...]
    numerators: tuple[tuple[Vector, ...], ...]
    denominator: Vector


@attrs.frozen
class AtEigenvalue:
    disc: Vector
    pieces: tuple[PieceData, ...]


@attrs.frozen
class FormulaComponent:
    factor: Vector
    blocks: tuple[CyclicBlock, ...]
    polynomials: tuple[Vector, ...]
    eigenvalues: tuple[AtEigenvalue, ...]


@attrs.frozen
class FormulaClaim:
    """Over RR or CC, the matrix that is made of these pieces is a solution."""

    components: tuple[FormulaComponent, ...]


@attrs.frozen
class Branch:
    """One block of A, or a pair, on which X takes the logarithm with so many turns."""

    turns: str
    blocks: tuple[int, ...]


@attrs.frozen
class Branches:
    disc: Vector
    branches: tuple[Branch, ...]


@attrs.frozen
class LogarithmComponent:
    factor: Vector
    blocks: tuple[CyclicBlock, ...]
    eigenvalues: tuple[Branches, ...]


@attrs.frozen
class LogarithmClaim:
    """The matrix that is made of these logarithms is a solution."""

    components: tuple[LogarithmComponent, ...]


@attrs.frozen
class TermData:
    """left·X·right. A coefficient without rows is the identity."""

    left: Rows
    unknown: str
    """X, or X^T."""
    right: Rows


@attrs.frozen
class EquationData:
    terms: tuple[TermData, ...]
    constant: Rows


@attrs.frozen
class Linear:
    """Equations in one matrix X of this shape."""

    shape: tuple[int, ...]
    equations: tuple[EquationData, ...]


@attrs.frozen
class AffineClaim:
    """The solutions of linear equations are X plus a space of this dimension."""

    X: Rows
    dimension: int
    directions: tuple[Rows, ...]
    """A basis of that space; or none, where the rank alone is to show its dimension."""


@attrs.frozen
class InconsistentClaim:
    """Linear equations have no solution, as a combination of them reads 0 = c, where c is not."""

    witnesses: tuple[Rows, ...]


LinearClaim: TypeAlias = SolutionClaim | AffineClaim | InconsistentClaim
PolynomialClaim: TypeAlias = SolutionClaim | ResultClaim | ClassClaim | FormulaClaim
ExponentialClaim: TypeAlias = SolutionClaim | ResultClaim | LogarithmClaim
Claim: TypeAlias = PolynomialClaim | LinearClaim | ExponentialClaim
