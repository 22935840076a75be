"""The shape `edges`: two names in a row, perhaps among other columns."""

from __future__ import annotations

from functools import partial
from itertools import combinations

from astar.work import Work
from vc.formats.builder import Builder
from vc.formats.tables import headings
from vc.formats.tables.table import LIKELY, SURE, Fit, Table
from vc.graph import MAX_VERTICES, Graph

MEANING = "two joined vertices in each row"
Pair = tuple[int, int]


def fit(table: Table) -> Fit:
    named = headings.edge_columns(table.header) if table.header else []
    columns, other = ((0, 1), None) if table.picked else _columns(table, named)
    counted = table.counts[1:] == [len(table.rows)]
    return Fit(SURE if named or counted else LIKELY, partial(_build, table, columns, other), table)


def _columns(table: Table, named: list[Pair]) -> tuple[Pair, Pair | None]:
    """The pair that holds the names, and another if that would give another graph."""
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


def _alike(table: Table) -> list[Pair]:
    """The pairs of columns that draw on the same names."""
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


def _is_index(table: Table) -> bool:
    count = len(table.rows)
    return count > 2 and any(table.column(0) == list(map(str, range(first, first + count))) for first in (0, 1))


def _build(table: Table, columns: Pair, other: Pair | None) -> Work[Graph]:
    source, builder = table.source, Builder(table.source)
    if other:
        source.doubt(None, f"took the columns {table.called(*columns)}; --columns {table.called(*other)} takes others")
    firsts, seconds = table.column(columns[0]), table.column(columns[1])
    carried = [line for line, a, b in zip(table.lines, firsts, seconds) if b and not a] if "" in firsts else []
    if len(carried) == 1 and carried[0] != table.lines[0]:
        source.warn(carried[0], "took the empty cell to repeat the name above it")
    yield from builder.join_named(table.lines, table.carried_down(columns[0]), seconds)
    count, names = table.counts[0] if len(table.counts) == 2 else 0, builder.graph.number
    if len(names) < count <= MAX_VERTICES and all(str(name).isdecimal() for name in names):
        for number in range("0" not in names, count + ("0" not in names)):  # the vertices without an edge
            builder.add(None, str(number))
    return builder.finish()
