"""Opening and saving from the window, in slices, with a dialog for whatever goes wrong."""

from __future__ import annotations

import os
from collections.abc import Callable
from tkinter import TclError, filedialog
from typing import NamedTuple

from astar.work import Work
from csp import InputError
from csp.console import note
from csp.gui.window import Window
from gui.dialog import close_dialog, show_error
from gui.job import Job
from vc.drawing.export import check_target, save
from vc.drawing.layout import first_positions
from vc.drawing.picture import Picture
from vc.formats import reading
from vc.graph import Graph, Point
from vc.samples import Sample

MAX_DRAWN = 1_200_000  # vertices and edges together; each is a canvas item


class Document(NamedTuple):
    title: str
    path: str
    graph: Graph
    positions: list[Point]


Opened = Callable[[Document], object]


class Files:
    def __init__(self, window: Window) -> None:
        self._window, self._root = window, window.root
        self.opening, self.saving = Job(window.root), Job(window.root)
        self._folder = os.getcwd()

    def choose(self, opened: Opened) -> None:
        kinds = [("All files", "*"), ("Graph files", ".txt .col .csv .tsv")]
        if path := self._ask(filedialog.askopenfilename, title="Open a Graph", filetypes=kinds):
            self.open(path, opened)

    def _ask(self, dialog: Callable[..., object], **options: object) -> str:
        try:
            return str(dialog(parent=self._root, initialdir=self._folder, **options) or "")
        except TclError:
            if self._root.children:
                raise
            return ""  # the window was closed under the dialog

    def open(self, path: str, opened: Opened, format: str | None = None, header: bool | None = None) -> None:
        warnings: list[str] = []
        self._folder = os.path.dirname(os.path.abspath(path))
        graph = reading(path, format, header, warnings.append)
        self.opening.start(self._open(os.path.basename(path), path, graph, warnings, opened))

    def open_sample(self, sample: Sample, opened: Opened) -> None:
        self.opening.start(self._open(sample.title, str(sample.path), sample.reading(), [], opened))

    def _open(self, title: str, path: str, work: Work[Graph], warnings: list[str], opened: Opened) -> Work[None]:
        before = self._window.status["text"], str(self._window.status["foreground"])
        self._window.tell(f"Opening {title}…")
        try:
            graph = yield from work
            if len(graph.names) + len(graph.edges) > MAX_DRAWN:
                cause = f"the window draws up to {MAX_DRAWN:,} vertices and edges; use python -m vc for more"
                raise InputError(path, None, cause)
        except InputError as error:
            self._window.tell(*before)
            self.complain("Cannot open the file", error)
            return
        document = Document(title, path, graph, (yield from first_positions(graph)))
        close_dialog(self._root, "Error")
        for warning in warnings:
            note(warning)
        self._window.notify("\n".join(warning.replace(path, title, 1) for warning in warnings[:3]))
        opened(document)

    def export(self, document: Document, picture: Picture, extension: str) -> None:
        path = self._ask(
            filedialog.asksaveasfilename,
            title="Save",
            initialfile=f"{os.path.splitext(os.path.basename(document.path))[0]}-colored{extension}",
            defaultextension=extension,
            filetypes=[(extension[1:].upper(), extension)],
        )
        if path:
            self.saving.finish()
            self.saving.start(self._save(path, document.path, picture))

    def _save(self, path: str, source: str, picture: Picture) -> Work[None]:
        try:
            check_target(path, source)
            yield from save(path, picture)
        except InputError as error:
            self.complain("Cannot save the file", error)
        else:
            partial = f", with {picture.uncolored:,} of the vertices uncolored" if picture.uncolored else ""
            self._window.tell(f"Saved {os.path.basename(path)}{partial}.")

    def complain(self, heading: str, error: ValueError) -> None:
        note(str(error))
        show_error(self._root, heading, str(error))
