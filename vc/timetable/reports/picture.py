"""The state of a search shown as an exam timetable, in which colors are slots and exams have rooms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from vc.drawing.picture import Picture
from vc.pins import slot_names
from vc.timetable.accepted import accepted_pairs
from vc.timetable.office import Office, Timetable, plain_office, rooms_in_words
from vc.timetable.search.scheduling import office_of
from vc.timetable.search.seating import seated
from vc.timetable.task import OfficeTask


class OfficePicture(Picture):
    """The data that is drawn for a timetable search: each exam's slot and rooms, and the clashes.

    The pins are not worked into its `office` as allowed slots, so that they remain pins.
    """

    has_office = True

    def __init__(self, task: OfficeTask, draft: Sequence[int] = ()) -> None:
        self.office = office_of(replace(task, pins={}))
        self.rooms: Timetable | None = self.office.stored  # the rooms that exams keep, if they are in the same slots
        self._accepted = accepted_pairs(self.office)
        super().__init__(task.graph, len(self.office.slots), task.pins, task.slots, draft)

    def timetable(self) -> Timetable:
        """Return the coloring that is being shown as a `Timetable`, with rooms found for its exams."""
        slots = [color - 1 for color in self.colors]
        if self.rooms and self.rooms.slots == slots:
            return self.rooms
        return seated(self.office, slots, self.rooms)

    def clashing(self, vertex: int, color: int) -> list[int]:
        """Return the exams that would clash with the exam `vertex` if it took the slot `color`.

        Two exams clash if they share a student and overlap in time. Exams whose clash with that exam the office has
        accepted are left out.
        """
        if color and self.office.has_overlaps:
            placed = (other for other in self.graph.neighbors[vertex] if self.colors[other])
            others = [each for each in placed if self.office.at_once(vertex, color - 1, each, self.colors[each] - 1)]
        else:
            others = super().clashing(vertex, color)
        return [other for other in others if (vertex, other) not in self._accepted]

    def accepted_edges(self) -> int:
        """Return how many pairs of exams clash in this picture with the user's approval.

        Two exams clash if they share both students and a slot.
        """
        colors, neighbors = self.colors, self.graph.neighbors
        return sum(1 for a, b in self._accepted if a < b and colors[a] == colors[b] != 0 and b in neighbors[a])

    def more_columns(self) -> dict[str, list[str]]:
        if not self.office.rooms:
            return {}
        return {"rooms": [rooms_in_words(self.office, seats) for seats in self.timetable().seats]}


def office_and_timetable(picture: Picture) -> tuple[Office, Timetable]:
    """Return the timetabling problem and the timetable that a picture shows.

    For a plain coloring, the problem has nothing but slots.
    """
    if isinstance(picture, OfficePicture):
        return picture.office, picture.timetable()
    office = plain_office(picture.graph, slot_names(picture.slots or ["Slot 1"], max(picture.k, 1)))
    return office, seated(office, [color - 1 for color in picture.colors], None)
