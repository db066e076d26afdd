"""The sentence around the formulas: what is used, what is skipped, and what is refused."""

import json

import pytest

import polymateq as pm
from polymateq._cli.main import main
from polymateq._model.condition_names import SPELLINGS

A, B = (rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}" for rows in (r"2&1\\1&1", r"1&0\\3&2"))
X = [[-2, -2], [5, 4]]  # [2 1; 1 1]·X = [1 0; 3 2]
MARKS = ["$?$", "$$?$$", r"\(?\)", r"\[?\]", "[tex]?[/tex]", "[itex]?[/itex]", "<math>?</math>"]


@pytest.mark.parametrize("mark", MARKS)
@pytest.mark.parametrize(
    "word", ["y", "i", "e", "a", "és", "и", "και", "与", "t", "x", "ve ayrıca"]
)
def test_a_word_between_formulas_is_never_a_factor(mark, word):
    a, b, equation = (mark.replace("?", text) for text in (f"A = {A}", f"B = {B}", "AX = B"))
    assert list(pm.solve(f"{a} {word} {b}, {equation}")) == [X]
    assert list(pm.solve(f"{equation}, {a} {word} {b}")) == [X]


@pytest.mark.parametrize(
    "text",
    [
        rf"A = {A} \quad \text{{e}} \quad B = {B}, AX = B",
        rf"$A = {A} \mbox{{ y }} B = {B}$; $\text{{A}} \text{{X}} = \mathrm{{B}}$",
        rf"AX = B \text{{ donde }} A = {A} \;\text{{i}}\; B = {B}",
        f"$A = {A}$ y B = [1 0; 3 2], AX = B",
        "A = [2 1; 1 1] i B = [1 0; 3 2], AX = B",
        "AX = B wobei A = [2 1; 1 1] und B = [1 0; 3 2]",
        "AX=B，其中A=[2 1; 1 1]，B=[1 0; 3 2]。",
        f"A = {A}, B = {B}. AX = B",
        f"3. Dadas las matrices $A = {A}$ y $B = {B}$, resuelve la ecuación $AX = B$ (ya).",
        f"Dane są macierze $A = {A}$ i $B = {B}$. Rozwiąż równanie $AX = B$.",
        f"已知 $A = {A}$，$B = {B}$，求矩阵 $X$ 使 $AX = B$。",
        f"Hi :) I really need help [now]. $A = {A}$, $B = {B}$. How do I solve $AX = B$? Thanks!",
        "Solve `{{2, 1}, {1, 1}} . X == {{1, 0}, {3, 2}}` please",
        f"Let $A$ be the matrix ${A}$ and $B = {B}$. Find all real solutions of $AX = B$.",
        "Find X in C^2 X = CB, C = [2 1; 1 1], B = [1 0; 3 2]",
        f"${A}$ $X$ = ${B}$",
        f"$AX$ = $B$, where A = [2 1; 1 1] and $B =$ {B}",
        f"Find $W$ such that $A W = B$, $A = {A}$, $B = {B}$",
        "find Wc such that A Wc = B, A = [2 1; 1 1], B = [1 0; 3 2]",
        "A = [2 1; 1 1]; A Sigma = [1 0; 3 2] for Sigma",
    ],
)
def test_a_posted_sentence_is_solved(text):
    assert list(pm.solve(text)) == [X]


def test_the_answer_quotes_what_was_skipped(capsys):
    text = f"Gegeben seien $A = {A}$ und $B = {B}$. Lösen Sie $AX = B$ nach $X$ auf."
    assert "skipped: 'Gegeben seien', 'Lösen Sie', 'nach X auf'." in str(pm.solve(text))
    assert main(["solve", text, "--format", "json"]) == 0
    skipped = json.loads(capsys.readouterr().out)["skipped"]
    assert skipped == ["Gegeben seien", "Lösen Sie", "nach X auf"]


@pytest.mark.parametrize(
    ("words", "culprit"),
    [
        ("où $X$ est symétrique", "symétrique"),
        ("con $X$ simétrica", "simétrica"),
        ("gdzie $X$ jest symetryczna", "symetryczna"),
        ("для симметричной $X$", "симметричной"),
        ("对称矩阵", "对称"),
        ("mit reellen Einträgen", "reellen"),
        ("über den komplexen Zahlen", "komplexen"),
        ("à coefficients entiers", "entiers"),
        (r"nad $\mathbb{C}$", "C"),
        ("and let us work with residues of 5", "residues"),
        ("in characteristic two", "two"),
        ("but $X$ must not be $I$", "not"),
        ("and $X$ isn't $I$", "isn't"),
        (r"with $X \neq I$", "neq"),
        ("with $X < I$", "<"),
        ("and find $X^{-1}$", "^"),
        ("or $X^2 = 0$", "or"),
        ("times $B$", "times"),
        ("for strictly upper triangular matrices", "upper"),
        ("where $X$ is symmetric about its antidiagonal", "symmetric"),
        ("in R", "R"),
    ],
)
def test_prose_that_may_change_the_question_is_refused(words, culprit):
    with pytest.raises(pm.ParseError, match="may change the question") as error:
        pm.solve(f"$X^2 = I_2$ {words}")
    assert culprit in str(error.value).partition("may change")[0]


@pytest.mark.parametrize("name", SPELLINGS)
def test_no_name_of_a_condition_is_skipped(name):
    with pytest.raises(pm.ParseError, match="may change the question"):
        pm.solve(f"$X^2 = I_2$, somehow {name} maybe")


@pytest.mark.parametrize(
    ("text", "plain", "field"),
    [
        ("X^2 = [2 1; 0 2] over R", "X^2 = [2 1; 0 2]", "RR"),
        (r"X^2 = [2] \text{ over the complex numbers}", "X^2 = [2]", "CC"),
        (r"X^2 = -I, X \in M_2(\mathbb{R})", "X^2 = -I_2", "RR"),
        ("X ∈ M₂(ℂ), X² = -I", "X^2 = -I_2", "CC"),
        ("X² = I, X ∈ ℝ³ˣ³", "X^2 = I_3", "RR"),
        (r"X^2 = I, X \in \mathbb{Z}_3^{2 \times 2}", "X^2 = I_2", "GF(3)"),
        (r"X^2 = I, X \in \operatorname{Mat}(2, \mathbb{F}_4)", "X^2 = I_2", "GF(4)"),
        ("X^2 = X, X in GL_2(F_3)", "X^2 = X + 0_2, invertible", "GF(3)"),
        ("X^2 = [2], X in M_1(Q(sqrt(2)))", "X^2 = [2]", "QQ(sqrt(2))"),
        ("Find all 2x2 matrices X such that X^2 = X", "X^2 = X + 0_2", None),
        (
            r"Find all real symmetric $2\times 2$ matrices $X$ with $X^2=I$.",
            "X^2=I_2, symmetric",
            "RR",
        ),
        (r"$X^2 = I$, where $I$ is the $3 \times 3$ identity matrix", "X^2 = I_3", None),
        (r"X^2 = I, X \in M_2(\mathbb{Z}), diagonal", "X^2 = I_2, diagonal, integer", None),
        (r"[1 1] X = 0, X \in \mathbb{Q}^{2 \times 3}", "[1 1] X = [0 0 0]", "QQ"),
        (r"$A = [2] \in M_1(\mathbb{R})$, $X \in M_1(\mathbb{C})$, $X^2 = A$", "X^2 = [2]", "CC"),
        (r"A = [2], A \in M_1(\mathbb{Z}), X^2 = 2A", "X^2 = 2A, A = [2]", None),
        (r"A = [2] \in M_1(\mathbb{Z}_7), X^2 = A", "X^2 = [2]", "GF(7)"),
        (r"Résoudre $X^2 = [2]$ dans $\mathcal{M}_1(\mathbb{R})$.", "X^2 = [2]", "RR"),
        ("$X^2 = I_2$, where $X$ is real and diagonal. Thanks", "X^2 = I_2, real, diagonal", None),
        ("X^2 = X, X = [* 4; * 7]", "X^2 = X + 0_2, X = [* 4; * 7]", None),
    ],
)
def test_the_text_sets_the_size_and_the_field(text, plain, field):
    found, wanted = pm.solve(text), pm.solve(plain, field=field)
    assert (found.field_name, found.count) == (wanted.field_name, wanted.count)
    assert found.first().matrix == wanted.first().matrix
    assert str(found).partition(" over ")[2].split("\n")[0] in str(wanted)


def test_a_ring_of_residues_is_a_modulus(capsys):
    text = r"Solve $X^2 = I$ in $M_2(\mathbb{Z}/4\mathbb{Z})$"
    assert main(["solve", text]) == 0 and "modulo 4: 28 solutions" in capsys.readouterr().out
    assert pm.solve_modulo("X^2 = I, X ∈ M₂(ℤ₃)", 3).count == 14


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("X^2 = [2] over R", {"field": "CC"}, "leave one of the two out"),
        ("X^2 = [2] over GF(3) (mod 5)", {}, "leave one of the two out"),
        ("X^2 = I, X ∈ M₂(ℝ) over CC", {}, "names both CC and RR"),
        ("X^2 = I, X ∈ M₂(ℝ)", {"size": 3}, "sizes disagree"),
        ("X^2 = [4], X ∈ M₂(ℝ)", {}, "sizes disagree"),
        ("X^2 = A, A = [4], A ∈ M₂(ℝ)", {}, "sizes disagree"),
        ("X^2 = I, X in M_n(R)", {}, "every size"),
        ("X^2 = I_2, Y ∈ M₂(ℝ)", {}, "not in the equation"),
        ("[1 1] X = [1 1] ∈ M₂(ℝ)", {}, "of which matrix"),
        ("X^2 = A, A = [4] with integer entries", {}, "of A or of the unknown"),
        ("X = A over C, A = [1], C = [2]", {}, "over"),
    ],
)
def test_a_declaration_that_is_contradicted_or_unclear_is_refused(text, options, message):
    with pytest.raises(pm.InputError, match=message):
        pm.solve(text, **options)


def test_a_declaration_is_not_dropped_from_a_condition_or_a_matrix():
    with pytest.raises(pm.InputError):
        pm.solve("X^2 = I_2").where("X = X^T over C")
    with pytest.raises(pm.InputError):
        pm.solve("AX = B", "A = [2], B = [1] over GF(3)")
