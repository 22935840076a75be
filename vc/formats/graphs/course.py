"""The reader for the course's graph files, which list vertices with their positions and then edges.

A file has the line `NV NE`, then NV lines `index x y`, then NE lines `index index`.
"""

from __future__ import annotations

import re
from math import isfinite, nan

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.text import Text
from vc.formats.builder import GraphBuilder
from vc.formats.graphs.numbers import ends_of, is_whole, sizes, whole
from vc.graph import Graph, Point

_TITLE_ROWS = 5
_COMMA_THAT_SEPARATES = re.compile(r",(?!\d)|(?<!\d),")


def _fields(row: str) -> list[str]:
    """Split a line of a graph file into its fields, at spaces, semicolons and commas.

    A comma between digits is a decimal comma, unless the line has no other separator.
    """
    row = row.partition("#")[0].replace(";", " ").replace('"', "")
    if "," not in row:
        return row.split()
    spaced = _COMMA_THAT_SEPARATES.sub(" ", row).split()
    return spaced if len(spaced) > 1 and "." not in row and ",-" not in row else row.replace(",", " ").split()


def header_of(text: Text) -> int | None:
    """Return the index of the row that gives the numbers of vertices and edges, or None if there is none.

    A few lines of title may come before that row.
    """
    for i, (_, row) in enumerate(text.rows[: _TITLE_ROWS + 1]):
        fields = _fields(row)
        if fields and all(is_whole(field.lstrip("-")) for field in fields):
            return i if len(fields) == 2 else None
    return None


def recognizes(text: Text) -> bool:
    """Return whether the text looks like the course's graph format: two counts, then vertices, then edges.

    A file that is cut short is recognized too. Its vertex lines, which have three fields, tell it from an edge list.
    """
    start = header_of(text)
    if start is None:
        return False
    header = text.rows[start][1]
    count, edges = (float(field) for field in _fields(header))
    following = [_fields(row) for _, row in text.rows[start + 1 : start + 21]]
    vertex_lines = [len(row) > 2 and is_whole(row[0]) for row in following[: int(max(1, min(count, 20)))]]
    possible = 0 < edges <= count * (count - 1) or edges == 0 < count
    if any(vertex_lines[:1]) or 2 * sum(vertex_lines) > len(vertex_lines):
        return possible or len(text.rows) - start - 1 == count + edges or (all(vertex_lines) and count > 1)
    if not following and count == edges == 0:
        return True
    # The file may have been cut before the end of its first vertex line.
    cut = not following or (len(following) == 1 and not text.ends_with_newline and following[0][:1] == ["0"])
    return cut and possible and start == 0 and "," not in header and ";" not in header


def read(text: Text) -> Work[Graph]:
    """Return the graph in a file that lists two counts, then vertices with their positions, then edges."""
    start = header_of(text)
    if start is None:
        raise text.error(text.rows[0][0], f"a course file starts with 'NV NE', not {excerpt(text.rows[0][1])}")
    header, row = text.rows[start]
    count, promised = sizes(text, header, *_fields(row))
    vertex_rows, edge_rows = text.rows[start + 1 : start + 1 + count], text.rows[start + 1 + count :]
    if len(vertex_rows) < count:
        cause = f"the file ends after {len(vertex_rows)} of the {count} vertices that line {header} declares"
        raise text.error(text.rows[-1][0], f"{cause}; it is cut short (for an edge list, use --format edges)")
    declared: dict[int, tuple[int, str, Point]] = {}
    for batch in batches(vertex_rows):
        for line, row in batch:
            index, name, position = _vertex(text, line, row, count)
            if index in declared:
                raise text.error(line, f"vertex {name} is declared twice, first on line {declared[index][0]}")
            declared[index] = (line, name, position)
        yield
    if 0 in declared and count in declared:
        raise text.error(declared[count][0], f"vertex {count} is beyond the header's vertices 0 to {count - 1}")
    first = 1 if count in declared else 0
    builder, positions = GraphBuilder(text.source), []
    graph = builder.graph
    for indices in batches(range(first, first + count), 10_000):
        for index in indices:
            graph.add_vertex(declared[index][1])
            positions.append(declared[index][2])
        yield
    graph.positions = positions
    for batch in batches(edge_rows):
        for line, row in batch:
            ends = _fields(row)
            if len(ends) != 2:
                raise text.error(line, f"after the {count} vertices an edge is 'index index', not {excerpt(row)}")
            builder.join(line, *ends_of(text, line, graph, ends, first))
        yield
    if len(edge_rows) < promised:
        cause = f"the file ends after {len(edge_rows)} of the {promised} edges that line {header} declares"
        raise text.error(text.rows[-1][0], f"{cause}; it is cut short")
    if len(edge_rows) > promised:
        text.warn(edge_rows[promised][0], f"the header declares {promised} edges, but all {len(edge_rows)} were read")
    return builder.finish()


def _vertex(text: Text, line: int, row: str, count: int) -> tuple[int, str, Point]:
    fields = _fields(row)
    if len(fields) != 3:
        cause = f"each of the {count} vertices is 'index x y', not {excerpt(row)}"
        raise text.error(line, f"{cause} (for an edge list, use --format edges)")
    index = whole(text, line, fields[0], "the index of the vertex")
    if index > count:
        raise text.error(line, f"vertex {fields[0][:30]} is beyond the {count} vertices that the header declares")
    return index, fields[0], (_coordinate(text, line, fields[1]), _coordinate(text, line, fields[2]))


def _coordinate(text: Text, line: int, field: str) -> float:
    try:
        value = float(field.replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        value = nan
    if not isfinite(value):
        raise text.error(line, f"the coordinate {excerpt(field)} is not a finite number")
    return value
