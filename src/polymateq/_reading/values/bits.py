"""Integers in an extension of a finite field, where people often mean an element by its digits."""

from collections.abc import Iterable

from polymateq._algebra.spec import FieldSpec, in_generators
from polymateq._errors import FieldError
from polymateq._reading.context import remark
from polymateq._syntax import tree
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Atom, Literal, Node, Number, Power, Product, Sum


class Bits(Literal):
    """A number such as 0x1b or 0b101."""

    __slots__ = ()


def with_bits_read(node: Node, spec: FieldSpec) -> Node:
    """Replace each number such as 0x1b by the element of GF(2^k) that has these bits."""

    def meaning(atom: Atom) -> Node:
        if not isinstance(atom, Bits):
            return atom
        if spec.characteristic != 2 or spec.degree == 1:
            raise FieldError(
                f"{shorten(atom.name)} is a number in another base, which gives the bits of an "
                "element of GF(2^k); in another field, write it in decimal"
            )
        if (bits := int(atom.name, 0)) >> spec.degree:
            raise FieldError(f"{shorten(atom.name)} has more than {spec.degree} bits")
        remark(f"Bit k of a number is the coefficient of {spec.generators[0].name}^k.")
        return in_generators(spec, [bits >> k & 1 for k in range(spec.degree)])

    return tree.substitute(node, meaning)


def remark_on_integers(nodes: Iterable[Node], spec: FieldSpec) -> None:
    """Tell the user if an integer was reduced modulo p. The field must be GF(p^k) with k > 1."""
    p, generator = spec.characteristic, spec.generators[0].name
    if any(_reaches(node, p) for node in nodes):
        instead = f"in {generator}, or by its bits as in 0x03" if p == 2 else f"in {generator}"
        remark(f"Integers were reduced modulo {p}. Any other element is written {instead}.")


def _reaches(node: Node, bound: int) -> bool:
    """Say whether a numerator or denominator in the tree is at least `bound` in absolute value."""
    match node:
        case Number(value):
            return max(abs(value.numerator), value.denominator) >= bound
        case Sum(parts) | Product(parts):
            return any(_reaches(part, bound) for part in parts)
    return isinstance(node, Power) and _reaches(node.base, bound)
