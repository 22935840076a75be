"""The examination track of the International Timetabling Competition 2007, under its own rules and costs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from csp.errors import InputError, excerpt
from vc.graph import Graph
from vc.timetable.office import APART, BEFORE, NOWHERE, TOGETHER, Competition, Exam, Office, Room, Rule, Slot, Timetable
from vc.timetable.tables.moments import DAY_FIRST, date_in, times_in
from vc.timetable.tables.reading import whole_number

_WEIGHTS = {"TWOINAROW": "two_in_a_row", "TWOINADAY": "two_in_a_day", "NONMIXEDDURATIONS": "mixed_durations"}
_RULES = {"AFTER": BEFORE, "EXCLUSION": APART, "EXAM_COINCIDENCE": TOGETHER}


def office_of_competition(graph: Graph) -> Office:
    def parsed(section: str, parse: Callable[..., Any]) -> list[Any]:
        cells = graph.tables.get(section)
        found = []
        for line, row in zip(cells.lines, cells.rows) if cells else ():
            try:
                found.append(parse(*row))
            except (ValueError, TypeError, KeyError, IndexError):
                raise InputError(
                    graph.path, line, f"{excerpt(', '.join(row))} does not fit the section [{section}]"
                ) from None
        return found

    def number(cell: str) -> int:
        return whole_number(cell, "it")

    def exam(cell: str) -> int:
        return range(len(graph.names))[number(cell)]

    def slot(date: str, start: str, minutes: str, penalty: str) -> Slot:
        day, [time] = date_in(date, DAY_FIRST)[0], times_in(start)
        return Slot(f"{day} {time:%H:%M}", day, time, number(minutes), number(penalty))

    def rule(first: str, kind: str, second: str) -> Rule:
        return Rule(_RULES[kind], exam(second), exam(first))  # `first AFTER second`

    def setting(name: str, *values: str) -> tuple[str, list[int]]:
        return name, [number(values[place]) for place in range(3 if name == "FRONTLOAD" else 1)]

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
        [each for each in parsed("PeriodHardConstraints", rule) if each.exam != each.other],
        weights={**weights, "front_load": front_load, "three_in_a_day": 0, "closeness": 0, "split": 0},
        competition=Competition(settings.get("PERIODSPREAD", [0])[0], largest, last),
    )


def solution_lines(timetable: Timetable) -> list[str]:
    """The period and the room of each exam, from 0. Raises `ValueError` unless each has one of both."""
    if any(slot == NOWHERE or len(seats) != 1 for slot, seats in zip(*timetable)):
        raise ValueError("a .sln file needs a slot and just one room for every exam")
    return [f"{slot}, {min(seats)}" for slot, seats in zip(*timetable)]
