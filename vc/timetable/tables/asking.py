"""From what the user gives, as files, sheets and options, to an office. Raises `ValueError` for what does not fit."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from csp.errors import excerpt
from csp.formats.source import Source, Warn
from vc.formats.pins import read_slots
from vc.formats.tables.table import Cells
from vc.graph import Graph
from vc.task import MAX_K, Task
from vc.timetable.office import Competition, Exam, Office, Slot
from vc.timetable.rules.costs import COSTS, Moved
from vc.timetable.tables.competition import office_of_competition
from vc.timetable.tables.moments import DAY_FIRST, MONTH_FIRST, date_in, order_of
from vc.timetable.tables.reading import Reader, whole_number
from vc.timetable.tables.sheet import HEADINGS, Sheet, sheet_in
from vc.timetable.tables.writing import inputs
from vc.timetable.task import OfficeTask

TABLES = ("slots", "rooms", "exams", "rules")


class Wishes(NamedTuple):
    """The options, as `color` and the command line have them. The tables are paths."""

    slots: Any = None  # or a list of names
    rooms: Any = None
    exams: Any = None
    rules: Any = None
    keep: Any = None
    most_per_day: int | None = None
    weights: Mapping[str, int] | None = None
    date_order: str | None = None


def is_path(thing: object) -> bool:
    return isinstance(thing, (str, os.PathLike))


def slots_and_office(graph: Graph, k: int | None, wishes: Wishes, warn: Warn | None) -> tuple[list[str], Office | None]:
    """The names of the slots, and an office if more is given than those."""
    _check(wishes)
    if graph.format == "itc" and graph.tables:
        if any(wishes[: len(TABLES)]):
            raise ValueError("a competition's file has its own slots, rooms, exams and rules")
        office = office_of_competition(graph)
        sheets = {}
        reader = Reader(graph, wishes.date_order)
        reader.slots, reader.rooms = office.slots, office.rooms
    else:
        named = {name.strip().lower(): cells for name, cells in graph.tables.items()}
        known = [name for name in HEADINGS if name in named] if named.keys() & {"slots", "rooms"} else []
        sheets = {name: Sheet(Source(graph.path, "xlsx", warn), name, named[name]) for name in known}
        for name in TABLES:
            if is_path(path := getattr(wishes, name)):
                sheets[name] = sheet_in(path, name, warn)
                if name != "slots" and not sheets[name].rows:
                    sheets[name].source.warn(None, f"it lists no {name}")
        reader = Reader(graph, wishes.date_order)
        is_office = bool(sheets.keys() - {"slots"} or wishes.keep or wishes.most_per_day or wishes.weights)
        is_listed = wishes.slots and not is_path(wishes.slots)
        if "slots" in sheets and not is_listed and is_a_table(sheets["slots"], is_office):
            reader.read_slots(sheets["slots"])
        else:
            names = _names(wishes.slots, sheets.get("slots"), warn)
            if not is_office:
                return names, None
            reader.slots = [Slot(name) for name in names or (f"Slot {number}" for number in range(1, (k or 0) + 1))]
        if not reader.slots:
            raise ValueError("rooms, exams and rules need slots: give --slots FILE or -k K")
        office = read_office(graph, reader, sheets)
    if wishes.keep:
        office = replace(office, kept=reader.read_timetable(sheet_in(wishes.keep, "timetable", warn)))
    weights = {**office.weights, **(wishes.weights or {})}
    office = replace(office, most_per_day=wishes.most_per_day or office.most_per_day, weights=weights)
    if office.most_per_day and not office.has_dates:
        raise ValueError("a limit for each day needs slots with dates")
    return [slot.name for slot in office.slots], office


def _check(wishes: Wishes) -> None:
    known = [cost.name for cost in COSTS]
    for name, weight in (wishes.weights or {}).items():
        if name not in known:
            raise ValueError(f"there is no weight {excerpt(name)}; choose from {', '.join(known)}")
        if not isinstance(weight, int) or not 0 <= weight <= Moved.weight:
            raise ValueError(f"the weight {name} must be a whole number from 0 to {Moved.weight:,}, not {weight!r}")
    if wishes.most_per_day is not None and not (isinstance(wishes.most_per_day, int) and wishes.most_per_day > 0):
        raise ValueError(f"the most exams in a day must be a whole number from 1 up, not {wishes.most_per_day!r}")
    if wishes.date_order not in (None, DAY_FIRST, MONTH_FIRST):
        raise ValueError(f"the order of a date is {DAY_FIRST} or {MONTH_FIRST}, not {wishes.date_order!r}")


def is_a_table(sheet: Sheet, is_office: bool) -> bool:
    """Without a header, it is a plain list of names, unless the user has asked for more and it begins with dates."""
    try:
        dates = [
            date_in(cells["date"], order_of([cells["date"]]) or DAY_FIRST)
            for _, cells in sheet.rows[:1]
            if cells["date"]
        ]
    except ValueError:
        return sheet.has_header and (
            "minutes" in sheet.columns or any(re.search(r"\d", cells["date"]) for _, cells in sheet.rows)
        )
    return (
        sheet.columns != {"name"} and (bool(dates) or "name" in sheet.columns)
        if sheet.has_header
        else is_office and bool(dates)
    )


def _names(given: Any, sheet: Sheet | None, warn: Warn | None) -> list[str]:
    if is_path(given):
        return read_slots(given, MAX_K, warn)
    if given or not sheet:
        return list(map(str, given or ()))
    return [" ".join(filter(None, cells.values())) for _, cells in sheet.rows]


def read_office(graph: Graph, reader: Reader, sheets: Mapping[str, Sheet]) -> Office:
    """The reader has its slots already."""
    if "rooms" in sheets:
        reader.read_rooms(sheets["rooms"])
    rules = reader.read_rules(sheets["rules"]) if "rules" in sheets else []
    office = Office(graph, reader.slots, reader.rooms, reader.read_exams(sheets.get("exams")), rules)
    if "timetable" in sheets:
        office = replace(
            office, stored=reader.read_timetable(sheets["timetable"]), pins=reader.read_pins(sheets["timetable"])
        )
    if "settings" not in sheets:
        return office
    settings = {}
    for line, cells in sheets["settings"].rows:
        with sheets["settings"].at(line):
            if cells["setting"] not in {
                "most_per_day",
                "capacity",
                *Competition._fields,
                *(f"weight {cost.name}" for cost in COSTS),
            }:
                raise ValueError(f"there is no setting {excerpt(cells['setting'])}")
            settings[cells["setting"]] = whole_number(cells["value"], "its value")
    return replace(
        office,
        most_per_day=settings.get("most_per_day"),
        capacity=settings.get("capacity"),
        weights={name.removeprefix("weight "): value for name, value in settings.items() if name.startswith("weight ")},
        competition=Competition(*(settings.get(name, 0) for name in Competition._fields))
        if "spread" in settings
        else None,
    )


def with_table(office: Office, name: str, sheet: Sheet) -> Office:
    """Return the office with one table replaced. All are read again, since they name each other."""
    sheets = {}
    for each, rows in inputs(office, by_name=True).items():
        cells = Cells([list(map(str, row)) for row in rows], list(range(1, len(rows) + 1)), ",")
        sheets[each] = Sheet(Source(each, "CSV"), each, cells)
    sheets[name] = sheet
    reader = Reader(office.graph, None)
    reader.read_slots(sheets["slots"])
    read = read_office(office.graph, reader, sheets)
    limit = office.most_per_day if read.has_dates else None
    return replace(office, slots=read.slots, rooms=read.rooms, exams=read.exams, rules=read.rules, most_per_day=limit)


def task_with(graph: Graph, k: int | None, slots: Sequence[str], office: Office | None, **parts: Any) -> Task:
    """Dates alone do not change a released goal: its slots still count as evenly spaced."""
    if office and parts.get("goal") and not _has_more_than_dates(office):
        office = None
    if office:
        parts["pins"] = {**office.pins, **parts.get("pins", {})}
    if office is None:
        return Task(graph, k, slots=slots, **parts)
    return OfficeTask(graph, k, slots=slots, office=office, **parts)


def _has_more_than_dates(office: Office) -> bool:
    has_rules = office.rooms or office.rules or office.most_per_day or any(exam != Exam() for exam in office.exams)
    has_rules = has_rules or office.has_overlaps
    return bool(has_rules or office.kept or office.weights or any(slot.penalty for slot in office.slots))
