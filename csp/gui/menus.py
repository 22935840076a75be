"""The menus, the keys and the toolbar."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Iterable
from functools import partial
from tkinter import ttk

from csp.gui.app import OWN, App
from csp.gui.samples import SAMPLES
from csp.strategies import STRATEGIES, VALUE_ORDERS, VARIABLE_ORDERS, takes_orders
from csp.version import VERSION
from gui import theme
from gui.commands import Command, Entry, Submenu
from gui.dialog import Dialog
from gui.panes.speed import SpeedSlider

_WITHOUT_GAC = ("backtrack", "forward", "min-conflicts")
_MEANINGS = {
    "tuned": "A*-GAC that learns from failure",
    "textbook": "plain A*-GAC",
    "backtrack": "no inference",
    "forward": "forward checking",
    "mac": "maintaining arc consistency",
    "min-conflicts": "local search",
    OWN: "the search that you passed",
    "first": "first unassigned",
    "mrv": "minimum remaining values",
    "mrv-degree": "the same, ties by degree",
    "listed": "as listed",
    "lcv": "least constraining",
}


class Controls:
    mouse = "While the search is paused, click a value to assume it, or right-click a variable for a list of them."

    def __init__(self, app: App) -> None:
        self._app, commands, window = app, app.commands, app.window
        self.speed = SpeedSlider(window.toolbar, app.playback.player.set_rate)
        app.playback.player.set_rate(self.speed.rate)
        commands.menubar([*self.menus(), Submenu("Help", [Command("Keys and Mouse", self._help, "F1")])])
        *moves, revise = self._moves()
        self.gap = theme.px(app.root, 4)
        self.buttons = {command.label: commands.button(window.toolbar, command) for command in moves}
        for button in self.buttons.values():
            button.pack(side="left", padx=(0, self.gap))
        self.buttons["Revise"] = commands.button(window.queue.top, revise._replace(label="Revise"))
        self.buttons["Revise"].pack(side="right", before=window.queue.skip)
        self.strategy_button = self.menu_button(app.strategy, self._strategy_choices())
        self.speed.pack(side="right", fill="x", padx=(2 * self.gap, 0))

    def menu_button(self, text: tk.StringVar, entries: list[Entry]) -> ttk.Menubutton:
        button = ttk.Menubutton(self._app.window.toolbar, takefocus=False, width=-4, textvariable=text)
        button.configure(menu=self._app.commands.menu(button, entries))
        button.pack(side="left", padx=(self.gap, 0))
        return button

    def menus(self) -> list[Submenu]:
        return [Submenu("File", self.file()), Submenu("Search", self._search()), Submenu("View", self.view())]

    def _moves(self) -> list[Command]:
        app, playback, player = self._app, self._app.playback, self._app.playback.player

        def can_step() -> bool:
            return player.can_step or playback.tracing

        def has_gac() -> bool:
            return can_step() and app.strategy.get() not in _WITHOUT_GAC

        return [
            Command("Run", app.run, "Space", lambda: not player.playing),
            Command("Pause", player.pause, "Space", lambda: player.playing),
            Command("Back", playback.back, "Left", lambda: playback.can_go_back),
            Command("Step", playback.step, "Right", can_step),
            Command("Stop", playback.stop, "Esc", lambda: player.started and player.searching),
            Command("Best", playback.show_best, "B", lambda: player.node is not None),
            Command("Reset", app.reset, "R", lambda: player.started),
            Command("Step into GAC", playback.revise, "Down", has_gac),
        ]

    def file(self) -> list[Entry]:
        return [Command("Open…", self._app.open, "Ctrl+O"), Submenu("Samples", self.models()), *self.file_end()]

    def models(self) -> list[Entry]:
        return [Command(title, partial(self._app.open_model_sample, title)) for title in SAMPLES]

    def file_end(self) -> list[Entry]:
        app = self._app

        def is_list() -> bool:
            return app.model is not None and len(app.model.networks) > 1

        return [
            None,
            Command("Next Puzzle", partial(app.turn, 1), "PageDown", is_list),
            Command("Previous Puzzle", partial(app.turn, -1), "PageUp", is_list),
            None,
            Command("Quit", app.ask_to_quit, "Ctrl+Q"),
        ]

    def _choices(self, names: Iterable[str], variable: tk.StringVar) -> list[Entry]:
        return [Command(f"{name}: {_MEANINGS[name]}", self._app.reset, variable=variable, value=name) for name in names]

    def _strategy_choices(self) -> list[Entry]:
        app = self._app
        own = Command(f"{OWN}: {_MEANINGS[OWN]}", app.reset, "", lambda: bool(app.own), app.strategy, OWN)
        return [*self._choices(STRATEGIES, app.strategy), *([own] if app.own else [])]

    def _search(self) -> list[Entry]:
        app, (*moves, revise) = self._app, self._moves()

        def ordered() -> bool:
            return app.strategy.get() != OWN and takes_orders(app.strategy.get())

        return [
            *moves,
            None,
            revise,
            Command("Skip Idle Revisions", lambda: None, "I", variable=app.window.skips_idle),
            None,
            Command("Slower", partial(self.speed.nudge, -1), "["),
            Command("Faster", partial(self.speed.nudge, 1), "]"),
            None,
            Submenu("Strategy", self._strategy_choices()),
            Submenu("Variable Order", self._choices(VARIABLE_ORDERS, app.variable_order), ordered),
            Submenu("Value Order", self._choices(VALUE_ORDERS, app.value_order), ordered),
            Command("Compare Strategies…", app.compare),
        ]

    def view(self) -> list[Entry]:
        app, playback, window = self._app, self._app.playback, self._app.window

        def rescale() -> None:
            window.rescale()
            playback.redraw()

        return [
            Command("Search Tree", playback.rearrange, "T", variable=window.shows_tree),
            Command("GAC Queue", playback.rearrange, "G", variable=window.shows_queue),
            Command("Agenda", playback.rearrange, "A", variable=window.shows_agenda),
            Command("Legend", playback.rearrange, "L", variable=window.shows_legend),
            Command("Larger Text", rescale, "P", variable=window.is_large),
            None,
            Command("Constraint Network", app.switch_view, "W", lambda: app.model is not None, app.shows_network),
        ]

    def _help(self) -> None:
        dialog = Dialog(self._app.root, "Help", f"A*-GAC {VERSION}", width=620)
        dialog.add_pairs({label: key for key, label in self._app.commands.keys().items()}, columns=3)
        dialog.add_text(self.mouse)
        dialog.present()
