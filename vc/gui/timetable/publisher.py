"""File > Publish, which asks for a folder, writes the timetable's pages and calendars, and reports them."""

from __future__ import annotations

import os
import subprocess
import sys
import tkinter as tk
from collections.abc import Callable
from dataclasses import replace
from tkinter import ttk

from astar.work import Work
from csp.gui.document import Host
from gui import theme
from gui.dialog import Dialog, show_error
from vc.gui.timetable.published import Published, published
from vc.gui.wording import first_of
from vc.timetable.office import Office, Timetable
from vc.timetable.reports.lists import flaws
from vc.timetable.reports.publishing import publish

_READERS = {
    "timetable.html": "Everyone: the exams by day",
    "doors.html": "Each room's door: who sits where",
    "students.html": "A slip for each student",
    "calendars/": "A calendar file for each student",
    "changes.html": "What moved, and whom to tell",
    "office.html": "The office: figures, and whom to look after",
}


class Publisher:
    """Writes a timetable's pages and calendars to a folder that the user chooses, and remembers what it wrote.

    `known` is the timetable that students were last told, if any. `folder` is offered first, and `done` is called after
    each publication.
    """

    def __init__(self, shell: Host, folder: str, known: Published | None, done: Callable[[], object]) -> None:
        self._shell, self._done = shell, done
        self.folder = folder
        self.known = known
        self._earlier = known  # the publication against which the changes in `known` were listed

    def ask(self, office: Office, timetable: Timetable) -> None:
        """Ask for a folder, and publish the timetable there, unless it leaves an exam out or breaks a rule."""
        root = self._shell.root
        if wrong := flaws(office, timetable):
            show_error(root, "Cannot publish yet", f"{first_of(wrong)} Press Run to mend the timetable.")
            return

        def browse() -> None:
            folder.set(self._shell.files.ask_for_folder("Publish in") or folder.get())

        def accept() -> None:
            if path := folder.get().strip():
                dialog.destroy()
                self._shell.files.saving.finish()
                self._shell.files.saving.start(self._write(os.path.expanduser(path), office, timetable))

        dialog = Dialog(root, "Publish", "Which folder should get the pages?", width=560)
        folder = tk.StringVar(dialog, self.folder)
        dialog.add(entry := ttk.Entry(dialog.body, textvariable=folder, width=60))
        dialog.add_text("The folder is made if need be. Pages that were published there before are replaced.")
        dialog.present(accept, {"Browse…": browse}, ok="Publish")
        entry.icursor("end")
        entry.xview_moveto(1)
        entry.focus_force()

    def _write(self, folder: str, office: Office, timetable: Timetable) -> Work[None]:
        window = self._shell.window
        window.tell("Publishing…")
        yield
        compared = _compared(office, self.known)
        before, now = self.known, published(compared, timetable)
        # To publish the same places again, as after a title was mended, must not drop the list of changes.
        if self.known and self.known.places == now.places:
            before = self._earlier
            compared = _compared(office, before)
            now = published(compared, timetable)
        try:
            names = yield from publish(folder, compared, timetable)
        except ValueError as error:
            window.tell("")
            self._shell.files.complain("Cannot publish", error)
            return
        self.folder, self._earlier, self.known = os.path.abspath(folder), before, now
        window.tell(f"Published in {self.folder}.")
        self._done()
        self._report(names)

    def _report(self, names: list[str]) -> None:
        dialog = Dialog(self._shell.root, "Published", "The timetable is published", theme.GOOD)
        dialog.add_text(self.folder)
        dialog.add_pairs({_READERS.get(name, name): name for name in names})
        dialog.add_text("Only timetable.html is for everyone. A double click opens a page, ready to print.")
        dialog.present(more={"Open the Folder": self.open_folder})

    def open_folder(self) -> None:
        """Show the folder of the last publication in the system's file manager."""
        try:
            if sys.platform == "win32":
                os.startfile(self.folder)
            else:
                subprocess.Popen(["open" if sys.platform == "darwin" else "xdg-open", self.folder])
        except OSError:
            show_error(self._shell.root, "Cannot open the folder", f"Please open it yourself. It is {self.folder}")


def _compared(office: Office, before: Published | None) -> Office:
    """Return a copy of the scheduling data `office` with an earlier published timetable to compare against.

    `before` is that publication. If it is None, no changes are reported.
    """
    return before.kept_in(office) if before else replace(office, kept=None, gone_rooms={}, kept_places={})
