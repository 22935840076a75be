"""Reading a table as `groups`: each row lists vertices that all conflict with each other."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from astar.work import Work
from vc.formats.builder import GraphBuilder
from vc.formats.tables import headings
from vc.formats.tables.table import CERTAIN, FORCED, LIKELY, POSSIBLE, SURE, Fit, TextTable
from vc.graph import Graph, TooManyEdges

MEANING = "vertices that all conflict in each row"


def fit(table: TextTable) -> Fit:
    """Return how well the table fits a list of cliques, with a function that builds the graph.

    Each row of such a list has vertices that all conflict with each other.
    """
    header, ragged = table.header or [], len(table.widths - {1})
    if len(header) > 2 and headings.exam_columns(header) == [list(range(len(header)))]:
        strength = CERTAIN
    elif ragged > 2 and table.later_names > 0.3 and 10 * len(table.values(0)) < 9 * len(table.rows) > 90:
        strength = SURE
    elif (
        ragged > 1
        and table.later_names > 0.2
        and not (table.width == 3 and table.is_numeric(2) and table.later_names < 0.5)
    ):
        strength = LIKELY
    else:
        wordy = table.width > 2 and not table.is_numeric(2)
        strength = POSSIBLE if table.later_names > 0.3 and (wordy or table.width > 4 or _is_rising(table)) else FORCED
    return Fit(strength, partial(_build, table), table)


def _is_rising(table: TextTable) -> bool:
    """Return whether the cells of each row are in rising order, which suggests groups and not weighted edges.

    Groups of numbers are sorted as a rule, while a weight has no reason to be above both ends of its edge.
    """
    rows = [[(len(cell), cell) for cell in row] for row in table.rows[:200]]
    return len(rows) > 3 and all(row == sorted(set(row)) for row in rows)


def _build(table: TextTable) -> Work[Graph]:
    builder, groups = GraphBuilder(table.source), []
    for batch in table.batches():
        groups += [[builder.vertex(line, name) for name in row if name] for line, row in batch]
        yield
    return (yield from joined(table, builder, groups))


def joined(
    table: TextTable, builder: GraphBuilder, groups: Iterable[Iterable[int]], names: Iterable[str] = ()
) -> Work[Graph]:
    """Join every two vertices within each group, and return the builder's finished graph."""
    try:
        yield from builder.graph.join_groups(groups, names)
    except TooManyEdges as error:
        raise table.source.error(None, str(error)) from None
    return builder.finish()
