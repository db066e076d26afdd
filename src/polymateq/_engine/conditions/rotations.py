"""Real orthogonal solutions that turn the planes of a real eigenvalue of A."""

from collections.abc import Iterator
from itertools import product

from polymateq._algebra.constructions import columns
from polymateq._algebra.expressions import expression
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._backends import registry
from polymateq._forms.primary import primary_components
from polymateq._numbers.subfield import generated_by
from polymateq._numbers.trees import carried
from polymateq._syntax.tree import Radical


def rotations(p: Polynomial[Scalar], X: Matrix[Scalar]) -> Iterator[Matrix[Scalar]]:
    """Orthogonal members of the class of X, for a normal p(X) and eigenvalues on the unit circle.

    X has one root, or one conjugate pair, for each eigenvalue of p(X). On the eigenspace of a
    pair cos ± i·sin, it is replaced by cos + sin·J, where J turns orthogonal planes either way.
    """
    K, planes = X.field, []
    for c in primary_components(X):
        if c.factor.degree == 2 and (K.polynomial(p) % c.factor).degree < 1:
            cosine, basis = -c.factor.coefficients()[1] / 2, list[Matrix[Scalar]]()
            for v in (columns(c.basis, [j]) for j in range(c.dimension)):
                basis.append(sum((u * (-_dot(u, v) / _dot(u, u)) for u in basis), v))
            X += (X**0 * cosine - X) @ c.basis @ c.dual
            for u, w in zip(basis[::2], basis[1::2], strict=True):
                square = (K.one - cosine**2) / (_dot(u, u) * _dot(w, w))
                planes.append((w @ u.T - u @ w.T, Radical(carried(expression(K, square)), 2)))
    generators = map(carried, K.spec._places)
    spec = generated_by([*generators, *(root for _, root in planes)])
    F = registry.build_field(spec, K.backend, or_any=True)
    turns = [F.matrix(J) * F(root) for J, root in planes]
    for terms in product(*((J, -J) for J in turns)):
        yield sum(terms, F.matrix(X))


def _dot(u: Matrix[Scalar], v: Matrix[Scalar]) -> Scalar:
    return (u.T @ v)[0, 0]
