"""The slider that sets how fast the window plays a search."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from math import inf, log10
from tkinter import ttk

from gui import theme

# The slider's last position, its default position, and the distance over which the speed grows tenfold.
_END, _START, _TENFOLD = 100, 50, 40


class SpeedSlider(ttk.Frame):
    """A slider for the speed of a search, from one node a second at the left to full speed at the right end."""

    def __init__(self, parent: tk.Misc, changed: Callable[[float], object]) -> None:
        super().__init__(parent)
        self._changed = changed
        self._is_chosen = False  # whether the user has moved it
        self._label = ttk.Label(self, width=-10, style="Quiet.TLabel")
        self.scale = ttk.Scale(self, to=_END, value=_START, length=theme.px(self, 120), takefocus=False)
        self.scale.configure(command=lambda _: self._moved())
        self.scale.bind("<Button-1>", self._jump)
        self._label.pack(side="right")
        self.scale.pack(fill="x", expand=True, padx=theme.px(self, 8))
        self._label.configure(text=self._in_words())

    @property
    def rate(self) -> float:
        """The chosen speed in nodes per second, which is infinity at full speed."""
        position = self.scale.get()
        return inf if position > _END - 1 else float(10 ** (position / _TENFOLD))

    def nudge(self, steps: int) -> None:
        """Make the speed faster by a number of steps, or slower if `steps` is negative."""
        self.scale.set(self.scale.get() + 10 * steps)

    def go_flat_out(self) -> None:
        """Move the slider to full speed, as the user would by dragging it to its end."""
        self.scale.set(_END)

    def suggest(self, least_rate: float) -> None:
        """Move the slider to a suggested speed, unless the user has already chosen a speed.

        The suggestion is the default speed, or `least_rate` if that is faster.
        """
        if not self._is_chosen:
            self.scale.configure(value=max(_START, min(_TENFOLD * log10(max(least_rate, 1)), _END)))
            self._announce()

    def _jump(self, event: tk.Event[ttk.Scale]) -> None:
        """Move the knob straight to where the user has clicked on the slider's track.

        Tk by itself would move the knob by only a hundredth of the track.
        """
        if "slider" not in self.scale.identify(event.x, event.y):
            self.scale.set(self.scale.get(event.x, event.y))
            self.scale.update_idletasks()

    def _in_words(self) -> str:
        return "flat out" if self.rate == inf else f"{self.rate:.0f} node{'s' if self.rate >= 1.5 else ''}/s"

    def _moved(self) -> None:
        self._is_chosen = True
        self._announce()

    def _announce(self) -> None:
        self._label.configure(text=self._in_words())
        self._changed(self.rate)
