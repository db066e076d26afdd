from itertools import islice

import pytest
import sympy

import polymateq as pm
from polymateq._numbers.systems.forms import Ring
from polymateq._numbers.systems.matrices import matrix_at
from polymateq._numbers.systems.simplex import alternative
from polymateq._numbers.systems.splitting import Splitter
from polymateq._numbers.systems.strata import strata
from polymateq._numbers.systems.system import System
from polymateq._syntax import tree
from polymateq._syntax.parser import parse
from tests.support import QQ


def form(ring, text):
    """In x, y and z; s is the generator of the field."""
    names = {"s": ring.theta} | {name: v for v, name in enumerate("xyz")}
    return tree.evaluate(parse(text), ring.number, lambda atom: ring.unknown(names[atom.name]))


def solved(over, equations="", signs="", nonzero="", size=2, field="QQ"):
    ring = Ring(pm.field(field).spec, size)
    parts = (
        tuple(form(ring, text) for text in part.split(",") if text)
        for part in (equations, nonzero, signs)
    )
    coordinates = (*map(ring.unknown, range(size)), ring.number(1))
    splitter = Splitter(over != "CC", over != "QQ", lambda steps: None)
    return list(strata(System(coordinates, tuple(range(size)), *parts), splitter))


def points(stratum, number=1):
    shape = (1, len(stratum.system.coordinates) - 1)
    return [
        matrix_at(point.coordinates, shape) for _, point in islice(stratum.points(bool), number)
    ]


@pytest.mark.parametrize(
    ("over", "equations", "signs", "nonzero", "dimensions"),
    [
        ("CC", "x^2 + y^2 + 1", "", "", [1]),
        ("RR", "x^2 + y^2 + 1", "", "", []),
        ("RR", "x^2 + y^2", "", "", [0]),
        ("RR", "x^2 + y^2", "", "x", []),
        ("RR", "(x - 100)^2 + y^2 - 0.000001", "", "", [1]),
        ("RR", "y^2 - x^2*(x - 1)", "-x", "", [0]),
        ("RR", "x^2 + y^2 - 2", "x + y - 2", "", [0]),
        ("RR", "x^2 + y^2 - 2", "x + y - 3", "", []),
        ("RR", "x^2 + y^2 - 2", "x + y - 1.999", "", [1]),
        ("RR", "x*y - 1", "x, -y", "", []),
        ("RR", "x*y", "", "", [1, 1]),
        ("RR", "", "x, y, -x - y", "", [0]),
        ("RR", "", "x - 7, y - x, 7.01 - y", "x - y", [2]),
        ("RR", "", "1 - (x - 50)^2 - y^2, y - 1", "", [0]),
        ("RR", "x^2 + y^2 - 4, x^3 - y^2", "", "", [0] * 2),
        ("CC", "x^2 + y^2 - 4, x^3 - y^2", "", "", [0] * 6),
        ("QQ", "x^2 + y^2 - 5, x*y - 2", "", "", [0] * 4),
        ("QQ", "x^2 - 2, y", "", "", []),
    ],
)
def test_the_dimensions_of_the_strata(over, equations, signs, nonzero, dimensions):
    found = solved(over, equations, signs, nonzero)
    assert [len(stratum.free) for stratum in found] == dimensions
    for point in (point for stratum in found for point in points(stratum, 3)):
        at = dict(zip(sympy.symbols("x y"), point.to_numpy()[0], strict=True))
        for text, test in [
            (equations, lambda v: abs(v) < 1e-9),
            (signs, lambda v: v > -1e-9),
            (nonzero, bool),
        ]:
            assert all(test(sympy.S(f).subs(at).evalf()) for f in text.split(",") if f)


def test_two_quadrics_in_three_unknowns():
    assert [len(p.free) for p in solved("RR", "x^2 + y^2 - 1, y^2 + z^2 - 2", size=3)] == [1]
    assert not solved("RR", "x^2 + y^2 + z^2 - 1, (x - 3)^2 + 2*y^2 + 3*z^2 - 1", size=3)


def test_a_square_over_a_number_field_is_seen_to_be_one():
    (line,) = solved("RR", "x^2 + 2*s*x*y + 2*y^2", field="QQ<sqrt(2)>")
    assert not line.system.equations
    assert len(solved("QQ", "x^2 - 2*y^2", field="QQ<sqrt(2)>")) == 2


def test_a_ray_needs_polynomial_coordinates_and_room():
    def has_ray(equations, signs=""):
        (stratum,) = solved("QQ", equations, signs)
        return stratum.has_ray(stratum.start)

    assert has_ray("y - x^2", "-x")
    assert not has_ray("x*y - 1") and not has_ray("y - x^2", "4 - y")


def test_gordans_alternative_holds_one_way_or_the_other(random):
    seen = set()
    for _ in range(150):
        M = QQ.matrix(
            [[random.randint(-2, 2) for _ in range(3)] for _ in range(random.randint(1, 6))]
        )
        point, tight = alternative(QQ, M.rows())
        seen.add(point is None)
        if point is not None:
            assert all(value > 0 for (value,) in M @ QQ.matrix([point]).T)
        else:
            (weights,) = M.take(tight, range(3)).T.kernel().T.rows()
            assert all(weight > 0 for weight in weights)
    assert seen == {True, False}
