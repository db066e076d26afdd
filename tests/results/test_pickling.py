"""Whatever a user holds can cross to another process, before and after it has been read."""

import pickle
from itertools import islice

import pytest

import polymateq as pm
from tests.support import QQ, diagonal


def has_positive_corner(solution):
    return solution.matrix[0, 0] > 0


def family(equation, field=None, index=0):
    return next(islice(pm.solve(equation, field=field).families(), index, None))


def components(p, A):
    class Spy(list):
        def propose(self, component):
            self.append(component)
            return pm.Proposal([])

    pm.solve(p, A, strategy=(spy := Spy()))
    return spy


MAKERS = [
    lambda: pm.PolyMatrixEquation("x^2", "[t 1; 0 t]", "CC"),
    lambda: pm.solve("X^2 = [2 1; 1 3]", field="CC"),
    lambda: pm.solve("X^2 = [t 1; 0 t]", field="RR"),
    lambda: pm.solve("X^2 = I_2", field="GF(9)"),
    lambda: pm.solve("X^2 = I_2", strategy="blockwise"),
    lambda: pm.solve("X^2 = I_2").where("symmetric", "integer", progress=lambda _: None),
    lambda: pm.solve("X^2 = [2 1; 1 3]", field="RR").where("symmetric", has_positive_corner),
    lambda: pm.solve("X^2 = [2]").where("real"),
    lambda: pm.solve_modulo("X^2 = I_2", 12),
    lambda: pm.solve_modulo("X^2 = I_2", 9).where("orthogonal"),
    lambda: pm.solve_modulo("X^2 = I_2", 12).first(),
    lambda: family("X^2 = -I_2", "RR"),
    lambda: family("X^2 = I_2", index=1).general_form(),
    lambda: family("X^2 = I_2", index=1).parametrization(),
    lambda: family("X^3 + X = [1]", "RR").elementary_divisors[0],
    lambda: family("X^3 + X = [t]", "CC").elementary_divisors[0],
    lambda: family("X^3 = [1 2; -3 1]", "RR").representative,
    lambda: family("X^3 = [t 1; 1 0]", "CC").representative,
    lambda: family("X^3 = [t 1; 1 0]", "CC").representative.matrix,
    lambda: family("X^2 = [a b; c d]", "CC").representative.closed_form(),
    lambda: family("X^3 + X = [1 2; 3 4]", "CC").representative.closed_form(),
    lambda: family("X^2 = [4 1; 0 4]").representative.closed_form(),
    lambda: pm.solve("X^2 = [4], tr(X) = 2").check([[-2]]),
    lambda: family("X^2 = [4 1; 0 4]").representative.toeplitz_blocks()[0],
    lambda: family("X^2 = [2]", "RR").representative.enclosure()[0][0],
    lambda: pm.solve("X^2 = [t 1; 0 t]", field="RR").cases()[1],
    lambda: pm.solve("X^2 = [2]").obstructions[0],
    lambda: pm.solve("X^2 = [0 1; 0 0]").obstructions[0],
    lambda: pm.solve("X^2 = -I_3", field="RR").obstructions[0],
    lambda: pm.solve("X^2 = [2]").certificate,
    lambda: pm.verify(pm.solve("X^2 = [2]").certificate),
    lambda: pm.CompanionJordanForm.of("[0 1; -4 4]"),
    lambda: pm.DeltaOperator("x^2", [[1]], [[2]]),
    lambda: pm.DeltaOperator("x^2", [[1]], [[2]]).solve(QQ.matrix([[3]])),
    lambda: components("x^2", diagonal(1, 1))[0],
    lambda: pm.Proposal([[[1]]]),
    lambda: pm.Progress("stage", 1, 2),
    lambda: pm.field("RR"),
    lambda: pm.field("QQ<a: a^3 - 2>(t)"),
    lambda: pm.field("QQ(sqrt(2), i)").spec,
    lambda: pm.field("QQ(sqrt(2))")("sqrt(2)"),
    lambda: QQ("1/2"),
    lambda: QQ.polynomial("x - 1"),
    lambda: pm.Status.NONE,
    pm.Limits,
]


def read(value):
    """All that it says of itself, which fills whatever it keeps."""
    said = [str(value), repr(value)]
    for name in ("count", "reason", "certificate", "first", "to_sympy", "to_latex", "explain"):
        try:
            member = getattr(value, name, None)
            said.append(str(member() if callable(member) else member))
        except pm.PolymateqError as error:
            said.append(str(error))
    return said


@pytest.mark.parametrize("make", MAKERS, ids=lambda make: type(make()).__name__)
def test_a_copy_says_what_the_original_says(make):
    value = make()
    before = pickle.dumps(value)
    said = read(value)
    assert read(pickle.loads(before)) == said == read(pickle.loads(pickle.dumps(value)))


def test_every_public_type_is_tried():
    kinds = {getattr(pm, name) for name in pm.__all__} - {pm.Backend, pm.Strategy, pm.Scalar}
    types = {kind for kind in kinds if isinstance(kind, type) and not issubclass(kind, Exception)}
    assert types <= {kind for make in MAKERS for kind in type(make()).__mro__}


def test_a_selection_keeps_the_limits_that_it_was_made_under():
    with pm.limits(search=200):
        chosen = pm.solve("X^2 = 3I_2").where("symmetric")
    assert "search limit of 200" in pickle.loads(pickle.dumps(chosen)).reason
