"""Undo and redo, for anything whose versions are immutable values."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, Protocol, TypeVar

from gui.commands import Command, Entry

Version = TypeVar("Version")

MOST_UNDONE = 1000  # older versions are dropped, since each may be as large as the whole document


class History(Generic[Version]):
    """The past and future versions of a document, for undo and redo.

    `present` is the version in use, and `saved` is the version that a file holds.
    """

    def __init__(self, first: Version) -> None:
        self.present = first
        self.saved = first
        self.past: list[Version] = []
        self.future: list[Version] = []

    @property
    def is_unsaved(self) -> bool:
        return self.present != self.saved

    def push(self, version: Version) -> None:
        """Make `version` the present version, as a change that can be undone."""
        if version != self.present:
            self.past.append(self.present)
            del self.past[:-MOST_UNDONE]
            self.future = []
            self.present = version

    def amend(self, version: Version) -> None:
        """Replace the document's present version, without counting that as an edit.

        There is no new step to undo, and a saved document still counts as saved.
        """
        if not self.is_unsaved:
            self.saved = version
        self.present = version

    def undo(self) -> None:
        self.future.append(self.present)
        self.present = self.past.pop()

    def redo(self) -> None:
        self.past.append(self.present)
        self.present = self.future.pop()

    def mark_saved(self) -> None:
        self.saved = self.present


class Undoable(Protocol):
    """The interface of an editor that can undo and redo its changes."""

    history: History[Any]

    def undo(self) -> None: ...

    def redo(self) -> None: ...


def undo_entries(edited: Callable[[], Undoable]) -> list[Entry]:
    """Return the menu entries Undo and Redo.

    Each time they are used, they call `edited()` to find the editor to act on.
    """
    return [
        Command("Undo", lambda: edited().undo(), "Ctrl+Z", lambda: bool(edited().history.past)),
        Command("Redo", lambda: edited().redo(), "Ctrl+Y", lambda: bool(edited().history.future)),
    ]
