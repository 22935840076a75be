"""Remembers the timetable that was last published, so that the next publication can list what changed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from vc.timetable.office import NOWHERE, KeptPlace, Office, Timetable
from vc.timetable.places import places


class Published(NamedTuple):
    """A record of a published timetable, with the tables that it was made for and each student's seat.

    `places` is keyed by a student's ID and an exam's name.
    """

    office: Office
    timetable: Timetable
    places: Mapping[tuple[str, str], KeptPlace]

    def kept_in(self, office: Office) -> Office:
        """Return a copy of the scheduling data `office` that records this timetable as the last one published.

        Changes are then measured against this timetable. The office's slots and rooms may have changed since the
        publication.
        """
        names = {room.name for room in office.rooms}
        gone = dict(self.office.gone_rooms) if self.timetable is self.office.kept else {}
        for exam, seats in enumerate(self.timetable.seats):
            own = [self.office.rooms[room].name for room in seats]
            if not names.issuperset(own):
                gone[exam] = own
        kept = renumbered(self.timetable, self.office, office)
        return replace(office, kept=kept, gone_rooms=gone, kept_places=self.places)


def published(office: Office, timetable: Timetable) -> Published:
    """Return the `Published` record of a timetable, with the time, room and seat that each student is told."""
    told = {}
    for place in places(office, timetable):
        slot = office.slots[place.slot]
        room = "" if place.room is None else office.rooms[place.room].name
        end = place.end.time() if place.end else None
        told[place.student, office.name(place.exam)] = KeptPlace(slot.date, slot.start, end, room, place.seat)
    return Published(office, timetable, told)


def published_before(office: Office) -> Published | None:
    """Return the earlier timetable that the user supplied with the input, or None if there is none.

    That timetable came with the user's workbook or with `--keep`. It is taken to have been published, so that a later
    timetable is compared with it.
    """
    timetable = office.kept or office.stored
    if timetable is None:
        return None
    return Published(office, timetable, office.kept_places) if office.kept_places else published(office, timetable)


def renumbered(timetable: Timetable, old: Office, new: Office) -> Timetable:
    """Return the timetable with its slots and rooms numbered as in the tables of `new` instead of `old`.

    An exam loses its slot if that is gone, and all its rooms if one of them is gone.
    """
    slots = {slot.name: number for number, slot in enumerate(new.slots)}
    rooms = {room.name: number for number, room in enumerate(new.rooms)}
    named = ({old.rooms[room].name: count for room, count in seats.items()} for seats in timetable.seats)
    return Timetable(
        [NOWHERE if slot == NOWHERE else slots.get(old.slots[slot].name, NOWHERE) for slot in timetable.slots],
        [{rooms[name]: seats[name] for name in seats} if seats.keys() <= rooms.keys() else {} for seats in named],
    )
