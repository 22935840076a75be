"""Each student has a seat, in a room that is open and that the exam may take."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations, product

from astar.work import Work
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.rooms import occupancy, rooms_for, sittings
from vc.timetable.rules.rule import Fault, HardRule, ProofModel


class EnoughSeats(HardRule):
    """The rule that every student has a seat for as long as they write, in their reserved room if they have one.

    `Seating` keeps this rule during the search.
    """

    needs_recount = False

    def __init__(self, office: Office) -> None:
        super().__init__(office)
        self._attendance = attendance_of(office)

    def allows(self, exam: int, slot: int) -> bool:
        office, attendance = self.office, self._attendance
        for room, count in attendance.reserved_seats[exam].items():
            if slot in office.rooms[room].closed or count > office.rooms[room].seats:
                return False
        if not (office.rooms and attendance.needs_common_room(exam)):
            return True
        seats = [office.rooms[room].seats for room in rooms_for(office, exam) if slot not in office.rooms[room].closed]
        return bool(seats) and (max if office.competition else sum)(seats) >= attendance.common_sizes[exam]

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office, attendance = self.office, self._attendance
        occupied = occupancy(office, timetable)
        for exam, (slot, seats) in enumerate(zip(*timetable)) if office.rooms else ():
            common = attendance.common(seats)
            is_seated = bool(seats) and sum(common.values()) == attendance.common_sizes[exam]
            is_seated = is_seated and seats == {**common, **attendance.reserved_seats[exam]}
            if slot != NOWHERE and (not is_seated or (office.competition and len(common) > 1)):
                reason = "" if seats else self._reason(exam, slot, occupied)
                yield (exam,), f"{office.name(exam)} has no room in {office.dated_names[slot]}{reason}"
            elif not set(common) <= set(rooms_for(office, exam)):
                yield (exam,), f"{office.name(exam)} is in a room that it may not take"
        for (slot, number), sitting in sittings(timetable).items():
            if slot in office.rooms[number].closed:
                yield list(sitting), f"{office.rooms[number].name} is closed in {office.dated_names[slot]}"
        for (slot, number), sitting in occupied.items():
            if sum(sitting.values()) > office.rooms[number].seats:
                yield list(sitting), f"{office.rooms[number].name} is too full in {office.dated_names[slot]}"

    def _reason(self, exam: int, slot: int, occupied: Mapping[tuple[int, int], Mapping[int, int]]) -> str:
        """Return a phrase such as `: a student needs Lab, which is full`, to explain why an exam has no seats.

        The phrase is empty unless a reserved room is closed or full.
        """
        office, reserved = self.office, self._attendance.reserved_seats[exam]
        needs = [(covered, room, count) for covered in office.covers[exam][slot] for room, count in reserved.items()]
        for covered, number, count in [*needs, *self._attendance.held_in_extra_time(exam, slot, reserved)]:
            room = office.rooms[number]
            if slot in room.closed or count + sum(occupied.get((covered, number), {}).values()) > room.seats:
                return f": a student needs {room.name}, which is {'closed' if slot in room.closed else 'full'}"
        return ""

    def constrain(self, model: ProofModel) -> Work[None]:
        office, attendance, network = self.office, self._attendance, model.network
        common = {number: room for number, room in enumerate(office.rooms) if number not in office.reserved_rooms}
        for slot in range(len(office.slots)) if office.rooms else ():
            # An exam from an overlapping slot may be in a room that is closed for this one.
            is_run_into = office.overlapping[slot] or attendance.linked_slots[slot]
            usable = sum(room.seats for room in common.values() if slot not in room.closed or is_run_into)
            if usable < sum(attendance.common_sizes):
                network.add_constraint(model.load_in(slot, None) <= usable)
            for number in office.reserved_rooms:
                if office.rooms[number].seats < sum(own.get(number, 0) for own in attendance.reserved_seats):
                    network.add_constraint(model.load_in(slot, number) <= office.rooms[number].seats)
            yield
        if model.seats is None:
            return
        for exam, own in enumerate(model.seats):
            network.add_constraint(sum(own) == attendance.common_sizes[exam])
            if office.competition:
                network.add_constraint(sum(count > 0 for count in own) <= 1)
            for number, room in enumerate(office.rooms):
                if number not in rooms_for(office, exam):
                    network.add_constraint(own[number] == 0)
                elif room.closed:
                    network.add_constraint(model.at[exam].is_in(room.closed).implies(own[number] == 0))
            self._constrain_name_runs(model, exam)
            yield
        for slot, (number, room) in product(range(len(office.slots)), common.items()):
            network.add_constraint(sum(model.taken(slot, number)) <= room.seats)
            yield

    def _constrain_name_runs(self, model: ProofModel, exam: int) -> None:
        """Add constraints that divide an exam's students among its rooms in alphabetical ranges.

        Each room gets an unbroken run of students, in the order of names. The runs decide in which rooms the students
        with extra time sit.
        """
        if model.seats is None or model.firsts is None:
            return
        runs = list(zip(model.firsts[exam], model.seats[exam]))
        if not self._attendance.with_extra_time[exam]:
            for first, _ in runs:
                model.network.add_constraint(first == 0)
            return
        for first, count in runs:
            model.network.add_constraint(first + count <= self._attendance.common_sizes[exam])
            model.network.add_constraint((count == 0).implies(first == 0))
        for (first, count), (other_first, other_count) in combinations(runs, 2):
            model.network.add_constraint((first + count <= other_first) | (other_first + other_count <= first))
