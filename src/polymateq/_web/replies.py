"""The replies to the page. Words and mathematics stay apart, so that no word is typeset."""

from __future__ import annotations

import csv
import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from itertools import chain, groupby
from typing import Any

import attrs

from polymateq._certificates.certificate import Certificate, is_certificate
from polymateq._certificates.verify import verdict_in_words, verify
from polymateq._errors import CertificateError, CertificateFormatError, InputError, PolymateqError
from polymateq._limits import limits
from polymateq._progress import reporting
from polymateq._reading.text.files import decode
from polymateq._results.core import report
from polymateq._results.core.result import LISTED
from polymateq._results.values.showing import Style
from polymateq._syntax.document import Display, Passage, listed, prose
from polymateq._web import dropped
from polymateq._web.controls import for_the_page
from polymateq._web.place import place_in
from polymateq._web.request import Request
from polymateq._writing.latex import math
from polymateq._writing.page import paragraphs, pieces
from polymateq._writing.text import as_text, text

Reply = dict[str, object]

_USUAL = {"QQ": "ℚ", "RR": "ℝ", "CC": "ℂ"}
_LONGEST_TYPESET, _GLANCE_SIZE, _GLANCE_SEARCH = 4000, 12, 5000
solved = lru_cache(maxsize=1)(Request.solve)
"""`Request.solve`, cached: more solutions, the steps and the certificate are asked for
apart.
"""


def reply(message: str, file: bytes, progress: Callable[[str, int, int | None], object]) -> str:
    """Answer a JSON message in JSON. The message has an `action` and the members of a `Request`."""
    members = json.loads(message)
    request = Request.of(members)
    try:
        with reporting(lambda step: progress(step.stage, step.done, step.total)):
            return json.dumps(_acted(members, request, file))
    except (PolymateqError, MemoryError) as error:
        is_elsewhere = bool(file) or members["action"] == "check"
        return json.dumps({"error": _error(str(error) or "out of memory", request, is_elsewhere)})
    except ModuleNotFoundError as error:
        if error.name != "sympy":
            raise
        return json.dumps({"needs": error.name})


def _acted(members: Mapping[str, Any], request: Request, file: bytes) -> Reply:
    match members["action"]:
        case "solve":
            style = Style(width=int(members.get("width", 80)), labels=_labels(members))
            return _answer(request, int(members.get("more", 0)), bool(members.get("steps")), style)
        case "check":
            return _checked(request, str(members["candidate"]))
        case "glance":
            return {"glance": list(_glance(request))}
        case "certify":
            return {"certificate": _certificate(request)}
    content = decode(file)
    if is_certificate(content):
        return _verified(content)
    name = dropped.name_for(request.equation, members.get("file", ""), members.get("name", "A"))
    table = dropped.table_in(content, request.field.strip() or None)
    return {"name": name, **table}


def _labels(members: Mapping[str, Any]) -> tuple[str, ...]:
    typed = " ".join(str(members.get("labels") or "").split())[:_LONGEST_TYPESET]
    return tuple(next(csv.reader([typed], skipinitialspace=True)))


def _error(message: str, request: Request, is_elsewhere: bool) -> Reply:
    texts = {} if is_elsewhere else {"equation": request.equation, "where": request.where}
    places = ((name, place_in(typed, message)) for name, typed in texts.items())
    name, index = next((pair for pair in places if pair[1] is not None), (None, None))
    return {"message": for_the_page(message), "input": name, "index": index}


def _answer(request: Request, more: int, with_steps: bool, style: Style) -> Reply:
    result, limit = solved(request), LISTED * (more + 1) if more else None
    view = report.View(limit, style=style)
    document = list(report.document(result, view))
    whole = list(
        report.document(
            result, attrs.evolve(view, explain=with_steps, style=Style(labels=style.labels))
        )
    )
    return {
        "verdict": text(document[0]),
        "blocks": _blocks(document),
        "steps": list(map(_paragraph, report.steps(result))) if with_steps else None,
        "goesOn": report.goes_on(result, limit),
        "hasCertificate": report.has_certificate(result),
        "text": as_text(whole),
        "latex": "\n".join(paragraphs(whole)),
        "python": request.in_python(),
    }


def _blocks(document: Iterable[Passage]) -> list[list[object]]:
    """Split a document at its blank lines, into the summary and a block for each solution."""
    runs = groupby(document, bool)
    filled = (chain.from_iterable(map(_lines, run)) for is_filled, run in runs if is_filled)
    return [list(filter(None, map(_paragraph, run))) for run in filled]


def _lines(passage: Passage) -> list[Passage]:
    """Put a general form's conditions on their own line, so that a narrow screen shows them."""
    if isinstance(passage, Display) and passage.conditions:
        return [attrs.evolve(passage, conditions=()), prose("where {}", listed(passage.conditions))]
    return [passage]


def _paragraph(passage: Passage) -> object:
    plain = text(passage)
    if len(plain) > _LONGEST_TYPESET:
        return [("plain", plain)]
    if isinstance(passage, Display):
        return [("display", math(passage))]
    return [
        (kind, for_the_page(each) if kind == "words" else each) for kind, each in pieces(passage)
    ]


def _checked(request: Request, candidate: str) -> Reply:
    """Say whether the user's own matrix is a solution, and if not, why."""
    result = solved(request)
    check = result.check(candidate)
    return {
        "valid": bool(check),
        "paragraphs": list(map(_paragraph, report.check_document(result, check))),
    }


def _glance(request: Request) -> Iterator[Reply]:
    """Yield the verdict over each of QQ, RR and CC that the equation can be posed over."""
    is_open = request.field in ("", *_USUAL) and not request.is_congruence
    if not is_open or max(report.shape(solved(request))) > _GLANCE_SIZE:
        return
    for name, sign in _USUAL.items():
        if (verdict := _verdict(attrs.evolve(request, field=name))) is not None:
            yield {"field": name, "verdict": f"{sign}: {verdict}"}


def _verdict(request: Request) -> str | None:
    """Return the verdict under a lower search limit, or None on an error. It is not cached."""
    with suppress(PolymateqError), limits(search=_GLANCE_SEARCH):
        return report.verdict(request.solve())
    return None


def _certificate(request: Request) -> str:
    if (certificate := solved(request).certificate) is None:
        raise InputError("this answer has no certificate")
    return certificate.to_json()


def _verified(content: str) -> Reply:
    try:
        return {"valid": True, "report": verdict_in_words(verify(Certificate.from_json(content)))}
    except CertificateFormatError:
        raise
    except CertificateError as error:
        return {"valid": False, "report": f"Invalid certificate: {error}"}
