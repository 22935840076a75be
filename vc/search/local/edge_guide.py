"""Coloring edges, by Vizing's argument. With one color more than the largest degree it never fails."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import filterfalse
from random import Random

from astar.run import Statistics
from vc.search.local.partial import Effort
from vc.task import Task


class EdgeGuide:
    """As `Guide`, for a line graph. `_at[v][c]` is the other end of the edge at v that has color c."""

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
        """k is at least the largest degree."""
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
        if self._uncolored:
            return None
        colors = {(u, v): color for u, own in enumerate(self._at) for color, v in own.items()}
        return {name: colors[edge] for name, edge in zip(self._names, self._graph.edges)}

    def _free(self, vertex: int) -> list[int]:
        return list(filterfalse(self._at[vertex].__contains__, range(1, self._k + 1)))

    def _paint(self, u: int, v: int, color: int) -> None:
        self._at[u][color] = v
        self._at[v][color] = u
        self._used[u] |= 1 << color - 1
        self._used[v] |= 1 << color - 1

    def _erase(self, u: int, color: int) -> int:
        v = self._at[u].pop(color)
        del self._at[v][color]
        self._used[u] ^= 1 << color - 1
        self._used[v] ^= 1 << color - 1
        return v

    def _fit(self, hub: int, first: int) -> bool:
        """Color the edge without uncoloring another. It builds a *fan* at the hub: each spoke could take the color of
        the next. That ends with a spoke that can take a color which is free at the hub, if need be after a swap."""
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
        """Swap a and b on the path that leaves the start with a, unless it stops at one of these vertices."""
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
        """Each spoke takes the color of the next one, and the last takes a color that is free at both its ends."""
        for color in wanted:
            self._erase(hub, color)
        for end, color in zip(ends, [*wanted, last]):
            self._paint(hub, end, color)
        return True

    def _force(self, u: int, v: int) -> None:
        """Give the edge a color that is free at u, and uncolor the edge at v that has it."""
        color = self._random.choice(self._free(u))
        self._uncolored.append((v, self._erase(v, color)))
        self._paint(u, v, color)
