import pytest

import polymateq as pm
from polymateq._cli.main import main
from polymateq._syntax.document import Hint, Table, equated, prose
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import Number, Symbol
from polymateq._writing.page import latex, markdown


def test_a_wide_matrix_is_displayed_and_goes_on_in_the_next_line():
    wide = Table([[Number(10**20 + i) for i in range(4)]])
    typeset = latex(prose("So {}. That is all.", equated(Symbol("X"), wide)))
    assert typeset.startswith(r"So \[ \begin{array}{l} X = ")
    assert "columns 1 to 2: " in typeset and "columns 3 to 4: " in typeset
    assert typeset.endswith(r"\end{array}. \] That is all.")
    assert all(str(10**20 + i) in typeset for i in range(4))


def test_a_long_sum_in_a_formula_breaks_between_its_terms():
    long = parse(" - ".join(f"{10**12 + k}*t^{k}" for k in range(2, 10)))
    typeset = latex(prose("{}", equated(Table([[Number(10**40)]]), long)))
    assert typeset.count(r"\\[0.3em] \quad {} - ") >= 2


def test_words_stay_words():
    line = prose("{} {}{}", "<b>*$x$*</b>", Symbol("x"), Hint("; --limit"))
    assert latex(line) == r"\textless{}b\textgreater{}*\$x\$*\textless{}/b\textgreater{} $x$"
    assert markdown([line]).endswith("&#60;/b&#62; $x$; --limit")


@pytest.mark.parametrize(
    "words",
    [
        ["X^2 = [-1]", "--field", "QQ"],
        ["X^2 = [-1]", "--field", "QQ", "--where", "symmetric"],
        ["X = sqrt([-1])", "--field", "RR"],
        ["X^2 = 4", "--limit", "1"],
    ],
)
def test_a_page_names_no_option(words, capsys):
    main(["solve", *words])
    assert "=" in (said := capsys.readouterr().out) and ("field=" in said or "--limit" in said)
    main(["solve", *words, "--format", "latex"])
    typeset = capsys.readouterr().out
    assert not any(option in typeset for option in ("field=", "-{}-", "size="))


@pytest.mark.parametrize(
    ("condition", "typeset"),
    [
        ("X = [* 1; 0 *]", r"X = \left[\begin{array}{rr} * & 1 \\ 0 & * \end{array}\right]$"),
        ("X^T B = BX", "$X^T B = B X$"),
        ("trace(X) = 4", r"$\operatorname{tr}(X) = 4$"),
        ("rank X = 2", r"$\operatorname{rank}(X) = 2$"),
        ("X^3 = 4X", "$X^{3} = 4 X$"),
    ],
)
def test_a_condition_is_set_as_mathematics(condition, typeset):
    given = {"B": [[1, 1], [0, 1]]} if "B" in condition else None
    assert typeset in pm.solve("X^2 = 4I_2").where(condition, given=given)._repr_latex_()
