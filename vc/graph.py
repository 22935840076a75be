"""An undirected graph without loops or repeated edges."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from copy import copy, deepcopy
from decimal import Decimal
from itertools import chain, count
from math import isnan
from numbers import Real
from reprlib import repr as brief
from typing import Any, ClassVar, NamedTuple, cast

from astar.work import Work, batches, finish
from vc import given
from vc.implicit import Edges, Neighbors

MAX_VERTICES = 2_000_000  # the most that a file may hold
MAX_EDGES = 20_000_000
LARGE_GROUP = 700  # vertices; listing the edges of a larger clique takes over a tenth of a second

Point = tuple[float, float]


Ring = list[Point]  # a closed outline, whose last point repeats its first
Polygon = list[Ring]  # the outer ring, and then the holes


class Map(NamedTuple):
    """The shapes and the original GeoJSON that a graph keeps when it is read from a map."""

    collection: dict[str, Any]  # the file as a GeoJSON FeatureCollection
    features: list[int]  # for each vertex, the index of its feature in `collection`
    regions: list[list[Polygon]]  # for each vertex, the polygons that make up its region
    in_degrees: bool  # whether x and y are longitude and latitude
    is_converted: bool = False  # whether the file was not GeoJSON, and so may wind its rings the other way


class TooManyEdges(ValueError):
    """The error raised when groups of conflicting vertices would make more than `MAX_EDGES` edges."""

    pass


class Graph:
    """An undirected graph whose vertices have names, and are numbered in the order of first appearance.

    `edges` may be pairs, triples with weights, a dict of neighbors, an adjacency matrix or a NetworkX graph.

    >>> Graph([("a", "b"), ("b", "a"), ("b", "c")], vertices=["d"]).edges
    [(1, 2), (2, 3)]
    """

    #: The function that draws a graph for a notebook. `vc/__init__.py` sets it, as the drawing code imports this class.
    drawer: ClassVar[Callable[[Graph], str | None]]

    def __init__(self, edges: Any = (), vertices: Iterable[Hashable] = ()) -> None:
        self.names: list[Hashable] = []
        self.number: dict[Hashable, int] = {}
        self.edges: list[tuple[int, int]] = []
        self.neighbors: list[list[int]] = []
        self.positions: list[Point] | None = None  # where each vertex is drawn, with y upward
        self.map: Map | None = None
        self.format: str | None = None  # the name of the file format that the graph was read in
        self.columns = ""  # the table columns that the graph was read from, in words
        self.students: int | None = None  # the number of students, if the graph comes from enrollments
        self.takers: dict[str, list[int]] = {}  # the exams of each student, if the graph comes from enrollments
        self.titles: dict[int, str] = {}  # each exam's title, if the enrollments have titles beside the codes
        self.student_names: dict[str, tuple[str, str]] = {}  # by student ID: the whole name, and the surname or ""
        self.other_ids: dict[str, str] = {}  # a student's key in `takers`, by an ID found in another column
        self.path = ""  # the file that the graph was read from
        self.tables: dict[str, Any] = {}  # other sheets or sections of that file, for `vc.timetable`
        self.sizes: dict[int, int] = {}  # the number of students at each vertex; 1 for a vertex not listed
        self.weights: dict[tuple[int, int], int] = {}  # how many students an edge's ends share; 1 if not listed
        self.base: Graph | None = None  # for a line graph, the graph whose edges are these vertices
        self._joined: set[int] | None = set()  # a key for each edge, to spot repeats; None until it is rebuilt
        self.known_clique: list[int] = []  # a large clique if the edges are computed on demand, else empty
        self.repeats = 0  # how many given edges repeated an earlier edge, and were left out
        self.odd_weight: Any = None  # a given weight that is no whole number from 1 up; it voids all weights
        self.has_vertex_weights = False  # whether the input gave vertex weights, which `sizes` does not use
        for name in vertices:
            self.add_vertex(name)
        if isinstance(edges, Graph):
            links = ((edges.names[u], edges.names[v], edges.weight(u, v)) for u, v in edges.edges)
            self.add_given(given.Given(edges.names, links))
            self.sizes = {self.number[edges.names[vertex]]: size for vertex, size in edges.sizes.items()}
            return
        said = given.read(edges)
        if said.doubt:
            given.warn(f"took each row as an edge, but {said.doubt}")
        self.add_given(said, drops_loops=not said.is_edge_list)

    def __repr__(self) -> str:
        return f"<Graph of {self.summary()}{f': {brief(self.names)[1:-1]}' if self.names else ''}>"

    def _repr_svg_(self) -> str | None:
        """Return the picture that a notebook shows, or None if the graph is too large for one."""
        return Graph.drawer(self)

    def __copy__(self) -> Graph:
        """Return a copy of the graph, to which vertices and edges can be added without changing the original."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _joined=None, neighbors=deepcopy(self.neighbors))
        for name in ("names", "number", "edges", "sizes", "weights", "takers"):
            setattr(twin, name, copy(getattr(self, name)))
        return twin

    def add_given(self, said: given.Given, drops_loops: bool = False) -> None:
        """Add to this graph the vertices and edges that were read from a Python value, such as a dict.

        `said` is the result of `given.read`. The weights of edges with the same ends add up, except that a value with
        `is_two_way` keeps the largest. With `drops_loops`, an edge from a vertex to itself is dropped with a warning
        instead of being refused.
        """
        for name in said.vertices:
            self.add_vertex(name)
        weights: dict[tuple[int, int], int] = {}
        loops = []
        links = 0
        has_gaps = False
        for a, b, weight in said.links:
            if said.is_edge_list and (a is None or b is None):
                has_gaps = True
            u, v = self._find_or_add_end(a), self._find_or_add_end(b)
            if u == v and drops_loops:
                loops.append(a)
                continue
            self.join(u, v)
            links += 1
            if weight is None:
                continue
            if not (isinstance(weight, (Real, Decimal)) and float(weight) >= 1 and weight % 1 == 0):
                self.odd_weight = weight
                continue
            edge, whole = (min(u, v), max(u, v)), int(cast(int, weight))
            before = weights.get(edge, 0)
            weights[edge] = max(before, whole) if said.is_two_way else before + whole
        if self.odd_weight is None:
            self.weights = {edge: weight for edge, weight in weights.items() if weight > 1}
        self.repeats = 0 if said.is_two_way else links - len(self.edges)
        self.has_vertex_weights = said.has_vertex_weights
        if has_gaps:
            given.warn("took None as the name of a vertex; a vertex without edges goes in vertices=[...]")
        if loops:
            others = f", and {len(loops) - 1:,} more like it" if len(loops) > 1 else ""
            given.warn(f"dropped the edge from {loops[0]} to itself{others}")

    def _find_or_add_end(self, name: Any) -> int:
        """Return the number of the vertex called `name`, adding the vertex if it is new.

        The name comes from one end of an edge.
        """
        try:
            if (vertex := self.number.get(name)) is not None:
                return vertex
        except TypeError:
            advice = "for pairs of a vertex and its neighbors, write dict(pairs)"
            raise TypeError(f"{brief(name)} cannot name a vertex, as a word or a tuple can; {advice}") from None
        if (isinstance(name, float) and isnan(name)) or type(name).__name__ == "NAType":
            raise ValueError(f"an end of an edge is missing ({name!r}); drop that row, as with dropna()")
        return self.add_vertex(name)

    @classmethod
    def from_groups(cls, rows: Iterable[Iterable[Hashable]] | Mapping[Any, Iterable[Hashable]]) -> Graph:
        """Return the graph that joins every two vertices in the same row, such as the exams of one student.

        `rows` may be a dict, whose keys then name the students.

        >>> graph = Graph.from_groups([["Art", "Law"], ["Law", "Art", "Music"]])
        >>> graph.sizes, graph.weights
        ({0: 2, 1: 2, 2: 1}, {(0, 1): 2, (0, 2): 1, (1, 2): 1})
        """
        if hasattr(rows, "columns"):
            raise TypeError("for a data frame, write Graph.from_groups(frame.groupby(STUDENT)[EXAM].agg(list))")
        names = list(map(str, rows)) if isinstance(rows, Mapping) else []
        groups = list(rows.values() if isinstance(rows, Mapping) else rows)
        if word := next((row for row in groups if isinstance(row, str) and len(row) > 1), None):
            given.warn(f"took {brief(word)} as a vertex for each letter; a group is a list, such as [{brief(word)}]")
        graph = cls()
        finish(graph.join_groups([list(map(graph.add_vertex, row)) for row in groups], names))
        return graph

    def add_vertex(self, name: Hashable) -> int:
        """Add a vertex with this name unless the graph has it already, and return the vertex's number."""
        vertex = self.number.setdefault(name, len(self.names))
        if vertex == len(self.names):
            if self.known_clique:
                self._list_edges()
            self.names.append(name)
            self.neighbors.append([])
        return vertex

    def join(self, u: int, v: int) -> None:
        """Add an edge between the vertices numbered u and v, unless the graph has that edge already."""
        if u == v:
            raise ValueError(f"an edge cannot join {self.names[u]!r} to itself")
        if self.known_clique:
            self._list_edges()
        if self._joined is None:
            self._joined = {a * a + b if a > b else b * b + a for a, b in self.edges}
        key = u * u + v if u > v else v * v + u
        if key not in self._joined:
            self._joined.add(key)
            self.edges.append((u, v))
            self.neighbors[u].append(v)
            self.neighbors[v].append(u)

    def join_all(self, edges: list[tuple[int, int]], are_distinct: bool = False) -> None:
        """Add a whole list of edges at once, much faster than adding them one by one.

        The graph must have its vertices already, but no edges. No edge may join a vertex to itself. Repeated edges are
        dropped, and `are_distinct` promises that there are none.
        """
        self.edges = edges
        self._joined = None
        neighbors = self.neighbors
        for u, v in edges:
            neighbors[u].append(v)
            neighbors[v].append(u)
        if not are_distinct and sum(map(len, map(set, neighbors))) < 2 * len(edges):
            self._drop_repeats()

    def _drop_repeats(self) -> None:
        """Remove each edge that has the same two ends as an earlier edge."""
        first: dict[int, tuple[int, int]] = {}
        for edge in self.edges:
            u, v = edge
            first.setdefault(u * u + v if u > v else v * v + u, edge)
        self.edges = list(first.values())
        for own in self.neighbors:
            own[:] = dict.fromkeys(own)

    def join_implicitly(self, parts: list[tuple[list[int], ...]], largest_clique: list[int]) -> None:
        """Make the graph compute its edges on demand instead of storing them.

        Any stored edges are replaced. `parts[v]` holds the lists whose other vertices are the neighbors of v, as for
        `Neighbors`. Afterward `edges` and `neighbors` can still be read as if they were lists.
        """
        neighbors = Neighbors(parts)
        self.neighbors = cast("list[list[int]]", neighbors)
        self.edges = cast("list[tuple[int, int]]", Edges(neighbors))
        self.known_clique = largest_clique

    def join_clique(self, clique: list[int]) -> None:
        """Join every two vertices of `clique`, a sorted list, without storing the edges between them."""
        members = set(clique)
        parts: list[tuple[list[int], ...]] = [
            (clique, sorted([u, *set(own) - members])) if u in members else (sorted([u, *own]),)
            for u, own in enumerate(self.neighbors)
        ]
        self.join_implicitly(parts, clique)

    def _list_edges(self) -> None:
        """Store the edges that were computed on demand as ordinary lists, which can be changed."""
        self.neighbors = list(self.neighbors)
        self.edges = list(self.edges)
        self.known_clique = []
        self._joined = None

    def join_groups(self, groups: Iterable[Iterable[int]], names: Iterable[str] = ()) -> Work[None]:
        """Join every two vertices that share a group, such as the exams that one student takes.

        A vertex's size and an edge's weight become the number of groups that hold it. The groups are recorded as
        students, who are numbered from 1 unless they have `names`.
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
        for own in within if pairs > MAX_EDGES else ():  # count the edges before storing any, to spare memory
            ends += max(len(own[0] if len(own) == 1 else set().union(*own)) - 1, 0)
            if ends > 2 * MAX_EDGES:
                raise TooManyEdges(f"the groups make more edges than the limit of {MAX_EDGES:,}")
            yield
        if not self.edges and any(len(group) > LARGE_GROUP for group in self.takers.values()):
            yield from self._join_large_groups(within)
            return
        for u, own in enumerate(within):
            self.sizes[u], shared = len(own), Counter(chain.from_iterable(own))
            for v in sorted(filter(u.__lt__, shared)):
                self.join(u, v)
                self.weights[u, v] = shared[v]
            yield

    def _join_large_groups(self, within: list[list[set[int]]]) -> Work[None]:
        """Join every two vertices that share a group, in a way that saves memory when groups are large.

        The edges from a vertex into its largest group are not stored. `within[v]` lists the groups that hold vertex v.
        Only the neighbors outside the largest of these are listed for v.
        """
        rising: dict[int, list[int]] = {}  # each vertex's largest group, sorted, by the group's id()
        parts: list[tuple[list[int], ...]] = []
        for u, own in enumerate(within):
            self.sizes[u] = len(own)
            largest = max(own, key=len, default={u})
            shared = Counter(chain.from_iterable(group for group in own if group is not largest))
            for v in filter(u.__lt__, shared):
                if (weight := shared[v] + (v in largest)) > 1:
                    self.weights[u, v] = weight
            if own and id(largest) not in rising:
                rising[id(largest)] = sorted(largest)
            parts.append((rising[id(largest)], sorted([u, *shared.keys() - largest])) if own else ())
            yield
        self.join_implicitly(parts, max(rising.values(), key=len))

    def count_clashes(self, colors: Sequence[Any]) -> int:
        """Return how many edges have the same color at both ends.

        `colors[v]` is the color of vertex v, or None if v has no color.
        """
        if self.known_clique:
            return self._price_implicitly(colors, {0: 1})
        return sum(1 for u, v in self.edges if colors[u] == colors[v] is not None)

    def total_price(self, colors: Sequence[int], prices: Mapping[int, int]) -> int:
        """Return the cost of a coloring, where each edge's cost depends on how far apart its two colors are.

        The cost is the sum of each edge's weight times the price of its two colors. `prices` maps the difference
        between two colors to a price. A difference that it lacks costs nothing.
        """
        if not self.known_clique:
            return sum(self.weight(u, v) * prices.get(colors[u] - colors[v], 0) for u, v in self.edges)
        extra = sum((weight - 1) * prices.get(colors[u] - colors[v], 0) for (u, v), weight in self.weights.items())
        return self._price_implicitly(colors, prices) + extra

    def _price_implicitly(self, colors: Sequence[Any], prices: Mapping[int, int]) -> int:
        """Return a coloring's cost without edge weights, for a graph whose edges are not stored.

        This is `total_price` as if every weight were 1. It counts the colors in each shared list of vertices, instead
        of visiting every edge.
        """
        ends = 0
        counts: dict[int, Counter[Any]] = {}  # the count of each color in a shared vertex list, by the list's id()
        for color, own in zip(colors, cast(Neighbors, self.neighbors).parts):
            for part in own if color is not None else ():
                if id(part) not in counts:
                    counts[id(part)] = Counter(map(colors.__getitem__, part))
                ends += sum(price * (counts[id(part)][color + gap] - (not gap)) for gap, price in prices.items())
        return ends // 2

    def all_sizes(self) -> list[int]:
        """Return the size of each vertex, such as the number of students in an exam, which is 1 by default."""
        return [self.sizes.get(vertex, 1) for vertex in range(len(self.names))]

    def weight(self, u: int, v: int) -> int:
        """Return the weight of the edge between vertices u and v, which is 1 by default."""
        return self.weights.get((u, v)) or self.weights.get((v, u), 1)

    def without_edges(self) -> Graph:
        """Return a new graph with the same vertices and sizes, but with no edges."""
        bare = Graph(vertices=self.names)
        bare.sizes, bare.students = self.sizes, self.students
        return bare

    def subgraph(self, vertices: Iterable[int]) -> Graph:
        """Return a new graph of the given vertices, in that order, with their sizes and the edges between them."""
        number = {vertex: i for i, vertex in enumerate(vertices)}
        part = Graph(vertices=map(self.names.__getitem__, number))
        part.sizes = {i: self.sizes[vertex] for vertex, i in number.items() if vertex in self.sizes}
        pairs = ((i, number.get(other, -1)) for vertex, i in number.items() for other in self.neighbors[vertex])
        part.join_all([(i, j) for i, j in pairs if j > i], are_distinct=True)
        return part

    def summary(self) -> str:
        """Return the graph's size in words, such as "10 vertices and 15 edges" or "7 regions and 9 borders"."""
        vertices, edges = len(self.names), len(self.edges)
        if self.students is not None:
            return f"{counted(self.students, 'student')} in {counted(vertices, 'exam')}, {counted(edges, 'conflict')}"
        if self.map:
            return f"{counted(vertices, 'region')} and {counted(edges, 'border')}"
        return f"{counted(vertices, 'vertex', 'vertices')} and {counted(edges, 'edge')}"


def counted(count: int, one: str, many: str = "") -> str:
    """Return a count with its noun in the singular or plural, such as "1 edge" or "1,200 edges"."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"
