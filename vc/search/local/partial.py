"""A coloring without clashes in which some vertices have no color yet."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from random import Random

from astar import Statistics
from astar.work import batches
from vc.graph import Graph
from vc.pins import Pins, masks_of

#: A computation that yields the effort that it has spent since the last yield, in units of about a microsecond.
Effort = Iterator[int]
NONE = -1  # the color of a vertex that has no color


class Partial:
    """The coloring that local search works on, in which some vertices may have no color yet.

    Vertices and colors are numbered from 0. `allowed` gives each pinned vertex a bit mask of the colors that it may
    take.
    """

    def __init__(self, random: Random, statistics: Statistics) -> None:
        self.random, self.statistics = random, statistics
        self.neighbors: list[list[int]] = []
        self.allowed: dict[int, int] = {}
        self.colors: list[int] = []
        self.uncolored: list[int] = []
        self.k = 0

    def load(self, graph: Graph, core: Sequence[int], pins: Pins) -> Effort:
        """Start an empty coloring of the subgraph that has the vertices listed in `core`.

        The vertices are numbered by their place in that list.
        """
        number = {vertex: i for i, vertex in enumerate(core)}
        if len(core) == len(graph.names):
            self.neighbors = graph.neighbors
        for batch in batches(core[len(self.neighbors) :], 100):
            self.neighbors += [[number[other] for other in graph.neighbors[each] if other in number] for each in batch]
            yield 100
        self.allowed = {number[vertex]: mask for vertex, mask in masks_of(graph, pins).items()}
        self.colors, self.uncolored = [NONE] * len(core), list(range(len(core)))

    def start_from(self, graph: Graph, pins: Pins, k: int, colors: list[int]) -> None:
        """Set up the whole graph with the given complete coloring, whose colors count from 0."""
        self.neighbors = graph.neighbors
        self.allowed = masks_of(graph, pins)
        self.k = k
        self.colors = colors

    def limit_to(self, k: int) -> None:
        """Reduce the coloring to k colors, by uncoloring the vertices of the least used colors.

        The colors that stay are renumbered. Pins tie colors to their numbers, so with pins the highest colors go
        instead.
        """
        sizes = Counter(color for color in self.colors if color != NONE)
        kept = range(k) if self.allowed else [color for color, _ in sizes.most_common(k)]
        number = {color: i for i, color in enumerate(kept)}
        self.k, self.colors = k, [number.get(color, NONE) for color in self.colors]
        self.uncolored = [vertex for vertex, color in enumerate(self.colors) if color == NONE]

    def choices(self, vertex: int) -> Sequence[int]:
        """Return the colors that the vertex may take: all k, or those that its pin allows."""
        mask = self.allowed.get(vertex)
        return range(self.k) if mask is None else [color for color in range(self.k) if mask >> color & 1]
