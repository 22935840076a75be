"""Draws an office's timetable as a calendar, on the window's canvas or a picture to be saved."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime, timedelta
from math import ceil

from astar.work import Work
from csp.drawing.inks import ACCENT, BAD, INK, PAPER, QUIET, RULE
from csp.drawing.ruler import Ruler
from csp.drawing.surface import Surface
from csp.drawing.viewport import Box, Point
from vc.drawing.columns_painter import FOUND, Card, CardPainter
from vc.drawing.frame import Frame
from vc.drawing.picture import PINNED, Picture
from vc.timetable.moved import former_rooms
from vc.timetable.office import NOWHERE, UNLIMITED, Office, Timetable, rooms_in_words
from vc.timetable.reports.picture import OfficePicture
from vc.timetable.rules.hard import faults_of

MOVED = "#d9730d"
_SIDE = 230  # the width of the side panel, in pixels
_NARROWEST_DAY = 84
_DAYS_ACROSS_A_PAGE = 7
_MOST_UNPLACED = 200  # exams that are listed in the window
_MOST_EMPTY_ROOMS = 15  # with more rooms, only those in use are listed


class CalendarPainter(CardPainter):
    """A painter that draws a timetable as a calendar, with a column for each day and a box for each slot.

    The rooms of the `selected` slot are listed at the side. With `is_whole`, no slot is selected, each slot is tall
    enough for all its exams, and the side lists only the exams that have no slot.
    """

    def __init__(self, surface: Surface, ruler: Ruler, frame: Frame, is_whole: bool = False) -> None:
        super().__init__(surface, ruler, frame, is_whole)
        self.selected = 0
        self.faults: dict[int, str] = {}  # by exam, what is wrong with its place
        self.timetable = Timetable([], [])
        self.former_rooms: dict[int, list[str]] = {}  # by exam, if its rooms differ from the published ones
        self._picture: OfficePicture | None = None

    def take(self, picture: Picture) -> bool:
        assert isinstance(picture, OfficePicture)
        self._picture = picture
        self.selected = min(self.selected, picture.k - 1)
        self.timetable = picture.timetable()
        self.former_rooms = former_rooms(picture.office, self.timetable)
        is_searching = picture.state is not None and picture.uncolored
        faults = [] if is_searching else faults_of(picture.office, self.timetable)
        self.faults = {exam: fault for exams, fault in reversed(faults) for exam in exams}
        return True

    def describe(self, picture: Picture, exam: int) -> str:
        assert isinstance(picture, OfficePicture)
        rooms = rooms_in_words(picture.office, self.timetable.seats[exam])
        caption = self._caption(picture.office, exam)
        return "; ".join(filter(None, [super().describe(picture, exam), caption, rooms, self.faults.get(exam)]))

    def natural_extent(self) -> Point:
        assert self._picture
        office = self._picture.office
        widths = [self._card_width(name, size) for name, size in zip(office.graph.names, office.sizes)]
        widths += [self._measure(self._slot_title(office, slot))[0] for slot in range(len(office.slots))]
        step = ceil(max([_NARROWEST_DAY, *widths])) + self._px(16)
        across = self._across(len(_days(office)), _DAYS_ACROSS_A_PAGE)
        return across * step + self._px(4) + self._px(_SIDE) * (NOWHERE in self.timetable.slots), 0

    def paint(self) -> Work[float]:
        self._clear()
        if self._picture is None:
            return 0
        office = self._picture.office
        width, height = self._frame.extent
        self._line = self._measure("0")[1] + self._px(3)
        self._exams: dict[int, list[int]] = defaultdict(list)  # by slot
        exams = range(len(office.exams))
        for exam in sorted(exams, key=lambda exam: (not self._stands_out(exam), -office.sizes[exam])):
            self._exams[self.timetable.slots[exam]].append(exam)
        self.columns = [(0, 0, 0, 0)] * len(office.slots)
        if self._is_whole:
            side: float = self._px(_SIDE) * bool(self._exams[NOWHERE])
        else:
            side = min(self._px(_SIDE), width // 3)
        right = width - self._px(6)
        bottom = yield from self._draw_days(office, width - side, height)
        return max(bottom, self._draw_side(office, width - side + self._px(8), right))

    def _stands_out(self, exam: int) -> bool:
        return exam in self.found or exam in self.faults or self._has_changed(exam)

    def _has_changed(self, exam: int) -> bool:
        assert self._picture
        return self._picture.has_moved(exam) or exam in self.former_rooms

    def _draw_days(self, office: Office, width: float, height: float) -> Work[float]:
        """Draw the days side by side, wrapping to new rows as the width requires, and return the y of the lower edge.
        """
        days = _days(office)
        gap, line = self._px(4), self._line
        most = _DAYS_ACROSS_A_PAGE if self._is_whole else max(int(width // self._px(_NARROWEST_DAY)), 1)
        across = self._across(len(days), most)
        bands = ceil(len(days) / across)
        step = (width - gap) / across
        rows = max(map(len, days))
        shared = max(((height - gap) / bands - 1.5 * line) / rows, line + 2 * gap)  # so that the days fill the height
        top: float = gap
        for start in range(0, len(days), across):
            band = days[start : start + across]
            heights = [self._row_height(band, row) if self._is_whole else shared for row in range(rows)]
            for place, slots in enumerate(band):
                left = gap + place * step
                if date := office.slots[slots[0]].date:
                    title = self._clip(f"{date:%a} {date.day} {date:%b}", step - gap, heading=True)
                    self._write(left + gap, top + 0.75 * line, title, "w", heading=True)
                y = top + 1.5 * line
                for slot, tall in zip(slots, heights):
                    self._draw_slot(office, slot, (left, y, left + step - gap, y + tall - gap))
                    y += tall
                yield
            top += 1.5 * line + sum(heights)
        return top - gap

    def _row_height(self, band: list[list[int]], row: int) -> float:
        """Return the height of one row of slots in the calendar, enough for the slot with the most exams.

        The row has slot number `row` of each day in `band`, the days that are drawn side by side.
        """
        counts = [len(self._exams[slots[row]]) for slots in band if row < len(slots)]
        return (max(counts) + 1) * self._line + self._px(10) if counts else 0

    @staticmethod
    def _slot_title(office: Office, slot: int) -> str:
        name, date, start, *_ = office.slots[slot]
        return f"{start:%H:%M}" if date and start is not None else name

    def _draw_slot(self, office: Office, slot: int, box: Box) -> None:
        line, exams = self._line, self._exams[slot]
        left, top, right, bottom = self.columns[slot] = box
        is_selected = slot == self.selected and not self._is_whole
        paper = FOUND if any(exam in self.found for exam in exams) else PAPER
        outline = ACCENT if is_selected else BAD if any(exam in self.faults for exam in exams) else RULE
        self._surface.create_rectangle(*box, fill=paper, outline=outline, width=1 + is_selected)
        fitting = max(int((bottom - top - 4) // line) - 1, 0)
        count = f"{len(exams)}" if len(exams) > fitting else ""
        title = self._clip(self._slot_title(office, slot), right - left - 10 - 8 * len(count))
        self._write(left + 5, top + 2 + line / 2, title, "w", QUIET)
        if count:
            self._write(right - 5, top + 2 + line / 2, count, "e", ACCENT)
        for row, exam in enumerate(exams[:fitting], 1):
            self._draw_exam(exam, office.sizes[exam], left + 3, right - 3, top + 2 + row * line)

    def _draw_exam(self, exam: int, seats: int, left: float, right: float, top: float) -> None:
        picture = self._picture
        assert picture
        box = (left, top, right, top + self._line - 2)
        name = str(picture.graph.names[exam])
        self._draw_card(Card(exam, name, seats, picture.role(exam) == PINNED, exam in self.faults), box)
        if self._has_changed(exam) or exam in self.found:
            self._surface.create_rectangle(*box, outline=INK if exam in self.found else MOVED, width=2)

    def _draw_side(self, office: Office, left: float, right: float) -> float:
        """Draw the side panel of the selected slot's rooms and the unplaced exams, and return its lowest y."""
        line = self._line
        y = 0.4 * line

        def heading(text: str, note: str = "", bold: bool = False) -> None:
            nonlocal y
            y += 0.4 * line
            self._write(left, y + line / 2, self._clip(text, right - left - 8 * len(note), bold), "w", heading=bold)
            if note:
                self._write(right, y + line / 2, note, "e", QUIET)
            y += 1.1 * line

        def listed(exams: Iterable[tuple[int, int]]) -> None:
            nonlocal y
            for exam, count in exams:
                self._draw_exam(exam, count, left, right, y)
                y += line
                if caption := self._caption(office, exam):
                    self._write(left + 4, y + line / 2 - 2, self._clip(caption, right - left - 4), "w", QUIET)
                    y += line

        if not self._is_whole:
            heading(office.slots[self.selected].name, bold=True)
            for title, note, exams in self._rooms(office, self.selected):
                if title:
                    heading(title, note)
                listed(exams)
        if unplaced := self._exams[NOWHERE]:
            y += line / 2
            heading(f"Not placed: {len(unplaced):,}", bold=True)
            listed((exam, office.sizes[exam]) for exam in unplaced[: None if self._is_whole else _MOST_UNPLACED])
        return y + line

    def _caption(self, office: Office, exam: int) -> str:
        """Return an exam's end time and title for the side panel, such as `until 11:00 · Algebra`.

        A part that is unknown is left out.
        """
        slot, end = self.timetable.slots[exam], ""
        if slot != NOWHERE and (start := office.slots[slot].start) is not None:
            minutes = office.exams[exam].minutes or office.slots[slot].minutes
            if minutes < UNLIMITED:
                end = f"until {datetime.combine(datetime.min, start) + timedelta(minutes=minutes):%H:%M}"
        return " · ".join(filter(None, [end, office.title(exam)]))

    def _rooms(self, office: Office, slot: int) -> Iterable[tuple[str, str, list[tuple[int, int]]]]:
        """Yield, for each room in a slot, the room's name, how full it is, and its exams with their seat counts.

        The exams that have no room come last, as if in one more room.
        """
        seats = self.timetable.seats
        # An exam that began in an earlier slot keeps its seats until it ends.
        earlier = [(exam, own) for own in sorted(office.overlapping[slot]) for exam in self._exams[own]]
        running = self._exams[slot] + [exam for exam, own in earlier if slot in office.covers[exam][own]]
        for number, room in enumerate(office.rooms):
            sitting = [(exam, seats[exam][number]) for exam in running if number in seats[exam]]
            if sitting or len(office.rooms) <= _MOST_EMPTY_ROOMS:
                taken = f"{sum(count for _, count in sitting):,}" + f" of {room.seats:,}" * (room.seats < UNLIMITED)
                yield room.name, "closed" if slot in room.closed else taken, sitting
        if roomless := [(exam, office.sizes[exam]) for exam in self._exams[slot] if not seats[exam]]:
            yield "Without a room" if office.rooms else "", "", roomless


def _days(office: Office) -> list[list[int]]:
    """Return the slots of each day, all in the order of time."""
    days: dict[int, list[int]] = {}
    for slot in sorted(range(len(office.slots)), key=office.rank.__getitem__):
        days.setdefault(office.day[slot], []).append(slot)
    return list(days.values())
