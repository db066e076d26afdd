"""Writing to a path without risk to the old file, or to an open stream that the path names."""

import os
import re
import shutil
import stat
import sys
from pathlib import Path
from typing import TextIO

from polymateq._errors import InputError


def is_open_as(path: str, stream: TextIO | None) -> bool:
    """Say whether the path names the file on which the stream is open."""
    try:
        return stream is not None and os.path.samestat(os.stat(path), os.fstat(stream.fileno()))
    except (OSError, ValueError):
        return False


def check_writable(path: str) -> None:
    """Refuse a path that evidently cannot be written, so as to fail before the work is done."""
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        if not Path(os.path.realpath(path)).parent.is_dir():
            raise InputError(f"cannot write {path}: its folder is missing") from None
        return
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    if stat.S_ISDIR(mode):
        raise InputError(f"cannot write {path}: it is a folder")
    # Renaming over a file needs only the folder's permission, so test the file's own here.
    if stat.S_ISREG(mode) and not (mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"cannot write {path}: it is read-only")


def write_atomically(path: str, text: str) -> None:
    """Write the text so that, even after a failure, the file holds all of it or its old content.

    A stream that is already open, and anything that is not a regular file, is appended to instead
    of being replaced.
    """
    try:
        if stream := next((s for s in (sys.stdout, sys.stderr) if is_open_as(path, s)), None):
            print(text, end="", file=stream, flush=True)
        elif _is_descriptor(path) or (os.path.exists(path) and not os.path.isfile(path)):
            with open(path, "ab") as file:
                file.write(text.encode())
        else:
            _replace(Path(os.path.realpath(path)), text.encode())
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def _is_descriptor(path: str) -> bool:
    """Say whether the path, or a link that it leads through, is a descriptor like /dev/fd/3."""
    folder = os.path.realpath(os.path.dirname(path))
    if re.fullmatch("/dev/fd|/proc/.*/fd", folder):
        return True
    return os.path.islink(path) and _is_descriptor(os.path.join(folder, os.readlink(path)))


def _replace(target: Path, data: bytes) -> None:
    draft = target.parent / f".polymateq-{os.urandom(6).hex()}.tmp"
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
