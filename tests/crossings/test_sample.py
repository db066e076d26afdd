"""A seeded sample of the table of crossings. `python -m tests.crossings` checks all of it."""

from collections import defaultdict
from random import Random

import pytest

from polymateq._engine.conditions.condition import Condition
from polymateq._engine.conditions.names import NAMES
from tests.crossings import laws, table
from tests.crossings.conditions import CONDITIONS, PLAIN
from tests.crossings.rings import RR

SLOW_TO_SEARCH = ("GF(3^2)", "ZZ/9", "ZZ/12")


def sample():
    """One cell of each kind over each ring, and one more of each condition."""
    random, groups = Random(0), defaultdict(list)
    for place in table.places():
        kind, K, asked, _ = place
        if K.name not in SLOW_TO_SEARCH or kind == "linear":
            groups[kind, K.name].append(place)
            groups[asked if len(asked) == 1 else ()].append(place)
    for places in groups.values():
        cells = (table.cell(*place) for place in random.sample(places, 5))
        yield next((cell for cell in cells if cell.makes_sense), table.cell(*places[0]))


@pytest.mark.parametrize("cell", list(sample()), ids=str)
def test_the_laws_hold(cell):
    laws.check(cell)


def test_each_condition_of_the_library_has_a_plain_definition():
    assert set(NAMES) <= PLAIN.keys()


def test_the_table_reaches_each_class_of_condition():
    def leaves(kind):
        own = [kind] * (hasattr(kind, "name") and kind.__name__[0] != "_")
        return [*own, *(leaf for sub in kind.__subclasses__() for leaf in leaves(sub))]

    cells = (table.cell("polynomial", RR, (text,), 0) for text in CONDITIONS)
    cells = (cell for cell in cells if cell.makes_sense)
    asked = [condition for cell in cells for condition in cell.solve()._asked]
    implied = (other for c in asked for other in (*c.implies, c.with_conjugates))
    reached = {type(condition).__name__ for condition in (*asked, *implied)}
    ours = {kind.__name__ for kind in leaves(Condition) if kind.__module__.startswith("polymateq")}
    elsewhere = {"OnOne", "Stabilizing", "Stabilizes"}  # which need other kinds of equation
    assert ours - elsewhere <= reached
