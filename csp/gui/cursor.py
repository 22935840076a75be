"""The keyboard's cursor, which lets the user select a variable and assume a value without the mouse."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from csp.gui.playback import Playback


class CursorVariables(Protocol):
    """The interface through which the keyboard cursor moves among a problem's variables.

    Each variable is identified by its number.
    """

    def size(self) -> int: ...

    def name_of(self, place: int) -> str: ...

    def point_at(self, place: int) -> None: ...

    def open_menu_of(self, place: int) -> None: ...


class Cursor:
    """The keyboard's cursor, which points at one variable of the problem in the window.

    `place` is the number of that variable, and `document` returns the document on show.
    """

    def __init__(self, playback: Playback, document: Callable[[], CursorVariables]) -> None:
        self._playback = playback
        self._document = document
        self.place: int | None = None

    def move(self, direction: int) -> None:
        """Point at the next variable, or at the previous variable if `direction` is -1.

        During a search, variables that are already decided are skipped.
        """
        count = self._document().size()
        if not count:
            return
        start = self.place if self.place is not None else -1 if direction > 0 else 0
        places = [(start + direction * distance) % count for distance in range(1, count + 1)]
        place = next(filter(self._is_undecided, places), places[0])
        self.go_to(place)
        name = self._document().name_of(place)
        self._playback.window.tell(f"{name}. Enter lists its {self._playback.scene.words.value}s, and Tab goes on.")

    def go_to(self, place: int) -> None:
        """Point at the variable with this number."""
        self.place = place
        self._document().point_at(place)

    def open_menu(self) -> None:
        """Open the menu of values for the variable under the cursor, or for the first undecided variable.

        While the result dialog is open, this closes the dialog instead, as its OK button would.
        """
        if self._playback.announcer.is_on_show:
            self._playback.announcer.withdraw()
            return
        if self.place is None or self.place >= self._document().size():
            self.move(1)
        if self.place is not None and self.place < self._document().size():
            self._document().open_menu_of(self.place)

    def _is_undecided(self, place: int) -> bool:
        state = self._playback.state
        return state is None or place >= len(state.network.names) or state.size(place) > 1
