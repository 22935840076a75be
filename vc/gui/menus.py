"""What coloring adds to the menus and the toolbar."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from csp.gui import menus
from gui.canvases.pointer import ZOOM_STEP
from gui.commands import Command, Entry, Submenu
from vc.gui.app import NO_GOAL, App
from vc.gui.editor import Editor
from vc.gui.pinning import Pinning
from vc.result import BALANCE, CLASHES, SPREAD
from vc.samples import SAMPLES

_LISTED_K = range(2, 11)
_GOALS = {NO_GOAL: "No Goal", SPREAD: "Spread the Exams", BALANCE: "Balance the Loads", CLASHES: "Fewest Clashes"}


class Controls(menus.Controls):
    _app: App
    mouse = (
        "Turn the wheel to zoom, and drag the background to pan. Drag a vertex to move it, and hover to read its "
        "colors. Before a run, click a vertex to pin its next color, or right-click to choose one. In a pause, click "
        "a vertex or a value to make the next assumption yourself. In a timetable, drag an exam to pin it."
    )

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.k_button = self.menu_button(app.k_shown, self._colors())
        self.k_button.pack(before=self.strategy_button)
        app.commands.switch(self._is_coloring, self.k_button)

    def _is_coloring(self) -> bool:
        return self._app.model is None

    def _and(self, test: Callable[[], object]) -> Callable[[], bool]:
        return lambda: self._is_coloring() and bool(test())

    def _is_map(self) -> bool:
        return self._is_coloring() and self._app.document.graph.map is not None

    def _only_coloring(self, entries: list[Entry]) -> list[Entry]:
        return [each and each._replace(enabled=self._and(each.enabled or (lambda: True))) for each in entries]

    def menus(self) -> list[Submenu]:
        file, search, view = super().menus()
        return [
            file,
            Submenu("Edit", self._edit()),
            Submenu("K", self._colors()),
            Submenu("Goal", self._goals()),
            search,
            view,
        ]

    def file(self) -> list[Entry]:
        app, drafting = self._app, self._app.drafting
        graphs = [Command(sample.title, partial(app.open_sample, sample)) for sample in SAMPLES]
        can_save = self._and(lambda: drafting.is_possible() and app.document.graph.names)
        return [
            Command("New Graph", drafting.new, "Ctrl+N"),
            Command("Open…", app.open, "Ctrl+O"),
            Submenu("Samples", [*graphs, None, *self.models()]),
            *self._only_coloring(
                [
                    Command("Read As…", lambda: app.when_saved(app.files.read_as)),
                    Command("Open Pins…", lambda: app.when_saved(app.pinning.open)),
                    Command("Open Slots…", app.open_slots),
                    None,
                    Command(
                        "Save Graph as GraphML…", drafting.save, "Ctrl+S", can_save, has_key=drafting.editor.on.get
                    ),
                    Command("Save Coloring as CSV…", partial(app.export, ".csv"), "Ctrl+S"),
                    Command("Save Map as GeoJSON…", partial(app.export, ".geojson"), enabled=self._is_map),
                    Command("Save Picture as SVG…", partial(app.export, ".svg"), "Ctrl+E"),
                ]
            ),
            *self.file_end(),
        ]

    def _edit(self) -> list[Entry]:
        drafting, editor = self._app.drafting, self._app.drafting.editor

        def on(test: Callable[[], object]) -> Callable[[], bool]:
            return lambda: editor.on.get() and bool(test())

        def edited() -> Editor | Pinning:
            return editor if editor.on.get() else self._app.pinning

        return [
            Command("Edit Mode", drafting.switched, "E", self._and(drafting.is_possible), editor.on),
            None,
            Command("Undo", lambda: edited().undo(), "Ctrl+Z", self._and(lambda: edited().history.past)),
            Command("Redo", lambda: edited().redo(), "Ctrl+Y", self._and(lambda: edited().history.future)),
            None,
            Command("Rename…", editor.rename, "F2", on(lambda: isinstance(editor.selected, int))),
            Command("Delete", editor.delete, "Delete", on(lambda: editor.selected is not None)),
        ]

    def _colors(self) -> list[Entry]:
        app = self._app
        return self._only_coloring(
            [
                *(
                    Command(f"{k} Colors", partial(app.set_k, k), variable=app.k_shown, value=f"K = {k}")
                    for k in _LISTED_K
                ),
                Command("Other K…", app.ask_k, "Ctrl+K"),
                Command("Fewest Colors", partial(app.set_k, None), variable=app.k_shown, value="K = fewest"),
                None,
                Command("Clear Pins", app.pinning.clear, enabled=lambda: bool(app.pins)),
            ]
        )

    def _goals(self) -> list[Entry]:
        app = self._app
        goals = [Command(label, app.set_goal, variable=app.goal, value=goal) for goal, label in _GOALS.items()]
        return self._only_coloring([*goals, None, Command("Capacity…", app.ask_capacity)])

    def view(self) -> list[Entry]:
        app, stage = self._app, self._app.stage
        own: list[Entry] = [
            Command("Timetable", app.restyle, "S", lambda: not stage.editor.on.get(), stage.shows_timetable),
            Command("Graph over Map", app.restyle, "M", self._is_map, stage.shows_graph),
            None,
            Command("Domains", app.restyle, "D", variable=stage.shows_domains),
            Command("Names", app.restyle, "N", variable=stage.shows_names),
            Command("Color Numbers", app.restyle, "C", variable=stage.shows_numbers),
            None,
            Command("Zoom In", lambda: stage.canvas.zoom(ZOOM_STEP), "+"),
            Command("Zoom Out", lambda: stage.canvas.zoom(1 / ZOOM_STEP), "-"),
            Command("Fit", lambda: stage.canvas.fit(), "0"),
        ]
        return [*super().view(), *self._only_coloring(own)]
