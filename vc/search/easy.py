"""Finds the easy vertices, which have so few neighbors that they can be colored last without fail."""

from __future__ import annotations

from collections.abc import Container

from astar.work import Work
from vc.graph import Graph
from vc.pins import highest
from vc.task import MAX_K, Task


def set_aside(graph: Graph, k: int, pinned: Container[int] = ()) -> Work[list[int]]:
    """Return the easy vertices, which have so few neighbors that they can safely be colored last.

    Each has fewer than k neighbors once the vertices before it in the list are gone, so they must be colored in reverse
    order. A pinned vertex is never easy, since it cannot take just any free color.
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


def easy_and_core(task: Task, k: int) -> Work[tuple[list[int], list[int]]]:
    """Return two lists: the easy vertices, which can safely be colored last, and all the other vertices.

    With a capacity, a vertex with few neighbors can still fail to fit, so no vertex is easy.
    """
    easy = (yield from set_aside(task.graph, k, task.pinned_vertices())) if task.capacity is None else []
    return easy, sorted(set(range(len(task.graph.names))).difference(easy))


def colors_that_surely_suffice(task: Task, at_least: int) -> Work[int]:
    """Return a number of colors so large that every unpinned vertex is sure to find a free color.

    With that many, only pins that clash can leave the task unsolved. The number is `at_least` or more, but never above
    `MAX_K`.
    """
    graph = task.graph
    pinned = task.pinned_vertices()
    k = max(at_least, 1, highest(task.pins))
    while k < MAX_K and len((yield from set_aside(graph, k, pinned))) + len(pinned) < len(graph.names):
        k += 1 + k // 4
    if task.capacity:  # a color can also be too full, so add as many colors as can be full at once
        sizes = graph.all_sizes()
        least_load_when_full = max(task.capacity - max(sizes, default=0) + 1, 1)
        k += min(sum(sizes) // least_load_when_full, len(sizes))
    return min(k, MAX_K)
