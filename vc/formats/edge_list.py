"""Edge lists: two vertex names a line, as text, CSV or TSV."""

from __future__ import annotations

import re
from collections import Counter

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.text import Text
from vc.formats.fields import SPACE, main_separator, separators_in, split, without_comment
from vc.formats.header import find_header
from vc.formats.numbers import is_whole, join
from vc.formats.spellings import Spellings
from vc.graph import MAX_VERTICES, Graph

_SAMPLE = 500  # rows that decide the separator and the header

_Record = tuple[int, list[str]]  # a line's number and its fields


def read(text: Text, header: bool | None = None) -> Work[Graph]:
    """`header` says whether the file has one; None leaves that to its content."""
    records, uses = yield from _records(text)
    _refuse_matrix(text, records)
    columns, heading = (0, 1), None
    sample = [fields for _, fields in records[:_SAMPLE]]
    if header is not False and (found := find_header(sample, uses, bool(header))):
        line, heading = records[found.row]
        if not header:
            what = f"{excerpt(','.join(heading))} as a header{', and what is above it as a title' if found.row else ''}"
            text.warn(line, f"took {what} (--no-header reads it as an edge)")
        records, columns = records[found.row + 1 :], found.columns
    graph, spellings = Graph(), Spellings(text)
    for batch in batches(records):
        for line, fields in batch:
            if fields != heading or header:  # files that were joined repeat their header
                _add(text, line, graph, fields, columns, spellings)
        yield
    if heading is None and header is None:
        _warn_of_sizes(text, records, graph)
    return graph


def _records(text: Text) -> Work[tuple[list[_Record], Counter[str]]]:
    """The rows as fields, and for each name in the first two columns the number of rows that have it."""
    rows = text.rows
    if declared := re.fullmatch(r"sep=([,;|]?)", rows[0][1]):  # Excel's way to name the separator
        separator, rows = declared[1] or "\t", rows[1:]
    else:
        separator = main_separator([(line, without_comment(row)) for line, row in rows[:_SAMPLE]])
    records: list[_Record] = []
    uses: Counter[str] = Counter()
    strays = []  # the rows that have some other separator instead
    for batch in batches(rows, 1000):
        for line, row in batch:
            row = without_comment(row)
            plain = separator != SPACE and separator in row and '"' not in row
            others = [] if plain or (row.replace(" ", "").isalnum() and separator == SPACE) else separators_in(row)
            if others and separator not in others and not (separator == SPACE and _is_extra(row, others[0])):
                strays.append((len(records), row, others[0]))
                records.append((line, []))
            else:
                records.append((line, _split(text, line, row, separator)))
                uses.update(set(records[-1][1][:2]))
        yield
    for place, row, other in strays:
        line = records[place][0]
        records[place] = (line, _stray(text, line, row, other, separator, uses))
        uses.update(set(records[place][1][:2]))
        yield
    while records and all(fields[:1] == [""] for _, fields in records):  # the table starts in a later column
        records = [(line, fields[1:]) for line, fields in records]
        uses = Counter(name for _, fields in records for name in set(fields[:2]))
        yield
    return records, uses


def _is_extra(row: str, other: str) -> bool:
    """Whether, in a file separated by spaces, the other separator comes only after the two names."""
    return other == "\t" or len(row.partition(other)[0].split()) > 2


def _split(text: Text, line: int, row: str, separator: str) -> list[str]:
    fields = split(row, separator)
    if fields is None:
        raise text.error(line, f"a quote is not closed at the end of its field in {excerpt(row)}")
    return fields


def _stray(text: Text, line: int, row: str, other: str, separator: str, uses: Counter[str]) -> list[str]:
    """A row without the file's separator is an edge if it names a known vertex, and else one name, as New Mexico."""
    if row in uses:
        return [row]
    fields = _split(text, line, row, other)
    known = sum(name in uses for name in fields[:2])
    if separator == SPACE or other != SPACE or '"' in row or (known == len(fields) == 2):
        return fields
    if known and len(fields) == 2 and not any(" " in name for name, _ in zip(uses, range(_SAMPLE))):
        text.warn(line, f"took {excerpt(row)} as an edge; put it in quotes if it is one name")
        return fields
    text.warn(line, f"took {excerpt(row)} as the name of one vertex; put {separator!r} in it if it is an edge")
    return [row]


def _add(
    text: Text, line: int, graph: Graph, fields: list[str], columns: tuple[int, int], spellings: Spellings
) -> None:
    names = [fields[column] for column in columns if column < len(fields) and fields[column]]
    if not fields[columns[0] : columns[0] + 1] or (not fields[columns[0]] and any(fields[columns[1] + 1 :])):
        raise text.error(line, f"column {columns[0] + 1} should hold a name, but is empty")
    ends = [graph.add_vertex(name if name in graph.number else spellings.settle(line, name)) for name in names]
    if len(graph.names) > MAX_VERTICES:
        raise text.error(line, f"the graph has more vertices than the limit of {MAX_VERTICES:,}")
    if len(ends) == 2:
        join(text, line, graph, *ends)


def _refuse_matrix(text: Text, records: list[_Record]) -> None:
    body = records[1:]
    square = len(body) > 2 and all(len(fields) in (len(body) + 1, len(body) + 2) for _, fields in records)
    if square and all(set(fields[1:]) <= {"0", "1"} for _, fields in body):
        raise text.error(records[0][0], "this is an adjacency matrix, which cannot be read; list two names a line")


def _warn_of_sizes(text: Text, records: list[_Record], graph: Graph) -> None:
    """Some edge lists begin with their numbers of vertices and edges, which cannot be told from an edge."""
    if len(records) < 3 or records[0][1][1:] != [str(len(records) - 1)]:
        return
    line, (count, _) = records[0]
    if is_whole(count) and len(count) < 10 and len(graph.names) - 2 <= int(count) <= len(graph.names):
        text.warn(line, "took this as an edge; use --header if it counts the vertices and edges")
