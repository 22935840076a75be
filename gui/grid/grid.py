"""A table widget that responds to the keys, the mouse and the clipboard as a spreadsheet does."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from gui import theme
from gui.grid.table import Cell, GridTable, clipboard_text, rows_in_clipboard
from gui.grid.view import TableView

_ARROWS = {"Up": (-1, 0), "Down": (1, 0), "Left": (0, -1), "Right": (0, 1)}


class EditableGrid(TableView):
    """A table that the user edits. Each change can be undone.

    It sends the event `<<Changed>>` when the table has changed, and `<<Moved>>` when the selection has.
    """

    def __init__(self, parent: tk.Misc, table: GridTable) -> None:
        self._is_editing = False
        super().__init__(parent, table)
        self.editor = tk.Entry(self.canvas, relief="flat", background=theme.PAPER, foreground=theme.INK)
        self.editor.configure(font="TkDefaultFont", highlightthickness=2, highlightcolor=theme.ACCENT)
        self._arrows_leave = False  # whether Left and Right leave the cell that is being edited
        self._first_column: int | None = None  # where a run of Tabs began, to which Enter returns
        self.menu = tk.Menu(self)
        self._bind_commands()
        self._bind_moves()
        self._bind_mouse()

    def _on(self, widget: tk.Misc, event: str, action: Callable[[], object]) -> None:
        """Bind an action to a widget's event, and keep the event from reaching the surrounding window."""

        def handle(_: object) -> str:
            action()
            return "break"

        widget.bind(event, handle)

    def _bind_commands(self) -> None:
        is_mac = theme.windowing_system(self) == "aqua"
        commands = [
            ("Undo", "z", self.undo),
            ("Redo", "y", self.redo),
            ("Cut", "x", self.cut),
            ("Copy", "c", self.copy),
            ("Paste", "v", self.paste),
            ("Fill Down", "d", self.fill_down),
            ("Select All", "a", self.select_all),
        ]
        for label, letter, action in commands:
            shown = f"{'Command' if is_mac else 'Ctrl'}+{letter.upper()}"
            self.menu.add_command(label=label, command=action, accelerator=shown)
            for key in (letter, letter.upper()):
                self._on(self.canvas, f"<{'Command' if is_mac else 'Control'}-Key-{key}>", action)
        self.menu.add_separator()
        self.menu.add_command(label="Insert Rows", command=self.insert_rows)
        self.menu.add_command(label="Delete Rows", command=self.delete_rows)
        self._on(self.canvas, "<Delete>", self.clear)
        self._on(self.canvas, "<BackSpace>", self.clear)
        self._on(self.canvas, "<F2>", self.edit)
        self._on(self.editor, "<Escape>", self._close_editor)
        self.canvas.bind("<Key>", self._typed)
        self.editor.bind("<<Paste>>", self._paste_in_editor)

    def _bind_moves(self) -> None:
        for key, (down, right) in _ARROWS.items():
            self._on(self.canvas, f"<{key}>", partial(self._move, down, right))
            self._on(self.canvas, f"<Shift-{key}>", partial(self._extend, down, right))
            self._on(self.canvas, f"<Control-{key}>", partial(self._jump, down, right, False))
            self._on(self.canvas, f"<Control-Shift-{key}>", partial(self._jump, down, right, True))
            self.editor.bind(f"<{key}>", partial(self._arrow_in_editor, down, right))
        for widget in (self.canvas, self.editor):
            self._on(widget, "<Return>", self._enter)
            self._on(widget, "<KP_Enter>", self._enter)
            self._on(widget, "<Shift-Return>", partial(self._move, -1, 0))
            self._on(widget, "<Tab>", self._tab)
            self._on(widget, "<Shift-Tab>", partial(self._move, 0, -1))
            self._on(widget, "<<PrevWindow>>", partial(self._move, 0, -1))
            for key in ("<Control-Tab>", "<Control-Return>", "<Control-Prior>", "<Control-Next>"):
                widget.bind(key, lambda _: self.commit())  # and then the window around the grid gets the key
        self._on(self.canvas, "<Prior>", lambda: self._move(-self.page, 0))
        self._on(self.canvas, "<Next>", lambda: self._move(self.page, 0))
        self._on(self.canvas, "<Home>", partial(self._jump, 0, -1, False))
        self._on(self.canvas, "<End>", partial(self._jump, 0, 1, False))
        self._on(self.canvas, "<Control-Home>", partial(self._jump, -1, -1, False))
        self._on(self.canvas, "<Control-End>", partial(self._jump, 1, 1, False))

    def _bind_mouse(self) -> None:
        self.canvas.bind("<Button-1>", self._click)
        self.canvas.bind("<Shift-Button-1>", self._drag)
        self.canvas.bind("<B1-Motion>", self._drag)
        self.canvas.bind("<Double-Button-1>", lambda _: self.edit())
        self.canvas.bind("<<ContextMenu>>", self._open_menu)

    # The selection.

    def select(self, cursor: Cell, reach: Cell | None = None) -> None:
        """Select one cell, `cursor`, or a rectangle of cells if the opposite corner `reach` is given.

        Any text that is being typed is first put into its cell.
        """
        self.commit()
        last = len(self.table.headings) - 1
        self.cursor, self.reach = (
            Cell(max(row, 0), min(max(column, 0), last)) for row, column in (cursor, reach or cursor)
        )
        self._first_column = None
        self.bring_into_sight(self.reach)
        self.event_generate("<<Moved>>")

    def _last_cell(self) -> Cell:
        return Cell(max(len(self.table.rows) - 1, 0), len(self.table.headings) - 1)

    def select_all(self) -> None:
        self.select(self._last_cell(), Cell(0, 0))

    def _move(self, down: int, right: int) -> None:
        self.select(Cell(self.cursor.row + down, self.cursor.column + right))

    def _extend(self, down: int, right: int) -> None:
        self.select(self.cursor, Cell(self.reach.row + down, self.reach.column + right))

    def _jump(self, down: int, right: int, extends: bool) -> None:
        """Move the cursor to the edge of the table in the given direction.

        If `extends` is true, the cursor stays, and the selection is extended to that edge.
        """
        last = self._last_cell()
        edge = Cell((0, self.reach.row, last.row)[down + 1], (0, self.reach.column, last.column)[right + 1])
        self.select(self.cursor if extends else edge, edge)

    def _tab(self) -> None:
        first = self.cursor.column if self._first_column is None else self._first_column
        if self.cursor.column == self._last_cell().column:
            self.select(Cell(self.cursor.row + 1, 0))
        else:
            self._move(0, 1)
            self._first_column = first

    def _enter(self) -> None:
        self.select(Cell(self.cursor.row + 1, self.cursor.column if self._first_column is None else self._first_column))

    def _click(self, event: tk.Event[tk.Canvas]) -> None:
        """Select the cell under the mouse. A heading selects its column, and a row's number selects the row."""
        cell, last = self.cell_at(event.x, event.y), self._last_cell()
        self.canvas.focus_set()
        self.select(Cell(last.row if cell.row < 0 else cell.row, last.column if cell.column < 0 else cell.column), cell)

    def _drag(self, event: tk.Event[tk.Canvas]) -> None:
        self.select(self.cursor, self.cell_at(event.x, event.y))

    def _open_menu(self, event: tk.Event[tk.Canvas]) -> None:
        rows, _ = self.selection()
        if self.cell_at(event.x, event.y).row not in rows:
            self._click(event)
        self.menu.tk_popup(event.x_root, event.y_root)

    # Typing in a cell.

    def _typed(self, event: tk.Event[tk.Canvas]) -> None:
        if event.char and event.char.isprintable():
            self.edit(event.char)

    def edit(self, typed: str | None = None) -> None:
        """Open the cursor's cell for typing. If a first letter is given, it replaces the cell's text."""
        if not self._is_editing:
            self.reach = self.cursor
            self.bring_into_sight(self.cursor)
            left, top, right, bottom = self.box(self.cursor)
            item = self.canvas.create_window(left, top, window=self.editor, anchor="nw", tags="editor")
            self.canvas.itemconfigure(item, width=right - left + 1, height=bottom - top + 1)
            self.editor.delete(0, "end")
            self._is_editing = True
            self._arrows_leave = typed is not None
            if typed is None:
                self.editor.insert(0, self.table.text(*self.cursor))
        self.editor.insert("end", typed or "")
        self.editor.focus_set()

    def _arrow_in_editor(self, down: int, right: int, _: object) -> str | None:
        if not (down or self._arrows_leave):
            return None
        self._move(down, right)
        return "break"

    def _close_editor(self) -> None:
        self._is_editing = False
        self.canvas.focus_set()
        self.canvas.delete("editor")

    def commit(self) -> None:
        """Put the text that is being typed, if there is any, into its cell."""
        if self._is_editing:
            self._close_editor()
            self.change(self.table.with_texts({self.cursor: self.editor.get().strip()}))

    def scroll_to(self, row: int) -> None:
        self.commit()
        super().scroll_to(row)

    # Changes.

    def change(self, table: GridTable) -> None:
        """Replace the table, as one step that can be undone."""
        if table != self.table:
            self.history.push(table)
            self._show_change()

    def _show_change(self) -> None:
        last = self._last_cell().column
        self.cursor, self.reach = (Cell(row, min(column, last)) for row, column in (self.cursor, self.reach))
        self.fit_columns()
        self.event_generate("<<Changed>>")

    def undo(self) -> None:
        self.commit()
        if self.history.past:
            self.history.undo()
            self._show_change()

    def redo(self) -> None:
        self.commit()
        if self.history.future:
            self.history.redo()
            self._show_change()

    def _fill(self, text_for_column: Callable[[int], str]) -> None:
        self.commit()
        rows, columns = self.selection()
        self.change(self.table.with_texts({Cell(row, each): text_for_column(each) for row in rows for each in columns}))

    def clear(self) -> None:
        """Empty the selected cells."""
        self._fill(lambda _: "")

    def fill_down(self) -> None:
        """Copy the first selected row to the other selected rows. A single row gets the cells of the row above."""
        rows, _ = self.selection()
        source = rows[0] if len(rows) > 1 else max(rows[0] - 1, 0)
        self._fill(lambda column: self.table.text(source, column))

    def insert_rows(self) -> None:
        """Insert as many empty rows as are selected, above the selection."""
        self.commit()
        rows, old = self.selection()[0], self.table.rows
        self.change(self.table._replace(rows=old[: rows.start] + ((),) * len(rows) + old[rows.start :]))

    def delete_rows(self) -> None:
        """Take the selected rows out of the table."""
        self.commit()
        rows, old = self.selection()[0], self.table.rows
        self.change(self.table._replace(rows=old[: rows.start] + old[rows.stop :]))
        self.select(Cell(rows.start, 0))

    # The clipboard.

    def copy(self) -> None:
        """Put the selected cells on the clipboard, in the form that a spreadsheet can paste."""
        rows, columns = self.selection()
        self.clipboard_clear()
        self.clipboard_append(clipboard_text([self.table.text(row, column) for column in columns] for row in rows))

    def cut(self) -> None:
        self.copy()
        self.clear()

    def _copied_rows(self) -> list[list[str]]:
        with suppress(tk.TclError):  # the clipboard holds no text
            return rows_in_clipboard(self.clipboard_get())
        return []

    def paste(self) -> None:
        """Paste the clipboard at the top left of the selection. A single copied cell fills the whole selection."""
        self.commit()
        block = self._copied_rows()
        rows, columns = self.selection()
        if sum(map(len, block)) == 1:
            self._fill(lambda _: block[0][0])
        elif block:
            self.change(self.pasted(Cell(rows.start, columns.start), block))

    def pasted(self, corner: Cell, block: list[list[str]]) -> GridTable:
        """Return the table as it is after a block of cells is pasted. A subclass may match columns by heading."""
        return self.table.with_block(corner, block)

    def _paste_in_editor(self, _: object) -> str:
        block = self._copied_rows()
        if sum(map(len, block)) == 1:
            if self.editor.selection_present():
                self.editor.delete("sel.first", "sel.last")
            self.editor.insert("insert", block[0][0])
        else:
            self.paste()
        return "break"
