"""Where in the user's text a message points."""

import re

from polymateq._syntax.source import Source, quoted

_POSITION = re.compile(r"at position ([0-9]+)(?: of '([^']*)')?")


def place_in(text: str, message: str) -> int | None:
    """Return the index in the text that an error message points at, or None if that is unsure."""
    if not text or (found := _POSITION.search(message)) is None:
        return None
    index, part = int(found[1]) - 1, found[2]
    if index <= len(text) and Source.of(text)[index:].place in message:
        return index
    if part is None:
        return index if f"{quoted(text[index : index + 1])} {found[0]}" in message else None
    return text.index(part) + index if text.count(part) == 1 else None
