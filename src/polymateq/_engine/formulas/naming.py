"""What an eigenvalue λ, or a root μ of p(x) = λ, is called: a radical, or a picked root."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd
from typing import Generic

import attrs

from polymateq._algebra.constructions import companion_matrix, side_by_side, unit_vector
from polymateq._algebra.expressions import expression, polynomial_in
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec
from polymateq._engine.fibres.spectrum import FormalRoot, Spectrum, numeric
from polymateq._numbers import embedding
from polymateq._numbers.circle import root_of_unity
from polymateq._numbers.isolation import Algebraic, RadicalRoot, landmark
from polymateq._syntax import tree
from polymateq._syntax.document import Definition, PickedRoot
from polymateq._syntax.tree import Node, Number, Radical, RootOf, Sum, Symbol

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def free_letter(spec: FieldSpec, letters: str) -> str:
    """The first of the letters that begins no name of the field; or the last, with a long tail."""
    free = (letter for letter in letters if not any(n.startswith(letter) for n in spec._names))
    return next(free, letters[-1] * (1 + max(map(len, spec._names), default=0)))


def indexed(letter: str, number: int) -> str:
    return letter + str(number).translate(_SUBSCRIPTS)


@attrs.define
class Names(Generic[E]):
    """Gives each number its name when it is first asked for, and collects the definitions."""

    p: Polynomial[E]
    definitions: list[Definition] = attrs.Factory(list)
    _known: dict[object, str] = attrs.Factory(dict)

    def letter(self, letters: str) -> str:
        return free_letter(self.p.field.spec, letters)

    def _named(self, letters: str, key: object, value: Callable[[], Node | PickedRoot]) -> str:
        if (letters, key) not in self._known:
            number = 1 + sum(d.name.name.startswith(self.letter(letters)) for d in self.definitions)
            self._known[letters, key] = indexed(self.letter(letters), number)
            self.definitions.append(Definition(Symbol(self._known[letters, key]), value()))
        return self._known[letters, key]

    def eigenvalue(self, g: Polynomial[E], value: Algebraic | FormalRoot[E]) -> Node:
        """An eigenvalue in the field of the entries needs no name."""
        if g.degree == 1:
            return expression(g.field, -g(0))
        return Symbol(self._named("λκ", value, lambda: self.value_of_eigenvalue(g, value)))

    def root(
        self, g: Polynomial[E], value: Algebraic | FormalRoot[E], mu: Algebraic | FormalRoot[E]
    ) -> str:
        self.eigenvalue(g, value)
        return self._named("μν", (value, mu), lambda: self.value_of_root(g, value, mu))

    def value_of_eigenvalue(
        self, g: Polynomial[E], value: Algebraic | FormalRoot[E]
    ) -> Node | PickedRoot:
        x = self.letter("xz")
        if isinstance(value, FormalRoot):
            return _formal([g**0 * c for c in g.coefficients()], g, x, x, value.index)
        return _picked(value, polynomial_in(g, x), Number(0), x, lambda: embedding.roots(g))

    def value_of_root(
        self, g: Polynomial[E], value: Algebraic | FormalRoot[E], mu: Algebraic | FormalRoot[E]
    ) -> Node | PickedRoot:
        x, eigenvalue = self.letter("xz"), self.eigenvalue(g, value)
        if isinstance(mu, FormalRoot):
            name = eigenvalue.name if isinstance(eigenvalue, Symbol) else x
            return _formal(_fibre(self.p, g, mu.minimal), g, name, x, mu.index)
        if isinstance(mu, RadicalRoot):
            return mu.in_terms_of(eigenvalue)

        def rivals() -> list[Algebraic]:
            fibre = Spectrum(self.p, g, real=False).roots_over(numeric(value))
            return [z for _, numbers in fibre for z in numbers]

        return _picked(mu, polynomial_in(self.p, x), eigenvalue, x, rivals)


def _picked(
    number: Algebraic, left: Node, right: Node, x: str, roots: Callable[[], Sequence[Algebraic]]
) -> Node | PickedRoot:
    value = number.expression()
    if not isinstance(value, RootOf):
        return value
    real, imag = landmark(number, [z for z in roots() if z != number])
    near = (
        Sum((Number(real), tree.times(Number(imag), tree.IMAGINARY_UNIT))) if imag else Number(real)
    )
    return PickedRoot(left, right, x, near, value)


def _fibre(p: Polynomial[E], g: Polynomial[E], h: Polynomial[E]) -> list[Polynomial[E]]:
    """The minimal polynomial of a root μ of h over K(λ), with coefficients that are in λ.

    The p(x)^i·x^j with i < deg g and j < r are a basis modulo h, in which x^r has coordinates.
    """
    K, k, r = p.field, g.degree, h.degree // g.degree
    times_x = companion_matrix(h).transpose()
    *lower, top = (times_x**j @ unit_vector(K, h.degree, 0) for j in range(r + 1))
    times_p = (p % h)(times_x)
    (found,) = side_by_side(times_p.krylov(v, k) for v in lower).solve(-top).transpose().rows()
    return [*(K.build_polynomial(found[j * k : (j + 1) * k]) for j in range(r)), p**0]


def _formal(
    ascending: list[Polynomial[E]], g: Polynomial[E], name: str, x: str, index: int
) -> Node | PickedRoot:
    """A root of a monic polynomial whose coefficients are polynomials in `name`, modulo g.

    It is in radicals if the polynomial is u(x^m) with u at most quadratic.
    """
    m = gcd(*(i for i, c in enumerate(ascending) if c))
    u = ascending[::m]
    if len(u) > 3:
        left = tree.polynomial_node((polynomial_in(c, name) for c in ascending), x)
        return PickedRoot(left, Number(0), x, None, index)
    branch, turn = divmod(index, m)
    power = polynomial_in(-u[0], name)
    if len(u) == 3:
        root: Node = Radical(polynomial_in((u[1] * u[1] / 4 - u[0]) % g, name), 2)
        root = tree.negative(root) if branch else root
        power = Sum((polynomial_in(-u[1] / 2, name), root)) if u[1] else root
    if m == 1:
        return power
    unity = root_of_unity(Fraction(2 * turn, m)) if turn else tree.ONE
    return tree.times(unity, Radical(power, m))
