"""Reading a table as `edges`: each row names two joined vertices, perhaps among other columns."""

from __future__ import annotations

import re
from functools import partial
from itertools import combinations, compress
from math import comb

from astar.work import Work
from csp.errors import excerpt
from vc.formats.builder import GraphBuilder
from vc.formats.tables import headings
from vc.formats.tables.columns import is_measure
from vc.formats.tables.table import FORCED, LIKELY, NO, SAMPLE, SURE, Fit, TextTable
from vc.graph import MAX_VERTICES, Graph

MEANING = "two joined vertices in each row"
Pair = tuple[int, int]
_NEARLY_ALL = 0.9
_LISTED = re.compile(r"\w\s*[+&、，；·•]\s*\w|\w and \w")


def fit(table: TextTable) -> Fit:
    """Return how well the table fits a list of edges, with a function that builds the graph."""
    named = [pair for pair in headings.edge_columns(table.header or []) if not is_measure(table, pair[0])]
    columns, other = ((0, 1), None) if table.picked else _columns(table, named)
    counted = table.counts[1:] == [len(table.rows)]
    strength = SURE if named or counted else LIKELY if _may_be_edges(table, columns) else FORCED
    return Fit(strength, partial(_build, table, columns, other), table)


def _warn_of_lists(table: TextTable, columns: Pair) -> None:
    """Warn if the cells taken as single vertices look like lists of names that were not split.

    There is no warning if some name is in both columns.
    """
    if table.picked or table.overlap(*columns):
        return
    for column, key in (columns, columns[::-1]):
        listed = [cell for cell in table.column(column)[:SAMPLE] if _LISTED.search(cell)]
        if listed and table.is_unique(key) and 2 * len(listed) >= min(len(table.rows), SAMPLE):
            advice = "if it is a list, put ; between its names and give --format enrollments or adjacency"
            table.source.doubt(None, f"took {excerpt(listed[0])} as one vertex; {advice}")
            return


def _may_be_edges(table: TextTable, columns: Pair) -> bool:
    """Return whether two columns could plausibly hold the two ends of edges.

    Two columns that share no name are unlikely to be edges, unless there is little else in the table.
    """
    if len(table.rows) < 5 or table.overlap(*columns) or len(table.widths) > 2:
        return True
    others = [i for i in range(min(table.width, 10)) if i not in columns and not table.is_numeric(i)]
    return sum(len(table.values(i)) > 1 for i in others) < 2 and not is_measure(table, columns[0])


def _unjoined_rows(table: TextTable, columns: Pair) -> list[bool]:
    """Return, for each row, whether the row says that its two vertices are not joined by an edge.

    This applies to a table that lists all pairs of vertices. A later column marks the pairs by yes and no, or by a
    count that may be 0. For any other table the list is empty.
    """
    count = len(table.values(columns[0]) | table.values(columns[1])) if table.width > 2 else 0
    for i in range(max(columns) + 1, min(table.width, 10)):
        values = {value.lower() for value in table.values(i)}
        if not values & (NO - {"-", "–", "—", "."}) or not (table.is_marks(i) or table.is_numeric(i)):
            continue
        unjoined = [cell.lower() in NO and bool(cell) for cell in table.column(i)]
        line = table.lines[unjoined.index(True)]
        if len(table.rows) >= _NEARLY_ALL * comb(count, 2) and sum(unjoined) > table.is_unique(i):
            table.source.warn(
                line, f"left out the {sum(unjoined):,} pairs that have zero or no in the column {table.called(i)}"
            )
            return unjoined
        if sum(unjoined) > 1:
            table.source.warn(line, f"kept the pairs that have zero or no in the column {table.called(i)} as edges")
    return []


def _columns(table: TextTable, named: list[Pair]) -> tuple[Pair, Pair | None]:
    """Return the two columns that hold the edges' ends, and a second-best pair (the rival) or None.

    A rival is a pair that is also plausible and would give another graph.
    """
    pairs = named or _alike(table)
    if not named and pairs and (0, 1) not in pairs and table.is_numeric(pairs[0][0]) > table.is_numeric(0):
        return (0, 1), pairs[0] if not table.overlap(0, 1) else None
    if not named and (not pairs or table.overlap(0, 1)):
        rival = (1, 2) in pairs and _is_index(table)
        return (0, 1), (1, 2) if rival else None

    def size(pair: Pair) -> tuple[int, int]:
        return len(table.values(pair[0]) | table.values(pair[1])), table.filled(pair[0])

    # Of a pair of codes and a pair of names that give the same graph, the names say more.
    best = max(pairs, key=lambda pair: (size(pair), sum(map(len, table.values(pair[1])))))
    rivals = [pair for pair in pairs if size(pair) != size(best) and (named or not set(pair) & set(best))]
    return best, next(iter(rivals), None)


def _alike(table: TextTable) -> list[Pair]:
    """Return the pairs of columns that have names in common, and so could hold the two ends of edges."""
    if table.width < 3 or len(table.widths - {1}) > 2:
        return []
    pairs = []
    for i, j in combinations(range(min(table.width, 10)), 2):
        differing = sum(map(str.__ne__, table.column(i), table.column(j)))
        many = len(table.values(i) | table.values(j)) > 2 and 2 * differing > len(table.rows)
        if many and table.overlap(i, j) > (0.3 if table.is_numeric(i) else 0) and 2 * table.filled(j) > len(table.rows):
            pairs.append((i, j))
    indexed = _is_index(table) and not (table.is_numeric(1) or table.is_numeric(2))
    return pairs or [(1, 2)] * (indexed and len(table.values(2)) > 1)


def _is_index(table: TextTable) -> bool:
    count = len(table.rows)
    return count > 2 and any(table.column(0) == list(map(str, range(first, first + count))) for first in (0, 1))


def _build(table: TextTable, columns: Pair, other: Pair | None) -> Work[Graph]:
    _warn_of_lists(table, columns)
    source, builder = table.source, GraphBuilder(table.source)
    if other:
        source.doubt(None, f"took the columns {table.called(*columns)}; --columns {table.called(*other)} takes others")
    firsts, seconds = table.column(columns[0]), table.column(columns[1])
    has_gaps = table.has_gaps(columns[0])
    carried = [line for line, a, b in zip(table.lines, firsts, seconds) if b and not a] if has_gaps else []
    if len(carried) == 1 and carried[0] != table.lines[0]:
        source.warn(carried[0], "took the empty cell to repeat the name above it")
    lines, firsts = table.lines, table.carried_down(columns[0])
    if unjoined := _unjoined_rows(table, columns):
        for line, name in compress(zip(lines * 2, firsts + seconds), unjoined * 2):
            if name:
                builder.vertex(line, name)
        seconds = ["" if is_unjoined else name for name, is_unjoined in zip(seconds, unjoined)]
    yield from builder.join_named(lines, firsts, seconds)
    builder.graph.columns = table.called(*columns)
    count, names = table.counts[0] if len(table.counts) == 2 else 0, builder.graph.number
    if len(names) < count <= MAX_VERTICES and all(str(name).isdecimal() for name in names):
        for number in range("0" not in names, count + ("0" not in names)):  # the vertices without an edge
            builder.add(None, str(number))
    return builder.finish()
