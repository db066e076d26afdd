"""A kind of equation that the library does not have gets all that a result does, from the
interface alone. This one is X^T X = I over a small prime field, solved by trying every matrix."""

import json
from itertools import product

import attrs
import pytest

import polymateq as pm
from polymateq._engine.answer import Answer
from polymateq._engine.conditions.names import implied
from polymateq._engine.domains import Exact
from polymateq._engine.members import Entries
from polymateq._model.operands import Scope
from polymateq._model.unknowns import UnknownMatrix
from polymateq._model.wording import Wording
from polymateq._results.core import checking, report
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.question import Question
from polymateq._results.core.selection import Selection
from polymateq._results.values.solution import Origin
from polymateq._writing.objects import as_json

K = pm.field("GF(3)")


class Orthogonality(MatrixEquation):
    kind, written = "quadratic", ("X^T X = I",)
    domain, wording, scope = Exact(K), Wording(), Scope()
    unknowns = (UnknownMatrix(wording.unknown, (2, 2)),)

    def solve(self, strategy):
        return Selection(Search(self))

    def mismatch(self, X):
        return checking.difference("X^T X", X.T @ X, K.identity(2))

    def data(self):
        return {"equation": "X^T X = I"}


@attrs.frozen
class Search(Question, Origin):
    equation: Orthogonality

    def answer(self, asked):
        matrices = ([row[:2], row[2:]] for row in product(range(3), repeat=4))
        return Answer(list(filter(None, (self.solution(X, asked) for X in matrices))).__iter__)

    def solution(self, X, asked):
        X = K.matrix(getattr(X, "matrix", X))
        meets = implied(asked, self.equation.domain).hold(Entries(X))
        return pm.Solution(X, self) if meets and self.equation.mismatch(X) is None else None

    def steps(self):
        return [("Every matrix was tried.",)]


def test_a_new_kind_is_counted_narrowed_checked_and_printed():
    result = Orthogonality().solve(None)
    assert result.count == 8 and result.where("symmetric", "tr(X) = 0").count == 4
    assert str(result).startswith("X^T X = I over GF(3): 8 solutions.\nX is 2x2.")
    assert "Every matrix was tried." in result.explain() and result.certificate is None
    assert "In row 1, column 2" in result.check([[1, 1], [0, 1]]).reason
    assert json.loads(as_json(report.data(result, report.View())))["count"] == "8"


@pytest.mark.parametrize(
    "ask", [lambda r: r.p, lambda r: r.first().polynomial(), lambda r: r.first().certificate]
)
def test_what_a_new_kind_lacks_is_refused(ask):
    with pytest.raises(pm.InputError, match="quadratic"):
        ask(Orthogonality().solve(None))
