"""Writing a file without risk to the old one, or to a stream that it stands for."""

import os
import re
import shutil
import stat
import sys
from pathlib import Path
from typing import TextIO

from polymateq._errors import InputError


def is_open_as(path: str, stream: TextIO | None) -> bool:
    try:
        return stream is not None and os.path.samestat(os.stat(path), os.fstat(stream.fileno()))
    except (OSError, ValueError):
        return False


def check_writable(path: str) -> None:
    """Fails before the work, not after it."""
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
    # Renaming over a file asks its folder for leave, and not the file.
    if stat.S_ISREG(mode) and not (mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"cannot write {path}: it is read-only")


def write_atomically(path: str, text: str) -> None:
    """After this, even if it fails, a file holds all of its old content or all of `text`.

    What is already open, and what is no plain file, is added to instead of being replaced.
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
    """Whether the path, or a link on its way, is like /dev/fd/3."""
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
