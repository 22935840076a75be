"""Building the graph of conflicting exams from a table's enrollments, which say who takes which exam."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.builder import GraphBuilder
from vc.formats.tables.descriptions import Keys, describe
from vc.formats.tables.groups import joined
from vc.formats.tables.lists import NOBODY, joined_names
from vc.formats.tables.table import TextTable
from vc.graph import Graph

Enrollment = tuple[int, str, str]  # a line, a student and an exam; either name may be empty


class EnrollmentReading(NamedTuple):
    """One interpretation of a table as (student, exam) pairs, with a score for how plausible it is."""

    strength: int
    columns: str  # the columns that this reading uses, as the user would name them
    enrollments: Callable[[], Iterable[Enrollment]]
    doubts: Sequence[str] = ()  # warnings, each of which names the option that gives another reading
    keys: Keys = Keys()  # the columns of IDs and codes, by which names and titles are found


def build(table: TextTable, reading: EnrollmentReading) -> Work[Graph]:
    """Return the graph with a vertex for each exam, and an edge between any two exams that share a student."""
    source = table.source
    builder = GraphBuilder(source)
    taken: dict[str, list[int]] = defaultdict(list)
    nameless = []
    for batch in batches(reading.enrollments(), 10_000):
        for line, student, exam in batch:
            if exam and exam not in NOBODY:
                vertex = builder.vertex(line, exam)
                if student:
                    taken[student].append(vertex)
                else:
                    nameless.append((line, vertex))
        yield
    if nameless and nameless[-1][0] != table.lines[0]:
        line, vertex = nameless[-1]
        source.warn(line, f"{excerpt(builder.graph.names[vertex])} has no student in this row")
    spelled: dict[str, str] = {}
    for student in taken:
        if (first := spelled.setdefault(student.casefold(), student)) != student:
            source.warn(None, f"took {excerpt(student)} and {excerpt(first)} as two students")
    _warn_of_lists(source, [str(name) for name in builder.graph.names])
    graph = yield from joined(table, builder, taken.values(), taken)
    graph.columns = reading.columns
    yield from describe(graph, table, reading.keys, builder.known_vertex)
    doubts = list(reading.doubts)
    if len(graph.names) > 1 and not graph.edges and not doubts:
        doubts.append("then no two exams share a student" + "; --columns picks others" * (not table.picked))
    if doubts:
        source.doubt(None, f"took the columns {reading.columns} as the student and the exam; {'; '.join(doubts)}")
    return graph


def _warn_of_lists(source: Source, exams: list[str]) -> None:
    """Warn if an exam's name looks like a list of other exams, such as "Art + Law".

    Only the first such exam gets a warning.
    """
    known = set(exams)
    for exam in exams:
        if not exam.isalnum() and (pieces := joined_names(exam, known)):
            source.warn(None, f"took {excerpt(exam)} as one exam; give each a row if it is {len(pieces)} exams")
            return
