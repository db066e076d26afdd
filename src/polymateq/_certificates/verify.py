"""`verify`: reading a certificate into a field, running the checker, and reporting."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple, Protocol

import attrs

from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.functions.binomial import composed
from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.linear import System
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import constants, is_numeric, symbol_of
from polymateq._certificates.canonical import Reader, integer, read_field
from polymateq._certificates.certificate import Certificate, as_format_error
from polymateq._certificates.checker import Checker, exactly, require
from polymateq._certificates.data import (
    AffineClaim,
    ClassClaim,
    FormulaClaim,
    InconsistentClaim,
    Linear,
    LogarithmClaim,
    ResultClaim,
    Rows,
    SolutionClaim,
)
from polymateq._certificates.exponential import ExponentialChecker
from polymateq._certificates.formula import check_formula
from polymateq._certificates.power import PowerChecker
from polymateq._errors import FieldError, InputTypeError
from polymateq._lazy import lazy
from polymateq._numbers.fields.embedding import is_real
from polymateq._syntax.numerals import write_count
from polymateq._syntax.printing import aligned, shorten
from polymateq._syntax.tree import quotient
from polymateq._syntax.writer import write_node

if TYPE_CHECKING:
    import hashlib

    from polymateq._certificates import linear as linear_checker
else:
    hashlib = lazy("hashlib")
    linear_checker = lazy("polymateq._certificates.linear")

_MOST_ROWS, _MOST_CHARACTERS = 10, 60
_MOST_STATED = len("p(X) = A for p = ") + 200


class Statement(NamedTuple):
    """A user's equation in the form in which a certificate has it."""

    field: str
    """The name of the field of the solutions."""
    sides: tuple[Function, Matrix[Scalar]] | None = None
    """The f and the A, if it is f(X) = A."""
    system: System[Scalar] | None = None
    """The equations, if they are linear."""
    power: int | None = None
    """If it asks for a principal value: which power of the principal solution that is."""


class StatedEquation(Protocol):
    """As much of a `PolyMatrixEquation` as the checker needs."""

    @property
    def _conditions(self) -> tuple[str, ...]:
        """The conditions in its text."""

    def _statement(self) -> Statement | None:
        """Return what a certificate about it would state, or None if its kind has none."""

    def _has_certified(self, certificate: Certificate, X: Matrix[Scalar] | None) -> bool:
        """Say whether the solver finds X, or without X, a solution with this certificate."""


@attrs.frozen(repr=False)
class Report:
    """An account of what a valid certificate proved, by which steps, and what had to be trusted.

    >>> report = pm.solve("X^2 = [4]").first().verify()
    >>> report.field, report.complete
    ('QQ', False)
    """

    field: str
    complete: bool
    """Whether the claim accounts for every solution."""
    steps: tuple[str, ...]
    trusted: tuple[str, ...]
    _claim: str
    _statement: str
    """The equation, in the names of its matrices."""
    _matrices: tuple[tuple[str, Rows], ...]
    _members: dict[str, object] = attrs.field(eq=False)
    """The equation, for a JSON object."""
    _certificate: Certificate

    @property
    def equation(self) -> str:
        """The equation that the certificate is about, with all its matrices in full.

        >>> pm.solve("X^2 = [4]").first().verify().equation
        'p(X) = A for p = x^2 and A = [[4]]'
        """
        matrices = (f"{name} = {aligned(rows)}" for name, rows in self._matrices)
        return " and ".join([self._statement, *matrices])

    @property
    def claim(self) -> str:
        """What was proved. A count that would fill the line is cut to its first digits and its
        length.

        >>> pm.verify(pm.solve("X^2 = [4]").certificate).claim
        'there are exactly 2 solutions'
        """
        return re.sub("[0-9]{41,}", lambda digits: write_count(integer(digits[0])), self._claim)

    def __str__(self) -> str:
        verdict = "Incomplete. Proved only that" if self._certificate._incomplete else "Proved:"
        opening = f"Equation: {shorten(self._statement, _MOST_STATED)} "
        lines, is_whole = (
            [f"{verdict} {self.claim}.", f"Field: {self.field}"],
            self.claim == self._claim,
        )
        for name, rows in self._matrices:
            shown = [
                [shorten(entry, _MOST_CHARACTERS) for entry in row[:_MOST_ROWS]]
                for row in rows[:_MOST_ROWS]
            ]
            lines += [
                f"{opening}and the {len(rows)}x{len(rows[0])} matrix {name} =",
                aligned(shown),
            ]
            opening, is_whole = "", is_whole and shown == list(map(list, rows))
        if not is_whole or len(self._statement) > _MOST_STATED:
            digest = hashlib.sha256(f"{self.field} {self.equation}".encode()).hexdigest()[:32]
            lines.append(
                f"This is abbreviated; the equation's SHA-256 begins {digest}. "
                "The JSON report is whole, and verify can compare with your own equation."
            )
        steps = (f"  {number}. {step}" for number, step in enumerate(self.steps, 1))
        return "\n".join(
            [*lines, "Steps:", *steps, "Trusted:", *(f"  - {t}" for t in self.trusted)]
        )

    def __repr__(self) -> str:
        return f"<Report: over {shorten(self.field)}, {self.claim}>"


def verdict_in_words(report: Report) -> str:
    """Return the report under a line that says that the certificate is valid."""
    of = " of an incomplete result" if report._certificate._incomplete else ""
    return f"Valid certificate{of}.\n{report}"


def report_data(report: Report) -> dict[str, object]:
    """Return the report as a JSON object, with nothing abbreviated."""
    return {
        "equation": report.equation,
        "field": report.field,
        "claim": report._claim,
        "complete": report.complete,
        "steps": report.steps,
        "trusted": report.trusted,
        **report._members,
        "coefficients": report._certificate._coefficients,
    }


def verify(
    certificate: Certificate, backend: str | None = None, *, equation: StatedEquation | None = None
) -> Report:
    """Check a certificate from scratch, or raise `CertificateError` with the step that failed.

    With `equation`, a `PolyMatrixEquation`, it fails unless the claim holds of that one, with its
    conditions and with its choice of the principal value.

    >>> certificate = pm.solve("x^2", [[0, 1], [0, 0]], backend="flint").certificate
    >>> pm.verify(certificate, backend="sympy")
    <Report: over QQ, there is no solution>
    """
    if not isinstance(certificate, Certificate):
        raise InputTypeError("verify takes a Certificate; read one with Certificate.from_json")
    if equation is not None and not hasattr(equation, "_statement"):
        raise InputTypeError("the equation to compare with is a PolyMatrixEquation")
    with as_format_error():
        return _verify(certificate, backend, equation)


def _verify(
    certificate: Certificate, backend: str | None, equation: StatedEquation | None
) -> Report:
    K = read_field(certificate._coefficients, backend)
    continuum = certificate.field if certificate.field in ("RR", "CC") else None
    if continuum == "RR":
        spec = constants(K.spec) if certificate._linear else K.spec
        require(is_numeric(spec) and is_real(spec), "field", f"RR does not contain {K}")
    elif continuum:
        require(not K.spec.characteristic, "field", f"CC does not contain {K}")
    else:
        require(certificate.field == K.name, "field", "the field is not that of the coefficients")
    stated = None if equation is None else equation._statement()
    is_alike = stated is not None and (stated.system is None) == (certificate._linear is None)
    require(
        is_alike or not equation, "equation", "the certificate is about another kind of equation"
    )
    if stated:
        reason = (
            f"the certificate is over {certificate.field}, and the equation over {stated.field}"
        )
        require(certificate.field == stated.field, "equation", reason)
    if certificate._linear:
        proof = _of_linear(certificate, certificate._linear, K, stated and stated.system)
    else:
        proof = _of_function(certificate, K, continuum, stated and stated.sides)
    is_result = isinstance(certificate._claim, ResultClaim | AffineClaim | InconsistentClaim)
    if equation and stated and (equation._conditions or stated.power is not None):
        proof = _narrowed(proof, certificate, K, equation, stated.power)
    generic = f", for generic {', '.join(K.spec.parameters)}" if K.spec.parameters else ""
    return Report(
        field=certificate.field,
        complete=is_result and not certificate._incomplete,
        steps=tuple(f"{step}: {finding}" for step, finding in proof.steps.items()),
        trusted=tuple(_trusted(K, continuum, proof.steps)),
        claim=proof.claim + generic,
        statement=proof.statement,
        matrices=tuple(proof.matrices.items()),
        members=proof.members,
        certificate=certificate,
    )


@attrs.frozen
class _Proof:
    """What the checker of one kind of equation proved, and about which equation."""

    claim: str
    steps: dict[str, str]
    statement: str
    matrices: dict[str, Rows]
    members: dict[str, object]


def _narrowed(
    proof: _Proof,
    certificate: Certificate,
    K: Field[Scalar],
    equation: StatedEquation,
    power: int | None,
) -> _Proof:
    """Carry a proved claim over to an equation with conditions or a principal value, or refuse to.

    No certificate covers either. That there is no solution stays true, any other count does not,
    and of a single solution the solver is asked.
    """
    claim, asked = certificate._claim, "solutions" if power is None else "the principal value"
    if equation._conditions:
        asked += f" with {' and '.join(map(repr, equation._conditions))}"
    if isinstance(claim, ResultClaim | AffineClaim | InconsistentClaim):
        reason = f"the certificate counts all solutions, and the equation asks for {asked}"
        require(proof.claim == exactly(0), "equation", reason)
        return proof
    is_itself = power in (None, 1)
    X = Reader(K).matrix(claim.X) if is_itself and isinstance(claim, SolutionClaim) else None
    reason = f"the equation asks for {asked}, and the solver does not find this solution"
    require(equation._has_certified(certificate, X), "equation", reason)
    step = f"the equation asks for {asked}, and the solver finds this one"
    ending = f" of the equation that it states, and the given value is its power {power}"
    return attrs.evolve(
        proof,
        steps=proof.steps | {"demand": step},
        claim=proof.claim + ("" if is_itself else ending),
    )


def _of_function(
    certificate: Certificate,
    K: Field[Scalar],
    continuum: str | None,
    sides: tuple[Function, Matrix[Scalar]] | None,
) -> _Proof:
    """Check a certificate about f(X) = A, and compare it with the user's `sides` if there are
    any.
    """
    kind = certificate._f.kind if certificate._f else "polynomial"
    letter = "f" if certificate._f else "p"
    stated, m = (*certificate._equation(K), continuum, letter), certificate._exponent
    checker = (ExponentialChecker if kind == "exp" else Checker)(*stated)
    if m is not None:
        checker = PowerChecker(*stated, exponent=m)
    checker.equation()
    if sides:
        _compare(checker, kind, *sides)
    match claim := certificate._claim:
        case SolutionClaim():
            proved = checker.solution(claim)
        case ResultClaim():
            proved = checker.result(claim)
        case ClassClaim():
            proved = checker.jordan_class(claim)
        case LogarithmClaim():
            assert isinstance(checker, ExponentialChecker)
            proved = checker.logarithm(claim)
        case _:
            assert isinstance(claim, FormulaClaim)
            proved = check_formula(checker, claim)
    top = composed(checker.f.top, m).expression() if m else polynomial_in(checker.f.top)
    f = write_node(quotient(top, polynomial_in(checker.f.bottom)))
    f = f"exp({f})" if kind == "exp" else f
    statement = f"{letter}(X) = A for {letter} = {f}"
    if checker.excluded.degree:
        statement += f", undefined where {checker.excluded} vanishes,"
    members: dict[str, object] = {letter: f, "A": certificate._A}
    return _Proof(proved, checker.steps, statement, {"A": certificate._A}, members)


def _of_linear(
    certificate: Certificate,
    linear: Linear,
    K: Field[Scalar],
    system: System[Scalar] | None,
) -> _Proof:
    """Check a certificate about linear equations, and compare it with the user's `system`."""
    checker = linear_checker.LinearChecker.of(linear, K)
    if system:
        checker.compare(system)
    proved = checker.check(certificate._claim)
    return _Proof(proved, checker.steps, *linear_checker.in_letters(linear), attrs.asdict(linear))


def _compare(checker: Checker[E], kind: str, f: Function, A: Matrix[Scalar]) -> None:
    """Fail unless the certificate is about this f and this A."""
    K = checker.K
    require(kind == f.kind, "equation", "the certificate is about another kind of equation")
    if isinstance(checker, PowerChecker):
        outer, m = f.as_composition
        require(m == checker.exponent, "equation", "the certificate is about another p")
        f = composed(outer, 1)
    for name, convert, given, certified in (
        (f.letter, K.polynomial, f.ratio.top, checker.f.top),
        (f.letter, K.polynomial, f.ratio.bottom, checker.f.bottom),
        (f.letter, K.polynomial, f.excluded, checker.excluded),
        ("A", K.matrix, A, checker.A),
    ):
        same = False
        with suppress(FieldError):
            same = convert(given) == certified
        require(same, "equation", f"the certificate is about another {name}")
    checker.steps["equation"] += ", and they are those of the given equation"


def _trusted(K: Field[Scalar], continuum: str | None, steps: Collection[str]) -> Iterator[str]:
    """Yield what the check relied on without proving it."""
    yield f"the {K.backend} backend's exact arithmetic"
    if K.spec.parameters and "irreducibility" in steps:
        yield "FLINT's gcds and factoring in several variables"
    if ("irreducibility" in steps and not K.spec.parameters) or K.spec.modulus:
        yield f"the {K.backend} backend's irreducibility test"
    if K.spec.characteristic:
        yield "GMP's primality test, or without gmpy2 FLINT's, for the characteristic"
    elif K.spec.modulus and (continuum or not symbol_of(K.spec)):
        yield "polymateq's construction of the number field, on FLINT's certified root isolation"
    if "eigenvalues" in steps:
        yield "FLINT's ball arithmetic"
    if "demand" in steps:
        yield "polymateq's solver, for the conditions and for which solution is the principal one"
    yield "polymateq's polynomials and matrices on that backend, which the solver uses too"
