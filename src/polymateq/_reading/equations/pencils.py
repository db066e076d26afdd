"""Recognising Riccati's equations and A₀ + A₁X + ... + AₘXᵐ = 0, however they are written."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain

from polymateq._algebra.expressions import expression
from polymateq._algebra.functions.pencils import Continuous, Discrete, OneSided, PencilEquation
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import names_in
from polymateq._model.polynomial import PencilOperands
from polymateq._model.unknowns import Layout
from polymateq._reading.equations import expressions, shapes
from polymateq._reading.equations.expressions import Expression
from polymateq._reading.equations.kinds import Equation
from polymateq._reading.equations.posing import Posed
from polymateq._reading.equations.restating import Speller
from polymateq._reading.equations.words import Factors, OtherFormError, Quotient, Word, difference
from polymateq._syntax.tree import ONE

Found = tuple[PencilEquation, Expression | None]
"""An equation, and its closed loop if it is written as the equations of control are."""


def recognised(posed: Posed, layout: Layout, equation: Equation) -> PencilOperands | None:
    """Return the equation as one for an invariant subspace, or None if it has another form."""
    if shapes.known(equation.left) != layout.shape:
        return None
    try:
        words, quotient = difference(equation)
        terms = _Terms(posed, [*words, *chain(*quotient.parts)] if quotient else words)
        if terms.K.spec.parameters:
            return None
        found, loop = terms.discrete(words, quotient) if quotient else terms.polynomial(words)
    except OtherFormError:
        return None
    interpreter = posed.interpreter
    speller = Speller(
        interpreter, {*interpreter.definitions, *names_in(terms.K.spec), *layout.names}
    )
    wording = speller.as_written(posed.equations, layout)
    spelled = None if loop is None else speller.spelled(loop)
    return PencilOperands(found, wording, terms.continuum, loop=spelled)


def _require(condition: object) -> None:
    if not condition:
        raise OtherFormError


def _of_degree(words: Iterable[Word], degree: int) -> list[Word]:
    return [word for word in words if word.degree == degree]


def _only_linear(words: Sequence[Word]) -> Word:
    """Return the one word with X in it, which must be linear."""
    having = [word for word in words if word.degree]
    _require([word.degree for word in having] == [1])
    return having[0]


class _Terms:
    """The numbers and the known products of some words, evaluated in one field."""

    def __init__(self, posed: Posed, words: Sequence[Word]) -> None:
        self.X = posed.interpreter.unknown
        products = [*dict.fromkeys(filter(None, chain(*(word.between for word in words))))]
        numbers = expressions.table([[ONE, *(word.number for word in words)]])
        operands = posed.interpreter.setting.operands(
            [], [numbers, *map(expressions.multiplied, products)]
        )
        row, *values = operands.matrices
        self.K, self.continuum = row.field, operands.continuum
        self._numbers = dict(zip(words, row.rows()[0][1:], strict=True))
        self._values = dict(zip(products, values, strict=True))

    def _value(self, factors: Factors, size: int) -> Matrix[Scalar]:
        return self._values[factors] if factors else self.K.identity(size)

    def _sum(self, words: Iterable[Word], place: int, shape: tuple[int, int]) -> Matrix[Scalar]:
        """Return the sum of the products in this place of the words, each times its number."""
        terms = (self._value(word.between[place], shape[0]) * self._numbers[word] for word in words)
        return sum(terms, self.K.build_sparse(shape, {}))

    def _written(self, number: Scalar, factors: Sequence[Expression]) -> Expression:
        side = self.X.columns
        one = expressions.MultipleOfIdentity(side, side, "I", number=ONE)
        return expressions.multiple(
            expression(self.K, number), expressions.multiplied(factors or [one])
        )

    def polynomial(self, words: Sequence[Word]) -> Found:
        """Read words as XBX + XA - DX - C, or else as having all their coefficients on one side."""
        degree = max((word.degree for word in words), default=0)
        _require(degree > 1)
        outside = ([w.between[0], w.between[-1]] for w in words if w.degree)
        is_riccati = degree == 2 and all(not all(ends) for ends in outside)
        if is_riccati and not any(w.between[0] or w.between[2] for w in _of_degree(words, 2)):
            return self._continuous(words)
        shape = shapes.known(self.X)
        on_the_left = not any(chain(*(word.between[1:] for word in words)))
        _require(on_the_left or not any(chain(*(word.between[:-1] for word in words))))
        place = 0 if on_the_left else -1
        sums = (self._sum(_of_degree(words, k), place, shape) for k in range(degree + 1))
        return OneSided(tuple(M if on_the_left else M.T for M in sums), not on_the_left), None

    def _continuous(self, words: Sequence[Word]) -> Found:
        """Divide by the number before the first term XA, so that the closed loop has A as typed."""
        (m, n), linear, quadratic = shapes.known(self.X), *(_of_degree(words, k) for k in (1, 2))
        left = [word for word in linear if word.between[0]]
        right = [word for word in linear if word.between[1]]
        plain = [word for word in linear if not any(word.between)]
        first = next(filter(None, (self._numbers[word] for word in right)), None)
        scale = self.K.one / (first or self.K.one)
        # A term cX is shared between the two sides, which keeps a symmetric equation symmetric.
        share = self.K.one / 2 if self.K.one * 2 else self.K.one
        A = self._sum(right, 1, (n, n)) + self._sum(plain, 1, (n, n)) * share
        D = self._sum(left, 0, (m, m)) + self._sum(plain, 0, (m, m)) * (self.K.one - share)
        B, C = self._sum(quadratic, 1, (n, m)), self._sum(_of_degree(words, 0), 0, (m, n))
        loop = [
            *(self._written(self._numbers[w] * scale, w.between[1]) for w in right),
            *(self._written(self._numbers[w] * scale * share, ()) for w in plain),
            *(self._written(self._numbers[w] * scale, (*w.between[1], self.X)) for w in quadratic),
        ]
        equation = Continuous(tuple(M * scale for M in (A, B, -C, -D)))
        return equation, expressions.added(loop) if first else None

    def discrete(self, words: Sequence[Word], quotient: Quotient) -> Found:
        """Read words and a quotient as FXA - X - (FXB + S)(R + CXB)⁻¹(CXA + T) + Q."""
        (m, n), k = shapes.known(self.X), shapes.known(quotient.inverse)[0]
        plain = [word for word in words if word.between == ((), ())]
        outer = _only_linear([word for word in words if word not in plain])
        left, middle, right = map(_only_linear, quotient.parts)
        (F, A), (C, B) = self._ends(outer), self._ends(middle)
        _require(self._ends(left) == (F, B) and self._ends(right) == (C, A))
        x = -sum((self._numbers[word] for word in plain), self.K.zero)
        a, b, c, d = (self._numbers[word] for word in (outer, left, middle, right))
        _require(x and b and d and b * d == -a * c)
        constants = (_of_degree(part, 0) for part in (words, *quotient.parts))
        Q, S, R, T = map(self._sum, constants, [0] * 4, [(m, n), (m, k), (k, k), (k, n)])
        equation = Discrete(
            (A, B, F * (a / x), C * c, Q * (self.K.one / x), S * (a / b / x), T * (c / d), R)
        )
        last = [
            self._written(
                self._numbers[word] / d, [*chain(*((self.X, *f) for f in word.between))][1:]
            )
            for word in quotient.right
        ]
        feedback = (*middle.between[1], quotient.inverse, expressions.added(last))
        loop = [self._written(self.K.one, outer.between[1]), self._written(-c, feedback)]
        return equation, expressions.added(loop)

    def _ends(self, word: Word) -> tuple[Matrix[Scalar], ...]:
        return tuple(map(self._value, word.between, shapes.known(self.X)))
