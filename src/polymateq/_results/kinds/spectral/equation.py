"""The kind X = an expression with one function of a matrix, which is a sum over its spectrum."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from math import lcm
from typing import Literal, Self, TypeAlias, cast

import attrs

from polymateq._algebra.algorithms.constructions import generators_of
from polymateq._algebra.expressions import cells_of
from polymateq._algebra.field import Field
from polymateq._algebra.functions.spectral import SpectralSum
from polymateq._algebra.matrix import Matrix, check_growth, is_table
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import constants
from polymateq._backends.element import Element
from polymateq._engine.answer import Answer, Gap
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.domains import Domain, domain_of
from polymateq._engine.members import Entries, Member
from polymateq._engine.strategy import Strategy
from polymateq._engine.tally import Status
from polymateq._engine.values.total import Total
from polymateq._errors import FieldError, InputError, LimitError, UndecidedError, of_another_kind
from polymateq._limits import enforce
from polymateq._model.value import Evaluated, ValueOperands
from polymateq._numbers.fields import embedding
from polymateq._numbers.fields.common_field import together
from polymateq._reading.problems import Read
from polymateq._reading.values.substitution import substituted, value_of
from polymateq._results.core import checking
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.question import Question
from polymateq._results.core.selection import Selection
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.selected import SelectedEquation, SelectedQuestion
from polymateq._results.kinds.spectral import worked
from polymateq._results.values.closed_form import ClosedForm
from polymateq._results.values.deferred import matrix_of, preview
from polymateq._results.values.modular_solution import ModularSolution
from polymateq._results.values.solution import Solution
from polymateq._syntax import tree
from polymateq._syntax.document import Prose, equated, listed, prose
from polymateq._syntax.tree import Node, Number, Symbol

Continuum: TypeAlias = Literal["RR", "CC"] | None


def posed(read: Read) -> MatrixEquation:
    """Return the equation that was read."""
    found = read.operands
    assert isinstance(found, ValueOperands)
    own = found.expression
    is_of_numbers = not (own.f.variable or own.A.field.spec.parameters)
    is_exact = found.needs_its_field and is_of_numbers
    domain = domain_of(own.A.field, None) if is_exact else _domain(own, found.continuum)
    return ExpressionValue(
        own.constant.shape,
        domain,
        found.wording,
        read.scope,
        False,
        own,
        found.letter,
        found.continuum,
    )


def _domain(own: Evaluated, continuum: Continuum) -> Domain:
    """Return the field of the value: that of A for a power, and else RR if it is real, or CC."""
    K = own.A.field
    if own.f.name == "power":
        return domain_of(K, continuum, generic=True)
    is_real = embedding.is_real(constants(K.spec))
    if is_real and own.f.name != "exp":
        eigenvalues = (z for g, _ in own.A.charpoly().factor() for z in embedding.roots(g))
        is_real = not any(z.is_negative() for z in eigenvalues)
    if continuum == "RR" and not is_real:
        raise FieldError("the value is not known to be real; ask for it with field='CC'")
    return domain_of(K, continuum or ("RR" if is_real else "CC"), generic=True)


@attrs.frozen
class ExpressionValue(SelectedEquation):
    """The equation that says that the unknown is the value of an expression."""

    expression: Evaluated
    letter: Symbol | None = attrs.field(eq=False)
    """The user's name for the matrix under the function."""
    continuum: Continuum
    """RR or CC, if that was named."""
    values: tuple[tuple[str, Node], ...] = ()
    """The values that were put in for letters."""
    exponent: int | None = None
    """The value of n, once a power has one."""

    kind = "the value of an expression"

    @property
    def question(self) -> OfAValue:
        return OfAValue(self)

    def solve(self, strategy: Strategy | None) -> SolutionSet[Scalar]:
        if strategy:
            raise of_another_kind("a strategy", self.kind)
        self.member  # noqa: B018  (which refuses at once what has no value)
        return cast("SolutionSet[Scalar]", OneValue(self.question))

    def mapped(self, convert: Callable[[Matrix[Scalar]], Matrix[Scalar]]) -> Self:
        return attrs.evolve(self, expression=self.expression.mapped(convert))

    def over(self, K: Field[Scalar], continuum: Continuum) -> Self:
        moved = self.mapped(K.matrix)
        domain = _domain(moved.expression, continuum) if continuum else domain_of(K, None)
        return attrs.evolve(moved, domain=domain, continuum=continuum)

    def modulo(self, modulus: int) -> Question[ModularSolution]:
        raise InputError("a power for every n needs a field; for a prime p, name the field GF(p)")

    @property
    def written(self) -> Prose:
        if not self.values:
            return super().written
        values = listed([equated(Symbol(name), value) for name, value in self.values])
        return prose("{} at {}", super().written, values)

    @cached_property
    def total(self) -> Total:
        return Total(self.expression, self.domain, self.letter, self.wording.letters)

    @cached_property
    def member(self) -> Member:
        """The value. It has exact entries if they are rational in its letters."""
        own, total = self.expression, self.total
        if self.exponent is not None:
            check_growth(own.A)
            return Entries(own.around(own.A**self.exponent) + own.constant)
        _check_factors(total.spectrum, [summand.factor for summand in total.summands])
        plain = 0 if own.f.name == "exp" else 1  # where f is rational
        valued = (summand.factor for summand in total.summands if summand.has_value)
        is_rational = all(g.degree == 1 and not g(plain) for g in valued)
        has_n = own.A.field.spec.characteristic and any(s.order for s in total.summands)
        if is_rational and not has_n and total.entries:
            (value,) = substituted([total.entries], {}, own.A.field)
            return Entries(together(value, [generators_of(own.A.field)])[0])
        if self.domain.is_exact and own.f.name == "root":
            return Entries(own.A.field.matrix(total.explicit()))
        if self.domain.is_exact and own.f.name != "power":
            raise FieldError(
                f"a value with {own.f.name} in its entries is given over RR or CC, and not over "
                f"{own.A.field}; name one of those, or no field"
            )
        return total

    def mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        member = self.member
        if matrix_of(member) == X:
            return None
        if member.cells is None and not member.is_enclosed:
            return ("The value is another matrix.",)
        value = preview(member)
        return prose("The value is {}{}.", "about " * value.is_rounded, value)

    def at(self, values: Mapping[str, object]) -> ExpressionValue:
        """Return the equation with numbers in the place of its variable or of some parameters."""
        own, f, exponent = self.expression, self.expression.f, self.exponent
        letters = [*filter(None, [f.variable]), *own.A.field.spec.parameters]
        for name in values.keys() - letters:
            known = f"it has {', '.join(dict.fromkeys(letters))}" if letters else "it has none"
            raise InputError(f"the value has no letter {name!r}; {known}")
        nodes = {name: value_of(value) for name, value in values.items()}
        tables = {M: cells_of(M) for M in own.matrices}
        A, letter = tables[own.A], self.letter
        if (time := nodes.get(f.variable or "")) is not None:
            f, letter = attrs.evolve(f, variable=None), None
            if f.name == "exp":
                A = [[tree.times(time, cell) for cell in row] for row in A]
            elif isinstance(time, Number) and time.value.denominator == 1:
                exponent = int(time.value)
                enforce("exponent", abs(exponent), "an exponent")
            else:
                raise InputError("the formula is for integers; for another exponent, write A^(1/2)")
        first, *others = substituted([A, *tables.values()], nodes, own.A.field)
        moved = own.mapped(dict(zip(tables, others, strict=True)).__getitem__)
        moved = attrs.evolve(moved, f=f, A=first)
        return attrs.evolve(
            self,
            domain=_domain(moved, self.continuum),
            expression=moved,
            letter=letter if first == own.A else None,
            values=(*self.values, *nodes.items()),
            exponent=exponent,
        )


def _check_factors(spectrum: SpectralSum, factors: Sequence[Polynomial[Scalar]]) -> None:
    """Refuse eigenvalues that cannot be written: outside a finite field, or of parameters."""
    K, degree = spectrum.A.field, max((g.degree for g in factors), default=1)
    if K.spec.characteristic and degree > 1:
        order = f"{K.spec.characteristic}^{K.spec.degree * lcm(*(g.degree for g in factors))}"
        raise FieldError(f"some eigenvalues are not in {K}; name the field GF({order}), or give n")
    if K.spec.parameters and degree > 2:
        raise FieldError(
            "with parameters, the characteristic polynomial must have factors of degree at most 2, "
            f"and here is one of degree {degree}; give the parameters values"
        )


@attrs.frozen
class OfAValue(SelectedQuestion):
    """The question what the value is."""

    equation: ExpressionValue

    def fitted(self, condition: Condition) -> Condition:
        if letter := self.equation.expression.f.variable or "".join(
            self.equation.domain.K.spec.parameters[:1]
        ):
            raise InputError(f"a condition needs numbers, and this is a formula in {letter}")
        return super().fitted(condition)

    def is_by_cases(self, asked: Sequence[Condition]) -> bool:
        return False

    def critical(self, asked: Sequence[Condition]) -> set[Element]:
        raise InputError("a value has no cases; its answer says where the formula holds")

    def answer(self, asked: Sequence[Condition]) -> Answer[Solution[Scalar]]:
        found = [Solution(matrix_of(self.equation.member), self)]
        whole = Answer(found.__iter__, found.__len__, Status.FINITE, found.__getitem__)
        if not asked:
            return whole
        try:
            meets = self.meets(self.equation.member, asked)
        except (FieldError, LimitError, UndecidedError):
            return Answer(lambda: iter([Gap("No enclosure can tell whether a number is 0.")]))
        return whole.filter(lambda _: meets)

    def solution(self, X: object, asked: Sequence[Condition]) -> Solution[Scalar] | None:
        value, given = matrix_of(self.equation.member), X.matrix if isinstance(X, Solution) else X
        given = given if is_table(given) else checking.read_beside(self.equation.domain, given)
        is_it = value == given and self.meets(self.equation.member, asked)
        return Solution(value, self) if is_it else None

    def remarks(self, asked: Sequence[Condition]) -> list[Prose]:
        is_worked_out = self.equation.exponent is not None
        return [] if is_worked_out else list(worked.where_it_holds(self.equation.total))

    def steps(self) -> list[Prose]:
        if self.equation.exponent is not None:
            return [("Multiply the matrices out, by repeated squaring.",)]
        (value,) = self.answer(()).listing()
        assert isinstance(value, Solution)
        formula = prose("So {}.", value.closed_form()._formula.inline())
        return [
            *worked.steps(self.equation.total, self.equation.wording),
            formula,
            *self.remarks(()),
        ]


@attrs.frozen(eq=False, repr=False)
class OneValue(Selection[Solution[Scalar]]):
    """The result that holds the value of an expression."""

    def closed_form(self) -> ClosedForm:
        return self.first().closed_form()

    def _caveats(self) -> list[Prose]:
        return []
