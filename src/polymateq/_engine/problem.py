"""The equation f(X) = A, with the field in which X is sought."""

from __future__ import annotations

from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.algorithms.constructions import product, variable
from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.algorithms.pattern import Places, diagonal_blocks
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar, height
from polymateq._backends.element import Element
from polymateq._engine.domains import Domain, domain_of
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.naming import free_letter
from polymateq._errors import InputError
from polymateq._forms.primary import Primary, primary_components
from polymateq._lazy import lazy
from polymateq._model.operands import Operands
from polymateq._model.wording import IDENTITY, Wording
from polymateq._numbers.display.phrases import of_element
from polymateq._numbers.roots.enclosure import approximately
from polymateq._syntax.document import Phrase, Prose, brief, equated, prose
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import ZERO, Applied, Node, Sum, Symbol, names, sum_node, times

if TYPE_CHECKING:
    from polymateq._engine import exceptional as exceptional_values
else:
    exceptional_values = lazy("polymateq._engine.exceptional")

_SMALL, _SMALL_BITS = 6, 64


@attrs.frozen(eq=False)
class _Structure:
    """The block pattern and primary components of A, found once for all domains."""

    A: Matrix[Scalar]

    @cached_property
    def pattern(self) -> list[list[Places]]:
        return diagonal_blocks(self.A)

    @cached_property
    def components(self) -> tuple[Primary[Scalar], ...]:
        return primary_components(self.A, self.pattern)


@attrs.frozen
class Problem:
    """The equation f(X) = A over a field K, and the domain in which X is sought."""

    f: Function
    A: Matrix[Scalar]
    domain: Domain
    wording: Wording = attrs.field(default=Wording(), eq=False)
    plain: bool = attrs.field(default=True, eq=False)
    """Whether A was given as a table, with nothing to work out."""
    is_open: bool = attrs.field(default=False, eq=False)
    """Whether no field was named."""
    structure: _Structure = attrs.field(
        default=attrs.Factory(lambda self: _Structure(self.A), takes_self=True), eq=False
    )

    @classmethod
    def of(cls, read: Operands[Scalar]) -> Problem:
        """Build the problem from what was read, refusing a constant f or an A that is not
        square.
        """
        size_of(A := read.matrices[0], "A")
        if (f := read.f).degree < 1:
            raise InputError(
                f"{f.letter} must not be constant, and over {f.field} it is the constant "
                + shorten(str(f.ratio.top))
            )
        domain = domain_of(A.field, read.continuum)
        return cls(f, A, domain, read.wording, read.plain, read.is_open)

    @property
    def K(self) -> Field[Scalar]:
        """The field of the entries and coefficients."""
        return self.A.field

    @property
    def components(self) -> tuple[Primary[Scalar], ...]:
        """The primary components of A, one for each irreducible factor of its minimal
        polynomial.
        """
        return self.structure.components

    @cached_property
    def polynomial(self) -> Polynomial[Scalar]:
        """A nonconstant polynomial that agrees with f at each solution with algebraic entries."""
        if self.f.is_polynomial:
            return self.f.expanded
        vanishing = self.vanishing
        return self.f.near(vanishing) + vanishing if vanishing.degree else variable(self.K)

    @cached_property
    def vanishing(self) -> Polynomial[Scalar]:
        """A monic polynomial that is 0 at each solution with algebraic entries.

        The function f is defined at its roots.
        """
        return product(
            self.K, (self.f.pullback(c.factor) ** c.sizes[0] for c in self.components)
        ).monic()

    @cached_property
    def exceptional(self) -> tuple[Element, ...]:
        """The expressions in the parameters whose zeros may need a separate answer."""
        if not self.K.spec.parameters:
            return ()
        return exceptional_values.exceptional(self.f, self.A, self.components)

    @cached_property
    def is_small(self) -> bool:
        """Whether A and the coefficients are such as an exercise has."""
        if self.A.shape[0] > _SMALL:
            return False
        return height(self.K, chain(*self.f.constants.rows(), *self.A.rows())) <= _SMALL_BITS

    @cached_property
    def left(self) -> Phrase:
        """The left side f(X), as a sentence shows it."""
        wording, X = self.wording, self.wording.unknown
        if wording.equations:
            return self._briefly(wording.equations[0].collected[0], X)
        f = self.f.expression(X.name)
        terms = f.terms if isinstance(f, Sum) else (f,)
        return self._briefly(
            sum_node([t if X.name in names(t) else times(t, IDENTITY) for t in terms]), X
        )

    def _briefly(self, value: Node, argument: Node) -> Phrase:
        return brief(value, Applied(self.f.letter, argument=argument))

    def letter(self, letters: str) -> Symbol:
        """Return the first of these letters that the equation does not use."""
        return Symbol(free_letter(self.K.spec, letters, self.wording.letters))

    def for_numbers(self, right: Phrase | None = None) -> Prose:
        """Return the scalar equation f(μ) = λ, with `right` for λ if it is given."""
        return equated(self._at_a_number, right or self.letter("λκ"))

    @cached_property
    def _at_a_number(self) -> Phrase:
        mu = self.letter("μν")
        return self._briefly(self.f.expression(mu.name), mu)

    def eigenvalue(self, fibre: Fibre) -> tuple[Prose, Phrase]:
        """Return words that introduce the fibre's eigenvalue, and its form in a formula."""
        g, name = fibre.component.factor, self.letter("λκ")
        if g.degree == 1:
            return prose("the eigenvalue {}", value := of_element(g.field, -g(0))), value
        if fibre.eigenvalue is not None:
            return prose("the eigenvalue {} ≈ {}", name, approximately(fibre.eigenvalue)), name
        if isinstance(equation := brief(polynomial_in(g, name.name), "long"), str):
            return prose("an eigenvalue {} of degree {}", name, g.degree), name
        return prose("an eigenvalue {} with {}", name, equated(equation, ZERO)), name

    def say(self, template: str, *phrases: Phrase) -> Prose:
        """Fill in a template as `prose` does, with the user's names for {X}, {A} and {fX}.

        {λ} and {μ} become letters that the equation does not use.
        """
        X, A = self.wording.unknown, self.wording.constant
        return prose(
            template, *phrases, X=X, A=A, fX=self.left, λ=self.letter("λκ"), μ=self.letter("μν")
        )

    def over(self, domain: Domain) -> Problem:
        """Return the same equation, with X sought in another domain."""
        return attrs.evolve(self, domain=domain)

    def moved(self, field: Field[Scalar]) -> Problem:
        """Return the same equation, written in another field that holds f and A."""
        if field == self.K:
            return self
        return Problem(self.f.over(field), field.matrix(self.A), self.domain, self.wording)

    def is_solved_by(self, X: Matrix[Scalar]) -> bool:
        """Say whether f(X) = A. The field of X must hold f and A."""
        moved = self.moved(X.field)
        return X.shape == moved.A.shape and moved.f.maps(X, moved.A)


def require(solved: bool) -> None:
    """Raise `AssertionError` if a matrix that the solver built is no solution.

    This is not an `assert`, which `python -O` would drop.
    """
    if not solved:
        raise AssertionError("the solver built a matrix that is no solution; please report this")
