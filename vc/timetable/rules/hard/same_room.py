"""The rule `same room`: two exams take the same room, in whatever slots."""

from __future__ import annotations

from astar.work import Work
from vc.timetable.office import Timetable
from vc.timetable.rules.attendance import attendance_of
from vc.timetable.rules.rule import PairRule, Pairs, ProofModel


class SameRoom(PairRule):
    """The rule that two given exams take the same room, though not necessarily in the same slot.

    If the exams are split over rooms, the smaller exam uses only rooms of the larger.
    """

    kind = "same room"
    words = ("same room as", "in the same room", "in the same room as", "same rooms", "same venue")
    demand = "in the same room as"

    def in_like_rooms(self) -> Pairs:
        return self.pairs

    def _smaller_first(self, exam: int, other: int) -> list[int]:
        return sorted((exam, other), key=attendance_of(self.office).common_sizes.__getitem__)

    def is_kept(self, exam: int, other: int, timetable: Timetable) -> bool:
        smaller, larger = self._smaller_first(exam, other)
        return timetable.seats[smaller].keys() - timetable.seats[larger].keys() <= self.office.reserved_rooms

    def constrain(self, model: ProofModel) -> Work[None]:
        if model.seats is None:
            return
        for pair in self.pairs:
            smaller, larger = self._smaller_first(*pair)
            for few, many in zip(model.seats[smaller], model.seats[larger]):
                model.network.add_constraint((few > 0).implies(many > 0))
            yield
