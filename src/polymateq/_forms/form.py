"""The companion-Jordan form, a canonical form under similarity that needs no larger field."""

from __future__ import annotations

from functools import cached_property
from itertools import chain, zip_longest
from typing import Generic, overload

import attrs

from polymateq._algebra.algorithms.constructions import direct_sum, product, side_by_side
from polymateq._algebra.algorithms.evaluation import size_of
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix, is_matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, F, Scalar, require_same
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary, primary_components
from polymateq._progress import tracked
from polymateq._reading.arguments import FieldLike, MatrixLike
from polymateq._reading.operands import read_exact
from polymateq._syntax.printing import shorten


@attrs.frozen(repr=False)
class CompanionJordanForm(Generic[E]):
    """The canonical form of a square matrix A under similarity: A @ basis == basis @ matrix.

    Blocks are ordered by the degree of their factor, then by its coefficients, then by
    descending size, so similar matrices have the same `matrix` on every backend.

    >>> form = pm.CompanionJordanForm.of([[0, 1, 0], [-4, 4, 0], [-2, 1, 2]])
    >>> form.blocks
    (<Block (x - 2)^2>, <Block (x - 2)>)
    >>> form.A @ form.basis == form.basis @ form.matrix
    True
    """

    A: Matrix[E]
    """The matrix whose canonical form this is."""
    _components: tuple[Primary[E], ...]

    @overload
    @staticmethod
    def of(A: Matrix[F], field: None = None, backend: None = None) -> CompanionJordanForm[F]: ...
    @overload
    @staticmethod
    def of(A: MatrixLike, field: Field[F], backend: None = None) -> CompanionJordanForm[F]: ...
    @overload
    @staticmethod
    def of(
        A: MatrixLike, field: Field[F] | str | None = None, backend: str | None = None
    ) -> CompanionJordanForm[Scalar]: ...
    @staticmethod
    def of(A: MatrixLike, field: FieldLike = None, backend: str | None = None) -> object:
        """Compute the form of A over `field`. The arguments are given as `solve` takes them.

        >>> pm.CompanionJordanForm.of([[0, -1], [1, 0]])
        <CompanionJordanForm over QQ: (x^2 + 1)>
        >>> pm.CompanionJordanForm.of([[0, -1], [1, 0]], field="GF(2)")
        <CompanionJordanForm over GF(2): (x + 1)^2>
        """
        (matrix,) = read_exact(0, [A], field, backend, "the companion-Jordan form").matrices
        size_of(matrix, "A")
        return CompanionJordanForm(matrix, primary_components(matrix))

    @property
    def field(self) -> Field[E]:
        """The field of the entries, over which the characteristic polynomial is factored.

        >>> print(pm.CompanionJordanForm.of([[1, 2], [3, 4]]).field)
        QQ
        """
        return self.A.field

    @property
    def blocks(self) -> tuple[Block[E], ...]:
        """The blocks, in the order in which they stand on the diagonal of `matrix`.

        >>> pm.CompanionJordanForm.of([[2, 1, 0], [0, 2, 0], [0, 0, 2]]).blocks
        (<Block (x - 2)^2>, <Block (x - 2)>)
        """
        return tuple(chain(*(component.blocks for component in self._components)))

    @property
    def matrix(self) -> Matrix[E]:
        """The canonical matrix, which is the direct sum of the matrices of the blocks.

        >>> print(pm.CompanionJordanForm.of([[0, 1], [-4, 4]]).matrix)
        [[2, 1],
         [0, 2]]
        """
        return self._matrix

    @cached_property
    def _matrix(self) -> Matrix[E]:
        return direct_sum([component.matrix for component in self._components])

    @property
    def basis(self) -> Matrix[E]:
        """An invertible matrix P with A @ P == P @ matrix. It is computed on first use.

        >>> form = pm.CompanionJordanForm.of([[0, 1], [-4, 4]])
        >>> print(form.basis**-1 @ form.A @ form.basis)
        [[2, 1],
         [0, 2]]
        """
        return self._basis

    @cached_property
    def _basis(self) -> Matrix[E]:
        return side_by_side([c.basis for c in tracked("basis", self._components)])

    @property
    def elementary_divisors(self) -> tuple[Polynomial[E], ...]:
        """The polynomials factor^size, one for each block.

        >>> form = pm.CompanionJordanForm.of([[2, 1, 0], [0, 2, 0], [0, 0, 2]])
        >>> print(*form.elementary_divisors, sep=", ")
        x^2 - 4*x + 4, x - 2
        """
        return tuple(block.factor**block.size for block in self.blocks)

    @property
    def invariant_factors(self) -> tuple[Polynomial[E], ...]:
        """The nonconstant invariant factors; each divides the next.

        >>> form = pm.CompanionJordanForm.of([[1, 0, 0], [0, 1, 0], [0, 0, 2]])
        >>> print(*form.invariant_factors, sep=", ")
        x - 1, x^2 - 3*x + 2
        """
        by_rank = zip_longest(*(component.blocks for component in self._components))
        largest_first = [
            product(self.field, (b.factor**b.size for b in blocks if b)) for blocks in by_rank
        ]
        return tuple(reversed(largest_first))

    @property
    def minimal_polynomial(self) -> Polynomial[E]:
        """The monic polynomial of least degree that vanishes at A.

        >>> print(pm.CompanionJordanForm.of([[2, 0], [0, 2]]).minimal_polynomial)
        x - 2
        """
        return product(self.field, (c.factor ** c.sizes[0] for c in self._components))

    @property
    def is_nonderogatory(self) -> bool:
        """Whether each factor has only one block, so that each eigenspace is a line.

        >>> pm.CompanionJordanForm.of([[2, 1], [0, 2]]).is_nonderogatory
        True
        >>> pm.CompanionJordanForm.of([[2, 0], [0, 2]]).is_nonderogatory
        False
        """
        return all(len(component.sizes) == 1 for component in self._components)

    def conjugator(self, B: MatrixLike) -> Matrix[E] | None:
        """Return an invertible S with A @ S == S @ B, or None if A and B are not similar.

        >>> form = pm.CompanionJordanForm.of([[1, 2], [3, 4]])
        >>> S = form.conjugator([[0, 1], [2, 5]])
        >>> print(S**-1 @ form.A @ S)
        [[0, 1],
         [2, 5]]
        """
        if is_matrix(B):
            require_same(self.field, B.field)
        other = CompanionJordanForm.of(B, self.field)
        if other.blocks != self.blocks:
            return None
        return other.basis.transpose().solve(self.basis.transpose()).transpose()

    def __repr__(self) -> str:
        blocks = shorten(" ".join(map(str, self.blocks)), 120)
        return f"<CompanionJordanForm over {shorten(self.field.name)}: {blocks}>"

    def _repr_latex_(self) -> str:
        return self.matrix._repr_latex_()
