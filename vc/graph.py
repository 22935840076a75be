"""An undirected graph without loops or repeated edges."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from itertools import chain, count
from typing import Any, NamedTuple

from astar.work import Work, batches, finish

MAX_VERTICES = 2_000_000  # in a file
MAX_EDGES = 20_000_000

Point = tuple[float, float]


Ring = list[Point]  # it ends where it begins
Polygon = list[Ring]  # the outer ring, and then the holes


class Map(NamedTuple):
    """What a graph from a map file keeps of it."""

    collection: dict[str, Any]  # the file as a GeoJSON FeatureCollection
    features: list[int]  # the place in it of each vertex
    regions: list[list[Polygon]]  # the parts of each vertex
    in_degrees: bool  # whether x and y are longitude and latitude
    is_converted: bool = False  # whether the file was not GeoJSON, and so may wind its rings the other way


class TooManyEdges(ValueError):
    pass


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
        self.map: Map | None = None
        self.format: str | None = None  # in which it was read
        self.columns = ""  # of a table, that it was read from
        self.students: int | None = None  # if it comes from who takes what
        self.takers: dict[str, list[int]] = {}  # then also the exams of each student
        self.path = ""  # of its file
        self.tables: dict[str, Any] = {}  # other sheets or sections of that file, for `vc.timetable`
        self.sizes: dict[int, int] = {}  # the students of a vertex; 1 if it is not listed
        self.weights: dict[tuple[int, int], int] = {}  # those that the ends of an edge share; likewise
        self.base: Graph | None = None  # if this is a line graph, the one whose edges are its vertices
        self._joined: set[int] | None = set()  # a number for each edge; made again when it is needed
        for name in vertices:
            self.add_vertex(name)
        for a, b in edges:
            self.join(self.add_vertex(a), self.add_vertex(b))

    @classmethod
    def from_groups(cls, rows: Iterable[Iterable[Hashable]]) -> Graph:
        """Each row lists vertices that all conflict, such as the exams of one student.

        >>> graph = Graph.from_groups([["Art", "Law"], ["Law", "Art", "Music"]])
        >>> graph.sizes, graph.weights
        ({0: 2, 1: 2, 2: 1}, {(0, 1): 2, (0, 2): 1, (1, 2): 1})
        """
        graph = cls()
        finish(graph.join_groups([list(map(graph.add_vertex, row)) for row in rows]))
        return graph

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
        if self._joined is None:
            self._joined = {a * a + b if a > b else b * b + a for a, b in self.edges}
        key = u * u + v if u > v else v * v + u
        if key not in self._joined:
            self._joined.add(key)
            self.edges.append((u, v))
            self.neighbors[u].append(v)
            self.neighbors[v].append(u)

    def join_all(self, edges: list[tuple[int, int]], are_distinct: bool = False) -> None:
        """As `join` for each, but much quicker. None is a loop, and the graph has no edges yet."""
        if not are_distinct:
            keys = [u * u + v if u > v else v * v + u for u, v in edges]
            if len(set(keys)) < len(keys):
                first = dict(zip(reversed(keys), reversed(edges)))
                edges = [first[key] for key in dict.fromkeys(keys)]
        self.edges = edges
        self._joined = None
        neighbors = self.neighbors
        for u, v in edges:
            neighbors[u].append(v)
            neighbors[v].append(u)

    def join_groups(self, groups: Iterable[Iterable[int]], names: Iterable[str] = ()) -> Work[None]:
        """Join the vertices of each group, and count the groups of each vertex and each edge.

        The groups are students, who are numbered from 1 unless they have `names`.
        """
        within: list[list[set[int]]] = [[] for _ in self.names]
        self.students = pairs = 0
        named = zip(chain(names, map("Student {}".format, count(1))), map(set, groups))
        for batch in batches(each for each in named if each[1]):
            for name, group in batch:
                self.takers[name] = sorted(group)
                pairs += len(group) * (len(group) - 1) // 2
                for vertex in group:
                    within[vertex].append(group)
            self.students += len(batch)
            yield
        ends = 0
        for own in within if pairs > MAX_EDGES else ():  # count first, which takes no memory
            ends += max(len(own[0] if len(own) == 1 else set().union(*own)) - 1, 0)
            if ends > 2 * MAX_EDGES:
                raise TooManyEdges(f"the groups make more edges than the limit of {MAX_EDGES:,}")
            yield
        for u, own in enumerate(within):
            self.sizes[u], shared = len(own), Counter(chain.from_iterable(own))
            for v in sorted(filter(u.__lt__, shared)):
                self.join(u, v)
                self.weights[u, v] = shared[v]
            yield

    def all_sizes(self) -> list[int]:
        return [self.sizes.get(vertex, 1) for vertex in range(len(self.names))]

    def weight(self, u: int, v: int) -> int:
        return self.weights.get((u, v)) or self.weights.get((v, u), 1)

    def without_edges(self) -> Graph:
        bare = Graph(vertices=self.names)
        bare.sizes, bare.students = self.sizes, self.students
        return bare

    def subgraph(self, vertices: Iterable[int]) -> Graph:
        """These vertices in this order, with their sizes and the edges between them."""
        number = {vertex: i for i, vertex in enumerate(vertices)}
        part = Graph(vertices=map(self.names.__getitem__, number))
        part.sizes = {i: self.sizes[vertex] for vertex, i in number.items() if vertex in self.sizes}
        pairs = ((i, number.get(other, -1)) for vertex, i in number.items() for other in self.neighbors[vertex])
        part.join_all([(i, j) for i, j in pairs if j > i], are_distinct=True)
        return part

    def summary(self) -> str:
        vertices, edges = len(self.names), len(self.edges)
        if self.students is not None:
            return f"{counted(self.students, 'student')} in {counted(vertices, 'exam')}, {counted(edges, 'conflict')}"
        if self.map:
            return f"{counted(vertices, 'region')} and {counted(edges, 'border')}"
        return f"{counted(vertices, 'vertex', 'vertices')} and {counted(edges, 'edge')}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def as_graph(thing: Any) -> Graph:
    """A `Graph` as it is, or one made from a NetworkX graph or a dict of neighbors."""
    if isinstance(thing, Graph):
        return thing
    neighbors = getattr(thing, "adj", thing)
    if not isinstance(neighbors, Mapping):
        raise TypeError(f"a graph is a Graph, a NetworkX graph or a dict of neighbors, not {type(thing).__name__}")
    graph = Graph(vertices=neighbors)
    for name, others in neighbors.items():
        # A set of words has no fixed order, and runs must repeat.
        for other in sorted(others, key=repr) if isinstance(others, (set, frozenset)) else others:
            if other == name:
                warnings.warn(f"dropped the edge from {name} to itself", stacklevel=2)
            else:
                graph.join(graph.number[name], graph.add_vertex(other))
    return graph
