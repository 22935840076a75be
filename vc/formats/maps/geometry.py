"""Plane geometry for maps: fast ways to find overlapping boxes, and to test if a point is in a polygon."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from math import isqrt

from vc.graph import Point, Ring

Box = tuple[float, float, float, float]  # the least x and y, and the greatest


def box_of(points: Sequence[Point], margin: float = 0) -> Box:
    """Return the bounding box of the points, widened by `margin` on every side."""
    xs, ys = zip(*points)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def encloses(outer: Box, inner: Box) -> bool:
    """Return whether the box `inner` lies within the box `outer`."""
    return outer[0] <= inner[0] and outer[1] <= inner[1] and inner[2] <= outer[2] and inner[3] <= outer[3]


def area(ring: Ring) -> float:
    """Return the signed area inside a closed outline of points.

    The area is positive if the outline runs counterclockwise with y upward.
    """
    left, low = ring[0]
    return sum([(x - left) * (v - low) - (u - left) * (y - low) for (x, y), (u, v) in zip(ring, ring[1:])]) / 2


def meeting(boxes: Sequence[Box], teams: Sequence[int] = ()) -> Iterator[tuple[int, list[int]]]:
    """Find the bounding boxes that touch each other, and yield them as (index, indices of touching boxes).

    Each pair of boxes comes once. It sweeps horizontal strips as tall as the average box. `teams` may give each box a
    number. Two boxes with the same number, other than 0, are not paired.
    """
    lows = sorted(box[1] for box in boxes)
    spanned = sum([bisect_right(lows, box[3]) - bisect_right(lows, box[1]) for box in boxes])
    floors = sorted(set(lows[:: 1 + spanned // (len(boxes) or 1)]))
    strips: list[list[int]] = [[] for _ in floors]
    for i in sorted(range(len(boxes)), key=boxes.__getitem__):
        for strip in strips[bisect_right(floors, boxes[i][1]) - 1 : bisect_right(floors, boxes[i][3])]:
            strip.append(i)
    for floor, strip in zip(floors, strips):
        active: dict[int, list[int]] = {}  # the boxes that the sweep has not yet passed, by team
        for i in strip:
            left, low, _, high = boxes[i]
            own = teams[i] if teams else 0
            met: list[int] = []
            for team in [team for team in active if team != own or not own]:
                near = active[team] = [j for j in active[team] if boxes[j][2] >= left]
                # A pair belongs to the strip in which the higher of its two bottom edges lies.
                met += [j for j in near if (b := boxes[j])[1] <= high and b[3] >= low and max(low, b[1]) >= floor]
                if not near:
                    del active[team]
            yield i, met
            active.setdefault(own, []).append(i)


class Inside:
    """A fast test of whether a point lies inside a shape, written as `point in Inside(rings)`.

    The rings are the closed outlines of the shape. A point is inside if an odd number of the rings enclose it,
    whichever way they wind.
    """

    def __init__(self, rings: Iterable[Ring]) -> None:
        sides = [(a, b) if a[1] < b[1] else (b, a) for ring in rings for a, b in zip(ring, ring[1:]) if a[1] != b[1]]
        self._floors = sorted([a[1] for a, _ in sides])[:: 8 + isqrt(len(sides))]
        self._bands: list[list[tuple[Point, Point]]] = [[] for _ in self._floors]
        for side in sides:
            first, last = bisect_right(self._floors, side[0][1]) - 1, bisect_right(self._floors, side[1][1])
            for band in self._bands[first:last]:
                band.append(side)

    def __contains__(self, point: Point) -> bool:
        x, y = point
        place = bisect_right(self._floors, y)
        band = self._bands[place - 1] if place else ()
        return (
            sum([y0 <= y < y1 and (x - x0) * (y1 - y0) < (y - y0) * (x1 - x0) for (x0, y0), (x1, y1) in band]) % 2 == 1
        )


def along(a: Point, b: Point, share: float) -> Point:
    """Return the point that lies the fraction `share` of the way from a to b."""
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def on_ring(ring: Ring) -> Point:
    """Return a sample point on a polygon's outline, chosen to avoid the corners of other polygons.

    No corner of another ring is likely to lie at that point, though one may.
    """
    return along(ring[0], next((point for point in ring if point != ring[0]), ring[0]), 0.381966)
