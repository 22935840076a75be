"""The document for a coloring search that was handed to `csp.gui.watch`."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable

from astar.work import finish
from csp.gui.choices import OWN
from csp.gui.document import Host
from gui.commands import Entry, Submenu
from vc.drawing.layout import first_positions
from vc.drawing.regions import project
from vc.gui.coloring_document import ColoringDocument
from vc.gui.loaded import ChosenK, Loaded
from vc.gui.map_document import MapDocument
from vc.gui.pinning import Pinning
from vc.gui.scene import ColoringScene
from vc.gui.stage import Stage
from vc.gui.timetable.calendar import Calendar
from vc.gui.timetable.scene import OfficeScene
from vc.solving import ColoringRun
from vc.task import Task


class _FixedPins(Pinning):
    """A read-only set of fixed vertex colors, for a search that was set up in Python code.

    The user cannot change these pins in the window.
    """

    def pin(self, vertex: int, color: int | None) -> None:
        self._shell.window.tell("This search was given its pins in Python, so they cannot be changed here.")


class WatchedDocument(MapDocument):
    """A document that displays a coloring search passed to `watch` from the user's Python code.

    The search brings its own task, so K, the goal and the pins cannot be changed. `starts` returns a fresh copy of the
    search at each call.
    """

    has_own_search = True
    mouse = (
        "Turn the wheel to zoom, and drag the background to pan. Drag a vertex to move it, and hover to read its "
        "colors. In a pause, click a vertex or a value to make the next assumption yourself."
    )

    def __init__(self, shell: Host, search: ColoringRun, starts: Callable[[], ColoringRun]) -> None:
        self._task = search.task
        self._starts = starts
        graph = search.graph.base or search.graph
        regions = finish(project(graph.map)) if graph.map else []
        positions = [region.center for region in regions] or finish(first_positions(graph))
        loaded = Loaded(type(search).__name__, graph.path, graph, positions, regions, lambda: None, ChosenK())
        super().__init__(shell, Stage(shell.window), loaded, search.task)
        self.pinning = _FixedPins(self, dict(search.pins))
        if search.task.has_own_search:
            self.stage.use_timetable(Calendar)
        self.stage.shows_graph.set(search.graph.base is not None)

    def task(self) -> Task:
        return self._task

    def scene_for(self, task: Task) -> type[ColoringScene]:
        return OfficeScene if task.has_own_search else ColoringScene

    def new_scene(self) -> ColoringScene:
        scene = super().new_scene()
        scene.is_task_fixed = True
        return scene

    def new_search(self, task: Task) -> ColoringRun:
        return self._starts() if self.shell.choices.strategy.get() == OWN else super().new_search(task)

    def menus(self) -> list[Submenu]:
        return []

    def toolbar_menus(self) -> list[tuple[tk.StringVar, list[Entry]]]:
        return []

    def file_entries(self) -> list[Entry]:
        return self.save_entries()

    def view_entries(self) -> list[Entry]:
        return super().view_entries() if self.graph.map else ColoringDocument.view_entries(self)
