"""The rings of the table, with an arithmetic that owes nothing to the library.

A finite ring is computed exactly. Every other one is a set of complex numbers, held to 100 digits,
in which the parameter t is a transcendental number. A matrix is a NumPy array of such elements.
"""

import ast
import operator
import re
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from itertools import combinations, product

import mpmath
import numpy as np

mp = mpmath.mp.clone()
mp.dps = 100
TINY = mp.mpf(10) ** -40
GENERIC = mp.euler + 2
FUNCTIONS = {name: getattr(mp, name) for name in ("sqrt", "cbrt", "log", "cos", "sin", "atan")}
OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
}


@cache
def parsed(text):
    text = text.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")).replace("^", "**")
    return ast.parse(text.strip(), mode="eval").body


class Ring:
    def value(self, text, **letters):
        """The value of a number, or of a list of rows, as the library prints them."""
        names = self.constants | letters

        def value(node):
            match node:
                case ast.Constant(number):
                    return self.number(number)
                case ast.Name(name):
                    return names[name]
                case ast.List(items):
                    return np.array(list(map(value, items)), dtype=object)
                case ast.UnaryOp(op, operand):
                    return OPERATORS[type(op)](value(operand))
                case ast.BinOp(base, ast.Pow(), ast.Constant(exponent)):
                    return value(base) ** exponent
                case ast.BinOp(base, ast.Pow(), exponent):
                    return value(base) ** value(exponent)
                case ast.BinOp(left, op, right):
                    return OPERATORS[type(op)](value(left), value(right))
            return FUNCTIONS[node.func.id](*map(value, node.args))

        return value(parsed(text))

    def equal(self, left, right):
        return np.shape(left) == np.shape(right) and self.vanishes(left - right)

    def vanishes(self, M):
        return all(map(self.is_zero, np.ravel(M)))

    def identity(self, n):
        return np.array([[self.number(int(i == j)) for j in range(n)] for i in range(n)])

    def power(self, X, k):
        if k < 2:
            return X if k else self.identity(len(X))
        half = self.power(X @ X, k // 2)
        return half @ X if k % 2 else half

    def det(self, X):
        terms = (X[0, j] * self.cofactor(X, 0, j) for j in range(len(X)))
        return reduce(operator.add, terms) if len(X) else self.number(1)

    def cofactor(self, X, i, j):
        minor = self.det(np.delete(np.delete(X, i, 0), j, 1))
        return -minor if (i + j) % 2 else minor

    def inverse(self, X):
        """Raises `ZeroDivisionError` if there is none."""
        if not self.is_unit(det := self.det(X)):
            raise ZeroDivisionError
        n = len(X)
        return np.array([[self.cofactor(X, j, i) / det for j in range(n)] for i in range(n)])

    def rank(self, X):
        def minors(k):
            places = product(*(combinations(range(n), k) for n in X.shape))
            return [self.det(X[np.ix_(*place)]) for place in places]

        return sum(not self.vanishes(minors(k)) for k in range(1, min(X.shape) + 1))


class Residue:
    """The element u + v·a of a finite ring."""

    __slots__ = ("ring", "u", "v")

    def __init__(self, ring, u, v):
        self.ring, self.u, self.v = ring, u, v

    def __add__(self, other):
        return self.ring.number(self.u + other.u, self.v + other.v)

    def __neg__(self):
        return self.ring.number(-self.u, -self.v)

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        (c, d), w = self.ring.square or (0, 0), self.v * other.v
        u, v = self.u * other.u + c * w, self.u * other.v + self.v * other.u + d * w
        return self.ring.number(u, v)

    def __truediv__(self, other):
        if other not in self.ring.inverses:
            raise ZeroDivisionError
        return self * self.ring.inverses[other]

    def __pow__(self, k):
        return reduce(operator.mul, [self] * k, self.ring.number(1))

    def __repr__(self):
        return f"{self.v}*a + {self.u}" if self.v else str(self.u)


@dataclass(frozen=True)
class Finite(Ring):
    """The integers modulo n, or their extension by an a with a² = c + d·a."""

    n: int
    field: str | None = None
    """What `solve` calls it. With None, the ring goes to `solve_modulo`."""
    square: tuple[int, int] | None = None

    is_finite, has_parameter, has_order = True, False, False

    @property
    def name(self):
        return (self.field or f"ZZ/{self.n}").partition("<")[0]

    @cached_property
    def _elements(self):
        pairs = product(range(self.n), range(self.n if self.square else 1))
        return {pair: Residue(self, *pair) for pair in pairs}

    @cached_property
    def elements(self):
        return list(self._elements.values())

    @cached_property
    def inverses(self):
        return {x: y for x, y in product(self.elements, repeat=2) if x * y is self.number(1)}

    @property
    def is_field(self):
        return len(self.inverses) == len(self.elements) - 1

    @property
    def constants(self):
        return {"a": self.number(0, 1)} if self.square else {}

    @property
    def samples(self):
        return list(map(repr, self.elements))

    def number(self, u, v=0):
        return self._elements[u % self.n, v % self.n]

    def is_zero(self, x):
        return not (x.u or x.v)

    def is_unit(self, x):
        return x in self.inverses

    def has(self, x):
        return True

    def eigenvalues(self, X):
        one = self.identity(len(X))
        return [c for c in self.elements if self.is_zero(self.det(X - one * c))]

    def matrices(self, shape):
        for entries in product(self.elements, repeat=shape[0] * shape[1]):
            yield np.array(entries).reshape(shape)

    def read(self, solution):
        return self.value(text_of(getattr(solution, "matrix", solution).to_strings()))


@dataclass(frozen=True)
class Numbers(Ring):
    field: str
    generator: str | None = None
    """A number or a parameter that the input has besides rationals."""

    is_finite, is_field = False, True

    @property
    def name(self):
        is_in_the_name = self.generator is None or self.generator in self.field
        return self.field if is_in_the_name else f"{self.field} with {self.generator}"

    @property
    def has_parameter(self):
        return self.generator == "t"

    @property
    def has_order(self):
        """Whether its elements are complex numbers, so that "real" and its like mean something."""
        return self.field != "QQ(t)"

    @property
    def constants(self):
        return {"i": mp.j, "pi": +mp.pi, "t": GENERIC}

    @property
    def samples(self):
        others = {"RR": ["sqrt(2)", "sqrt(2)/2"], "CC": ["sqrt(2)", "sqrt(2)/2", "i", "1 + i"]}
        own = [self.generator, f"1 - {self.generator}"] if self.generator else []
        return ["0", "1", "-1", "2", "1/2", "3/5", "-4/5", *own, *others.get(self.field, [])]

    def number(self, n):
        return mp.mpf(n)

    def is_zero(self, x):
        return abs(x) < TINY

    def is_unit(self, x):
        return not self.is_zero(x)

    def has(self, x):
        """In a field that is generated by g, an element is a short quotient of polynomials in g."""
        if self.field == "CC" or self.is_zero(x):
            return True
        if self.field == "QQ(i)":
            return QQ.has(x.real) and QQ.has(x.imag)
        if not self.is_zero(x.imag):
            return False
        above, below = {None: (1, 1), "sqrt(2)": (2, 1), "t": (5, 3)}[self.generator]
        g = self.value(self.generator or "1")
        numbers = [*(g**k for k in range(above)), *(x.real * g**k for k in range(below))]
        bound = 10 ** (24 // len(numbers))
        return self.field == "RR" or bool(mp.pslq(numbers, TINY, bound, maxsteps=5000))

    def eigenvalues(self, X):
        """Those that lie in the ring. A repeated one is the mean of its approximations."""
        found = mp.eig(mp.matrix(X.tolist()), right=False) if len(X) > 1 else [X[0, 0]]
        clusters = {tuple(z for z in found if abs(z - w) < 1e-12) for w in found}
        return list(filter(self.has, (sum(cluster) / len(cluster) for cluster in clusters)))

    def read(self, solution):
        if self.has_parameter:
            M = solution.to_sympy()
            M = M.evalf(mp.dps, subs=dict.fromkeys(M.free_symbols, str(GENERIC)))
            parts = [[map(str, entry.as_real_imag()) for entry in row] for row in M.tolist()]
        else:
            parts = [[(z.real, z.imag) for z in row] for row in solution.enclosure(70)]
        return np.array([[mp.mpc(*map(mp.convert, z)) for z in row] for row in parts])


def text_of(rows):
    return re.sub("'", "", str([list(row) for row in rows]))


QQ, RR, CC = Numbers("QQ"), Numbers("RR", "sqrt(2)"), Numbers("CC", "i")
RINGS = [
    *(Finite(p, f"GF({p})") for p in (2, 3, 5)),
    Finite(2, "GF(2^2)<a: a^2 + a + 1>", (1, 1)),
    Finite(3, "GF(3^2)<a: a^2 + 1>", (2, 0)),
    *map(Finite, (3, 4, 8, 9, 6, 12)),
    *(QQ, Numbers("QQ(sqrt(2))", "sqrt(2)"), Numbers("QQ(i)", "i"), RR, CC),
    *(Numbers(field, "t") for field in ("QQ(t)", "RR", "CC")),
]
