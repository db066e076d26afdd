"""From expression trees to the elements of a field, and from one field's names to another's."""

from polymateq._algebra.field import Field
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import RATIONALS, FieldSpec, atoms_of, constants, symbol_of
from polymateq._errors import FieldError
from polymateq._syntax import tree
from polymateq._syntax.tree import Atom, Node, Number, RootOf, Symbol


def value_in(K: Field[E], node: Node) -> E:
    """Return the value of an expression whose atoms are generators and parameters of K."""
    generators, places = K.generators(), atoms_of(K.spec)
    return tree.evaluate(node, K.rational, lambda atom: generators[places[atom]])


def carried(node: Node, target: FieldSpec = RATIONALS) -> Node:
    """Rewrite an expression so that it keeps its value when it is read in the target field.

    Each name knows its *home*, the field that it came from. A parameter stays a parameter, and a
    generator of another field becomes the complex number that it is. `FieldError` is raised for a
    generator of another finite field, and for a parameter named like a number of the target.
    """

    def meaning(atom: Atom) -> Node:
        if not isinstance(atom, Symbol) or not isinstance(home := atom.home, FieldSpec):
            return atom
        if atom.name in home.parameters:
            if atom in atoms_of(constants(target)):
                raise FieldError(f"the parameter {atom.name} is not the number of {target.name}")
            return atom
        if constants(home) == constants(target):
            return atom
        if home.characteristic:
            raise FieldError(f"there is no fixed embedding of {home.name} in {target.name}")
        if not symbol_of(home):
            return tree.IMAGINARY_UNIT
        return RootOf(tree.polynomial_node(map(Number, home.modulus)), 0)

    return tree.substitute(node, meaning)
