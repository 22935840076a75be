"""The one window: it owns the frame, the player and the panes, and shows one document at a time."""

from __future__ import annotations

import os
import tkinter as tk
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from traceback import extract_tb
from types import TracebackType
from typing import Any

from csp.cli.printing import note
from csp.errors import ModelError
from csp.gui import comparison
from csp.gui.document import Document, Opener
from csp.gui.files import Files
from csp.gui.menus import OWN, Controls
from csp.gui.playback import Playback
from csp.gui.window import Window
from csp.model.values import Name, Value, count_of
from csp.strategies import DEFAULT, VALUE_ORDERS, VARIABLE_ORDERS, options_for
from gui.commands import Commands
from gui.dialog import ask_to_save, close_dialog, show_error

_MOST_OFFERED = 200  # values in a menu


class Shell:
    """`arguments` are those of the command line. Call `launch` or `show` next."""

    document: Document

    def __init__(self, root: tk.Tk, arguments: Namespace, openers: Sequence[Callable[[Shell], Opener]]) -> None:
        self.root = root
        self.commands = Commands(root)
        self.window = Window(root)
        self.playback = Playback(self.window, self._drawn)
        self.files = Files(self.window)
        self.popup = tk.Menu(root)
        self.strategy = tk.StringVar(root, arguments.strategy)
        self.variable_order = tk.StringVar(root, arguments.variable_order or next(iter(VARIABLE_ORDERS)))
        self.value_order = tk.StringVar(root, arguments.value_order or next(iter(VALUE_ORDERS)))
        self._seed = arguments.seed
        self._has_document = False
        self.openers = [make(self) for make in openers]
        self.controls = Controls(self)
        root.report_callback_exception = self.recover
        root.protocol("WM_DELETE_WINDOW", self.ask_to_quit)
        root.createcommand("::tk::mac::Quit", self.ask_to_quit)
        root.update_idletasks()

    def launch(self, arguments: Namespace) -> None:
        if arguments.file is None:
            self.openers[-1].open_first_sample(arguments)
            return
        self.openers[-1].samples()[0].action()  # to have something on show if the file cannot be read
        self.files.opening.finish()
        self._open(arguments.file, arguments)

    def run_if_asked(self, arguments: Namespace | None) -> None:
        if arguments and arguments.run:
            self.playback.run()

    def _drawn(self) -> None:
        self.controls.refresh()
        self.document.drawn()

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

    # Documents.

    def open(self) -> None:
        def choose() -> None:
            kinds = [kind for opener in reversed(self.openers) for kind in opener.file_types]
            if path := self.files.ask_to_open("Open", kinds):
                self._open(path, None)

        self.when_saved(choose)

    def open_recent(self, path: str) -> None:
        self.when_saved(partial(self._open, path, None))

    def _open(self, path: str, arguments: Namespace | None) -> None:
        suited = (opener for opener in self.openers[:-1] if opener.recognizes(path, arguments))
        next(suited, self.openers[-1]).open(path, arguments)

    def show(self, document: Document) -> None:
        if self._has_document:
            self.document.close()
        self.document = document
        self._has_document = True
        if document.has_own_search or self.strategy.get() == OWN:
            self.strategy.set(OWN if document.has_own_search else DEFAULT)
        self.retitle(document.title)
        self.controls.rebuild()
        self.window.start_with_panes(document.is_for_watching)
        self.controls.speed.at_least(document.least_rate())
        document.open()

    def retitle(self, title: str) -> None:
        self.root.title(f"{title} – A*-GAC")
        close_dialog(self.root, comparison.TITLE)

    def when_saved(self, action: Callable[[], object]) -> None:
        """Do something that replaces the document, once no unsaved work is at stake."""
        if self._has_document and self.document.is_unsaved:
            ask_to_save(self.root, f"Unsaved {self.document.kind}", self.document.title, self.document.save, action)
        else:
            action()

    def ask_to_quit(self) -> None:
        self.when_saved(self.quit)

    def quit(self) -> None:
        self.files.saving.finish()
        for waiting in self.root.tk.splitlist(self.root.tk.call("after", "info")):
            self.root.tk.call("after", "cancel", waiting)
        self.root.destroy()

    # The search. Any change starts it afresh.

    def options(self) -> dict[str, Any]:
        """How to search, for any strategy."""
        return {"seed": self._seed, "variable_order": self.variable_order.get(), "value_order": self.value_order.get()}

    def chosen_options(self) -> dict[str, Any]:
        """The chosen strategy, with those options that it takes."""
        return options_for(self.strategy.get(), self.options())

    def reset(self) -> None:
        try:
            scene = self.document.new_scene()
        except ModelError as error:
            self.strategy.set(DEFAULT)
            scene = self.document.new_scene()
            self.files.complain("Cannot use this strategy", error)
        scene.title = self.document.heading()
        self.playback.load(scene)

    def run(self) -> None:
        if not self.document.may_run():
            return
        if not self.playback.player.can_step and not self.playback.tracing:
            self.reset()
        self.playback.run()

    def run_or_pause(self) -> None:
        if self.playback.player.playing:
            self.playback.player.pause()
        else:
            self.run()

    def compare(self) -> None:
        self.playback.player.pause()  # or it would take time from the strategies
        comparison.Comparison(self.root, self.document.heading(), self.document.contest())

    # Steering.

    def may_choose(self, name: Name) -> bool:
        """Whether the user may now choose a value for the variable. If not, it tells them why."""
        state = self.playback.state
        if not self.playback.may_choose() or not state:
            return False
        if count_of(state.domain(name)) < 2:
            self.window.tell(f"There is nothing left to choose for {self.playback.scene.words.variable(name)}.")
        return count_of(state.domain(name)) > 1

    def choose(self, name: Name, value: Value) -> None:
        if self.may_choose(name):
            self.playback.choose(name, value)

    def offer_values(self, name: Name, x: int, y: int) -> None:
        if self.may_choose(name) and (state := self.playback.state):
            self.popup.delete(0, "end")
            for place, value in enumerate(state.domain(name)[:_MOST_OFFERED]):
                entry = self.document.menu_entry(name, value)
                self.popup.add_command(
                    **entry, command=partial(self.choose, name, value), columnbreak=place and place % 25 == 0
                )
            self.popup.tk_popup(x, y)
