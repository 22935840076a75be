"""From the drawing's coordinates to the canvas's pixels and back."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom
ZOOM_STEP = 1.25  # how much one click of the wheel enlarges a drawing
_NEAR = 0.35  # of that span; a peninsula sticks out less


class Viewport(NamedTuple):
    scale: float = 1
    x: float = 0  # the pixel of the drawing's origin
    y: float = 0

    def to_pixel(self, point: Point) -> Point:
        return self.x + point[0] * self.scale, self.y + point[1] * self.scale

    def from_pixel(self, x: float, y: float) -> Point:
        return (x - self.x) / self.scale, (y - self.y) / self.scale

    def zoomed(self, factor: float, x: float, y: float) -> Viewport:
        """The pixel (x, y) stays where it is."""
        return Viewport(self.scale * factor, x + (self.x - x) * factor, y + (self.y - y) * factor)

    def keeping(self, drawing: Box, width: float, height: float) -> Viewport:
        """The nearest view in which the drawing reaches the middle half of a canvas."""
        (left, top), (right, bottom) = self.to_pixel(drawing[:2]), self.to_pixel(drawing[2:])
        dx, dy = (
            max(size / 4 - b, min(0, 0.75 * size - a)) for a, b, size in ((left, right, width), (top, bottom, height))
        )
        return Viewport(self.scale, self.x + dx, self.y + dy)


def bounds(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points) if points else ((0,), (0,))
    return min(xs), min(ys), max(xs), max(ys)


def around(boxes: Sequence[Box]) -> Box:
    return bounds([corner for box in boxes for corner in (box[:2], box[2:])])


def without_outliers(boxes: Sequence[Box]) -> Sequence[Box]:
    """Those in or near the span of the middle nine tenths, as a mainland is without its distant islands."""
    tail = len(boxes) // 20
    if tail < 2:
        return boxes
    kept = boxes
    for axis in (0, 1):
        middles = sorted(box[axis] + box[axis + 2] for box in boxes)
        low, high = middles[tail], middles[-1 - tail]
        reach = _NEAR * (high - low)
        kept = [box for box in kept if low - reach <= box[axis] + box[axis + 2] <= high + reach]
    return kept


def fitting(drawing: Box, room: Box) -> Viewport:
    """The largest view that has the drawing in the middle of the room."""
    scales = [max(room[i + 2] - room[i], 10) / span for i in (0, 1) if (span := drawing[i + 2] - drawing[i])]
    scale = min(scales, default=500)
    x, y = ((room[i] + room[i + 2] - scale * (drawing[i] + drawing[i + 2])) / 2 for i in (0, 1))
    return Viewport(scale, x, y)
