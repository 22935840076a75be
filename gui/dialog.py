"""Dialog windows that do not block the main window while they are open."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Mapping
from tkinter import ttk

from gui import theme
from gui.commands import KEYS
from gui.select_all import select_all_with_ctrl_a

Action = Callable[[], object]
_TITLE_BAR = 40  # pixels, by which a window manager may push a dialog down


class Dialog(tk.Toplevel):
    """A small window with a heading, contents and buttons, which does not block the main window.

    Fill it from top to bottom, then call `present`. It replaces an open dialog with the same title.
    """

    def __init__(self, root: tk.Tk, title: str, heading: str, color: str = theme.INK, width: int = 460) -> None:
        close_dialog(root, title)
        super().__init__(root, highlightthickness=1, highlightbackground=theme.DISABLED, highlightcolor=theme.DISABLED)
        self.withdraw()
        select_all_with_ctrl_a(self)
        self.title(title)
        self.transient(root)
        self.resizable(False, False)
        self.protocol("WM_DELETE_WINDOW", self.cancel)
        self._gap, self._width = theme.px(self, 10), theme.px(self, width)
        self.body = ttk.Frame(self, padding=2 * self._gap)
        self.body.pack(fill="both", expand=True)
        self.add_text(heading).configure(font=theme.LARGE, foreground=color)

    def cancel(self) -> None:
        """Close the dialog, as Cancel, Escape and the title bar's button do. A subclass may ask first."""
        self.destroy()

    def add(self, widget: tk.Widget) -> None:
        """Put a widget below the dialog's contents so far."""
        widget.pack(fill="x", pady=(0, self._gap))

    def add_text(self, text: str) -> ttk.Label:
        """Put a paragraph of text below the dialog's contents so far, and return its label."""
        self.add(label := ttk.Label(self.body, text=text, wraplength=self._width))
        return label

    def add_pairs(self, pairs: Mapping[str, str], columns: int = 1) -> None:
        """Put a table of names and their values below the dialog's contents so far, in `columns` columns."""
        self.add(table := ttk.Frame(self.body))
        height = -(-len(pairs) // columns)
        for i, (name, value) in enumerate(pairs.items()):
            row, column = i % height, 2 * (i // height)
            indent = (3 * self._gap if column else 0, self._gap)
            ttk.Label(table, text=name).grid(row=row, column=column, sticky="w", padx=indent, pady=1)
            ttk.Label(table, text=value, font=theme.BOLD).grid(row=row, column=column + 1, sticky="e")
            table.columnconfigure(column, weight=1)

    def _add_buttons(self, actions: Mapping[str, Action], default: str) -> ttk.Button:
        row, buttons = ttk.Frame(self.body), {}
        row.pack(anchor="e")
        for label, action in actions.items():
            buttons[label] = ttk.Button(
                row, text=label, command=action, default="active" if label == default else "normal"
            )
            buttons[label].pack(side="left", padx=(self._gap, 0))
        for key in ("<Return>", "<KP_Enter>"):
            self.bind(key, lambda _: buttons[default].invoke())
        self.bind("<Escape>", lambda _: self.cancel())
        self.update_idletasks()
        return buttons[default]

    def present(self, accept: Action | None = None, more: Mapping[str, Action] = {}, ok: str = "OK") -> None:
        """Add the buttons, and show the dialog over the main window.

        OK calls `accept`, and then there is a Cancel button too. Without `accept`, OK closes the dialog. `more` has the
        actions of further buttons by their labels.
        """
        default = self._add_buttons(
            {**more, ok: accept or self.destroy, **({"Cancel": self.cancel} if accept else {})}, ok
        )
        root = self.master
        dx, dy = (root.winfo_width() - self.winfo_reqwidth()) // 2, (root.winfo_height() - self.winfo_reqheight()) // 3
        self.geometry(f"+{root.winfo_rootx() + max(dx, 0)}+{root.winfo_rooty() + max(dy, 0)}")
        self.deiconify()
        default.focus_set()

    def present_aside(self, area: tk.Widget, more: Mapping[str, Action]) -> bool:
        """Show the dialog beside the widget `area`, if the screen has room to its right.

        Return whether the dialog had to cover `area` instead. If the screen has no room there, the dialog goes in the
        lower right corner of `area`. The main window's keyboard shortcuts still work.
        """
        self._add_buttons({**more, "OK": self.destroy}, "OK")
        width, right = self.winfo_reqwidth(), area.winfo_rootx() + area.winfo_width()
        x = right + self._gap if right + self._gap + width <= self.winfo_screenwidth() else right - width - 4
        y = area.winfo_rooty() + area.winfo_height() - self.winfo_reqheight() - theme.px(self, _TITLE_BAR)
        self.geometry(f"+{x}+{max(y, area.winfo_rooty())}")
        self.bindtags((*self.bindtags(), KEYS))  # for a window manager that gives it the keyboard all the same
        self.deiconify()
        return x < right


def close_dialog(root: tk.Tk, title: str) -> None:
    """Close the open dialog that has this title, if there is such a dialog."""
    for child in root.winfo_children():
        if isinstance(child, Dialog) and child.title() == title:
            child.destroy()


def show_error(root: tk.Tk, heading: str, message: str, more: Mapping[str, Action] = {}) -> None:
    """Show an error message in a dialog, with a further button for each action in `more`."""
    dialog = Dialog(root, "Error", heading, theme.BAD)
    dialog.add_text(message)
    dialog.present(more=more)


def ask(root: tk.Tk, title: str, question: str, answer: str, take: Callable[[str], object]) -> None:
    """Show a dialog that asks for a line of text, and pass the text to `take` when the user presses OK.

    `answer` is the text to start with. If `take` raises `ValueError`, the dialog stays open and shows the reason.
    """

    def accept() -> None:
        try:
            take(entry.get())
        except ValueError as error:
            complaint.configure(text=str(error))
            entry.selection_range(0, "end")
        else:
            dialog.destroy()

    dialog = Dialog(root, title, question)
    dialog.add(entry := ttk.Entry(dialog.body))
    complaint = dialog.add_text("")
    complaint.configure(foreground=theme.BAD)
    entry.insert(0, answer)
    entry.selection_range(0, "end")
    dialog.present(accept)
    entry.focus_force()


def ask_to_save(root: tk.Tk, title: str, name: str, save: Callable[[], bool], action: Action) -> None:
    """Ask whether to save unsaved changes, and call `action` once they have been saved or discarded."""

    def go_on(saving: bool) -> None:
        dialog.destroy()
        if not saving or save():
            action()

    dialog = Dialog(root, title, f"Save the changes to {name}?")
    dialog.present(lambda: go_on(True), {"Discard": lambda: go_on(False)}, ok="Save…")
