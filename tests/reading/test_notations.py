"""Entries and tables as people write them, and those that could be taken in two ways."""

import pandas as pd
import pytest

import polymateq as pm


def read(text, *field):
    return pm.PolyMatrixEquation("x", text, *field).A


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("[¼ -½; ⅔t 2^½]", "[1/4 -1/2; 2t/3 sqrt(2)]"),
        ("[2*cos(60°) sin(22.5°*4); tan 45°, cos90º]", "[1 1; 1 0]"),
        (r"\pmatrix{\cos 60^\circ & \sin(30^{\circ}) \cr 0{,}25 & 5\%}", "[.5 .5; .25 .05]"),
        ("81%,19 %\n0,100%", "[.81 .19; 0 1]"),
        ("81,5%;18,5 %\n0%;100%", "[.815 .185; 0 1]"),
    ],
)
def test_fractions_degrees_and_percentages(text, plain):
    assert read(text) == read(plain)


@pytest.mark.parametrize("text", ["[1¼]", "[60°]", "[7%3]", "[7 % 3,]", r"\pmatrix{1{,}250}"])
def test_a_mixed_number_a_bare_angle_a_remainder_or_a_separator_is_refused(text):
    with pytest.raises(pm.InputError):
        read(text)


@pytest.mark.parametrize(
    "arguments",
    [
        ["X^1/2 = [4 1; 0 4]"],
        ["x**1/3", "[8]"],
        ["x^2", "[4^-1/2]"],
        ["x^2", "[(-1)^1/4]"],
        ["x^2", "[e^iπ/4]"],
        ["x^2", "[e^-πi/2]"],
        ["x^2", "[√1/2]"],
    ],
)
def test_an_exponent_that_may_be_a_fraction_needs_brackets(arguments):
    with pytest.raises(pm.ParseError, match="brackets"):
        pm.solve(*arguments)


def test_another_power_is_divided_as_it_stands():
    assert read("[3^2/3 (2^1)/2; e^(iπ)/4 2^(-1)/2 + 5^1/1]") == read("[3 1; -1/4 21/4]")


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("[0 -1j; 1j 0]", "[0 -i; i 0]"),
        ("0 -1j\n1j 0", "[0 -i; i 0]"),
        ("[0.5 -0.5j; 0.5 +0.5j]", "[1 -i; 1 i]/2"),
        ("[[0. -1.j  0.5+0.j ]\n [1. +0.5j 0. +0.j ]]", "[-i 1/2; 1+i/2 0]"),
    ],
)
def test_an_imaginary_number_is_a_cell_unless_numpy_padded_it(text, plain):
    assert read(text) == read(plain)


@pytest.mark.parametrize(
    ("decimal", "is_long"),
    [
        ("0.1111111111111111", True),
        ("1.111111111111111E-1", True),
        ("1.1111111111111110e-01", True),
        ("1.111111111111111D-01", True),
        (".111111111111111", True),
        ("2.500000000000000e-01", False),
        ("0.00000000000000025", False),
    ],
)
def test_a_decimal_with_many_significant_digits_gets_a_remark(decimal, is_long):
    saved = f"%%MatrixMarket matrix array real general\n1 1\n{decimal}"
    for A in (saved, f"[{decimal}]"):
        assert ("Long decimals" in str(pm.solve("x^2", A))) == is_long


@pytest.mark.parametrize(
    "text",
    [
        "From/To,AA+,BBB-\nAA+,4,1\nBBB-,0,4",
        "from\\to;0-9;10+\n0-9;4;1\n10+;0;4",
        ",A+,A-\nA+,4,1\nA-,0,4",
        "state,1,2\n1,4,1\n2,0,4",
        "year 2019 2020\n2019 4 1\n2020 0 4",
        "| | up | down |\n|---|:-:|--:|\n| up | 4 | 1 |\n| down | 0 | 4 |",
        "| | **up** | **down** |\n|-|-|-|\n| **up** | 4 | 1 |\n| **down** | 0 | 4 |",
        "+---+---+\n| 4 | 1 |\n+---+---+\n| 0 | 4 |\n+---+---+",
    ],
)
def test_labels_and_rules_are_no_entries(text):
    assert read(text) == [[4, 1], [0, 4]]


def test_a_parameter_in_the_corner_of_a_symmetric_matrix_is_no_caption():
    assert read("alpha,1,2\n1,4,1\n2,1,4").shape == (3, 3)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (",yes,no,Total\nyes,4,1,5\nno,0,4,4\nTotal,4,5,9", "totals"),
        (",yes,no,\nyes,4,1,5\nno,0,4,4\n,4,5,9", "totals"),
        ("yes;no;Summe\n4;1;5\n0;4;4\n4;5;9", "totals"),
        ("yes,4,1,5\nno,0,4,4\nGrand Total,4,5,9", "totals"),
        ("stan,tak,nie,razem\ntak,4,1,5\nnie,0,4,4\nrazem,4,5,9", "totals"),
        (pd.crosstab(pd.Series([*"aab"]), pd.Series([*"abb"]), margins=True), "totals"),
        ("From/To (%),A+,A-\nA+,81,19\nA-,0,100", "could change the value"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_totals_and_a_scale_in_the_corner_are_refused(table, cause):
    with pytest.raises(pm.ParseError, match=cause):
        read(table)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("2²,1\n0,4", "cp850"),
        ("4,1\n0,–9", "mac_roman"),
        ("[2×3 1; 0 4]", "cp850"),
        ("√2*[4 1; 0 4]", "cp437"),
        ("[2π 1; 0 4]", "mac_roman"),
    ],
)
def test_after_a_guessed_encoding_a_strange_letter_is_no_parameter(text, encoding, tmp_path):
    (path := tmp_path / "matrix.csv").write_bytes(text.encode(encoding))
    with pytest.raises(pm.ParseError, match="save the file as UTF-8"):
        read(path)
    path.write_bytes("Größe,Maß\n2²,1\n0,–9".encode("cp1252"))
    assert read(path) == [[4, 1], [0, -9]]


def test_hexadecimal_gives_the_element_with_those_bits():
    aes = pm.field("GF(2)<b: b^8 + b^4 + b^3 + b + 1>")
    assert aes("0x53") * aes("0xCA") == 1 and aes("0b110") == aes("b^2 + b")
    assert read("0x02 0x03\n0x01 0x0a", "GF(2^8)") == read("[a a+1; 1 a^3+a]", "GF(2^8)")
    assert str(pm.PolyMatrixEquation("x^2 + 0x03*x", "[1]", "GF(4)").p) == "x^2 + (a + 1)*x"
    for text, field in [("[0x100]", "GF(2^8)"), ("[0a]", "GF(2^8)"), ("[0x1]", "GF(9)")]:
        with pytest.raises(pm.InputError, match=r"bits|hexadecimal"):
            read(text, field)


@pytest.mark.parametrize(
    ("p", "A", "field", "reduced"),
    [
        ("x^3", "[02 03; 01 02]", "GF(2^8)", True),
        ("x^3", [[1, 87], [0, 1]], "GF(2^8)", True),
        ("x^3", pm.field("QQ").matrix([[3]]), "GF(2^8)", True),
        ("x^3 + 2x", "[a]", "GF(4)", True),
        ("x^2", "[5a]", "GF(9)", True),
        ("x^5 - x", "[2a^7 -1; 0 2]", "GF(9)", False),
        ("x^3", "[0x02 0x03; 0x01 0x02]", "GF(2^8)", False),
        ("x^2", "[9]", "GF(7)", False),
    ],
)
def test_the_answer_says_when_an_integer_was_reduced_in_an_extension(p, A, field, reduced):
    assert ("Integers were reduced" in str(pm.solve(p, A, field))) == reduced
