"""The shape `enrollments`: who takes what. The exams are the vertices."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, repeat

from astar.work import Work, batches
from csp.errors import excerpt
from vc.formats.builder import Builder
from vc.formats.tables import headings
from vc.formats.tables.groups import joined
from vc.formats.tables.lists import NOBODY, lister
from vc.formats.tables.table import CERTAIN, FORCED, LIKELY, POSSIBLE, SAMPLE, YES, Cells, Fit, Table, pattern
from vc.graph import Graph

MEANING = "who takes what"

Enrollment = tuple[int, str, str]  # a line, a student and an exam; either name may be empty


def fit(table: Table) -> Fit:
    header = table.header or []
    students, exams = headings.student_columns(header), headings.exam_columns(header)
    if not table.picked and (grid := _grid(table, students, exams)):
        return grid
    pairs = headings.edge_columns(header)
    if pairs and not (students and students[0] < pairs[0][0]):  # a later column counts the students of a conflict
        return _plan(FORCED, table, 0, [1])
    people = students or [i for i, cell in enumerate(header) if exams and headings.may_name_people(cell)]
    people = [i for i in people if students or table.width == 2 or not table.is_unique(i) or len(exams[0]) > 1]
    if people and exams:
        return _named(table, max(people, key=lambda i: len(table.values(i))), exams)
    return _unnamed(_without_odd_header(table), students[0] if students else None)


def _plan(strength: int, table: Table, student: int, exams: Sequence[int], doubt: str = "") -> Fit:
    return Fit(strength, partial(_build, table, partial(_listed, table, student, exams), doubt), table)


def _named(table: Table, student: int, choices: list[list[int]]) -> Fit:
    exams, header = choices[0], table.header or []
    if table.picked and student == 1:
        return _plan(CERTAIN, table, 1, [0], "took the second column as the students, as its heading says")
    if exams[-1] == len(header) - 1 and student < exams[0]:  # a row may run on past the header
        exams = [*exams, *range(len(header), table.width)]
    sizes = {each[0]: len(table.values(each[0])) for each in choices}
    rival = next((i for i in sizes if sizes[i] > sizes[exams[0]] and len(exams) == 1), None)
    doubt = f"; --columns {table.called(student, rival)} tells more exams apart" if rival is not None else ""
    counted = table.is_unique(exams[0]) and table.is_numeric(student) and len(table.values(student)) < len(table.rows)
    if counted and header[student].lower().endswith("s"):
        doubt = ", though it may only count them; who takes what needs a row for each student and exam"
    return _plan(CERTAIN, table, student, exams, doubt and f"took the columns {table.called(student, exams[0])}{doubt}")


def _code(cells: Iterable[str]) -> str | None:
    """The pattern that the cells all have, if it has digits."""
    found = set(map(pattern, islice(filter(None, cells), 200)))
    return found.pop() if len(found) == 1 and "9" in min(found) else None


def _without_odd_header(table: Table) -> Table:
    """Headings in any language stand out above a column of codes. So does a title."""
    for start in range(1, 4) if not table.header and len(table.rows) > 4 else ():
        row, below = table.rows[start - 1], table.rows[start : start + SAMPLE]
        codes = [_code(each[i] for each in below if i < len(each)) for i in range(min(len(row), 10))]
        if any(code and code != pattern(cell) for code, cell in zip(codes, row)) and not any(
            row[-1] in each for each in below
        ):
            cells = Cells(table.rows[start:], table.lines[start:], table.separator)
            rest = Table(table.source, cells, row if len(row) > 1 else None, table.numbers)
            remark = (table.lines[start - 1], f"took {excerpt(','.join(row))} as a header or title", False)
            rest.remarks, rest.picked = [*table.remarks, remark], table.picked
            return rest
    return table


def _unnamed(table: Table, named: int | None) -> Fit:
    """Students and exams have no name in common, and some of each stand in several rows."""
    student, width, count = named or 0, table.width, len(table.rows)
    others = [i for i in range(width) if i != student]
    if not others:
        return _plan(FORCED, table, 0, [1])
    apart = not any(table.overlap(student, i) for i in others[:10])
    coded = _code(table.column(student)) not in (None, "9", _code(table.column(others[0])))
    across = width > 2 and table.is_unique(student) and any(table.overlap(others[0], i) for i in others[1:10])
    if across or (width == 2 and lister(table, others[0], student)):
        sure = named is not None or (coded and apart and (len(table.widths) > 1 or width != 3))
        weak = (
            not apart
            or (width == 3 and len(table.widths) == 1)
            or (width > 2 and len(table.widths) == 1 and not table.overlap(1, 2))
        )
        return _plan(CERTAIN if sure else FORCED if weak else LIKELY, table, student, others)
    exam, doubt = others[0], ""
    if width > 2:
        varied = sorted(
            (i for i in range(min(width, 30)) if not table.is_unique(i)), key=lambda i: -len(table.values(i))
        )
        pairs = [(i, j) for i in ([student] if named is not None else sorted(varied[:3])) for j in varied if i != j]
        student, exam = max(
            pairs, key=lambda pair: len({*zip(table.column(pair[0]), table.column(pair[1]))}), default=(student, exam)
        )
        apart, doubt = (
            not table.overlap(student, exam),
            f"took the columns {table.called(student, exam)}; --columns picks others",
        )
        if any(table.overlap(i, j) and not table.is_numeric(i) for j in range(min(width, 10)) for i in range(j)):
            apart = False
    many, few = len(table.values(student)), len(table.values(exam))
    if few > 2 * many > 8 and named is None and not table.picked:
        turned = f"--columns {table.called(exam, student)} turns that round"
        doubt = f"took column {table.numbers[student]} as the students; {turned}"
    if named is not None:
        return _plan(CERTAIN, table, student, [exam], doubt)
    repeated = max(many, few) < count and min(many, few) > 1 and (width == 2 or not table.overlap(0, 1))
    lopsided = (
        count > 20 and table.is_numeric(0) and max(many, few) > 2.5 * min(many, few) and count > 1.5 * max(many, few)
    )
    strength = (
        (LIKELY if coded else POSSIBLE) if apart and repeated else POSSIBLE if lopsided and width == 2 else FORCED
    )
    return _plan(strength, table, student, [exam], doubt)


def _listed(table: Table, student: int, exams: Sequence[int]) -> Iterator[Enrollment]:
    """Either column of a pair may hold lists, and the first may be carried down."""
    first = min(student, *exams)
    people = table.carried_down(student) if student == first else table.column(student)
    if len(exams) > 1:
        for line, person, row in zip(table.lines, people, table.rows):
            yield from [(line, person, row[i]) for i in exams if i < len(row)] or [(line, person, "")]
        return
    taken = table.carried_down(exams[0]) if student != first else table.column(exams[0])
    if items := lister(table, exams[0], student):
        for line, person, cell in zip(table.lines, people, taken):
            yield from zip(repeat(line), repeat(person), items(cell))
    elif table.is_unique(exams[0]) and (items := lister(table, student, exams[0])):
        for line, cell, exam in zip(table.lines, people, taken):
            yield from zip(repeat(line), items(cell) or [""], repeat(exam))
    else:
        yield from zip(table.lines, people, taken)


def _grid(table: Table, students: list[int], exams: list[list[int]]) -> Fit | None:
    """Students down one side, exams along the other, and a mark where they meet."""
    header = table.header or []
    marked = [i for i in range(1, len(header)) if header[i] and table.is_marks(i)] if len(header) > 2 else []
    named = [i for choice in exams for i in choice if i not in marked]
    if len(marked) < 2 or not table.is_unique(key := students[0] if students and students[0] not in marked else 0):
        return None
    if (
        headings.edge_columns(header[: marked[0]])
        or (named and key not in named)
        or table.overlap(0, 1) > (1 in marked)
    ):
        return None

    def enrollments() -> Iterator[Enrollment]:
        for i in range(1, len(header)):
            if i not in marked and i != key and (i > marked[0] or table.values(i) & {"0", "1", "x", "X"}):
                table.source.warn(None, f"left out the column {excerpt(header[i])}, which holds more than marks")
        yield from ((table.lines[0], "", header[i]) for i in marked if not named)
        for line, row in zip(table.lines, table.rows):
            found = [header[i] for i in marked if i < len(row) and row[i].lower() in YES]
            yield from ((line, each, row[key]) if named else (line, row[key], each) for each in found or [""])

    return Fit(
        CERTAIN if len(marked) > 2 or students or named else LIKELY, partial(_build, table, enrollments, ""), table
    )


def _build(table: Table, enrollments: Callable[[], Iterator[Enrollment]], doubt: str) -> Work[Graph]:
    if doubt:
        table.source.doubt(None, doubt)
    builder, nameless = Builder(table.source), []
    taken: dict[str, list[int]] = defaultdict(list)
    vertex = builder.vertex
    for batch in batches(enrollments(), 10_000):
        for line, student, exam in batch:
            if student and exam and exam not in NOBODY:
                taken[student].append(vertex(line, exam))
            elif exam and exam not in NOBODY:
                nameless.append((line, vertex(line, exam)))
        yield
    if nameless and nameless[-1][0] != table.lines[0]:
        table.source.warn(
            nameless[-1][0], f"{excerpt(builder.graph.names[nameless[-1][1]])} has no student in this row"
        )
    spelled: dict[str, str] = {}
    for student in taken:
        if (first := spelled.setdefault(student.casefold(), student)) != student:
            table.source.warn(None, f"took {excerpt(student)} and {excerpt(first)} as two students")
    return (yield from joined(table, builder, taken.values()))
