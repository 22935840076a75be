"""Saving a coloring as CSV or GeoJSON, or its picture as SVG."""

from __future__ import annotations

import os
from collections.abc import Iterator
from itertools import chain

from astar.work import Work
from csp import InputError
from csp.formats.saving import write_blocks, write_lines
from vc.drawing.edge_picture import EdgePicture
from vc.drawing.geojson import geojson_lines
from vc.drawing.layout import first_positions, has_own_layout, relax
from vc.drawing.picture import Picture
from vc.drawing.regions import project
from vc.drawing.svg import map_lines, svg_lines
from vc.formats.pins import guarded
from vc.graph import Graph
from vc.timetable.office import Office, Timetable
from vc.timetable.reports.columns_svg import timetable_lines
from vc.timetable.reports.lists import reports
from vc.timetable.reports.page import page_lines
from vc.timetable.reports.workbook import MOST_ROWS, workbook
from vc.timetable.result import rooms_in_words
from vc.timetable.tables.competition import solution_lines
from vc.timetable.tables.writing import whole_problem


def check_target(path: str, source: str | None = None, graph: Graph | None = None, cnf: bool = False) -> None:
    """Raise `InputError` for a file that cannot be saved, before any work is spent on it."""
    endings = [".csv", ".svg", ".geojson", ".xlsx", ".html", ".sln", *[".cnf"] * cnf]
    if not path.lower().endswith(tuple(endings)):
        raise InputError(
            path, None, f"cannot tell what to save; end the name with {', '.join(endings[:-1])} or {endings[-1]}"
        )
    if path.lower().endswith(".sln") and graph and graph.format != "itc":
        raise InputError(path, None, "only a competition's .exam file has a .sln; end the name with .csv or .xlsx")
    if path.lower().endswith(".geojson") and graph and not graph.map:
        raise InputError(path, None, "only a map can be saved as GeoJSON; end the name with .csv or .svg")
    if os.path.isdir(path):
        raise InputError(path, None, "cannot save: this is a folder")
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise InputError(path, None, "cannot save: the folder does not exist")
    if source and is_same_file(path, source):
        raise InputError(path, None, "cannot save over the file that the graph comes from")


def is_same_file(path: str, other: str) -> bool:
    return os.path.exists(path) and os.path.exists(other) and os.path.samefile(path, other)


def save(path: str, picture: Picture) -> Work[None]:
    """Write the format that the extension names."""
    if path.lower().endswith(".csv"):
        yield from write_lines(path, _csv_lines(picture))
        return
    if path.lower().endswith((".xlsx", ".html", ".sln")):
        yield from _save_timetable(path, picture.as_office(), picture.timetable())
        return
    if picture.is_timetable and path.lower().endswith(".svg"):
        yield from write_lines(path, timetable_lines(picture))
        return
    if picture.graph.base:
        picture = EdgePicture(picture)
    elif map := picture.graph.map:
        if path.lower().endswith(".svg"):
            regions = yield from project(map)
            yield from write_lines(path, (yield from map_lines(picture, regions)))
        else:
            yield from write_lines(path, geojson_lines(map, picture.colors, picture.palette))
        return
    stages = [picture.positions or (yield from first_positions(picture.graph))]
    if not picture.positions and not has_own_layout(picture.graph):
        yield from relax(picture.graph, stages[0], stages.append)
    yield from write_lines(path, svg_lines(picture, stages[-1]))


def _save_timetable(path: str, office: Office, timetable: Timetable) -> Work[None]:
    if path.lower().endswith(".html"):
        yield from write_lines(path, page_lines(reports(office, timetable)))
    elif path.lower().endswith(".xlsx"):
        tables = {**reports(office, timetable), **whole_problem(office, timetable)}
        if max(map(len, tables.values())) > MOST_ROWS:
            raise InputError(path, None, f"cannot save: a sheet holds at most {MOST_ROWS:,} rows")
        yield from write_blocks(path, [(yield from workbook(tables))])
    else:
        try:
            lines = solution_lines(timetable)
        except ValueError as error:
            raise InputError(path, None, f"cannot save: {error}") from None
        yield from write_lines(path, lines)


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
    if (office := picture.office) and office.rooms:
        columns["rooms"] = [rooms_in_words(office, seats) for seats in picture.timetable().seats]
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    yield ("" if all(map(str.isascii, chain(*columns.values()))) else "\ufeff") + ",".join(columns)
    for row in zip(*columns.values()):
        yield ",".join(map(_cell, row))


def _cell(text: str) -> str:
    quoted = text != text.strip() or any(character in text for character in ',;"\t\r\n')
    return '"' + guarded(text).replace('"', '""') + '"' if quoted else guarded(text)
