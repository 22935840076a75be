"""The base of the window's documents for graphs, maps and timetables: their task, menus and saving."""

from __future__ import annotations

import os
import tkinter as tk
from argparse import ArgumentTypeError
from collections.abc import Callable
from functools import partial
from typing import Any

from astar.work import Work
from csp.drawing.drawing import Drawing
from csp.drawing.viewport import ZOOM_STEP
from csp.errors import InputError
from csp.gui.document import Document, Host
from csp.model.values import Name, Value
from gui.commands import Command, Entry, Submenu
from gui.dialog import ask
from gui.history import Undoable, undo_entries
from vc.cli.options import parse_capacity, parse_k
from vc.compare import ColoringContest
from vc.drawing.palette import PALETTES, fill, ink, palette_in
from vc.drawing.picture import Picture, called
from vc.edges import line_graph
from vc.formats.pins import read_slots
from vc.graph import Graph
from vc.gui.loaded import Loaded
from vc.gui.pinning import Pinning
from vc.gui.scene import ColoringScene
from vc.gui.stage import Stage
from vc.outputs import OUTPUTS, Output, check_target, is_workbook, safe_target, save
from vc.pins import Pins, slot_names, up_to
from vc.solving import ColoringRun, search_for
from vc.task import BALANCE, CLASHES, GOALS, MAX_K, SPREAD, Task

NO_GOAL = "none"
_LISTED_K = range(2, 11)
_GOALS = {NO_GOAL: "No Goal", SPREAD: "Spread the Exams", BALANCE: "Balance the Loads", CLASHES: "Fewest Clashes"}


class ColoringDocument(Document):
    """A graph-coloring problem that is open in the window, with its settings, menus and saving.

    The user sets the number of colors K, the pins (colors fixed by hand) and the goal.
    """

    mouse = (
        "Turn the wheel to zoom, and drag the background to pan. Drag a vertex to move it, and hover to read its "
        "colors. Before a run, click a vertex to pin its next color, or right-click to choose one. In a pause, click "
        "a vertex or a value to make the next assumption yourself. In a timetable, drag an exam to pin it."
    )
    kind = "Timetable"
    scene: ColoringScene

    def __init__(self, shell: Host, stage: Stage, loaded: Loaded, task: Task) -> None:
        super().__init__(shell)
        self.stage = stage
        self.loaded = loaded
        self.title = loaded.title
        self.k = task.k  # None asks for the fewest colors
        self.slots = slot_names(task.slots, task.k or len(task.slots))
        self.capacity = task.capacity
        self.goal = tk.StringVar(shell.root, task.goal or NO_GOAL)
        self.pinning = Pinning(self, dict(task.pins))
        self.colors_edges = tk.BooleanVar(shell.root, task.graph.base is not None)
        self._k_shown = tk.StringVar(shell.root)

    @property
    def graph(self) -> Graph:
        return self.loaded.graph

    @property
    def pins(self) -> Pins:
        return self.pinning.history.present.pins

    def open(self) -> None:
        self.pinning.listen()
        self.stage.clear(self.loaded)
        self.shell.reset()
        self.stage.lay_out(self.loaded)

    def close(self) -> None:
        self.stage.layout.cancel()

    def drawn(self) -> None:
        self.stage.refresh()

    # The task.

    def task(self) -> Task:
        """Return the coloring task that the user's present settings describe.

        Pins to colors beyond K, and slot names for another number of slots, stay in the document but are left out of
        the task.
        """
        of_edges = self.colors_edges.get()
        return Task(
            line_graph(self.graph) if of_edges else self.graph,
            self.k,
            {} if of_edges else up_to(self.k or MAX_K, self.pins),
            self.capacity,
            self.slots if self.k in (None, len(self.slots)) else (),
            self.goal.get() if self.k and self.goal.get() in GOALS else None,
            {} if of_edges else dict(zip(self.graph.names, self.pinning.history.present.draft)),
        )

    def new_scene(self) -> ColoringScene:
        self._k_shown.set(f"K = {self.k or 'fewest'}")
        task = self.task()
        self.scene = self.scene_for(task)(self.stage, self.new_search(task))
        self.scene.run_with = self._run_with
        return self.scene

    def new_search(self, task: Task) -> ColoringRun:
        """Return a new, unstarted search for the coloring task, using the strategy that the user has chosen."""
        return search_for(task, **self.shell.choices.search_options())

    def scene_for(self, task: Task) -> type[ColoringScene]:
        """Return the `ColoringScene` class to use for displaying this task's search in the window."""
        return ColoringScene

    def size(self) -> int:
        return len(self.graph.names)

    def constraint_count(self) -> int:
        return len(self.graph.edges)

    @property
    def suits_the_textbook(self) -> bool:
        is_plain = self.k is not None and self.goal.get() == NO_GOAL and not self.capacity
        return super().suits_the_textbook and is_plain

    def name_of(self, place: int) -> str:
        return called(self.graph.names[place])

    def point_at(self, place: int) -> None:
        self.stage.point_out(place)

    def open_menu_of(self, place: int) -> None:
        self.pinning.offer(place, *self.stage.on_screen(place))

    def heading(self) -> str:
        return f"{self.title}, {f'K = {self.k}' if self.k else 'fewest colors'}"

    def _run_with(self, k: int) -> None:
        self.set_k(k)
        self.shell.run()

    def contest(self) -> ColoringContest:
        return ColoringContest(self.task(), self.shell.choices.options())

    def set_k(self, k: int | None) -> None:
        """Set the number of colors, for this graph and for those opened next. None asks for as few as possible."""
        self.loaded.chosen_k.keep(k)
        self._use_k(k)

    def _use_k(self, k: int | None) -> None:
        self.k = k
        if k is None:
            self.goal.set(NO_GOAL)
        self.shell.reset()
        if not self.colors_edges.get() and (idle := len(self.pins) - len(self.scene.search.pins)):
            self.shell.window.tell(
                f"Pins to colors above {k} are set aside until K is raised: {idle} of {len(self.pins)}."
            )

    def _switch_to_edges(self) -> None:
        """Switch between coloring the graph's vertices and coloring its edges.

        Unless the user has set the number of colors K, the fewest colors are sought.
        """
        try:
            self.task()
        except ValueError as error:
            self.colors_edges.set(False)
            self.shell.files.complain("Cannot color the edges", error)
            return
        self.stage.shows_graph.set(self.colors_edges.get())
        self._use_k(self.k if self.loaded.chosen_k.is_kept else None)

    def ask_number(self, title: str, question: str, now: int | None, take: Callable[[str], object]) -> None:
        """Ask the user for a number in a dialog, and pass the typed text to the callback `take`.

        `now` is the number that the dialog shows at first. If `take` refuses the text, the dialog shows why.
        """
        def checked(text: str) -> None:
            try:
                take(text)
            except ArgumentTypeError as error:
                raise ValueError(f"{error}.") from None

        ask(self.shell.root, title, question, str(now or ""), checked)

    def _ask_k(self) -> None:
        self.ask_number("Set K", "How many colors?", self.k, lambda text: self.set_k(parse_k(text)))

    def ask_capacity(self) -> None:
        def take(text: str) -> None:
            capacity = parse_capacity(text) if text.strip() else None
            self.capacity = Task(self.graph, capacity=capacity).capacity  # raises if it needs too many colors
            self.shell.reset()

        self.ask_number("Capacity", "How many seats has a slot? Leave it empty for no limit.", self.capacity, take)

    def _set_goal(self) -> None:
        """Restart the search with the optimization goal that the user has chosen in the Goal menu.

        A goal needs a fixed number of colors. That is the number which a search for the fewest has found, or else the
        user is asked.
        """
        if self.k is None and self.goal.get() != NO_GOAL:
            self.k = self.scene.search.result().k if self.scene.has_coloring() else None
            if self.k is None:
                self._ask_k()
        self.shell.reset()

    def open_slots(self) -> None:
        """Ask for a file with the names of the slots, and use those names, with one color for each."""
        files = self.shell.files
        path = files.ask_to_open("Open the Names of the Slots", [("Text", ".txt .csv .xlsx")])
        if not path:
            return
        try:
            self.slots = read_slots(path, MAX_K, files.warn)
        except InputError as error:
            files.complain("Cannot open the slots", error)
        else:
            self._use_k(len(self.slots))

    # Saving.

    @property
    def is_unsaved(self) -> bool:
        return self.pinning.is_unsaved

    def save(self) -> bool:
        self.export(".csv")
        self.shell.files.saving.finish()
        return not self.pinning.is_unsaved

    def saved(self, path: str) -> None:
        if path.lower().endswith(".csv"):
            self.pinning.history.mark_saved()

    def picture(self) -> Drawing:
        return self.stage.picture()

    def save_picture(self, save: object) -> None:
        """Save the search step that is on show as an SVG picture.

        The picture is drawn a little at a time, so that the window responds even if the graph is very large.
        """
        self.shell.playback.player.pause()
        self._save_what_is_shown(".svg")

    def export(self, extension: str) -> None:
        """Ask for a file name with this extension, and save the coloring there.

        If a complete coloring has been found, it is first brought on show.
        """
        self.shell.playback.player.pause()
        if self.scene.has_coloring():
            self.shell.playback.show_best()
        self._save_what_is_shown(extension)

    def suggested_name(self) -> str:
        """Return the name, without an ending, that is offered for a saved file."""
        return f"{self.loaded.stem}-colored"

    def _save_what_is_shown(self, extension: str) -> None:
        picture = self.stage.snapshot()
        files = self.shell.files
        if path := files.ask_to_save(self.suggested_name(), extension):
            files.saving.finish()
            files.saving.start(self._write(path, picture))

    def _write(self, path: str, picture: Picture) -> Work[None]:
        try:
            is_own_workbook = is_workbook(path) and "timetable" in self.graph.tables
            check_target(path, None if is_own_workbook else self.loaded.path, picture.graph)
            path, reason = safe_target(path, [self.loaded.path])
            yield from save(path, picture)
        except InputError as error:
            self.shell.files.complain("Cannot save the file", error)
            return
        self.saved(path)
        if reason:
            self.shell.files.warn(reason)
        left_out = "vertices uncolored" if self.graph.students is None else "exams not placed"
        gaps = f", with {picture.uncolored:,} of the {left_out}" if picture.uncolored else ""
        self.shell.window.tell(f"Saved {os.path.basename(path)}{gaps}.")

    # Menus.

    def file_entries(self) -> list[Entry]:
        return [*self.open_entries(), None, *self.save_entries()]

    def open_entries(self) -> list[Entry]:
        return [
            Command("Read As…", partial(self.shell.when_saved, self.loaded.read_as)),
            Command("Open Pins…", self.pinning.open, enabled=lambda: not self.colors_edges.get()),
            *([] if self.graph.map else [Command("Open Slots…", self.open_slots)]),
        ]

    def save_entries(self) -> list[Entry]:
        outputs = [output for output in OUTPUTS if output.ending != ".svg"]  # SVG is under File > Save Picture
        return [self.save_entry(each) for each in outputs if each.suits(self.graph) and not each.is_for_timetables]

    def save_entry(self, output: Output) -> Command:
        """Return the menu command that saves the coloring in one file format."""
        def is_possible() -> bool:
            picture = self.stage.coloring
            has_slots = picture.k > 0 and not self.colors_edges.get()
            return output.suits(picture.graph) and (has_slots or not output.is_for_timetables)

        return Command(f"Save {output.title}…", partial(self.export, output.ending), output.key, is_possible)

    def menus(self) -> list[Submenu]:
        """Return the menus that this document adds to the menu bar: Edit, K and Goal.

        Goal is a menu of its own only for a timetable. For other graphs it is at the end of the menu K.
        """
        labels = {goal: label for goal, label in _GOALS.items() if goal != SPREAD or not self.graph.map}
        choices = [Command(label, self._set_goal, variable=self.goal, value=goal) for goal, label in labels.items()]
        goals = Submenu("Goal", [*choices, None, Command("Capacity…", self.ask_capacity)])
        edit = Submenu("Edit", self.edit_entries())
        if self.graph.students is not None:
            return [edit, Submenu("K", self._k_entries()), goals]
        return [edit, Submenu("K", [*self._k_entries(), None, goals])]

    def edited(self) -> Undoable:
        """Return the object that Undo and Redo act on.

        That object holds the colors that the user has fixed by hand.
        """
        return self.pinning

    def edit_entries(self) -> list[Entry]:
        return [*undo_entries(self.edited), None, Command("Find…", self.ask_to_find, "Ctrl+F")]

    def ask_to_find(self) -> None:
        ask(self.shell.root, "Find", "Which name?", "", self.find)

    def vertex_named(self, text: str, what: str) -> int:
        """Return the vertex whose name best matches `text`, ignoring case.

        An exact match is best. If there is no exact match, the first name that contains `text` is taken. Raise
        `ValueError` if there is none. `what` is the word for a vertex in that message.
        """
        wanted = text.strip().casefold()
        names = [str(name).casefold() for name in self.graph.names]
        found = [vertex for vertex, name in enumerate(names) if wanted and wanted in name]
        if not found:
            raise ValueError(f"No {what} has that name.")
        return min(found, key=lambda vertex: names[vertex] != wanted)

    def find(self, text: str) -> None:
        """Move the cursor to the vertex whose name matches the text, or raise `ValueError` if none does."""
        vertex = self.vertex_named(text, "region" if self.graph.map else "vertex")
        self.shell.cursor.go_to(vertex)
        self.shell.window.tell(f"Found {self.graph.names[vertex]}.")

    def toolbar_menus(self) -> list[tuple[tk.StringVar, list[Entry]]]:
        return [(self._k_shown, self._k_entries())]

    def _k_entries(self) -> list[Entry]:
        shown = self._k_shown
        return [
            *(Command(f"{k} Colors", partial(self.set_k, k), variable=shown, value=f"K = {k}") for k in _LISTED_K),
            Command("Other K…", self._ask_k, "Ctrl+K"),
            Command("Fewest Colors", partial(self.set_k, None), variable=shown, value="K = fewest"),
            None,
            Command("Color the Edges", self._switch_to_edges, variable=self.colors_edges),
            Command("Clear Pins", self.pinning.clear, enabled=lambda: bool(self.pins)),
        ]

    def restyle(self) -> None:
        """Redraw the graph with the options that are now set in the View menu."""
        self.stage.restyle()
        self.shell.playback.redraw()

    def view_entries(self) -> list[Entry]:
        stage = self.stage

        def is_drawn() -> bool:
            return not stage.shows_timetable.get()

        timetable = Command("Timetable", self.restyle, "S", lambda: not stage.editor.on.get(), stage.shows_timetable)
        return [
            *([] if self.graph.map else [timetable]),
            Command("Domains", self.restyle, "D", is_drawn, stage.shows_domains),
            Command("Names", self.restyle, "N", is_drawn, stage.shows_names),
            Command("Color Numbers", self.restyle, "C", is_drawn, stage.shows_numbers),
            Submenu("Palette", self._palette_entries()),
            None,
            Command("Zoom In", lambda: stage.canvas.zoom(ZOOM_STEP), "+", is_drawn),
            Command("Zoom Out", lambda: stage.canvas.zoom(1 / ZOOM_STEP), "-", is_drawn),
            Command("Fit", lambda: stage.canvas.fit(), "0", is_drawn),
        ]

    def _palette_entries(self) -> list[Entry]:
        def take(text: str) -> None:
            self.stage.use_palette(palette_in(text))
            self.restyle()

        def ask_for_colors() -> None:
            self.stage.use_palette(self.stage.palette)  # so that the menu's tick stays put if the user cancels
            ask(
                self.shell.root,
                "Palette",
                "Which colors? Such as #e63946, #457b9d",
                ", ".join(self.stage.palette),
                take,
            )

        shown = self.stage.palette_name
        return [
            *(Command(name.title(), partial(take, name), variable=shown, value=name) for name in PALETTES),
            Command("Your Own Colors…", ask_for_colors, variable=shown, value=""),
        ]

    def menu_entry(self, name: Name, value: Value) -> dict[str, Any]:
        slots = slot_names(self.scene.search.slots, value)
        return {
            "label": slots[value - 1] if slots else f"Color {value}",
            "background": fill(value, self.stage.palette),
            "foreground": ink(fill(value, self.stage.palette)),
        }
