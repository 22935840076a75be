"""The ranges of names that tell students which room of a split exam to go to, such as "A to K: Gym"."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from vc.timetable.office import Office
from vc.timetable.places import Place
from vc.timetable.rolls import filed_under, given_name, sortable


class NameRange(NamedTuple):
    """A range of students' names, such as "A to K", and the room to which those students go.

    Only an exam with several rooms has such ranges.
    """

    room: int
    words: str  # such as "A to K", "Ko to Z" or "s100 to s179"
    names_a_student: bool  # whether the words had to spell out somebody's ID or whole name


def name_ranges(office: Office, places: Iterable[Place]) -> dict[int, list[NameRange]]:
    """Return, for each exam that is split, the range of names in each of its rooms, in the order of names.

    `places` is what the function `places` returns. A range takes as many letters as tell its last student from the
    next room's first. Reserved rooms have no range, since their students are not chosen by name.
    """
    found = {}
    common = (place for place in places if place.room is not None and place.room not in office.reserved_rooms)
    for exam, own in groupby(common, key=lambda place: place.exam):
        rooms = [(room or 0, [each.student for each in run]) for room, run in groupby(own, key=lambda each: each.room)]
        if len(rooms) > 1:
            found[exam] = _ranges(office, rooms)
    return found


def _ranges(office: Office, rooms: Sequence[tuple[int, list[str]]]) -> list[NameRange]:
    """Return the range of names for each room of one exam, given each room with the students who sit there."""
    first, last = rooms[0][1][0], rooms[-1][1][-1]
    ends = [_outer_end(office, first, "A")]
    for (_, before), (_, after) in zip(rooms, rooms[1:]):
        ends += _border(office, before[-1], after[0])
    ends.append(_outer_end(office, last, "Z"))
    ranges = []
    for (room, students), start, end in zip(rooms, ends[::2], ends[1::2]):
        words = start if start == end else f"{start} to {end}" if start and end else ""
        words = words or (f"up to {end}" if end else f"from {start}")
        names_a_student = _spells_out(office, students[0], start) or _spells_out(office, students[-1], end)
        ranges.append(NameRange(room, words, names_a_student))
    return ranges


def _outer_end(office: Office, student: str, letter: str) -> str:
    """Return the "A" that opens an exam's first range of surnames, or the "Z" that closes its last.

    `letter` is the label to use, and `student` is the exam's first or last student. The label is "" if the student is
    not listed under a name from A to Z.
    """
    is_in_alphabet = "a" <= sortable(filed_under(office, student))[:1] <= "z"
    return letter if office.student(student).name and is_in_alphabet else ""


def _border(office: Office, last: str, first: str) -> list[str]:
    """Return the labels at which one room's range of names ends and the next begins, such as "K" and "L".

    They are the shortest labels that tell the last student of one room from the first student of the next.
    """
    surnames = [filed_under(office, student) for student in (last, first)]
    if not (office.student(last).name and office.student(first).name):
        return surnames  # a part of an ID would not say where it sorts
    if sortable(surnames[0]) != sortable(surnames[1]):
        return _shortest(*surnames)
    given = [given_name(office, student) for student in (last, first)]
    if sortable(given[0]) != sortable(given[1]):
        return [f"{surname}, {start}".rstrip(", ") for surname, start in zip(surnames, _shortest(*given))]
    return [f"{office.student(student).name} ({student})" for student in (last, first)]


def _shortest(earlier: str, later: str) -> list[str]:
    """Return the shortest beginnings that tell two names apart: Kane and Kozak give `Ka` and `Ko`.

    A number is never cut.
    """
    shared = len(list(takewhile(lambda pair: pair[0] == pair[1], zip(sortable(earlier), sortable(later)))))

    def beginning(name: str) -> str:
        for length in range(1, len(name)):
            if len(sortable(name[:length])) > shared and name[length - 1].isalpha():
                return name[:length]
        return name

    start = beginning(earlier)
    is_a_prefix = shared == len(sortable(earlier)) and earlier  # "to Li" alone would seem to take in Lim
    return [f"{start} (exactly)" if is_a_prefix else start, beginning(later)]


def _spells_out(office: Office, student: str, label: str) -> bool:
    """Return whether the label of a range of names reveals a student's ID or full name."""
    name = office.student(student).name
    words = set(label.replace(",", " ").split())
    return set(name.replace(",", " ").split()) <= words if name else bool(label)
