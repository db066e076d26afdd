"""A message quotes what was typed, and points into it."""

import re

import pytest

import polymateq as pm


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (r"\begin{pmatrix} \frac{1}{2} & \sqrt{2} ? \\ 0 & 1 \end{pmatrix}", "?"),
        (r"\begin{pmatrix} 1 & 0 \\ \mathbf{1} & \oops \end{pmatrix}", r"\oops"),
        (r"\frac{1}{2 +} \begin{bmatrix} 4 \end{bmatrix}", r"} \begin"),
        (r"\pmatrix{1 & \alpha ] \cr 0 & 1}", "]"),
        (r"\begin{pmatrix} 1 & 2\frac12 \\ 0 & 1 \end{pmatrix}", r"2\frac12"),
        (r"$[\tfrac12, 3 \cdot \cdot 4; 0, 1]$", r"\cdot 4"),
    ],
)
def test_a_fault_in_latex_is_shown_as_it_was_typed(text, fault):
    with pytest.raises(pm.ParseError) as refusal:
        pm.solve("x^2", text)
    assert f"at position {text.index(fault) + 1} of '{text}'" in str(refusal.value)


def test_a_name_outside_the_field_is_shown_as_it_was_typed():
    with pytest.raises(pm.FieldError, match=r"the name '.alpha' is not in QQ, at position 10"):
        pm.solve("x^2", r"\pmatrix{\alpha}", "QQ")


def test_of_a_long_text_the_part_around_the_fault_is_shown():
    with pytest.raises(pm.ParseError, match=re.escape("x + ? + x")) as refusal:
        pm.field("QQ").polynomial("x + " * 500 + "?" + " + x" * 500)
    assert "position 2001" in str(refusal.value) and len(str(refusal.value)) < 200
