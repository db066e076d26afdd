"""`SolutionSet`: the whole answer."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain, islice
from typing import Generic, Literal, cast, overload

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import constants
from polymateq._certificates.certificate import Certificate
from polymateq._engine.conditions.names import Integer
from polymateq._engine.domains import Exact
from polymateq._engine.principal import principal_choice
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status, Tally
from polymateq._engine.wider import wider_field
from polymateq._errors import (
    FieldError,
    InfiniteSolutionsError,
    InputError,
    InputTypeError,
    LimitError,
    NoSolutionError,
    UndecidedError,
)
from polymateq._limits import enforce
from polymateq._progress import ProgressCallback
from polymateq._results import certifying, explaining, summary
from polymateq._results.cases import Case, cases_of
from polymateq._results.family import SolutionFamily
from polymateq._results.obstructions import Obstruction, obstructions
from polymateq._results.question import Conditioned
from polymateq._results.result import Selection
from polymateq._results.solution import Solution, unwrapped
from polymateq._results.worked import is_small, worked
from polymateq._syntax.document import Prose, joined, prose
from polymateq._syntax.numerals import write_count
from polymateq._writing.latex import latex
from polymateq._writing.text import as_text, text

_FEW_FAMILIES = 4


@attrs.frozen(repr=False, eq=False)
class SolutionSet(Generic[E]):
    """All solutions of p(X) = A. Counting builds no matrix, and listing is lazy.

    >>> result = pm.solve("x^2", [[4, 1], [0, 4]])
    >>> result.status, result.count
    (<Status.FINITE: 'finite'>, 2)
    >>> [solution.matrix.to_strings() for solution in result]
    [[['2', '1/4'], ['0', '2']], [['-2', '-1/4'], ['0', '-2']]]
    """

    _solver: Solver

    @property
    def _tally(self) -> Tally:
        return self._solver.tally

    @property
    def p(self) -> Polynomial[E]:
        return cast("Polynomial[E]", self._solver.problem.f.expanded())

    @property
    def A(self) -> Matrix[E]:
        return cast("Matrix[E]", self._solver.problem.A)

    @property
    def field(self) -> Field[E]:
        """The field of p and A. It is that of the solutions too, unless they are in RR or CC."""
        return self.A.field

    @property
    def field_name(self) -> str:
        """The name of the field of the solutions."""
        return self._solver.problem.domain.name

    @property
    def status(self) -> Status:
        return self._tally.status

    @property
    def count(self) -> int | None:
        """The number of solutions; None if it is infinite or, after a heuristic, unknown."""
        return self._tally.count

    @property
    def family_count(self) -> int:
        """The number of similarity classes of solutions; after a heuristic, of those it found."""
        return self._tally.families

    @cached_property
    def obstructions(self) -> tuple[Obstruction[E], ...]:
        """The reasons why there is no solution; empty for any other status."""
        found = obstructions(self._solver) if self.status is Status.NONE else ()
        return cast("tuple[Obstruction[E], ...]", tuple(found))

    @cached_property
    def certificate(self) -> Certificate:
        """The proof of the status and the counts."""
        return certifying.of_result(self._solver)

    @property
    def exceptional(self) -> tuple[str, ...]:
        """Irreducible polynomials in the parameters. Where none vanishes, the answer is generic.

        Over a field that is not closed, a value may still gain solutions by giving a root to a
        polynomial that has none in general.
        """
        return tuple(map(str, self._solver.problem.exceptional))

    def cases(self) -> tuple[Case, ...]:
        """All values of the one parameter, split by their status and counts; over RR or CC."""
        return self._cases

    @cached_property
    def _cases(self) -> tuple[Case, ...]:
        problem = self._solver.problem
        parameters = problem.K.spec.parameters
        if not parameters:
            raise InputError("the equation has no parameter, so it has no cases")
        if len(parameters) > 1:
            raise UndecidedError(
                f"cases() splits the values of one parameter, and there are {len(parameters)}: "
                "give values to the others, or solve with field='CC' and see exceptional"
            )
        if problem.domain.is_exact:
            raise UndecidedError(
                f"which values of {parameters[0]} give a solution over "
                f"{constants(problem.K.spec).name} is a Diophantine question, which cases() "
                "cannot answer: solve with field='RR' or field='CC', or solve at one value"
            )
        return cases_of(problem)

    def families(self) -> Iterator[SolutionFamily[E]]:
        """The similarity classes, in the same order on every run and backend."""
        return (SolutionFamily(self._solver, choice) for choice in self._tally.choices())

    def first(self) -> Solution[E]:
        """The plainest solution; else `NoSolutionError`, or after a heuristic `UndecidedError`."""
        if not self:
            raise NoSolutionError(str(self))
        return next(self.families()).representative

    def principal(self, *, extended: bool = False) -> Solution[E]:
        """For p = x^m, the root whose eigenvalues have |arg| < π/m; or `NoSolutionError`.

        With `extended`, a negative eigenvalue is accepted, and its root has the argument π/m.

        >>> print(pm.solve("x^2", [[2, 1], [0, 2]], field="RR").principal())
        [[sqrt(2), sqrt(2)/4],
         [      0,   sqrt(2)]]
        """
        self._tally  # noqa: B018
        return Solution._of(
            self._solver, self._solver.member(principal_choice(self._solver, extended))
        )

    def integer_solutions(self) -> Iterator[Solution[E]]:
        """The solutions with integer entries, lazily, if the rational ones are finitely many."""
        self._tally  # noqa: B018
        problem = self._solver.problem
        if problem.K.spec.characteristic:
            raise FieldError(f"{problem.K} does not contain the integers")
        exact: SolutionSet[E] = self
        if not problem.domain.is_exact:
            exact = SolutionSet(Solver.of(problem.over(Exact(problem.K))))
        if exact.count is None:
            why = "a heuristic was used" if exact.status is Status.INCOMPLETE else None
            raise UndecidedError(
                "whether there are integer solutions is not decided, because "
                + (why or f"there are infinitely many over {problem.K}; try where('integer')")
            )
        return (solution for solution in exact if Integer().decide(solution._member))

    def where(
        self,
        *conditions: str | Callable[[Solution[E]], object],
        progress: ProgressCallback | None = None,
    ) -> Selection[Solution[E]]:
        """The solutions that meet all the conditions, each a name or a function of a solution.

        The names are "integer", "rational", "real", "symmetric", "hermitian", "definite",
        "semidefinite", "orthogonal", "unitary", "nonnegative" and "stochastic".

        >>> print(pm.solve("x^2", [[5, 4], [4, 5]]).where("definite").first())
        [[2, 1],
         [1, 2]]
        """
        self._tally  # noqa: B018
        every = Selection(Conditioned(self._solver))
        return cast("Selection[Solution[E]]", every).where(*conditions, progress=progress)

    def explain(self, format: Literal["text", "latex"] = "text") -> str:
        """The argument for this answer in words. A small equation is worked out in full."""
        if format not in ("text", "latex"):
            raise InputError("the format of an explanation is 'text' or 'latex'")
        solver = self._solver
        claim = joined(
            " ", [prose("Claim. {}.", self._headline), *summary.restated(solver.problem)]
        )
        steps = worked(solver) if self._tally and is_small(solver) else explaining.outline(solver)
        paragraphs = [claim, *steps, *summary.remarks(solver)]
        return "\n\n".join(map(text if format == "text" else latex, paragraphs))

    def __iter__(self) -> Iterator[Solution[E]]:
        """Each solution once; after a heuristic, one for each family that it found."""
        self._length()
        if self.status is Status.INCOMPLETE:
            return (family.representative for family in self.families())
        return chain.from_iterable(self.families())

    def _length(self) -> int:
        if self.status is Status.INFINITE:
            raise InfiniteSolutionsError(
                "there are infinitely many solutions; use families() or first()"
            )
        return self.family_count if self.count is None else self.count

    @overload
    def __getitem__(self, index: int) -> Solution[E]: ...
    @overload
    def __getitem__(self, index: slice) -> list[Solution[E]]: ...
    def __getitem__(self, index: int | slice) -> Solution[E] | list[Solution[E]]:
        """What iteration gives in this place, without building the solutions before it.

        Inside one family over a finite field, the members before it are still built.
        """
        try:
            place = range(self._length())[index]
        except IndexError:
            raise IndexError(f"there are {write_count(self._length())} solutions") from None
        except TypeError:
            raise InputTypeError("solutions are numbered by integers") from None
        if isinstance(place, range):
            return [self[i] for i in place]
        choice, member = self._tally.locate(place)
        enforce("search", member, "the number of members to pass over")
        family = SolutionFamily[E](self._solver, choice)
        return next(islice(family, member, None)) if member else family.representative

    def __contains__(self, X: object) -> bool:
        """Whether X is a solution over the field."""
        return self._solver.admit(unwrapped(X)) is not None

    def __bool__(self) -> bool:
        """Whether there is a solution."""
        if self.status is Status.INCOMPLETE and not self.family_count:
            raise UndecidedError(str(self))
        return self.family_count > 0

    @cached_property
    def _summary(self) -> list[Prose]:
        solver = self._solver
        opening = [prose("{}.", self._headline), *summary.restated(solver.problem)]
        if not solver.problem.domain.by_cases:
            reasons = summary.why_none(solver) if self.status is Status.NONE else []
            return [*opening, *reasons, *summary.remarks(solver)]
        try:
            return [*opening, *(prose("For {}.", case._prose) for case in self.cases())]
        except (UndecidedError, LimitError) as error:
            return [*opening, (f"It is not worked out: {error}.",)]

    @property
    def _headline(self) -> Prose:
        problem = self._solver.problem
        if not problem.domain.by_cases:
            return prose("{}: {}", summary.subject(problem), summary.answer_in_words(self._tally))
        parameters = summary.parameters_in_words(problem)
        return prose("{}: the answer depends on {}", summary.equation_in_words(problem), parameters)

    @property
    def _forms(self) -> list[Prose]:
        """The general forms that are short, if there are few families."""
        few = (
            not self._solver.problem.domain.by_cases
            and self.status is Status.INFINITE
            and self.family_count <= _FEW_FAMILIES
        )
        forms = (family._short_form for family in self.families()) if few else ()
        return [
            prose("Family {}: {}.", i, f._display.inline()) for i, f in enumerate(forms, 1) if f
        ]

    def __str__(self) -> str:
        return as_text([*self._summary, *self._forms])

    def __repr__(self) -> str:
        if self._solver.problem.domain.by_cases:
            return f"<SolutionSet: {text(self._headline)}; see cases()>"
        advice = (wider := wider_field(self._solver)) and f"; try field={wider!r}"
        return f"<SolutionSet: {text(self._headline)}{advice or ''}>"

    def _repr_latex_(self) -> str:
        return latex(joined(" ", [*self._summary, *self._forms]))
