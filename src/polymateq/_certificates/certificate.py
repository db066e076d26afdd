"""`Certificate` and its JSON form, which docs/certificates.md describes."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import NoReturn, TypeVar, cast, get_args, get_origin, get_type_hints

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.binomial import composed
from polymateq._algebra.functions.ratio import Ratio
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
    no_polynomial,
    of_another_kind,
)
from polymateq._limits import enforce
from polymateq._reading.text.files import decode
from polymateq._syntax.brackets import nesting, without_strings
from polymateq._syntax.printing import shorten
from polymateq._writing.objects import plain

T = TypeVar("T")

_DEEPEST = 32
"""The deepest nesting allowed. In a browser, deep recursion in `json` kills the interpreter."""
_FORMAT = "polymateq-certificate"
_KINDS: dict[type[data.Claim], str] = {
    data.SolutionClaim: "solution",
    data.ResultClaim: "result",
    data.ClassClaim: "class",
    data.FormulaClaim: "formula",
    data.LogarithmClaim: "logarithm",
    data.AffineClaim: "affine",
    data.InconsistentClaim: "inconsistent",
}
_SUBJECTS = {
    1: ("p", "A"),
    2: ("p", "A"),
    3: ("shape", "equations"),
    4: ("f", "A"),
    5: ("p", "exponent", "A"),
}
"""The members that state the equation, for each version of the format."""


@attrs.frozen(repr=False)
class Certificate:
    """A claim about an equation with its proof, for `verify` to check.

    >>> text = pm.solve("x^2", [[4, 1], [0, 4]]).certificate.to_json()
    >>> pm.verify(pm.Certificate.from_json(text)).claim
    'there are exactly 2 solutions'
    """

    field: str
    """The field of the solutions."""
    _coefficients: str
    """The name of the field in which all entries are written."""
    _p: data.Vector
    _A: tuple[data.Vector, ...]
    _claim: data.Claim
    _linear: data.Linear | None = None
    """The equations, if they are linear. Then there is no p and no A."""
    _f: data.FunctionData | None = None
    """The function that takes the place of p, if the equation is not polynomial."""
    _exponent: int | None = None
    """The exponent m, if the polynomial of the equation is p(x^m)."""

    @property
    def p(self) -> Polynomial[Scalar]:
        """The polynomial of the equation p(X) = A, over the field in which it is written.

        A certificate about a linear equation, a rational function or exp has none, and raises an
        error.

        >>> print(pm.solve("x^2", [[4, 1], [0, 4]]).certificate.p)
        x^2
        """
        if self._f:
            raise no_polynomial()
        return composed(self._equation()[0].top, self._exponent or 1).expanded

    @property
    def A(self) -> Matrix[Scalar]:
        """The right-hand side of the equation, over the field in which it is written.

        A certificate about a linear equation has none, and raises an error.

        >>> print(pm.solve("x^2", [[4, 1], [0, 4]]).certificate.A)
        [[4, 1],
         [0, 4]]
        """
        return self._equation()[2]

    def _equation(
        self, K: Field[Scalar] | None = None
    ) -> tuple[Ratio[Scalar], Polynomial[Scalar], Matrix[Scalar]]:
        """Return f, the polynomial at whose roots f is also undefined, and A.

        K is the field of the coefficients, if the caller has read it already.
        """
        if self._linear:
            raise of_another_kind()
        with as_format_error():
            read = Reader(read_field(self._coefficients, None) if K is None else K)
            f = self._f or data.FunctionData("polynomial", self._p, ("1",), ("1",))
            parts = f.numerator, f.denominator, f.excluded
            enforce("degree", max(map(len, parts)) - 1, "the degree")
            top, bottom, excluded = map(read.polynomial, parts)
            return Ratio(top, bottom), excluded, read.matrix(self._A)

    @property
    def _version(self) -> int:
        """The earliest version of the format that can express the claim."""
        if self._linear or self._f:
            return 3 if self._linear else 4
        if self._exponent is not None:
            return 5
        generic = self.field == "CC" and re.fullmatch(r"QQ.*\)", self._coefficients)
        return 2 if generic or isinstance(self._claim, data.FormulaClaim) else 1

    @property
    def _incomplete(self) -> bool:
        return isinstance(self._claim, data.ResultClaim) and self._claim.status == "incomplete"

    def to_json(self) -> str:
        """Return the certificate as JSON. The text is the same on every run and every backend.

        >>> import json
        >>> members = json.loads(pm.solve("x^2", [[4, 1], [0, 4]]).certificate.to_json())
        >>> members["kind"], members["claim"]["count"]
        ('result', '2')
        """
        function: dict[str, object] = {"f": _plain(self._f)} if self._f else {"p": self._p}
        if self._exponent is not None:
            function["exponent"] = plain(self._exponent)
        members: dict[str, object] = {
            "format": _FORMAT,
            "version": self._version,
            "kind": _KINDS[type(self._claim)],
            "field": self.field,
            "coefficients": self._coefficients,
            **(_plain(self._linear) if self._linear else function | {"A": self._A}),
            "claim": _plain(self._claim),
        }
        lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in members.items())
        return "{\n" + ",\n".join(lines) + "\n}\n"

    @staticmethod
    def from_json(text: str | bytes) -> Certificate:
        """Read a certificate from JSON, or raise `CertificateFormatError` if it is malformed.

        Only the form of the data is checked here. `verify` checks the claim.

        >>> text = pm.solve("x^2", [[4, 1], [0, 4]]).certificate.to_json()
        >>> pm.Certificate.from_json(text)
        <Certificate of a result, 2x2 over QQ>
        """
        if not isinstance(text, str | bytes):
            raise InputTypeError("from_json takes the text of a certificate")
        try:
            text = decode(text) if isinstance(text, bytes) else text.lstrip("\ufeff")
            if nesting(without_strings(text)) > _DEEPEST:
                _refuse("the file has an absurd nesting")
            return _certificate(json.loads(text, object_pairs_hook=_unique))
        except (json.JSONDecodeError, ParseError) as error:
            _refuse(f"the file is truncated or is not JSON: {error}")
        except CertificateFormatError:
            raise
        except ValueError:
            _refuse("the file has an absurd number")

    def __repr__(self) -> str:
        kind = _KINDS[type(self._claim)]
        if self._linear:
            shape, kind = self._linear.shape, "a solution" if kind == "solution" else "a result"
        else:
            shape = (len(self._A),) * 2
            kind = "an incomplete result" if self._incomplete else f"a {kind}"
        return f"<Certificate of {kind}, {'x'.join(map(str, shape))} over {shorten(self.field)}>"


def _plain(record: data.Linear | data.FunctionData | data.Claim) -> dict[str, object]:
    return {key: plain(value) for key, value in attrs.asdict(record).items()}


@contextmanager
def as_format_error() -> Iterator[None]:
    """Turn an `InputError` into a `CertificateFormatError`, unless it is about the backend.

    Text that cannot be read makes a certificate damaged, and does not make its claim false.
    """
    try:
        yield
    except BackendError:
        raise
    except InputError as error:
        raise CertificateFormatError("reading", str(error)) from None


def _refuse(reason: str) -> NoReturn:
    raise CertificateFormatError("format", reason) from None


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        _refuse("an object has the same member twice")
    return dict(pairs)


def _members(value: object, path: str, keys: Collection[str]) -> dict[str, object]:
    if not isinstance(value, dict) or set(value) != set(keys):
        _refuse(f"{path} must be an object with the members {', '.join(keys)}")
    return value


def _as_declared(kind: type, value: object, path: str) -> object:
    """Convert a JSON value to the type `kind` that `data` declares for it, or refuse it."""
    if attrs.has(kind):
        kinds = _declared(kind)
        members = _members(value, path, kinds)
        return kind(
            **{key: _as_declared(kinds[key], members[key], f"{path}.{key}") for key in kinds}
        )
    if get_origin(kind) is tuple:
        if not isinstance(value, list):
            _refuse(f"{path} must be a list")
        item, _ = get_args(kind)
        return tuple(_as_declared(item, each, f"{path}[{i}]") for i, each in enumerate(value))
    if value is None and type(None) in get_args(kind):
        return None
    if not isinstance(value, str):
        _refuse(f"{path} must be a string")
    if kind is str:
        return value
    if not re.fullmatch("[0-9]+", value):
        _refuse(f"{path} must be a whole number, written as a string")
    if kind is int and integer(value) >= 10**9:
        _refuse(f"{path} is absurdly large")
    return integer(value)


_declared = cache(partial(get_type_hints, include_extras=True))


def _certificate(top: object) -> Certificate:
    if not isinstance(top, dict) or top.get("format") != _FORMAT:
        _refuse("this is not a polymateq certificate")
    version = top.get("version")
    if type(version) is not int or version not in _SUBJECTS:
        _refuse(f"unknown version {shorten(repr(version))}; this release reads versions 1 to 5")
    keys = "format", "version", "kind", "field", "coefficients", *_SUBJECTS[version], "claim"
    members = _members(top, "certificate", keys)

    def read(kind: type[T], key: str) -> T:
        return cast("T", _as_declared(kind, members[key], f"certificate.{key}"))

    f = read(data.FunctionData, "f") if version == 4 else None
    if f and f.kind not in ("rational", "exp"):
        _refuse(f"unknown kind {shorten(f.kind)!r} of f")
    of_a_function = data.ExponentialClaim if f and f.kind == "exp" else data.PolynomialClaim
    of_its_kind = get_args(data.LinearClaim if version == 3 else of_a_function)
    claims = {name: claim for claim, name in _KINDS.items() if claim in of_its_kind}
    if (kind := read(str, "kind")) not in claims:
        _refuse(f"unknown kind {shorten(kind)!r}")
    names, claim = (read(str, "field"), read(str, "coefficients")), read(claims[kind], "claim")
    if version == 3:
        equations = read(tuple[data.EquationData, ...], "equations")
        linear = data.Linear(read(tuple[int, ...], "shape"), equations)
        return Certificate(*names, (), (), claim, linear)
    if f:
        return Certificate(*names, (), read(data.Rows, "A"), claim, f=f)
    exponent = read(data.Count, "exponent") if version == 5 else None
    p, A = read(data.Vector, "p"), read(data.Rows, "A")
    certificate = Certificate(*names, p, A, claim, exponent=exponent)
    if certificate._version != version:
        _refuse(
            f"unknown version {version} of this claim, which has version {certificate._version}"
        )
    return certificate


def is_certificate(text: str) -> bool:
    """Say whether the text is meant to be a certificate, however damaged it is."""
    return _FORMAT in text
