"""Timers, and long computations run in short slices, so that the window always responds."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from time import perf_counter
from typing import Any

from astar.work import Work

SLICE = 0.02  # seconds
_BREATH = 3  # milliseconds between two callbacks, in which Tk catches up with the display


class Timer:
    """A timer that calls one action after a delay.

    Setting the timer again, or destroying its widget, cancels the pending call.
    """

    def __init__(self, widget: tk.Misc) -> None:
        self._widget, self._waiting = widget, ""
        widget.bind("<Destroy>", lambda event: self.cancel() if event.widget is widget else None, add=True)

    @property
    def is_set(self) -> bool:
        return bool(self._waiting)

    def set(self, seconds: float, action: Callable[[], object]) -> None:
        """Call the action after `seconds`, but not before the pending changes to the screen have been drawn."""
        due = perf_counter() + seconds

        def drawn() -> None:
            self._waiting = self._widget.after(max(_BREATH, round(1000 * (due - perf_counter()))), act)

        def act() -> None:
            self._waiting = ""
            action()

        self.cancel()
        self._waiting = self._widget.after_idle(drawn)

    def cancel(self) -> None:
        if self._waiting:
            self._widget.after_cancel(self._waiting)
            self._waiting = ""


class Job:
    """A long computation that runs in short slices, so that the window stays responsive.

    The computation is a generator, and the slices run between the window's events. Starting another computation drops
    the one before.
    """

    def __init__(self, widget: tk.Misc) -> None:
        self._timer = Timer(widget)
        self._work: Work[Any] | None = None

    @property
    def busy(self) -> bool:
        return self._work is not None

    def start(self, work: Work[Any]) -> None:
        """Start running the generator `work`, and cancel any computation that was running before.

        The first slice of the work runs at once.
        """
        self.cancel()
        self._work = work
        self._slice()

    def cancel(self) -> None:
        self._timer.cancel()
        self._work = None

    def finish(self) -> None:
        """Run the rest of the work now, without letting the window handle events in between."""
        while self._work:
            self._slice()

    def _slice(self) -> None:
        work, until, ended = self._work, perf_counter() + SLICE, True
        try:
            for _ in work or ():
                if work is not self._work:  # the work itself has started another
                    return
                if perf_counter() > until:
                    ended = False
                    self._timer.set(0, self._slice)
                    return
        finally:
            if ended and work is self._work:
                self._work = None
