"""Parsing the equations and the matrices that come with them, before any name has a meaning.

The input is either a *whole* equation, or a polynomial p with a matrix A as the *second* argument.
`known` always holds the names that are declared, as by the field.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence, Set
from typing import TYPE_CHECKING

import attrs

from polymateq._errors import InputError
from polymateq._reading.context import remark
from polymateq._reading.names import conventions
from polymateq._reading.names.definitions import (
    GivenMatrices,
    by_name,
    in_cells,
    place_for,
    reached,
)
from polymateq._reading.text.leaves import Call, Written
from polymateq._reading.text.matrix_grammar import MatrixNotation
from polymateq._reading.text.spellings import NUMBERS
from polymateq._reading.text.statements import Posted, Statement
from polymateq._reading.values.entries import about
from polymateq._reading.values.field_choice import Setting
from polymateq._reading.values.matrices import Given
from polymateq._syntax import tree
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Node, Radical, Sum, Symbol

if TYPE_CHECKING:
    from polymateq._reading.text.declarations import Declaration

_BRACKET = re.compile(r"([\[{])\s*([A-Z]\w?)\s*,\s*([A-Z]\w?)\s*[]}]")


@attrs.frozen
class Trees:
    """The parsed input. `sides` has both sides of each equation, or only p, with A in `second`."""

    sides: list[Node]
    definitions: dict[str, Node]
    second: Node | None
    known: Collection[str]
    sought: str | None
    declarations: Sequence[Declaration] = ()
    columns: Sequence[Written] = ()
    """The flat lists that are taken for columns."""
    statements: Sequence[Statement] = ()
    """The text of each equation, if they came as text."""
    several: Mapping[str, bool] = attrs.Factory(dict)
    """If the unknowns are several, or numbers: their names, each with whether it is a number."""

    @property
    def is_whole(self) -> bool:
        return len(self.sides) > 1

    @property
    def together(self) -> Node:
        return Sum(tuple(self.sides)) if self.is_whole else self.sides[0]

    @property
    def matrices(self) -> list[Node]:
        return [*self.definitions.values(), *filter(None, [self.second])]

    def in_cells(self) -> set[str]:
        found = {s.name for node in (*self.sides, *self.matrices) for s in in_cells(node)}
        return found - conventions.IMAGINARY_NAMES - self.definitions.keys()

    def free(self, nodes: Sequence[Node]) -> dict[str, Symbol]:
        return conventions.undeclared(Sum(tuple(nodes)), [*self.known, *self.definitions])


def trees_of(
    p: Posted | Sequence[Node],
    beside: GivenMatrices,
    setting: Setting,
    several: Mapping[str, bool] | None = None,
) -> tuple[Trees, dict[str, Node]]:
    """Parse the input. Return its trees, and all definitions, whether they are used or not.

    `several` is None where one matrix is sought, and empty while the unknowns are not known.
    """
    second, others, known = beside.second, list(beside.others), setting.known
    label = second.name if second and second.name not in known else None
    if isinstance(p, Posted):
        equations, defining = p.sorted_out([given.name or "" for given in beside.everything])
        others += [Given(statement.defines, statement.right) for statement in defining]
    named = by_name(others, known)
    given = {*named, *filter(None, [label])}

    is_whole = bool(equations[0].right) if isinstance(p, Posted) else len(p) > 1

    def matrix(value: Given, name: str | None = None) -> Node:
        with about(name):
            return value.tree(
                setting.known,
                given,
                True,
                setting.K is None or bool(named) or several is not None,
                is_whole,
            )

    definitions = {name: matrix(value, name) for name, value in named.items()}
    A = matrix(second, label if named else None) if second else None
    known = with_declared(known, [*definitions.values(), *filter(None, [A])]) - named.keys()
    if isinstance(p, Posted):
        sides, sought = parsed(equations, known, {*given, *(several or ())}, p.sought), p.sought
    else:
        sides, sought = list(p), None
    # A polynomial in the matrix beside it could be the left side of p(X) = A, and is no value.
    is_alone = A is None or (label in tree.names(sides[0]) and not _is_in(sides[0], label, given))
    is_open = isinstance(p, Posted) and not (is_whole or sought) and is_alone
    if isinstance(p, Posted) and is_open and _is_a_value(sides[0], {*known, *given}):
        is_number = not _has_a_matrix(sides[0])
        name = next(
            c
            for c in ("xyzw" if is_number else "XYZW")
            if c not in {*given, *known, *tree.names(sides[0])}
        )
        value = Statement(Source.of(name), equations[0].left, is_equation=True)
        statements = [value if each is equations[0] else each for each in p.statements]
        p = attrs.evolve(p, statements=statements, named=(name,), has_several=is_number)
        return trees_of(p, beside, setting, {name: True} if is_number else None)
    if A is not None and several is not None and not label and "A" not in definitions:
        label = "A"
    everything = definitions | ({label: A} if label and A else {})
    trees = Trees(sides, definitions, None, known, sought, several=several or {})
    if isinstance(p, Posted):
        trees = attrs.evolve(trees, declarations=p.declarations, statements=equations)
    return _with_second(trees, A, label), everything


def _is_a_value(node: Node, known: Set[str]) -> bool:
    """Say whether an expression has a matrix in it, and no name that could be an unknown."""
    free = {s.name for s in tree.symbols(node)} - known - conventions.IMAGINARY_NAMES
    is_unknown = any(name[0].isupper() or name in conventions.USUAL_UNKNOWNS for name in free)
    has_given = any(name[0].isupper() for name in tree.names(node) & known)
    return not is_unknown and (
        has_given or any(isinstance(M, Written) for M in tree.literals(node))
    )


def _is_in(node: Node, name: str | None, given: Set[str]) -> bool:
    """Say whether an expression is a polynomial in this name, with no other matrix in it."""
    is_plain = all(type(atom) is Symbol for atom in tree.atoms(node))
    is_inverted = any(name in tree.names(divisor) for divisor in tree.divisors(node))
    return is_plain and not is_inverted and tree.names(node) & given == {name}


def _has_a_matrix(node: Node) -> bool:
    """Say whether a matrix occurs outside any determinant, trace or rank."""
    for atom in tree.atoms(node):
        match atom:
            case Call(name, parts=parts):
                if name not in NUMBERS and _has_a_matrix(Sum(parts)):
                    return True
            case Radical(base):
                if _has_a_matrix(base):
                    return True
            case Symbol(name) if isinstance(atom, Written) or name[0].isupper():
                return True
    return False


def with_declared(known: Collection[str], matrices: Sequence[Node]) -> set[str]:
    """Return `known` with the names of the symbol objects in the entries, such as SymPy's.

    These cannot be slips or labels. The usual names of the unknown are not added.
    """
    symbols = (symbol for M in matrices for symbol in in_cells(M) if symbol.declared)
    return {*known, *({symbol.name for symbol in symbols} - conventions.USUAL_UNKNOWNS)}


def parsed(
    equations: Sequence[Statement], known: Set[str], given: Collection[str], sought: str | None
) -> list[Node]:
    texts = [side for equation in equations for side in equation.sides]
    own, reserved = [*known, *({sought or ""} - {*given, ""})], () if texts[1:] else ("I",)
    return [
        MatrixNotation(text, own, given, polynomial=True, reserved=reserved).expression()
        for text in texts
    ]


def _with_second(trees: Trees, A: Node | None, label: str | None) -> Trees:
    """Fit the second argument A into the trees.

    If the equation uses its name, A defines that name. Otherwise it defines the evident free name
    of a whole equation, or is the right side of p(X) = A.
    """
    definitions = trees.definitions
    if A is not None and label in definitions:
        raise InputError(f"{label} is given twice")
    if A is not None and label and label in reached(trees.sides, {**definitions, label: A}):
        definitions, A = {**definitions, label: A}, None
    elif A is not None and trees.is_whole:
        name = _evident_place(attrs.evolve(trees, second=A)) or (label if definitions else None)
        if name is None:
            raise InputError(
                "the equation has no evident place for the matrix that is given beside it; "
                "call that A, as in X^2 = A, or give only one of the two"
            )
        if label and definitions and name != label:
            remark(f"The matrix that is called {label} was taken for {name}.")
        definitions, A = {**definitions, name: A}, None
    used = reached([*trees.sides, *filter(None, [A])], definitions)
    for name in sorted(definitions.keys() - used.keys()):
        remark(f"{name} is given, but the equation does not use it.")
    if A is None and not trees.is_whole and not used:
        raise InputError("give the matrix A too, or a whole equation such as X^2 = [4 1; 0 4]")
    if A is None and not trees.is_whole:
        raise InputError(
            f"{min(used)} is given, so it is not the unknown, and this is no equation. For the "
            f"value of an expression write X = ..., and else an equation such as X^2 = {min(used)}"
        )
    return attrs.evolve(trees, definitions=used, second=A)


def _evident_place(trees: Trees) -> str | None:
    used = reached(trees.sides, trees.definitions)
    in_matrix = trees.in_cells() | trees.free([trees.second] if trees.second else []).keys()
    free = trees.free([*trees.sides, *used.values()]).keys() - in_matrix
    usual = {name for name in free if not conventions.other_identity(name)}
    return place_for(trees.sides, usual if len(usual) > 1 or used else free, trees.sought)


def check_no_commutator(trees: Trees) -> None:
    """Refuse [X, Z] and {X, Z}, unless the two capitals are known to be numbers."""
    for leaf in (leaf for side in trees.sides for leaf in tree.literals(side) if leaf.place):
        if not (pair := _BRACKET.fullmatch(leaf.place.text if leaf.place else "")):
            continue
        sign, *names = pair.groups()
        values = (trees.definitions.get(name) for name in names)
        if (
            "X" in names
            or trees.sought in names
            or any(M and any(tree.literals(M)) for M in values)
        ):
            first, second = names
            meant = f"{first}{second} {'-' if sign == '[' else '+'} {second}{first}"
            raise InputError(
                f"for the {'anti' * (sign == '{')}commutator {leaf.place}, write {meant}"
            )
