"""The graph that a user draws by hand in Edit mode."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape
from itertools import count
from string import ascii_uppercase
from typing import NamedTuple

from vc.graph import Graph, Point

Edge = tuple[int, int]


class Sketch(NamedTuple):
    """A graph that is being drawn by hand, with the name and the position of each vertex.

    A sketch never changes. Each edit returns a new sketch, so undoing is going back to an old one.
    """

    names: tuple[str, ...] = ()
    positions: tuple[Point, ...] = ()  # with y downward
    edges: tuple[Edge, ...] = ()

    def with_vertex(self, position: Point) -> Sketch:
        """Return the sketch with a new vertex at the position, given the first free name of A to Z, A2, B2, ..."""
        names = (f"{letter}{lap if lap > 1 else ''}" for lap in count(1) for letter in ascii_uppercase)
        name = next(name for name in names if name not in self.names)
        return Sketch((*self.names, name), (*self.positions, position), self.edges)

    def with_edge(self, u: int, v: int) -> Sketch:
        return (
            self
            if u == v or (u, v) in self.edges or (v, u) in self.edges
            else self._replace(edges=(*self.edges, (u, v)))
        )

    def without_edge(self, edge: Edge) -> Sketch:
        return self._replace(edges=tuple(each for each in self.edges if each != edge))

    def without_vertex(self, vertex: int) -> Sketch:
        edges = tuple((u - (u > vertex), v - (v > vertex)) for u, v in self.edges if vertex not in (u, v))
        names, positions = self.names, self.positions
        return Sketch(names[:vertex] + names[vertex + 1 :], positions[:vertex] + positions[vertex + 1 :], edges)

    def moved(self, vertex: int, position: Point) -> Sketch:
        return self._replace(positions=(*self.positions[:vertex], position, *self.positions[vertex + 1 :]))

    def renamed(self, vertex: int, name: str) -> Sketch:
        """Return the sketch with the vertex renamed, or raise `ValueError` if the name is empty or taken."""
        name = " ".join(re.sub(_UNWRITABLE, " ", name).split())
        if not name or (name in self.names and name != self.names[vertex]):
            raise ValueError(f"There is already a vertex called {name}." if name else "A name cannot be empty.")
        return self._replace(names=(*self.names[:vertex], name, *self.names[vertex + 1 :]))

    def graph(self) -> Graph:
        """Return the sketch as a `Graph` that can be colored, with the same positions."""
        graph = Graph(((self.names[u], self.names[v]) for u, v in self.edges), self.names)
        graph.positions, graph.format = [(x, -y) for x, y in self.positions], "graphml"
        return graph

    def graphml_lines(self) -> Iterator[str]:
        yield '<?xml version="1.0" encoding="UTF-8"?>'
        yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
        yield from (f'  <key id="{axis}" for="node" attr.name="{axis}" attr.type="double"/>' for axis in "xy")
        yield '  <graph edgedefault="undirected">'
        ids = [escape(re.sub(_UNWRITABLE, " ", name)) for name in self.names]
        for name, (x, y) in zip(ids, self.positions):
            yield f'    <node id="{name}"><data key="x">{x!r}</data><data key="y">{-y!r}</data></node>'
        yield from (f'    <edge source="{ids[u]}" target="{ids[v]}"/>' for u, v in self.edges)
        yield "  </graph>\n</graphml>"


_UNWRITABLE = "[\x00-\x1f\ud800-\udfff\ufffe\uffff]"  # characters that XML cannot hold, and control characters
