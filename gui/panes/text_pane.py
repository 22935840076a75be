"""A text editor pane, with lines that can be highlighted and a message below the text."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Collection
from tkinter import ttk

from gui import theme
from gui.job import Timer
from gui.select_all import select_all_with_ctrl_a

LIT, BLAMED, FAULT = "lit", "blamed", "fault"
_SHADES = {LIT: "#cfe0fc", BLAMED: "#f6c6e6", FAULT: "#f8c4c0"}
_PAUSE = 0.5  # seconds without a key, after which the text counts as changed


class TextPane(ttk.Frame):
    """A text editor that can highlight lines and show a message below the text.

    It calls `changed` after a pause in typing.
    """

    def __init__(self, parent: tk.Misc, text: str, changed: Callable[[], object]) -> None:
        super().__init__(parent)
        select_all_with_ctrl_a(self)
        pad = theme.px(self, 8)
        self._changed = changed
        self._timer = Timer(self)
        self.message = ttk.Label(self, padding=pad, width=1, font=theme.SMALL)
        self.message.pack(side="bottom", fill="x")
        self.message.bind("<Configure>", lambda event: self.message.configure(wraplength=event.width - 2 * pad))
        self.editor = editor = tk.Text(self, width=1, height=1, wrap="word", undo=True, font="TkTextFont")
        editor.configure(padx=pad, pady=pad, spacing3=pad // 3, relief="flat", highlightthickness=0)
        editor.configure(background=theme.PAPER, foreground=theme.INK, insertbackground=theme.INK)
        bar = ttk.Scrollbar(self, command=editor.yview)
        editor.configure(yscrollcommand=bar.set)
        bar.pack(side="right", fill="y")
        editor.pack(fill="both", expand=True)
        for mark, shade in _SHADES.items():
            editor.tag_configure(mark, background=shade)
        editor.tag_raise("sel")
        editor.insert("1.0", text)
        editor.edit_reset()
        editor.edit_modified(False)
        editor.bind("<<Modified>>", lambda _: self._modified())
        editor.bind("<Escape>", lambda _: self.release_focus())
        self._marked: dict[str, Collection[int]] = {}

    @property
    def text(self) -> str:
        return self.editor.get("1.0", "end-1c")

    def _modified(self) -> None:
        if self.editor.edit_modified():
            self.editor.edit_modified(False)
            self._marked = {}
            self._timer.set(_PAUSE, self._changed)

    def on_key(self, key: str, action: Callable[[], object]) -> None:
        """Make the editor call `action` when the key is pressed with Ctrl, or on macOS with Command."""

        def act(_: object) -> str:
            action()
            return "break"

        self.editor.bind(f"<{'Command' if theme.windowing_system(self) == 'aqua' else 'Control'}-{key}>", act)

    def release_focus(self) -> None:
        """Give the keyboard focus back to the window, so that the window's shortcut keys work again."""
        self.winfo_toplevel().focus_set()

    def mark(self, mark: str, lines: Collection[int]) -> None:
        """Highlight the given lines of the editor, and clear the earlier highlights of the same kind.

        Lines are counted from 1. `mark` is `LIT`, `BLAMED` or `FAULT`, and sets the color.
        """
        if lines == self._marked.get(mark):
            return
        self._marked[mark] = lines
        self.editor.tag_remove(mark, "1.0", "end")
        for line in lines:
            self.editor.tag_add(mark, f"{line}.0", f"{line + 1}.0")
        if lines and mark != FAULT:  # scrolling to a fault would pull the text away from someone who is typing
            self.editor.see(f"{min(lines)}.0")

    def say(self, text: str, color: str = theme.QUIET) -> None:
        """Show a message below the editor, in place of the message before."""
        self.message.configure(text=text, foreground=color)

    def destroy(self) -> None:
        self._timer.cancel()
        super().destroy()
