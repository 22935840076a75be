"""Computes where a graph's vertices are drawn, as points in the unit square with y downward."""

from __future__ import annotations

from bisect import bisect_left
from cmath import rect
from collections import defaultdict
from collections.abc import Callable
from math import dist, inf, sqrt
from random import Random
from statistics import median

from astar.work import Work, batches
from vc.graph import Graph, Point

_GOLDEN_ANGLE = 2.399963
_MOST_OBLONG = 5  # the largest ratio of a layout's long side to its short side; a narrower one is stretched
_EFFORT = 250_000  # about how many moves of a vertex `relax` may make in all
_FEW = 130  # vertices, up to which the push between every pair is computed exactly


def has_own_layout(graph: Graph) -> bool:
    """Return whether the graph came with positions for its vertices that are not all the same."""
    return graph.positions is not None and any(point != graph.positions[0] for point in graph.positions)


def first_positions(graph: Graph) -> Work[list[Point]]:
    """Return the position at which each vertex of the graph is first drawn.

    The file's coordinates are used unless they are missing or all the same. In that case a quick layout is made, for
    `relax` to improve.
    """
    if graph.positions and has_own_layout(graph):
        points = [complex(x, y) for x, y in _fitted([(x, -y) for x, y in graph.positions])]
        yield
        return _fitted(_pairs(_apart(points, 0.25 / sqrt(len(points)))))
    points, placed = [0j] * len(graph.names), set[int]()
    components = []
    for vertex in range(len(points)):
        if vertex not in placed:
            components.append(list((yield from _distances(graph, vertex))))
            placed.update(components[-1])
    area = 0
    for i, component in enumerate(sorted(components, key=len, reverse=True)):
        center = rect(sqrt(area) + sqrt(len(component)) if i else 0, i * _GOLDEN_ANGLE)
        for vertex, point in (yield from _spread_out(graph, component)).items():
            points[vertex] = center + point * sqrt(len(component))
        area += len(component)
    return _fitted(_pairs(_apart(points, 0.6)))


def _distances(graph: Graph, start: int) -> Work[dict[int, int]]:
    """Return the distance in edges from `start` to each vertex that it reaches, the nearest vertices first."""
    distance, queue, work = {start: 0}, [start], 0
    for vertex in queue:
        for other in graph.neighbors[vertex]:
            if other not in distance:
                distance[other] = distance[vertex] + 1
                queue.append(other)
        if (work := work + len(graph.neighbors[vertex])) > 20_000:
            work = 0
            yield
    yield
    return distance


def _spread_out(graph: Graph, component: list[int]) -> Work[dict[int, complex]]:
    """Return a rough position for each vertex of a connected component, as a complex number.

    Each axis runs between two vertices that are far apart. A vertex's coordinate is the difference between its
    distances, in edges, to those two.
    """
    if len(component) < 3:
        return {vertex: complex(i - 0.5) for i, vertex in enumerate(component)}
    west = yield from _distances(graph, component[-1])
    east = yield from _distances(graph, next(reversed(west)))
    north = yield from _distances(graph, max(component, key=lambda vertex: min(west[vertex], east[vertex])))
    south = yield from _distances(graph, max(component, key=lambda v: north[v] + min(west[v], east[v], north[v])))
    reach = max(west.values())
    return {v: complex(west[v] - east[v], north[v] - south[v]) / reach for v in component}


def _apart(points: list[complex], step: float) -> list[complex]:
    """Return the points with duplicates moved apart, so that no vertex hides another.

    Points that coincide are fanned out in a spiral.
    """
    seen: dict[complex, int] = defaultdict(int)
    fanned = []
    for point in points:
        fanned.append(point + rect(step * sqrt(seen[point]), seen[point] * _GOLDEN_ANGLE))
        seen[point] += 1
    return fanned


def _pairs(points: list[complex]) -> list[Point]:
    return [(point.real, point.imag) for point in points]


def _fitted(points: list[Point]) -> list[Point]:
    if not points:
        return []
    axes = [[value / 2 for value in axis] for axis in zip(*points)]  # halved, so that no difference overflows
    spans = [max(axis) - min(axis) for axis in axes]
    for i, low in enumerate([min(axis) for axis in axes]):
        span, longest = spans[i] or 1, max(spans) or 1
        length = max(spans[i] / longest, 1 / _MOST_OBLONG)
        axes[i] = [(value - low) / span * length for value in axes[i]]
    return list(zip(*axes))


def relax(graph: Graph, positions: list[Point], publish: Callable[[list[Point]], None]) -> Work[None]:
    """Improve a layout by letting edges pull and vertices push (Fruchterman and Reingold, 1991).

    `publish` is called with the new positions a few times on the way, and at the end.
    """
    count = len(positions)
    rounds = min(200, _EFFORT // (1 + count + len(graph.edges) // 10))
    if count < 2 or rounds < 5:
        return
    jitter = Random(0).uniform  # without a nudge, vertices on a line of symmetry would never leave that line
    points = [complex(x, y) * 2 * sqrt(count) + rect(0.1, jitter(0, 7)) for x, y in positions]
    pull = min(1, (3 * count / (1 + len(graph.edges))) ** 2)  # or a dense graph would shrink to a knot
    for done in range(rounds):
        step = 0.03 + 0.2 * sqrt(count) * (1 - done / rounds) ** 3
        center, pushes = sum(points) / count, _Pushes(points)
        for batch in batches(range(count), 100):
            for vertex in batch:
                here = points[vertex]
                force = pushes.at(here) + 0.5 * (center - here)
                force += pull * sum(
                    [(points[other] - here) * abs(points[other] - here) for other in graph.neighbors[vertex]]
                )
                points[vertex] = here + force * min(0.2, step / (abs(force) or 1))
            yield
        if done == rounds - 1:
            yield from _unpile(points, min(rounds, 30))
        if done % (rounds // 5) == (rounds - 1) % (rounds // 5):
            publish(_fitted(_pairs(points)))


def _unpile(points: list[complex], rounds: int) -> Work[None]:
    """Push apart the points that lie too close together, changing the list in place.

    Where many edges pull, the forces leave vertices on top of each other.
    """
    spans = [max(axis) - min(axis) for axis in zip(*_pairs(points))]
    least = 0.7 * sqrt(spans[0] * spans[1] / len(points))
    for _ in range(rounds if least else 0):
        cells: dict[complex, list[int]] = defaultdict(list)
        for vertex, point in enumerate(points):
            cell = complex(point.real // least, point.imag // least)
            for other in [each for dx in (-1, 0, 1) for dy in (-1j, 0, 1j) for each in cells[cell + dx + dy][-12:]]:
                if 0 < abs(apart := points[vertex] - points[other]) < least:
                    push = apart * (least / abs(apart) - 1) / 2
                    points[vertex], points[other] = points[vertex] + push, points[other] - push
            cells[cell].append(vertex)
            if vertex % 200 == 0:
                yield


class _Pushes:
    """Computes the force with which all the vertices of a layout repel a given point.

    Near vertices push one by one. Far vertices push in groups, one for each cell of a coarse grid.
    """

    def __init__(self, points: list[complex]) -> None:
        self._side = inf if len(points) <= _FEW else 1.0
        self._near: dict[tuple[float, float], list[complex]] = defaultdict(list)
        coarse: dict[tuple[float, float], list[complex]] = defaultdict(list)
        self._blur = max(abs(point - points[0]) for point in points) / 5
        for point in points:
            self._near[self._cell(point)].append(point)
            coarse[point.real // self._blur, point.imag // self._blur].append(point)
        self._far = [(sum(group) / len(group), len(group)) for group in coarse.values()] if self._side < inf else []

    def _cell(self, point: complex) -> tuple[float, float]:
        return round(point.real / self._side), round(point.imag / self._side)

    def at(self, here: complex) -> complex:
        (x, y), blur = self._cell(here), self._blur**2 / 4
        near = [
            point for dx in (-1, 0, 1) for dy in (-1, 0, 1) for point in self._near.get((x + dx, y + dy), ())[:_FEW]
        ]
        push = sum([1 / (here - point) for point in near if point != here], 0j).conjugate()
        return push + sum([mass * (here - center) / (abs(here - center) ** 2 + blur) for center, mass in self._far])


def spacing(positions: list[Point]) -> float:
    """Return the typical distance from a vertex to the nearest other vertex.

    This distance sets how large the vertices are drawn.
    """
    ordered, nearest = sorted(positions), []
    for point in ordered[:: 1 + len(ordered) // 60]:
        place, best = bisect_left(ordered, point), 1.0
        for side in (ordered[place + 1 : place + 600], ordered[max(0, place - 600) : place][::-1]):
            for other in side:
                if abs(other[0] - point[0]) >= best:
                    break
                best = min(best, dist(point, other))
        nearest.append(best)
    return median(nearest) if nearest else 1
