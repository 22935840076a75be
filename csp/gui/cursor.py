"""Pointing at a variable with the keyboard."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from csp.gui.playback import Playback


class CursorVariables(Protocol):
    """What the keyboard's cursor needs to know of a document's variables, which it moves among by their numbers."""

    def size(self) -> int: ...

    def name_of(self, place: int) -> str: ...

    def point_at(self, place: int) -> None: ...

    def open_menu_of(self, place: int) -> None: ...


class Cursor:
    """The variable that the keyboard points at, by its number. `document` gives the document on show."""

    def __init__(self, playback: Playback, document: Callable[[], CursorVariables]) -> None:
        self._playback = playback
        self._document = document
        self.place: int | None = None

    def move(self, direction: int) -> None:
        """Go to the next variable, or with -1 to the one before. During a search, decided ones are passed over."""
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
        """Open the menu of values for the variable that is pointed at, or else for the first.

        While the result is on show, the same key closes that instead, as its OK button would.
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
