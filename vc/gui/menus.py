"""The menus, the keys and the toolbar."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Iterable
from functools import partial
from tkinter import ttk

from csp.strategies import STRATEGIES, VALUE_ORDERS, VARIABLE_ORDERS, takes_orders
from csp.version import VERSION
from gui import theme
from gui.commands import Command, Entry, Submenu
from gui.dialog import Dialog
from gui.pointer import ZOOM_STEP
from gui.speed import SpeedSlider
from vc.gui.app import App
from vc.samples import SAMPLES

_LISTED_K = range(3, 11)
_WITHOUT_GAC = ("backtrack", "forward", "min-conflicts")
_MEANINGS = {
    "tuned": "A*-GAC that learns from failure",
    "textbook": "plain A*-GAC",
    "backtrack": "no inference",
    "forward": "forward checking",
    "mac": "maintaining arc consistency",
    "min-conflicts": "local search",
    "first": "first unassigned",
    "mrv": "minimum remaining values",
    "mrv-degree": "the same, ties by degree",
    "listed": "as listed",
    "lcv": "least constraining",
}
_MOUSE = (
    "Turn the wheel to zoom, and drag the background to pan. Drag a vertex to move it, and hover to read its "
    "colors. Before a run, click a vertex to pin its next color, or right-click to choose one."
)


class Controls:
    def __init__(self, app: App) -> None:
        self._app, commands, window = app, app.commands, app.window
        self.speed = SpeedSlider(window.toolbar, app.playback.player.set_rate)
        app.playback.player.set_rate(self.speed.rate)
        *moves, revise = self._moves()
        speeds = [
            Command("Slower", partial(self.speed.nudge, -1), "["),
            Command("Faster", partial(self.speed.nudge, 1), "]"),
        ]
        commands.menubar(
            [
                Submenu("File", self._file()),
                Submenu("K", self._colors()),
                Submenu("Search", [*moves[:4], revise, *moves[4:], None, *speeds, None, *self._strategies()]),
                Submenu("View", self._view()),
                Submenu("Help", [Command("Keys and Mouse", self._help, "F1")]),
            ]
        )
        gap = theme.px(app.root, 4)
        self.buttons = {command.label: commands.button(window.toolbar, command) for command in moves}
        for button in self.buttons.values():
            button.pack(side="left", padx=(0, gap))
        self.buttons["Revise"] = commands.button(window.queue.top, revise._replace(label="Revise"))
        self.buttons["Revise"].pack(side="right")
        self.k_button = ttk.Menubutton(window.toolbar, takefocus=False, width=-6, textvariable=app.k_shown)
        self.k_button.configure(menu=commands.menu(self.k_button, self._colors()))
        self.k_button.pack(side="left", padx=3 * gap)
        self.speed.pack(side="right")

    def _moves(self) -> list[Command]:
        app, playback, player = self._app, self._app.playback, self._app.playback.player

        def can_step() -> bool:
            return player.can_step or playback.tracing

        return [
            Command("Run", app.run, "Space", lambda: not player.playing),
            Command("Pause", player.pause, "Space", lambda: player.playing),
            Command("Back", playback.back, "Left", lambda: player.can_go_back),
            Command("Step", playback.step, "Right", can_step),
            Command("Stop", playback.stop, "Esc", lambda: player.started and player.searching),
            Command("Reset", app.reset, "R", lambda: player.started),
            Command(
                "Step into GAC", playback.revise, "Down", lambda: can_step() and app.strategy.get() not in _WITHOUT_GAC
            ),
        ]

    def _file(self) -> list[Entry]:
        app = self._app

        return [
            Command("Open…", lambda: app.files.choose(app.opened), "Ctrl+O"),
            Submenu("Samples", [Command(sample.title, partial(app.open_sample, sample)) for sample in SAMPLES]),
            Command("Read As…", app.files.read_as),
            None,
            Command("Save Coloring as CSV…", partial(app.export, ".csv"), "Ctrl+S"),
            Command("Save Map as GeoJSON…", partial(app.export, ".geojson"), enabled=self._is_map),
            Command("Save Picture as SVG…", partial(app.export, ".svg"), "Ctrl+E"),
            None,
            Command("Quit", app.quit, "Ctrl+Q"),
        ]

    def _colors(self) -> list[Entry]:
        app = self._app
        return [
            *(Command(f"{k} Colors", partial(app.set_k, k), variable=app.k_shown, value=f"K = {k}") for k in _LISTED_K),
            Command("Other K…", app.ask_k, "Ctrl+K"),
            Command("Fewest Colors", partial(app.set_k, None), variable=app.k_shown, value="K = fewest"),
            None,
            Command("Clear Pins", app.clear_pins, enabled=lambda: bool(app.pins)),
        ]

    def _strategies(self) -> list[Entry]:
        app = self._app

        def choices(names: Iterable[str], variable: tk.StringVar) -> list[Entry]:
            return [Command(f"{name}: {_MEANINGS[name]}", app.reset, variable=variable, value=name) for name in names]

        def ordered() -> bool:
            return takes_orders(app.strategy.get())

        return [
            Submenu("Strategy", choices(STRATEGIES, app.strategy)),
            Submenu("Variable Order", choices(VARIABLE_ORDERS, app.variable_order), ordered),
            Submenu("Value Order", choices(VALUE_ORDERS, app.value_order), ordered),
            Command("Compare Strategies…", app.compare),
        ]

    def _view(self) -> list[Entry]:
        app, playback, window, stage = self._app, self._app.playback, self._app.window, self._app.stage
        return [
            Command("Search Tree", playback.rearrange, "T", variable=window.shows_tree),
            Command("GAC Queue", playback.rearrange, "G", variable=window.shows_queue),
            Command("Legend", playback.rearrange, "L", variable=window.shows_legend),
            None,
            Command("Domains", app.restyle, "D", variable=stage.shows_domains),
            Command("Names", app.restyle, "N", variable=stage.shows_names),
            Command("Color Numbers", app.restyle, "C", variable=stage.shows_numbers),
            Command("Graph over Map", app.restyle, "M", self._is_map, stage.shows_graph),
            None,
            Command("Zoom In", lambda: stage.canvas.zoom(ZOOM_STEP), "+"),
            Command("Zoom Out", lambda: stage.canvas.zoom(1 / ZOOM_STEP), "-"),
            Command("Fit", lambda: stage.canvas.fit(), "0"),
        ]

    def _is_map(self) -> bool:
        return self._app.document.graph.map is not None

    def _help(self) -> None:
        dialog = Dialog(self._app.root, "Help", f"A*-GAC {VERSION}")
        dialog.add_pairs({label: key for key, label in self._app.commands.keys().items()}, columns=2)
        dialog.add_text(_MOUSE)
        dialog.present()
