"""`verify`: reading a certificate into a field, running the checker, and reporting."""

from collections.abc import Iterator

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._certificates.certificate import Certificate
from polymateq._certificates.checker import Checker, require
from polymateq._certificates.data import ClassClaim, ResultClaim, SolutionClaim
from polymateq._errors import BackendError, CertificateFormatError, InputError, InputTypeError
from polymateq._limits import enforce
from polymateq._numbers.embedding import is_real
from polymateq._reading.fields import named_field
from polymateq._syntax.printing import shorten


@attrs.frozen(repr=False)
class Report:
    """What a valid certificate proved, how, and on what trust."""

    equation: str
    field: str
    claim: str
    complete: bool
    """Whether the claim accounts for every solution."""
    steps: tuple[str, ...]
    trusted: tuple[str, ...]

    def __str__(self) -> str:
        return "\n".join(
            [
                f"Proved: {self.claim}.",
                f"Field: {self.field}",
                f"Equation: {self.equation}",
                "Steps:",
                *(f"  {number}. {step}" for number, step in enumerate(self.steps, 1)),
                "Trusted:",
                *(f"  - {item}" for item in self.trusted),
            ]
        )

    def __repr__(self) -> str:
        return f"<Report: over {shorten(self.field)}, {self.claim}>"


def verify(certificate: Certificate, backend: str | None = None) -> Report:
    """Checks a certificate from scratch; raises `CertificateError` with the step that failed.

    >>> certificate = pm.solve("x^2", [[0, 1], [0, 0]], backend="flint").certificate
    >>> pm.verify(certificate, backend="sympy")
    <Report: over QQ, there is no solution>
    """
    if not isinstance(certificate, Certificate):
        raise InputTypeError("verify takes a Certificate; read one with Certificate.from_json")
    try:
        return _verify(certificate, backend)
    except BackendError:
        raise
    except InputError as error:
        raise CertificateFormatError("reading", str(error)) from None


def _verify(certificate: Certificate, backend: str | None) -> Report:
    K = named_field(certificate._coefficients, backend)
    continuum = certificate.field if certificate.field in ("RR", "CC") else None
    if continuum:
        inside = not K.spec.characteristic and (
            continuum == "CC" or (is_numeric(K.spec) and is_real(K.spec))
        )
        require(inside, "field", f"{continuum} does not contain {K}")
    else:
        same = certificate.field == certificate._coefficients
        require(same, "field", "the field is not that of the coefficients")
    enforce("degree", len(certificate._p) - 1, "the degree")
    checker = Checker(K.polynomial_ascending(certificate._p), K.matrix(certificate._A), continuum)
    checker.equation()
    match claim := certificate._claim:
        case SolutionClaim():
            proved = checker.solution(claim)
        case ResultClaim():
            proved = checker.result(claim)
        case ClassClaim():
            proved = checker.jordan_class(claim)
    generic = f", for generic {', '.join(K.spec.parameters)}" if K.spec.parameters else ""
    return Report(
        equation=f"p(X) = A for p = {shorten(str(checker.p), 200)} and A = {checker.A!r}",
        field=continuum or K.name,
        claim=proved + generic,
        complete=isinstance(claim, ResultClaim) and claim.status != "incomplete",
        steps=tuple(f"{step}: {finding}" for step, finding in checker.steps.items()),
        trusted=tuple(_trusted(K, continuum, "irreducibility" in checker.steps)),
    )


def _trusted(K: Field[Scalar], continuum: str | None, factored: bool) -> Iterator[str]:
    yield f"the {K.backend} backend's exact arithmetic"
    if factored or K.spec.modulus:
        yield f"the {K.backend} backend's irreducibility test"
    if K.spec.characteristic:
        yield "GMP's primality test, for the characteristic"
    elif K.spec.modulus and (continuum or not K.spec._symbol):
        yield "FLINT's construction of the number field and its certified root isolation"
