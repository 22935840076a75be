"""Small windows that leave the main one working."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Mapping
from tkinter import ttk

from gui import theme

Action = Callable[[], object]


class Dialog(tk.Toplevel):
    """Fill it from top to bottom, then call `present`. It replaces an open dialog with the same title."""

    def __init__(self, root: tk.Tk, title: str, heading: str, color: str = theme.INK, width: int = 460) -> None:
        close_dialog(root, title)
        super().__init__(root)
        self.withdraw()
        self.title(title)
        self.transient(root)
        self.resizable(False, False)
        self._gap, self._width = theme.px(self, 10), theme.px(self, width)
        self.body = ttk.Frame(self, padding=2 * self._gap)
        self.body.pack(fill="both", expand=True)
        self.add_text(heading).configure(font=theme.LARGE, foreground=color)

    def add(self, widget: tk.Widget) -> None:
        widget.pack(fill="x", pady=(0, self._gap))

    def add_text(self, text: str) -> ttk.Label:
        self.add(label := ttk.Label(self.body, text=text, wraplength=self._width))
        return label

    def add_pairs(self, pairs: Mapping[str, str], columns: int = 1) -> None:
        self.add(table := ttk.Frame(self.body))
        height = -(-len(pairs) // columns)
        for i, (name, value) in enumerate(pairs.items()):
            row, column = i % height, 2 * (i // height)
            indent = (3 * self._gap if column else 0, self._gap)
            ttk.Label(table, text=name).grid(row=row, column=column, sticky="w", padx=indent, pady=1)
            ttk.Label(table, text=value, font=theme.BOLD).grid(row=row, column=column + 1, sticky="e")
            table.columnconfigure(column, weight=1)

    def present(self, accept: Action | None = None, corner: bool = False, more: Mapping[str, Action] = {}) -> None:
        """With `accept` it has OK and Cancel. In the `corner` it leaves the middle of the main window in view."""
        buttons = ttk.Frame(self.body)
        buttons.pack(anchor="e")
        for label, action in more.items():
            ttk.Button(buttons, text=label, command=action).pack(side="left", padx=(0, self._gap))
        ok = ttk.Button(buttons, text="OK", default="active", command=accept or self.destroy)
        ok.pack(side="left")
        if accept:
            ttk.Button(buttons, text="Cancel", command=self.destroy).pack(side="left", padx=(self._gap, 0))
        for key in ("<Return>", "<KP_Enter>"):
            self.bind(key, lambda _: ok.invoke())
        self.bind("<Escape>", lambda _: self.destroy())
        self.update_idletasks()
        root, width, height = self.master, self.winfo_reqwidth(), self.winfo_reqheight()
        spare = (root.winfo_width() - width, root.winfo_height() - height)
        dx, dy = (spare[0] - self._gap, spare[1] - 13 * self._gap) if corner else (spare[0] // 2, spare[1] // 3)
        self.geometry(f"+{root.winfo_rootx() + max(dx, 0)}+{root.winfo_rooty() + max(dy, 0)}")
        self.deiconify()
        ok.focus_set()


def close_dialog(root: tk.Tk, title: str) -> None:
    for child in root.winfo_children():
        if isinstance(child, Dialog) and child.title() == title:
            child.destroy()


def show_error(root: tk.Tk, heading: str, message: str, more: Mapping[str, Action] = {}) -> None:
    dialog = Dialog(root, "Error", heading, theme.BAD)
    dialog.add_text(message)
    dialog.present(more=more)


def ask(root: tk.Tk, title: str, question: str, answer: str, take: Callable[[str], object]) -> None:
    """Ask for a line of text until `take` accepts it. It refuses by raising `ValueError` with the reason."""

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
