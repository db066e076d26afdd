"""The value of an expression as a solution: a sum over the eigenvalues of its matrix."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain

import attrs

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.expressions import cells_of, polynomial_in
from polymateq._algebra.functions.spectral import SpectralSum, Summand, in_rows
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import constants, is_numeric
from polymateq._backends import registry
from polymateq._engine.domains import Domain
from polymateq._engine.formulas.formula import is_readable
from polymateq._engine.formulas.naming import free_letter, indexed
from polymateq._engine.formulas.small_fields import QUICK_BITS, READABLE_BITS, if_small
from polymateq._engine.members import Deferred, Member
from polymateq._engine.values.numbers import of_order, value_at
from polymateq._engine.values.pieces import Piece, pieces
from polymateq._errors import FieldError, UndecidedError
from polymateq._model.value import Evaluated
from polymateq._numbers.display.phrases import plain_cells
from polymateq._numbers.fields.common_field import together
from polymateq._numbers.fields.principal import principal_power
from polymateq._numbers.fields.subfield import subfield
from polymateq._numbers.roots.enclosure import Enclosures, tolerance
from polymateq._numbers.roots.sums import enclose_sum
from polymateq._syntax import tree
from polymateq._syntax.document import ClosedFormula, Definition, Table
from polymateq._syntax.tree import ONE, ZERO, Applied, Node, OverRoots, Symbol
from polymateq._syntax.writer import write_node

_MOST_ROWS, _LONGEST_ENTRY, _LONGEST_ROOT = 10, 100, 16


@attrs.frozen(eq=False)
class Total(Deferred):
    """The value of an expression, which may depend on t or n, and on parameters."""

    expression: Evaluated
    _domain: Domain
    letter: Symbol | None
    """The user's name for the matrix under the function, if it has one."""
    _taken: Collection[str]

    @property
    def domain(self) -> Domain:
        return self._domain

    @property
    def given(self) -> Matrix[Scalar]:
        return self.expression.A

    @property
    def shape(self) -> tuple[int, int]:
        return self.expression.constant.shape

    @property
    def is_enclosed(self) -> bool:
        return self.expression.f.variable is None and is_numeric(
            self.expression.constant.field.spec
        )

    @property
    def is_transcendental(self) -> bool:
        return self.expression.f.name != "root"

    @cached_property
    def spectrum(self) -> SpectralSum:
        """The spectrum of A, over a field without parameters if A has none."""
        A = self.expression.A
        with suppress(FieldError):
            if A.field.spec.parameters:
                A = registry.build_field(constants(A.field.spec), None).matrix(A)
        return SpectralSum.of(A)

    @cached_property
    def _powers(self) -> Matrix[Scalar]:
        """What the expression makes of I, A, A², ... in the place of f(A), one in each row."""
        around = self.expression.around
        return in_rows([around(around.K.matrix(M)) for M in self.spectrum.powers()])

    @cached_property
    def summands(self) -> list[Summand]:
        """The terms of f(A), but for those that the expression takes to 0."""
        every, K = self.spectrum.summands(self.expression.f), self._powers.field
        if self.expression.is_bare:
            return list(every)
        return [
            each for each in every if not (K.matrix(each.coefficients) @ self._powers).is_zero()
        ]

    # Numbers

    def explicit(self) -> Matrix[Scalar]:
        f = self.expression.f
        if f.name == "root":
            return self._explicit
        if not self.is_enclosed:
            letter = f.variable or self.domain.K.spec.parameters[0]
            raise FieldError(f"this is a formula in {letter}; use at({letter}=...), or to_sympy()")
        # By the theorem of Lindemann and Weierstrass, exponentials do not cancel. Logarithms may.
        error = FieldError if f.name == "exp" else UndecidedError
        raise error(f"the entries have {f.name} in them; use enclosure(), to_numpy() or to_sympy()")

    @cached_property
    def _explicit(self) -> Matrix[Scalar]:
        own = self.expression
        root, *_ = together(principal_power(own.A, own.f.exponent), own.matrices)
        moved = own.mapped(root.field.matrix)
        X = moved.around(root) + moved.constant
        return registry.build_field(subfield(X.field, chain(*X.rows())), None).matrix(X)

    def small(self, bits: int = QUICK_BITS) -> Matrix[Scalar] | None:
        if self.is_transcendental or any(each.factor.degree > 2 for each in self.summands):
            return None
        return if_small(self.explicit, [as_row(g) for g, _ in self.spectrum.indices], bits)

    @cached_property
    def readable(self) -> Matrix[Scalar] | None:
        X = self.small(READABLE_BITS)
        return X if X is not None and all(map(is_readable, chain(*X.to_strings()))) else None

    def enclosure(self, digits: int | None) -> Enclosures:
        if not self.is_enclosed:
            self.explicit()  # which says what to do instead
        own, radius = self.expression, None if digits is None else tolerance(digits)
        return enclose_sum(
            own.f, self.summands, self._powers, own.constant, self.domain.is_real, radius
        )

    def is_evidently(self, other: Member) -> bool:
        return isinstance(other, Total) and self.expression == other.expression

    # The formula

    @cached_property
    def _roots(self) -> dict[Node, Symbol]:
        """The names that `_pieces` has given to long square roots."""
        return {}

    def _shortened(self, root: Node) -> Node:
        if len(write_node(root)) <= _LONGEST_ROOT or not tree.names(root):
            return root
        taken = {*self._taken, self.expression.f.variable or ""}
        letter = free_letter(self._powers.field.spec, "wσ", taken)
        name = indexed(letter, len(self._roots) + 1) if self._roots else letter
        return self._roots.setdefault(root, Symbol(name))

    @cached_property
    def _pieces(self) -> list[Piece]:
        low = (each.without_bottom() for each in self.summands if each.factor.degree <= 2)
        layered = [(each, each.layers(self._powers, self.shape)) for each in low]
        found = pieces(self.expression.f, layered, self._shortened)
        every = [Piece(ONE, plain_cells(self.expression.constant)), *found]
        return [piece for piece in every if {*chain(*piece.cells)} != {ZERO}]

    @cached_property
    def entries(self) -> list[list[Node]] | None:
        """The entries as expressions, however long; or None if a factor has a degree above 2."""
        if any(each.factor.degree > 2 for each in self.summands):
            return None
        m, n = self.shape
        return [[_entry(self._pieces, i, j) for j in range(n)] for i in range(m)]

    @cached_property
    def cells(self) -> list[list[Node]] | None:
        if self.readable is not None:
            return plain_cells(self.readable)
        if max(self.shape) > _MOST_ROWS or self.entries is None or self._roots:
            return None
        is_short = self.shape[1] == 1 or all(
            len(write_node(e)) <= _LONGEST_ENTRY for e in chain(*self.entries)
        )
        return self.entries if is_short else None

    def closed_form(self) -> ClosedFormula:
        if self.cells is not None:
            return ClosedFormula(Table(self.cells), is_final=True)
        spec, terms, matrices = self._powers.field.spec, list[Node](), list[Definition]()
        letter, root, one = (free_letter(spec, each, self._taken) for each in ("EFM", "λκ", "IJ"))
        for number, cells in self._pieces:
            matrices.append(Definition(Symbol(indexed(letter, len(matrices) + 1)), Table(cells)))
            terms.append(tree.times(number, matrices[-1].name))
        for summand in (each for each in self.summands if each.factor.degree > 2):
            name = Applied(indexed(letter, len(matrices) + 1), argument=Symbol(root))
            matrices.append(Definition(name, self._in_the_root(summand, root, Symbol(one))))
            f, g = self.expression.f, polynomial_in(summand.factor, root)
            value = value_at(f, Symbol(root)) if summand.has_value else ONE
            term = tree.times(of_order(f, summand.order, 0), value, name)
            terms.append(OverRoots(root, argument=term, polynomial=g))
        given = (one, self.letter.name) if self.letter else ()
        roots = tuple(Definition(name, root) for root, name in self._roots.items())
        return ClosedFormula(tree.sum_node(terms), tuple(matrices), roots, given, is_final=True)

    def _in_the_root(self, summand: Summand, root: str, one: Symbol) -> Node | Table:
        """Return the matrix of a summand as a function of its root: by powers of A, or entries."""
        bottom = polynomial_in(summand.bottom, root)
        if self.letter and self.expression.is_bare:
            powers = chain(
                [one], (tree.monomial([self.letter], [k]) for k in range(1, len(summand.tops)))
            )
            terms = [
                tree.times(polynomial_in(f, root), M)
                for f, M in zip(summand.tops, powers, strict=True)
                if f
            ]
            return tree.quotient(tree.sum_node(terms[::-1]), bottom)
        rows = zip(*map(cells_of, summand.layers(self._powers, self.shape)), strict=True)
        return Table(
            [[tree.polynomial_node(c, root) for c in zip(*row, strict=True)] for row in rows],
            bottom,
        )

    def divisors(self) -> Iterator[Node]:
        """Yield the expressions by which the formula or its matrix divides, with repeats."""
        for number, cells in (*self._pieces, (ONE, cells_of(self.expression.A))):
            for node in (number, *chain(*cells)):
                yield from tree.divisors(node)


def _entry(every: Sequence[Piece], i: int, j: int) -> Node:
    return tree.sum_node(
        [tree.times(cells[i][j], number) for number, cells in every if cells[i][j] != ZERO]
    )
