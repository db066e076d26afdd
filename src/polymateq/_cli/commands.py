"""The three commands. Each prints through `say` and returns its exit status."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, TypedDict, TypeVar

from polymateq._algebra.expressions import cells_of, polynomial_in
from polymateq._algebra.phrases import of_field
from polymateq._api import solve_modulo
from polymateq._cli.inputs import matrix_text, named_file, read_beside, text_of
from polymateq._engine.tally import Status
from polymateq._errors import CertificateError, CertificateFormatError, InputError, UndecidedError
from polymateq._lazy import lazy
from polymateq._numbers.integers.primes import is_prime
from polymateq._reading.context import Floats
from polymateq._reading.problems import stated_modulus
from polymateq._results.core import report
from polymateq._results.core.result import Result
from polymateq._results.equation import PolyMatrixEquation, principal_of, solved_at
from polymateq._results.values.showing import Style
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.document import BLANK, Display, Passage, Table, prose
from polymateq._syntax.tree import Symbol
from polymateq._writing.encoding import fit_for
from polymateq._writing.text import as_text, text

if TYPE_CHECKING:
    from polymateq._certificates import certificate as certificates
    from polymateq._certificates import verify as verifying
    from polymateq._certificates.certificate import Certificate
    from polymateq._forms import form as forms
    from polymateq._results.values import divisors
    from polymateq._writing import files, objects, page, tables
else:
    certificates = lazy("polymateq._certificates.certificate")
    divisors = lazy("polymateq._results.values.divisors")
    files = lazy("polymateq._writing.files")
    forms = lazy("polymateq._forms.form")
    objects = lazy("polymateq._writing.objects")
    tables = lazy("polymateq._writing.tables")
    page = lazy("polymateq._writing.page")
    verifying = lazy("polymateq._certificates.verify")

T = TypeVar("T")
Say = Callable[[str], None]
_OF_FIELDS = "field backend certificate cases at"
"""The options that need a field. With one, or with --explain, (mod p) means GF(p)."""


def _print(
    options: Namespace,
    say: Say,
    document: Callable[[], Iterable[Passage]],
    data: Callable[[], Mapping[str, object]],
) -> None:
    """Print the document or the data, working out only what the format needs, as it comes."""
    if options.format == "json":
        say(objects.as_json(data()))
        return
    is_text = options.format == "text"
    for piece in map(text, document()) if is_text else page.paragraphs(document()):
        say(piece)


def run_solve(options: Namespace, say: Say) -> int:
    if options.digits == 0:
        raise InputError("--digits must be at least 1")
    if options.check is not None:
        if options.format == "csv":
            raise InputError("--check does not go with --format csv")
        _refuse_beside("--check", options, "explain cases certificate limit")
        if options.check == "-" and any(named_file(word)[1] == "-" for word in options.A):
            raise InputError("standard input can give only one of the matrices")
    A = read_beside(options.A)
    if options.certificate not in (None, "-"):
        files.check_writable(options.certificate)
        for _, file in map(named_file, options.A):
            _check_destination(options.certificate, file)
    if _is_a_congruence(options):
        _refuse_beside("--modulo", options, f"{_OF_FIELDS} strategy principal")
        found = solve_modulo(options.P, A, options.modulo, **_of_reading(options))
        return _show(found.where(*options.where), options, say)
    equation = PolyMatrixEquation(
        options.P, A, options.field, options.backend, **_of_reading(options)
    )
    if options.principal:
        _refuse_beside("--principal", options, "cases strategy at")
        result = principal_of(equation)
    elif options.at:
        _refuse_beside("--at", options, "cases strategy")
        result = solved_at(equation, _values(options.at))
    else:
        result = equation.solve(options.strategy)
    shown = result.where(*options.where) if options.where else result
    if options.certificate is not None:
        say = _certify(shown.certificate, options.certificate, say)
    return _show(shown, options, say)


def _values(words: Iterable[str]) -> dict[str, str]:
    """Read the words of --at, such as t=3/2 or t=1,k=2."""
    pairs = [part.partition("=") for word in words for part in split_outside(word, ",")]
    values = {name.strip(): value for name, sign, value in pairs if sign}
    if len(values) < len(pairs):
        raise InputError("--at gives each letter one value, as in t=3/2")
    return values


class _OfReading(TypedDict):
    size: int | None
    floats: Floats
    unknowns: str | None


def _of_reading(options: Namespace) -> _OfReading:
    return {"size": options.size, "floats": options.floats, "unknowns": options.unknowns}


def _is_a_congruence(options: Namespace) -> bool:
    needs_field = any(getattr(options, option) for option in _OF_FIELDS.split())
    if options.modulo is not None or needs_field:
        return options.modulo is not None
    modulus = stated_modulus(options.P)
    return modulus is not None and not (options.explain and is_prime(modulus))


def _certify(certificate: Certificate | None, file: str, say: Say) -> Say:
    """Write the certificate, and return the function that prints the rest of the output."""
    if certificate is None:
        raise InputError("this answer has no certificate; without --where, the whole result has")
    if file != "-":
        files.write_atomically(file, certificate.to_json())
        return say
    say(certificate.to_json().rstrip())  # standard output holds it alone
    return lambda words: print(fit_for(sys.stderr, words), file=sys.stderr)


def _show(result: Result[T], options: Namespace, say: Say) -> int:
    if options.check is not None:
        wanted = result, result.check(matrix_text(options.check))
        _print(
            options,
            say,
            partial(report.check_document, *wanted),
            partial(report.check_data, *wanted),
        )
        return 0 if wanted[1] else 1
    view = report.View(options.limit, options.explain, options.cases, style=Style(options.digits))
    if options.format == "csv":
        return _show_as_csv(result, view, say)
    statuses = {case.status for case in result.cases()} if report.is_table(result, view) else None
    _print(options, say, partial(report.document, result, view), partial(report.data, result, view))
    if statuses is not None:
        is_solved = statuses & {Status.FINITE, Status.INFINITE}
        return 0 if is_solved else 3 if Status.INCOMPLETE in statuses else 1
    return _exit_status(result)


def _show_as_csv(result: Result[T], view: report.View, say: Say) -> int:
    """Print the one solution. If there is none, or it lies in a larger field, say so aside."""
    if report.is_table(result, view) or report.shows_a_solution(result):
        say(tables.as_csv(report.spreadsheet(result, view)))
    if status := _exit_status(result):
        print(fit_for(sys.stderr, as_text(report.summary(result))), file=sys.stderr)
    return status


def _exit_status(result: Result[T]) -> int:
    try:
        return 0 if result else 1
    except UndecidedError:
        return 3


def _refuse_beside(flag: str, options: Namespace, others: str) -> None:
    for other in others.split():
        value = getattr(options, other)
        is_default = (
            value is False or value in (None, "", []) or (other, value) == ("strategy", "complete")
        )
        if not is_default:
            raise InputError(f"{flag} does not go with --{other}")


def _check_destination(certificate: str, matrix: str | None) -> None:
    if matrix == "-":
        same = files.is_open_as(certificate, sys.stdin)
    else:
        same = (
            matrix is not None
            and all(map(os.path.exists, (matrix, certificate)))
            and os.path.samefile(certificate, matrix)
        )
    if same and os.path.isfile(certificate):
        raise InputError(f"the certificate would overwrite the matrix in {certificate}")


def run_form(options: Namespace, say: Say) -> int:
    form = forms.CompanionJordanForm.of(matrix_text(options.A), options.field, options.backend)

    def document() -> Iterable[Passage]:
        kind = "nonderogatory" if form.is_nonderogatory else "derogatory"
        yield prose("Over {}, A is {}.", of_field(form.field.spec), kind)
        yield prose("Elementary divisors: {}", divisors.divisors_in_words(form.blocks))
        yield prose("Minimal polynomial: {}", polynomial_in(form.minimal_polynomial))
        yield from (BLANK, ("Companion-Jordan form C:",))
        yield Display(Symbol("C"), Table(cells_of(form.matrix)))
        yield from (BLANK, ("Basis T, with AT = TC:",))
        yield Display(Symbol("T"), Table(cells_of(form.basis)))

    def data() -> dict[str, object]:
        return {
            "field": form.field,
            "blocks": [{"factor": block.factor, "size": block.size} for block in form.blocks],
            "invariant_factors": form.invariant_factors,
            "minimal_polynomial": form.minimal_polynomial,
            "nonderogatory": form.is_nonderogatory,
            "matrix": form.matrix,
            "basis": form.basis,
        }

    _print(options, say, document, data)
    return 0


def run_verify(options: Namespace, say: Say) -> int:
    certificate, equation = certificates.Certificate.from_json(text_of(options.FILE)), None
    if options.equation:
        p, *A = options.equation
        equation = PolyMatrixEquation(p, read_beside(A), options.field, **_of_reading(options))
    elif options.field or any(_of_reading(options).values()):
        raise InputError(
            "--field, --size, --unknowns and --floats describe the equation of --equation"
        )
    verdict: dict[str, object]
    try:
        proved = verifying.verify(certificate, options.backend, equation=equation)
        verdict, words = (
            {"valid": True, **verifying.report_data(proved)},
            verifying.verdict_in_words(proved),
        )
    except CertificateFormatError:
        raise
    except CertificateError as error:
        verdict = {"valid": False, "step": error.step, "reason": error.reason}
        words = f"Invalid certificate: {error}"
    _print(options, say, lambda: [(line,) for line in words.split("\n")], lambda: verdict)
    return 0 if verdict["valid"] else 1


COMMANDS = {"solve": run_solve, "form": run_form, "verify": run_verify}
