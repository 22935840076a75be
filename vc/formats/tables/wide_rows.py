"""Reading enrollments from a table that has a single row for each student, or for each exam.

The row gives that student's exams, or that exam's students, in several columns, in a list, or as a grid of marks.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain

from csp.errors import excerpt
from vc.formats.tables import headings
from vc.formats.tables.columns import code_pattern, is_measure, share_names
from vc.formats.tables.descriptions import Keys
from vc.formats.tables.enrolled import Enrollment, EnrollmentReading
from vc.formats.tables.lists import Lister, lister
from vc.formats.tables.table import CERTAIN, FORCED, LIKELY, NO, SAMPLE, TextTable

_MOST_COLUMNS = 60


def read_grid(table: TextTable) -> EnrollmentReading | None:
    """Interpret the table as a grid of students by exams, or return None if it is no such grid.

    Students run along one side and exams along the other, with a mark where a student takes an exam.
    """
    header = table.header or []
    width = len(header) or table.width
    marked = [i for i in range(width) if table.is_marks(i) and (i > 0 and header[i] if header else table.values(i))]
    marked = marked if len(marked) > 1 else _marked_by_set(table)
    keys = [i for i in range(width) if i not in marked and table.is_unique(i)]
    if len(marked) < (2 if header else 4) or (not keys and len(marked) < width):
        return None
    if headings.edge_columns(header[: marked[0]]) or (keys and keys[0] == 0 and table.overlap(0, 1) > (1 in marked)):
        return None
    students = [i for i in headings.student_columns(header) if i in keys]
    exams = [i for choice in headings.exam_columns(header) for i in choice if i not in marked]
    if exams and not students and exams[0] not in keys:
        return None
    rows_are_exams = bool(exams) and not students
    key = next(iter(students or exams or keys), None)
    names = header or [str(number) for number in table.numbers]

    def enrollments() -> Iterator[Enrollment]:
        for i in range(1, len(header)):
            if i not in marked and i != key and (i > marked[0] or table.values(i) & {"0", "1", "x", "X"}):
                table.source.warn(None, f"left out the column {excerpt(header[i])}, which holds more than marks")
        if not rows_are_exams:
            yield from ((table.lines[0], "", names[i]) for i in marked)
        for line, row in zip(table.lines, table.rows):
            own = str(line) if key is None else row[key]
            for other in [names[i] for i in marked if i < len(row) and row[i].lower() not in NO] or [""]:
                yield (line, other, own) if rows_are_exams else (line, own, other)

    is_named = bool(students or exams)
    strength = (
        FORCED if not header and len(table.rows) == len(marked) else CERTAIN if len(marked) > 2 or is_named else LIKELY
    )
    is_clear = is_named or len(table.rows) >= len(marked) * (1 if header else 1.5)
    doubts = (
        []
        if is_clear
        else ["if the rows are the exams, give their column the heading exam; --format names other shapes"]
    )
    span = f"{table.called(marked[0])} to {table.called(marked[-1])}"
    if key is None:
        return EnrollmentReading(strength, span, enrollments, doubts)
    described = Keys(exams=[(key,)]) if rows_are_exams else Keys(student=(key,))
    return EnrollmentReading(strength, f"{table.called(key)} and {span}", enrollments, doubts, described)


def _marked_by_set(table: TextTable) -> list[int]:
    """Return the exam columns of a student-by-exam grid that is marked with class codes like "B", not ticks.

    The class is a letter or a number, and marks an enrollment. The columns must have gaps between filled cells, which a
    list of exams across a row would not have.
    """
    header = table.header or []
    short = [i for i in range(1, len(header)) if header[i] and all(len(cell) <= 2 for cell in table.values(i))]
    short = [i for i in short if "" in table.column(i)]
    gaps = any(
        not cell and later for i, j in zip(short, short[1:]) for cell, later in zip(table.column(i), table.column(j))
    )
    return short if gaps and len(short) > 2 else []


def read_across(table: TextTable) -> EnrollmentReading | None:
    """Interpret each row as a student with exams in several columns, or return None if that does not fit.

    Those columns are found by their headings, or because they draw on the same names.
    """
    header = table.header or []
    groups = _columns_that_share(table)
    named = max(headings.exam_columns(header), key=len, default=[])
    if len(named) > 1:
        groups = [sorted({*named, *chain.from_iterable(group for group in groups if set(group) & set(named))})]
    if not groups:
        return None
    exams = max(groups, key=lambda group: (not table.is_numeric(group[0]), len(set().union(*map(table.values, group)))))
    others = [i for i in range(table.width) if i not in exams and table.values(i)]
    students = [i for i in headings.student_columns(header) if i in others]
    keys = students or [i for i in others if i < exams[0] and table.is_unique(i) and not is_measure(table, i)]
    if not keys or (not students and headings.edge_columns(header)):
        return None
    student = max(keys, key=lambda i: len(table.values(i)))
    if len(named) < 2 and 2 * len(table.values(student)) < len(table.rows):
        return None
    form = code_pattern(chain.from_iterable(map(table.values, exams)))
    later = [i for i in others if i > max(student, exams[0]) and not is_measure(table, i)]
    alike = [
        i for i in later if i >= len(header) or (form not in (None, "9") and code_pattern(table.values(i)) == form)
    ]
    exams = sorted(exams + alike)
    unsure = [i for i in later if i not in alike and table.is_numeric(i) == table.is_numeric(exams[0]) and not form]
    unsure = [i for i in unsure if 1 < len(table.values(i)) < len(table.rows) and not any(i in each for each in groups)]
    doubts = [f"--columns {table.called(student, *exams, *unsure)} takes more exams"] if unsure else []
    is_regular = len(table.widths) == 1
    is_coded = code_pattern(table.column(student)) not in (None, "9", form)
    if students or len(named) > 1 or (header and len(exams) > 2) or (is_coded and not (is_regular and len(exams) == 2)):
        strength = CERTAIN
    elif any(table.overlap(student, i) for i in exams) or (is_regular and len(exams) == 2):
        strength = FORCED  # a numbered list of edges looks the same
    else:
        strength = LIKELY
    return across(table, strength, student, exams, doubts)


def across(
    table: TextTable, strength: int, student: int, exams: Sequence[int], doubts: Sequence[str] = ()
) -> EnrollmentReading:
    """Interpret the table as enrollments, given the column of the student and the columns of the exams."""
    def enrollments() -> Iterator[Enrollment]:
        for line, person, row in zip(table.lines, table.carried_down(student), table.rows):
            yield from ((line, person, row[i]) for i in exams if i < len(row))

    keys = Keys((student,), [(exam,) for exam in exams])
    return EnrollmentReading(strength, table.called(student, *exams), enrollments, doubts, keys)


def _columns_that_share(table: TextTable) -> list[list[int]]:
    groups: list[list[int]] = []
    for column in range(1, min(table.width, _MOST_COLUMNS)):
        if table.values(column) and not is_measure(table, column) and not table.is_marks(column):
            linked = [group for group in groups if any(share_names(table, each, column) for each in group)]
            groups = [group for group in groups if group not in linked] + [sorted([*chain(*linked), column])]
    return [group for group in groups if len(group) > 1]


def read_lists(table: TextTable) -> EnrollmentReading | None:
    """Interpret the table as enrollments where one cell holds a list, such as "Art; Law".

    The result is None if the table does not have that form. The cell lists a student's exams, or an exam's students.
    """
    header = table.header or []
    columns = [i for i in range(min(table.width, _MOST_COLUMNS)) if table.values(i)]
    students = headings.student_columns(header)
    exams = [i for choice in headings.exam_columns(header) for i in choice]
    readings = []
    for column in (i for i in columns if not is_measure(table, i) and len(columns) > 1):
        owners = [i for i in columns if i != column]
        named = [i for i in (exams if column in students else students) if i in owners]
        owner = max(named or owners, key=lambda i: (not is_measure(table, i), len(table.values(i))))
        items = lister(table, column, max(owners, key=lambda i: len(table.values(i))) if not named else owner)
        lists = [items(cell) for cell in table.column(column)[:SAMPLE] if cell] if items else []
        is_named = column in exams or (column in students and table.is_unique(owner))
        if items and (len(set(map(len, lists))) > 1 or (is_named and column in exams) or table.width == 2):
            listed = set(chain.from_iterable(lists))
            lists_exams = (
                column in exams
                or owner in students
                or (not is_named and owner not in exams and len(listed) < 2 * len(lists))
            )
            is_hinted = is_named or bool(named) or owner in exams
            is_apart = listed.isdisjoint(table.values(owner))
            is_clear = is_hinted or bool(table.picked) or not len(lists) < 1.5 * len(listed) < 3 * len(lists)
            lists_exams = column == 1 if table.picked else lists_exams
            pair = (owner, column) if lists_exams else (column, owner)
            doubts = [] if is_clear else [f"--columns {table.called(*pair[::-1])} is another reading"]
            is_sure = is_hinted or (
                is_apart and (table.width > 2 or code_pattern(table.column(owner)) not in (None, "9"))
            )
            strength = CERTAIN if is_sure else LIKELY if is_apart else FORCED
            enrollments = partial(_listed, table, owner, column, items, lists_exams)
            keys = Keys(student=(owner,)) if lists_exams else Keys(exams=[(owner,)])
            reading = EnrollmentReading(strength, table.called(*pair), enrollments, doubts, keys)
            readings.append((is_named, -len(listed) / len(lists), reading))
    return max(readings, key=lambda each: each[:2])[2] if readings else None


def _listed(table: TextTable, owner: int, column: int, items: Lister, lists_exams: bool) -> Iterator[Enrollment]:
    for line, own, cell in zip(table.lines, table.carried_down(owner), table.column(column)):
        for item in items(cell) or [""]:
            yield (line, own, item) if lists_exams else (line, item, own)


def read_blocks(table: TextTable) -> EnrollmentReading | None:
    """Interpret the lines as alternating between an exam's name and its students in square brackets.

    The result is None if the lines do not have that form.
    """
    rows = table.rows
    if len(rows) < 4 or len(rows) % 2 or not rows[1][0].startswith("["):
        return None
    if not all(len(name) == 1 and listed[0].startswith("[") for name, listed in zip(rows[::2], rows[1::2])):
        return None

    def enrollments() -> Iterator[Enrollment]:
        for line, (exam,), listed in zip(table.lines[::2], rows[::2], rows[1::2]):
            for cell in ",".join(listed).split(","):
                yield line, cell.strip("[]'\" "), exam

    return EnrollmentReading(CERTAIN, "", enrollments)
