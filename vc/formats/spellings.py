"""Names that are the same, or nearly, in an edge list."""

from __future__ import annotations

from typing import Literal
from unicodedata import normalize

from csp.errors import excerpt
from csp.formats.text import Text


class Spellings:
    """A name that is spelled in two ways would silently become two vertices, each with part of its edges."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._first: dict[str, str] = {}

    def settle(self, line: int, name: str) -> str:
        """The name's first spelling if the two look the same. One that only looks much the same gets a warning."""
        if (len(name) < 2 and name.isascii()) or name.isdigit():
            return name
        first = self._first.setdefault(_visible(name, "NFKC").casefold().rstrip("."), name)
        if first == name or _visible(first, "NFC") == _visible(name, "NFC"):
            return first
        self._text.warn(line, f"took {excerpt(name)} and {excerpt(first)} as two vertices")
        return name


def _visible(name: str, form: Literal["NFC", "NFKC"]) -> str:
    return name if name.isascii() else normalize(form, name).replace("\N{NO-BREAK SPACE}", " ")
