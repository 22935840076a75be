"""Parsing for the formats whose vertices are numbered: whole numbers, a header of sizes, and edges."""

from __future__ import annotations

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.source import Source
from csp.formats.text import Text
from vc.formats.builder import GraphBuilder
from vc.graph import MAX_EDGES, MAX_VERTICES, Graph


def is_whole(field: str) -> bool:
    """Return whether the field consists only of the digits 0 to 9."""
    return field.isascii() and field.isdigit()


def whole(text: Text, line: int, field: str, what: str) -> int:
    """Return the whole number in a field, or raise an error that calls the field `what`."""
    if not is_whole(field):
        raise text.error(line, f"{what} is {excerpt(field)}, not a whole number from 0 up")
    return int(field) if len(field) < 30 else 10**30  # a huge stand-in fails every limit, and is quick to make


def sizes(text: Text, line: int, vertices: str, edges: str) -> tuple[int, int]:
    """Return the numbers of vertices and edges that a file's header declares, if they are within the limits.

    A number past its limit raises an error before any memory is allocated.
    """
    counts = []
    for field, what, limit in ((vertices, "vertices", MAX_VERTICES), (edges, "edges", MAX_EDGES)):
        counts.append(whole(text, line, field, f"the number of {what}"))
        if counts[-1] > limit:
            raise text.error(line, f"the header declares {field[:30]} {what}, but the limit is {limit:,}")
    return counts[0], counts[1]


def numbered(source: Source, count: int, first: int = 1) -> Work[GraphBuilder]:
    """Return a `GraphBuilder` that already has `count` vertices, named by the numbers from `first` up."""
    builder = GraphBuilder(source)
    for batch in batches(range(first, first + count), 10_000):
        for vertex in batch:
            builder.add(None, str(vertex))
        yield
    return builder


def ends_of(text: Text, line: int, graph: Graph, ends: list[str], first: int) -> tuple[int, int]:
    """Return the two vertices that an edge's fields name, in a file that numbers its vertices from `first`."""
    count = len(graph.names)
    u, v = graph.number.get(ends[0]), graph.number.get(ends[1])
    if u is None or v is None:  # an end is spelled unlike its declaration, as 01 for 1
        u, v = (whole(text, line, end, "a vertex of the edge") - first for end in ends)
        for end, vertex in zip(ends, (u, v)):
            if not 0 <= vertex < count:
                declared = f"vertices {first} to {first + count - 1}" if count else "no vertices"
                raise text.error(line, f"edge names vertex {end[:30]}, but the header declares {declared}")
    return u, v
