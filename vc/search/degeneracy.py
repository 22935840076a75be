"""Peeling a graph from its thinnest vertices inward. One pass gives a coloring, a clique, and the core for every K."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import NamedTuple

from astar.work import Work, batches
from vc.graph import Graph

_SLICE = 2000  # vertices
_SLICE_OF_ENDS = 50_000  # of edges, in a graph so dense that fewer vertices have them
_CLIQUE_STEPS_PER_EDGE = 2


class Peeling(NamedTuple):
    """Each vertex in `order` has at most its `level` of neighbors after it. The pinned ones are never peeled."""

    order: list[int]
    levels: list[int]  # by place in the order, rising
    pinned: list[int]

    def core(self, k: int) -> list[int]:
        """The vertices that are left when all those with fewer than k neighbors are gone."""
        return sorted(self.order[bisect_left(self.levels, k) :] + self.pinned)


def _slice_for(graph: Graph) -> int:
    """Return how many vertices to handle between two yields."""
    return max(min(_SLICE, _SLICE_OF_ENDS * len(graph.names) // (2 * len(graph.edges) + 1)), 1)


def peel(graph: Graph, pinned: Collection[int] = ()) -> Work[Peeling]:
    neighbors = graph.neighbors
    degrees = list(map(len, neighbors))
    for vertex in pinned:
        degrees[vertex] = -1  # so that it never comes down to a level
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
    """The color of each vertex. Those without one get the lowest that is free, the last peeled first."""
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
    """The largest clique that a budget finds. Its first vertex in a peeling has the others among its few later ones."""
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
                needed = len(best) - len(clique)  # beside the next member, to beat the best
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
