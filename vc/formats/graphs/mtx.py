"""The reader for Matrix Market files, in which each nonzero entry off the diagonal is an edge."""

from __future__ import annotations

import re
from collections.abc import Iterator

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.source import Source
from csp.formats.text import Text
from vc.formats.graphs.numbers import ends_of, numbered, sizes, whole
from vc.formats.opened import Format, Opened
from vc.graph import Graph

_BANNER = re.compile(r"\s*%%?matrixmarket\s+matrix\s+(coordinate|array)\s+\w+\s+([\w-]+)", re.IGNORECASE)


def read(source: Source, content: str) -> Work[Graph]:
    """Return the graph whose adjacency matrix is in the text of a Matrix Market file."""
    if not (banner := _BANNER.match(content)):
        raise source.error(1, "a Matrix Market file starts as '%%MatrixMarket matrix coordinate pattern symmetric'")
    text = yield from Text(source).split(content)
    (header, row), entries, dense = text.rows[0], text.rows[1:], banner[1].lower() == "array"
    if len(fields := row.split()) != 3 - dense:
        raise text.error(header, f"the sizes are 'rows columns{'' if dense else ' entries'}', not {excerpt(row)}")
    count, _ = sizes(text, header, fields[0], "0")
    if fields[0] != fields[1]:
        raise text.error(header, f"the matrix of a graph is square, but this is {fields[0]} by {fields[1][:30]}")
    skipped = {"general": None, "skew-symmetric": 1}.get(banner[2].lower(), 0)  # diagonals a triangle leaves out
    cells = count * count if skipped is None else count * (count + 1 - 2 * skipped) // 2
    promised = cells if dense else whole(text, header, fields[2], "the number of entries")
    if len(entries) != promised:
        cause = f"line {header} declares {promised:,} entries, but the file has {len(entries):,}"
        raise text.error(text.rows[-1][0], cause + ("; it is cut short" if len(entries) < promised else ""))
    builder, places = (yield from numbered(source, count)), _places(count, skipped)
    for batch in batches(entries):
        for line, row in batch:
            fields = row.lower().replace("d", "e").split()  # Fortran writes 2.5D+01
            try:
                is_edge = any(map(float, fields if dense else fields[2:] or ["1"]))
                u, v = next(places) if dense else ends_of(text, line, builder.graph, [fields[0], fields[1]], 1)
            except (ValueError, IndexError) as error:
                raise (error if hasattr(error, "cause") else text.error(line, f"{excerpt(row)} is no entry")) from None
            if is_edge and u != v:
                builder.join(line, u, v)
        yield
    return builder.finish()


def _places(count: int, skipped: int | None) -> Iterator[tuple[int, int]]:
    """Yield the column and row of each entry of a dense matrix, in the file's order of column by column.

    `skipped` is None for a whole matrix, 0 for a triangle with its diagonal, and 1 for a triangle without it.
    """
    return ((u, v) for u in range(count) for v in range(0 if skipped is None else u + skipped, count))


def _recognizes(file: Opened) -> bool:
    return bool(re.match(r"\s*%%?matrixmarket", file.text, re.IGNORECASE))


FORMAT = Format("mtx", _recognizes, lambda file: read(file, file.text))
