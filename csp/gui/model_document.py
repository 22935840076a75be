"""A constraint model as it is opened in the window, drawn in the picture that suits its network."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Sequence
from functools import partial

from csp.comparison import NetworkContest
from csp.drawing.drawing import Drawing
from csp.drawing.views.choice import view_for
from csp.drawing.views.network import NetworkView
from csp.drawing.views.view import View
from csp.gui.choices import OWN
from csp.gui.document import Document, Host
from csp.gui.network_scene import NetworkScene
from csp.gui.views.pane import ViewPane
from csp.learning.handover import is_wide
from csp.model.network import Network
from csp.model.values import Name, Value
from csp.search.base import ConstraintSearch
from csp.solving import make_solver
from gui.commands import Command, Entry

_RATE_WITH_A_COST = 60  # nodes a second


class ModelDocument(Document):
    """A constraint model that is open in the window.

    A file may hold many networks, as a list of Sudokus does. `place` is the index of the network on show.
    """

    kind = "Model"
    mouse = "While the search is paused, click a value to assume it, or right-click a variable for a list of them."
    view: View

    def __init__(
        self,
        shell: Host,
        title: str,
        networks: Sequence[Network],
        views: Sequence[type[View]] = (),
        own_search: Callable[[], ConstraintSearch] | None = None,
    ) -> None:
        super().__init__(shell)
        self.title = title
        self.networks = networks
        self.place = 0
        self.own_views = views
        self._own_search = own_search
        self.has_own_search = own_search is not None
        self.shows_network = tk.BooleanVar(shell.root, False)

    def open(self) -> None:
        self._show_network()

    def _show_network(self) -> None:
        self.network = self.networks[self.place]
        if len(self.networks) > 1:
            self.shell.retitle(self.heading())
        self.shell.window.show_key(())
        self.put_up_view()
        self.shell.reset()

    def close(self) -> None:
        self.view.destroy()

    def put_up_view(self) -> None:
        """Create the picture of the current network, and show it in the window's main area."""
        kind = NetworkView if self.shows_network.get() else view_for(self.network, self.own_views)
        self.view = kind(self.shell.window.stage, self.network)
        self._view_pane: ViewPane = self.view.canvas.master
        self.view.clicked = self._clicked
        self.shell.window.put_on_stage(self._view_pane)

    def picture(self) -> Drawing:
        return self._view_pane.picture()

    def _switch_view(self) -> None:
        old = self.view
        self.put_up_view()
        self.view.blamed = old.blamed
        old.destroy()
        self.scene.view = self.view
        self.shell.playback.redraw()

    def _turn(self, by: int) -> None:
        """Show the puzzle that is `by` places further on in the file's list, wrapping around at the ends."""
        self.turn_to((self.place + by) % len(self.networks))

    def turn_to(self, place: int) -> None:
        """Switch to the file's problem with index `place`, and start a new search."""
        self.place = place
        self.view.destroy()
        self._show_network()

    def size(self) -> int:
        return len(self.networks[self.place].names)

    def constraint_count(self) -> int:
        return len(self.networks[self.place].constraints)

    @property
    def suits_the_textbook(self) -> bool:
        network = self.networks[self.place]
        needs_learning = is_wide(network) or any(each.needs_learning for each in network.constraints)
        return super().suits_the_textbook and not network.has_cost and not needs_learning

    def name_of(self, place: int) -> str:
        return self.view.words.variable(self.network.names[place])

    def point_at(self, place: int) -> None:
        self._view_pane.point_at(self.network.names[place])

    def open_menu_of(self, place: int) -> None:
        name = self.network.names[place]
        self._clicked(name, (), *self._view_pane.on_screen(name))

    def heading(self) -> str:
        return f"{self.title}, {self.place + 1} of {len(self.networks)}" if len(self.networks) > 1 else self.title

    def least_rate(self) -> float:
        """Return the slowest playback speed to suggest for this model, in nodes a second.

        A model with a cost to optimize has a fixed minimum speed. A proof that nothing is better takes many nodes,
        however few the variables are.
        """
        return max(super().least_rate(), _RATE_WITH_A_COST * self.networks[0].has_cost)

    def new_scene(self) -> NetworkScene:
        if self._own_search and self.shell.choices.strategy.get() == OWN:
            search = self._own_search()
        else:
            search = make_solver(self.network, **self.shell.choices.search_options())
        self.scene = NetworkScene(self.view, search)
        return self.scene

    def contest(self) -> NetworkContest:
        return NetworkContest(self.network, self.shell.choices.options())

    def _clicked(self, name: Name, value: tuple[Value, ...], x: int, y: int) -> None:
        playback = self.shell.playback
        if not playback.player.started:
            playback.show_the_root()
        if value and playback.state and value[0] in playback.state.domain(name):
            self.shell.choose(name, value[0])
        else:
            self.shell.offer_values(name, x, y)

    def file_entries(self) -> list[Entry]:
        if len(self.networks) == 1:
            return []
        return [
            None,
            Command("Next Puzzle", partial(self._turn, 1), "PageDown"),
            Command("Previous Puzzle", partial(self._turn, -1), "PageUp"),
        ]

    def view_entries(self) -> list[Entry]:
        return [Command("Constraint Network", self._switch_view, "W", variable=self.shows_network)]
