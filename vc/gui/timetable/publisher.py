"""File > Publish: asks for a folder, writes the pages and calendars in slices, and says what it wrote."""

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
from vc.timetable.office import NOWHERE, Office, Timetable
from vc.timetable.reports.publishing import publish
from vc.timetable.rules.hard import faults_of

_READERS = {
    "timetable.html": "Everyone: the exams by day",
    "doors.html": "Each room's door: who sits where",
    "students.html": "A slip for each student",
    "calendars": "A calendar file for each student",
    "changes.html": "What moved, and whom to tell",
    "office.html": "The office: figures, and whom to look after",
}


class Publisher:
    """Publishes a document's timetables. `latest` is the one that students know, if any.

    `folder` is offered first, and `done` is called after each publication.
    """

    def __init__(self, shell: Host, folder: str, latest: Published | None, done: Callable[[], object]) -> None:
        self._shell, self._done = shell, done
        self.folder = folder
        self.latest = latest
        self._earlier = latest  # against which the changes of the latest were listed

    def ask(self, office: Office, timetable: Timetable) -> None:
        """Ask for the folder, and publish there. A timetable that leaves an exam out is refused."""
        root = self._shell.root
        if unplaced := timetable.slots.count(NOWHERE):
            cause = f"Exams without a slot: {unplaced:,} of {len(timetable.slots):,}. Press Run to place them."
            show_error(root, "Cannot publish yet", cause)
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
        faults = faults_of(office, timetable)
        if faults:
            dialog.add_text(f"This timetable breaks a rule. {faults[0][1]}.").configure(foreground=theme.BAD)
        dialog.present(accept, {"Browse…": browse}, ok="Publish Anyway" if faults else "Publish")
        entry.icursor("end")
        entry.xview_moveto(1)
        entry.focus_force()

    def _write(self, folder: str, office: Office, timetable: Timetable) -> Work[None]:
        window = self._shell.window
        window.tell("Publishing…")
        yield
        now = published(office, timetable)
        # To publish the same places again, as after a title was mended, must not drop the list of changes.
        before = self._earlier if self.latest and self.latest.places == now.places else self.latest
        compared = before.kept_in(office) if before else replace(office, kept=None, gone_rooms={})
        try:
            yield from publish(folder, replace(compared, kept_places=before.places if before else {}), timetable)
        except ValueError as error:
            window.tell("")
            self._shell.files.complain("Cannot publish", error)
            return
        self.folder, self._earlier, self.latest = os.path.abspath(folder), before, now
        window.tell(f"Published in {self.folder}.")
        self._done()
        self._report()

    def _report(self) -> None:
        dialog = Dialog(self._shell.root, "Published", "The timetable is published", theme.GOOD)
        dialog.add_text(self.folder)
        written = {use: name for name, use in _READERS.items() if os.path.exists(os.path.join(self.folder, name))}
        dialog.add_pairs(written)
        dialog.add_text("A double click on a page opens it in your browser, which can print it.")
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
