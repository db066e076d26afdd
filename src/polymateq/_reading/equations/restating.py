"""Writing an equation back in the user's own letters, for a result to show."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain, compress, count
from operator import not_
from typing import TYPE_CHECKING

from polymateq._errors import InputError
from polymateq._model.unknowns import Layout
from polymateq._model.wording import IDENTITY, Named, Said, Wording
from polymateq._numbers.display.phrases import of_matrix, plain
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import (
    Added,
    Assembled,
    Expression,
    Mapped,
    Multiple,
    MultipleOfIdentity,
    Multiplied,
    Raised,
    Transposed,
    Unknown,
)
from polymateq._syntax import tree
from polymateq._syntax.document import Table
from polymateq._syntax.tree import (
    ZERO,
    Applied,
    Beside,
    Listed,
    Node,
    Power,
    Product,
    Sum,
    Symbol,
    ToThe,
)

if TYPE_CHECKING:
    from polymateq._reading.equations.collecting import LinearTerm
    from polymateq._reading.equations.interpreter import Interpreter

_SMALL = 6
"""The most rows and columns of a matrix whose entries are shown."""


class Speller:
    """A writer of expressions as formulas, in which each matrix is a letter.

    A matrix without a name gets the first letter that is not `taken`, and `named` records it. A
    number c that stands for a matrix is written cI, unless `keeps_numbers` is set.
    """

    def __init__(
        self, interpreter: Interpreter, taken: Collection[str], keeps_numbers: bool = False
    ) -> None:
        self.keeps_numbers = keeps_numbers
        names = interpreter.names
        self.interpreter = interpreter
        self.unknown = Symbol(f"({', '.join(names)})" if names[1:] else names[0])
        self.named: dict[object, Named] = {}
        letters = chain("ABCDFGKLMN", (f"A{number}" for number in count(1)))
        self.free: Iterator[str] = (letter for letter in letters if letter not in taken)

    def said(
        self, sides: Sequence[Expression], terms: Sequence[LinearTerm], known: Expression
    ) -> Said:
        """Restate a linear equation, both as written and as the sum of `terms` = `known`."""
        left, right = map(self.spelled, sides)
        coefficients = tuple((self._factor(t.left), self._factor(t.right)) for t in terms)
        products = [
            _product([L, _marked("^T", self.unknown) if term.transposed else self.unknown, R])
            for term, (L, R) in zip(terms, coefficients, strict=True)
        ]
        return Said((left, right), (tree.sum_node(products), self.spelled(known)), coefficients)

    def as_written(self, equations: Sequence[Sequence[Expression]], layout: Layout) -> Wording:
        """Return the wording of equations whose terms are not collected."""
        pairs = []
        for left, right in equations:
            write = self._number if left.is_number and right.is_number else self.spelled
            pairs.append((write(left), write(right)))
        said = tuple(Said(pair, pair) for pair in pairs)
        several = layout if self.interpreter.is_several else None
        return Wording(self.unknown, said, tuple(self.named.values()), layout=several)

    def of_a_function(
        self, sides: Sequence[Expression], own: Expression, known: Expression
    ) -> Wording:
        """Return the wording of an equation f(X) = A, where `own` is f(X) and `known` is A."""
        is_unnamed = known.has_table and not any(
            part.name or (isinstance(part, expressions.Table) and part.origin)
            for part in known.walk()
        )
        is_single = known.name or (is_unnamed and any(known in side.walk() for side in sides))
        if is_single:  # its value is that of the equation, and need not be worked out again
            self.named[known.name or known] = Named(
                Symbol(known.name or next(self.free)), known.shape, None
            )
        left, right = map(self.spelled, sides)
        constant = (
            self.named.pop(known.name or known).name if is_single else Symbol(next(self.free))
        )
        said = Said((left, right), (self.spelled(own), constant))
        return Wording(
            self.unknown, (said,), tuple(self.named.values()), (), constant, not is_single
        )

    def _factor(self, M: Expression | None) -> Node | None:
        return None if M is None or (node := self.spelled(M)) == IDENTITY else node

    def spelled(self, M: Expression) -> Node:
        """Return the formula for M."""
        if isinstance(M, expressions.Table) and M.origin and not (M.name or M in self.named):
            function, arguments = M.origin
            operands = tuple(map(self.spelled, arguments))
            return _marked(function, Listed(operands) if operands[1:] else operands[0])
        if M.is_number and M.has_unknown:
            return self._number(M)
        is_named = M.name and (isinstance(M, Assembled) or not M.has_unknown)
        if is_named or M in self.named or isinstance(M, expressions.Table | Assembled):
            return self._letter(M)
        parts = tuple(map(self.spelled, M.parts))
        match M:
            case Unknown():
                return Symbol(M.label)
            case Multiplied() if any(part.is_number and part.has_unknown for part in M.parts):
                kinds = [part.is_number and part.has_unknown for part in M.parts]
                matrices = _product([*compress(parts, map(not_, kinds))])
                return Product((*compress(parts, kinds), matrices))
            case MultipleOfIdentity(number=number, is_bare=True) if self.keeps_numbers:
                return number
            case MultipleOfIdentity(number=number):
                return ZERO if number == ZERO else tree.times(number, IDENTITY)
            case Multiple(number=number):
                return Product((number, *parts))
            case Added():
                return Sum(parts)
            case Raised(parts=(Mapped(function="root", name=None) as root,), exponent=exponent):
                return _marked(f"^({Fraction(exponent, root.index)})", self.spelled(root.parts[0]))
            case Mapped(function="root", index=index):
                return _marked(f"^(1/{index})", parts[0])
            case Mapped(letter=str(letter)):
                return ToThe(letter, argument=parts[0])
            case Mapped(function="exp" | "log" | "adj" as function):
                return _marked(function, parts[0])
            case Raised(exponent=exponent):
                return Beside((Power(parts[0], exponent),))
            case Transposed():
                return _marked("^T", parts[0])
            case Mapped(function=function) if function != "prime":
                return _marked("conj", parts[0])
        return _product(parts) if isinstance(M, Multiplied) else parts[0]

    def _number(self, M: Expression) -> Node:
        """Return the formula for what is written as a number."""
        match M:
            case Mapped(function="det" | "rank" | "trace" as function):
                return _marked("tr" if function == "trace" else function, self.spelled(M.parts[0]))
            case expressions.Table():
                value = self.interpreter.worked_out(M)
                return plain(value.field, value[0, 0])
            case Unknown():
                return Symbol(M.label)
            case MultipleOfIdentity():
                return M.number
        parts = tuple(map(self._number, M.parts))
        match M:
            case Multiple():
                return Product((M.number, *parts))
            case Raised():
                return Power(parts[0], M.exponent)
        return Sum(parts) if isinstance(M, Added) else tree.times(*parts)

    def _letter(self, M: Expression) -> Symbol:
        key = M.name or M
        if key not in self.named:
            entries = None
            with suppress(InputError):  # only a product of it need lie in the field
                if max(side or 0 for side in M.shape) <= _SMALL:
                    entries = self._entries(M)
            self.named[key] = Named(Symbol(M.name or next(self.free)), M.shape, entries)
        return self.named[key].name

    def _entries(self, M: Expression) -> Table | None:
        if isinstance(M, Assembled):
            cells, width = list(map(self._number, M.parts)), M.columns.length or 1
            return Table([cells[i : i + width] for i in range(0, len(cells), width)])
        return None if M.has_unknown else of_matrix(self.interpreter.worked_out(M))


def _marked(mark: str, node: Node) -> Node:
    if mark == "conj" and isinstance(node, Applied) and node.name == "^T":
        return Applied("^H", argument=node.argument)
    return Applied(mark, argument=node)


def _product(factors: Sequence[Node | None]) -> Node:
    """Return the product with the numbers in front, and without factors I."""
    numbers: list[Node] = []
    matrices: list[Node] = []
    for factor in filter(None, factors):
        while type(factor) is Product:
            *more, factor = factor.factors
            numbers += more
        if factor != IDENTITY:
            matrices += factor.factors if isinstance(factor, Beside) else [factor]
    is_single = len(matrices) == 1 and not isinstance(matrices[0], Power)
    return tree.times(*numbers, matrices[0] if is_single else Beside(tuple(matrices or [IDENTITY])))
