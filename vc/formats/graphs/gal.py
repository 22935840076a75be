"""The reader for GAL files, in which GeoDa and PySAL list the neighbors of each region.

A file has the number of regions, and then for each region a line `id count` and a line of its neighbors' ids.
"""

from __future__ import annotations

from astar.work import Work
from csp.errors import excerpt
from csp.formats.text import lines_of
from vc.formats.builder import GraphBuilder
from vc.formats.opened import Format, Opened
from vc.graph import Graph


def _recognizes(file: Opened) -> bool:
    if file.ending == ".gal":
        return True
    lines = [line.split() for line in file.text[:2000].splitlines()[:7]]
    has_long_header = len(lines) == 7 and len(lines[0]) == 4 and lines[0][0] == "0" and lines[0][1].isdecimal()
    return has_long_header and all(head[1:] == [str(len(others))] for head, others in zip(lines[1::2], lines[2::2]))


def _read(file: Opened) -> Work[Graph]:
    rows = [(line, fields) for line, text in enumerate(lines_of(file, file.text), 1) if (fields := text.split())][::-1]
    line, header = rows.pop()
    count = header[1 if len(header) > 1 and header[0] == "0" else 0]
    if not (count.isdecimal() and len(count) < 10):
        raise file.error(line, "a GAL file begins with the number of its regions")
    builder = GraphBuilder(file)
    listed = []
    while rows:
        line, fields = rows.pop()
        if len(fields) != 2 or not fields[1].isdecimal():
            raise file.error(line, "a region is its id and the number of its neighbors")
        vertex = builder.add(line, fields[0])
        if fields[1].strip("0"):
            line, neighbors = rows.pop() if rows else (line, [])
            if str(len(neighbors)) != fields[1]:
                raise file.error(line, f"{excerpt(fields[0])} should have {fields[1]} neighbors, not {len(neighbors)}")
            listed.append((line, vertex, neighbors))
        yield
    if len(builder.graph.names) != int(count):
        raise file.error(line, f"the file declares {int(count):,} regions, but has {len(builder.graph.names):,}")
    for line, vertex, neighbors in listed:
        for other in neighbors:
            if other not in builder.graph.number:
                raise file.error(line, f"the neighbor {excerpt(other)} is no region")
            builder.join(line, vertex, builder.graph.number[other])
        yield
    return builder.finish()


FORMAT = Format("gal", _recognizes, _read)
