from itertools import islice, product
from random import Random

import pytest
import sympy

import polymateq as pm
from polymateq._numbers.systems.forms import Ring
from polymateq._numbers.systems.ideals import basis_by_degrees
from polymateq._numbers.systems.matrices import matrix_at
from polymateq._numbers.systems.simplex import alternative
from polymateq._numbers.systems.smoothness import has_a_curve_through_zero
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


def solved(over, equations="", signs="", nonzero="", size=2, field="QQ", thorough=False):
    ring = Ring(pm.field(field).spec, size)
    parts = (
        tuple(form(ring, text) for text in part.split(",") if text)
        for part in (equations, nonzero, signs)
    )
    coordinates = (*map(ring.unknown, range(size)), ring.number(1))
    splitter = Splitter(over != "CC", over != "QQ", lambda steps: None, thorough)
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


def in_sympy(f):
    letters = sympy.symbols("x y z")
    terms = ((c, zip(letters, m, strict=False)) for m, c in f.terms())
    return sum(sympy.Rational(str(c)) * sympy.prod(v ** int(k) for v, k in m) for c, m in terms)


@pytest.mark.parametrize("seed", range(12))
def test_a_basis_by_degrees_is_that_of_sympy(seed):
    random, ring, letters = Random(seed), Ring(QQ.spec, 3), sympy.symbols("x y z")
    monomials = ["1", "x", "y", "z", "x^2", "x*y", "y*z", "z^2", "x*y*z", "y^2"]
    texts = [
        " + ".join(f"({random.randint(-3, 3) or 1})*{m}" for m in random.sample(monomials, 4))
        for _ in range(2 + seed % 3)
    ]
    given = [form(ring, text).raw for text in texts]
    expected = sympy.groebner(list(map(in_sympy, given)), *letters, order="grevlex").exprs
    found = map(in_sympy, basis_by_degrees(given, lambda steps: None))
    assert {sympy.monic(f, *letters) for f in found} == {sympy.monic(f, *letters) for f in expected}


@pytest.mark.parametrize(
    ("equations", "real", "complex_"),
    [
        ("x^2 - 2, y^2 - 2", 4, 4),
        ("x^2 + 1, y^2 + 1", 0, 4),
        ("(x - 1)^2, (y - x)^3", 1, 1),
        ("(x^2 - 2)^2, y^2 - x", 2, 4),
        ("x^2 + y^2 - 4, x*y - 1", 4, 4),
        ("x^3 - y, y^3 - x", 3, 9),
    ],
)
def test_each_point_of_a_finite_system_is_found_once(equations, real, complex_):
    for over, count in (("RR", real), ("CC", complex_)):
        found = [points(each)[0].to_numpy()[0] for each in solved(over, equations, thorough=True)]
        assert len({tuple(X.round(9) + 0) for X in found}) == len(found) == count
        for (x, y), f in product(found, equations.split(",")):
            assert abs(complex(sympy.sympify(f).subs({"x": x, "y": y}))) < 1e-9


@pytest.mark.parametrize(
    "equations", ["x*z^2 + y^2*z - 2, z^3 + x^2*y^2 - 2", "x^2*z^2 - y^2 - 3, y^2*z^2 + x^2 - 5"]
)
def test_pseudo_division_keeps_exactly_the_solutions(equations):
    """Each solution on a grid must lie in just one of the systems that three steps leave."""
    ring, splitter = Ring(QQ.spec, 3), Splitter(False, True, lambda steps: None)
    coordinates = (*map(ring.unknown, range(3)), ring.number(1))
    whole = System(coordinates, (0, 1, 2), tuple(form(ring, f) for f in equations.split(",")))
    systems, divisions = [whole], 0
    for _ in range(3):
        steps = [(system, list(splitter._divided(system) or [system])) for system in systems]
        divisions += sum(len(after) == 1 and after[0] is not system for system, after in steps)
        systems = [each for _, after in steps for system in after if (each := system.tidied())]

    def has(system, point):
        def value(f):
            return f.raw(*point, 0, 0, 0)

        return not any(map(value, system.equations)) and all(map(value, system.nonzero))

    grid = list(product(range(-2, 3), repeat=3))
    assert divisions and any(has(whole, point) for point in grid)
    for point in grid:
        assert sum(has(system, point) for system in systems) == has(whole, point), point


@pytest.mark.parametrize(
    ("equations", "is_shown"),
    [
        ("x + y^2 + z^2", True),
        ("x + y^2, -2*x - 2*y^2, y + z^3", True),
        ("x^2 + y^2 + z^2", False),
        ("x + y^2, x - z^2", False),
        ("x, y, z + x*y", False),
    ],
)
def test_the_implicit_function_theorem_needs_independent_linear_terms(equations, is_shown):
    ring = Ring(QQ.spec, 3)
    assert has_a_curve_through_zero([form(ring, f) for f in equations.split(",")]) is is_shown
