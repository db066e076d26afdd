"""Numbers are shown as a person writes them, and are the same numbers."""

import re
from itertools import chain, islice

import numpy as np
import pytest
import sympy

import polymateq as pm
from polymateq._algebra.spec import RATIONALS
from polymateq._numbers.display.simplest_form import is_short_radical, of_expression
from polymateq._syntax.parser import parse
from polymateq._syntax.writer import write_node
from polymateq._writing import symbolic

CC = pm.field("CC")
FOURIER = "[1 1 1 1; 1 i -1 -i; 1 -1 1 -1; 1 -i -1 i]/2"


def rotation(degrees):
    return "[cos(a), -sin(a); sin(a), cos(a)]".replace("(a)", f"({degrees}°)")


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("(-1)^(1/4)/2 - ((-1)^(1/4))^3/2", "sqrt(2)/2"),
        ("3/4 + ((-1)^(1/4))^2/4", "3/4 + i/4"),
        ("-((-1)^(1/8))^7*(-1)^(1/16)", "exp(-i*pi/16)"),
        ("((-4)^(1/3))^2/2", "cbrt(2)*exp(2*i*pi/3)"),
        ("2/3 + 700000000000^(1/12)/30", "2/3 + (7/10)^(1/12)/3"),
        ("sqrt(2)*sqrt(3) + cbrt(2)^2", "cbrt(4) + sqrt(6)"),
        ("-1/2 + sqrt(-3)/2", "-1/2 + sqrt(3)*i/2"),
        ("(1/2 + sqrt(-3)/2)^(1/3)", "exp(i*pi/9)"),
        ("root(x^4 + x^3 + x^2 + x + 1, 0)", "exp(2*i*pi/5)"),
        ("sqrt(3 - 4*i)", "2 - i"),
        ("(-1)^(1/7) - ((-1)^(1/7))^6", "2*cos(pi/7)"),
        ("(1 + 2*i)^(1/3)", "(1 + 2*i)^(1/3)"),
    ],
)
def test_a_number_is_written_plainly(text, plain):
    assert write_node(of_expression(parse(text))) == plain


def test_random_sums_of_radicals_keep_their_value(random):
    def number(depth):
        if not depth:
            return f"({random.choice([-3, -2, -1, 1, 2, 5, 12])}/{random.choice([1, 2, 10])})"
        a, b = number(depth - 1), number(random.randrange(depth))
        return random.choice(
            [f"{a}^(1/{random.randint(2, 6)})", f"{a} + {b}", f"{a}*{b}", f"{b}/{a}"]
        ).join("()")

    names = {"exp": sympy.exp, "cos": sympy.cos, "sin": sympy.sin, "pi": sympy.pi}
    for node in (parse(number(3)) for _ in range(150)):
        before, after = (
            symbolic._of_node(RATIONALS, n, names).n(30) for n in (node, of_expression(node))
        )
        assert not before.is_finite or abs(before - after) < 1e-20, write_node(node)


@pytest.mark.parametrize(
    ("m", "A", "field", "corner"),
    [
        (2, "[0 i; i 0]", "CC", "sqrt(2)/2"),
        (2, FOURIER, "CC", "3/4 + i/4"),
        (2, "[exp(-i*pi/8)]", "CC", "exp(-i*pi/16)"),
        (2, "[1 1; 1 -1]/sqrt(2)", "CC", "1/2 + sqrt(2)/4 + i/2 - sqrt(2)*i/4"),
        (2, "[cos(pi/8), -i*sin(pi/8); -i*sin(pi/8), cos(pi/8)]", "CC", "cos(pi/16)"),
        (3, "[2]", "CC", "cbrt(2)"),
        (12, "[0.9 0.1; 0.2 0.8]", "RR", "2/3 + (7/10)^(1/12)/3"),
        (12, "[2 1; 0 2]", "RR", "2^(1/12)"),
        (3, rotation(60), "RR", "cos(pi/9)"),
        (2, rotation(45), "CC", "cos(pi/8)"),
        (3, "[0 1 0; 0 0 1; 1 0 0]", "RR", "1/3 + 2*cos(2*pi/9)/3"),
    ],
)
def test_gates_rotations_and_chains(m, A, field, corner):
    result = pm.solve(f"X^{m} = {A}", field=field)
    assert str(result.principal(extended=True)).split(",")[0].strip("[] ").split("]")[0] == corner
    for family in islice(result.families(), 4):
        X = family.representative
        value = X.to_numpy()
        assert np.allclose(np.array(X.closed_form().to_sympy().n(), dtype=complex), value)
        for cell, z in zip(chain(*X._member.cells), value.flat, strict=True):
            assert abs(z.imag) > 1e-12 or not re.search(r"\bi\b|\(-\d+\)", write_node(cell))


@pytest.mark.parametrize("equation", ["X^3 = [2]", "X^2 = [exp(-i*pi/4)]", f"X^3 = {rotation(60)}"])
def test_what_is_shown_reads_back(equation):
    for X in pm.solve(equation, field="CC")[:3]:
        for shown in (str(X.matrix), X.matrix.to_latex()):
            assert np.allclose(CC.matrix(shown).to_numpy(), X.to_numpy())


def test_a_real_root_with_complex_eigenvalues_has_no_i():
    assert not re.search(r"\bi\b", str(pm.solve("X^2 = [1 -2; 2 1]", field="CC").principal()))


def test_decimals_follow_what_is_more_than_a_short_radical():
    assert all(map(is_short_radical, map(parse, ["-3*sqrt(2)/4", "1/2 - sqrt(3)*i/2", "i", "0"])))
    assert not any(map(is_short_radical, map(parse, ["1 + sqrt(2)", "2^(1/12)", "cbrt(700)"])))
    root = pm.solve("X^12 = [0.9 0.1; 0.2 0.8]", field="RR").principal()
    assert "[[0.9902381565, 0.0097618435]," in str(root) and str(root).endswith("(rounded)")
    assert "rounded" not in str(pm.solve("X^2 = [2 1; 0 2]", field="RR"))


def test_the_equation_and_its_explanation_are_written_plainly_too():
    result = pm.solve("X^3 = [exp(-i*pi/8) 0; 0 2]", field="CC")
    said = f"{result} {result.explain()}"
    assert "[[exp(-i*pi/8), 0], [0, 2]]" in said and "(-1)" not in said
