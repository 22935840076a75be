"""Local search for a large clique, which is a set of vertices that are all joined to each other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

from csp.model.values import mask_of
from vc.graph import Graph
from vc.search.local.set_walk import SetWalk, members

_MOST_VERTICES = 8000  # a set of bits for each takes quadratic memory
_JUMP = 0.05  # the share of swaps that force in any vertex; large cliques may lie far apart


def walk_among_cliques(graph: Graph, among: Sequence[int], random: Random) -> Iterator[tuple[int, list[int] | None]]:
    """Look for ever larger cliques by a local search that never ends.

    After each step it yields (effort, clique), where the effort is the amount of work done. The clique is None unless
    it is the largest so far. Nothing is yielded if `among` is empty or has too many vertices.
    """
    if not 0 < len(among) <= _MOST_VERTICES:
        return
    place = {vertex: i for i, vertex in enumerate(among)}
    everyone = (1 << len(among)) - 1
    strangers = []  # for each vertex, the others that it is not joined to
    for i, vertex in enumerate(among):
        joined = [place[other] for other in graph.neighbors[vertex] if other in place]
        strangers.append(everyone ^ mask_of([i, *joined], len(among)))
        yield 2 + len(joined) // 6, None
    record = 0
    for effort, largest, cliques in SetWalk(strangers, random, _JUMP).among(everyone):
        yield effort, [among[member] for member in members(cliques[0])] if largest > record else None
        record = largest
