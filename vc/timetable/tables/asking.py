"""Builds a timetabling problem (an `Office`) from the files, sheets and options that the user gives.

Input that does not fit raises `ValueError`.
"""

from __future__ import annotations

import os
import re
import zipfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from csp.errors import excerpt
from csp.formats.source import Source, Warn
from vc.formats.pins import read_slots
from vc.formats.tables.reader import cells_in_sheet
from vc.graph import Graph
from vc.task import MAX_K, Task
from vc.timetable.columns import whole_number, yes_or_no
from vc.timetable.office import Competition, Exam, KeptPlace, Office, Slot
from vc.timetable.rules.costs import COSTS, Moved, weight_name
from vc.timetable.rules.hard import rules_of
from vc.timetable.tables.competition import office_of_competition
from vc.timetable.tables.dates import DAY_FIRST, MONTH_FIRST, date_in, order_of
from vc.timetable.tables.finding import has_arrangements, sheets_among
from vc.timetable.tables.reading import OfficeReader
from vc.timetable.tables.sheet import Sheet, sheet_in
from vc.timetable.tables.students import read_kept_places
from vc.timetable.task import OfficeTask

TABLES = ("slots", "rooms", "exams", "rules", "students")


class Wishes(NamedTuple):
    """The timetabling options that the user gave to the function `color` or on the command line.

    Each table is given as the path of a file.
    """

    slots: Any = None  # or a list of names
    rooms: Any = None
    exams: Any = None
    rules: Any = None
    students: Any = None
    keep: Any = None
    most_per_day: int | None = None
    weights: Mapping[str, int] | None = None
    date_order: str | None = None
    accept_clashes: bool | None = None


def is_path(thing: object) -> bool:
    return isinstance(thing, (str, os.PathLike))


def slots_and_office(graph: Graph, k: int | None, wishes: Wishes, warn: Warn | None) -> tuple[list[str], Office | None]:
    """Return the names of the slots, and the timetabling problem that the user's tables and options state.

    The problem is None if the user gave nothing more than the names of slots.
    """
    _check(wishes)
    reader = OfficeReader(graph, wishes.date_order)
    if graph.format == "itc" and graph.tables:
        if any(wishes[: len(TABLES)]):
            raise ValueError("a competition's file has its own slots, rooms, exams, rules and students")
        office = office_of_competition(graph, warn)
        reader.use(office.slots, office.rooms)
    else:
        sheets = _sheets(graph, k, wishes, warn)
        is_office = bool(sheets.keys() - {"slots", "students"} or wishes.keep or wishes.most_per_day or wishes.weights)
        is_office |= "students" in sheets and bool(wishes.students or has_arrangements(sheets["students"]))
        is_listed = wishes.slots and not is_path(wishes.slots)
        if is_listed or "slots" not in sheets or not is_a_table(sheets["slots"], is_office):
            names = _names(wishes.slots, sheets.pop("slots", None), warn)
            if not is_office:
                return names, None
            reader.use([Slot(name) for name in names or (f"Slot {number}" for number in range(1, (k or 0) + 1))])
            if not reader.slots:
                raise ValueError("rooms, exams and rules need slots: give --slots FILE or -k K")
        office = read_office(graph, reader, sheets)
    if wishes.keep:
        kept, _, gone_rooms = reader.read_timetable(sheet_in(wishes.keep, "timetable", warn))
        office = replace(office, kept=kept, gone_rooms=gone_rooms, kept_places=_kept_places(wishes.keep, graph, warn))
    weights = {**office.weights, **{weight_name(name): weight for name, weight in (wishes.weights or {}).items()}}
    office = replace(office, most_per_day=wishes.most_per_day or office.most_per_day, weights=weights)
    if wishes.accept_clashes is not None:
        office = replace(office, accepts_clashes=bool(wishes.accept_clashes))
    if office.most_per_day and not office.has_dates:
        raise ValueError("a limit for each day needs slots with dates")
    return [slot.name for slot in office.slots], office


def _kept_places(path: Any, graph: Graph, warn: Warn | None) -> dict[tuple[str, str], KeptPlace]:
    """Return each student's published time, room and seat from a saved workbook's sheet `seats`, if it has one."""
    source = Source(path, "xlsx", warn)
    cells = cells_in_sheet(source, "seats") if zipfile.is_zipfile(path) else None
    sheet = sheets_among(source, {"seats": cells}, is_office=False).get("seats") if cells else None
    return read_kept_places(sheet, graph) if sheet else {}


def _check(wishes: Wishes) -> None:
    known = [cost.name for cost in COSTS]
    for name, weight in (wishes.weights or {}).items():
        if weight_name(name) not in known:
            raise ValueError(f"there is no weight {excerpt(name)}; choose from {', '.join(known)}")
        if not isinstance(weight, int) or not 0 <= weight <= Moved.weight:
            raise ValueError(f"the weight {name} must be a whole number from 0 to {Moved.weight:,}, not {weight!r}")
    if wishes.most_per_day is not None and not (isinstance(wishes.most_per_day, int) and wishes.most_per_day > 0):
        raise ValueError(f"the most exams in a day must be a whole number from 1 up, not {wishes.most_per_day!r}")
    if wishes.date_order not in (None, DAY_FIRST, MONTH_FIRST):
        raise ValueError(f"the order of a date is {DAY_FIRST} or {MONTH_FIRST}, not {wishes.date_order!r}")


def _sheets(graph: Graph, k: int | None, wishes: Wishes, warn: Warn | None) -> dict[str, Sheet]:
    """Return the user's input tables (slots, rooms and so on) by name.

    They come from the enrollments' workbook, and from the files that options name. A file that an option names goes
    before the workbook's own sheet.
    """
    source = Source(graph.path, "xlsx", warn)
    sheets = sheets_among(source, graph.tables, bool(graph.takers) or any(wishes))
    if sheets and not (k or wishes.slots or "slots" in sheets):
        source.doubt(None, f"left out the {' and the '.join(sheets)}, for want of slots: give --slots FILE or -k K")
        sheets = {}
    for name in TABLES:
        if is_path(path := getattr(wishes, name)):
            sheets[name] = sheet_in(path, name, warn)
            if name != "slots" and not sheets[name].rows:
                sheets[name].source.warn(None, f"it lists no {name}")
    return sheets


def is_a_table(sheet: Sheet, is_office: bool) -> bool:
    """Return whether a sheet of slots is a table with columns such as dates, and not a plain list of names.

    A sheet without a header is a list, unless the user has asked for more than a coloring (`is_office`) and the first
    row begins with a date.
    """
    first = [cells["date"] for _, cells in sheet.rows[:1] if cells["date"]]
    has_lengths = bool(sheet.places.keys() & {"minutes", "hours", "duration", "end"})
    try:
        dates = [date_in(cell, order_of([cell]) or DAY_FIRST) for cell in first]
    except ValueError:
        return sheet.has_header and (has_lengths or any(re.search(r"\d", cells["date"]) for _, cells in sheet.rows))
    if not sheet.has_header:
        return is_office and bool(dates)
    return sheet.places.keys() != {"name"} and (bool(dates) or "name" in sheet.places or has_lengths)


def _names(given: Any, sheet: Sheet | None, warn: Warn | None) -> list[str]:
    if is_path(given):
        return read_slots(given, MAX_K, warn)
    if given or not sheet:
        return list(map(str, given or ()))
    return [" ".join(filter(None, cells.values())) for _, cells in sheet.rows]


def read_office(graph: Graph, reader: OfficeReader, sheets: Mapping[str, Sheet]) -> Office:
    """Return the timetabling problem that the given sheets describe.

    If there is no sheet of slots, `reader` must have the slots already.
    """
    if "slots" in sheets:
        reader.read_slots(sheets["slots"])
    if "rooms" in sheets:
        reader.read_rooms(sheets["rooms"])
    exams = reader.read_exams(sheets["exams"]) if "exams" in sheets else [Exam()] * len(graph.names)
    rules = reader.read_rules(sheets["rules"]) if "rules" in sheets else []
    students = reader.read_students(sheets["students"]) if "students" in sheets else {}
    written = {name: sheets[name].written() for name in TABLES if name in sheets}
    office = Office(graph, reader.slots, reader.rooms, exams, rules, written=written, listed_students=students)
    if not office.rooms and any(rule.in_like_rooms() for rule in rules_of(office)):
        sheets["rules"].source.doubt(None, "a rule about rooms does nothing without a table of rooms")
    if "timetable" in sheets:
        stored, pins, _ = reader.read_timetable(sheets["timetable"])
        office = replace(office, stored=stored, pins=pins)
    if "seats" in sheets:
        office = replace(office, kept_places=read_kept_places(sheets["seats"], graph))
    if "settings" not in sheets:
        return office
    settings = _settings_in(sheets["settings"])
    return replace(
        office,
        most_per_day=settings.get("most_per_day"),
        capacity=settings.get("capacity"),
        accepts_clashes=bool(settings.get("accept_clashes")),
        weights={name.removeprefix("weight "): value for name, value in settings.items() if name.startswith("weight ")},
        competition=Competition(*(settings.get(name, 0) for name in Competition._fields))
        if "spread" in settings
        else None,
    )


def _settings_in(sheet: Sheet) -> dict[str, int]:
    """Return the value of each setting that the sheet `settings` lists. A yes is 1, and a no is 0."""
    readers: dict[str, Callable[[str], int]] = {"accept_clashes": yes_or_no}
    numbers = ["most_per_day", "capacity", *Competition._fields, *(f"weight {cost.name}" for cost in COSTS)]
    readers.update(dict.fromkeys(numbers, whole_number))
    settings = {}
    sheet.settle_columns_and_warn()
    for line, cells in sheet.rows:
        with sheet.at(line), sheet.under("value"):
            setting = cells["setting"]
            if setting.startswith("weight "):
                setting = f"weight {weight_name(setting.removeprefix('weight '))}"
            if setting not in readers:
                raise sheet.refusal("setting", f"there is no setting {excerpt(cells['setting'])}")
            settings[setting] = readers[setting](cells["value"])
    return settings


def task_with(graph: Graph, k: int | None, slots: Sequence[str], office: Office | None, **parts: Any) -> Task:
    """Return a timetabling task if timetable data (`office`) is given, or else a plain coloring task.

    A task with a goal stays a plain coloring if the office adds nothing but dates. Its slots then still count as evenly
    spaced, as they did in earlier releases.
    """
    if office and parts.get("goal") and not _has_more_than_dates(office):
        office = None
    if office:
        parts["pins"] = {**office.pins, **parts.get("pins", {})}
    if office is None:
        return Task(graph, k, slots=slots, **parts)
    return OfficeTask(graph, k, slots=slots, office=office, **parts)


def _has_more_than_dates(office: Office) -> bool:
    has_rules = office.rooms or office.rules or office.most_per_day or office.has_overlaps
    has_rules = has_rules or any(exam != Exam(title=exam.title) for exam in office.exams)
    has_rules = has_rules or any(each.extra_percent or each.extra_minutes for each in office.listed_students.values())
    return bool(has_rules or office.kept or office.weights or any(slot.penalty for slot in office.slots))
