import pytest

import polymateq as pm
from polymateq._algebra.functions.ratio import Ratio, inverse_modulo, without_roots_of

P = pm.field("QQ").polynomial
JOUKOWSKI = Ratio(P("x^2 + 1"), P("x"))


def test_a_quotient_is_kept_in_lowest_terms():
    assert Ratio.of(P("2x^2 - 2"), P("4x - 4")) == Ratio(P("x/2 + 1/2"))


def test_the_taylor_series_ends_only_for_a_polynomial():
    assert JOUKOWSKI.taylor(3)[1:] == [Ratio(P("x^2 - 1"), P("x^2")), Ratio(P("1"), P("x^3"))]
    assert [f.top for f in Ratio(P("x^2")).taylor(9)] == [P("x^2"), P("2x"), P("1")]


def test_the_pullback_is_the_numerator_of_the_composition():
    assert JOUKOWSKI.pullback(P("x^2 - 2")) == P("x^4 + 1")
    assert Ratio(P("1"), P("x")).pullback(P("x")) == P("1")


def test_the_polynomial_near_a_matrix_has_the_same_value():
    X = pm.field("QQ").matrix("[2 1 0; 0 2 1; 1 0 5]")
    assert JOUKOWSKI.near(X.charpoly())(X) == X + X.inverse()
    with pytest.raises(pm.NotInvertibleError):
        inverse_modulo(P("x"), P("x^2 + x"))


def test_shared_roots_are_removed_with_their_multiplicities():
    assert without_roots_of(P("x^3 (x - 1)^2 (x + 1)"), P("x^2 - x")) == P("x + 1")
