"""Polynomials and whole equations as text, sorted into a polynomial p and a matrix A."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from itertools import chain

import attrs

from polymateq._errors import InputError, InputTypeError, ParseError
from polymateq._reading import names
from polymateq._reading.entries import PolynomialSource, ScalarMatrix, Univariate
from polymateq._reading.grammar import read_number
from polymateq._reading.matrices import read_terms
from polymateq._reading.matrix_grammar import MatrixNotation, Term
from polymateq._reading.sums import diagonal_of, sizes_in, terms_of
from polymateq._reading.tables.printed import refuse_other_displays
from polymateq._reading.tables.tex import from_tex, is_tex
from polymateq._reading.values import read_coefficients
from polymateq._syntax import tree
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.parser import NAME
from polymateq._syntax.source import LOOKALIKES, Source
from polymateq._syntax.tree import Node, Sum, Symbol

_DEFINITION = re.compile(
    rf"\s*(?P<name>[^\W\d][0-9_]*)\s*[(\[]\s*(?P<unknown>{NAME})\s*[)\]]\s*:?=(?!=)"
)
_WHERE = re.compile(rf"(?:[,;\n]|\b(?=where|with))\s*(?:where|with)?\s*(?P<name>{NAME})\s*:?$")


@attrs.frozen
class Posed:
    """p(X) = the sum of `terms`."""

    p: PolynomialSource
    terms: list[Term]
    sizes: set[int]
    """Those of the identity matrices in p."""


def pose(p: object, given: list[Term] | None, known: Collection[str], in_matrix: Set[str]) -> Posed:
    """The equation p(X) = given, where p may itself be an equation that names the given matrix."""
    if not isinstance(p, str):
        if given is None:
            raise InputTypeError("give the matrix A too, or the whole equation as text")
        return Posed(_of_value(p, known, in_matrix), given, set())
    refuse_other_displays(p)
    text = p.translate(LOOKALIKES).strip().strip("$")
    if is_tex(text) or ("{" in text and "=" not in text):
        text = from_tex(Source.of(text)).text
    unknown = label = None
    if (defined := _DEFINITION.match(text)) and defined["name"] != defined["unknown"]:
        text, unknown = text[defined.end() :], defined["unknown"]
    sides = split_outside(text.replace("==", " =").rstrip(";., \n"), "=")
    if given is None and len(sides) == 3 and (where := _WHERE.search(sides[1])):
        label, (given, _) = where["name"], read_terms(sides[2], known, square=True)
        sides = [sides[0], sides[1][: where.start()]]
    if len(sides) > 2 or (unknown and len(sides) > 1):
        raise ParseError("an equation has one '=' sign")
    if len(sides) == 1 and given is None:
        raise InputError("give the matrix A too, or a whole equation such as X^2 = [4 1; 0 4]")

    held: dict[str, list[Term]] = {}
    whole = len(sides) == 2
    declared = [*known, *filter(None, [unknown, label])]
    nodes = [_parse(side.strip(), declared, held, whole) for side in sides]
    terms = list(chain(*held.values()))
    in_matrix = in_matrix | names_in(terms if label is None else [*terms, *(given or ())], known)
    if whole and given is not None:
        label = label or _name_of_the_matrix(nodes, known, in_matrix)
        held[label] = given
    together = Sum(tuple(nodes)) if whole else nodes[0]
    if label and label not in tree.names(together):
        raise InputError(f"the equation does not use the matrix {label}")
    if unknown is None:
        unknown = names.find_unknown(together, [*known, *held], in_matrix)
        if unknown:
            names.check_unknown(together, unknown, known)
    if unknown not in tree.names(together) and (whole or defined):
        raise InputError("there is no unknown that stands outside the matrices, and only there")
    if whole and unknown in in_matrix and unknown not in known:
        raise InputError(f"the unknown {unknown} stands inside a matrix too; rename one of them")
    for name in sorted(names.undeclared(together, [*known, *held, *in_matrix]) - {unknown}):
        if Symbol(name) in nodes:
            names.check_not_a_matrix(name)
            raise names.bare_word(name)
        names.check_coefficient(name, unknown or "x", whole)

    doubtful = not whole and "I" not in known and "I" in tree.names(nodes[0])
    if doubtful:
        nodes[0] = names.without_identity(nodes[0], unknown)
    polynomial, matrix = _sorted(nodes, held, unknown)
    source = Univariate(tree.sum_node(polynomial), unknown, doubtful)
    return Posed(source, matrix if whole else [*(given or ()), *matrix], sizes_in(terms))


def _parse(text: str, known: Collection[str], held: dict[str, list[Term]], whole: bool) -> Node:
    parser = MatrixNotation(text, known, held, polynomial=True)
    parser.reserved = () if whole else ("I",)
    return parser.whole()


def _sorted(
    sides: list[Node], held: Mapping[str, list[Term]], unknown: str | None
) -> tuple[list[Node], list[Term]]:
    """The terms of p and of A. A number stays on the side that it was written on."""
    if len(sides) == 2 and unknown not in tree.names(sides[0]):
        sides = sides[::-1]
    polynomial, matrix = [], []
    for side, on_the_right in zip(sides, (False, True), strict=False):
        with_unknown = not on_the_right or unknown in tree.names(side)
        for term in terms_of(side, held, unknown):
            if with_unknown and isinstance(term.matrix, ScalarMatrix | None):
                value = diagonal_of([term])
                polynomial.append(tree.negative(value) if on_the_right else value)
            else:
                sign = term.coefficient if on_the_right else tree.negative(term.coefficient)
                matrix.append(Term(sign, term.matrix))
    return polynomial, matrix


def _name_of_the_matrix(sides: list[Node], known: Collection[str], in_matrix: Set[str]) -> str:
    """Which name in an equation stands for the matrix that is given beside it."""
    free = names.undeclared(Sum(tuple(sides)), [*known, *in_matrix])
    if len(free) > 1:
        free -= {"x", "X"}
        alone = [
            side.name for side in sides[::-1] if isinstance(side, Symbol) and side.name in free
        ]
        capitals = [name for name in free - names.raised(Sum(tuple(sides))) if name[0].isupper()]
        for candidates in (capitals, ["A"] if "A" in capitals else [], alone):
            if len(candidates) == 1:
                return candidates[0]
    raise InputError(
        "the equation has no evident place for the matrix that is given beside it; "
        "call that A, as in X^2 = A, or give only one of the two"
    )


def names_in(terms: Iterable[Term], known: Collection[str]) -> set[str]:
    """The names in the entries of some matrices. A cell that cannot be read is reported later."""
    found: set[str] = set()
    for term in terms:
        if isinstance(term.matrix, Sequence):
            for cell in {c for c in chain(*term.matrix) if isinstance(c, str) and not c.isdigit()}:
                with suppress(InputError):
                    found |= tree.names(read_number(cell, known))
    return found - names.IMAGINARY_NAMES


def _of_value(p: object, known: Collection[str], in_matrix: Set[str]) -> PolynomialSource:
    source = read_coefficients(p)
    if isinstance(source, list):
        return source
    return Univariate(source, names.find_unknown(source, known, in_matrix))


def read_polynomial(
    p: object, known: Collection[str], in_matrix: Set[str] = frozenset()
) -> PolynomialSource:
    """A polynomial by itself, in which the only matrix may be the identity."""
    if isinstance(p, Univariate):
        return p
    if isinstance(p, str) and "=" in p and not _DEFINITION.match(p):
        raise ParseError("this is an equation, and a polynomial is wanted here")
    posed = pose(p, [], known, in_matrix)
    if posed.terms:
        raise InputError("the coefficients of a polynomial are numbers, not matrices")
    return posed.p
