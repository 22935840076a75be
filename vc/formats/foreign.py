"""Unsupported file formats, which are recognized so that they are refused instead of misread as tables."""

from __future__ import annotations

import re

from astar.work import finish
from csp.formats import text
from vc.formats.containers import XML_PROLOG
from vc.formats.opened import Opened, unreadable


def _is_metis(file: Opened) -> bool:
    """Return whether the file looks like a graph in the METIS format.

    Such a file has the line `N M`, and then the neighbors of each vertex in turn, so that 2 M numbers follow.
    """
    is_named = file.ending in (".graph", ".metis")
    if file.columns or not file.first_lines or not _is_numbers(file.first_lines):
        return False
    if not is_named and len(file.first_lines.rows[0][1].split()) != 2:
        return False
    if not is_named and all(len(row.split()) == 2 for _, row in file.first_lines.rows):
        return False
    lines = finish(text.Text(file).split(file.text))
    header, *rows = (row.split() for _, row in lines.rows)
    if len(rows) < 2 or not 2 <= len(header) <= 4 or not _is_numbers(lines):
        return False
    count, edges = map(int, header[:2])
    ends = [int(cell) for row in rows for cell in row]
    lists_each_edge_twice = len(ends) == 2 * edges and all(0 < end <= count for end in ends)
    return len(rows) <= count and (lists_each_edge_twice or (is_named and len(header) > 2))


def _has_shapes(file: Opened) -> bool:
    is_steered = file.columns is not None
    return not is_steered and bool(
        re.search(r"\b(?:MULTI)?POLYGON ?Z? ?\(\(+ ?-?\d", file.text[:20_000], re.IGNORECASE)
    )


def _is_numbers(lines: text.Text) -> bool:
    return all(cell.isdecimal() and len(cell) < 12 for _, row in lines.rows for cell in row.split())


ODS = unreadable("an ods workbook", lambda file: bool(file.archive and "content.xml" in file.archive.names), "", True)
ZIP = unreadable("a zip file of other things", lambda file: file.archive is not None, is_binary=True)
GEXF = unreadable("GEXF", lambda file: file.begins_with(XML_PROLOG + "<gexf"))
XML = unreadable("XML", lambda file: file.begins_with(text.XML))
PAJEK = unreadable("Pajek", lambda file: file.begins_with(r"\*(vertices|network)\b"))
SPARSE6 = unreadable(
    "sparse6", lambda file: file.ending == ".s6" or file.begins_with(r">>(sparse|digraph)6<<|:[?-~]{3,}\s*($|\n:)")
)
WKT = unreadable("a table with a WKT column", _has_shapes, "save the layer as GeoJSON or as a Shapefile")
METIS = unreadable("METIS", _is_metis, "number its rows from 1, and use --format adjacency")
