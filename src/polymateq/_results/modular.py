"""Solutions modulo n."""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import gcd
from operator import index
from typing import TYPE_CHECKING, SupportsIndex

import attrs

from polymateq._algebra.constructions import as_row, from_row
from polymateq._algebra.matrix import Matrix, is_table
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.answer import Answer, nothing
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.names import named
from polymateq._engine.domains import Exact
from polymateq._engine.function import Expanded
from polymateq._engine.problem import Problem, require
from polymateq._engine.residues.congruence import solutions_modulo
from polymateq._engine.residues.lifting import integers, ring
from polymateq._errors import FieldError, InputError, InputTypeError, NotInvertibleError
from polymateq._results.result import Source
from polymateq._results.summary import equation_in_words, restated
from polymateq._syntax.numerals import write_count
from polymateq._writing.prose import of_node

if TYPE_CHECKING:
    import sympy


@attrs.frozen(repr=False, eq=False)
class ModularSolution:
    """A matrix X with p(X) ≡ A."""

    matrix: Matrix[Scalar]
    """Over QQ, with the entries 0 to modulus - 1."""
    modulus: int

    def tolist(self) -> list[list[int]]:
        K = self.matrix.field
        return [[int(K._as_rational(e) or 0) for e in row] for row in self.matrix.rows()]

    def to_sympy(self) -> "sympy.Matrix":
        return self.matrix.to_sympy()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ModularSolution):
            return self.matrix == other if is_table(other) else NotImplemented
        return self.modulus == other.modulus and self.matrix == other.matrix

    def __hash__(self) -> int:
        return hash(self.matrix)

    def __str__(self) -> str:
        return str(self.matrix)

    def __repr__(self) -> str:
        text = repr(self.matrix).replace("<Matrix", "<ModularSolution", 1)
        return text.replace("over QQ", f"modulo {write_count(self.modulus)}", 1)

    def _repr_latex_(self) -> str:
        return self.matrix._repr_latex_()


def checked_modulus(n: object) -> int:
    if isinstance(n, bool) or not isinstance(n, SupportsIndex):
        raise InputTypeError(f"the modulus must be an integer, not a {type(n).__name__}")
    if index(n) < 2:
        raise InputError("the modulus must be at least 2")
    return index(n)


@attrs.frozen
class Congruence(Source[ModularSolution]):
    problem: Problem
    """Over QQ."""
    modulus: int
    _equation: tuple[Polynomial[Scalar], Matrix[Scalar]] = attrs.field(init=False)
    _all: Answer[list[int]] = attrs.field(init=False)

    @_equation.default
    def _in_residues(self) -> tuple[Polynomial[Scalar], Matrix[Scalar]]:
        return from_row(self._reduced(as_row(self.problem.f.expanded()))), self._reduced(
            self.problem.A
        )

    @_all.default
    def _solved(self) -> Answer[list[int]]:
        p, A = self._equation
        return solutions_modulo(integers(as_row(p)) or [0], integers(A), self.modulus)

    def _reduced(self, M: Matrix[Scalar]) -> Matrix[Scalar]:
        values = [M.field._as_rational(e) or 0 for e in chain(*M.rows())]
        for d in {value.denominator for value in values}:
            if gcd(d, self.modulus) > 1:
                raise NotInvertibleError(
                    f"the denominator {write_count(d)} has no inverse modulo "
                    + write_count(self.modulus)
                )
        entries = [value.numerator * pow(value.denominator, -1, self.modulus) for value in values]
        return ring(self.modulus).build_matrix(M.shape, entries)

    def _solution(self, X: Matrix[Scalar]) -> ModularSolution:
        require(self._equation[0](X) == self._equation[1])
        return ModularSolution(self.problem.K.build_matrix(X.shape, integers(X)), self.modulus)

    def checked_name(self, text: str) -> Condition:
        return named(text, Exact(ring(self.modulus)), f"ZZ/{write_count(self.modulus)}")

    def answer(self, names: Sequence[Condition]) -> Answer[ModularSolution]:
        p, A = self._equation
        if why := Conditions(tuple(names)).obstacle(Problem(Expanded(p), A, Exact(A.field))):
            return nothing(why)
        found = self._all.map(lambda entries: A.field.build_matrix(A.shape, entries))
        return (found.filter(lambda X: all(c.holds(X) for c in names)) if names else found).map(
            self._solution
        )

    def member(self, X: object, names: Sequence[Condition]) -> ModularSolution | None:
        p, A = self._equation
        try:
            Y = self._reduced(
                self.problem.K.matrix(X.matrix if isinstance(X, ModularSolution) else X)
            )
        except (FieldError, NotInvertibleError):
            return None
        return (
            self._solution(Y)
            if Y.shape == A.shape and p(Y) == A and all(c.holds(Y) for c in names)
            else None
        )

    def subject(self) -> list[str]:
        place = f"modulo {write_count(self.modulus)}"
        return list(map(of_node, [equation_in_words(self.problem, place), *restated(self.problem)]))

    def members(self) -> dict[str, object]:
        return {"p": self.problem.f.expanded(), "A": self.problem.A, "modulus": self.modulus}

    def closing(self, names: Sequence[Condition], found: bool) -> Iterator[str]:
        return iter(())
