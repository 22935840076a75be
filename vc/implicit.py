"""A graph's neighbors and edges, computed on demand instead of stored.

This saves listing the edges of a large clique, of which n vertices have about n² / 2.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, repeat
from typing import Any


class Neighbors(Sequence[list[int]]):
    """A graph's adjacency lists, computed on demand instead of being stored for each vertex.

    `parts[v]` holds sorted lists of vertices, such as cliques, that have only v in common. The other vertices in those
    lists are the neighbors of v.
    """

    def __init__(self, parts: list[tuple[list[int], ...]]) -> None:
        self.parts = parts

    def __len__(self) -> int:
        return len(self.parts)

    def __getitem__(self, vertex: Any) -> Any:
        found: list[int] = []
        for part in self.parts[vertex]:
            place = len(found) + bisect_left(part, vertex)
            found += part
            del found[place]
        return found

    def after(self, vertex: int) -> list[int]:
        """Return the neighbors of `vertex` whose numbers are higher than its own."""
        return list(chain.from_iterable(part[bisect_right(part, vertex) :] for part in self.parts[vertex]))


class Edges(Sequence[tuple[int, int]]):
    """The edges of a graph that is stored as `Neighbors`, computed on demand.

    Each edge is (u, v) with u < v, and the edges are sorted by u.
    """

    def __init__(self, neighbors: Neighbors) -> None:
        self._neighbors = neighbors
        counts = (sum(len(part) - bisect_right(part, u) for part in own) for u, own in enumerate(neighbors.parts))
        self._starts = [0, *accumulate(counts)]  # the index of each vertex's first edge

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return chain.from_iterable(zip(repeat(u), self._neighbors.after(u)) for u in range(len(self._neighbors)))

    def __getitem__(self, index: Any) -> Any:
        place = range(len(self))[index]
        if isinstance(place, range):
            return [self[each] for each in place]
        u = bisect_right(self._starts, place) - 1
        return u, self._neighbors.after(u)[place - self._starts[u]]
