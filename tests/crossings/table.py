"""The cells of the table: each kind, over each ring, with each condition and with seeded pairs."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from random import Random

import polymateq as pm
from tests.crossings import conditions
from tests.crossings.conditions import CONDITIONS, FOR_ANY_SHAPE, PLAIN
from tests.crossings.kinds import KINDS, Exponential, planted_matrices
from tests.crossings.rings import RINGS, text_of

PAIRS, BARE = 20, 8
"""How many cells of one kind and one ring have two conditions, and how many have none."""


@dataclass(frozen=True)
class Cell:
    kind: str
    form: object
    K: object
    conditions: tuple[str, ...]
    shape: tuple[int, int]
    P: str
    """The planted solution. It meets the conditions, if any of the planted matrices does."""

    def __str__(self):
        return f"{self.text} over {self.K.name}"

    @cached_property
    def asked(self):
        return [text.format(**conditions.constants(self.shape)) for text in self.conditions]

    @cached_property
    def text(self):
        equation, definition = self.form.text(self.K, self.P)
        if equation.startswith("X = ") and "=" in "".join(self.asked):
            equation = f"{equation.removeprefix('X = ')} = X"  # or it would be a definition of X
        return ", ".join([equation, *self.asked, definition])

    @property
    def is_a_system(self):
        """Whether the equation that is solved is neither linear nor f(X) = A."""
        is_linear = self.kind == "linear" or str(self.form) == "X + X + X"
        return self.kind in ("system", "subspace") or (is_linear and "X^T X = I" in self.conditions)

    @property
    def bare(self):
        return replace(self, conditions=())

    def equation(self, backend=None):
        return pm.PolyMatrixEquation(self.text, field=self.K.field, backend=backend)

    def solve(self, backend=None):
        """With the conditions in the text of the equation."""
        if self.K.field is None:
            return pm.solve_modulo(self.text, self.K.n)
        return self.equation(backend).solve()

    def command(self):
        """With the conditions as options."""
        place = ["--field", self.K.field] if self.K.field else ["--modulo", str(self.K.n)]
        return ["solve", self.bare.text, *place, *(f"--where={text}" for text in self.asked)]

    def meets(self, X):
        plain = PLAIN | {"stabilizing": getattr(self.form, "is_stabilizing", None)}
        return all(plain[text](self.K, X) for text in self.conditions)

    def has(self, X):
        """Whether X is a solution, judged without the library."""
        is_in_the_ring = X.shape == self.shape and all(map(self.K.has, X.flat))
        return is_in_the_ring and self.form.is_solved(self.K, X, self.P) and self.meets(X)

    @property
    def makes_sense(self):
        """Whether the plain definitions apply. Where they do not, the library must refuse."""
        K, asked = self.K, set(self.conditions)
        needs_numbers = self.kind in ("exp", "principal value", "expression")
        return not (
            (needs_numbers and (K.is_finite or K.has_parameter))
            or (asked & conditions.OF_NUMBERS.keys() and not K.has_order)
            or ("stabilizing" in asked and not self._may_stabilize)
            or (asked & conditions.OF_FIELDS.keys() and not K.is_field)
            or (asked - FOR_ANY_SHAPE and self.shape[0] != self.shape[1])
            or ("tr(X) = 1/2" in asked and not K.is_unit(K.number(2)))
        )

    @property
    def _may_stabilize(self):
        is_first = not any(text.startswith(("X^2", "X^-1")) for text in self.conditions)
        has_numbers = self.K.has_order and not (self.K.has_parameter and "t" in self.P)
        return hasattr(self.form, "is_stabilizing") and has_numbers and is_first

    def neighbours(self, random):
        """Cells with the same planted matrix, and another form, ring or condition."""
        others = [(), *((text,) for text in random.sample(CONDITIONS, 4))]
        yield from (replace(self, conditions=asked) for asked in others)
        cells = [replace(self, kind=kind, form=form) for kind in KINDS for form in KINDS[kind]]
        cells += [replace(self, K=K) for K in RINGS if K.field]
        fitting = [c for c in cells if c != self and self.shape in c.form.shapes]
        fitting = [c for c in fitting if self.P in c.form.planted(c.K, self.shape)]
        yield from random.sample(fitting, min(len(fitting), 8))


def cell(kind, K, asked, seed):
    random = Random(f"{kind} {K.name} {asked} {seed}")
    form = random.choice(KINDS[kind])
    may_be_larger = not K.has_parameter and not (K.is_finite and len(K.elements) > 2)
    shape = form.shapes[-1 if may_be_larger and random.random() < 1 / 3 else 0]
    pool = form.planted(K, shape)
    if K.is_finite and not isinstance(form, Exponential):
        rows = [random.choices(K.samples, k=shape[1]) for _ in range(shape[0])]
        is_fit = getattr(form, "_at", lambda *_: True)(K, K.value(text_of(rows)))
        pool = [*pool, *[text_of(rows)] * (len(pool) // 3 if is_fit else 0)]
    elif K.has_parameter:
        pool = [P for P in pool if "t" in P] or pool
    found = Cell(kind, form, K, asked, shape, random.choice(pool))
    if found.makes_sense:
        fitting = [P for P in pool if found.meets(K.value(P))]
        return replace(found, P=random.choice(fitting or pool))
    return found


def places(seed=0):
    """The arguments of `cell`, for the whole table. Another seed has other pairs and matrices."""
    for kind, K in product(KINDS, RINGS):
        if kind == ("families" if K.is_finite else "high power"):
            continue
        if kind == "expression" and K.has_parameter:  # a formula in t takes no conditions
            continue
        random = Random(f"{kind} {K.name} {seed}")
        pairs = [tuple(random.sample(CONDITIONS, 2)) for _ in range(PAIRS)]
        yield from ((kind, K, (), f"{seed}.{number}") for number in range(BARE))
        yield from ((kind, K, asked, seed) for asked in (*zip(CONDITIONS), *pairs))


def others(cell):
    """Texts of matrices to ask about, of which most are no solutions."""
    return planted_matrices(cell.K, cell.shape)
