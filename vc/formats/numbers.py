"""What the two numbered formats share: whole numbers, a header of sizes, and edges."""

from __future__ import annotations

from csp.errors import excerpt
from csp.formats.text import Text
from vc.graph import MAX_EDGES, MAX_VERTICES, Graph


def is_whole(field: str) -> bool:
    return field.isascii() and field.isdigit()


def whole(text: Text, line: int, field: str, what: str) -> int:
    if not is_whole(field):
        raise text.error(line, f"{what} is {excerpt(field)}, not a whole number from 0 up")
    return int(field) if len(field) < 30 else 10**30  # beyond every limit, and no long conversion


def sizes(text: Text, line: int, vertices: str, edges: str) -> tuple[int, int]:
    """The header's numbers of vertices and edges, checked before anything is allocated."""
    counts = []
    for field, what, limit in ((vertices, "vertices", MAX_VERTICES), (edges, "edges", MAX_EDGES)):
        counts.append(whole(text, line, field, f"the number of {what}"))
        if counts[-1] > limit:
            raise text.error(line, f"the header declares {field[:30]} {what}, but the limit is {limit:,}")
    return counts[0], counts[1]


def add_edge(text: Text, line: int, graph: Graph, ends: list[str], first: int) -> None:
    """Add the edge between two vertices of a file that numbers them from `first`."""
    count = len(graph.names)
    u, v = graph.number.get(ends[0]), graph.number.get(ends[1])
    if u is None or v is None:  # not spelled as declared
        u, v = (whole(text, line, end, "a vertex of the edge") - first for end in ends)
        for end, vertex in zip(ends, (u, v)):
            if not 0 <= vertex < count:
                declared = f"vertices {first} to {first + count - 1}" if count else "no vertices"
                raise text.error(line, f"edge names vertex {end[:30]}, but the header declares {declared}")
    join(text, line, graph, u, v)


def join(text: Text, line: int, graph: Graph, u: int, v: int) -> None:
    if u == v:
        text.warn(line, f"dropped the edge from {graph.names[u]} to itself")
        return
    graph.join(u, v)
    if len(graph.edges) > MAX_EDGES:
        raise text.error(line, f"the graph has more edges than the limit of {MAX_EDGES:,}")
