"""`Certificate` and its JSON form, which docs/certificates.md describes."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from typing import NoReturn, TypeVar

import attrs

from polymateq._certificates import data
from polymateq._errors import CertificateFormatError, InputTypeError, ParseError
from polymateq._reading.files import decode
from polymateq._syntax.numerals import read_integer, write_rational
from polymateq._syntax.printing import shorten

T = TypeVar("T")

_FORMAT = "polymateq-certificate"
_VERSION = 1
_KINDS = {data.SolutionClaim: "solution", data.ResultClaim: "result", data.ClassClaim: "class"}


@attrs.frozen(repr=False)
class Certificate:
    """A claim about p(X) = A with its proof, for `verify` to check.

    >>> text = pm.solve("x^2", [[4, 1], [0, 4]]).certificate.to_json()
    >>> pm.verify(pm.Certificate.from_json(text)).claim
    'there are exactly 2 solutions'
    """

    field: str
    """The field of the solutions."""
    _coefficients: str
    _p: data.Vector
    _A: tuple[data.Vector, ...]
    _claim: data.Claim

    def to_json(self) -> str:
        """The same text on every run and every backend."""
        members: dict[str, object] = {
            "format": _FORMAT,
            "version": _VERSION,
            "kind": _KINDS[type(self._claim)],
            "field": self.field,
            "coefficients": self._coefficients,
            "p": self._p,
            "A": self._A,
            "claim": _plain(self._claim),
        }
        lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in members.items())
        return "{\n" + ",\n".join(lines) + "\n}\n"

    @staticmethod
    def from_json(text: str | bytes) -> Certificate:
        """Reads the data, and checks only its form; raises `CertificateFormatError`."""
        if not isinstance(text, str | bytes):
            raise InputTypeError("from_json takes the text of a certificate")
        try:
            text = decode(text) if isinstance(text, bytes) else text.lstrip("\ufeff")
            return _certificate(_Json(json.loads(text, object_pairs_hook=_unique), "certificate"))
        except (json.JSONDecodeError, ParseError) as error:
            _refuse(f"the file is truncated or is not JSON: {error}")
        except CertificateFormatError:
            raise
        except (RecursionError, ValueError):
            _refuse("the file has an absurd nesting or an absurd number")

    def __repr__(self) -> str:
        kind, n = _KINDS[type(self._claim)], len(self._A)
        return f"<Certificate of a {kind}, {n}x{n} over {shorten(self.field)}>"


def _plain(value: object) -> object:
    if attrs.has(kind := type(value)):
        return {name: _plain(getattr(value, name)) for name in attrs.fields_dict(kind)}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return write_rational(value) if isinstance(value, int) else value


def _refuse(reason: str) -> NoReturn:
    raise CertificateFormatError("format", reason) from None


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        _refuse("an object has the same member twice")
    return dict(pairs)


@attrs.frozen
class _Json:
    """A JSON value with its path, read as the type that the format demands there."""

    value: object
    path: str

    def members(self, *keys: str) -> list[_Json]:
        if not isinstance(self.value, dict) or set(self.value) != set(keys):
            _refuse(f"{self.path} must be an object with the members {', '.join(keys)}")
        return [_Json(self.value[key], f"{self.path}.{key}") for key in keys]

    def each(self, read: Callable[[_Json], T]) -> tuple[T, ...]:
        if not isinstance(self.value, list):
            _refuse(f"{self.path} must be a list")
        return tuple(read(_Json(item, f"{self.path}[{i}]")) for i, item in enumerate(self.value))

    def text(self) -> str:
        if not isinstance(self.value, str):
            _refuse(f"{self.path} must be a string")
        return self.value

    def vector(self) -> data.Vector:
        return self.each(_Json.text)

    def natural(self) -> int:
        if not re.fullmatch("[0-9]+", self.text()):
            _refuse(f"{self.path} must be a whole number, written as a string")
        return read_integer(self.text())

    def small(self) -> int:
        if self.natural() >= 10**9:
            _refuse(f"{self.path} is absurdly large")
        return self.natural()


def _certificate(top: _Json) -> Certificate:
    if not isinstance(top.value, dict) or top.value.get("format") != _FORMAT:
        _refuse("this is not a polymateq certificate")
    version = top.value.get("version")
    if type(version) is not int or version != _VERSION:
        _refuse(f"unknown version {shorten(repr(version))}; this release reads version {_VERSION}")
    *_, kind, field, coefficients, p, A, claim = top.members(
        "format", "version", "kind", "field", "coefficients", "p", "A", "claim"
    )
    return Certificate(
        field.text(), coefficients.text(), p.vector(), A.each(_Json.vector), _claim(kind, claim)
    )


def _claim(kind: _Json, claim: _Json) -> data.Claim:
    if kind.text() == "solution":
        return data.SolutionClaim(claim.members("X")[0].each(_Json.vector))
    if kind.text() == "class":
        choices, structure = claim.members("choices", "structure")
        nested = choices.each(lambda c: c.each(lambda eigenvalue: eigenvalue.each(_jordan_blocks)))
        return data.ClassClaim(nested, _structure(structure))
    if kind.text() != "result":
        _refuse(f"unknown kind {shorten(kind.text())!r}")
    status, count, families, obstructed, structure = claim.members(
        "status", "count", "family_count", "obstructed", "structure"
    )
    return data.ResultClaim(
        status.text(),
        None if count.value is None else count.natural(),
        families.natural(),
        obstructed.each(_Json.small),
        _structure(structure),
    )


def _jordan_blocks(blocks: _Json) -> data.JordanBlocks:
    return data.JordanBlocks(*map(_Json.small, blocks.members("root", "size", "copies")))


def _structure(structure: _Json) -> data.Structure:
    stages, components = structure.members("stages", "components")
    return data.Structure(stages.each(_Json.vector), components.each(_component))


def _component(component: _Json) -> data.ComponentData:
    factor, blocks, factors, cuts = component.members("factor", "blocks", "factors", "cuts")
    return data.ComponentData(
        factor.vector(), blocks.each(_block), factors.each(_factor), cuts.vector()
    )


def _block(block: _Json) -> data.CyclicBlock:
    size, generator = block.members("size", "generator")
    return data.CyclicBlock(size.small(), generator.vector())


def _factor(factor: _Json) -> data.FactorData:
    polynomial, multiplicity, factors = factor.members("polynomial", "multiplicity", "factors")
    return data.FactorData(polynomial.vector(), multiplicity.small(), factors.each(_factor))
