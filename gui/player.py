"""Playing a search in a window: running, pausing and stepping forward and back through its nodes."""

from __future__ import annotations

import tkinter as tk
from collections import deque
from collections.abc import Callable
from math import inf
from time import perf_counter
from typing import Generic

from astar import Node, Status
from astar.node import S
from astar.run import Run
from gui.job import SLICE, Timer

HISTORY = 10_000  # popped nodes that one can step back through
_FLAT_OUT_FRAME = 0.08  # seconds of search between two frames, at least


class Player(Generic[S]):
    """A controller that plays a search node by node at a chosen speed, and can pause, step and step back.

    It pulls nodes from the search in the window's `after()` callbacks, and remembers the latest to step back through.

    `shown` gets each node to draw. `changed` is called when anything else about the player may have changed. `pulled`
    gets every node as the search yields it, also those that are not drawn at full speed.
    """

    def __init__(self, widget: tk.Misc, shown: Callable[[Node[S]], object], changed: Callable[[], object]) -> None:
        self._timer, self._shown, self._changed = Timer(widget), shown, changed
        self.pulled: Callable[[Node[S]], object] = lambda _: None
        self._rate = 1.0
        self.frame_cost = 0.0  # about the seconds that it takes to draw everything
        self.load(None)

    def load(self, run: Run[S] | None) -> None:
        """Make the player ready to play another search, or none, and forget the nodes of the previous search."""
        self._timer.cancel()
        self._run = run
        self.history: deque[Node[S]] = deque(maxlen=HISTORY)
        self._last_frame = self._drawn_at = 0.0
        self._undrawn = False  # whether `node` has yet to be shown
        self.behind = 0  # steps from the node on show to the newest
        self.popped = 0
        self.playing = self.started = False

    @property
    def node(self) -> Node[S] | None:
        """The node that the player is showing, or None before the first step."""
        return self.history[-1 - self.behind] if self.history else None

    @property
    def searching(self) -> bool:
        return self._run is not None and self._run.status is Status.RUNNING

    @property
    def can_step(self) -> bool:
        return self.searching or self.behind > 0

    @property
    def can_go_back(self) -> bool:
        return self.behind + 1 < len(self.history)

    @property
    def is_flat_out(self) -> bool:
        """Whether the search is playing at full speed, at which not every node is drawn."""
        return self.playing and self._rate == inf

    def set_rate(self, rate: float) -> None:
        """Set the speed of playing, in nodes per second.

        At a finite speed every node is drawn. Infinity means full speed, at which some nodes are skipped.
        """
        self._rate = rate
        if self.playing:
            self._schedule()

    def play(self) -> None:
        self.playing, self._drawn_at = True, perf_counter()
        self._frame()

    def pause(self) -> None:
        self._timer.cancel()
        self.playing = False
        self._draw()
        self._changed()

    def step(self) -> None:
        """Pause, and show the next node."""
        self.playing = False
        self._frame()

    def back(self) -> None:
        """Pause, and show the previous node."""
        if self.can_go_back:
            self.behind, self._undrawn = self.behind + 1, True
        self.pause()

    def go_to(self, place: int) -> None:
        """Pause, and show the node at this place in the history."""
        self.behind = len(self.history) - 1 - place
        self._undrawn = True
        self.pause()

    def stop(self) -> None:
        """End the search so that it cannot be resumed, as a time limit would."""
        if self._run:
            self._run.stop()
        self.behind = 0
        self.pause()

    def _frame(self) -> None:
        """Play one frame of the search's animation.

        Move on to the next node, draw the node if a drawing is due, and schedule the next frame if there is more to do.
        """
        self._timer.cancel()
        self.started, began = True, perf_counter()
        flat_out = self.is_flat_out
        due = flat_out and self._undrawn and began > self._drawn_at + max(_FLAT_OUT_FRAME, 2 * self.frame_cost)
        if self.behind:
            self.behind, moved = 0 if flat_out else self.behind - 1, True
        elif due:  # drawing may be slow, so this callback only draws and does not search
            moved = True
        else:
            moved = self._pull(flat_out, began + SLICE)
        self.playing &= self.can_step
        if moved:
            self._last_frame, self._undrawn = began, True
        if due or not (flat_out and self.playing):
            self._draw()
        if self.playing or (self.searching and not moved):  # the next node may take more than one callback
            self._schedule()
        if not self._undrawn:
            self._changed()

    def _draw(self) -> None:
        if self._undrawn and self.node:
            self._undrawn = False
            self._shown(self.node)
            self._drawn_at = perf_counter()

    def _pull(self, flat_out: bool, until: float) -> bool:
        """Run the search until it pops a node or time is up, and return whether a node was popped.

        Time is up when the clock reaches `until`. With `flat_out`, go on after each node for as long as there is time.
        """
        run, before = self._run, self.popped
        while run and run.status is Status.RUNNING and perf_counter() < until:
            if node := run.step():
                self.history.append(node)
                self.popped += 1
                self.pulled(node)
                if not flat_out:
                    break
        return self.popped > before

    def _schedule(self) -> None:
        self._timer.set(self._last_frame + 1 / self._rate - perf_counter() if self.playing else 0, self._frame)
