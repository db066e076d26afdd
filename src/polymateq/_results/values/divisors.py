"""The elementary divisors of a family. Over RR and CC they too defer their field."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property

import attrs

from polymateq._algebra.algorithms.constructions import as_row, product
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import stored
from polymateq._algebra.polynomial import Polynomial, is_polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._engine.domains import Domain
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.explicit import ExplicitRing
from polymateq._engine.formulas.formula import is_readable
from polymateq._engine.formulas.naming import Names
from polymateq._engine.formulas.small_fields import READABLE_BITS, if_small
from polymateq._forms.blocks import Block
from polymateq._numbers.display.phrases import plain_polynomial
from polymateq._numbers.fields.fingerprints import of_roots
from polymateq._numbers.roots.enclosure import approximately
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._syntax.document import MU, NOTHING, Definition, Prose, joined, prose
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Power, Sum, Symbol, negative
from polymateq._writing.text import text


def factor_of(fibre: Fibre, root: int, domain: Domain) -> Polynomial[Scalar]:
    """Return the minimal polynomial of a root over the domain."""
    kind = _FormalFactor if fibre.component.A.field.spec.parameters else _NumericFactor
    return fibre.factor(root) or kind(fibre, root, domain.name)


def divisors_in_words(blocks: Iterable[Block[Scalar]]) -> Prose:
    """Write elementary divisors as a product, such as (x - 1)^2 (x + 1)."""

    def in_words(block: Block[Scalar]) -> Prose:
        f = block.factor
        factor = f.phrase() if isinstance(f, _DeferredFactor) else plain_polynomial(f)
        return prose("({}){}", factor, Power(NOTHING, block.size) if block.size > 1 else "")

    return joined(" ", map(in_words, blocks))


@attrs.frozen(eq=False, repr=False)
class _DeferredFactor(Polynomial[Scalar]):
    """The polynomial x - μ, or (x - μ)(x - μ̄) over RR, whose field is built only on demand."""

    _fibre: Fibre
    _root: int
    _over: str
    _is_deferred = True

    @property
    def degree(self) -> int:
        return self._fibre.degree * self._fibre.covering.kind(self._root).degree

    @property
    def _numbers(self) -> Sequence[ExactNumber]:
        return self._fibre.numbers(self._root)

    @cached_property
    def _explicit(self) -> Polynomial[Scalar]:
        ring = ExplicitRing.of(RATIONALS, [(self._fibre, self._root)])
        F, numbers = ring.field, self._numbers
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

    @abstractmethod
    def phrase(self) -> Node | Prose: ...

    def __str__(self) -> str:
        return text(self.phrase())

    def __repr__(self) -> str:
        return f"<Polynomial over {self._over}: {shorten(str(self), 120)}>"

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._fibre, self._root, self._over)


class _NumericFactor(_DeferredFactor):
    """The minimal polynomial of a complex number μ."""

    __slots__ = ()

    def phrase(self) -> Node | Prose:
        data = self._fibre.f.constants, as_row(self._fibre.component.factor)
        f = if_small(self._stored, data, READABLE_BITS)
        if f is not None and is_readable(str(f)):
            return plain_polynomial(f)
        x = Symbol("x")
        linear = Sum((x, negative(MU)))
        factor = linear if self.degree == 1 else prose("({})({} - conj {})", linear, x, MU)
        return prose("{}, {} ≈ {}", factor, MU, approximately(self._numbers[0]))

    def __eq__(self, other: object) -> bool:
        if not is_polynomial(other):
            return NotImplemented
        if isinstance(other, _NumericFactor) and self._numbers == other._numbers:
            return True
        return hash(self) == hash(other) and self._explicit == stored(other)

    def __hash__(self) -> int:
        return of_roots(self._numbers)


class _FormalFactor(_DeferredFactor):
    """The polynomial x - μ, for a μ that is not rational in the parameters."""

    __slots__ = ()

    @property
    def _definitions(self) -> list[Definition]:
        """The definition of μ, followed by that of its eigenvalue if it needs one."""
        names = Names(self._fibre.f.field.spec)
        names.root(self._fibre, self._root)
        return list(names.definitions.values())[::-1]

    def phrase(self) -> Node | Prose:
        mu, *eigenvalue = definitions = self._definitions
        x = Symbol(Names(self._fibre.f.field.spec).letter("xz"))
        if isinstance(mu.value, Node) and not eigenvalue:
            return Sum((x, negative(mu.value)))
        return joined(", ", [Sum((x, negative(mu.name))), *(d.inline() for d in definitions)])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _FormalFactor) and self._definitions == other._definitions

    def __hash__(self) -> int:
        return hash(tuple(self._definitions))
