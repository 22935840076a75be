"""How a page stays small: it stores each text and each shape once, and of all else only the changes."""

from __future__ import annotations

import re
from collections.abc import Hashable
from typing import Generic, TypeVar

Thing = TypeVar("Thing", bound=Hashable)

#: Where SVG is cut into strings: before each element, and between an element's place and its style, which many share.
_SEAMS = re.compile(r'(?=<[a-z])|(?<=[\dZ]")(?= (?:fill|fill-rule|stroke|font-family)=)')
#: Where words are cut into strings: around each request of a queue, which comes up again in many frames.
_REQUESTS = re.compile(r"(?<=\))(?= \()|(?<=^Queue:)|(?<=^REVISE\*)")


class Numbering(Generic[Thing]):
    """Numbers distinct things from 0, in the order in which they first come."""

    def __init__(self) -> None:
        self._numbers: dict[Thing, int] = {}

    def number(self, thing: Thing) -> int:
        """Return the number of a thing. Equal things have the same number."""
        return self._numbers.setdefault(thing, len(self._numbers))

    def listed(self) -> list[Thing]:
        """Return the things in the order of their numbers."""
        return list(self._numbers)


class Store:
    """The strings and shapes of one page. A shape is SVG, kept as the numbers of the strings that it is cut into."""

    def __init__(self) -> None:
        self.strings: Numbering[str] = Numbering()
        self.shapes: Numbering[tuple[int, ...]] = Numbering()

    def sentence(self, text: str) -> list[int]:
        """Store a sentence as one string or several, and return the numbers of those strings in order."""
        return [self.strings.number(piece) for piece in _REQUESTS.split(text)]

    def shape(self, svg: str) -> int:
        """Store SVG elements as a shape, unless an equal shape is stored already, and return the shape's number."""
        return self.shapes.number(tuple(self.strings.number(piece) for piece in _SEAMS.split(svg) if piece))


class Timeline:
    """The values that one thing has in the course of a replay. `entries` is the list [frame, value, frame, ...]."""

    def __init__(self) -> None:
        self.entries: list[int | None] = []

    def set(self, frame: int, value: int | None) -> None:
        """Give the thing a value from this frame on, where None means that it is absent. Frames must come in order."""
        if self.entries and self.entries[-2] == frame:
            del self.entries[-2:]
        if value != (self.entries[-1] if self.entries else None):
            self.entries += frame, value
