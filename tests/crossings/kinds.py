"""The kinds of equation. Each has a few forms, which are written around a planted matrix P.

A form gives the text of its equation, and says without the library whether an X solves it.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from tests.crossings.rings import CC, mp, text_of

SQUARES = [
    *("1 0; 0 1", "0 0; 0 0", "-1 0; 0 -1", "1 0; 0 -1", "1 0; 0 0", "2 0; 0 1", "0 1; 1 0"),
    *("0 -1; 1 0", "0 1; 0 0", "0 0; 1 0", "1 1; 0 1", "1 1; 0 -1", "1 1; 0 0", "1 1; 1 -1"),
    *("2 1; 1 2", "1 1; 1 1", "0 -1; 1 -1", "-1 1; 2 -2", "-1 1; 1 -1", "0 2; 1 0", "1 1; -1 1"),
    *("1/2 1/2; 1/2 1/2", "1 0; 1/3 2/3", "1 1/2; 0 1/2", "3/5 4/5; 4/5 -3/5", "1/2 1; 0 0"),
    *("g 0; 0 g", "g 0; 0 -g", "g 1; 0 g", "0 g; -g 0", "1 g; 0 -1", "0 g; g 0", "2 g; -g 2"),
    *("1-g g; g 1-g", "g 1; 0 1", "1 0 0; 0 1 0; 0 0 -1", "0 1 0; 0 0 1; 1 0 0"),
    *("0 1 0; 0 0 0; 0 0 0", "0 1 0; 0 0 1; 0 0 0", "0 1 0; 1 0 0; 0 0 1", "1 0 1; 0 1 0; 0 0 1"),
    *(
        "0 -1 0; 1 0 0; 0 0 1",
        "1 0 0; 0 2 0; 0 0 0",
        "g 1 0; 0 g 0; 0 0 1",
        "-1 1 0; 0 -1 1; 0 0 0",
        "1 0 0; 0 g 0; 0 0 -g",
    ),
]
"""Between them they meet every condition. The letter g stands for the generator of the ring."""

LOGARITHMS = {
    "0 0; 0 0": "1 0; 0 1",
    "0 1; 0 0": "1 1; 0 1",
    "1 -1; 1 -1": "2 -1; 1 0",
    "0 0; g 0": "1 0; g 1",
    "log(2) 0; 0 log(2)": "2 0; 0 2",
    "log(2) 0; 0 -log(2)": "2 0; 0 1/2",
    "log(2) 1; 0 log(2)": "2 2; 0 2",
    "log(2) log(2); log(2) log(2)": "5/2 3/2; 3/2 5/2",
    "-log(2) log(2); log(2) -log(2)": "5/8 3/8; 3/8 5/8",
    "-log(2) log(2); 0 0": "1/2 1/2; 0 1",
    "0 -pi/2; pi/2 0": "0 -1; 1 0",
    "0 pi; -pi 0": "-1 0; 0 -1",
    "0 2*pi; -2*pi 0": "1 0; 0 1",
    "0 pi; -4*pi 0": "1 0; 0 1",
    "pi*i 0; 0 0": "-1 0; 0 1",
    "0 1 0; 0 0 1; 0 0 0": "1 1 1/2; 0 1 1; 0 0 1",
}
"""Each with its exponential."""


def written(K, rows):
    """The text of a matrix from the lists above, or None if the ring does not have its numbers."""
    generator = getattr(K, "generator", "a" if K.constants else None)
    if "g" in rows.replace("log", "") and not generator:
        return None
    rows = rows.replace("log", "L").replace("g", generator or "").replace("L", "log")
    return None if K.is_finite and "/" in rows else text_of(map(str.split, rows.split(";")))


@cache
def planted_matrices(K, shape):
    """Those of `SQUARES`, cut down to this shape."""
    m, n = shape
    tables = (list(map(str.split, rows.split(";"))) for rows in SQUARES)
    cut = (";".join(" ".join(row[:n]) for row in t[:m]) for t in tables if len(t) == max(shape))
    return list(dict.fromkeys(filter(None, (written(K, rows) for rows in cut))))


@dataclass(frozen=True)
class Sides:
    """The equations f(X) = f(P), for each f in `lefts`."""

    lefts: str
    values: Callable
    shapes: tuple[tuple[int, int], ...] = ((2, 2), (3, 3))

    def __str__(self):
        return self.lefts

    def planted(self, K, shape):
        return [P for P in planted_matrices(K, shape) if _right_sides(self, K, P)]

    def text(self, K, P):
        equations = (f"{left} = {left.replace('X', 'P')}" for left in self.lefts.split(", "))
        return ", ".join(equations), f"P = {P}"

    def _at(self, K, X):
        try:
            values = self.values(K, X)
        except ZeroDivisionError:
            return None
        return values if isinstance(values, tuple) else (values,)

    def is_solved(self, K, X, P):
        own, wanted = self._at(K, X), _right_sides(self, K, P)
        return own is not None and all(map(K.equal, own, wanted))

    def known(self, K, P):
        """Solutions that are known without the library: over a finite ring, all."""
        if K.is_finite:
            return _search(self, K, K.value(P).shape)[_key(_right_sides(self, K, P))]
        return [K.value(P)]


class OfAScalar(Sides):
    """Here f(P) is a multiple of I, so that there are infinite families, which have formulas."""

    def planted(self, K, shape):
        found = ((P, _right_sides(self, K, P)[0]) for P in super().planted(K, shape))
        return [P for P, A in found if K.equal(A, K.identity(len(A)) * A[0, 0])]


@cache
def _right_sides(form, K, P):
    return form._at(K, K.value(P))


def _key(values):
    return values and tuple(entry for M in values for entry in M.flat)


@cache
def _search(form, K, shape):
    found = defaultdict(list)
    for X in K.matrices(shape):
        found[_key(form._at(K, X))].append(X)
    return found


@dataclass(frozen=True)
class Exponential:
    """The equation exp(X) = exp(P), whose right side is written out."""

    shapes = ((2, 2), (3, 3))

    def __str__(self):
        return "exp(X)"

    def planted(self, K, shape):
        found = (written(K, rows) for rows in LOGARITHMS if rows.count(";") + 1 == shape[0])
        return list(filter(None, found))

    def text(self, K, P):
        (A,) = (written(K, A) for rows, A in LOGARITHMS.items() if written(K, rows) == P)
        return "exp(X) = A", f"A = {A or '[1]'}"

    def is_solved(self, K, X, P):
        A = K.value(self.text(K, P)[1].removeprefix("A = "))
        return K.equal(np.array(mp.expm(mp.matrix(X.tolist())).tolist()), A)

    def known(self, K, P):
        return [K.value(P)]


@dataclass(frozen=True)
class Value:
    """X is the principal value of `function` at P^k, which is 2x2."""

    right: str
    k: int
    function: Callable
    shapes = ((2, 2),)

    def __str__(self):
        return f"X = {self.right}"

    def planted(self, K, shape):
        return planted_matrices(K, shape)

    def text(self, K, P):
        return str(self), f"P = {P}"

    def is_solved(self, K, X, P):
        return any(K.equal(X, Y) for Y in self.known(K, P))

    def known(self, K, P):
        """By Newton's interpolation at the two eigenvalues."""
        A, one = K.power(K.value(P), self.k), K.identity(2)
        a, b = (mp.chop(z, 1e-45) for z in (CC.eigenvalues(A) * 2)[:2])
        if a == b == 0 and not K.vanishes(A) and self.function is not mp.exp:
            return []
        try:
            value = self.function(a)
            slope = (self.function(b) - value) / (b - a) if a != b else self._slope(a)
        except ZeroDivisionError:
            return []
        return [one * value + (A - one * a) * slope]

    def _slope(self, z):
        return mp.diff(self.function, z) if z or self.function is mp.exp else 0


def logarithm(z):
    return mp.log(z) * z / z  # which fails at 0


def linear(lefts, values, shape=(2, 2)):
    """A form with matrices. `values` takes the matrices that the text has, and then X."""
    texts = [part.partition("]")[0] for part in lefts.split("[")[1:]]
    return Sides(lefts, lambda K, X: values(*(K.value(written(K, t)) for t in texts), X), (shape,))


@dataclass(frozen=True)
class OfControl(Sides):
    """An equation DX + XA - XGX = C, whose solution is stabilizing if A - GX is stable."""

    def is_stabilizing(self, K, X):
        _, A, G = (
            K.value(written(K, part.partition("]")[0])) for part in self.lefts.split("[")[1:]
        )
        return all(z.real < -1e-20 for z in CC.eigenvalues(A - G @ X))


def of_control(lefts, shape=(2, 2)):
    form = linear(lefts, lambda D, A, G, X: D @ X + X @ A - X @ G @ X, shape)
    return OfControl(form.lefts, form.values, form.shapes)


@dataclass(frozen=True)
class InDiscreteTime(Sides):
    """The Riccati equation in discrete time, with R = 1."""

    A: str = ""
    B: str = ""

    def text(self, K, P):
        equation, definition = super().text(K, P)
        return equation, f"A = {self.A}, B = {self.B}, R = [1], {definition}"

    def _loop(self, K, X):
        A, B = K.value(self.A), K.value(self.B)
        return A - B @ K.inverse(K.identity(1) + B.T @ X @ B) @ B.T @ X @ A

    def _at(self, K, X):
        try:
            return (K.value(self.A).T @ X @ self._loop(K, X) - X,)
        except ZeroDivisionError:
            return None

    def is_stabilizing(self, K, X):
        return all(abs(z) + 1e-20 < 1 for z in CC.eigenvalues(self._loop(K, X)))


KINDS = {
    "polynomial": [
        Sides("X^2", lambda K, X: X @ X),
        Sides("X^3", lambda K, X: X @ X @ X),
        Sides("X^2 - X", lambda K, X: X @ X - X),
        Sides("2X^3 - 2X", lambda K, X: (X @ X @ X - X) * K.number(2)),
        Sides("X + X + X", lambda K, X: X + X + X),
    ],
    "families": [OfAScalar("X^2", lambda K, X: X @ X, ((2, 2),))],
    "high power": [Sides("X^70", lambda K, X: K.power(X, 70))],
    "rational": [
        Sides("X + X^-1", lambda K, X: X + K.inverse(X)),
        Sides("X^3 X^-1", lambda K, X: X @ X @ X @ K.inverse(X)),
        Sides("X (X^2 + I)^-1", lambda K, X: X @ K.inverse(X @ X + K.identity(len(X)))),
    ],
    "linear": [
        Sides("X + X^T", lambda K, X: X + X.T),
        Sides("X - X^T", lambda K, X: X - X.T),
        linear("[1 1; 0 1] X", lambda B, X: B @ X),
        linear("X [2 0; 1 0]", lambda B, X: X @ B),
        linear("[1 1] X", lambda B, X: B @ X),
        linear("[0 1; 1 0] X - X [0 1; 1 0]", lambda B, C, X: B @ X - X @ C),
        linear("X + X^T, [1 1] X [1; 1]", lambda B, C, X: (X + X.T, B @ X @ C)),
        linear("[1 2; 2 4] X", lambda B, X: B @ X, (2, 1)),
        linear("X [1; 0; 2]", lambda B, X: X @ B, (1, 3)),
    ],
    "system": [
        Sides("X^T X", lambda K, X: X.T @ X, ((2, 2),)),
        Sides("X^2 - X^T", lambda K, X: X @ X - X.T, ((2, 2),)),
        Sides("X^T X^-1 + X", lambda K, X: X.T @ K.inverse(X) + X, ((2, 2),)),
        Sides("X^2 - det(X) X", lambda K, X: X @ X - X * K.det(X), ((2, 2),)),
        linear("X^2 + [1 1; 0 2] X [1 0; 1 1]", lambda B, C, X: X @ X + B @ X @ C),
        linear("X^T [1 0; 0 2] X, [1 1] X", lambda B, C, X: (X.T @ B @ X, C @ X), (2, 1)),
    ],
    "subspace": [
        linear("X^2 + [1 1; 0 2] X", lambda B, X: X @ X + B @ X),
        linear("[1 2; 2 4] X^2 + X", lambda B, X: B @ X @ X + X),
        linear("X^3 + X [0 1; 1 1]", lambda B, X: X @ X @ X + X @ B),
        linear("X [1 0; 0 2] X", lambda B, X: X @ B @ X),
        of_control("[0 0; 1 -1] X + X [0 1; 0 -1] - X [0 0; 0 1] X"),
        of_control("[1 0; 0 -2] X + X [1 0; 0 -2] - X [1 0; 0 1] X"),
        of_control("[1 1; 0 2] X + X [-1] - X [1 -1] X", (2, 1)),
        InDiscreteTime(
            "A^T X A - X - A^T X B (R + B^T X B)^-1 B^T X A",
            None,
            ((2, 2),),
            "[[0, 1], [0, 2]]",
            "[[0], [1]]",
        ),
    ],
    "exp": [Exponential()],
    "principal value": [
        Value("sqrt(P^2)", 2, mp.sqrt),
        Value("sqrt(P)", 1, mp.sqrt),
        Value("sqrt(P)^2", 1, lambda z: z),
        Value("(P^3)^(2/3)", 3, lambda z: mp.cbrt(z) ** 2),
        Value("(P^2)^(-1/2)", 2, lambda z: 1 / mp.sqrt(z)),
        Value("log(P)", 1, logarithm),
    ],
    "expression": [
        Value("exp(P)", 1, mp.exp),
        Value("2 sqrt(P^2) + I", 2, lambda z: 2 * mp.sqrt(z) + 1),
        Value("P log(P) - I", 1, lambda z: z * logarithm(z) - 1),
    ],
}
