"""Opens the dialogs that edit an exam office's slots, rooms and other tables, and applies the changes."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from csp.formats.source import Source
from csp.gui.document import Host
from gui.dialog import close_dialog
from gui.grid.table import GridTable
from vc.formats.tables.table import Cells
from vc.graph import Graph
from vc.gui.notes import show_notes
from vc.gui.timetable import period
from vc.gui.timetable.drafts import Enrolled, GridReading, read, table_of, tables_of
from vc.gui.timetable.tables import TablesDialog
from vc.gui.wording import without_flags
from vc.timetable.office import Office
from vc.timetable.tables.finding import sheets_among


class Editing:
    """Lets the user edit a timetable's slots, rooms and other tables in dialogs, and passes on each change.

    `office` returns the present tables as an `Office`, and `use` is called with each new one. `book` holds the sheets
    of an opened workbook that could not be used yet, as when it has rooms but no slots.
    """

    def __init__(self, shell: Host, graph: Graph, office: Callable[[], Office], use: Callable[[Office], None]) -> None:
        self._shell, self._graph, self._office, self._use = shell, graph, office, use
        self._order = tk.StringVar(shell.root)  # of the day and the month in a date
        self._dialog: TablesDialog | None = None
        self.book: Mapping[str, Cells] = {}

    @property
    def dialog(self) -> TablesDialog | None:
        """The dialog in which the tables are edited, or None if it is not open."""
        return self._dialog if self._dialog and self._dialog.winfo_exists() else None

    @property
    def is_changed(self) -> bool:
        """Whether the table editor is open and holds changes that have not been applied yet."""
        return bool(self.dialog and self.dialog.is_changed)

    def _waiting(self) -> dict[str, GridTable]:
        """Return the opened workbook's tables that are not yet part of the timetable's data.

        These tables could not be used when the workbook was opened. They are keyed by name.
        """
        sheets = sheets_among(Source(self._graph.path, "xlsx", lambda _: None), self.book, False)
        return {name: table_of(sheet.written()) for name, sheet in sheets.items()}

    def _read(self, tables: Mapping[str, GridTable]) -> GridReading:
        return read(self._office(), tables, self._order.get() or None)

    def _take(self, reading: GridReading) -> None:
        assert reading.office
        self.book = {}
        self._use(reading.office)
        show_notes(self._shell.window, reading.notes)

    def edit(self, name: str) -> TablesDialog:
        """Open the table editor at the named table, and return the dialog. An open editor keeps its text."""
        close_dialog(self._shell.root, "Error")
        dialog = self.dialog
        if dialog is None:
            tables, enrolled = tables_of(self._office()), Enrolled(self._graph)
            dialog = TablesDialog(self._shell.root, tables, self._order, self._read, self._take, enrolled)
            self._dialog = dialog
            for each, table in self._waiting().items():
                if each in dialog.grids:
                    dialog.grids[each].change(table)
        dialog.show(name)
        return dialog

    def put(self, name: str, table: GridTable, warnings: Sequence[str] = ()) -> None:
        """Replace one of the timetable's tables, such as its rooms, with `table`.

        The change is applied at once if that is possible, and otherwise goes into the table editor. The editor is used
        if it is open already, or if the new table leaves a bad cell. The `warnings` are those from reading the table's
        file, and go to the banner.
        """
        notes = list(map(without_flags, warnings))
        if self.dialog is None:
            reading = self._read({**tables_of(self._office()), **self._waiting(), name: table})
            if reading.office:
                self._take(reading._replace(notes=notes + reading.notes))
                return
        show_notes(self._shell.window, notes)
        dialog = self.edit(name)
        dialog.grids[name].change(table)
        dialog.show_first_fault(dialog.check())

    def ask_for_period(self) -> None:
        """Open the dialog that makes the slots from the days and times of the exam period."""
        period.PeriodDialog(self._shell.root, self._office().slots, self._order, partial(self.put, "slots"))

    def finish(self) -> bool:
        """Apply any changes in the open table editor, and return False if a bad cell prevents that."""
        return self.dialog.accept() if self.dialog and self.is_changed else True

    def close(self) -> None:
        """Close the table editor and the Exam Period dialog, and discard their changes."""
        close_dialog(self._shell.root, period.TITLE)
        if self.dialog:
            self.dialog.destroy()
