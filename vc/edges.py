"""Edge coloring is vertex coloring of the *line graph*, which has a vertex for each edge."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import combinations
from math import comb
from typing import NamedTuple

from vc.graph import Graph, counted

# The most pairs of edges that may share an end. A star with as many edges as there can be colors just fits.
MAX_PAIRS = 50_000_000
# The most such pairs that are stored. Listing more takes over a tenth of a second, so they are computed on demand.
MOST_LISTED = 250_000


class Pair(NamedTuple):
    """The names of an edge's two ends, which together name that edge as a vertex of the line graph."""

    a: Hashable
    b: Hashable

    def __str__(self) -> str:
        return f"{self.a} – {self.b}"


def line_graph(graph: Graph) -> Graph:
    """Return the line graph, which has a vertex for each edge of `graph` and joins edges that share an end.

    Its vertices are in the order of `graph.edges`. Raises `ValueError` if it would be too large.
    """
    pairs = sum(comb(len(own), 2) for own in graph.neighbors)
    if pairs > MAX_PAIRS:
        raise ValueError(
            f"the edges cannot be colored: more pairs of them share an end than the limit of {MAX_PAIRS:,}"
        )
    line = Graph(vertices=(Pair(graph.names[u], graph.names[v]) for u, v in graph.edges))
    line.base = graph
    edges_at = stars(graph)
    if pairs > MOST_LISTED:
        line.join_implicitly([(edges_at[u], edges_at[v]) for u, v in graph.edges], max(edges_at, key=len))
    else:
        line.join_all([pair for star in edges_at for pair in combinations(star, 2)], are_distinct=True)
    return line


def stars(graph: Graph) -> list[list[int]]:
    """Return, for each vertex, the indices in `graph.edges` of the edges that meet at that vertex."""
    edges_at: list[list[int]] = [[] for _ in graph.names]
    for number, (u, v) in enumerate(graph.edges):
        edges_at[u].append(number)
        edges_at[v].append(number)
    return edges_at


def fewest_for_edges(graph: Graph) -> tuple[int, str]:
    """Return a lower bound on the colors needed to color the edges, and a sentence that gives the reason."""
    if not graph.edges:
        return 0, ""
    busiest = max(range(len(graph.names)), key=lambda vertex: len(graph.neighbors[vertex]))
    degree = len(graph.neighbors[busiest])
    for part in _components(graph):
        edges = sum(len(graph.neighbors[vertex]) for vertex in part) // 2
        at_a_time = len(part) // 2
        if edges > degree * at_a_time:
            why = f"Among {len(part):,} vertices a color holds at most {counted(at_a_time, 'edge')}"
            return degree + 1, f"{why}, and there are {edges:,}."
    return degree, f"The vertex {graph.names[busiest]} has {counted(degree, 'edge')}."


def _components(graph: Graph) -> Iterator[list[int]]:
    unseen = set(range(len(graph.names)))
    while unseen:
        part = [unseen.pop()]
        for vertex in part:
            new = unseen.intersection(graph.neighbors[vertex])
            unseen -= new
            part += new
        yield part
