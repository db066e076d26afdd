"""A user's program. CI checks it against the installed package, with every `Any` forbidden."""

from typing import TypeVar, assert_type

import polymateq as pm

E = TypeVar("E", bound=pm.Scalar)


class Scalars:
    def propose(self, component: pm.Component[E]) -> pm.Proposal:
        identity = component.matrix**0
        guesses = (identity * c for c in range(-3, 4))
        return pm.Proposal(Y for Y in guesses if component.p(Y) == component.matrix)


def trace_of_root(K: pm.Field[E], rows: list[list[int]]) -> E:
    solution = pm.solve("x^2", rows, field=K).first()
    assert_type(solution, pm.Solution[E])
    return sum((solution.matrix[i, i] for i in range(len(rows))), K.zero)


def main() -> None:
    K = pm.field("QQ<a: a^3 - 2>", backend="flint")
    A = K.matrix([[4, "a"], [0, 4]])
    result = pm.PolyMatrixEquation(K.polynomial("x^2"), A).solve()
    assert_type(result.count, int | None)
    for solution in result:
        assert solution.matrix @ solution.matrix == A
        assert solution.matrix[0, 1] * 4 in (K("a"), -K("a"))
    for family in pm.solve("x^2", [[1, 0], [0, 1]]).families():
        assert family.sample(seed=1) in family
        assert sum(block.factor.degree * block.size for block in family.elementary_divisors) == 2

    form = pm.CompanionJordanForm.of(A)
    assert A @ form.basis == form.basis @ form.matrix
    delta = pm.DeltaOperator("x^2", A, A)
    assert delta(delta.solve(A).particular) == A

    report = pm.verify(pm.Certificate.from_json(result.certificate.to_json()))
    assert report.complete and trace_of_root(K, [[4, 1], [0, 4]]) == K(4)
    assert pm.solve("x^2", [[4]], strategy=Scalars()).family_count == 2
    assert pm.solve("x^2", [[2]], field="RR").principal().enclosure(20)[0][0].real > 1


if __name__ == "__main__":
    main()
