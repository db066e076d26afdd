"""The recipe of a real or complex solution, as the data of a certificate."""

from collections.abc import Callable
from functools import partial, reduce
from itertools import accumulate, count, groupby
from typing import TypeVar

from polymateq._algebra.constructions import columns
from polymateq._certificates import data
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas.recipe import Eigenspace, Recipe
from polymateq._numbers.discs import are_apart, around, isolates, maps_into
from polymateq._numbers.enclosure import Enclosure
from polymateq._progress import tracked
from polymateq._syntax.numerals import write_rational

T = TypeVar("T")


def formula_claim(recipe: Recipe, real: bool) -> data.FormulaClaim:
    groups = groupby(recipe.spaces, key=lambda space: space.offset)
    return data.FormulaClaim(tuple(_component(recipe, list(spaces), real) for _, spaces in groups))


def _component(recipe: Recipe, spaces: list[Eigenspace], real: bool) -> data.FormulaComponent:
    g, sizes, offset = spaces[0].factor, spaces[0].sizes, spaces[0].offset
    last = columns(recipe.basis, [offset + g.degree * end - 1 for end in accumulate(sizes)])
    discs = _fine_enough(
        lambda bits: [around(space.value, bits) for space in spaces],
        lambda discs: are_apart(discs) and all(isolates(g, disc) for disc in discs),
    )
    eigenvalues = tuple(
        data.AtEigenvalue(
            _texts(disc), tuple(_piece(space.fibre, disc, *piece) for piece in space.pieces())
        )
        for space, disc in tracked("certificate", list(zip(spaces, discs, strict=True)))
        if not real or disc.imag >= 0
    )
    blocks = tuple(map(data.CyclicBlock, sizes, map(tuple, last.transpose().to_strings())))
    polynomials = tuple(tuple(part.polynomial.to_strings()) for part in spaces[0].fibre.factors)
    return data.FormulaComponent(tuple(g.to_strings()), blocks, polynomials, eigenvalues)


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
