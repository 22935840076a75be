"""A timetable as a calendar: days across, their slots below, and the rooms of one slot at the side."""

from __future__ import annotations

import tkinter as tk
from collections import defaultdict
from collections.abc import Iterable
from math import ceil
from tkinter import font

from astar.work import Work
from csp.drawing.viewport import Box
from gui import theme
from gui.canvases.scrolled import clipped
from vc.drawing.picture import PINNED, Picture
from vc.gui.canvases.columns_view import FOUND, Card
from vc.gui.columns import SlotColumns
from vc.timetable.moved import former_rooms
from vc.timetable.office import NOWHERE, UNLIMITED, Office, Timetable
from vc.timetable.reports.picture import OfficePicture
from vc.timetable.rules.hard import NoClash, faults_of
from vc.timetable.search.seating import seated

MOVED = "#d9730d"
_SIDE = 230  # pixels
_NARROWEST_DAY = 84
_MOST_FAULTS = 2  # in a tip or in the status line


class Calendar(SlotColumns):
    """`selected` is the slot whose rooms are on show."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.selected = 0
        self.faults: dict[int, str] = {}  # by exam
        self._timetable = Timetable([], [])
        self._former_rooms: dict[int, list[str]] = {}
        self._tried: dict[tuple[int, int], list[str]] = {}  # by exam and color, since a drag asks at every pixel

    def clear(self) -> None:
        super().clear()
        self.selected = 0
        self.found = ()

    def draw(self, picture: Picture, capacity: int | None) -> None:
        assert isinstance(picture, OfficePicture)
        self._picture = picture
        self._capacity = capacity
        self.selected = min(self.selected, picture.k - 1)
        self._timetable = picture.timetable()
        self._tried = {}
        self._former_rooms = former_rooms(picture.office, self._timetable)
        is_searching = picture.state is not None and picture.uncolored
        faults = [] if is_searching else faults_of(picture.office, self._timetable)
        self.faults = {exam: fault for exams, fault in reversed(faults) for exam in exams}
        self.paint()

    def bring_into_sight(self, card: int | None) -> None:
        if card is not None and card < len(self._picture.colors) and self._picture.colors[card]:
            self.selected = self._picture.colors[card] - 1
        super().bring_into_sight(card)

    def other_faults(self, vertex: int, color: int) -> list[str]:
        """Return what the check that turns cards red would say, with the exam in this slot."""
        picture = self._picture
        assert isinstance(picture, OfficePicture)
        if (vertex, color) not in self._tried:
            slots = list(self._timetable.slots)
            slots[vertex] = color - 1
            is_there = slots == self._timetable.slots
            tried = self._timetable if is_there else seated(picture.office, slots, picture.rooms)
            clashes = {fault for _, fault in NoClash(picture.office).faults(tried)}
            own = [fault for exams, fault in faults_of(picture.office, tried) if vertex in exams]
            self._tried[vertex, color] = [f"{fault}." for fault in own if fault not in clashes][:_MOST_FAULTS]
        return self._tried[vertex, color]

    def _paint(self) -> Work[None]:
        self.canvas.delete("all")
        self.cards, self.columns = {}, []
        if not isinstance(self._picture, OfficePicture):
            return
        office = self._picture.office
        width, height = self.room()
        side = min(theme.px(self, _SIDE), width // 3)
        self._line = font.nametofont(theme.SMALL).metrics("linespace") + theme.px(self, 3)
        self._exams: dict[int, list[int]] = defaultdict(list)
        for exam in sorted(
            range(len(office.exams)), key=lambda exam: (not self._stands_out(exam), -office.sizes[exam])
        ):
            self._exams[self._timetable.slots[exam]].append(exam)
        self.columns = [(0, 0, 0, 0)] * len(office.slots)
        bottom = yield from self._draw_days(office, width - side, height)
        self.reach_down_to(
            max(bottom, self._draw_side(office, width - side + theme.px(self, 8), width + theme.px(self, 6)))
        )

    def _stands_out(self, exam: int) -> bool:
        return exam in self.found or exam in self.faults or self._has_changed(exam)

    def _has_changed(self, exam: int) -> bool:
        return self._picture.has_moved(exam) or exam in self._former_rooms

    def _draw_days(self, office: Office, width: int, height: int) -> Work[float]:
        """The days fill the height, in as few bands as their width allows."""
        days: dict[int, list[int]] = {}
        for slot in sorted(range(len(office.slots)), key=office.rank.__getitem__):
            days.setdefault(office.day[slot], []).append(slot)
        gap, line = theme.px(self, 4), self._line
        bands = ceil(len(days) / max(width // theme.px(self, _NARROWEST_DAY), 1))
        across = ceil(len(days) / bands)
        rows = max(map(len, days.values()))
        step = (width - gap) / across
        tall = max(((height - gap) / bands - 1.5 * line) / rows, line + 2 * gap)
        for place, slots in enumerate(days.values()):
            left = gap + place % across * step
            top = gap + place // across * (1.5 * line + rows * tall)
            if date := office.slots[slots[0]].date:
                title = clipped(f"{date:%a} {date.day} {date:%b}", step - gap, font.nametofont(theme.BOLD))
                self.canvas.create_text(
                    left + gap, top + 0.75 * line, text=title, anchor="w", font=theme.BOLD, fill=theme.INK
                )
            for row, slot in enumerate(slots):
                y = top + 1.5 * line + row * tall
                self._draw_slot(office, slot, (left, y, left + step - gap, y + tall - gap))
            yield
        return bands * (1.5 * line + rows * tall)

    def _draw_slot(self, office: Office, slot: int, box: Box) -> None:
        canvas, line, exams = self.canvas, self._line, self._exams[slot]
        left, top, right, bottom = self.columns[slot] = box
        is_selected = slot == self.selected
        paper = FOUND if any(exam in self.found for exam in exams) else theme.PAPER
        outline = (
            theme.ACCENT if is_selected else theme.BAD if any(exam in self.faults for exam in exams) else theme.RULE
        )
        canvas.create_rectangle(box, fill=paper, outline=outline, width=1 + is_selected)
        name, date, start, *_ = office.slots[slot]
        fitting = max(int((bottom - top - 4) // line) - 1, 0)
        count = f"{len(exams)}" if len(exams) > fitting else ""
        title = clipped(
            f"{start:%H:%M}" if date and start is not None else name,
            right - left - 10 - 8 * len(count),
            font.nametofont(theme.SMALL),
        )
        canvas.create_text(left + 5, top + 2 + line / 2, text=title, anchor="w", font=theme.SMALL, fill=theme.QUIET)
        canvas.create_text(right - 5, top + 2 + line / 2, text=count, anchor="e", font=theme.SMALL, fill=theme.ACCENT)
        for row, exam in enumerate(exams[:fitting], 1):
            self._draw_exam(exam, office.sizes[exam], left + 3, right - 3, top + 2 + row * line)

    def _draw_exam(self, exam: int, seats: int, left: float, right: float, top: float) -> None:
        picture = self._picture
        box = (left, top, right, top + self._line - 2)
        self._draw_card(
            Card(exam, str(picture.graph.names[exam]), seats, picture.role(exam) == PINNED, exam in self.faults), box
        )
        if self._has_changed(exam) or exam in self.found:
            self.canvas.create_rectangle(box, outline=theme.INK if exam in self.found else MOVED, width=2)

    def _draw_side(self, office: Office, left: float, right: float) -> float:
        """The selected slot, room by room, and then the exams that have no slot."""
        line, slot, seats = self._line, self.selected, self._timetable.seats
        y = 0.4 * line

        def heading(text: str, note: str, face: str = theme.SMALL) -> None:
            nonlocal y
            y += 0.4 * line
            text = clipped(text, right - left - 8 * len(note), font.nametofont(face))
            self.canvas.create_text(left, y + line / 2, text=text, anchor="w", font=face, fill=theme.INK)
            self.canvas.create_text(right, y + line / 2, text=note, anchor="e", font=theme.SMALL, fill=theme.QUIET)
            y += 1.1 * line

        def listed(exams: Iterable[tuple[int, int]]) -> None:
            nonlocal y
            for exam, count in exams:
                self._draw_exam(exam, count, left, right, y)
                y += line

        # An exam that began in an earlier slot keeps its seats until it ends.
        earlier = [(exam, own) for own in sorted(office.overlapping[slot]) for exam in self._exams[own]]
        running = self._exams[slot] + [exam for exam, own in earlier if slot in office.covers[exam][own]]
        heading(office.slots[slot].name, "", theme.BOLD)
        for number, room in enumerate(office.rooms):
            sitting = [(exam, seats[exam][number]) for exam in running if number in seats[exam]]
            if sitting or len(office.rooms) <= 15:
                taken = f"{sum(count for _, count in sitting):,}" + f" of {room.seats:,}" * (room.seats < UNLIMITED)
                heading(room.name, "closed" if slot in room.closed else taken)
                listed(sitting)
        if (roomless := [(exam, office.sizes[exam]) for exam in self._exams[slot] if not seats[exam]]) and office.rooms:
            heading("Without a room", "")
        listed(roomless)
        if unplaced := self._exams[NOWHERE]:
            y += line / 2
            heading(f"Not placed: {len(unplaced):,}", "", theme.BOLD)
            listed((exam, office.sizes[exam]) for exam in unplaced[:200])
        return y + line

    def _card_at(self, event: tk.Event[tk.Canvas]) -> int | None:
        """An exam may be drawn twice, in its slot and at the side."""
        x, y = self.at(event)
        tags = (tag for item in self.canvas.find_overlapping(x, y, x, y) for tag in self.canvas.gettags(item))
        return next((int(tag[5:]) for tag in tags if tag.startswith("card:")), None)

    def _press(self, event: tk.Event[tk.Canvas]) -> None:
        super()._press(event)
        if self._held is None and (slot := self._column_at(event)) is not None:
            self.selected = slot
            self.paint()

    def _describe(self, vertex: int) -> str:
        picture = self._picture
        moved = f" It was in {picture.slot_name(picture.before[vertex])}." if picture.has_moved(vertex) else ""
        if vertex in self._former_rooms:
            moved += f" It had {' and '.join(self._former_rooms[vertex])}."
        return super()._describe(vertex) + moved
