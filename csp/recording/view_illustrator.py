"""Draws a recording's pictures with the same `View` classes that draw states in the window."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from astar import Node
from csp.drawing.colors import svg_color
from csp.drawing.drawing import Drawing
from csp.drawing.items import Item, flattened
from csp.drawing.svg import element, number
from csp.drawing.views.easel import Easel
from csp.drawing.views.view import View
from csp.model.network import Network
from csp.recording.illustrator import Part
from csp.words import Words

_SQUARE = 48  # pixels; items are sorted into squares of this size, to find quickly which of them overlap
_FARTHEST = 100  # squares from the origin; all that lies further out shares the outermost ones
_MARGIN = 4  # pixels beyond the lowest and the rightmost item


def words_of(kind: type[View], network: Network) -> Words:
    """Return the names that a picture of the network uses for the variables, such as r1c1 in a Sudoku.

    `kind` is the `View` class that draws the picture.
    """
    easel = Easel()
    with easel.in_use():
        return kind(easel, network).words


class ViewIllustrator:
    """An illustrator that draws each popped node with a `View` class, off screen, and returns what changed."""

    def __init__(self, kind: type[View], network: Network) -> None:
        self._easel = Easel()
        with self._easel.in_use():
            self._view = kind(self._easel, network)
        self._parts = ChangingParts()

    def changes(self, node: Node[Any], generated: Sequence[Node[Any]]) -> Mapping[Hashable, Part | None]:
        self._view.show(node.state, None)
        return self._parts.changes(self._easel.canvas)

    def size(self) -> tuple[float, float]:
        right, bottom = self._parts.reach
        return max(self._easel.width, right + _MARGIN), max(self._easel.height, bottom + _MARGIN)

    def backdrop(self) -> str:
        width, height = map(number, self.size())
        return f'<rect width="{width}" height="{height}" fill="{svg_color(self._easel.canvas.background)}"/>'


class _Piece(NamedTuple):
    """A shape in a recorded picture, with the area that the shape covers.

    The area is given as a bounding box, and as the grid squares that the box touches.
    """

    part: Part
    box: tuple[int, int, int, int]
    squares: list[tuple[int, int]]


class ChangingParts:
    """A tracker of which shapes change from one drawing to the next, so that only those are recorded.

    Each shape gets a number, its key, and shapes with higher keys are drawn on top. A shape reuses the key of an
    earlier shape of the same kind and position, unless that would put it under a shape that it must cover.
    """

    def __init__(self) -> None:
        self.reach = (0, 0)  # the furthest right and bottom of any item so far
        self._keys_at: dict[Hashable, list[int]] = defaultdict(list)  # the keys used for each kind and position, rising
        self._key_count = 0
        self._shown: dict[int, Part] = {}
        self._pieces: dict[Hashable, _Piece] = {}  # by an item's place and look

    def changes(self, drawing: Drawing) -> dict[Hashable, Part | None]:
        """Return the shapes that are new or look different in this drawing, and None for each shape that is gone."""
        shown: dict[int, Part] = {}
        placed: dict[tuple[int, int], list[tuple[int, _Piece]]] = defaultdict(list)  # the shapes in each grid square
        for item in drawing.items.values():
            if not item.is_visible:
                continue
            place = (item.kind, *item.coordinates)
            piece = self._piece(item, place)
            covered = _topmost_under(piece, (each for square in piece.squares for each in placed[square]))
            key = self._key(place, covered, shown)
            shown[key] = piece.part
            for square in piece.squares:
                placed[square].append((key, piece))
        changes: dict[Hashable, Part | None] = {key: None for key in self._shown if key not in shown}
        changes.update((key, part) for key, part in shown.items() if self._shown.get(key) != part)
        self._shown = shown
        return changes

    def _key(self, place: Hashable, above: int, taken: Mapping[int, Part]) -> int:
        """Return the number that sets a shape's place in the drawing order, where higher is on top.

        The number is greater than `above`. A free number that was used for the same kind and position is reused, if
        there is any.
        """
        for key in self._keys_at[place]:
            if key > above and key not in taken:
                return key
        self._key_count += 1
        self._keys_at[place].append(self._key_count)
        return self._key_count

    def _piece(self, item: Item, place: Hashable) -> _Piece:
        look = (place, repr(item.options), item.tooltip)
        if look not in self._pieces:
            x, y = item.points[0]
            at_origin = replace(item, coordinates=flattened((a - x, b - y) for a, b in item.points))
            left, top, right, bottom = box = item.box()
            squares = list(product(_squares(left, right), _squares(top, bottom)))
            self._pieces[look] = _Piece(Part(element(at_origin), round(x, 1), round(y, 1)), box, squares)
            self.reach = max(self.reach[0], right), max(self.reach[1], bottom)
        return self._pieces[look]


def _squares(low: int, high: int) -> range:
    first, last = (min(max(each // _SQUARE, 0), _FARTHEST) for each in (low, high))
    return range(first, last + 1)


def _topmost_under(piece: _Piece, others: Iterable[tuple[int, _Piece]]) -> int:
    """Return the place in the drawing order of the topmost shape that overlaps the given shape.

    Shapes overlap if their bounding boxes do. Return 0 if none of the `others` overlaps.
    """
    left, top, right, bottom = piece.box
    highest = 0
    for key, (_, (x1, y1, x2, y2), _) in others:
        if key > highest and x1 < right and left < x2 and y1 < bottom and top < y2:
            highest = key
    return highest
