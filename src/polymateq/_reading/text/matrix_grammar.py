"""The grammar of expressions in which matrices occur.

It only builds their trees. `equations/interpreter.py` gives these a meaning.
"""

import re
from collections.abc import Collection
from contextlib import suppress
from functools import cached_property, partial
from typing import NoReturn

import attrs

from polymateq._errors import ParseError
from polymateq._limits import enforce
from polymateq._reading.context import remark
from polymateq._reading.names.conventions import (
    FACTOR,
    IMAGINARY_NAMES,
    PI_NAMES,
    factors_of,
    scalar_matrix,
)
from polymateq._reading.tables import MATRIX_INSIDE
from polymateq._reading.tables.brackets import read_brackets, traced
from polymateq._reading.tables.constructors import CONSTRUCTORS, constructed
from polymateq._reading.text import spellings
from polymateq._reading.text.grammar import Notation
from polymateq._reading.text.leaves import FLAT, Call, Flat, ScalarMatrix, Written, call
from polymateq._reading.values.cells import read_entry, read_rows
from polymateq._reading.values.entries import Cells, map_cells
from polymateq._syntax import tree
from polymateq._syntax.brackets import closing, split_outside
from polymateq._syntax.parser import Token
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Atom, Node, Power, Product, Symbol

_ROWS = re.compile(
    r"(?:\[[^][;\n]*\][ \t\r]*\n\s*)+\[[^][;\n]*\]"
    r"|(?:\([-+0-9./ \t]+\)[ \t\r]*\n\s*)+\([-+0-9./ \t]+\)"
)
_ONE_CALL = re.compile(rf"\s*(?:\w+\.)*(?:{'|'.join(CONSTRUCTORS)})\(.*\)\s*", re.DOTALL)
_ZERO = re.compile(r"0(?:_\w+|[₀-₉]+)")
_INDEX = re.compile(r"[(\[]\s*[0-9:]+\s*(?:,\s*[0-9:]+\s*)?[)\]]")
_TAG = re.compile(
    r"(?<=[\s\]}])\((?:[0-9][0-9.]*[a-z]?|[a-i]|[ivx]{2,4})\)\s*\Z|(?<=\])\s*\([0-9.]+\)"
)
_IDENTITY_OR_EXPONENT = re.compile(r"(?!1E)[0-9]+E[-+][1-9][0-9]*(?=[^\W\d]|\[)")
_LONG_WORD = 200


class MatrixNotation(Notation):
    """A parser for expressions in matrices, such as `A^T X + 2[1 0; 0 1]`.

    `known` has the names that the field declares, and `given` those that were given a value. The
    names in `reserved` are never read as matrices.
    """

    def __init__(
        self,
        text: str | Source,
        known: Collection[str],
        given: Collection[str] = (),
        *,
        polynomial: bool = False,
        reserved: Collection[str] = (),
    ) -> None:
        self.given, self.reserved = given, reserved
        self.split_until = 0
        """The end of the word whose letters are being read as factors."""
        self.products: dict[int, tuple[bool, bool]] = {}
        """For each list of factors, by its id: whether it has a matrix, and whether it has one
        from a language in which * acts on each entry."""
        super().__init__(text, known, polynomial)

    @cached_property
    def has_own_product(self) -> bool:
        """Whether the text has a special sign for the matrix product, such as @."""
        return bool(spellings.OWN_PRODUCT.search(self.source.typed))

    def read(self, position: int) -> Token:
        """Return the token at this position.

        Inside a long word that is a product, read only one letter, so that the rest of the word is
        not scanned again for each factor.
        """
        if self.split_until - position > _LONG_WORD and (
            letter := FACTOR.match(self.text, position)
        ):
            return Token("name", letter[0], position)
        return super().read(position)

    def expression(self) -> Node:
        """Parse the whole text.

        The cost of evaluating it is checked later, when it is known which parts are numbers.
        """
        return self.whole(to_evaluate=False)

    def unexpected(self, wanted: str) -> NoReturn:
        if wanted == "an operator" and self.ahead.text in (",", ";"):
            self.fail(
                "what follows is no equation, definition or condition that is known; for a field "
                "use field= or --field"
            )
        super().unexpected(wanted)

    def skip(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.ahead.position):
            self.ahead = self.read(match.end())
        return match

    def since(self, start: Token) -> Source:
        """Return the text from this token up to the one ahead."""
        return self.source[start.position : self.ahead.position].stripped()

    def written(self, matrix: Cells | ScalarMatrix, start: Token) -> Written:
        """Return the leaf for a matrix that was just parsed, with its cells read as entries."""
        if isinstance(matrix, ScalarMatrix):
            enforce("size", max(n or 1 for n in matrix.shape), "the size of the matrix")
        else:
            matrix = map_cells(partial(read_entry, known=self.known), read_rows(matrix))
        place = self.since(start)
        entrywise = bool(spellings.ENTRYWISE.match(place.as_typed))
        flat: Flat = "text" if FLAT.fullmatch(place.text) else None
        return Written(place.text[:9], place=place, matrix=matrix, entrywise=entrywise, flat=flat)

    def in_brackets(self) -> str:
        """Return the text in the round bracket ahead, or "" if it is absent or not closed."""
        with suppress(ParseError):
            if self.ahead.text == "(":
                return self.text[self.ahead.end : closing(self.source, self.ahead.position) - 1]
        return ""

    def at_table(self) -> bool:
        """Say whether a matrix in brackets starts at the token ahead."""
        return self.ahead.text in ("[", "{") or len(split_outside(self.in_brackets(), ",;")) > 1

    def at_factor(self) -> bool:
        return super().at_factor() or self.at_table()

    def ends_a_quotient(self) -> bool:
        """Say whether the factor ahead cannot belong to the denominator, as a matrix cannot."""
        ahead = self.in_brackets() or self.text[self.ahead.position : self.ahead.end + 1]
        matrix = self.at_table() or self.ahead.text in ("I", *self.given)
        return self.polynomial or matrix or bool(MATRIX_INSIDE.search(ahead))

    def multiplication(self) -> str | None:
        if re.compile(r"\*\s*(?:\Z|[)=])").match(self.text, self.ahead.position):
            self.fail(
                "a factor must follow this star. For the adjugate write adj(A), and for the "
                "conjugate transpose A^H"
            )
        return "@" if self.skip(spellings.PRODUCT) else self.accept("⊗") or super().multiplication()

    def factor(self, before: list[Node], start: Token, node: Node) -> Node:
        """Return the next factor, and refuse a product that may be meant entry by entry."""
        if _TAG.match(self.text, start.position) and self.typed(start).as_typed == "(":
            self.fail(
                "is this the number of an equation or a factor? Leave it out, or write *", start
            )
        had_matrix, was_entrywise = self.products[id(before)] if len(before) > 1 else (False, False)
        had_matrix = had_matrix or self.has_matrix(before[-1])
        was_entrywise = was_entrywise or _is_entrywise(before[-1])
        self.products[id(before)] = had_matrix, was_entrywise
        if start.text == "/":
            divisor = call("divisor", node, place=self.typed(start))
            return divisor if any(tree.atoms(node)) else Power(node, -1)
        if start.text == "⊗":
            return call("kron factor", node, place=self.typed(start))
        is_plain = not spellings.PRODUCT.match(self.text, start.position)
        if is_plain and had_matrix and self.has_matrix(node):
            beside_another_sign = start.text == "*" and self.has_own_product
            if beside_another_sign or was_entrywise or _is_entrywise(node):
                self.fail(
                    "in this notation a plain product of matrices is taken entry by entry, which "
                    "is not read; for the matrix product write @, . or %*%",
                    start,
                )
        return node

    def has_matrix(self, node: Node) -> bool:
        """Say whether the tree contains a matrix, as far as the spelling shows."""
        return any(map(self.is_matrix, tree.atoms(node)))

    def is_matrix(self, atom: Atom) -> bool:
        if isinstance(atom, Call):
            return atom.name not in spellings.NUMBERS and self.has_matrix(Product(atom.parts))
        is_capital = (
            isinstance(atom, Symbol) and atom.name[0].isupper() and atom.name not in self.known
        )
        return is_capital or isinstance(atom, Written)

    def raised(self, base: Node) -> Node:
        start = self.ahead
        if self.postfix_ahead():  # the base is an exponent itself, as in A^2^T
            return base
        if self.skip(spellings.POWER):
            return self.with_postfixes(self.to_the(base, self.ahead, self.exponent()), start)
        if start.text in ("^", "**") and _is_entrywise(base):
            self.fail(
                "in this notation a power is taken of each entry, which is not read; for the "
                "matrix power, give the matrix a name, or write MatrixPower[..., n]"
            )
        node = super().raised(base)
        return node if node is base else self.with_postfixes(node, start)

    def to_the(self, base: Node, start: Token, exponent: Node) -> Node:
        if any(tree.atoms(exponent)):
            return call("power", base, exponent, place=self.typed(start))
        return super().to_the(base, start, exponent)

    def primary(self) -> Node:
        start = self.ahead
        if zero := self.skip(_ZERO):
            matrix = scalar_matrix(f"O{zero[0][1:]}") or self.fail("expected a size", start)
            node: Node = self.written(matrix, start)
        elif _IDENTITY_OR_EXPONENT.match(self.text, start.position):
            self.fail("is E the identity or an exponent? Write spaces around the sign, or write e")
        elif rows := self.skip(_ROWS):
            node = self.written(read_brackets(rows[0]), start)
        elif self.at_table():
            node = self.table()
        else:
            node = super().primary()
        return node if start.kind == "number" and not zero else self.with_postfixes(node, start)

    def table(self) -> Node:
        start, end = self.ahead, closing(self.source, self.ahead.position)
        text = self.text[start.position : end]
        round_rows = text[0] == "(" and not text[1:].lstrip().startswith(("(", "["))
        rows = read_brackets(f"[{text[1:-1]}]" if round_rows else text)
        self.ahead = self.read(end)
        return self.written(traced(rows, self.since(start)), start)

    def postfix_ahead(self) -> re.Pattern[str] | None:
        """Return the pattern of the mark ahead, such as ^T, or None if there is none.

        Where t has a value, ^t is a power and no such mark.
        """
        for pattern in spellings.POSTFIXES if self.ahead.kind != "end" else ():
            if match := pattern.match(self.text, self.ahead.position):
                letter = match[0].strip("^() ")
                return None if letter == "t" and letter in self.given else pattern
        return None

    def with_postfixes(self, node: Node, start: Token) -> Node:
        """Apply the marks and methods that follow a node, such as ^T and .inv()."""
        first = node
        while self.ahead.kind != "end":
            for doubtful, reason in spellings.DOUBTFUL.items():
                if doubtful.match(self.text, self.ahead.position):
                    self.fail(reason)
            sign, method = self.ahead, spellings.METHOD.match(self.text, self.ahead.position)
            if node is not first and (self.postfix_ahead() or method):
                self.depth += 1  # for good: a chain of them deepens the tree as brackets do
                enforce("nesting", self.depth, "the number of operations in a row")
            if pattern := self.postfix_ahead():
                self.skip(pattern)
                node = self.postfixed(node, spellings.POSTFIXES[pattern], self.since(sign))
            elif method and method[1].lower() in spellings.FUNCTIONS:
                self.ahead = self.read(method.end())
                node = self.called(method[1], sign, ")", node)
            else:
                break
        return node

    def postfixed(self, node: Node, operations: list[str], sign: Source) -> Node:
        mark = sign.text.strip("^() ")
        if mark[0] == "." and mark[1:] in self.given:
            raise ParseError(f"is {sign} a transpose or a product with {mark[1:]}, {sign.place}")
        in_matlab = isinstance(node, Written) and not self.source.is_tex
        if operations == ["prime"] and in_matlab:
            return call("adjoint in MATLAB", node, place=sign)
        if mark == "t":
            remark("^t was taken for the transpose.")
        if mark == "*":
            remark("^* was taken for the conjugate transpose; for the adjugate, write adj(A).")
        for operation in operations:
            node = call(operation, node, place=sign)
        return node

    def called(self, name: str, start: Token, bracket: str, *parts: Node) -> Node:
        """Parse the rest of a call, after its opening bracket and the arguments in `parts`."""
        ours = spellings.FUNCTIONS[name.lower()]
        while len(parts) < 1 + (ours in spellings.BINARY):
            if parts and self.text[: self.ahead.position].rstrip()[-1] not in "([":
                self.expect(",")
            parts = (*parts, self.sum())
        self.expect(bracket)
        return Product(parts) if ours == "product" else call(ours, *parts, place=self.since(start))

    def is_eulers(self, letter: Token) -> bool:
        return letter.text == "e" or not re.compile(r"\W*[0-9T]").match(self.text, letter.end)

    def transcendental(self, name: str, argument: Node, start: Token) -> Node:
        """Return exp, cos, sin or tan of the argument.

        If the argument has no names but π, i and I, the result is a number, and I is the imaginary
        unit. Otherwise it is a `Call`.
        """
        angle = tree.substitute(argument, _as_a_number)
        if tree.names(angle) <= PI_NAMES | IMAGINARY_NAMES and not any(tree.literals(angle)):
            return super().transcendental(name, angle, start)
        return call(name, argument, place=self.typed(start))

    def first_factor(self) -> Token:
        """Return the name ahead, or only its first factor if it is a product such as AB."""
        token = self.ahead
        word = re.sub("(?<=.)[ᵀᴴ].*", "", token.text)
        if word not in self.given and word not in self.known:
            after = self.text[token.position + len(word) :][:9].lstrip()
            transposed = any(pattern.match(after) for pattern in spellings.POSTFIXES)
            begun = token.position < self.split_until
            factors = factors_of(word, self.given, after[:1] == "(", transposed, begun)
            self.split_until = token.position + len(word) if factors[1:] else self.split_until
            word = factors[0]
        return attrs.evolve(token, text=word)

    def name(self) -> Node:
        start = self.ahead
        node = self.named()
        if (function := spellings.ON_ENTRIES.match(self.text, start.position)) and (
            self.has_matrix(inside := Product((*tree.symbols(node), *tree.literals(node))))
            and (function["language"] or function["bracket"] == "[" or _is_entrywise(inside))
        ):
            self.fail(
                "in this notation the function is taken of each entry, which is not read; for "
                "that of the matrix, write sqrtm, expm or logm",
                start,
            )
        return node

    def named(self) -> Node:
        """Parse what starts with a name: a symbol, an identity or zero matrix, or a call."""
        self.skip_module()
        token = self.ahead = self.first_factor()
        name, following = token.text, self.read(token.end)
        if name in self.given:
            if _INDEX.match(self.text, token.end):
                self.fail(f"an entry of {name} is not read; write * for a product")
            return self.symbol(self.take())
        if name in self.known or name in self.reserved:
            return super().name()
        if name in spellings.WORDS:
            self.fail(f"the word {name!r} is not read here: {spellings.WORDS[name]}")
        is_called = following.text == "(" or (
            following.text == "[" and len(name) > 1 and name[0].isupper()
        )
        if name in CONSTRUCTORS and is_called:
            end = closing(self.source, following.position)
            inside = self.text[following.end : end - 1]
            if name != "I" or inside.isdigit():
                self.ahead = self.read(end)
                return self.written(constructed(name, inside), token)
        if matrix := scalar_matrix(name):
            self.take()
            return self.written(matrix, token)
        if len(name) == 1 and name != "i" and is_called:
            return self.letter_of(token)
        if ours := spellings.FUNCTIONS.get(name.lower()):
            if is_called and (following.text == "(" or following.position == token.end):
                self.ahead = self.read(following.end)
                return self.called(name, token, ")" if following.text == "(" else "]")
            if ours in spellings.NUMBERS:
                return self.without_brackets(ours)
        is_applied = not is_called and (following.kind == "name" or following.text in ("[", "{"))
        if is_applied and (ours or name) in ("log", "exp", "adj"):
            return self.without_brackets(ours or name)
        return super().name()

    def letter_of(self, letter: Token) -> Node:
        """Parse a letter before a bracket: R's transpose t(A), or a factor as in t(X + I)."""
        is_t = letter.text == "t"
        if is_t and spellings.IN_R.search(self.source.typed):
            self.ahead = self.read(self.read(letter.end).end)
            return self.called("transpose", letter, ")")
        node = super().name()
        inside = self.in_brackets()
        has_matrix = re.search(r"[\[{]|\w\w\(", inside) or set(inside) & set(self.given)
        if (is_t and has_matrix) or _ONE_CALL.fullmatch(inside):
            self.fail(
                f"{letter.text}(...) could be a function; write * for a product, or ^T for a "
                "transpose",
                letter,
            )
        return node

    def without_brackets(self, function: str) -> Node:
        """Parse a function whose argument has no brackets, as in det A."""
        start = self.take()
        node = call(function, self.primary(), place=self.since(start))
        if self.at_factor() or self.ahead.text == "^" or self.ahead.kind == "superscript":
            self.fail(f"write brackets around the argument of {start.text}", start)
        return node


def _as_a_number(atom: Atom) -> Node:
    if isinstance(atom, Call) and atom.name == "divisor":
        return Power(tree.substitute(atom.parts[0], _as_a_number), -1)
    return tree.IMAGINARY_UNIT if isinstance(atom, Written) and atom.name == "I" else atom


def _is_entrywise(node: Node) -> bool:
    return any(isinstance(atom, Written) and atom.entrywise for atom in tree.atoms(node))
