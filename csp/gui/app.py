"""The problem on show and the strategy for it. Any change starts afresh."""

from __future__ import annotations

import os
import tkinter as tk
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from traceback import extract_tb
from types import TracebackType
from typing import Any

from csp import ModelError, Network
from csp.console import note
from csp.gui import comparison
from csp.gui.files import MODEL_FILES, Files, Model
from csp.gui.network_scene import NetworkScene
from csp.gui.playback import Playback
from csp.gui.samples import SAMPLES
from csp.gui.views.network import NetworkView
from csp.gui.views.queens import QueensView
from csp.gui.views.sudoku import SudokuView
from csp.gui.views.view import View
from csp.gui.window import Window
from csp.model.values import Name, Value
from csp.search.base import ConstraintSearch
from csp.solving import make_solver
from csp.strategies import COMPLETE, DEFAULT, STRATEGIES, VALUE_ORDERS, VARIABLE_ORDERS, options_for
from gui.commands import Commands
from gui.dialog import close_dialog, show_error

OWN = "your own"  # the strategy of a search that was handed to `watch`
_MOST_OFFERED = 200  # values in a menu


class App:
    """`arguments` are those of the command line. Give it its menus, then call `launch`."""

    files: Files
    controls: object  # kept alive with it

    def __init__(self, root: tk.Tk, arguments: Namespace) -> None:
        self.root, self.commands, self.window = root, Commands(root), Window(root)
        self.strategy = tk.StringVar(root, arguments.strategy)
        self.variable_order = tk.StringVar(root, arguments.variable_order or next(iter(VARIABLE_ORDERS)))
        self.value_order = tk.StringVar(root, arguments.value_order or next(iter(VALUE_ORDERS)))
        self.shows_network = tk.BooleanVar(root, False)
        self._seed = arguments.seed
        self.playback, self.files = Playback(self.window, self._drawn), Files(self.window)
        self.model: Model | None = None
        self.view: View | None = None
        self.views: list[type[View]] = [SudokuView, QueensView]  # the first that suits is used
        self.own: Callable[[], ConstraintSearch] | None = None
        self.popup = tk.Menu(root)
        root.report_callback_exception = self.recover
        root.protocol("WM_DELETE_WINDOW", self.ask_to_quit)
        root.createcommand("::tk::mac::Quit", self.ask_to_quit)

    def launch(self, arguments: Namespace) -> None:
        self.root.update_idletasks()
        (title, path), launched = next(iter(SAMPLES.items())), partial(self.launch_model, arguments)
        self.files.open_model(str(path), launched if arguments.file is None else self.show_model, title)
        self.files.opening.finish()
        if arguments.file is not None:
            self.files.open_model(arguments.file, launched)

    def launch_model(self, arguments: Namespace, model: Model) -> None:
        self.show_model(model)
        if arguments.run:
            self.playback.run()

    def _drawn(self) -> None:
        self.commands.refresh()

    def recover(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """Report an error that no callback expected. The search pauses, and the user's work stays as it is."""
        cause = f"{kind.__name__}: {error}"
        for frame in extract_tb(trace)[-1:]:
            cause += f" ({os.path.basename(frame.filename)}, line {frame.lineno})"
        note(cause)
        with suppress(Exception):  # pausing draws, and the drawing may be what has failed
            self.playback.player.pause()
        with suppress(tk.TclError):  # the window may have been closed
            self.commands.refresh()
            show_error(self.root, "Something went wrong", f"{cause}\n\nYour work is still here, and can be saved.")

    def when_saved(self, action: Callable[[], object]) -> None:
        """Do something that replaces the problem, once no unsaved work is at stake."""
        action()

    def ask_to_quit(self) -> None:
        self.when_saved(self.quit)

    def quit(self) -> None:
        self.files.saving.finish()
        for waiting in self.root.tk.splitlist(self.root.tk.call("after", "info")):
            self.root.tk.call("after", "cancel", waiting)
        self.root.destroy()

    # The model.

    def open(self) -> None:
        if path := self.files.ask_to_open("Open a Model", [MODEL_FILES]):
            self.files.open_model(path, self.show_model)

    def open_model_sample(self, title: str) -> None:
        self.when_saved(lambda: self.files.open_model(str(SAMPLES[title]), self.show_model, title))

    def show_model(self, model: Model, own: Callable[[], ConstraintSearch] | None = None) -> None:
        self.model, self.own, self.network = model, own, model.networks[model.place]
        if own or self.strategy.get() == OWN:
            self.strategy.set(OWN if own else DEFAULT)
        which = f", {model.place + 1} of {len(model.networks)}" if len(model.networks) > 1 else ""
        self.retitle(model.title + which)
        self.window.show_key(())
        self._put_up_view(self.network)
        self.reset()

    def retitle(self, title: str) -> None:
        self.root.title(f"{title} – A*-GAC")
        close_dialog(self.root, comparison.TITLE)

    def _put_up_view(self, network: Network) -> View:
        suited = (kind for kind in self.views if not self.shows_network.get() and kind.suits(network))
        old, self.view = self.view, next(suited, NetworkView)(self.window.stage, network)
        self.view.clicked = self._clicked
        self.window.put_on_stage(self.view)
        if old:
            self.view.blamed = old.blamed
            old.destroy()
        return self.view

    def switch_view(self) -> None:
        if isinstance(scene := self.playback.scene, NetworkScene):
            scene.view = self._put_up_view(self.network)
            self.playback.redraw()

    def turn(self, by: int) -> None:
        """To another puzzle of a list."""
        if model := self.model:
            self.show_model(model._replace(place=(model.place + by) % len(model.networks)))

    # The search.

    def options(self) -> dict[str, Any]:
        return {"seed": self._seed, "variable_order": self.variable_order.get(), "value_order": self.value_order.get()}

    def reset(self) -> None:
        assert self.view
        try:
            if self.own and self.strategy.get() == OWN:
                search = self.own()
            else:
                search = make_solver(self.network, **options_for(self.strategy.get(), self.options()))
        except ModelError as error:
            self.strategy.set(DEFAULT)
            self.reset()
            self.files.complain("Cannot use this strategy", error)
        else:
            self.playback.load(NetworkScene(self.view, search))

    def run(self) -> None:
        if not self.playback.player.can_step and not self.playback.tracing:
            self.reset()
        self.playback.run()

    def compare(self) -> None:
        self.playback.player.pause()  # or it would take time from the strategies
        comparison.Comparison(self.root, *self.contest())

    def contest(self) -> tuple[str, Sequence[str], Iterator[comparison.Entrant]]:
        """What is compared, the strategies, and their searches."""
        assert self.model
        network, names = self.network, COMPLETE if self.network.has_cost else list(STRATEGIES)
        return self.model.title, names, comparison.entrants(network, names, self.options())

    # Steering.

    def _clicked(self, name: Name, value: tuple[Value, ...], x: int, y: int) -> None:
        if not self.playback.player.started:
            self.playback.step()
        if value and self.playback.state and value[0] in self.playback.state.domain(name):
            self.choose(name, value[0])
        else:
            self.offer_values(name, x, y)

    def _is_open(self, name: Name) -> bool:
        """Whether the user may now choose a value for the variable. If not, it tells them why."""
        state = self.playback.state
        if not self.playback.may_choose() or not state:
            return False
        if len(state.domain(name)) < 2:
            self.window.tell(f"There is nothing left to choose for {self.playback.scene.words.variable(name)}.")
        return len(state.domain(name)) > 1

    def choose(self, name: Name, value: Value) -> None:
        if self._is_open(name):
            self.playback.choose(name, value)

    def offer_values(self, name: Name, x: int, y: int) -> None:
        if self._is_open(name) and (state := self.playback.state):
            self.popup.delete(0, "end")
            for place, value in enumerate(state.domain(name)[:_MOST_OFFERED]):
                entry = self.menu_entry(name, value)
                self.popup.add_command(
                    **entry, command=partial(self.choose, name, value), columnbreak=place and place % 25 == 0
                )
            self.popup.tk_popup(x, y)

    def menu_entry(self, name: Name, value: Value) -> dict[str, Any]:
        return {"label": f"Assume {self.playback.scene.words.assumption(name, value)}"}
