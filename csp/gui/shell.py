"""The application behind the main window, which opens one problem at a time and runs its search."""

from __future__ import annotations

import os
import tkinter as tk
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from math import inf
from traceback import extract_tb
from types import TracebackType

from csp.cli.printing import note
from csp.errors import ModelError
from csp.gui import comparison
from csp.gui.advice import Advice
from csp.gui.choices import OWN, TEXTBOOK, Choices
from csp.gui.cursor import Cursor
from csp.gui.document import Document, Opener
from csp.gui.files import Files
from csp.gui.practice import PlaybackWithPractice
from csp.gui.window import Window
from csp.model.values import Name, Value, count_of
from csp.strategies import DEFAULT, takes_orders
from gui.commands import Commands, pop_up
from gui.dialog import ask_to_save, close_dialog, show_error
from gui.panes.speed import SpeedSlider

_MOST_OFFERED = 200  # values in a menu


class Shell:
    """The main window's application logic, which shows one problem and runs its search.

    The problem is a `Document`. `csp.gui.menus` adds the menus and the toolbar. `arguments` are those of the command
    line. Call `launch` or `show` next.
    """

    document: Document

    def __init__(self, root: tk.Tk, arguments: Namespace, openers: Sequence[Callable[[Shell], Opener]]) -> None:
        self.root = root
        self.commands = Commands(root)
        self.window = Window(root)
        self.playback = PlaybackWithPractice(self.window, self._drawn)
        self.speed = SpeedSlider(self.window.toolbar_end, self.playback.player.set_rate)
        self.files = Files(self.window)
        self.popup = tk.Menu(root)
        self.choices = Choices(root, arguments)
        self.cursor = Cursor(self.playback, lambda: self.document)
        self._advice = Advice(self.window.offer, self._ways_to_finish)
        self._has_document = False
        self.openers = [make(self) for make in openers]
        root.report_callback_exception = self.recover
        root.protocol("WM_DELETE_WINDOW", self.ask_to_quit)
        root.createcommand("::tk::mac::Quit", self.ask_to_quit)

    def launch(self, arguments: Namespace) -> None:
        """Open the file that the command line names, or the first sample if it names no file."""
        if arguments.file is None:
            self.openers[-1].open_first_sample(arguments)
            return
        self.openers[-1].samples()[0].action()  # to have something on show if the file cannot be read
        self.files.opening.finish()
        self._open(arguments.file, arguments)

    def run_if_asked(self, arguments: Namespace | None) -> None:
        """Start the search if the command line has `--run`."""
        if arguments and arguments.run:
            self.playback.run()

    def rebuild_controls(self) -> None:
        """Make the menus and the toolbar for the document on show. A shell without controls has nothing to do."""

    def refresh_controls(self) -> None:
        """Bring the menus and the toolbar up to date with the search. A shell without controls has nothing to do."""

    def _drawn(self) -> None:
        self.refresh_controls()
        self.document.drawn()
        if self.choices.strategy.get() == TEXTBOOK and self.document.has_variables:
            self._advice.watch(self.playback.search, self.document.size())

    def _ways_to_finish(self) -> dict[str, Callable[[], object]]:
        """Return the buttons that offer to speed up a slow search, as a mapping from label to action.

        They are offered when the textbook search struggles.
        """

        def switch() -> None:
            self.choices.strategy.set(DEFAULT)
            self.choose_strategy()
            self.run()

        def hurry() -> None:
            self.speed.go_flat_out()
            self.run()

        is_slow = self.speed.rate < inf
        return {"Switch to Tuned": switch, **({"Run Flat Out": hurry} if is_slow else {})}

    def recover(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """Report an unexpected error from a Tk callback and pause the search, leaving the user's work intact."""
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
        """Ask the user for a file and open that file, after offering to save any unsaved work."""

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
        """Close the current document, and show the given document with its menus and a new search."""
        if self._has_document:
            self.document.close()
        self.document = document
        self._has_document = True
        self.cursor.place = None
        strategy = self.choices.strategy
        if document.has_own_search:
            strategy.set(OWN)
            self.choices.keep(strategy)
        elif strategy.get() == OWN:
            strategy.set(DEFAULT)
            self.choices.release(strategy)
        self.retitle(document.title)
        self.rebuild_controls()
        self.choices.suggest(self.window.shows_search, document.is_for_watching)
        document.open()

    def retitle(self, title: str) -> None:
        self.root.title(f"{title} – A*-GAC")
        close_dialog(self.root, comparison.TITLE)

    def when_saved(self, action: Callable[[], object]) -> None:
        """Offer to save any unsaved work, and then call `action`.

        The action replaces or closes the document.
        """
        if self._has_document and self.document.is_unsaved:
            ask_to_save(self.root, f"Unsaved {self.document.kind}", self.document.title, self.document.save, action)
        else:
            action()

    def ask_to_quit(self) -> None:
        self.when_saved(self.quit)

    def quit(self) -> None:
        """Finish any saving that is under way, and close the window without asking."""
        self.files.saving.finish()
        for waiting in self.root.tk.splitlist(self.root.tk.call("after", "info")):
            self.root.tk.call("after", "cancel", waiting)
        self.root.destroy()

    # The search. Any change starts it afresh.

    def choose_strategy(self) -> None:
        """Record the strategy as the user's own choice, and start the search afresh with that strategy."""
        self.choices.keep(self.choices.strategy)
        self.reset()

    def reset(self) -> None:
        """Start a new search of the current problem.

        Any setting that the user has not chosen is picked to suit the problem.
        """
        choices = self.choices
        strategy = choices.strategy
        choices.suggest(strategy, TEXTBOOK if self.document.suits_the_textbook else DEFAULT)
        try:
            scene = self.document.new_scene()
        except ModelError as error:
            strategy.set(DEFAULT)
            scene = self.document.new_scene()
            if choices.is_kept(strategy):
                choices.release(strategy)
                self.files.complain("Cannot use this strategy", error)
        is_backtracking = strategy.get() != OWN and takes_orders(strategy.get())
        choices.suggest(self.window.shows_table, is_backtracking)
        self.speed.suggest(self.document.least_rate())
        self.window.arrange()
        self._advice.withdraw()
        scene.title = self.document.heading()
        self.playback.load(scene, self.document.panes)

    def run(self) -> None:
        """Let the search run, starting it afresh if it has already ended."""
        if not self.document.may_run():
            return
        if not self.playback.can_step:
            self.reset()
        self.playback.run()

    def run_or_pause(self) -> None:
        if self.playback.player.playing:
            self.playback.player.pause()
        else:
            self.run()

    def compare(self) -> None:
        """Pause the search, and open the dialog that compares the strategies on the current problem."""
        self.playback.player.pause()  # a running search would take time from the strategies
        comparison.ComparisonDialog(self.root, self.document.heading(), self.document.contest())

    # The user's own assumptions.

    def may_choose(self, name: Name) -> bool:
        """Return whether the user may now choose a value for the variable. If not, say why in the status line."""
        state = self.playback.state
        if not self.playback.may_choose() or not state:
            return False
        if count_of(state.domain(name)) < 2:
            self.window.tell(f"There is nothing left to choose for {self.playback.scene.words.variable(name)}.")
        return count_of(state.domain(name)) > 1

    def choose(self, name: Name, value: Value) -> None:
        """Assign a variable the value that the user has picked, as the search's next assumption.

        During Practice, the value is taken as a quiz answer instead.
        """
        if not self.playback.take_click_as_answer(name, value) and self.may_choose(name):
            self.playback.choose(name, value)

    def offer_values(self, name: Name, x: int, y: int) -> None:
        """Open a menu of the values that the user may assume for a variable, at the screen position (x, y)."""
        if self.playback.take_click_as_answer(name):
            return
        if self.may_choose(name) and (state := self.playback.state):
            self.popup.delete(0, "end")
            for place, value in enumerate(state.domain(name)[:_MOST_OFFERED]):
                entry = self.document.menu_entry(name, value)
                self.popup.add_command(
                    **entry, command=partial(self.choose, name, value), columnbreak=place and place % 25 == 0
                )
            pop_up(self.popup, x, y)
