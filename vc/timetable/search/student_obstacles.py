"""Quick checks for students' extra time or reserved rooms that make every timetable impossible.

Each check yields sentences that tell the user what to change.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import product

from vc.graph import counted
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.hard.extra_time import ExtraTimeFits
from vc.timetable.rules.rooms import rooms_for
from vc.timetable.search.blocks import Blocks


def lack_of_reserved_seats(blocks: Blocks) -> Iterator[str]:
    """Yield an error sentence for each reserved room that cannot seat the students assigned to it."""
    office, attendance = blocks.office, attendance_of(blocks.office)
    total: Counter[int] = Counter()
    for members in blocks.members if office.reserved_rooms else ():
        needed: Counter[int] = sum((Counter(attendance.reserved_seats[exam]) for exam in members), Counter())
        total += needed
        names = " and ".join(map(office.name, members))
        for number, count in needed.items():
            room = office.rooms[number]
            if count > room.seats:
                yield (
                    f"The room {room.name} has {counted(room.seats, 'seat')}, "
                    f"and the table of students needs {count:,} there for {names}."
                )
            slots = [slot for slot in range(len(office.slots)) if slot not in room.closed]
            if not any(all(slot in (office.exams[exam].slots or [slot]) for exam in members) for slot in slots):
                yield f"The room {room.name}, which a student of {names} needs, is closed in every slot allowed for it."
    for number, count in total.items():
        room = office.rooms[number]
        seats = room.seats * sum(slot not in room.closed for slot in range(len(office.slots)))
        if count > seats:
            yield f"The students of the room {room.name} need {count:,} seats in all, and its slots have {seats:,}."


def lack_of_common_seats(blocks: Blocks) -> Iterator[str]:
    """Yield a sentence wherever reserving rooms for some students leaves too few seats for the other students."""
    office, sizes = blocks.office, attendance_of(blocks.office).common_sizes
    if not office.reserved_rooms:
        return
    names = " and ".join(office.rooms[room].name for room in sorted(office.reserved_rooms))
    reason = f"The table of students keeps {names} for the students that it sends there."
    for exam, size in enumerate(sizes):
        seats = sum(office.rooms[room].seats for room in rooms_for(office, exam))
        if size > seats:
            others = f"{counted(size, 'student')} of {office.name(exam)}"
            yield f"{reason} That leaves {counted(seats, 'seat')} for {others}."
    common = [room for number, room in enumerate(office.rooms) if number not in office.reserved_rooms]
    seats = sum(room.seats for room in common for slot in range(len(office.slots)) if slot not in room.closed)
    if sum(sizes) > seats:
        yield f"{reason} The others need {sum(sizes):,} seats in all, and the slots have {seats:,}."


def lack_of_time(blocks: Blocks) -> Iterator[str]:
    """Yield an error sentence for each pair of exams that always clash because of a student's extra time."""
    office, rule = blocks.office, ExtraTimeFits(blocks.office)
    for a, b in rule.linked() if rule.is_in_force() else ():
        late = None
        for p, q in product(blocks.allowed[blocks.of_exam[a]], blocks.allowed[blocks.of_exam[b]]):
            if blocks.of_exam[a] == blocks.of_exam[b] or office.at_once(a, p, b, q):
                continue
            late = rule.late_student(a, p, b, q) or rule.late_student(b, q, a, p)
            if not late:
                break
        if late:
            yield (
                f"The student {late} takes {office.name(a)} and {office.name(b)}, "
                "and no two slots that these may take leave room for the extra time between them."
            )
