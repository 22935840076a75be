"""Enrollments as a document. With dates, rooms or rules they are an office's, and are shown as a calendar."""

from __future__ import annotations

import csv
import io
import tkinter as tk
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from csp.cli.options import whole
from csp.cli.printing import note
from csp.errors import InputError
from csp.formats.source import Source, Warn
from csp.gui.document import Host
from gui.commands import Command, Entry, Submenu
from gui.dialog import ask_text
from gui.history import History
from vc.formats.pins import read_slots
from vc.gui.coloring_document import NO_GOAL, ColoringDocument
from vc.gui.columns import SlotColumns
from vc.gui.loaded import Loaded
from vc.gui.notes import show_notes
from vc.gui.pinning import Placement
from vc.gui.scene import ColoringScene
from vc.gui.stage import Stage
from vc.gui.timetable.calendar import Calendar
from vc.gui.timetable.scene import OfficeScene
from vc.outputs import OUTPUTS, is_workbook
from vc.pins import slot_names
from vc.task import MAX_K, SPREAD, Task
from vc.timetable.office import NOWHERE, Office, Timetable, plain_office
from vc.timetable.reports.picture import OfficePicture
from vc.timetable.search.seating import seated
from vc.timetable.tables.asking import TABLES, is_a_table, with_table
from vc.timetable.tables.declared import help_for
from vc.timetable.tables.sheet import Sheet, sheet_in, sheet_of_text
from vc.timetable.tables.writing import inputs
from vc.timetable.task import OfficeTask


class TimetableDocument(ColoringDocument):
    mouse = (
        "Drag an exam to a slot to pin it there, or out of the slots to free it. While you drag, the students who "
        "would clash are named. In a calendar, click a slot to see its rooms."
    )

    def __init__(self, shell: Host, stage: Stage, loaded: Loaded, task: Task) -> None:
        super().__init__(shell, stage, loaded, task)
        self.office = self._saved_office = task.office if isinstance(task, OfficeTask) else None
        self.keeps = tk.BooleanVar(shell.root, True)
        self._rooms: Timetable | None = None  # as they were last seen
        if self.office:
            self.capacity = task.capacity or self.office.capacity
            self._rooms = self.office.kept or self.office.stored
        if self._rooms:
            self.pinning.history = History(Placement(dict(task.pins), tuple(slot + 1 for slot in self._rooms.slots)))

    def open(self) -> None:
        self.stage.use_timetable(Calendar if self.office else SlotColumns)
        super().open()
        self.stage.shows_timetable.set(True)
        self.restyle()

    def close(self) -> None:
        self.stage.use_timetable(SlotColumns)
        super().close()

    @property
    def is_for_watching(self) -> bool:
        return False

    @property
    def has_strategies(self) -> bool:
        return self.office is None

    def heading(self) -> str:
        return f"{self.title}, {f'{self.k} slots' if self.k else 'fewest slots'}"

    def task(self) -> Task:
        task = super().task()
        if not self.office or task.graph is not self.graph:
            return task
        draft = [
            color - 1 if color <= len(self.office.slots) else NOWHERE for color in self.pinning.history.present.draft
        ]
        start = seated(self.office, draft, self._rooms) if draft else None
        kept = _with_rooms_of(self._rooms, start) if start and self.keeps.get() else None
        office = replace(self.office, capacity=self.capacity, stored=start, kept=kept)
        return OfficeTask(**vars(task), office=office)

    def scene_for(self, task: Task) -> type[ColoringScene]:
        return OfficeScene if isinstance(task, OfficeTask) else ColoringScene

    def drawn(self) -> None:
        super().drawn()
        picture = self.stage.coloring
        if isinstance(picture, OfficePicture) and picture.state is not None and picture.rooms:
            self._rooms = picture.rooms

    # The office's tables.

    def _set_office(self, office: Office) -> None:
        """The exams stay in the slots that are still there."""
        old, names = self.slots, [slot.name for slot in office.slots]
        if old != names:
            color_of = {color: names.index(name) + 1 for color, name in enumerate(old, 1) if name in names}
            draft = tuple(color_of.get(color, 0) for color in self.pinning.on_show())
            pins = {name: color_of[pin] for name, pin in self.pins.items() if isinstance(pin, int) and pin in color_of}
            self.pinning.history = History(Placement(dict(pins), draft if any(draft) else ()))
        elif any(self.stage.coloring.colors):
            self.pinning.history.amend(Placement(dict(self.pins), self.pinning.on_show()))
        if self.office and self._rooms:
            self._rooms = _renumbered(self._rooms, self.office, office)
        self.office, self.slots, self.k = office, names, len(names)
        self.goal.set(SPREAD if self.goal.get() == SPREAD else NO_GOAL)
        self.colors_edges.set(False)
        self.stage.use_timetable(Calendar)
        self.stage.shows_timetable.set(True)
        self.shell.rebuild_controls()
        self.shell.reset()

    def _present_office(self) -> Office:
        return self.office or plain_office(
            self.graph, slot_names(self.slots or ["Slot 1"], self.k or self.stage.coloring.k or 1)
        )

    def _replace_table(self, name: str, sheet: Sheet) -> None:
        """All the tables are read again, since they name each other. Raises `InputError`."""
        self._set_office(with_table(self._present_office(), name, sheet))

    def _new_notes(self) -> Warn:
        """Return a function to which a table's reader can pass its warnings. The banner shows all that it is given."""
        notes: list[str] = []

        def warn(warning: str) -> None:
            note(warning)
            notes.append(warning)
            show_notes(self.shell.window, notes)

        return warn

    def _open_table(self, name: str) -> None:
        files = self.shell.files
        path = files.ask_to_open(f"Open the {name.title()}", [("Tables", ".csv .xlsx .txt")])
        if not path:
            return
        try:
            sheet = sheet_in(path, name, self._new_notes())
            if name == "slots" and not is_a_table(sheet, self.office is not None):
                names = read_slots(path, MAX_K, files.warn)
                if not self.office:
                    self.slots = names
                    self._use_k(len(names))
                    return
                sheet = sheet_of_text(sheet.source, name, _as_text([["name", "penalty"], *([each] for each in names)]))
            self._replace_table(name, sheet)
        except InputError as error:
            files.complain(f"Cannot open the {name}", error)

    def open_slots(self) -> None:
        self._open_table("slots")

    def _edit_table(self, name: str) -> None:
        def take(text: str) -> None:
            self._replace_table(name, sheet_of_text(Source(name, "CSV", self._new_notes()), name, text))

        ask_text(self.shell.root, name.title(), help_for(name), _as_text(inputs(self._present_office())[name]), take)

    def _ask_most_per_day(self) -> None:
        def take(text: str) -> None:
            assert self.office
            self._set_office(replace(self.office, most_per_day=whole("the limit")(text) if text.strip() else None))

        question = "How many exams may a student have in a day? Leave it empty for no limit."
        self.ask_number("Most per Day", question, self.office.most_per_day if self.office else None, take)

    # Finding and saving.

    def find(self, text: str) -> None:
        """An exam, or all the exams of a student."""
        students = {student.casefold(): student for student in self.graph.takers}
        student = students.get(text.strip().casefold())
        exams = list(self.graph.takers[student]) if student else [self.vertex_named(text, "exam or student")]
        picture = self.stage.coloring
        where = [
            f"{self.graph.names[exam]} in {picture.slot_name(color)}"
            if (color := picture.colors[exam])
            else f"{self.graph.names[exam]} (not placed)"
            for exam in exams
        ]
        self.shell.cursor.place = exams[0] if exams else None
        self.stage.point_out(exams)
        self.shell.playback.redraw()
        self.shell.window.tell(f"{student}: " * bool(student) + ", ".join(where) + ".")

    @property
    def is_unsaved(self) -> bool:
        return super().is_unsaved or self.office is not self._saved_office

    def save(self) -> bool:
        self.export(".xlsx" if self.office else ".csv")
        self.shell.files.saving.finish()
        return not self.is_unsaved

    def saved(self, path: str) -> None:
        if is_workbook(path):
            self._saved_office = self.office
            self.pinning.history.mark_saved()
        super().saved(path)

    # Menus.

    def open_entries(self) -> list[Entry]:
        return [
            *super().open_entries(),
            *(Command(f"Open {name.title()}…", partial(self._open_table, name)) for name in TABLES[1:]),
        ]

    def save_entries(self) -> list[Entry]:
        outputs = [output for output in OUTPUTS if output.is_for_timetables and output.suits(self.graph)]
        if self.office:
            outputs = [output._replace(key="Ctrl+S") if is_workbook(output.ending) else output for output in outputs]
        return [*map(self.save_entry, outputs), *super().save_entries()]

    def edit_entries(self) -> list[Entry]:
        return [
            *super().edit_entries(),
            None,
            *(Command(f"{name.title()}…", partial(self._edit_table, name)) for name in TABLES),
        ]

    def menus(self) -> list[Submenu]:
        office = self.office
        if not office:
            return super().menus()
        goals: list[Entry] = [
            Command("Most per Day…", self._ask_most_per_day, enabled=lambda: office.has_dates),
            Command("Capacity…", self.ask_capacity),
            None,
            Command("Move as Few Exams as Possible", self.shell.reset, variable=self.keeps),
            Command("Clear Pins", self.pinning.clear, enabled=lambda: bool(self.pins)),
        ]
        return [Submenu("Edit", self.edit_entries()), Submenu("Goal", goals)]

    def toolbar_menus(self) -> list[tuple[tk.StringVar, list[Entry]]]:
        return [] if self.office else super().toolbar_menus()


def _with_rooms_of(seen: Timetable | None, start: Timetable) -> Timetable:
    """Return the timetable `start`, with the rooms that each exam had when the user last saw it.

    A room that has been closed since then is kept too, so that the next search can report the change of room.
    """
    if seen is None:
        return start
    stayed = (old == new for old, new in zip(seen.slots, start.slots))
    seats = [old if has_stayed and old else new for has_stayed, old, new in zip(stayed, seen.seats, start.seats)]
    return Timetable(start.slots, seats)


def _renumbered(timetable: Timetable, old: Office, new: Office) -> Timetable:
    """Return the timetable in the numbers of the new office. An exam loses its rooms if one of them is gone."""
    slots = {slot.name: number for number, slot in enumerate(new.slots)}
    rooms = {room.name: number for number, room in enumerate(new.rooms)}
    named = ({old.rooms[room].name: count for room, count in seats.items()} for seats in timetable.seats)
    return Timetable(
        [NOWHERE if slot == NOWHERE else slots.get(old.slots[slot].name, NOWHERE) for slot in timetable.slots],
        [{rooms[name]: seats[name] for name in seats} if seats.keys() <= rooms.keys() else {} for seats in named],
    )


def _as_text(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()
