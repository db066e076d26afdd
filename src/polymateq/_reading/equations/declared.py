"""Putting the declarations of a text into effect, and refusing those that contradict an option."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

import attrs

from polymateq._errors import FieldError, InputError, ShapeError
from polymateq._model.operands import Scope
from polymateq._reading.names.fields import named_field, residues
from polymateq._reading.text.declarations import Declaration
from polymateq._reading.text.statements import Aside, Posted

if TYPE_CHECKING:
    from polymateq._reading.equations.interpreter import Interpreter


def composite_modulus(posted: Posted) -> int | None:
    """Return the n of a declared ring ZZ/n that is no field, or None."""
    return next((n for d in posted.declarations for ring in d.rings if (n := residues(ring))), None)


def ring_of(
    posted: Posted, given: Collection[str], field: str | None, modulus: int | None
) -> tuple[Posted, str | None]:
    """Return the text with its declared conditions and modulus, and the field that it declares.

    `field` and `modulus` are the user's options, which must agree with the text. That a known
    matrix is real names the field only if nothing else does, while a finite ring always counts.
    """
    known = {*given, *(s.defines or "" for s in posted.sorted_out(given)[1]), "I"}
    asides, firm, weak = list(posted.conditions), set[str](), set[str]()
    for said in posted.declarations:
        asides += [Aside(condition, said.subject) for condition in said.conditions]
        for ring in said.rings:
            is_firm = said.subject not in known or ring.startswith(("GF", "ZZ/"))
            if ring != "ZZ":
                (firm if is_firm else weak).add(ring)
            elif is_firm and not (modulus or posted.modulus):
                asides.append(Aside("integer", said.subject))
    posted = attrs.evolve(posted, conditions=asides)
    if len(firm) > 1:
        raise FieldError(f"the text names both {' and '.join(sorted(firm))}; leave one of them out")
    if not firm:
        is_open = not (field or modulus or posted.modulus)
        return posted, min(weak & {"RR", "CC"} or weak, default=None) if is_open else None
    (ring,) = firm
    n = residues(ring)
    name = ring if n or ring in ("RR", "CC") else named_field(ring, None).name
    moduli = [m for m in (modulus, posted.modulus) if m]
    others = [f"GF({m})" if name.startswith("GF") else f"ZZ/{m}" for m in moduli]
    for other in [*others, *([field] if field and not modulus else [])]:
        if other != name:
            raise FieldError(
                f"the text asks for solutions over {name}, and an option or a modulus for those "
                f"over {other}; leave one of the two out"
            )
    return (attrs.evolve(posted, modulus=n), None) if n else (posted, None if moduli else ring)


def check_subjects(
    declarations: Sequence[Declaration], interpreter: Interpreter, scope: Scope, size: int | None
) -> None:
    """Refuse a declaration of a matrix that is not in the equation, and an unknown of any size."""
    names = {*interpreter.names, *scope.definitions, *interpreter.identities, "I", "O"}
    is_open = any(None in X.shape for X in interpreter.unknowns.values())
    for said in declarations:
        if said.subject not in (None, *names):
            raise InputError(f"{said.place} is about {said.subject}, which is not in the equation")
        if any(map(str.isalpha, said.sides)) and is_open and not size:
            raise ShapeError(
                f"{said.place} asks for matrices of every size, which is not solved; "
                "put a number for the size"
            )
