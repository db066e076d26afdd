"""What prints as a document: as text, and as mathematics in a notebook."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

from polymateq._syntax.document import Passage
from polymateq._writing.page import markdown, paragraphs
from polymateq._writing.text import as_text


class Shown(ABC):
    __slots__ = ()

    @abstractmethod
    def _document(self) -> Iterable[Passage]: ...

    def __str__(self) -> str:
        return as_text(self._document())

    def _repr_latex_(self) -> str:
        return "\n".join(paragraphs(self._document()))

    def _repr_markdown_(self) -> str:
        return markdown(self._document())
