"""Easy vertices: those that can wait until the end and are still sure to find a color."""

from __future__ import annotations

from collections.abc import Container

from astar.work import Work
from vc.graph import Graph


def set_aside(graph: Graph, k: int, pinned: Container[int] = ()) -> Work[list[int]]:
    """Vertices that each have fewer than k neighbors once those before them in the list are gone.

    Colored last, and in reverse order, none of them can fail. A pinned vertex has no such freedom.
    """
    degrees = list(map(len, graph.neighbors))
    easy = [vertex for vertex, degree in enumerate(degrees) if degree < k and vertex not in pinned]
    work = 0
    for vertex in easy:
        if len(easy) == len(degrees):
            break
        for other in graph.neighbors[vertex]:
            degrees[other] -= 1
            if degrees[other] == k - 1 and other not in pinned:
                easy.append(other)
        work += 1 + len(graph.neighbors[vertex])
        if work > 20_000:
            work = 0
            yield
    return easy
