"""Exact real and complex matrices and polynomials that need no field until one is asked for."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Generic, TypeVar

import attrs

from polymateq._algebra.constructions import product
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix, is_matrix, is_table
from polymateq._algebra.phrases import abridged, of_matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar, height
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._engine.fibres.spectrum import Spectrum, numeric
from polymateq._engine.formulas.explicit import ExplicitRing
from polymateq._engine.formulas.formula import ByFormula
from polymateq._engine.problem import require_solution
from polymateq._errors import FieldError, LimitError
from polymateq._limits import current_limits, limits
from polymateq._numbers.enclosure import Enclosures, approximately, enclose, rounded, tolerance
from polymateq._numbers.isolation import Algebraic
from polymateq._reading.elements import has_value
from polymateq._syntax import document
from polymateq._syntax.document import Display, Table
from polymateq._syntax.tree import Node
from polymateq._writing.arrays import rounded_array
from polymateq._writing.latex import math, matrix
from polymateq._writing.prose import formula
from polymateq._writing.text import captioned, text

if TYPE_CHECKING:
    from polymateq._writing.arrays import Array

T = TypeVar("T")

SMALL_DEGREE = 16
_READABLE_LENGTH = 48
# Generators of very different sizes give a field whose roots are slow to tell apart.
_READABLE_BITS, _QUICK_BITS = 200, 700


@attrs.frozen
class Eigenvalue(Generic[E]):
    """An eigenvalue μ of a solution, by its place in a spectrum."""

    spectrum: Spectrum[E]
    index: int
    root: int

    @property
    def number(self) -> Algebraic:
        return numeric(self.spectrum.preimages(self.index)[self.root].number)

    def expressions(self) -> dict[Algebraic, Node]:
        """μ, and over RR its conjugate too, as expressions of small degree."""
        mu = self.spectrum.small_root(self.index, self.root)
        pairs = [(self.number, mu), (self.number.conjugate(), mu.conjugate())]
        return {number: same.expression() for number, same in pairs[: 1 + self.spectrum.real]}


def within(degree: int, build: Callable[[], T]) -> T | None:
    """The result, if it needs no number field over this degree."""
    try:
        with limits(field_degree=min(degree, current_limits().field_degree)):
            return build()
    except LimitError:
        return None


def _is_readable(entry: str) -> bool:
    return len(entry) <= _READABLE_LENGTH and "root(" not in entry


def about(number: Algebraic) -> str:
    """A number to ten digits, for a sentence."""
    digits = approximately(number)
    return formula(f"≈ {text(digits)}", math(("≈ ", digits)))


@attrs.frozen(eq=False, repr=False)
class AlgebraicMatrix(ByFormula):
    """A solution over RR or CC, without parameters."""

    _eigenvalues: tuple[Eigenvalue[Scalar], ...]
    _explicit: list[Matrix[Scalar]] = attrs.field(factory=list, init=False)

    def explicit(self) -> Matrix[Scalar]:
        """The same matrix over a number field, a real one for RR; checked exactly."""
        if self._explicit and self._explicit[0].field.spec.degree <= current_limits().field_degree:
            return self._explicit[0]
        p, K = self.problem.p, self.problem.K
        numbers = {z: node for mu in self._eigenvalues for z, node in mu.expressions().items()}
        ring = ExplicitRing.of(K.spec, numbers)
        spec = ring.real_subfield() if self.problem.continuum == "RR" else ring.field.spec
        images = {
            numeric(mu.number): numeric(space.value)
            for space in self.recipe.spaces
            for mu, _ in space.blocks
        }
        X = ring.field.matrix(self.recipe(ring.with_images(p, images)))
        F = registry.build_field(spec, K.backend, or_any=True)
        X = F.matrix(X)
        require_solution(F.polynomial(p), X, F.matrix(self.problem.A))
        self._explicit[:] = [X]
        return X

    def enclosure(self, digits: int = 15) -> Enclosures:
        return self._real_part(enclose(self.recipe, tolerance(digits)))

    @cached_property
    def _rounded(self) -> Enclosures:
        return self._real_part(enclose(self.recipe, None))

    def _real_part(self, discs: Enclosures) -> Enclosures:
        if self.problem.continuum == "CC":
            return discs
        return tuple(tuple(attrs.evolve(d, imag=d.imag * 0) for d in row) for row in discs)

    def to_numpy(self) -> Array:
        return rounded_array(self._rounded, real=self.problem.continuum == "RR")

    def small(self, bits: int = _QUICK_BITS) -> Matrix[Scalar] | None:
        """The explicit matrix, if its field is small and the search for that will be short."""
        polynomials = (self.problem.p, *(c.factor for c in self.problem.components))
        if max(height(f.field, f.coefficients()) for f in polynomials) > bits:
            return None
        return within(SMALL_DEGREE, self.explicit)

    @cached_property
    def readable(self) -> Matrix[Scalar] | None:
        """The explicit matrix, if its entries are short enough to be better than decimals."""
        X = self.small(_READABLE_BITS)
        return X if X is not None and all(map(_is_readable, chain(*X.to_strings()))) else None

    def decimals(self) -> Table:
        return Table([list(map(rounded, row)) for row in self._rounded])

    def to_latex(self) -> str:
        return matrix(self.decimals()) if self.readable is None else self.readable.to_latex()

    def __str__(self) -> str:
        return (
            text(Display(document.X, self.decimals()))
            if self.readable is None
            else str(self.readable)
        )

    @property
    def preview(self) -> Table:
        if self.readable is not None:
            return of_matrix(self.readable)
        return abridged(self.shape, lambda i, j: rounded(self._rounded[i][j]))

    def __repr__(self) -> str:
        return captioned("Matrix", self.shape, f"over {self.problem.field_name}", self.preview)

    def _repr_latex_(self) -> str:
        return f"${matrix(self.preview)}$"

    def __eq__(self, other: object) -> bool:
        if not is_matrix(other):
            return has_value(self, other) if is_table(other) else NotImplemented
        if isinstance(other, AlgebraicMatrix) and self.problem == other.problem:
            if self.choice != other.choice:
                return False
            if self.recipe.basis == other.recipe.basis:
                return True
        try:
            return self.explicit() == self.field.matrix(other)
        except FieldError:
            return False

    def __hash__(self) -> int:
        # Hashing the entries would need the number field, so a hash compares only with those
        # of the other solutions of the equation.
        return hash(self.choice)

    def __reduce__(self) -> tuple[object, ...]:
        return AlgebraicMatrix, (self.problem, self.choice, self.recipe, self._eigenvalues)


@attrs.frozen(eq=False, repr=False)
class EigenvalueFactor(Polynomial[Scalar]):
    """The irreducible polynomial of μ over RR or CC: x - μ, or (x - μ)(x - conjugate)."""

    _eigenvalue: Eigenvalue[Scalar]

    @property
    def degree(self) -> int:
        return 2 if self._eigenvalue.spectrum.real and self._eigenvalue.number.side else 1

    @cached_property
    def _explicit(self) -> Polynomial[Scalar]:
        numbers = self._eigenvalue.expressions()
        ring = ExplicitRing.of(RATIONALS, numbers)
        F = ring.field
        f = product(F, (F.build_polynomial([-ring.number(z), F.one]) for z in numbers))
        spec = ring.real_subfield() if self.degree == 2 else F.spec
        return registry.build_field(spec, None).polynomial(f)

    def _stored(self) -> Polynomial[Scalar]:
        return self._explicit

    @property
    def field(self) -> Field[Scalar]:
        return self._explicit.field

    def coefficients(self) -> tuple[Scalar, ...]:
        return self._explicit.coefficients()

    def __str__(self) -> str:
        spectrum = self._eigenvalue.spectrum
        low = all(
            height(f.field, f.coefficients()) <= _READABLE_BITS for f in (spectrum.p, spectrum.g)
        )
        f = within(SMALL_DEGREE, lambda: self._explicit) if low else None
        if f is not None and _is_readable(str(f)):
            return str(f)
        mu = text(approximately(self._eigenvalue.number))
        return f"x - μ, μ ≈ {mu}" if self.degree == 1 else f"(x - μ)(x - conj μ), μ ≈ {mu}"

    def __repr__(self) -> str:
        return f"<Polynomial over {'RR' if self._eigenvalue.spectrum.real else 'CC'}: {self}>"

    def __eq__(self, other: object) -> bool:
        mine = self._eigenvalue
        if isinstance(other, EigenvalueFactor) and mine.spectrum is other._eigenvalue.spectrum:
            return mine == other._eigenvalue
        return self._explicit == other

    def __hash__(self) -> int:
        return hash(self.degree)

    def __reduce__(self) -> tuple[object, ...]:
        return EigenvalueFactor, (self._eigenvalue,)
