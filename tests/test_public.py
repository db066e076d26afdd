"""What the public names promise: types that are true, docstrings, and examples."""

import inspect
import re
import typing

import pytest

import polymateq as pm
from polymateq import conformance


def public_objects():
    """Each public function and class, and each function or property of a class, with its name."""
    for module in (pm, conformance):
        for name in module.__all__:
            value = getattr(module, name)
            if inspect.isfunction(value) or isinstance(value, type):
                yield name, value
            for member in dir(value) if isinstance(value, type) else ():
                found = inspect.getattr_static(value, member)
                found = getattr(found, "fget", None) or getattr(found, "__func__", found)
                is_ours = str(getattr(found, "__module__", "")).startswith("polymateq")
                is_special = member.endswith("__") and not member.startswith("__attrs")
                if inspect.isfunction(found) and is_ours and (member[0] != "_" or is_special):
                    yield f"{name}.{member}", found


PUBLIC = dict(public_objects())


def test_the_annotations_of_every_public_object_can_be_resolved():
    """Only those that name a type of NumPy cannot, since that library is optional."""
    failing = set()
    for name, value in PUBLIC.items():
        try:
            typing.get_type_hints(value)
        except (NameError, AttributeError):
            failing.add(name)
    assert failing == {"Matrix.to_numpy", "Solution.to_numpy"} and len(PUBLIC) > 300


SELECTIONS = {
    "roots": lambda: pm.solve("X^2 = I_2, symmetric"),
    "logarithms": lambda: pm.solve("exp(X) = [2 1; 1 2], symmetric"),
    "value": lambda: pm.solve("X = sqrt([5 4; 4 5]), symmetric"),
    "linear": lambda: pm.solve("[1 1] X = [1 1], diagonal"),
    "parameter": lambda: pm.solve("X^2 = [t 0; 0 1], invertible", field="CC"),
    "modulo": lambda: pm.solve_modulo("X^2 = I_2", 6),
}


@pytest.mark.parametrize("kind", SELECTIONS)
def test_a_selection_has_every_member_of_a_solution_set(kind):
    """`solve` is typed to return a SolutionSet. What cannot apply raises one of our errors."""
    chosen = SELECTIONS[kind]()
    assert type(chosen) is pm.Selection
    for name in (name for name in dir(pm.SolutionSet) if name[0] != "_"):
        ours, theirs = (getattr(owner, name) for owner in (pm.Selection, pm.SolutionSet))
        assert callable(ours) == callable(theirs)
        assert not callable(ours) or [*inspect.signature(ours).parameters] == [
            *inspect.signature(theirs).parameters
        ]
        try:
            value = getattr(chosen, name)
            if callable(ours) and name != "check":
                value(*["CC"] * (name == "over"))
        except pm.PolymateqError as error:
            assert str(error)


def test_a_selection_shows_its_equation_and_refuses_whole_families():
    chosen = pm.solve("X^2 = [1 0; 0 4], tr(X) = 3")
    assert (str(chosen.p), chosen.A, chosen.field_name) == ("x^2", [[1, 0], [0, 4]], "QQ")
    assert list(chosen.integer_solutions()) == [[[1, 0], [0, 2]]] and chosen.exceptional == ()
    assert SELECTIONS["parameter"]().exceptional == ("t", "t - 1")
    assert SELECTIONS["modulo"]().field_name == "ZZ/6"
    with pytest.raises(pm.InputError, match="without its conditions"):
        chosen.families()


# These are hooks for backends and strategies, errors, or shown in the example of their class.
WITHOUT_EXAMPLE = re.compile(
    r"Backend\.|Strategy\.|Field\.(build_|factor)|.*Error$|Case\.(status|.*count|value)|Check\.reason"
)


def test_every_public_name_has_a_docstring_and_an_example():
    """A member of a selection shares the example of its namesake in `SolutionSet`."""
    for name, value in PUBLIC.items():
        if name.endswith("__"):
            continue
        assert value.__doc__, name
        shown = PUBLIC.get(name.replace("Selection.", "SolutionSet."), value)
        assert ">>>" in shown.__doc__ or WITHOUT_EXAMPLE.match(name), name
