"""Which reader a file gets. Its content decides first, and then its ending."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf
from typing import Any, NamedTuple

from astar.work import Work
from csp.errors import InputError
from csp.formats.source import Path, Source, Warn
from csp.formats.text import Text, known_beginning
from vc.formats.containers import Archive, parse_json
from vc.formats.graphs import course, dimacs, dot, gml, graph6, graphml, mtx, node_link
from vc.formats.graphs.declared import name_of
from vc.formats.maps import json_maps, regions, shapefile
from vc.formats.tables.cells import cells_of
from vc.formats.tables.choice import MEANINGS, Choice
from vc.formats.tables.table import Cells
from vc.formats.tables.workbook import Workbook, is_workbook
from vc.graph import Graph

_READERS: dict[str, Callable[[Source, str], Work[Graph]]] = {
    "graphml": graphml.read,
    "gml": gml.read,
    "dot": dot.read,
    "mtx": mtx.read,
    "graph6": graph6.read,
}
MAPS = ("geojson", "topojson", "shapefile")
FORMATS = (*MEANINGS, *_READERS, "json", "course", "dimacs", *MAPS)
_NAMED = {"GraphML": "graphml", "GML": "gml", "Graphviz DOT": "dot", "Matrix Market": "mtx", "JSON": "json"}
_GLANCE = 200_000  # characters that tell a format


class Options(NamedTuple):
    """What the user has said about a file. What is None is told from the file."""

    format: str | None = None
    header: bool | None = None
    columns: str | Sequence[str | int] | None = None
    sheet: str | int | None = None
    encoding: str | None = None
    layer: str | None = None
    name: str | None = None
    corners: bool = False
    gap: float = 0


def two_columns(columns: str | Sequence[str | int]) -> list[str]:
    found = [str(each).strip() for each in (columns.split(",") if isinstance(columns, str) else columns)]
    if len(found) != 2 or not all(found):
        raise ValueError("name two columns, as A,B, by their headings or by their numbers from 1")
    return found


class GraphFile(Source):
    """After `read`, failed or not, it still has what a person needs to choose another reading."""

    encoding_advice = "name its code page with --encoding"

    def __init__(self, path: Path, options: Options, warn: Warn | None = None) -> None:
        super().__init__(path, "CSV, xlsx, GraphML or GeoJSON", warn)
        if options.format not in (None, *FORMATS):
            raise ValueError(f"there is no format {options.format!r}; choose from {', '.join(FORMATS)}")
        if not 0 <= options.gap < inf:
            raise ValueError(f"the gap must be a distance from 0 up, not {options.gap!r}")
        self.options, self.title = options, os.path.basename(self.path)
        self._columns = None if options.columns is None else two_columns(options.columns)
        self._ending = os.path.splitext(self.path.lower().removesuffix(".gz"))[1]
        self.format = options.format
        self.choice: Choice | None = None
        self.sheets: list[str] = []
        self.layers: list[str] = []
        self.fields: list[str] = []

    def read(self) -> Work[Graph]:
        graph, said = (yield from self._read()), self.options._asdict()
        for option in ("columns", "sheet") if graph.map else ("layer", "name", "corners", "gap"):
            if said[option]:
                raise self.error(None, f"--{option} is {'not ' * bool(graph.map)}for maps, and this is {graph.format}")
        return graph

    def _read(self) -> Work[Graph]:
        data = self.content()
        yield
        if data.startswith(b"PK\x03\x04"):
            return (yield from self._unzip(Archive(self, data)))
        if self._ending in (".shx", ".dbf", ".prj", ".cpg"):
            raise self.error(None, "this is one part of a Shapefile; open the .shp file beside it")
        if data.startswith(shapefile.SIGNATURE) or self.format == "shapefile":
            self._layer({os.path.splitext(self.title)[0]: 1})
            return (yield from self._shapefile(data, shapefile.beside(self)))
        if self.options.sheet is not None:
            raise self.error(None, "--sheet is for an xlsx workbook, and this is none")
        text = self.decode(data, self.options.encoding)
        del data
        if not text.strip():
            raise self.error(None, "the file is empty")
        self.format = format = self.format or (yield from self._guess(text))
        if format in MEANINGS and known_beginning(text) == "JSON" and text.lstrip()[0] == "{":
            return (yield from self._table(_as_cells(self, parse_json(self, text))))
        if format is None or format in MEANINGS:
            return (yield from self._table((yield from cells_of(self, text))))
        if format in ("json", *MAPS):
            return (yield from self._json(text))
        if self._columns:
            raise self.error(None, f"--columns is for a table, and this is read as {format}")
        if format == "course" and not self.options.format:
            return (yield from self._course_or_table(text))
        if format in _READERS:
            return _named((yield from _READERS[format](self, text)), format)
        lines = yield from Text(self).split(text)
        return _named((yield from (course if format == "course" else dimacs).read(lines)), format)

    def account(self, graph: Graph) -> str:
        """One line on how the file was read."""
        return f"{self.title}: {graph.summary()}" + (f", read as {graph.format}" if graph.students is None else "")

    def _guess(self, text: str) -> Work[str | None]:
        """None for a table."""
        beginning = known_beginning(text)
        if beginning == "JSON" and re.match(r"\s*\[[^\[\]]*\][,;]?\s*\[", text):  # pairs in brackets, a line each
            return None
        if beginning in _NAMED:
            return _NAMED[beginning]
        if beginning == "graph6" or (not beginning and (self._ending in (".g6", ".graph6") or graph6.recognizes(text))):
            return "graph6"
        if beginning or self._ending == ".s6":
            raise self.refusal(beginning or "sparse6", 1)
        try:
            start = yield from Text(self).split(
                text if len(text) < _GLANCE else text[: text.rfind("\n", 0, _GLANCE) + 1] or text
            )
        except InputError:
            return None
        if dimacs.recognizes(start):
            return "dimacs"
        if self._columns or (course.header_of(start) is None and self._ending not in (".graph", ".metis")):
            return None
        lines = start if len(text) < _GLANCE else (yield from Text(self).split(text))
        if _is_metis(lines, self._ending):
            raise self.error(
                1, "this is METIS, which cannot be read; number its rows from 1, and use --format adjacency"
            )
        return "course" if course.recognizes(lines) else None

    def _course_or_table(self, text: str) -> Work[Graph]:
        """A table of numbers may begin as a course file does. But a damaged course file must not pass for a table."""
        try:
            return _named((yield from course.read((yield from Text(self).split(text)))), "course")
        except InputError as error:
            fault = error
        try:
            choice = yield from self._choose((yield from cells_of(self, text)))
        except InputError:
            raise fault from None
        weighted = choice.table.widths == {3} and not choice.table.is_unique(0)
        if choice.is_sure and (choice.shape in ("adjacency", "groups") or weighted or self._ending == ".edgelist"):
            return (yield from choice.build())
        raise fault

    def _json(self, text: str) -> Work[Graph]:
        data = parse_json(self, text)
        yield
        self.format = self.format if self.format in MAPS else json_maps.format_of(data) or "json"
        if self.format == "topojson":
            topology = json_maps.Topology(self, data)
            return (yield from self._map((yield from topology.collection(self._layer(topology.sizes)))))
        if self.format == "geojson":
            if self.options.layer is not None:
                raise self.error(None, "GeoJSON has just one layer, so leave out --layer")
            return (yield from self._map(json_maps.geojson(self, data)))
        if isinstance(data, (list, tuple)) and data:
            return _named((yield from self._table(_as_cells(self, data))), "json")
        return _named((yield from node_link.read(self, data)), "json")

    def _layer(self, sizes: dict[str, int]) -> str:
        self.layers = list(sizes)
        return regions.pick_layer(self, sizes, self.options.layer)

    def _shapefile(self, data: bytes, companion: shapefile.Companion) -> Work[Graph]:
        self.format = "shapefile"
        return (yield from self._map((yield from shapefile.read(self, data, companion, self.options.encoding))))

    def _map(self, collection: dict[str, Any]) -> Work[Graph]:
        with suppress(AttributeError, TypeError):  # `graph_of` says what is wrong with such a feature
            self.fields = regions.fields_of(collection["features"])
        graph = yield from regions.graph_of(self, collection, self.options.name, self.options.corners, self.options.gap)
        assert graph.map
        graph.map = graph.map._replace(is_converted=self.format != "geojson")
        return _named(graph, str(self.format))

    def _unzip(self, archive: Archive) -> Work[Graph]:
        shapes = {name[:-4]: b"".join(archive.blocks(name)) for name in archive.names if name.lower().endswith(".shp")}
        if shapes:
            layer = self._layer({name: shapefile.count_regions(self, data) for name, data in shapes.items()})
            return (yield from self._shapefile(shapes[layer], shapefile.within(archive, layer)))
        if not is_workbook(archive):
            raise self.refusal("an ods workbook" if "content.xml" in archive.names else "a zip file of other things")
        if self.options.format not in (None, *MEANINGS):
            raise self.error(None, f"a workbook holds a table, and cannot be read as {self.options.format}")
        book = Workbook(self, archive)
        self.sheets = list(book.sheets)
        return (yield from self._table((yield from book.cells(self.options.sheet))))

    def _choose(self, cells: Cells) -> Work[Choice]:
        self.choice = choice = Choice(self, cells, self.options.header, self._columns)
        yield from choice.choose(self.options.format if self.options.format in MEANINGS else None, self._ending)
        return choice

    def _table(self, cells: Cells) -> Work[Graph]:
        return (yield from (yield from self._choose(cells)).build())


def _named(graph: Graph, format: str) -> Graph:
    graph.format = format
    return graph


def _as_cells(source: Source, data: Any) -> Cells:
    """JSON that is a table: a list of rows, a list of records, or a list for each key."""
    if isinstance(data, dict) and all(isinstance(each, (list, tuple, set)) for each in data.values()):
        data = [[key, *(sorted(each, key=str) if isinstance(each, set) else each)] for key, each in data.items()]
    if isinstance(data, (list, tuple)) and all(isinstance(row, dict) for row in data):
        keys = list(dict.fromkeys(key for row in data for key in row))[:100]
        data = [keys, *([row.get(key) for key in keys] for row in data)]
    if not isinstance(data, (list, tuple)) or not all(isinstance(row, (list, tuple)) for row in data):
        raise source.error(None, "a table in JSON is a list of rows or of records")
    rows = [
        ["" if cell is None else str(cell) if type(cell) is list else name_of(cell) for cell in row] for row in data
    ]
    return Cells(rows, [0] * len(rows), "")


def _is_metis(text: Text, ending: str) -> bool:
    """`N M`, and then the neighbors of each vertex in turn, so that 2 M numbers follow."""
    rows = [row.split() for _, row in text.rows]
    if (
        len(rows) < 3
        or not 2 <= len(rows[0]) <= 4
        or not all(cell.isdecimal() and len(cell) < 12 for row in rows for cell in row)
    ):
        return False
    count, edges = map(int, rows[0][:2])
    doubled = sum(map(len, rows[1:])) == 2 * edges and all(0 < int(cell) <= count for row in rows[1:] for cell in row)
    named = ending in (".graph", ".metis")
    return len(rows) - 1 <= count and (
        (named and len(rows[0]) > 2) or (doubled and (named or {*map(len, rows[1:])} != {2}))
    )
