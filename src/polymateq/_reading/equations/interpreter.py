"""From a tree as it was written to what it means: a number, or a tree over matrices."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from itertools import chain
from math import gcd
from typing import TYPE_CHECKING, TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import adjugate, kronecker, variable
from polymateq._algebra.algorithms.growth import check_fractions
from polymateq._algebra.expressions import cells_of, expression
from polymateq._algebra.matrix import Matrix, check_growth
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._algebra.spec import RATIONALS
from polymateq._backends import registry
from polymateq._errors import FieldError, InputError, NotInvertibleError, ShapeError
from polymateq._limits import enforce
from polymateq._numbers.integers.primes import is_prime
from polymateq._reading.context import remark
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import (
    Assembled,
    Expression,
    MultipleOfIdentity,
    Side,
    Unknown,
    UnknownNumber,
    sides,
)
from polymateq._reading.equations.kinds import as_polynomial, check_computable
from polymateq._reading.names import conventions
from polymateq._reading.text import spellings
from polymateq._reading.text.leaves import Call, ScalarMatrix, Sized, Written
from polymateq._reading.values.elements import matrix_from_cells
from polymateq._reading.values.entries import map_cells, prime_field
from polymateq._reading.values.evaluation import matrix_of, tables_in
from polymateq._reading.values.field_choice import Setting
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.numerals import write_count
from polymateq._syntax.source import Source, at
from polymateq._syntax.tree import Node, Number, Power, Product, Radical, Sum, Symbol

if TYPE_CHECKING:
    from polymateq._reading.text.declarations import Declaration

Value: TypeAlias = Node | Expression


class _Residue(Number):
    """An element of GF(p) that was worked out there. It is no integer, and so no exponent."""

    __slots__ = ()


class Interpreter:
    """A translator of parsed trees into numbers (`Node`) and matrices (`Expression`).

    It substitutes the `definitions` and checks the shapes. `identities` has the names such as E
    that stand for the identity in this equation, and `columns` the flat lists that stand upright.
    If there are `several` unknowns, or numbers, that says of each whether it is a number.
    """

    def __init__(
        self,
        setting: Setting,
        definitions: Mapping[str, Node],
        unknown: str | None = None,
        identities: Collection[str] = (),
        declarations: Sequence[Declaration] = (),
        columns: Collection[Written] = (),
        several: Mapping[str, bool] | None = None,
    ) -> None:
        self.setting, self.definitions, self.identities = setting, definitions, identities
        self.declarations, self.columns = declarations, columns
        kinds = several or {unknown or "": False}
        self.is_several, self.names = bool(several), tuple(kinds)
        self.numbers = {name for name in kinds if kinds[name]}
        self.unknowns = {
            name: Unknown(*sides((None, None)), name) for name in kinds if not kinds[name]
        }
        """The unknown matrices by name."""
        for name, X in self.unknowns.items():
            self._declare(X, None, name)
        self.values: dict[str, Value] = {}
        """The value of each definition that was used so far."""
        self.has_tables = False
        self.open: list[str] = []
        """The definitions being read. Inside them, the unknown's name is an ordinary symbol."""

    @property
    def unknown(self) -> Unknown:
        """The unknown matrix, where there is just one."""
        (X,) = self.unknowns.values()
        return X

    def defined(self) -> list[Expression]:
        """Return the matrices that were defined and used so far, each under its name."""
        values = self.values.items()
        return [attrs.evolve(M, label=name) for name, M in values if isinstance(M, Expression)]

    def _declare(self, M: Expression, *names: str | None) -> Expression:
        """Give M the shape that the text declares for any of these names, and return M."""
        for said in self.declarations:
            if said.sides and said.subject in names:
                rows, columns = (Side(int(n) if n.isdigit() else None) for n in said.sides)
                enforce("size", max(rows.length or 0, columns.length or 0), "the size of a matrix")
                if 0 in (rows.length, columns.length):
                    raise ShapeError(f"a matrix is not empty{at(said.place)}")
                columns = rows if said.sides[0] == said.sides[1] else columns
                wanted = Expression(rows, columns, f"a matrix that is {said.place}")
                expressions.agree(M, wanted, "with the text")
        return M

    def matrix(self, node: Node) -> Expression:
        """Interpret the tree as a matrix. A number becomes that multiple of the identity."""
        return _as_matrix(self.of(node))

    def known_matrix(self, node: Node) -> Expression:
        """Interpret the tree as a matrix that does not contain the unknown.

        The name of the unknown is a parameter there, as on the right of x^2 = [x] over QQ(x).
        """
        self.open.append("")
        M = self.matrix(node)
        self.open.pop()
        return M

    def of(self, node: Node) -> Value:
        """Return the number or the matrix that the tree stands for."""
        match node:
            case Written():
                return self._written(node)
            case Call():
                return self._call(node, *map(self.of, node.parts))
            case Symbol():
                return self._name(node)
            case Sum(terms):
                return self._sum(list(map(self.of, terms)))
            case Product(factors):
                return self._product(factors)
            case Power(base, exponent):
                return self._power(self.of(base), exponent)
            case Radical(base, index):
                return self._root(base, index)
        return node

    def _name(self, symbol: Symbol) -> Value:
        if symbol.name in self.definitions:
            value = self._defined(symbol)
        elif symbol.name in self.numbers:
            size = Side()
            value = UnknownNumber(size, size, symbol.name, symbol.place)
        elif symbol.name in self.unknowns and (self.is_several or not self.open):
            value = attrs.evolve(self.unknowns[symbol.name], place=symbol.place)
        elif isinstance(symbol, Sized):
            raise conventions.not_given(symbol)
        elif symbol.name in self.identities and (
            identity := conventions.other_identity(symbol.name)
        ):
            remark(f"{symbol.name} was taken for the identity matrix.")
            return self._declare(_diagonal(identity, symbol.name, symbol.place), symbol.name)
        else:
            return symbol
        if isinstance(symbol, Sized):
            value = _as_matrix(value)
            declared = Expression(*sides(symbol.shape), f"the MatrixSymbol {symbol.name}")
            expressions.agree(declared, value, "with a declaration")
        return value

    def _defined(self, symbol: Symbol) -> Value:
        name, node = symbol.name, self.definitions[symbol.name]
        if name in self.open:
            raise InputError(f"{name} is defined by way of itself{at(symbol.place)}")
        if name not in self.values:
            self.open.append(name)
            enforce("nesting", len(self.open), "the depth of the definitions")
            value = self.of(node)
            self.open.pop()
            # Worked out at once, or a chain of definitions could double its length at each step.
            if tree.names(node) & {*self.values}:
                value = self._short(value, is_deep=len(self.open) > 1)
            self.values[name] = value
        value = self.values[name]
        if isinstance(value, Expression):
            named = attrs.evolve(value, label=name, name=name, place=symbol.place or value.place)
            return self._declare(named, name)
        return value

    def _short(self, value: Value, is_deep: bool) -> Value:
        """Work out a definition that is a number. A matrix is checked when it is evaluated."""
        if isinstance(value, Expression) and (value.has_unknown or not value.is_scalar):
            return attrs.evolve(value, is_deep=is_deep)
        number = as_polynomial(value) if isinstance(value, Expression) else value
        check_cost(number)
        cell = expressions.table([[number]])
        if _is_rational(number):
            check_growth(M := matrix_of(registry.build_field(RATIONALS, None), cell))
        else:
            M = self.worked_out(cell)
        if is_deep:
            check_fractions(M.field, [M[0, 0]], 1)
        number = _as_node(M, M[0, 0])
        if not isinstance(value, Expression):
            return number
        return MultipleOfIdentity(value.rows, value.columns, value.label, number=number)

    def worked_out(self, M: Expression) -> Matrix[Scalar]:
        """Evaluate a known matrix now. Its entries may be complex even in an equation over RR."""
        return self._together([M])[0]

    def _together(self, matrices: Sequence[Expression]) -> tuple[Matrix[Scalar], ...]:
        for M in matrices:
            check_computable(M)
        setting = attrs.evolve(self.setting, continuum=self.setting.continuum and "CC")
        values = setting.operands([], matrices).matrices
        for value in values:
            check_growth(value)
        if values[0].field.spec.characteristic and not self.setting.continuum:
            self.setting = attrs.evolve(self.setting, K=values[0].field)
        return values

    def _written(self, written: Written) -> Expression:
        label = str(written.place) if written.place else "the matrix"
        if isinstance(grid := written.matrix, ScalarMatrix):
            return self._declare(_diagonal(grid, label, written.place), written.name)
        if isinstance(grid, Sequence) and any(written is M for M in self.columns):
            grid = [[cell] for cell in grid[0]]
        if (self.definitions or self.numbers) and isinstance(grid, Sequence):
            grid = map_cells(self._cell, grid)
        self.has_tables = True
        table = expressions.table(grid, label, written.place)
        cells = list(chain(*grid)) if self.numbers and isinstance(grid, Sequence) else []
        if any(isinstance(cell, Expression) for cell in cells):
            parts = tuple(map(_one_by_one, cells))
            return Assembled(table.rows, table.columns, label, written.place, parts)
        return attrs.evolve(table, plain=written.plain, headed=written.headed)

    def _cell(self, entry: object) -> object:
        if not isinstance(entry, Node) or not tree.names(entry) & {
            *self.definitions,
            *self.numbers,
        }:
            return entry
        if isinstance(value := self.of(entry), Expression) and not value.is_number:
            raise InputError(f"{value.label} is a matrix; for a block, write its entries out")
        return value

    def _sum(self, terms: list[Value]) -> Value:
        matrices = [term for term in terms if isinstance(term, Expression)]
        numbers = [term for term in terms if not isinstance(term, Expression)]
        if not matrices:
            return Sum(tuple(numbers))
        if numbers and not any(M.has_unknown for M in matrices):
            raise InputError(
                f"a number is added to a matrix{at(matrices[0].place)}: to each entry, or to the "
                "diagonal? Write a multiple of I for the diagonal, and i for the imaginary unit"
            )
        return expressions.added(list(map(_as_matrix, terms)))

    def _product(self, factors: Sequence[Node]) -> Value:
        marks = [f for f in factors if isinstance(f, Call) and f.name == "kron factor"]
        values = list(map(self.of, factors))
        matrices = [value for value in values if isinstance(value, Expression)]
        numbers = tuple(value for value in values if not isinstance(value, Expression))
        if marks:
            order = "".join(
                "⊗" * (factor in marks) + "M" * isinstance(value, Expression)
                for factor, value in zip(factors, values, strict=True)
            )
            if order != "M" + "⊗M" * len(marks):
                raise InputError(
                    f"⊗ stands between two matrices{at(marks[0].place)}; beside another product "
                    "it needs brackets, as in (A ⊗ B) C"
                )
            matrices = [reduce(lambda A, B: self._computed("kron", [A, B], A.place), matrices)]
        if not matrices:
            return Product(numbers)
        if len(matrices) > 1:
            _check_not_headed(matrices)
            if any(map(_is_bare_i, factors)) and not any(M.has_unknown for M in matrices):
                raise conventions.ambiguous_identity(matrices[0].place)
        return expressions.multiple(tree.times(*numbers), expressions.multiplied(matrices))

    def _power(self, base: Value, exponent: int) -> Value:
        if not isinstance(base, Expression):
            return Power(base, exponent)
        if not (self.setting.is_finite and isinstance(base, expressions.Unknown)):
            enforce("exponent", abs(exponent), "an exponent")
        power, modulus = expressions.raised(base, exponent), self.setting.modulus
        if modulus and exponent < 0 and base.has_table and not base.has_unknown:
            M = self.worked_out(base)
            if gcd((as_rational(M.field, M.det()) or 0).numerator, modulus) > 1:
                raise NotInvertibleError(
                    f"{base.label} has no inverse modulo {write_count(modulus)}{at(base.place)}"
                )
        return power

    def _root(self, base: Node, index: int) -> Value:
        if isinstance(base, Sum) and any(isinstance(term, Number) for term in base.terms):
            base = tree.substitute(base, lambda a: tree.IMAGINARY_UNIT if _is_bare_i(a) else a)
        if isinstance(value := self.of(base), Expression):
            return expressions.mapped("root", value, None, index)
        return Radical(value, index)

    def _call(self, call: Call, argument: Value, second: Value | None = None) -> Value:
        function, place = call.name, call.place
        if function == "kron factor":
            return argument
        is_of_unknown = isinstance(argument, Expression) and argument.has_unknown
        if function in ("kron", "normalize_rows") or (function == "adj" and not is_of_unknown):
            return self._computed(function, [argument, *filter(None, [second])], place)
        if second is not None:
            return self._to_the(argument, second, place)
        if function == "divisor":
            return self._divisor(argument, place)
        if function == "inverse":
            return self._power(argument, -1)
        if not isinstance(argument, Expression):
            raise _not_of_a_number(function, place)
        if function in ("transpose", "adjoint", "prime", "adjoint in MATLAB"):
            _check_not_headed([argument])
            M = expressions.transposed(argument)
            conjugation = "conjugate" if function == "adjoint" else function
            return M if function == "transpose" else expressions.mapped(conjugation, M, place)
        if function not in spellings.NUMBERS or argument.has_unknown:
            return expressions.mapped(function, argument, place)
        if function == "rank":
            return Number(self._rank(self.worked_out(argument), place))
        A = self.worked_out(expressions.square(argument, f"for {function}"))
        return _as_node(A, A.det() if function == "det" else A.trace())

    def _computed(self, function: str, values: Sequence[Value], place: Source | None) -> Expression:
        """Work out an adjugate, a Kronecker product, or a matrix with its rows normalized."""
        arguments = [M for M in values if isinstance(M, Expression) and not M.has_unknown]
        if len(arguments) < len(values):
            raise InputError(f"{function} is read only of known matrices{at(place)}")
        _check_not_headed(arguments)
        if function == "adj":
            value = adjugate(self.worked_out(expressions.square(arguments[0], "for adj")))
        elif function == "normalize_rows":
            value = _with_row_sums_one(self.worked_out(arguments[0]), place)
        else:
            for first, second in zip(*(M.shape for M in arguments), strict=True):
                enforce("size", (first or 1) * (second or 1), "the size of a Kronecker product")
            value = kronecker(*self._together(arguments))
        table = expressions.table(cells_of(value), f"{function}(...)", place)
        self.has_tables = True
        return attrs.evolve(table, plain=False, origin=(function, arguments))

    def _rank(self, M: Matrix[Scalar], place: Source | None) -> int:
        """Return the rank, which unlike sums and products cannot be reduced modulo n later."""
        if {*M.field.spec.parameters} & tree.names(tree.sum_node([*chain(*cells_of(M))])):
            remark("A rank was taken for generic parameters; at single values it may be less.")
        if not (modulus := self.setting.modulus):
            return M.rank()
        if not is_prime(modulus):
            raise FieldError(
                f"a rank needs a field, and ZZ/{write_count(modulus)} is none{at(place)}"
            )
        return matrix_from_cells(registry.build_field(prime_field(modulus), None), M).rank()

    def _divisor(self, M: Value, place: Source | None) -> Value:
        if not isinstance(M, Expression) or not M.has_table or M.is_number:
            return self._power(M, -1)
        if M.shape != (1, 1) or M.has_unknown:
            raise InputError(
                f"on which side does {M.label} divide{at(place)}? Write A^-1 B or B A^-1"
            )
        number = self.worked_out(M)  # as v^T v is
        return Power(_as_node(number, number[0, 0]), -1)

    def _to_the(self, base: Value, exponent: Value, place: Source | None) -> Value:
        if isinstance(exponent, Expression):
            return expressions.mapped("exponent", exponent, place)
        if not _is_rational(exponent):
            if isinstance(base, Expression):
                return self._general_power(base, exponent, place)
            raise InputError(f"an exponent must be a rational number{at(place)}")
        check_cost(exponent)
        try:
            value = tree.as_fraction(exponent)
        except ZeroDivisionError:
            raise NotInvertibleError(f"division by zero{at(place)}") from None
        if not isinstance(base, Expression):
            return tree.rational_power(base, value)
        if value.denominator > 1:
            base = expressions.mapped("root", base, place, value.denominator)
        return self._power(base, value.numerator)

    def _general_power(self, base: Expression, exponent: Node, place: Source | None) -> Expression:
        """Return A^(an + b) as (A^a)^n·A^b, for a letter n and integers a and b."""
        refused = expressions.mapped("power", expressions.square(base, "for a power"), place)
        names = tree.names(exponent) - conventions.IMAGINARY_NAMES - conventions.PI_NAMES
        if base.has_unknown or len(names) != 1 or not (line := _as_a_line(exponent, *names)):
            return refused
        step, shift = (base if k == 1 else _as_matrix(self._power(base, k)) for k in line)
        power = attrs.evolve(refused, parts=(step,), letter=min(names))
        return expressions.multiplied([power, shift]) if line[1] else power


def _with_row_sums_one(M: Matrix[Scalar], place: Source | None) -> Matrix[Scalar]:
    K, entries = M.field, list[Scalar]()
    for number, row in enumerate(M.rows(), 1):
        if not (total := sum(row, K.zero)):
            raise NotInvertibleError(
                f"row {number} has the sum 0, and cannot be divided{at(place)}"
            )
        entries += [entry / total for entry in row]
    return K.build_matrix(M.shape, entries)


def _as_a_line(node: Node, letter: str) -> tuple[int, int] | None:
    """Return the integers a and b if the tree is a·letter + b, and else None."""
    QQ = registry.build_field(RATIONALS, None)
    if any(atom != Symbol(letter) for atom in tree.atoms(node)) or any(
        map(tree.names, tree.divisors(node))
    ):
        return None
    check_cost(node)
    f = tree.evaluate(node, lambda c: QQ.build_polynomial([QQ.rational(c)]), lambda _: variable(QQ))
    b, a, *rest = [*(as_rational(QQ, c) for c in f.coefficients()), 0, 0]
    return (a, b) if isinstance(a, int) and isinstance(b, int) and not any(rest) else None


def _as_node(M: Matrix[Scalar], element: Scalar) -> Node:
    node = expression(M.field, element)
    return (
        _Residue(node.value) if M.field.spec.characteristic and isinstance(node, Number) else node
    )


def _is_rational(node: Node) -> bool:
    """Say whether the tree is built from rational numbers alone."""
    match node:
        case Sum(parts) | Product(parts):
            return all(map(_is_rational, parts))
        case Power(base, _):
            return _is_rational(base)
    return type(node) is Number


def _as_matrix(value: Value) -> Expression:
    return value if isinstance(value, Expression) else expressions.bare(value)


def _one_by_one(cell: object) -> Expression:
    M = cell if isinstance(cell, Expression) else expressions.table([[cell]])
    expressions.agree(expressions.of_size(1), M, "in an entry")
    return M


def _diagonal(matrix: ScalarMatrix, label: str, place: Source | None) -> Expression:
    if 0 in matrix.shape:
        raise ShapeError("the matrix is empty")
    M = MultipleOfIdentity(*sides(matrix.shape), label, place, number=Number(matrix.value))
    return expressions.square(M, "to be an identity") if matrix.value else M


def _is_bare_i(node: Node) -> bool:
    """Say whether the tree is the letter I, or a product such as -I that has it as a factor."""
    if isinstance(node, Product):
        return any(map(_is_bare_i, node.factors))
    return isinstance(node, Written) and node.name == "I"


def _check_not_headed(matrices: Sequence[Expression]) -> None:
    """Refuse a table whose first row was dropped as a heading only to make it square.

    In a product or under a transpose it need not be square, so that guess is unsafe.
    """
    for table in tables_in(matrices):
        if table.headed:
            raise InputError(
                f"is the first row of {table.label}, 0, 1, ..., a heading or a row of entries? "
                "Remove it, or put the rows in brackets"
            )


def _not_of_a_number(function: str, place: Source | None) -> InputError:
    if function in ("exp", *conventions.OF_ANGLES):
        wanted = "pi*i" if function == "exp" else "pi"
        return InputError(
            f"unknown function {function!r}, but for rational multiples of {wanted}{at(place)}"
        )
    return InputError(
        f"{place or function} is read only of a matrix, and here is a number{at(place)}; "
        "an exponent must be a rational number"
    )
