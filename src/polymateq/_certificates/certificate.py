"""`Certificate` and its JSON form, which docs/certificates.md describes."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn, TypeVar

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._certificates import data
from polymateq._certificates.canonical import Reader, integer, read_field
from polymateq._errors import (
    BackendError,
    CertificateFormatError,
    InputError,
    InputTypeError,
    ParseError,
)
from polymateq._limits import enforce
from polymateq._reading.files import decode
from polymateq._syntax.numerals import write_rational
from polymateq._syntax.printing import shorten

T = TypeVar("T")

_FORMAT = "polymateq-certificate"
_KINDS = {
    data.SolutionClaim: "solution",
    data.ResultClaim: "result",
    data.ClassClaim: "class",
    data.FormulaClaim: "formula",
}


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

    @property
    def p(self) -> Polynomial[Scalar]:
        """The polynomial that the claim is about, in the field in which it is written."""
        return self._equation(None)[0]

    @property
    def A(self) -> Matrix[Scalar]:
        return self._equation(None)[1]

    def _equation(self, backend: str | None) -> tuple[Polynomial[Scalar], Matrix[Scalar]]:
        with as_format_error():
            read = Reader(read_field(self._coefficients, backend))
            enforce("degree", len(self._p) - 1, "the degree")
            return read.polynomial(self._p), read.matrix(self._A)

    @property
    def _version(self) -> int:
        """The first that can express the claim."""
        generic = self.field == "CC" and re.fullmatch(r"QQ.*\)", self._coefficients)
        return 2 if generic or isinstance(self._claim, data.FormulaClaim) else 1

    @property
    def _incomplete(self) -> bool:
        return isinstance(self._claim, data.ResultClaim) and self._claim.status == "incomplete"

    def to_json(self) -> str:
        """The same text on every run and every backend."""
        members: dict[str, object] = {
            "format": _FORMAT,
            "version": self._version,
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
        kind = "an incomplete result" if self._incomplete else f"a {kind}"
        return f"<Certificate of {kind}, {n}x{n} over {shorten(self.field)}>"


@contextmanager
def as_format_error() -> Iterator[None]:
    """Text that cannot be read makes a damaged certificate, not a false one."""
    try:
        yield
    except BackendError:
        raise
    except InputError as error:
        raise CertificateFormatError("reading", str(error)) from None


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
        return integer(self.text())

    def small(self) -> int:
        if self.natural() >= 10**9:
            _refuse(f"{self.path} is absurdly large")
        return self.natural()


def _certificate(top: _Json) -> Certificate:
    if not isinstance(top.value, dict) or top.value.get("format") != _FORMAT:
        _refuse("this is not a polymateq certificate")
    version = top.value.get("version")
    if type(version) is not int or version not in (1, 2):
        _refuse(f"unknown version {shorten(repr(version))}; this release reads versions 1 and 2")
    *_, kind, field, coefficients, p, A, claim = top.members(
        "format", "version", "kind", "field", "coefficients", "p", "A", "claim"
    )
    certificate = Certificate(
        field.text(), coefficients.text(), p.vector(), A.each(_Json.vector), _claim(kind, claim)
    )
    if certificate._version != version:
        _refuse(
            f"unknown version {version} of this claim, which has version {certificate._version}"
        )
    return certificate


def _claim(kind: _Json, claim: _Json) -> data.Claim:
    if kind.text() == "solution":
        return data.SolutionClaim(claim.members("X")[0].each(_Json.vector))
    if kind.text() == "class":
        choices, structure = claim.members("choices", "structure")
        nested = choices.each(lambda c: c.each(lambda eigenvalue: eigenvalue.each(_jordan_blocks)))
        return data.ClassClaim(nested, _structure(structure))
    if kind.text() == "formula":
        return data.FormulaClaim(claim.members("components")[0].each(_formula_component))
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


def _formula_component(component: _Json) -> data.FormulaComponent:
    g, blocks, polynomials, eigenvalues = component.members(
        "factor", "blocks", "polynomials", "eigenvalues"
    )
    return data.FormulaComponent(
        g.vector(),
        blocks.each(_block),
        polynomials.each(_Json.vector),
        eigenvalues.each(_eigenvalue),
    )


def _eigenvalue(eigenvalue: _Json) -> data.AtEigenvalue:
    disc, pieces = eigenvalue.members("disc", "pieces")
    return data.AtEigenvalue(disc.vector(), pieces.each(_piece))


def _piece(piece: _Json) -> data.PieceData:
    h, disc, places, numerators, denominator = piece.members(
        "polynomial", "disc", "places", "numerators", "denominator"
    )
    return data.PieceData(
        h.small(),
        disc.vector(),
        places.each(lambda copy: copy.each(_Json.small)),
        numerators.each(lambda row: row.each(_Json.vector)),
        denominator.vector(),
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
