"""What a click on a vertex does: before a run it pins a color, and in a pause it offers an assumption."""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

from gui.history import History
from vc.gui.host import Host
from vc.search.coloring import MAX_K, TunedColoring
from vc.search.improving import Improving
from vc.search.pins import Pin, checked, highest, slot_names
from vc.search.runs import ColoringRun

_WITHOUT_K = 10  # the colors on offer when the fewest are sought


class Placement(NamedTuple):
    """What the user has decided by hand."""

    pins: dict[Hashable, Pin]
    draft: tuple[int, ...] = ()  # the color that each vertex had when one was moved in the timetable, or 0


class Pinning:
    def __init__(self, app: Host) -> None:
        self._app, stage = app, app.stage
        self.history = History(Placement({}))
        stage.clicked, stage.context = self._clicked, self._offer
        stage.timetable.dropped, stage.timetable.context = self._dropped, self._offer

    def start(self, pins: dict[Hashable, Pin]) -> None:
        """Begin with these pins, and with nothing to undo."""
        self.history = History(Placement(pins))

    @property
    def is_unsaved(self) -> bool:
        """Whether a timetable has been edited. A few pins on a graph are not worth a question."""
        return self.history.is_unsaved and bool(self.history.present.draft)

    def pin(self, vertex: int, color: int | None) -> None:
        app = self._app
        pins, draft = self.history.present
        if app.stage.shows_timetable.get():  # all the others stay where they are seen
            app.k = app.k or app.stage.picture.k or None
            draft = self._on_show()
            self.history.amend(Placement(pins, draft))
        name = app.document.graph.names[vertex]
        pins = {other: pin for other, pin in pins.items() if other != name}
        if color:
            pins[name] = color
        if draft:
            draft = (*draft[:vertex], color or 0, *draft[vertex + 1 :])
        self._change(Placement(pins, draft))

    def _on_show(self) -> tuple[int, ...]:
        """The colors on show. Where a search in progress has none yet, the draft's remain."""
        colors = self._app.stage.picture.colors
        draft = self.history.present.draft or colors
        return tuple(color or drafted for color, drafted in zip(colors, draft))

    def _change(self, placement: Placement) -> None:
        self.history.push(placement)
        self._app.reset()

    def undo(self) -> None:
        self.history.undo()
        self._app.reset()

    def redo(self) -> None:
        self.history.redo()
        self._app.reset()

    def clear(self) -> None:
        self._change(Placement({}))

    def open(self) -> None:
        """K is raised if the file has more colors."""
        app = self._app
        saved = app.files.choose_pins(app.document.graph, app.slots)
        if saved is None:
            return
        pins = checked(app.document.graph, MAX_K, saved.pins)
        app.k = app.k and max(app.k, highest(pins))
        app.slots = app.slots or slot_names(saved.slots, app.k or len(saved.slots))
        self._change(Placement(pins))
        self.history.mark_saved()
        count = len(app.document.graph.names)
        app.window.tell(f"Pinned {len(pins):,} of {count:,}. Press Run to check and complete them.")

    def suggest(self, search: ColoringRun) -> None:
        """Have the search keep to the timetable that the user has been working on, where it can."""
        first, names = search.first if isinstance(search, Improving) else search, search.graph.names
        if isinstance(first, TunedColoring) and (draft := self.history.present.draft):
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
        self.pin(vertex, None if column is None else column + 1)
        if column is not None:
            app.window.tell(f"Pinned. {timetable.clashes_in_words(vertex, column + 1)} Run fits the rest around it.")
