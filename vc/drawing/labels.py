"""Places the names of vertices so that no name covers another name or a vertex.

A name with no free place is left out.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from vc.graph import Point

Box = tuple[float, float, float, float]
_CELL = 64  # pixels across a cell of the grid in which the taken boxes are filed


class Space:
    """A record of which rectangles of a picture are taken, used to find free places for labels.

    All lengths are in pixels.
    """

    def __init__(self, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._taken: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def take(self, x: float, y: float, width: float, height: float) -> None:
        """Mark a box of the given size, centered on (x, y), as taken."""
        box = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
        for cell in _cells(box):
            self._taken[cell].append(box)

    def place(self, x: float, y: float, radius: float, width: float, height: float) -> Point | None:
        """Reserve room for a label beside the disc at (x, y), and return the label's center.

        Return None if no place beside the disc is free.
        """
        dx, dy = radius + width / 2 + 1, radius + height / 2 + 1
        slants = [(i * (dx - 0.25 * radius), j * dy) for j in (1, -1) for i in (1, -1)]
        offsets: Sequence[Point] = [(0, dy), (0, -dy), (dx, 0), (-dx, 0), *slants]
        for u, v in offsets:
            box = left, top, right, bottom = (
                x + u - width / 2,
                y + v - height / 2,
                x + u + width / 2,
                y + v + height / 2,
            )
            others = (other for cell in _cells(box) for other in self._taken.get(cell, ()))
            if min(left, top, self._width - right, self._height - bottom) >= 0 and not any(
                a < right and left < c and b < bottom and top < d for a, b, c, d in others
            ):
                self.take(x + u, y + v, width, height)
                return x + u, y + v
        return None


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, top, right, bottom = (int(edge // _CELL) for edge in box)
    return ((i, j) for i in range(left, right + 1) for j in range(top, bottom + 1))
