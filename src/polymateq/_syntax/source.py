"""Text that remembers how it was typed, so that a message can quote it and point into it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain
from typing import TypeAlias

import attrs

from polymateq._syntax.printing import shorten

LOOKALIKES = str.maketrans("ˆ∗⁄∕ⅈℯ−–‐‑×·⋅÷\u00a0\u202f\u2009", "^*//ie----***/   ") | {
    code + 0xFEE0: code
    for code in range(0x21, 0x7F)  # the full-width forms of ASCII
}
"""A translation of Unicode characters to the ASCII ones that they resemble.

It maps one character to one, so positions in the text do not change.
"""
_GROUP = re.compile(r"\\([0-9]+)")
_AROUND = 30

Replacement: TypeAlias = "str | Callable[[re.Match[str]], str | Source]"
r"""A template in which \1 is a group, as for `re.sub`; or a function of the match.

The function returns such a template, or a `Source`.
"""


@attrs.frozen(eq=False)
class Source:
    """A part of the user's input, perhaps rewritten, that knows where each character came from."""

    text: str
    """The text as it now stands, after any rewriting."""
    typed: str
    """The whole of what was typed."""
    starts: Sequence[int]
    """The position in `typed` where each character of `text` starts, and then that of its end."""
    ends: Sequence[int]
    """The position in `typed` just after the origin of each character of `text`."""
    is_tex: bool = False
    """Whether the input was typed as LaTeX."""

    @classmethod
    def of(cls, typed: str | Source) -> Source:
        """Return typed text as a `Source`, with `LOOKALIKES` replaced. A `Source` is unchanged."""
        if isinstance(typed, Source):
            return typed
        text = typed if typed.isascii() else typed.translate(LOOKALIKES)
        return cls(text, typed, range(len(typed) + 1), range(1, len(typed) + 1))

    def __getitem__(self, part: slice) -> Source:
        start, stop, _ = part.indices(len(self.text))
        starts = self.starts[start : max(start, stop) + 1]
        return Source(self.text[part], self.typed, starts, self.ends[part], self.is_tex)

    def stripped(self, trailing: str = "") -> Source:
        """Return the text without white space around it, or `trailing` characters at its end."""
        end = len(self.text.rstrip().rstrip(f"{trailing} \t\n\r\f"))
        return self[len(self.text) - len(self.text.lstrip()) : end]

    def filled(self, template: str, groups: Callable[[int], Source]) -> Source:
        r"""Return the template as a replacement for this text, with `groups(k)` put for each \k.

        The groups keep their positions. A literal character of the template points at the rest of
        this text, from the end of the group before it.
        """
        start, parts = self.starts[0], []
        end = self.ends[-1] if self.text else start
        for i, part in enumerate(_GROUP.split(template)):
            if i % 2 == 0:
                parts.append(Source(part, self.typed, [start] * (len(part) + 1), [end] * len(part)))
            elif (group := groups(int(part))).text:
                parts.append(group)
                start = group.ends[-1]
        return self.joined(parts)

    def rewritten(self, text: str) -> Source:
        """Return other text as a replacement for this, which points at the same typed place."""
        return self.filled(text, lambda _: self)

    def joined(self, parts: Iterable[Source]) -> Source:
        """Return the concatenation of one or more parts, as a replacement for this text."""
        texts, starts, ends = zip(*((p.text, p.starts[:-1], p.ends) for p in parts), strict=True)
        all_starts = [*chain(*starts), self.starts[-1]]
        return Source("".join(texts), self.typed, all_starts, [*chain(*ends)], self.is_tex)

    def split(self, separator: re.Pattern[str] | str) -> list[Source]:
        """Split the text at each match of the regular expression `separator`."""
        cuts = [0, *chain(*(m.span() for m in re.finditer(separator, self.text))), None]
        return [self[start:stop] for start, stop in zip(cuts[::2], cuts[1::2], strict=True)]

    def matched(self, match: re.Match[str], group: int | str = 0) -> Source:
        """Return the part of this text that a group matched; it is empty if the group did not."""
        return self[slice(*match.span(group))] if match[group] else self[:0]

    def replaced(self, pattern: re.Pattern[str] | str, replacement: Replacement) -> Source:
        """Replace each match of `pattern`, as `re.sub` does. If there is none, return `self`."""
        parts, done = [], 0
        for match in re.finditer(pattern, self.text):
            new = replacement(match) if callable(replacement) else replacement
            if isinstance(new, str):
                new = self.matched(match).filled(new, partial(self.matched, match))
            parts += [self[done : match.start()], new]
            done = match.end()
        return self.joined([*parts, self[done:]]) if parts else self

    @property
    def as_typed(self) -> str:
        """The stretch of the original input that this text came from."""
        return self.typed[self.starts[0] : self.ends[-1]] if self.text else ""

    @property
    def place(self) -> str:
        """The position in words, such as "at position 6 of 'x^2 +'", for a message.

        Of a long input, only the part near the position is quoted.
        """
        at, length = self.starts[0], len(self.typed)
        start = max(0, min(at - _AROUND, length - 2 * _AROUND)) if length > 3 * _AROUND else 0
        stop = start + 2 * _AROUND if length > 3 * _AROUND else length
        near = f"{'... ' * (start > 0)}{self.typed[start:stop]}{' ...' * (stop < length)}"
        return f"at position {at + 1} of {quoted(near, len(near))}"

    def __str__(self) -> str:
        return quoted(self.as_typed)


def quoted(text: str, width: int = 60) -> str:
    """Return the text in quotes, shortened to `width`. Unlike `repr`, keep a backslash single."""
    shown = (c if c.isprintable() else repr(c)[1:-1] for c in shorten(text, width))
    return f"'{''.join(shown)}'"


def at(place: Source | None) -> str:
    """Return ", at position ..." for the end of a message, or nothing if the place is unknown."""
    return f", {place.place}" if place else ""
