"""The `Matrix` protocol, and the checks of operands that all backends share.

The methods are generic defaults, which a backend may override. The functions `stored`,
`rational_root`, `settle`, `denominator` and `lifts` let the rest of the package call the private
hooks of the same names.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from operator import matmul
from typing import (
    TYPE_CHECKING,
    ClassVar,
    Protocol,
    TypeAlias,
    TypeGuard,
    TypeVar,
    overload,
    runtime_checkable,
)

from polymateq._algebra.algorithms.constructions import compositional_inverse
from polymateq._algebra.algorithms.elimination import characteristic_polynomial, row_reduce
from polymateq._algebra.algorithms.evaluation import evaluate_at_matrix, power, size_of
from polymateq._algebra.algorithms.growth import check_shape, check_square, whole_number
from polymateq._algebra.expressions import cells_of, same_values
from polymateq._algebra.matrix_wrapper import MatrixWrapper, held
from polymateq._algebra.phrases import preview, width_in_repr
from polymateq._algebra.scalar import E, Scalar, coerce, require_same
from polymateq._algebra.shortcut import ShortcutAnswer
from polymateq._errors import InconsistentError, InputTypeError, NotInvertibleError, ShapeError
from polymateq._lazy import lazy
from polymateq._syntax.document import Table
from polymateq._syntax.printing import aligned, shorten

if TYPE_CHECKING:
    import sympy

    from polymateq._algebra import field as fields
    from polymateq._algebra import polynomial as polynomials
    from polymateq._algebra.functions.ratio import Ratio
    from polymateq._numbers.fields import fingerprints
    from polymateq._numbers.roots import enclosure as enclosures
    from polymateq._reading import operands
    from polymateq._writing import arrays, latex, symbolic
    from polymateq._writing import text as plain_text
else:
    arrays = lazy("polymateq._writing.arrays")
    enclosures = lazy("polymateq._numbers.roots.enclosure")
    fields = lazy("polymateq._algebra.field")
    fingerprints = lazy("polymateq._numbers.fields.fingerprints")
    latex = lazy("polymateq._writing.latex")
    operands = lazy("polymateq._reading.operands")
    plain_text = lazy("polymateq._writing.text")
    polynomials = lazy("polymateq._algebra.polynomial")
    symbolic = lazy("polymateq._writing.symbolic")
    sympy = lazy("sympy")

_Stored = TypeVar("_Stored", covariant=True)


@runtime_checkable
class Matrix(Protocol[E]):
    """An immutable matrix over an exact field.

    Make one with `Field.matrix`. `A @ B` is the matrix product and `c * A` a scalar multiple; `+`,
    `-` and integer powers work as usual. `A[i, j]` is an entry, counted from 0, and iteration gives
    the rows. Both operands must be over the same field and backend.

    >>> X = pm.field("QQ").matrix("[2 1/4; 0 2]")
    >>> print(X @ X)
    [[4, 1],
     [0, 4]]

    A backend's subclass has to supply only `field`, `shape` and `rows`.
    """

    __slots__ = ()
    _is_deferred: ClassVar[bool] = False
    """Whether the field is costly to build, so that `==` is left to this matrix's own method."""

    @property
    @abstractmethod
    def field(self) -> fields.Field[E]:
        """The field of the entries.

        >>> print(pm.field("GF(7)").matrix("[1 2; 3 4]").field)
        GF(7)
        """

    @property
    @abstractmethod
    def shape(self) -> tuple[int, int]:
        """The number of rows and the number of columns.

        >>> pm.field("QQ").matrix("[1 2 3; 4 5 6]").shape
        (2, 3)
        """

    @abstractmethod
    def rows(self) -> tuple[tuple[E, ...], ...]:
        """Return the entries as a tuple of rows, each a tuple of field elements.

        >>> first, second = pm.field("QQ").matrix("[1 2; 3 4]").rows()
        >>> print(*second)
        3 4
        """

    def __getitem__(self, place: tuple[int, int]) -> E:
        i, j = checked_place(self, place)
        return self.rows()[i][j]

    def __iter__(self) -> Iterator[tuple[E, ...]]:
        return iter(self.rows())

    def _nonzero(self, i: int, columns: Sequence[int] | None = None) -> dict[int, E]:
        """Return {column: entry} for the nonzero entries of row i, among `columns` if given."""
        columns = range(self.shape[1]) if columns is None else columns
        return {j: e for j, e in zip(columns, self.take([i], columns).rows()[0], strict=True) if e}

    def is_zero(self) -> bool:
        """Say whether every entry is 0.

        >>> N = pm.field("QQ").matrix("[0 1; 0 0]")
        >>> N.is_zero(), (N @ N).is_zero()
        (False, True)
        """
        return not any(map(any, self.rows()))

    def transpose(self) -> Matrix[E]:
        """Return the transpose. Complex entries are not conjugated.

        >>> print(pm.field("QQ").matrix("[1 2; 3 4]").transpose())
        [[1, 3],
         [2, 4]]
        """
        flat = list(chain(*zip(*self.rows(), strict=True)))
        return self.field.build_matrix(self.shape[::-1], flat)

    @property
    def T(self) -> Matrix[E]:
        """The transpose, as `transpose` returns it.

        >>> print(pm.field("QQ").matrix("[1; 2]").T)
        [[1, 2]]
        """
        return self.transpose()

    def tolist(self) -> list[list[E]]:
        """Return the entries as a new list of rows, each a list of field elements.

        >>> K = pm.field("QQ")
        >>> K.identity(2).tolist() == [[K.one, K.zero], [K.zero, K.one]]
        True
        """
        return list(map(list, self.rows()))

    def trace(self) -> E:
        """Return the sum of the diagonal entries of a square matrix.

        >>> print(pm.field("QQ").matrix("[1 2; 3 4]").trace())
        5
        """
        return sum((self[i, i] for i in range(size_of(self))), self.field.zero)

    def det(self) -> E:
        """Return the determinant of a square matrix.

        >>> print(pm.field("QQ").matrix("[1 2; 3 4]").det())
        -2
        """
        return (-self).charpoly()(0)

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> Matrix[E]:
        """Return the submatrix on these rows and columns, in the order given.

        >>> print(pm.field("QQ").matrix("[1 2 3; 4 5 6]").take([1], [2, 0]))
        [[6, 4]]
        """
        check_shape(len(rows), len(columns))
        entries = self.rows()
        flat = [entries[i][j] for i in rows for j in columns]
        return self.field.build_matrix((len(rows), len(columns)), flat)

    def beside(self, *others: Matrix[E]) -> Matrix[E]:
        """Return the block matrix [self | others...]. All must have the same number of rows.

        >>> K = pm.field("QQ")
        >>> print(K.identity(2).beside(K.matrix("[5; 6]")))
        [[1, 0, 5],
         [0, 1, 6]]
        """
        shape = joined_shape(self, others)
        pieces = zip(*(M.rows() for M in (self, *others)), strict=True)
        return self.field.build_matrix(shape, [e for row in pieces for e in chain(*row)])

    def __add__(self, other: Matrix[E]) -> Matrix[E]:
        other = checked_term(self, other)
        pairs = zip(chain(*self.rows()), chain(*other.rows()), strict=True)
        return self.field.build_matrix(self.shape, [a + b for a, b in pairs])

    def __mul__(self, scalar: E | int | Fraction) -> Matrix[E]:
        c = checked_scalar(self, scalar)
        return self.field.build_matrix(self.shape, [c * e for e in chain(*self.rows())])

    def __matmul__(self, other: Matrix[E]) -> Matrix[E]:
        other = checked_factor(self, other)
        columns, zero = other.transpose().rows(), self.field.zero
        flat = [
            sum((a * b for a, b in zip(row, column, strict=True) if a and b), zero)
            for row in self.rows()
            for column in columns
        ]
        return self.field.build_matrix((self.shape[0], other.shape[1]), flat)

    def __rmul__(self, scalar: E | int | Fraction) -> Matrix[E]:
        return self * scalar

    def __neg__(self) -> Matrix[E]:
        return self * -1

    def __sub__(self, other: Matrix[E]) -> Matrix[E]:
        other = checked_term(self, other)
        return self + -other

    def __pow__(self, exponent: int) -> Matrix[E]:
        n, exponent = size_of(self), whole_number(exponent, "an exponent")
        if exponent == 0:
            return self.field.identity(n)
        return power(self if exponent > 0 else self.inverse(), abs(exponent), matmul, check_growth)

    def rref(self) -> tuple[Matrix[E], tuple[int, ...]]:
        """Return the reduced row echelon form, and the indices of its pivot columns.

        >>> R, pivots = pm.field("QQ").matrix("[1 2 3; 2 4 7]").rref()
        >>> print(R)
        [[1, 2, 0],
         [0, 0, 1]]
        >>> pivots
        (0, 2)
        """
        rows, pivots = row_reduce(self.rows(), self.shape[1])
        return self.field.build_matrix(self.shape, list(chain(*rows))), tuple(pivots)

    def rank(self) -> int:
        """Return the rank.

        >>> pm.field("QQ").matrix("[1 2; 2 4]").rank()
        1
        """
        return len(self.rref()[1])

    def kernel(self) -> Matrix[E]:
        """Return a matrix whose columns are a basis of the null space {v : self @ v = 0}.

        It has one column for each column of `rref` that has no pivot, and so may have none.

        >>> print(pm.field("QQ").matrix("[1 2; 2 4]").kernel())
        [[-2],
         [ 1]]
        """
        reduced, pivots = self.rref()
        free = sorted(set(range(self.shape[1])) - set(pivots))
        entries = {(i, j): self.field.one for j, i in enumerate(free)}
        for i, row in zip(pivots, reduced.take(range(len(pivots)), free).rows(), strict=True):
            entries |= {(i, j): -entry for j, entry in enumerate(row) if entry}
        return self.field.build_sparse((self.shape[1], len(free)), entries)

    def solve(self, right: Matrix[E]) -> Matrix[E]:
        """Return one solution X of the linear system self @ X = right.

        Free variables are set to 0; `kernel` gives the other solutions. Raise `InconsistentError`
        if there is no solution.

        >>> K = pm.field("QQ")
        >>> print(K.matrix("[1 2; 3 4]").solve(K.matrix("[5; 11]")))
        [[1],
         [2]]
        """
        unknowns = self.shape[1]
        reduced, pivots = self.beside(right).rref()
        if pivots and pivots[-1] >= unknowns:
            raise InconsistentError("the linear system is inconsistent")
        values = reduced.take(range(len(pivots)), range(unknowns, reduced.shape[1]))
        entries = {
            (i, j): entry
            for i, row in zip(pivots, values.rows(), strict=True)
            for j, entry in enumerate(row)
        }
        return self.field.build_sparse((unknowns, right.shape[1]), entries)

    def inverse(self) -> Matrix[E]:
        """Return the inverse of a square matrix, or raise `NotInvertibleError` if it has none.

        >>> print(pm.field("QQ").matrix("[2 1; 1 1]").inverse())
        [[ 1, -1],
         [-1,  2]]
        """
        try:
            return self.solve(self.field.identity(size_of(self)))
        except InconsistentError:
            raise NotInvertibleError("the matrix is singular") from None

    def charpoly(self) -> polynomials.Polynomial[E]:
        """Return the characteristic polynomial det(xI - self) of a square matrix.

        >>> print(pm.field("QQ").matrix("[1 2; 3 4]").charpoly())
        x^2 - 5*x - 2
        """
        size_of(self)
        return characteristic_polynomial(self.field, self.rows())

    def evaluate(self, f: polynomials.Polynomial[E]) -> Matrix[E]:
        """Return f(self), for a square matrix and a polynomial f over the same field.

        >>> K = pm.field("QQ")
        >>> print(K.matrix("[1 1; 0 1]").evaluate(K.polynomial("x^3 + 1")))
        [[2, 3],
         [0, 2]]
        """
        return evaluate_at_matrix(f, self)

    def krylov(self, v: Matrix[E], length: int) -> Matrix[E]:
        """Return the Krylov matrix [v | Av | ... | A^(length-1) v], where A is this matrix.

        `length` must be positive.

        >>> K = pm.field("QQ")
        >>> print(K.matrix("[2 0; 0 3]").krylov(K.matrix("[1; 1]"), 3))
        [[1, 2, 4],
         [1, 3, 9]]
        """
        check_shape(v.shape[0], v.shape[1] * whole_number(length, "the length"))
        vectors = [v]
        while len(vectors) < length:
            vectors.append(self @ vectors[-1])
        return v.beside(*vectors[1:])

    def polynomial_root(
        self, p: polynomials.Polynomial[E], minimal: polynomials.Polynomial[E]
    ) -> Matrix[E]:
        """Return the polynomial X in this matrix with p(X) = self and minimal polynomial `minimal`.

        Such an X must exist; the result is not checked. It is q(self), where q(p(x)) = x modulo
        `minimal`. To find solutions without knowing their minimal polynomials, use
        `polymateq.solve`.

        >>> K = pm.field("QQ")
        >>> A = K.matrix("[4 5; 0 9]")
        >>> print(A.polynomial_root(K.polynomial("x^2"), K.polynomial("(x - 2)(x - 3)")))
        [[2, 1],
         [0, 3]]
        """
        return compositional_inverse(p, minimal)(self)

    def _rational_root(self, f: Ratio[E], minimal: polynomials.Polynomial[E]) -> Matrix[E]:
        return self.polynomial_root(f.near(minimal), minimal)

    def _settle(self, p: polynomials.Polynomial[E]) -> ShortcutAnswer[E] | None:
        return None

    def _denominator(self) -> int:
        return 1

    def _lifts(self, solve: ModularSolver[E]) -> Iterator[Matrix[E]]:
        return iter(())

    def to_strings(self) -> list[list[str]]:
        """Return the entries as rows of text, which `Field.matrix` reads back.

        >>> pm.field("QQ").matrix("[1 0.5; 0 3]").to_strings()
        [['1', '1/2'], ['0', '3']]
        """
        return [[self.field.format(entry) for entry in row] for row in self.rows()]

    def to_sympy(self) -> sympy.Matrix:
        """Return the matrix as an exact SymPy matrix.

        >>> pm.field("QQ<sqrt(2)>").matrix([["sqrt(8)", 1]]).to_sympy()
        Matrix([[2*sqrt(2), 1]])
        """
        return symbolic.matrix(self.field.spec, cells_of(self))

    def to_numpy(self) -> arrays.Array:
        """Return a NumPy array of rounded floats or complex numbers; over GF(p), of integers.

        This needs NumPy. The field must be QQ, a number field or GF(p).

        >>> pm.field("QQ").matrix("[1/2 1/4]").to_numpy().tolist()
        [[0.5, 0.25]]
        """
        return arrays.to_array(self)

    def enclosure(self, digits: int = 15) -> enclosures.Enclosures:
        """Return, for each entry, a disc of radius at most 10^-digits that provably contains it.

        The result is rows of `Enclosure`s. The field must be QQ or a number field.

        >>> A = pm.field("QQ<sqrt(2)>").matrix([[1, "sqrt(2)"]])
        >>> A.enclosure(20)[0][1].decimal(10)
        '1.4142135624'
        """
        return enclosures.enclose_matrix(self, digits)

    def to_latex(self) -> str:
        r"""Return the matrix as LaTeX, without dollar signs.

        >>> print(pm.field("QQ").matrix("[1 2; 3 4]").to_latex())
        \left[\begin{array}{rr} 1 & 2 \\ 3 & 4 \end{array}\right]
        """
        return latex.math(Table(cells_of(self)))

    def __eq__(self, other: object) -> bool:
        if not is_matrix(other, self.field):
            return operands.has_value(self, other) if is_table(other) else NotImplemented
        if other._is_deferred:
            return NotImplemented
        if self.shape != other.shape:
            return False
        if self.field == other.field:
            return (self - other).is_zero()
        pairs = zip(chain(*self.rows()), chain(*other.rows()), strict=True)
        return same_values(self.field, other.field, pairs)

    def __hash__(self) -> int:
        return fingerprints.of_entries(self)

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self.field, self.shape, list(chain(*self.to_strings())))

    if not TYPE_CHECKING:
        __array_ufunc__ = None  # so that NumPy's operators do not round a matrix behind its back

        def __getattr__(self, name: str) -> object:
            """Supply NumPy's array protocol on demand.

            As properties, its members would be computed by `isinstance(A, Matrix)`.
            """
            if name in ("__array__", "__array_interface__"):
                return arrays.protocol_member(self, name)
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")

    def _stored(self) -> Matrix[E]:
        return self

    def __str__(self) -> str:
        return aligned(self.to_strings())

    def __repr__(self) -> str:
        shown = preview(self, width_in_repr(self.shape[0]))
        return plain_text.captioned("Matrix", self.shape, f"over {shorten(self.field.name)}", shown)

    def _repr_latex_(self) -> str:
        return f"${latex.math(preview(self))}$"


ModularSolver: TypeAlias = Callable[[Callable[[Matrix[E]], Matrix[E]]], Matrix[E] | None]
"""A function that computes a wanted matrix modulo one prime, or returns None to give up.

Its argument is the function that reduces a matrix modulo that prime.
"""


def check_growth(A: Matrix[E]) -> None:
    """Refuse a matrix whose entries would exceed the limits if multiplied with one another."""
    if not A.field.spec.characteristic:
        check_square(A.field, list(chain(*A.rows())))


def _restore(field: fields.Field[E], shape: tuple[int, int], texts: list[str]) -> Matrix[E]:
    return field.build_matrix(shape, [field(text) for text in texts])


@overload
def is_matrix(value: object) -> TypeGuard[Matrix[Scalar]]: ...
@overload
def is_matrix(value: object, like: fields.Field[E]) -> TypeGuard[Matrix[E]]: ...
def is_matrix(value: object, like: object = None) -> bool:
    """Say whether `value` is a `Matrix`. `like` only tells a type checker the type of entry."""
    return Matrix in type(value).__mro__


class _Storable(Protocol[_Stored]):
    def _stored(self) -> _Stored: ...


def stored(value: _Storable[_Stored]) -> _Stored:
    """Return a matrix or a polynomial in its backend's own class, computing it if deferred."""
    return value._stored()


def rational_root(A: Matrix[E], f: Ratio[E], minimal: polynomials.Polynomial[E]) -> Matrix[E]:
    """Return the polynomial X in A with f(X) = A and this minimal polynomial, for a rational f.

    Such an X must exist, as for `Matrix.polynomial_root`.
    """
    return A._rational_root(f, minimal)


def settle(A: Matrix[E], p: polynomials.Polynomial[E]) -> ShortcutAnswer[E] | None:
    """Return all solutions of p(X) = A if the backend has a shortcut to them, and else None."""
    return A._settle(p)


def denominator(A: Matrix[E]) -> int:
    """Return a common denominator of the entries of A, or 1 if the backend has no use for one.

    Multiplying A by it spares the backend from reducing fractions.
    """
    return A._denominator()


def lifts(A: Matrix[E], solve: ModularSolver[E]) -> Iterator[Matrix[E]]:
    """Yield guesses at a matrix over the field of A, from its images modulo primes.

    `solve` computes the images. The matrix is expected to have entries about as small as those of
    A. The caller must check each guess, and a backend may offer none.
    """
    return A._lifts(solve)


def is_table(value: object) -> bool:
    """Say whether `value` is a list, a tuple, or a matrix of another library."""
    return isinstance(value, list | tuple) or len(getattr(value, "shape", ())) == 2


def checked_place(A: Matrix[E], place: tuple[int, int]) -> tuple[int, int]:
    """Return an index [row, column] of A as two nonnegative integers; refuse any other index."""
    if not (isinstance(place, tuple) and len(place) == 2 and hasattr(place[0], "__index__")):
        raise InputTypeError("a matrix is indexed by [row, column]; `take` gives a submatrix")
    return range(A.shape[0])[place[0]], range(A.shape[1])[place[1]]


def checked_scalar(A: Matrix[E], scalar: object) -> E:
    """Return the c of `c * A` as an element of the field of A; refuse a matrix."""
    if is_matrix(scalar, A.field) or isinstance(scalar, MatrixWrapper):
        raise InputTypeError("the product of two matrices is written @, not *")
    return coerce(A.field, scalar)


def _check_field(A: Matrix[E], B: Matrix[E]) -> None:
    if Matrix not in type(B).__mro__:
        raise InputTypeError(f"a {type(B).__name__} is not a Matrix; convert it with K.matrix(...)")
    require_same(A.field, B.field)


def checked_term(A: Matrix[E], B: Matrix[E]) -> Matrix[E]:
    """Return B, unwrapped if it is a `MatrixWrapper`; refuse it if A + B is not defined."""
    _check_field(A, B := held(B))
    if A.shape != B.shape:
        raise ShapeError(f"cannot add matrices of shapes {A.shape} and {B.shape}")
    return B


def checked_factor(A: Matrix[E], B: Matrix[E]) -> Matrix[E]:
    """Return B, unwrapped if it is a `MatrixWrapper`; refuse it if A @ B is not defined."""
    _check_field(A, B := held(B))
    if A.shape[1] != B.shape[0]:
        raise ShapeError(f"cannot multiply matrices of shapes {A.shape} and {B.shape}")
    return B


def joined_shape(A: Matrix[E], others: Sequence[Matrix[E]]) -> tuple[int, int]:
    """Return the shape of [A | others...]; refuse matrices of another field or height."""
    for B in others:
        _check_field(A, B)
        if A.shape[0] != B.shape[0]:
            raise ShapeError(f"matrices of shapes {A.shape} and {B.shape} differ in height")
    return A.shape[0], A.shape[1] + sum(B.shape[1] for B in others)
