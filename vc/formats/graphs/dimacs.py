"""The reader for DIMACS graph files: `c` comments, `p edge N M`, then lines `e u v` numbered from 1."""

from __future__ import annotations

import re
from math import isfinite

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.text import Text
from vc.formats.builder import GraphBuilder
from vc.formats.graphs.numbers import ends_of, numbered, sizes
from vc.formats.opened import Format, Opened
from vc.graph import Graph, Point

_HEADER = re.compile(r"p[\s,;]+((edges?|col)[\s,;]+\S|[a-z]+\s+\d+\s+\d+$)", re.IGNORECASE)
_EDGE = re.compile(r"e\s+\d+\s+\d+", re.IGNORECASE)
_COMMENT = re.compile(r"c(\s|$)", re.IGNORECASE)


def recognizes(text: Text) -> bool:
    """Return whether the text looks like a DIMACS graph file, even if its `p` line is missing.

    A file without that line must not pass for a list of edges from a vertex named "e".
    """
    rest = (row for _, row in text.rows if not _COMMENT.match(row))
    start = [row for row, _ in zip(rest, range(20))]
    if not start:
        return any(len(row.split()) > 3 for _, row in text.rows[:20])
    return any(map(_HEADER.match, start)) or 2 * sum(1 for row in start if _EDGE.match(row)) > len(start)


def read(text: Text) -> Work[Graph]:
    """Return the graph in a DIMACS file."""
    builder, header, promised, listed = GraphBuilder(text.source), 0, 0, 0
    places: list[list[str]] = []
    for batch in batches(text.rows):
        for line, row in batch:
            kind, *fields = row.partition("#")[0].replace(",", " ").replace(";", " ").lower().split() or ["c"]
            if kind == "e" and (header or _EDGE.match(row)):
                if not header:
                    raise text.error(line, "an edge comes before the line 'p edge N M'")
                if len(fields) < 2:
                    raise text.error(line, f"an edge is 'e u v', not {excerpt(row)}")
                builder.join(line, *ends_of(text, line, builder.graph, fields[:2], 1))
                listed += 1
            elif kind == "p" and (header or _HEADER.match(row)):
                if header:
                    raise text.error(line, f"the vertices are declared twice; the first 'p' line is line {header}")
                if len(fields) != 3 or fields[0] not in ("edge", "edges", "col"):
                    raise text.error(line, f"the header of a graph is 'p edge N M', not {excerpt(row)}")
                header, (count, promised) = line, sizes(text, line, fields[1], fields[2])
                builder = yield from numbered(text.source, count)
            elif kind == "v":
                places.append(fields)
            elif header and kind not in ("n", "d", "x") and not kind.startswith("c"):  # titles may precede the header
                raise text.error(line, f"a line starts with c, p, e, n, d, v or x, but this is {excerpt(row)}")
        yield
    if not header:
        raise text.error(text.rows[-1][0], "the file ends without a line 'p edge N M'")
    graph = builder.finish()
    graph.positions = _positions(places) if len(places) == len(graph.names) else None
    # M may count each edge once or twice, and an edge may be listed once or twice.
    if (listed < promised != 2 * len(graph.edges) and promised != 2 * listed) or len(graph.edges) < listed < promised:
        text.warn(header, f"the header promises {promised} edges, but the file lists {listed}; is it cut short?")
    return graph


def _positions(places: list[list[str]]) -> list[Point] | None:
    """Return the vertices' positions from the fields of the `v x y` lines, or None if any is not a number."""
    try:
        points = [(float(x), float(y)) for x, y, *_ in places]
    except ValueError:
        return None
    return points if points and all(isfinite(x) and isfinite(y) for x, y in points) else None


def _read_file(file: Opened) -> Work[Graph]:
    lines = yield from Text(file).split(file.text)
    return (yield from read(lines))


FORMAT = Format("dimacs", lambda file: file.first_lines is not None and recognizes(file.first_lines), _read_file)
