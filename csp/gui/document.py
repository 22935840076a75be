"""What the shell needs of a problem, and of the files that it comes from. A new kind takes one of each."""

from __future__ import annotations

import tkinter as tk
from abc import ABC, abstractmethod
from argparse import Namespace
from collections.abc import Callable, Sequence
from math import inf
from typing import Any, Protocol

from csp.comparison import Contest
from csp.drawing.drawing import Drawing
from csp.gui.canvases.copying import copy_of
from csp.gui.choices import Choices
from csp.gui.cursor import Cursor
from csp.gui.files import Files
from csp.gui.playback import Playback
from csp.gui.scene import Scene
from csp.gui.search_panes import SearchPanes
from csp.gui.window import Window
from csp.model.values import Name, Value
from gui.commands import Command, Entry, Submenu

# Up to these sizes, the textbook's search makes a node in a few milliseconds, so that each can be watched.
_MOST_VARIABLES = 1_000
_MOST_CONSTRAINTS = 20_000
_SECONDS_TO_WATCH = 12  # that a search with one node for each variable should take at the suggested speed


class Host(Protocol):
    """What a document may ask of the shell that shows it."""

    root: tk.Tk
    window: Window
    files: Files
    choices: Choices
    cursor: Cursor
    popup: tk.Menu

    @property
    def playback(self) -> Playback:
        """The search on show."""

    def show(self, document: Document) -> None:
        """Put this document in the place of the one on show."""

    def retitle(self, title: str) -> None:
        """Give the window a new title."""

    def rebuild_controls(self) -> None:
        """Make the menus and the toolbar again, since the document now has other entries for them."""

    def when_saved(self, action: Callable[[], object]) -> None:
        """Do something that replaces the document, once no unsaved work is at stake."""

    def open(self) -> None:
        """Ask for a file, and open it."""

    def ask_to_quit(self) -> None:
        """Close the window, once no unsaved work is at stake."""

    def reset(self) -> None:
        """Start the search afresh."""

    def run(self) -> None:
        """Let the search run, as the Run button does."""

    def compare(self) -> None:
        """Open the dialog in which the document's strategies are compared."""

    def run_if_asked(self, arguments: Namespace | None) -> None:
        """Let the search run if the command line has `--run`."""

    def choose(self, name: Name, value: Value) -> None:
        """Make the user's assumption, or tell them why it cannot be made now."""

    def offer_values(self, name: Name, x: int, y: int) -> None:
        """Open a menu of the values that the user may assume, at this place on the screen."""


class Document(ABC):
    """A problem on show. It brings its view, its menus, its words, its undo and its saving."""

    title: str
    mouse: str  # what the mouse does, for the help
    kind = "Document"  # as in "Unsaved Document"
    has_own_search = False  # whether the strategy `your own` is on offer
    has_variables = True  # whether its states have domains, as all but those of a plain `astar.Search` do
    panes: type[SearchPanes] = SearchPanes  # what fills the tree, the step in words and the agenda

    def __init__(self, shell: Host) -> None:
        self.shell = shell

    @abstractmethod
    def open(self) -> None:
        """Put the view on the stage, and call the shell's `reset`."""

    def close(self) -> None:  # noqa: B027
        """Make way for another document."""

    @abstractmethod
    def new_scene(self) -> Scene:
        """A search that has not started, with the shell's strategy. Raises `ModelError` if that cannot be used."""

    @abstractmethod
    def contest(self) -> Contest[Any]:
        """Return the problem as it now stands, with the strategies to compare on it."""

    @abstractmethod
    def size(self) -> int:
        """Its number of variables."""

    @abstractmethod
    def constraint_count(self) -> int:
        """Return its number of constraints."""

    @property
    def is_large(self) -> bool:
        """Whether it is too large to be searched by the textbook's strategy, or to be watched node by node."""
        return self.size() > _MOST_VARIABLES or self.constraint_count() > _MOST_CONSTRAINTS

    @property
    def is_for_watching(self) -> bool:
        """Whether its search is worth following node by node, so that it opens with the panes."""
        return not self.is_large

    @property
    def suits_the_textbook(self) -> bool:
        """Whether the window should use the textbook's strategy on it, as long as the user has chosen none."""
        return self.is_for_watching

    @property
    def has_strategies(self) -> bool:
        """Whether the user may choose how it is searched."""
        return True

    def least_rate(self) -> float:
        """Return the nodes a second at which its first run ends in seconds. Infinity is flat out."""
        return self.size() / _SECONDS_TO_WATCH if self.is_for_watching else inf

    def heading(self) -> str:
        """The problem as it is set now."""
        return self.title

    # The keyboard's cursor. Variables are given by their numbers.

    @abstractmethod
    def name_of(self, place: int) -> str:
        """Return the variable's name for the status line."""

    @abstractmethod
    def point_at(self, place: int) -> None:
        """Mark the variable, and bring it into sight."""

    @abstractmethod
    def open_menu_of(self, place: int) -> None:
        """Open the variable's menu of values, as a right click on it does."""

    # Menus.

    def edit_switch(self) -> Command | None:
        """For the toolbar, if it can be edited."""
        return None

    def file_entries(self) -> list[Entry]:
        return []

    def menus(self) -> list[Submenu]:
        """Those between File and Search."""
        return []

    def search_entries(self) -> list[Entry]:
        """Return the last entries of the Search menu, for a document that does not use the usual strategies."""
        return []

    def view_entries(self) -> list[Entry]:
        return []

    def toolbar_menus(self) -> list[tuple[tk.StringVar, list[Entry]]]:
        """For each button, its text and its menu."""
        return []

    def menu_entry(self, name: Name, value: Value) -> dict[str, Any]:
        """How a value looks in a variable's menu."""
        return {"label": f"Assume {self.shell.playback.scene.words.assumption(name, value)}"}

    # Its picture.

    def picture(self) -> Drawing:
        """Return what the window's main view shows now, as a drawing that can be saved."""
        widgets: list[tk.Misc] = [self.shell.window.stage]
        for widget in widgets:
            if isinstance(widget, tk.Canvas):
                return copy_of(widget)
            widgets += widget.pack_slaves()
        return Drawing()

    def save_picture(self, save: Callable[[Callable[[], Drawing]], None]) -> None:
        """Save the picture of the problem. `save` asks for a file, and writes the drawing that a function makes."""
        save(self.picture)

    # The user's work.

    @property
    def is_unsaved(self) -> bool:
        return False

    def save(self) -> bool:
        """Ask for a file and save the work. False if it is still unsaved."""
        return True

    # What it may want to hear of.

    def may_run(self) -> bool:
        """The user has pressed Run."""
        return True

    def drawn(self) -> None:  # noqa: B027
        """Playback has drawn a state."""


class Opener(ABC):
    """Makes documents of one family, and has the shell `show` them."""

    file_types: Sequence[tuple[str, str]]  # for the system's dialog: a name, and endings

    def __init__(self, shell: Host) -> None:
        self.shell = shell

    @abstractmethod
    def recognizes(self, path: str, arguments: Namespace | None) -> bool:
        """The shell asks its openers in turn, and the last takes whatever is left."""

    @abstractmethod
    def open(self, path: str, arguments: Namespace | None) -> None:
        """`arguments` are those of the command line, if the path comes from there."""

    @abstractmethod
    def samples(self) -> list[Command]:
        """A command to open each."""

    def new_entries(self) -> list[Command]:
        """Commands that start an empty document."""
        return []

    def open_first_sample(self, arguments: Namespace) -> None:
        """For a command line without a file."""
        self.samples()[0].action()
        self.shell.files.opening.finish()
        self.shell.run_if_asked(arguments)
