"""Graph building for formats such as GraphML and DOT, whose nodes have an id and perhaps a label."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from math import isfinite
from typing import Any

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.builder import GraphBuilder
from vc.graph import MAX_EDGES, Graph, Point


class DeclaredGraph:
    """A collector that builds a `Graph` from a file's nodes and edges, as listed in GraphML or GML.

    The file identifies each node by an id.
    """

    def __init__(self, source: Source) -> None:
        self.nodes: dict[str, dict[str, Any]] = {}  # id → attributes
        self._source = source
        self._edges: list[tuple[int | None, str, str]] = []

    def node(self, line: int | None, id: object, attributes: Mapping[str, Any]) -> None:
        """Add a node with its id and attributes, or raise an error if the id is missing or already taken."""
        if id is None:
            raise self._source.error(line, f"node {len(self.nodes) + 1} has no id")
        if name_of(id) in self.nodes:
            raise self._source.error(line, f"the node {excerpt(id)} is declared twice")
        self.nodes[name_of(id)] = {str(key).lower(): value for key, value in attributes.items()}

    def edge(self, line: int | None, source: object, target: object) -> None:
        """Add an edge between the nodes with the ids `source` and `target`, which may be declared later."""
        if source is None or target is None:
            raise self._source.error(line, f"edge {len(self._edges) + 1} lacks its source or its target")
        self.check_edge_limit(line, 1)
        self._edges.append((line, name_of(source), name_of(target)))

    def listed(self) -> set[str]:
        """Return the ids of the nodes that are the target of some edge."""
        return {target for _, _, target in self._edges}

    def check_edge_limit(self, line: int | None, edges: int) -> None:
        """Raise an error if adding `edges` more edges would pass the limit on a graph's edges."""
        if len(self._edges) + edges > MAX_EDGES:
            raise self._source.error(line, f"the graph has more edges than the limit of {MAX_EDGES:,}")

    def graph(self) -> Work[Graph]:
        """Return the `Graph` of the collected nodes and edges, with positions if every node has a position.

        A vertex is named by its label, with its id added if another node has the same label.
        """
        labels = {id: _label(each) or id for id, each in self.nodes.items()}
        uses, builder, number = Counter(labels.values()), GraphBuilder(self._source), {}
        for ids in batches(labels):
            for id in ids:
                name = labels[id] if uses[labels[id]] == 1 else f"{labels[id]} ({id})"
                while name in builder.graph.number:
                    name += "'"
                number[id] = builder.add(None, name)
            yield
        for batch in batches(self._edges):
            for line, source, target in batch:
                if source not in number or target not in number:
                    unknown = target if source in number else source
                    raise self._source.error(line, f"an edge names the node {excerpt(unknown)}, which is not declared")
                builder.join(line, number[source], number[target])
            yield
        positions = [point for point in map(_position, self.nodes.values()) if point]
        builder.graph.positions = positions if positions and len(positions) == len(number) else None
        return builder.finish()


def name_of(id: object) -> str:
    """Return a node's id as text, so that both `[1, 2]` and `(1, 2)` become "(1, 2)".

    JSON turns a tuple into a list, and the two must name the same node.
    """
    return str(tuple(id) if isinstance(id, list) else id)


def _label(attributes: dict[str, Any]) -> str:
    label = attributes.get("label", attributes.get("name"))
    return "" if label is None else name_of(label).strip().replace("\n", " ")


def _position(attributes: dict[str, Any]) -> Point | None:
    pairs = [(attributes.get(x), attributes.get(y)) for x, y in (("x", "y"), ("lon", "lat"), ("longitude", "latitude"))]
    given = attributes.get("pos", attributes.get("position"))
    if isinstance(given, dict):
        given = given.get("x"), given.get("y")
    for pair in [*pairs, re.findall(r"[^\s,!()\[\]]+", given) if isinstance(given, str) else given]:
        try:
            x, y = map(float, pair[:2])  # type: ignore[index, arg-type]
        except (TypeError, ValueError, OverflowError):
            continue
        if isfinite(x) and isfinite(y):
            return x, y
    return None
