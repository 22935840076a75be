"""Keeps a replay page small, by storing each text and each shape once, and of all else only the changes."""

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
    """A table that gives each distinct object a number from 0 up, in the order in which the objects first come."""

    def __init__(self) -> None:
        self._numbers: dict[Thing, int] = {}

    def number(self, thing: Thing) -> int:
        """Return the number of an object, giving it the next free number if no equal object has come before."""
        return self._numbers.setdefault(thing, len(self._numbers))

    def listed(self) -> list[Thing]:
        """Return all the numbered objects, in the order of their numbers."""
        return list(self._numbers)


class Store:
    """The strings and the SVG shapes of one replay page, each stored once and known by its number.

    A shape is kept as the numbers of the strings that its SVG is cut into.
    """

    def __init__(self) -> None:
        self.strings: Numbering[str] = Numbering()
        self.shapes: Numbering[tuple[int, ...]] = Numbering()

    def sentence(self, text: str) -> list[int]:
        """Store a sentence for the replay page, and return the numbers under which its pieces are stored.

        A sentence is stored as one string or several, and their numbers come in order.
        """
        return [self.strings.number(piece) for piece in _REQUESTS.split(text)]

    def shape(self, svg: str) -> int:
        """Store SVG elements as a shape, unless an equal shape is stored already, and return the shape's number."""
        return self.shapes.number(tuple(self.strings.number(piece) for piece in _SEAMS.split(svg) if piece))


class Timeline:
    """The history of one value during a replay, such as a domain or a count, stored as a list of changes.

    `entries` is the list [frame, value, frame, value, ...].
    """

    def __init__(self) -> None:
        self.entries: list[int | None] = []

    def set(self, frame: int, value: int | None) -> None:
        """Record that the timeline has `value` from the given frame on.

        None means that there is no value from that frame on.

        Frames must come in order.
        """
        if self.entries and self.entries[-2] == frame:
            del self.entries[-2:]
        if value != (self.entries[-1] if self.entries else None):
            self.entries += frame, value
