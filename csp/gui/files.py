"""Opening files from the window, in slices, with a dialog for whatever goes wrong."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from tkinter import TclError, filedialog
from typing import NamedTuple

from astar.work import Work
from csp import InputError, Network
from csp.console import note
from csp.formats import model_text, networks_in
from csp.gui.window import Window
from gui.dialog import close_dialog, show_error
from gui.job import Job

MODEL_FILES = ("Models", ".model .csp .assignment .txt")


class Model(NamedTuple):
    title: str
    networks: Sequence[Network]  # a list of Sudokus has many
    place: int = 0


class Files:
    def __init__(self, window: Window) -> None:
        self._window, self._root = window, window.root
        self.opening, self.saving = Job(window.root), Job(window.root)
        self._folder = os.getcwd()

    def ask_to_open(self, title: str, kinds: Sequence[tuple[str, str]]) -> str:
        return self._ask(filedialog.askopenfilename, title=title, filetypes=[("All files", "*"), *kinds])

    def _ask(self, dialog: Callable[..., object], **options: object) -> str:
        try:
            path = str(dialog(parent=self._root, initialdir=self._folder, **options) or "")
        except TclError:
            if self._root.children:
                raise
            return ""  # the window was closed under the dialog
        self._folder = os.path.dirname(os.path.abspath(path)) if path else self._folder
        return path

    def open_model(self, path: str, opened: Callable[[Model], object], title: str = "") -> None:
        self.opening.start(self._read_model(path, opened, title or os.path.basename(path)))

    def _read_model(self, path: str, opened: Callable[[Model], object], title: str) -> Work[None]:
        warnings: list[str] = []
        try:
            text = model_text(path, warnings.append)
            yield
            networks = networks_in(text)
        except InputError as error:
            self.complain("Cannot open the file", error)
            return
        yield
        close_dialog(self._root, "Error")
        for warning in warnings:
            note(warning)
        self._window.notify("\n".join(warnings[:3]))
        opened(Model(title, networks))

    def complain(self, heading: str, error: ValueError) -> None:
        note(str(error))
        show_error(self._root, heading, str(error))
