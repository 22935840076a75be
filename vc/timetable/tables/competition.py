"""Reads problems and writes solutions of the International Timetabling Competition 2007's examination track.

These problems have the competition's own rules and costs.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from functools import partial
from typing import Any

from csp.errors import InputError, excerpt
from csp.formats.source import Source, Warn
from vc.graph import Graph
from vc.timetable.columns import whole_number
from vc.timetable.office import APART, BEFORE, NOWHERE, TOGETHER, Competition, Exam, Office, Room, Rule, Slot, Timetable
from vc.timetable.tables.clock import span_in
from vc.timetable.tables.dates import DAY_FIRST, date_in

_WEIGHTS = {"TWOINAROW": "two_in_a_row", "TWOINADAY": "two_in_a_day", "NONMIXEDDURATIONS": "mixed_lengths"}
_RULES = {"AFTER": BEFORE, "EXCLUSION": APART, "EXAM_COINCIDENCE": TOGETHER}
_KINDS: dict[str, Container[str]] = {
    "PeriodHardConstraints": _RULES,
    "RoomHardConstraints": {"ROOM_EXCLUSIVE"},
    "InstitutionalWeightings": {*_WEIGHTS, "PERIODSPREAD", "FRONTLOAD"},
}


def _is_unknown(row: Sequence[str], kinds: Container[str]) -> bool:
    """Return whether a row of an ITC 2007 competition file has only unrecognized keywords.

    The recognized keywords are `kinds`. A row without any keyword is not unknown. Every cell that is not a number
    counts as a keyword.
    """
    words = [cell for cell in row if not cell.isdecimal()]
    return bool(words) and not any(word in kinds for word in words)


def office_of_competition(graph: Graph, warn: Warn | None = None) -> Office:
    """Return the timetabling problem in an ITC 2007 `.exam` file.

    A line of an unknown kind is left out, with a warning.
    """
    source = Source(graph.path, "exam", warn)
    for section in graph.tables.keys() - _KINDS.keys() - {"Exams", "Periods", "Rooms"}:
        source.warn(None, f"left out the unknown section [{section}]")

    def parsed(section: str, parse: Callable[..., Any]) -> list[Any]:
        cells = graph.tables.get(section)
        found = []
        for line, row in zip(cells.lines, cells.rows) if cells else ():
            if section in _KINDS and _is_unknown(row, _KINDS[section]):
                source.warn(line, f"left out {excerpt(', '.join(row))}, which is of no kind that [{section}] has")
                continue
            try:
                found.append(parse(*row))
            except (ValueError, TypeError, KeyError, IndexError):
                raise InputError(
                    graph.path, line, f"{excerpt(', '.join(row))} does not fit the section [{section}]"
                ) from None
        return found

    def number(cell: str) -> int:
        return whole_number(cell)

    def exam(cell: str) -> int:
        return range(len(graph.names))[number(cell)]

    def slot(date: str, start: str, minutes: str, penalty: str) -> Slot:
        day = date_in(date, DAY_FIRST).date
        time, _ = span_in(start, partial(source.warn, None))
        return Slot(f"{day} {time:%H:%M}", day, time, number(minutes), number(penalty))

    def rule(first: str, kind: str, second: str) -> Rule:
        return Rule(_RULES[kind], exam(second), exam(first))  # `first AFTER second`

    def setting(name: str, *values: str) -> tuple[str, list[int]]:
        return name, [number(values[place]) for place in range(3 if name == "FRONTLOAD" else 1)]

    def binds(each: Rule) -> bool:
        """Return whether a rule of the file counts. ITC 2007 ignores `together` for two exams that share students."""
        if each.kind == TOGETHER and each.other in graph.neighbors[each.exam]:
            source.warn(None, f"left out the coincidence of exams {each.other} and {each.exam}, which share students")
            return False
        return each.exam != each.other

    alone = parsed("RoomHardConstraints", lambda cell, _: exam(cell))
    exams = [
        Exam(minutes, more={"alone": True} if i in alone else {}) for i, minutes in enumerate(parsed("Exams", number))
    ]
    rooms = parsed("Rooms", lambda seats, penalty: (number(seats), number(penalty)))
    settings = dict(parsed("InstitutionalWeightings", setting))
    largest, last, front_load = settings.get("FRONTLOAD", (0, 0, 0))
    weights = {ours: settings.get(theirs, [0])[0] for theirs, ours in _WEIGHTS.items()}
    return Office(
        graph,
        parsed("Periods", slot),
        [Room(f"Room {i}", seats, frozenset(), penalty) for i, (seats, penalty) in enumerate(rooms)],
        exams,
        [each for each in parsed("PeriodHardConstraints", rule) if binds(each)],
        weights={**weights, "front_load": front_load, "three_in_a_day": 0, "closeness": 0, "split": 0},
        competition=Competition(settings.get("PERIODSPREAD", [0])[0], largest, last),
    )


def solution_lines(timetable: Timetable) -> list[str]:
    """Return the lines of an ITC 2007 solution file: each exam's slot and room, both counted from 0.

    Raises `ValueError` unless every exam has a slot and exactly one room.
    """
    if any(slot == NOWHERE or len(seats) != 1 for slot, seats in zip(*timetable)):
        raise ValueError("a .sln file needs a slot and just one room for every exam")
    return [f"{slot}, {min(seats)}" for slot, seats in zip(*timetable)]
