"""From the covers at each site to the status and the counts."""

from enum import Enum
from functools import cached_property
from math import prod
from typing import Generic, Literal, cast

import attrs

from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._engine.fibres.formal import over_continuum
from polymateq._engine.fibres.spectrum import Spectrum
from polymateq._engine.orbits import class_size, total_size
from polymateq._engine.problem import Choice, Method, Problem
from polymateq._engine.solver import ShortcutMethod
from polymateq._limits import enforce
from polymateq._numbers.embedding import is_real


class Status(Enum):
    NONE = "none"
    """It is proved that there is no solution."""
    FINITE = "finite"
    INFINITE = "infinite"
    INCOMPLETE = "incomplete"
    """A heuristic was used, and there may be solutions that it did not find."""


@attrs.frozen(eq=False)
class Tally(Generic[E]):
    method: Method[E]

    @cached_property
    def families(self) -> int:
        return prod(site.count for site in self.method.slots)

    @cached_property
    def status(self) -> Status:
        if not self.method.exhaustive:
            return Status.INCOMPLETE
        if not self.families:
            return Status.NONE
        rigid = all(site.covering.rigid for site in self.method.slots)
        return Status.FINITE if rigid or self.method.problem.K.spec.order else Status.INFINITE

    @cached_property
    def count(self) -> int | None:
        if self.status in (Status.INFINITE, Status.INCOMPLETE):
            return None
        order = self.method.problem.K.spec.order
        if order is None or not self.families:
            return self.families
        return prod(total_size(site.covering, order**site.degree) for site in self.method.slots)

    @cached_property
    def stays_complete(self) -> bool:
        """With parameters: whether a larger field has no more classes, so that no value has."""
        problem = cast("Problem[Scalar]", self.method.problem)
        if problem.continuum:
            return True
        closed = over_continuum(attrs.evolve(problem, continuum="CC"), problem.components)
        return self.method.exhaustive and self.families == Tally(closed).families

    def locate(self, index: int) -> tuple[Choice, int]:
        """The class of the solution with this index, and its index in the class."""
        order, sites = self.method.problem.K.spec.order, self.method.slots
        counted = order is not None and self.status is not Status.INCOMPLETE
        totals = [
            total_size(s.covering, order**s.degree) if order and counted else s.count for s in sites
        ]
        choice, earlier, later = [], 1, prod(totals)
        for site, total in zip(sites, totals, strict=True):
            later //= total
            if order is None or total == site.count:
                number, index = divmod(index, earlier * later)
            else:
                for number in range(site.count):
                    enforce("search", number, "the number of families to pass over")
                    size = class_size(site.covering, site.cover(number), order**site.degree)
                    if index < earlier * size * later:
                        break
                    index -= earlier * size * later
                earlier *= size
            choice.append(site.cover(number))
        return tuple(choice), index

    @cached_property
    def wider_field(self) -> Literal["RR", "CC"] | None:
        """If there is no solution, the first of RR and CC that has one.

        This is advice in a printout, so RR is passed over where deciding it would take long.
        """
        method = cast("Method[Scalar]", self.method)
        problem = method.problem
        if self.status is not Status.NONE or problem.K.spec.characteristic:
            return None
        if isinstance(method, ShortcutMethod):  # the eigenvalues are distinct
            return "RR" if problem.p.degree % 2 else "CC"
        # A component that has a solution already keeps it in any larger field.
        failing = {id(s.component): s.component for s in method.sites if not s.covering.count}

        def solvable(continuum: Literal["RR", "CC"]) -> bool:
            wider = over_continuum(attrs.evolve(problem, continuum=continuum), [*failing.values()])
            return all(site.count for site in wider.sites)

        if problem.continuum == "CC" or not solvable("CC"):
            return None
        real = problem.continuum is None and is_numeric(problem.K.spec) and is_real(problem.K.spec)
        quick = real and all(
            Spectrum(problem.p, c.factor, real).is_quick() for c in failing.values()
        )
        return "RR" if quick and solvable("RR") else "CC"
