import numpy as np
import pytest

import polymateq as pm

EXPECTED = [["4", "-3/2"], ["0", "4"]]
CSV = "4,-1.5\n0,4\n"


def read(text, field=None):
    return pm.PolyMatrixEquation("x", text, field).A.to_strings()


@pytest.mark.parametrize(
    "text",
    [
        "[[4,-1.5],[0,4]]",
        "[[4, -3/2,],\n [0, 4],]",
        "[(4, Fraction(-3, 2)), (0, 4)]",
        "((4, -1.5), (0, 4))",
        "[4 -1.5; 0 4]",
        "A = [4, -3 / 2\n 0, 4];",
        "[4,-3/2;0,4]",
        "[4 1 - 2.5; 0 2 * 2]",
        "4 -1.5; 0 4",
        "{{4,-3/2},{0,4}}",
        "Matrix([[4,-3/2],[0,4]])",
        "Mat([4,-3/2;0,4])",
        "[ 4 -3/2]\n[ 0    4]",
        str(np.array([[4, -1.5], [0, 4]])),
        repr(np.array([[4, -1.5], [0, 4]], dtype=np.float32)),
        str(np.array([[4, -1.5], [0, 4]], dtype=complex)),
        r"\begin{pmatrix} 4 & -\frac{3}{2} \\ 0 & 4 \end{pmatrix}",
        r"$$A=\begin{bmatrix} 2^{2} & -\tfrac32 \\[1mm] 0 & \sqrt{16} \\ \end{bmatrix}.$$",
        r"\left[\begin{array}{rr} 4 & \frac{-\frac{9}{2}}{3} \\ 0 & 2 \cdot 2 \end{array}\right]",
        '[["4", "-3/2"], ["0", "4"]]',
        '{"name": "x]", "matrix": [[4, -1.5], [0, 4e0]]}',
        CSV,
        f"```csv\n{CSV}```\n",
        "4,－１．５\n0,4",
        "4\t-1.5\r\n0\t4\r\n",
        "  4  −1.5\n\n  0   4",
        "4;-1,5\n0;4",
        "4 -1,5\n0 4",
        '"4","-1,5"\n"0","4"',
        "sep=;\n4;-1,5;\n0;4;\n;;\n",
        "# made by hand\nThe matrix of example 2\n\nfirst,second\n" + CSV,
        "Example 2,\n" + CSV,
        "Matrix A\n4 -1.5\n0 4",
        "a,b\n" + CSV,
        "name,left,right\nrow 1,4,-1.5\nrow 2,0,4",
        ",0,1\n0,4,-1.5\n1,0,4",
        '"V1" "V2"\n"r1" 4 -1.5\n"r2" 0 4',
        "%%MatrixMarket matrix array real general\n% a comment\n2 2\n4\n0\n-1.5\n4\n",
        "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 4\n1 2 -1.5\n2 2 4\n",
    ],
)
def test_every_form_gives_the_same_matrix(text):
    assert read(text) == EXPECTED


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_encoding_gives_the_same_matrix(encoding, tmp_path):
    path = tmp_path / "matrix.csv"
    path.write_bytes("Größe;Maß\r\n4;–1,5\r\n0;4\r\n".encode(encoding))
    assert read(path) == EXPECTED


@pytest.mark.parametrize(
    ("kind", "body", "expected"),
    [
        ("array integer symmetric", "2 2\n1\n2\n3", [["1", "2"], ["2", "3"]]),
        ("array integer skew-symmetric", "2 2\n5", [["0", "-5"], ["5", "0"]]),
        ("coordinate pattern general", "2 2 1\n1 2", [["0", "1"], ["0", "0"]]),
        ("coordinate complex hermitian", "2 2 1\n2 1 1 2", [["0", "1 - 2*i"], ["1 + 2*i", "0"]]),
    ],
)
def test_matrix_market_symmetries(kind, body, expected):
    assert read(f"%%MatrixMarket matrix {kind}\n{body}") == expected


def test_names_in_a_square_table_are_entries_and_not_labels():
    assert read("s,t\n1,2") == [["s", "t"], ["1", "2"]]
    assert read("t1 t2\nt3 t4") == [["t1", "t2"], ["t3", "t4"]]
    assert read("sqrt(2) 1\n0 i") == [["sqrt(2)", "1"], ["0", "i"]]
    assert read("s,t\ns,1", "QQ(s, t)") == [["s", "t"], ["s", "1"]]


def test_one_cell_can_settle_the_separators_for_all():
    assert read("1,234;0,5\n1.000;0") == [["617/500", "1/2"], ["1000", "0"]]
    assert read('"1,234",0.5\n1.000,0') == [["1234", "1/2"], ["1", "0"]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,234;1\n0;1", "row 1, column 1: 1,234 could be a decimal"),
        ("1.234;1\n0;1", "thousands separator"),
        ("1,5;2.5\n0;1", "mixes decimal points and decimal commas"),
        ("x,a,b\nc,1,2\nd,3,4", "labels or parameters"),
        ("1,,2\n1,2,3\n1,2,3", "row 1, column 2: the entry is empty"),
        ("1,2\n3", "ragged"),
        ("4,(1.5)\n0,4", "accountant's negative"),
        ("4,1/2/2026\n0,4", "looks like a date"),
        ("4,n/a\n0,4", "row 1, column 2: n/a marks a missing value"),
        ("nan,nan\n1,2\n3,4", "row 1, column 1"),
        ("oops,1,2\n1,2\n3,4", "ragged"),
        ("[[1, 2], [3, 4]", "position 1 is never closed"),
        ("[[1, 2], 3, 4]", "its own brackets"),
        ("[[1 2 ... 9]\n [1 2 ... 9]]", "print it in full"),
        ("[" * 10_000, "nesting limit"),
        (r"\begin{pmatrix} 2\frac{1}{2} \end{pmatrix}", "mixed number"),
        (r"\begin{vmatrix} 1 \end{vmatrix}", "expected a LaTeX pmatrix"),
        ("%%MatrixMarket matrix array real general\n2 2\n1\n2\n3", "promises 4 entries"),
        ("%%MatrixMarket matrix coordinate real general\n999999 999999 0", "size limit"),
        ("%%MatrixMarket matrix coordinate real general\n1 1 1\n2 1 5", "line 3.*outside"),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_ambiguous_or_damaged_names_its_cause(text, cause):
    with pytest.raises(pm.InputError, match=cause):
        read(text)


def test_a_workbook_and_a_missing_file_are_named(tmp_path):
    (tmp_path / "book.xlsx").write_bytes(b"PK\x03\x04")
    with pytest.raises(pm.ParseError, match="save it as CSV"):
        read(tmp_path / "book.xlsx")
    with pytest.raises(pm.InputError, match=r"cannot read .*absent.csv"):
        read(tmp_path / "absent.csv")


@pytest.mark.parametrize("cell", ["#DIV/0!", "#N/A", "#NAME?", "#¡VALOR!", "#ЗНАЧ!", "#NV", "####"])
@pytest.mark.parametrize("rows", ["{},1\n2,3\n", "2;3\n{};1\n4;5\n", "# note\n{}\t1\n2\t3"])
def test_the_error_of_a_spreadsheet_is_no_comment(cell, rows):
    with pytest.raises(pm.InputError, match=r"row [12], column 1"):
        pm.solve("Ax = 0", rows.format(cell))


@pytest.mark.parametrize(
    "text",
    [
        "#NOTE: a comment\n#4,2\n####\n4,1\n0,4",
        "4,1,note\n0,4,checked\n",
        "up,down,state\n4,1,up\n0,4,down\n",
        "A;B;From\n4;1;A\n0;4;B\n",
        ",e\u0301te\u0301,hiver\ne\u0301te\u0301,4,1\nhiver,0,4\n",
        "e\u0301te\u0301,4,1\nनमस्ते,0,4\n",
    ],
)
def test_ordinary_labels_and_comments_are_skipped(text):
    assert list(pm.solve("X = A", text)) == [[[4, 1], [0, 4]]]


def test_an_empty_last_column_is_remarked_on():
    assert "last column of a table is empty" in str(pm.solve("Ax = 0", "1,2,\n2,4,\n"))
    assert "empty" not in str(pm.solve("Ax = 0", "| 1 | 2 |\n| 2 | 4 |\n"))
