"""The base classes for a problem shown in the window (`Document`) and for opening its files (`Opener`).

A new kind of problem needs a subclass of each.
"""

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
_SECONDS_TO_WATCH = 12  # how long a search with one node for each variable should take at the suggested speed


class Host(Protocol):
    """The methods of the main window that an open problem may call.

    An open problem is a `Document`, and `Shell` provides these methods.
    """

    root: tk.Tk
    window: Window
    files: Files
    choices: Choices
    cursor: Cursor
    popup: tk.Menu

    @property
    def playback(self) -> Playback:
        """The controller that runs the current search and draws its steps."""

    def show(self, document: Document) -> None:
        """Show this document in the window, in place of the current document."""

    def retitle(self, title: str) -> None:
        """Give the window a new title."""

    def rebuild_controls(self) -> None:
        """Rebuild the menus and the toolbar, after the document has changed its entries in them."""

    def when_saved(self, action: Callable[[], object]) -> None:
        """Offer to save any unsaved work, and then call `action`.

        The action replaces or closes the document.
        """

    def open(self) -> None:
        """Ask the user for a file, and open that file."""

    def ask_to_quit(self) -> None:
        """Close the window, after offering to save any unsaved work."""

    def reset(self) -> None:
        """Start the search afresh."""

    def run(self) -> None:
        """Let the search run, as the Run button does."""

    def compare(self) -> None:
        """Open the dialog in which the document's strategies are compared."""

    def run_if_asked(self, arguments: Namespace | None) -> None:
        """Let the search run if the command line has `--run`."""

    def choose(self, name: Name, value: Value) -> None:
        """Assign a variable the value that the user has picked, as the search's next assumption.

        If that cannot be done now, tell the user why.
        """

    def offer_values(self, name: Name, x: int, y: int) -> None:
        """Open a menu of a variable's possible values at the screen position (x, y).

        The user picks the value to assume from the menu.
        """


class Document(ABC):
    """A problem that is open in the window, with its own picture, menus, wording, undo and saving."""

    title: str
    mouse: str  # what the mouse does, for the help
    kind = "Document"  # as in "Unsaved Document"
    has_own_search = False  # whether the strategy `your own` is on offer
    has_variables = True  # whether its states have domains, as all but those of a plain `astar.Search` do
    panes: type[SearchPanes] = SearchPanes  # the class that fills the tree, the step in words and the agenda

    def __init__(self, shell: Host) -> None:
        self.shell = shell

    @abstractmethod
    def open(self) -> None:
        """Show the problem's picture in the window, and prepare a new search.

        The search is set up by calling the shell's `reset`.
        """

    def close(self) -> None:  # noqa: B027
        """Remove this document's widgets from the window, before another document is shown."""

    @abstractmethod
    def new_scene(self) -> Scene:
        """Return a new search of the problem, wrapped in a `Scene` for display.

        The search uses the strategy chosen in the window. Raise `ModelError` if that strategy cannot be used.
        """

    @abstractmethod
    def contest(self) -> Contest[Any]:
        """Return the set of searches that the Compare Strategies dialog runs on the current problem."""

    @abstractmethod
    def size(self) -> int:
        """Return the number of variables in the problem."""

    @abstractmethod
    def constraint_count(self) -> int:
        """Return the number of constraints in the problem."""

    @property
    def is_large(self) -> bool:
        """Whether the problem is too large for the textbook strategy, or to be watched node by node."""
        return self.size() > _MOST_VARIABLES or self.constraint_count() > _MOST_CONSTRAINTS

    @property
    def is_for_watching(self) -> bool:
        """Whether the window should open this problem with the search tree and the other panes showing.

        That suits a problem that is worth watching node by node.
        """
        return not self.is_large

    @property
    def suits_the_textbook(self) -> bool:
        """Whether the window should use the textbook strategy on this problem, unless the user chooses another."""
        return self.is_for_watching

    @property
    def has_strategies(self) -> bool:
        """Whether the user may choose among the usual search strategies for this problem."""
        return True

    def least_rate(self) -> float:
        """Return the slowest playback speed to suggest for this problem, in nodes a second.

        At that speed, a first run should end within seconds. Infinity means as fast as possible.
        """
        return self.size() / _SECONDS_TO_WATCH if self.is_for_watching else inf

    def heading(self) -> str:
        """Return a title for the problem with its current settings, for the printed result and the comparison."""
        return self.title

    # The keyboard's cursor. Variables are given by their numbers.

    @abstractmethod
    def name_of(self, place: int) -> str:
        """Return the name of the variable numbered `place`, for the status line."""

    @abstractmethod
    def point_at(self, place: int) -> None:
        """Highlight the variable numbered `place`, and bring that variable into sight."""

    @abstractmethod
    def open_menu_of(self, place: int) -> None:
        """Open the menu of values for the variable numbered `place`, as a right click on the variable does."""

    # Menus.

    def edit_switch(self) -> Command | None:
        """Return the command behind the toolbar's Edit switch, or None if the problem cannot be edited."""
        return None

    def file_entries(self) -> list[Entry]:
        """Return the entries that this document adds to the File menu."""
        return []

    def menus(self) -> list[Submenu]:
        """Return this document's own menus, which stand between File and Search in the menu bar."""
        return []

    def search_entries(self) -> list[Entry]:
        """Return the entries that this document adds at the end of the Search menu.

        They are for a document that does not use the usual strategies.
        """
        return []

    def view_entries(self) -> list[Entry]:
        """Return the entries that this document adds to the View menu."""
        return []

    def toolbar_menus(self) -> list[tuple[tk.StringVar, list[Entry]]]:
        """Return the menu buttons that this document adds to the toolbar, each as its label and its entries."""
        return []

    def menu_entry(self, name: Name, value: Value) -> dict[str, Any]:
        """Return the Tk options, such as the label, of a value's entry in a variable's menu."""
        return {"label": f"Assume {self.shell.playback.scene.words.assumption(name, value)}"}

    # The problem's picture.

    def picture(self) -> Drawing:
        """Return what the window's main view shows now, as a drawing that can be saved."""
        widgets: list[tk.Misc] = [self.shell.window.stage]
        for widget in widgets:
            if isinstance(widget, tk.Canvas):
                return copy_of(widget)
            widgets += widget.pack_slaves()
        return Drawing()

    def save_picture(self, save: Callable[[Callable[[], Drawing]], None]) -> None:
        """Save the picture of the problem to a file that the user chooses.

        `save` asks for the file. It is given a function that makes the drawing, and writes that drawing.
        """
        save(self.picture)

    # The user's work.

    @property
    def is_unsaved(self) -> bool:
        """Whether the user has made changes that have not been saved."""
        return False

    def save(self) -> bool:
        """Ask for a file and save the user's work in it. Return False if the work is still unsaved."""
        return True

    # Events that a document may react to.

    def may_run(self) -> bool:
        """Return whether the search may start, now that the user has pressed Run."""
        return True

    def drawn(self) -> None:  # noqa: B027
        """React to a state of the search having just been drawn. By default, do nothing."""


class Opener(ABC):
    """A reader that opens one family of problem files in the window.

    It makes a `Document` of each file.
    """

    file_types: Sequence[tuple[str, str]]  # for the system's dialog: a name, and endings

    def __init__(self, shell: Host) -> None:
        self.shell = shell

    @abstractmethod
    def recognizes(self, path: str, arguments: Namespace | None) -> bool:
        """Return whether the file is of a kind that this opener reads.

        The shell asks its openers in turn, and the last opener takes any file that the others decline.
        """

    @abstractmethod
    def open(self, path: str, arguments: Namespace | None) -> None:
        """Read the file, and show its problem in the window.

        `arguments` are those of the command line if the path comes from there, and otherwise None.
        """

    @abstractmethod
    def samples(self) -> list[Command]:
        """Return the menu commands that open the sample problems."""

    def new_entries(self) -> list[Command]:
        """Return the commands for the File menu that start a new document."""
        return []

    def open_first_sample(self, arguments: Namespace) -> None:
        """Open the first sample problem in the window.

        The window shows this sample when the command line names no file.
        """
        self.samples()[0].action()
        self.shell.files.opening.finish()
        self.shell.run_if_asked(arguments)
