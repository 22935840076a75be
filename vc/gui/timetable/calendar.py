"""Shows a timetable as a calendar: days across, their slots below, and the rooms of one slot at the side."""

from __future__ import annotations

import tkinter as tk

from vc.drawing.picture import Picture
from vc.gui.columns import SlotColumns
from vc.timetable.reports.calendar_painter import CalendarPainter
from vc.timetable.reports.picture import OfficePicture
from vc.timetable.rules.hard import NoClash, faults_of
from vc.timetable.search.seating import seated

_MOST_FAULTS = 2  # in a tip or in the status line


class Calendar(SlotColumns):
    """A canvas that shows an exam timetable as a calendar, in which a click on a slot shows its rooms."""

    painter_class = CalendarPainter
    sheet: CalendarPainter

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self._tried: dict[tuple[int, int], list[str]] = {}  # by exam and color, since a drag asks at every pixel

    @property
    def faults(self) -> dict[int, str]:
        """What is wrong with the place of each exam that breaks a rule, by the exam's vertex."""
        return self.sheet.faults

    def clear(self) -> None:
        super().clear()
        self.sheet.selected = 0
        self.sheet.found = ()

    def draw(self, picture: Picture) -> None:
        self._tried = {}
        super().draw(picture)

    def bring_into_sight(self, card: int | None) -> None:
        if card is not None and card < len(self._picture.colors) and self._picture.colors[card]:
            self.sheet.selected = self._picture.colors[card] - 1
        super().bring_into_sight(card)

    def other_faults(self, vertex: int, color: int) -> list[str]:
        """Return sentences that say which rules an exam would break in the given time slot.

        Only the first few rules are reported, and clashes are left out. The same check turns cards red.
        """
        picture = self._picture
        assert isinstance(picture, OfficePicture)
        if (vertex, color) not in self._tried:
            shown = self.sheet.timetable
            slots = list(shown.slots)
            slots[vertex] = color - 1
            is_there = slots == shown.slots
            tried = shown if is_there else seated(picture.office, slots, picture.rooms)
            clashes = {fault for _, fault in NoClash(picture.office).faults(tried)}
            own = [fault for exams, fault in faults_of(picture.office, tried) if vertex in exams]
            self._tried[vertex, color] = [f"{fault}." for fault in own if fault not in clashes][:_MOST_FAULTS]
        return self._tried[vertex, color]

    def _card_at(self, event: tk.Event[tk.Canvas]) -> int | None:
        """Return the exam whose card is under the mouse, or None.

        This goes by the canvas's tags, since an exam may be drawn twice: in its slot, and among the rooms at the side.
        """
        x, y = self.at(event)
        tags = (tag for item in self.canvas.find_overlapping(x, y, x, y) for tag in self.canvas.gettags(item))
        return next((int(tag[5:]) for tag in tags if tag.startswith("card:")), None)

    def _press(self, event: tk.Event[tk.Canvas]) -> None:
        super()._press(event)
        if self._held is None and (slot := self._column_at(event)) is not None:
            self.sheet.selected = slot
            self.paint()

    def _describe(self, vertex: int) -> str:
        picture = self._picture
        moved = f" It was in {picture.slot_name(picture.before[vertex])}." if picture.has_moved(vertex) else ""
        if vertex in self.sheet.former_rooms:
            moved += f" It had {' and '.join(self.sheet.former_rooms[vertex])}."
        return super()._describe(vertex) + moved
