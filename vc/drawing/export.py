"""Saving a coloring as CSV or GeoJSON, or its picture as SVG."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from astar.work import Work
from csp.formats.saving import guarded, write_lines
from vc.drawing.columns_svg import timetable_lines
from vc.drawing.edge_picture import EdgePicture
from vc.drawing.geojson import geojson_lines
from vc.drawing.layout import first_positions, has_own_layout, relax
from vc.drawing.picture import Picture
from vc.drawing.regions import project
from vc.drawing.svg import map_lines, svg_lines


def write_csv(path: str, picture: Picture) -> Work[None]:
    return write_lines(path, _csv_lines(picture))


def write_geojson(path: str, picture: Picture) -> Work[None]:
    assert picture.graph.map
    return write_lines(path, geojson_lines(picture.graph.map, picture.colors, picture.palette))


def write_svg(path: str, picture: Picture) -> Work[None]:
    if picture.is_timetable:
        yield from write_lines(path, timetable_lines(picture))
        return
    if picture.graph.base:
        picture = EdgePicture(picture)
    elif picture.graph.map:
        regions = yield from project(picture.graph.map)
        yield from write_lines(path, (yield from map_lines(picture, regions)))
        return
    stages = [picture.positions or (yield from first_positions(picture.graph))]
    if not picture.positions and not has_own_layout(picture.graph):
        yield from relax(picture.graph, stages[0], stages.append)
    yield from write_lines(path, svg_lines(picture, stages[-1]))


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
