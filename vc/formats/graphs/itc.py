"""The reader for the `.exam` files of the International Timetabling Competition (ITC) of 2007.

It reads which students take which exams, and keeps the other sections for `vc.timetable`.
"""

from __future__ import annotations

import re

from astar.work import Work
from csp.formats.text import Text
from vc.formats.opened import Format, Opened
from vc.graph import Graph, TooManyEdges


def _read(file: Opened) -> Work[Graph]:
    text = yield from Text(file).split(file.text)
    sections: dict[str, list[tuple[int, list[str]]]] = {}
    promised = []
    for line, row in text.rows:
        if heading := re.fullmatch(r"\[(\w+)(?::(\d{1,9}))?\]", row):
            rows = sections[heading[1]] = []
            promised += [(line, heading[1], int(heading[2]))] if heading[2] else []
        elif not sections:
            raise file.error(line, "the file must begin with [Exams:N]")
        else:
            rows.append((line, row.replace(",", " ").split()))
    for line, name, count in promised:
        if len(sections[name]) != count:
            raise file.error(line, f"[{name}] declares {count:,} lines, but has {len(sections[name]):,}")
    for name in ("Exams", "Periods", "Rooms", "InstitutionalWeightings"):
        if not sections.get(name):
            raise file.error(None, f"the section [{name}] is missing, so the file may have been cut short")
    graph = Graph(vertices=map(str, range(len(sections["Exams"]))))
    taken: dict[str, list[int]] = {}
    for exam, (_, cells) in enumerate(sections["Exams"]):
        for student in cells[1:]:
            taken.setdefault(student, []).append(exam)
        del cells[1:]
    try:
        yield from graph.join_groups(taken.values(), taken)
    except TooManyEdges as error:
        raise file.error(None, str(error)) from None
    from vc.formats.tables.table import Cells

    graph.tables = {
        name: Cells([row for _, row in rows], [line for line, _ in rows], ",") for name, rows in sections.items()
    }
    return graph


FORMAT = Format("itc", lambda file: file.begins_with(r"\[Exams:\d+\]"), _read)
