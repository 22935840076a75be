"""Reading a table as `adjacency`: each row has a vertex and its neighbors, across the row or in one cell."""

from __future__ import annotations

from functools import partial

from astar.work import Work, batches
from vc.formats.builder import GraphBuilder
from vc.formats.tables import headings
from vc.formats.tables.bulk import Row
from vc.formats.tables.fields import COLON
from vc.formats.tables.lists import NOBODY, Lister, lister
from vc.formats.tables.table import CERTAIN, FORCED, LIKELY, POSSIBLE, SAMPLE, SURE, Cells, Fit, TextTable
from vc.graph import Graph

MEANING = "a vertex and its neighbors in each row"


def fit(table: TextTable) -> Fit:
    """Return how well the table fits an adjacency list, with a function that builds the graph.

    Each row of such a list has a vertex and its neighbors.
    """
    header = table.header or []
    # Neighbors may be listed by code or by name, and both may have a column.
    head, column = max(headings.edge_columns(header), key=partial(_known, table), default=(0, 1))
    if head and lister(table, column, head):
        pairs = [[a, b] if b else [a] for a, b in zip(table.column(head), table.column(column))]
        cells = Cells(pairs, table.lines, table.separator)
        return fit(TextTable(table.source, cells, ["name", "neighbors"]))._replace(table=table)
    column = 1 if head else column
    items = lister(table, column, 0) if table.width == 2 or header else None
    neighbors = partial(_neighbors, column, items)
    return Fit(_strength(table, neighbors, bool(items)), partial(_build, table, neighbors), table)


def _known(table: TextTable, columns: tuple[int, int]) -> tuple[int, int]:
    listed = " ".join(table.column(columns[1])[:200])
    return sum(name in listed for name in table.column(columns[0])[:200]), -columns[0]


def _neighbors(column: int, items: Lister | None, row: Row) -> list[str]:
    return items(row[column]) if items and column < len(row) else [] if items else list(filter(None, row[1:]))


def _strength(table: TextTable, neighbors: partial[list[str]], in_one_cell: bool) -> int:
    header, heads = table.header or [], table.values(0)
    if table.width < 3 and not in_one_cell:
        return SURE if table.separator == COLON and table.overlap(0, 1) else FORCED
    pairs = [(row[0], other) for row in table.rows[:SAMPLE] for other in neighbors(row) if other not in NOBODY]
    known = sum(other in heads for _, other in pairs) / (len(pairs) or 1)
    if in_one_cell:
        return (
            CERTAIN
            if known > 0.2 or headings.edge_columns(header)
            else LIKELY
            if table.separator == COLON
            else POSSIBLE
        )
    if headings.names_neighbors(header) and all(headings.names_neighbors(["", cell]) for cell in header[2:]):
        return CERTAIN if len(header) > 2 or table.later_names > 0.5 else POSSIBLE
    if not table.is_unique(0):
        return POSSIBLE if table.later_names > 0.5 and 10 * len(heads) > 9 * len(table.rows) else FORCED
    own = {row[0]: row for row in table.rows}
    mutual = sum(head in own.get(other, ())[1:] for head, other in pairs[:SAMPLE]) / (len(pairs[:SAMPLE]) or 1)
    if mutual > 0.85 and table.later_names:
        return SURE
    weighted = len(table.widths - {1}) == 1 and table.is_numeric(2)
    return (POSSIBLE if known > 0.9 else FORCED) if weighted else LIKELY if table.later_names else FORCED


def _build(table: TextTable, neighbors: partial[list[str]]) -> Work[Graph]:
    builder, heads = GraphBuilder(table.source), table.values(0)
    for batch in batches(zip(table.lines, table.carried_down(0), table.rows), 500):
        for line, head, row in batch:
            if not head:
                raise table.source.error(line, "the first cell should hold a name, but is empty")
            vertex = builder.vertex(line, head)
            for other in neighbors(row):
                if other in heads or other not in NOBODY:
                    builder.join(line, vertex, builder.vertex(line, other))
        yield
    return builder.finish()
