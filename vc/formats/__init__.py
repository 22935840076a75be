"""Reading graphs from files: tables, maps and the common graph formats.

A table goes from bytes to text, to rows of cells, to a graph. To learn the code, read the module `file` first.
"""

from __future__ import annotations

from collections.abc import Sequence

from astar.work import finish
from csp.formats.source import Path, Warn
from vc.formats.file import GraphFile
from vc.formats.opened import Options
from vc.graph import Graph

__all__ = ["read_graph"]


def read_graph(
    path: Path,
    format: str | None = None,
    header: bool | None = None,
    warn: Warn | None = None,
    *,
    columns: str | Sequence[str | int] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    layer: str | None = None,
    name: str | None = None,
    corners: bool = False,
    gap: float = 0,
) -> Graph:
    """Return the graph in a file, whose format is detected unless `format` names it.

    Raises `csp.InputError` with the line and the cause. The options are those of the command line. `warn` gets each
    warning, which by default goes to `warnings`.
    """
    options = Options(format, header, columns, sheet, encoding, layer, name, corners, gap)
    return finish(GraphFile(path, options, warn).read())
