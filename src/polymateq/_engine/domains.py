"""The domain: the field in which solutions of f(X) = A are sought.

It is the field K of f and A, or RR, or CC, or the algebraic closure of a K with parameters. A
domain reads matrices, and supplies a *fibre* for each eigenvalue λ of A: the roots of f(x) = λ.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.binomial import Binomial
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.phrases import of_field
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._engine.fibres import exact
from polymateq._engine.fibres.fibre import Choice, Fibre
from polymateq._engine.members import Member
from polymateq._errors import FieldError, UndecidedError
from polymateq._forms.primary import Primary, primary_components
from polymateq._lazy import lazy
from polymateq._model.continuum import Continuum, matrices_over
from polymateq._numbers.fields.embedding import is_real
from polymateq._numbers.integers.primes import is_prime
from polymateq._syntax.document import FieldName, Phrase

if TYPE_CHECKING:
    from polymateq._engine.fibres import formal, logarithmic, numeric, power
else:
    formal = lazy("polymateq._engine.fibres.formal")
    logarithmic = lazy("polymateq._engine.fibres.logarithmic")
    numeric = lazy("polymateq._engine.fibres.numeric")
    power = lazy("polymateq._engine.fibres.power")

Components = Sequence[Primary[Scalar]]


@attrs.frozen
class Domain(ABC):
    """A field in which solutions are sought."""

    K: Field[Scalar] = attrs.field(eq=False)
    """The field of f and A, which the domain contains."""

    is_exact = is_closed = by_cases = False
    """Whether it is K; whether it is algebraically closed; whether its answer needs cases."""

    @property
    @abstractmethod
    def reader(self) -> Field[Scalar] | Continuum:
        """The public object for the domain, which reads matrices: K, or RR or CC."""

    @property
    def name(self) -> str:
        return self.reader.name

    @property
    def phrase(self) -> Phrase:
        return FieldName(self.name, self.name)

    @property
    def is_field(self) -> bool:
        """Whether it is a field, as all are but the integers modulo a composite number."""
        return not self.K.spec.characteristic or is_prime(self.K.spec.characteristic)

    @property
    def is_real(self) -> bool:
        """Whether all its elements are real numbers."""
        return not self.is_closed and is_numeric(self.K.spec) and is_real(self.K.spec)

    @abstractmethod
    def fibres(self, f: Function, components: Components) -> list[Fibre]:
        """Return a fibre for each eigenvalue of the components, up to conjugacy over the domain."""

    def require_one_answer(self) -> None:
        """Raise `UndecidedError` if the answer has to be split into cases by the parameters."""
        if self.by_cases:
            raise _by_cases()

    def admit(self, known: Sequence[Matrix[Scalar]], X: object) -> Matrix[Scalar]:
        """Return X as a matrix over a field that also holds the `known` matrices of the equation.

        Raise `FieldError` if an entry of X is not in the domain.
        """
        *_, matrix = matrices_over(self.reader, [*known, X])
        if matrix.field.spec.parameters != self.K.spec.parameters:
            raise FieldError(f"a parameter is not in {self.name}")
        return matrix

    def classify(self, fibres: Sequence[Fibre], solution: Member) -> Choice:
        """Return the similarity class of a solution, as its blocks (its cover) at each fibre."""
        components = primary_components(self.K.matrix(solution.explicit()))
        return tuple(fibre.cover_of(components) for fibre in fibres)


class Exact(Domain):
    """The domain that is K itself."""

    __slots__ = ()
    is_exact = True

    @property
    def reader(self) -> Field[Scalar]:
        return self.K

    @property
    def phrase(self) -> Phrase:
        return of_field(self.K.spec)

    def fibres(self, f: Function, components: Components) -> list[Fibre]:
        if isinstance(f, Binomial):
            return power.fibres(f, components)
        return exact.fibres(f, components)

    def admit(self, known: Sequence[Matrix[Scalar]], X: object) -> Matrix[Scalar]:
        return self.K.matrix(X)


class _Numeric(Domain):
    __slots__ = ()

    def fibres(self, f: Function, components: Components) -> list[Fibre]:
        fibres = logarithmic.fibres if f.kind == "exp" else numeric.fibres
        return fibres(f, components, real=not self.is_closed)

    def classify(self, fibres: Sequence[Fibre], solution: Member) -> Choice:
        return numeric.class_of(fibres, solution.jordan_blocks())


class Reals(_Numeric):
    """The real numbers, for an equation without parameters."""

    __slots__ = ()
    reader = Continuum("RR")


class Complexes(_Numeric):
    """The complex numbers, for an equation without parameters."""

    __slots__ = ()
    reader, is_closed = Continuum("CC"), True


class Closure(Domain):
    """The algebraic closure of a field with parameters, which stands for CC at generic values."""

    __slots__ = ()
    reader, is_closed = Continuum("CC"), True

    def fibres(self, f: Function, components: Components) -> list[Fibre]:
        return formal.fibres(f, components)

    def classify(self, fibres: Sequence[Fibre], solution: Member) -> Choice:
        try:
            return super().classify(fibres, solution)
        except FieldError:
            raise UndecidedError(
                f"this is a solution, but its entries are not in {self.K}, and which "
                "family holds it depends on which root of the parameters is meant"
            ) from None


class RealParameters(Domain):
    """RR at each real value of the parameters. No value is generic, so the answer needs cases."""

    __slots__ = ()
    reader, by_cases = Continuum("RR"), True

    def fibres(self, f: Function, components: Components) -> list[Fibre]:
        raise _by_cases()


class GenericReals(RealParameters):
    """RR at generic values of the parameters, for an equation that has one answer at those."""

    __slots__ = ()
    by_cases = False


def _by_cases() -> UndecidedError:
    return UndecidedError(
        "over RR the answer depends on the values of the parameters: see cases(), "
        "or solve with field='CC' for generic values"
    )


def domain_of(
    K: Field[Scalar], continuum: Literal["RR", "CC"] | None, generic: bool = False
) -> Domain:
    """Return the domain for an equation over K that is solved in RR, in CC, or (None) in K.

    `generic` says that the equation has one answer over RR at generic values of its parameters, as
    a linear equation does.
    """
    if continuum is None:
        return Exact(K)
    if K.spec.parameters:
        return (Closure if continuum == "CC" else GenericReals if generic else RealParameters)(K)
    return Complexes(K) if continuum == "CC" else Reals(K)
