"""Extra filtering for cliques of exactly K vertices, each of which must use every one of the K colors.

The constraints on single edges cannot see that.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from astar.work import Work
from csp import AllDifferent
from csp.model.constraint import MaskFilter
from csp.model.values import Values
from vc.graph import Graph

_BUDGET = 1_000_000  # how many members of sets the search for cliques may look at
_MOST_PER_VERTEX = 6  # cliques that one vertex may be in; each clique costs time at every search node


class Rainbow(AllDifferent):
    """The constraint that a clique of exactly K vertices uses each of the K colors once.

    Its filter is weaker than that of all-different, and much faster: a color that only one vertex can still take goes
    to that vertex.
    """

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
    """Return cliques of exactly k of the given vertices, as many as a search of limited length finds.

    No vertex is in more than a few of the cliques, since each clique costs time at every search node.
    """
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
