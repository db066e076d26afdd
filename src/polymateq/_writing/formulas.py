"""The lines of a formula for a matrix, as prose that can be set as text or as LaTeX."""

import re
from collections.abc import Sequence

from polymateq._syntax.formulas import Definition, MatrixSum, PickedRoot
from polymateq._syntax.tree import ONE, Node, Power, Product, Symbol, sum_node, times
from polymateq._syntax.writer import write_node
from polymateq._writing.latex import latex, latex_node, latex_table
from polymateq._writing.prose import formula


def lines_of(X: MatrixSum, numbers: Sequence[Definition], left: str = "X") -> list[str]:
    """X = ..., then each matrix that it names, then each number."""
    named = {m.name: m.matrix for m in X.multiples if m.name and isinstance(m.matrix, MatrixSum)}
    lines = [_equated(left, X)]
    for name, matrix in named.items():
        lines.append(_equated(name, matrix))
    return [*lines, *map(defined, numbers)]


def _equated(name: str, matrix: MatrixSum) -> str:
    text, typeset = _called(name, matrix.variable)
    if all(m.name for m in matrix.multiples):
        # A matrix takes the place of a symbol once the sum is written, so no name can be mistaken.
        marks = [f"M{number}M" for number in range(len(matrix.multiples))]
        terms = [
            times(m.coefficient, Symbol(mark))
            for m, mark in zip(matrix.multiples, marks, strict=True)
        ]
        node = _over(sum_node(terms), matrix.denominator)
        calls = [_called(m.name or "", m.at) for m in matrix.multiples]
        right = re.sub("M([0-9]+)M", lambda mark: calls[int(mark[1])][0], write_node(node))
        set_right = re.sub(
            r"\\text\{M([0-9]+)M\}", lambda mark: calls[int(mark[1])][1], latex_node(node)
        )
    else:
        table = matrix.table()
        right = f"[{', '.join('[' + ', '.join(map(write_node, row)) + ']' for row in table)}]"
        set_right = latex_table([list(map(latex_node, row)) for row in table])
        if matrix.denominator != ONE:
            right += write_node(Power(matrix.denominator, -1)).removeprefix("1")
            set_right = rf"\frac{{1}}{{{latex_node(matrix.denominator)}}} {set_right}"
    return formula(f"{text} = {right}", f"{typeset} = {set_right}")


def _over(numerator: Node, denominator: Node) -> Node:
    return numerator if denominator == ONE else Product((numerator, Power(denominator, -1)))


def _called(name: str, argument: str | None) -> tuple[str, str]:
    if argument is None:
        return name, latex(name)
    return f"{name}({argument})", f"{latex(name)}({latex(argument)})"


def of_node(node: Node) -> str:
    return formula(write_node(node), latex_node(node))


def defined(definition: Definition) -> str:
    name, value = of_node(Symbol(definition.name)), definition.value
    if not isinstance(value, PickedRoot):
        return f"{name} = {of_node(value)}"
    equation = f"{of_node(value.left)} = {of_node(value.right)}"
    if value.near is not None:
        return f"{name} is the root of {equation} nearest to {of_node(value.near)}"
    return f"{name} is root number {value.value} of {equation}"
