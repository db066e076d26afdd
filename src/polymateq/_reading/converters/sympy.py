"""SymPy objects as input. They are walked, never printed and parsed."""

import re
from collections import Counter
from itertools import islice
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from polymateq._backends.element import fraction
from polymateq._errors import FieldError, InputError, InputTypeError, ShapeError
from polymateq._limits import enforce
from polymateq._numbers.roots import sympy_roots as roots
from polymateq._reading.converters.floats import read_mantissa
from polymateq._reading.converters.python import Converter
from polymateq._reading.names.conventions import IMAGINARY_NAMES
from polymateq._reading.text.leaves import ScalarMatrix, Shape, Sized, Written, call
from polymateq._reading.values.cells import read_rows
from polymateq._reading.values.entries import Entry, map_cells, residue
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.parser import FUNCTIONS, NAME, parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Number, Product, Sum, Symbol
from polymateq._syntax.writer import write_node

_FUNCTIONS = {
    **dict.fromkeys(["MatPow", "Pow"], "power"),
    **{name: name.lower() for name in ("Transpose", "Adjoint", "Trace", "Inverse")},
    **{name: name for name in ("transpose", "adjoint", "conjugate", "exp", "log", "sin", "cos")},
    "Determinant": "det",
}
_SETS = {"Reals": "RR", "Complexes": "CC", "Rationals": "QQ", "Integers": "ZZ"}


class SympyConverter(Converter):
    def number(self, value: Any) -> Entry:
        if hasattr(value, "mod") and hasattr(value, "val"):
            return residue(int(value.val), int(value.mod))
        if (domain := _domain_of(value)) is not None and _characteristic(domain):
            raise FieldError(f"there is no field here for a polynomial over {domain} as an entry")
        if hasattr(value, "as_expr") and not isinstance(value, sympy.Basic):
            value = value.as_expr()
        if hasattr(value, "numerator") and not isinstance(value, sympy.Basic):
            return Number(fraction(value))
        node = _read(value)
        check_cost(node)
        return node

    def rows(self, value: Any) -> list[list[Any]]:
        if isinstance(value, DomainMatrix):
            if p := _characteristic(value.domain):
                return [[residue(int(e), p) for e in row] for row in value.to_list()]
            value = value.to_Matrix()
        if not hasattr(value, "tolist"):
            raise InputTypeError(f"a SymPy {type(value).__name__} is not an explicit matrix")
        return list(value.tolist())

    def matrix_expression(self, value: Any) -> Node | None:
        is_explicit = isinstance(value, sympy.MatrixBase) or not isinstance(value, sympy.Expr)
        if is_explicit or not value.has(sympy.MatrixExpr):
            return None
        return self._with_matrices(_with_distinct_names(value))

    def sides(self, value: Any) -> list[Node] | None:
        if value is sympy.true or value is sympy.false:
            raise InputError(
                f"SymPy has evaluated this equation to {value}, as it does where the two sides "
                "differ in shape; for 0 write a ZeroMatrix, and for 1 an Identity"
            )
        if not isinstance(value, sympy.Eq):
            return None
        return list(map(self._with_matrices, _with_distinct_names(value).args))

    def expression(self, value: Any) -> Node | None:
        is_read = isinstance(value, sympy.Expr | sympy.MatrixBase)
        return self._with_matrices(_with_distinct_names(value)) if is_read else None

    def symbol_name(self, value: Any) -> str | None:
        return value.name if isinstance(value, sympy.Symbol | sympy.MatrixSymbol) else None

    def field_name(self, value: Any) -> str | None:
        if not hasattr(value, "is_FiniteField"):
            return _SETS.get(type(value).__name__)
        if value.is_FiniteField:
            return f"ZZ/{value.characteristic()}"
        if value.is_AlgebraicField:
            return f"QQ<{', '.join(write_node(_read(a)) for a in value.orig_ext)}>"
        if value.is_FractionField and (ground := self.field_name(value.domain)):
            names = (write_node(_read(symbol)) for symbol in value.symbols)
            return f"{'QQ' if ground == 'ZZ' else ground}({', '.join(names)})"
        return {"QQ_I": "QQ<i>"}.get(str(value), str(value))

    def _with_matrices(self, value: Any) -> Node:
        if isinstance(value, sympy.MatrixBase | sympy.BlockMatrix | sympy.OneMatrix):
            if None in _shape(value):
                raise ShapeError(f"SymPy's {type(value).__name__} needs a number for its size")
            rows = read_rows(value if isinstance(value, sympy.MatrixBase) else value.as_explicit())
            return Written("", matrix=map_cells(self.number, rows))
        if isinstance(value, sympy.MatrixSymbol):
            return Sized(value.name, shape=_shape(value))
        if isinstance(value, sympy.Identity | sympy.ZeroMatrix):
            return Written("", matrix=ScalarMatrix(int(not value.is_ZeroMatrix), _shape(value)))
        if not value.has(sympy.MatrixExpr):
            return _read(value)
        parts = map(self._with_matrices, value.args)
        if value.is_Add or value.is_Mul:
            return (Sum if value.is_Add else Product)(tuple(parts))
        if (function := _FUNCTIONS.get(type(value).__name__)) is None:
            raise InputError(f"SymPy's {type(value).__name__} of a matrix is not read")
        return call(function, *islice(parts, 2 if function == "power" else 1))

    def polynomial(self, value: Any) -> Node | list[Entry]:
        if (domain := _domain_of(value)) is not None:
            p = _characteristic(domain)
            symbols = value.gens if isinstance(value, sympy.Poly) else value.ring.symbols
            if len(symbols) == 1 and symbols[0].is_Symbol and (p or isinstance(value, sympy.Poly)):
                ascending = (
                    value.all_coeffs() if isinstance(value, sympy.Poly) else value.to_dense()
                )[::-1]
                return [residue(int(c), p) if p else self.number(c) for c in ascending]
            if p:
                raise FieldError("a polynomial over a finite field must have one variable")
        if (node := self.matrix_expression(value)) is not None:
            return node
        value = _with_distinct_names(value.as_expr() if hasattr(value, "as_expr") else value)
        loose = [s for s in getattr(value, "free_symbols", ()) if not s.is_commutative]
        if len(loose) == 1 and (len(value.free_symbols) == 1 or str(loose[0]) in "xX"):
            value = value.xreplace({loose[0]: sympy.Symbol(str(loose[0]))})  # X commutes with X
        return _read(value)


def _with_distinct_names(value: Any) -> Any:
    """Return the expression, or refuse it if two of its symbols would be read as one."""
    names = Counter(getattr(symbol, "name", "") for symbol in getattr(value, "free_symbols", ()))
    if repeated := [name for name, count in names.items() if count > 1]:
        raise InputError(f"two different symbols are called {min(repeated)}; rename one of them")
    return value


def _shape(matrix: Any) -> Shape:
    rows, columns = (
        int(side) if getattr(side, "is_Integer", True) else None for side in matrix.shape
    )
    enforce("size", max(rows or 0, columns or 0), "the size of the matrix")
    return rows, columns


def _domain_of(value: Any) -> Any:
    """Return the coefficient domain of a `Poly` or a ring element, or None for anything else."""
    holder = value if isinstance(value, sympy.Poly) else getattr(value, "ring", None)
    if hasattr(value, "numer") and hasattr(value, "denom"):
        _characteristic(value.field.to_domain())
    return getattr(holder, "domain", None)


def _characteristic(domain: Any) -> int:
    """Return the characteristic of a SymPy domain.

    Refuse a domain whose elements would lose their meaning as expressions.
    """
    ground = domain
    while ground.is_Composite or getattr(ground, "is_FiniteExtension", False):
        if not ground.is_Composite or ground.domain.is_FiniteField:
            raise FieldError(f"there is no field here for the elements of {shorten(str(domain))}")
        ground = ground.domain
    return int(domain.characteristic()) if domain.is_FiniteField else 0


def _read(value: Any) -> Node:
    if not isinstance(value, sympy.Expr):
        raise InputTypeError(f"a SymPy {type(value).__name__} is not a number")
    if value.is_Rational:
        return Number(fraction(value))
    if value.is_Float:
        return read_mantissa(*value._mpf_[:3], value._prec)
    if value.is_Add or value.is_Mul:
        return (Sum if value.is_Add else Product)(tuple(map(_read, value.args)))
    if value.is_Pow and value.args[1].is_Rational:
        return tree.rational_power(_read(value.args[0]), fraction(value.args[1]))
    if value is sympy.I:
        return tree.IMAGINARY_UNIT
    if isinstance(value, sympy.Symbol):
        if not re.fullmatch(NAME, value.name) or value.name in (*IMAGINARY_NAMES, *FUNCTIONS):
            raise InputError(f"a symbol cannot be called {shorten(value.name)!r}; rename it")
        if not value.is_commutative:
            raise InputError(f"the symbol {value.name} does not commute, and parameters do")
        return Symbol(value.name, declared=True, original=value)
    if isinstance(value, sympy.CRootOf | roots.IsolatedRoot):
        return roots.from_sympy(value)
    if isinstance(value, sympy.AlgebraicNumber):
        return _read(value.as_expr())
    if value is sympy.GoldenRatio:
        return parse("(1 + sqrt(5))/2")
    raise FieldError(f"{shorten(str(value))} is not made of rationals, radicals and symbols")


CONVERTER = SympyConverter()
