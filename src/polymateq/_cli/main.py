"""The entry point: signals, streams, and errors without tracebacks."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, NoReturn

from polymateq._cli.arguments import parse_arguments
from polymateq._cli.bar import Bar
from polymateq._cli.commands import COMMANDS
from polymateq._errors import PolymateqError
from polymateq._lazy import lazy
from polymateq._limits import limits
from polymateq._progress import reporting
from polymateq._writing.encoding import fit_for

if TYPE_CHECKING:
    import traceback
else:
    traceback = lazy("traceback")

_OUR_FAULT = 4
_CLOSED_PIPE = 141  # what a shell reports for a program that SIGPIPE ended


def main(words: Sequence[str]) -> int:
    """Run the command with these arguments, and return its exit status."""
    options, bar = parse_arguments(words), Bar(sys.stderr)

    def say(text: str) -> None:
        bar.erase()
        print(fit_for(sys.stdout, text), flush=True)

    try:
        with limits(**dict(options.max)), reporting(bar if sys.stderr.isatty() else None):
            return COMMANDS[options.command](options, say)
    except BrokenPipeError:
        raise
    except (PolymateqError, OSError, MemoryError) as error:
        status, message = 2, f"error: {str(error) or 'out of memory'}"
    except Exception:  # its status must not pass for an answer
        status, message = (
            _OUR_FAULT,
            f"internal error; please report this\n{traceback.format_exc()}",
        )
    finally:
        bar.erase()
    with suppress(OSError):
        print(fit_for(sys.stderr, f"polymateq: {message}"), file=sys.stderr, flush=True)
    return status


def run() -> NoReturn:
    """Set up the signals and streams of the process, run `main`, and exit."""
    # Python would hold Ctrl-C back until a long call into FLINT returned.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.stderr = sys.stderr or io.StringIO()  # None, if it was closed
    try:
        gc.freeze()  # what was imported is never garbage, and need not be searched at exit
        sys.exit(main(sys.argv[1:]))
    except BrokenPipeError:
        # Python flushes once more as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(_CLOSED_PIPE)
