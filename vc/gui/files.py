"""Opening and saving from the window, in slices, with a dialog for whatever goes wrong."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from tkinter import filedialog
from typing import NamedTuple

from astar.work import Work, finish
from csp import InputError
from csp.console import note
from csp.formats import is_model, model_text
from csp.gui.files import MODEL_FILES, Files, Model
from csp.gui.window import Window
from gui.dialog import close_dialog, show_error
from vc.drawing.export import check_target, save, write_lines
from vc.drawing.layout import first_positions
from vc.drawing.picture import Picture
from vc.drawing.regions import Region, project
from vc.drawing.sketch import Sketch
from vc.formats.file import GraphFile, Options
from vc.formats.pins import SavedPins, read_pins, read_slots
from vc.graph import Graph, Point
from vc.gui import chooser
from vc.samples import Sample
from vc.search.coloring import MAX_K

_KINDS = [
    ("Maps", ".geojson .topojson .json .shp .zip"),
    ("Tables", ".csv .tsv .txt .xlsx .stu .edgelist .adjlist .gz"),
    ("Graph files", ".col .txt .graphml .gml .dot .gv .mtx .g6 .json .gz"),
]
_LARGEST_GUESSED = 200_000  # bytes; a larger model is known only by the ending of its name
MAX_DRAWN = 1_200_000  # vertices and edges together; each is a canvas item


class Document(NamedTuple):
    title: str
    path: str
    graph: Graph
    positions: list[Point]
    regions: list[Region]  # of a map


Opened = Callable[[Document], object]


class GraphFiles(Files):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._last: tuple[str, Options, Opened] | None = None  # the file that was tried last, opened or not

    def choose(self, opened: Opened, opened_model: Callable[[Model], object]) -> None:
        if path := self.ask_to_open("Open a Graph or a Model", [*_KINDS, MODEL_FILES]):
            if self.holds_model(path, Options()):
                self.open_model(path, opened_model)
            else:
                self.open(path, Options(), opened)

    def holds_model(self, path: str, options: Options) -> bool:
        if options.format or path.lower().endswith((".model", ".csp", ".assignment")):
            return not options.format
        try:
            return os.path.getsize(path) < _LARGEST_GUESSED and is_model(model_text(path, lambda _: None))
        except (OSError, InputError):
            return False

    def choose_slots(self) -> list[str]:
        try:
            path = self.ask_to_open("Open the Names of the Slots", [("Text", ".txt .csv .xlsx")])
            return read_slots(path, MAX_K, self._warn) if path else []
        except InputError as error:
            self.complain("Cannot open the slots", error)
            return []

    def choose_pins(self, graph: Graph, slots: Sequence[str]) -> SavedPins | None:
        try:
            path = self.ask_to_open("Open Pins", [("Tables", ".csv .tsv .txt .xlsx")])
            return read_pins(path, graph, len(slots) or MAX_K, slots, self._warn) if path else None
        except InputError as error:
            self.complain("Cannot open the pins", error)
            return None

    def _warn(self, warning: str) -> None:
        note(warning)
        self._window.notify(warning)

    def open(self, path: str, options: Options, opened: Opened, settled: bool = False) -> None:
        """A doubtful file is opened in its likeliest reading, under the chooser, unless the user has `settled` it."""
        self._folder, self._last = os.path.dirname(os.path.abspath(path)), (path, options, opened)
        close_dialog(self._root, chooser.TITLE)
        self.opening.start(self._open(path, options, opened, settled))

    def open_sample(self, sample: Sample, opened: Opened) -> None:
        self._last = (str(sample.path), Options(), opened)
        close_dialog(self._root, chooser.TITLE)
        self.opening.start(self._read(sample.title, str(sample.path), sample.reading(), [], opened))

    def read_as(self) -> None:
        if self._last:
            path, options, opened = self._last
            close_dialog(self._root, "Error")
            chooser.Chooser(self._root, path, options, lambda chosen: self.open(path, chosen, opened, settled=True))

    def _open(self, path: str, options: Options, opened: Opened, settled: bool) -> Work[None]:
        warnings: list[str] = []
        file = GraphFile(path, options, warnings.append)
        if graph := (yield from self._read(file.title, path, file.read(), warnings, opened)):
            note(file.account(graph))
            if file.doubtful and not settled:
                self.read_as()

    def _read(self, title: str, path: str, work: Work[Graph], said: list[str], opened: Opened) -> Work[Graph | None]:
        before = self._window.status["text"], str(self._window.status["foreground"])
        self._window.tell(f"Opening {title}…")
        try:
            graph = yield from work
            if len(graph.names) + len(graph.edges) > MAX_DRAWN:
                cause = f"the window draws up to {MAX_DRAWN:,} vertices and edges; use python -m vc for more"
                raise InputError(path, None, cause)
        except InputError as error:
            self._window.tell(*before)
            note(str(error))
            offer = {"Read As…": self.read_as} if chooser.names_a_control(str(error)) else {}
            show_error(self._root, "Cannot open the file", chooser.in_controls(str(error), path), offer)
            return None
        regions = (yield from project(graph.map)) if graph.map else []
        positions = [region.center for region in regions] or (yield from first_positions(graph))
        document = Document(title, path, graph, positions, regions)
        close_dialog(self._root, "Error")
        for warning in said:
            note(warning)
        where = ["These choices are in File > Read As."] * any(map(chooser.names_a_control, said[:3]))
        self._window.notify("\n".join([*(chooser.in_controls(warning, path) for warning in said[:3]), *where]))
        opened(document)
        return graph

    def _ask_to_save(self, name: str, extension: str) -> str:
        options = {"defaultextension": extension, "filetypes": [(extension[1:].upper(), extension)]}
        return self._ask(filedialog.asksaveasfilename, title="Save", initialfile=name + extension, **options)

    def export(self, document: Document, picture: Picture, extension: str, saved: Callable[[], object]) -> None:
        if path := self._ask_to_save(f"{_stem(document)}-colored", extension):
            self.saving.finish()
            self.saving.start(self._save(path, document.path, picture, saved))

    def save_sketch(self, document: Document, sketch: Sketch) -> str:
        """The path, or nothing if it was not saved."""
        try:
            if path := self._ask_to_save(_stem(document), ".graphml"):
                finish(write_lines(path, sketch.graphml_lines()))
                self._window.tell(f"Saved {os.path.basename(path)}.")
        except InputError as error:
            self.complain("Cannot save the file", error)
            return ""
        return path

    def _save(self, path: str, source: str, picture: Picture, saved: Callable[[], object]) -> Work[None]:
        try:
            check_target(path, source, picture.graph)
            yield from save(path, picture)
        except InputError as error:
            self.complain("Cannot save the file", error)
        else:
            partial = f", with {picture.uncolored:,} of the vertices uncolored" if picture.uncolored else ""
            self._window.tell(f"Saved {os.path.basename(path)}{partial}.")
            saved()


def _stem(document: Document) -> str:
    return os.path.splitext(os.path.basename(document.path))[0] or "graph"
