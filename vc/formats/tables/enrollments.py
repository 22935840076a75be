"""Reading a table as `enrollments`, which say which student takes which exam.

The exams are the vertices.
"""

from __future__ import annotations

from collections import Counter
from functools import partial
from itertools import takewhile

from csp.errors import excerpt
from vc.formats.tables import enrolled, headings
from vc.formats.tables.bulk import column_of
from vc.formats.tables.columns import code_pattern, share_names
from vc.formats.tables.enrolled import EnrollmentReading
from vc.formats.tables.long_rows import read_long
from vc.formats.tables.table import CERTAIN, FORCED, POSSIBLE, SAMPLE, Cells, Fit, TextTable, pattern
from vc.formats.tables.wide_rows import across, read_across, read_blocks, read_grid, read_lists

MEANING = "who takes what"


def fit(table: TextTable) -> Fit:
    """Return how well the table fits students and their exams, with a function that builds the graph."""
    table = _without_odd_header(table)
    layouts = (read_blocks, read_grid, read_across, read_lists, _read_filled_down)
    readings = [_as_picked(table)] if table.picked else (layout(table) for layout in layouts)
    best = across(table, FORCED, 0, range(1, table.width))
    for reading in filter(None, readings):
        if reading.strength > best.strength or (reading.strength == FORCED == best.strength):
            best = reading
        if best.strength == CERTAIN:
            break
    return Fit(best.strength, partial(enrolled.build, table, best), table)


def _read_filled_down(table: TextTable) -> EnrollmentReading | None:
    """Interpret each row as one student and one exam, after filling blank cells from the row above.

    Only the first columns are filled. A printed report leaves out, in its first columns, what is the same as in the row
    above.
    """
    blank = list(takewhile(lambda i: table.has_gaps(i) and table.column(i)[0], range(table.width - 1)))
    if not blank:
        return read_long(table)
    columns = [table.carried_down(i) if i in blank else table.column(i) for i in range(table.width)]
    rows = Cells(list(map(list, zip(*columns))), table.lines, table.separator)
    return read_long(TextTable(table.source, rows, table.header, table.numbers))


def _as_picked(table: TextTable) -> EnrollmentReading:
    """Interpret the columns that the user picked as students and their exams.

    The student's column comes first. The columns may still be edges, so the reading can have a low strength.
    """
    assert table.picked
    header = table.header or []
    if table.width > 2:
        return across(table, CERTAIN, 0, range(1, table.width))
    if lists := read_lists(table):
        return lists
    if headings.student_columns(header) == [1] and headings.exam_columns(header) == [[0]]:
        return across(table, CERTAIN, 1, [0], ["that is the other way round, as the headings say"])
    shares_names = share_names(table, 0, 1) and not (headings.student_columns(header) or table.picked.is_joined)
    is_named = bool(headings.student_columns(header) or headings.exam_columns(header)) and not headings.edge_columns(
        header
    )
    is_export = is_named or table.picked.is_joined or table.picked.left_out > 1
    return across(table, FORCED if shares_names else CERTAIN if is_export else POSSIBLE, 0, [1])


def _without_odd_header(table: TextTable) -> TextTable:
    """Return the table with its header or title rows removed from the data.

    Top rows count as a header or title if they look unlike the rows below. Headings in any language stand out above a
    column of codes, or of values that all come again, and so does a title.
    """
    for start in range(1, 4) if not table.header and len(table.rows) > 4 else ():
        row, below = table.rows[start - 1], table.rows[start : start + SAMPLE]
        columns = [column_of(below, i) for i in range(min(len(row), 20))]
        is_new = all(cell not in column for cell, column in zip(row, columns) if cell)
        if is_new and not any(row[-1] in each for each in below) and any(map(_stands_out, row, columns)):
            cells = Cells(table.rows[start:], table.lines[start:], table.separator)
            rest = TextTable(table.source, cells, row if len(row) > 1 else None, table.numbers)
            remark = (table.lines[start - 1], f"took {excerpt(','.join(row))} as a header or title", False)
            rest.remarks = [*table.remarks, remark]
            rest.picked = table.picked
            return rest
    return table


def _stands_out(cell: str, column: list[str]) -> bool:
    return code_pattern(column) not in (None, pattern(cell)) or (len(column) > 20 and min(Counter(column).values()) > 2)
