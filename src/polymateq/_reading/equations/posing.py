"""Reading an equation, and the matrices given with it, into trees that know their shapes.

To *pose* an equation is to decide what each name in it is: the unknown, a given matrix, the
identity or a parameter.
"""

from __future__ import annotations

from collections.abc import Sequence, Set
from itertools import chain, combinations
from typing import TYPE_CHECKING

import attrs

from polymateq._errors import InputError, ParseError, ShapeError
from polymateq._lazy import lazy
from polymateq._model.operands import Scope
from polymateq._reading.context import remark
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import Expression
from polymateq._reading.equations.interpreter import Interpreter
from polymateq._reading.equations.kinds import (
    Equation,
    check_computable,
    is_measure,
    is_plainly_linear,
    only_polynomial,
)
from polymateq._reading.equations.parsing import (
    Trees,
    check_no_commutator,
    parsed,
    trees_of,
    with_declared,
)
from polymateq._reading.names import conventions, unknowns
from polymateq._reading.names.definitions import (
    GivenMatrices,
    by_name,
    check_outside,
    in_cells,
    reached,
)
from polymateq._reading.text.leaves import Sized, Written
from polymateq._reading.text.statements import (
    FREE_PLACE,
    Aside,
    Posted,
    Statement,
    is_pattern,
    mentioned,
    read_posted,
)
from polymateq._reading.values.entries import Univariate, about
from polymateq._reading.values.field_choice import Setting
from polymateq._syntax import tree
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import ZERO, Node, Symbol

if TYPE_CHECKING:
    from polymateq._reading.equations import declared
else:
    declared = lazy("polymateq._reading.equations.declared")

_MOST_FLAT = 6


@attrs.frozen
class Posed:
    """Equations whose names all have their meanings, before they are evaluated in a field."""

    equations: Sequence[Equation]
    name: str | None
    """The name of the unknown, or None if p is a constant."""
    interpreter: Interpreter
    """The interpreter that read the equations. It holds the unknown, definitions and setting."""
    is_whole: bool
    """Whether it was written as an equation, and not as p beside A."""
    doubtful_identity: bool
    """Whether an I was taken for 1, which is wrong to do in a field that has i."""
    may_be_number: bool
    """Whether the unknown is written as a number would be."""
    scope: Scope = attrs.Factory(Scope)
    conditions: tuple[str, ...] = ()
    """The texts of the conditions that were written with the equation."""

    def check_is_a_matrix(self) -> None:
        """Refuse a square unknown that is written like a number, as k in A² = kA.

        Call this after the shapes are settled. A vector or a 1x1 matrix may be written so.
        """
        rows, columns = self.interpreter.unknown.shape
        if self.may_be_number and self.interpreter.values and rows == columns != 1:
            raise InputError(
                f"{self.name} looks like a number that is sought, and only an equation for a "
                "matrix is solved; if it is a matrix, call it X"
            )


def pose(
    p: Posted | Sequence[Node],
    beside: GivenMatrices,
    setting: Setting,
    size: int | None = None,
    sought: Sequence[str] = (),
) -> Posed:
    """Decide what each name means, and build the equations.

    p is the text of a problem, or the trees of a value: one for a polynomial, or two for the sides
    of an equation.
    """
    trees, everything = trees_of(p, beside, setting)
    check_no_commutator(trees)
    if isinstance(p, Posted):
        trees = attrs.evolve(trees, declarations=p.declarations)
    if sought:
        trees = attrs.evolve(trees, sought=sought[0])
    posed = _fitted(trees, setting)
    posed = attrs.evolve(posed, scope=Scope(posed.name or "X", everything | trees.definitions))
    if not isinstance(p, Posted):
        return posed
    X = posed.interpreter.unknown
    for pattern in (a.text for a in p.conditions if None in X.shape and is_pattern(a.text)):
        shown = pose_condition(FREE_PLACE.sub("0", pattern), posed.scope, GivenMatrices(), setting)
        expressions.agree(X, shown.interpreter.unknown, f"in {shorten(pattern)!r}")
    if p.declarations:
        declared.check_subjects(p.declarations, posed.interpreter, posed.scope, size)
    statements, _ = p.sorted_out([given.name or "" for given in beside.everything])
    return _with_conditions(posed, statements, p.conditions)


def _with_conditions(
    posed: Posed, statements: Sequence[Statement], asides: Sequence[Aside]
) -> Posed:
    """Separate the equations to be solved from those that become conditions.

    Linear equations are solved together. If there is a nonlinear one, the first such is solved and
    the rest are conditions. An equation for a trace, determinant or rank is a condition too.
    """
    for aside in asides:
        if aside.subject not in (None, posed.name):
            raise InputError(
                f"is it {aside.subject} that is {aside.text}? A condition is about the unknown, "
                f"as in '{posed.name} is {aside.text}'"
            )
    own = [equation for equation in posed.equations if not any(map(is_measure, equation))]
    first = next((equation for equation in own if not is_plainly_linear(equation)), None)
    own = [first] if first else own or list(posed.equations)
    pairs = zip(posed.equations, statements, strict=False)
    texts = [" = ".join(side.text for side in s.sides) for e, s in pairs if e not in own]
    return attrs.evolve(posed, equations=own, conditions=(*(a.text for a in asides), *texts))


def pose_condition(text: str, scope: Scope, beside: GivenMatrices, setting: Setting) -> Posed:
    """Pose a condition that is an equation. It calls the unknown as the equation does, or X."""
    named = by_name(beside.others, setting.known)
    if both := named.keys() & scope.definitions.keys():
        raise InputError(f"{min(both)} is given with the equation already")
    given = {*named, *scope.definitions}
    definitions = dict(scope.definitions)
    for name, value in named.items():
        with about(name):
            definitions[name] = value.tree(setting.known, given, False, True, is_in_equation=True)
    posted = read_posted(text, given, setting.known)
    statement, *others = posted.statements
    if others or not statement.right or posted.declarations or posted.skipped:
        raise InputError(
            f"a condition is a name or one equation, and {shorten(text)!r} is none; "
            "for inequalities there are 'invertible', 'nonnegative' and 'definite'"
        )
    unknown = scope.unknown if scope.unknown in mentioned(text) else "X"
    sides = parsed([statement], set(setting.known), given, unknown)
    trees = Trees(sides, reached(sides, definitions), None, setting.known, unknown)
    return _fitted(trees, setting)


def _fitted(trees: Trees, setting: Setting) -> Posed:
    """Interpret the equations, with each flat list as the row or the column that fits them."""
    leaves = (leaf for node in (*trees.sides, *trees.matrices) for leaf in tree.literals(node))
    flat = [M for M in leaves if isinstance(M, Written) and M.is_vector]
    if len(flat) > _MOST_FLAT and any(M.flat == "value" for M in flat):
        raise ShapeError("there are too many flat lists; give each as a row [[1, 2]] or a column")
    flat = flat if len(flat) <= _MOST_FLAT else []
    fits, errors = list[Posed](), list[ShapeError]()
    for columns in chain(*(combinations(flat, k) for k in range(len(flat) + 1))):
        try:
            fits.append(_agreed(_meant(attrs.evolve(trees, columns=columns), setting)))
        except ShapeError as error:
            errors.append(error)
            continue
        if not columns and all(M.flat == "text" for M in flat):
            break
    if fits[1:]:
        raise ShapeError(
            "a flat list fits here both as a row and as a column; write [[1, 2]] for a row, "
            "or [[1], [2]] for a column"
        )
    if not fits:
        raise errors[0]
    if fits[0].interpreter.columns:
        remark("A flat list was taken for a column, since a row does not fit.")
    return fits[0]


def _agreed(posed: Posed) -> Posed:
    """Check that the two sides of each equation have the same shape."""
    for equation in posed.equations:
        if not any(map(is_measure, equation)):
            expressions.agree(*equation, "in the equation")
    return posed


def known_matrix(node: Node, setting: Setting) -> Expression:
    """Interpret a matrix that stands outside any equation, and check that it can be evaluated."""
    if isinstance(node, Written):
        M = Interpreter(setting, {}).matrix(node)
    else:
        trees = Trees([ZERO], {}, node, setting.known, None)
        (equation,) = _meant(trees, setting).equations
        M = equation.right
    check_computable(M)
    expressions.settle(M)
    return M


def polynomial_alone(p: Posted | Node, matrices: Sequence[Node], setting: Setting) -> Univariate:
    """Read a polynomial that stands outside any equation.

    The only matrix that it may contain is the identity. A name that occurs in `matrices` is not
    taken for its unknown.
    """
    if isinstance(p, Posted) and (p.statements[0].right or p.modulus or p.declarations):
        raise ParseError("this is an equation, and a polynomial is wanted here")
    known = with_declared(setting.known, matrices)
    if isinstance(p, Posted):
        trees = Trees(parsed(p.statements, known, (), p.sought), {}, None, known, p.sought)
    else:
        trees = Trees([p], {}, None, known, None)
    in_matrix = {s.name for M in matrices for s in chain(in_cells(M), tree.symbols(M))}
    posed = _meant(
        attrs.evolve(trees, second=ZERO), setting, in_matrix - conventions.IMAGINARY_NAMES
    )
    return Univariate(only_polynomial(posed.equations[0].left), posed.name, posed.doubtful_identity)


def _meant(trees: Trees, setting: Setting, elsewhere: Set[str] = frozenset()) -> Posed:
    """Find the unknown and interpret the trees. `elsewhere` has the names in other matrices."""
    in_entries = trees.in_cells() | elsewhere
    identities = {
        n for n in trees.free(trees.matrices) if conventions.other_identity(n)
    } - in_entries
    for node in trees.matrices:
        check_outside(node, [*trees.known, *trees.definitions, *identities])
    in_matrix = in_entries | trees.free(trees.matrices).keys() - identities
    identities |= _identities(trees, in_matrix)
    unknown = _unknown(trees, in_matrix, identities)

    sides = list(trees.sides)
    has_i = "I" in tree.names(sides[0]) and "I" not in (*trees.known, *trees.definitions)
    doubtful = has_i and not trees.is_whole
    if doubtful:
        sides[0] = unknowns.without_identity(sides[0], unknown)
    setting = attrs.evolve(setting, known=trees.known)
    interpreter = Interpreter(
        setting, trees.definitions, unknown, identities, trees.declarations, trees.columns
    )
    matrices = list(map(interpreter.matrix, sides))
    if trees.second is not None:
        matrices.append(interpreter.known_matrix(trees.second))
    equations = [Equation(*pair) for pair in zip(matrices[::2], matrices[1::2], strict=True)]
    is_number = unknowns.looks_like_a_number(trees.together, unknown or "", trees.definitions)
    return Posed(equations, unknown, interpreter, trees.is_whole, doubtful, is_number)


def _identities(trees: Trees, in_matrix: Set[str]) -> set[str]:
    """Return the names such as E that mean the identity; none if E is the likeliest unknown."""
    free = trees.free(trees.sides).keys() - in_matrix
    identities = {name for name in free - {trees.sought} if conventions.other_identity(name)}
    rivals = {
        name
        for name in free - identities
        if name[0].isupper() or name in conventions.USUAL_UNKNOWNS
    }
    powered = unknowns.raised(trees.together)
    return identities if rivals or (powered and not powered & identities) else set()


def _unknown(trees: Trees, in_matrix: Set[str], identities: Set[str]) -> str | None:
    """Return the name of the unknown, and refuse other names that are unlikely to be parameters."""
    together, unknown = trees.together, trees.sought
    symbols = list(tree.symbols(together))
    taken = {*trees.known, *trees.definitions, *identities}
    if has_sized := any(isinstance(symbol, Sized) for symbol in symbols):
        taken |= {symbol.name for symbol in symbols if not isinstance(symbol, Sized)}
    if unknown is None:
        unknown = unknowns.find_unknown(together, taken, in_matrix)
        if unknown and not has_sized and unknown not in trees.definitions:
            unknowns.check_unknown(together, unknown, trees.known)
    given = ", ".join(sorted(tree.names(together) & trees.definitions.keys()))
    if given and (unknown is None or unknown in trees.definitions):
        raise InputError(
            f"there is no unknown: a name that is given, as {given} is, is never the unknown. "
            "For the value of an expression, write X = ..."
        )
    if unknown not in tree.names(together) and (trees.is_whole or trees.sought):
        raise InputError("there is no unknown that stands outside the matrices, and only there")
    if trees.is_whole and unknown in in_matrix and unknown not in trees.known:
        raise InputError(f"the unknown {unknown} stands inside a matrix too; rename one of them")
    for name, symbol in conventions.undeclared(
        together, [*taken, *in_matrix, unknown or ""]
    ).items():
        if Symbol(name) in trees.sides:
            conventions.check_not_a_matrix(symbol)
            raise conventions.bare_word(name)
        unknowns.check_coefficient(symbol, unknown or "x", trees.is_whole)
    return unknown
