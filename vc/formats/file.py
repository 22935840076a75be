"""The list of graph file formats, and the choice of the format in which a file is read."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from astar.work import Work
from csp.formats.source import Path, Warn
from vc.formats import foreign
from vc.formats.graphs import course_or_table, dimacs, dot, gal, gml, graph6, graphml, itc, mtx, node_link
from vc.formats.maps import map_formats
from vc.formats.opened import Format, Opened, Options
from vc.formats.tables import table_formats
from vc.formats.tables.table_formats import SHAPES
from vc.graph import Graph

#: A file is read by the first of these formats that recognizes it.
FORMATS: Sequence[Format] = (
    map_formats.SHAPEFILE,
    table_formats.WORKBOOK,
    foreign.ODS,
    foreign.ZIP,
    itc.FORMAT,
    mtx.FORMAT,
    graphml.FORMAT,
    foreign.GEXF,
    foreign.XML,
    map_formats.GEOJSON,
    map_formats.TOPOJSON,
    node_link.FORMAT,
    gml.FORMAT,
    dot.FORMAT,
    foreign.PAJEK,
    foreign.WKT,
    gal.FORMAT,
    foreign.SPARSE6,
    graph6.FORMAT,
    dimacs.FORMAT,
    foreign.METIS,
    course_or_table.FORMAT,
    table_formats.TABLE,
)
NAMES = (*SHAPES, *(format.name for format in FORMATS if format.is_offered))


class GraphFile(Opened):
    """An input file to be read as a graph.

    Its format is detected from its content, unless the user names the format.
    """

    def __init__(self, path: Path, options: Options, warn: Warn | None = None) -> None:
        super().__init__(path, options, warn)
        if options.format not in (None, *NAMES):
            raise ValueError(f"there is no format {options.format!r}; choose from {', '.join(NAMES)}")
        if not 0 <= options.gap < inf:
            raise ValueError(f"the gap must be a distance from 0 up, not {options.gap!r}")
        self.format: Format | None = None

    def read(self) -> Work[Graph]:
        """Choose the file's format, and return the graph that the file holds."""
        self.format = format = self._choose_format()
        yield
        if self.options.sheet is not None and not format.is_binary:
            raise self.error(None, "--sheet is for an xlsx workbook, and this is none")
        if self.columns and not (format.takes_columns or format.is_map):
            raise self.error(None, f"--columns is for a table, and this is read as {format.name}")
        graph = yield from format.read(self)
        graph.format = graph.format or format.name
        graph.path = self.path
        vars(self).pop("text", None)  # free the cached text, which may be large
        said = self.options._asdict()
        for option in ("columns", "sheet") if graph.map else ("layer", "name", "corners", "gap"):
            if said[option]:
                raise self.error(None, f"--{option} is {'not ' * bool(graph.map)}for maps, and this is {graph.format}")
        return graph

    def _choose_format(self) -> Format:
        named = self.options.format
        for format in FORMATS:
            if format.is_binary and format.recognizes(self):
                return format
        if named in SHAPES:
            return table_formats.TABLE
        if named and not (named == "json" and self.is_json):  # JSON may still be a map
            return next(format for format in FORMATS if format.name == named)
        return next(format for format in FORMATS if not format.is_binary and format.recognizes(self))

    def account(self, graph: Graph) -> str:
        """Return a line that tells the user how the file was read: the graph's size, the format and the columns."""
        reading = f", read as {graph.format}" if graph.students is None else ""
        columns = f", from the columns {graph.columns}" if graph.columns else ""
        return f"{self.title}: {graph.summary()}{reading}{columns}"
