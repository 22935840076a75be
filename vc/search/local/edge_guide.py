"""Colors the edges of a graph by the method in the proof of Vizing's theorem.

With one color more than the largest degree, the method never fails.
"""

from __future__ import annotations

from collections.abc import Hashable
from itertools import filterfalse
from random import Random

from astar.run import Statistics
from vc.search.local.partial import Effort
from vc.task import Task


class EdgeGuide:
    """A local search that colors a graph's edges.

    It has the same methods as `Guide` has for vertices. The task's graph is a line graph, and the search works on the
    graph that it was made from. `_at[v][c]` is the other end of the edge at vertex v that has color c.
    """

    is_starting = False

    def __init__(self, task: Task, seed: int, statistics: Statistics) -> None:
        assert task.graph.base
        self._names = task.graph.names
        self._graph = task.graph.base
        self._random = Random(seed)
        self._statistics = statistics
        self._at: list[dict[int, int]] = [{} for _ in self._graph.names]
        self._used = [0] * len(self._graph.names)  # the colors at each vertex, as bits from color 1 up
        self._uncolored = self._graph.edges[::-1]
        self._k = 0

    def find(self, k: int) -> Effort:
        """Search until every edge has one of k colors, and yield the amount of work done in each step.

        k must be at least the largest degree.
        """
        if k != self._k:
            self._k = k
            for u, own in enumerate(self._at):
                for color in [color for color in own if color > k]:
                    self._uncolored.append((u, self._erase(u, color)))
        while self._uncolored:
            u, v = self._uncolored.pop()
            if not self._fit(u, v):
                self._force(*self._random.sample((u, v), 2))
            self._statistics.moves += 1
            yield 10 + k // 2

    def proposal(self) -> dict[Hashable, int] | None:
        """Return the color of each edge, by its name in the line graph, or None while some edge has no color."""
        if self._uncolored:
            return None
        colors = {(u, v): color for u, own in enumerate(self._at) for color, v in own.items()}
        return {name: colors[edge] for name, edge in zip(self._names, self._graph.edges)}

    def _free(self, vertex: int) -> list[int]:
        """Return the colors that no edge at the vertex has."""
        return list(filterfalse(self._at[vertex].__contains__, range(1, self._k + 1)))

    def _paint(self, u: int, v: int, color: int) -> None:
        self._at[u][color] = v
        self._at[v][color] = u
        self._used[u] |= 1 << color - 1
        self._used[v] |= 1 << color - 1

    def _erase(self, u: int, color: int) -> int:
        """Remove the given color from one of vertex u's edges, and return that edge's other end."""
        v = self._at[u].pop(color)
        del self._at[v][color]
        self._used[u] ^= 1 << color - 1
        self._used[v] ^= 1 << color - 1
        return v

    def _fit(self, hub: int, first: int) -> bool:
        """Try to color one edge without uncoloring any other edge, and return whether that worked.

        The edge runs from the vertex `hub` to the vertex `first`. This builds a *fan*: a list of edges at the hub, each
        of which could take the color of the next. The fan ends with an edge that can take a color which is free at the
        hub, if need be after two colors are swapped along a path.
        """
        used = self._used[hub] | self._used[first]
        if (lowest_free := (~used & (used + 1)).bit_length()) <= self._k:
            return self._shift(hub, [first], [], lowest_free)
        at = self._at
        free_at_hub = self._free(hub)
        ends = [first]  # the far end of each spoke
        wanted: list[int] = []  # a color that is free at each of those
        while free := self._free(ends[-1]):
            if shared := [color for color in free_at_hub if color not in at[ends[-1]]]:
                return self._shift(hub, ends, wanted, shared[0])
            a, b = self._random.choice(free_at_hub), self._random.choice(free)
            if self._swap_path(ends[-1], a, b, ends=[hub, *ends[:-1]]):
                return self._shift(hub, ends, wanted, a)
            if b in wanted:  # b is free at two ends, and the path from the hub can reach only one of them
                place = wanted.index(b)
                for last in (place, len(wanted)):
                    if self._swap_path(ends[last], a, b, ends=[hub]):
                        return self._shift(hub, ends[: last + 1], wanted[:last], a)
            wanted.append(b)
            ends.append(at[hub][b])
        return False

    def _swap_path(self, start: int, a: int, b: int, ends: list[int]) -> bool:
        """Swap the colors a and b along the path from `start` whose edges alternate between those colors.

        The path leaves `start` by its edge of color a. If that path stops at a vertex in `ends`, change nothing. Return
        whether the swap was made.
        """
        path = [start]
        colors = [a, b]
        while colors[(len(path) - 1) % 2] in self._at[path[-1]]:
            path.append(self._at[path[-1]][colors[(len(path) - 1) % 2]])
        if path[-1] in ends:
            return False
        for place, vertex in enumerate(path[:-1]):
            self._erase(vertex, colors[place % 2])
        for place, (u, v) in enumerate(zip(path, path[1:])):
            self._paint(u, v, colors[1 - place % 2])
        return True

    def _shift(self, hub: int, ends: list[int], wanted: list[int], last: int) -> bool:
        """Shift the colors along a list of edges at the vertex `hub`, so that each takes the next edge's color.

        The edges run from `hub` to `ends`, and `wanted` lists their new colors. The last edge takes the color `last`,
        which is free at both its ends. The result is always True.
        """
        for color in wanted:
            self._erase(hub, color)
        for end, color in zip(ends, [*wanted, last]):
            self._paint(hub, end, color)
        return True

    def _force(self, u: int, v: int) -> None:
        """Color the edge from u to v by taking a color away from another edge at v.

        The color is one that is free at u, and the other edge is left uncolored.
        """
        color = self._random.choice(self._free(u))
        self._uncolored.append((v, self._erase(v, color)))
        self._paint(u, v, color)
