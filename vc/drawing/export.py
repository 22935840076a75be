"""Saves a coloring as a CSV table or as a GeoJSON map."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from astar.work import Work
from csp.formats.saving import guarded, write_lines
from vc.drawing.geojson import geojson_lines
from vc.drawing.picture import Picture


def write_csv(path: str, picture: Picture) -> Work[None]:
    """Write the picture's coloring to a CSV file, with a row for each vertex or colored edge."""
    return write_lines(path, _csv_lines(picture))


def write_geojson(path: str, picture: Picture) -> Work[None]:
    """Write the picture's map to a GeoJSON file, with each region's color among its properties."""
    assert picture.graph.map
    return write_lines(path, geojson_lines(picture.graph.map, picture.colors, picture.palette))


def _csv_lines(picture: Picture) -> Iterator[str]:
    graph, slots = picture.graph, ["", *picture.slots]
    columns = {"vertex": list(map(str, graph.names))}
    if base := graph.base:
        columns = {heading: [str(base.names[edge[end]]) for edge in base.edges] for end, heading in enumerate("ab")}
    columns["color"] = [str(color or "") for color in picture.colors]
    if picture.slots:
        columns["slot"] = [slots[color] for color in picture.colors]
    if graph.students is not None:
        columns["size"] = list(map(str, graph.all_sizes()))
    columns.update(picture.more_columns())
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    yield ("" if all(map(str.isascii, chain(*columns.values()))) else "\ufeff") + ",".join(columns)
    for row in zip(*columns.values()):
        yield ",".join(map(_cell, row))


def _cell(text: str) -> str:
    quoted = text != text.strip() or any(character in text for character in ',;"\t\r\n')
    return '"' + guarded(text).replace('"', '""') + '"' if quoted else guarded(text)
