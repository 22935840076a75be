"""A colored strip with a message, and perhaps buttons that act on it."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Mapping
from tkinter import ttk

from gui import theme


class Banner(tk.Frame):
    """A colored strip that shows a message above the widget `over`, and is hidden while it has no message.

    A click on the message takes it away.
    """

    def __init__(self, over: tk.Widget, color: str = theme.NOTICE) -> None:
        super().__init__(over.master, background=color)
        self._over = over
        self._pad = pad = theme.px(self, 8)
        self.buttons: dict[str, ttk.Button] = {}
        self.label = ttk.Label(self, background=color, foreground=theme.INK, padding=pad, width=1)
        self.label.pack(side="left", fill="both", expand=True)
        self.label.bind("<Button-1>", lambda _: self.show(""))
        self.label.bind("<Configure>", lambda event: self.label.configure(wraplength=event.width - 2 * pad))

    def show(self, text: str, actions: Mapping[str, Callable[[], object]] = {}) -> None:
        """Show the message with a button for each action. Empty text takes the banner away."""
        self.label.configure(text=text)
        for button in self.buttons.values():
            button.pack_forget()
            self.after_idle(button.destroy)  # not at once, since its command may be running
        self.buttons = {
            label: ttk.Button(self, text=label, command=action, takefocus=False) for label, action in actions.items()
        }
        for button in self.buttons.values():
            button.pack(side="left", padx=(0, self._pad), pady=self._pad // 2)
        if not text:
            self.pack_forget()
        elif not self.winfo_manager():  # packing it again would change its place among other banners
            self.pack(side="top", fill="x", before=self._over)
