"""The recipe of a real or complex solution, as the data of a certificate.

A fibre holds the roots of f(x) = λ for one eigenvalue λ of A. A piece is one block of X
at such a root, with the blocks of A that f turns it into.
"""

from collections.abc import Callable, Iterator
from functools import partial, reduce
from itertools import accumulate, count, groupby, starmap
from typing import TypeVar, cast

from polymateq._algebra.algorithms.constructions import columns
from polymateq._certificates import data
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.recipe import Eigenspace, Recipe
from polymateq._numbers.roots.discs import are_apart, around, isolates, maps_into
from polymateq._numbers.roots.enclosure import Enclosure
from polymateq._numbers.roots.logarithm import Logarithm
from polymateq._progress import tracked
from polymateq._syntax.numerals import write_rational

T = TypeVar("T")


def formula_claim(recipe: Recipe, real: bool) -> data.FormulaClaim:
    """Return the claim that gives a solution block by block, with a disc around each root."""
    components = []
    for g, blocks, spaces in _components(recipe, real):
        parts = tuple(tuple(part.polynomial.to_strings()) for part in spaces[0][0].fibre.factors)
        eigenvalues = tuple(
            data.AtEigenvalue(
                _texts(disc), tuple(_piece(space.fibre, disc, *piece) for piece in space.pieces())
            )
            for space, disc in tracked("certificate", spaces)
        )
        components.append(data.FormulaComponent(g, blocks, parts, eigenvalues))
    return data.FormulaClaim(tuple(components))


def logarithm_claim(recipe: Recipe, real: bool) -> data.LogarithmClaim:
    """Return the claim that gives a logarithm by the branch that each block of A takes."""
    return data.LogarithmClaim(
        tuple(
            data.LogarithmComponent(g, blocks, tuple(starmap(_branches, spaces)))
            for g, blocks, spaces in _components(recipe, real)
        )
    )


def _branches(space: Eigenspace, disc: Enclosure) -> data.Branches:
    block_of = [number for number, size in enumerate(space.sizes) for _ in range(size)]
    branches = (
        data.Branch(
            write_rational(cast("Logarithm", space.fibre.numbers(root)[0]).turns),
            tuple(block_of[copy[0]] for copy in copies),
        )
        for root, _, copies in space.pieces()
    )
    return data.Branches(_texts(disc), tuple(branches))


def _components(
    recipe: Recipe, real: bool
) -> Iterator[tuple[data.Vector, tuple[data.CyclicBlock, ...], list[tuple[Eigenspace, Enclosure]]]]:
    """Yield each irreducible factor g with its blocks, and its eigenvalues with their discs.

    For a real solution, the eigenvalues below the real axis are left out.
    """
    for offset, group in groupby(recipe.spaces, key=lambda space: space.offset):
        spaces = list(group)
        g, sizes = spaces[0].factor, spaces[0].sizes
        last = columns(recipe.basis, [offset + g.degree * end - 1 for end in accumulate(sizes)])
        blocks = tuple(map(data.CyclicBlock, sizes, map(tuple, last.transpose().to_strings())))
        pairs = zip(spaces, _discs(spaces), strict=True)
        yield tuple(g.to_strings()), blocks, [(s, d) for s, d in pairs if not real or d.imag >= 0]


def _discs(spaces: list[Eigenspace]) -> list[Enclosure]:
    """Return disjoint discs that isolate the eigenvalues. For a logarithm, none contains 0."""
    g, is_signed = spaces[0].factor, spaces[0].fibre.f.kind == "exp"

    def serves(discs: list[Enclosure]) -> bool:
        if is_signed and any(0 in disc for disc in discs):
            return False
        return are_apart(discs) and all(isolates(g, disc) for disc in discs)

    return _fine_enough(lambda bits: [around(space.value, bits) for space in spaces], serves)


def _piece(
    fibre: Fibre, target: Enclosure, root: int, e: int, copies: list[list[int]]
) -> data.PieceData:
    f, parts, mu = fibre.f.ratio, fibre.factors, fibre.numbers(root)[0]
    index = [part.multiplicity for part in parts].index(fibre.covering.roots[root].multiplicity)

    def fits(disc: Enclosure) -> bool:
        clear = len(copies) == 1 or disc.imag > disc.radius
        return clear and maps_into(f, disc, target) and isolates(parts[index].polynomial, disc)

    block = fibre.series(root, e)
    d = reduce(lambda a, b: a * b // a.gcd(b), (y.bottom for y in block.values()))
    tops = {place: tuple((y.top * (d // y.bottom)).to_strings()) for place, y in block.items()}
    numerators = tuple(tuple(tops.get((i, j), ()) for j in range(e)) for i in range(e))
    disc = _fine_enough(partial(around, mu), fits)
    return data.PieceData(
        index, _texts(disc), tuple(map(tuple, copies)), numerators, tuple(d.to_strings())
    )


def _fine_enough(make: Callable[[int], T], serves: Callable[[T], bool]) -> T:
    return next(filter(serves, (make(8 << doublings) for doublings in count())))


def _texts(disc: Enclosure) -> data.Vector:
    return tuple(map(write_rational, (disc.real, disc.imag, disc.radius)))
