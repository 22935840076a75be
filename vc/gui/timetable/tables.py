"""The dialog in which an exam office's slots, rooms and other tables are edited, with a grid for each."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Mapping
from tkinter import ttk

from gui import theme
from gui.dialog import Dialog
from gui.grid.grid import EditableGrid
from gui.grid.table import Cell, GridTable
from gui.job import Timer
from vc.gui.timetable.date_order import DateOrder
from vc.gui.timetable.drafts import NAMES, Enrolled, GridReading, help_on, pasted_by_headings

TITLE = "Tables"
_WIDTH, _HEIGHT = 860, 330  # pixels of a grid, so that the dialog fits a laptop's screen
_AROUND = 350  # pixels of the screen's height that the rest of the dialog and the system's bars take
_PAUSE = 0.3  # seconds without a change, after which the tables are checked
_MOST_ROWS_CHECKED = 2_000  # rows of a table that are all checked after each change; more would cause a lag
_LISTS = ("rules", "students")  # the tables whose rows no other table names
_PURPOSES = {
    "slots": "A row for each sitting.",
    "rooms": "A row for each room. Without any, exams get no rooms or seats.",
    "exams": "An exam without minutes lasts as long as its slot.",
    "rules": "A row for each rule about two exams, if you have any.",
    "students": "Only students with extra time or a room of their own need a row.",
    "weights": "The search avoids most what weighs most.",
}


class OfficeGrid(EditableGrid):
    """An editable grid for one of a timetable's tables, such as its rooms.

    Pasted cells that have headings go to the columns that the headings name.
    """

    def __init__(self, parent: tk.Misc, name: str, table: GridTable) -> None:
        super().__init__(parent, table)
        self.name = name
        room = self.winfo_screenheight() - theme.px(self, _AROUND)
        self.canvas.configure(width=theme.px(self, _WIDTH), height=min(theme.px(self, _HEIGHT), room))

    def pasted(self, corner: Cell, block: list[list[str]]) -> GridTable:
        return pasted_by_headings(self.name, self.table, corner.row, block) or super().pasted(corner, block)


class TablesDialog(Dialog):
    """A dialog for editing a timetable's tables, which shows each on a tab and marks its bad cells.

    It calls `read` with the tables to find their bad cells. On OK, if there are none, it passes the result to `take`.
    It asks before it drops any change.
    """

    def __init__(
        self,
        root: tk.Tk,
        tables: Mapping[str, GridTable],
        order: tk.StringVar,
        read: Callable[[Mapping[str, GridTable]], GridReading],
        take: Callable[[GridReading], object],
        enrolled: Enrolled,
    ) -> None:
        super().__init__(root, TITLE, "Type in the cells, or paste from a spreadsheet", width=_WIDTH)
        self.resizable(True, True)
        self._main = root
        self._read, self._take, self._enrolled = read, take, enrolled
        self._timer = Timer(self)
        self._notes: list[str] = []
        self._good_rows = {name: set(tables[name].rows) for name in _LISTS}
        self.tabs = ttk.Notebook(self.body, takefocus=False)
        self.tabs.pack(fill="both", expand=True, pady=(0, self._gap))
        self.grids = {name: OfficeGrid(self.tabs, name, tables[name]) for name in NAMES}
        for name, grid in self.grids.items():
            self.tabs.add(grid, text=name.title())
            grid.bind("<<Changed>>", lambda _: self._changed())
            grid.bind("<<Moved>>", lambda _: self._explain())
        self.tabs.enable_traversal()
        self.tabs.bind("<<NotebookTabChanged>>", lambda _: self._turned())
        self.advice = self._add_lines(theme.QUIET)
        self.complaint = self._add_lines(theme.BAD)
        self.add(tools := ttk.Frame(self.body))
        actions = {
            "Paste": EditableGrid.paste,
            "Insert Rows": EditableGrid.insert_rows,
            "Delete Rows": EditableGrid.delete_rows,
        }
        for label, action in {**actions, "Undo": EditableGrid.undo}.items():
            self._add_tool(tools, label, action)
        DateOrder(tools, order, self.check).pack(side="right")
        self.present(self.accept)

    def _add_lines(self, color: str) -> tk.Label:
        """Add a label that is always two lines high, so that the grid does not jump when its text changes."""
        label = tk.Label(self.body, height=2, width=1, anchor="nw", justify="left", wraplength=self._width)
        label.configure(foreground=color, background=ttk.Style(self).lookup("TFrame", "background"))
        label.pack(fill="x")
        return label

    def _add_tool(self, parent: tk.Misc, label: str, action: Callable[[EditableGrid], object]) -> None:
        button = ttk.Button(parent, text=label, command=lambda: action(self.shown), takefocus=False, width=-6)
        button.pack(side="left", padx=(0, self._gap // 2))

    @property
    def shown(self) -> OfficeGrid:
        """The grid whose tab is in front."""
        return self.grids[NAMES[self.tabs.index("current")]]  # type: ignore[no-untyped-call]

    @property
    def is_changed(self) -> bool:
        """Whether any grid differs from how it was opened. Text that is being typed is put into its cell first."""
        self._commit()
        return any(grid.history.is_unsaved for grid in self.grids.values())

    def show(self, name: str) -> None:
        """Bring the named table to the front, and give it the keyboard."""
        self.tabs.select(self.grids[name])  # type: ignore[no-untyped-call]
        self.lift()
        self.grids[name].canvas.focus_force()
        self._explain()

    def _commit(self) -> None:
        for grid in self.grids.values():
            grid.commit()

    def _turned(self) -> None:
        for grid in self.grids.values():
            if grid is not self.shown:
                grid.commit()
        self.shown.canvas.focus_set()
        self._explain()

    def _changed(self) -> None:
        self._timer.set(_PAUSE, lambda: self._mark(self._read(self._tables_for_quick_check())))

    def _tables_for_quick_check(self) -> dict[str, GridTable]:
        """Return the edited tables in a form that is quick to check for errors.

        In very long tables, the rows known to be good are left empty.
        """
        tables = {name: grid.table for name, grid in self.grids.items()}
        for name in _LISTS:
            if len(rows := tables[name].rows) > _MOST_ROWS_CHECKED:
                good = self._good_rows[name]
                tables[name] = tables[name]._replace(rows=tuple(() if row in good else row for row in rows))
        return tables

    def check(self) -> GridReading:
        """Check every row of all the tables, mark the bad cells, and return the `GridReading`."""
        self._timer.cancel()
        reading = self._read({name: grid.table for name, grid in self.grids.items()})
        self._mark(reading)
        return reading

    def _mark(self, reading: GridReading) -> None:
        """Highlight the table cells in which a check has found errors.

        Also remember which rows of the tables of rules and students had no errors.
        """
        for name in _LISTS:
            if reading.office or name in reading.faults:
                bad = {cell.row for cell in reading.faults.get(name, ())}
                rows = enumerate(self.grids[name].table.rows)
                self._good_rows[name] = {row for number, row in rows if number not in bad}
        self._notes = reading.notes
        for name, grid in self.grids.items():
            grid.faults = reading.faults.get(name, {})
            grid.draw()
            mark = f" ({len(grid.faults):,} to fix)" if grid.faults else ""
            self.tabs.tab(grid, text=name.title() + mark)  # type: ignore[no-untyped-call]
        self._explain()

    def _explain(self) -> None:
        """Update the help text and the error message for the cell under the cursor.

        The help is for the cursor's column. Below it stands the nearest fault, or else the table's first note.
        """
        grid = self.shown
        heading = grid.table.headings[grid.cursor.column]
        student = self._enrolled.describe(grid.table, grid.cursor.row) if grid.name == "students" else ""
        self.advice.configure(text=f"{student or _PURPOSES[grid.name]}\n{heading}: {help_on(grid.name, heading)}")
        faulty = next((each for each in (grid, *self.grids.values()) if each.faults), None)
        if faulty:
            cell = faulty.cursor if faulty.cursor in faulty.faults else min(faulty.faults)
            heading = faulty.table.headings[min(cell.column, len(faulty.table.headings) - 1)]
            place = f"{faulty.name.title()}, row {cell.row + 1}, {heading}"
            self.complaint.configure(text=f"{place}: {faulty.faults[cell]}", foreground=theme.BAD)
        else:
            notes = (note for note in self._notes if note.startswith(grid.name.title()))
            self.complaint.configure(text=next(notes, ""), foreground=theme.WARY)

    def show_first_fault(self, reading: GridReading) -> None:
        """Show the table with the first bad cell that a check has found, if any, and put the cursor on that cell."""
        for name in list(reading.faults)[:1]:
            self.show(name)
            self.grids[name].select(min(reading.faults[name]))

    def accept(self) -> bool:
        """Apply any changes and close the dialog, or go to the first bad cell. Return whether the dialog closed."""
        self._commit()
        reading = self.check()
        if reading.faults:
            self.show_first_fault(reading)
            return False
        is_changed = self.is_changed
        self.destroy()
        if is_changed:
            self._take(reading)
        return True

    def cancel(self) -> None:
        if not self.is_changed:
            self.destroy()
            return

        def discard() -> None:
            question.destroy()
            self.destroy()

        question = Dialog(self._main, "Unsaved Tables", "Discard the changes to the tables?")
        question.transient(self)
        question.present(more={"Discard": discard}, ok="Keep Editing")
        self.bind("<Destroy>", lambda _: question.destroy(), add=True)
