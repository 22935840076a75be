"""Opens a file in the window as a graph, a map or a timetable, and shows any error in a dialog.

The file is read a little at a time, so that the window stays responsive.
"""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace
from functools import partial

from astar.work import Work
from csp.cli.printing import note
from csp.errors import InputError
from csp.formats.source import Warn
from csp.gui.document import Host, Opener
from gui.commands import Command
from gui.dialog import close_dialog, show_error
from vc.asking import slots_and_maker
from vc.cli.options import reading_options, task_of
from vc.drawing.layout import first_positions
from vc.drawing.regions import project
from vc.drawing.sketch import Sketch
from vc.formats.file import GraphFile
from vc.formats.opened import Options
from vc.graph import Graph
from vc.gui import chooser
from vc.gui.coloring_document import ColoringDocument
from vc.gui.editor import MOST_ITEMS
from vc.gui.graph_document import GraphDocument
from vc.gui.loaded import ChosenK, Loaded
from vc.gui.map_document import MapDocument
from vc.gui.notes import show_notes
from vc.gui.stage import Stage
from vc.gui.timetable.document import TimetableDocument
from vc.pins import highest
from vc.samples import SAMPLES, Sample
from vc.task import Task

MAX_DRAWN = 1_200_000  # vertices and edges together; each is a canvas item
_USUAL_K = 4  # for a graph, until the user sets one; most of the course's graphs need four colors
_K_TO_DRAW_WITH = 3  # for a new graph


class GraphOpener(Opener):
    """Opens files and samples as graphs, maps or timetables, and starts new graphs to be drawn by hand."""

    file_types = (
        ("Maps", ".geojson .topojson .json .shp .zip"),
        ("Tables", ".csv .tsv .txt .xlsx .stu .exam .edgelist .adjlist .gz"),
        ("Graph files", ".col .txt .graphml .gml .dot .gv .mtx .g6 .json .gz"),
    )

    def __init__(self, shell: Host) -> None:
        super().__init__(shell)
        self.stage = Stage(shell.window)
        self._chosen_k = ChosenK()
        self._last: tuple[str, Options, Namespace | None] | None = None  # the file tried last, opened or not

    def recognizes(self, path: str, arguments: Namespace | None) -> bool:
        return True

    def open(self, path: str, arguments: Namespace | None) -> None:
        self._open(path, reading_options(arguments) if arguments else Options(), arguments)

    def samples(self) -> list[Command]:
        return [Command(sample.title, partial(self._open_sample, sample, None)) for sample in SAMPLES]

    def open_first_sample(self, arguments: Namespace) -> None:
        self._open_sample(SAMPLES[0], arguments)
        self.shell.files.opening.finish()

    def new_entries(self) -> list[Command]:
        return [Command("New Graph", self._new_graph, "Ctrl+N")]

    def _new_graph(self) -> None:
        loaded = Loaded("New graph", "", Sketch().graph(), [], [], self.read_as, self._chosen_k)
        task = Task(loaded.graph, self._chosen_k.or_else(_K_TO_DRAW_WITH))
        document = GraphDocument(self.shell, self.stage, loaded, task)
        self.shell.window.notify("")
        self.shell.show(document)
        document.start_editing()

    def _open_sample(self, sample: Sample, arguments: Namespace | None) -> None:
        self._last = (str(sample.path), Options(), None)
        close_dialog(self.shell.root, chooser.TITLE)
        file = GraphFile(sample.path, Options(), lambda _: None)
        self.shell.files.opening.start(self._read(file, [], arguments, sample))

    def _open(self, path: str, options: Options, arguments: Namespace | None, settled: bool = False) -> None:
        """Start reading a file in the background, and show its graph when that is done.

        A file that could be read in several ways opens in the likeliest way, with the Read As dialog on top. With
        `settled` the user has already chosen, so that dialog stays closed.
        """
        warnings: list[str] = []
        file = GraphFile(path, options, warnings.append)

        def work() -> Work[None]:
            if graph := (yield from self._read(file, warnings, arguments)):
                note(file.account(graph))
                if file.doubtful and not settled:
                    self.read_as()

        self._last = (path, options, arguments)
        self.shell.files.remember_folder_of(path)
        close_dialog(self.shell.root, chooser.TITLE)
        self.shell.files.opening.start(work())

    def read_as(self) -> None:
        """Open the Read As dialog for the file that was last opened or tried."""
        if self._last:
            path, options, arguments = self._last
            close_dialog(self.shell.root, "Error")
            chooser.Chooser(self.shell.root, path, options, lambda chosen: self._open(path, chosen, arguments, True))

    def _read(
        self, file: GraphFile, warnings: list[str], arguments: Namespace | None, sample: Sample | None = None
    ) -> Work[Graph | None]:
        window = self.shell.window
        title = sample.title if sample else file.title
        status_before = window.status["text"], str(window.status["foreground"])
        window.tell(f"Opening {title}…")
        try:
            graph = yield from file.read()
            if len(graph.names) + len(graph.edges) > MAX_DRAWN:
                cause = f"the window draws up to {MAX_DRAWN:,} vertices and edges; use python -m vc for more"
                raise file.error(None, cause)
        except InputError as error:
            window.tell(*status_before)
            note(str(error))
            offer = {"Read As…": self.read_as} if file.has_other_readings else {}
            show_error(self.shell.root, "Cannot open the file", chooser.in_controls(str(error), file.path), offer)
            return None
        regions = (yield from project(graph.map)) if graph.map else []
        positions = [region.center for region in regions] or (yield from first_positions(graph))
        self.shell.files.report_opened(warnings, [])
        if not sample:
            self.shell.files.recent.add(file.path)
        if arguments and vars(arguments).get("palette"):
            self.stage.use_palette(arguments.palette)
        if arguments and (arguments.k or arguments.min_colors):
            self._chosen_k.keep(arguments.k)
        is_for_the_fewest = graph.map or graph.students is not None
        k = self._chosen_k.or_else(sample.k if sample else None if is_for_the_fewest else _USUAL_K)
        notes = [chooser.in_controls(warning, file.path) for warning in warnings]
        is_advised = notes and file.has_other_readings and not any("Read As" in line for line in notes)
        advice = "File > Read As has other ways to read it." if is_advised else ""
        show_notes(window, notes, advice)

        def warn(warning: str) -> None:
            note(warning)
            notes.append(chooser.in_controls(warning, file.path))
            show_notes(window, notes, advice)

        loaded = Loaded(title, file.path, graph, positions, regions, self.read_as, self._chosen_k)
        self._show(loaded, k, arguments, warn)
        return graph

    def _show(self, loaded: Loaded, k: int | None, arguments: Namespace | None, warn: Warn) -> ColoringDocument:
        """Show the graph in the kind of document that suits it, and return that document.

        Options or tables that do not fit the graph are reported and left out.
        """
        graph = loaded.graph
        try:
            task = _task_for(graph, k, arguments, warn)
        except ValueError as error:
            book = graph.tables
            graph.tables = graph.tables if arguments else {}
            document = self._show(loaded, k, None, warn)
            offers = {}
            if not arguments and isinstance(document, TimetableDocument):
                document.editing.book = book
                offers = {"Mend the Tables…": partial(document.editing.edit, "slots")}
            elif arguments and book and not graph.tables:
                return document  # the second try has failed too, and has said why
            note(str(error))
            cause = chooser.in_controls(str(error), loaded.path)
            show_error(self.shell.root, "Cannot use the pins or the tables", cause, offers)
            return document
        # A drawing could keep neither the outlines of a map nor the students of enrollments.
        is_editable = graph.students is None and len(graph.names) + len(graph.edges) <= MOST_ITEMS
        kind = MapDocument if graph.map else GraphDocument if is_editable else ColoringDocument
        if graph.students is not None or task.has_own_search:
            kind = TimetableDocument
        document = kind(self.shell, self.stage, loaded, task)
        self.shell.show(document)
        self.shell.run_if_asked(arguments)
        return document


def _task_for(graph: Graph, k: int | None, arguments: Namespace | None, warn: Warn) -> Task:
    """Return the coloring task for a graph, as the command-line arguments specify it.

    The task has `k` colors if the arguments give no number of colors.
    """
    if arguments is None:
        slots, make_task = slots_and_maker(graph, None, {}, warn)
        return make_task(len(slots) or k, slots=slots)
    asked = task_of(Namespace(**{**vars(arguments), "goal": None}), graph, warn)
    if arguments.goal and not k:
        k = _USUAL_K
    if asked.k and arguments.goal:
        return task_of(arguments, graph, lambda _: None)
    if asked.k or arguments.min_colors or not k:
        return replace(asked, goal=arguments.goal)
    return replace(asked, k=max(k, highest(asked.pins)), goal=arguments.goal)
