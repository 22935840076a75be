"""The menus, the keys and the toolbar."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Iterable
from functools import partial
from tkinter import ttk
from typing import TYPE_CHECKING

from csp.learning.search import Learning
from csp.strategies import STRATEGIES, VALUE_ORDERS, VARIABLE_ORDERS, takes_orders
from csp.version import VERSION
from gui import theme
from gui.commands import Command, Entry, Submenu
from gui.dialog import Dialog
from gui.panes.speed import SpeedSlider

if TYPE_CHECKING:
    from csp.gui.shell import Shell

OWN = "your own"  # the strategy of a search that was handed to `watch`
_WITHOUT_GAC = ("backtrack", "forward", "min-conflicts")
_MEANINGS = {
    "tuned": "the best of these, as needed",
    "textbook": "plain A*-GAC",
    "backtrack": "no inference",
    "forward": "forward checking",
    "mac": "maintaining arc consistency",
    "min-conflicts": "local search",
    "learning": "a clause from every failure",
    OWN: "the search that you passed",
    "first": "first unassigned",
    "mrv": "minimum remaining values",
    "mrv-degree": "the same, ties by degree",
    "listed": "as listed",
    "lcv": "least constraining",
}


class Controls:
    """The toolbar is made once. The menus are made afresh for each document."""

    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        window = shell.window
        self._gap = theme.px(shell.root, 4)
        self.speed = SpeedSlider(window.toolbar, shell.playback.player.set_rate)
        shell.playback.player.set_rate(self.speed.rate)
        *moves, revise = self._moves()
        self.buttons = {command.label: shell.commands.button(window.toolbar, command) for command in moves}
        for button in self.buttons.values():
            button.pack(side="left", padx=(0, self._gap))
        self.buttons["Revise"] = shell.commands.button(window.queue.top, revise._replace(label="Revise"))
        self.buttons["Revise"].pack(side="right", before=window.queue.skip)
        self.speed.pack(side="right", fill="x", padx=(2 * self._gap, 0))
        self.menu_buttons: list[ttk.Menubutton] = []  # the document's, and then the strategy's

    def rebuild(self) -> None:
        shell = self._shell
        document = shell.document
        for button in self.menu_buttons:
            button.destroy()
        shell.commands.menubar(
            [
                Submenu("File", self._file()),
                *document.menus(),
                Submenu("Search", self._search()),
                Submenu("View", [*self._view(), None, *document.view_entries()]),
                Submenu("Help", [Command("Keys and Mouse", self._help, "F1")]),
            ]
        )
        menus = [*document.toolbar_menus(), (shell.strategy, self._strategy_choices())]
        self.menu_buttons = [self._menu_button(text, entries) for text, entries in menus]

    def _menu_button(self, text: tk.StringVar, entries: list[Entry]) -> ttk.Menubutton:
        button = ttk.Menubutton(self._shell.window.toolbar, takefocus=False, width=-4, textvariable=text)
        button.configure(menu=self._shell.commands.menu(button, entries))
        button.pack(side="left", padx=(self._gap, 0), before=self.speed)
        return button

    def _moves(self) -> list[Command]:
        shell, playback, player = self._shell, self._shell.playback, self._shell.playback.player

        def can_step() -> bool:
            return player.can_step or playback.tracing

        def has_gac() -> bool:
            is_learning = isinstance(playback.search.at_work or playback.search, Learning)
            return can_step() and shell.strategy.get() not in _WITHOUT_GAC and not is_learning

        return [
            Command("Run", shell.run, "Space", lambda: not player.playing),
            Command("Pause", player.pause, "Space", lambda: player.playing),
            Command("Back", playback.back, "Left", lambda: playback.can_go_back),
            Command("Step", playback.step, "Right", can_step),
            Command("Stop", playback.stop, "Esc", lambda: player.started and player.searching),
            Command("Best", playback.show_best, "B", lambda: player.node is not None),
            Command("Reset", shell.reset, "R", lambda: player.started),
            Command("Step into GAC", playback.revise, "Down", has_gac),
        ]

    def _file(self) -> list[Entry]:
        shell = self._shell

        def guarded(command: Command) -> Command:
            return command._replace(action=partial(shell.when_saved, command.action))

        new: list[Entry] = []
        samples: list[Entry] = []
        for opener in reversed(shell.openers):
            new += map(guarded, opener.new_entries())
            samples += [*map(guarded, opener.samples()), None]
        return [
            *new,
            Command("Open…", shell.open, "Ctrl+O"),
            Submenu("Samples", samples[:-1]),
            *shell.document.file_entries(),
            None,
            Command("Quit", shell.ask_to_quit, "Ctrl+Q"),
        ]

    def _choices(self, names: Iterable[str], variable: tk.StringVar) -> list[Entry]:
        return [
            Command(f"{name}: {_MEANINGS[name]}", self._shell.reset, variable=variable, value=name) for name in names
        ]

    def _strategy_choices(self) -> list[Entry]:
        own = [OWN] if self._shell.document.has_own_search else []
        return self._choices([*STRATEGIES, *own], self._shell.strategy)

    def _search(self) -> list[Entry]:
        shell, (*moves, revise) = self._shell, self._moves()

        def ordered() -> bool:
            return shell.strategy.get() != OWN and takes_orders(shell.strategy.get())

        return [
            *moves,
            None,
            revise,
            Command("Skip Idle Revisions", lambda: None, "I", variable=shell.window.skips_idle),
            None,
            Command("Slower", partial(self.speed.nudge, -1), "["),
            Command("Faster", partial(self.speed.nudge, 1), "]"),
            None,
            Submenu("Strategy", self._strategy_choices()),
            Submenu("Variable Order", self._choices(VARIABLE_ORDERS, shell.variable_order), ordered),
            Submenu("Value Order", self._choices(VALUE_ORDERS, shell.value_order), ordered),
            Command("Compare Strategies…", shell.compare),
        ]

    def _view(self) -> list[Entry]:
        playback, window = self._shell.playback, self._shell.window

        def rescale() -> None:
            window.rescale()
            playback.redraw()

        return [
            Command("Search Tree", playback.rearrange, "T", variable=window.shows_tree),
            Command("GAC Queue", playback.rearrange, "G", variable=window.shows_queue),
            Command("Agenda", playback.rearrange, "A", variable=window.shows_agenda),
            Command("Legend", playback.rearrange, "L", variable=window.shows_legend),
            Command("Larger Text", rescale, "P", variable=window.is_large),
        ]

    def _help(self) -> None:
        dialog = Dialog(self._shell.root, "Help", f"A*-GAC {VERSION}", width=620)
        dialog.add_pairs({label: key for key, label in self._shell.commands.keys().items()}, columns=3)
        dialog.add_text(self._shell.document.mouse)
        dialog.present()
