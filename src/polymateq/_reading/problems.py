"""The arguments of `solve`, read into an equation over one field."""

from __future__ import annotations

import numbers
import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import chain
from math import isqrt
from operator import index
from typing import TYPE_CHECKING, Literal, SupportsIndex, TypeAlias

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.binomial import composed
from polymateq._algebra.functions.rational import UNKNOWN
from polymateq._algebra.matrix import is_matrix, stored
from polymateq._algebra.polynomial import Polynomial, is_polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import RATIONALS, names_in
from polymateq._backends import registry
from polymateq._errors import FieldError, InputError, InputTypeError
from polymateq._lazy import lazy
from polymateq._limits import Limits, current_limits, enforce
from polymateq._model.operands import Operands, Scope
from polymateq._model.wording import Wording
from polymateq._numbers.integers.primes import is_prime
from polymateq._reading.context import Floats, notes, reading
from polymateq._reading.converters import converter
from polymateq._reading.converters.equations import as_one_problem, sides_of
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import Mapped, Table
from polymateq._reading.equations.kinds import (
    Sorted,
    as_exponential,
    as_value,
    check_algebraic,
    is_linear,
    is_of_a_function,
    sorted_out,
)
from polymateq._reading.equations.posing import Posed, pose
from polymateq._reading.equations.restating import Speller
from polymateq._reading.names.definitions import GivenMatrices
from polymateq._reading.operands import read_field, setting_for
from polymateq._reading.text.statements import Posted, read_posted
from polymateq._reading.values.cells import read_coefficients
from polymateq._reading.values.entries import Univariate
from polymateq._reading.values.field_choice import FunctionLike, Setting
from polymateq._syntax.numerals import write_count, write_rational
from polymateq._syntax.parser import NAME
from polymateq._syntax.source import quoted
from polymateq._syntax.tree import Node, Symbol

if TYPE_CHECKING:
    from polymateq._model import linear
    from polymateq._model.value import ValueOperands
    from polymateq._reading.equations import declared, systems
    from polymateq._reading.equations import values as of_values
else:
    declared = lazy("polymateq._reading.equations.declared")
    linear = lazy("polymateq._model.linear")
    of_values = lazy("polymateq._reading.equations.values")
    systems = lazy("polymateq._reading.equations.systems")

Kind: TypeAlias = Literal[
    "function", "exponential", "value", "spectral", "linear", "subspace", "system"
]
_PLAIN = re.compile(r"[-+*/^ 0-9x]{1,100}")


@attrs.frozen
class Options:
    """The arguments of `solve` that say how to read the others."""

    field: object = None
    backend: str | None = None
    size: object = None
    floats: Floats = None
    given: object = None
    modulus: int | None = None
    """The modulus that was given to `solve_modulo`."""
    unknowns: object = None


@attrs.frozen
class Read:
    """An equation after it was read, with the name of its kind."""

    kind: Kind
    operands: Operands[Scalar] | linear.LinearOperands | systems.Nonlinear | ValueOperands
    exponent: int | None = None
    """For a value: X is this power of the principal solution of f(X) = A."""
    scope: Scope = attrs.Factory(Scope)
    conditions: tuple[str, ...] = ()
    """The conditions that stood beside the equation."""
    is_open: bool = False
    """For linear equations: whether no field was named."""


def stated_modulus(p: object) -> int | None:
    """Return the modulus in the text of an equation, as in (mod 7) or in X ∈ M₂(ℤ₄), or None."""
    if not isinstance(p, str) or not re.search("mod|[Zℤ]", p):
        return None
    posted = read_posted(p)
    return posted.modulus or (declared.composite_modulus(posted) if posted.declarations else None)


def read_equation(p: object, A: object, options: Options) -> Read:
    """Read a polynomial p and a matrix A, or a whole equation p and the values given beside it."""
    if quick := _without_reading(p, A, options):
        return Read("function", quick)
    size = _checked_size(options.size)
    with reading(options.floats) as remarks:
        p, A, sought = as_one_problem(p, A)
        beside = GivenMatrices.of(A, options.given)
        if size and beside.second and isinstance(A, numbers.Number):
            beside = attrs.evolve(beside, second=attrs.evolve(beside.second, may_be_number=True))
        values = [*(given.value for given in beside.everything), p]
        trees, function = _trees(
            p, beside, setting_for(options.field, options.backend, values[:1]).known
        )
        if isinstance(trees, Posted) and trees.declarations:
            trees, options = _with_declared_ring(trees, beside, options)
        setting = _setting(options, trees, values)
        posed = pose(trees, beside, setting, size, _names(options.unknowns) or sought)
        read = _of_a_function(posed, function, size, options.field is None)
        read, noted = read or _of_a_system(posed, size, options.field is None), notes()
    if skipped := trees.skipped if isinstance(trees, Posted) else ():
        remarks.append(f"These words were skipped: {', '.join(quoted(s, 200) for s in skipped)}.")
    wording = attrs.evolve(
        read.operands.wording,
        remarks=tuple(remarks),
        skipped=skipped,
        has_decimals=noted.has_decimals,
        labels=tuple(dict.fromkeys(noted.labels)),
        is_for_reals=read.kind in ("linear", "system") and systems.conjugates_the_unknown(posed),
    )
    operands = attrs.evolve(read.operands, wording=wording)
    return attrs.evolve(
        read, operands=operands, scope=posed.scope, conditions=(*read.conditions, *posed.conditions)
    )


def _of_a_system(posed: Posed, size: int | None, is_open: bool) -> Read:
    operands, conditions = systems.read_system(posed, size, is_open)
    kind: Kind = "linear" if isinstance(operands, linear.LinearOperands) else operands.kind
    return Read(kind, operands, conditions=tuple(conditions), is_open=is_open)


def _names(unknowns: object) -> list[str]:
    """Read `unknowns`: names with commas between them, or a list of names or symbols."""
    if unknowns is None:
        return []
    if isinstance(unknowns, str):
        unknowns = unknowns.replace(",", " ").split()
    each = unknowns if isinstance(unknowns, list | tuple) else [unknowns]
    names = [e if isinstance(e, str) else converter(e).symbol_name(e) or "" for e in each]
    if not names or not all(re.fullmatch(NAME, name) for name in names):
        raise InputError("the unknowns are names with commas between them, as in 'x, y'")
    return list(dict.fromkeys(names))


def _checked_size(size: object) -> int | None:
    if size is None:
        return None
    if isinstance(size, bool) or not isinstance(size, SupportsIndex) or index(size) < 1:
        raise InputError("the size is a positive integer")
    enforce("size", index(size), "the size of the matrix")
    return index(size)


def _trees(
    p: object, beside: GivenMatrices, known: Collection[str]
) -> tuple[Posted | Sequence[Node], FunctionLike | None]:
    """Return the syntax trees for `pose`, and the polynomial if it was not given as a tree."""
    if isinstance(p, str):
        return read_posted(p, [given.name or "" for given in beside.everything], known), None
    if (sides := sides_of(p)) is not None:
        return sides, None
    if beside.second is None:
        raise InputTypeError("give the matrix A too, or the whole equation, as text or SymPy's Eq")
    source = p if is_polynomial(p) else read_coefficients(p)
    return ([source], None) if isinstance(source, Node) else ([UNKNOWN], source)


def _with_declared_ring(
    posted: Posted, beside: GivenMatrices, options: Options
) -> tuple[Posted, Options]:
    """Turn what the text says of the entries into the field, the modulus or conditions."""
    given = [matrix.name or "" for matrix in beside.everything]
    named = None if options.field is None else read_field(options.field, None).name
    posted, field = declared.ring_of(posted, given, named, options.modulus)
    return posted, options if named else attrs.evolve(options, field=field)


def _setting(options: Options, p: Posted | Sequence[Node], values: Sequence[object]) -> Setting:
    field, stated = options.field, p.modulus if isinstance(p, Posted) else None
    if options.modulus:
        return attrs.evolve(setting_for(field, options.backend, values), modulus=options.modulus)
    if stated is not None and not is_prime(stated):
        raise FieldError(
            f"the integers modulo {write_count(stated)} are no field; use solve_modulo, or the "
            "command line without options that need a field"
        )
    if stated and field is None:
        field = f"GF({write_rational(stated)})"
    setting = setting_for(field, options.backend, values)
    characteristic = setting.K.spec.characteristic if setting.K else 0
    if stated and stated != characteristic:
        raise FieldError(
            f"the equation is modulo {write_count(stated)}, and the field is "
            f"{setting.K or setting.continuum}; leave one of the two out"
        )
    if isinstance(p, Posted) and p.is_congruence and not characteristic:
        raise InputError("a congruence needs its modulus, as in X^2 ≡ A (mod 7)")
    return setting


def _of_a_function(
    posed: Posed, p: FunctionLike | None, size: int | None, is_open: bool
) -> Read | None:
    """Read the equation as f(X) = A or as a value, or return None if it is of another kind.

    One that is both, such as 2X = A, is read as f(X) = A. `is_open` says that no field was
    named.
    """
    if posed.interpreter.is_several:
        return None
    equation, *others = posed.equations
    found = None if others or p is not None else as_value(equation) or as_exponential(equation)
    may_be_linear = posed.is_whole and not found and is_linear(posed.equations)
    if not found:
        has_function = any(isinstance(M, Mapped) for side in equation for M in side.walk())
        if (
            has_function
            and posed.is_whole
            and not others
            and (value := of_values.recognised(posed, size, is_open))
        ):
            return Read("spectral", value)
        check_algebraic(posed.equations, posed.name or "X")
        if others or not is_of_a_function(equation):
            return None
        if may_be_linear and len(set(equation.left.shape)) > 1:
            return None
        found = sorted_out(equation, posed.interpreter.setting.is_finite)
    A, setting = found.A, posed.interpreter.setting
    expressions.agree(expressions.of_size(size), A, "with the size asked for")
    if not posed.interpreter.has_tables:
        expressions.settle(A)
    posed.check_is_a_matrix()
    written = Univariate(found.left, posed.name, posed.doubtful_identity, found.kind, found.power)
    f = written if p is None else p
    is_exponential, is_value = found.kind == "exp", found.exponent is not None
    operands = (
        setting.numbers(f, A, is_open) if is_value or is_exponential else setting.operands(f, [A])
    )
    if may_be_linear and operands.f.degree < 1:
        return None
    wording = _wording(posed, found, set(names_in(operands.f.field.spec)), p is None)
    plain = isinstance(A, Table) and A.plain
    operands = attrs.evolve(operands, wording=wording, is_open=is_open, plain=plain)
    if is_value:
        return Read("value", operands, found.exponent)
    return Read("exponential" if is_exponential else "function", operands)


def _wording(posed: Posed, found: Sorted, taken: set[str], is_typed: bool) -> Wording:
    """Return the equation in the user's letters.

    The variable of a polynomial by itself names the matrix too, if it is a capital.
    """
    (equation, *_), interpreter = posed.equations, posed.interpreter
    name = (posed.name if is_typed else None) or "x"
    taken |= interpreter.definitions.keys()
    speller = Speller(interpreter, {*taken, name})
    if is_typed and (posed.is_whole or interpreter.definitions or equation.left.has_table):
        return speller.of_a_function(equation, found.own, found.A)
    usual = (letter for letter in "XYZ" if letter not in taken)
    unknown = name if name[0].isupper() else next(usual, name)
    variable = unknown if name in taken else name
    return Wording(Symbol(unknown), constant=Symbol(next(speller.free)), variable=variable)


def _without_reading(p: object, A: object, options: Options) -> Operands[Scalar] | None:
    """Return the operands of a simple call without the full reader, or None if it is needed.

    A sweep passes one short polynomial again and again, with a `Matrix` or lists of integers.
    """
    field, backend = (v if type(v) is str else v is None for v in (options.field, options.backend))
    is_usual = options.size is options.floats is options.given is options.unknowns is None
    if not (is_usual and type(p) is str and _PLAIN.fullmatch(p)):
        return None
    if is_matrix(A) and field is backend is True and not names_in(A.field.spec):
        M = stored(A)
    elif field in (True, "QQ") and backend in (True, "flint") and (entries := _integers(A)):
        M = registry.build_field(RATIONALS, None).build_matrix((isqrt(len(entries)),) * 2, entries)
    else:
        return None
    f = _plain_polynomial(p, M.field, current_limits())
    return None if f is None else Operands(composed(f), (M,), is_open=options.field is None)


@lru_cache(maxsize=64)
def _plain_polynomial(p: str, K: Field[Scalar], _: Limits) -> Polynomial[Scalar] | None:
    """Parse p over K, or return None so that the full reader says why not, or finds a field."""
    try:
        return K.polynomial(p)
    except InputError:
        return None


def _integers(A: object) -> list[int] | None:
    """Return the entries of a square list of lists of integers, or None for anything else."""
    if type(A) is not list or len(A) > current_limits().size:
        return None
    if any(type(row) is not list or len(row) != len(A) for row in A):
        return None
    entries = list(chain(*A))
    return entries if set(map(type, entries)) == {int} else None
