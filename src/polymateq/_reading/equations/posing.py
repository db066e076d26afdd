"""Reading an equation, and the matrices given with it, into trees that know their shapes.

To *pose* an equation is to decide what each name in it is: the unknown, a given matrix, the
identity or a parameter.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from itertools import chain, combinations
from typing import TYPE_CHECKING

import attrs

from polymateq._errors import InputError, LimitError, NotInvertibleError, ParseError, ShapeError
from polymateq._lazy import lazy
from polymateq._model.operands import Scope
from polymateq._reading.context import float_rule, reading, remark, tentatively
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import Expression
from polymateq._reading.equations.interpreter import Interpreter
from polymateq._reading.equations.kinds import (
    Equation,
    as_exponential,
    as_value,
    check_computable,
    is_measure,
    is_of_a_function,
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
    from polymateq._reading.names import several
else:
    several = lazy("polymateq._reading.names.several")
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
        if not (self.may_be_number and self.interpreter.values):
            return
        rows, columns = self.interpreter.unknown.shape
        if rows == columns != 1:
            raise InputError(
                f"is {self.name} a number or a matrix? For a number, write it before a matrix or "
                "I; if it is a matrix, call it X"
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
    of each equation. `sought` names the unknowns. One unknown matrix is tried first, and only if
    that is refused are they taken to be several, or numbers.
    """
    if isinstance(p, Posted):
        p = attrs.evolve(p, named=tuple(sought or p.named))
        sought = p.named
    refusal = None
    if not sought[1:]:
        try:
            with tentatively():
                return _with_one_matrix(p, beside, setting, size, sought)
        except (ShapeError, LimitError, NotInvertibleError):
            raise
        except InputError as error:
            refusal = error
    if isinstance(p, Posted):
        given = [matrix.name or "" for matrix in beside.everything]
        p = several.with_more_equations(p, given, sought)
    try:
        found = _several(p, beside, setting, sought)
    except InputError as error:
        raise refusal or error from None
    if not found:
        raise refusal or InputError("several unknowns need whole equations")
    return _posed(p, *trees_of(p, beside, setting, found), setting, size)


def _with_one_matrix(
    p: Posted | Sequence[Node],
    beside: GivenMatrices,
    setting: Setting,
    size: int | None,
    sought: Sequence[str],
) -> Posed:
    trees, everything = trees_of(p, beside, setting)
    trees = attrs.evolve(trees, sought=sought[0]) if sought else trees
    posed = _posed(p, trees, everything, setting, size)
    if not trees.several and None not in posed.interpreter.unknown.shape:
        posed.check_is_a_matrix()
    return posed


def _several(
    p: Posted | Sequence[Node], beside: GivenMatrices, setting: Setting, named: Sequence[str]
) -> dict[str, bool]:
    """Return the unknowns, each with whether it is a number; or none, if one matrix is sought."""
    if isinstance(p, Posted) and not any(s.right and not s.defines for s in p.statements):
        return {}
    with reading(float_rule()):  # whose remarks are made again later
        trees, _ = trees_of(p, beside, setting, dict.fromkeys(named, False))
    check_no_commutator(trees)
    if not trees.is_whole:
        return {}
    return several.unknowns_in(trees.sides, trees.definitions, setting.known, named)


def _posed(
    p: Posted | Sequence[Node],
    trees: Trees,
    everything: dict[str, Node],
    setting: Setting,
    size: int | None,
) -> Posed:
    check_no_commutator(trees)
    posed = _fitted(trees, setting)
    posed = attrs.evolve(posed, scope=Scope(posed.name or "X", everything | trees.definitions))
    if not isinstance(p, Posted):
        return posed
    for pattern in (aside.text for aside in p.conditions if is_pattern(aside.text)):
        for name, X in posed.interpreter.unknowns.items():
            if None in X.shape and (name in mentioned(pattern) or not trees.several):
                scope, text = attrs.evolve(posed.scope, unknown=name), FREE_PLACE.sub("0", pattern)
                shown = pose_condition(text, scope, GivenMatrices(), setting)
                expressions.agree(X, shown.interpreter.unknown, f"in {shorten(pattern)!r}")
    if p.declarations:
        declared.check_subjects(p.declarations, posed.interpreter, posed.scope, size)
    return _with_conditions(posed, trees.statements, p.conditions)


def _with_conditions(
    posed: Posed, statements: Sequence[Statement], asides: Sequence[Aside]
) -> Posed:
    """Separate the equations to be solved from those that become conditions.

    An equation for a trace, determinant or rank is a condition, unless all are such. Linear
    equations are solved together, and so are any in several unknowns. Otherwise one that is not
    linear is solved, if possible an f(X) = A, and the rest are conditions.
    """
    interpreter, texts = posed.interpreter, []
    for aside in asides:
        if (subject := aside.subject or aside.follows) not in (None, *interpreter.names):
            X = interpreter.names[0]
            raise InputError(
                f"is it {subject} that is {aside.text}? A condition is about the unknown, "
                f"as in '{X} is {aside.text}'"
            )
        is_named = aside.subject and interpreter.is_several
        texts.append(f"{aside.subject} {aside.text}" if is_named else aside.text)
    own = [equation for equation in posed.equations if not any(map(is_measure, equation))]
    if interpreter.numbers or not own:
        own = [e for e in posed.equations if not any(is_measure(M, ["rank"]) for M in e)]
        own = own or list(posed.equations)
    elif not interpreter.is_several:
        nonlinear = [e for e in own if not is_plainly_linear(e) or (own[1:] and as_value(e))]
        preferred = (e for e in nonlinear if is_of_a_function(e) or as_exponential(e))
        own = [next(preferred, nonlinear[0])] if nonlinear else own
    pairs = zip(posed.equations, statements, strict=False)
    texts += [" = ".join(side.text for side in s.sides) for e, s in pairs if e not in own]
    return attrs.evolve(posed, equations=own, conditions=tuple(texts))


def pose_condition(
    text: str,
    scope: Scope,
    beside: GivenMatrices,
    setting: Setting,
    unknowns: Mapping[str, bool] | None = None,
) -> Posed:
    """Pose a condition that is an equation. It calls one unknown as the equation does, or X.

    If it is about several `unknowns`, that says of each whether it is a number.
    """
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
    sides = parsed([statement], set(setting.known), {*given, *(unknowns or ())}, unknown)
    used = reached(sides, definitions)
    trees = Trees(sides, used, None, setting.known, unknown, several=unknowns or {})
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
    return setting.with_roots(M)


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
    if trees.several:
        return _meant_with_several(trees, setting)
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


def _meant_with_several(trees: Trees, setting: Setting) -> Posed:
    """Interpret equations whose unknowns were chosen. Any other small letter is a parameter."""
    others = trees.free([*trees.sides, *trees.matrices]).keys() - trees.several.keys()
    identities = set(filter(conventions.other_identity, others))
    for node in (*trees.sides, *trees.matrices):
        check_outside(node, [*trees.known, *trees.definitions, *identities, *trees.several])
    interpreter = Interpreter(
        attrs.evolve(setting, known=trees.known),
        *(trees.definitions, None, identities, trees.declarations, trees.columns, trees.several),
    )
    sides = list(map(interpreter.matrix, trees.sides))
    equations = [Equation(*pair) for pair in zip(sides[::2], sides[1::2], strict=True)]
    return Posed(equations, interpreter.names[0], interpreter, True, False, False)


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
