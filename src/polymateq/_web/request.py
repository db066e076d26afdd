"""A question from the page. It is text throughout, and can change no limit."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import attrs

from polymateq._api import solve, solve_modulo
from polymateq._errors import InputError
from polymateq._reading.arguments import ABSENT
from polymateq._reading.converters.equations import is_equation
from polymateq._reading.problems import stated_modulus
from polymateq._results.core.selection import Selection
from polymateq._results.core.solution_set import SolutionSet


@attrs.frozen
class Request:
    equation: str = ""
    """The equation, or a polynomial on the first line with its matrix under it."""
    field: str = ""
    modulus: str = ""
    size: str = ""
    where: str = ""

    @classmethod
    def of(cls, members: Mapping[str, object]) -> Request:
        """Build a request from the members of a JSON object, ignoring unknown ones."""
        return cls(*(str(members.get(name) or "") for name in attrs.fields_dict(cls)))

    @property
    def is_congruence(self) -> bool:
        field, modulus = self.field.strip(), self.modulus.strip()
        if field and modulus:
            raise InputError("give a field or a modulus, and not both")
        return bool(modulus) or (not field and stated_modulus(self.equation) is not None)

    @property
    def operands(self) -> tuple[str, ...]:
        first, _, rest = self.equation.strip().partition("\n")
        return (first, rest) if rest and not is_equation(self.equation) else (self.equation,)

    @property
    def options(self) -> dict[str, str | int]:
        """The arguments of `solve` or `solve_modulo` that have a value."""
        if not re.fullmatch("[0-9]{0,18}", size := self.size.strip()):
            raise InputError("the size is a positive integer")
        given = {"field": self.field.strip(), "n": self.modulus.strip()}
        return {k: v for k, v in given.items() if v} | ({"size": int(size)} if size else {})

    def solve(self) -> SolutionSet[Any] | Selection[Any]:
        p, *rest = self.operands
        A, options = rest[0] if rest else ABSENT, self.options
        size = int(options["size"]) if "size" in options else None
        result: SolutionSet[Any] | Selection[Any]
        if self.is_congruence:
            result = solve_modulo(p, A, options.get("n"), size=size)
        else:
            result = solve(p, A, self.field.strip() or None, size=size)
        return result.where(self.where) if self.where.strip() else result

    def in_python(self) -> str:
        """Return a program with the same answer, only to be shown. Each text is a literal."""
        named = (f"{name}={value!r}" for name, value in self.options.items())
        arguments = ", ".join([*map(repr, self.operands), *named])
        call = f"pm.{'solve_modulo' if self.is_congruence else 'solve'}({arguments})"
        where = f".where({self.where!r})" if self.where.strip() else ""
        return f"import polymateq as pm\n\nresult = {call}{where}\nprint(result)\n"
