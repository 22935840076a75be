"""The window's menus, keyboard shortcuts and toolbar."""

from __future__ import annotations

import os
import tkinter as tk
from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from tkinter import ttk

from csp.gui.choices import OWN, TEXTBOOK
from csp.gui.document import Opener
from csp.gui.help import explain_the_screen, list_the_keys
from csp.gui.picture_saver import PictureSaver
from csp.gui.run_saving import save_run_menu
from csp.gui.shell import Shell
from csp.strategies import ORDER_TITLES, STRATEGY_TITLES, VALUE_ORDERS, VARIABLE_ORDERS, takes_orders
from gui import theme
from gui.commands import Command, Entry, Submenu

_GROUP_STARTS = ("Back", "Stop")  # the toolbar buttons that have a gap before them
_TITLES = {**STRATEGY_TITLES, **ORDER_TITLES, OWN: "Your own search"}


class ShellWithControls(Shell):
    """The complete main window, including its menus, keyboard shortcuts and toolbar."""

    def __init__(self, root: tk.Tk, arguments: Namespace, openers: Sequence[Callable[[Shell], Opener]]) -> None:
        super().__init__(root, arguments, openers)
        self.controls = Controls(self)
        root.update_idletasks()

    def rebuild_controls(self) -> None:
        self.controls.rebuild()

    def refresh_controls(self) -> None:
        self.controls.refresh()


class Controls:
    """The main window's toolbar and menus.

    The toolbar is made once, and the menus are made anew for each document.
    """

    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        window = shell.window
        self._gap = theme.px(shell.root, 4)
        self.speed = shell.speed
        run, *moves = self._moves()
        self.buttons = {"Run": shell.commands.button(window.toolbar, run._replace(label="Run"))}
        self.buttons["Run"].configure(style="Run.TButton", width=7)
        self.buttons["Run"].pack(side="left")
        for command in moves:
            label = command.label
            self.buttons[label] = shell.commands.button(window.toolbar, command)
            self.buttons[label].configure(width=-4)
            self.buttons[label].pack(side="left", padx=(3 * self._gap if label in _GROUP_STARTS else 0, 0))
        self.search_switch = _switch(window.toolbar_end, "Show the search")
        self.search_switch.configure(
            variable=window.shows_search, command=partial(self._switch_pane, window.shows_search)
        )
        self.search_switch.pack(side="right", padx=(2 * self._gap, 0))
        self.speed.pack(side="right", fill="x", padx=(2 * self._gap, 0))
        self._strategy_title = tk.StringVar(shell.root)
        self.menu_buttons: list[ttk.Menubutton] = []  # the document's buttons, then the strategy button
        self.edit_switch = _switch(window.toolbar, "Edit")

    def refresh(self) -> None:
        """Enable or disable each command, and update the labels of the Run button and the strategy button."""
        self._shell.commands.refresh()
        self.buttons["Run"].configure(text="Pause" if self._shell.playback.player.playing else "Run")
        if (title := _TITLES[self._shell.choices.strategy.get()]) != self._strategy_title.get():
            self._strategy_title.set(title)

    def rebuild(self) -> None:
        """Make the menu bar and the toolbar's menu buttons anew for the current document."""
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
                Submenu("Help", self._help()),
            ]
        )
        menus = document.toolbar_menus()
        if document.has_strategies:
            menus.append((self._strategy_title, [*self._strategy_choices(), None, *self._orders()]))
        self.menu_buttons = [self._menu_button(text, entries) for text, entries in menus]
        if self.menu_buttons:
            self.menu_buttons[0].pack_configure(padx=(3 * self._gap, 0))
        self.edit_switch.pack_forget()
        if (edit := document.edit_switch()) and edit.variable:
            self.edit_switch.configure(variable=edit.variable, command=edit.action)
            self.edit_switch.pack(side="left", padx=(3 * self._gap, 0))

    def _menu_button(self, text: tk.StringVar, entries: list[Entry]) -> ttk.Menubutton:
        button = ttk.Menubutton(self._shell.window.toolbar, takefocus=False, width=-4, textvariable=text)
        button.configure(menu=self._shell.commands.menu(button, entries))
        button.pack(side="left", padx=(self._gap, 0))
        return button

    def _moves(self) -> list[Command]:
        shell, playback, player = self._shell, self._shell.playback, self._shell.playback.player

        def can_step_into() -> bool:
            has_revisions = shell.document.has_variables and shell.choices.strategy.get() != "min-conflicts"
            return playback.can_step and has_revisions

        return [
            Command("Run or Pause", shell.run_or_pause, "Space"),
            Command("Back", playback.back, "Left", lambda: playback.can_go_back),
            Command("Step", playback.step, "Right", lambda: playback.can_step),
            Command("Step Into", playback.step_into, "Down", can_step_into),
            Command("Stop", playback.stop, "Esc", lambda: playback.can_stop),
            Command("Best", playback.show_best, "B", lambda: player.node is not None),
            Command("Reset", shell.reset, "R", lambda: player.started),
        ]

    def _file(self) -> list[Entry]:
        shell = self._shell

        def guarded(command: Command) -> Command:
            return command._replace(action=partial(shell.when_saved, command.action))

        recent = [Command(_in_short(path), partial(shell.open_recent, path)) for path in shell.files.recent.paths()]
        new: list[Entry] = []
        samples: list[Entry] = []
        for opener in reversed(shell.openers):
            new += map(guarded, opener.new_entries())
            samples += [*map(guarded, opener.samples()), None]
        return [
            Command("Open…", shell.open, "Ctrl+O"),
            *([Submenu("Open Recent", recent)] if recent else []),
            Submenu("Samples", samples[:-1]),
            None,
            *new,
            None,
            *shell.document.file_entries(),
            save_run_menu(shell),
            PictureSaver(shell).menu(),
            None,
            Command("Quit", shell.ask_to_quit, "Ctrl+Q"),
        ]

    def _strategy_choices(self) -> list[Entry]:
        shell = self._shell
        names = sorted(STRATEGY_TITLES, key=lambda name: name != TEXTBOOK)
        own = [OWN] if shell.document.has_own_search else []
        return _one_of([*names, *own], shell.choices.strategy, shell.choose_strategy)

    def _orders(self) -> list[Entry]:
        shell = self._shell
        choices = shell.choices

        def are_used() -> bool:
            return choices.strategy.get() != OWN and takes_orders(choices.strategy.get())

        return [
            Submenu("Variable Order", _one_of(VARIABLE_ORDERS, choices.variable_order, shell.reset), are_used),
            Submenu("Value Order", _one_of(VALUE_ORDERS, choices.value_order, shell.reset), are_used),
        ]

    def _search(self) -> list[Entry]:
        shell = self._shell
        about_variables: list[Entry] = [
            Command("Skip Idle Revisions", lambda: None, "I", variable=shell.window.skips_idle),
            None,
            Command("Next Variable", partial(shell.cursor.move, 1), "Tab"),
            Command("Previous Variable", partial(shell.cursor.move, -1), "Shift+Tab"),
            Command("Pin or Assume…", shell.cursor.open_menu, "Enter"),
        ]
        entries: list[Entry] = [
            *self._moves(),
            Command("Practice", shell.playback.switch_practice, variable=shell.playback.practices),
            *(about_variables if shell.document.has_variables else []),
            None,
            Command("Slower", partial(self.speed.nudge, -1), "["),
            Command("Faster", partial(self.speed.nudge, 1), "]"),
        ]
        if not shell.document.has_strategies:
            return [*entries, *shell.document.search_entries()]
        return [
            *entries,
            None,
            Submenu("Strategy", self._strategy_choices()),
            *self._orders(),
            Command("Compare Strategies…", shell.compare),
        ]

    def _switch_pane(self, switch: tk.BooleanVar) -> None:
        """Open or close a pane after the user has set its switch. Opening a pane also turns on Show the Search."""
        shell = self._shell
        window = shell.window
        shell.choices.keep(switch)
        if switch.get():
            window.shows_search.set(True)
        if switch.get() and switch is window.shows_agenda:
            window.shows_step.set(True)  # the agenda stands under the step in words
        shell.playback.rearrange()

    def _view(self) -> list[Entry]:
        playback, window = self._shell.playback, self._shell.window

        def pane(label: str, key: str, switch: tk.BooleanVar) -> Command:
            return Command(label, partial(self._switch_pane, switch), key, variable=switch)

        def rescale() -> None:
            window.rescale()
            playback.redraw()

        return [
            pane("Show the Search", "H", window.shows_search),
            pane("Search Tree", "T", window.shows_tree),
            Command("Fit the Tree", window.tree.fit, "F", lambda: window.is_open(window.tree)),
            pane("The Step in Words", "G", window.shows_step),
            pane("Agenda", "A", window.shows_agenda),
            *([pane("Table of Domains", "O", window.shows_table)] if self._shell.document.has_variables else []),
            Command("Legend", playback.rearrange, "L", variable=window.shows_legend),
            Command("Larger Text", rescale, "P", variable=window.is_large),
        ]

    def _help(self) -> list[Entry]:
        shell = self._shell
        return [
            Command("The Screen", partial(explain_the_screen, shell.root)),
            Command(
                "Keys and Mouse", lambda: list_the_keys(shell.root, shell.commands.keys(), shell.document.mouse), "F1"
            ),
        ]


def _one_of(names: Iterable[str], variable: tk.StringVar, chosen: Callable[[], object]) -> list[Entry]:
    return [Command(_TITLES[name], chosen, variable=variable, value=name) for name in names]


def _switch(parent: tk.Misc, text: str) -> ttk.Checkbutton:
    switch = ttk.Checkbutton(parent, text=text, takefocus=False)
    theme.refuse_focus(switch)
    return switch


def _in_short(path: str) -> str:
    folder, name = os.path.split(path)
    return f"{name}, in {os.path.basename(folder) or folder}"
