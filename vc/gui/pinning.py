"""What a click on a vertex does: before a run it pins a color, and in a pause it offers an assumption."""

from __future__ import annotations

from functools import partial

from vc.gui.host import Host
from vc.search.coloring import TunedColoring
from vc.search.improving import Improving
from vc.search.pins import highest
from vc.search.runs import ColoringRun

_WITHOUT_K = 10  # the colors on offer when the fewest are sought


class Pinning:
    def __init__(self, app: Host) -> None:
        self._app, stage = app, app.stage
        stage.clicked, stage.context = self._clicked, self._offer
        stage.timetable.dropped, stage.timetable.context = self._dropped, self._offer

    def pin(self, vertex: int, color: int | None) -> None:
        name = self._app.document.graph.names[vertex]
        self._app.pins.pop(name, None)
        if color:
            self._app.pins[name] = color
        self._app.reset()

    def clear(self) -> None:
        self._app.pins, self._app.stage.timetable.draft = {}, ()
        self._app.reset()

    def open(self) -> None:
        """K is raised if the file has more colors."""
        app = self._app
        if (pins := app.files.choose_pins(app.document.graph, app.slots)) is not None:
            app.pins, app.stage.timetable.draft = pins, ()
            app.k = app.k and max(app.k, highest(pins))
            app.reset()
            app.window.tell(
                f"Pinned {len(pins):,} of {len(app.document.graph.names):,}. Press Run to check and complete them."
            )

    def suggest(self, search: ColoringRun) -> None:
        """Have the search keep to the timetable that the user has been working on, where it can."""
        first, names = search.first if isinstance(search, Improving) else search, search.graph.names
        if isinstance(first, TunedColoring) and (draft := self._app.stage.timetable.draft):
            first.suggestion = {name: color for name, color in zip(names, draft) if 0 < color <= first.k}

    def _colors(self) -> range:
        return range(1, (self._app.k or _WITHOUT_K) + 1)

    def _clicked(self, vertex: int) -> None:
        if self._app.playback.player.started:
            self._offer(vertex, *self._app.stage.on_screen(vertex))
        else:
            following = self._app.stage.picture.colors[vertex] + 1
            self.pin(vertex, following if following in self._colors() else None)

    def _offer(self, vertex: int, x: int, y: int) -> None:
        app, menu, name = self._app, self._app.popup, self._app.document.graph.names[vertex]
        if app.playback.player.started:
            app.offer_values(name, x, y)
            return
        menu.delete(0, "end")
        menu.add_command(label="No Pin", command=partial(self.pin, vertex, None))
        for color in self._colors()[:100]:
            menu.add_command(
                **app.menu_entry(name, color), command=partial(self.pin, vertex, color), columnbreak=color % 20 == 0
            )
        menu.tk_popup(x, y)

    def _dropped(self, vertex: int, column: int | None) -> None:
        app, timetable = self._app, self._app.stage.timetable
        timetable.draft = [0 if each == vertex else color for each, color in enumerate(timetable.colors)]
        app.k = app.k or app.stage.picture.k or None  # the slots on show stay
        self.pin(vertex, None if column is None else column + 1)
        if column is not None:
            app.window.tell(f"Pinned. {timetable.clashes_in_words(vertex, column + 1)} Run fits the rest around it.")
