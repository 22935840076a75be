"""An undirected graph without loops or repeated edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

MAX_VERTICES = 2_000_000  # in a file
MAX_EDGES = 20_000_000

Point = tuple[float, float]


class Graph:
    """Vertices have names, and are numbered in the order in which they first appear.

    >>> Graph([("a", "b"), ("b", "a"), ("b", "c")], vertices=["d"]).edges
    [(1, 2), (2, 3)]
    """

    def __init__(self, edges: Iterable[tuple[Hashable, Hashable]] = (), vertices: Iterable[Hashable] = ()) -> None:
        self.names: list[Hashable] = []
        self.number: dict[Hashable, int] = {}
        self.edges: list[tuple[int, int]] = []
        self.neighbors: list[list[int]] = []
        self.positions: list[Point] | None = None  # with y upward
        self._joined: set[int] = set()
        for name in vertices:
            self.add_vertex(name)
        for a, b in edges:
            self.join(self.add_vertex(a), self.add_vertex(b))

    def add_vertex(self, name: Hashable) -> int:
        """The number of the vertex with this name, which is added if it is new."""
        vertex = self.number.setdefault(name, len(self.names))
        if vertex == len(self.names):
            self.names.append(name)
            self.neighbors.append([])
        return vertex

    def join(self, u: int, v: int) -> None:
        """Add the edge between two vertices, by number, unless it is there already."""
        if u == v:
            raise ValueError(f"an edge cannot join {self.names[u]!r} to itself")
        key = u * u + v if u > v else v * v + u
        if key not in self._joined:
            self._joined.add(key)
            self.edges.append((u, v))
            self.neighbors[u].append(v)
            self.neighbors[v].append(u)
