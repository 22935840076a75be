"""A quick first coloring of a graph that is stored as cliques, since it has too many edges to list."""

from __future__ import annotations

from itertools import islice

from astar.run import Statistics
from astar.turns import charged
from astar.work import Work
from vc.edges import fewest_for_edges
from vc.search.degeneracy import completed
from vc.search.local.edge_guide import EdgeGuide
from vc.task import Task


def color_at_once(task: Task, seed: int, statistics: Statistics) -> Work[list[int]]:
    """Return a quickly found coloring in which no two neighbors share a color.

    The coloring ignores the task's K, pins and capacity.
    """
    graph = task.graph
    given = {graph.names[vertex]: color for color, vertex in enumerate(graph.known_clique, 1)}
    if graph.base:
        guide = EdgeGuide(task, seed, statistics)
        yield from charged(statistics, guide.find(len(given) + 1))
        given = guide.proposal() or {}
        needed, _ = fewest_for_edges(graph.base)
        if max(given.values()) > needed:
            yield from charged(statistics, islice(guide.find(needed), len(graph.names)))
            given = guide.proposal() or given
    return (yield from completed(graph, given, range(len(graph.names))))
