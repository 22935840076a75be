"""The dialog that makes the slots of an exam period from its first and last day, weekdays and sittings."""

from __future__ import annotations

import datetime
import tkinter as tk
from collections.abc import Callable, Sequence
from tkinter import ttk

from csp.errors import excerpt
from gui import theme
from gui.dialog import Dialog
from gui.grid.table import GridTable
from vc.gui.timetable.date_order import DateOrder
from vc.timetable.office import MOST_SLOTS, UNLIMITED, Slot
from vc.timetable.tables.clock import span_in
from vc.timetable.tables.dates import DAY_FIRST, date_in, is_ambiguous, order_of
from vc.timetable.tables.declared import columns_in

TITLE = "Exam Period"
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_WORKDAYS = range(5)
_USUAL_SITTINGS = ("09:00-12:00", "14:00-17:00")
_USUAL_LENGTH = datetime.timedelta(days=11)  # from a Monday to the Friday of the next week
_SITTING_BOXES = 6
_BOXES_ACROSS = 3


class PeriodDialog(Dialog):
    """A dialog that asks for the days and times of the exam period, and counts the slots as the user types.

    On OK, `take` is called with the table of slots. The dialog starts from the period of the given slots, if they have
    dates.
    """

    def __init__(
        self, root: tk.Tk, slots: Sequence[Slot], order: tk.StringVar, take: Callable[[GridTable], object]
    ) -> None:
        super().__init__(root, TITLE, "When are the exams?", width=500)
        self._order, self._take = order, take
        dates = [slot.date for slot in slots if slot.date]
        today = datetime.date.today()
        monday = today + datetime.timedelta(days=7 - today.weekday())
        self.first = tk.StringVar(self, str(min(dates, default=monday)))
        self.last = tk.StringVar(self, str(max(dates, default=monday + _USUAL_LENGTH)))
        used = {date.weekday() for date in dates} or _WORKDAYS
        self.weekdays = [tk.BooleanVar(self, day in used) for day in range(len(_WEEKDAYS))]
        spans = _spans_of(slots) or list(_USUAL_SITTINGS)
        self.sittings = [tk.StringVar(self, span) for span in spans + [""] * (_SITTING_BOXES - len(spans))]
        first_box = self._add_form()
        self.add(DateOrder(self.body, order, self._count))
        self.count = self.add_text("")
        self.count.configure(font=theme.BOLD)
        self.remark = self.add_text("")
        self.remark.configure(style="Quiet.TLabel")
        self._usual_remark = "They replace the present slots." if dates else "Edit > Slots can then take out a holiday."
        for variable in (self.first, self.last, *self.weekdays, *self.sittings):
            variable.trace_add("write", lambda *_: self._count())
        self._count()
        self.present(self._accept)
        first_box.selection_range(0, "end")
        first_box.focus_force()

    def _add_form(self) -> ttk.Entry:
        """Add the fields for the days, weekdays and sittings to the dialog, and return the first day's field."""
        self.add(form := ttk.Frame(self.body))
        gap = theme.px(self, 4)
        lines = [ttk.Frame(form) for _ in range(4)]
        for row, (label, line) in enumerate(zip(("First day", "Last day", "Weekdays", "Sittings"), lines)):
            ttk.Label(form, text=label).grid(row=row, column=0, sticky="nw", padx=(0, 4 * gap), pady=gap + 2)
            line.grid(row=row, column=1, sticky="w", pady=gap)
        boxes = [ttk.Entry(line, textvariable=day, width=16) for line, day in zip(lines, (self.first, self.last))]
        for box in boxes:
            box.pack()
        for name, is_used in zip(_WEEKDAYS, self.weekdays):
            ttk.Checkbutton(lines[2], text=name, variable=is_used).pack(side="left", padx=(0, gap))
        for number, sitting in enumerate(self.sittings):
            row, column = divmod(number, _BOXES_ACROSS)
            box = ttk.Entry(lines[3], textvariable=sitting, width=13)
            box.grid(row=row, column=column, padx=(0, 2 * gap), pady=(0, gap))
        return boxes[0]

    def _day(self, which: str, text: str) -> datetime.date:
        """Parse the typed text as the date of the exam period's first or last day.

        `which` says which of the two days is meant. Raise `ValueError` if the text is no date, or is ambiguous.
        """
        order = self._order.get() or order_of([self.first.get(), self.last.get()])
        try:
            if not order and is_ambiguous(text):
                raise ValueError(f"choose Day first or Month first for {excerpt(text)}")
            return date_in(text.strip(), order or DAY_FIRST).date
        except ValueError as error:
            raise ValueError(f"The {which} day: {error}.") from None

    def _days(self) -> list[datetime.date]:
        """Return the days that have exams. Raises `ValueError` if there are none."""
        first, last = self._day("first", self.first.get()), self._day("last", self.last.get())
        if last < first:
            raise ValueError("The last day is before the first.")
        if (last - first).days > len(_WEEKDAYS) * MOST_SLOTS:
            raise ValueError(f"The period is too long: there may be up to {MOST_SLOTS} slots.")
        used = [each.get() for each in self.weekdays]
        every_day = map(datetime.date.fromordinal, range(first.toordinal(), last.toordinal() + 1))
        days = [day for day in every_day if used[day.weekday()]]
        if not days:
            raise ValueError("None of the ticked weekdays is in the period.")
        return days

    def _times(self, doubts: list[str]) -> dict[datetime.time, int]:
        """Parse the typed exam times, such as `09:00-12:00`, into a dictionary from start time to minutes.

        Raise `ValueError` if a time is not valid. A warning is added to `doubts` for each time that the user may have
        meant otherwise.
        """
        times: dict[datetime.time, int] = {}
        for text in filter(None, (sitting.get().strip() for sitting in self.sittings)):
            try:
                start, minutes = span_in(text, doubts.append)
            except ValueError:
                minutes = None
            if not minutes:
                raise ValueError(f"Write the sitting {excerpt(text)} with its start and its end, as 09:00-12:00.")
            if start in times:
                raise ValueError(f"Two sittings start at {start:%H:%M}.")
            times[start] = minutes
        if not times:
            raise ValueError("Give the times of a sitting, as 09:00-12:00.")
        return dict(sorted(times.items()))

    def _count(self) -> GridTable | None:
        """Show how many slots the form gives and return their table, or show what is wrong and return None."""
        doubts: list[str] = []
        try:
            days, times = self._days(), self._times(doubts)
            count = len(days) * len(times)
            if count > MOST_SLOTS:
                raise ValueError(f"That makes {count:,} slots, and there may be up to {MOST_SLOTS}.")
        except ValueError as error:
            self.count.configure(text=str(error), foreground=theme.BAD)
            return None
        first, last = (f"{day:%a} {day.day} {day:%b %Y}" for day in (days[0], days[-1]))
        slots = f"{count} slot{'s' * (count > 1)}"
        self.count.configure(text=f"{slots}: {len(times)} a day, from {first} to {last}", foreground=theme.INK)
        self.remark.configure(text=f"Note: {doubts[0]}." if doubts else self._usual_remark)
        rows = tuple((str(day), f"{start:%H:%M}", str(minutes)) for day in days for start, minutes in times.items())
        return GridTable(tuple(column.name for column in columns_in("slots")), rows)

    def _accept(self) -> None:
        if table := self._count():
            self.destroy()
            self._take(table)


def _spans_of(slots: Sequence[Slot]) -> list[str]:
    """Return the times of day at which the slots run, each once, as `09:00-12:00`."""
    spans = {}
    for slot in slots:
        if slot.date and slot.start is not None and slot.minutes < UNLIMITED:
            end = datetime.datetime.combine(slot.date, slot.start) + datetime.timedelta(minutes=slot.minutes)
            spans[slot.start] = f"{slot.start:%H:%M}-{end:%H:%M}"
    return [spans[start] for start in sorted(spans)]
