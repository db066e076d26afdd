"""The laws that every backend must obey, for its own tests to import.

>>> from polymateq import conformance
>>> conformance.check(pm.field("GF(7)"))

Each law in `LAWS` takes a field and a seeded `random.Random`, and raises `AssertionError`
if it fails, so a test can also be parametrized over them.
"""

import pickle as _pickle
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import Protocol

from polymateq._algebra.algorithms.constructions import companion_matrix, product
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._backends.registry import build_field
from polymateq._errors import InconsistentError, PolymateqError

__all__ = ["LAWS", "Law", "check"]


class Law(Protocol):
    """A test of a backend: it draws random values in K, and raises `AssertionError` if it fails.

    >>> from random import Random
    >>> from polymateq import conformance
    >>> law = conformance.LAWS[0]
    >>> law(pm.field("QQ"), Random(0))
    """

    __name__: str

    def __call__(self, K: Field[E], random: Random) -> None: ...


def check(field: Field[E], seed: int = 0, rounds: int = 3) -> None:
    """Test every law on random values in `field`, `rounds` times over.

    Raise `AssertionError`, naming the law, at the first that fails. The same `seed` gives the same
    values.

    >>> from polymateq import conformance
    >>> conformance.check(pm.field("QQ"), seed=1, rounds=1)
    """
    random = Random(seed)
    for law in LAWS * rounds:
        law(field, random)


def _holds(condition: bool, law: str) -> None:
    if not condition:
        raise AssertionError(f"this law fails: {law}")


def _raises(error: type[Exception], action: Callable[[], object], law: str) -> None:
    try:
        action()
    except error:
        return
    _holds(False, law)


def _element(K: Field[E], random: Random) -> E:
    value = sum((g * random.randint(-2, 2) for g in K.generators()), K(random.randint(-5, 5)))
    return value if K.spec.characteristic else value / random.choice([1, 1, 2, 3])


def _polynomial(K: Field[E], random: Random, degree: int) -> Polynomial[E]:
    return K.polynomial_ascending([*(_element(K, random) for _ in range(degree)), 1])


def _matrix(K: Field[E], random: Random, rows: int, columns: int) -> Matrix[E]:
    return K.matrix([[_element(K, random) for _ in range(columns)] for _ in range(rows)])


def _field_axioms(K: Field[E], random: Random) -> None:
    a, b, c = (_element(K, random) for _ in range(3))
    _holds(a + b == b + a and a * b == b * a, "commutativity")
    _holds((a + b) + c == a + (b + c) and (a * b) * c == a * (b * c), "associativity")
    _holds(a * (b + c) == a * b + a * c, "distributivity")
    _holds(a + K.zero == a == a * K.one and not a + -a and a - b == a + -b, "units and negatives")
    _holds(a**3 == a * a * a and a**0 == K.one, "powers")
    _holds(not b or (a / b * b == a and b**-1 * b == K.one), "division")
    _holds(not K.rational(K.spec.characteristic) and bool(K.one), "the characteristic")
    _holds(K.rational(Fraction(3, 11)) * 11 == K(3) if K(11) else True, "rationals")
    _raises(ZeroDivisionError, lambda: a / K.zero, "division by zero is an error")


def _generators_are_those_of_the_spec(K: Field[E], random: Random) -> None:
    names = [generator.name for generator in K.spec.generators] + list(K.spec.parameters)
    _holds([K.format(g) for g in K.generators()] == names, "generators print as their names")
    _holds(all(map(K.owns, (*K.generators(), K.one))) and not K.owns("1"), "ownership")


def _text_is_canonical(K: Field[E], random: Random) -> None:
    a, b = _element(K, random), _element(K, random)
    for value in (a * b, a / b if b else a, K(10**5000 + 1)):
        text, reference = K.format(value), build_field(K.spec, None)
        _holds(K(text) == value, "K(text) reads back what format wrote")
        _holds(reference.format(reference(text)) == text, "all backends write the same text")
    f, A = _polynomial(K, random, 3) * a, _matrix(K, random, 2, 3)
    _holds(K.polynomial(str(f)) == f, "a polynomial reads back")
    _holds(K.matrix(A.to_strings()) == A == K.matrix(str(A)), "a matrix reads back")


def _values_hash_and_pickle(K: Field[E], random: Random) -> None:
    for value in (K, _element(K, random), _polynomial(K, random, 2), _matrix(K, random, 2, 2)):
        copy = _pickle.loads(_pickle.dumps(value))
        _holds(copy == value and hash(copy) == hash(value), "a pickled copy is equal")


def _polynomials_are_a_euclidean_ring(K: Field[E], random: Random) -> None:
    f, g, h = (_polynomial(K, random, degree) for degree in (3, 2, 1))
    a, (quotient, remainder) = _element(K, random), divmod(f, g)
    _holds(quotient * g + remainder == f and remainder.degree < g.degree, "division")
    _holds((f * g - h)(a) == f(a) * g(a) - h(a) and (f - f).degree == -1, "evaluation")
    _holds(f.compose(g)(a) == f(g(a)), "composition")
    _holds((f * g).derivative() == f.derivative() * g + f * g.derivative(), "the product rule")
    _holds((f * h).gcd(g * h) == f.gcd(g) * h and f.gcd(f * 0) == f, "greatest common divisors")


def _factoring_is_complete(K: Field[E], random: Random) -> None:
    parts = [_polynomial(K, random, degree) for degree in (1, 1, 2)]
    f = product(K, [*parts, parts[0]])
    factors = f.factor()
    _holds(product(K, (g**m for g, m in factors)) == f, "the factors multiply to f")
    linear = tuple(x for x in factors if x[0].degree == 1)
    _holds(f.factor(up_to=1) == linear, "small factors")
    found = Counter((g.monic(), m) for g, m in K.factor_up_to(f.monic(), 1))
    _holds(found == Counter(linear), "the field's own small factors")
    _holds(len({g for g, _ in factors}) == len(factors), "the factors are distinct")
    _holds(all(any(not part % g for part in parts) for g, _ in factors), "no factor is too large")


def _matrices_are_an_algebra(K: Field[E], random: Random) -> None:
    A, B, C, c = *(_matrix(K, random, *s) for s in ((2, 3), (3, 2), (3, 2))), _element(K, random)
    _holds((A @ B)[1, 0] == sum((A[1, k] * B[k, 0] for k in range(3)), K.zero), "products")
    _holds(A @ (B + C * c) == A @ B + (A @ C) * c and (B - B).is_zero(), "linearity")
    _holds((A @ B).transpose() == B.transpose() @ A.transpose(), "transposes")
    _holds(B.beside(C).take(range(3), [2, 3]) == C == B.take(range(3), []).beside(C), "submatrices")
    _raises(PolymateqError, lambda: A + B, "shapes must agree")


def _elimination_solves_systems(K: Field[E], random: Random) -> None:
    A, x = _matrix(K, random, 3, 2) @ _matrix(K, random, 2, 4), _matrix(K, random, 4, 1)
    (R, pivots), kernel = A.rref(), A.kernel()
    _holds(A.take(range(3), pivots) @ R.take(range(len(pivots)), range(4)) == A, "echelon form")
    _holds((A @ kernel).is_zero() and kernel.rank() == 4 - A.rank() >= 2, "rank and nullity")
    _holds(A @ A.solve(A @ x) == A @ x, "a consistent system is solved")
    _raises(InconsistentError, lambda: A.solve(K.identity(3)), "an inconsistent one is refused")


def _characteristic_polynomials(K: Field[E], random: Random) -> None:
    A, g = _matrix(K, random, 3, 3), _polynomial(K, random, 3)
    _holds(A.charpoly()(A).is_zero() and A.charpoly().degree == 3, "Cayley-Hamilton")
    _holds(companion_matrix(g).charpoly() == g, "a companion matrix has its polynomial")
    _holds(A.rank() < 3 or A @ A.inverse() == K.identity(3), "inverses")


def _polynomial_roots_are_recovered(K: Field[E], random: Random) -> None:
    X, p = companion_matrix(g := _polynomial(K, random, 2)), _polynomial(K, random, 2)
    if X.field.identity(2) * p(X)[0, 0] != p(X):  # then p(X) is nonderogatory, as X is
        _holds(p(X).polynomial_root(p, g) == X, "a polynomial root is recovered")


LAWS: tuple[Law, ...] = (
    _field_axioms,
    _generators_are_those_of_the_spec,
    _text_is_canonical,
    _values_hash_and_pickle,
    _polynomials_are_a_euclidean_ring,
    _factoring_is_complete,
    _matrices_are_an_algebra,
    _elimination_solves_systems,
    _characteristic_polynomials,
    _polynomial_roots_are_recovered,
)
"""All the laws, in the order in which `check` tests them."""
