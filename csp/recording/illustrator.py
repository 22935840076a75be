"""What a recording needs in order to draw the states of a problem without a display."""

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
    """Draws the popped nodes of one run in order, each as the parts in which its picture differs from the last."""

    def changes(self, node: Node[Any], generated: Sequence[Node[Any]]) -> Mapping[Hashable, Part | None]:
        """Return the parts that must change for the picture to show this node. The first call returns every part.

        Each part has a key of the illustrator's choice, and None takes a part away. Parts lie above one another in
        the order in which their keys first came. `generated` has the nodes that joined the tree since the last call.
        """

    def size(self) -> tuple[float, float]:
        """Return the width and the height of the picture in pixels. It is asked for after the last node is drawn."""

    def backdrop(self) -> str:
        """Return the SVG elements that lie under the parts and never change, such as the edges of a graph."""
