"""Peels a graph, by removing a vertex of least degree again and again, and uses the order of removal.

That one order gives a coloring, a large clique, and for every K the *core*: the vertices that may be hard to color.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import NamedTuple

from astar.work import Work, batches
from vc.graph import Graph

_SLICE = 2000  # the most vertices that are handled between two yields
_SLICE_OF_ENDS = 50_000  # about the most ends of edges between two yields, which is the limit in a dense graph
_CLIQUE_STEPS_PER_EDGE = 2


class Peeling(NamedTuple):
    """The order in which a graph's vertices are removed, those with the fewest remaining neighbors first.

    The vertex `order[i]` has at most `levels[i]` neighbors left when it is removed. Pinned vertices are never removed.
    """

    order: list[int]
    levels: list[int]  # for each place in `order`; the levels never fall
    pinned: list[int]

    def core(self, k: int) -> list[int]:
        """Return the k-core: the vertices left after repeatedly removing any with fewer than k neighbors.

        Pinned vertices are never removed.
        """
        return sorted(self.order[bisect_left(self.levels, k) :] + self.pinned)


def _slice_for(graph: Graph) -> int:
    """Return how many vertices to process before pausing to let the caller redraw or stop."""
    return max(min(_SLICE, _SLICE_OF_ENDS * len(graph.names) // (2 * len(graph.edges) + 1)), 1)


def peel(graph: Graph, pinned: Collection[int] = ()) -> Work[Peeling]:
    """Remove the vertices one by one, least degree first, and return the order of their removal.

    The graph itself is not changed. Pinned vertices are never removed.
    """
    neighbors = graph.neighbors
    degrees = list(map(len, neighbors))
    for vertex in pinned:
        degrees[vertex] = -1  # below every level, so that the vertex is never removed
    order: list[int] = []
    levels: list[int] = []
    level = -1
    pause = _slice_for(graph)
    left: Sequence[int] = range(len(degrees))
    while left := [vertex for vertex in left if degrees[vertex] > level]:
        level = min(map(degrees.__getitem__, left))
        due = [vertex for vertex in left if degrees[vertex] == level]
        for count, vertex in enumerate(due):  # the list grows on the way
            for other in neighbors[vertex]:
                degrees[other] = degree = degrees[other] - 1
                if degree == level:
                    due.append(other)
            if not count % pause:
                yield
        order += due
        levels += [level] * len(due)
    return Peeling(order, levels, sorted(pinned))


def completed(graph: Graph, given: Mapping[Hashable, int], peeled: Sequence[int]) -> Work[list[int]]:
    """Return a color for every vertex, keeping the `given` colors and choosing the others greedily.

    The vertices in `peeled` are visited from last to first, and each uncolored one gets the lowest color that none of
    its neighbors has.
    """
    neighbors = graph.neighbors
    colors = [0] * len(neighbors)
    for name, color in given.items():
        colors[graph.number[name]] = color
    color_of = colors.__getitem__
    for batch in batches(reversed(peeled), _slice_for(graph)):
        for vertex in batch:
            if not colors[vertex]:
                taken = set(map(color_of, neighbors[vertex]))
                color = 1
                while color in taken:
                    color += 1
                colors[vertex] = color
        yield
    return colors


def sparse_clique(graph: Graph, order: Sequence[int], enough: float) -> Work[list[int]]:
    """Return the largest clique that a search of limited length finds in a large sparse graph.

    `order` comes from `peel`. There each vertex has few neighbors after it, and a clique lies among the later neighbors
    of its first vertex. The search stops early at a clique of `enough` vertices.
    """
    best: list[int] = []
    later: dict[int, list[int]] = {}
    budget = 100_000 + _CLIQUE_STEPS_PER_EDGE * len(graph.edges)
    for batch in batches(reversed(order), _slice_for(graph) // 4 + 1):
        for first in batch:
            later[first] = own = [other for other in graph.neighbors[first] if other in later]
            waiting = [([first], set(own))] if len(own) >= len(best) else []
            while waiting and budget > 0:
                clique, candidates = waiting.pop()
                if len(clique) > len(best):
                    best = clique
                needed = len(best) - len(clique)  # vertices needed after the next one, to beat the best clique
                if len(candidates) > needed:
                    budget -= len(candidates)
                    ways = [
                        (shared, each)
                        for each in candidates
                        if len(shared := candidates.intersection(later[each])) >= needed
                    ]
                    waiting += [([*clique, each], shared) for shared, each in sorted(ways, key=lambda way: len(way[0]))]
            if len(best) >= enough or budget <= 0:
                return best
        yield
    return best
