"""The `Strategy` protocol, and the checks that whatever a strategy returns must pass."""

from collections.abc import Iterable
from itertools import islice
from typing import Generic, Protocol

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.covering import Cover
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import InputError, InputTypeError, StrategyError
from polymateq._forms.blocks import Block
from polymateq._forms.primary import primary_components
from polymateq._limits import current_limits
from polymateq._progress import tracked
from polymateq._syntax.printing import shorten


@attrs.frozen
class Component(Generic[E]):
    """One primary component of A: the task is to find matrices Y with p(Y) == matrix."""

    p: Polynomial[E]
    factor: Polynomial[E]
    blocks: tuple[Block[E], ...]
    """All have this `factor`; the largest is first."""
    matrix: Matrix[E]
    """The direct sum of the blocks' matrices."""

    @property
    def field(self) -> Field[E]:
        return self.p.field


@attrs.frozen
class Proposal:
    """What a strategy found for one component."""

    matrices: Iterable[object]
    """Matrices, or anything that `field.matrix` reads. They may come lazily, and without end."""
    exhaustive: bool = False
    """The claim that every similarity class of solutions is among them. It is checked."""


class Strategy(Protocol):
    """A way to look for solutions on one primary component."""

    def propose(self, component: Component[E]) -> Proposal: ...


def apply_strategy(problem: Problem, strategy: Strategy) -> Solver:
    """The solver, cut down to the classes that the strategy finds, with its matrices for them."""
    if not problem.domain.is_exact:
        raise InputError(f"over {problem.domain.name} the only strategy is 'complete'")
    fibres, exhausted = [], []
    for fibre in tracked("strategy", Solver(problem).fibres):
        found, exhaustive = _checked(fibre, strategy)
        fibres.append(attrs.evolve(fibre, found=found))
        exhausted.append(exhaustive)
    # One component that provably has no solution settles the whole equation.
    settled = any(done and not fibre.count for done, fibre in zip(exhausted, fibres, strict=True))
    return Solver(problem, exhaustive=settled or all(exhausted), fibres=fibres)


def _checked(fibre: Fibre, strategy: Strategy) -> tuple[dict[Cover, Matrix[Scalar]], bool]:
    """The first matrix of each class that is proposed, and whether they are proved to be all."""
    p, component = fibre.f.expanded, fibre.component
    task = Component(p, component.factor, component.blocks, component.matrix)
    where = f"for the factor {shorten(str(task.factor))}"
    proposal = strategy.propose(task)
    if not isinstance(proposal, Proposal):
        raise StrategyError(f"a strategy must return a Proposal, not a {type(proposal).__name__}")
    found: dict[Cover, Matrix[Scalar]] = {}
    candidates = iter(proposal.matrices)
    for candidate in islice(candidates, current_limits().proposals):
        try:
            Y = task.field.matrix(candidate)
        except (InputError, InputTypeError) as error:
            raise StrategyError(f"the strategy's proposal {where} is no matrix: {error}") from None
        if Y.shape != task.matrix.shape or p(Y) != task.matrix:
            raise StrategyError(f"the strategy proposed a matrix {where} that is not a solution")
        found.setdefault(fibre.cover_of(primary_components(Y)), Y)
    missed = fibre.covering.count - len(found)
    if proposal.exhaustive and missed and next(candidates, None) is None:
        raise StrategyError(
            f"the strategy claims to be exhaustive {where}, and it missed solutions"
        )
    return found, proposal.exhaustive and not missed
