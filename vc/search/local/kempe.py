"""Colors a large sparse graph in smallest-last order, and frees colors by swapping Kempe chains.

A *Kempe chain* is a connected group of vertices that have one of two colors, to which no more such vertices are joined.
Swapping the two colors on a whole chain makes no clash.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator
from itertools import count

from vc.search.local.partial import NONE, Effort, Partial

_SLICE = 3000  # effort between two yields


class Kempe:
    """A local search that frees a color for an uncolored vertex by swapping two colors on a Kempe chain."""

    def __init__(self, partial: Partial) -> None:
        self._partial, self._spent = partial, 0
        self._failures: Counter[int] = Counter()

    def build(self) -> Effort:
        """Try to color each uncolored vertex, in smallest-last order, and list the failures in `uncolored`."""
        partial = self._partial
        order = yield from self._smallest_last()
        left: list[int] = []
        for vertex in order:
            if partial.colors[vertex] == NONE and not self._place(vertex, 64):
                # Chains stay short while the vertex lies at the edge of what is colored, so it is forced in now.
                left += self._force(vertex, 0 if len(left) > 10 + len(order) // 1000 else 30)
            if self._spent > _SLICE:
                yield self._take()
        partial.uncolored = left

    def insist(self, tries: int | None) -> Effort:
        """Keep trying to color the uncolored vertices until none is left.

        It stops after `tries` steps, unless that is None.
        """
        uncolored = self._partial.uncolored
        for _ in count() if tries is None else range(tries):
            if not uncolored:
                return
            uncolored += self._force(uncolored.pop(0), 1)
            yield self._take()

    def _take(self) -> int:
        """Return the amount of work done since the last call, and reset that count to 0."""
        spent, self._spent = self._spent, 0
        return spent

    def _smallest_last(self) -> Generator[int, None, list[int]]:
        """Return the order in which to color the vertices: the pinned ones first, and then smallest-last order.

        That order is the reverse of taking out a vertex of least degree again and again.
        """
        neighbors = self._partial.neighbors
        degrees = list(map(len, neighbors))
        buckets: list[list[int]] = [[] for _ in range(max(degrees, default=0) + 1)]
        for vertex, degree in enumerate(degrees):
            buckets[degree].append(vertex)
        order, least = [], 0
        while least < len(buckets):
            if not buckets[least]:
                least += 1
            elif degrees[(vertex := buckets[least].pop())] == least:
                degrees[vertex] = NONE
                order.append(vertex)
                for other in neighbors[vertex]:
                    if degrees[other] > 0:
                        degrees[other] -= 1
                        buckets[degrees[other]].append(other)
                least = max(least - 1, 0)
                if len(order) % 1000 == 0:
                    yield _SLICE
        return [*self._partial.allowed, *reversed(order)]

    def _force(self, vertex: int, tries: int) -> list[int]:
        """Color a vertex by longer Kempe chains or by uncoloring neighbors, and return the vertices left uncolored.

        The neighbors that lose their color are treated in the same way, for at most `tries` steps in all.
        """
        partial, waiting = self._partial, [vertex]
        for _ in range(tries):
            if not waiting:
                break
            vertex = waiting.pop()
            self._failures[vertex] += 1
            if not self._place(vertex, min(200 * self._failures[vertex], 20_000)):
                around = [partial.colors[other] for other in partial.neighbors[vertex]]
                color = min(
                    partial.choices(vertex), key=lambda each: around.count(each) + 1.3 * partial.random.random()
                )
                for other in partial.neighbors[vertex]:
                    if partial.colors[other] == color:
                        partial.colors[other] = NONE
                        waiting.append(other)
                partial.colors[vertex] = color
        return waiting

    def _place(self, vertex: int, longest: int) -> bool:
        """Give the vertex a free color, or free one by swapping a Kempe chain, and return whether that worked.

        A chain may have at most `longest` vertices.
        """
        partial = self._partial
        colors, neighbors, choices = partial.colors, partial.neighbors[vertex], partial.choices(vertex)
        around = [colors[other] for other in neighbors]
        self._spent += 3 + len(around) // 4
        partial.statistics.moves += 1
        for color in choices:
            if color not in around:
                colors[vertex] = color
                return True
        pairs = [(a, b) for a in sorted(choices, key=around.count)[:8] for b in range(min(partial.k, 30)) if a != b]
        for limit in (longest // 8, longest):
            for a, b in pairs:
                starts = [other for other in neighbors if colors[other] == a]
                if chain := self.chain(starts, a, b, {other for other in neighbors if colors[other] == b}, limit):
                    for each in chain:
                        colors[each] = a + b - colors[each]
                    colors[vertex] = a
                    return True
        return False

    def chain(self, chain: list[int], a: int, b: int, barred: set[int], limit: int) -> list[int]:
        """Grow the list `chain` into the whole Kempe chain of the colors a and b, and return that list.

        Return an empty list if the chain grows past `limit` vertices, reaches a vertex in `barred`, or holds a vertex
        whose pin forbids the other color.
        """
        colors, neighbors, allowed = self._partial.colors, self._partial.neighbors, self._partial.allowed
        seen = set(chain)
        for vertex in chain:
            wanted = a + b - colors[vertex]
            if len(chain) > limit or vertex in barred or (vertex in allowed and not allowed[vertex] >> wanted & 1):
                chain = []
                break
            for other in neighbors[vertex]:
                if colors[other] == wanted and other not in seen:
                    seen.add(other)
                    chain.append(other)
        self._spent += 2 + len(seen)
        return chain
