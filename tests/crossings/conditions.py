"""What each condition means, said again without the library. K is a ring of `rings`."""

from functools import reduce
from operator import matmul

import numpy as np

from polymateq._engine.conditions.names import NAMES
from tests.crossings.rings import QQ, TINY, mp, text_of


def adjoint(X):
    return np.conj(X).T


def one(K, X):
    return K.identity(len(X))


def below(X):
    return [X[i, j] for i, j in np.ndindex(X.shape) if i > j]


def is_nonnegative(numbers):
    return all(abs(z.imag) < TINY and z.real > -TINY for z in numbers)


def is_stochastic(K, X):
    return is_nonnegative(X.flat) and K.vanishes(X.sum(axis=1) - 1)


def is_semidefinite(K, X):
    return K.equal(X, adjoint(X)) and is_nonnegative(mp.eig(mp.matrix(X.tolist()), right=False))


def is_generator(K, X):
    return is_nonnegative([*below(X), *below(X.T)]) and K.vanishes(X.sum(axis=1))


def is_nilpotent(K, X):
    return K.vanishes(K.power(X, 16 if K.is_finite else len(X)))


def is_diagonalizable(K, X):
    return K.vanishes(reduce(matmul, (X - one(K, X) * c for c in K.eigenvalues(X)), one(K, X)))


OF_ANY_RING = {
    "diagonal": lambda K, X: K.vanishes([*below(X), *below(X.T)]),
    "upper triangular": lambda K, X: K.vanishes(below(X)),
    "lower triangular": lambda K, X: K.vanishes(below(X.T)),
    "triangular": lambda K, X: K.vanishes(below(X)) or K.vanishes(below(X.T)),
    "symmetric": lambda K, X: K.equal(X, X.T),
    "skew-symmetric": lambda K, X: K.equal(X, -X.T),
    "orthogonal": lambda K, X: K.equal(X.T @ X, one(K, X)),
    "invertible": lambda K, X: K.is_unit(K.det(X)),
    "singular": lambda K, X: not K.is_unit(K.det(X)),
    "nilpotent": is_nilpotent,
    "not nilpotent": lambda K, X: not is_nilpotent(K, X),
}
OF_FIELDS = {
    "diagonalizable": is_diagonalizable,
    "not diagonalizable": lambda K, X: not is_diagonalizable(K, X),
    "rank(X) = 1": lambda K, X: K.rank(X) == 1,
    "rank(X) = 2": lambda K, X: K.rank(X) == 2,
}
OF_NUMBERS = {
    "integer": lambda K, X: K.vanishes([z - mp.nint(z.real) for z in X.flat]),
    "rational": lambda K, X: all(map(QQ.has, X.flat)),
    "real": lambda K, X: K.equal(X, np.conj(X)),
    "hermitian": lambda K, X: K.equal(X, adjoint(X)),
    "semidefinite": is_semidefinite,
    "definite": lambda K, X: is_semidefinite(K, X) and K.is_unit(K.det(X)),
    "unitary": lambda K, X: K.equal(adjoint(X) @ X, one(K, X)),
    "normal": lambda K, X: K.equal(adjoint(X) @ X, X @ adjoint(X)),
    "nonnegative": lambda K, X: is_nonnegative(X.flat),
    "stochastic": is_stochastic,
    "column stochastic": lambda K, X: is_stochastic(K, X.T),
    "doubly stochastic": lambda K, X: is_stochastic(K, X) and is_stochastic(K, X.T),
    "generator": is_generator,
    "stabilizing": None,  # which each form that is a Riccati equation defines for itself
}


def shear(K, X):
    return K.value(constants(X.shape)["shear"])


def trace_is(value):
    return lambda K, X: K.equal(X.trace(), K.value(value))


def det_is(value):
    return lambda K, X: K.equal(K.det(X), K.value(value))


EQUATIONS = {
    **{f"tr(X) = {value}": trace_is(value) for value in ("0", "1", "1/2")},
    **{f"det(X) = {value}": det_is(value) for value in ("0", "1", "-1", "2")},
    "tr({shear} X) = 1": lambda K, X: K.equal((shear(K, X) @ X).trace(), K.number(1)),
    "X {shear} = {shear} X": lambda K, X: K.equal(X @ shear(K, X), shear(K, X) @ X),
    "X + X^T = 2I": lambda K, X: K.equal(X + X.T, one(K, X) + one(K, X)),
    "X {ones} = {sums}": lambda K, X: K.vanishes(X.sum(axis=1) - K.number(1)),
    "X = {pattern}": lambda K, X: K.equal(X[0, -1], K.number(1)),
    "X^2 = X": lambda K, X: K.equal(X @ X, X),
    "X^T X = I": lambda K, X: K.equal(X.T @ X, K.identity(X.shape[1])),
    "det(X + I) = 1": lambda K, X: K.equal(K.det(X + one(K, X)), K.number(1)),
    "X^-1 = X": lambda K, X: K.equal(X @ X, one(K, X)),
    "X^2 X^-1 = X": lambda K, X: K.is_unit(K.det(X)),
}
PLAIN = OF_ANY_RING | OF_FIELDS | OF_NUMBERS | EQUATIONS
CONDITIONS = [*NAMES, *(text for text in PLAIN if "=" in text)]
"""The library's own list of names, and equations of each sort that it takes."""

FOR_ANY_SHAPE = {
    *("diagonal", "upper triangular", "lower triangular", "triangular", "integer", "rational"),
    *("real", "nonnegative", "stochastic", "column stochastic", "rank(X) = 1", "rank(X) = 2"),
    *("X {ones} = {sums}", "X = {pattern}", "X^T X = I", "stabilizing"),
}


def constants(shape):
    """The matrices that the equations name, for an unknown of this shape."""
    m, n = shape
    pattern = [[1 if (i, j) == (0, n - 1) else "*" for j in range(n)] for i in range(m)]
    return {
        "shear": text_of([[int(i <= j) for j in range(m)] for i in range(m)]),
        "ones": text_of([[1]] * n),
        "sums": text_of([[1]] * m),
        "pattern": text_of(pattern),
    }
