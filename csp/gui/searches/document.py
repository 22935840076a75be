"""Any `astar.Search`, such as a route on a grid, as a problem that is open in the window."""

from __future__ import annotations

import tkinter as tk
from functools import partial
from typing import Any, cast

from astar import Node, Search
from astar.variations import AGENDAS, Variation, fresh_copy, variations_of
from csp.drawing.searches.view import SearchView, view_of
from csp.drawing.views.view import View
from csp.gui.document import Document, Host
from csp.gui.practice import PlaybackWithPractice
from csp.gui.searches.panes import PlainPanes
from csp.gui.searches.scene import SearchScene
from csp.recording.choice import presenter_for
from csp.recording.searches import SearchPresenter
from csp.variation_contest import VariationContest
from gui.commands import Command, Entry, Submenu

_OWN = "Your own search"
_RATE = 10  # nodes a second, at which the frontier can be seen to grow


class SearchDocument(Document):
    """A state-space search problem, such as a sliding puzzle, that is open in the window.

    Such a problem has no variables. The first run is of `search` itself, and later runs are of copies. The user chooses
    among the search's variations: the orders of the agenda, and the heuristics that the search names.
    """

    kind = "Search"
    mouse = ""
    has_variables = False
    panes = PlainPanes
    view: SearchView

    def __init__(self, shell: Host, title: str, search: Search[Any], view: type[View] | None = None) -> None:
        super().__init__(shell)
        self.title = title
        self.problem = fresh_copy(search)  # never run; a click in the view may change it
        self._unused: Search[Any] | None = search
        self._view_kind = view
        self._variations: dict[str, Variation | None] = {each.title: each for each in variations_of(search)}
        self._as_written = _title_as_written(search)
        self._variations[self._as_written] = None
        self.variation = tk.StringVar(shell.root, self._as_written)

    def open(self) -> None:
        self.shell.window.show_key(())
        self.shell.reset()

    def close(self) -> None:
        if hasattr(self, "view"):
            self.view.destroy()

    def new_scene(self) -> SearchScene:
        title = self.variation.get()
        search = self._unused if self._unused is not None and title == self._as_written else self._search(title)
        self._unused = None
        teller = cast(SearchPresenter, presenter_for(search, self.title))
        teller.use_view(self._view_kind or teller.view)
        start = Node(fresh_copy(self.problem).start(), None, 0, 0)
        self._put_up(view_of(search, teller.view, self.shell.window.stage), start)
        return SearchScene(teller, self.view, start, self._moment)

    def _search(self, title: str) -> Search[Any]:
        """Return a new search of the current problem, using the search method named `title`.

        The method sets the agenda and the heuristic.
        """
        search = fresh_copy(self.problem)
        if variation := self._variations[title]:
            variation.apply_to(search)
        return search

    def _put_up(self, view: SearchView, start: Node[Any]) -> None:
        """Replace the previous run's picture in the window with `view`, showing the node `start`."""
        self.close()
        self.view = view
        self.mouse = view.about_clicks or "Click a node in the tree or on the agenda to see its state."
        view.canvas.bind("<Button-1>", self._clicked, add=True)
        view.node, view.shown = start, start.state
        self.shell.window.put_on_stage(view.canvas.master)

    def _moment(self) -> tuple[Node[Any] | None, int]:
        playback = self.shell.playback
        return playback.node, playback.player.popped - playback.player.behind

    def _clicked(self, event: tk.Event[tk.Canvas]) -> None:
        """Edit the problem where the user has clicked in its picture.

        While Practice mode is quizzing the user, the click is likely meant as an answer, so show a hint instead.
        """
        playback = self.shell.playback
        if isinstance(playback, PlaybackWithPractice) and playback.practices.get() and playback.can_stop:
            self.shell.window.tell("Answer in the tree or on the agenda. To change the problem, press Reset first.")
        elif self.view.edit_at(self.problem, *self.view.at(event)):
            self.shell.reset()

    def contest(self) -> VariationContest:
        return VariationContest({title: partial(self._search, title) for title in self._variations})

    @property
    def has_strategies(self) -> bool:
        return False

    def least_rate(self) -> float:
        return _RATE

    def toolbar_menus(self) -> list[tuple[tk.StringVar, list[Entry]]]:
        return [(self.variation, self._choices())]

    def search_entries(self) -> list[Entry]:
        return [None, Submenu("Strategy", self._choices()), Command("Compare Strategies…", self.shell.compare)]

    def _choices(self) -> list[Entry]:
        return [Command(title, self.shell.reset, variable=self.variation, value=title) for title in self._variations]

    # A plain search has no variables for the keyboard to point at.

    def size(self) -> int:
        return 0

    def constraint_count(self) -> int:
        return 0

    def name_of(self, place: int) -> str:
        return ""

    def point_at(self, place: int) -> None:
        pass

    def open_menu_of(self, place: int) -> None:
        pass


def _title_as_written(search: Search[Any]) -> str:
    """Return the label of the menu entry that has the same agenda and heuristic as this search.

    A combination that the menu lacks is called "Your own search".
    """
    for variation in variations_of(search):
        has_heuristic = not variation.heuristic or getattr(search, variation.heuristic) == search.heuristic
        if type(search.agenda) is AGENDAS[variation.agenda] and has_heuristic:
            return variation.title
    return _OWN
