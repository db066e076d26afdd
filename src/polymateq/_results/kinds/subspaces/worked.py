"""The steps by which invariant subspaces solve an equation, and why there is no solution."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from polymateq._algebra.functions.pencils import Discrete, OneSided, Riccati
from polymateq._engine.subspaces.solving import Subspaces
from polymateq._engine.subspaces.spectrum import Choice, is_over_the_field
from polymateq._errors import LimitError
from polymateq._model.wording import Wording
from polymateq._numbers.display.phrases import of_element, of_matrix, plain_polynomial
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots.enclosure import approximately
from polymateq._numbers.roots.isolation import Root
from polymateq._numbers.roots.mirrors import side_of_boundary
from polymateq._syntax import tree
from polymateq._syntax.document import (
    Phrase,
    Prose,
    asking_for,
    brief,
    dimensions,
    equated,
    listed,
    prose,
)
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import RootOf, Symbol

_MOST_SHOWN, _MOST_TRIED = 6, 20


def _letters(wording: Wording) -> list[Symbol]:
    """Return free names for the matrix H, and for the M and N of a pencil."""
    return [Symbol(c if c not in wording.letters else f"{c}₀") for c in "HMN"]


def steps(subspaces: Subspaces, wording: Wording, is_tried: bool) -> list[Prose]:
    """Return the argument up to its verdict. `is_tried` says whether the choices are tried."""
    spectrum, opening = subspaces.spectrum, _opening(subspaces, wording)
    if not spectrum.is_regular:
        return [opening, ("That determinant is 0 for every x, so the eigenvalues tell nothing.",)]
    powers = (
        tree.rational_power(plain_polynomial(c.factor), sum(c.sizes)) for c in spectrum.components
    )
    characteristic = brief(tree.times(*powers), f"a polynomial of degree {spectrum.H.shape[0]}")
    found = [opening, prose("The eigenvalues are the roots of {}.", characteristic)]
    if not subspaces.is_complete:
        found.append(
            ("One of them has several Jordan blocks, so such subspaces are not isolated.",)
        )
    return [*found, *_choosing(subspaces)] if is_tried else found


def _opening(subspaces: Subspaces, wording: Wording) -> Prose:
    equation, (H, M, N) = subspaces.spectrum.equation, _letters(wording)
    X = tree.Applied("^T", argument=wording.unknown) if equation.is_transposed else wording.unknown
    more = ""
    if isinstance(equation, OneSided) and len(equation.matrices) > 3:
        more = ", with its further powers below"
    elif isinstance(equation, Discrete):
        more = ", with the feedback below"
    opening = prose(
        "The equation says that the columns of [I; {}]{} span a subspace of dimension {}",
        *(X, more + "," * bool(more), equation.shape[1]),
    )
    first, second = equation.pencil
    if second is None or second == second**0:
        shown = equated(H, of_matrix(first)) if first.shape[0] <= _MOST_SHOWN else None
        matrix = shown or prose("a matrix {} of size {}", H, first.shape[0])
        return prose("{} that is invariant under {}.", opening, matrix)
    pair = [equated(*each) for each in ((M, of_matrix(first)), (N, of_matrix(second)))]
    return prose(
        "{}, which {} maps into its image under {}, for {}. So look at the roots of det({}).",
        *(opening, M, N),
        listed(pair) if first.shape[0] <= _MOST_SHOWN else f"two matrices of size {first.shape[0]}",
        tree.Sum((M, tree.negative(tree.times(Symbol("x"), N)))),
    )


def _choosing(subspaces: Subspaces) -> Iterator[Prose]:
    spectrum, count, n = subspaces.spectrum, subspaces.choices.count, subspaces.choices.dimension
    if spectrum.uncontrolled.degree:
        template = "The roots of {} are modes that cannot be controlled, so each subspace has them."
        yield prose(template, brief(plain_polynomial(spectrum.uncontrolled)))
    if subspaces.is_stabilizing:
        yield ("For a stabilizing solution, the subspace has only stable eigenvalues.",)
    if subspaces.is_mirrored:
        yield (
            "The eigenvalues come in pairs of mirror images, and a solution is symmetric or "
            "Hermitian exactly if its subspace has one of each pair.",
        )
    yield prose(
        "A subspace is known by which {} of the eigenvalues it has. Over {} that leaves {}.",
        *(n, subspaces.domain.phrase, plural(count, "choice")),
    )
    if not count:
        return
    yield prose(
        "A choice gives a solution exactly if the top {} block of a basis is invertible; the "
        "solution is then the next block times that inverse.",
        dimensions((n, n)),
    )
    for choice in islice(
        subspaces.each_choice(), count * (count <= _MOST_TRIED and n <= _MOST_SHOWN)
    ):
        with suppress(LimitError):
            if subspaces.solution(choice) is None:
                is_shown = is_over_the_field(choice)
                basis = (
                    prose("the basis is {}, and ", of_matrix(spectrum.basis(choice)))
                    if is_shown
                    else ""
                )
                yield prose("For {}, {}that block is singular.", _chosen(subspaces, choice), basis)


def _chosen(subspaces: Subspaces, choice: Choice) -> Prose:
    """Return the phrase that lists the eigenvalues of a choice."""
    spectrum, found = subspaces.spectrum, list[Phrase]()
    for k, counts in enumerate(choice):
        g = spectrum.components[k].factor
        if len(set(counts)) > 1:
            pairs = zip(spectrum.roots[k], counts, strict=True)
            found += [_number(z) for z, count in pairs for _ in range(count)]
        elif g.degree == 1:
            found += [of_element(g.field, -g(0))] * counts[0]
        else:
            found += [prose("the roots of {}", brief(plain_polynomial(g)))] * counts[0]
    return listed(found)


def _number(z: Root) -> Phrase:
    near = prose("about {}", approximately(z))
    return near if isinstance(exact := z.expression(), RootOf) else brief(exact, near)


def why_none(subspaces: Subspaces, wording: Wording) -> Prose:
    """Say why there is no solution, given that the subspaces give none."""
    spectrum, count, n = subspaces.spectrum, subspaces.choices.count, subspaces.choices.dimension
    equation = spectrum.equation
    if subspaces.is_stabilizing and isinstance(equation, Riccati):
        modes = (z for g, _ in spectrum.uncontrolled.factor() for z in embedding.roots(g))
        for z in (z for z in modes if side_of_boundary(z, equation.is_discrete) >= 0):
            return prose("The mode {} is not stable, and cannot be controlled.", _number(z))
        if subspaces.stable < n:
            whose = "pencil" if equation.is_discrete else "Hamiltonian matrix"
            few = f"{subspaces.stable} of its eigenvalues are stable, where {n} are needed"
            for z, side in zip(chain(*spectrum.roots), subspaces.sides, strict=True):
                if not side:
                    line = "unit circle" if equation.is_discrete else "imaginary axis"
                    template = "The {} has the eigenvalue {} on the {}, and only {}."
                    return prose(template, whose, _number(z), line, few)
            return prose("The matrix of the equation is such that only {}.", few)
        if subspaces.domain.is_exact and not count and subspaces.conditions.each[1:] == ():
            template = "The stable eigenvalues are not the roots of a polynomial over {}{}."
            return prose(
                template,
                subspaces.domain.phrase,
                asking_for("RR" if subspaces.domain.is_real else "CC", "; try"),
            )
    meeting = " that fits the conditions" if subspaces.conditions else ""
    if not count:
        template = "The eigenvalues allow no invariant subspace of dimension {} over {}{}."
        return prose(template, n, subspaces.domain.phrase, meeting)
    return prose(
        "The eigenvalues allow {}, and none gives a matrix {}{}.",
        *(plural(count, "invariant subspace"), wording.unknown, meeting),
    )
