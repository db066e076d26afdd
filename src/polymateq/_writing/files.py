"""Writing a file without risk to the old one."""

import os
import shutil
from pathlib import Path

from polymateq._errors import InputError


def write_atomically(path: os.PathLike[str] | str, text: str) -> None:
    """After this, even if it fails, `path` holds all of its old content or all of `text`."""
    try:
        if Path(path).is_char_device() or Path(path).is_fifo():
            # Renaming over /dev/stdout or a pipe would replace it with a file.
            Path(path).write_bytes(text.encode())
        else:
            _replace(Path(path).resolve(), text.encode())
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None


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
