"""The window's document for an exam timetable, which is made from students' enrollments.

With dates, rooms or rules, the document holds those tables as an `Office`, and is shown as a calendar.
"""

from __future__ import annotations

import os
import tkinter as tk
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from csp.cli.options import whole
from csp.errors import InputError
from csp.gui.document import Host
from gui.commands import Command, Entry, Submenu
from gui.dialog import close_dialog
from gui.history import History
from vc.formats.pins import read_slots
from vc.gui.coloring_document import NO_GOAL, ColoringDocument
from vc.gui.columns import SlotColumns
from vc.gui.loaded import Loaded
from vc.gui.pinning import HandPlacement
from vc.gui.scene import ColoringScene
from vc.gui.stage import Stage
from vc.gui.timetable.calendar import Calendar
from vc.gui.timetable.drafts import NAMES, table_of
from vc.gui.timetable.editing import Editing
from vc.gui.timetable.guide import NextStep, NextStepBanner
from vc.gui.timetable.published import published_before, renumbered
from vc.gui.timetable.publisher import Publisher
from vc.gui.timetable.scene import OfficeScene
from vc.gui.wording import first_of
from vc.outputs import OUTPUTS, is_workbook
from vc.pins import slot_names
from vc.task import MAX_K, SPREAD, Task
from vc.timetable.accepted import accepted_clashes
from vc.timetable.office import NOWHERE, Office, Timetable, plain_office
from vc.timetable.reports.lists import flaws
from vc.timetable.reports.picture import OfficePicture, office_and_timetable
from vc.timetable.search.seating import seated
from vc.timetable.tables.asking import TABLES, is_a_table
from vc.timetable.tables.sheet import sheet_in
from vc.timetable.task import OfficeTask


class _Version(NamedTuple):
    """A snapshot of a timetable, kept so that an edit to one of its tables can be undone.

    The snapshot holds the tables, the slots, the pins and the rooms.
    """

    office: Office | None
    slots: list[str]
    k: int | None
    placements: History[HandPlacement]
    rooms: Timetable | None


class TimetableDocument(ColoringDocument):
    """An open exam timetable in the window, whose tables the user can edit, and which can be published."""

    mouse = (
        "Drag an exam to a slot to pin it there, or out of the slots to free it. While you drag, the students who "
        "would clash are named. In a calendar, click a slot to see its rooms."
    )

    def __init__(self, shell: Host, stage: Stage, loaded: Loaded, task: Task) -> None:
        super().__init__(shell, stage, loaded, task)
        self.office = self._saved_office = task.office if isinstance(task, OfficeTask) else None
        self.keeps = tk.BooleanVar(shell.root, True)
        self._rooms: Timetable | None = None  # the timetable as it was last on show, kept for its rooms
        if self.office:
            self.capacity = task.capacity or self.office.capacity
            self._rooms = self.office.kept or self.office.stored
        if self._rooms:
            self.pinning.history = History(
                HandPlacement(dict(task.pins), tuple(slot + 1 for slot in self._rooms.slots))
            )
        self._saved_timetable = self._rooms
        self._earlier: list[_Version] = []  # a snapshot from before each change to the tables
        self._undone: list[_Version] = []
        self.accepts_clashes = tk.BooleanVar(shell.root, bool(self.office and self.office.accepts_clashes))
        self.editing = Editing(shell, self.graph, self._present_office, self._set_office)
        if self.office is None:
            self.editing.book = self.graph.tables
        folder = os.path.join(os.path.dirname(os.path.abspath(loaded.path)), self.suggested_name())
        known = published_before(self.office) if self.office else None
        self.publisher = Publisher(shell, folder, known, self._note_published)
        self._published: tuple[Office | None, Timetable] | None = None  # what was on show at the last publication
        self.guide = NextStepBanner(shell.window.guide, self._steps())

    def open(self) -> None:
        self.stage.use_timetable(Calendar if self.office else SlotColumns)
        super().open()
        self.stage.shows_timetable.set(True)
        self.restyle()

    def close(self) -> None:
        self.guide.show(None)
        self.editing.close()
        for title in ("Publish", "Published"):
            close_dialog(self.shell.root, title)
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
        if self.publisher.known:
            office = replace(office, kept_places=self.publisher.known.places)
        return OfficeTask(**vars(task), office=office)

    def scene_for(self, task: Task) -> type[ColoringScene]:
        return OfficeScene if isinstance(task, OfficeTask) else ColoringScene

    def new_scene(self) -> ColoringScene:
        scene = super().new_scene()
        if isinstance(scene, OfficeScene):
            scene.next_steps = self._offers
        return scene

    def may_run(self) -> bool:
        """Apply what has been typed in the table editor, and return whether a search may start.

        A bad cell keeps the search from starting.
        """
        return self.editing.finish() and super().may_run()

    def drawn(self) -> None:
        super().drawn()
        picture = self.stage.coloring
        if isinstance(picture, OfficePicture) and picture.state is not None and picture.rooms:
            self._rooms = picture.rooms
        self._show_next_step()

    # The way to a published timetable.

    def _steps(self) -> dict[str, Callable[[], object]]:
        """Return a dictionary from button labels, such as "Publish…", to the functions that the buttons call.

        These buttons appear in the banner that tells the user what to do next.
        """
        return {
            **{f"{name.title()}…": partial(self.editing.edit, name) for name in NAMES},
            **dict.fromkeys(("Run Without Rooms", "Make the Timetable", "Mend the Timetable"), self.shell.run),
            "Set Up the Exam Period…": self.editing.ask_for_period,
            "Stop Now": lambda: self.shell.playback.stop(),
            "Accept the Clashes": self._accept_and_run,
            "Publish…": self.publish,
            "Open the Folder": self.publisher.open_folder,
            "Save Workbook…": self.save,
        }

    def _show_next_step(self) -> None:
        """Show in the banner what the user should do next, and close the Published dialog if it is out of date."""
        step, cause = self._next_step(), ""
        if step is NextStep.MEND:
            cause = first_of(flaws(*office_and_timetable(self.stage.coloring)))
        if step not in (NextStep.SAVE, NextStep.DONE):
            close_dialog(self.shell.root, "Published")
        self.guide.show(step, cause)

    def _next_step(self) -> NextStep | None:
        picture, player = self.stage.coloring, self.shell.playback.player
        if not (self.office and isinstance(picture, OfficePicture)):
            return NextStep.PERIOD
        if player.started and player.searching:
            return NextStep.SEARCHING if player.playing else NextStep.RUN
        if player.started and not self.scene.has_coloring():
            return NextStep.CLASHING if self._has_clashes_to_accept() else NextStep.FAILED
        if not any(picture.colors) and not self.office.has_dates:
            return NextStep.DATES
        if not any(picture.colors):
            return NextStep.RUN if self.office.rooms else NextStep.ROOMS
        timetable = picture.timetable()
        if flaws(picture.office, timetable):
            return NextStep.MEND
        if self._published != (self.office, timetable):
            return NextStep.PUBLISH
        return (
            NextStep.SAVE
            if self._saved_timetable != timetable or self.office is not self._saved_office
            else NextStep.DONE
        )

    def _offers(self) -> dict[str, Callable[[], object]]:
        """Return the buttons for the dialog that ends a run."""
        if self.scene.has_coloring():
            return {"Publish…": self.publish}
        return {"Accept the Clashes": self._accept_and_run} if self._has_clashes_to_accept() else {}

    def _has_clashes_to_accept(self) -> bool:
        office = self.office
        return bool(office and not office.accepts_clashes and accepted_clashes(replace(office, accepts_clashes=True)))

    def _switch_clashes(self) -> None:
        self._set_office(replace(self._present_office(), accepts_clashes=self.accepts_clashes.get()))

    def _accept_and_run(self) -> None:
        self.accepts_clashes.set(True)
        self._switch_clashes()
        self.shell.run()

    def publish(self) -> None:
        """Publish the timetable on show. A search that is under way is stopped, and its best timetable is taken."""
        if not self.editing.finish():
            return
        playback = self.shell.playback
        if playback.can_stop:
            playback.stop()
        if self.scene.has_coloring():
            playback.show_best()
        playback.announcer.withdraw()
        self.publisher.ask(*office_and_timetable(self.stage.snapshot()))

    def _note_published(self) -> None:
        assert self.publisher.known
        self.keeps.set(True)
        if isinstance(picture := self.stage.coloring, OfficePicture):  # so that a workbook gets the same seats
            picture.office = replace(picture.office, kept_places=self.publisher.known.places)
        self._published = self.office, self.publisher.known.timetable
        self._show_next_step()

    # The office's tables.

    def _record_version(self) -> _Version:
        if any(self.stage.coloring.colors):
            self.pinning.history.amend(HandPlacement(dict(self.pins), self.pinning.on_show()))
        return _Version(self.office, self.slots, self.k, self.pinning.history, self._rooms)

    def _show_version(self, version: _Version) -> None:
        self.office, self.slots, self.k, self.pinning.history, self._rooms = version
        self.accepts_clashes.set(bool(self.office and self.office.accepts_clashes))
        self.goal.set(SPREAD if self.goal.get() == SPREAD and self.k else NO_GOAL)
        self.colors_edges.set(False)
        self.stage.use_timetable(Calendar if self.office else SlotColumns)
        self.stage.shows_timetable.set(True)
        self.shell.rebuild_controls()
        self.shell.reset()

    def _undo(self) -> None:
        """Undo the latest change, whether that was a drag, a pin or a change to the tables."""
        if self.pinning.history.past:
            self.pinning.undo()
        else:
            self._undone.append(self._record_version())
            self._show_version(self._earlier.pop())

    def _redo(self) -> None:
        if self.pinning.history.future:
            self.pinning.redo()
        else:
            self._earlier.append(self._record_version())
            self._show_version(self._undone.pop())

    def _set_office(self, office: Office) -> None:
        """Replace the timetable's tables and settings, as a step that can be undone.

        `office` holds the new tables and settings. Exams stay in the slots that still exist.
        """
        self._earlier.append(self._record_version())
        self._undone = []
        if self.office and office.weights != self.office.weights and not self.publisher.known:
            self.keeps.set(False)  # while moves are avoided, the new weights could move no exam
        placement = self.pinning.history.present
        old, names = self.slots, [slot.name for slot in office.slots]
        if old != names:
            color_of = {color: names.index(name) + 1 for color, name in enumerate(old, 1) if name in names}
            draft = tuple(color_of.get(color, 0) for color in self.pinning.on_show())
            pins = {name: color_of[pin] for name, pin in self.pins.items() if isinstance(pin, int) and pin in color_of}
            placement = HandPlacement(dict(pins), draft if any(draft) else ())
        rooms = renumbered(self._rooms, self.office, office) if self.office and self._rooms else None
        self._show_version(_Version(office, names, len(names), History(placement), rooms))

    def _present_office(self) -> Office:
        return self.office or plain_office(
            self.graph, slot_names(self.slots or ["Slot 1"], self.k or self.stage.coloring.k or 1)
        )

    def _open_table(self, name: str) -> None:
        files = self.shell.files
        path = files.ask_to_open(f"Open the {name.title()}", [("Tables", ".csv .xlsx .txt")])
        if not path:
            return
        warnings: list[str] = []
        try:
            sheet = sheet_in(path, name, warnings.append)
            if name == "slots" and not is_a_table(sheet, self.office is not None):
                names = read_slots(path, MAX_K, files.warn)
                if not self.office:
                    self.slots = names
                    self._use_k(len(names))
                    return
                self.editing.put(name, table_of([["name", "penalty"], *([each] for each in names)]))
            else:
                sheet.tell_of_rows_left_out()
                self.editing.put(name, table_of(sheet.written()), warnings)
        except InputError as error:
            files.complain(f"Cannot open the {name}", error)

    def open_slots(self) -> None:
        self._open_table("slots")

    def _ask_most_per_day(self) -> None:
        def take(text: str) -> None:
            assert self.office
            self._set_office(replace(self.office, most_per_day=whole("the limit")(text) if text.strip() else None))

        question = "How many exams may a student have in a day? Leave it empty for no limit."
        self.ask_number("Most per Day", question, self.office.most_per_day if self.office else None, take)

    # Finding and saving.

    def find(self, text: str) -> None:
        """Highlight the exam that the text names, or all the exams of the student with that ID, and say when they are.
        """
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
        return super().is_unsaved or self.office is not self._saved_office or self.editing.is_changed

    def suggested_name(self) -> str:
        stem = self.loaded.stem
        return stem if "timetable" in stem.lower() else f"{stem}-timetable"

    def save(self) -> bool:
        if not self.editing.finish():
            return False
        self.export(".xlsx" if self.office else ".csv")
        self.shell.files.saving.finish()
        return not self.is_unsaved

    def saved(self, path: str) -> None:
        if is_workbook(path):
            self._saved_office = self.office
            self._saved_timetable = office_and_timetable(self.stage.coloring)[1]
            self.pinning.history.mark_saved()
            self._show_next_step()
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
        publish = Command("Publish…", self.publish, "Ctrl+P", lambda: self.office is not None)
        return [publish, *map(self.save_entry, outputs), *super().save_entries()]

    def edit_entries(self) -> list[Entry]:
        return [
            Command("Undo", self._undo, "Ctrl+Z", lambda: bool(self.pinning.history.past or self._earlier)),
            Command("Redo", self._redo, "Ctrl+Y", lambda: bool(self.pinning.history.future or self._undone)),
            None,
            Command("Find…", self.ask_to_find, "Ctrl+F"),
            None,
            Command("Exam Period…", self.editing.ask_for_period),
            *(Command(f"{name.title()}…", partial(self.editing.edit, name)) for name in NAMES),
        ]

    def menus(self) -> list[Submenu]:
        office = self.office
        if not office:
            return super().menus()
        goals: list[Entry] = [
            Command("Most per Day…", self._ask_most_per_day, enabled=lambda: office.has_dates),
            Command("Capacity…", self.ask_capacity),
            Command("Accept Clashes", self._switch_clashes, variable=self.accepts_clashes),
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
