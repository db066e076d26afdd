"""`Case`: the answer on one set of values of the parameter."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, count, groupby

import attrs

from polymateq._algebra.expressions import cells_of, expression
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar, as_coordinates
from polymateq._algebra.spec import constants
from polymateq._backends import registry
from polymateq._backends.element import Element
from polymateq._certificates.certificate import Certificate
from polymateq._engine.domains import Domain
from polymateq._engine.regions import Conjugates, Elsewhere, Interval, Region, real_regions
from polymateq._engine.substitution import substituted
from polymateq._engine.tally import Status
from polymateq._errors import InputError, NotInvertibleError, UndecidedError
from polymateq._model.continuum import Continuum
from polymateq._numbers.display.phrases import of_element
from polymateq._numbers.fields import embedding
from polymateq._numbers.fields.embedding import flint_field, identify, on_flint
from polymateq._numbers.fields.trees import carried
from polymateq._numbers.roots.isolation import Root
from polymateq._progress import tracked
from polymateq._reading.arguments import ScalarLike
from polymateq._syntax.document import Prose, equated, joined, prose
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Number, Symbol
from polymateq._syntax.writer import write_node
from polymateq._writing.text import text


@attrs.frozen
class Outcome:
    """The answer at one value. Values with equal outcomes make one case."""

    status: Status
    count: int | None
    families: int | None
    words: str
    certify: Callable[[], Certificate] | None = attrs.field(eq=False)
    reasons: Callable[[], Sequence[Prose]] = attrs.field(default=tuple, eq=False)
    """Returns the reasons why there is no solution."""


@attrs.frozen
class At:
    """One value of the parameter, which is substituted in an expression or in a matrix."""

    name: str
    value: Node

    def expression(self, node: Node) -> Node:
        return substituted(carried(node), {self.name: self.value})

    def __call__(self, M: Matrix[Scalar]) -> list[list[Node]]:
        return [list(map(self.expression, row)) for row in cells_of(M)]


@attrs.frozen(repr=False, eq=False)
class Case:
    """A set of values of the parameter that share one status, count and number of families.

    All three are None where the equation is not defined, or p is constant. Under conditions the
    families are not counted.

    >>> none, two = pm.solve("x^2", [["t", 1], [0, "t"]], field="RR").cases()
    >>> none, 0 in none, two.count
    (<Case t <= 0: no solution>, True, 2)
    """

    _name: Symbol
    _region: Region
    _value: Node
    _outcome: Outcome | str
    """The answer at `_value`, or the reason why there is no equation there."""
    _parts: tuple[tuple[Node, Outcome | str], ...] = ()
    """If it joins several points and stretches, a value of each with the outcome there."""

    @property
    def status(self) -> Status | None:
        """The status of the answer at each of these values."""
        return None if isinstance(self._outcome, str) else self._outcome.status

    @property
    def count(self) -> int | None:
        """The number of solutions at each of these values, or None if it is infinite."""
        return None if isinstance(self._outcome, str) else self._outcome.count

    @property
    def family_count(self) -> int | None:
        """The number of families of solutions at each of these values."""
        return None if isinstance(self._outcome, str) else self._outcome.families

    @property
    def value(self) -> str:
        """One of these values, as text."""
        return write_node(self._value)

    @property
    def certificate(self) -> Certificate:
        """The proof of the status and the counts at `value`.

        >>> pm.verify(pm.solve("X^2 = [t 1; 0 t]", field="RR").cases()[0].certificate)
        <Report: over RR, there is no solution>
        """
        return self._certificate

    @cached_property
    def _certificate(self) -> Certificate:
        if isinstance(self._outcome, str):
            raise InputError(f"there is no equation to certify at {self}")
        if self._outcome.certify is None:
            raise InputError("no certificate covers a condition")
        return self._outcome.certify()

    def __contains__(self, value: ScalarLike) -> bool:
        entry = Continuum("CC").matrix([[value]])
        if entry.field.spec.parameters:
            raise InputError(f"a value of {self._name.name} is a number")
        return identify(on_flint(entry)[0, 0]) in self._region

    @property
    def _prose(self) -> Prose:
        answer = self._outcome if isinstance(self._outcome, str) else self._outcome.words
        return prose("{}: {}", self._region.prose(self._name), answer)

    def __str__(self) -> str:
        return text(self._prose)

    def __repr__(self) -> str:
        return f"<Case {shorten(str(self), 200)}>"


def explained(critical: Sequence[Element], cases: Sequence[Case]) -> list[Prose]:
    """Return the argument for a table of cases: why it suffices to try these values, and each
    outcome.
    """
    if not critical:
        lines = [prose("The answer is the same at every value of {}.", cases[0]._name)]
    else:
        template = (
            "The answer can change only at a root of {}. So it is enough to solve the equation "
            "at each such value, and at one value in each stretch that is left."
        )
        lines = [prose(template, joined(" or ", (of_element(f.field, f) for f in critical)))]
    parts = (case._parts or [(case._value, case._outcome)] for case in cases)
    for value, outcome in chain.from_iterable(parts):
        at = equated(cases[0]._name, value)
        if isinstance(outcome, str):
            lines.append(prose("At {}: {}.", at, outcome))
        else:
            reasons = outcome.reasons() if outcome.status is Status.NONE else ()
            lines.append(joined(" ", [prose("At {}: {}.", at, outcome.words), *reasons]))
    return lines


def split(
    domain: Domain, exceptional: Sequence[Element], solved_at: Callable[[At], Outcome | str]
) -> tuple[Case, ...]:
    """Split the values of the parameter into cases, by solving at one value of each region.

    The answer is generic off the roots of `exceptional`, and over RR it is constant between them.
    """
    name, K = the_parameter(domain.K), registry.parametric_field(domain.K.spec)
    numbers = flint_field(constants(K.spec))
    special = []
    for f in exceptional:
        ascending = map(partial(as_coordinates, K), K.in_parameter(f, name)[0].coefficients())
        roots = embedding.roots(
            numbers.build_polynomial(list(map(numbers.with_coordinates, ascending)))
        )
        special.append(Conjugates(expression(K, f), tuple(roots)))

    def case(region: Region, value: Node) -> Case:
        try:
            outcome = solved_at(At(name, value))
        except NotInvertibleError:
            outcome = "not defined, as a denominator vanishes"
        return Case(Symbol(name), region, value, outcome)

    if domain.name == "RR":
        regions = list(real_regions([z for points in special for z in points.roots if not z.side]))
        return tuple(_merged(case(*region) for region in tracked("cases", regions)))
    ordinary = next(c for c in count() if not any(Root((-c, 1), 0) in points for points in special))
    generic = case(Elsewhere(()), Number(ordinary))
    at_points = ((p, case(p, p.roots[0].expression())) for p in tracked("cases", special))
    different = [
        (points, found) for points, found in at_points if found._outcome != generic._outcome
    ]
    elsewhere = Elsewhere(tuple(points for points, _ in different))
    return *(found for _, found in different), attrs.evolve(generic, region=elsewhere)


def the_parameter(K: Field[Scalar]) -> str:
    """Return the name of the one parameter of K, or refuse a field with none or several."""
    parameters = K.spec.parameters
    if not parameters:
        raise InputError("the equation has no parameter, so it has no cases")
    if len(parameters) > 1:
        raise UndecidedError(
            f"cases() splits the values of one parameter, and there are {len(parameters)}: "
            "give values to the others, or solve with field='CC' and see exceptional"
        )
    return parameters[0]


def _merged(cases: Iterable[Case]) -> Iterator[Case]:
    """Join neighbouring points and intervals that have the same outcome."""
    for _, group in groupby(cases, key=lambda case: case._outcome):
        run = list(group)
        first, last = run[0]._region, run[-1]._region
        assert isinstance(first, Interval) and isinstance(last, Interval)
        parts = tuple((case._value, case._outcome) for case in run)
        plainest = min(run, key=lambda case: len(case.value))
        yield attrs.evolve(plainest, region=Interval(first.low, last.high), parts=parts)
