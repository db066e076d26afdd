"""The solutions of linear equations, a flat (an affine space of matrices), in one formula."""

from collections.abc import Sequence

from polymateq._algebra.scalar import Scalar
from polymateq._delta.flat import Flat
from polymateq._engine.formulas import naming
from polymateq._engine.linear.problem import LinearProblem, in_entries
from polymateq._engine.linear.selecting import Selected
from polymateq._results.values.general_form import GeneralForm, in_names
from polymateq._syntax.document import Prose, joined, prose
from polymateq._syntax.tree import Symbol
from polymateq._writing.text import text

_SHORT_DIMENSION, _SHORT_LENGTH = 16, 400


def names_at(problem: LinearProblem, places: Sequence[int]) -> tuple[str, ...]:
    """Return names for the entries of X at these places, which are numbered row by row."""
    return naming.names_at(problem.K.spec, problem.shape, places, problem.wording)


def general_form(problem: LinearProblem, flat: Flat[Scalar], names: tuple[str, ...]) -> GeneralForm:
    """Return the base point plus a multiple of each direction, with these names as coefficients."""
    cells = in_names(flat.point, list(flat.directions()), names)
    return GeneralForm(names, (), (), cells, flat.point.field.spec, problem.wording)


def is_short(problem: LinearProblem, flat: Flat[Scalar]) -> bool:
    return 0 < flat.dimension <= _SHORT_DIMENSION and problem.is_small


def for_any(form: GeneralForm, numbers: str = "") -> Prose:
    """Return the sentence "X = ..., for any a, b", where `numbers` may say of what kind they
    are.
    """
    names = joined(", ", map(Symbol, form.parameters))
    kind = f"{numbers}{'s' * (len(form.parameters) > 1)} " if numbers else ""
    return prose(f"{{}}, for any {kind}{{}}.", form._inline, names)


def of_selection(problem: LinearProblem, selected: Selected) -> Prose | None:
    """Return a short formula for the affine space or lattice that conditions leave, or None."""
    if not selected.is_decided or not (flat := selected.narrowed) or not is_short(problem, flat):
        return None
    if selected.cut.integral:
        if (lattice := selected.lattice) is None:
            return None
        places = [(0, j) for j in range(lattice.dimension)]
        names = naming.entry_names(problem.K.spec, places, problem.wording.letters)
        sentence = for_any(general_form(problem, lattice, names), "integer")
    elif numbers := selected.free_entries:
        form, free = in_entries(flat)
        numbers = "" if numbers == "any" else f"{numbers} number"
        sentence = for_any(general_form(problem, form, names_at(problem, free)), numbers)
    else:
        return None
    return sentence if len(text(sentence)) <= _SHORT_LENGTH else None
