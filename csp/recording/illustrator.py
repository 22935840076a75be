"""The interface by which a recording draws the states of a problem without a display."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from astar import Node


class Part(NamedTuple):
    """A piece of a picture that can change by itself, such as a vertex or a cell.

    `elements` is SVG text, which is drawn shifted by `x` and `y`. Parts that look alike should have equal `elements`
    and differ only in their position, because a page then stores that text once.
    """

    elements: str
    x: float = 0
    y: float = 0


class Illustrator(Protocol):
    """The interface for drawing a picture of each popped node of a search.

    The nodes are drawn in order, and each picture is given as its changes to the picture before.
    """

    def changes(self, node: Node[Any], generated: Sequence[Node[Any]]) -> Mapping[Hashable, Part | None]:
        """Return the pieces of the picture that must change for it to show `node`; the first call returns them all.

        Each piece is a `Part` under a key of the illustrator's choice, and None takes a part away. Parts lie above one
        another in the order in which their keys first came. `generated` has the nodes that joined the tree since the
        last call.
        """

    def size(self) -> tuple[float, float]:
        """Return the width and the height of the picture in pixels, once the last node has been drawn."""

    def backdrop(self) -> str:
        """Return the SVG elements of the picture's background, which never change, such as the edges of a graph."""
