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
"""Each maps one character to one."""
_GROUP = re.compile(r"\\([0-9]+)")
_AROUND = 30

Replacement: TypeAlias = "str | Callable[[re.Match[str]], str | Source]"
r"""A template in which \1 is a group, as for `re.sub`; or a function that gives one, or a text."""


@attrs.frozen(eq=False)
class Source:
    """A part of what the user typed, perhaps rewritten."""

    text: str
    typed: str
    """The whole of what was typed."""
    starts: Sequence[int]
    """Where in `typed` each character of `text` comes from, and then its end."""
    ends: Sequence[int]
    is_tex: bool = False

    @classmethod
    def of(cls, typed: str | Source) -> Source:
        if isinstance(typed, Source):
            return typed
        text = typed if typed.isascii() else typed.translate(LOOKALIKES)
        return cls(text, typed, range(len(typed) + 1), range(1, len(typed) + 1))

    def __getitem__(self, part: slice) -> Source:
        start, stop, _ = part.indices(len(self.text))
        starts = self.starts[start : max(start, stop) + 1]
        return Source(self.text[part], self.typed, starts, self.ends[part], self.is_tex)

    def stripped(self, trailing: str = "") -> Source:
        """Without white space around it, and without these characters at its end."""
        end = len(self.text.rstrip().rstrip(f"{trailing} \t\n\r\f"))
        return self[len(self.text) - len(self.text.lstrip()) : end]

    def filled(self, template: str, groups: Callable[[int], Source]) -> Source:
        """The template, whose own characters stand for what is left of this text."""
        start, parts = self.starts[0], []
        end = self.ends[-1] if self.text else start
        for i, part in enumerate(_GROUP.split(template)):
            if i % 2 == 0:
                parts.append(Source(part, self.typed, [start] * (len(part) + 1), [end] * len(part)))
            elif (group := groups(int(part))).text:
                parts.append(group)
                start = group.ends[-1]
        return self.joined(parts)

    def joined(self, parts: Iterable[Source]) -> Source:
        """These parts, in the place of this text."""
        texts, starts, ends = zip(*((p.text, p.starts[:-1], p.ends) for p in parts), strict=True)
        all_starts = [*chain(*starts), self.starts[-1]]
        return Source("".join(texts), self.typed, all_starts, [*chain(*ends)], self.is_tex)

    def split(self, separator: re.Pattern[str] | str) -> list[Source]:
        cuts = [0, *chain(*(m.span() for m in re.finditer(separator, self.text))), None]
        return [self[start:stop] for start, stop in zip(cuts[::2], cuts[1::2], strict=True)]

    def matched(self, match: re.Match[str], group: int | str = 0) -> Source:
        return self[slice(*match.span(group))] if match[group] else self[:0]

    def replaced(self, pattern: re.Pattern[str] | str, replacement: Replacement) -> Source:
        """As `re.sub`. Where nothing matches, it is this very object."""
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
        return self.typed[self.starts[0] : self.ends[-1]] if self.text else ""

    @property
    def place(self) -> str:
        """As in "at position 6 of 'x^2 +'". Of a long text it shows what is near."""
        at, length = self.starts[0], len(self.typed)
        start = max(0, min(at - _AROUND, length - 2 * _AROUND)) if length > 3 * _AROUND else 0
        stop = start + 2 * _AROUND if length > 3 * _AROUND else length
        near = f"{'... ' * (start > 0)}{self.typed[start:stop]}{' ...' * (stop < length)}"
        return f"at position {at + 1} of {quoted(near, len(near))}"

    def __str__(self) -> str:
        return quoted(self.as_typed)


def quoted(text: str, width: int = 60) -> str:
    """As `repr`, but a backslash stays single, as it was typed."""
    shown = (c if c.isprintable() else repr(c)[1:-1] for c in shorten(text, width))
    return f"'{''.join(shown)}'"


def at(place: Source | None) -> str:
    """The end of a message, where the place is known."""
    return f", {place.place}" if place else ""
