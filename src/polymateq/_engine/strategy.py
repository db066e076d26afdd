"""The `Strategy` protocol, and the checks that whatever a strategy returns must pass.

A strategy is a user's own way to find solutions of p(X) = A. It works on one primary component of A
at a time: the part that belongs to one irreducible factor of the characteristic polynomial.
"""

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
    """One primary component of A, on which a strategy is to find Y with p(Y) == matrix.

    >>> class Watch:
    ...     def propose(self, component):
    ...         print(component.factor, component.matrix.to_strings())
    ...         return pm.Proposal([])
    >>> result = pm.solve("x^2", [[3, 1], [-1, 5]], strategy=Watch())
    x - 4 [['4', '1'], ['0', '4']]
    """

    p: Polynomial[E]
    """The polynomial of the equation p(X) = A."""
    factor: Polynomial[E]
    """The irreducible factor of A's characteristic polynomial to which the component belongs."""
    blocks: tuple[Block[E], ...]
    """The elementary divisors of A that are powers of `factor`, the largest first."""
    matrix: Matrix[E]
    """The direct sum of the blocks' matrices."""

    @property
    def field(self) -> Field[E]:
        """The field of the coefficients, in which the entries of Y must lie too.

        >>> class Watch:
        ...     def propose(self, component):
        ...         print(component.field.name)
        ...         return pm.Proposal([])
        >>> result = pm.solve("x^2", [[4]], field="GF(7)", strategy=Watch())
        GF(7)
        """
        return self.p.field


@attrs.frozen
class Proposal:
    """The solutions that a strategy found for one component.

    >>> class PlusOrMinusTwo:
    ...     def propose(self, component):
    ...         return pm.Proposal([[[2]], [[-2]]], exhaustive=True)
    >>> pm.solve("x^2", [[4]], strategy=PlusOrMinusTwo()).status
    <Status.FINITE: 'finite'>
    """

    matrices: Iterable[object]
    """Matrices, or anything that `field.matrix` reads. They may come lazily, and without end."""
    exhaustive: bool = False
    """The claim that every similarity class of solutions is among them. It is checked."""


class Strategy(Protocol):
    """A way to look for solutions on one primary component of A.

    Any object with a `propose` method is one. `solve` checks what it proposes, and combines the
    components.

    >>> class SmallScalars:
    ...     def propose(self, component):
    ...         guesses = (component.matrix**0 * c for c in range(10))
    ...         return pm.Proposal(Y for Y in guesses if component.p(Y) == component.matrix)
    >>> pm.solve("x^2", [[5, 4], [4, 5]], strategy=SmallScalars()).first().matrix.to_strings()
    [['2', '1'], ['1', '2']]
    """

    def propose(self, component: Component[E]) -> Proposal:
        """Return a `Proposal` of matrices Y with component.p(Y) == component.matrix.

        A matrix that is no solution, or a false claim to be exhaustive, makes `solve` raise
        `StrategyError`.
        """


def apply_strategy(problem: Problem, strategy: Strategy) -> Solver:
    """Return a solver that has only the classes that the strategy finds, and its matrices."""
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
    """Run the strategy on one component, and check what it proposes.

    Return the first matrix of each similarity class, and whether the strategy rightly claims that
    these are all the classes.
    """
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
