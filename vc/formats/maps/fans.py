"""Finding neighbors within a *fan*: many regions with one corner in common, like the slices of a pie.

Their bounding boxes all meet, so boxes cannot tell which regions are neighbors. The angles that the regions fill around
that corner, the *hub*, can.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from math import atan2, dist, pi, remainder, tau

from astar.work import Work
from vc.formats.maps.geometry import meeting
from vc.graph import Point, Polygon

SMALLEST_FAN = 40  # regions; with fewer, comparing every pair takes no time

Fan = dict[int, tuple[float, float]]  # for each region, the first and the last angle that it fills


def find_fans(regions: Sequence[Sequence[Polygon]], slack: float) -> Work[list[Fan]]:
    """Return the fans of a map, which are the sets of many regions that meet at one corner.

    No two fans share a region. `slack` is how far a point may be from its true place.
    """
    owners: Counter[Point] = Counter()
    for polygons in regions:
        owners.update(set(chain(*polygons[0])))
        yield
    fans: dict[Point, Fan] = {point: {} for point, count in owners.items() if count >= SMALLEST_FAN}
    for region, polygons in enumerate(regions if fans else ()):
        points = list(chain.from_iterable(chain(*polygons)))
        hub = max(points, key=owners.__getitem__)
        if hub in fans and (angles := _angles_around(hub, points, slack)):
            fans[hub][region] = angles
        yield
    return [fan for fan in fans.values() if fan]


def _angles_around(hub: Point, points: list[Point], slack: float) -> tuple[float, float] | None:
    """Return the range of directions in which the points lie, as seen from the point `hub`.

    The range is a wedge, given by its two bounding angles. The result is None if the wedge is half a turn or more.
    """
    others = [point for point in points if point != hub]
    if not others:
        return None
    angles = [atan2(y - hub[1], x - hub[0]) for x, y in others]
    turns = [remainder(angle - angles[0], tau) for angle in angles]
    margin = 4 * slack / min(dist(hub, point) for point in others) + 1e-12
    width = max(turns) - min(turns) + 2 * margin
    first = (angles[0] + min(turns) - margin) % tau
    return (first, first + width) if width < pi else None


def close_pairs(fan: Fan) -> Iterator[tuple[int, int]]:
    """Yield the pairs of regions that may share a border, among many regions that meet at one corner.

    Each region lies within a wedge from that corner, and a pair is yielded if its wedges touch or overlap. Any other
    pair has only that corner in common.
    """
    spans = [(region, first, last) for region, (first, last) in fan.items()]
    spans += [(region, first - tau, last - tau) for region, first, last in spans if last >= tau]
    for i, others in meeting([(first, 0, last, 0) for _, first, last in spans]):
        for j in others:
            yield spans[i][0], spans[j][0]
