"""The grammar of expressions in which matrices occur."""

import re
from collections.abc import Callable, Collection
from contextlib import suppress

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._errors import ParseError
from polymateq._limits import enforce
from polymateq._reading.entries import Cells, ScalarMatrix
from polymateq._reading.grammar import Notation
from polymateq._reading.names import scalar_matrix
from polymateq._reading.tables import MATRIX_INSIDE
from polymateq._reading.tables.brackets import read_brackets, traced
from polymateq._reading.tables.constructors import CONSTRUCTORS, constructed
from polymateq._reading.values import read_rows
from polymateq._syntax.brackets import closing, split_outside
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Node, Number, Symbol

_GLUED = re.compile(r"[a-zα-ω](?:[A-Z](?:_?[0-9]+|_n)?|(?<!x)x)")
_OTHER_KINDS = re.compile(
    r"(?<=[\w)\]}])(?:\^\s*\(?\s*(?:[TtH*†⊤]|\\top|\\dagger|\\intercal)(?!\w)|\.?['′’†](?![,\]])|\.[TH]\b)"
    r"|[ᵀᴴ]|\\bar|\\overline|\b(?:c?transpose|Transpose|adjoint|conj)\b"
)


@attrs.frozen
class Term:
    coefficient: Node
    matrix: Cells | Matrix[Scalar] | ScalarMatrix | None = None
    """None for a bare number."""


class MatrixNotation(Notation):
    """Each matrix becomes a symbol that no name can spell, and is kept in `held`."""

    def __init__(
        self,
        text: str | Source,
        known: Collection[str],
        held: dict[str, list[Term]],
        polynomial: bool,
    ) -> None:
        super().__init__(text, known, polynomial)
        self.held = held
        self.reserved: Collection[str] = ()
        """Names that are left as symbols, though they could be matrices."""
        self.among_numbers = False

    def hold(self, matrix: Cells | ScalarMatrix) -> Symbol:
        if isinstance(matrix, ScalarMatrix):
            enforce("size", matrix.size or 1, "the size of the matrix")
        name = f"matrix {len(self.held) + 1}"
        self.held[name] = [
            Term(Number(1), matrix if isinstance(matrix, ScalarMatrix) else read_rows(matrix))
        ]
        return Symbol(name, declared=True)

    def in_brackets(self) -> str:
        """What the round bracket ahead holds; nothing, if there is none or it is not closed."""
        with suppress(ParseError):
            if self.ahead.text == "(":
                return self.text[self.ahead.end : closing(self.source, self.ahead.position) - 1]
        return ""

    def at_table(self) -> bool:
        return self.ahead.text in ("[", "{") or len(split_outside(self.in_brackets(), ",;")) > 1

    def at_factor(self) -> bool:
        return super().at_factor() or self.at_table()

    def ends_a_quotient(self) -> bool:
        """Nobody divides by a matrix."""
        ahead = self.in_brackets() or self.text[self.ahead.position : self.ahead.end + 1]
        matrix = self.at_table() or self.ahead.text == "I" or MATRIX_INSIDE.search(ahead)
        return self.polynomial or bool(matrix)

    def primary(self) -> Node:
        if not self.at_table():
            return super().primary()
        start, end = self.ahead.position, closing(self.source, self.ahead.position)
        text = self.text[start:end]
        round_rows = text[0] == "(" and not text[1:].lstrip().startswith(("(", "["))
        self.ahead = self.read(end)
        if re.compile(r"\([0-9.]+\)").match(self.text, self.ahead.position):
            self.fail("is this the number of an equation or a factor? Leave it out, or write *")
        rows = read_brackets(f"[{text[1:-1]}]" if round_rows else text)
        return self.hold(traced(rows, self.source[start:end]))

    def scalar(self, read: Callable[[], Node]) -> Node:
        before, self.among_numbers = self.among_numbers, True
        node = read()
        self.among_numbers = before
        return node

    def power(self) -> Node:
        node = super().power()
        self.refuse_other_kinds(self.ahead.position)
        return node

    def refuse_other_kinds(self, position: int) -> None:
        if _OTHER_KINDS.match(self.text, position):
            self.fail(
                "a transpose or conjugate, outside the brackets of a matrix or on the unknown, "
                "makes an equation of another kind"
            )

    def accept(self, *signs: str) -> str | None:
        if "^" in signs:
            self.refuse_other_kinds(self.ahead.position)
        return super().accept(*signs)

    def name(self) -> Node:
        self.skip_module()
        token, following = self.ahead, self.read(self.ahead.end)
        name = token.text
        if name in self.known or name in self.reserved or self.among_numbers:
            return super().name()
        for position in range(token.position, token.end):
            self.refuse_other_kinds(position)
        if name in CONSTRUCTORS and (
            following.text == "(" or (following.text == "[" and name[1:] and name[0].isupper())
        ):
            end = closing(self.source, following.position)
            inside = self.text[following.end : end - 1]
            if name != "I" or inside.isdigit():
                self.ahead = self.read(end)
                return self.hold(constructed(name, inside))
        if matrix := scalar_matrix(name):
            self.take()
            return self.hold(matrix)
        if _GLUED.fullmatch(name) and following.text != "(":  # tX is t times X
            self.ahead = self.read(token.position + 1)
            return Symbol(name[0])
        return super().name()
