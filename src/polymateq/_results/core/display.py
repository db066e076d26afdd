"""What prints as a document: as text, and as mathematics in a notebook."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from polymateq._errors import InputError
from polymateq._lazy import lazy
from polymateq._syntax.document import Passage
from polymateq._writing.text import printed

if TYPE_CHECKING:
    from polymateq._writing import page
else:
    page = lazy("polymateq._writing.page")


class Displayable(ABC):
    """An object that prints its document as text, and is typeset in a notebook."""

    __slots__ = ()

    @abstractmethod
    def _document(self) -> Iterable[Passage]: ...

    def __str__(self) -> str:
        return printed(self._document())

    def _repr_latex_(self) -> str:
        return "\n".join(page.paragraphs(self._document()))

    def _repr_markdown_(self) -> str:
        return page.markdown(self._document())


class Explanation(str, Displayable):
    """Text that a notebook shows typeset."""

    _passages: Sequence[Passage] = ()

    @classmethod
    def of(cls, passages: Sequence[Passage], format: str) -> "Explanation":
        if format not in ("text", "latex"):
            raise InputError("the format of an explanation is 'text' or 'latex'")
        lines = (printed([p]) if format == "text" else page.latex(p) for p in passages)
        words = cls("\n\n".join(filter(None, lines)))
        words._passages = passages
        return words

    def _document(self) -> Iterable[Passage]:
        return self._passages

    def __reduce__(self) -> tuple[object, ...]:
        return str, (str(self),)
