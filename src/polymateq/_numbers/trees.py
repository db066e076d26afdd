"""Between the elements of a field and expression trees in its generators."""

from polymateq._algebra.field import Field
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec
from polymateq._syntax import tree
from polymateq._syntax.tree import Node, Number, RootOf, Symbol


def value_in(K: Field[E], node: Node) -> E:
    """The value of an expression whose leaves are generators and parameters of the field."""
    generators, places = K.generators(), K.spec._places
    return tree.evaluate(node, K.rational, lambda atom: generators[places[atom]])


def tree_of(K: Field[E], element: E) -> Node:
    """An element of a field without parameters, in the generators."""
    spec = K.spec
    terms = zip(spec._in_monomials(K._as_coordinates(element)), spec._exponents, strict=False)
    return tree.sum_node(
        [tree.term_node(Number(c), zip(spec._places, e, strict=True)) for c, e in terms if c]
    )


def absolute(spec: FieldSpec, node: Node) -> Node:
    """An element of a field of characteristic 0, free of names that only this field knows."""
    meanings: dict[Node, Node] = {Symbol("i"): tree.IMAGINARY_UNIT}
    if spec._symbol:
        modulus = tree.polynomial_node(Number(c) for c in spec.modulus)
        meanings[Symbol(spec._symbol)] = RootOf(modulus, 0)
    return tree.substitute(node, lambda atom: meanings.get(atom, atom))
