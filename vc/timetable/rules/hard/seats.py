"""Each student has a seat, in a room that is open and that the exam may take."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from astar.work import Work
from vc.timetable.office import NOWHERE, Timetable
from vc.timetable.rules.rooms import occupancy, rooms_for, sittings
from vc.timetable.rules.rule import Fault, HardRule, Model


class Seats(HardRule):
    """`Seating` keeps it during the search."""

    needs_recount = False

    def allows(self, exam: int, slot: int) -> bool:
        office = self.office
        seats = [office.rooms[room].seats for room in rooms_for(office, exam) if slot not in office.rooms[room].closed]
        return not office.rooms or (bool(seats) and (max if office.competition else sum)(seats) >= office.sizes[exam])

    def faults(self, timetable: Timetable) -> Iterator[Fault]:
        office = self.office
        for exam, (slot, seats) in enumerate(zip(*timetable)) if office.rooms else ():
            is_seated = bool(seats) and sum(seats.values()) == office.sizes[exam]
            if slot != NOWHERE and (not is_seated or (office.competition and len(seats) > 1)):
                yield (exam,), f"{office.name(exam)} has no room in {office.slots[slot].name}"
            elif not set(seats) <= set(rooms_for(office, exam)):
                yield (exam,), f"{office.name(exam)} is in a room that it may not take"
        for (slot, number), sitting in sittings(timetable).items():
            if slot in office.rooms[number].closed:
                yield list(sitting), f"{office.rooms[number].name} is closed in {office.slots[slot].name}"
        for (slot, number), sitting in occupancy(office, timetable).items():
            if sum(sitting.values()) > office.rooms[number].seats:
                yield list(sitting), f"{office.rooms[number].name} is too full in {office.slots[slot].name}"

    def constrain(self, model: Model) -> Work[None]:
        office, network = self.office, model.network
        for slot in range(len(office.slots)) if office.rooms else ():
            # An exam from an overlapping slot may be in a room that is closed for this one.
            usable = sum(room.seats for room in office.rooms if slot not in room.closed or office.overlapping[slot])
            if usable < sum(office.sizes):
                network.add_constraint(model.load(slot) <= usable)
            yield
        if model.seats is None:
            return
        for exam, own in enumerate(model.seats):
            network.add_constraint(sum(own) == office.sizes[exam])
            if office.competition:
                network.add_constraint(sum(count > 0 for count in own) <= 1)
            for number, room in enumerate(office.rooms):
                if number not in rooms_for(office, exam):
                    network.add_constraint(own[number] == 0)
                elif room.closed:
                    network.add_constraint(model.at[exam].is_in(room.closed).implies(own[number] == 0))
            yield
        for slot, (number, room) in product(range(len(office.slots)), enumerate(office.rooms)):
            network.add_constraint(sum(model.taken(slot, number)) <= room.seats)
            yield
