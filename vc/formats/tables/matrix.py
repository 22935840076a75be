"""Reading a table as a `matrix`: a square of 0 and 1, counts or crosses, with or without names on its sides."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache, partial
from itertools import zip_longest
from typing import NamedTuple

from astar.work import Work
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.builder import GraphBuilder
from vc.formats.tables.bulk import BulkRows, Row
from vc.formats.tables.fields import SPACE
from vc.formats.tables.table import CERTAIN, FORCED, NO, NUMBER, POSSIBLE, YES, Cells, Fit
from vc.graph import Graph

MEANING = "a square with a row and a column for each vertex"
_TOP = 12  # how many rows at the top are tried as the start of the matrix


class _Square(NamedTuple):
    """A square part of a table that may be an adjacency matrix, with the names of its rows and columns."""

    start: int  # the index of the table row at which the square begins
    lines: list[int]
    rows: list[Row]  # the entries, without the names of the rows
    down: list[str]
    across: list[str]
    sides: int  # how many sides of the square have names: 0, 1 or 2


@lru_cache(maxsize=1024)
def _entry(cell: str) -> float | None:
    if NUMBER.fullmatch(cell):
        return abs(float(cell.replace(",", ".")))
    return 1 if cell.lower() in YES else 0 if cell.lower() in NO or cell == "\\" else None


def fit(source: Source, cells: Cells, gapless: bool) -> Fit:
    """Return how well the rows fit an adjacency matrix, with a function that builds the graph.

    It finds the header itself, since a matrix's header has the same names as its rows. `gapless` is false if an empty
    column was dropped from between the others.
    """
    if isinstance(cells.rows, BulkRows):  # far more rows than a matrix could have columns
        return Fit(FORCED, partial(_refuse, source, cells))
    if cells.rows and all(len(row) == 1 and not row[0].strip("01") for row in cells.rows[-5:]):
        cells = cells._replace(rows=[row if len(row) > 1 or row[0].strip("01") else list(row[0]) for row in cells.rows])
    squares = [each for start in range(min(_TOP, len(cells.rows))) for each in _squares(cells, start, gapless)]
    if not squares:
        return Fit(FORCED, partial(_refuse, source, cells))
    rated = [(_strength(each, cells), each.sides, len(each.rows), each) for each in squares]
    strength, _, _, square = max(rated, key=lambda each: each[:3])
    return Fit(strength, partial(_build, source, cells, square))


def _squares(cells: Cells, start: int, gapless: bool) -> list[_Square]:
    found, count = [], len(cells.rows) - start
    if not count - 2 <= max(map(len, [*cells.rows[start : start + 3], *cells.rows[-2:]])) <= count + 1:
        return []
    rows, lines, top = list(cells.rows[start:]), cells.lines[start:], cells.rows[start]
    heads, tails = [row[0] for row in rows], [row[1:] for row in rows]
    for across in (top[1:], top):
        if (
            len(across) == count - 1 > 0
            and Counter(across) == Counter(heads[1:])
            and len({*across} - {""}) == count - 1
        ):
            found.append(_Square(start, lines[1:], tails[1:], heads[1:], across, 2))
    full = cells.separator != SPACE or len(set(map(len, rows[1:]))) < 2
    if gapless and full and len(set(top) - {""}) == len(top) == count - 1:
        found.append(_Square(start, lines[1:], rows[1:], top, top, 1))
    if gapless and full and len(set(heads) - {""}) == count == max(map(len, tails)):
        found.append(_Square(start, lines, tails, heads, heads, 1))
    stairs = list(map(len, rows)) == list(range(1, count + 1)) and count > 3
    if gapless and (
        stairs or (full and max(map(len, rows)) == count and (cells.separator != SPACE or len(top) == count))
    ):
        numbers = list(map(str, range(1, count + 1)))
        found.append(_Square(start, lines, rows, numbers, numbers, 0))
    return [
        each for each in found if max(map(len, each.rows)) <= len(each.rows) and (each.sides == 2 or _all_entries(each))
    ]


def _all_entries(square: _Square) -> bool:
    return all(_entry(cell) is not None for row in square.rows for cell in set(row))


def _strength(square: _Square, cells: Cells) -> int:
    count, above = len(square.rows), cells.rows[: square.start]
    if square.sides == 2:
        entries = [_entry(cell) is not None for row in square.rows[:50] for cell in row if cell]
        return CERTAIN if 10 * sum(entries) >= 9 * len(entries) and count > 1 else FORCED
    if count < 3 or any(
        len(row) > 1 and row != [str(count)] * 2 and all(map(NUMBER.fullmatch, row[:2])) for row in above
    ):
        return FORCED
    values = [[_entry(cell) or 0 for cell in row] + [0] * (count - len(row)) for row in square.rows]
    symmetric = values == list(map(list, zip(*values)))
    binary = {each for row in values for each in row} <= {0, 1}
    hollow = not any(row[i] for i, row in enumerate(values))
    halved = not any(any(row[:i]) for i, row in enumerate(values)) or not any(
        any(row[i + 1 :]) for i, row in enumerate(values)
    )
    if symmetric or (hollow and (binary or halved or count > 4)) or (binary and not square.sides):
        return CERTAIN
    return POSSIBLE if binary or halved or (count > 3 and any(0 in row[1:] for row in values[1:])) else FORCED


def _refuse(source: Source, cells: Cells) -> Work[Graph]:
    yield
    size = f"{len(cells.rows):,} rows of up to {max(map(len, cells.rows)):,} cells"
    raise source.error(cells.lines[0], f"a matrix is square, with the same names on both sides, but here are {size}")


def _build(source: Source, cells: Cells, square: _Square) -> Work[Graph]:
    """Return the graph of an adjacency matrix, with an edge for each nonzero entry off the diagonal.

    Whole counts are kept as the students that two exams share, and counts on the diagonal as the size of each exam.
    """
    for line, row in zip(cells.lines, cells.rows[: square.start]):
        if set(row) != {str(len(square.rows))}:
            source.warn(line, f"took {excerpt(' '.join(row))} as a title")
    builder = GraphBuilder(source)
    down, across = ([builder.vertex(square.lines[0], name) for name in side] for side in (square.down, square.across))
    counts: dict[tuple[int, int], float] = {}
    for line, u, row in zip(square.lines, down, square.rows):
        for v, cell in zip_longest(across, row, fillvalue=""):
            if (entry := _entry(cell)) is None and u != v:
                raise source.error(line, f"an entry of a matrix is a number or a cross, not {excerpt(cell)}")
            if entry:
                pair = (u, int(v)) if u < int(v) else (int(v), u)
                counts[pair] = max(entry, counts.get(pair, 0))
                if u != v:
                    builder.join(line, *pair)
        yield
    graph = builder.finish()
    if all(count < 1e15 and count == int(count) for count in counts.values()) and max(counts.values(), default=1) > 1:
        graph.weights = {edge: int(counts[edge]) for edge in graph.edges}
        if all(min(counts.get((u, u), 0), counts.get((v, v), 0)) >= counts[u, v] for u, v in graph.edges):
            graph.sizes = {vertex: int(counts.get((vertex, vertex), 0)) for vertex in down}
    return graph
