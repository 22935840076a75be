"""A lower bound on the number of colors, for graphs that need many colors but have no large clique.

A *cone* over a graph stacks copies of the graph's vertices. Each copy is joined to its neighbors' copies in the layer
below, and the top layer is joined to an apex. With one copy, that is Mycielski's construction. Cones over cones, down
to a single vertex, raise the chromatic number by 1 each (Stiebitz, 1985; Simonyi and Tardos, 2006), and can be free of
triangles.
"""

from __future__ import annotations

from collections.abc import Sequence

from astar.run import Statistics
from astar.work import Work
from csp.model.values import mask_of, size
from vc.graph import Graph
from vc.search.local.set_walk import members

_MOST_VERTICES = 2500  # every vertex is tried as the apex, which is too slow in a larger graph


def cone_bound(graph: Graph, among: Sequence[int], statistics: Statistics) -> Work[int]:
    """Return a lower bound on the number of colors, by finding Mycielski graphs inside the graph.

    A Mycielski construction, or cone, extends a graph so that it needs one more color. Only the vertices in `among` are
    searched. The bound is the depth to which such cones are found nested, or 0 if there are too many vertices to try.
    """
    if len(among) > _MOST_VERTICES:
        return 0
    place = {vertex: i for i, vertex in enumerate(among)}
    rows = []
    for vertex in among:
        rows.append(mask_of((place[other] for other in graph.neighbors[vertex] if other in place), len(among)))
        yield
    inside = (1 << len(among)) - 1
    depth = 0
    while inside:
        depth += 1
        best, most_edges = 0, -1
        for apex in members(inside):
            layers = _layers(rows, apex, inside)
            statistics.effort += 2 + size(inside) // 5
            if layers and _is_cone(rows, layers, statistics):
                edges = sum(size(rows[vertex] & layers[-1]) for vertex in members(layers[-1]))
                if edges > most_edges:
                    best, most_edges = layers[-1], edges
            yield
        inside = best
    return depth


def _layers(rows: list[int], apex: int, inside: int) -> list[int]:
    """Return the layers of a breadth-first search from the vertex `apex`, each as a bit mask of vertices.

    The layers begin at distance 1. The search stays among the vertices in the bit mask `inside`.
    """
    layers = []
    unseen = inside ^ 1 << apex
    layer = rows[apex] & unseen
    while layer:
        layers.append(layer)
        unseen ^= layer
        reached = 0
        for vertex in members(layer) if unseen else ():
            reached |= rows[vertex]
        layer = reached & unseen
    return layers


def _is_cone(rows: list[int], layers: list[int], statistics: Statistics) -> bool:
    """Return whether the layers of vertices form a Mycielski construction, which forces one more color.

    They do if each vertex of the last layer has a copy in every other layer. A copy is joined to the copies of the
    vertex's neighbors in the next layer. Two vertices may share a copy.
    """
    base = layers[-1]
    copies: dict[int, int] = {}
    for layer in reversed(layers[:-1]):
        above = {}
        for vertex in members(base):
            candidates = layer
            for neighbor in members(rows[vertex] & base):
                candidates &= rows[copies.get(neighbor, neighbor)]
                if not candidates:
                    return False
            statistics.effort += size(rows[vertex] & base) // 3
            above[vertex] = candidates.bit_length() - 1
        copies = above
    return True
