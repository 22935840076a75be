"""A clique of exactly K vertices must use every color, which its edges cannot see one by one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from astar.work import Work
from csp import AllDifferent
from csp.model.constraint import MaskFilter
from csp.model.values import Values
from vc.graph import Graph

_BUDGET = 1_000_000  # set members looked at
_MOST_PER_VERTEX = 6  # cliques; each costs time at every node


class Rainbow(AllDifferent):
    """Its filter is weaker than all-different's and much faster: a color with one place left goes there."""

    __slots__ = ()

    idempotent = False

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter:
        every_color = values[0].full

        def narrow(masks: list[int]) -> list[int] | None:
            once = twice = 0
            for mask in masks:
                twice |= once & mask
                once |= mask
            if once != every_color:
                return None
            lone = once ^ twice
            return [mask & lone or mask for mask in masks] if lone else masks

        return narrow


def full_cliques(graph: Graph, among: Iterable[int], k: int) -> Work[list[list[int]]]:
    """Some of the cliques of k vertices."""
    room = dict.fromkeys(among, _MOST_PER_VERTEX)
    cliques, budget = [], _BUDGET
    later = set(room)
    for first in sorted(room, key=lambda vertex: len(graph.neighbors[vertex])):
        later.discard(first)
        stack = [([first], later.intersection(graph.neighbors[first]))]
        while stack and room[first] and budget > 0:
            clique, candidates = stack[-1]
            if len(clique) + len(candidates) < k or not room[clique[-1]]:
                stack.pop()
            elif len(clique) == k:
                if all(map(room.get, clique)):
                    cliques.append(clique)
                    room.update((vertex, room[vertex] - 1) for vertex in clique)
                stack.pop()
            else:
                vertex = candidates.pop()
                stack.append(([*clique, vertex], candidates.intersection(graph.neighbors[vertex])))
                budget -= 1 + len(graph.neighbors[vertex]) // 8
                yield
    return cliques
