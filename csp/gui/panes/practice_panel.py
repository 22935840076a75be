"""The strip above the panes in which Practice asks its questions."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Mapping, Sequence
from tkinter import ttk

from gui import theme
from gui.commands import pop_up

_GROUND = "#e8f0fe"
_MARKED = "#f8c4c0"  # a value that the user has marked for removal
_HEIGHT = 74  # pixels for three lines. The strip keeps that height if it can, so that the picture does not jump
_MENU_ROWS = 25
_SWATCH = 16  # pixels across the patch of color on a button, about as high as its text

Action = Callable[[], object]


class PracticePanel(tk.Frame):
    """The panel that shows quiz questions about the search, and feedback on the user's answers.

    Practice mode fills this strip with choices, an explanation and buttons. The strip stands above the widget `over`
    while it is open.
    """

    def __init__(self, over: tk.Widget) -> None:
        super().__init__(over.master, background=_GROUND)
        self._over = over
        pad = theme.px(self, 8)
        self.choices: list[ttk.Button] = []
        self.buttons: dict[str, ttk.Button] = {}
        self._swatches: dict[tuple[str, int], tk.PhotoImage] = {}  # by fill and size; Tk drops an image not kept
        self._menu = tk.Menu(self)
        self.columnconfigure(0, weight=1)
        self.rowconfigure(1, weight=1)
        self.headline = ttk.Label(self, background=_GROUND, font=theme.BOLD, width=1)
        self.headline.grid(row=0, column=0, sticky="ew", padx=pad, pady=(pad // 2, 0))
        self._second_row = tk.Frame(self, background=_GROUND)
        self._second_row.grid(row=1, column=0, sticky="nsew", padx=pad, pady=pad // 2)
        self.detail = ttk.Label(self._second_row, background=_GROUND, width=1, anchor="w")
        self.detail.pack(side="right", fill="both", expand=True)
        self.score = ttk.Label(self, background=_GROUND, width=-14, anchor="e")
        self.score.grid(row=0, column=1, sticky="ne", padx=pad, pady=(pad // 2, 0))
        self._button_row = tk.Frame(self, background=_GROUND)
        self._button_row.grid(row=1, column=1, sticky="se", padx=pad, pady=pad // 2)
        self._strut = tk.Frame(self, background=_GROUND, width=1)
        self._strut.grid(row=0, column=2, rowspan=2)
        for label in (self.headline, self.detail):
            label.bind("<Configure>", lambda event: event.widget.configure(wraplength=max(event.width - 4, 100)))
        self.rescale()

    def rescale(self) -> None:
        """Adjust the quiz panel to the current text size.

        This sets the panel's height and the style of its struck-out buttons.
        """
        self._strut.configure(height=theme.px(self, _HEIGHT))
        style = ttk.Style(self)
        style.configure("Marked.TButton", font=theme.STRUCK, foreground=theme.BAD, background=_MARKED)
        style.map("Marked.TButton", background=[("active", _MARKED)])

    def show(self, headline: str, detail: str, actions: Mapping[str, Action], color: str = theme.INK) -> None:
        """Open the quiz panel with a headline, an explanation and a button for each action.

        Any earlier answer buttons are removed.
        """
        self.headline.configure(text=headline, foreground=color)
        self.detail.configure(text=detail)
        for button in (*self.choices, *self.buttons.values()):
            button.pack_forget()
            self.after_idle(button.destroy)  # not at once, since its command may be running
        self.choices = []
        self.buttons = {label: self._button(self._button_row, label, action) for label, action in actions.items()}
        if not self.winfo_manager():
            self.pack(side="top", fill="x", before=self._over)

    def offer(self, choices: Sequence[tuple[str, Action]]) -> None:
        """Show a row of answer buttons, made from the given (label, action) pairs."""
        self.choices = [self._button(self._second_row, label, action) for label, action in choices]

    def pop_up(self, choices: Sequence[tuple[str, Action]]) -> None:
        """Open a menu made from the given (label, action) pairs.

        The menu appears under the buttons at the right.
        """
        self._menu.delete(0, "end")
        for place, (label, action) in enumerate(choices):
            self._menu.add_command(label=label, command=action, columnbreak=place > 0 and place % _MENU_ROWS == 0)
        pop_up(self._menu, self._button_row.winfo_rootx(), self.winfo_rooty() + self.winfo_height())

    def paint(self, place: int, fill: str) -> None:
        """Put a patch of the color `fill` on the answer button with index `place`."""
        size = theme.px(self, _SWATCH)
        if (fill, size) not in self._swatches:
            self._swatches[fill, size] = tk.PhotoImage(master=self, width=size, height=size)
            self._swatches[fill, size].put(fill, to=(0, 0, size, size))
        self.choices[place].configure(image=self._swatches[fill, size], compound="left", width=-1)

    def mark(self, place: int, is_marked: bool) -> None:
        """Strike out the answer button with index `place`, or restore the button if `is_marked` is false."""
        self.choices[place].configure(style="Marked.TButton" if is_marked else "TButton")

    def _button(self, row: tk.Frame, label: str, action: Action) -> ttk.Button:
        button = ttk.Button(row, text=label, command=action, takefocus=False, width=-3)
        button.pack(side="left", padx=(0, theme.px(self, 6)))
        theme.refuse_focus(button)
        return button
