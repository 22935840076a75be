"""Local search for a coloring in which the vertices of each color must fit within a capacity.

Each vertex has a weight that grows as it proves hard to place. The heaviest waiting vertex goes next, into the color
where it evicts the least weight.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from random import Random

from astar.run import Statistics
from vc.search.local.partial import NONE


class Packer:
    """A local search that packs vertices into colors of limited capacity, evicting vertices to make room.

    A vertex costs more to push out each time it is placed, so one that is hard to place soon keeps its color.
    """

    def __init__(
        self,
        neighbors: Sequence[set[int]],
        sizes: Sequence[int],
        allowed: Sequence[Sequence[int]],
        k: int,
        capacity: int | None,
        random: Random,
        statistics: Statistics,
    ) -> None:
        self._neighbors = neighbors
        self._sizes = sizes
        self._allowed = allowed  # the colors of each vertex
        self._capacity = capacity
        self._random = random
        self._statistics = statistics
        self.colors = [NONE] * len(sizes)
        self._within: list[set[int]] = [set() for _ in range(k)]  # the vertices of each color
        self._waiting = set(range(len(sizes)))
        # At first the large and the entangled go first, but any vertex that has been placed once outweighs those.
        most = max(map(len, neighbors), default=0) + max(sizes, default=0) + 1
        self._weights = [1 + (len(own) + size) / most for own, size in zip(neighbors, sizes)]

    def keep(self, colors: Sequence[int]) -> None:
        """Copy an earlier coloring onto the uncolored vertices, skipping any vertex that would not fit.

        A vertex fits if it can take its color in `colors` without evicting another vertex.
        """
        for vertex, color in enumerate(colors):
            if self._can_take(vertex, color):
                self._place(vertex, color)

    def place_all(self) -> Iterator[int]:
        """Place vertices until every vertex has a color, and yield the effort of each step."""
        fewest = inf
        while True:
            if len(self._waiting) < fewest:
                fewest = len(self._waiting)
                self._remember()
            if not self._waiting:
                return
            vertex = max(self._waiting, key=self._weights.__getitem__)
            color = self._best_color(vertex)
            for other in self._conflicts(vertex, color):
                self._evict(other)
            self._place(vertex, color)
            self._weights[vertex] += 1
            self._statistics.moves += 1
            yield 30 + 3 * len(self._allowed[vertex]) + len(self._waiting) // 10

    def _can_take(self, vertex: int, color: int) -> bool:
        return vertex in self._waiting and color in self._allowed[vertex] and not self._conflicts(vertex, color)

    def _remember(self) -> None:
        """Let a subclass record the coloring when it has the fewest uncolored vertices so far.

        The base class does nothing.
        """

    def _clashing(self, vertex: int, color: int) -> set[int]:
        """Return the vertices that must leave `color` if `vertex` takes it, without regard to the capacity."""
        return self._neighbors[vertex] & self._within[color]

    def _conflicts(self, vertex: int, color: int) -> set[int]:
        """Return the vertices that must give up `color` if `vertex` takes it.

        These are its neighbors, and any others that must go for the color's load to stay within the capacity.
        """
        leaving, sizes = self._clashing(vertex, color), self._sizes
        if self._capacity:
            staying = sorted(self._within[color] - leaving, key=lambda each: -self._weights[each] / (sizes[each] or 1))
            load = sizes[vertex] + sum(sizes[each] for each in staying)
            while load > self._capacity and staying:
                leaving.add(staying[-1])
                load -= sizes[staying.pop()]
        return leaving

    def _options(self, vertex: int) -> Iterator[tuple[float, int, set[int]]]:
        """Yield each color that the vertex may take, with the vertices that it would have to evict.

        Each item is (price, color, vertices to evict). The price is the total weight of the vertices to evict, plus a
        little random noise.
        """
        for color in self._allowed[vertex]:
            leaving = self._conflicts(vertex, color)
            yield sum(map(self._weights.__getitem__, leaving)) + self._random.random() / 2, color, leaving

    def _best_color(self, vertex: int) -> int:
        return min(self._options(vertex))[1]

    def _place(self, vertex: int, color: int) -> None:
        self.colors[vertex] = color
        self._within[color].add(vertex)
        self._waiting.remove(vertex)

    def _evict(self, vertex: int) -> None:
        self._within[self.colors[vertex]].remove(vertex)
        self.colors[vertex] = NONE
        self._waiting.add(vertex)
