"""A refusal names the real cause, and following its advice solves the user's own equation."""

import re

import pytest

import polymateq as pm


def refusal(*arguments, **options):
    with pytest.raises(pm.InputError) as error:
        pm.solve(*arguments, **options)
    return str(error.value)


@pytest.mark.parametrize(("bracket", "off_diagonal"), [("[X, Z]", 0), ("[Z,X]", 0), ("{X, Z}", 1)])
def test_the_advice_on_a_commutator_solves_it(bracket, off_diagonal):
    rest = " = 0, Z = [1 0; 0 -1]"
    advice = refusal(bracket + rest).partition("write ")[2]
    result = pm.solve(advice + rest)
    assert ([[0, 1], [1, 0]] in result, [[1, 0], [0, 2]] in result) == (
        off_diagonal,
        not off_diagonal,
    )


@pytest.mark.parametrize("value", [-0.1 - 0.2, 1 / 3, 2 / 3 * 1e-20, 0.1 + 0.7])
def test_a_rounded_float_is_quoted_as_python_prints_it(value):
    message = refusal("X = A", given={"A": [[value]]})
    assert float(re.search(r"the float (\S+)", message)[1]) == value
    assert (
        pm.solve("X = A", given={"A": [[value]]}, floats="exact").first().to_numpy()[0, 0] == value
    )


@pytest.mark.parametrize("text", ["X = P^(1/12)", "X = log(P)", "X = sqrt(P)"])
def test_the_matrix_that_is_not_square_is_named(text):
    assert "P is 2x3" in refusal(text, given={"P": [[1, 2, 3], [4, 5, 6]]})
    assert "P is 2x3" in refusal(text, given={"P": "From/To,A,B,D\nA,1,0,0\nB,0,1,0"})


@pytest.mark.parametrize("sign", [">", ">=", r"\succ", "≥"])
def test_an_inequality_offers_both_of_its_meanings(sign):
    equation = "P^2 = [5 -4; -4 5]"
    form, entries = re.findall(r"'([a-z]+)' for", refusal(f"{equation}, P {sign} 0"))
    assert list(pm.solve(f"{equation}, {form}")) == [[[2, -1], [-1, 2]]]
    assert pm.solve(f"{equation}, {entries}").count == 0
    with pytest.raises(pm.InputError, match=f"{form}.*{entries}"):
        pm.solve(equation).where(f"P {sign} 0")
