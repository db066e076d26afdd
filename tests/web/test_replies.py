"""What the playground gets from the library."""

import json

import pytest

import polymateq as pm
from polymateq._web.replies import reply
from tests.support import DATA, ROOT

GALLERY = json.loads((ROOT / "docs/playground/site/gallery.json").read_text(encoding="utf-8"))


def ask(action="solve", file=b"", **members):
    return json.loads(reply(json.dumps({"action": action, **members}), file, lambda *_: None))


@pytest.mark.parametrize("example", GALLERY, ids=lambda example: example["title"])
def test_the_python_that_is_shown_gives_the_answer(example, capsys):
    answer = ask(**example["request"])
    exec(answer["python"], {})  # noqa: S102
    assert capsys.readouterr().out == answer["text"] + "\n"
    assert ask(steps=True, **example["request"])["steps"]
    if answer["hasCertificate"]:
        proof = ask("certify", **example["request"])["certificate"]
        assert ask("open", proof.encode())["valid"]


def test_words_and_mathematics_come_apart():
    summary, first, second = ask(equation="x^2\n4 1\n0 4")["blocks"]
    assert summary[0][:2] == [["inline", "x^{2} = A"], ["words", " over "]]
    assert first[0] == [["words", "Solution 1:"]] and second[1][0][0] == "display"


def test_a_long_matrix_is_not_typeset():
    assert ask(equation="X = I", size="60")["blocks"][1][1][0][0] == "plain"


def test_more_solutions_come_until_there_are_none():
    pages = [ask(equation="X^2 = I_2", modulus="3", more=more) for more in (0, 1)]
    assert [(page["text"].count("Solution"), page["goesOn"]) for page in pages] == [
        (10, True),
        (14, False),
    ]


@pytest.mark.parametrize(
    ("members", "verdicts"),
    [
        ({"equation": "X^3 = [2]"}, ["ℚ: no solution", "ℝ: 1 solution", "ℂ: 3 solutions"]),
        ({"equation": "X^2 = [i]"}, ["ℂ: 2 solutions"]),
        ({"equation": "X^2 = [4] (mod 7)"}, []),
        ({"equation": "X^2 = [4]", "field": "GF(7)"}, []),
    ],
)
def test_a_glance(members, verdicts):
    assert [each["verdict"] for each in ask("glance", **members)["glance"]] == verdicts


@pytest.mark.parametrize(
    ("members", "name", "rest"),
    [
        ({"equation": "X^2 = [4 1; 0 4] + * 2"}, "equation", "* 2"),
        ({"equation": "X^2 = [4 1; 0 4"}, "equation", "[4 1; 0 4"),
        ({"equation": "X^2 = A\nA = [4 1; 0 2pi]"}, "equation", "pi]"),
        ({"equation": "X^2 = [4]", "where": "tr(X) = 3 +"}, "where", ""),
        ({"equation": "X^2 = [4]", "size": "-1"}, None, None),
        ({"equation": "X^2 = [4]", "field": "RR", "modulus": "5"}, None, None),
        ({"equation": ""}, None, None),
    ],
)
def test_an_error_has_its_place(members, name, rest):
    error = ask(**members)["error"]
    assert error["message"] and error["input"] == name
    assert name is None or members[name][error["index"] :] == rest


def test_a_request_changes_no_limit_and_its_text_is_no_python():
    refused = ask(equation="X^2 = I", size="2001", max="size=9999", limits={"size": 9999})
    assert "size limit of 2,000" in refused["error"]["message"]
    assert "error" in ask(equation="__import__('os').getcwd()")
    assert "error" in ask(equation="X^2 = [4]", field="'); print('")


def test_a_file_is_a_matrix_or_a_certificate():
    table = "from;up;down\r\nup;0,9;0,1\r\ndown;0,2;0,8\r\n".encode("utf-16")
    assert ask("open", table)["matrix"] == "[[0.9, 0.1], [0.2, 0.8]]"
    assert "workbook" in ask("open", b"PK\x03\x04")["error"]["message"]
    assert "error" in ask("open", b"")
    assert ask("open", (DATA / "certificates" / "v1-none.json").read_bytes())["valid"]
    forged = pm.solve("X^2 = [2]").certificate.to_json().replace('"none"', '"finite"')
    assert ask("open", forged.encode())["valid"] is False
    assert "truncated" in ask("open", forged[:60].encode())["error"]["message"]


@pytest.mark.parametrize(
    ("equation", "file", "name"),
    [
        ("", "", "A"),
        ("X^12 = P", "", "P"),
        ("exp(Q) = P", "", "P"),
        ("exp(Q) = P\nP = [[1]]", "", "P"),
        ("exp(tM)", "", "M"),
        ("A^T P + PA = -I", "", "A"),
        ("AX = B\nA = [[1]]", "", "B"),
        ("AX + XB = C", "B.csv", "B"),
    ],
)
def test_a_dropped_table_takes_the_name_that_is_lacking(equation, file, name):
    message = json.dumps({"action": "open", "equation": equation, "file": file})
    assert json.loads(reply(message, b"1,2\n3,4", lambda *_: None))["name"] == name


def test_labels_go_to_the_page_and_come_back():
    opened = ask("open", b',"up, far",down\n"up, far",4,1\ndown,0,4\n')
    answer = ask(equation=f"X^2 = {opened['matrix']}", labels=opened["labels"])
    assert r"\text{up, far}" in answer["blocks"][1][1][0][1] and "up, far" in answer["text"]


@pytest.mark.parametrize(
    "members",
    [
        {"equation": "X^2 = I"},
        {"equation": "X^2 = I", "size": "2001"},
        {"equation": "X^2 = [4]", "field": "ZZ"},
        {"equation": "X^2 = [4]", "field": "GF(6)"},
        {"equation": "X^2 = [4]", "modulus": "6", "where": "definite"},
        {"equation": "X = sqrt([-1])", "field": "QQ"},
        {"equation": "X = log([-1])"},
        {"equation": "X^2 = [2 1; 1 2]"},
        {"equation": "[1 2; 3 4] X = 0"},
    ],
)
def test_messages_name_no_option_that_the_page_lacks(members):
    answer = ask(steps=True, **members)
    shown = json.dumps([answer.get(key) for key in ("error", "blocks", "steps")])
    assert not [
        option for option in ("--", "field=", "size=", "where(", "limits(") if option in shown
    ]


def test_a_matrix_is_checked():
    right, wrong = (ask("check", equation="X^2 = [4]", candidate=X) for X in ("[-2]", "[3]"))
    assert right["valid"] and not wrong["valid"] and "where it should have" in str(wrong)
