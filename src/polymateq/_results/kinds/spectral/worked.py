"""The steps by which a function of a matrix is found, and where its formula holds."""

from collections.abc import Iterator

from polymateq._algebra.functions.spectral import Analytic
from polymateq._engine.values.numbers import of_order, value_at
from polymateq._engine.values.total import Total
from polymateq._forms.form import CompanionJordanForm
from polymateq._model.wording import IDENTITY, Wording
from polymateq._numbers.display.phrases import of_element, of_matrix, plain, plain_polynomial
from polymateq._numbers.fields.embedding import is_real
from polymateq._syntax import tree
from polymateq._syntax.document import Hint, Prose, Table, brief, equated, joined, listed, prose
from polymateq._syntax.tree import PI, ZERO, Node, Power, Symbol, beside

_MOST_SHOWN = 6


def where_it_holds(total: Total) -> Iterator[Prose]:
    """Yield the sentences that say for which values of its letters the formula is true."""
    f, K, index = total.expression.f, total.expression.A.field, total.spectrum.index_at_zero
    if f.name == "power" and f.variable:
        n = Symbol(f.variable)
        if index:
            earlier = f"; at({f.variable}=0) gives an earlier power"
            template = "The matrix is singular, and this holds for every integer {}{}."
            yield prose(template, joined(" >= ", [n, tree.Number(index)]), Hint(earlier))
        elif total.spectrum.A.field.spec.parameters:
            template = (
                "This holds for every integer {}, and below that if the matrix is invertible."
            )
            yield prose(template, joined(" >= ", [n, ZERO]))
        else:
            yield prose("This holds for every integer {}.", n)
    if f.name in ("root", "log") and not total.domain.is_real and is_real(K.spec):
        yield prose("The argument of any negative eigenvalue is taken to be {}.", PI)
    if K.spec.parameters:
        divisors = (
            factor
            for node in total.divisors()
            for factor in _factors(node)
            if tree.names(factor) - {"i"}
        )
        unequal = [joined(" != ", [brief(factor), ZERO]) for factor in dict.fromkeys(divisors)]
        if unequal:
            yield prose(
                "The formula holds where {}{}.",
                listed(unequal),
                Hint("; elsewhere, use at(...)"),
            )


def _factors(node: Node) -> list[Node]:
    if isinstance(node, tree.Product):
        return [factor for part in node.factors for factor in _factors(part)]
    return _factors(node.base) if isinstance(node, Power) else [node]


def steps(total: Total, wording: Wording) -> Iterator[Prose]:
    """Yield the eigenvalues, and then the diagonal form, the nilpotent part or the projectors."""
    spectrum, f = total.spectrum, total.expression.f
    K, size = spectrum.A.field, spectrum.A.shape[0]
    P, D, N, other = (Symbol(c if c not in wording.letters else f"{c}₀") for c in "PDNM")
    A = total.letter or other
    if total.letter is None:
        yield prose("Let {}.", equated(A, of_matrix(spectrum.A)))
    eigenvalues = [
        of_element(K, -g(0))
        if g.degree == 1
        else prose("the roots of {}", brief(plain_polynomial(g)))
        for g, _ in spectrum.indices
    ]
    is_one = [g.degree for g, _ in spectrum.indices] == [1]
    template = "The only eigenvalue of {} is {}." if is_one else "The eigenvalues of {} are {}."
    yield prose(template, A, listed(eigenvalues))
    most, value = max(index for _, index in spectrum.indices), _of(f, A)
    if size > _MOST_SHOWN or any(g.degree > 1 for g, _ in spectrum.indices):
        yield _by_projectors(total, A, most)
        return
    form = CompanionJordanForm.of(spectrum.A)
    numbers = [form.matrix[i, i] for i in range(size)]
    diagonal = K.build_sparse((size, size), {(i, i): z for i, z in enumerate(numbers)})
    shown = listed([equated(P, of_matrix(form.basis)), equated(D, of_matrix(diagonal))])
    similar = beside(P, D, Power(P, -1))
    rows = [
        [value_at(f, plain(K, z)) if i == j else ZERO for j in range(size)]
        for i, z in enumerate(numbers)
    ]
    on_diagonal = equated(_of(f, D), Table(rows))
    if most == 1:
        yield prose("It has a basis of eigenvectors, so {}, with {}.", equated(A, similar), shown)
        yield prose(
            "Then {}, where {}.", equated(value, beside(P, _of(f, D), Power(P, -1))), on_diagonal
        )
        return
    nilpotent = form.basis @ (form.matrix - diagonal) @ form.basis.inverse()
    yield prose(
        "It has no basis of eigenvectors. But {}, with {}. The nilpotent part {} "
        "commutes with the first term, and {}.",
        *(equated(A, tree.Sum((similar, N))), shown, equated(N, of_matrix(nilpotent))),
        equated(beside(Power(N, most)), ZERO),
    )
    if f.name == "exp":
        scales = (
            tree.times(tree.Number(f.taylor(j).fraction), of_order(f, j, 0)) for j in range(most)
        )
        powers = (IDENTITY, *(tree.rational_power(N, j) for j in range(1, most)))
        series = tree.Sum(tuple(map(tree.times, scales, powers)))
        whole = beside(P, _of(f, D), Power(P, -1), series)
        yield prose("Then {}, where {}.", equated(value, whole), on_diagonal)
        return
    yield prose(
        "So {} is the Taylor series of the function at {}, in powers of {}, "
        "which ends after {} terms. It begins with {}.",
        *(value, similar, N, most, on_diagonal),
    )


def _of(f: Analytic, M: Symbol) -> Node:
    """Return f(M) in letters."""
    if f.name == "exp" and f.variable:
        return tree.Applied("exp", argument=tree.times(Symbol(f.variable), M))
    return tree.Applied(f"^({f.exponent})", argument=M) if f.name == "root" else value_at(f, M)


def _by_projectors(total: Total, A: Symbol, most: int) -> Prose:
    root = Symbol("λ")
    value = _of(total.expression.f, A)
    if most > 1:
        return prose(
            "Each eigenvalue {} has a projector, which is a polynomial in {}. On its image {} is "
            "nilpotent, so there {} is the Taylor series of the function at {}, "
            "which ends after at most {} terms. Add these up.",
            *(root, A, tree.Sum((A, tree.negative(root))), value, root, most),
        )
    return prose(
        "It is diagonalizable. So {} is the sum of {} times the projector for {}, over all "
        "eigenvalues {}. That projector is q({})/q({}), "
        "where q(x) is the minimal polynomial divided by x - {}.",
        *(value, value_at(total.expression.f, root), root, root, A, root, root),
    )
