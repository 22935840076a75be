"""From an office to the tables that open it again. A cell is text, a whole number or a `datetime.date`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from vc.pins import Pins, colors_of
from vc.timetable.office import NOWHERE, UNLIMITED, Office, Timetable
from vc.timetable.result import rooms_in_words

Rows = list[list[Any]]  # the first is the header


def inputs(office: Office, by_name: bool = False) -> dict[str, Rows]:
    """The slots, the rooms, the exams and the rules, as they are read. Lists number their slots, unless `by_name`."""

    def numbers(slots: Iterable[int] | None) -> str:
        return ";".join(office.slots[slot].name if by_name else str(slot + 1) for slot in sorted(slots or ()))

    def limited(amount: int) -> int | str:
        return "" if amount == UNLIMITED else amount

    slots: Rows = [["date", "start", "minutes", "name", "penalty"]]
    for name, date, start, minutes, penalty, _ in office.slots:
        when = [str(date or ""), "" if start is None else f"{start:%H:%M}"]
        slots.append([*when, limited(minutes), "" if name == " ".join(when).strip() else name, penalty or ""])
    exams: Rows = [["exam", "minutes", "slots", "rooms", "alone"]]
    for number, (minutes, allowed, rooms, more) in enumerate(office.exams):
        names = ";".join(office.rooms[room].name for room in sorted(rooms or ()))
        exams.append([office.name(number), minutes or "", numbers(allowed), names, "yes" * bool(more.get("alone"))])
    return {
        "slots": slots,
        "rooms": [
            ["room", "seats", "closed", "penalty"],
            *([room.name, limited(room.seats), numbers(room.closed), room.penalty or ""] for room in office.rooms),
        ],
        "exams": exams,
        "rules": [["rule", "exam", "other"], *([kind, office.name(a), office.name(b)] for kind, a, b in office.rules)],
    }


def whole_problem(office: Office, timetable: Timetable, pins: Pins | None = None) -> dict[str, Rows]:
    """Return the sheets that open a workbook again. The pins come back as `Office.pins`."""
    enrollments: Rows = [["student", "exam"]]
    enrollments += [[student, office.name(exam)] for student, exams in office.students.items() for exam in exams]
    enrollments.sort(key=lambda row: office.graph.number.get(row[1], -1))  # so that the exams come back in order
    taken = {exam for exams in office.students.values() for exam in exams}
    enrollments += [["", office.name(exam)] for exam in range(len(office.exams)) if exam not in taken]
    settings = {"most_per_day": office.most_per_day, "capacity": office.capacity}
    settings.update(office.competition._asdict() if office.competition else {})
    settings.update((f"weight {name}", weight) for name, weight in office.weights.items())
    listed: Rows = [["setting", "value"], *([name, value] for name, value in settings.items() if value is not None)]
    return {
        "timetable": _placed(office, timetable, pins or {}),
        "enrollments": enrollments,
        **inputs(office),
        "settings": listed,
    }


def _placed(office: Office, timetable: Timetable, pins: Pins) -> Rows:
    """Return the sheet `timetable`. A pin is `yes` if it is the exam's slot, and otherwise lists its slots."""
    rows: Rows = [["exam", "slot", "rooms", "pinned"]]
    for exam, (slot, seats) in enumerate(zip(*timetable)):
        pin = pins.get(office.graph.names[exam])
        pinned = [] if pin is None else sorted(color - 1 for color in colors_of(pin))
        rows.append(
            [
                office.name(exam),
                "" if slot == NOWHERE else office.slots[slot].name,
                rooms_in_words(office, seats),
                "yes" if pinned == [slot] else ";".join(str(each + 1) for each in pinned),
            ]
        )
    return rows
