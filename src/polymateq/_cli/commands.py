"""The three commands. Each prints through `say` and returns its exit status."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable
from functools import partial

from polymateq._api import solve, solve_modulo
from polymateq._certificates.certificate import Certificate
from polymateq._certificates.verify import verify
from polymateq._cli import selection_output
from polymateq._cli.selection_output import Shown
from polymateq._engine.tally import Status
from polymateq._errors import CertificateError, CertificateFormatError, InputError
from polymateq._forms.form import CompanionJordanForm
from polymateq._reading.arguments import ABSENT
from polymateq._reading.files import FILE_NAME, decode, read_text
from polymateq._results import report
from polymateq._results.equation import PolyMatrixEquation
from polymateq._results.result import Selection
from polymateq._writing.documents import document
from polymateq._writing.files import check_writable, is_open_as, write_atomically
from polymateq._writing.prose import escape

Say = Callable[[str], None]


def _text_of(file: str) -> str:
    if file == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    return decode(sys.stdin.buffer.read()) if file == "-" else read_text(file)


def _matrix_text(argument: str) -> str:
    is_file = os.path.exists(argument) or FILE_NAME.fullmatch(argument)
    return _text_of(argument) if is_file or argument == "-" else argument


def run_solve(options: Namespace, say: Say) -> int:
    text = ABSENT if options.A is None else _matrix_text(options.A)
    if options.certificate not in (None, "-"):
        _check_destination(options.certificate, options.A)
    if options.modulo is not None:
        _refuse_beside("--modulo", options, "field backend certificate cases explain")
        if options.strategy != "complete":
            raise InputError("--modulo does not go with --strategy")
        chosen = solve_modulo(
            options.P, text, options.modulo, size=options.size, floats=options.floats
        )
        return _show(chosen.where(*options.where), options, say)
    if options.where:
        _refuse_beside("--where", options, "cases explain")
    result = solve(
        options.P,
        text,
        options.field,
        options.backend,
        options.strategy,
        size=options.size,
        floats=options.floats,
    )
    selection = result.where(*options.where) if options.where else None
    if selection is not None and options.certificate and selection.certificate is None:
        raise InputError("this answer has no certificate; without --where, the whole result has")
    if options.certificate == "-":  # standard output then holds the certificate alone
        say(result.certificate.to_json().rstrip())
        say = partial(print, file=sys.stderr)
    elif options.certificate is not None:
        write_atomically(options.certificate, result.certificate.to_json())
    if selection is not None:
        return _show(selection, options, say)
    if options.cases or result._solver.problem.domain.by_cases:
        say(report.cases_in(options.format, result))
        return 0 if any(case.family_count for case in result.cases()) else 1
    render = {
        "text": report.as_text,
        "json": report.as_json,
        "latex": report.as_latex,
    }[options.format]
    for piece in render(report.Listing(result, options.limit, options.explain)):
        say(piece)
    return 0 if result.family_count else 3 if result.status is Status.INCOMPLETE else 1


def _refuse_beside(flag: str, options: Namespace, others: str) -> None:
    for other in others.split():
        if getattr(options, other):
            raise InputError(f"{flag} does not go with --{other}")


def _show(chosen: Selection[Shown], options: Namespace, say: Say) -> int:
    for piece in selection_output.pieces(chosen, options.format, options.limit):
        say(piece)
    return 0 if chosen._read(1).found else 3 if chosen.status is Status.INCOMPLETE else 1


def _check_destination(certificate: str, matrix: str | None) -> None:
    check_writable(certificate)
    if matrix == "-":
        same = is_open_as(certificate, sys.stdin)
    else:
        same = (
            matrix is not None
            and all(map(os.path.exists, (matrix, certificate)))
            and os.path.samefile(certificate, matrix)
        )
    if same and os.path.isfile(certificate):
        raise InputError(f"the certificate would overwrite the matrix in {certificate}")


def run_form(options: Namespace, say: Say) -> int:
    form = CompanionJordanForm.of(_matrix_text(options.A), options.field, options.backend)
    if options.format == "json":
        members = {
            "field": form.field,
            "blocks": [{"factor": block.factor, "size": block.size} for block in form.blocks],
            "invariant_factors": form.invariant_factors,
            "minimal_polynomial": form.minimal_polynomial,
            "nonderogatory": form.is_nonderogatory,
            "matrix": form.matrix,
            "basis": form.basis,
        }
        say(document(members))
    elif options.format == "latex":
        say(
            rf"\[ AT = TC, \quad C = {form.matrix.to_latex()}, \quad T = {form.basis.to_latex()} \]"
        )
    else:
        say(f"Over {form.field}, A is {'non' if form.is_nonderogatory else ''}derogatory.")
        say(f"Elementary divisors: {' '.join(map(str, form.blocks))}")
        say(f"Minimal polynomial: {form.minimal_polynomial}")
        say(f"\nCompanion-Jordan form C:\n{form.matrix}")
        say(f"\nBasis T, with AT = TC:\n{form.basis}")
    return 0


def run_verify(options: Namespace, say: Say) -> int:
    certificate, equation = Certificate.from_json(_text_of(options.FILE)), None
    if options.equation:
        p, *A = options.equation
        if len(A) > 1:
            raise InputError("--equation takes a whole equation, or p and A")
        matrix = _matrix_text(A[0]) if A else ABSENT
        equation = PolyMatrixEquation(
            p, matrix, options.field, size=options.size, floats=options.floats
        )
    elif options.field or options.size or options.floats:
        raise InputError("--field, --size and --floats describe the equation of --equation")
    verdict: dict[str, object]
    try:
        report = verify(certificate, options.backend, equation=equation)
    except CertificateFormatError:
        raise
    except CertificateError as error:
        verdict = {"valid": False, "step": error.step, "reason": error.reason}
        words = f"Invalid certificate: {error}"
    else:
        verdict = {
            "valid": True,
            "equation": report.equation,
            "field": report.field,
            "claim": report._claim,
        }
        verdict |= {"complete": report.complete, "steps": report.steps, "trusted": report.trusted}
        verdict |= {"p": report._p, "A": certificate._A, "coefficients": certificate._coefficients}
        of = " of an incomplete result" if certificate._incomplete else ""
        words = f"Valid certificate{of}.\n{report}"
    if options.format == "json":
        say(document(verdict))
    else:
        say(words if options.format == "text" else "\n\n".join(map(escape, words.split("\n"))))
    return 0 if verdict["valid"] else 1


COMMANDS = {"solve": run_solve, "form": run_form, "verify": run_verify}
