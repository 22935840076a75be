"""A model as a document: its network in the view that suits it."""

from __future__ import annotations

import glob
import os
import tkinter as tk
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from astar.work import Work
from csp.errors import InputError
from csp.formats import is_model, model_text, read_networks
from csp.gui import comparison
from csp.gui.comparison import Entrant
from csp.gui.document import Document, Opener
from csp.gui.menus import OWN
from csp.gui.network_scene import NetworkScene
from csp.gui.samples import SAMPLES
from csp.gui.shell import Shell
from csp.gui.views.network import NetworkView
from csp.gui.views.queens import QueensView
from csp.gui.views.sudoku import SudokuView
from csp.gui.views.view import View
from csp.model.network import Network
from csp.model.values import Name, Value
from csp.search.base import ConstraintSearch
from csp.solving import make_solver
from csp.strategies import COMPLETE, STRATEGIES
from gui.commands import Command, Entry

_LARGEST_GUESSED = 200_000  # bytes; a larger model is known only by the ending of its name
_ENDINGS = (".model", ".csp", ".assignment", ".fzn", ".mzn")


class ModelDocument(Document):
    """A list of Sudokus has many networks, of which the one at `place` is on show."""

    kind = "Model"
    mouse = "While the search is paused, click a value to assume it, or right-click a variable for a list of them."
    view: View

    def __init__(
        self,
        shell: Shell,
        title: str,
        networks: Sequence[Network],
        views: Sequence[type[View]] = (),
        own_search: Callable[[], ConstraintSearch] | None = None,
    ) -> None:
        super().__init__(shell)
        self.title = title
        self.networks = networks
        self.place = 0
        self._views: list[type[View]] = [*views, SudokuView, QueensView]  # the first that suits is used
        self._own_search = own_search
        self.has_own_search = own_search is not None
        self.shows_network = tk.BooleanVar(shell.root, False)

    def open(self) -> None:
        self.network = self.networks[self.place]
        if len(self.networks) > 1:
            self.shell.retitle(f"{self.title}, {self.place + 1} of {len(self.networks)}")
        self.shell.window.show_key(())
        self._put_up_view()
        self.shell.reset()

    def close(self) -> None:
        self.view.destroy()

    def _put_up_view(self) -> None:
        suited = (kind for kind in self._views if not self.shows_network.get() and kind.suits(self.network))
        self.view = next(suited, NetworkView)(self.shell.window.stage, self.network)
        self.view.clicked = self._clicked
        self.shell.window.put_on_stage(self.view)

    def _switch_view(self) -> None:
        old = self.view
        self._put_up_view()
        self.view.blamed = old.blamed
        old.destroy()
        self.scene.view = self.view
        self.shell.playback.redraw()

    def _turn(self, by: int) -> None:
        """To another puzzle of a list."""
        self.place = (self.place + by) % len(self.networks)
        self.close()
        self.open()

    def new_scene(self) -> NetworkScene:
        if self._own_search and self.shell.strategy.get() == OWN:
            search = self._own_search()
        else:
            search = make_solver(self.network, **self.shell.chosen_options())
        self.scene = NetworkScene(self.view, search)
        return self.scene

    def contest(self) -> tuple[str, Sequence[str], Iterator[Entrant]]:
        names = COMPLETE if self.network.has_cost else list(STRATEGIES)
        return self.title, names, comparison.entrants(self.network, names, self.shell.options())

    def _clicked(self, name: Name, value: tuple[Value, ...], x: int, y: int) -> None:
        playback = self.shell.playback
        if not playback.player.started:
            playback.step()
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


class ModelOpener(Opener):
    file_types = (("Models", " ".join([*_ENDINGS, ".txt"])),)

    def recognizes(self, path: str, arguments: Namespace | None) -> bool:
        if arguments and vars(arguments).get("format"):  # which only a graph has
            return False
        if path.lower().endswith(_ENDINGS):
            return True
        try:
            return os.path.getsize(path) < _LARGEST_GUESSED and is_model(model_text(path, lambda _: None))
        except (OSError, InputError):
            return False

    def open(self, path: str, arguments: Namespace | None, title: str = "") -> None:
        data = arguments.data if arguments else self._data_for(path)
        self.shell.files.opening.start(self._read(path, arguments, title or os.path.basename(path), data))

    def _data_for(self, path: str) -> list[str]:
        """For a MiniZinc model: the data file of the same name, or else the one that the user picks."""
        stem, ending = os.path.splitext(path)
        if ending.lower() != ".mzn":
            return []
        if os.path.isfile(stem + ".dzn"):
            return [stem + ".dzn"]
        has_data = glob.glob(os.path.join(glob.escape(os.path.dirname(path)), "*.dzn"))
        chosen = has_data and self.shell.files.ask_to_open(
            "Open the Data, or Cancel If It Has None", [("Data", ".dzn")]
        )
        return [chosen] if chosen else []

    def samples(self) -> list[Command]:
        return [Command(title, partial(self.open, str(path), None, title)) for title, path in SAMPLES.items()]

    def _read(self, path: str, arguments: Namespace | None, title: str, data: Sequence[str]) -> Work[None]:
        warnings: list[str] = []
        try:
            networks = yield from read_networks(path, warnings.append, data)
        except InputError as error:
            self.shell.files.complain("Cannot open the file", error)
            return
        yield
        self.shell.files.report_opened(warnings, warnings[:3])
        self.shell.show(ModelDocument(self.shell, title, networks))
        self.shell.run_if_asked(arguments)
