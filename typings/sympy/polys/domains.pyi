from typing import Any

from sympy import Expr, Poly

class AlgebraicField:
    def __init__(self, ground: object, extension: tuple[Poly, Expr]) -> None: ...
    def new(self, descending: list[Any]) -> Any: ...
