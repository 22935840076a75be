"""Converts between a drawing's coordinates and a canvas's pixels, for zooming, panning and fitting."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom
ZOOM_STEP = 1.25  # how much one click of the wheel enlarges a drawing
_NEAR = 0.35  # how far a box may lie outside the span of most boxes, as a share of it; a peninsula sticks out less


class Viewport(NamedTuple):
    """The zoom and the offset with which a drawing is shown on a canvas."""

    scale: float = 1
    x: float = 0  # the pixel of the drawing's origin
    y: float = 0

    def to_pixel(self, point: Point) -> Point:
        """Return the pixel of the canvas at which a point of the drawing appears."""
        return self.x + point[0] * self.scale, self.y + point[1] * self.scale

    def from_pixel(self, x: float, y: float) -> Point:
        """Return the point of the drawing that appears at the pixel (x, y)."""
        return (x - self.x) / self.scale, (y - self.y) / self.scale

    def zoomed(self, factor: float, x: float, y: float) -> Viewport:
        """Return the viewport enlarged by `factor` around the pixel (x, y), which stays where it is."""
        return Viewport(self.scale * factor, x + (self.x - x) * factor, y + (self.y - y) * factor)

    def keeping(self, drawing: Box, width: float, height: float) -> Viewport:
        """Return the viewport, shifted if necessary to keep part of the drawing in sight.

        The shift is the least at which the drawing reaches the middle half of the canvas.
        """
        (left, top), (right, bottom) = self.to_pixel(drawing[:2]), self.to_pixel(drawing[2:])
        dx, dy = (
            max(size / 4 - b, min(0, 0.75 * size - a)) for a, b, size in ((left, right, width), (top, bottom, height))
        )
        return Viewport(self.scale, self.x + dx, self.y + dy)


def bounds(points: Sequence[Point]) -> Box:
    """Return the bounding box of the points: left, top, right and bottom."""
    xs, ys = zip(*points) if points else ((0,), (0,))
    return min(xs), min(ys), max(xs), max(ys)


def around(boxes: Sequence[Box]) -> Box:
    """Return the smallest box that holds all the given boxes."""
    return bounds([corner for box in boxes for corner in (box[:2], box[2:])])


def without_outliers(boxes: Sequence[Box]) -> Sequence[Box]:
    """Return the given bounding boxes, leaving out any that lie far from the rest.

    What remains is like a mainland without its distant islands. A box is kept if, on both axes, it lies in or near the
    span of the middle nine tenths of the boxes.
    """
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
    """Return the viewport that shows the box `drawing` as large as possible, centered in the box `room`."""
    scales = [max(room[i + 2] - room[i], 10) / span for i in (0, 1) if (span := drawing[i + 2] - drawing[i])]
    scale = min(scales, default=500)
    x, y = ((room[i] + room[i + 2] - scale * (drawing[i] + drawing[i + 2])) / 2 for i in (0, 1))
    return Viewport(scale, x, y)
